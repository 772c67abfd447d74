"""The load map, with a hook that can be dragged."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from loadingcomputer.drawing.lettering import draw_notice
from loadingcomputer.drawing.operations.load_map import LoadMapPicture, polar_of
from loadingcomputer.drawing.operations.polar import Polar
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.operations.lifting.inputs import Lifting
from loadingcomputer.model.operations.lifting.load_map import LoadMap
from loadingcomputer.model.ship.gear import Crane, LiftingPoint
from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.dragging import HandleView
from loadingcomputer.ui.session.document import Document

_KEY_SLEW, _KEY_OUTREACH = 1, 0.5


class LoadMapView(HandleView):
    """The load map, in which dragging the hook sets the outreach and the slew."""

    def __init__(self, document: Document, outlines: Outlines) -> None:
        super().__init__(document, tr("Load map. The arrow keys move the hook."))
        self._outlines = outlines

    @property
    def _lift(self) -> Lifting | None:
        operation = self.document.condition.operation
        return operation if isinstance(operation, Lifting) else None

    @property
    def _gear(self) -> Crane | LiftingPoint | None:
        return self.document.ship.lifting_gear[self._lift.crane] if self._lift else None

    @property
    def polar(self) -> Polar:
        return polar_of(self.document.ship, self._gear, self.size().toSizeF())

    @property
    def handle(self) -> QPointF | None:
        lift = self._lift
        return self.polar.point(lift.slew or 0, lift.outreach or 0) if lift and isinstance(self._gear, Crane) else None

    def drag_to(self, bearing: float, distance: float) -> None:
        self._move_hook(round(bearing), round(distance, 1))

    def step(self, right: int, down: int) -> None:
        if lift := self._lift:
            self._move_hook((lift.slew or 0) + right * _KEY_SLEW, round((lift.outreach or 0) - down * _KEY_OUTREACH, 9))

    def _move_hook(self, slew: float, outreach: float) -> None:
        if (lift := self._lift) and isinstance(crane := self._gear, Crane):
            outreach = min(max(outreach, crane.load_chart[0][0]), crane.load_chart[-1][0])
            self.document.edit(operation=lift.changed(slew=slew % 360, outreach=outreach))

    def paintEvent(self, event: QPaintEvent) -> None:
        document = self.document
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if lift := self._lift:
                picture = LoadMapPicture(
                    document.ship, self._outlines, lift, self.size().toSizeF(), document.limit_tables_are_current
                )
                tables = document.limit_tables
                picture.paint(painter, tables if isinstance(tables, LoadMap) else None, self.hasFocus())
            if self.prohibition_notice:
                draw_notice(painter, QRectF(self.rect()), self.prohibition_notice)
