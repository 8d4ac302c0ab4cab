"""What a calculation declares that it gives. `solve` returns each of them under its name."""

from dataclasses import KW_ONLY, dataclass

from gow.calculations.core.when import When
from gow.units.kinds import NUMBER, Kind


@dataclass(frozen=True)
class Output:
    """A value for each point. One with no kind is text, or true or false."""

    name: str
    label: str
    kind: Kind | None = NUMBER
    _: KW_ONLY
    help: str = ""
    group: str = ""
    headline: bool = False  # set large at the top of the page, unless it was an input
    other_kind: tuple[When, Kind] | None = None


@dataclass(frozen=True)
class Extra:
    """A table, plot, diagram or offer that goes with a single point."""

    name: str
    label: str


class TableOutput(Extra):
    """Declares a `tables.Table`."""


class PlotOutput(Extra):
    """Declares a `plots.Plot` or a `plots.FlowDiagram`."""


class OfferOutput(Extra):
    """Declares something from `offers`, which the window shows as a button."""
