"""A view with one handle, which the mouse and the arrow keys move."""

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from loadingcomputer.drawing.operations.polar import Polar
from loadingcomputer.drawing.theme import theme
from loadingcomputer.ui.operations.limits_view import LimitsView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible
from loadingcomputer.ui.widgets.undo import gesture

KEY_STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class HandleView(LimitsView):
    """The base of the views in which the wire or the hook is dragged."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document)
        self._grabbed: QPointF | None = None
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        RedrawWhenVisible(self, self.redraw, document.edited)  # the handle follows the pointer at once

    @property
    def polar(self) -> Polar:
        raise NotImplementedError

    @property
    def handle(self) -> QPointF | None:
        raise NotImplementedError

    def drag_to(self, bearing: float, distance: float) -> None:
        raise NotImplementedError

    def step(self, right: int, down: int) -> None:
        raise NotImplementedError

    def _is_on_handle(self, point: QPointF) -> bool:
        handle = self.handle
        return handle is not None and QLineF(point, handle).length() < theme.em(1.6)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Starts a drag, but only on the handle: a stray click must not change the load."""
        if (handle := self.handle) is not None and self._is_on_handle(event.position()):
            self._grabbed = handle - event.position()
            gesture.begin(self)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        near = self._grabbed is not None or self._is_on_handle(event.position())
        self.setCursor(Qt.CursorShape.OpenHandCursor if near else Qt.CursorShape.ArrowCursor)
        if self._grabbed is not None:
            self.drag_to(*self.polar.place_of(event.position() + self._grabbed))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed = None
        gesture.end(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in KEY_STEPS:
            self.step(*KEY_STEPS[event.key()])
        else:
            super().keyPressEvent(event)
