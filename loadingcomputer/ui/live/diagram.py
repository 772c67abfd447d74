"""The operation's diagram of limits, with the load's dot and its recent trail."""

from collections import deque
from itertools import pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from loadingcomputer.drawing.lettering import draw_notice
from loadingcomputer.drawing.operations.pictures import PICTURES
from loadingcomputer.drawing.operations.polar import LimitsPicture
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.inputs import live_condition
from loadingcomputer.live.wording import load_unit
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.ship.channels import LOADS, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import rounded_up
from loadingcomputer.ui.live.limits_worker import LimitsWorker

_TRAIL_S, _DRAWN_EVERY_S = 60.0, 0.2
_TYPE_SHARE = 1 / 26  # of the height


class LiveDiagram(QWidget):
    """The sector diagram or the load map. It is hidden for work that has neither.

    While a gauge is not believed, or the limits are not yet worked out, it shows a `notice` and no dot.
    """

    def __init__(self, ship: Ship) -> None:
        super().__init__()
        self._ship, self._worker, self._drawn_at = ship, LimitsWorker(ship), -_TRAIL_S
        self.picture: LimitsPicture | None = None
        self.trail, self.notice, self._is_failure = deque[tuple[float, OperationInput]](), "", False
        self.setAccessibleName(tr("The limits, with the load and its trail over the last minute"))
        self.setMinimumSize(theme.em(20), theme.em(12))

    def show_frame(self, frame: Frame) -> None:
        if 0 <= frame.at - self._drawn_at < _DRAWN_EVERY_S:
            return
        # The dot's load is rounded as the large figure is.
        inputs = [
            each._replace(value=rounded_up(each.value, 0, load_unit(frame)))
            if each.value and each.quantity in LOADS
            else each
            for each in frame.inputs
        ]
        self._drawn_at, condition = frame.at, live_condition(frame.base, inputs)
        if not (entered := condition.operation) or entered.kind not in PICTURES:
            self.hide()
            return
        by_hand = [(each.key, each.value) for each in frame.inputs if each.by_hand and each.quantity is Quantity.TANK]
        tables = self._worker.tables_for(condition, (frame.based_at, by_hand))
        while self.trail and (self.trail[0][0] < frame.at - _TRAIL_S or self.trail[0][0] < frame.based_at):
            self.trail.popleft()
        self.picture, self._is_failure = None, bool(tables and tables.prohibition)
        if frame.is_blind:
            self.notice, self._is_failure = tr("No diagram while a reading is not known"), False
        elif not tables or tables.prohibition:
            self.notice = phrase("report.void", reason=tables.prohibition) if tables else tr("Calculating…")
        else:
            self.trail.append((frame.at, entered))
            self.notice = ""
            self.picture = PICTURES[entered.kind](self._ship, tables, entered, tables.plan_section(entered).key)
        self.setVisible(bool(self.picture or self.notice))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, theme.enlarged(max(self.height() * _TYPE_SHARE / theme.em(), 1.0)):
            painter.fillRect(self.rect(), QColor(theme.paper))
            if self.picture:
                self.picture.paint(painter, self.size().toSizeF())
                self._draw_trail(painter, self.picture)
            elif self._is_failure:
                draw_notice(painter, QRectF(self.rect()), self.notice)
            else:
                painter.setPen(QColor(theme.stale))
                painter.setFont(theme.font(1.3, bold=True))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.notice)

    def _draw_trail(self, painter: QPainter, picture: LimitsPicture) -> None:
        """Draws where the load has been, fading with age. A gap in the readings is left as a gap."""
        if not picture.place_of:
            return
        points = [(at, picture.place_of(entered, self.size().toSizeF())) for at, entered in self.trail]
        for (before, start), (at, end) in pairwise(points):
            if at - before < 2:
                ink = translucent(theme.ink, 0.9 * (1 - (self._drawn_at - at) / _TRAIL_S))
                painter.setPen(QPen(ink, theme.em(0.14)))
                painter.drawLine(start, end)
