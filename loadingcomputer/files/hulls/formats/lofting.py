"""A closed surface through sections."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from manifold3d import triangulate

from loadingcomputer.files.hulls.mending.topology import Mesh, area_vectors
from loadingcomputer.model.numerics.compiled import Array, Indices

# Each is its x and its points (y, z), anticlockwise. They are in order of x.
Sections = Sequence[tuple[float, Array]]
_FLAT = 1e-4  # m


def lofted(sections: Sections, matched: bool = False) -> Mesh:
    """A closed mesh through sections that are closed rings. Those that are `matched` join point for point."""
    vertices, rings = _numbered(sections)
    cells = []
    for one, other in pairwise(rings):
        if not matched:
            start = _in_its_frame(vertices[one])[0]
            other = np.roll(other, -int(np.linalg.norm(_in_its_frame(vertices[other]) - start, axis=1).argmin()))
        one, other = np.append(one, one[0]), np.append(other, other[0])
        cells += _between(one, other, _in_turn(len(one)) if matched else _shortest(vertices[one], vertices[other]))
    return _with_ends(vertices, cells, rings[0], rings[-1])


def lofted_halves(sections: Sections) -> Mesh:
    """A closed mesh through starboard half sections and their mirror images.

    A section that ends off the centreline is closed across.
    """
    vertices, halves = _numbered(sections)
    ends = np.array([(half[0], half[-1]) for half in halves])
    middles = np.where(vertices[ends, 1] == 0, ends, len(vertices) + np.arange(ends.size).reshape(-1, 2))
    vertices = np.concatenate([vertices, vertices[ends.ravel()] * (1, 0, 1)])
    chains = [np.concatenate([[keel], half, [deck]]) for half, (keel, deck) in zip(halves, middles, strict=True)]
    cells = []
    for one, other in pairwise(chains):
        rungs = [(a + 1, b + 1) for a, b in _shortest(vertices[one[1:-1]], vertices[other[1:-1]])]
        cells += _between(one, other, [(0, 0), *rungs, (len(one) - 1, len(other) - 1)])
    vertices, faces = _with_ends(vertices, cells, chains[0], chains[-1])
    faces = faces[~np.isin(faces, middles).all(axis=1)]
    mirrored = np.where(np.isin(faces, middles), faces, faces + len(vertices))[:, ::-1]
    return Mesh(np.concatenate([vertices, vertices * (1, -1, 1)]), np.concatenate([faces, mirrored]))


def _numbered(sections: Sections) -> tuple[Array, list[Indices]]:
    """All the sections' points as (x, y, z), and the indices of each section's own among them."""
    vertices = np.concatenate([np.column_stack([np.full(len(ring), x), ring]) for x, ring in sections])
    return vertices, np.split(np.arange(len(vertices)), np.cumsum([len(ring) for _, ring in sections[:-1]]))


def _between(one: Indices, other: Indices, rungs: Iterable[tuple[int, int]]) -> list[tuple[int, ...]]:
    """The four corners between each rung and the next.

    A rung joins a point of one section to a point of the other. Two corners are the same where the rungs meet.
    """
    return [(one[a], one[c], other[d], other[b]) for (a, b), (c, d) in pairwise(rungs)]


def _with_ends(vertices: Array, cells: list[tuple[int, ...]], first: Indices, last: Indices) -> Mesh:
    """The mesh of the cells, capped at the first and the last section.

    A cell that is warped is cut from its middle, as either diagonal would add or lose volume.
    """
    quads = np.array(cells, dtype=np.int64)
    corners = vertices[quads]
    normals = area_vectors(corners[:, :3]) + area_vectors(corners[:, [2, 3, 0]])
    warped = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) > _FLAT * np.linalg.norm(normals, axis=1)
    middles = np.broadcast_to(len(vertices) + np.arange(warped.sum())[:, None], quads[warped].shape)
    faces = [
        quads[~warped][:, [[0, 1, 2], [2, 3, 0]]],
        np.stack([quads[warped], np.roll(quads[warped], -1, axis=1), middles], axis=2),
    ]
    for ring, outwards in ((first, -1), (last, 1)):
        if len(ring := ring[ring != np.roll(ring, 1)]) > 2:
            faces.append(ring[np.asarray(triangulate([np.ascontiguousarray(vertices[ring, 1:])]))][:, ::outwards])
    whole = np.concatenate([each.reshape(-1, 3) for each in faces])
    return Mesh(
        np.concatenate([vertices, corners[warped].mean(axis=1)]),
        whole[(whole != np.roll(whole, 1, axis=1)).all(axis=1)],
    )


def _in_turn(count: int) -> Iterator[tuple[int, int]]:
    """The rungs between two sections that match point for point.

    The diagonals change hand half way round, so that the two sides mirror each other.
    """
    yield 0, 0
    for place in range(count - 1):
        yield (place + 1, place) if place < (count - 1) / 2 else (place, place + 1)
        yield place + 1, place + 1


def _in_its_frame(points: Array) -> Array:
    """A section's points as shares of its breadth and height, so that corner finds corner when it narrows or shifts."""
    return np.asarray((points[:, 1:] - points[:, 1:].min(axis=0)) / np.maximum(np.ptp(points[:, 1:], axis=0), 1e-2))


def _shortest(one: Array, other: Array) -> list[tuple[int, int]]:
    """The rungs between two sections, of the least length in all. From one to the next, either end or both move on."""
    lengths = np.linalg.norm(_in_its_frame(one)[:, None] - _in_its_frame(other), axis=2)
    totals = np.cumsum(lengths, axis=1)
    for row in range(1, len(one)):
        before = np.minimum(totals[row - 1], np.append(np.inf, totals[row - 1, :-1]))
        totals[row] += np.minimum.accumulate(before - totals[row] + lengths[row])
    rungs = [(len(one) - 1, len(other) - 1)]
    while any(rungs[-1]):
        a, b = rungs[-1]
        steps = [step for step in ((a - 1, b - 1), (a - 1, b), (a, b - 1)) if min(step) >= 0]
        rungs.append(min(steps, key=lambda step: round(totals[step], 9)))
    return rungs[::-1]
