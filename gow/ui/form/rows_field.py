"""The field for an input that is a table."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QCursor, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QHeaderView, QMenu

from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import Flag, Input, Quantity
from gow.calculations.core.rows import Rows
from gow.files.paste import pasted_cells
from gow.ui.form.field import Field, PageLink
from gow.ui.form.typed_quantity import fill_unit_menu, shown_text, shown_unit, stored_text
from gow.ui.grid import Grid
from gow.ui.widgets import button, column, row, tooltip
from gow.units.display import Display, pretty

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_ROLE = Qt.ItemDataRole
_ROWS_IN_VIEW = 8


class RowsModel(QAbstractTableModel):
    """The stored rows, and under them an empty one to type a further row into."""

    def __init__(self, spec: Rows, link: PageLink) -> None:
        super().__init__()
        self.spec, self.link = spec, link
        self.rows: list[dict[str, Any]] = []
        self.columns: list[Input] = []
        self.units: dict[str, str] = {}
        self._display = Display()

    def load(self, stored: object, display: Display) -> None:
        rows = self.spec.cells(stored or [])
        columns = [spec for spec in self.spec.columns if spec.when.holds(self.link.typed)]
        units = {
            spec.name: shown_unit(
                next((cells[spec.name] for cells in rows if spec.name in cells), None),
                spec.kind,
                display,
                self.link.chosen_unit(self._key(spec)),
            )
            for spec in columns
            if isinstance(spec, Quantity)
        }
        if (rows, columns, units, display) != (self.rows, self.columns, self.units, self._display):
            self.layoutAboutToBeChanged.emit()  # unlike a reset, this keeps the cursor in its cell
            self.rows, self.columns, self.units, self._display = rows, columns, units, display
            gone = [i for i in self.persistentIndexList() if not self.hasIndex(i.row(), i.column())]
            self.changePersistentIndexList(gone, [_ROOT] * len(gone))
            self.layoutChanged.emit()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return max(len(self.rows), min(len(self.rows) + 1, self.spec.most))

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        ticked = index.isValid() and isinstance(self.columns[index.column()], Flag)
        change = Qt.ItemFlag.ItemIsUserCheckable if ticked else Qt.ItemFlag.ItemIsEditable
        return super().flags(index) | change

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.columns):
            number = str(section + 1) if section < len(self.rows) else "+"
            return number if role == _ROLE.DisplayRole else None
        spec = self.columns[section]
        unit = pretty(self.units.get(spec.name, ""))
        if role == _ROLE.ToolTipRole:
            return tooltip(spec.help, "Click to choose the unit." if unit else "")
        return f"{spec.label}\n{unit}".strip() if role == _ROLE.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        if index.row() >= len(self.rows):
            return None
        spec = self.columns[index.column()]
        stored = self.rows[index.row()].get(spec.name)
        if isinstance(spec, Flag):
            on = str(stored or spec.default).lower() in Flag.TRUE
            state = Qt.CheckState.Checked if on else Qt.CheckState.Unchecked
            return state if role == _ROLE.CheckStateRole else None
        if role == _ROLE.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role not in (_ROLE.DisplayRole, _ROLE.EditRole):
            return None
        if isinstance(spec, Quantity):
            return shown_text(stored, spec, self.units[spec.name], self._display)
        return stored or ""

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if role == _ROLE.CheckStateRole:
            value = str(Qt.CheckState(value) == Qt.CheckState.Checked).lower()
        elif value == (self.data(index, _ROLE.EditRole) or ""):
            return False  # storing the rounded number that is shown would change the value
        self.write({(index.row(), index.column()): str(value)})
        return True

    def write(self, texts: dict[tuple[int, int], str]) -> None:
        rows = [dict(cells) for cells in self.rows]
        for (number, place), text in texts.items():
            rows += [{} for _ in range(number + 1 - len(rows))]
            name = self.columns[place].name
            rows[number][name] = stored_text(text, self.units.get(name, ""))
        self.store(rows)

    def store(self, rows: list[dict[str, Any]]) -> None:
        for name, unit in self.units.items():  # or a typed unit would change its whole column's
            if any(name in cells for cells in self.rows) and unit != self._unit_after(rows, name):
                self.link.choose_unit(f"{self.spec.name}.{name}", unit, self)
        self.link.store(self.spec.name, self.spec.cells(rows) or None, self)
        self.link.document.end_typing()

    def choose_unit(self, section: int) -> None:
        spec = self.columns[section]
        if isinstance(spec, Quantity) and len(spec.kind.menu) > 1:
            menu = QMenu()
            pick = partial(self.link.choose_unit, self._key(spec))
            fill_unit_menu(menu, spec.kind.menu, self.units[spec.name], pick)
            menu.exec(QCursor.pos())

    def _unit_after(self, rows: list[dict[str, Any]], name: str) -> str:
        spec = next(s for s in self.columns if s.name == name and isinstance(s, Quantity))
        first = next((cells[name] for cells in rows if cells.get(name)), None)
        return shown_unit(first, spec.kind, self._display, self.link.chosen_unit(self._key(spec)))

    def _key(self, spec: Input) -> str:
        return f"{self.spec.name}.{spec.name}"


class RowsField(Field):
    def __init__(self, spec: Rows, link: PageLink) -> None:
        super().__init__(spec, link)
        self.model = RowsModel(spec, link)
        self.grid = self._grid()
        tools = row(
            button("Paste", lambda: self.paste(self.grid)),
            button("Insert", self._insert),
            button("Remove", self._remove),
            None,
            button("Enlarge…", self._enlarge),
        )
        self.arrange(self.grid, column(self.grid, tools, spacing=4), wide=True)
        self.caption.setVisible(spec.label != spec.group)

    def refresh(self, stored: object, display: Display) -> None:
        self.model.load(stored, display)
        grid, shown = self.grid, min(self.model.rowCount(), _ROWS_IN_VIEW)
        grid.fit_columns()
        frame = grid.horizontalHeader().sizeHint().height() + 14  # with room for a scroll bar
        grid.setFixedHeight(frame + shown * grid.verticalHeader().defaultSectionSize())

    def paste(self, grid: Grid) -> None:
        """Put the clipboard's cells in, from the cursor on."""
        top, left = (max(n, 0) for n in (grid.currentIndex().row(), grid.currentIndex().column()))
        try:
            cells = pasted_cells(QApplication.clipboard().text())
            if left + max(map(len, cells), default=0) > len(self.model.columns):
                raise InputError(None, "The copied cells have more columns than fit from here.")
        except InputError as error:
            self.mark(error.reason, [])
            return
        self.model.write(
            {
                (top + i, left + j): text
                for i, line in enumerate(cells)
                for j, text in enumerate(line)
            }
        )

    def _grid(self) -> Grid:
        grid = Grid(self.model, editable=True)
        grid.horizontalHeader().setSectionsClickable(True)
        grid.horizontalHeader().sectionClicked.connect(self.model.choose_unit)
        grid.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        here, keys = Qt.ShortcutContext.WidgetShortcut, QKeySequence.StandardKey
        QShortcut(keys.Paste, grid, lambda: self.paste(grid), context=here)
        QShortcut(keys.Delete, grid, lambda: self._clear(grid), context=here)
        return grid

    def _clear(self, grid: Grid) -> None:
        self.model.write(
            {(i.row(), i.column()): "" for i in grid.selectionModel().selectedIndexes()}
        )

    def _insert(self) -> None:
        rows, at = self.model.rows, max(self.grid.currentIndex().row(), 0)
        self.model.store([*rows[:at], {}, *rows[at:]])

    def _remove(self) -> None:
        rows = self.model.rows
        doomed = {i.row() for i in self.grid.selectionModel().selectedIndexes()} or {len(rows) - 1}
        self.model.store([cells for number, cells in enumerate(rows) if number not in doomed])

    def _enlarge(self) -> None:
        dialog = QDialog(self.window())
        dialog.setWindowTitle(self.spec.label)
        grid = self._grid()
        tools = row(button("Paste", lambda: self.paste(grid)), None, button("Close", dialog.accept))
        dialog.setLayout(column(grid, tools, margin=12))
        dialog.resize(860, 480)
        dialog.exec()
        dialog.deleteLater()
