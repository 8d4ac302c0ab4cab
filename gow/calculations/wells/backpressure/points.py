"""Checks on the table of test points that name the point at fault."""

import numpy as np
from numpy.typing import NDArray

from gow.calculations.core.case import Case
from gow.calculations.core.rows import Columns
from gow.calculations.core.tables import Column


def refuse_points(case: Case, points: Columns, fault: str, where: NDArray[np.bool_]) -> None:
    """Refuse the first point in use where the mask holds. One that is left out may be anything."""
    for index in np.flatnonzero(where & points["use"]):
        case.refuse("points", f"Point {index + 1} {fault}.")


def numbered(where: NDArray[np.bool_]) -> str:
    """'point 2' or 'points 2, 4'."""
    numbers = [str(index + 1) for index in np.flatnonzero(where)]
    return f"point{'s' * (len(numbers) > 1)} {', '.join(numbers)}"


def number_column(points: Columns) -> Column:
    labels = [f"{n}{'' if use else ' (left out)'}" for n, use in enumerate(points["use"], 1)]
    return Column("point", "Point", labels, None)
