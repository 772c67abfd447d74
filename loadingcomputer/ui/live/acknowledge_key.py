"""Makes F9 acknowledge alarms in every dialog.

A dialog keeps the main window's shortcuts from working, and an alarm must not wait for it to close.
"""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QWidget

_NAME = "acknowledge"


class AcknowledgeKey(QObject):
    """Adds the F9 shortcut to dialogs and popups as they take the keyboard."""

    def __init__(self, parent: QObject, acknowledge: Callable[[], None]) -> None:
        super().__init__(parent)
        self._acknowledge = acknowledge

    def follow_the_focus(self) -> None:
        """Gives the key to the dialog, menu or drop-down list that has the keyboard, if it lacks it."""
        popup = QApplication.activePopupWidget()
        for window in (QApplication.activeWindow(), QApplication.activeModalWidget(), popup):
            if window and (isinstance(window, QDialog) or window is popup) and not _has_the_key(window):
                key = QShortcut(QKeySequence("F9"), window)
                key.setObjectName(_NAME)
                key.activated.connect(self._press)

    def _press(self) -> None:
        self._acknowledge()


def _has_the_key(window: QWidget) -> bool:
    in_its_menu = any(action.shortcut() == QKeySequence("F9") for action in window.actions())
    return in_its_menu or any(each.objectName() == _NAME for each in window.children())
