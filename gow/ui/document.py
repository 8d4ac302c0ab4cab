"""The open session, with its file and its history of edits."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from gow.calculations.core.declaration import Calculation
from gow.calculations.core.when import Typed
from gow.calculations.session import Session

_HISTORY = 500


class Document(QObject):
    changed = Signal()
    fluids_edited = Signal(object)  # with the session as it was before

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.path: Path | None = None
        self._saved: Session | None = session
        self._undo: list[Session] = []
        self._redo: list[Session] = []
        self._typing_in: object = None

    @property
    def modified(self) -> bool:
        """Whether work would be lost. Another unit system or another plot is no work."""
        return self._saved is None or self.session.work() != self._saved.work()

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def start(self, session: Session, path: Path | None = None, *, saved: bool = True) -> None:
        self._undo, self._redo, self._typing_in = [], [], None
        self.session, self.path, self._saved = session, path, session if saved else None
        self.changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path, self._saved = path, self.session
        self.changed.emit()

    def edit(self, session: Session, typing_in: object = None) -> None:
        """Successive edits with the same `typing_in` are undone as one."""
        if session == self.session:
            return
        if typing_in is None or typing_in != self._typing_in:
            self._undo = [*self._undo[-_HISTORY:], self.session]
        self._redo, self._typing_in = [], typing_in
        self._become(session)

    def end_typing(self) -> None:
        self._typing_in = None

    def edit_page(
        self, calculation: Calculation, typing_in: object = None, **changes: object
    ) -> None:
        page = replace(self.session.page(calculation), **changes)  # type: ignore[arg-type]
        self.edit(self.session.with_page(calculation, page), typing_in)

    def note_view(self, calculation: Calculation, **changes: object) -> None:
        """Record on the page what a view has come to show by itself, which is no edit."""
        page = replace(self.session.page(calculation), **changes)  # type: ignore[arg-type]
        self.session = self.session.with_page(calculation, page)

    def edit_inputs(
        self, calculation: Calculation, changes: Typed, typing_in: object = None
    ) -> None:
        inputs = self.session.page(calculation).with_inputs(changes).inputs
        self.edit_page(calculation, typing_in, inputs=inputs)

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, source: list[Session], target: list[Session]) -> None:
        if source:
            target.append(self.session)
            self._typing_in = None
            self._become(source.pop())

    def _become(self, session: Session) -> None:
        before, self.session = self.session, session
        self.changed.emit()
        if session.fluids != before.fluids:
            self.fluids_edited.emit(before)
