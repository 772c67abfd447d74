"""Finding a mesh's holes, and the triangles that would close them."""

import heapq
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from loadingcomputer.model.numerics.compiled import Array, Indices


def rims_along(open_edges: Indices) -> Iterator[Indices]:
    """Each hole's vertices in order. Holes that touch at a vertex come apart."""
    onward: dict[int, list[int]] = defaultdict(list)
    for one, other in open_edges.tolist():
        onward[one].append(other)
        onward[other].append(one)
    for start in list(onward):
        path, places = [start], {start: 0}
        while onward[path[-1]]:
            following = onward[path[-1]].pop()
            onward[following].remove(path[-1])
            if following not in places:
                places[following] = len(path)
                path.append(following)
                continue
            yield np.array(path[places[following] :])
            for vertex in path[places[following] + 1 :]:
                del places[vertex]
            del path[places[following] + 1 :]


def patch(vertices: Array, rim: Indices, taken: set[tuple[int, int]]) -> Indices:
    """The triangles that close a hole.

    They go by the shortest diagonals, so that a crack is sewn up rather than roofed over. Edges in `taken` are avoided,
    and the new ones are added to it.
    """
    count, ids = len(rim), rim.tolist()
    before, after = [(at - 1) % count for at in range(count)], [(at + 1) % count for at in range(count)]

    def ear(at: int) -> tuple[bool, float, int, int, int]:
        one, other = ids[before[at]], ids[after[at]]
        return (
            (min(one, other), max(one, other)) in taken,
            float(np.linalg.norm(vertices[one] - vertices[other])),
            at,
            before[at],
            after[at],
        )

    ears, faces = sorted(map(ear, range(count))), list[tuple[int, int, int]]()
    while len(faces) < count - 2:
        _, _, at, one, other = heapq.heappop(ears)
        if (before[at], after[at]) == (one, other):
            faces.append((ids[one], ids[at], ids[other]))
            taken.add((min(ids[one], ids[other]), max(ids[one], ids[other])))
            after[one], before[other], before[at] = other, one, -1
            for each in (one, other):
                heapq.heappush(ears, ear(each))
    return np.array(faces)
