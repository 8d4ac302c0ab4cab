"""Waiting for long work behind a progress dialog."""

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from gow.calculations.core.errors import CancelledError
from gow.ui.worker import Runner

_T = TypeVar("_T")


def wait_for(parent: QWidget, text: str, work: Callable[[], _T]) -> _T:
    """Return or raise as the work does on the worker thread. Cancel raises CancelledError."""
    dialog = QProgressDialog(text, "Cancel", 0, 100, parent)
    dialog.setWindowTitle("GOW")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setAutoReset(False)
    bar = QProgressBar(textVisible=False)
    dialog.setBar(bar)
    runner, loop = Runner(dialog), QEventLoop()
    outcome: dict[str, Any] = {}

    def end(key: str, value: object) -> None:
        outcome.setdefault(key, value)
        loop.quit()

    runner.progressed.connect(lambda done: bar.setValue(int(100 * done)))
    dialog.canceled.connect(loop.quit)
    runner.start(work, lambda value: end("value", value), lambda error: end("error", error))
    dialog.show()
    loop.exec()
    runner.cancel()
    dialog.reset()
    dialog.deleteLater()
    if "value" not in outcome:
        raise outcome.get("error") or CancelledError()
    result: _T = outcome["value"]
    return result
