"""Profile, plan and section of a ship that is being typed, with the row under the cursor highlighted."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from loadingcomputer.drawing.lettering import write
from loadingcomputer.drawing.ship.parts import Part, Place
from loadingcomputer.drawing.ship.scene import VIEWS, View, path_of
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.files.toml.typed_keys import KeyPath
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE, cut_through, shadow_of
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import as_entered, number

_SECTION_SHARE = 0.21  # of the width
_OFF_A_BULKHEAD = 0.0013  # m


class TankPart(NamedTuple):
    """A tank to draw, with the path of the keys that describe it."""

    path: KeyPath
    label: str
    shape: Solid
    colour: str


class Chart(NamedTuple):
    """A table of two columns, drawn in the section's place. `current` is the point under the cursor, if complete."""

    caption: str
    points: Sequence[tuple[float, float]]
    current: tuple[float, float] | None


class Outliner:
    """A cache of the flat outlines of solids: their projections in a view, and their sections at an x."""

    def __init__(self) -> None:
        self.shadow = lru_cache(4096)(lambda shape, view: path_of(shadow_of(shape, view)))
        self.section = lru_cache(512)(lambda shape, x: path_of(cut_through(shape, 0, x + _OFF_A_BULKHEAD)))


def _pen(colour: str, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style)


def _projected(places: Sequence[Place], view: View) -> list[QPointF]:
    """The points that have both coordinates of a view, projected into it."""
    flat = ((place[view[0]], place[view[1]]) for place in places)
    return [QPointF(a, b) for a, b in flat if a is not None and b is not None]


def _points_of(part: Part, view: View) -> list[QPointF]:
    return [point for places in (part.dots, *part.lines) for point in _projected(places, view)]


