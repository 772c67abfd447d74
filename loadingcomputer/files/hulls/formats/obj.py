"""A Wavefront OBJ file: its polygons as triangles, and a note of every record that is not one."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np
from manifold3d import triangulate

from loadingcomputer.files.disk.whole_files import encoding_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.mending.topology import Surface
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array

_LOOKS = {"vt", "vn", "s", "mg", "usemtl", "mtllib", "usemap", "maplib", "lod", "bevel", "c_interp", "d_interp"}
_LINES = {"l", "p", "vp", "curv", "curv2", "cstype", "deg", "bmat", "step", "parm", "ctech", "end"}
_REFUSED = {"surf": "mesh_file.free_form", "call": "mesh_file.refers_elsewhere"}
_FLAT = 1e-5  # of a polygon's size
_MOST_CORNERS = 20_000


def read_obj(data: bytes, file: str) -> Surface:
    vertices, polygons = list[list[float]](), defaultdict[int, list[list[int]]](list)
    names, others, first_lines = dict[str, None](), Counter[str](), dict[str, int]()
    highest = (-1, 0)  # a face may come before its vertices, so the highest of them is checked at the end

    def fault(cause: Message, line: int) -> InputError:
        return InputError(file, cause, Message("input.line", line=line))

    for line, (key, *words) in _records(data.decode(encoding_of(data), "replace")):
        try:
            if key == "v":
                vertices.append(_vertex(words))
            elif key in ("f", "fo"):
                polygons[len(words)].append(corners := _corners(words, len(vertices)))
                highest = max(highest, (max(corners), line))
            elif key in ("o", "g"):
                names[" ".join(words)[:40]] = None
            else:
                others[key[:20]] += 1
                first_lines.setdefault(key[:20], line)
        except ValueError:
            cause = "mesh_file.bad_vertex" if key == "v" else "mesh_file.bad_face"
            raise fault(Message(cause, text=" ".join([key, *words])[:40]), line) from None
        if key in _REFUSED:
            raise fault(Message(_REFUSED[key]), line)
    if not polygons:
        raise InputError(file, Message("input.not_mesh"))
    if highest[0] >= len(vertices):
        raise fault(Message("mesh_file.no_vertex", number=highest[0] + 1, count=len(vertices)), highest[1])
    points, faces = np.array(vertices), [np.array(each) for each in polygons.values()]
    cuts = [_triangles(points[each]) for each in faces]
    notes = list(_left_out(others, first_lines))
    if len(parts := [name for name in names if name]) > 1:
        notes.append(Message("mesh_file.parts", count=len(parts), names=tuple(parts[:12])))
    if unused := len(points) - len(np.unique(np.concatenate([each.ravel() for each in faces]))):
        notes.append(Message("mesh_file.unused_vertices", count=unused))
    if warped := sum(count for _, count in cuts):
        notes.append(Message("mesh_file.warped", count=warped))
    return Surface(np.concatenate([triangles for triangles, _ in cuts]), tuple(notes))


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each record and the line that it ends on. A backslash continues it on the next line."""
    words: list[str] = []
    for number, line in enumerate([*text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), ""], 1):
        line = line.partition("#")[0].strip(" \t\0\x1a")
        words += line.removesuffix("\\").split()
        if words and not (line.endswith("\\") and words[0] not in ("mtllib", "o", "g")):
            yield number, words
            words = []


def _vertex(words: list[str]) -> list[float]:
    """A vertex's x, y and z. A weight or a colour may follow them."""
    figures = list(map(float, words))
    if len(figures) not in (3, 4, 6, 7) or not all(abs(figure) < 1e9 for figure in figures):
        raise ValueError(words)
    return figures[:3]


def _corners(words: list[str], vertices_so_far: int) -> list[int]:
    """A face's vertex indices, counted from 0.

    The file counts from 1, or backwards from the last vertex above the face.
    """
    numbers = [int(word.partition("/")[0]) for word in words]
    if not 3 <= len(numbers) <= _MOST_CORNERS or 0 in numbers or min(numbers) < -vertices_so_far:
        raise ValueError(words)
    return [number - 1 if number > 0 else vertices_so_far + number for number in numbers]


def _left_out(others: Counter[str], first_lines: dict[str, int]) -> Iterator[Message]:
    for key, kinds in (("looks", _LOOKS), ("lines", _LINES), ("unknown", others.keys() - _LOOKS - _LINES)):
        if found := [kind for kind in others if kind in kinds]:
            count, line = sum(others[kind] for kind in found), first_lines[found[0]]
            yield Message(f"mesh_file.{key}", count=count, names=tuple(found[:12]), line=line)


def _triangles(polygons: Array) -> tuple[Array, int]:
    """The triangles of polygons with equally many corners, and how many of those polygons are warped.

    A warped one is cut from its middle: either diagonal would add or lose volume, and make the two sides differ.
    """
    if polygons.shape[1] == 3:
        return polygons, 0
    middles, following = polygons.mean(axis=1, keepdims=True), np.roll(polygons, -1, axis=1)
    spokes = polygons - middles
    sectors = np.cross(spokes, following - middles)
    normals = sectors.sum(axis=1, keepdims=True)
    normals /= np.maximum(np.linalg.norm(normals, axis=2, keepdims=True), 1e-300)
    warped = np.abs((spokes * normals).sum(axis=2)).max(axis=1) > _FLAT * np.abs(spokes).max(axis=(1, 2))
    turns = np.cross(polygons - np.roll(polygons, 1, axis=1), following - polygons)
    halved = ~warped & ((turns * normals).sum(axis=2) > 0).all(axis=1) & (polygons.shape[1] == 4)
    fanned = ~halved & ((sectors * normals).sum(axis=2) >= 0).all(axis=1)
    fans = np.stack([polygons, following, np.broadcast_to(middles, polygons.shape)], axis=2)
    triangles = [polygons[halved][:, [[0, 1, 2], [2, 3, 0]]], fans[fanned]]
    triangles += map(_concave, polygons[~halved & ~fanned], normals[~halved & ~fanned, 0])
    return np.concatenate([each.reshape(-1, 3, 3) for each in triangles]), int(warped.sum())


def _concave(polygon: Array, normal: Array) -> Array:
    axis = int(np.abs(normal).argmax())
    outline = polygon[:, [(axis + 1) % 3, (axis + 2) % 3]] * (1, np.sign(normal[axis]))
    return polygon[np.asarray(triangulate([np.ascontiguousarray(outline)]), dtype=np.int64)]
