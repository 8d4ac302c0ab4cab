"""Every result of a page, by group."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QMenu

from gow.calculations.core.report import Line
from gow.calculations.core.result import Result
from gow.calculations.core.tables import Cell
from gow.ui.form.typed_quantity import fill_unit_menu
from gow.ui.grid import CellsModel, Grid, Index
from gow.ui.theme import colors
from gow.ui.widgets import tooltip
from gow.units.display import pretty
from gow.units.kinds import Kind

_ROLE = Qt.ItemDataRole


class _ValuesModel(CellsModel):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Line | None] = []  # None is a group's heading
        self.tips: list[str] = []

    def data(self, index: Index, role: int = 0) -> Any:
        if role == _ROLE.ToolTipRole:
            return self.tips[index.row()]
        if role == _ROLE.TextAlignmentRole and index.column() == 1:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _ROLE.ForegroundRole and (index.column() == 2 or not self.lines[index.row()]):
            return QColor(colors().muted if self.lines[index.row()] else colors().accent)
        if role == _ROLE.FontRole and not self.lines[index.row()]:
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        return super().data(index, role)


class ValueList(Grid):
    """A click picks an output; the context menu copies, and sets the unit of its kind."""

    output_picked = Signal(str)
    unit_picked = Signal(object, str)

    def __init__(self) -> None:
        self.values = _ValuesModel()
        super().__init__(self.values)
        self._kinds: dict[str, Kind | None] = {}
        self.setAccessibleName("Results")
        self.horizontalHeader().hide()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSelectionBehavior(Grid.SelectionBehavior.SelectRows)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._menu)
        self.clicked.connect(self._pick)

    def show_lines(self, lines: Sequence[Line], result: Result) -> None:
        model, specs = self.values, result.calculation.output_named
        self._kinds = {line.name: result.kind(line.name) for line in lines}
        rows: list[list[Cell]] = []
        model.lines, model.tips = [], []
        for group in dict.fromkeys(specs[line.name].group for line in lines):
            for line in [None] * bool(group) + [n for n in lines if specs[n.name].group == group]:
                rows.append(
                    [line.label, line.value, pretty(line.unit)] if line else [group, "", ""]
                )
                model.lines.append(line)
                model.tips.append(
                    tooltip(line.label, specs[line.name].help, line.remark) if line else ""
                )
        model.load(["Result", "Value", "Unit"], rows)
        measure = self.fontMetrics().horizontalAdvance
        widest = [max((measure(f(n)) for n in lines), default=0) + 18 for f in _TEXTS]
        widest[1] = max(widest[1], measure("0.00000000") + 18)  # steady while the user types
        limit = max(self.window().width() * 2 // 7, 280)
        widest[0] = max(min(widest[0], limit - sum(widest[1:])), 110)
        self.set_widths(widest)
        self.setFixedWidth(sum(widest) + self.verticalScrollBar().sizeHint().width())

    def _pick(self, index: Index) -> None:
        if line := self.values.lines[index.row()]:
            self.output_picked.emit(line.name)

    def _menu(self, position: QPoint) -> None:
        index, menu = self.indexAt(position), QMenu(self)
        line = self.values.lines[index.row()] if index.isValid() else None
        if line and (kind := self._kinds[line.name]) and len(kind.menu) > 1:
            fill_unit_menu(menu, kind.menu, line.unit, partial(self.unit_picked.emit, kind))
            menu.addSeparator()
        menu.addAction("Copy", self.copy)
        menu.exec(self.viewport().mapToGlobal(position))
        menu.deleteLater()


_TEXTS = (lambda line: line.label, lambda line: line.text, lambda line: pretty(line.unit))
