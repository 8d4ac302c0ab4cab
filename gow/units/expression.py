"""The size and dimension of a unit expression."""

import threading
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from gow.units import spelling
from gow.units.errors import UnitError, quoted

Dimension = frozenset[tuple[str, int]]

_ZERO_IN_KELVIN = {"C": 273.15, "F": 459.67 / 1.8}
_REGISTRY_LOCK = threading.Lock()  # pint fills its caches without one


@dataclass(frozen=True)
class Unit:
    """A unit in terms of coherent SI."""

    factor: float
    dimension: Dimension
    zero: float = 0.0  # of a temperature scale, K
    gauge: bool = False
    api: bool = False
    normal_power: int = 0  # how often Nm3 stands in it


@lru_cache(maxsize=4096)
def resolve(text: str) -> Unit:
    """Read a unit. An empty text is a plain number."""
    if spelling.tidy(text[: spelling.MAX_UNIT_LENGTH]).upper() == "API":
        water = resolve("SG")
        return Unit(water.factor, water.dimension, api=True)
    powers = spelling.parse(text)
    with _REGISTRY_LOCK:
        registry = _registry()
        container = registry.UnitsContainer(powers)
        factor, _ = registry.get_root_units(container)
        dimension = {name: int(n) for name, n in registry.get_dimensionality(container).items()}
    alone = next(iter(powers)) if list(powers.values()) == [1] else ""
    gauge = dimension.pop("[gauge]", 0)
    if gauge and not alone:
        raise UnitError(f"A gauge pressure cannot be part of a compound unit: {quoted(text)}.")
    normal_power = dimension.pop("[normal]", 0)
    return Unit(
        float(factor),
        frozenset(dimension.items()),
        zero=_ZERO_IN_KELVIN.get(alone, 0.0),
        gauge=bool(gauge),
        normal_power=normal_power,
    )


@cache
def _registry() -> Any:
    import pint  # a sixth of a second, which `gow --help` need not spend

    return pint.UnitRegistry(str(spelling.DEFINITIONS))
