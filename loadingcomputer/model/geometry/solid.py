"""A closed mesh, laid out for the kernel."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.geometry import kernel
from loadingcomputer.model.geometry.kernel import (
    CENTRE,
    FIRST_TRIANGLE,
    GROUP_COUNT,
    GROUP_ROWS,
    GROUP_SIZE,
    HALF_SIZE,
    SUMS,
    Axes,
    Cut,
)
from loadingcomputer.model.numerics.compiled import Array, Indices, Vector

EVEN_KEEL = Axes((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_EXACT = 1e-9  # m
# Waterplanes run nearly along the ship, so long boxes cost little.
_SPLIT_PREFERENCE = np.array([0.1, 1.0, 1.0])


class Solid:
    """A closed mesh, from triangles of shape (n, 3, 3) that enclose a positive volume."""

    def __init__(self, triangles: Array) -> None:
        self.triangles: Array = np.array(triangles, dtype=np.float64).reshape(-1, 3, 3)
        self.corners = self.triangles.reshape(-1, 3)
        self.low: Array = self.corners.min(axis=0)
        self.high: Array = self.corners.max(axis=0)
        self.groups, self.columns = _grouped(self.triangles)
        self.volume = float(self.groups[SUMS, 0] / 6)

    @cached_property
    def centre(self) -> Vector:
        x, y, z = self.groups[SUMS + 4 : SUMS + 7, 0] / (24 * self.volume)
        return float(x), float(y), float(z)

    def cut(self, heel: float, trim: float, offset: float) -> Cut:
        """The part under the plane at `offset` that is level at this heel and trim, both in radians."""
        return kernel.cut(self.groups, self.columns, 0, kernel.axes_at(heel, trim), offset)

    def cut_at(self, z: float) -> Cut:
        """The part under the height `z`, upright and on an even keel."""
        return kernel.cut(self.groups, self.columns, 0, EVEN_KEEL, float(z))

    def filled_with(self, volume: float) -> Cut:
        """The part that holds `volume`, upright and on an even keel."""
        _, _, guess = kernel.near_surface(self.groups, 0, float(volume))
        return kernel.level(self.groups, self.columns, 0, EVEN_KEEL, float(volume), guess, _EXACT)

    def surface_of(self, volume: float, heel: float, trim: float) -> float:
        """The offset of the plane, level at these angles in radians, that has `volume` under it."""
        axes = kernel.axes_at(heel, trim)
        guess = float(np.dot(axes.up, self.centre))
        return kernel.level(self.groups, self.columns, 0, axes, float(volume), guess, _EXACT).offset

    def section(self, up: Vector, offset: float) -> Array:
        """The line segments, of shape (n, 2, 3), in which the plane `up · point = offset` meets the surface."""
        heights = (self.corners @ np.array(up) - offset).reshape(-1, 3)
        under = heights < 0
        crossed = (under[:, 0] != under[:, 1]) | (under[:, 0] != under[:, 2])
        starts, heights = self.triangles[crossed], heights[crossed]
        ends, end_heights = starts[:, [1, 2, 0]], heights[:, [1, 2, 0]]
        edges = (heights < 0) != (end_heights < 0)
        share = heights[edges] / (heights[edges] - end_heights[edges])
        points: Array = starts[edges] + (ends[edges] - starts[edges]) * share[:, None]
        return points.reshape(-1, 2, 3)


def prism(outline: Array, bottom: float, top: float) -> Solid:
    """An upright prism on a convex outline of (x, y) that runs anticlockwise."""
    low, high = (np.column_stack([outline, np.full(len(outline), z)]) for z in (bottom, top))
    low_next, high_next = np.roll(low, -1, axis=0), np.roll(high, -1, axis=0)
    low_first, high_first = (np.broadcast_to(ring[0], ring.shape) for ring in (low, high))
    faces = (
        (low, low_next, high_next),
        (low, high_next, high),
        (low_first, low_next, low),
        (high_first, high, high_next),
    )
    return Solid(np.concatenate([np.stack(corners, axis=1) for corners in faces]))


def box(low: Array, high: Array) -> Solid:
    """A box along the ship's axes, between two opposite corners."""
    return prism(np.array([low[:2], (high[0], low[1]), high[:2], (low[0], high[1])]), low[2], high[2])


