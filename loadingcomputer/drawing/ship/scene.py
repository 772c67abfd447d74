"""The shapes of a loaded ship in each view, in metres."""

import math
from collections.abc import Sequence
from functools import cache, cached_property, reduce

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from loadingcomputer.model.common.fields import Place
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.hydrostatics.buoyancy import Waterline
from loadingcomputer.model.loading.deck_cargo import are_misplaced, deck_under, decks_of
from loadingcomputer.model.loading.windage import side_view
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.deck_plans import Level, level_at, levels_of
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE, Outlines, Rings
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.totals import TankLoad

View = tuple[int, int]
VIEWS = (SIDE, PLAN, SECTION)
_FAR = 3000.0  # m
_NO_SIZE = 0.012  # of the ship's length: the size at which cargo that has none is drawn


def path_of(rings: Rings) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.OddEvenFill)
    for ring in rings:
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in ring.tolist()]))
        path.closeSubpath()
    return path


def seen(point: Vector, view: View) -> QPointF:
    return QPointF(point[view[0]], point[view[1]])


def under(surface: Waterline, view: View, at: float) -> QPolygonF:
    """Returns a polygon that covers everything below a surface, and whose first edge is that surface.

    The cut is at y = `at` in the side view, or at x = `at` in section.
    """
    up = np.array(surface.up)
    normal, offset = up[list(view)], surface.offset - up[1 if view == SIDE else 0] * at
    size = math.hypot(*normal)
    middle, down = QPointF(*(normal * offset / size**2)), QPointF(*(-normal * _FAR / size))
    along = QPointF(down.y(), -down.x())
    return QPolygonF([middle - along, middle + along, middle + along + down, middle - along + down])


class ShipShapes:
    """The shapes of the ship that do not change with its loading."""

    def __init__(self, ship: Ship) -> None:
        self.ship, self.outlines = ship, (outlines := Outlines(ship))
        self.profile, self.hull_side, self.deck = map(path_of, (outlines.profile, outlines.hull_side, outlines.deck))
        self._tanks = {view: {key: path_of(rings) for key, rings in outlines.tanks(view).items()} for view in VIEWS[:2]}
        self.levels = levels_of(ship)
        self.section_at = cache(self._section_at)

    def tanks(self, view: View, section_x: float) -> dict[str, QPainterPath]:
        return self.section_at(section_x)[1] if view == SECTION else self._tanks[view]

    def _section_at(self, x: float) -> tuple[QPainterPath, dict[str, QPainterPath]]:
        hull, tanks = self.outlines.section_at(x)
        return path_of(hull), {key: path_of(rings) for key, rings in tanks.items()}


class Scene:
    """The shapes of the ship in one condition.

    `weights` may be newer than the result, so that dragged cargo follows the pointer at once.
    """

    def __init__(self, shapes: ShipShapes, result: Result, weights: Sequence[Weight], section_x: float) -> None:
        self.shapes, self.ship, self.result = shapes, shapes.ship, result
        self.weights, self.section_x, self.waterline = weights, section_x, result.waterline

    @cached_property
    def misplaced(self) -> list[bool]:
        """For each weight, whether it reaches off its deck or overloads it."""
        return are_misplaced(self.weights, self.ship.decks) if self.ship.decks else [False] * len(self.weights)

    def hull(self, view: View) -> list[QPainterPath]:
        if view == SECTION:
            return [self.shapes.section_at(self.section_x)[0]]
        return [self.shapes.profile, self.shapes.hull_side] if view == SIDE else [self.shapes.deck]

    def tanks(self, view: View, level: Level | None = None) -> list[tuple[TankLoad, QPainterPath]]:
        """Returns the tanks' outlines, the farthest first. The views are from starboard, from above and from astern.

        A plan has only those of its `level`.
        """
        paths, depth = self.shapes.tanks(view, self.section_x), 1 if view == SIDE else 2
        loads = sorted(self.result.manifest.tanks, key=lambda load: load.tank.centre[depth])
        return [(load, paths[load.tank.id]) for load in loads if load.tank.id in (level.tanks if level else paths)]

    def liquid(self, load: TankLoad, view: View) -> QPolygonF:
        """Returns the region under a liquid's surface, which is level with the sea."""
        heel, trim, _ = self.waterline or (0.0, 0.0, 0.0)
        heel, tank = heel if view == SECTION else 0.0, load.tank
        surface = Waterline(heel, trim, tank.surface_of(load.level.volume, heel, trim))
        return under(surface, view, self.section_x if view == SECTION else tank.centre[1])

    def cargo(self, view: View, level: Level | None = None) -> list[tuple[int, QRectF]]:
        """Returns the cargo's boxes, each with its index among the weights.

        They are the weights with a size, and any others that stand on a cargo deck.
        """
        main, boxes, decks = self.ship.particulars, [], decks_of(self.ship)
        for index, weight in enumerate(self.weights):
            if not (weight.length or deck_under(weight, decks)):
                continue
            if level and level is not level_at(self.shapes.levels, weight.vcg):
                continue
            sizes = [size or _NO_SIZE * 2 * main.lpp for size in (weight.length, weight.width, weight.height)]
            box = QRectF(0, 0, sizes[view[0]], sizes[view[1]])
            box.moveCenter(seen(weight.centre, view))
            if view != PLAN and (side := side_view(weight, main.depth)):
                box.moveTop(side[1])
            if view != SECTION or abs(weight.lcg - self.section_x) <= sizes[0] / 2:
                boxes.append((index, box))
        return boxes

    @cached_property
    def first_opening(self) -> Place | None:
        heeling = self.result.first_to_flood
        if not (heeling and heeling.flooding):
            return None
        named = [opening for opening in self.ship.openings if opening.name == heeling.flooding.name]
        return max(named, key=lambda opening: opening.point[1] * heeling.side.sign, default=None)

    def boom(self, view: View) -> QPolygonF:
        """The operation's boom from its heel to its head; no points for work with none."""
        checked = self.result.operation
        points = operation_of(checked.entered).boom(self.ship, checked) if checked else ()
        return QPolygonF([seen(point, view) for point in points])

    def extent(self, view: View) -> QRectF:
        """Returns the bounds of a view. They leave the cargo out, so that the scale stays the same during a drag."""
        main = self.ship.particulars
        low, high = (0.0, -main.breadth / 2, 0.0), (main.lpp, main.breadth / 2, 1.4 * main.depth)
        points = [seen(low, view), seen(high, view), *self.boom(view).toList()]
        points += [seen(self.first_opening.point, view)] if self.first_opening else []
        boxes = (path.boundingRect() for path in self.hull(view))
        return reduce(QRectF.united, boxes, QPolygonF(points).boundingRect())
