"""A black-oil table, however its numbers were obtained: its rows, its table and its plots."""

from dataclasses import dataclass

import numpy as np

from gow.calculations.core.declaration import Solution
from gow.calculations.core.outputs import PlotOutput, TableOutput
from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.core.tables import Column, Table
from gow.numeric import Array
from gow.units import kinds

_CURVES = {
    "solution_gor": Axis("Solution GOR Rs", kinds.GAS_LIQUID_RATIO),
    "oil_volume_factor": Axis("Oil volume factor Bo", kinds.LIQUID_VOLUME_FACTOR),
    "oil_viscosity": Axis("Oil viscosity", kinds.VISCOSITY),
    "gas_volume_factor": Axis("Gas volume factor Bg", kinds.GAS_VOLUME_FACTOR, log=True),
    "gas_viscosity": Axis("Gas viscosity", kinds.VISCOSITY),
}
_SYMBOLS = {"solution_gor": "Rs", "oil_volume_factor": "Bo", "gas_volume_factor": "Bg"}

# What a page declares among its extras for `BlackOilTable.extras`.
BLACK_OIL_EXTRAS = (
    TableOutput("black_oil", "Black-oil table"),
    *(PlotOutput(f"{name}_plot", axis.label) for name, axis in _CURVES.items()),
)


def table_pressures(lowest: float, highest: float, bubble_point: float, rows: int) -> Array:
    """Even steps, with the bubble point in place of the nearest of those between the two ends."""
    # Steps from zero are round numbers where the highest pressure is one; steps from 1 atm are not.
    start = 0.0 if lowest < highest / rows / 2 else lowest
    pressures = np.linspace(start, highest, rows)
    pressures[0] = lowest
    pressures[1 + np.argmin(np.abs(pressures[1:-1] - bubble_point))] = bubble_point
    return pressures


@dataclass(frozen=True, kw_only=True)
class BlackOilTable:
    """Columns in SI against rising pressure. One of the pressures is the bubble point."""

    bubble_point: float
    pressure: Array
    solution_gor: Array
    oil_volume_factor: Array
    oil_viscosity: Array
    gas_volume_factor: Array  # NaN in a row that has no gas
    gas_viscosity: Array

    @property
    def bubble_row(self) -> int:
        return int(np.argmin(np.abs(self.pressure - self.bubble_point)))

    def extras(self) -> Solution:
        """The table and plots that `BLACK_OIL_EXTRAS` declares."""
        plots = {f"{name}_plot": self._plot(name) for name in _CURVES}
        return {"black_oil": self._table(), **plots}

    def _table(self) -> Table:
        above = len(self.pressure) - self.bubble_row - 1
        states = ["Saturated"] * self.bubble_row + ["Bubble point"] + ["Undersaturated"] * above
        return Table(
            [
                Column("pressure", "Pressure", self.pressure, kinds.PRESSURE),
                *(
                    Column(n, _SYMBOLS.get(n, a.label), getattr(self, n), a.kind)
                    for n, a in _CURVES.items()
                ),
                Column("state", "Oil", states, None),
            ]
        )

    def _plot(self, name: str) -> Plot:
        values, axis = getattr(self, name), _CURVES[name]
        curve = Series(axis.label, self.pressure, values)
        bubble = Series("Bubble point", self.bubble_point, values[self.bubble_row], "marker")
        return Plot(Axis("Pressure", kinds.PRESSURE), axis, [curve, bubble])
