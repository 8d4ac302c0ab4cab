"""The orifice equation, solved for flow, bore or differential pressure under any standard."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gow.engines.chunks import in_chunks
from gow.engines.roots import bracketed_root
from gow.numeric import Real

LARGEST_BETA = 0.95
LARGEST_PRESSURE_DROP = 0.5  # of the upstream pressure; a gas is near choking there

_SUBSTITUTIONS = 8
_TOLERANCE = 1e-11


class Equations(NamedTuple):
    """What a standard lays down for one arrangement of taps."""

    # From beta and pipe diameter to C as a function of the pipe Reynolds number.
    coefficient: Callable[[Real, Real], Callable[[Real], Real]]
    # From beta, differential over upstream pressure, and isentropic exponent.
    expansion: Callable[[Real, Real, Real], Real]
    # The floor on the Reynolds number at C = 1.
    least_ideal_reynolds: float = 0.0


class Flow(NamedTuple):
    """A solved meter, with dimensions at the flowing temperature."""

    bore: Real
    differential: Real
    mass_flow: Real
    beta: Real
    coefficient: Real
    expansion: Real
    reynolds: Real


@dataclass(frozen=True)
class MeterRun:
    """A pipe and what flows in it, at the upstream tap. A liquid has no isentropic exponent."""

    equations: Equations
    diameter: Real
    pressure: Real
    density: Real
    viscosity: Real
    isentropic_exponent: Real | None

    def flow(self, bore: Real, differential: Real) -> Flow:
        beta = bore / self.diameter
        expansion = self._expansion(beta, differential)
        ideal = expansion * self._ideal_flow(beta, differential)
        reynolds = self._reynolds(ideal)
        coefficient = in_chunks(self._coefficient, beta, self.diameter, reynolds)
        mass_flow = np.where(ideal == 0, 0.0, coefficient * ideal)
        return Flow(
            bore, differential, mass_flow, beta, coefficient, expansion, self._reynolds(mass_flow)
        )

    def bore_for(self, mass_flow: Real, differential: Real) -> Flow:
        def excess(beta: Real) -> Real:
            return self.flow(beta * self.diameter, differential).mass_flow - mass_flow

        return self.flow(bracketed_root(excess, 1e-4, LARGEST_BETA) * self.diameter, differential)

    def differential_for(self, mass_flow: Real, bore: Real) -> Flow:
        def excess(root: Real) -> Real:
            return self.flow(bore, root**2).mass_flow - mass_flow

        return self.flow(bore, bracketed_root(excess, 0.0, self.largest_differential**0.5) ** 2)

    @property
    def largest_differential(self) -> Real:
        return self.pressure * (1 if self.isentropic_exponent is None else LARGEST_PRESSURE_DROP)

    def _ideal_flow(self, beta: Real, differential: Real) -> Real:
        area = np.pi / 4 * (beta * self.diameter) ** 2
        return area * np.sqrt(2 * self.density * differential / (1 - (beta * beta) ** 2))

    def _reynolds(self, mass_flow: Real) -> Real:
        return 4 * mass_flow / (np.pi * self.viscosity * self.diameter)

    def _expansion(self, beta: Real, differential: Real) -> Real:
        if self.isentropic_exponent is None:
            return 1.0
        ratio = differential / self.pressure
        return self.equations.expansion(beta, ratio, self.isentropic_exponent)

    def _coefficient(self, beta: Real, diameter: Real, ideal_reynolds: Real) -> Real:
        """Solve C = C(C * ideal Re). Substitution settles at once in turbulent flow."""
        at = self.equations.coefficient(beta, diameter)
        floor = self.equations.least_ideal_reynolds
        reynolds = np.where(ideal_reynolds > 0, np.maximum(ideal_reynolds, floor), np.nan)
        coefficient: Real = 0.6
        for _ in range(_SUBSTITUTIONS):
            previous, coefficient = coefficient, at(coefficient * reynolds)
            if not np.any(np.abs(coefficient - previous) > _TOLERANCE):
                return coefficient
        return bracketed_root(lambda c: at(c * reynolds) - c, 0.1, 1e6)
