"""A closed mesh, laid out for the kernel."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadingcomputer.model import kernel
from loadingcomputer.model.compiled import Array, Vector
from loadingcomputer.model.kernel import Axes, Cut

EVEN_KEEL = Axes((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_EXACT = 1e-9  # m
_LEAF_SIZE = 12
# Waterplanes run nearly along the ship, so long boxes cost little.
_SPLIT_PREFERENCE = np.array([0.1, 1.0, 1.0])
# A node's row: centre (3), half size (3), first triangle, number of triangles (0 unless a leaf), sums (16).
_FIRST_TRIANGLE, _TRIANGLE_COUNT, _ROW = 6, 7, 24


class Solid:
    """Triangles of shape (n, 3, 3) that close a positive volume."""

    def __init__(self, triangles: Array) -> None:
        self.triangles, self.nodes = _tree(np.asarray(triangles, dtype=np.float64))
        self.corners = self.triangles.reshape(-1, 3)
        self.low: Array = self.corners.min(axis=0)
        self.high: Array = self.corners.max(axis=0)
        self.volume = float(self.nodes[0, 8] / 6)

    @cached_property
    def centre(self) -> Vector:
        x, y, z = self.nodes[0, 12:15] / (24 * self.volume)
        return float(x), float(y), float(z)

    def cut_at(self, z: float) -> Cut:
        return kernel.cut(self.nodes, self.triangles, 0, EVEN_KEEL, float(z))

    def filled_with(self, volume: float) -> Cut:
        guess = float(self.low[2] + (self.high[2] - self.low[2]) * volume / self.volume)
        return kernel.level(self.nodes, self.triangles, 0, EVEN_KEEL, float(volume), guess, _EXACT)

    def surface_of(self, volume: float, heel: float, trim: float) -> float:
        """The offset of the plane, level at these angles in radians, that has `volume` under it."""
        axes = kernel.axes_at(heel, trim)
        guess = float(np.dot(axes.up, self.centre))
        return kernel.level(self.nodes, self.triangles, 0, axes, float(volume), guess, _EXACT).offset

    def section(self, up: Vector, offset: float) -> Array:
        """The line segments, of shape (n, 2, 3), in which the plane `up · point = offset` meets the surface."""
        heights = (self.corners @ np.array(up) - offset).reshape(-1, 3)
        under = heights < 0
        crossed = (under[:, 0] != under[:, 1]) | (under[:, 0] != under[:, 2])
        starts, heights = self.triangles[crossed].reshape(-1, 3, 3), heights[crossed]
        ends, end_heights = starts[:, [1, 2, 0]], heights[:, [1, 2, 0]]
        edges = (heights < 0) != (end_heights < 0)
        share = heights[edges] / (heights[edges] - end_heights[edges])
        points: Array = starts[edges] + (ends[edges] - starts[edges]) * share[:, None]
        return points.reshape(-1, 2, 3)


def prism(outline: Array, bottom: float, top: float) -> Solid:
    """Upright, on a convex outline of (x, y) that runs anticlockwise."""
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
    return prism(np.array([low[:2], (high[0], low[1]), high[:2], (low[0], high[1])]), low[2], high[2])


class Packed(NamedTuple):
    """Several solids in one pair of arrays; `roots` holds the row at which each tree starts."""

    nodes: Array
    triangles: Array
    roots: list[int]


def pack(solids: Sequence[Solid]) -> Packed:
    nodes = np.concatenate([np.empty((0, _ROW)), *(solid.nodes for solid in solids)])
    roots, row, triangle = [], 0, 0
    for solid in solids:
        roots.append(row)
        nodes[row : row + len(solid.nodes), _FIRST_TRIANGLE] += triangle
        row, triangle = row + len(solid.nodes), triangle + len(solid.triangles)
    return Packed(nodes, np.concatenate([np.empty((0, 9)), *(solid.triangles for solid in solids)]), roots)


def _tree(triangles: Array) -> tuple[Array, Array]:
    """Halve the triangles level by level; return them reordered, and the nodes from the root down."""
    count = len(triangles)
    depth = max(0, int(np.ceil(np.log2(count / _LEAF_SIZE))))
    bounds = [np.arange(2**level + 1) * count // 2**level for level in range(depth + 1)]
    for edges in bounds[:-1]:
        centres = triangles.mean(axis=1)
        spread = np.maximum.reduceat(centres, edges[:-1]) - np.minimum.reduceat(centres, edges[:-1])
        group = np.repeat(np.arange(len(edges) - 1), np.diff(edges))
        axis = np.argmax(spread * _SPLIT_PREFERENCE, axis=1)[group]
        triangles = triangles[np.lexsort((centres[np.arange(count), axis], group))]
    sums, lowest, highest = _sums(triangles), triangles.min(axis=1), triangles.max(axis=1)
    levels = []
    for edges in bounds:
        low, high = np.minimum.reduceat(lowest, edges[:-1]), np.maximum.reduceat(highest, edges[:-1])
        rows = np.zeros((len(low), _ROW))
        # Padded, so that a corner lying on the plane is always judged by its own height, never by its box's.
        rows[:, :3], rows[:, 3:6] = (low + high) / 2, (high - low) / 2 + 1e-9
        rows[:, 8:] = np.add.reduceat(sums, edges[:-1])
        levels.append(rows)
    levels[-1][:, _FIRST_TRIANGLE], levels[-1][:, _TRIANGLE_COUNT] = bounds[-1][:-1], np.diff(bounds[-1])
    return np.ascontiguousarray(triangles.reshape(count, 9)), np.concatenate(levels)


def _sums(triangles: Array) -> Array:
    """D, N, D·S and N⊗S for each triangle. From any apex p, its tetrahedron has volume (D − p·N)/6 at (S + p)/4."""
    a, b, c = triangles.transpose(1, 0, 2)
    determinant = np.einsum("ij,ij->i", a, np.cross(b, c))[:, None]
    normal, corners = np.cross(b - a, c - a), a + b + c
    return np.hstack(
        [determinant, normal, determinant * corners, (normal[:, :, None] * corners[:, None]).reshape(-1, 9)]
    )
