"""The Settings menu."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.text import tr
from loadingcomputer.text.language import LANGUAGES
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.widgets.entry import finish_typing

_KEYS = {"day": "F5", "dusk": "F6", "night": "F7"}


class SettingsMenu(QMenu):
    """The menu for the colours, the text size, the unit of force and the language."""

    changed = Signal()

    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        super().__init__(tr("&Settings"), window)
        self._preferences = preferences
        self.choices: dict[tuple[str, str], QAction] = {}
        self._add(self, "theme", {"day": tr("Day"), "dusk": tr("Dusk"), "night": tr("Night")})
        self.addSeparator()
        sizes = {"small": tr("Small"), "normal": tr("Normal"), "large": tr("Large"), "largest": tr("Largest")}
        self._add(self.addMenu(tr("&Text size")), "text_size", sizes)
        self._add(self.addMenu(tr("&Forces in")), "forces", {"t": tr("Tonnes"), "kN": tr("Kilonewtons")})
        # The title is in both languages, so that a reader of either can find it.
        self._add(self.addMenu("&Language · Язык"), "language", LANGUAGES)

    def _add(self, menu: QMenu, key: str, labels: dict[str, str]) -> None:
        group = QActionGroup(menu)
        for value, label in labels.items():
            action = menu.addAction(label, QKeySequence(_KEYS.get(value, "")), partial(self._choose, key, value))
            action.setCheckable(True)
            action.setChecked(value == self._preferences.choice(key))
            self.choices[key, value] = group.addAction(action)

    def _choose(self, key: str, value: str) -> None:
        finish_typing()
        if value != self._preferences.choice(key):
            self._preferences.keep(key, value)
            self.changed.emit()
