"""File > New, Open, Save and Recent, and recovery, none of which drops unsaved work unasked."""

import datetime
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QWidget

from gow.calculations.session import Session
from gow.files.disk import FileError
from gow.files.fluid_store import store_changes, stored_fluids
from gow.files.session_file import load_session, save_session
from gow.ui.autosave import Autosave, abandoned_copies
from gow.ui.document import Document
from gow.ui.file_prompts import ask, path_to_open, write_with_prompt
from gow.ui.preferences import Preferences
from gow.ui.widgets import without_mnemonic


class SessionFiles(QObject):
    page_wanted = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        document.fluids_edited.connect(self._keep_fluids)
        self._start(Session(units=Preferences().units))

    @property
    def stem(self) -> str:
        return self._document.path.stem if self._document.path else "Untitled"

    def new(self) -> None:
        if self.may_drop():
            self._start(Session(units=self._document.session.units))

    def open(self, path: Path | None = None) -> None:
        path = path or path_to_open(self._window, "Open a session", "GOW sessions (*.gow)")
        # Read twice: saving the unsaved work may change the very file that is being opened.
        if path and self._load(path) and self.may_drop() and (session := self._load(path)):
            self._start(session, path)
            Preferences().add_recent(path)

    def open_example(self, path: Path) -> None:
        """As an untitled session, so that Save never writes into the installation."""
        if self.may_drop() and (session := self._load(path)):
            self._start(session)

    def recover(self, autosave: Autosave) -> None:
        """Offer the work of windows that did not close."""
        for copy in abandoned_copies():
            when = datetime.datetime.fromtimestamp(copy.path.stat().st_mtime)
            name = copy.origin.name if copy.origin else "an untitled session"
            question = (
                f"GOW did not close properly. Recover the work on {name} of {when:%Y-%m-%d %H:%M}?"
            )
            answer = ask(self._window, question, "Recover", "Discard", "Ask next time")
            if answer == "Recover" and (session := self._load(copy.path)):
                self._start(session, copy.origin, saved=False)
                copy.remove() if autosave.save() else copy.lock.unlock()
                return
            copy.remove() if answer == "Discard" else copy.lock.unlock()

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

    def _load(self, path: Path) -> Session | None:
        try:
            return load_session(path)
        except FileError as error:
            ask(self._window, str(error))
            return None

    def _start(self, session: Session, path: Path | None = None, *, saved: bool = True) -> None:
        """A session's own fluids win over the library's of the same name."""
        library = stored_fluids()
        self._borrowed = {
            name: fluid for name, fluid in library.items() if name not in session.fluids
        }
        self._document.start(
            replace(session, fluids=library | {**session.fluids}), path, saved=saved
        )
        if 0 < len(session.pages) < 5:  # a file of a few pages is about those
            self.page_wanted.emit(next(iter(session.pages)))

    def _save(self, path: Path | None) -> bool:
        session = self._document.session.with_every_page()
        # A file that is passed on should not carry the rest of the user's library with it.
        in_use = {page.fluid for page in session.pages.values()}
        own = {n: f for n, f in session.fluids.items() if n in in_use or f != self._borrowed.get(n)}
        write = partial(save_session, replace(session, fluids=own))
        kinds = {".gow": "GOW session"}
        path = write_with_prompt(self._window, "Save the session", self.stem, kinds, write, path)
        if path:
            self._document.mark_saved(path)
            Preferences().add_recent(path)
        return path is not None

    def _keep_fluids(self, before: Session) -> None:
        try:
            store_changes(before.fluids, self._document.session.fluids)
        except FileError as error:
            ask(self._window, f"The fluids are in this session, but not in your library. {error}")
