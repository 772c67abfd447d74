"""Mending what is safe to mend in a mesh that is already in the ship's axes, and refusing the rest."""

import numpy as np

from loadingcomputer.files.hulls.mending.bodies import joined
from loadingcomputer.files.hulls.mending.deck import closure_of, spans_the_hull
from loadingcomputer.files.hulls.mending.holes import patch, rims_along
from loadingcomputer.files.hulls.mending.seams import parted, sewn, surplus_faces, without_overlays, without_slivers
from loadingcomputer.files.hulls.mending.topology import Mesh, area_vectors, facing_outwards, groups_of, welded
from loadingcomputer.files.hulls.meshes import Shape
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array, Indices
from loadingcomputer.model.ship.ship import Particulars

_WELD_DECIMALS = 4
_WIDEST_SEAM = 2.5e-4  # of the greatest extent
_SMALL_HOLE, _ALL_HOLES = 0.002, 0.01  # shares of the surface
_MOST_OPEN_EDGES, _MOST_ROUNDS = 200_000, 6
_ON_CENTRELINE = 0.002  # of the breadth


def mended(triangles: Array, name: str, hull_of: Particulars | None = None) -> Shape:
    """A closed solid made from the triangles, with a note of each repair.

    What cannot safely be mended is refused. Only a hull, for which the ship's particulars are given, may be a half or
    lack its deck or transom.
    """
    notes: list[Finding] = []
    mesh = _not_empty(_welded(triangles))
    if count := len(welded(triangles, 9).vertices) - len(mesh.vertices):
        notes.append(note("mend.vertices", count=count))
    if (mesh.edge_uses != 2).any():
        mesh = _as_bodies(mesh) or _sewn(_without_doubles(mesh, notes), notes)
    if hull_of and is_half(triangles, hull_of):
        mesh = _not_empty(_both_halves(mesh, hull_of))
        notes.append(note("mend.half"))
    if (mesh.edge_uses != 2).any():
        mesh = _closed(parted(_without_doubles(mesh, [])), notes, hull_of)
    shape = joined(mesh, name, is_tank=not hull_of)
    return Shape(shape.body, (*notes, *shape.mended))


def is_half(triangles: Array, main: Particulars) -> bool:
    """Whether the triangles are one side of a hull, ending at the centreline."""
    across = triangles[:, :, 1]
    return bool(
        min(abs(across.min()), abs(across.max())) < _ON_CENTRELINE * main.breadth
        and np.ptp(across) < 0.7 * main.breadth
    )


def _welded(triangles: Array) -> Mesh:
    return welded(triangles.round(_WELD_DECIMALS) + 0.0, _WELD_DECIMALS)


def _not_empty(mesh: Mesh) -> Mesh:
    if not (len(mesh.faces) and mesh.areas.sum() > 0):
        raise RefusalError(Message("input.mesh_no_volume"))
    return mesh


def _both_halves(mesh: Mesh, main: Particulars) -> Mesh:
    """A half hull joined to its mirror image.

    Faces that lie in the centre plane go. An open edge may be further from that plane, and still be drawn to it.
    """
    vertices, reach = mesh.vertices.copy(), np.full(len(mesh.vertices), _ON_CENTRELINE * main.breadth / 20)
    reach[mesh.edges[mesh.edge_uses == 1]] *= 20
    vertices[:, 1] *= vertices[:, 1] * np.sign(vertices[:, 1].min() + vertices[:, 1].max()) > reach
    triangles = vertices[mesh.faces[vertices[mesh.faces, 1].any(axis=1)]]
    return _welded(np.concatenate([triangles, (triangles * (1, -1, 1))[:, ::-1]])) if len(triangles) else mesh


def _as_bodies(mesh: Mesh) -> Mesh | None:
    """The mesh parted into closed bodies, or None if that is not how to mend it.

    Where closed bodies stand face to face and one is inside out, their faces are alike, yet neither is a double.
    """
    if (uses := mesh.edge_uses).max() > 4 or (uses % 2).any() or (uses > 2).sum() > _MOST_OPEN_EDGES:
        return None
    if not (_without_doubles(mesh, []).edge_uses % 2).any():
        return None
    return apart if ((apart := parted(mesh)).edge_uses == 2).all() else None


def _without_doubles(mesh: Mesh, notes: list[Finding]) -> Mesh:
    """The mesh without its repeated faces.

    A face given twice counts once; two back to back are a fin of no thickness, and go.
    """
    first, kinds = groups_of(np.sort(mesh.faces, axis=1))
    rising = (mesh.faces < np.roll(mesh.faces, -1, axis=1)).sum(axis=1) == 2
    kept = np.sort(first[np.bincount(kinds, np.where(rising, 1, -1)) != 0])
    if len(kept) < len(mesh.faces):
        notes.append(note("mend.doubles", count=len(mesh.faces) - len(kept)))
    return _not_empty(Mesh(mesh.vertices, mesh.faces[kept]))


def _sewn(mesh: Mesh, notes: list[Finding]) -> Mesh:
    """The mesh without slivers and sheets that were exported twice, and with its seams sewn."""
    _check_in_one_piece(mesh, mesh.edge_uses)
    whole = _not_empty(without_slivers(mesh))
    if count := len(mesh.faces) - len(whole.faces):
        notes.append(note("mend.slivers", count=count))
    widest, surface = _WIDEST_SEAM * float(np.ptp(mesh.vertices, axis=0).max()), float(whole.areas.sum())
    single = without_overlays(whole, _SMALL_HOLE * surface, widest / 4)
    if len(single.faces) < len(whole.faces):
        notes.append(note("mend.overlays", area=surface - float(single.areas.sum())))
    whole, gap = sewn(single, widest)
    if gap is not None:
        notes.append(note("mend.seams", gap=1000 * gap))
    return _not_empty(whole)


