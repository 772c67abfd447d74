"""One solid out of a mesh's closed bodies, in a form that a ship's folder can keep."""

import numpy as np
import shapely
from manifold3d import Manifold, OpType

from loadingcomputer.files.hulls.mending.topology import (
    Mesh,
    area_vectors,
    component_labels,
    facing_outwards,
    groups_of,
    places_by_label,
)
from loadingcomputer.files.hulls.meshes import Shape, closed_shape, manifold_of
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array, Indices

_THINNEST = 5e-5  # m: a body's volume over its surface
_NUDGE, _SHAFT = 1e-4, 2e-3  # m
_MOST_BODIES = 5000


def union(bodies: list[Manifold]) -> Manifold:
    return Manifold.batch_boolean(bodies, OpType.Add)


def joined(mesh: Mesh, name: str, is_tank: bool) -> Shape:
    """The union of a closed mesh's bodies.

    A void is a body inside the others that faces the other way. A tank holds nothing there. A hull displaces as much
    with it as without, since the sea cannot reach it.
    """
    outward, labels, _ = facing_outwards(mesh)
    if len(places := places_by_label(labels)) > _MOST_BODIES:
        raise RefusalError(Message("mend.many_bodies", count=len(places), most=_MOST_BODIES))
    turned, thick = (outward.faces != mesh.faces).any(axis=1), _with_volume(outward, places)
    solids = [(manifold_of(mesh.vertices, outward.faces[each]), each) for each, _ in thick]
    if not solids:
        raise RefusalError(Message("input.mesh_no_volume"))
    notes = [note("mend.no_thickness", count=len(places) - len(thick))] if len(thick) < len(places) else []
    inside_out = bool(turned[max(solids, key=lambda part: part[0].volume())[1]].all())
    contrary = [bool((turned[each] != inside_out).all()) for _, each in solids]
    outer = union([body for (body, _), against in zip(solids, contrary, strict=True) if not against])
    voids, kept, count = list[Manifold](), list[Manifold](), 0
    for (body, each), against in zip(solids, contrary, strict=True):
        if against and (body - outer).volume() < 1e-6 * body.volume():
            voids.append(body)
        else:
            kept.append(body)
            count += int(turned[each].sum())
    if not kept:  # the largest faced both ways, and the rest lie in it
        kept, voids = voids, []
    whole = union(kept)
    notes += [note("warning.mesh_reversed", file=name, count=count)] if count else []
    if whole.volume() < sum(body.volume() for body in kept) * (1 - 1e-6):
        notes.append(note("warning.mesh_overlap", file=name))
    if voids:
        whole = _with_voids(whole, union(voids), is_tank, notes)
    if len(kept) > 1 and len(apart := [body for body in whole.decompose() if body.volume() > 1e-6]) > 1:
        least = min(apart, key=lambda body: body.volume())
        x, y, z = np.reshape(least.bounding_box(), (2, 3)).mean(axis=0).tolist()
        key = "mend.tank_apart" if is_tank else "mend.hull_apart"
        notes.append(note(key, count=len(apart), volume=least.volume(), x=x, y=y, z=z))
    return Shape(whole, tuple(notes))


def _with_voids(whole: Manifold, voids: Manifold, is_tank: bool, notes: list[Finding]) -> Manifold:
    """The solid less its voids for a tank, or as it is for a hull. A tank that is more than half void is refused."""
    if is_tank and voids.volume() > 0.5 * whole.volume():
        raise RefusalError(Message("mend.plating", outer=whole.volume(), inner=voids.volume()))
    notes.append(note("mend.void_deducted" if is_tank else "mend.void_filled", volume=voids.volume()))
    return whole - voids if is_tank else whole


def check_is_simple(body: Manifold, solid: Solid) -> None:
    """Refuses a surface that passes through itself or doubles back, so that volume would count twice or cancel."""
    heights = solid.low[2] + (np.arange(8) + 0.4913) / 8 * (solid.high[2] - solid.low[2])  # clear of round figures
    counted = np.array([solid.cut_at(z).area for z in heights.tolist()])
    slices = [body.slice(z) for z in heights.tolist()]
    errors = np.abs(counted - [each.area() for each in slices])
    if errors.sum() > 0.002 * np.abs(counted).sum() + 0.01:
        raise RefusalError(Message("mend.through_itself", z=float(heights[errors.argmax()]), area=float(errors.max())))
    for z, cut in zip(heights.tolist(), slices, strict=True):
        lines = solid.section((0.0, 0.0, 1.0), z)[:, :, :2]
        lengths, middles = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1), lines.mean(axis=1)
        filled = shapely.union_all([shapely.Polygon(each).buffer(0) for each in cut.to_polygons()]).buffer(0.05)
        if (
            lengths[bare := ~shapely.contains_xy(filled, *middles.T)].sum() > 0.3 * lengths.sum() > 0
            and not cut.is_empty()
        ):
            x, y = middles[bare][lengths[bare].argmax()].tolist()
            raise RefusalError(Message("mend.doubles_back", x=x, y=y, z=z))


