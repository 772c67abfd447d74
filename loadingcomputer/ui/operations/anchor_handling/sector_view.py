"""The sectors, with a wire that can be dragged."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from loadingcomputer.drawing.lettering import draw_notice
from loadingcomputer.drawing.operations.polar import Polar
from loadingcomputer.drawing.operations.sectors import SectorPicture, rim_of
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import step_of
from loadingcomputer.ui.operations.anchor_handling.wire_view import WireView
from loadingcomputer.ui.operations.dragging import HandleView
from loadingcomputer.ui.session.document import Document

_KEY_TENSION = 5


class SectorView(HandleView, WireView):
    """The sector diagram, in which dragging the wire sets its angle and tension."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Sectors. The arrow keys move the wire."))
        self._rim = rim_of(self.gear)

    @property
    def _picture(self) -> SectorPicture:
        document = self.document
        return SectorPicture(
            document.ship, self.gear, self.size().toSizeF(), self.diagram, document.limit_tables_are_current
        )

    @property
    def polar(self) -> Polar:
        return self._picture.polar

    @property
    def handle(self) -> QPointF | None:
        wire = self.wire
        return self.polar.point(wire.alpha * wire.side.sign, min(wire.tension, self._rim)) if wire else None

    def drag_to(self, bearing: float, distance: float) -> None:
        self._move_wire(round(bearing), round(min(distance, self._rim) / step_of(FORCE)) * step_of(FORCE))

    def step(self, right: int, down: int) -> None:
        if wire := self.wire:
            tension = min(
                max(wire.tension + down * _KEY_TENSION * step_of(FORCE), 0), max(wire.tension, round(self._rim))
            )
            self._move_wire(round(wire.alpha * wire.side.sign + right, 9), round(tension, 9))

    def _move_wire(self, bearing: float, tension: float) -> None:
        if wire := self.wire:
            side = Side.STARBOARD if bearing > 0 else Side.PORT if bearing < 0 else wire.side
            self.document.edit(operation=wire.changed(side=side, alpha=min(abs(bearing), 90), tension=tension))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            self._picture.paint(painter, self.pins_in_use, self.wire, self.hasFocus())
            if self.prohibition_notice:
                draw_notice(painter, QRectF(self.rect()), self.prohibition_notice)
