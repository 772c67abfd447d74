"""A script that sews and tessellates an IGES or STEP file with Open CASCADE. `cad.py` runs it; nothing imports it.

Its words are the file, the most triangles and the seconds allowed. It writes out.json, and the triangles to out.npy.
Open CASCADE works in millimetres, and what is written is in the file's own unit.
"""

import faulthandler
import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

_DEFLECTION, _GAP = 5e-5, 5e-5  # of the greatest extent
_ANGLE = 0.5  # radians between neighbouring facets
_SPECK = 1e-6  # of the whole area
_MOST_MEMORY = 4 << 30
# By the entity numbers of IGES.
_FACES, _SURFACES = {143, 144, 510}, {114, 118, 120, 122, 128, 140, 186, 190, 192, 194, 196, 198, 514}
_OTHER_SOLIDS, _EXTERNAL = {136, *range(150, 170), 180, 184, 430, 412, 414}, 416
# By Open CASCADE's names for entities.
_STEP_SHAPES = {"StepShape_FaceSurface", "StepShape_SolidModel"}
# Colours, people, dates and notes are what exporters most often get wrong.
_DESCRIPTIONS = r"(StepVisual|StepAP2\d+|StepBasic|IGES(Graph|Dimen|Draw))_(?!.*(Tessell|Triang|Unit|Definition$))"
_EDGES = r"Curve|Line|Arc|Circle|Edge|Vertex|Boundary|Loop|Bound$"

Note = tuple[str, dict[str, Any]]


class UnusableError(Exception):
    """A refusal of the file, as a message's key and values."""

    def __init__(self, key: str, /, **values: Any) -> None:
        super().__init__(key, values)


def _loaded(reader: Any, file: str) -> dict[int, Any]:
    """The file's entities, numbered from 1. One that cannot be parsed might be any part of the shape."""
    if reader.ReadFile(file).name != "IFSelect_RetDone":
        raise UnusableError("cad.gave_up")
    model = reader.Model()
    entities = {number: model.Value(number) for number in range(1, model.NbEntities() + 1)}
    for number, entity in entities.items():
        if model.IsErrorEntity(number) and not re.match(_DESCRIPTIONS, entity.DynamicType().Name()):
            raise UnusableError("cad.bad_entity", entity=_label(file, number))
    return entities


def _label(file: str, number: int) -> str:
    """What the file itself calls its entity of that number."""
    if file.endswith("iges"):
        return f"D{2 * number - 1}"
    labels = re.findall(rb"(#\d+)\s*=", Path(file).read_bytes())
    return str(labels[number - 1].decode()) if number <= len(labels) else str(number)


def _transferred(reader: Any, file: str, entities: dict[int, Any], wanted: list[int], notes: list[Note]) -> Any:
    """The file's shape, in which each `wanted` entity must have its part. A faulty edge is remade from its face."""
    reader.TransferRoots()
    process = reader.WS().TransferReader().TransientProcess()
    # OCP's own look-up by entity finds nothing, so they are matched here.
    made = {process.Mapped(at) for at in range(1, process.NbMapped() + 1) if process.MapItem(at).HasResult()}
    checks, failed = process.CheckList(True), set()
    checks.Start()
    while checks.More():
        failed |= {checks.Number()} if checks.Number() in entities and checks.Value().HasFailed() else set()
        checks.Next()
    edges = {number for number in failed if re.search(_EDGES, entities[number].DynamicType().Name())}
    if lost := {number for number in wanted if entities[number] not in made} | (failed - edges):
        raise UnusableError("cad.not_transferred", count=len(lost), entity=_label(file, min(lost)))
    if edges:
        notes.append(("cad.faulty_edges", {"count": len(edges), "entity": _label(file, min(edges))}))
    return reader.OneShape()


