"""The parts of a ship in a mesh, a CAD file, a table of offsets or a GHS geometry file."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.hulls.attitude import attitude_warnings
from loadingcomputer.files.hulls.formats.cad import CAD_SUFFIXES, Tessellation, read_cad
from loadingcomputer.files.hulls.formats.ghs import read_ghs
from loadingcomputer.files.hulls.formats.obj import read_obj
from loadingcomputer.files.hulls.formats.offsets import hull_through, read_offsets
from loadingcomputer.files.hulls.formats.stl import read_stl
from loadingcomputer.files.hulls.mending.bodies import check_is_simple, storable
from loadingcomputer.files.hulls.mending.mend import is_half, mended
from loadingcomputer.files.hulls.mending.topology import Surface
from loadingcomputer.files.hulls.meshes import MOST_TRIANGLES, Shape, checked
from loadingcomputer.files.hulls.placing import UNITS, check_position, check_scale, deck_edge_of
from loadingcomputer.files.ship.tanks import is_on_board
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.sheets.sheet import Sheet, text_of
from loadingcomputer.files.tables.sheets.text_files import decoded
from loadingcomputer.files.tables.structure.conventions import QuestionError
from loadingcomputer.files.tables.structure.vocabulary import BOTH_SIDES
from loadingcomputer.importing.parts import Answers, ImportedPart
from loadingcomputer.importing.stated_origins import is_another_origin, stated_zero
from loadingcomputer.importing.tank_names import tank_entry
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress, part_of
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars

_SPACING = re.compile(r"spac|interval|apart|every|шаг|расстояни|через|шпаци")
_ONE_METRE = re.compile(r"(?<![\d.,])(?:1(?:[.,]0+)? ?[mм]\b|1 ?000 ?(?:mm|мм))")
_OPEN_TO_THE_SEA = re.compile(
    r"moon ?pool|sea ?chest|open to (?:the )?sea|free[- ]flood|thruster tunnel|шахта|кингстон"
)
_SIDES = (("P", -1.0), ("S", 1.0))
_MOST_STATIONS = 35  # of a lines plan, with its half stations


def part_from_mesh(path: Path, answers: Answers, main: Particulars, progress: Progress) -> ImportedPart:
    """The hull or the tank in an STL, OBJ, IGES or STEP file."""
    data, suffix, hint = read_bytes(path), path.suffix.lower(), None
    if suffix in CAD_SUFFIXES:
        found = read_cad(data, MOST_TRIANGLES, part_of(progress, 0.0, 0.2))
        surface, answers, hint = _in_its_unit(found, answers, main)
    else:
        surface = (read_obj if suffix == ".obj" else read_stl)(data, str(path))
    points = _turned(checked(surface.triangles, path), answers, main)
    progress(0.2)
    if answers.kind == "tank":
        points += answers.shift(None, main)
        _check_on_board(points, path.stem, main)
        part = _tank(mended(points, path.stem), tank_entry(path.stem, answers))
    else:
        check_scale(points, main, hint)
        part = _hull(mended(points + answers.shift(points, main), path.name, main), path.name, answers, main, progress)
    return replace(part, notes=(*surface.notes, *part.notes))


def _in_its_unit(found: Tessellation, answers: Answers, main: Particulars) -> tuple[Surface, Answers, Message | None]:
    """A CAD file's surface, the answers with its unit settled, and a hint for a wrong size.

    Only figures overrule the file's own unit.
    """
    answered, own, notes = answers.unit, found.unit, list[Message]()
    if not (unit := answered if isinstance(answered, tuple) else (own,) if own else answered and (UNITS[answered],)):
        raise QuestionError("unit")
    if own and isinstance(answered, str) and not math.isclose(UNITS[answered], own):
        notes.append(Message("cad.own_unit_holds", unit=answered))
    if own:
        notes.append(Message("cad.unit", own=own, taken=tuple(Message("cad.metres", value=float(m)) for m in unit)))
    scale = 1000 * max(unit)
    notes.append(Message("cad.read", count=found.surfaces, gap=scale * found.gap, deflection=scale * found.deflection))
    fitting = main.lpp / max(float(np.ptp(found.triangles, axis=(0, 1)).max()), 1e-9)
    hint = Message("cad.scale", own=own, low=fitting, high=1.1 * fitting) if own else None
    return Surface(found.triangles, (*notes, *found.notes)), replace(answers, unit=unit), hint


def _turned(triangles: Array, answers: Answers, main: Particulars) -> Array:
    """The triangles in the ship's axes.

    Where that mirrors them, their corners are reversed, so that they face as they did.
    """
    turned = answers.turned(triangles, main)
    before, after = (np.linalg.det(each - each.mean(axis=(0, 1))).sum() for each in (triangles, turned))
    return turned[:, ::-1] if before * after < 0 else turned


def looks_like_offsets(sheet: Sheet) -> bool:
    first = [text_of(cells[0]).casefold() for cells in list(sheet.rows.values())[:6]]
    only_numbers = len(sheet.rows) > 2 and all(
        len(cells) > 2 and all(map(is_number, cells[1:2])) for cells in sheet.rows.values()
    )
    corners = [
        cell
        for cell, cells in zip(first, sheet.rows.values(), strict=False)
        if sum(bool(re.search(r"\d", text_of(each))) for each in cells) > 1
    ]
    return (
        any(re.fullmatch(r"x( ?[(,] ?(mm|cm|m|ft)\)?)?", cell) for cell in corners)
        or any(re.match(r"(stations?|stn|st|шпангоуты?|шп|x ?[/\\] ?z|z ?[/\\] ?x)\b", cell) for cell in first)
        or (only_numbers and all(is_number(cell) or not cell for cell in first))
    )


def part_from_offsets(sheet: Sheet, answers: Answers, main: Particulars, progress: Progress) -> ImportedPart:
    """The hull that is lofted through a table of offsets."""
    points = read_offsets(sheet, answers.stations, answers.waterlines)
    if isinstance(answers.unit, str) and np.ptp(points[:, :, 0]) < np.ptp(
        points[:, :, 2]
    ):  # the waterlines head the rows
        points = points.transpose(1, 0, 2)[:, :, ::-1]
    turned = replace(answers, y_positive="starboard").turned(points, main)
    if isinstance(answers.unit, str) and answers.waterlines is None:
        _check_not_numbered(sheet, points[0, :, 2], float(np.ptp(turned[:, :, 2])), main)
    if isinstance(answers.unit, str) and answers.stations is None:
        _check_stations_not_numbered(sheet, points[:, 0, 0], float(np.ptp(turned[:, :, 0])), main)
    for row in (
        row for row in sheet.rows if re.search("bulwark|moon ?pool|фальшборт|шахт", sheet.line(row).casefold())
    ):
        raise sheet.question(Message("shape.bulwark"), row)
    triangles, name = hull_through(turned, answers.straight), Path(sheet.file).name
    check_scale(triangles, main)
    for row, cells in sheet.rows.items():
        if sum(map(is_number, cells)) < 3 and (cause := stated_zero(sheet.line(row), triangles, answers)):
            raise sheet.question(cause, row)
        for place, cell in enumerate(cells):
            if isinstance(cell, str) and is_another_origin(cell, answers):
                raise sheet.question(Message("shape.stated_origin", text=cell[:80]), row, place)
    shape = mended(triangles + answers.shift(triangles, main), name, main)
    return _hull(shape, name, answers, main, progress, has_own_deck=False)


def _check_no_spacing(sheet: Sheet, of_what: str) -> None:
    """Asks about a title that gives the spacing of numbered waterlines or stations, which `of_what` matches."""
    for row in sheet.rows:
        for clause in re.split(r";|,(?!\d)", sheet.line(row).casefold()[:400]):
            is_spacing = _SPACING.search(clause) and re.search(of_what, clause) and re.search(r"\d", clause)
            if is_spacing and not _ONE_METRE.search(clause):
                raise sheet.question(Message("shape.stated_spacing", text=sheet.line(row)[:80]), row)


def _check_not_numbered(sheet: Sheet, waterlines: Array, height: float, main: Particulars) -> None:
    """Asks about waterlines that may be numbered, and not heights.

    WL 0, WL 1 and so on are heights only if they come to the ship's depth.
    """
    is_labelled = re.search(
        r"\b(wl|вл|waterline|ватерлини)", " ".join(map(sheet.line, list(sheet.rows)[:6])).casefold()
    )
    if _are_numbers(waterlines):
        _check_no_spacing(sheet, r"waterline|\bwl|\bвл|ватерлини")
    if is_labelled and _are_numbers(waterlines) and abs(height - main.depth) > 0.03 * main.depth:
        raise sheet.question(Message("shape.numbered_waterlines", height=height, depth=main.depth))


def _check_stations_not_numbered(sheet: Sheet, stations: Array, length: float, main: Particulars) -> None:
    """Asks about stations that may be numbered, and not distances.

    On a small craft, stations 0 to 20 could pass for metres.
    """
    words = " ".join(map(sheet.line, list(sheet.rows)[:6])).casefold()
    is_labelled = re.search(r"\b(st|stn|stations?|frames?|шп\w*)(?![^\W\d])", words) and not re.search(r"\bx\b", words)
    if is_labelled and (4 * stations % 1 == 0).all():  # every fifth frame counts as well as every station
        _check_no_spacing(sheet, r"station|frame|\bstn?\b|шп")
    if (
        is_labelled
        and _are_numbers(stations)
        and len(stations) <= _MOST_STATIONS
        and abs(length / main.lpp - 1) > 0.005
    ):
        raise sheet.question(Message("shape.numbered_stations", length=length, lpp=main.lpp))


def _are_numbers(values: Array) -> bool:
    """Whether the values count on by ones, with halves and quarters here and there."""
    steps = np.abs(np.diff(values))
    return bool(steps.max() == 1 and (4 * steps % 1 == 0).all())


def parts_from_ghs(path: Path, answers: Answers, main: Particulars, progress: Progress) -> list[ImportedPart]:
    """The hull, the tanks and the openings in a GHS geometry file."""
    found = read_ghs(decoded(read_bytes(path), str(path))[0], str(path))
    triangles = Shape(found.hull).triangles
    check_scale(triangles, main, Message("ghs.in_feet"))
    for line in found.heading:
        if cause := stated_zero(line, triangles, answers):
            raise RefusalError(cause)
        if is_another_origin(line, answers):
            raise RefusalError(Message("shape.stated_origin", text=line))
    shift, shape = answers.shift(triangles, main), Shape(found.hull)
    if is_half(triangles, main):
        shape = mended(triangles, path.name, main)
    hull = _hull(shape.moved(shift), path.name, answers, main, progress)
    parts = [replace(hull, notes=(*hull.notes, *found.notes))]
    for tank in found.tanks:
        entry = tank_entry(tank.description or tank.name, answers, tank.name, tank.fluid, tank.density)
        entry |= {"permeability": tank.permeability} if tank.permeability < 1 else {}
        shape = Shape(tank.body).moved(shift)
        _check_on_board(shape.triangles, tank.name, main)
        part = _tank(shape, entry)
        net = [Message("ghs.permeability", share=tank.permeability)] if tank.permeability < 1 else []
        is_open = _OPEN_TO_THE_SEA.search(f"{tank.name} {tank.description}".casefold())
        net += [Message("ghs.open_to_sea")] if is_open else []
        parts.append(replace(part, notes=(*part.notes, *net, *tank.notes)))
        progress(None)
    return [*parts, *_openings([(name, point + shift) for name, point in found.points])]


def _openings(points: list[tuple[str, Array]]) -> Iterator[ImportedPart]:
    """An opening for each critical point, and its mirror image for one that is named for both sides."""
    placed = list[tuple[str, list[float], tuple[Message, ...]]]()
    for name, point in points:
        x, y, z = point.round(3).tolist()
        if y and BOTH_SIDES.search(name.casefold()):
            placed += [(f"{name} ({side})", [x, sign * abs(y), z], (Message("ghs.mirrored"),)) for side, sign in _SIDES]
        else:
            placed.append((name, [x, y, z], ()))
    is_one_sided = len({y > 0 for _, (_, y, _), _ in placed if y}) == 1
    for place, (name, (x, y, z), notes) in enumerate(placed, 1):
        warning = [Message("ghs.one_side")] if is_one_sided and place == len(placed) else []
        summary, keys = Message("found.opening", x=x, y=y, z=z), {"name": name, "point": [x, y, z]}
        yield ImportedPart("opening", name, summary, keys=keys, notes=(*notes, *warning))


def _hull(
    shape: Shape, name: str, answers: Answers, main: Particulars, progress: Progress, has_own_deck: bool = True
) -> ImportedPart:
    progress(0.7)
    solid = Solid(storable(shape.body))
    check_position(solid.low, solid.high, main)
    check_is_simple(shape.body, solid)
    warnings = attitude_warnings(solid, main, answers.wider_below, has_own_deck)
    cut, edge = solid.cut_at(main.summer_draft), deck_edge_of(solid, main)
    figures = {"volume": cut.volume, "mass": cut.volume * SEA_WATER, "lcb": cut.moment[0] / cut.volume}
    summary = Message("found.hull", count=len(solid.triangles), draft=main.summer_draft, **figures)
    notes = (
        *warnings,
        *shape.mended,
        Message("note.deck_edge"),
        *([Message("note.above_deck", top=float(solid.high[2]))] if solid.high[2] > 1.1 * main.depth else []),
    )
    return ImportedPart("hull", name, summary, triangles=solid.triangles, keys={"deck_edge": edge}, notes=notes)


def _check_on_board(triangles: Array, name: str, main: Particulars) -> None:
    if not is_on_board(triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1)), main):
        raise RefusalError(Message("shape.tank_outside", name=name))


def _tank(shape: Shape, entry: dict[str, object]) -> ImportedPart:
    solid = Solid(storable(shape.body))
    check_is_simple(shape.body, solid)
    summary = Message("found.tank", volume=solid.volume, **dict(zip("xyz", solid.centre, strict=True)))
    return ImportedPart("tank", str(entry["name"]), summary, triangles=solid.triangles, keys=entry, notes=shape.mended)
