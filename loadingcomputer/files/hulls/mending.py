"""Mending what is safe to mend in a mesh that is already in the ship's axes, and refusing the rest."""

import numpy as np

from loadingcomputer.files.hulls.holes import deck_over, patch, rims_of
from loadingcomputer.files.hulls.meshes import Shape, shape_of
from loadingcomputer.files.hulls.topology import Mesh, facing_outwards, groups_of, welded
from loadingcomputer.model.compiled import Array, Indices
from loadingcomputer.model.findings import Finding, note
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.ship import Particulars

_WELD_DECIMALS = 4  # so that no two vertices become one when it is written in single precision
_SMALL_HOLE, _ALL_HOLES = 0.002, 0.01  # shares of the surface
_MOST_OPEN_EDGES, _MOST_ROUNDS = 200_000, 6
_ON_CENTRELINE = 0.002  # of her breadth


def mended(triangles: Array, name: str, hull_of: Particulars | None = None) -> Shape:
    """Only a hull, for which her particulars are given, may be a half or lack its deck."""
    notes: list[Finding] = []
    if hull_of and is_half(triangles, hull_of):
        triangles = _both_halves(triangles, hull_of)
        notes.append(note("mend.half"))
    mesh = welded(triangles.round(_WELD_DECIMALS) + 0.0, _WELD_DECIMALS)
    if not (len(mesh.faces) and mesh.areas.sum() > 0):
        raise RefusalError(Message("input.mesh_no_volume"))
    if joined := len(welded(triangles, 9).vertices) - len(mesh.vertices):
        notes.append(note("mend.vertices", count=joined))
    if (mesh.edge_uses != 2).any():
        mesh = _closed(_without_doubles(mesh, notes), notes, hull_of)
    shape = shape_of(mesh, name)
    return Shape(shape.body, (*notes, *shape.mended))


def is_half(triangles: Array, main: Particulars) -> bool:
    across = triangles[:, :, 1]
    return bool(
        min(abs(across.min()), abs(across.max())) < _ON_CENTRELINE * main.breadth
        and np.ptp(across) < 0.7 * main.breadth
    )


def _both_halves(triangles: Array, main: Particulars) -> Array:
    triangles = triangles.copy()
    triangles[:, :, 1] *= np.abs(triangles[:, :, 1]) > _ON_CENTRELINE * main.breadth / 20
    off_centre = triangles[triangles[:, :, 1].any(axis=1)]
    return np.concatenate([off_centre, (off_centre * (1, -1, 1))[:, ::-1]])


def _without_doubles(mesh: Mesh, notes: list[Finding]) -> Mesh:
    """A face given twice counts once; two back to back are a fin of no thickness, and go."""
    first, kinds = groups_of(np.sort(mesh.faces, axis=1))
    rising = (mesh.faces < np.roll(mesh.faces, -1, axis=1)).sum(axis=1) == 2
    kept = np.sort(first[np.bincount(kinds, np.where(rising, 1, -1)) != 0])
    if len(kept) < len(mesh.faces):
        notes.append(note("mend.doubles", count=len(mesh.faces) - len(kept)))
    if not len(kept):
        raise RefusalError(Message("input.mesh_no_volume"))
    return Mesh(mesh.vertices, mesh.faces[kept])


def _closed(mesh: Mesh, notes: list[Finding], hull_of: Particulars | None) -> Mesh:
    """Where more than two faces meet at an edge they are cut out, and the hole is closed like any other."""
    surface, holes = float(mesh.areas.sum()), list[tuple[float, Array]]()
    for _ in range(_MOST_ROUNDS):
        uses = mesh.edge_uses
        if (uses == 2).all():
            break
        if (uses != 2).sum() > _MOST_OPEN_EDGES:
            raise _refusal("mend.in_pieces", mesh.vertices[mesh.edges[uses != 2][0]], float((uses != 2).sum()))
        tangled = np.isin(mesh.faces, mesh.edges[uses > 2]).sum(axis=1) >= 2
        if (lost := float(mesh.areas[tangled].sum())) > _ALL_HOLES * surface:
            raise _refusal("mend.tangled", mesh.vertices[mesh.edges[uses > 2][0]], lost)
        mesh = facing_outwards(Mesh(mesh.vertices, mesh.faces[~tangled]))[0] if tangled.any() else mesh
        mesh = Mesh(mesh.vertices, np.concatenate([mesh.faces, *_patches(mesh, surface, holes, notes, hull_of)]))
    if ((uses := mesh.edge_uses) != 2).any():
        raise _refusal("mend.tangled", mesh.vertices[mesh.edges[uses != 2][0]], 0.0)
    if holes:
        area, rim = max(holes, key=lambda hole: hole[0])
        if sum(area for area, _ in holes) > _ALL_HOLES * surface:
            raise _refusal("mend.many_holes", rim, sum(area for area, _ in holes))
        notes.append(note("mend.holes", count=len(holes), **_place(rim, area)))
    return mesh


def _patches(
    mesh: Mesh, surface: float, holes: list[tuple[float, Array]], notes: list[Finding], hull_of: Particulars | None
) -> list[Indices]:
    rims, patches, edges = list(rims_of(mesh)), [], mesh.edges
    on_rims = np.isin(edges, np.concatenate([[], *rims])).all(axis=1)
    taken, runs = set(map(tuple, np.sort(edges[on_rims], axis=1).tolist())), set(map(tuple, edges[on_rims].tolist()))
    for rim in rims:
        rim = rim[::-1] if (rim[0], rim[1]) in runs else rim  # so that the patch faces as its neighbours do
        faces, points = patch(mesh.vertices, rim, taken), mesh.vertices[rim]
        if (area := float(Mesh(mesh.vertices, faces).areas.sum())) <= _SMALL_HOLE * surface:
            holes.append((area, points))
        elif hull_of and _is_open_deck(points, hull_of):
            faces = deck_over(mesh.vertices, rim)
            notes.append(note("mend.deck", low=float(points[:, 2].min()), high=float(points[:, 2].max())))
        else:
            raise _refusal("mend.large_hole", points, area)
        patches.append(faces)
    return patches


def _is_open_deck(rim: Array, main: Particulars) -> bool:
    """Open along most of her length, and all of it above her summer waterline."""
    x, y, z = rim.T
    plan_area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    return bool(
        z.min() > main.summer_draft and np.ptp(x) > 0.7 * main.lpp and plan_area > 0.3 * np.ptp(x) * np.ptp(y) > 0
    )


def _place(points: Array, amount: float) -> dict[str, float]:
    return {**dict(zip("xyz", points.mean(axis=0).tolist(), strict=True)), "amount": amount}


def _refusal(key: str, points: Array, amount: float) -> RefusalError:
    return RefusalError(Message(key, **_place(points, amount)))
