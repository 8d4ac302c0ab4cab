"""Runs a calculation: checks its inputs, solves it and gathers what it has to say."""

from typing import Any

import numpy as np

from gow.calculations.core.case import Case, Request
from gow.calculations.core.errors import InputError, calculating
from gow.calculations.core.inputs import Quantity, Text
from gow.calculations.core.pointwise import point_by_point
from gow.calculations.core.result import Result


def solve(request: Request) -> Result:
    calculation = request.calculation
    quantities = {
        name: spec
        for name, spec in calculation.input_named.items()
        if isinstance(spec, Quantity) and name in request.values
    }
    case = Case(request, _common_shape(request, list(quantities)), solve)
    for name, spec in quantities.items():
        impossible = spec.impossible(request.values[name])
        if np.any(impossible):
            case.refuse(name, spec.requirement(request.display), impossible)
            case.request = case.request.changed(
                **{name: np.where(impossible, np.nan, request.values[name])}
            )

    with calculating():
        if calculation.pointwise and case.shape:
            return Result(case, point_by_point(case, list(quantities)))
        solution = calculation.solve(case)

    for name, value in request.values.items():
        spec_of_unused = calculation.input_named[name]
        if isinstance(spec_of_unused, Text):
            case.text(name)  # a tag or a remark is for the report, not for the calculation
        elif name not in case.used and not _is_default(case, name, value):
            case.notice(name, f"{spec_of_unused.label} is not used with this fluid and method.")
    return Result(case, solution)


def _common_shape(request: Request, names: list[str]) -> tuple[int, ...]:
    shape: tuple[int, ...] = ()
    for name in names:
        own = np.shape(request.values[name])
        try:
            shape = np.broadcast_shapes(shape, own) if own else shape
        except ValueError:
            raise InputError(name, f"Its shape {own} does not fit the others' {shape}.") from None
    return shape


def _is_default(case: Case, name: str, value: Any) -> bool:
    spec = case.request.calculation.input_named[name]
    return spec.default is not None and bool(
        np.all(value == spec.read(spec.default, case.conditions))
    )
