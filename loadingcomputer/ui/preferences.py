"""How the user likes the window. Losing this file loses no work, so a fault in it only brings back the defaults."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QLocale, QSettings

from loadingcomputer.drawing.colours import THEMES
from loadingcomputer.text.language import FORCE_UNITS, LANGUAGES

_MOST_RECENT = 8
TEXT_SIZES = {"small": 0.9, "normal": 1.0, "large": 1.15, "largest": 1.3}


class Preferences:
    """The settings in preferences.ini in `folder`."""

    def __init__(self, folder: Path) -> None:
        self._file = QSettings(str(folder / "preferences.ini"), QSettings.Format.IniFormat)
        system_language = QLocale.system().name()[:2]
        # Each one's choices, and its default.
        self._choices = {
            "theme": (tuple(THEMES), "day"),
            "text_size": (tuple(TEXT_SIZES), "normal"),
            "language": (tuple(LANGUAGES), system_language if system_language in LANGUAGES else "en"),
            "forces": (FORCE_UNITS, "t"),
        }

    def choice(self, key: str) -> str:
        """The stored theme, text size, language or unit of force; or its default if that is not a valid choice."""
        choices, default = self._choices[key]
        return chosen if (chosen := self.text(key)) in choices else default

    def text(self, key: str) -> str:
        """The text stored under `key`, or ""."""
        value = self._file.value(key)
        return value if isinstance(value, str) else ""

    @property
    def recent_ships(self) -> list[Path]:
        """The folders of the user's own ships, the last opened first."""
        return [Path(line) for line in self.text("recent_ships").splitlines()]

    def note_ship(self, folder: Path) -> None:
        recent = dict.fromkeys(map(str, (folder, *self.recent_ships)))
        self.keep("recent_ships", "\n".join(list(recent)[:_MOST_RECENT]))

    def state(self, key: str) -> QByteArray:
        """The bytes stored under `key`, such as a window's geometry. Empty if there are none."""
        value = self._file.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def keep(self, key: str, value: str | QByteArray) -> None:
        """Stores a value. It reaches the disk later, or at once with `write`."""
        self._file.setValue(key, value)

    def write(self) -> None:
        self._file.sync()
