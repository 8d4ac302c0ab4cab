"""Finds the components in a sheet, whether they run down or across, and the samples beside them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from gow.files.fluids import labels
from gow.files.tables.headings import Heading, is_unit, key_of, plain_unit
from gow.files.tables.limits import MAX_ANALYSIS_CELLS
from gow.files.tables.sheet import Line, Reading, Sheet, Value, text_of
from gow.files.tables.table import DataTable
from gow.files.tables.values import shape_of
from gow.files.tables.writing import without_apostrophe

NAME_LABEL = "Fluid name"  # of the row of names in an export, whatever those may look like

_UNIT_LABELS = ("unit", "units", "basis")
_NO_NAME = re.compile(r"(?:amount|value|result|concentration|composition|content)s?", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Entry:
    """A row, or a column if the components run across: its label, and a cell for each sample."""

    heading: Heading
    cells: Sequence[Value]
    lines: Sequence[int]  # where each cell is in the file

    @property
    def label(self) -> str:
        return str(self.heading)

    @cached_property
    def component(self) -> str | None:
        return None if self.fluid_property else labels.component_in(self.label)

    @cached_property
    def fluid_property(self) -> labels.FluidProperty | None:
        return labels.property_in(self.heading)


@dataclass(frozen=True)
class Block:
    """One list of components, with what stands before and after it."""

    entries: Sequence[Entry]
    across: bool

    @cached_property
    def above(self) -> Sequence[Entry]:
        """What comes before the first component."""
        return list(takewhile(lambda e: not (e.component or _describes(e)), self.entries))

    @cached_property
    def places(self) -> list[int]:
        """Which of an entry's cells hold amounts."""
        described = [entry for entry in self.entries if _describes(entry)]
        return [
            place
            for place in range(len(described[0].cells))
            if any(_is_amount(entry.cells[place]) for entry in described)
        ]

    @cached_property
    def exported_names(self) -> Entry | None:
        return next((entry for entry in self.above if entry.label == NAME_LABEL), None)

    def headings(self, place: int) -> list[str]:
        """What a sample's amounts are headed with, such as 'Mole %'."""
        units = [entry for entry in self.entries if key_of(entry.label) in _UNIT_LABELS]
        rows = units if self.across else self._header
        return [text for entry in rows if (text := text_of(entry.cells[place]))]

    def unit(self, place: int) -> str:
        """The unit that a heading gives to all of a sample's amounts."""
        titles = [] if self.across else [entry.label for entry in self.above[-2:]]
        texts = [*titles, *self.headings(place)]
        return next(filter(None, map(labels.share_in, reversed(texts))), "")

    def name(self, place: int) -> str:
        if self.exported_names:
            return without_apostrophe(text_of(self.exported_names.cells[place]))
        cells = [entry.cells[place] for entry in self._naming]
        if self.across:
            cells.sort(key=lambda cell: shape_of(cell) != "text")  # a name before a date
            return " ".join([text_of(cell) for cell in cells if cell != ""][:2])
        words = [text_of(cell) for cell in cells if cell != ""][:2]
        words += map(labels.without_share, self.headings(place))
        # In a long list, a column repeats the sample's name beside each component.
        beside = zip(*(entry.cells for entry in self.entries if entry.component), strict=True)
        repeated = (c[0] for c in beside if c[1:] and len(set(c)) == 1 and _is_name(c[0]))
        name = " ".join(dict.fromkeys(w for w in words if w and not _NO_NAME.fullmatch(w)))
        return name or text_of(next(repeated, ""))

    @cached_property
    def _header(self) -> Sequence[Entry]:
        """The line above the components, or the two if one of them has no label of its own."""
        rows = self.above[-2:]
        if not any(key_of(entry.label) in ("", *_UNIT_LABELS) for entry in rows):
            rows = rows[-1:]
        return [entry for entry in rows if _could_be_header(entry)]

    @cached_property
    def _naming(self) -> list[Entry]:
        if not self.across:
            rows = [entry for entry in self.above if entry not in self._header]
            return [entry for entry in rows if labels.is_identity(entry.label)]
        others = [entry for entry in self.entries if not (entry.component or entry.fluid_property)]
        named = [entry for entry in others if labels.is_identity(entry.label)]
        return named or [entry for entry in self.above if _is_name(entry.cells[0])]