class ShipSketch:
    """The drawing of a hull with the `parts` and `tanks` that a page of the editor is about.

    `pointed` is the path of the keys under the cursor. `highlighted` is that of the innermost part or tank
    that holds it,
    which is highlighted.
    """

    def __init__(
        self,
        outliner: Outliner,
        hull: Solid,
        is_sketched: bool,
        parts: Sequence[Part],
        tanks: Sequence[TankPart],
        pointed: KeyPath,
        chart: Chart | None = None,
    ) -> None:
        self._outliner, self._hull, self._is_sketched, self._chart = outliner, hull, is_sketched, chart
        self.parts, self.tanks = parts, tanks
        paths = [*(part.path for part in parts), *(tank.path for tank in tanks)]
        self.highlighted = max((path for path in paths if pointed[: len(path)] == path), key=len, default=None)
        self.section_x = self._section_x()

    def _section_x(self) -> float:
        """The x of the section: through the middle of what is highlighted, but within the hull."""
        xs = [float(tank.shape.centre[0]) for tank in self.tanks if tank.path == self.highlighted]
        xs = xs or [at.x() for part in self.parts if part.path == self.highlighted for at in _points_of(part, SIDE)]
        aft, fore = float(self._hull.low[0]), float(self._hull.high[0])
        middle, margin = (min(xs) + max(xs)) / 2 if xs else (aft + fore) / 2, (fore - aft) / 200
        return min(max(middle, aft + margin), fore - margin)

    def _outline(self, shape: Solid, view: View) -> QPainterPath:
        if view != SECTION:
            return self._outliner.shadow(shape, view)
        is_cut = shape.low[0] <= self.section_x < shape.high[0]
        return self._outliner.section(shape, self.section_x) if is_cut else QPainterPath()

    def _extent(self, view: View) -> QRectF:
        shapes = (self._hull, *(tank.shape for tank in self.tanks))
        points = [QPointF(end[view[0]], end[view[1]]) for shape in shapes for end in (shape.low, shape.high)]
        return QPolygonF(points + [at for part in self.parts for at in _points_of(part, view)]).boundingRect()

    def frames(self, area: QRectF) -> dict[View, tuple[QRectF, QTransform]]:
        """Each view's rectangle, and the transform from its metres to pixels.

        The profile is over the plan or beside it.
        """
        side, plan, section = map(self._extent, VIEWS)
        span, line, pad = reduce(QRectF.united, (side, plan)), theme.em(1.5), theme.em(0.8)
        side, plan = (QRectF(span.left(), each.top(), span.width(), each.height()) for each in (side, plan))
        left, top, width, height = area.left(), area.top(), area.width() * (1 - _SECTION_SHARE), area.height()
        upper = (height - 2 * (line + pad)) * side.height() / (side.height() + plan.height()) + pad
        layouts = (
            (QRectF(left, top, width, upper), QRectF(left, top + upper + line, width, height - upper - 2 * line)),
            (QRectF(left, top, width / 2, height - line), QRectF(left + width / 2, top, width / 2, height - line)),
        )

        def fitting(rooms: Sequence[QRectF], extents: Sequence[QRectF]) -> float:
            scales = (
                min((room.width() - 2 * pad) / each.width(), (room.height() - pad) / each.height())
                for room, each in zip(rooms, extents, strict=True)
            )
            return max(min(scales), 1e-3)

        rooms = max(layouts, key=lambda each: fitting(each, (side, plan)))
        scale, end = fitting(rooms, (side, plan)), QRectF(left + width, top, area.width() - width, height - line)
        return {
            SIDE: (rooms[0], _centring_transform(rooms[0], side, scale, -scale)),
            PLAN: (rooms[1], _centring_transform(rooms[1], plan, scale, scale)),
            SECTION: (end, _centring_transform(end, section, own := fitting([end], [section]), -own)),
        }

    def paint(self, painter: QPainter, area: QRectF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(theme.font(0.92))
        captions = {
            SIDE: tr("Profile, bow to the right"),
            PLAN: tr("Plan, port side up. The hull is a sketch") if self._is_sketched else tr("Plan, port side up"),
            SECTION: self._chart.caption if self._chart else tr("From aft at {}", number(self.section_x, 1, "m")),
        }
        for view, (room, to_pixels) in self.frames(area).items():
            if view == SECTION and self._chart:
                _draw_chart(painter, room, self._chart)
            else:
                self._draw_view(painter, view, to_pixels)
                self._draw_labels(painter, view, room, to_pixels)
            painter.setPen(QColor(theme.faint_ink))
            under = QRectF(room.left(), room.bottom(), room.width(), theme.em(1.5))
            painter.drawText(under, Qt.AlignmentFlag.AlignCenter, captions[view])

    def _draw_view(self, painter: QPainter, view: View, to_pixels: QTransform) -> None:
        if view == SECTION:
            painter.strokePath(to_pixels.map(self._outliner.shadow(self._hull, view)), _pen(theme.rule, 1))
        painter.setPen(_pen(theme.stale, 1.2))
        painter.setBrush(QColor(theme.panel))
        painter.drawPath(to_pixels.map(self._outline(self._hull, view)))
        for tank in sorted(self.tanks, key=lambda each: each.path == self.highlighted):
            is_highlighted = tank.path == self.highlighted
            painter.setPen(_pen(theme.blue, 2.5) if is_highlighted else _pen(theme.stale, 0.7))
            painter.setBrush(translucent(tank.colour, 1.0 if is_highlighted or view == SECTION else 0.4))
            painter.drawPath(to_pixels.map(self._outline(tank.shape, view)))
        tank_paths = {tank.path for tank in self.tanks}
        for part in sorted(self.parts, key=lambda each: each.path == self.highlighted):
            is_highlighted = part.path == self.highlighted
            colour, radius = (theme.blue, theme.em(0.42)) if is_highlighted else (theme.ink, theme.em(0.22))
            uncut = _pen(colour, 1, Qt.PenStyle.DashLine)
            painter.setPen(uncut if part.path in tank_paths else _pen(colour, 2.5 if is_highlighted else 1))
            for line in part.lines:
                painter.drawPolyline(to_pixels.map(QPolygonF(_projected(line, view))))
            painter.setPen(_pen(theme.paper, 1))
            painter.setBrush(QColor(colour))
            for dot in _projected(part.dots, view):
                painter.drawEllipse(to_pixels.map(dot), radius, radius)

    def _label_places(self, view: View, to_pixels: QTransform) -> Iterator[tuple[KeyPath, str, QRectF]]:
        """Each name, with the bounds of what it names."""
        for tank in self.tanks:
            if not (outline := self._outline(tank.shape, view)).isEmpty():
                yield tank.path, tank.label, to_pixels.mapRect(outline.boundingRect())
        for part in self.parts:
            if points := _points_of(part, view):
                yield part.path, part.label, to_pixels.map(QPolygonF(points)).boundingRect()

    def _draw_labels(self, painter: QPainter, view: View, room: QRectF, to_pixels: QTransform) -> None:
        """Labels the highlighted part first, and the others where they fit, clear of each other and of every dot."""
        metrics, tanks = painter.fontMetrics(), {tank.path for tank in self.tanks}
        contours = {part.path for part in self.parts if part.is_contour}
        dots = (to_pixels.map(dot) for part in self.parts for dot in _projected(part.dots, view))
        taken = [QRectF(dot.x() - 2, dot.y() - 2, 4, 4) for dot in dots]
        places = sorted(self._label_places(view, to_pixels), key=lambda each: each[0] != self.highlighted)
        for path, text, bounds in places:
            is_highlighted = path == self.highlighted
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(room.width()) - 8)
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
            box.moveCenter(bounds.center())
            is_inside = path in tanks and bounds.contains(box)
            if path in tanks and view == SIDE and not is_inside:
                continue  # it would stand in the tank above
            if path in contours:
                box.moveCenter(QPointF(bounds.center().x(), bounds.bottom() - box.height() / 4))
            elif not is_inside:
                above = bounds.top() - theme.em(0.45) - box.height()
                box.moveTop(above if above >= room.top() else bounds.top() + theme.em(0.45))
                box.moveLeft(max(min(box.left(), room.right() - box.width()), room.left()))
            fits = is_inside and view != SIDE if path in tanks else view != SECTION
            if text and (is_highlighted or (fits and not any(map(box.intersects, taken)))):
                painter.setPen(QColor(theme.blue if is_highlighted else theme.ink))
                write(
                    painter,
                    box.center(),
                    text,
                    translucent(theme.paper, 0.85) if is_highlighted or not is_inside else None,
                )
                taken += [box, bounds] if path in tanks else [box]


