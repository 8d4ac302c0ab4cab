"""What a result can offer to do in one click. Values are as they would be typed."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class ApplyInputs:
    """Put these inputs on a page; None empties one. The page takes this page's fluid too."""

    calculation: str
    inputs: Mapping[str, object]


@dataclass(frozen=True)
class SaveFluid:
    """Add a fluid to the library."""

    name: str
    inputs: Mapping[str, object]


@dataclass(frozen=True)
class SaveText:
    """Write a text file. On the command line, `-o` with this suffix writes it."""

    suffix: str
    text: str


Offer = ApplyInputs | SaveFluid | SaveText
