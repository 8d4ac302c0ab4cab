"""Liquid density from composition by Standing and Katz (1942), in Standing's (1977) fits."""

import math

from gow.engines.constants import LB_PER_FT3, PSI, fahrenheit
from gow.numeric import Real


def pseudo_density(methane: float, ethane: float, rest: float, rest_density: float) -> float:
    """Density at standard conditions from the masses of methane, ethane and propane-plus."""

    def with_dissolved(gas: float, mass: float, density: float, base: float, slope: float) -> float:
        # The gas has the apparent density base + slope * (density of the mixture).
        volume = mass / density
        a, b, c = slope * volume, gas - slope * (gas + mass) + base * volume, -base * (gas + mass)
        return (-b + math.sqrt(b * b - 4 * a * c)) / (2 * a)

    ethane_plus = with_dissolved(ethane, rest, rest_density / LB_PER_FT3, 15.3, 0.3167)
    return with_dissolved(methane, ethane + rest, ethane_plus, 0.312, 0.45) * LB_PER_FT3


def density_at(pseudo: Real, pressure: Real, temperature: Real) -> Real:
    """A pseudo-density corrected first for pressure, then for temperature."""
    rho, p, warming = pseudo / LB_PER_FT3, pressure / PSI, fahrenheit(temperature) - 60
    rho = (
        rho
        + 1e-3 * (0.167 + 16.181 * 10 ** (-0.0425 * rho)) * p
        - 1e-8 * (0.299 + 263 * 10 ** (-0.0603 * rho)) * p**2
    )
    return LB_PER_FT3 * (
        rho
        - warming * (0.0133 + 152.4 * rho**-2.45)
        + warming**2 * (8.1e-6 - 0.0622 * 10 ** (-0.0764 * rho))
    )