def _centring_transform(room: QRectF, extent: QRectF, across: float, down: float) -> QTransform:
    to_pixels = QTransform().translate(room.center().x(), room.center().y()).scale(across, down)
    return to_pixels.translate(-extent.center().x(), -extent.center().y())


def _draw_chart(painter: QPainter, room: QRectF, chart: Chart) -> None:
    """Draws a chart from zero on both axes, each labelled with its greatest figure."""
    maxima = [max((point[axis] for point in chart.points), default=0.0) or 1.0 for axis in (0, 1)]
    axes = room.adjusted(theme.em(1.0), theme.em(1.6), -theme.em(1.2), -theme.em(1.4))
    to_pixels = _centring_transform(
        axes, QRectF(0, 0, maxima[0], maxima[1]), axes.width() / maxima[0], -axes.height() / maxima[1]
    )
    painter.setPen(_pen(theme.stale, 1))
    painter.drawPolyline(QPolygonF([axes.topLeft(), axes.bottomLeft(), axes.bottomRight()]))
    if chart.points:
        write(painter, axes.topLeft() + QPointF(theme.em(0.6), -theme.em(0.9)), as_entered(round(maxima[1], 2)))
        write(painter, axes.bottomRight() + QPointF(-theme.em(0.3), theme.em(0.8)), as_entered(round(maxima[0], 2)))
    painter.setPen(_pen(theme.ink, 1.2))
    painter.drawPolyline(QPolygonF([to_pixels.map(QPointF(*point)) for point in chart.points]))
    painter.setPen(_pen(theme.paper, 1))
    for point in chart.points:
        colour, radius = (theme.blue, theme.em(0.42)) if point == chart.current else (theme.ink, theme.em(0.22))
        painter.setBrush(QColor(colour))
        painter.drawEllipse(to_pixels.map(QPointF(*point)), radius, radius)
