"""Flat outlines of a ship and its tanks, for drawing."""

from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from loadingcomputer.model.geometry.solid import Solid, prism
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars, Ship

Rings = list[Array]
SIDE, PLAN, SECTION = (0, 2), (0, 1), (1, 2)  # the ship's axes that each view shows

_MOST_TRIANGLES = 5000  # a shadow of more is slow to join, and is drawn convex
_OFF_A_BULKHEAD = 0.0013  # m


class Outlines:
    """A ship's outlines, each as rings of points in a view's two axes. Tanks go by id."""

    def __init__(self, ship: Ship) -> None:
        self._ship, self._shapes = ship, {tank.id: tank.shape for tank in ship.tanks}
        buoyancy = ship.buoyancy
        self._hull = (
            buoyancy.shape if isinstance(buoyancy, MeshHull) else sketched_hull(ship.particulars, buoyancy.deck_edge)
        )

    @cached_property
    def hull_side(self) -> Rings:
        return shadow_of(self._hull, SIDE)

    @cached_property
    def profile(self) -> Rings:
        """The side view with the upperworks; empty for a ship whose data gives none."""
        return [np.array(self._ship.profile)] if self._ship.profile else []

    @cached_property
    def deck(self) -> Rings:
        return cut_through(self._hull, 2, min(self._ship.particulars.depth, float(self._hull.high[2])) - 0.01)

    def tanks(self, view: tuple[int, int]) -> dict[str, Rings]:
        return {key: shadow_of(shape, view) for key, shape in self._shapes.items()}

    def section_at(self, x: float) -> tuple[Rings, dict[str, Rings]]:
        """The cross-section at `x` of the hull, and of the tanks that reach there."""
        x += _OFF_A_BULKHEAD
        tanks = {
            key: cut_through(shape, 0, x) for key, shape in self._shapes.items() if shape.low[0] < x < shape.high[0]
        }
        return cut_through(self._hull, 0, x), tanks


def sketched_hull(particulars: Particulars, deck_edge: Array) -> Solid:
    """A hull to draw for a ship known by its booklet: wall-sided, within the deck edge if that is given."""
    edge = deck_edge[:, :2]
    if np.ptp(edge[:, 0] if len(edge) else [0.0]) < particulars.lpp / 2 or not edge[:, 1].any():
        edge = np.array([(0, 0.8), (0.1, 1), (0.75, 1), (0.9, 0.65), (1, 0)]) * (
            particulars.lpp,
            particulars.breadth / 2,
        )
    outline = orient(shapely.multipoints(np.concatenate([edge, edge * (1, -1)])).convex_hull)
    return prism(shapely.get_coordinates(outline)[:-1], 0.0, particulars.depth)


def shadow_of(shape: Solid, view: tuple[int, int]) -> Rings:
    """The outline of a solid's projection in a view."""
    flat = shape.corners[:, view].reshape(-1, 3, 2)
    one, other = flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0]
    areas = (one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]) / 2
    facing = areas > 1e-9
    shadow = shapely.linestrings(flat.reshape(-1, 2)).convex_hull
    if abs(areas[facing].sum() - shadow.area) > 0.005 * shadow.area and facing.sum() <= _MOST_TRIANGLES:
        shadow = shapely.union_all(shapely.polygons(flat[facing])).simplify(0.005)
    return [shapely.get_coordinates(part.exterior) for part in shapely.get_parts(shadow) if part.area]


def cut_through(shape: Solid, axis: int, at: float) -> Rings:
    """The outline of a solid's section by the plane on which the coordinate `axis` equals `at`."""
    x, y, z = np.eye(3)[axis].tolist()
    segments = np.delete(shape.section((x, y, z), at), axis, axis=2)
    joined = shapely.line_merge(shapely.multilinestrings(segments.round(5))) if len(segments) else None
    return [shapely.get_coordinates(ring) for ring in shapely.get_parts(joined)] if joined else []
