"""Making two faces meet at every edge without adding any surface: sewing seams, and parting bodies that touch."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from loadingcomputer.files.hulls.mending.holes import rims_along
from loadingcomputer.files.hulls.mending.topology import (
    Mesh,
    area_vectors,
    component_labels,
    facing_outwards,
    places_by_label,
)
from loadingcomputer.model.numerics.compiled import Array, Indices

_SLIVER = 1e-4  # m across
_STAGES, _ROUNDS = (1 / 64, 1 / 16, 1 / 4, 1), 8
_PROBES = 100
_MOST_CANDIDATES = 5_000_000


def without_slivers(mesh: Mesh) -> Mesh:
    """The mesh less the triangles of no width along a faulty edge. Sewing closes any seam that they filled."""
    longest = np.linalg.norm(mesh.triangles - np.roll(mesh.triangles, 1, axis=1), axis=2).max(axis=1)
    faulty = (mesh.edge_uses.reshape(-1, 3) != 2).any(axis=1)
    return Mesh(mesh.vertices, mesh.faces[~(faulty & (2 * mesh.areas < _SLIVER * longest))])


def without_overlays(mesh: Mesh, least_area: float, reach: float) -> Mesh:
    """The mesh less each loose sheet that was exported twice: it lies on the rest and faces the same way."""
    keys, uses, triangles, areas = mesh.edge_keys, mesh.edge_uses, mesh.triangles, mesh.areas
    plain = np.flatnonzero(uses == 2)
    sheets = component_labels(len(triangles), *(plain[np.argsort(keys[plain], kind="stable")].reshape(-1, 2) // 3).T)
    totals, kept = np.bincount(sheets, areas), np.ones(len(triangles), bool)
    loose = np.unique(sheets[np.flatnonzero(uses % 2) // 3])
    lows, highs, rng = triangles.min(axis=1) - reach, triangles.max(axis=1) + reach, np.random.default_rng(0)
    for sheet in sorted(
        loose[(totals[loose] > least_area) & (totals[loose] < 0.51 * areas.sum())], key=totals.__getitem__
    ):
        own, misses = np.flatnonzero(sheets == sheet), 0
        others = kept & (sheets != sheet) & (lows < highs[own].max(axis=0)).all(axis=1)
        others = np.flatnonzero(others & (highs > lows[own].min(axis=0)).all(axis=1))
        for face in rng.choice(own, _PROBES, p=areas[own] / totals[sheet]):
            point = rng.dirichlet((1, 1, 1)) @ triangles[face]
            near = others[((lows[others] < point) & (point < highs[others])).all(axis=1)]
            misses += not _lies_on(point, area_vectors(triangles[[face]])[0], triangles[near], reach)
            if misses > 0.03 * _PROBES:
                break
        else:
            kept[own] = False
    return Mesh(mesh.vertices, mesh.faces[kept])


def _lies_on(point: Array, normal: Array, triangles: Array, reach: float) -> bool:
    normals, spokes = area_vectors(triangles), triangles - point
    areas = np.linalg.norm(normals, axis=1)
    within = (np.einsum("ijk,ik->ij", np.cross(spokes, np.roll(spokes, -1, axis=1)), normals) >= 0).all(axis=1)
    close = np.abs(np.einsum("ij,ij->i", spokes[:, 0], normals)) < reach * areas
    return bool((within & close & (normals @ normal > 0.9 * areas * np.linalg.norm(normal))).any())


def sewn(mesh: Mesh, widest: float) -> tuple[Mesh, float | None]:
    """The mesh with its open edges joined where they lie within `widest` of each other, and the widest gap closed.

    The narrowest gaps go first, so that a seam is joined to its own other side. The gap is None if there was none.
    """
    loose = np.zeros(len(mesh.vertices), bool)
    loose[mesh.edges[mesh.edge_uses == 1]] = True
    near = loose[mesh.faces].any(axis=1)
    fringe, gaps = Mesh(mesh.vertices, mesh.faces[near]), list[float]()
    rims = _Rims(fringe, loose)
    for step in (_Rims.with_ends_joined, _Rims.with_edges_split):
        for reach in (widest * stage for stage in _STAGES):
            for _ in range(_ROUNDS):
                if not (len(rims.open) and (done := step(rims, reach))):
                    break
                fringe = Mesh(mesh.vertices, done[0])
                rims = _Rims(fringe, loose)
                gaps.append(done[1])
    return Mesh(mesh.vertices, np.concatenate([mesh.faces[~near], fringe.faces])), max(gaps, default=None)


class _Rims:
    """The open edges of a mesh that run between `loose` vertices, and how far round its rim each vertex lies."""

    def __init__(self, mesh: Mesh, loose: NDArray[np.bool_]) -> None:
        from scipy.spatial import KDTree  # slow to import

        self.mesh, self.open = mesh, np.flatnonzero((mesh.edge_uses == 1) & loose[mesh.edges].all(axis=1))
        self.edges = mesh.edges[self.open]
        self.ends = np.unique(self.edges)
        self.tree = KDTree(mesh.vertices[self.ends])
        self.rim = -1 - np.arange(len(mesh.vertices))
        self.girth, self.round = np.zeros((2, len(mesh.vertices)))
        for number, rim in enumerate(sorted(rims_along(self.edges), key=len)):
            girths = np.linalg.norm(mesh.vertices[rim] - mesh.vertices[np.roll(rim, 1)], axis=1).cumsum()
            self.rim[rim], self.girth[rim], self.round[rim] = number, girths, girths[-1]

    def _way_round(self, one: Indices, other: Indices) -> Array:
        """The distance between vertices along their rim. Only where it far exceeds the gap is there a seam."""
        along = np.abs(self.girth[one] - self.girth[other])
        return np.where(self.rim[one] == self.rim[other], np.minimum(along, self.round[one] - along), np.inf)

    def with_ends_joined(self, reach: float) -> tuple[Indices, float] | None:
        """The faces, with each two vertices made one that are each other's nearest across a seam."""
        gaps, places = self.tree.query(self.tree.data, k=8, distance_upper_bound=reach)
        own, places = np.arange(len(self.ends)), np.minimum(places, len(self.ends) - 1)
        gaps[self._way_round(self.ends[:, None], self.ends[places]) <= 3 * gaps] = np.inf
        nearest, gaps = places[own, gaps.argmin(axis=1)], gaps.min(axis=1)
        if not (moved := (nearest < own) & (nearest[nearest] == own) & np.isfinite(gaps)).any():
            return None
        renamed = np.arange(len(self.mesh.vertices))
        renamed[self.ends[moved]] = self.ends[nearest[moved]]
        faces = renamed[self.mesh.faces]
        return faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)], float(gaps[moved].max())

    def with_edges_split(self, reach: float) -> tuple[Indices, float] | None:
        """The faces, with each open edge led through the vertices that lie along it, as at a T-junction."""
        edges, vertices, shares, gaps = self._along_edges(reach)
        if not len(edges):
            return None
        faces, added, split = self.mesh.faces, list[tuple[int, int, int]](), set[int]()
        order = np.lexsort((shares, edges))
        for run in np.split(order, np.flatnonzero(np.diff(edges[order])) + 1):
            face, corner = divmod(int(self.open[edges[run[0]]]), 3)
            if face not in split:  # its other edges wait for the next round
                split.add(face)
                start, end, apex = np.roll(faces[face], -corner).tolist()
                added += [(one, other, apex) for one, other in pairwise([start, *vertices[run].tolist(), end])]
        return np.concatenate([np.delete(faces, list(split), axis=0), added]), float(gaps.max())

    def _along_edges(self, reach: float) -> tuple[Indices, Indices, Array, Array]:
        """For each vertex beside an open edge: the nearest such edge, the vertex, how far along, and how far off."""
        starts, ends = self.mesh.vertices[self.edges].transpose(1, 0, 2)
        lengths = np.maximum(np.linalg.norm(ends - starts, axis=1), 1e-12)
        balls = ((starts + ends) / 2, lengths / 2 + reach)
        counts = self.tree.query_ball_point(*balls, return_length=True)
        if counts.sum() > _MOST_CANDIDATES:
            return np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0), np.empty(0)
        edges = np.repeat(np.arange(len(starts)), counts)
        vertices = self.ends[np.concatenate(self.tree.query_ball_point(*balls)).astype(np.int64)]
        runs, offsets, lengths = (ends - starts)[edges], self.mesh.vertices[vertices] - starts[edges], lengths[edges]
        shares = np.einsum("ij,ij->i", offsets, runs) / lengths**2
        gaps = np.linalg.norm(offsets - shares[:, None] * runs, axis=1)
        way_round = np.minimum(
            self._way_round(vertices, self.edges[edges, 0]) + shares * lengths,
            self._way_round(vertices, self.edges[edges, 1]) + (1 - shares) * lengths,
        )
        its_own = (self.mesh.faces[self.open[edges] // 3] == vertices[:, None]).any(axis=1)
        fit = np.flatnonzero((shares > 0) & (shares < 1) & (gaps <= reach) & (way_round > 3 * gaps) & ~its_own)
        fit = fit[np.argsort(gaps[fit], kind="stable")]
        fit = fit[np.unique(vertices[fit], return_index=True)[1]]
        return edges[fit], vertices[fit], shares[fit], gaps[fit]


def surplus_faces(mesh: Mesh) -> NDArray[np.bool_]:
    """A mask of the faces to cut out where more than two meet at an edge.

    Each such edge keeps only its largest face and the one most nearly opposite.
    """
    surplus, shared, areas = np.zeros(len(mesh.faces), bool), np.flatnonzero(mesh.edge_uses > 2), mesh.areas
    for places in places_by_label(mesh.edge_keys[shared]) if len(shared) else ():
        around = shared[places]
        normals = _normals_about(mesh, around)[0]
        largest = int(areas[around // 3].argmax())
        facing = normals @ normals[largest] / np.maximum(np.linalg.norm(normals, axis=1), 1e-300)
        kept = [largest, int(facing.argmin())] if facing.min() < 0.5 * facing[largest] else []
        surplus[np.delete(around, kept) // 3] = True
    return surplus


def _normals_about(mesh: Mesh, around: Indices) -> tuple[Array, Array]:
    """The normals of the faces at one edge, as if they all ran it the same way; and that edge as a vector."""
    start, end, _ = mesh.vertices[np.roll(mesh.faces[around[0] // 3], -(around[0] % 3))]
    return np.cross(end - start, mesh.vertices[mesh.faces[around // 3, (around + 2) % 3]] - start), end - start


def parted(mesh: Mesh) -> Mesh:
    """The mesh with separate vertices for surfaces that share an edge, as where bodies touch or stand face to face.

    Faces that lie against each other become a body of no volume. An edge that cannot be sorted out stays shared.
    """
    keys, uses, edges = mesh.edge_keys, mesh.edge_uses, mesh.edges
    plain, shared = (each[np.argsort(keys[each], kind="stable")] for each in map(np.flatnonzero, (uses == 2, uses > 2)))
    if not len(shared):
        return mesh
    pairs = plain.reshape(-1, 2)
    sheets = component_labels(len(mesh.faces), *(pairs // 3).T)
    senses = _senses(mesh, sheets)
    links: list[tuple[int, int]] = []
    for around in np.split(shared, np.flatnonzero(np.diff(keys[shared])) + 1):
        links += _paired(mesh, around, sheets[around // 3], senses[:, around])
    one, other = np.concatenate([pairs, np.array(links, dtype=np.int64).reshape(-1, 2)]).T
    # An edge's place is also that of the corner where it starts.
    one_end, other_end = (each - each % 3 + (each + 1) % 3 for each in (one, other))
    same = edges[one, 0] == edges[other, 0]
    mates = np.concatenate([np.where(same, other, other_end), np.where(same, other_end, other)])
    fans = component_labels(len(edges), np.concatenate([one, one_end]), mates)
    labels = np.where(np.isin(edges[:, 0], edges[shared]), len(mesh.vertices) + fans, edges[:, 0])
    _, kept, faces = np.unique(labels, return_index=True, return_inverse=True)
    return Mesh(mesh.vertices[edges[kept, 0]], faces.reshape(-1, 3))


def _senses(mesh: Mesh, sheets: Indices) -> Indices:
    """Which way each face runs each of its edges: as the file has it, and with its sheet turned to bulge outwards.

    In the second, that of a flat sheet is 0.
    """
    faces, edges = facing_outwards(mesh)[0].faces, mesh.edges
    as_given, turned = np.where(edges[:, 0] < edges[:, 1], 1, -1), np.where((faces == mesh.faces).all(axis=1), 1, -1)
    areas = np.bincount(sheets, mesh.areas)
    middles = np.column_stack([np.bincount(sheets, mesh.areas * each) for each in mesh.triangles.mean(axis=1).T])
    volumes = np.bincount(
        sheets, np.linalg.det(mesh.vertices[faces] - (middles / np.maximum(areas, 1e-300)[:, None])[sheets, None]) / 6
    )
    bulges = np.sign(volumes).astype(np.int64) * (np.abs(volumes) > _SLIVER * areas)
    return np.stack([as_given, as_given * np.repeat(turned * bulges[sheets], 3)])


def _paired(mesh: Mesh, around: Indices, sheets: Indices, senses: Indices) -> list[tuple[int, int]]:
    """Which of the faces at one edge go on into which. Each is given by the place of its edge in `Mesh.edges`."""
    twice = (sheets[:, None] == sheets).sum(axis=1) == 2
    links = around[twice][np.argsort(sheets[twice], kind="stable")].reshape(-1, 2).tolist()
    around, senses = around[~twice], senses[:, ~twice]
    if len(around) > 2 and len(around) % 2 == 0:
        normals, edge = _normals_about(mesh, around)
        first = normals[np.linalg.norm(normals, axis=1).argmax()]
        angles = np.arctan2(np.cross(first, normals) @ edge, normals @ first * np.linalg.norm(edge))
        order = np.argsort(angles)
        closest = int(np.diff(angles[order], append=angles.min() + 2 * np.pi).argmin())
        one, other = np.roll(order, -closest).reshape(-1, 2).T
        # Faces that run the edge the same way belong to bodies that overlap, and would cancel if they were joined.
        if (senses[:, one] * senses[:, other] <= 0).all(axis=1).any():
            return [*links, *zip(around[one].tolist(), around[other].tolist(), strict=True)]
    return [*links, *pairwise(around.tolist())]