def storable(body: Manifold) -> Array:
    """Triangles that give the same solid again when they are written as STL and read from a ship's folder.

    That reader joins vertices that coincide and fills voids. So where the surface touches itself it is drawn back
    by a tenth of a millimetre, and each void is opened by a shaft 2 mm square.
    """
    mesh, shells = _shells(body)
    if voids := [mesh.triangles[each] for each, volume in shells if volume < 0]:
        top = body.bounding_box()[5] + 1
        mesh, shells = _shells(body - union([_shaft(void, top) for void in voids]))
    if not shells:
        raise RefusalError(Message("input.mesh_no_volume"))
    vertices, faces = mesh.vertices, mesh.faces[np.concatenate([each for each, _ in shells])]
    apart = _held_apart(Mesh(vertices, faces))
    if len(shells) > 1 or np.abs(apart - vertices).max() > _NUDGE / 2:
        volume = closed_shape(apart[faces], "").body.volume()
        if abs(volume - body.volume()) > 1e-3 * body.volume() + _NUDGE * body.surface_area():
            raise RefusalError(Message("mend.not_kept", volume=body.volume(), kept=volume))
    return np.asarray(apart[faces])


def _shells(body: Manifold) -> tuple[Mesh, list[tuple[Indices, float]]]:
    """A body's mesh, with the faces and the volume of each connected part that has any. A void's is negative."""
    found = body.to_mesh64()
    mesh = Mesh(np.asarray(found.vert_properties)[:, :3], np.asarray(found.tri_verts, np.int64))
    if not len(mesh.faces):
        return mesh, []
    return mesh, _with_volume(
        mesh, places_by_label(component_labels(len(mesh.vertices), *mesh.edges.T)[mesh.faces[:, 0]])
    )


def _with_volume(mesh: Mesh, parts: list[Indices]) -> list[tuple[Indices, float]]:
    """Each of the parts with its signed volume, less those that are too thin to have one."""
    volumes, areas = np.linalg.det(mesh.triangles - mesh.vertices.mean(axis=0)) / 6, mesh.areas
    measured = ((each, float(volumes[each].sum())) for each in parts)
    return [(each, volume) for each, volume in measured if abs(volume) > _THINNEST * areas[each].sum()]


def _shaft(void: Array, top: float) -> Manifold:
    """A thin square shaft from inside a void up to the height `top`."""
    x, y, z = void[area_vectors(void)[:, 2].argmin()].mean(axis=0).tolist()  # the middle of its roof's largest face
    foot = max(z - 0.1, (z + void[:, :, 2].min()) / 2)
    return Manifold.cube((_SHAFT, _SHAFT, top - foot)).translate((x - _SHAFT / 2, y - _SHAFT / 2, foot))


def _held_apart(mesh: Mesh) -> Array:
    """The vertices in single precision, with no two at one place."""
    vertices, rng = mesh.vertices.copy(), np.random.default_rng(0)
    while True:
        stored = vertices.astype(np.float32).astype(np.float64)
        _, kinds = groups_of(stored.round(6))
        if not (together := np.bincount(kinds)[kinds] > 1).any():
            return stored
        faces, outwards = mesh.faces[together[mesh.faces].any(axis=1)], np.zeros_like(vertices)
        normals = area_vectors(vertices[faces])
        np.add.at(outwards, faces, (normals / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12))[:, None])
        steps = outwards[together] / (np.linalg.norm(outwards[together], axis=1, keepdims=True) + 1e-6)
        size = max(_NUDGE, 4 * float(np.spacing(np.float32(np.abs(vertices).max()))))
        vertices[together] -= size * (steps + rng.uniform(-0.3, 0.3, steps.shape))  # by chance too, if they face alike
