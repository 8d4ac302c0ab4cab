"""A flow diagram of vessels in a row, with its numbers."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from gow.calculations.core.plots import FlowDiagram, Reading
from gow.ui.theme import colors
from gow.units.display import Display

_CENTERED = Qt.AlignmentFlag.AlignCenter


class DiagramView(QWidget):
    """Drawn at its natural size, and scaled down where the widget is smaller than that."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Flow diagram")
        self._diagram = FlowDiagram([], [])
        self._display = Display()

    def show_diagram(self, diagram: FlowDiagram, display: Display) -> None:
        self._diagram, self._display = diagram, display
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, theme, vessels = QPainter(self), colors(), self._diagram.vessels
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), QColor(theme.surface))
        line = self.fontMetrics().height()
        pitch, box = 8.6 * line, 6.6 * line
        width, height = pitch * len(vessels) + 2 * line, 20.0 * line
        scale = min(1.0, self.width() / width, self.height() / height)
        painter.translate((self.width() - scale * width) / 2, (self.height() - scale * height) / 2)
        painter.scale(scale, scale)
        bold = QFont(self.font())
        bold.setBold(True)

        for number, vessel in enumerate(vessels):
            body = QRectF(2 * line + number * pitch, 7 * line, box, 5 * line)
            middle, top = body.center().x(), body.top()
            _arrow(painter, body.left() - 2 * line, body.center().y(), 2 * line, 0, theme.curves[1])
            _arrow(painter, middle, top, 0, -2 * line, theme.curves[2])
            painter.setPen(QPen(QColor(theme.accent), 1.5))
            painter.setBrush(QColor(theme.tint))
            painter.drawRoundedRect(body, line, line)
            painter.setPen(QColor(theme.text))
            painter.setFont(bold)
            painter.drawText(body.adjusted(0, 0, 0, -3 * line), _CENTERED, vessel.title)
            painter.setFont(self.font())
            painter.drawText(
                body.adjusted(0, 1.2 * line, 0, 0), _CENTERED, self._text(vessel.inside)
            )
            above = QRectF(middle - pitch / 2, 0, pitch, top - 2.2 * line)
            flags = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(above, flags, self._text(vessel.overhead))
            if vessel is vessels[-1]:
                _arrow(painter, middle, body.bottom(), 0, 2 * line, theme.curves[1])
                painter.setPen(QColor(theme.text))
                below = QRectF(above.left(), body.bottom() + 2.2 * line, pitch, 5.5 * line)
                painter.drawText(
                    below, Qt.AlignmentFlag.AlignHCenter, self._text(self._diagram.product)
                )

    def _text(self, readings: Sequence[Reading]) -> str:
        return "\n".join(
            f"{r.label} {self._display.text(r.value, r.kind)}".strip() for r in readings
        )


def _arrow(painter: QPainter, x: float, y: float, dx: float, dy: float, color: str) -> None:
    tip = QPointF(x + dx, y + dy)
    back, side = QPointF(dx, dy) * -0.28, QPointF(dy, -dx) * 0.14
    painter.setPen(QPen(QColor(color), 2))
    painter.drawLine(QPointF(x, y), tip + back)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(color))
    painter.drawPolygon(QPolygonF([tip, tip + back + side, tip + back - side]))
