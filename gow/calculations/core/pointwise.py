"""Arrays for a calculation that can only solve one point at a time."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Solution
from gow.calculations.core.errors import InputError, Notice
from gow.calculations.core.outputs import Output
from gow.calculations.core.result import Result

Index = tuple[int, ...]


def point_by_point(case: Case, quantities: list[str]) -> Solution:
    request = case.request
    arrays = {
        name: np.broadcast_to(request.values[name], case.shape)
        for name in quantities
        if np.ndim(request.values[name])
    }
    impossible = np.broadcast_to(case.failed, case.shape)
    refusals: dict[Notice, Any] = defaultdict(lambda: np.zeros(case.shape, bool))
    warnings: dict[Notice, Any] = defaultdict(lambda: np.zeros(case.shape, bool))
    results: dict[Index, Result] = {}
    for count, index in enumerate(np.ndindex(case.shape)):
        if impossible[index]:
            continue
        progress = partial(_within_point, case, count)
        progress(0.0)
        point = request.changed(**{name: array[index] for name, array in arrays.items()})
        try:
            results[index] = result = case.solver(replace(point, progress=progress))
        except InputError as error:
            refusals[Notice(error.input, error.reason)][index] = True
            continue
        for notice in result.notices:
            warnings[notice][index] = True
        case.used |= result.case.used | arrays
        case.reasons |= result.case.reasons
        case.methods += [method for method in result.case.methods if method not in case.methods]

    for notice, points in refusals.items():
        # One complaint at every point, about an input that does not vary, is about that input.
        everywhere = points.all() and notice.input not in arrays
        case.refuse(notice.input, notice.message, True if everywhere else points)
    case.notices += [replace(notice, points=points) for notice, points in warnings.items()]
    present = {output.name for result in results.values() for output in result.outputs}
    return {
        output.name: partial(_gathered, case, results, output)
        for output in request.calculation.outputs
        if output.name in present or not results
    }


def _within_point(case: Case, count: int, fraction: float) -> None:
    case.progress((count + fraction) / math.prod(case.shape))


def _gathered(case: Case, results: dict[Index, Result], output: Output) -> Any:
    found = {i: result.si(output.name) for i, result in results.items() if output in result.outputs}
    like_the_rest = np.asarray(next(iter(found.values()), "")).dtype
    blank = np.nan if output.kind else np.zeros((), like_the_rest)
    return np.array([found.get(i, blank) for i in np.ndindex(case.shape)]).reshape(case.shape)
