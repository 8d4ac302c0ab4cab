"""File > New, Open, Save and Recent, none of which drops unsaved work unasked."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from gow.calculations.fluids.library import STANDARD_FLUIDS
from gow.calculations.session import Session
from gow.files.disk import FileError
from gow.files.session_file import load_session, save_session
from gow.ui.document import Document
from gow.ui.file_prompts import ask, path_to_open, write_with_prompt
from gow.ui.preferences import Preferences
from gow.ui.widgets import without_mnemonic


class SessionFiles:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    @property
    def stem(self) -> str:
        return self._document.path.stem if self._document.path else "Untitled"

    def new(self) -> None:
        if self.may_drop():
            session = self._document.session
            self._document.start(Session(STANDARD_FLUIDS, units=session.units))

    def open(self, path: Path | None = None) -> None:
        path = path or path_to_open(self._window, "Open a session", "GOW sessions (*.gow)")
        if path is None:
            return
        try:
            session = load_session(path)
        except FileError as error:
            ask(self._window, str(error))
            return
        if self.may_drop():
            self._document.start(
                replace(session, fluids=STANDARD_FLUIDS | {**session.fluids}), path
            )
            Preferences().add_recent(path)

    def save(self) -> bool:
        return self._save(self._document.path)

    def save_as(self) -> bool:
        return self._save(None)

    def may_drop(self) -> bool:
        if not self._document.modified:
            return True
        answer = ask(self._window, f"Save the changes to {self.stem}?", "Save", "Discard", "Cancel")
        return answer == "Discard" or (answer == "Save" and self.save())

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in Preferences().recent:
            menu.addAction(without_mnemonic(str(path)), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("No sessions yet").setEnabled(False)

    def _save(self, path: Path | None) -> bool:
        write = partial(save_session, self._document.session.with_every_page())
        kinds = {".gow": "GOW session"}
        path = write_with_prompt(self._window, "Save the session", self.stem, kinds, write, path)
        if path:
            self._document.mark_saved(path)
            Preferences().add_recent(path)
        return path is not None
