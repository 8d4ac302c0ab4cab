"""Critical and subcritical flow of gas through a choke, as through an isentropic nozzle."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gow.engines.constants import GAS_CONSTANT
from gow.engines.gas.gas import Gas
from gow.engines.gas.nozzle import critical_ratio, flow_function
from gow.engines.gas.state import ideal_heat_capacity_ratio
from gow.engines.roots import bracketed_root
from gow.numeric import Real


@dataclass(frozen=True)
class Choke:
    gas: Gas
    bore: float
    discharge_coefficient: float
    temperature: float

    @cached_property
    def heat_capacity_ratio(self) -> float:
        return float(ideal_heat_capacity_ratio(self.gas.equation, self.temperature))

    def is_critical(self, upstream: float, downstream: float) -> bool:
        return bool(downstream / upstream <= critical_ratio(self.heat_capacity_ratio))

    def molar_flow(self, upstream: Real, downstream: Real) -> Real:
        z = self.gas.state(upstream, self.temperature).z
        return self._ideal_flow(upstream, downstream) / np.sqrt(z)

    def upstream_pressure(self, downstream: Real, molar_flow: Real) -> Real:
        def excess(upstream: Real) -> Real:
            # Squared, because the flow starts as the root of the pressure drop.
            return self.molar_flow(upstream, downstream) ** 2 - molar_flow**2

        # Enough for critical flow, and for this flow at any Z up to 4.
        ample = 2.5 * downstream + 2 * molar_flow / self._ideal_flow(1.0, 0.0)
        return bracketed_root(excess, downstream, ample, 1e-10)

    def _ideal_flow(self, upstream: Real, downstream: Real) -> Real:
        expansion = flow_function(downstream / upstream, self.heat_capacity_ratio)
        area = self.discharge_coefficient * np.pi / 4 * self.bore**2
        mrt = self.gas.molar_mass * GAS_CONSTANT * self.temperature
        return area * upstream * np.sqrt(expansion / mrt)
