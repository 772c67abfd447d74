"""Flat outlines of a ship and her tanks, for drawing."""

from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from loadingcomputer.model.compiled import Array
from loadingcomputer.model.hull import MeshHull
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.solid import Solid, prism

Rings = list[Array]
SIDE, PLAN, SECTION = (0, 2), (0, 1), (1, 2)  # the ship's axes that each view shows

_MOST_TRIANGLES = 5000  # a shadow of more is slow to join, and is drawn convex
_OFF_A_BULKHEAD = 0.0013  # m


class Outlines:
    """Rings of points in a view's two axes. Tanks go by id."""

    def __init__(self, ship: Ship) -> None:
        self._ship, self._shapes = ship, {tank.id: tank.shape for tank in ship.tanks}
        self._hull = ship.buoyancy.shape if isinstance(ship.buoyancy, MeshHull) else _sketched_hull(ship)

    @cached_property
    def hull_side(self) -> Rings:
        return _shadow(self._hull, SIDE)

    @cached_property
    def profile(self) -> Rings:
        """With her upperworks."""
        return [np.array(self._ship.profile)] if self._ship.profile else []

    @cached_property
    def deck(self) -> Rings:
        return _cut(self._hull, 2, min(self._ship.particulars.depth, float(self._hull.high[2])) - 0.01)

    def tanks(self, view: tuple[int, int]) -> dict[str, Rings]:
        return {key: _shadow(shape, view) for key, shape in self._shapes.items()}

    def section_at(self, x: float) -> tuple[Rings, dict[str, Rings]]:
        """The hull, and the tanks that reach there."""
        x += _OFF_A_BULKHEAD
        tanks = {key: _cut(shape, 0, x) for key, shape in self._shapes.items() if shape.low[0] < x < shape.high[0]}
        return _cut(self._hull, 0, x), tanks


def _sketched_hull(ship: Ship) -> Solid:
    """For a ship known by her booklet: wall-sided, within her deck edge if that is given."""
    main, edge = ship.particulars, ship.buoyancy.deck_edge[:, :2]
    if np.ptp(edge[:, 0] if len(edge) else [0.0]) < main.lpp / 2 or not edge[:, 1].any():
        edge = np.array([(0, 0.8), (0.1, 1), (0.75, 1), (0.9, 0.65), (1, 0)]) * (main.lpp, main.breadth / 2)
    outline = orient(shapely.multipoints(np.concatenate([edge, edge * (1, -1)])).convex_hull)
    return prism(shapely.get_coordinates(outline)[:-1], 0.0, main.depth)


def _shadow(shape: Solid, view: tuple[int, int]) -> Rings:
    flat = shape.corners[:, view].reshape(-1, 3, 2)
    one, other = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    areas = (one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]) / 2
    facing = areas > 1e-9
    shadow = shapely.linestrings(flat.reshape(-1, 2)).convex_hull
    if abs(areas[facing].sum() - shadow.area) > 0.005 * shadow.area and facing.sum() <= _MOST_TRIANGLES:
        shadow = shapely.union_all(shapely.polygons(flat[facing])).simplify(0.005)
    return [shapely.get_coordinates(part.exterior) for part in shapely.get_parts(shadow) if part.area]


def _cut(shape: Solid, axis: int, at: float) -> Rings:
    x, y, z = np.eye(3)[axis].tolist()
    segments = np.delete(shape.section((x, y, z), at), axis, axis=2)
    joined = shapely.line_merge(shapely.multilinestrings(segments.round(5))) if len(segments) else None
    return [shapely.get_coordinates(ring) for ring in shapely.get_parts(joined)] if joined else []
