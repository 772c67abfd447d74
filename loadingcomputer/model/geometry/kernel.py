"""Cut a closed mesh by a plane, and find the plane that leaves a given volume below it.

With its apex on the plane, each wet triangle is a signed tetrahedron and the cut needs no cap. Triangles lie in
boxed groups (see `solid.py`); a group wholly under the plane gives its stored sums, so only the triangles near the
plane are visited. Both loops are free of branches and run along rows, so that the processor takes several at once.
"""

import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.numerics.compiled import Array, Vector, compiled, compiled_inline, compiled_sum

GROUP_SIZE = 16
# The rows of `groups`. A solid's first column is the box round it all, and says where its groups and triangles are.
CENTRE, HALF_SIZE, FIRST_TRIANGLE, GROUP_COUNT, SUMS, GROUP_ROWS = 0, 3, 6, 7, 8, 24
_BATCH = 32  # groups, one to each bit of a number

_Sums = tuple[Vector, Vector, Vector, float]


class Axes(NamedTuple):
    """The earth's directions in ship coordinates."""

    ahead: Vector
    across: Vector
    up: Vector


class Cut(NamedTuple):
    """The part of a solid under the plane `up · point = offset`, and its surface in that plane.

    Inertias are about the centre of the surface: `inertia_ahead` is the longitudinal one, and `inertia_across` the
    transverse one.
    """

    offset: float
    volume: float
    moment: Vector
    area: float
    surface_centre: Vector
    inertia_ahead: float
    inertia_across: float
    inertia_product: float


@compiled_inline
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@compiled_inline
def moved(point: Vector, direction: Vector, distance: float) -> Vector:
    """The vector `point` + `direction` × `distance`."""
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance, point[2] + direction[2] * distance


@compiled_inline
def triple(rows: Array, row: int, first: int) -> Vector:
    """Three values along a row, from the column `first`, as a vector."""
    return rows[row, first], rows[row, first + 1], rows[row, first + 2]


@compiled
def axes_at(heel: float, trim: float) -> Axes:
    """The earth's axes for a ship at this heel and trim, in radians.

    It heels to starboard about its own length, and then trims by the stern about the horizontal.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return Axes(
        (cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim),
        (0.0, cos_heel, sin_heel),
        (sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim),
    )


@compiled_inline
def _down(rows: Array, first: int, column: int) -> Vector:
    """Three values down a column, from the row `first`, as a vector."""
    at = np.uint64(column)  # so that no lookup has to allow for a negative index
    return rows[first, at], rows[first + 1, at], rows[first + 2, at]


@compiled_inline
def _height_range(groups: Array, group: int, up: Vector) -> tuple[float, float]:
    """The lowest and the highest point of a group's box, along `up`."""
    middle = dot(up, _down(groups, CENTRE, group))
    half = dot((abs(up[0]), abs(up[1]), abs(up[2])), _down(groups, HALF_SIZE, group))
    return middle - half, middle + half


@compiled_inline
def _either(first: bool, a: Vector, b: Vector) -> Vector:
    return a[0] if first else b[0], a[1] if first else b[1], a[2] if first else b[2]


@compiled_sum
def _plus(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@compiled_sum
def _added(a: float, b: float) -> float:
    return a + b


@compiled_inline
def _whole_group(groups: Array, group: int, apex: Vector) -> tuple[float, Vector]:
    """Six times a wholly wet group's volume from the apex, and that times the sum of its corners, in ship axes."""
    corners = _down(groups, SUMS + 4, group)
    corners = moved(corners, _down(groups, SUMS + 7, group), -apex[0])
    corners = moved(corners, _down(groups, SUMS + 10, group), -apex[1])
    corners = moved(corners, _down(groups, SUMS + 13, group), -apex[2])
    return groups[SUMS, np.uint64(group)] - dot(apex, _down(groups, SUMS + 1, group)), corners


@compiled_inline
def _on_earth(point: Vector, origin: Vector, axes: Axes) -> Vector:
    """A point in the earth's axes, from `origin`, which is in those axes too. The ship's x has no part in `across`."""
    (x, y, z), (ahead, across, up) = point, axes
    return (
        ahead[0] * x + (ahead[1] * y + (ahead[2] * z - origin[0])),
        across[1] * y + (across[2] * z - origin[1]),
        up[0] * x + (up[1] * y + (up[2] * z - origin[2])),
    )


@compiled_inline
def _wet_part(a: Vector, b: Vector, c: Vector) -> _Sums:
    """What the wet part of a triangle adds to a cut. The corners are in the earth's axes, from the apex.

    The terms are its tetrahedron's moment; the area and first moments of its wedge of the surface; that wedge's second
    moments; and the tetrahedron's volume. Each is times a constant that `cut` takes out.
    """
    wet_a, wet_b, wet_c = a[2] < 0, b[2] < 0, c[2] < 0
    mostly_wet, b_alone, c_alone = (wet_a & wet_b) | (wet_a & wet_c) | (wet_b & wet_c), wet_a == wet_c, wet_a == wet_b
    normal = (b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0])
    whole, corners = dot(a, normal) if mostly_wet else 0.0, moved(moved(a, b, 1.0), c, 1.0)
    # Put first the corner that is alone on its side: its tip is added if wet, taken off if dry.
    a, b, c = (
        _either(b_alone, b, _either(c_alone, c, a)),
        _either(b_alone, c, _either(c_alone, a, b)),
        _either(b_alone, a, _either(c_alone, b, c)),
    )
    uncut, to_b, to_c = b_alone & c_alone, a[2] / (a[2] - b[2]), a[2] / (a[2] - c[2])
    pu, pv, _ = moved(a, moved(b, a, -1.0), 0.0 if uncut else to_b)
    qu, qv, _ = moved(a, moved(c, a, -1.0), 0.0 if uncut else to_c)
    wedge = (qu * pv - pu * qv) * (0.0 if uncut else -1.0 if mostly_wet else 1.0)
    tip, u, v = -wedge * a[2], pu + qu, pv + qv
    return (
        (whole * corners[0] + tip * (a[0] + u), whole * corners[1] + tip * (a[1] + v), whole * corners[2] + tip * a[2]),
        (wedge, wedge * u, wedge * v),
        (wedge * (u * u - pu * qu), wedge * (v * v - pv * qv), wedge * (u * v + pu * pv + qu * qv)),
        whole + tip,
    )


