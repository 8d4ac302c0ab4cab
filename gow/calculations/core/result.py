"""The answer of a calculation."""

from dataclasses import replace
from typing import Any

import numpy as np

from gow.calculations.core.case import Case
from gow.calculations.core.declaration import Solution
from gow.calculations.core.errors import Notice, calculating
from gow.calculations.core.inputs import kind_for, nearest
from gow.calculations.core.outputs import Extra, Output
from gow.calculations.core.tables import Table
from gow.units.conversion import in_unit
from gow.units.kinds import Kind


class Result:
    """Outputs, tables and notices. `value`, `table` and `notices` are its public face.

    A costly output is worked out when it is first asked for.
    """

    def __init__(self, case: Case, solution: Solution) -> None:
        self.case = case
        self.calculation = case.request.calculation
        self.display = case.display
        self._solution = solution
        self._values: dict[str, Any] = {}
        for output in self.outputs:
            if not callable(solution[output.name]):
                self.si(output.name)

    def value(self, name: str, unit: str | None = None) -> Any:
        """An output: a float, text, true or false, or an array of those if any input was an array.

        With no unit a fraction is a fraction, a molar mass is in g/mol, a liquid's gravity is its
        specific gravity, and anything else is in coherent SI.
        """
        value = self.si(name)
        if kind := self.kind(name):
            with np.errstate(all="ignore"):
                value = in_unit(np.asarray(value), unit, kind, self.case.conditions)
        return np.array(value) if self.case.shape else np.asarray(value).item()

    def table(self, name: str) -> Table:
        table = self.extra(name)
        if not isinstance(table, Table):
            raise LookupError(f"'{name}' is not a table.")
        return replace(table, conditions=self.case.conditions)

    @property
    def notices(self) -> list[Notice]:
        """Why points failed, then the warnings about those that did not."""
        case = self.case
        merged: dict[Notice, Notice] = {}
        for notice in [*case.failures, *filter(None, map(self._about_solved, case.notices))]:
            first = merged.setdefault(notice, notice)
            if first is not notice and first.points is not None:
                points = None if notice.points is None else first.points | notice.points
                merged[notice] = replace(first, points=points)
        return list(merged.values())

    @property
    def outputs(self) -> list[Output]:
        """The outputs that this case has, in their declared order."""
        return [output for output in self.calculation.outputs if output.name in self._solution]

    @property
    def extras(self) -> list[Extra]:
        single = not self.case.shape
        return [e for e in self.calculation.extras if single and e.name in self._solution]

    def kind(self, name: str) -> Kind | None:
        output = self.calculation.output_named[name]
        return output.kind and kind_for(output.kind, output.other_kind, self.case.typed)

    def si(self, name: str) -> Any:
        """An output in SI, in the shape of the inputs, with nothing at the points that failed."""
        if name not in self._values:
            outputs = {output.name: output for output in self.outputs}
            if name not in outputs:
                raise LookupError(self._why_not(name, list(outputs)))
            self._values[name] = self._settled(outputs[name], self._worked_out(name))
        return self._values[name]

    def extra(self, name: str) -> Any:
        """A table, plot, diagram or offer."""
        names = [extra.name for extra in self.extras]
        if name not in names:
            if self.case.shape:
                raise LookupError("Tables and plots go with a single point, not with arrays.")
            raise LookupError(self._why_not(name, names))
        return self._worked_out(name)

    def __repr__(self) -> str:
        return f"<Result of {self.calculation.name}: {', '.join(o.name for o in self.outputs)}>"

    def _worked_out(self, name: str) -> Any:
        if callable(self._solution[name]):
            with calculating():
                self._solution[name] = self._solution[name]()
        return self._solution[name]

    def _settled(self, output: Output, raw: Any) -> Any:
        case = self.case
        value = np.broadcast_to(np.asarray(raw, float if output.kind else None), case.shape)
        if output.kind:
            missing = ~np.isfinite(value)
            if output.name not in case.reasons:
                message = f"{output.label} has no value: the method finds no solution here."
                case.notice(None, message, missing)
            blank = missing | case.failed
            value = np.where(blank, np.nan, value) if blank.any() else value
        elif np.any(case.failed):
            value = np.where(case.failed, np.zeros((), value.dtype), value)
        return value[()]

    def _about_solved(self, notice: Notice) -> Notice | None:
        if not np.any(self.case.failed):
            return notice
        points = ~np.broadcast_to(self.case.failed, self.case.shape)
        points = points if notice.points is None else points & notice.points
        return replace(notice, points=points) if points.any() else None

    def _why_not(self, name: str, known: list[str]) -> str:
        if name in (*self.calculation.output_named, *(e.name for e in self.calculation.extras)):
            return self.case.reasons.get(name, f"'{name}' does not apply with these inputs.")
        return f"{self.calculation.name} has no '{name}'.{nearest(name, known)}"
