"""The stern from above: the sectors, the permissible tension as a radius, and the wire."""

from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from loadingcomputer.drawing.lettering import draw_legend, write
from loadingcomputer.drawing.operations.polar import LimitsPicture, Polar, draw_handle
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.tension_tables import TensionDiagram, TensionTable
from loadingcomputer.model.operations.outcome import Zone
from loadingcomputer.model.ship.gear import AnchorGear
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase, tr, word
from loadingcomputer.text.numbers import as_entered, rounded_up, scale_of

OVERLOAD = 1.1  # a load can be drawn and dragged this far past the gear's limit, to see it fail
_BEARINGS = range(-90, 91, 15)


def rim_of(gear: AnchorGear) -> float:
    return gear.design_tension * OVERLOAD


class SectorPicture:
    """The picture of the working sectors and the wire.

    The bow is up, so starboard is on the right. A bearing here is α, negative to port.
    """

    def __init__(
        self, ship: Ship, gear: AnchorGear, size: QSizeF, diagram: TensionDiagram | None, current: bool = True
    ) -> None:
        """Lays out the picture. `diagram` is None if there is none that may be used."""
        self._ship, self._gear, self._diagram, self._current = ship, gear, diagram, current
        self._area, self._rim = QRectF(QPointF(), size), rim_of(gear)
        room = size.height() - theme.em(6.2)
        radius = max(min(size.width() / 2 - theme.em(2.6), room), 10.0)
        self.polar = Polar(size.width() / 2, theme.em(3) + (room - radius) / 2, radius / self._rim, 1)

    def paint(self, painter: QPainter, pins: str, wire: AnchorHandling | None, focused: bool = False) -> None:
        polar = self.polar
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(theme.font(0.92))
        if self._diagram:
            for side in Side:
                self._draw_side(painter, polar, self._diagram.table(pins, side))
        self._draw_scale(painter, polar, wire.side if wire else Side.STARBOARD)
        self._draw_stern(painter, polar, pins)
        self._draw_captions(painter, polar, pins)
        zones = [(word(zone), self._zone_colour(zone), 0.8) for zone in Zone]
        draw_legend(painter, self._area, [*zones, (tr("permissible"), theme.ink, 0.16)], word(Zone.STOP_WORK))
        if wire:
            self._draw_wire(painter, polar, wire, focused)

    def _zone_colour(self, zone: Zone) -> str:
        return theme.zone_banner(zone)[0] if self._current else theme.stale

    def _draw_side(self, painter: QPainter, polar: Polar, table: TensionTable) -> None:
        def outline(start: float, end: float) -> list[QPointF]:
            """Returns the limit's outline, in steps: between two tabulated angles the lower value applies."""
            return [
                polar.point(table.side.sign * min(max(alpha, start), end), min(one.tension, other.tension))
                for (low, one), (high, other) in pairwise(table.rows)
                if low < end and high > start
                for alpha in (low, high)
            ]

        painter.setPen(Qt.PenStyle.NoPen)
        for start, end, zone in table.sectors:
            colour, ends = self._zone_colour(zone), (table.side.sign * start, table.side.sign * end)
            rim, permitted = polar.arc(*ends, self._rim), [polar.origin, *outline(start, end)]
            band = rim + polar.arc(*ends, self._rim * 0.955)[::-1]
            layers = [
                (QBrush(QColor(colour)), band),
                (QBrush(translucent(colour, 0.08)), [polar.origin, *rim]),
                (QBrush(translucent(colour, 0.5)), permitted),
            ]
            if zone is Zone.STOP_WORK:  # red and green print as the same grey
                hatch = QBrush(QColor(theme.paper), Qt.BrushStyle.BDiagPattern)
                layers += [(hatch, permitted), (hatch, band)]
            for brush, points in layers:
                painter.setBrush(brush)
                painter.drawPolygon(points)
        painter.setPen(QPen(QColor(theme.ink_for(self._current)), theme.em(0.14)))
        painter.drawPolyline(outline(0, 90))

    def _draw_scale(self, painter: QPainter, polar: Polar, wire_side: Side) -> None:
        steps = (each / scale_of(FORCE) for each in (5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 1e9))
        step = next(each for each in steps if self._rim / each <= 6)
        rings = [step * ring for ring in range(1, int(self._rim * 0.95 / step) + 1)]
        painter.setPen(translucent(theme.ink, 0.18))
        for tension in rings:
            reach = tension * polar.scale
            painter.drawArc(QRectF(polar.x - reach, polar.y - reach, 2 * reach, 2 * reach), 0, -180 * 16)
        for bearing in _BEARINGS:
            painter.drawLine(polar.origin, polar.point(bearing, self._rim))
        painter.setPen(QColor(theme.ink))
        for bearing in _BEARINGS:
            beyond = theme.em(1.25 if bearing else 0.8) / polar.scale
            write(painter, polar.point(bearing, self._rim + beyond), f"{abs(bearing)}°")
        # The figures are written on the side away from the wire.
        aside = -3.75 * self._rim * wire_side.sign
        for tension in rings:
            write(
                painter,
                polar.point(aside / tension, tension),
                as_entered(tension, FORCE),
                translucent(theme.paper, 0.7),
            )

    def _draw_stern(self, painter: QPainter, polar: Polar, pins: str) -> None:
        half, length = theme.em(4), theme.em(2.7)
        scale = half / (self._ship.particulars.breadth / 2)
        quarter = [(half * 0.9, 0), (half, -length * 0.2), (half, -length)]
        hull = [polar.origin + QPointF(x, y) for x, y in [*((-x, y) for x, y in reversed(quarter)), *quarter]]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.panel))
        painter.drawPolygon(hull)
        painter.setPen(QPen(QColor(theme.faint_ink), 1.5))
        painter.drawPolyline(hull)
        roller = (self._gear.roller_width or 0) * scale
        painter.fillRect(QRectF(polar.x - roller / 2, polar.y - 4, roller, 5), QColor(theme.faint_ink))
        for each in self._gear.pins:
            painter.setBrush(QColor(theme.ink if each.name == pins else theme.paper))
            ahead = min((each.x - self._gear.stern[0]) * scale, length - 4)
            for sign in (-1, 1):
                painter.drawEllipse(polar.origin + QPointF(sign * (each.y0 * scale + 2), -ahead), 2.5, 2.5)

    def _draw_captions(self, painter: QPainter, polar: Polar, pins: str) -> None:
        painter.setPen(QColor(theme.ink))
        painter.setFont(theme.font(0.92, bold=True))
        for side in Side:
            across = side.sign * (theme.em(4) + self._rim * polar.scale) / 2
            write(painter, polar.origin + QPointF(across, -theme.em(0.9)), word(side).upper())
        painter.setFont(theme.font(0.92))
        painter.drawText(QRectF(4, 2, polar.x - theme.em(5), theme.em(1.3)), phrase("report.pins", name=pins))
        if diagram := self._diagram:
            expected = diagram.expected_tension
            basis = tr("not monitored") if expected is None else tr("monitored, {:force}", expected)
            painter.drawText(QRectF(0, 2, self._area.width() - 4, theme.em(1.3)), Qt.AlignmentFlag.AlignRight, basis)

    def _draw_wire(self, painter: QPainter, polar: Polar, wire: AnchorHandling, focused: bool) -> None:
        bearing = wire.alpha * wire.side.sign
        handle = polar.point(bearing, min(wire.tension, self._rim))
        painter.setPen(QPen(QColor(theme.blue), 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(handle, polar.point(bearing, self._rim))
        draw_handle(painter, polar.origin, handle, focused)
        painter.setPen(QColor(theme.blue))
        painter.setFont(theme.font(bold=True))
        text = f"{as_entered(rounded_up(wire.tension, 1, FORCE), FORCE)} · {as_entered(round(wire.alpha, 1), '°')}"
        half = painter.fontMetrics().horizontalAdvance(text) / 2 + 4
        x = min(max(handle.x() + wire.side.sign * (half + theme.em(0.5)), half), self._area.width() - half)
        write(painter, QPointF(x, handle.y() + theme.em(1.2)), text, translucent(theme.paper, 0.9))


def sectors_for_paper(
    ship: Ship, diagram: TensionDiagram, entered: OperationInput | None, pins: str
) -> LimitsPicture | None:
    """The sectors for these pins, with the wire if it is on them."""
    if not (gear := ship.anchor_handling):
        return None
    wire = entered if isinstance(entered, AnchorHandling) and entered.pins == pins else None

    def place_of(each: AnchorHandling, size: QSizeF) -> QPointF:
        polar = SectorPicture(ship, gear, size, diagram).polar
        return polar.point(each.alpha * each.side.sign, min(each.tension, rim_of(gear)))

    return LimitsPicture(
        1.0, lambda painter, size: SectorPicture(ship, gear, size, diagram).paint(painter, pins, wire), place_of
    )
