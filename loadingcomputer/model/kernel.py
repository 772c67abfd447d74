"""Cut a closed mesh by a plane, and find the plane that leaves a given volume below it.

With its apex on the plane, each wet triangle is a signed tetrahedron and the cut needs no cap. Triangles lie in a
binary tree of boxes (see `solid.py`); a box wholly under the plane gives its stored sums, so only the triangles near
the plane are visited.
"""

import math
from typing import NamedTuple

from loadingcomputer.model.compiled import Array, Vector, compiled, compiled_inline


class Axes(NamedTuple):
    """The earth's directions in ship coordinates."""

    ahead: Vector
    across: Vector
    up: Vector


class Cut(NamedTuple):
    """What lies under the plane `up · point = offset`. Inertias are about the centre of the surface."""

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
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance, point[2] + direction[2] * distance


@compiled_inline
def triple(rows: Array, row: int, first: int) -> Vector:
    return rows[row, first], rows[row, first + 1], rows[row, first + 2]


@compiled
def axes_at(heel: float, trim: float) -> Axes:
    """Heel (rad, to starboard) about the ship's own length, then trim (rad, by the stern) about the horizontal."""
    sin_heel, cos_heel, sin_trim, cos_trim = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return Axes(
        (cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim),
        (0.0, cos_heel, sin_heel),
        (sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim),
    )


@compiled_inline
def _half_height(nodes: Array, node: int, up: Vector) -> float:
    return float(abs(up[0]) * nodes[node, 3] + abs(up[1]) * nodes[node, 4] + abs(up[2]) * nodes[node, 5])


@compiled_inline
def _tetrahedron(a: Vector, b: Vector, c: Vector) -> tuple[float, Vector]:
    """Six times the volume between a triangle and the origin, and the sum of the triangle's corners."""
    normal = (b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0])
    return dot(a, normal), (a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2])


@compiled
def cut(nodes: Array, triangles: Array, root: int, axes: Axes, offset: float) -> Cut:
    """Cut the solid whose tree starts at row `root`."""
    ahead, across, up = axes
    apex = moved(triple(nodes, root, 0), up, offset - dot(up, triple(nodes, root, 0)))
    six_volume, moment = 0.0, (0.0, 0.0, 0.0)
    area = first_u = first_v = second_u = second_v = product = 0.0
    place = 1  # in the tree, counted so that the children of n are 2n and 2n + 1
    while True:
        node = max(root + place - 1, 0)  # so that no lookup has to allow for a negative index
        height, half = dot(up, triple(nodes, node, 0)) - offset, _half_height(nodes, node, up)
        if height + half < 0:
            part = nodes[node, 8] - dot(apex, triple(nodes, node, 9))
            six_volume += part
            moment = moved(moved(moment, triple(nodes, node, 12), 1.0), apex, -3 * part)
            moment = moved(moment, triple(nodes, node, 15), -apex[0])
            moment = moved(moment, triple(nodes, node, 18), -apex[1])
            moment = moved(moment, triple(nodes, node, 21), -apex[2])
        elif height - half < 0:
            if nodes[node, 7] == 0:
                place *= 2
                continue
            for row in range(max(int(nodes[node, 6]), 0), int(nodes[node, 6] + nodes[node, 7])):
                a = moved(triple(triangles, row, 0), apex, -1.0)
                b = moved(triple(triangles, row, 3), apex, -1.0)
                c = moved(triple(triangles, row, 6), apex, -1.0)
                za, zb, zc = dot(up, a), dot(up, b), dot(up, c)
                wet = int(za < 0) + int(zb < 0) + int(zc < 0)
                if wet >= 2:
                    part, corners = _tetrahedron(a, b, c)
                    six_volume, moment = six_volume + part, moved(moment, corners, part)
                if wet == 0 or wet == 3:
                    continue
                # Put first the corner that is alone on its side: its tip is added if wet, taken off if dry.
                if (za < 0) == (zc < 0):
                    a, b, c, za, zb, zc = b, c, a, zb, zc, za
                elif (za < 0) == (zb < 0):
                    a, b, c, za, zb, zc = c, a, b, zc, za, zb
                sign = 1.0 if wet == 1 else -1.0
                p, q = moved(a, moved(b, a, -1.0), za / (za - zb)), moved(a, moved(c, a, -1.0), za / (za - zc))
                part, corners = _tetrahedron(a, p, q)
                six_volume, moment = six_volume + sign * part, moved(moment, corners, sign * part)
                pu, pv, qu, qv = dot(ahead, p), dot(across, p), dot(ahead, q), dot(across, q)
                wedge = sign * (qu * pv - pu * qv)
                area += wedge
                first_u += wedge * (pu + qu)
                first_v += wedge * (pv + qv)
                second_u += wedge * (pu * pu + pu * qu + qu * qu)
                second_v += wedge * (pv * pv + pv * qv + qv * qv)
                product += wedge * (2 * pu * pv + pu * qv + qu * pv + 2 * qu * qv)
        while place & 1:
            place >>= 1
        if place == 0:
            break
        place += 1
    volume, area = six_volume / 6, area / 2
    u, v = (first_u / (6 * area), first_v / (6 * area)) if area > 1e-12 else (0.0, 0.0)
    return Cut(
        offset,
        volume,
        moved(moved((0.0, 0.0, 0.0), moment, 1 / 24), apex, volume),
        area,
        moved(moved(apex, ahead, u), across, v),
        second_u / 12 - area * u * u,
        second_v / 12 - area * v * v,
        product / 24 - area * u * v,
    )


@compiled
def level(nodes: Array, triangles: Array, root: int, axes: Axes, volume: float, guess: float, tolerance: float) -> Cut:
    """The cut that holds `volume`, by Newton's method inside a bracket.

    The last step, shorter than `tolerance` (m), is added as a thin layer, so the moment's error goes with its square.
    """
    middle, half = dot(axes.up, triple(nodes, root, 0)), _half_height(nodes, root, axes.up)
    low, high = middle - half, middle + half
    offset = guess if low < guess < high else middle
    tries = 0
    while True:
        found = cut(nodes, triangles, root, axes, offset)
        short = volume - found.volume
        step = short / found.area if found.area > 1e-12 else math.inf
        if abs(step) < tolerance or high - low < 1e-11:
            break
        low, high = (offset, high) if short > 0 else (low, offset)
        tries += 1
        offset = offset + step if low < offset + step < high and tries < 20 else (low + high) / 2
    step = step if abs(step) < tolerance else 0.0
    return Cut(
        offset + step,
        volume,
        moved(found.moment, moved(found.surface_centre, axes.up, step / 2), short),
        found.area,
        moved(found.surface_centre, axes.up, step),
        found.inertia_ahead,
        found.inertia_across,
        found.inertia_product,
    )
