"""A hull or a tank as a lines plan, inside the box of the ship's particulars."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.text import tr

_SHARES = (np.linspace(0.002, 0.998, 21), np.linspace(0.505, 0.95, 5), np.linspace(0.03, 0.97, 8))
_MOST_LINES = 30_000


class LinesPlan:
    """Buttocks, waterlines and sections cut from a mesh. `cuts` holds the lines across x, y and z."""

    def __init__(self, triangles: Array, particulars: Particulars) -> None:
        solid, self._particulars = Solid(triangles), particulars
        self._low = np.minimum(solid.low, (0, -particulars.breadth / 2, 0))
        self._high = np.maximum(solid.high, (particulars.lpp, particulars.breadth / 2, particulars.depth))
        self.cuts = [_cuts(solid, axis) for axis in range(3)]

    def paint(self, painter: QPainter, area: QRectF) -> None:
        """Draws the profile, the plan and the view from aft in `area`, all at one scale."""
        (length, breadth, height), text = (self._high - self._low).tolist(), theme.em(1.6)
        scale = max(min(area.width() / (length + 1.2 * breadth), (area.height() - 2 * text) / (height + breadth)), 1e-6)
        under = area.top() + text + height * scale
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for axes, left, top, caption in (
            ((0, 2), 0.0, area.top(), tr("Profile, bow to the right")),
            ((0, 1), 0.0, under, tr("Plan, port side up")),
            ((1, 2), (length + 0.15 * breadth) * scale, area.top(), tr("From aft")),
        ):
            painter.setPen(QColor(theme.ink))
            painter.drawText(QPointF(area.left() + left, top + 0.7 * text), caption)
            painter.save()
            painter.translate(area.left() + left, top + text)
            painter.scale(scale, -scale if axes[1] == 2 else scale)
            painter.translate(-self._low[axes[0]], -(self._high if axes[1] == 2 else self._low)[axes[1]])
            self._draw_view(painter, axes)
            painter.restore()

    def _draw_view(self, painter: QPainter, axes: tuple[int, int]) -> None:
        particulars = self._particulars
        painter.setPen(QPen(QColor(theme.ink), 0))
        painter.drawLines([QLineF(*ends) for ends in self.cuts[3 - sum(axes)][:, :, axes].reshape(-1, 4).tolist()])
        (left, right), (low, high) = (
            ((0, particulars.lpp), (-particulars.breadth / 2, particulars.breadth / 2), (0, particulars.depth))[at]
            for at in axes
        )
        painter.setPen(QPen(QColor(theme.stale), 0, Qt.PenStyle.DashLine))
        painter.drawRect(QRectF(left, low, right - left, high - low))
        if axes[1] == 2:
            painter.setPen(QPen(QColor(theme.blue), 0))
            painter.drawLine(QLineF(left, particulars.summer_draft, right, particulars.summer_draft))


def _cuts(solid: Solid, axis: int) -> Array:
    """The line segments in which a row of planes across `axis` cuts the solid.

    One buttock is just off the middle, to show the stem and the stern. A fine mesh's lines are thinned out.
    """
    low, high = float(solid.low[axis]), float(solid.high[axis])
    across = (float(axis == 0), float(axis == 1), float(axis == 2))
    lines = np.concatenate([solid.section(across, low + (high - low) * share) for share in _SHARES[axis].tolist()])
    return lines[:: len(lines) // _MOST_LINES + 1]
