"""The size and dimension of a unit expression."""

import math
from dataclasses import dataclass
from functools import lru_cache

from gow.units import spelling
from gow.units.definitions import product, sizes
from gow.units.errors import UnitError, quoted

Dimension = frozenset[tuple[str, int]]

_ZERO_IN_KELVIN = {"C": 273.15, "F": 459.67 / 1.8}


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
    size = product((sizes()[symbol], power) for symbol, power in powers.items())
    if not 0 < size.factor < math.inf:
        raise UnitError(f"{quoted(text)} is too large or too small to be a unit.")
    dimension = dict(size.dimension)
    alone = next(iter(powers)) if list(powers.values()) == [1] else ""
    gauge = dimension.pop("[gauge]", 0)
    if gauge and not alone:
        raise UnitError(f"A gauge pressure cannot be part of a compound unit: {quoted(text)}.")
    normal_power = dimension.pop("[normal]", 0)
    return Unit(
        size.factor,
        frozenset(dimension.items()),
        zero=_ZERO_IN_KELVIN.get(alone, 0.0),
        gauge=bool(gauge),
        normal_power=normal_power,
    )
