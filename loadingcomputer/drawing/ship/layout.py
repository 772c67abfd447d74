"""Where the profile, the plans and the section stand, and at what scale."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QTransform

from loadingcomputer.drawing.theme import theme

_SECTION_SHARE = 0.24  # of the width
_WORTH_SHOWING = 0.8  # of the scale that fills the width


class Frame(NamedTuple):
    """Where one view is drawn. `placed` takes its metres to pixels, and the caption goes under `area`."""

    area: QRectF
    placed: QTransform

    @property
    def caption(self) -> QRectF:
        return QRectF(self.area.left() - 4, self.area.bottom(), self.area.width() + 8, theme.em(1.4))

    def metres_at(self, point: QPointF) -> QPointF:
        """A point of the picture, given in pixels, in the ship's coordinates of this view."""
        return self.placed.inverted()[0].map(point)


class Zoom(NamedTuple):
    """How many times the profile and the plans are enlarged, and the point (x, y, z) in their middle."""

    factor: float = 1.0
    centre: tuple[float, float, float] = (0.0, 0.0, 0.0)


def _ruler() -> int:
    """The height of the scale of frames under the profile."""
    return theme.em(1.3)


def plans_that_fit(size: QSizeF, side: QRectF, plan: QRectF) -> int:
    """How many plans can stand under the profile with little loss of scale; at least one."""
    scale = _WORTH_SHOWING * size.width() * (1 - _SECTION_SHARE) / side.united(plan).width()
    room = size.height() - theme.em(1.8) - _ruler() - side.height() * scale - theme.em(1.4)
    return max(int(room / (plan.height() * scale + theme.em(1.4) + 4)), 1)


def frames(
    size: QSizeF, extents: Sequence[QRectF], plans: int, heel: float, zoom: Zoom
) -> tuple[Frame, list[Frame], Frame]:
    """The frames of the profile, of so many plans under it, and of the section, with z or port upwards.

    `extents` are those of the three kinds of view. The profile and the plans share their scale along the ship. The
    section is turned by `heel` degrees, and stands beside the profile.
    """
    (side, plan, section), line, width = extents, theme.em(1.4), size.width()
    span, left = side.united(plan), width * (1 - _SECTION_SHARE) - 8
    room = size.height() - (plans + 1) * (line + 4) - (_ruler() + theme.em(1.8) if plans else 0)
    heights = side.height() + plans * plan.height()
    scale = max(0.97 * min(left / span.width(), room / heights), 1e-3)
    upper, each = room * side.height() / heights, room * plan.height() / heights
    x, y, z = zoom.centre if zoom.factor > 1 else (span.center().x(), plan.center().y(), side.center().y())
    profile = _frame(QRectF(4, 4, left, upper + (_ruler() if plans else 0)), QPointF(x, z), scale * zoom.factor, -1)
    profile = profile._replace(placed=profile.placed * QTransform.fromTranslate(0, -_ruler() / 2 if plans else 0))
    top = profile.area.bottom() + line + 4
    below = [
        _frame(QRectF(4, top + row * (each + line + 4), left, each), QPointF(x, y), scale * zoom.factor, 1)
        for row in range(plans)
    ]
    area = QRectF(left + 12, 4, width - left - 16, profile.area.height())
    turned = QTransform().rotate(heel).mapRect(section).size()
    fitted = max(0.9 * min(area.width() / turned.width(), area.height() / turned.height()), 1e-3)
    return profile, below, _frame(area, section.center(), fitted, -1, heel)


def _frame(area: QRectF, centre: QPointF, scale: float, y_sign: float, turn: float = 0.0) -> Frame:
    """The frame that puts `centre` in the middle of `area`."""
    to_pixels = QTransform().translate(area.center().x(), area.center().y()).rotate(turn).scale(scale, y_sign * scale)
    return Frame(area, to_pixels.translate(-centre.x(), -centre.y()))
