"""Helpers for drawing by bearing and distance."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPen

from loadingcomputer.drawing.theme import theme

_ARC_STEP = 4.0


class Polar(NamedTuple):
    """Converts between a bearing with a distance and a point on the screen.

    A bearing of 90° is to the right. One of 0° is down the screen where `down` is 1, and up where it is −1.
    """

    x: float
    y: float
    scale: float
    down: float

    @property
    def origin(self) -> QPointF:
        return QPointF(self.x, self.y)

    def point(self, bearing: float, distance: float) -> QPointF:
        angle, reach = math.radians(bearing), distance * self.scale
        return QPointF(self.x + reach * math.sin(angle), self.y + self.down * reach * math.cos(angle))

    def place_of(self, point: QPointF) -> tuple[float, float]:
        right, along = point.x() - self.x, self.down * (point.y() - self.y)
        return math.degrees(math.atan2(right, along)), math.hypot(right, along) / self.scale

    def arc(self, start: float, end: float, distance: float) -> list[QPointF]:
        steps = math.ceil(abs(end - start) / _ARC_STEP) or 1
        return [self.point(start + (end - start) * step / steps, distance) for step in range(steps + 1)]


def draw_handle(painter: QPainter, origin: QPointF, handle: QPointF, focused: bool) -> None:
    """Draws a wire or a boom, with the knob that it is dragged by."""
    for colour, width in ((theme.paper, 0.45), (theme.blue, 0.27)):
        painter.setPen(QPen(QColor(colour), theme.em(width)))
        painter.drawLine(origin, handle)
    painter.setPen(QPen(QColor(theme.ink if focused else theme.paper), 2))
    painter.setBrush(QColor(theme.blue))
    painter.drawEllipse(handle, theme.em(0.6), theme.em(0.6))


class LimitsPicture(NamedTuple):
    """A picture of an operation's limits, for a printout or the live page. `height` is a share of the usual one.

    `place_of` gives the point at which an input of that operation lies, in a picture of that size.
    """

    height: float
    paint: Callable[[QPainter, QSizeF], None]
    place_of: Callable[[Any, QSizeF], QPointF] | None = None
