"""A table's columns, each with what it is used for and its unit."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QScrollArea, QWidget

from gow.calculations.core.inputs import Quantity
from gow.files.batch.columns import Targets, Use
from gow.files.tables.headings import Heading
from gow.ui.widgets import Chooser, label, set_state, tooltip

_SHARES = ("mol %", "mole fraction", "wt %", "ppm")
_HEADING_WIDTH = 150


class _UnitBox(Chooser):
    """Takes any unit, and offers the usual ones."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setEditable(True)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]  # it would turn MPa into mPa


class ColumnRow:
    def __init__(self, heading: Heading, use: Use, targets: Targets, grid: QGridLayout) -> None:
        self._targets = targets
        self._uses = {f"{each.role}:{each.name}": each for each in targets.labels}
        self.caption = label()
        metrics = self.caption.fontMetrics()
        name = " ".join(str(heading).split())
        self.caption.setText(metrics.elidedText(name, Qt.TextElideMode.ElideRight, _HEADING_WIDTH))
        self.caption.setToolTip(tooltip(name))
        self.purpose = Chooser(f"Use of {name}")
        self.purpose.setPlaceholderText("Choose…")
        options = {key: targets.labels[each] for key, each in self._uses.items()}
        self.purpose.offer(options, f"{use.role}:{use.name}")
        self.unit = _UnitBox(f"Unit of {name}")
        line = grid.rowCount()
        for place, widget in enumerate((self.caption, self.purpose, self.unit)):
            grid.addWidget(widget, line, place)
        self._offer_units(use.unit)
        self.purpose.picked.connect(lambda: self._offer_units(heading.unit))

    @property
    def use(self) -> Use:
        use = self._uses.get(self.purpose.key, Use("open"))
        return replace(use, unit=self.unit.currentText().strip() if self.unit.isEnabled() else "")

    def mark(self, faulty: bool) -> None:
        about_unit = self.unit.isEnabled()
        set_state(self.unit, "error" if faulty and about_unit else "")
        set_state(self.purpose, "error" if faulty and not about_unit else "")

    def _offer_units(self, current: str) -> None:
        spec = self._targets.spec(self.use)
        menu = spec.kind.menu if isinstance(spec, Quantity) else ()
        units = [*filter(None, _SHARES if self.use.role == "component" else menu)]
        self.unit.offer({unit: unit for unit in units})
        self.unit.setEnabled(bool(units or (menu and current)))
        self.unit.setVisible(self.unit.isEnabled())
        self.unit.setEditText(current if self.unit.isEnabled() else "")


class ColumnMap(QScrollArea):
    changed = Signal()

    def __init__(self, targets: Targets) -> None:
        super().__init__()
        self._targets = targets
        self.rows: list[ColumnRow] = []
        self.setObjectName("form")
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.load([], [])

    @property
    def uses(self) -> list[Use]:
        return [row.use for row in self.rows]

    def load(self, headings: Sequence[Heading], uses: Sequence[Use]) -> None:
        content = QWidget()
        grid = QGridLayout(content)
        grid.setVerticalSpacing(4)
        for place, title in enumerate(("Column", "Use as", "Unit")):
            grid.addWidget(label(title, "muted"), 0, place)
        self.rows = [
            ColumnRow(*pair, self._targets, grid) for pair in zip(headings, uses, strict=True)
        ]
        for row in self.rows:
            row.purpose.picked.connect(self.changed)
            row.unit.editTextChanged.connect(self.changed)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(len(self.rows) + 1, 1)
        self.setWidget(content)

    def mark(self, faulty: set[int]) -> None:
        for number, row in enumerate(self.rows):
            row.mark(number in faulty)
