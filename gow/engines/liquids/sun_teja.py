"""Glycols with water: Sun and Teja, J. Chem. Eng. Data 48 (2003) 198.

The coefficients come from a transcription, not from the paper. It gives DEG's last coefficient of
conductivity a doubled minus sign, read here as one, like those of MEG and TEG.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gow.engines.constants import CENTIPOISE, ICE_POINT
from gow.numeric import Real


def water_density(t: Real) -> Real:
    """At t degrees Celsius, as are the next two."""
    return 1002.17 - 0.116189 * t - 3.58024e-3 * t**2 + 3.73667e-6 * t**3


def water_log_viscosity(t: Real) -> Real:
    return -3.758023 + 590.9808 / (t + 137.2645)


def water_conductivity(t: Real) -> Real:
    return 0.570990 + 1.67156e-3 * t - 6.09054e-6 * t**2


class Fit(NamedTuple):
    """Three coefficients for the pure glycol, and three for mixing it with water."""

    a1: float
    a2: float
    a3: float
    a4: float
    a5: float
    a6: float

    def quadratic(self, t: Real) -> Real:
        return self.a1 + self.a2 * t + self.a3 * t**2

    def mixed(self, glycol: Real, water: Real, w: Real, t: Real) -> Real:
        excess = (glycol - water) * w * (1 - w) * (self.a4 + self.a5 * w + self.a6 * t)
        return w * glycol + (1 - w) * water + excess


@dataclass(frozen=True)
class Glycol:
    density_fit: Fit
    viscosity_fit: Fit
    conductivity_fit: Fit

    def density(self, concentration: Real, temperature: Real) -> Real:
        fit, t = self.density_fit, temperature - ICE_POINT
        return fit.mixed(fit.quadratic(t), water_density(t), concentration, t)

    def viscosity(self, concentration: Real, temperature: Real) -> Real:
        fit, t = self.viscosity_fit, temperature - ICE_POINT
        glycol = fit.a1 + fit.a2 / (t + fit.a3)
        return np.exp(fit.mixed(glycol, water_log_viscosity(t), concentration, t)) * CENTIPOISE

    def thermal_conductivity(self, concentration: Real, temperature: Real) -> Real:
        fit, t = self.conductivity_fit, temperature - ICE_POINT
        return fit.mixed(fit.quadratic(t), water_conductivity(t), concentration, t)


MEG = Glycol(
    Fit(1127.68, -0.65816, -6.1765e-4, 0.3059, 0.13781, -1.8961e-3),
    Fit(-3.61359, 986.519, 127.861, -0.165301, -0.287325, 1.10978e-3),
    Fit(0.24658, 2.5372e-4, -1.3186e-6, 0.14219, 0.38715, -6.6551e-4),
)
DEG = Glycol(
    Fit(1132.35, -0.6795, -4.7565e-4, 0.9082, -0.26348, -3.3787e-3),
    Fit(-3.25001, 901.095, 110.695, -0.36426, 0.334513, 9.2407e-4),
    Fit(0.19365, 1.9938e-4, -1.0584e-6, 0.63029, -0.19822, -1.2787e-3),
)
TEG = Glycol(
    Fit(1139.48, -0.7104, -4.3663e-4, 1.1712, -0.52694, -3.8797e-3),
    Fit(-3.11771, 914.766, 110.068, -0.727092, 1.21086, -1.36642e-3),
    Fit(0.1889, 1.1485e-4, -8.4807e-7, 0.11107, 0.62975, -1.5995e-3),
)
