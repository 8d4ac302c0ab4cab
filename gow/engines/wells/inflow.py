"""Flow from a reservoir into a well. Rates are standard volumes, at whatever base they come in.

A drawdown is a difference of a potential: of squared pressure, or of pseudopressure.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from gow.engines.constants import GAS_CONSTANT
from gow.engines.gas.gas import Gas
from gow.engines.roots import bracketed_root
from gow.numeric import Real

_CHEBYSHEV_DEGREE = 20


class PowerLaw(NamedTuple):
    """The back-pressure equation: q = C drawdown^n."""

    coefficient: float
    exponent: float

    def rate(self, drawdown: Real) -> Real:
        return self.coefficient * np.power(drawdown, self.exponent)

    def drawdown(self, rate: Real) -> Real:
        return np.power(rate / self.coefficient, 1 / self.exponent)


class Quadratic(NamedTuple):
    """Forchheimer's form: drawdown = A q + B q^2."""

    laminar: float
    turbulent: float

    def rate(self, drawdown: Real) -> Real:
        root = np.sqrt(self.laminar**2 + 4 * self.turbulent * drawdown)
        return np.where(drawdown == 0, 0.0, 2 * drawdown / (self.laminar + root))

    def drawdown(self, rate: Real) -> Real:
        return (self.laminar + self.turbulent * rate) * rate


def radial_resistance(drainage_radius: float, well_radius: float, skin: float) -> float:
    """ln(re/rw) - 3/4 + s, for pseudo-steady flow from the average pressure of a closed circle."""
    return float(np.log(drainage_radius / well_radius)) - 0.75 + skin


def radial_flow(
    permeability_thickness: float,
    temperature: float,
    resistance: float,
    non_darcy: float,
    base_molar_density: float,
) -> Quadratic:
    """Darcy's law in pseudopressure, with a skin of `non_darcy` times the rate."""
    scale = base_molar_density * GAS_CONSTANT * temperature / (np.pi * permeability_thickness)
    return Quadratic(scale * resistance, scale * non_darcy)


class PressureSquared:
    def at(self, pressure: Real) -> Real:
        return pressure**2

    def pressure(self, potential: Real) -> Real:
        return np.sqrt(potential)


class Pseudopressure:
    """One isotherm of it, up to a little over the highest pressure, as a polynomial."""

    def __init__(self, gas: Gas, temperature: float, highest_pressure: float) -> None:
        self._top = 1.01 * highest_pressure
        self._over_squared = Chebyshev.interpolate(
            lambda pressure: gas.pseudopressure(pressure, temperature) / pressure**2,
            _CHEBYSHEV_DEGREE,
            [0, self._top],
        )

    def at(self, pressure: Real) -> Real:
        return np.where(pressure <= self._top, pressure**2 * self._over_squared(pressure), np.nan)

    def pressure(self, potential: Real) -> Real:
        return bracketed_root(lambda p: np.sqrt(self.at(p)) - np.sqrt(potential), 0.0, self._top)


Potential = PressureSquared | Pseudopressure


@dataclass(frozen=True)
class Inflow:
    law: PowerLaw | Quadratic
    potential: Potential

    def rate(self, reservoir_pressure: Real, flowing_pressure: Real) -> Real:
        return self.law.rate(self.drawdown(reservoir_pressure, flowing_pressure))

    def drawdown(self, reservoir_pressure: Real, flowing_pressure: Real) -> Real:
        return self.potential.at(reservoir_pressure) - self.potential.at(flowing_pressure)

    def flowing_pressure(self, reservoir_pressure: Real, rate: Real) -> Real:
        """NaN above the absolute open flow."""
        left = self.potential.at(reservoir_pressure) - self.law.drawdown(rate)
        return self.potential.pressure(left)

    def reservoir_pressure(self, flowing_pressure: Real, rate: Real) -> Real:
        needed = self.potential.at(flowing_pressure) + self.law.drawdown(rate)
        return self.potential.pressure(needed)
