"""Methanol and glycols with water, by the fits in Berge's manual of GOW 6.4.

They are fits of Gallant's charts and of Dickey's equations. Each takes the solute's name.
"""

import numpy as np

from gow.engines.constants import (
    ATM,
    BTU_PER_LB_F,
    CENTIPOISE,
    ICE_POINT,
    LB_PER_FT3,
    fahrenheit,
)
from gow.engines.liquids import water
from gow.numeric import Real

_DENSITY = {
    "methanol": (0.8089, -0.00246, -0.0021),
    "meg": (1.1253, -0.00155, -8.07e-4),
    "deg": (1.1355, -0.00114, -3.615e-4),
    "teg": (1.1441, -5.869e-4, 2.018e-4),
}
_VISCOSITY = {
    "methanol": (0.8389, -0.02, 1.282e-4, -5.973e-7),
    "meg": (56.561, -0.0545, 2.785e-4, -6.277e-7),
    "teg": (162.55, -0.064, 3.226e-4, -6.766e-7),
}
_ANTOINE = {
    "methanol": (18.5875, 3626.55, -34.29),
    "meg": (20.2501, 6022.18, -28.25),
    "deg": (17.0326, 4122.52, -122.5),
}
_SURFACE_TENSION = {
    "methanol": (26.039, -0.05),
    "meg": (51.75, -0.049),
    "deg": (48.94, -0.049),
    "teg": (48.5, -0.049),
}


def density(solute: str, concentration: Real, temperature: Real) -> Real:
    """Equations 2.2.8 to 2.2.12, mixed by mass."""
    (a, b, c), t = _DENSITY[solute], temperature - ICE_POINT
    above_ice = fahrenheit(temperature) - 32
    of_water = (62.3663 - 0.004 * above_ice - 5.619e-5 * above_ice**2) * LB_PER_FT3
    return concentration * 1000 * (a + b * t) / (1 + c * t) + (1 - concentration) * of_water


def pure_viscosity(solute: str, temperature: Real) -> Real:
    """Equations 2.2.46, 2.2.47 and 2.2.49. That of DEG is left out: it is up to 35 % low."""
    (a, b, c, d), t = _VISCOSITY[solute], temperature - ICE_POINT
    return a * np.exp(b * t + c * t**2 + d * t**3) * CENTIPOISE


def pure_vapor_pressure(solute: str, temperature: Real) -> Real:
    """Equations 2.2.34 to 2.2.36. That of TEG is left out: it is 72 % high at the boiling point."""
    return water.antoine(*_ANTOINE[solute], temperature)


def methanol_conductivity(concentration: Real, temperature: Real) -> Real:
    """Equation 2.2.52."""
    decay = (8.308e-3 + 2.485e-5 * fahrenheit(temperature)) * 100 * concentration
    return water.thermal_conductivity(ATM, temperature, 0.0) * np.exp(-decay)


def surface_tension(solute: str, concentration: Real, temperature: Real) -> Real:
    """Equations 2.2.66 to 2.2.69, mixed by mass."""
    (a, b), t = _SURFACE_TENSION[solute], fahrenheit(temperature)
    return 1e-3 * (concentration * (a + b * t) + (1 - concentration) * (78.46 - 0.08209 * t))


def water_specific_heat(temperature: Real) -> Real:
    t = fahrenheit(temperature)
    return (1.0152 - 3.617e-4 * t + 2.171e-6 * t**2 - 2.983e-9 * t**3) * BTU_PER_LB_F


def specific_heat(solute: str, concentration: Real, temperature: Real) -> Real:
    """Equation 2.2.72 mixed by mass, and 2.2.73 to 2.2.75, which hold the water already."""
    t, percent, of_water = (
        fahrenheit(temperature),
        100 * concentration,
        water_specific_heat(temperature),
    )
    a: Real
    if solute == "methanol":
        pure = (0.541 + 7.085e-4 * t + 3.123e-6 * t**2) * BTU_PER_LB_F
        return concentration * pure + (1 - concentration) * of_water
    if solute == "meg":
        a = 5.7829e-3 * np.exp(-5.2734e-3 * t)
        b = 1e-5 * (-0.6778 + 0.0227 * t) / (1 + 6.95e-3 * t)
    elif solute == "deg":
        a = 1e-3 * (5.3066 - 0.01534 * t) / (1 + 1.387e-3 * t)
        b = 1e-5 * (-0.2061 + 0.01534 * t) / (1 + 1.678e-3 * t)
    else:
        a = 1e-3 * (4.1223 - 8.339e-3 * t) / (1 + 2.859e-3 * t)
        b = 1e-5 * (1.0786 + 2.189e-2 * t) / (1 + 5.46e-3 * t)
    return of_water - (a * percent + b * percent**2) * BTU_PER_LB_F
