"""A page's inputs, grouped, showing only what applies."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QPushButton, QScrollArea, QWidget

from gow.calculations.core.composition import Composition
from gow.calculations.core.errors import InputError, Notice
from gow.calculations.core.inputs import Choice, Flag, Input, Quantity
from gow.calculations.core.result import Result
from gow.calculations.core.rows import Rows
from gow.calculations.fluids.library import FLUID_INPUTS
from gow.ui.form.field import Field, PageLink
from gow.ui.form.fields import ChoiceField, FlagField, QuantityField, TextField
from gow.ui.form.fluid_field import FluidField
from gow.ui.form.rows_field import RowsField
from gow.ui.widgets import column, label


def _field_for(spec: Input, link: PageLink) -> Field:
    if isinstance(spec, Quantity):
        return QuantityField(spec, link)
    if isinstance(spec, Choice):
        return ChoiceField(spec, link)
    if isinstance(spec, Flag):
        return FlagField(spec, link)
    if isinstance(spec, Rows):
        return RowsField(spec, link)
    return FluidField(spec, link) if isinstance(spec, Composition) else TextField(spec, link)


class Form(QScrollArea):
    def __init__(self, link: PageLink) -> None:
        super().__init__()
        self._link = link
        calculation = link.calculation
        self.fields = {spec.name: _field_for(spec, link) for spec in calculation.inputs}
        self.more = QPushButton()
        self.more.setObjectName("fold")
        self.more.setCheckable(True)
        self.more.toggled.connect(self.refresh)
        self._sections: list[tuple[QLabel, list[Field]]] = []
        self._in_fluid: set[str] = set()

        body = QWidget()
        layout = column(
            label(calculation.title, "title"),
            label(calculation.summary, "muted", wrap=True),
            spacing=4,
        )
        body.setLayout(layout)
        layout.setContentsMargins(16, 12, 12, 12)
        for advanced in (False, True):
            if advanced:
                layout.addWidget(self.more)
            fields = [field for field in self.fields.values() if field.spec.advanced == advanced]
            for group in dict.fromkeys(field.spec.group for field in fields):
                members = [field for field in fields if field.spec.group == group]
                self._sections.append((label(group, "section"), members))
                for widget in (self._sections[-1][0], *members):
                    layout.addWidget(widget)
        layout.addStretch(1)
        self.setObjectName("form")
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("n" * 46))

    def refresh(self) -> None:
        link = self._link
        inputs, display = link.page.inputs, link.display
        named = link.document.session.fluid_in_use(link.calculation)
        self._in_fluid = set(FLUID_INPUTS if named else ()) - {"composition"}
        applying = [s for s in link.calculation.visible(inputs) if s.name not in self._in_fluid]
        unfolded = self.more.isChecked()
        shown = {spec.name for spec in applying if unfolded or not spec.advanced}
        for heading, members in self._sections:
            heading.setVisible(any(field.spec.name in shown for field in members))
            for field in members:
                field.setVisible(field.spec.name in shown)
                if field.spec.name in shown:
                    field.refresh(inputs.get(field.spec.name), display)

        # A folded input that has been set must not go unseen.
        changed = sum(s.advanced and inputs.get(s.name, s.default) != s.default for s in applying)
        self.more.setVisible(any(spec.advanced for spec in applying))
        self.more.setText(
            f"{'▾' if unfolded else '▸'} More options" + f" ({changed} set)" * bool(changed)
        )

    def show_result(self, result: Result, notices: Sequence[Notice]) -> None:
        for field in self.fields.values():
            field.mark("", [n.message for n in notices if self._field(n.input) is field])
            field.show_result(result)

    def show_error(self, error: InputError) -> None:
        at_fault = self._field(error.input)
        if at_fault and at_fault.spec.advanced:
            self.more.setChecked(True)
        for field in self.fields.values():
            field.mark(error.reason if field is at_fault else "", [])

    def go_to(self, name: str) -> None:
        if field := self._field(name):
            if field.spec.advanced:
                self.more.setChecked(True)
            field.setFocus()
            self.ensureWidgetVisible(field)

    def _field(self, name: str | None) -> Field | None:
        """An input that a named fluid supplies is answered for by the fluid's field."""
        return self.fields.get("composition" if name in self._in_fluid else name or "")
