"""Methanol with water, by fits made for GOW.

They are fitted to CoolProp's pure methanol from -40 to 100 C, and to Melinder's tables of 10 to
60 % from -30 to 40 C. Water is that of Sun and Teja.
"""

import numpy as np

from gow.engines.constants import CENTIPOISE, ICE_POINT
from gow.engines.liquids import berge, sun_teja, water
from gow.numeric import Real


def density(concentration: Real, temperature: Real) -> Real:
    w, t = concentration, temperature - ICE_POINT
    pure = 810.19 - 0.93696 * t - 4.7484e-4 * t**2
    excess = 48.715 + 83.255 * w + t * (0.11865 - 0.94235 * w)
    return _mixed(w, pure, sun_teja.water_density(t), excess)


def viscosity(concentration: Real, temperature: Real) -> Real:
    w, t = concentration, temperature - ICE_POINT
    pure = -5.3704 + 1556.2 / (t + 301.88)
    excess = (
        5.4252 - 2.7767 * w + 0.71445 * w**2 + t * (-0.073723 + 0.050054 * w) + 2.5445e-4 * t**2
    )
    return np.exp(_mixed(w, pure, sun_teja.water_log_viscosity(t), excess)) * CENTIPOISE


def thermal_conductivity(concentration: Real, temperature: Real) -> Real:
    w, t = concentration, temperature - ICE_POINT
    pure = 0.20492 - 1.8876e-4 * t - 3.1114e-8 * t**2
    excess = -0.22805 + 0.082046 * w - t * (9.7998e-4 + 1.3468e-3 * w)
    return _mixed(w, pure, sun_teja.water_conductivity(t), excess)


def specific_heat(concentration: Real, temperature: Real) -> Real:
    w, t = concentration, temperature - ICE_POINT
    pure = 2.401 + 4.5975e-3 * t + 3.0786e-5 * t**2
    excess = 1.5583 - 2.4766 * w + t * (0.016202 + 0.024451 * w)
    return _mixed(w, 1e3 * pure, berge.water_specific_heat(temperature), 1e3 * excess)


def surface_tension(mole_fraction: Real, temperature: Real) -> Real:
    """The form of Connors and Wright, fitted to Vazquez, Alvarez and Navaza (1995)."""
    x, of_water = mole_fraction, water.surface_tension(temperature)
    pure = berge.surface_tension("methanol", 1.0, temperature)
    return of_water - (1 + 0.8207 * (1 - x) / (1 - 0.8717 * (1 - x))) * x * (of_water - pure)


def _mixed(w: Real, pure: Real, of_water: Real, excess: Real) -> Real:
    return w * pure + (1 - w) * of_water + w * (1 - w) * excess
