"""The symbols of definitions.txt, in terms of coherent SI.

The file is in pint's syntax, and the tests hold every symbol to pint's reading of it. pint itself
is not loaded here because it would add a fifth to the time that the window takes to open.
"""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

DEFINITIONS = Path(__file__).with_name("definitions.txt")

_FACTOR = re.compile(r"([*/]?) *([^ */]+)(?: \*\* ([0-9]))?")


class Size(NamedTuple):
    factor: float
    dimension: Mapping[str, int]


def product(factors: Iterable[tuple[Size, int]]) -> Size:
    """Of sizes, each to its power."""
    factors = list(factors)
    dimension: Counter[str] = Counter()
    for size, power in factors:
        dimension.update({name: n * power for name, n in size.dimension.items()})
    factor = math.prod(size.factor**power for size, power in factors)
    return Size(factor, {name: n for name, n in dimension.items() if n})


@cache
def symbols() -> dict[str, str]:
    """The symbol that each name and synonym stands for."""
    return {name: symbol for symbol, _, *synonyms in _lines() for name in (symbol, *synonyms)}


@cache
def sizes() -> dict[str, Size]:
    """Each line may use only the symbols above it."""
    known: dict[str, Size] = {}

    def size_of(word: str) -> Size:
        if word.startswith("["):
            return Size(1.0, {word: 1})
        return Size(float(word), {}) if word[0].isdigit() else known[word]

    for symbol, expression, *_ in _lines():
        known[symbol] = product(
            (size_of(word), int(power or 1) * (-1 if operator == "/" else 1))
            for operator, word, power in _FACTOR.findall(expression)
        )
    return known


def _lines() -> list[list[str]]:
    lines = (
        line.partition("#")[0] for line in DEFINITIONS.read_text(encoding="utf-8").splitlines()
    )
    return [[part.strip() for part in line.split("=")] for line in lines if line.strip()]