def _iges(file: str, notes: list[Note]) -> tuple[Any, float | None]:
    """The shape, and the millimetres in the file's unit."""
    from OCP.IGESControl import IGESControl_Reader

    reader = IGESControl_Reader()
    entities = _loaded(reader, file)
    heading = reader.IGESModel().GlobalSection()
    kinds = {number: entity.TypeNumber() for number, entity in entities.items()}
    if _EXTERNAL in kinds.values():
        raise UnusableError("mesh_file.refers_elsewhere")
    alone = {number for number, entity in entities.items() if entity.SubordinateStatus() == 0}
    wanted = [n for n, kind in kinds.items() if kind in _FACES or (n in alone and kind in _SURFACES | _OTHER_SOLIDS)]
    if hidden := sum(entities[number].BlankStatus() == 1 for number in alone.intersection(wanted)):
        notes.append(("cad.hidden", {"count": hidden}))
    if (scale := heading.Scale()) not in (0, 1):
        notes.append(("cad.model_scale", {"scale": scale}))
    return _transferred(reader, file, entities, wanted, notes), heading.UnitValue()


def _step(file: str, notes: list[Note]) -> tuple[Any, float | None]:
    """The shape, and the millimetres in the file's unit."""
    from OCP.STEPConstruct import STEPConstruct_UnitContext
    from OCP.STEPControl import STEPControl_Reader

    reader, wanted, units = STEPControl_Reader(), [], set()
    entities = _loaded(reader, file)
    for number, entity in entities.items():
        kinds = {kind.__name__ for kind in type(entity).__mro__}  # a thousand times quicker than its own IsKind
        if "StepBasic_ExternalIdentificationAssignment" in kinds and _names_a_model(entity):
            raise UnusableError("mesh_file.refers_elsewhere")
        if kinds & _STEP_SHAPES:
            wanted.append(number)
        if hasattr(entity, "GlobalUnitAssignedContext"):
            (context := STEPConstruct_UnitContext()).ComputeFactors(entity.GlobalUnitAssignedContext())
            units.add(round(context.LengthFactor(), 9) if context.LengthDone() else None)
    if None in units and len(units) > 1:
        raise UnusableError("cad.unit_missing")
    unit = 1.0 if len(units) > 1 else next(iter(units), None)  # parts in several units all come in millimetres
    return _transferred(reader, file, entities, wanted, notes), unit


def _names_a_model(assignment: Any) -> bool:
    return str(assignment.AssignedId().ToCString()).lower().endswith((".stp", ".step"))


