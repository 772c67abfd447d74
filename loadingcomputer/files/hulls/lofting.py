"""A closed surface through sections."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from manifold3d import triangulate

from loadingcomputer.files.hulls.topology import Mesh
from loadingcomputer.model.compiled import Array


def lofted(sections: Sequence[tuple[float, Array]], matched: bool = False) -> Mesh:
    """Each is its x and a ring of (y, z), anticlockwise. Rings that are `matched` join point for point."""
    rings = [
        np.arange(len(ring)) + first
        for (_, ring), first in zip(sections, np.cumsum([0, *(len(r) for _, r in sections)]), strict=False)
    ]
    vertices = np.concatenate([np.column_stack([np.full(len(ring), x), ring]) for x, ring in sections])
    faces: list[tuple[int, ...]] = []
    for one, other in pairwise(rings):
        one, other = (np.append(ring, ring[0]) if len(ring) > 1 else ring for ring in (one, other))
        steps = _in_turn(len(one)) if matched else _shortest(vertices[one, 1:], vertices[other, 1:])
        for (a, b), (c, d) in pairwise(steps):
            faces.append((one[a], one[c], other[b]) if c > a else (one[a], other[d], other[b]))
    for ring, outwards in ((rings[0], -1), (rings[-1], 1)):
        if len(ring) > 2:
            faces += map(
                tuple, ring[np.asarray(triangulate([np.ascontiguousarray(vertices[ring, 1:])]))][:, ::outwards]
            )
    return Mesh(vertices, np.array(faces, dtype=np.int64))


def _in_turn(count: int) -> Iterator[tuple[int, int]]:
    """The diagonals change hand half way round, so that the two sides mirror each other."""
    yield 0, 0
    for place in range(count - 1):
        yield (place + 1, place) if place < (count - 1) / 2 else (place, place + 1)
        yield place + 1, place + 1


def _shortest(one: Array, other: Array) -> list[tuple[int, int]]:
    """The rungs between two rings, of the least length in all."""
    lengths = np.linalg.norm(one[:, None] - other, axis=2)
    totals = np.cumsum(lengths, axis=1)
    for row in range(1, len(one)):
        totals[row] += np.minimum.accumulate(totals[row - 1] - totals[row] + lengths[row])
    a, b, rungs = len(one) - 1, len(other) - 1, []
    while a or b:
        rungs.append((a, b))
        a, b = (a - 1, b) if not b or (a and totals[a - 1, b] < totals[a, b - 1]) else (a, b - 1)
    return [(0, 0), *rungs[::-1]]
