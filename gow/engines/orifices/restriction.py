"""Thick, square-edged restriction orifices.

Choked flow follows Miller's Flow Measurement Engineering Handbook as Berge's GOW manual, 3.3,
gives it. The unchoked branches are GOW's own, made to meet the choked ones and to reach zero
flow at zero pressure drop.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from gow.engines.gas.nozzle import critical_ratio, flow_function
from gow.engines.roots import bracketed_root
from gow.numeric import Real

_GAS_COEFFICIENT = 0.83932
_LIQUID_COEFFICIENT = 0.84  # the jet reattaches within the bore
_CAVITATING_COEFFICIENT = 0.6
_LARGEST_BETA = 0.95


@dataclass(frozen=True)
class Restriction(ABC):
    """A pipe and what flows in it, upstream of the plate."""

    diameter: Real
    pressure: Real
    density: Real

    def mass_flow(self, bore: Real, downstream_pressure: Real) -> Real:
        return np.pi / 4 * bore**2 * self._mass_flux(bore / self.diameter, downstream_pressure)

    def bore_for(self, mass_flow: Real, downstream_pressure: Real) -> Real:
        def excess(bore: Real) -> Real:
            return self.mass_flow(bore, downstream_pressure) - mass_flow

        return bracketed_root(excess, 0.0, _LARGEST_BETA * self.diameter)

    @abstractmethod
    def choking_pressure(self, bore: Real) -> Real:
        """The downstream pressure below which the flow no longer rises."""

    @abstractmethod
    def _mass_flux(self, beta: Real, downstream_pressure: Real) -> Real: ...


@dataclass(frozen=True)
class GasRestriction(Restriction):
    """Isentropic flow from the total pressure, Ftp times the static one, to the throat."""

    isentropic_exponent: Real

    def choking_pressure(self, bore: Real) -> Real:
        choked = self._flow_function(0.0)
        return (
            critical_ratio(self._exponent)
            * self.pressure
            * _total_factor(choked, bore / self.diameter)
        )

    def _mass_flux(self, beta: Real, downstream_pressure: Real) -> Real:
        ratio = downstream_pressure / self.pressure

        # The total pressure rises with the flow, which in turn depends on it.
        def excess(function: Real) -> Real:
            return function - self._flow_function(ratio / _total_factor(function, beta))

        function = bracketed_root(excess, 0.0, 1.01 * self._flow_function(0.0))
        total_pressure = self.pressure * _total_factor(function, beta)
        return _GAS_COEFFICIENT * np.sqrt(function * self.density * total_pressure)

    def _flow_function(self, ratio: Real) -> Real:
        return flow_function(ratio, self._exponent)

    @property
    def _exponent(self) -> Real:
        """The equations have a limit at k = 1, but no value."""
        k = self.isentropic_exponent
        return np.where(np.abs(k - 1) < 1e-6, 1 + 1e-6, k)


@dataclass(frozen=True)
class LiquidRestriction(Restriction):
    """The lesser of a short tube's flow and that at which the vena contracta cavitates."""

    vapor_pressure: Real

    def choking_pressure(self, bore: Real) -> Real:
        share = (_CAVITATING_COEFFICIENT / _LIQUID_COEFFICIENT) ** 2
        return self.pressure - share * (self.pressure - self.vapor_pressure)

    def _mass_flux(self, beta: Real, downstream_pressure: Real) -> Real:
        full = _LIQUID_COEFFICIENT * np.sqrt(self.pressure - downstream_pressure)
        cavitating = _CAVITATING_COEFFICIENT * np.sqrt(self.pressure - self.vapor_pressure)
        return np.minimum(full, cavitating) * np.sqrt(2 * self.density / (1 - beta**4))


def _total_factor(function: Real, beta: Real) -> Real:
    return 1 / (1 - function * beta**4 / 2)