def _parts(shape: Any, kind: str, outside: str = "SHAPE") -> Iterator[Any]:
    """The sub-shapes of one kind, such as "FACE", other than those inside a sub-shape of the kind `outside`."""
    from OCP import TopAbs
    from OCP.TopExp import TopExp_Explorer

    explorer = TopExp_Explorer(shape, getattr(TopAbs, f"TopAbs_{kind}"), getattr(TopAbs, f"TopAbs_{outside}"))
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _bounds(shapes: list[Any]) -> NDArray[np.float64]:
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib

    box = Bnd_Box()
    for shape in shapes:
        BRepBndLib.AddOptimal_s(shape, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def _fingerprint(face: Any, step: float) -> tuple[float, ...]:
    """A key that is alike only for copies of a face: its bounds, its size, and its place and normal at one point."""
    from OCP.BRepGProp import BRepGProp_Face
    from OCP.gp import gp_Pnt, gp_Vec
    from OCP.TopoDS import TopoDS

    surface, point, normal = BRepGProp_Face(TopoDS.Face(face)), gp_Pnt(), gp_Vec()
    u0, u1, v0, v1 = surface.Bounds()
    surface.Normal(0.6 * u0 + 0.4 * u1, 0.7 * v0 + 0.3 * v1, point, normal)
    lengths = np.array([*_bounds([face]).ravel(), _area(face) ** 0.5, *point.Coord()])
    return *(lengths / step).round(), *(np.array(normal.Coord()) / (normal.Magnitude() or 1)).round(3)


def _sewn(shape: Any, gap: float, notes: list[Note]) -> list[Any]:
    """The shape's solids as they are, since sewing would tangle those that touch, and its other faces sewn together."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

    if not (loose := list(_parts(shape, "FACE", "SOLID"))):
        return list(_parts(shape, "SOLID"))
    sewing = BRepBuilderAPI_Sewing(gap)
    single = {_fingerprint(face, gap / 10): face for face in loose}  # a face and its copy would be sewn to each other
    if len(single) < len(loose):
        notes.append(("cad.copies", {"count": len(loose) - len(single)}))
    for face in single.values():
        sewing.Add(face)
    sewing.Perform()
    return [*_parts(shape, "SOLID"), sewing.SewedShape()]


def _triangles(face: Any) -> NDArray[np.float64]:
    from OCP.BRep import BRep_Tool
    from OCP.TopLoc import TopLoc_Location
    from OCP.TopoDS import TopoDS

    place = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), place)
    if mesh is None or not mesh.NbTriangles():
        return np.empty((0, 3, 3))
    moved = place.Transformation()
    nodes = np.array([mesh.Node(at).Transformed(moved).Coord() for at in range(1, mesh.NbNodes() + 1)])
    corners = np.array([mesh.Triangle(at).Get() for at in range(1, mesh.NbTriangles() + 1)]) - 1
    turned = (face.Orientation().name == "TopAbs_REVERSED") != moved.IsNegative()
    return np.asarray(nodes[corners[:, ::-1] if turned else corners])


def _area(face: Any) -> float:
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    BRepGProp.SurfaceProperties_s(face, found := GProp_GProps(), 1e-4)
    return abs(float(found.Mass()))


def _tessellated(shapes: list[Any], deflection: float, most: int, notes: list[Note]) -> NDArray[np.float64]:
    """The triangles of all the faces. The file is refused unless each face's triangles cover its area."""
    from OCP.BRepMesh import BRepMesh_IncrementalMesh

    for shape in shapes:
        BRepMesh_IncrementalMesh(shape, deflection, False, _ANGLE, False)
    faces = [face for shape in shapes for face in _parts(shape, "FACE")]
    areas, meshes, count = np.array(list(map(_area, faces))), [], 0
    for face in faces:
        meshes.append(_triangles(face))
        if (count := count + len(meshes[-1])) > most:
            raise UnusableError("input.too_many_triangles", count=count, most=most)
    covered = [np.linalg.norm(np.cross(m[:, 1] - m[:, 0], m[:, 2] - m[:, 0]), axis=1).sum() / 2 for m in meshes]
    lacking = (areas - covered) * (covered < 0.9 * areas)
    if lacking.sum() > _SPECK * areas.sum():
        share = float(100 * lacking.sum() / areas.sum())
        raise UnusableError("cad.not_meshed", count=int((lacking > 0).sum()), share=share)
    if specks := sum(not len(mesh) for mesh in meshes):
        notes.append(("cad.specks", {"count": specks}))
    return np.concatenate(meshes)


def _converted(file: str, most: int) -> dict[str, Any]:
    notes: list[Note] = []
    shape, unit = (_iges if file.endswith("iges") else _step)(file, notes)
    if shape.IsNull() or not (faces := list(_parts(shape, "FACE"))):
        raise UnusableError("cad.no_surfaces")
    if curves := sum(1 for pair in (("EDGE", "FACE"), ("VERTEX", "EDGE")) for _ in _parts(shape, *pair)):
        notes.append(("cad.curves", {"count": curves}))
    if not 0 < (extent := float(np.ptp(_bounds(faces), axis=0).max())) < 1e12:
        raise UnusableError("cad.boundless")
    triangles = _tessellated(_sewn(shape, _GAP * extent, notes), _DEFLECTION * extent, most, notes)
    np.save("out.npy", triangles / (unit or 1))
    extent /= unit or 1
    found = {"deflection": _DEFLECTION * extent, "gap": _GAP * extent, "notes": notes}
    return {"unit": unit and unit / 1000, "surfaces": len(faces), **found}


def main(file: str, most: str, seconds: str) -> None:
    """Converts `file` within limits of time and memory, and writes the result or the refusal to out.json."""
    faulthandler.dump_traceback_later(float(seconds) + 5, exit=True)  # in case the program that waits is killed
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # there is a lower limit already
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    try:
        found = _converted(file, int(most))
    except UnusableError as refusal:
        found = {"refusal": refusal.args}
    except ImportError as error:
        found = {"refusal": ("cad.not_started", {"reason": str(error)})}
    Path("out.tmp").write_text(json.dumps(found), "utf-8")
    Path("out.tmp").replace("out.json")


if __name__ == "__main__":
    main(*sys.argv[1:])
