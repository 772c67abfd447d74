"""Where the profile, the plan and the section stand, and at what scale."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QTransform

from loadingcomputer.drawing.theme import theme

_TALL = 14  # ems: from this height on, the profile stands over the plan and there is room for labels
_ROW_SHARES = (0.43, 0.36, 0.21)
_STACKED_SHARE = 0.72


class Frame(NamedTuple):
    """Where one view is drawn. `placed` takes its metres to pixels, and the caption goes under `area`."""

    area: QRectF
    placed: QTransform

    @property
    def caption(self) -> QRectF:
        return QRectF(self.area.left() - 4, self.area.bottom(), self.area.width() + 8, theme.em(1.4))


def is_tall(size: QSizeF) -> bool:
    """Whether there is the height to stand the profile over the plan, and to show labels."""
    return size.height() >= theme.em(_TALL)


def frames(size: QSizeF, side: QRectF, plan: QRectF, section: QRectF, heel: float) -> tuple[Frame, Frame, Frame]:
    """The frames of the profile, the plan and the section, for views of these extents, with z or port upwards.

    The section is turned by `heel` degrees.
    """
    line, width = theme.em(1.4), size.width()
    turned = QTransform().rotate(heel).mapRect(QRectF(0, 0, section.width(), section.height())).size()
    if is_tall(size):
        span, room = side.united(plan), size.height() - 2 * line - theme.em(1.8) - 8
        side, plan = (QRectF(span.left(), each.top(), span.width(), each.height()) for each in (side, plan))
        left, upper = width * _STACKED_SHARE - 8, room * side.height() / (side.height() + plan.height())
        areas = [
            QRectF(4, 4, left, upper),
            QRectF(4, upper + line + 8, left, room - upper),
            QRectF(left + 12, 4, width - left - 16, room + line + 4),
        ]
    else:
        areas = [
            QRectF(width * sum(_ROW_SHARES[:view]) + 4, 4, width * share - 8, size.height() - line - 6)
            for view, share in enumerate(_ROW_SHARES)
        ]
    return (
        _frame(areas[0], side, side.size() / 0.97, -1),
        _frame(areas[1], plan, plan.size() / 0.97, 1),
        _frame(areas[2], section, turned / 0.9, -1, heel),
    )


def _frame(area: QRectF, extent: QRectF, needed_size: QSizeF, y_sign: float, turn: float = 0.0) -> Frame:
    """The frame that centres `extent` in `area`, at the scale at which `needed_size` just fits."""
    scale = max(min(area.width() / needed_size.width(), area.height() / needed_size.height()), 1e-3)
    to_pixels = QTransform().translate(area.center().x(), area.center().y()).rotate(turn).scale(scale, y_sign * scale)
    return Frame(area, to_pixels.translate(-extent.center().x(), -extent.center().y()))
