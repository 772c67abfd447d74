"""From sweeps of heel to a GZ curve, and to the heels at which points go under water."""

import math

import numpy as np

from loadingcomputer.model.geometry.equilibrium import (
    HEEL,
    LEVER,
    LEVER_RATE,
    OFFSET,
    OFFSET_RATE,
    TRIM,
    TRIM_RATE,
    Body,
    sweep,
    upright,
)
from loadingcomputer.model.geometry.kernel import axes_at, dot, triple
from loadingcomputer.model.numerics import spline
from loadingcomputer.model.numerics.compiled import Array, compiled, compiled_long

STEP = 5.0  # degrees

Immersed = tuple[float, int]
Swept = tuple[Array, Immersed, Immersed]


@compiled
def heels_to(heel: float) -> Array:
    """The heels of a sweep in radians, at whole steps up to one at or beyond `heel`, which is in signed degrees."""
    heels = np.empty(math.ceil(abs(heel) / STEP))
    for index in range(len(heels)):
        heels[index] = math.radians(math.copysign(STEP * (index + 1), heel))
    return heels


@compiled
def first_immersion(rows: Array, points: Array) -> Immersed:
    """The least heel of a sweep (degrees, unsigned) that puts a point under water, and which point; or NaN and −1."""
    heights = np.empty((len(points), len(rows), 3))
    towards = -1.0 if rows[-1, HEEL] < 0 else 1.0
    count = 0
    for row in rows:
        axes, cos_trim, lowest = axes_at(row[HEEL], row[TRIM]), math.cos(row[TRIM]), math.inf
        for index in range(len(points)):
            point = triple(points, index, 0)
            rate = row[TRIM_RATE] * dot(point, axes.ahead) - cos_trim * dot(point, axes.across) - row[OFFSET_RATE]
            heights[index, count, 0] = math.degrees(abs(row[HEEL]))
            heights[index, count, 1] = dot(point, axes.up) - row[OFFSET]
            heights[index, count, 2] = math.radians(towards * rate)
            lowest = min(lowest, heights[index, count, 1])
        count += 1
        if lowest < 0:
            break
    angle, first = math.degrees(abs(rows[count - 1, HEEL])), -1
    for index in range(len(points)):
        crossing = spline.first_beyond(heights[index, :count], 0.0, -1.0, 0.0, angle)
        if crossing < angle or (crossing == angle and first < 0):
            angle, first = crossing, index
    return (angle if first >= 0 else math.nan), first


@compiled_long
def levers_at(body: Body, heels: Array, tolerance: float) -> tuple[bool, Array]:
    """Whether the ship finds a trim upright, and its GZ at `heels`, which are in degrees and rising.

    The levers are NaN from the heel at which it finds no trim.
    """
    start, levers, first = upright(body), np.full(len(heels), np.nan), 0
    while first < len(heels) and heels[first] < 0:
        first += 1
    if math.isnan(start[0][TRIM]):
        return False, levers
    for nearest, count, outward in ((first - 1, first, -1), (first, len(heels) - first, 1)):
        radians = np.empty(count)
        for step in range(count):
            radians[step] = math.radians(heels[nearest + outward * step])
        skipped = 1 if count and radians[0] == 0 else 0  # upright is solved already
        rows = sweep(body, start, radians[skipped:], tolerance, math.inf)
        for step in range(len(rows) - 1 + skipped):
            levers[nearest + outward * step] = rows[step + 1 - skipped, LEVER]
    return True, levers


@compiled
def _table(starboard: Array, port: Array) -> Array:
    """The spline table of both sweeps, in degrees."""
    table = np.empty((len(port) + len(starboard) - 1, 3))
    for index in range(len(table)):
        at = index + 1 - len(port)
        row = port[-at] if at < 0 else starboard[at]
        table[index, 0] = np.rint(math.degrees(row[HEEL]) * 1e9) / 1e9
        table[index, 1], table[index, 2] = row[LEVER], math.radians(row[LEVER_RATE])
    return table


@compiled_long
def both_sides(
    body: Body, ends: tuple[float, float], needs_list: float, accuracy: tuple[float, float], points: tuple[Array, Array]
) -> tuple[tuple[float, float, float], Swept, Swept]:
    """Sweep the ship to both sides, and return its upright state and the results to starboard and to port.

    The upright state is trim, offset and GM; the trim is NaN where the ship finds none. Each side has its GZ table, and
    the first immersion of each set of `points`.

    `ends` are the heels to reach. A side whose sign is `needs_list` is swept only if the ship lists that way.
    `accuracy` is the tolerance and the misfit that `sweep` takes.
    """
    start = upright(body)
    row = start[0]
    to_starboard, to_port = (0.0, 0.0) if math.isnan(row[TRIM]) else ends
    if row[LEVER] * needs_list >= 0:
        to_starboard, to_port = 0.0 if needs_list > 0 else to_starboard, 0.0 if needs_list < 0 else to_port
    starboard = sweep(body, start, heels_to(to_starboard), *accuracy)
    port = sweep(body, start, heels_to(-to_port), *accuracy)
    table = _table(starboard, port)
    return (
        (row[TRIM], row[OFFSET], row[LEVER_RATE]),
        (table, first_immersion(starboard, points[0]), first_immersion(starboard, points[1])),
        (spline.mirrored(table), first_immersion(port, points[0]), first_immersion(port, points[1])),
    )
