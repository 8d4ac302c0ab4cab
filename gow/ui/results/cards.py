"""The few results that the page is about, set large."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from gow.calculations.core.report import Line
from gow.ui.widgets import column, label, row, tooltip
from gow.units.display import pretty

MOST_CARDS = 4


class Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.caption, self.unit = label(style="muted"), label(style="muted")
        self.caption.setMinimumWidth(1)  # a label may be cut short, but never a number
        self.figure = label(style="figure")
        self.figure.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
        self.unit.setContentsMargins(0, 0, 0, 3)
        layout = column(self.caption, row(self.figure, self.unit, None, spacing=5), spacing=0)
        layout.setContentsMargins(12, 8, 8, 8)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_line(self, line: Line) -> None:
        self.caption.setText(line.label)
        self.figure.setText(line.text)
        self.unit.setText(pretty(line.unit))
        self.setToolTip(tooltip(line.label, line.remark))


class Cards(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.cards = [Card() for _ in range(MOST_CARDS)]
        layout = row(spacing=8)
        for card in self.cards:
            layout.addWidget(card, 1)
        self.setLayout(layout)

    def show_lines(self, lines: Sequence[Line]) -> None:
        for number, card in enumerate(self.cards):
            card.setVisible(number < len(lines))
            if number < len(lines):
                card.show_line(lines[number])
