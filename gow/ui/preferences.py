"""What the window remembers between runs."""

import json
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from gow.files.session_file import read_units, written_units
from gow.files.user_folder import user_folder
from gow.units.systems import UnitSystem

_MOST_RECENT = 8


class Preferences:
    """A damaged or unwritable file gives the defaults: no preference is worth an error."""

    def __init__(self) -> None:
        self._settings = QSettings(
            str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat
        )

    def text(self, key: str, default: str = "") -> str:
        value = self._settings.value(key)
        return value if isinstance(value, str) else default

    def data(self, key: str) -> QByteArray:
        value = self._settings.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def set(self, key: str, value: str | QByteArray) -> None:
        self._settings.setValue(key, value)
        self._settings.sync()

    @property
    def units(self) -> UnitSystem:
        """Those of the last session, for a new one."""
        try:
            return read_units(json.loads(self.text("units")))
        except ValueError:
            return UnitSystem()

    def set_units(self, units: UnitSystem) -> None:
        self.set("units", json.dumps(written_units(units)))

    @property
    def recent(self) -> list[Path]:
        return [Path(line) for line in self.text("recent").splitlines()]

    def add_recent(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.absolute(), *self.recent]))[:_MOST_RECENT]
        self.set("recent", "\n".join(map(str, paths)))
