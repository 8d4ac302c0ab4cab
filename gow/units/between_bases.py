"""Gas volumes from one base to another, as amounts of ideal gas."""

from collections import Counter

from gow.units import spelling
from gow.units.conditions import NORMAL_PRESSURE, NORMAL_TEMPERATURE, Conditions
from gow.units.expression import resolve

_AT_BASE = {"scf", "Mscf", "MMscf", "Bscf", "Tscf", "Sm3", "kSm3", "MSm3", "GSm3"}
_NORMAL = Conditions(NORMAL_PRESSURE, NORMAL_TEMPERATURE)


def factor_between_bases(
    source: str, target: str, old: Conditions, new: Conditions
) -> float | None:
    """What takes a value in `source` at the old base to `target` at the new one.

    None unless a standard volume stands on one side, and the like or moles on the other.
    """
    if resolve(source).api or resolve(target).api:
        return None
    (size, dimension, volumes), (new_size, new_dimension, new_volumes) = (
        _as_amount(source, old),
        _as_amount(target, new),
    )
    return size / new_size if (volumes or new_volumes) and dimension == new_dimension else None


def _as_amount(text: str, base: Conditions) -> tuple[float, Counter[str], int]:
    """Size and dimension with standard volumes counted in moles, and the power of those."""
    unit = resolve(text)
    at_base = sum(power for symbol, power in spelling.parse(text).items() if symbol in _AT_BASE)
    size = (
        unit.factor
        * base.ideal_molar_density**at_base
        * _NORMAL.ideal_molar_density**unit.normal_power
    )
    volumes = at_base + unit.normal_power
    dimension = Counter(dict(unit.dimension))
    dimension.update({"[length]": -3 * volumes, "[substance]": volumes})
    return size, dimension, volumes