@compiled_inline
def _with_triangles(sums: _Sums, triangles: Array, start: int, end: int, origin: Vector, axes: Axes) -> _Sums:
    """`sums`, plus the wet parts of the triangles from `start` to `end`."""
    moment, first, second, volume = sums
    for at in range(start, end):
        part = _wet_part(
            _on_earth(_down(triangles, 0, at), origin, axes),
            _on_earth(_down(triangles, 3, at), origin, axes),
            _on_earth(_down(triangles, 6, at), origin, axes),
        )
        moment, first, second = _plus(moment, part[0]), _plus(first, part[1]), _plus(second, part[2])
        volume = _added(volume, part[3])
    return moment, first, second, volume


@compiled
def cut(groups: Array, triangles: Array, root: int, axes: Axes, offset: float) -> Cut:
    """The part under the plane `up · point = offset` of the solid whose groups follow column `root`."""
    ahead, across, up = axes
    apex = moved(_down(groups, CENTRE, root), up, offset - dot(up, _down(groups, CENTRE, root)))
    nothing, count = (0.0, 0.0, 0.0), int(groups[GROUP_COUNT, root])
    origin = dot(ahead, apex), dot(across, apex), offset
    sums, sunk, sunk_corners = (nothing, nothing, nothing, 0.0), 0.0, nothing
    for batch in range(0, count, _BATCH):
        crossed = 0
        for bit in range(min(_BATCH, count - batch)):
            group = root + 1 + batch + bit
            (low, high), (part, corners) = _height_range(groups, group, up), _whole_group(groups, group, apex)
            sunk = _added(sunk, part if high < offset else 0.0)
            sunk_corners = _plus(sunk_corners, _either(high < offset, corners, nothing))
            crossed |= int((low < offset) & (high >= offset)) << bit
        end = int(groups[FIRST_TRIANGLE, root]) + batch * GROUP_SIZE
        while crossed:
            while not crossed & 1:
                crossed, end = crossed >> 1, end + GROUP_SIZE
            start = end
            while crossed & 1:
                crossed, end = crossed >> 1, end + GROUP_SIZE
            sums = _with_triangles(sums, triangles, start, end, origin, axes)
    turned, first, second, six_volume = sums
    moment = moved(sunk_corners, apex, -3 * sunk)
    moment = moved(moved(moved(moment, ahead, turned[0]), across, turned[1]), up, turned[2])
    volume, area = (six_volume + sunk) / 6, first[0] / 2
    u, v = (first[1] / (6 * area), first[2] / (6 * area)) if area > 1e-12 else (0.0, 0.0)
    return Cut(
        offset,
        volume,
        moved(moved(nothing, moment, 1 / 24), apex, volume),
        area,
        moved(moved(apex, ahead, u), across, v),
        second[0] / 12 - area * u * u,
        second[1] / 12 - area * v * v,
        second[2] / 24 - area * u * v,
    )


@compiled
def near_surface(groups: Array, root: int, volume: float) -> Vector:
    """A first guess at a point on the surface of that volume, on an even keel."""
    share = volume / (groups[SUMS, root] / 6)
    return moved(_down(groups, CENTRE, root), (0.0, 0.0, groups[HALF_SIZE + 2, root]), 2 * share - 1)


@compiled
def level(groups: Array, triangles: Array, root: int, axes: Axes, volume: float, guess: float, tolerance: float) -> Cut:
    """The cut that holds `volume`, by Newton's method inside a bracket.

    The last step, shorter than `tolerance` (m), is added as a thin layer, so the moment's error goes with its square.
    """
    low, high = _height_range(groups, root, axes.up)
    offset = guess if low < guess < high else (low + high) / 2
    tries = 0
    while True:
        trial = cut(groups, triangles, root, axes, offset)
        missing_volume = volume - trial.volume
        step = missing_volume / trial.area if trial.area > 1e-12 else math.inf
        if abs(step) < tolerance or high - low < 1e-11:
            break
        low, high = (offset, high) if missing_volume > 0 else (low, offset)
        tries += 1
        offset = offset + step if low < offset + step < high and tries < 20 else (low + high) / 2
    step = step if abs(step) < tolerance else 0.0
    return Cut(
        offset + step,
        volume,
        moved(trial.moment, moved(trial.surface_centre, axes.up, step / 2), missing_volume),
        trial.area,
        moved(trial.surface_centre, axes.up, step),
        trial.inertia_ahead,
        trial.inertia_across,
        trial.inertia_product,
    )
