"""The right-hand side of the batch dialog: the rows, a plot of them, and a meter's totals."""

import math
from collections.abc import Iterable, Sequence
from datetime import timedelta

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from gow.calculations.core.tables import Cell, Table
from gow.files.batch.days import STAMPS, Days
from gow.files.batch.output import result_blocks
from gow.files.batch.plotting import ROW, batch_plot, plottable
from gow.files.batch.run import Outcome
from gow.files.tables.sheet import Value, text_of
from gow.files.tables.table import DataTable
from gow.files.tables.writing import Cells
from gow.ui.grid import CellsModel, Grid
from gow.ui.results.figure import Figure
from gow.ui.results.views import TablePanel
from gow.ui.widgets import Chooser, column, label, row
from gow.ui.worker import report_progress
from gow.units.display import Display

ROWS_SHOWN = 10_000
_CARRIED_BEFORE_NOTICES = 4

Rows = list[list[Cell]]


def shown_rows(outcome: Outcome) -> tuple[Rows, Rows]:
    """The first rows, and the first of those with notices. Call it on the worker thread."""
    first: Rows = []
    noticed: Rows = []
    to_find = min(outcome.failures + outcome.warned, ROWS_SHOWN)
    blocks = result_blocks(outcome, False, report_progress)
    for block, answers in zip(blocks, outcome.chunks, strict=True):
        first += _rows(block, range(len(answers.failed))[: ROWS_SHOWN - len(first)])
        noticed += _rows(block, np.flatnonzero(answers.notices != "")[: to_find - len(noticed)])
        if len(first) == ROWS_SHOWN and len(noticed) == to_find:
            break
    return first, noticed


def _rows(block: Sequence[Cells], numbers: Iterable[int]) -> Rows:
    return [[_cell(cells[number]) for cells in block] for number in numbers]


def _cell(value: Value) -> Cell:
    if isinstance(value, np.floating):
        return float(value) if math.isfinite(value) else None
    return text_of(value)  # carried as it was, without rounding


class RowsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.model = CellsModel()
        self.grid = Grid(self.model)
        self.grid.setAccessibleName("Rows")
        self.note = label(style="muted", wrap=True)
        self.only_noticed = QCheckBox("Only rows with &notices")
        self.only_noticed.toggled.connect(self._show)
        self._headings: list[str] = []
        self._rows: tuple[Rows, Rows] = [], []
        self._carried = 0
        tools = row(self.note, self.only_noticed)
        tools.setStretch(0, 1)
        self.setLayout(column(self.grid, tools))
        self.show_preview(None)

    def show_preview(self, table: DataTable | None) -> None:
        self._headings = [str(heading) for heading in table.headings] if table else []
        self._rows = _rows(table.head.columns, range(len(table.head.lines))) if table else [], []
        self.note.setText("The first rows, as they were read." if table else "")
        self._offer_filter()

    def show_outcome(self, outcome: Outcome, rows: tuple[Rows, Rows]) -> None:
        outputs = outcome.batch.calculation.output_named
        self._headings = [
            *map(str, outcome.batch.table.headings),
            *(outcome.display.heading(outputs[n].label, outcome.kinds[n]) for n in outcome.outputs),
            "Notices",
        ]
        self._rows, self._carried = rows, len(outcome.batch.uses)
        cut = f"The first {ROWS_SHOWN:,} rows are shown; the export has them all. "
        self.note.setText(
            cut * (outcome.rows > ROWS_SHOWN) + f"Standard volumes are at {outcome.base}."
        )
        self._offer_filter()

    def _offer_filter(self) -> None:
        self.only_noticed.setVisible(bool(self._rows[1]))
        self.only_noticed.setChecked(False)
        self._show()

    def _show(self) -> None:
        filtered = self.only_noticed.isChecked()
        self.model.load(self._headings, self._rows[filtered])
        self.grid.fit_columns()
        # Among rows with notices it is the notices that the user wants to read.
        header, last = self.grid.horizontalHeader(), len(self._headings) - 1
        for number in range(last + 1):
            header.moveSection(header.visualIndex(number), number)
        if filtered:
            header.moveSection(last, min(self._carried, _CARRIED_BEFORE_NOTICES))


class PlotPanel(Figure):
    def __init__(self) -> None:
        self.output, self.against = Chooser("Plot"), Chooser("Against")
        choosers = QWidget()
        choosers.setLayout(row(self.output, label("against"), self.against, None))
        super().__init__(choosers)
        self._outcome: Outcome | None = None
        for chooser in (self.output, self.against):
            chooser.setMinimumContentsLength(16)
            chooser.picked.connect(self._draw)

    def show_outcome(self, outcome: Outcome) -> None:
        self._outcome, labels = outcome, plottable(outcome)
        kept = self.output.key if self.output.key in labels else next(iter(labels), "")
        self.output.offer(labels, kept)
        against = self.against.key if self.against.key in labels else ROW
        self.against.offer({ROW: "Row", **labels}, against)
        self._draw()

    def _draw(self) -> None:
        if outcome := self._outcome:
            name = self.output.key
            plot = batch_plot(outcome, name, self.against.key) if name else "No row has a result."
            self.show_figure(plot, outcome.display)


class TotalsPanel(TablePanel):
    changed = Signal()

    def __init__(self, date_order: Chooser) -> None:
        hours = {str(hour): f"Day starts at {hour:02}:00" for hour in range(24)}
        marks = {str(key): f"Time is the {text.lower()}" for key, text in STAMPS.items()}
        self.start, self.stamp = Chooser("Day starts", hours), Chooser("Time marks", marks)
        choosers = QWidget()
        choosers.setLayout(row(self.start, self.stamp, date_order, None))
        super().__init__(choosers)
        for chooser, length in ((self.start, 15), (self.stamp, 22)):
            chooser.setMinimumContentsLength(length)
            chooser.picked.connect(self.changed)

    @property
    def days(self) -> Days:
        stamp = list(STAMPS)[self.stamp.currentIndex()]
        return Days(timedelta(hours=int(self.start.key)), stamp)

    def show_reason(self, reason: str) -> None:
        self.show_table(Table([], reason), Display())
