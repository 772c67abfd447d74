"""Closed surfaces that face outwards, and the mesh files that a ship's folder holds."""

import io
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import manifold3d
import numpy as np
from manifold3d import Manifold, Mesh64, OpType

from loadingcomputer.files.disk.whole_files import encoding_of, read_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.hulls.formats.cad import CAD_SUFFIXES
from loadingcomputer.files.hulls.formats.stl import RECORD, binary_triangles
from loadingcomputer.files.hulls.mending.topology import Mesh, facing_outwards, places_by_label, welded
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array, Indices

MESH_SUFFIXES = (".stl", ".obj", *CAD_SUFFIXES)  # all that can be imported as triangles
MOST_TRIANGLES = 2_000_000
_NOT_MANIFOLD = getattr(manifold3d, "ManifoldError", RuntimeError)  # before version 4, only a status told of it


class Shape(NamedTuple):
    """A closed surface in ship coordinates, with what was mended on the way."""

    body: Manifold
    mended: tuple[Finding, ...] = ()

    @property
    def triangles(self) -> Array:
        mesh = self.body.to_mesh64()
        return np.asarray(np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)])

    def solid(self) -> Solid:
        """The shape as the hydrostatic kernel takes it."""
        return Solid(self.triangles)

    def moved(self, shift: Array) -> "Shape":
        return Shape(self.body.translate(tuple(shift)), self.mended)

    def within(self, box: tuple[float, ...]) -> "Shape":
        """The part of the shape that lies inside a box (x0, x1, y0, y1, z0, z1)."""
        return Shape(self.body ^ box_shape(box).body)


def box_shape(box: tuple[float, ...]) -> Shape:
    """The shape of a box (x0, x1, y0, y1, z0, z1)."""
    low, high = np.array(box[::2]), np.array(box[1::2])
    return Shape(Manifold.cube(tuple(high - low)).translate(tuple(low)))


def read_shape(path: Path, y_to_port: bool) -> Shape:
    """The shape in a mesh file of a ship's folder. It must be closed already: holes are not mended."""
    with blamed_on(path):
        return closed_shape(_stored_triangles(path), path.name, y_to_port)


def closed_shape(triangles: Array, name: str, y_to_port: bool = False) -> Shape:
    """The shape that triangles enclose. They must be closed as they are."""
    return shape_of(_closed(welded(triangles)), name, y_to_port)


def shape_of(mesh: Mesh, name: str, y_to_port: bool = False) -> Shape:
    """The shape of a mesh, with its faces turned outwards and its bodies joined. Two faces must meet at each edge."""
    (vertices, faces), bodies, turned = facing_outwards(mesh)
    mended = [note("warning.mesh_reversed", file=name, count=turned)] if turned else []
    if y_to_port:
        vertices, faces = vertices * (1, -1, 1), faces[:, ::-1]
    parts = [manifold_of(vertices, faces[each]) for each in places_by_label(bodies)]
    whole = Manifold.batch_boolean(parts, OpType.Add)
    if not whole.volume() > 1e-9:
        raise RefusalError(Message("input.mesh_no_volume"))
    if whole.volume() < sum(part.volume() for part in parts) * (1 - 1e-6):
        mended.append(note("warning.mesh_overlap", file=name))
    return Shape(whole, tuple(mended))


def _stored_triangles(path: Path) -> Array:
    """The triangles of a mesh file in a ship's folder.

    A ship's figures rest on how trimesh cuts polygons, so trimesh reads these files. Importing is stricter.
    """
    data, kind = read_bytes(path), path.suffix.lower()
    triangles = binary_triangles(data) if kind == ".stl" else None
    return checked(_from_text(path, data, kind) if triangles is None else triangles, path)


def checked(triangles: Array, path: Path) -> Array:
    """The triangles as they are. Refused if there are none or too many, or if a corner is no sensible number."""
    _check_count(path, len(triangles))
    if not len(triangles) or not (np.abs(triangles) < 1e9).all():
        raise InputError(path, Message("input.not_mesh"))
    return triangles


def _from_text(path: Path, data: bytes, kind: str) -> Array:
    import trimesh  # slow to import, and a binary file does not need it

    # Only names and comments can hold anything but ASCII.
    data = "\n".join(data.decode(encoding_of(data), "replace").splitlines()).encode("ascii", "replace")
    _check_count(path, data.count(b"\nf "))
    try:
        mesh: Any = (
            trimesh.load(io.BytesIO(data), kind[1:], force="mesh", process=False) if kind in (".stl", ".obj") else None
        )
        triangles = np.array(mesh.triangles, dtype=np.float64).reshape(-1, 3, 3)
    except Exception:  # trimesh has no error of its own for a file that it cannot parse
        return np.empty((0, 3, 3))
    return triangles


def _check_count(path: Path, count: int) -> None:
    if count > MOST_TRIANGLES:
        raise InputError(path, Message("input.too_many_triangles", count=count, most=MOST_TRIANGLES))


def stl_bytes(triangles: Array) -> bytes:
    """The triangles as a binary STL file."""
    records = np.zeros(len(triangles), RECORD)
    records["corners"] = triangles
    return (
        b"loadingcomputer: metres, y to starboard".ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()
    )


def _closed(mesh: Mesh) -> Mesh:
    """The faces, such that two meet at every edge. One of no area may be a seam or a stray: try with it and without."""
    real = Mesh(mesh.vertices, mesh.faces[mesh.areas > 5e-13])
    if not len(real.faces):
        raise RefusalError(Message("input.mesh_no_volume"))
    faults = []
    for candidate in (mesh, real):
        if ((uses := candidate.edge_uses) == 2).all():
            return candidate
        faults.append(np.unique(np.sort(candidate.edges[uses != 2], axis=1), axis=0))
    open_edges = min(faults, key=len)
    x, y, z = mesh.vertices[open_edges[0]].mean(axis=0).tolist()
    raise RefusalError(Message("input.mesh_open", x=x, y=y, z=z, count=len(open_edges)))


def manifold_of(vertices: Array, faces: Indices) -> Manifold:
    """The solid that the faces enclose. Refused if they do not close a surface that has an inside."""
    used, index = np.unique(faces, return_inverse=True)
    with suppress(_NOT_MANIFOLD):
        body = Manifold(Mesh64(np.ascontiguousarray(vertices[used]), index.reshape(-1, 3).astype(np.uint64)))
        if body.status().name == "NoError":
            return body
    x, y, z = (vertices[used] if len(used) else vertices).mean(axis=0).tolist()
    raise RefusalError(Message("mend.one_sided", x=x, y=y, z=z))