def _check_in_one_piece(mesh: Mesh, uses: Indices) -> None:
    if (count := int((uses != 2).sum())) > _MOST_OPEN_EDGES:
        raise _refusal("mend.in_pieces", mesh.vertices[mesh.edges[uses != 2][0]], float(count))


def _closed(mesh: Mesh, notes: list[Finding], hull_of: Particulars | None) -> Mesh:
    """The mesh with every hole patched, so that two faces meet at each edge.

    Where more than two faces still meet at an edge the others are cut out, and the hole is closed like any other.
    """
    surface, holes = float(mesh.areas.sum()), list[tuple[float, Array]]()
    for _ in range(_MOST_ROUNDS):
        uses = mesh.edge_uses
        if (uses == 2).all():
            break
        _check_in_one_piece(mesh, uses)
        tangled, knots = surplus_faces(mesh), mesh.vertices[mesh.edges[uses > 2]]
        if (lost := float(mesh.areas[tangled].sum())) > _ALL_HOLES * surface:
            raise _refusal("mend.tangled", knots[0], lost)
        mesh = Mesh(mesh.vertices, mesh.faces[~tangled])
        mesh = parted(Mesh(mesh.vertices, np.concatenate(_patched(mesh, surface, holes, notes, hull_of, knots))))
    if ((uses := mesh.edge_uses) != 2).any():
        raise _refusal("mend.tangled", mesh.vertices[mesh.edges[uses != 2][0]], 0.0)
    if holes:
        area, rim = max(holes, key=lambda hole: hole[0])
        if sum(area for area, _ in holes) > _ALL_HOLES * surface:
            raise _refusal("mend.many_holes", rim, sum(area for area, _ in holes))
        notes.append(note("mend.holes", count=len(holes), **_place(rim, area)))
    return mesh


def _patched(
    mesh: Mesh,
    surface: float,
    holes: list[tuple[float, Array]],
    notes: list[Finding],
    hull_of: Particulars | None,
    knots: Array,
) -> list[Indices]:
    """The faces, and those that close each rim. `knots` are the edges at which faces were cut out."""
    edges, patches = mesh.edges, [mesh.faces]
    rims = list(rims_along(edges[mesh.edge_uses == 1]))
    on_rims = np.isin(edges, np.concatenate([[], *rims])).all(axis=1)
    taken, runs = set(map(tuple, np.sort(edges[on_rims], axis=1).tolist())), set(map(tuple, edges[on_rims].tolist()))
    for rim in rims:
        rim = rim[::-1] if (rim[0], rim[1]) in runs else rim  # so that the patch faces as its neighbours do
        faces, points = patch(mesh.vertices, rim, taken), mesh.vertices[rim]
        if (area := float(Mesh(mesh.vertices, faces).areas.sum())) <= _SMALL_HOLE * surface:
            holes.append((area, points))
        else:
            _check_is_no_sheet(mesh, rim, area, knots)
            stern = float(mesh.vertices[:, 0].min())
            if not (hull_of and (closure := closure_of(mesh.vertices, rim, hull_of, stern))):
                raise _large_hole(mesh.vertices, rim, area, hull_of)
            faces = closure.faces
            notes += closure.notes
        patches.append(faces)
    return patches


def _check_is_no_sheet(mesh: Mesh, rim: Indices, area: float, knots: Array) -> None:
    """Refuses the rim of a lone deck or bulkhead, or of what was cut free at `knots`: it is no hole in anything."""
    points = mesh.vertices[rim]
    if len(knots) and (knotted := np.isin(points, knots).all(axis=1)).mean() > 0.5:
        raise _refusal("mend.tangled", points[knotted][:1], area)
    turned, bodies, _ = facing_outwards(mesh)
    sheet = turned.triangles[bodies == bodies[np.isin(mesh.faces, rim[:2]).sum(axis=1).argmax()]]
    if np.linalg.norm(vectors := area_vectors(sheet), axis=1).sum() < 1.05 * np.linalg.norm(vectors.sum(axis=0)):
        raise _refusal("mend.loose_sheet", points, area)


def _large_hole(vertices: Array, rim: Indices, area: float, main: Particulars | None) -> RefusalError:
    """The refusal for a hole that is too large to patch, with the likeliest cause."""
    points, (keel, top) = vertices[rim], (vertices[:, 2].min(), vertices[:, 2].max())
    low, high = points[:, 2].min(), points[:, 2].max()
    if main and closure_of(vertices * (-1, 1, 1), rim, main, -float(vertices[:, 0].max())):
        return _refusal("mend.open_bow", points[points[:, 2] < low + 1e-3], area)
    if main and spans_the_hull(points, main):
        if low - keel < top - high:
            return _refusal("mend.open_bottom", points, area)
        if low <= main.summer_draft:
            return _refusal("mend.low_rim", points[points[:, 2] < low + 1e-3], area)
    return _refusal("mend.large_hole", points, area)


def _place(points: Array, amount: float) -> dict[str, float]:
    return {**dict(zip("xyz", points.mean(axis=0).tolist(), strict=True)), "amount": amount}


def _refusal(key: str, points: Array, amount: float) -> RefusalError:
    return RefusalError(Message(key, **_place(points, amount)))
