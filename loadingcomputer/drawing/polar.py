"""Drawing by bearing and distance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from loadingcomputer.drawing.theme import theme

_ARC_STEP = 4.0


class Polar(NamedTuple):
    """A bearing of 90° is to the right. One of 0° is down the screen where `down` is 1, and up where it is −1."""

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


def write(painter: QPainter, centre: QPointF, text: str, background: QColor | None = None) -> None:
    metrics = painter.fontMetrics()
    box = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
    box.moveCenter(centre)
    if background:
        painter.fillRect(box, background)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def draw_handle(painter: QPainter, origin: QPointF, handle: QPointF, focused: bool) -> None:
    """A wire or a boom, with the knob that it is dragged by."""
    for colour, width in ((theme.paper, 0.45), (theme.blue, 0.27)):
        painter.setPen(QPen(QColor(colour), theme.em(width)))
        painter.drawLine(origin, handle)
    painter.setPen(QPen(QColor(theme.ink if focused else theme.paper), 2))
    painter.setBrush(QColor(theme.blue))
    painter.drawEllipse(handle, theme.em(0.6), theme.em(0.6))


def draw_legend(painter: QPainter, area: QRectF, entries: Sequence[tuple[str, QColor | str, float]]) -> None:
    """Along the foot of `area`. Each entry is its words, its colour, and its swatch's height in ems."""
    painter.save()
    font = painter.font()
    while True:
        painter.setFont(font)
        widths = [painter.fontMetrics().horizontalAdvance(text) + theme.em(1.7) for text, _, _ in entries]
        if sum(widths) <= area.width() or font.pixelSize() <= theme.em(0.7):
            break
        font.setPixelSize(font.pixelSize() - 1)
    x, y = area.center().x() - (sum(widths) - theme.em(0.6)) / 2, area.bottom() - theme.em(0.9)
    painter.setPen(QColor(theme.ink))
    for (text, colour, height), width in zip(entries, widths, strict=True):
        painter.fillRect(QRectF(x, y - theme.em(height) / 2, theme.em(0.8), theme.em(height)), QColor(colour))
        painter.drawText(QPointF(x + theme.em(1.1), y + theme.em(0.33)), text)
        x += width
    painter.restore()


def draw_notice(painter: QPainter, area: QRectF, text: str) -> None:
    box, (background, ink) = QRectF(0, 0, area.width() * 0.8, theme.em(5.6)), theme.fail_banner
    box.moveCenter(area.center())
    painter.fillRect(box, QColor(background))
    painter.setPen(QColor(ink))
    painter.setFont(theme.font(1.1, bold=True))
    painter.drawText(box.adjusted(8, 0, -8, 0), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)
