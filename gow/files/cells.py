"""Workbook cells: numbers stay numbers at full precision, and text is never a formula."""

import math
import re
from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from gow.calculations.core.tables import Cell


def font(*, bold: bool = False, size: int = 11, color: str | None = None) -> Font:
    """openpyxl's own Font has no name unless given one, and then shows in a serif face."""
    return Font(name="Calibri", size=size, bold=bold, color=color)


INK = "1F4E79"
HEADING_FONT = font(bold=True, color="FFFFFF")
HEADING_FILL = PatternFill("solid", fgColor=INK)
HEADING_ALIGNMENT = Alignment(wrap_text=True, vertical="center", horizontal="center")
RULE = Border(bottom=Side("thin", color=INK))

_LONGEST_TEXT = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def put(cell: Any, value: Cell) -> Any:
    """Fill an openpyxl cell, and return it."""
    if isinstance(value, str):
        cell.value = plain_text(value)
        cell.data_type = "s"
    elif value is not None:
        cell.value = value
        cell.number_format = number_format(value)
    return cell


def plain_text(text: str) -> str:
    """Text that a workbook can hold."""
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)[:_LONGEST_TEXT]


def number_format(value: float) -> str:
    """A format that shows five significant digits, or none after the point in a whole number."""
    size = abs(value)
    if size and not 1e-3 <= size < 1e10:
        return "0.0000E+00"
    decimals = 0 if value == round(value) else 4 - math.floor(math.log10(size))
    return "#,##0" + ("." + "0" * decimals if decimals > 0 else "")