def find_blocks(sheet: Sheet, reading: Reading) -> list[Block]:
    lines = _all_lines(sheet)
    down = Counter(
        place
        for _, cells in lines
        if any(map(_is_amount, cells))
        for place, cell in enumerate(cells)
        if _is_label(cell)
    )
    across = max((_labels_in(cells) for _, cells in lines[:-1]), default=0)
    if across > max(down.values(), default=0):
        return list(_blocks(_entries_across(sheet, reading), across=True))
    if down:
        return list(_blocks(_entries_down(lines, down.most_common(1)[0][0]), across=False))
    return []


def _all_lines(sheet: Sheet) -> list[Line]:
    lines: list[Line] = []
    width = 0
    for line in sheet.lines():
        lines.append(line)
        width = max(width, len(line[1]))
        if width * len(lines) > MAX_ANALYSIS_CELLS:
            raise sheet.refusal(
                f"it has more than the limit of {MAX_ANALYSIS_CELLS:,} cells for fluids"
            )
    return [(number, cells + [""] * (width - len(cells))) for number, cells in lines]


def _entries_down(lines: list[Line], at: int) -> list[Entry]:
    """The cells left of the labels go to the end. Numbers there only count the components."""
    labeled = [cells for _, cells in lines if _is_label(cells[at])]
    amounts_follow = any(_is_amount(cell) for cells in labeled for cell in cells[at + 1 :])
    entries = []
    for number, cells in lines:
        others = [
            *cells[at + 1 :],
            *("" if amounts_follow and _is_amount(c) else c for c in cells[:at]),
        ]
        unit = next((c for c in others if isinstance(c, str) and _is_unit_cell(c)), "")
        label = text_of(cells[at]) or next((text_of(c) for c in cells[:at] if c != ""), "")
        has_amount = any(map(_is_amount, others))
        entries.append(Entry(Heading(label, unit * has_amount), others, [number] * len(others)))
    return entries


def _entries_across(sheet: Sheet, reading: Reading) -> list[Entry]:
    table = DataTable(sheet, reading, lambda heading: _is_label(heading.text))
    rows = next(table.chunks(MAX_ANALYSIS_CELLS), table.head)
    for row, reason in rows.overflows.items():
        raise sheet.refusal(f"in line {rows.lines[row]}, {reason[0].lower()}{reason[1:-1]}")
    return [
        Entry(heading, cells, rows.lines)
        for heading, cells in zip(table.headings, rows.columns, strict=True)
    ]


def _blocks(entries: list[Entry], *, across: bool) -> Iterator[Block]:
    """Another list starts where the first component comes round again."""
    marks = [n for n, entry in enumerate(entries) if _describes(entry)]
    opening = next((entries[n].component for n in marks if entries[n].component), None)
    repeats = [n for n in marks if opening and entries[n].component == opening][1:]
    starts = [0, *(_start_of_headings(entries, n) for n in repeats)]
    for start, end in zip(starts, [*starts[1:], len(entries)], strict=True):
        if any(map(_describes, entries[start:end])):
            # Across, the columns that name the samples serve every list.
            names = entries[: marks[0]] if across and start else []
            yield Block([*names, *entries[start:end]], across)


def _start_of_headings(entries: list[Entry], at: int) -> int:
    while not (_describes(before := entries[at - 1]) or labels.is_total(before.label)):
        if any(map(_is_amount, before.cells)) and not labels.is_identity(before.label):
            break
        at -= 1
    return at


def _describes(entry: Entry) -> bool:
    """Whether it gives a component or a gas gravity, without which there is no fluid."""
    gravity = entry.fluid_property and entry.fluid_property.name == "gas_gravity"
    filled = any(cell != "" for cell in entry.cells)
    return filled if entry.component else bool(gravity) and any(map(_is_amount, entry.cells))


def _could_be_header(entry: Entry) -> bool:
    if any(map(_is_amount, entry.cells)):  # samples may be numbered
        return labels.is_list_heading(entry.label) or labels.is_identity(entry.label)
    return not labels.is_other_measure(entry.label)


def _labels_in(cells: list[Value]) -> int:
    return 0 if any(map(_is_amount, cells)) else sum(map(_is_label, cells))


def _is_label(cell: Value) -> bool:
    if not isinstance(cell, str) or shape_of(cell) != "text":
        return False
    return bool(labels.component_in(cell) or labels.property_in(Heading(cell)))


def _is_name(cell: Value) -> bool:
    return shape_of(cell) in ("text", "moment") and not _is_unit_cell(text_of(cell))


def _is_amount(cell: Value) -> bool:
    return shape_of(cell) == "number"


def _is_unit_cell(cell: str) -> bool:
    if shape_of(cell) != "text" or labels.component_in(cell):
        return False
    return is_unit(plain_unit(cell)) or not labels.without_share(cell)
