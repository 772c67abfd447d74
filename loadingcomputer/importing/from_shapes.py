"""The pieces in a mesh, a table of offsets or a GHS geometry file."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from loadingcomputer.files.disk import read_bytes
from loadingcomputer.files.hulls.ghs import read_ghs
from loadingcomputer.files.hulls.mending import mended
from loadingcomputer.files.hulls.meshes import Shape, read_triangles
from loadingcomputer.files.hulls.offsets import hull_through, read_offsets
from loadingcomputer.files.hulls.placing import check_position, check_scale, check_upright, deck_edge_of
from loadingcomputer.files.ship_tanks import is_on_board
from loadingcomputer.files.tables.numbers import is_number
from loadingcomputer.files.tables.sheet import Sheet, text_of
from loadingcomputer.files.tables.text_files import decoded
from loadingcomputer.importing.piece import Answers, Piece
from loadingcomputer.importing.tank_names import tank_entry
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.constants import SEA_WATER
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.progress import Progress
from loadingcomputer.model.ship import Particulars


def mesh_piece(path: Path, answers: Answers, main: Particulars, progress: Progress) -> Piece:
    points = answers.turned(read_triangles(path), main)
    progress(0.2)
    if answers.kind == "tank":
        return _tank(points + answers.shift(None, main), path.stem, tank_entry(path.stem, answers), main)
    return _hull(points, path.name, answers, main, progress)


def looks_like_offsets(sheet: Sheet) -> bool:
    first = [text_of(cells[0]).casefold() for cells in list(sheet.rows.values())[:6]]
    only_numbers = len(sheet.rows) > 2 and all(
        len(cells) > 2 and all(map(is_number, cells[1:2])) for cells in sheet.rows.values()
    )
    return any(re.match(r"(stations?|stn|st|шпангоуты?|шп|x ?[/\\] ?z)\b", cell) for cell in first) or (
        only_numbers and all(is_number(cell) or not cell for cell in first)
    )


def offsets_piece(sheet: Sheet, answers: Answers, main: Particulars, progress: Progress) -> Piece:
    points = read_offsets(sheet, answers.stations, answers.waterlines)
    if isinstance(answers.unit, str) and np.ptp(points[:, :, 0]) < np.ptp(
        points[:, :, 2]
    ):  # the waterlines head the rows
        points = points.transpose(1, 0, 2)[:, :, ::-1]
    turned = replace(answers, y_positive="starboard").turned(points, main)
    return _hull(hull_through(turned, answers.straight), Path(sheet.file).name, answers, main, progress)


def ghs_pieces(path: Path, answers: Answers, main: Particulars, progress: Progress) -> list[Piece]:
    found = read_ghs(decoded(read_bytes(path), str(path))[0], str(path))
    triangles = Shape(found.hull).triangles
    hull, shift = _hull(triangles, path.name, answers, main, progress), answers.shift(triangles, main)
    pieces = [replace(hull, notes=(*hull.notes, *found.notes))]
    for tank in found.tanks:
        entry = tank_entry(tank.description or tank.name, answers, tank.name, tank.fluid, tank.density)
        entry |= {"permeability": tank.permeability} if tank.permeability < 1 else {}
        pieces.append(_tank(Shape(tank.body).triangles + shift, tank.name, entry, main))
    for name, point in found.points:
        x, y, z = (point + shift).round(3).tolist()
        pieces.append(
            Piece("opening", name, Message("found.opening", x=x, y=y, z=z), keys={"name": name, "point": [x, y, z]})
        )
    return pieces


def _hull(turned: Array, name: str, answers: Answers, main: Particulars, progress: Progress) -> Piece:
    check_scale(turned, main)
    shape = mended(turned + answers.shift(turned, main), name, main)
    progress(0.7)
    solid = shape.solid()
    check_position(solid.low, solid.high, main)
    check_upright(solid, main, answers.wider_below)
    cut, edge = solid.cut_at(main.summer_draft), deck_edge_of(solid, main)
    figures = {"volume": cut.volume, "mass": cut.volume * SEA_WATER, "lcb": cut.moment[0] / cut.volume}
    summary = Message("found.hull", count=len(solid.triangles), draft=main.summer_draft, **figures)
    notes = (
        *shape.mended,
        Message("note.deck_edge"),
        *([Message("note.above_deck", top=float(solid.high[2]))] if solid.high[2] > 1.1 * main.depth else []),
    )
    return Piece("hull", name, summary, triangles=shape.triangles, keys={"deck_edge": edge}, notes=notes)


def _tank(triangles: Array, name: str, entry: dict[str, object], main: Particulars) -> Piece:
    if not is_on_board(triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1)), main):
        raise RefusalError(Message("shape.tank_outside", name=name))
    shape = mended(triangles, name)
    solid = shape.solid()
    summary = Message("found.tank", volume=solid.volume, **dict(zip("xyz", solid.centre, strict=True)))
    return Piece("tank", str(entry["name"]), summary, triangles=shape.triangles, keys=entry, notes=shape.mended)
