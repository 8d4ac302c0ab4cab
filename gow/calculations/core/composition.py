"""An input that is a composition."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gow.calculations.core.inputs import Input, nearest
from gow.engines.components import LABELS, PLUS_FRACTIONS, find_component
from gow.units.conditions import Conditions
from gow.units.errors import UnitError, quoted
from gow.units.numbers import format_number, parse_number

SUM_TOLERANCE = 0.02

# A comma parts two entries unless it stands inside a number.
_SEPARATOR = re.compile(r"[;\n]|,(?![0-9])")


@dataclass(frozen=True)
class Analysis:
    """Normalized mole fractions above zero in table order, and their sum as given, near 1."""

    fractions: Mapping[str, float]
    raw_sum: float = 1.0


@dataclass(frozen=True, eq=False)
class Composition(Input):
    """A mapping, or text such as 'C1=90, C2=6, N2=4', in mole fractions or mol %."""

    def entries(self, raw: Any) -> dict[str, Any]:
        """The amounts as they were typed, under the component table's names."""
        if isinstance(raw, str):
            entries = [re.split(r"[=:]", entry) for entry in _SEPARATOR.split(raw) if entry.strip()]
        elif isinstance(raw, Mapping):
            entries = [list(entry) for entry in raw.items()]
        else:
            raise self.refusal("Give a mapping of components, or text such as C1=90, C2=10.")
        amounts: dict[str, Any] = {}
        for entry in entries:
            if len(entry) != 2:
                raise self.refusal(f"{quoted('='.join(entry))} is not of the form C1=90.")
            spelling = str(entry[0]).strip()
            name = find_component(spelling)
            if name is None:
                hint = nearest(spelling, LABELS)
                raise self.refusal(f"{quoted(spelling)} is not a component that GOW knows.{hint}")
            if name in amounts:
                raise self.refusal(f"{LABELS[name]} is given twice.")
            amounts[name] = entry[1]
        return amounts

    def amounts(self, raw: Any) -> dict[str, float]:
        return {name: self._amount(name, typed) for name, typed in self.entries(raw).items()}

    def read(self, raw: Any, conditions: Conditions) -> Analysis:
        amounts = self.amounts(raw)
        total = sum(amounts.get(name, 0.0) for name in LABELS)
        raw_sum = total / 100 if total > 10 else total
        if not abs(raw_sum - 1) <= SUM_TOLERANCE + 1e-12:
            raise self.refusal(
                f"The amounts sum to {format_number(total)}, which is not within 2 % of 1 or 100."
            )
        fractions = {name: amounts[name] / total for name in LABELS if amounts.get(name)}
        if len(fractions.keys() & PLUS_FRACTIONS) > 1:
            raise self.refusal("It can have only one plus fraction.")
        return Analysis(fractions, raw_sum)

    def _amount(self, name: str, raw: Any) -> float:
        try:
            amount = parse_number(raw.rstrip("% ")) if isinstance(raw, str) else float(raw)
        except UnitError as error:
            raise self.refusal(f"{LABELS[name]}: {error}") from None
        except (TypeError, ValueError, OverflowError):
            raise self.refusal(f"{LABELS[name]}: {quoted(raw)} is not a number.") from None
        if not 0 <= amount < math.inf:
            raise self.refusal(f"The amount of {LABELS[name]} must be zero or more.")
        return amount
