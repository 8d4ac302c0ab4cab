"""One run of a calculation: its inputs in SI, and what it has to say about them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from gow.calculations.core.composition import Analysis
from gow.calculations.core.declaration import Calculation
from gow.calculations.core.errors import InputError, Notice
from gow.calculations.core.inputs import Choice, MethodChoice
from gow.calculations.core.methods import Method
from gow.calculations.core.rows import Columns
from gow.calculations.core.when import Typed
from gow.numeric import Mask, Real
from gow.units.display import Display
from gow.units.kinds import Kind

if TYPE_CHECKING:
    from gow.calculations.core.result import Result

Progress = Callable[[float], None]
Message = str | Callable[[], str]  # a function is called only if the message is due


def ignore_progress(_: float) -> None:
    pass


@dataclass(frozen=True)
class Request:
    """What to calculate: the given inputs, both as typed and as read."""

    calculation: Calculation
    typed: Typed
    values: Mapping[str, Any]
    display: Display
    progress: Progress = ignore_progress

    def changed(self, **values: Any) -> "Request":
        """The same with other values, in SI. None takes an input away."""
        merged = {name: v for name, v in {**self.values, **values}.items() if v is not None}
        words = {name: value for name, value in values.items() if isinstance(value, str | bool)}
        return replace(self, values=merged, typed={**self.typed, **words})


class Case:
    """What `solve` works with. A given input that it never reads gets a notice saying so."""

    def __init__(
        self, request: Request, shape: tuple[int, ...], solver: Callable[[Request], "Result"]
    ) -> None:
        self.request = request
        self.shape = shape
        self.typed = {**request.calculation.defaults, **request.typed}
        self.display = request.display
        self.conditions = request.display.conditions
        self.used: dict[str, Any] = {}
        self.methods: list[Method] = []
        self.notices: list[Notice] = []
        self.failures: list[Notice] = []
        self.reasons: dict[str, str] = {}
        self.failed: Mask = np.False_
        self.solver = solver

    # Reading inputs

    def given(self, name: str) -> bool:
        return name in self.request.values

    def number(self, name: str) -> Real:
        """A quantity in SI: a number, or an array that broadcasts with the other inputs."""
        return cast(Real, self._required(name))

    def optional(self, name: str) -> Real | None:
        return cast(Real | None, self._read(name))

    def scalar(self, name: str) -> float:
        """A quantity that must be one number, as all are in a pointwise calculation."""
        value = self.number(name)
        if np.ndim(value):
            raise InputError(name, f"{self.label(name)} must be a single number.")
        return float(value)

    def choice(self, name: str, default: str | None = None) -> str:
        """A choice. `default` is for one whose default depends on the other inputs."""
        if self._read(name) is None and default is not None:
            self.used[name] = default
        option = str(self._required(name))
        spec = cast(Choice, self.request.calculation.input_named[name])
        if option in spec.option_when and option not in (offered := spec.offered(self.typed)):
            reason = (
                f"{spec.options[option]} does not apply here; choose from {', '.join(offered)}."
            )
            raise InputError(name, reason)
        return option

    def method(self, name: str, default: str | None = None) -> Method:
        """The chosen method, which the result then cites."""
        spec = cast(MethodChoice, self.request.calculation.input_named[name])
        method = spec.methods[self.choice(name, default)]
        self.use(method)
        return method

    def flag(self, name: str) -> bool:
        return bool(self._required(name))

    def text(self, name: str) -> str:
        return str(self._read(name) or "")

    def rows(self, name: str) -> Columns:
        return cast(Columns, self._required(name))

    def analysis(self, name: str) -> Analysis:
        return cast(Analysis, self._required(name))

    def one_of(self, *names: str, required: bool = True) -> str | None:
        """The name of the one input that is given among these."""
        given = [name for name in names if self.given(name)]
        if len(given) > 1 or (required and not given):
            options = " or ".join(self.label(name).lower() for name in names)
            excess = ", but only one of them" if given else ""
            raise InputError((given or names[:1])[-1], f"Give {options}{excess}.")
        return given[0] if given else None

    def label(self, name: str) -> str:
        return self.request.calculation.input_named[name].label

    # Reporting

    def notice(self, input: str | None, message: Message, where: Mask = True) -> None:
        """Warn about the points where the mask holds."""
        if np.any(where):
            self.notices.append(self._notice(input, message, where))

    def refuse(self, input: str | None, message: Message, where: Mask = True) -> None:
        """Give up where the mask holds: InputError for a single value, else NaN and a notice."""
        if not np.any(where):
            return
        if np.ndim(where) == 0:
            raise InputError(input, self._notice(input, message, where).message)
        fresh = where & ~np.asarray(self.failed)
        if fresh.any():
            self.failures.append(self._notice(input, message, fresh))
            self.failed = self.failed | fresh

    def unavailable(self, *outputs: str, reason: str, where: Mask = True) -> None:
        """Say why these outputs are NaN, or are left out, while the rest of the result stands."""
        if np.any(where):
            self.reasons.update(dict.fromkeys(outputs, reason))
            self.notice(None, reason, where)

    def use(self, method: Method, where: Mask = True, **variables: Real) -> None:
        """Cite a method, with a notice for each of these variables that is outside its range."""
        if not np.any(where):
            return
        if method not in self.methods:
            self.methods.append(method)
        for limit in method.limits:
            if limit.variable not in variables:
                continue
            value = variables[limit.variable]
            broken = limit.broken_by(value) & where
            if np.any(broken):
                now = "" if np.ndim(value) else f" {self.show(value, limit.kind)}"
                message = (
                    f"{limit.label}{now} is outside the range of {method.title} "
                    f"({limit.describe(self.display)})."
                )
                name = limit.input or limit.variable
                known = name if name in self.request.calculation.input_named else None
                self.notices.append(
                    replace(self._notice(known, message, broken), method=method.title)
                )

    def show(self, value: Real, kind: Kind) -> str:
        """A value in the user's units, for a message."""
        return self.display.text(value, kind)

    def progress(self, fraction: float) -> None:
        """Report on long work. This is where Cancel stops it."""
        self.request.progress(fraction)

    def vary(self, **values: Any) -> "Result":
        """This calculation again with other values, in SI. None takes an input away."""
        return self.solver(self.request.changed(**values))

    def _read(self, name: str) -> Any:
        if name not in self.used:
            spec = self.request.calculation.input_named[name]
            if self.given(name):
                self.used[name] = self.request.values[name]
            elif spec.default is not None:
                self.used[name] = spec.read(spec.default, self.conditions)
        return self.used.get(name)

    def _required(self, name: str) -> Any:
        value = self._read(name)
        if value is None:
            raise InputError(name, f"{self.label(name)} is needed.")
        return value

    def _notice(self, input: str | None, message: Message, where: Mask) -> Notice:
        points = np.broadcast_to(where, self.shape) if np.ndim(where) and self.shape else None
        return Notice(input, message if isinstance(message, str) else message(), points)
