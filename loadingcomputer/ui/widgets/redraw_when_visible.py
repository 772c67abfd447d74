"""Redrawing a view only while it can be seen."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, SignalInstance
from PySide6.QtWidgets import QWidget


class RedrawWhenVisible(QObject):
    """Calls `redraw` on each of the signals while the view is on show, and once as it comes on show."""

    def __init__(self, view: QWidget, redraw: Callable[[], None], *signals: SignalInstance) -> None:
        super().__init__(view)
        self._view, self._redraw = view, redraw
        view.installEventFilter(self)
        for signal in signals:
            signal.connect(self._redraw_if_visible)

    def eventFilter(self, view: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._redraw()
        return False

    def _redraw_if_visible(self) -> None:
        if self._view.isVisible():
            self._redraw()
