"""One of the window's tabs: a list of its pages, and the page that is open."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedLayout, QWidget

from gow.calculations.catalog import Tab
from gow.ui.document import Document
from gow.ui.page import CalculationPage
from gow.ui.widgets import row

_USUAL_TITLE = "Bottom-hole pressure"  # keeps the list as wide from tab to tab


class TabWidget(QWidget):
    """Builds each page when it is first opened."""

    page_changed = Signal()
    page_wanted = Signal(str)

    def __init__(self, document: Document, tab: Tab, first: str = "") -> None:
        super().__init__()
        self._document = document
        self.calculations = list(tab.pages())
        self.pages: dict[str, CalculationPage] = {}
        self._stack = QStackedLayout()
        self.list = QListWidget()
        self.list.setObjectName("pages")
        self.list.setAccessibleName("Pages")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        measure = self.fontMetrics().horizontalAdvance
        titles = [_USUAL_TITLE, *(calculation.title for calculation in self.calculations)]
        self.list.setFixedWidth(max(map(measure, titles)) + 40)
        for calculation in self.calculations:
            item = QListWidgetItem(calculation.title, self.list)
            item.setSizeHint(QSize(0, 2 * self.fontMetrics().height()))
        self.list.currentRowChanged.connect(self._show)
        self.setLayout(row(self.list, self._stack, spacing=0))
        if not self.open(first):
            self.list.setCurrentRow(0)

    @property
    def page(self) -> CalculationPage:
        return self.pages[self.calculations[self.list.currentRow()].name]

    def open(self, name: str) -> bool:
        names = [calculation.name for calculation in self.calculations]
        if name in names:
            self.list.setCurrentRow(names.index(name))
        return name in names

    def _show(self, number: int) -> None:
        calculation = self.calculations[number]
        if calculation.name not in self.pages:
            page = self.pages[calculation.name] = CalculationPage(self._document, calculation)
            page.page_wanted.connect(self.page_wanted)
            self._stack.addWidget(page)
        self._stack.setCurrentWidget(self.pages[calculation.name])
        self.page_changed.emit()
