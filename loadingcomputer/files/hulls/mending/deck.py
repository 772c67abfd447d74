"""Closing what a hull's surface is often drawn without: its deck and its transom."""

from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from loadingcomputer.files.hulls.mending.topology import area_vectors
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.numerics.compiled import Array, Indices
from loadingcomputer.model.ship.ship import Particulars

_AT_THE_STERN, _TRANSOM_LENGTH = 0.03, 0.1  # of the ship's length
_FLAT = 0.002  # m


class Closure(NamedTuple):
    """The faces that close an open deck or transom, and the notes that tell the user of them."""

    faces: Indices
    notes: tuple[Finding, ...]


def closure_of(vertices: Array, rim: Indices, main: Particulars, stern: float) -> Closure | None:
    """The deck, the transom or both that close a rim, or None if it is some other hole. The hull starts at `stern`."""
    if transom := _transom(vertices, rim, main, stern):
        return transom
    if parts := _at_the_quarters(vertices, rim, main):
        transom, deck = _transom(vertices, parts[0], main, stern), _deck(vertices, parts[1], main)
        if transom and deck:
            return Closure(np.concatenate([transom.faces, deck.faces]), (*deck.notes, *transom.notes))
    return _deck(vertices, rim, main)


def spans_the_hull(rim: Array, main: Particulars) -> bool:
    """Whether a rim, seen from above, encloses most of the ship's length."""
    x, y, _ = rim.T
    plan_area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    return bool(np.ptp(x) > 0.7 * main.lpp and plan_area > 0.3 * np.ptp(x) * np.ptp(y) > 0)


def _deck(vertices: Array, rim: Indices, main: Particulars) -> Closure | None:
    """The deck that closes a rim, or None unless the rim spans the hull above the summer waterline.

    It runs straight across from side to side, so that it follows the sheer and adds no buoyancy above it.
    """
    x, _, z = vertices[rim].T
    if z.min() <= main.summer_draft or not spans_the_hull(vertices[rim], main):
        return None
    rim = np.roll(rim, -int(x.argmin()))
    return Closure(
        _ladder(rim, vertices[rim, 0], vertices[rim, 2]), (note("mend.deck", low=float(z.min()), high=float(z.max())),)
    )


def _transom(vertices: Array, rim: Indices, main: Particulars, stern: float) -> Closure | None:
    """The transom that closes a rim, or None.

    A transom lies at the very stern and faces aft all over, which no hole in the bottom or the side does.
    """
    points = vertices[rim]
    x, _, z = points.T
    if len(rim) < 3 or x.min() > stern + _AT_THE_STERN * main.lpp or np.ptp(x) > _TRANSOM_LENGTH * main.lpp:
        return None
    whole = np.cross(points - points[0], np.roll(points, -1, axis=0) - points[0]).sum(axis=0) / 2
    if abs(whole[1]) >= 0.1 * abs(whole[0]):
        return None
    if np.ptp(points @ whole) < _FLAT * np.linalg.norm(whole):
        outline = np.ascontiguousarray(points[:, 1:] * (1, np.sign(whole[0])))
        faces = rim[np.asarray(triangulate([outline]), dtype=np.int64)]
    else:
        faces = _across(vertices, rim)
    vectors = area_vectors(vertices[faces])
    areas = np.linalg.norm(vectors, axis=1)
    if areas[np.abs(vectors[:, 0]) < 0.5 * areas].sum() > 0.05 * areas.sum():
        return None
    return Closure(faces, (note("mend.transom", area=float(areas.sum()), x=float(x.mean()), low=float(z.min())),))


def _across(vertices: Array, rim: Indices) -> Indices:
    """The faces that close a transom that is not flat, by level lines from the keel up."""
    _, y, z = vertices[rim].T
    rim = np.roll(rim, -int(np.lexsort((np.abs(y), z.round(3)))[0]))
    return _ladder(rim, vertices[rim, 2], vertices[rim, 0])


def _at_the_quarters(vertices: Array, rim: Indices, main: Particulars) -> tuple[Indices, Indices] | None:
    """A rim cut across at the deck's two after corners: the part that hangs below them, and the rest."""
    x, y, z = vertices[rim].T
    aft = x < x.min() + _TRANSOM_LENGTH * main.lpp
    middle = (y[aft].min() + y[aft].max()) / 2
    first, last = sorted(int(np.where(aft & side, z - x, -np.inf).argmax()) for side in (y < middle, y > middle))
    parts = rim[first : last + 1], np.concatenate([rim[last:], rim[: first + 1]])
    transom, deck = sorted(parts, key=lambda part: float(vertices[part, 0].max()))
    return (transom, deck) if vertices[transom, 2].min() < min(z[first], z[last]) - 0.02 * main.depth else None


def _ladder(rim: Indices, levels: Array, heights: Array) -> Indices:
    """Triangles between the two ways round a rim, from its first vertex to that of the greatest of `levels`.

    The rungs keep `levels` abreast. At a step, where those stand still or turn back, they keep `heights` abreast.
    """
    last = int(levels.argmax())
    one, other = list(range(last, 0, -1)), list(range(last + 1, len(rim)))
    reached = levels.copy()
    for side in (one[::-1], other[::-1]):
        reached[side] = np.maximum.accumulate(levels[side])
    faces, here, there = [], 0, 0

    def one_is_behind() -> bool:
        if abs(lead := reached[one[-1]] - reached[other[-1]]) > _FLAT:
            return bool(lead < 0)
        return bool(abs(heights[one[-1]] - heights[there]) <= abs(heights[other[-1]] - heights[here]))

    while one or other:
        first = bool(one) and (not other or (len(one) > 1 and one_is_behind()))
        following = (one if first else other).pop()
        if here != there:
            faces.append((here, following, there))
        here, there = (following, there) if first else (here, following)
    return np.asarray(rim[np.array(faces)])
