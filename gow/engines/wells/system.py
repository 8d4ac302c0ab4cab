"""One well from the reservoir to the separator. Rates are standard volumes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gow.engines.wells.choke import Choke
from gow.engines.wells.column import GasColumn
from gow.engines.wells.inflow import Inflow
from gow.numeric import Real

_SHARES_OF_OPEN_FLOW = np.append(0.0, np.geomspace(1e-5, 1, 80))
_MOST_SCANS = 12
_STRAIGHT = 0.002  # over this share of the rate, the curves are taken for straight


class Backpressures(NamedTuple):
    """What it takes at each place to push a rate into the separator."""

    flowline_inlet: Real
    wellhead: Real
    bottomhole: Real


@dataclass(frozen=True)
class Well:
    inflow: Inflow
    tubing: GasColumn
    choke: Choke | None
    flowline: GasColumn | None
    separator_pressure: float
    base_molar_density: float

    def backpressures(self, rate: Real) -> Backpressures:
        flow = rate * self.base_molar_density
        line: Real = np.full(np.shape(rate), self.separator_pressure)
        if self.flowline:
            line = self.flowline.bottom_pressure(line, flow)
        wellhead = self.choke.upstream_pressure(line, flow) if self.choke else line
        return Backpressures(line, wellhead, self.tubing.bottom_pressure(wellhead, flow))

    def available_wellhead_pressure(self, reservoir_pressure: Real, rate: Real) -> Real:
        """What the reservoir and the tubing leave of the pressure at this rate."""
        bottomhole = self.inflow.flowing_pressure(reservoir_pressure, rate)
        return self.tubing.top_pressure(bottomhole, rate * self.base_molar_density)

    def operating_rate(self, reservoir_pressure: float) -> float:
        """Where inflow meets outflow, to about a millionth; zero if the well cannot flow."""
        law, potential = self.inflow.law, self.inflow.potential
        whole = potential.at(reservoir_pressure)

        def spare(rate: Real) -> Real:
            """Squared pressure that the inflow has over what the outflow needs."""
            left = potential.pressure(np.maximum(whole - law.drawdown(rate), 0))
            return left**2 - self.backpressures(rate).bottomhole ** 2

        # Each scan is inside the step that the last one brackets. An array of rates costs little
        # more than one, and those so high that their pressures have no Z do no harm.
        rates = law.rate(whole) * _SHARES_OF_OPEN_FLOW
        for _ in range(_MOST_SCANS):
            spares = np.asarray(spare(rates))
            short = int(np.argmin(spares > 0))
            if short == 0:
                return float(rates[0]) if spares[0] <= 0 else np.nan
            low, high = rates[short - 1], rates[short]
            if high - low < _STRAIGHT * high:
                before, after = spares[short - 1], spares[short]
                return float(low + (high - low) * before / (before - after))
            rates = np.linspace(low, high, len(rates))
        return np.nan
