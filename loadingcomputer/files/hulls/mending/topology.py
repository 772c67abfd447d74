"""How a mesh's triangles join."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array, Indices


class Surface(NamedTuple):
    """The triangles that a file gives, in its own unit and axes, and what there is to say about the reading."""

    triangles: Array
    notes: tuple[Message, ...] = ()


class Mesh(NamedTuple):
    """Triangles that share their vertices. Each row of `faces` holds three indices into `vertices`."""

    vertices: Array
    faces: Indices

    @property
    def triangles(self) -> Array:
        return self.vertices.take(self.faces, axis=0)

    @property
    def areas(self) -> Array:
        areas: Array = np.linalg.norm(area_vectors(self.triangles), axis=1)
        return areas

    @property
    def edges(self) -> Indices:
        """The edges as pairs of vertex indices: three for each face, in the face's own direction."""
        return np.stack([self.faces, np.roll(self.faces, -1, axis=1)], axis=2).reshape(-1, 2)

    @property
    def edge_keys(self) -> Indices:
        """A number for each of `edges`, which is the same for an edge in either direction."""
        starts, ends = self.faces.ravel(), self.faces[:, [1, 2, 0]].ravel()
        keys: Indices = np.minimum(starts, ends) * len(self.vertices) + np.maximum(starts, ends)
        return keys

    @property
    def edge_uses(self) -> Indices:
        """For each of `edges`, how many faces meet there."""
        _, index, counts = np.unique(self.edge_keys, return_inverse=True, return_counts=True)
        return counts[index]


def area_vectors(triangles: Array) -> Array:
    """Each triangle's normal, as long as its area."""
    a, b, c = triangles.transpose(1, 0, 2)
    return np.asarray(np.cross(b - a, c - a) / 2)


def groups_of(rows: NDArray[np.generic]) -> tuple[Indices, Indices]:
    """Groups equal rows: the index of one row of each group, and the group of each row.

    It is several times quicker than `np.unique` by rows.
    """
    order = np.lexsort(rows.T)
    starts = np.append(True, (rows[order[1:]] != rows[order[:-1]]).any(axis=1))
    kinds = np.empty(len(rows), np.int64)
    kinds[order] = np.cumsum(starts) - 1
    return order[starts], kinds


def welded(triangles: Array, decimals: int = 6) -> Mesh:
    """A mesh in which corners that agree to `decimals` are one vertex. Triangles that collapse are dropped."""
    corners = triangles.reshape(-1, 3)
    first, index = groups_of(corners.round(decimals))
    faces = index.reshape(-1, 3)
    return Mesh(corners[first], faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def component_labels(count: int, starts: Indices, ends: Indices) -> Indices:
    """Connected components: a label for each of `count` things, which is the least index of all that are linked to it.

    SciPy has this, but takes longer to import than an ordinary hull takes here.
    """
    labels = np.arange(count)
    while (apart := starts != ends).any():
        starts, ends = starts[apart], ends[apart]
        np.minimum.at(labels, np.maximum(starts, ends), np.minimum(starts, ends))
        while ((further := labels[labels]) != labels).any():
            labels = further
        starts, ends = labels[starts], labels[ends]
    return labels


def places_by_label(labels: Indices) -> list[Indices]:
    """The indices that bear each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def facing_outwards(mesh: Mesh) -> tuple[Mesh, Indices, int]:
    """The faces turned outwards, the body that each belongs to, and how many were turned."""
    count, edges, faces = len(mesh.faces), mesh.edges, mesh.faces
    shared = np.flatnonzero(mesh.edge_uses == 2)
    one, other = shared[np.argsort(mesh.edge_keys[shared], kind="stable")].reshape(-1, 2).T
    # Each face stands in the graph as it is and turned; neighbours agree when they run their edge opposite ways.
    disagree = edges[one, 0] == edges[other, 0]
    starts = np.concatenate([one // 3, one // 3 + count])
    labels = component_labels(
        2 * count, starts, np.concatenate([other // 3 + count * disagree, other // 3 + count * ~disagree])
    )
    bodies, turn = np.minimum(labels[:count], labels[count:]), labels[:count] > labels[count:]
    a, b, c = (mesh.triangles - mesh.vertices.mean(axis=0)).transpose(1, 0, 2)
    volumes = np.bincount(bodies, np.einsum("ij,ij->i", a, np.cross(b, c)) * np.where(turn, -1, 1))
    turn ^= volumes[bodies] < 0
    return Mesh(mesh.vertices, np.where(turn[:, None], faces[:, ::-1], faces)), bodies, int(turn.sum())
