"""The ship from above, with the permissible load around the crane, and the hook."""

from functools import lru_cache
from itertools import product

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from loadingcomputer.drawing.lettering import draw_legend, write
from loadingcomputer.drawing.operations.polar import LimitsPicture, Polar, draw_handle
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.operations.lifting.inputs import Lifting
from loadingcomputer.model.operations.lifting.lift_check import places_of
from loadingcomputer.model.operations.lifting.load_map import LoadMap
from loadingcomputer.model.operations.lifting.path import hooks_along
from loadingcomputer.model.ship.gear import Crane, LiftingPoint
from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import as_entered, number, rounded_down, rounded_up

_WAY_POINTS = 48
_outlines_of = lru_cache(maxsize=2)(Outlines)  # the live page paints several times a second


def polar_of(ship: Ship, gear: Crane | LiftingPoint | None, size: QSizeF) -> Polar:
    """Returns the load map's polar coordinates, in which a bearing is the slew.

    The bow is up, so starboard is on the right.
    """
    room = size.height() - theme.em(1.9)
    reach = gear.load_chart[-1][0] if isinstance(gear, Crane) else ship.particulars.lpp / 2
    return Polar(size.width() / 2, room / 2 + 2, max(min(size.width(), room) / 2 - 4, 10) / reach, -1)


