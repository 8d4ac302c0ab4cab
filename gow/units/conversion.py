"""Values to and from SI."""

from gow.numeric import Real
from gow.units.conditions import Conditions
from gow.units.errors import UnitError, quoted
from gow.units.expression import Unit, resolve
from gow.units.kinds import Kind


def to_si(value: Real, unit: str, kind: Kind, conditions: Conditions) -> Real:
    """A value of this kind in coherent SI. A bare number has the unit ''."""
    if not unit.strip():
        if kind.bare is None:
            raise UnitError(f"It needs a unit, such as {kind.field[0]} or {kind.si[0]}.")
        unit = kind.bare
    return _to_si(value, fitting(unit, kind), kind.level, conditions)


def from_si(value: Real, unit: str, kind: Kind, conditions: Conditions) -> Real:
    """An SI value of this kind in another unit."""
    return _from_si(value, fitting(unit, kind), kind.level, conditions)


def in_unit(value: Real, unit: str | None, kind: Kind, conditions: Conditions) -> Real:
    """As `from_si`; with no unit, in that of a bare number of this kind, or else left in SI."""
    unit = kind.bare if unit is None else unit
    return value if unit is None else from_si(value, unit, kind, conditions)


def convert(
    value: Real, source: str, target: str, conditions: Conditions, *, level: bool = True
) -> Real:
    """Convert between any two units of one dimension. A difference is not a level."""
    old, new = resolve(source), resolve(target)
    if old.dimension != new.dimension:
        raise UnitError(f"{quoted(source)} and {quoted(target)} measure different things.")
    return _from_si(_to_si(value, old, level, conditions), new, level, conditions)


def fitting(text: str, kind: Kind) -> Unit:
    """Read a unit, and refuse it unless it can measure this kind of quantity."""
    unit = resolve(text)
    if unit.dimension != resolve(kind.si[0]).dimension:
        examples = " or ".join(dict.fromkeys([kind.field[0], kind.si[0]]))
        advice = f"use one such as {examples}" if examples else "this is a plain number"
        raise UnitError(f"{quoted(text)} is not a fitting unit; {advice}.")
    if unit.gauge and not kind.level:
        raise UnitError(f"{quoted(text)} is a gauge pressure; a difference needs {kind.field[0]}.")
    return unit


def _scale(unit: Unit, level: bool, conditions: Conditions) -> tuple[float, float]:
    zero = conditions.atmospheric_pressure if unit.gauge else unit.zero
    return unit.factor * conditions.normal_volume**unit.normal_power, zero if level else 0.0


def _to_si(value: Real, unit: Unit, level: bool, conditions: Conditions) -> Real:
    if unit.api:
        if isinstance(value, float | int) and value <= -131.5:
            raise UnitError("An API gravity must be above -131.5.")
        return unit.factor * 141.5 / (value + 131.5)
    factor, zero = _scale(unit, level, conditions)
    return value * factor + zero if zero else value * factor


def _from_si(value: Real, unit: Unit, level: bool, conditions: Conditions) -> Real:
    if unit.api:
        if isinstance(value, float | int) and value <= 0:
            raise UnitError("Only a density above zero has an API gravity.")
        return 141.5 * unit.factor / value - 131.5
    factor, zero = _scale(unit, level, conditions)
    return (value - zero if zero else value) / factor
