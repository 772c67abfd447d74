"""Cubic Hermite splines, solved exactly. A table has a row (x, value, slope) for each knot, x rising."""

import math

import numpy as np

from loadingcomputer.model.numerics.compiled import Array, compiled

Cubic = tuple[float, float, float, float]


@compiled
def _piece_at(table: Array, x: float) -> int:
    """The index of the knot that starts the piece holding `x`; beyond the table, the nearest piece."""
    low, high = 0, len(table) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if table[middle, 0] <= x else (low, middle)
    return low


@compiled
def _cubic(table: Array, piece: int) -> Cubic:
    """The coefficients of 1, t, t² and t³, t being measured from the piece's first knot."""
    if piece + 1 == len(table):
        return table[piece, 1], table[piece, 2], 0.0, 0.0
    width, first, second = table[piece + 1, 0] - table[piece, 0], table[piece, 2], table[piece + 1, 2]
    chord = (table[piece + 1, 1] - table[piece, 1]) / width
    return table[piece, 1], first, (3 * chord - 2 * first - second) / width, (first + second - 2 * chord) / width**2


@compiled
def _at(cubic: Cubic, t: float) -> float:
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]))


@compiled
def _monotone_stops(cubic: Cubic, start: float, end: float) -> tuple[float, float, float]:
    """Three places up to `end`, such that the cubic only rises or only falls from `start` to each in turn."""
    discriminant = cubic[2] ** 2 - 3 * cubic[1] * cubic[3]
    if discriminant <= 0:
        return start, start, end
    q = -(cubic[2] + math.copysign(math.sqrt(discriminant), cubic[2]))
    one, other = min(max(cubic[1] / q, start), end), min(max(q / (3 * cubic[3]), start), end)
    return min(one, other), max(one, other), end


@compiled
def _root(cubic: Cubic, threshold: float, direction: float, low: float, high: float) -> float:
    """Where the cubic meets `threshold`, by Newton's method inside a bracket over which the cubic is monotone."""
    t = low
    for _ in range(100):
        excess = _at(cubic, t) - threshold
        low, high = (low, t) if direction * excess > 0 else (t, high)
        step = -excess / (cubic[1] + t * (2 * cubic[2] + 3 * t * cubic[3])) if excess else 0.0
        if abs(step) < 1e-11:
            break
        t = t + step if low < t + step < high else (low + high) / 2
    return t


@compiled
def _value_and_slope(table: Array, x: float) -> tuple[float, float]:
    """The spline's value and slope at `x`. It is flat beyond its ends."""
    held = min(max(x, table[0, 0]), table[-1, 0])
    piece = _piece_at(table, held)
    cubic, t = _cubic(table, piece), held - table[piece, 0]
    return _at(cubic, t), cubic[1] + t * (2 * cubic[2] + 3 * t * cubic[3]) if held == x else 0.0


@compiled
def value(table: Array, x: float) -> float:
    """The spline's value at `x`. It is flat beyond its ends."""
    return _value_and_slope(table, x)[0]


@compiled
def resample(table: Array, places: Array) -> Array:
    """The table of the same curve at other knots."""
    rows = np.empty((len(places), 3))
    for row in range(len(places)):
        rows[row, 0] = places[row]
        rows[row, 1], rows[row, 2] = _value_and_slope(table, places[row])
    return rows


@compiled
def difference(table: Array, other: Array) -> Array:
    """The table of `table` minus `other`, over the first curve's range and with the knots of both."""
    rows, count, other_row = np.empty((len(table) + len(other), 3)), 0, 0
    for row in range(len(table)):
        while not count or rows[count - 1, 0] < table[row, 0]:
            while count and other_row < len(other) and other[other_row, 0] <= rows[count - 1, 0]:
                other_row += 1
            x = min(table[row, 0], other[other_row, 0]) if count and other_row < len(other) else table[row, 0]
            first, second = _value_and_slope(table, x), _value_and_slope(other, x)
            rows[count, 0], rows[count, 1], rows[count, 2] = x, first[0] - second[0], first[1] - second[1]
            count += 1
    return rows[:count]


@compiled
def integral(table: Array, start: float, end: float) -> float:
    """The integral from `start` to `end`, or to the table's end if that comes first; 0 unless `start` < `end`."""
    total, piece = 0.0, _piece_at(table, start)
    while piece + 1 < len(table) and start < end:
        a, b, c, d = _cubic(table, piece)
        primitive, stop = (a, b / 2, c / 3, d / 4), min(end, table[piece + 1, 0])
        low, high = start - table[piece, 0], stop - table[piece, 0]
        total += high * _at(primitive, high) - low * _at(primitive, low)
        start, piece = stop, piece + 1
    return total


@compiled
def peak(table: Array, start: float, end: float) -> tuple[float, float]:
    """Where the curve is greatest between `start` and `end`, and its value there."""
    piece = _piece_at(table, start)
    place, greatest = start, _at(_cubic(table, piece), start - table[piece, 0])
    while piece + 1 < len(table) and start < end:
        cubic, knot, stop = _cubic(table, piece), table[piece, 0], min(end, table[piece + 1, 0])
        for t in _monotone_stops(cubic, start - knot, stop - knot):
            if _at(cubic, t) > greatest:
                place, greatest = knot + t, _at(cubic, t)
        start, piece = stop, piece + 1
    return place, greatest


@compiled
def first_beyond(table: Array, threshold: float, direction: float, start: float, end: float) -> float:
    """The first x from `start` to `end` where the curve is over (`direction` 1) or under (−1) `threshold`, or NaN."""
    piece = _piece_at(table, start)
    if direction * (_at(_cubic(table, piece), start - table[piece, 0]) - threshold) > 0:
        return start
    while piece + 1 < len(table) and start < end:
        cubic, knot, stop = _cubic(table, piece), table[piece, 0], min(end, table[piece + 1, 0])
        low = start - knot
        for high in _monotone_stops(cubic, low, stop - knot):
            if direction * (_at(cubic, high) - threshold) > 0:
                return float(knot + _root(cubic, threshold, direction, low, high))
            low = high
        start, piece = stop, piece + 1
    return math.nan


@compiled
def mirrored(table: Array) -> Array:
    """The curve −f(−x): a lever curve as the other side sees it."""
    rows = np.empty((len(table), 3))
    for row in range(len(table)):
        rows[-1 - row, 0], rows[-1 - row, 1], rows[-1 - row, 2] = (
            0.0 - table[row, 0],
            0.0 - table[row, 1],
            table[row, 2],
        )
    return rows


@compiled
def equilibrium(table: Array) -> float:
    """The heel at which a ship released upright comes to rest on this curve of net levers, or NaN if it capsizes.

    A ship that is balanced upright but unstable falls towards positive heels.
    """
    piece = _piece_at(table, 0.0)
    if _at(_cubic(table, piece), -table[piece, 0]) > 0:
        return 0.0 - first_beyond(mirrored(table), 0.0, 1.0, 0.0, -table[0, 0])
    return first_beyond(table, 0.0, 1.0, 0.0, table[-1, 0])


@compiled
def range_end(table: Array, rest: float, limit: float) -> float:
    """The heel at which the positive levers after `rest` end: the second crossing, `limit` or the table's end."""
    limit = min(limit, table[-1, 0])
    if limit <= rest + 1e-6:
        return rest
    crossing = first_beyond(table, 0.0, -1.0, rest + 1e-6, limit)
    return limit if math.isnan(crossing) else crossing
