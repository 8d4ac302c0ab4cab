"""The stock plates around an exact bore, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gow.calculations.core.plots import Axis, Plot, Series
from gow.calculations.core.tables import Column, Table
from gow.calculations.meters.flows import FlowScale
from gow.calculations.meters.installation import Installation
from gow.calculations.meters.limits import Checks
from gow.calculations.meters.uncertainty import Uncertainty, above_range
from gow.engines.constants import INCH
from gow.engines.orifices.meter import Flow
from gow.numeric import Real
from gow.units.kinds import DIAMETER, DIFFERENTIAL, FRACTION

DUTIES = {"minimum": "Min.", "normal": "Normal", "maximum": "Max."}
STEPS = {"eighth_inch": ("1/8 in", INCH / 8), "millimeter": ("1 mm", 1e-3)}


@dataclass(frozen=True)
class PlateChoice:
    """For a single point. Bores are at the reference temperature."""

    meter: Installation
    uncertainty: Uncertainty
    mass_flows: Sequence[Real]  # one for each of the DUTIES
    full_scale: Real
    exact: Real
    chosen: Real
    step: float

    def duties(self, bore: Real) -> Flow:
        """A plate at each of the flows."""
        flowing = bore * self.meter.plate_growth
        return self.meter.run.differential_for(np.array(self.mass_flows), flowing)

    def table(self) -> Table:
        roles = {float(self.exact): "Exact"} | dict.fromkeys(self._stock(2), "Stock")
        roles[float(self.chosen)] = "Chosen"
        bores, run = sorted(roles), self.meter.run
        flowing = np.array(bores) * self.meter.plate_growth
        least, _, most = duties = [run.differential_for(q, flowing) for q in self.mass_flows]
        verdicts = list(
            map(self._verdict, flowing, np.ravel(least.differential), np.ravel(most.differential))
        )
        return Table(
            [
                Column("plate", "Plate", [roles[bore] for bore in bores], None),
                Column("bore", "Bore", bores, DIAMETER),
                Column("beta", "Beta", np.asarray(most.beta)),
                *(
                    Column(
                        f"{duty}_differential", short, np.asarray(flow.differential), DIFFERENTIAL
                    )
                    for (duty, short), flow in zip(DUTIES.items(), duties, strict=True)
                ),
                Column(
                    "uncertainty", "Uncertainty", np.asarray(self.uncertainty.of(least)), FRACTION
                ),
                Column("verdict", "Verdict", verdicts, None),
            ],
            note="Differentials at each of the three flows, and the uncertainty at the minimum.",
        )

    def plot(self, scale: FlowScale) -> Plot:
        case, run = self.meter.case, self.meter.run
        top = min(1.15 * self.full_scale, run.pressure)
        differentials = top * np.linspace(0, 1, 40) ** 2
        curves = [
            Series(
                f"Bore {case.show(bore, DIAMETER)}",
                scale(run.flow(bore * self.meter.plate_growth, differentials).mass_flow),
                differentials,
            )
            for bore in self._stock(1)
        ]
        span = [0.0, max(float(np.nanmax(curve.x)) for curve in curves)]
        duties = self.duties(self.chosen)
        return Plot(
            scale.axis,
            Axis("Differential pressure", DIFFERENTIAL),
            [
                *curves,
                Series("Full scale", span, self.full_scale, "dashed"),
                Series(
                    "Min., normal, max.", scale(duties.mass_flow), duties.differential, "marker"
                ),
            ],
        )

    def _stock(self, each_side: int) -> list[float]:
        """So many plates on each side of the exact bore, and the chosen one."""
        chosen = float(self.chosen)
        above = next_stock(self.exact, self.step)
        bores = above + self.step * np.arange(-each_side, each_side)
        fitting = (bores > self.step / 2) & (
            bores * self.meter.plate_growth < self.meter.run.diameter
        )
        return sorted([chosen, *bores[fitting & ~np.isclose(bores, chosen)].tolist()])

    def _verdict(self, bore: float, lowest: float, highest: float) -> str:
        if np.isnan(highest):
            return "Cannot pass the maximum flow"
        least, most = (self.meter.run.flow(bore, drop) for drop in (lowest, highest))
        faults = ["Over range"] if above_range(most, self.full_scale) else []
        return "; ".join(faults + Checks(self.meter, least, most).faults()) or "Suitable"


def next_stock(bore: Real, step: float) -> Real:
    """The smallest stock bore that is no smaller, so gives no larger a differential."""
    return np.ceil(bore / step - 1e-9) * step
