"""Profile, plan and section, with the waterline, the liquids, the cargo and the first opening to flood."""

import math
from collections.abc import Collection

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from loadingcomputer.drawing.lettering import draw_legend, write
from loadingcomputer.drawing.ship.layout import frames, is_tall
from loadingcomputer.drawing.ship.scene import VIEWS, Scene, View, seen, under
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.weights.totals import TankLoad
from loadingcomputer.text import figures, tr, word
from loadingcomputer.text.numbers import as_entered, number


def _hairline(colour: str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen whose width is in pixels, whatever the painter's scale. It is thinner on paper."""
    pen = QPen(QColor(colour), width * (0.7 if theme.on_paper else 1), style)
    pen.setCosmetic(True)
    return pen


class ShipPicture:
    """The three views of a scene, laid out for `size`. It paints them, and says what lies under a point."""

    def __init__(self, scene: Scene, size: QSizeF, tanks: Collection[str] = (), cargo: int | None = None) -> None:
        """`tanks` are the ids of the selected tanks, and `cargo` the index of the selected weight."""
        self.scene, self._size, self._selected_tanks, self._selected_cargo = scene, size, tanks, cargo
        self._heel = math.degrees(scene.waterline.heel) if scene.waterline else 0.0
        side, plan, section = map(scene.extent, VIEWS)
        self.frames = dict(zip(VIEWS, frames(size, side, plan, section, self._heel), strict=True))

    def paint(self, painter: QPainter, current: bool = True) -> None:
        """Draws the views and their captions: paler if the result is not `current`, and faint with no waterline."""
        afloat = self.scene.waterline is not None
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(theme.font(0.92))
        for view, frame in self.frames.items():
            painter.save()
            painter.setOpacity(0.25 if not afloat else 1.0 if current else 0.8)
            painter.setClipRect(frame.area)
            painter.save()
            painter.setTransform(frame.placed, True)
            self._draw_view(painter, view)
            painter.restore()
            self._draw_opening(painter, view)
            if is_tall(self._size):
                self._draw_labels(painter, view)
            painter.restore()
        painter.setPen(QColor(theme.ink_for(current) if afloat else theme.red))
        for frame, caption in zip(self.frames.values(), self.captions, strict=True):
            fitted = painter.fontMetrics().elidedText(caption, Qt.TextElideMode.ElideRight, int(frame.caption.width()))
            painter.drawText(frame.caption, Qt.AlignmentFlag.AlignCenter, fitted)
        if is_tall(self._size):
            contents = [each for each in Content if any(tank.content is each for tank in self.scene.ship.tanks)]
            entries = [(word(content), theme.liquids[content], 0.8) for content in contents]
            draw_legend(painter, QRectF(QPointF(), self._size), [*entries, (tr("Deck cargo"), theme.cargo, 0.8)])

    @property
    def captions(self) -> tuple[str, str, str]:
        """The captions of the profile, the plan and the section."""
        scene, waterline = self.scene, self.scene.waterline
        if not waterline:
            beyond = scene.result.reason and scene.result.reason.key.startswith("reason.outside")
            return tr("OUTSIDE THE SHIP'S TABLES") if beyond else tr("THE SHIP SINKS OR CAPSIZES"), "", ""
        drafts = [number(waterline.draft_at(x), 2, "m") for x in (0.0, scene.ship.particulars.lpp)]
        heeling, plan = scene.result.first_to_flood, tr("Plan, port side up")
        if scene.ship.buoyancy.is_tabulated:
            heeling, plan = None, tr("Sketch from the tables. Port side up")
        if heeling and scene.first_opening:
            flooding = figures.flooding(heeling, True)
            plan = (
                tr("Port side up. ◆ floods first, at {}", flooding)
                if is_tall(self._size)
                else tr("Port side up. ◆ floods first")
            )
        return (
            tr("Under load: aft {}, forward {}", *drafts)
            if scene.result.operation
            else tr("Drafts: aft {}, forward {}", *drafts),
            plan,
            tr("From aft at {}: {}", number(scene.section_x, 0, "m"), figures.sided(self._heel, 1, "°")),
        )

    def _draw_view(self, painter: QPainter, view: View) -> None:
        scene = self.scene
        painter.setPen(_hairline(theme.ink, 1.2))
        painter.setBrush(QColor(theme.panel))
        for path in scene.hull(view):
            painter.drawPath(path)
        if scene.waterline and view != PLAN:
            self._draw_sea(painter, view)
        for load, path in self._tanks_in(view):
            self._draw_tank(painter, view, load, path)
        if view == PLAN:
            painter.setPen(_hairline(theme.amber_ink, 1.2, Qt.PenStyle.DashLine))
            painter.setBrush(QBrush())
            for x0, x1, y0, y1 in (deck.area for deck in scene.ship.decks):
                painter.drawRect(QRectF(x0, y0, x1 - x0, y1 - y0))
        for index, box in scene.cargo(view):
            self._draw_cargo(painter, index, box)
        if not (boom := scene.boom(view)).isEmpty():
            painter.setPen(_hairline(theme.blue, 2.5))
            painter.drawPolyline(boom)
            painter.setPen(_hairline(theme.blue, 7))
            painter.drawPoint(boom.last())
        if scene.waterline and view != PLAN:
            painter.setPen(_hairline(theme.blue, 1.5))
            painter.drawPolyline(under(scene.waterline, view, self._sea_at(view)).mid(0, 2))

    def _tanks_in(self, view: View) -> list[tuple[TankLoad, QPainterPath]]:
        """The tanks of a view in the order of drawing, with the selected ones last so that they are in front."""
        return sorted(self.scene.tanks(view), key=lambda each: each[0].tank.id in self._selected_tanks)

    def _sea_at(self, view: View) -> float:
        return self.scene.section_x if view == SECTION else 0.0

    def _draw_sea(self, painter: QPainter, view: View) -> None:
        if waterline := self.scene.waterline:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(translucent(theme.sea, 0.45))
            painter.drawPolygon(under(waterline, view, self._sea_at(view)))

    def _draw_tank(self, painter: QPainter, view: View, load: TankLoad, path: QPainterPath) -> None:
        chosen, colour = load.tank.id in self._selected_tanks, theme.liquids[load.tank.content]
        if chosen or view == SECTION:
            painter.fillPath(path, QColor(theme.paper))
        if view == PLAN:
            painter.fillPath(path, translucent(colour, min(load.percent, 100) / 100))
        elif load.percent >= 100:
            painter.fillPath(path, QColor(colour))
        elif load.percent > 0:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colour))
            painter.drawPolygon(path.toFillPolygon().intersected(self.scene.liquid(load, view)))
        painter.strokePath(path, _hairline(theme.blue, 2.5) if chosen else _hairline(theme.stale, 0.6))

    def _draw_cargo(self, painter: QPainter, index: int, box: QRectF) -> None:
        fault = self.scene.misplaced[index]
        chosen = index == self._selected_cargo
        painter.setPen(_hairline(theme.blue, 2.5) if chosen else _hairline(theme.ink))
        painter.setBrush(QColor(theme.caution_banner[0] if fault else theme.cargo))
        painter.drawRect(box)
        if fault:
            painter.drawLines([box.topLeft(), box.bottomRight(), box.topRight(), box.bottomLeft()])

    def _draw_opening(self, painter: QPainter, view: View) -> None:
        if opening := self.scene.first_opening:
            centre, half = self.frames[view].placed.map(seen(opening.point, view)), theme.em(0.42)
            painter.setPen(QPen(QColor(theme.paper), 1))
            painter.setBrush(QColor(theme.ink))
            painter.drawPolygon([centre + QPointF(x, y) for x, y in ((half, 0), (0, half), (-half, 0), (0, -half))])

    def _draw_labels(self, painter: QPainter, view: View) -> None:
        """Labels cargo and tanks where the text fits in the shape and clear of the others, nearest to the eye first."""
        scene, to_pixels = self.scene, self.frames[view].placed
        cargo = [
            (to_pixels.mapRect(box), [as_entered(round(scene.weights[i].mass, 1), "t")]) for i, box in scene.cargo(view)
        ]
        tanks = [
            (to_pixels.map(path).boundingRect(), [f"{load.tank.id} {number(load.percent, 0, '%')}", load.tank.id])
            for load, path in reversed(self._tanks_in(view))
        ]
        painter.setFont(theme.font(0.8))
        painter.setPen(QColor(theme.ink))
        metrics, taken = painter.fontMetrics(), list[QRectF]()
        for place, (room, texts) in enumerate(cargo + (tanks if view != SIDE else [])):
            for text in texts:
                box = QRectF(0, 0, metrics.horizontalAdvance(text) + 2, metrics.ascent())
                box.moveCenter(room.center())
                if room.contains(box) and not any(box.intersects(other) for other in taken):
                    write(painter, room.center(), text)
                    taken.append(box)
                    break
            taken += [room] if place < len(cargo) else []

    def view_at(self, point: QPointF) -> View | None:
        return next((view for view, frame in self.frames.items() if frame.area.contains(point)), None)

    def metres_at(self, point: QPointF, view: View) -> QPointF:
        """A point of the picture, given in pixels, in the ship's coordinates of that view."""
        return self.frames[view].placed.inverted()[0].map(point)

    def cargo_at(self, point: QPointF) -> int | None:
        """The index of the smallest weight under a point, if there is one."""
        view = self.view_at(point)
        boxes = [(i, self.frames[view].placed.mapRect(box)) for i, box in self.scene.cargo(view)] if view else []
        hit = [
            (box.width() * box.height(), index) for index, box in boxes if box.adjusted(-2, -2, 2, 2).contains(point)
        ]
        return min(hit)[1] if hit else None

    def tanks_at(self, point: QPointF) -> list[TankLoad]:
        """The tanks under a point, the nearest to the eye first."""
        if not (view := self.view_at(point)):
            return []
        return [load for load, path in reversed(self.scene.tanks(view)) if path.contains(self.metres_at(point, view))]
