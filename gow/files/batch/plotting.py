"""Any number of a batch against any other, or against its rows."""

import numpy as np

from gow.calculations.core.plots import Axis, Plot, Series
from gow.files.batch.run import Outcome
from gow.numeric import Array

ROW = ""  # in place of a name

_MOST_POINTS = 10_000
_FEW_POINTS = 100


def plottable(outcome: Outcome) -> dict[str, str]:
    """Labels by name: the outputs, then the inputs that vary."""
    calculation, inputs = outcome.batch.calculation, outcome.batch.targets.inputs
    labels = {name: calculation.output_named[name].label for name in outcome.outputs}
    labels |= {use.name: inputs[use.name].label for use in outcome.batch.columns("input").values()}
    return {name: text for name, text in labels.items() if outcome.kinds.get(name)}


def batch_plot(outcome: Outcome, name: str, against: str) -> Plot:
    labels = plottable(outcome)

    def axis(key: str) -> Axis:
        kind = outcome.kinds.get(key)
        return Axis(labels[key], kind) if kind else Axis("Row")

    y = outcome.column(name)
    x = np.arange(1.0, len(y) + 1) if against == ROW else outcome.column(against)
    drawn = _extremes(y)
    joined = against == ROW and len(y) > _FEW_POINTS
    series = Series("", x[drawn], y[drawn], "line" if joined else "points")
    return Plot(axis(against), axis(name), [series])


def _extremes(values: Array) -> np.ndarray[tuple[int, ...], np.dtype[np.intp]]:
    """The rows to draw: of too many, the lowest and highest of each run, so no spike is lost."""
    if len(values) <= _MOST_POINTS:
        return np.arange(len(values))
    size = -(-2 * len(values) // _MOST_POINTS)
    runs = np.append(values, np.full(-len(values) % size, np.nan)).reshape(-1, size)
    lowest = np.where(np.isnan(runs), np.inf, runs).argmin(axis=1)
    highest = np.where(np.isnan(runs), -np.inf, runs).argmax(axis=1)
    starts = size * np.arange(len(runs))
    return np.union1d(starts + lowest, starts + highest)
