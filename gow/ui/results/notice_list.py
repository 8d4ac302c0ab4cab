"""Notices under the results, each leading to its input."""

import html
from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLabel, QScrollArea

from gow.calculations.core.errors import Notice
from gow.ui.widgets import set_state

_MOST_LINES = 5


class NoticeList(QScrollArea):
    input_picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.notices: Sequence[Notice] = []
        self._text = QLabel()
        self._text.setObjectName("notice")
        self._text.setWordWrap(True)
        self._text.setTextFormat(Qt.TextFormat.RichText)
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self._text.setContentsMargins(10, 5, 10, 5)
        self._text.linkActivated.connect(self.input_picked)
        self.setObjectName("notices")
        self.setWidget(self._text)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.hide()

    def show_notices(
        self, notices: Sequence[Notice], labels: Mapping[str, str], *, error: bool = False
    ) -> None:
        self.notices = notices
        lines = []
        for notice in notices:
            name = labels.get(notice.input or "")
            link = f' <a href="{notice.input}">{html.escape(name)}</a>' if name else ""
            lines.append(
                f"<tr><td><b>!</b>&nbsp;&nbsp;</td><td>{html.escape(notice.message)}{link}</td></tr>"
            )
        self._text.setText(f"<table cellpadding='1' cellspacing='0'>{''.join(lines)}</table>")
        set_state(self, "error" if error else "")
        self.setVisible(bool(notices))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        tallest = _MOST_LINES * (self.fontMetrics().height() + 2) + 10
        self.setFixedHeight(min(self._text.heightForWidth(self.width() - 14), tallest) + 2)
