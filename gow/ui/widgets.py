"""Small widgets and layouts that the whole window shares."""

import html
import itertools
from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QVBoxLayout,
    QWidget,
)

Item = QWidget | QLayout | None  # None is a stretch
_CHOOSER_MARGINS = 32  # padding and arrow, as style.qss sets them


def label(text: str = "", style: str = "", *, wrap: bool = False) -> QLabel:
    """A label that never takes its text for markup. `style` is a name in style.qss."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setObjectName(style)
    widget.setWordWrap(wrap)
    widget.setIndent(0)
    return widget


def button(text: str, action: Callable[[], object], style: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setObjectName(style)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: action())
    return widget


def tooltip(*paragraphs: str) -> str:
    """Text for a tooltip, which then wraps and shows no markup."""
    return "".join(f"<p>{html.escape(text)}</p>" for text in paragraphs if text)


def without_mnemonic(text: str) -> str:
    return text.replace("&", "&&")


def set_state(widget: QWidget, state: str) -> None:
    """Mark a widget as 'error', 'notice' or neither, for the style sheet."""
    if (widget.property("state") or "") != state:
        widget.setProperty("state", state)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def chain_focus(start: QWidget, widgets: Iterable[QWidget]) -> None:
    """Make Tab go from the first widget through the others and what they hold, in this order."""
    stops = [
        stop
        for widget in widgets
        for stop in (widget, *widget.findChildren(QWidget))
        if stop.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not stop.focusProxy()
        and stop.window() is start.window()
    ]
    for first, second in itertools.pairwise(stops):
        QWidget.setTabOrder(first, second)


def row(*items: Item, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, spacing, margin)


def column(*items: Item, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, spacing, margin)


def _filled(layout: QBoxLayout, items: tuple[Item, ...], spacing: int, margin: int) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)
    return layout


class Chooser(QComboBox):
    """A drop-down list of labels by key. `picked` is emitted only for the user's own choice."""

    picked = Signal(str)

    def __init__(self, name: str, options: Mapping[str, str] | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.setMaxVisibleItems(22)
        self._options: list[tuple[str, str]] = []
        self.offer(options or {})
        self.activated.connect(lambda: self.picked.emit(self.key))

    @property
    def key(self) -> str:
        return str(self.currentData() or "")

    def offer(self, options: Mapping[str, str], current: str | None = None) -> None:
        if list(options.items()) != self._options:
            self._options = list(options.items())
            self.clear()
            for key, text in self._options:
                self.addItem(text, key)
        if current is not None:
            self.setCurrentIndex(self.findData(current))

    def paintEvent(self, event: QPaintEvent) -> None:
        """As Qt paints it, but ending a text that does not fit with an ellipsis."""
        painter, option = QStylePainter(self), QStyleOptionComboBox()
        self.initStyleOption(option)
        text = self.currentText() if self.currentIndex() >= 0 else self.placeholderText()
        room = self.width() - _CHOOSER_MARGINS
        option.currentText = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the form must not change a method


class _Veil(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(16_000, 16_000)  # clipped to the parent, whatever size that takes

    def paintEvent(self, event: QPaintEvent) -> None:
        color = self.palette().window().color()
        color.setAlpha(175)
        QPainter(self).fillRect(event.rect(), color)


def fade(widget: QWidget, faded: bool) -> None:
    """Dim a widget, which stays usable."""
    veil = widget.findChild(_Veil, options=Qt.FindChildOption.FindDirectChildrenOnly)
    if faded:
        veil = veil or _Veil(widget)
        veil.raise_()
    if veil:
        veil.setVisible(faded)
