"""Asking for a file, and for another try when it cannot be written."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMainWindow, QMessageBox, QWidget

from gow.files.disk import FileError
from gow.ui.preferences import Preferences


def ask(parent: QWidget, text: str, *answers: str, detail: str = "") -> str:
    """Show plain text and return the answer chosen. The first is the default, the last Escape."""
    box = QMessageBox(parent)
    box.setWindowTitle("GOW")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setDetailedText(detail)
    buttons = {box.addButton(a, QMessageBox.ButtonRole.ActionRole): a for a in answers or ("OK",)}
    first, last = next(iter(buttons)), next(reversed(buttons))
    box.setDefaultButton(first)
    box.setEscapeButton(last)
    box.exec()
    answer = buttons.get(box.clickedButton(), buttons[last])  # type: ignore[call-overload]
    box.deleteLater()
    return str(answer)


def announce(widget: QWidget, text: str) -> None:
    """Say in the status bar that something has been done."""
    if isinstance(window := widget.window(), QMainWindow):
        window.statusBar().showMessage(text, 8000)


def path_to_open(parent: QWidget, title: str, name_filter: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, _folder(), f"{name_filter};;All files (*)")
    return _remembered(Path(name)) if name else None


def path_to_save(parent: QWidget, title: str, stem: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` are descriptions by suffix; the path returned has one of the suffixes."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    suggestion = str(Path(_folder(), stem + next(iter(kinds))))
    name, chosen = QFileDialog.getSaveFileName(parent, title, suggestion, ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in kinds:
        path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
        question = f"{path.name} already exists. Replace it?"
        if path.exists() and ask(parent, question, "Replace", "Cancel") == "Cancel":
            return None
    return _remembered(path)


def write_with_prompt(
    parent: QWidget,
    title: str,
    stem: str,
    kinds: Mapping[str, str],
    write: Callable[[Path], object],
    path: Path | None = None,
) -> Path | None:
    """Write to the path, or to one that the user picks. None if the user gave up."""
    while path := path or path_to_save(parent, title, stem, kinds):
        try:
            write(path)
        except FileError as error:
            answer = ask(parent, str(error), "Try again", "Choose another name…", "Cancel")
            if answer == "Cancel":
                break
            path = path if answer == "Try again" else None
        else:
            announce(parent, f"Saved {path}")
            return path
    return None


def _folder() -> str:
    return Preferences().text("folder", str(Path.home()))


def _remembered(path: Path) -> Path:
    Preferences().set("folder", str(path.parent))
    return path