class LoadMapPicture:
    """The picture of the permissible load by outreach and slew."""

    def __init__(self, ship: Ship, outlines: Outlines, lift: Lifting, size: QSizeF, current: bool = True) -> None:
        self._lift, self._gear, self._current = lift, ship.lifting_gear[lift.crane], current
        self._deck, self._area = [ring.tolist() for ring in outlines.deck], QRectF(QPointF(), size)
        self._polar = polar_of(ship, self._gear, size)

    def paint(self, painter: QPainter, load_map: LoadMap | None, focused: bool = False) -> None:
        lift, gear, polar = self._lift, self._gear, self._polar
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(theme.font(0.92))
        self._draw_deck(painter, polar, gear, filled=True)
        if load_map and load_map.lift_terms.crane == lift.crane and len(load_map.limits) > 1:
            self._draw_cells(painter, polar, load_map, lift.load)
            self._draw_deck(painter, polar, gear, filled=False)
            self._draw_figures(painter, polar, load_map)
            self._draw_legend(painter, self._area, lift.load, load_map)
        self._draw_hook(painter, polar, lift, focused)

    def _draw_deck(self, painter: QPainter, polar: Polar, gear: Crane | LiftingPoint, filled: bool) -> None:
        x0, y0, _ = gear.pivot if isinstance(gear, Crane) else gear.point
        painter.save()
        painter.setClipRect(QRectF(0, 0, self._area.width(), self._area.height() - theme.em(1.7)))
        painter.setPen(QPen(translucent(theme.faint_ink, 0.5), 1.2))
        painter.setBrush(QBrush(QColor(theme.panel)) if filled else QBrush())
        for ring in self._deck:
            painter.drawPolygon([polar.origin + QPointF(y - y0, x0 - x) * polar.scale for x, y in ring])
        painter.restore()

    def _draw_cells(self, painter: QPainter, polar: Polar, load_map: LoadMap, load: float) -> None:
        current, turn = self._current, load_map.slews[1]
        painter.setPen(QPen(QColor(theme.paper), 0.7))
        for (row, slew), ring in product(enumerate(load_map.slews), range(len(load_map.outreaches) - 1)):
            limit, (inner, outer) = load_map.cell(row, ring), load_map.outreaches[ring : ring + 2]
            outline = [*polar.arc(slew, slew + turn, outer), *polar.arc(slew + turn, slew, inner)]
            colour = theme.rule if not current else theme.by_gear if limit.by_crane else theme.by_stability
            permitted = limit.least <= load <= limit.load
            painter.setBrush(translucent(colour, 0.7 if permitted else 0.25))
            painter.drawPolygon(outline)
            if not permitted:
                painter.setBrush(QBrush(translucent(theme.red, 0.45), Qt.BrushStyle.BDiagPattern))
                painter.drawPolygon(outline)

    def _draw_figures(self, painter: QPainter, polar: Polar, load_map: LoadMap) -> None:
        """Writes the permissible load in each cell that has room for it."""
        painter.setPen(QColor(theme.ink_for(self._current)))
        painter.setFont(theme.font(0.85))
        metrics, turn, taken = painter.fontMetrics(), load_map.slews[1], list[QRectF]()
        for ring, (row, slew) in product(reversed(range(len(load_map.outreaches) - 1)), enumerate(load_map.slews)):
            text = number(rounded_down(load_map.cell(row, ring).load, 0), 0)
            centre = polar.point(slew + turn / 2, sum(load_map.outreaches[ring : ring + 2]) / 2)
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 1, metrics.ascent())
            box.moveCenter(centre)
            if not any(box.intersects(other) for other in taken):
                taken.append(box)
                write(painter, centre, text)
        painter.setFont(theme.font(0.92))

    def _draw_legend(self, painter: QPainter, area: QRectF, load: float, load_map: LoadMap) -> None:
        entries: list[tuple[str, QColor | str]] = [
            (tr("limited by SWL"), theme.by_gear),
            (tr("limited by stability"), theme.by_stability),
            (tr("hatched: not for {:g} t", rounded_up(load, 1)), translucent(theme.red, 0.4)),
        ]
        draw_legend(painter, area, [(text, colour, 0.8) for text, colour in entries])
        painter.drawText(area.adjusted(4, 2, -4, 0), Qt.AlignmentFlag.AlignLeft, tr("Permissible\nload, t\nBow up"))
        if least := max(limit.least for row in load_map.limits for limit in row):
            painter.setPen(QColor(theme.amber_ink))
            corner = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom
            painter.drawText(area.adjusted(4, 0, 0, -theme.em(1.9)), corner, tr("Min load:\nup to {:g} t", least))

    def _draw_hook(self, painter: QPainter, polar: Polar, lift: Lifting, focused: bool) -> None:
        places = places_of(lift)
        handle = polar.point(lift.slew or 0, lift.outreach or 0) if isinstance(self._gear, Crane) else None
        if handle is not None and len(places) > 1:
            painter.setPen(QPen(QColor(theme.blue), 2, Qt.PenStyle.DashLine))
            painter.drawPolyline([polar.point(hook.slew, hook.outreach) for hook in hooks_along(places, _WAY_POINTS)])
            painter.setPen(QPen(QColor(theme.blue), 2))
            for hook, colour in ((places[0], theme.paper), (places[-1], theme.blue)):
                painter.setBrush(QColor(colour))
                painter.drawEllipse(polar.point(hook.slew, hook.outreach), theme.em(0.3), theme.em(0.3))
        draw_handle(painter, polar.origin, polar.origin if handle is None else handle, focused)
        where = (
            lift.crane
            if handle is None
            else f"{as_entered(round(lift.outreach or 0, 2), 'm')}\n{as_entered(round(lift.slew or 0, 1), '°')}"
        )
        painter.setPen(QColor(theme.blue))
        painter.setFont(theme.font(bold=True))
        painter.drawText(
            self._area.adjusted(4, 2, -4, 0),
            Qt.AlignmentFlag.AlignRight,
            f"{as_entered(rounded_up(lift.load, 1), 't')}\n{where}",
        )


def load_map_for_paper(ship: Ship, load_map: LoadMap, lift: Lifting, key: str) -> LimitsPicture | None:
    """Returns the load map for a printout, or None for a fixed lifting point, which has only one limit."""
    if len(load_map.slews) < 2:
        return None
    return LimitsPicture(
        1.2,
        lambda painter, size: LoadMapPicture(ship, _outlines_of(ship), lift, size).paint(painter, load_map),
        lambda each, size: polar_of(ship, ship.lifting_gear[lift.crane], size).point(
            each.slew or 0, each.outreach or 0
        ),
    )
