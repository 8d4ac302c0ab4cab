"""Asking the user what a table leaves open."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from gow.calculations.core.errors import CancelledError
from gow.files.tables.sheet import AmbiguityError, Reading
from gow.ui.file_prompts import ask

_T = TypeVar("_T")


def with_questions(
    parent: QWidget, reading: Reading, work: Callable[[Reading], _T]
) -> tuple[_T, Reading]:
    """Try the work again after each answer. Returns its result, and the reading that gave it."""
    while True:
        try:
            return work(reading), reading
        except AmbiguityError as question:
            if not question.answers:
                raise
            keys = {text: key for key, text in question.answers.items()}
            answer = ask(parent, str(question), *keys, "Cancel")
            if answer not in keys:
                raise CancelledError from None
            reading = with_setting(reading, question.setting, keys[answer])


def with_setting(reading: Reading, setting: str, key: str) -> Reading:
    """An empty key leaves the setting to the table."""
    change: dict[str, Any] = {setting: key or None}
    return replace(reading, **change)
