"""The stages of a train, as an input."""

import math
from collections.abc import Sequence

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.rows import Rows
from gow.calculations.gosep.wellstream import PRESSURE, TEMPERATURE, Wellstream
from gow.engines.constants import ATM
from gow.engines.separators.train import MOST_STAGES, Separation, Stage, Train

_HIGHEST_TANK_PRESSURE = 2 * ATM

STAGES = Rows(
    "stages",
    "Stages",
    (PRESSURE, TEMPERATURE),
    row_label="Stage",
    most=MOST_STAGES,
    group="Stages",
    help="From the first separator down. The last row is the stock tank.",
)


def read_stages(case: Case, name: str = "stages") -> list[Stage]:
    """A pressure that was left empty is NaN."""
    rows = case.rows(name)
    stages = list(map(Stage, rows["pressure"].tolist(), rows["temperature"].tolist()))
    fixed = [stage.pressure for stage in stages if not math.isnan(stage.pressure)]
    case.refuse(name, "The pressure must fall from stage to stage.", any(np.diff(fixed) >= 0))
    tank = stages[-1].pressure
    case.refuse(name, "The last stage is the stock tank, and needs a pressure.", math.isnan(tank))
    case.notice(
        name,
        "The last stage counts as the stock tank, but is well above atmospheric pressure: the gas "
        "still in its oil is not in the GOR.",
        tank > _HIGHEST_TANK_PRESSURE,
    )
    return stages


def checked_train(
    stream: Wellstream, separation: Separation, stages: Sequence[Stage], name: str = "stages"
) -> Train:
    """The train, with the method's range checked. One that cannot be solved is refused."""
    stream.check_range(stream.method, name, *np.array(stages).T)
    train = separation.through(stages)
    for title, outflow in zip(stage_titles(stages), train.outflows, strict=True):
        reason = f"{title}: {stream.method.title} finds no split into one gas and one liquid."
        stream.case.refuse(name, reason, np.isnan(outflow.gas).any())
    reason = (
        "The last stage's liquid would not be a liquid at the base, so it is no stock-tank oil."
    )
    stream.case.refuse(name, reason, math.isnan(train.oil_volume))
    return train


def stage_titles(stages: Sequence[Stage]) -> list[str]:
    return [*(f"Stage {number}" for number in range(1, len(stages))), "Stock tank"]
