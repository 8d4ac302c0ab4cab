"""The back-pressure curve at one place, the wellhead or the sandface."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gow.calculations.core.plots import Axis, Plot, Series
from gow.engines.wells.backpressure import PowerLawFit, QuadraticFit, fit_power_law, fit_quadratic
from gow.engines.wells.inflow import Potential
from gow.numeric import Array
from gow.units import kinds


@dataclass(frozen=True)
class Curve:
    """Rates and drawdowns in one potential. A point in use is `sloping` or `stable`."""

    rates: Array
    shut_in: float
    pressures: Array
    potential: Potential
    sloping: NDArray[np.bool_]
    stable: NDArray[np.bool_]

    @cached_property
    def open_drawdown(self) -> float:
        return float(self.potential.at(self.shut_in))

    @cached_property
    def drawdowns(self) -> Array:
        return np.asarray(self.open_drawdown - self.potential.at(self.pressures))

    @cached_property
    def power(self) -> PowerLawFit:
        return fit_power_law(self.rates[self.sloping], self.drawdowns[self.sloping], self._anchor)

    @cached_property
    def quadratic(self) -> QuadraticFit:
        return fit_quadratic(self.rates[self.sloping], self.drawdowns[self.sloping], self._anchor)

    @property
    def open_flow(self) -> float:
        return float(self.power.stabilized.rate(self.open_drawdown))

    @property
    def quadratic_open_flow(self) -> float:
        return float(self.quadratic.law.rate(self.open_drawdown))

    def log_plot(self, label: str) -> Plot:
        lowest = self.drawdowns[self.sloping | self.stable].min()
        span = np.geomspace(lowest / 2, 1.5 * self.open_drawdown, 30)
        series = [Series("C and n", self.power.stabilized.rate(span), span)]
        if self._anchor:
            series.append(Series("Short flows", self.power.ruled.rate(span), span, "dashed"))
        series += self._points(self.drawdowns)
        series.append(Series("Open flow", self.open_flow, self.open_drawdown, "marker"))
        rate = Axis("Gas rate", kinds.GAS_RATE, log=True)
        return Plot(rate, Axis(label, kinds.PRESSURE_SQUARED, log=True), series, equal_scale=True)

    def quadratic_plot(self, label: str, kind: kinds.Kind) -> Plot:
        law, top = self.quadratic.law, self.quadratic_open_flow
        ends = np.array([0, top])
        series = [
            Series("A + B q", ends, law.laminar + law.turbulent * ends),
            *self._points(self.drawdowns / self.rates),
            Series("Open flow", top, self.open_drawdown / top, "marker"),
        ]
        return Plot(Axis("Gas rate", kinds.GAS_RATE), Axis(label, kind), series)

    @property
    def _anchor(self) -> tuple[float, float] | None:
        if not self.stable.any():
            return None
        return self.rates[self.stable].item(), self.drawdowns[self.stable].item()

    def _points(self, y: Array) -> list[Series]:
        groups = {
            "Short flows" if self._anchor else "Test points": self.sloping,
            "Stabilized": self.stable,
            "Left out": ~(self.sloping | self.stable),
        }
        return [Series(name, self.rates[rows], y[rows], "points") for name, rows in groups.items()]
