"""Volume factor, density and compressibility of oil. Equation numbers are those of GOW 6.4."""

import numpy as np

from gow.engines.constants import LB_PER_FT3, PSI, RANKINE, SCF_PER_STB, WATER_DENSITY
from gow.engines.liquids.crude import Crude
from gow.engines.liquids.oil_saturation import vasquez_beggs_constants
from gow.numeric import Real

_AIR_DENSITY = 0.0765 * LB_PER_FT3  # at 14.696 psia and 60 F


def standing_volume_factor(crude: Crude, gor: Real) -> Real:
    """Standing (1947); equation 2.2.18."""
    rs = gor / SCF_PER_STB
    number = rs * (crude.gas_gravity / crude.gravity) ** 0.5 + 1.25 * crude.fahrenheit
    return 0.9759 + 12e-5 * np.power(number, 1.2)


def vasquez_beggs_volume_factor(crude: Crude, gor: Real) -> Real:
    """Vasquez and Beggs (1980); equation 2.2.17."""
    a, b, c = vasquez_beggs_constants(
        crude, (4.677e-4, 1.751e-5, -1.811e-8), (4.670e-4, 1.100e-5, 1.337e-9)
    )
    rs = gor / SCF_PER_STB
    heat = (crude.fahrenheit - 60) * crude.api / crude.normalized_gas_gravity
    return 1 + a * rs + heat * (b + c * rs)


def glaso_volume_factor(crude: Crude, gor: Real) -> Real:
    """Glaso (1980); equation 2.2.19."""
    rs = gor / SCF_PER_STB
    log: Real = np.log10(
        rs * (crude.gas_gravity / crude.gravity) ** 0.526 + 0.968 * crude.fahrenheit
    )
    return 1 + 10 ** (-6.58511 + 2.91329 * log - 0.27683 * log**2)


def live_mass(gravity: Real, gas_gravity: Real, gor: Real) -> Real:
    """Of the oil and its dissolved gas, per volume of stock-tank oil."""
    return gravity * WATER_DENSITY + gor * gas_gravity * _AIR_DENSITY


def mass_balance_density(crude: Crude, gor: Real, volume_factor: Real, pressure: Real) -> Real:
    """Equation 2.2.2. Like the next two, it is for oil saturated at this pressure."""
    return live_mass(crude.gravity, crude.gas_gravity, gor) / volume_factor


def katz_density(crude: Crude, gor: Real, volume_factor: Real, pressure: Real) -> Real:
    """Equation 2.2.4, with the gravity of the dissolved gas from Katz's chart."""
    dissolved = 0.25 + 0.02 * crude.api + 1e-5 * gor / SCF_PER_STB * (0.0369 - 0.36 * crude.api)
    return live_mass(crude.gravity, dissolved, gor) / volume_factor


def standing_density(crude: Crude, gor: Real, volume_factor: Real, pressure: Real) -> Real:
    """Equation 2.2.3: the gas as an apparent liquid, then corrections for pressure and heat."""
    api, ksi, warming = crude.api, pressure / PSI / 1000, crude.fahrenheit - 60
    apparent = 38.52 * 10 ** (-0.00326 * api) + (94.75 - 33.93 * np.log10(api)) * np.log10(
        crude.gas_gravity
    )
    gas_volume = gor * crude.gas_gravity * _AIR_DENSITY / (apparent * LB_PER_FT3)
    rho: Real = live_mass(crude.gravity, crude.gas_gravity, gor) / (1 + gas_volume) / LB_PER_FT3
    rho = (
        rho
        + (0.167 + 16.181 * 10 ** (-0.0425 * rho)) * ksi
        - 0.01 * (0.299 + 263 * 10 ** (-0.0603 * rho)) * ksi**2
    )
    return LB_PER_FT3 * (
        rho
        - (0.0133 + 152.4 * rho**-2.45) * warming
        + (8.1e-6 - 0.0622 * 10 ** (-0.0764 * rho)) * warming**2
    )


def vasquez_beggs_exponent(crude: Crude, gor: Real) -> Real:
    """Compressibility times pressure above the bubble point; equation 2.2.13.

    It does not vary with pressure, so density goes as pressure to this power.
    """
    return 1e-5 * (
        -1433
        + 5 * gor / SCF_PER_STB
        + 17.2 * crude.fahrenheit
        - 1180 * crude.normalized_gas_gravity
        + 12.61 * crude.api
    )


def mccain_compressibility(crude: Crude, gor: Real, bubble_point: Real, pressure: Real) -> Real:
    """Below the bubble point, gas included: McCain, Rollins and Villena Lanzi; equation 2.2.14."""
    log: Real = (
        -7.573
        - 1.45 * np.log(pressure / PSI)
        - 0.383 * np.log(bubble_point / PSI)
        + 1.402 * np.log(crude.temperature / RANKINE)
        + 0.256 * np.log(crude.api)
        + 0.449 * np.log(gor / SCF_PER_STB)
    )
    return np.exp(log) / PSI
