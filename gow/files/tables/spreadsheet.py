"""The sheets of an xlsx, xls or ods workbook."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import cached_property
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError

from gow.files.disk import FileError
from gow.files.tables.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES
from gow.files.tables.sheet import Line, Sheet, Value
from gow.files.tables.survey import Survey, survey_ods, survey_xlsx

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # xls, or an xlsx that has a password
_DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError)
_NONSENSE = (LookupError, ValueError, OverflowError, RuntimeError)  # from a damaged part


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def workbook_sheets(content: bytes, place: str) -> list[Sheet]:
    """Its worksheets, the hidden ones last. Each is unpacked when it is first read."""
    with _refusing_damage(place):
        archive = _checked_archive(content, place) if content.startswith(_ZIP) else None
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        found = [s for s in book.sheets_metadata if s.typ == type(s.typ).WorkSheet]
    found.sort(key=lambda sheet: sheet.visible != type(sheet.visible).Visible)
    xlsx = archive if archive and "xl/workbook.xml" in archive.namelist() else None
    return [
        _Worksheet(book, xlsx, s.name, f"{place}, sheet '{s.name}'" if len(found) > 1 else place)
        for s in found
    ]


def _checked_archive(content: bytes, place: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise FileError(
            f"Cannot read {place}: unpacked, it is larger than the limit of "
            f"{MAX_UNPACKED_BYTES >> 20} MB."
        )
    if archive.testzip():  # which also finds a part that is larger than it claims to be
        raise zipfile.BadZipFile
    if not {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
        raise FileError(f"Cannot read {place}: it is not an xlsx, xls or ods workbook.")
    # All the sheets of an ods file are loaded as it is opened.
    cells, uncalculated = survey_ods(archive) if "content.xml" in archive.namelist() else (0, False)
    _check_span(cells, place)
    if uncalculated:
        raise FileError(
            f"Cannot read {place}: it has a formula with no stored value. "
            "Open it in a spreadsheet program and save it."
        )
    return archive


def _check_span(cells: int, place: str) -> None:
    if cells > MAX_SHEET_CELLS:
        raise FileError(
            f"Cannot read {place}: it spans more than the limit of {MAX_SHEET_CELLS:,} cells."
        )


@contextmanager
def _refusing_damage(place: str) -> Iterator[None]:
    try:
        yield
    except PasswordError:
        raise FileError(f"Cannot read {place}: it has a password. Save it without.") from None
    except BaseException as error:
        # A panic in the Rust reader is no Exception, and its class cannot be imported.
        if isinstance(error, _DAMAGE + _NONSENSE) or type(error).__name__ == "PanicException":
            raise FileError(f"Cannot read {place}: it is damaged, or is no workbook.") from None
        raise


class _Worksheet(Sheet):
    def __init__(
        self, book: CalamineWorkbook, xlsx: zipfile.ZipFile | None, name: str, place: str
    ) -> None:
        super().__init__(name, place)
        self._book, self._xlsx = book, xlsx

    @property
    def length(self) -> int:
        return max(self._survey.rows, (self._cells.end or (0, 0))[0] + 1)

    def lines(self) -> Iterator[Line]:
        survey, start = self._survey, self._cells.start
        indent: list[Value] = [""] * (start[1] if start else 0)
        with _refusing_damage(self.place):
            rows = self._cells.iter_rows() if start else iter(())
            for number in range(1, self.length + 1):
                cells = indent + [_value(cell) for cell in next(rows, ())]
                survey.amend(number, cells)
                if cells.count("") < len(cells):
                    yield number, cells

    @cached_property
    def _survey(self) -> Survey:
        with _refusing_damage(self.place):
            survey = survey_xlsx(self._xlsx, self.name) if self._xlsx else Survey()
        self.check_size(survey.rows, survey.columns)
        _check_span(survey.rows * survey.columns, self.place)
        return survey

    @cached_property
    def _cells(self) -> CalamineSheet:
        self._survey  # noqa: B018  refuses a sheet that is too large to load
        with _refusing_damage(self.place):
            cells = self._book.get_sheet_by_name(self.name)
        self.check_size(cells.height, cells.width)
        return cells


def _value(cell: float | str | date | time | timedelta) -> Value:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float | int):
        return float(cell)
    if isinstance(cell, datetime):  # a serial number can fall just short of its second
        return (cell + timedelta(seconds=0.5)).replace(microsecond=0)
    if isinstance(cell, date):
        return datetime.combine(cell, time())
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    minutes, seconds = divmod(round(cell.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + f":{seconds:02}" * bool(seconds)
