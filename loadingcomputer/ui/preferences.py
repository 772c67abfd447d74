"""How the user likes the window. Losing this file loses no work, so a fault in it only brings back the defaults."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QLocale, QSettings

from loadingcomputer.drawing.colours import THEMES
from loadingcomputer.text.language import FORCE_UNITS, LANGUAGES

TEXT_SIZES = {"small": 0.9, "normal": 1.0, "large": 1.15, "largest": 1.3}


class Preferences:
    def __init__(self, folder: Path) -> None:
        self._file = QSettings(str(folder / "preferences.ini"), QSettings.Format.IniFormat)
        spoken = QLocale.system().name()[:2]
        # Each one's choices, and its default.
        self._choices = {
            "theme": (tuple(THEMES), "day"),
            "text_size": (tuple(TEXT_SIZES), "normal"),
            "language": (tuple(LANGUAGES), spoken if spoken in LANGUAGES else "en"),
            "forces": (FORCE_UNITS, "t"),
        }

    def choice(self, key: str) -> str:
        choices, default = self._choices[key]
        return chosen if (chosen := self.text(key)) in choices else default

    def text(self, key: str) -> str:
        value = self._file.value(key)
        return value if isinstance(value, str) else ""

    def state(self, key: str) -> QByteArray:
        value = self._file.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def keep(self, key: str, value: str | QByteArray) -> None:
        self._file.setValue(key, value)

    def write(self) -> None:
        self._file.sync()