class Packed(NamedTuple):
    """Several solids in one pair of arrays; `roots` holds the column of `groups` at which each starts."""

    groups: Array
    columns: Array
    roots: list[int]


@lru_cache(maxsize=16)  # an edit seldom changes which tanks are slack
def pack(solids: tuple[Solid, ...]) -> Packed:
    """The solids joined into one pair of arrays, so that compiled code can take any number of them."""
    groups = np.hstack([np.empty((GROUP_ROWS, 0)), *(solid.groups for solid in solids)])
    roots, root, triangle = [], 0, 0
    for solid in solids:
        roots.append(root)
        groups[FIRST_TRIANGLE, root] = triangle
        root, triangle = root + solid.groups.shape[1], triangle + solid.columns.shape[1]
    return Packed(groups, np.hstack([np.empty((9, 0)), *(solid.columns for solid in solids)]), roots)


def _grouped(triangles: Array) -> tuple[Array, Array]:
    """The kernel's `groups`, and the triangles in their order with a row for each coordinate of each corner."""
    count = math.ceil(len(triangles) / GROUP_SIZE)
    triangles = triangles[_neighbours_together(triangles.mean(axis=1), count)]
    no_area = np.broadcast_to(triangles[-1, 0], (count * GROUP_SIZE - len(triangles), 3, 3))
    triangles = np.concatenate([triangles, no_area])
    corners, sums = triangles.reshape(count, -1, 3), _sums(triangles).reshape(count, GROUP_SIZE, -1).sum(axis=1)
    low, high = corners.min(axis=1), corners.max(axis=1)
    low, high = np.vstack([low.min(axis=0), low]), np.vstack([high.max(axis=0), high])
    groups = np.zeros((GROUP_ROWS, 1 + count))
    groups[CENTRE : CENTRE + 3] = (low + high).T / 2
    # Padded, so that a corner lying on the plane is always judged by its own height, never by its box's.
    groups[HALF_SIZE : HALF_SIZE + 3] = (high - low).T / 2 + 1e-9
    groups[GROUP_COUNT, 0], groups[SUMS:] = count, np.vstack([sums.sum(axis=0), sums]).T
    return groups, np.ascontiguousarray(triangles.reshape(-1, 9).T)


def _neighbours_together(centres: Array, groups: int) -> Indices:
    """An order of the triangles that puts neighbours in the same group.

    Their `centres` are halved across their greatest spread, again and again, until each part is one group.
    """
    order, parts = np.arange(len(centres)), 1
    while parts < groups:
        starts, here = np.arange(parts) * groups // parts * GROUP_SIZE, centres[order]
        spread = np.maximum.reduceat(here, starts) - np.minimum.reduceat(here, starts)
        part = np.repeat(np.arange(parts), np.diff(starts, append=len(centres)))
        axis = np.argmax(spread * _SPLIT_PREFERENCE, axis=1)[part]
        order, parts = order[np.lexsort((here[np.arange(len(here)), axis], part))], parts * 2
    return order


def _sums(triangles: Array) -> Array:
    """The terms D, N, D·S and N⊗S of each triangle, which give its volume and moment from any apex.

    For corners a, b and c, D = a·(b × c), N = (b − a) × (c − a) and S = a + b + c. From an apex p, the tetrahedron has
    volume (D − p·N)/6 at (S + p)/4.
    """
    a, b, c = triangles.transpose(1, 0, 2)
    determinant = np.einsum("ij,ij->i", a, np.cross(b, c))[:, None]
    normal, corners = np.cross(b - a, c - a), a + b + c
    return np.hstack(
        [determinant, normal, determinant * corners, (normal[:, :, None] * corners[:, None]).reshape(-1, 9)]
    )
