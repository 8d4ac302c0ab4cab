"""Cells copied from a spreadsheet."""

import csv
import io

from gow.calculations.core.errors import InputError
from gow.calculations.fluids.mixture import COMPOSITION
from gow.engines.components import find_component


def pasted_cells(text: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter="\t")
    return [[cell.strip() for cell in row] for row in rows if any(map(str.strip, row))]


def pasted_composition(text: str) -> dict[str, float]:
    """Amounts by component, from names and numbers that run down or across."""
    rows = pasted_cells(text)
    if len(rows) == 2 and all(map(find_component, rows[0][:2])) and len(rows[0]) > 1:
        rows = [list(pair) for pair in zip(*rows, strict=False)]
    if not rows or any(len(row) < 2 for row in rows):
        raise InputError("composition", "Copy the component names together with their amounts.")
    return COMPOSITION.amounts({row[0]: row[1] for row in rows if row[0].lower() != "total"})
