"""Cells copied from a spreadsheet or a report, on their way into a form."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from gow.calculations.core.inputs import Input, Quantity
from gow.files.disk import FileError
from gow.files.fluids.analyses import Answers, Sample, read_analyses
from gow.files.tables.headings import Heading, fits
from gow.files.tables.opening import pasted_sheet
from gow.files.tables.sheet import Line, Reading, Value, text_of
from gow.files.tables.table import DataTable, is_units_row
from gow.files.tables.values import Numbers, shape_of
from gow.units.errors import UnitError, quoted

Target = tuple[Input, str] | None  # a column of the form, and the unit of what goes in it


@dataclass(frozen=True)
class PastedRows:
    """Text by input name. With headings it is a whole table; without, cells for the cursor."""

    rows: list[dict[str, str]]
    whole: bool = False
    remarks: list[str] = field(default_factory=list)


def pasted_sample(text: str, reading: Reading) -> tuple[Sample, list[str]]:
    """The first analysis in the text, whatever its sum, with remarks on how it was read."""
    if "\t" not in text:  # 'C1=90, C2=10', or lines of a PDF report
        if "=" in text:
            text = re.sub(r";|,(?![0-9])", "\n", text).replace("=", "\t")
        elif not re.search(r";|[^0-9],|,[^0-9]", text):
            text = re.sub(r"(?<! ) ++(?=[<.,]?[0-9][0-9.,]*(?:\s|$))", "\t", text)
    found = read_analyses([pasted_sheet(text)], reading, Answers())
    first, *others = found.samples
    if first.unreadable:
        raise FileError(first.unreadable)
    more = [f"Only the first of {len(found.samples)} samples is taken."] * bool(others)
    return first, [*more, *found.remarks]


def pasted_rows(text: str, columns: Sequence[Input], start: int, reading: Reading) -> PastedRows:
    """Rows for a table with these columns. Cells without headings go in from column `start`."""
    sheet = pasted_sheet(text)
    lines = list(sheet.lines())

    def recognizes(heading: Heading) -> bool:
        return any(map(heading.as_input, columns))

    if not _has_headings(lines, columns[start:]):
        if not isinstance(columns[start], Quantity):  # words and dates have commas of their own
            sheet = pasted_sheet(text, "\t")
            lines = list(sheet.lines())
        if max((len(cells) for _, cells in lines), default=0) > len(columns) - start:
            raise FileError("The copied cells have more columns than fit from here.")
        numbers = Numbers(sheet, reading.decimal)
        targets = [(spec, "") for spec in columns[start:]]
        return PastedRows([_row(line, targets, numbers) for line in lines])

    table = DataTable(sheet, reading, recognizes)
    matched = _matched(table.headings, columns)
    rows = [
        _row((line, list(cells)), matched, table.numbers)
        for chunk in table.chunks()
        for line, *cells in zip(chunk.lines, *chunk.columns, strict=True)
    ]
    unused = [quoted(h) for h, target in zip(table.headings, matched, strict=True) if not target]
    if len(unused) == len(matched):
        wanted = ", ".join(spec.label.lower() for spec in columns)
        raise FileError(f"None of the copied headings is one of these: {wanted}.")
    left_out = [f"Left out: {', '.join(unused)}."] * bool(unused)
    return PastedRows(rows, True, [*left_out, *table.remarks])


def _has_headings(lines: list[Line], columns: Sequence[Input]) -> bool:
    """Whether the first line has words and no number, while numbers are wanted and follow."""
    shapes = [set(map(shape_of, cells)) for _, cells in lines]
    if not any(isinstance(spec, Quantity) for spec in columns) or len(lines) < 2:
        return False
    if not any("number" in found for found in shapes[1:]):
        return False
    # A title may have a number in it, so a line of headings or units further down counts too.
    return any(
        found <= {"text", "empty"} and (n == 0 or is_units_row(cells) or _names(cells, columns))
        for n, ((_, cells), found) in enumerate(zip(lines, shapes, strict=True))
        if "?" not in cells
    )


def _names(cells: list[Value], columns: Sequence[Input]) -> bool:
    return any(Heading(text_of(cell)).as_input(spec) for cell in cells for spec in columns)


def _matched(headings: Sequence[Heading], columns: Sequence[Input]) -> list[Target]:
    """By name; and by place, if all fit and those that have a known name are in their places."""
    targets: list[Target] = [None] * len(headings)
    matches = [
        (match[0], place, number, match[1])
        for place, heading in enumerate(headings)
        for number, spec in enumerate(columns)
        if (match := heading.as_input(spec))
    ]
    taken: dict[int, int] = {}
    for _, place, number, unit in sorted(matches):
        if not targets[place] and number not in taken:
            targets[place], taken[number] = (columns[number], unit), place
    if len(headings) <= len(columns) and all(n == place for n, place in taken.items()):
        for place, (heading, spec) in enumerate(zip(headings, columns, strict=False)):
            unit = heading.unit
            if not targets[place] and isinstance(spec, Quantity) and fits(unit, spec.kind):
                targets[place] = (spec, unit)
            elif not targets[place] and not unit and not taken:
                targets[place] = (spec, "")
    return targets


def _row(line: Line, targets: Sequence[Target], numbers: Numbers) -> dict[str, str]:
    number, cells = line
    row = {}
    for cell, target in zip(cells, targets, strict=False):
        if target:
            spec, unit = target
            row[spec.name] = text_of(cell)
            # What is no number goes in as it is, and the form marks it.
            with suppress(UnitError):
                if isinstance(spec, Quantity):
                    value, own = numbers.quantity(cell, number)
                    row[spec.name] = f"{value:.15g} {own or unit}".strip()
    return row
