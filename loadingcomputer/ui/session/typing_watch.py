"""Notices a figure that is typed but not yet entered, which the results on screen do not include."""

import shiboken6
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from loadingcomputer.ui.session.document import Document


class TypingWatch(QObject):
    """Tells the document while a field of the window holds text that is not yet entered."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._follow)

    def _follow(self, _: QWidget | None, focused: QWidget | None) -> None:
        if isinstance(focused, QLineEdit) and focused.window() is self._window and not focused.property("watched"):
            focused.setProperty("watched", True)
            for signal in (focused.textChanged, focused.editingFinished):
                signal.connect(self._look)
        self._look()

    def _look(self) -> None:
        # The focus also moves as the window is closed or destroyed.
        if shiboken6.isValid(self._window) and self._window.isVisible():
            editor = self._window.focusWidget()
            self._document.set_typing(isinstance(editor, QLineEdit) and editor.isModified())
