"""Which unit each kind of quantity is shown in."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from gow.units.expression import resolve
from gow.units.kinds import Kind

SYSTEMS = {"field": "Field", "si": "SI"}


@dataclass(frozen=True)
class UnitSystem:
    """Field or SI, with the user's own choices (bar rather than kPa) kept for each of the two."""

    name: str = "field"
    overrides: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # system, kind, unit

    def unit(self, kind: Kind) -> str:
        return self._override(kind) or self._menu(kind)[0]

    def unit_for_typed(self, typed: str, kind: Kind) -> str:
        """The unit to show an input in: as typed if that is at home in this system.

        A gauge pressure stays a gauge pressure in the other system.
        """
        unit = resolve(typed or kind.bare or "")
        menu = self._menu(kind)
        preferred = self.unit(kind)
        if unit.gauge:
            gauges = [name for name in menu if resolve(name).gauge]
            alike = [name for name in gauges if resolve(name).factor == resolve(preferred).factor]
            preferred = next(iter(alike + gauges), preferred)
        if self._override(kind) or not typed:
            return preferred
        return next((name for name in menu if resolve(name) == unit), preferred)

    def preferring(self, kind: Kind, unit: str) -> "UnitSystem":
        chosen = {**self.overrides.get(self.name, {}), kind.name: unit}
        if unit == self._menu(kind)[0]:
            del chosen[kind.name]
        return replace(self, overrides={**self.overrides, self.name: chosen})

    def _override(self, kind: Kind) -> str | None:
        return self.overrides.get(self.name, {}).get(kind.name)

    def _menu(self, kind: Kind) -> tuple[str, ...]:
        return kind.field if self.name == "field" else kind.si
