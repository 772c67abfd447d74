"""Profile, deck plans and section, with the waterline, the liquids, the cargo and the first opening to flood."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from loadingcomputer.drawing.lettering import draw_legend, write
from loadingcomputer.drawing.ship.frame_scale import draw_frame_scale
from loadingcomputer.drawing.ship.labels import Labelled, placed_labels
from loadingcomputer.drawing.ship.layout import Frame, Zoom, frames
from loadingcomputer.drawing.ship.scene import VIEWS, Scene, View, seen, under
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.ship.deck_plans import Level, level_at
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.weights.totals import TankLoad
from loadingcomputer.text import figures, tr, word, worded
from loadingcomputer.text.numbers import as_entered, number


def _hairline(colour: str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A pen whose width is in pixels, whatever the painter's scale. It is thinner on paper."""
    pen = QPen(QColor(colour), width * (0.7 if theme.on_paper else 1), style)
    pen.setCosmetic(True)
    return pen


class Panel(NamedTuple):
    """One view in its frame. A plan has the `level` that it shows."""

    view: View
    frame: Frame
    level: Level | None = None


class ShipPicture:
    """The profile, the plans and the section of a scene, laid out for `size`.

    It paints them, and says what lies under a point.
    """

    def __init__(
        self,
        scene: Scene,
        size: QSizeF,
        levels: Sequence[Level],
        tanks: Collection[str] = (),
        cargo: int | None = None,
        zoom: Zoom = Zoom(),  # noqa: B008  # immutable
    ) -> None:
        """`levels` are the plans to draw, `tanks` the ids of the selected tanks, and `cargo` the selected weight."""
        self.scene, self._size, self._selected_tanks, self._selected_cargo = scene, size, tanks, cargo
        self._heel, self._has_plans = math.degrees(scene.waterline.heel) if scene.waterline else 0.0, bool(levels)
        profile, plans, section = frames(size, list(map(scene.extent, VIEWS)), len(levels), self._heel, zoom)
        self.panels = [
            Panel(SIDE, profile),
            *(Panel(PLAN, frame, level) for frame, level in zip(plans, levels, strict=True)),
            Panel(SECTION, section),
        ]

    def paint(self, painter: QPainter, current: bool = True) -> None:
        """Draws the views and their captions: paler if the result is not `current`, and faint with no waterline."""
        afloat = self.scene.waterline is not None
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for panel in self.panels:
            painter.save()
            painter.setOpacity(0.25 if not afloat else 1.0 if current else 0.8)
            painter.setClipRect(panel.frame.area)
            painter.save()
            painter.setTransform(panel.frame.placed, True)
            self._draw_view(painter, panel)
            painter.restore()
            self._draw_opening(painter, panel)
            painter.setFont(theme.font(0.8))
            painter.setPen(QColor(theme.ink))
            for box, text in self.labels_of(panel):
                write(painter, box.center(), text)
            if self._has_plans and panel.view == SIDE:
                draw_frame_scale(painter, self.scene.ship, panel.frame)
            painter.restore()
        painter.setFont(theme.font(0.92))
        painter.setPen(QColor(theme.ink_for(current) if afloat else theme.red))
        for panel in self.panels:
            box = panel.frame.caption
            texts = [self.caption_of(panel, is_brief) for is_brief in (False, True)]
            text = next(
                (each for each in texts if painter.fontMetrics().horizontalAdvance(each) < int(box.width())), texts[1]
            )
            fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, fitted)
        if self._has_plans:
            contents = [each for each in Content if any(tank.content is each for tank in self.scene.ship.tanks)]
            entries = [(word(content), theme.liquids[content], 0.8) for content in contents]
            draw_legend(painter, QRectF(QPointF(), self._size), [*entries, (tr("Cargo"), theme.cargo, 0.8)])

    def caption_of(self, panel: Panel, is_brief: bool = False) -> str:
        scene, waterline = self.scene, self.scene.waterline
        if panel.level:
            return self._caption_of_plan(panel.level, is_brief)
        if not waterline:
            beyond = scene.result.reason and scene.result.reason.key.startswith("reason.outside")
            lost = tr("OUTSIDE THE SHIP'S TABLES") if beyond else tr("THE SHIP SINKS OR CAPSIZES")
            return lost if panel.view == SIDE else ""
        if panel.view == SECTION:
            heel = figures.sided(self._heel, 1, "°")
            return heel if is_brief else tr("From aft at {}: {}", number(scene.section_x, 0, "m"), heel)
        drafts = [number(waterline.draft_at(x), 2, "m") for x in (0.0, scene.ship.particulars.lpp)]
        if scene.result.operation:
            return tr("Under load: aft {}, forward {}", *drafts)
        return tr("Drafts: aft {}, forward {}", *drafts)

    def _caption_of_plan(self, level: Level, is_brief: bool) -> str:
        scene, name = self.scene, worded(level.name)
        if scene.ship.buoyancy.is_tabulated:
            return tr("{}, sketched. Port side up", name)
        if not ((heeling := scene.result.first_to_flood) and self._shows_opening(level)):
            return tr("{}. Port side up", name)
        if is_brief:
            return tr("{}. Port side up. ◆ floods first", name)
        return tr("{}. Port side up. ◆ floods first, at {}", name, figures.flooding(heeling, True))

    def _shows_opening(self, level: Level | None) -> bool:
        opening = self.scene.first_opening
        return bool(opening and level in (None, level_at(self.scene.shapes.levels, opening.point[2])))

    def _draw_view(self, painter: QPainter, panel: Panel) -> None:
        scene, (view, _, level) = self.scene, panel
        painter.setPen(_hairline(theme.ink, 1.2))
        painter.setBrush(QColor(theme.panel))
        for path in scene.hull(view):
            painter.drawPath(path)
        if scene.waterline and view != PLAN:
            self._draw_sea(painter, view)
        for load, path in self._tanks_in(panel):
            self._draw_tank(painter, view, load, path)
        if view == PLAN:
            painter.setPen(_hairline(theme.amber_ink, 1.2, Qt.PenStyle.DashLine))
            painter.setBrush(QBrush())
            for x0, x1, y0, y1 in (
                deck.area for deck in scene.ship.decks if level is level_at(scene.shapes.levels, deck.z + 0.5)
            ):
                painter.drawRect(QRectF(x0, y0, x1 - x0, y1 - y0))
        for index, box in scene.cargo(view, level):
            self._draw_cargo(painter, index, box)
        if level in (None, scene.shapes.levels[0]) and not (boom := scene.boom(view)).isEmpty():
            painter.setPen(_hairline(theme.blue, 2.5))
            painter.drawPolyline(boom)
            painter.setPen(_hairline(theme.blue, 7))
            painter.drawPoint(boom.last())
        if scene.waterline and view != PLAN:
            painter.setPen(_hairline(theme.blue, 1.5))
            painter.drawPolyline(under(scene.waterline, view, self._sea_at(view)).mid(0, 2))

    def _tanks_in(self, panel: Panel) -> list[tuple[TankLoad, QPainterPath]]:
        """The tanks of a view in the order of drawing, with the selected ones last so that they are in front."""
        return sorted(
            self.scene.tanks(panel.view, panel.level), key=lambda each: each[0].tank.id in self._selected_tanks
        )

    def _sea_at(self, view: View) -> float:
        return self.scene.section_x if view == SECTION else 0.0

    def _draw_sea(self, painter: QPainter, view: View) -> None:
        if waterline := self.scene.waterline:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(translucent(theme.sea, 0.45))
            painter.drawPolygon(under(waterline, view, self._sea_at(view)))

    def _draw_tank(self, painter: QPainter, view: View, load: TankLoad, path: QPainterPath) -> None:
        chosen, colour = load.tank.id in self._selected_tanks, theme.liquids[load.tank.content]
        if chosen or view != SIDE:
            painter.fillPath(path, QColor(theme.paper))
        if view == PLAN:
            # From above, the liquid is a bar along the tank: a paler shade would be lost in black and white.
            bar = path.boundingRect()
            bar.setWidth(bar.width() * min(load.percent, 100) / 100)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colour))
            painter.drawPolygon(path.toFillPolygon().intersected(QPolygonF(bar)))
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

    def _draw_opening(self, painter: QPainter, panel: Panel) -> None:
        if (opening := self.scene.first_opening) and self._shows_opening(panel.level):
            centre, half = panel.frame.placed.map(seen(opening.point, panel.view)), theme.em(0.42)
            painter.setPen(QPen(QColor(theme.paper), 1))
            painter.setBrush(QColor(theme.ink))
            painter.drawPolygon([centre + QPointF(x, y) for x, y in ((half, 0), (0, half), (-half, 0), (0, -half))])

    def labels_of(self, panel: Panel) -> list[tuple[QRectF, str]]:
        """The labels of a view's cargo and tanks, nearest to the eye first, each with its box in pixels."""
        scene, (view, (area, to_pixels), level) = self.scene, panel
        cargo = [
            Labelled(to_pixels.mapRect(box), [as_entered(round(scene.weights[i].mass, 1), "t")], covers=True)
            for i, box in scene.cargo(view, level)
        ]
        tanks = [
            Labelled(
                to_pixels.map(path).boundingRect(), [f"{load.tank.id} {number(load.percent, 0, '%')}", load.tank.id]
            )
            for load, path in (reversed(self._tanks_in(panel)) if view == PLAN else ())
        ]
        return placed_labels([*cargo, *tanks], area, QFontMetricsF(theme.font(0.8)))

    def panel_at(self, point: QPointF) -> Panel | None:
        return next((panel for panel in self.panels if panel.frame.area.contains(point)), None)

    def cargo_at(self, point: QPointF) -> int | None:
        """The index of the smallest weight under a point, if there is one."""
        if not (panel := self.panel_at(point)):
            return None
        boxes = [(i, panel.frame.placed.mapRect(box)) for i, box in self.scene.cargo(panel.view, panel.level)]
        hit = [(box.width() * box.height(), i) for i, box in boxes if box.adjusted(-2, -2, 2, 2).contains(point)]
        return min(hit)[1] if hit else None

    def tanks_at(self, point: QPointF) -> list[TankLoad]:
        """The tanks under a point, the nearest to the eye first."""
        if not (panel := self.panel_at(point)):
            return []
        tanks, place = self.scene.tanks(panel.view, panel.level), panel.frame.metres_at(point)
        return [load for load, path in reversed(tanks) if path.contains(place)]
