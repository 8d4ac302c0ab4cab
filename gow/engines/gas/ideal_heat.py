"""Ideal-gas Cp, J/(mol K), where there is no composition: the fits of Berge's GOW manual."""

from gow.engines.constants import AIR_MOLAR_MASS, BTU_PER_LB_F, GRAM, fahrenheit
from gow.numeric import Real

_BTU_PER_LBMOL_F = BTU_PER_LB_F * GRAM


def natural_gas(gravity: Real, temperature: Real) -> Real:
    """A fit of Buthod's chart. It takes the whole gas for hydrocarbons."""
    f = fahrenheit(temperature)
    per_pound = (
        0.62 + 2.2e-4 * f + 4.14e-7 * f**2 + gravity * (-0.213 + 1.986e-4 * f - 2.648e-7 * f**2)
    )
    return per_pound * BTU_PER_LB_F * gravity * AIR_MOLAR_MASS


def air(temperature: Real) -> Real:
    f = fahrenheit(temperature)
    return (6.94 + 1.286e-4 * f + 5.728e-7 * f**2) * _BTU_PER_LBMOL_F


def nitrogen(temperature: Real) -> Real:
    f = fahrenheit(temperature)
    return (6.95 + 1.396e-4 * f + 5.768e-7 * f**2) * _BTU_PER_LBMOL_F
