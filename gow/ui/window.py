"""The main window."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMainWindow, QStackedLayout, QWidget

from gow.calculations.catalog import TABS
from gow.calculations.fluids.library import STANDARD_FLUIDS
from gow.calculations.session import Session
from gow.ui.document import Document
from gow.ui.exporting import export_page
from gow.ui.header import Header
from gow.ui.menus import build_menus
from gow.ui.page import CalculationPage
from gow.ui.session_files import SessionFiles
from gow.ui.tab import TabWidget
from gow.ui.widgets import column, label
from gow.units.kinds import PRESSURE


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document(Session(STANDARD_FLUIDS))
        self.files = SessionFiles(self, self.document)
        self.header = Header(self.document)
        self._tabs: dict[int, TabWidget] = {}
        self._stack = QStackedLayout()
        self._atmosphere = label(style="muted")
        body = QWidget()
        body.setLayout(column(self.header, self._stack, spacing=0))
        self.setCentralWidget(body)
        self.statusBar().addPermanentWidget(self._atmosphere)
        self.resize(self.screen().availableSize().boundedTo(QSize(1340, 780)))
        build_menus(self)

        self.header.tabs.currentChanged.connect(self._show_tab)
        self.header.export.clicked.connect(self.export_page)
        self.document.changed.connect(self._refresh)
        self._show_tab(0)

    @property
    def tab(self) -> TabWidget:
        return self._tabs[self.header.tabs.currentIndex()]

    @property
    def page(self) -> CalculationPage:
        return self.tab.page

    def open_page(self, name: str) -> None:
        """Go to a calculation, on this tab if it is here."""
        if self.tab.open(name):
            return
        for number, tab in enumerate(TABS):
            if any(calculation.name == name for calculation in tab.pages()):
                self.header.tabs.setCurrentIndex(number)
                self.tab.open(name)
                return

    def export_page(self) -> None:
        export_page(self, self.document.session, self.page.calculation)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_drop())
        if event.isAccepted():
            for tab in self._tabs.values():
                for page in tab.pages.values():
                    page.stop()

    def _show_tab(self, number: int) -> None:
        if number not in self._tabs:
            tab = self._tabs[number] = TabWidget(self.document, TABS[number])
            tab.page_changed.connect(self._refresh)
            tab.page_wanted.connect(self.open_page)
            self._stack.addWidget(tab)
        self._stack.setCurrentWidget(self._tabs[number])
        self._refresh()

    def _refresh(self) -> None:
        calculation = self.page.calculation
        display = self.document.session.display(calculation)
        self.header.refresh(calculation)
        air = display.absolute.text(display.conditions.atmospheric_pressure, PRESSURE, digits=6)
        self._atmosphere.setText(f"Gauge pressures are over {air}")
        self.setWindowTitle(f"{self.files.stem}[*] \N{EN DASH} GOW")
        self.setWindowModified(self.document.modified)
