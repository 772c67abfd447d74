"""The pieces in a file of tables."""

import re
from collections.abc import Collection
from pathlib import Path

from loadingcomputer.files.tables import cross_curves, curves, hydrostatics
from loadingcomputer.files.tables.by_trim import Columns, density_in
from loadingcomputer.files.tables.conventions import QuestionError
from loadingcomputer.files.tables.headings import TRIM_IN_WORDS
from loadingcomputer.files.tables.kinds import KINDS, table_of
from loadingcomputer.files.tables.sheet import Sheet, letters
from loadingcomputer.files.tables.soundings import read_soundings, trim_places
from loadingcomputer.files.tables.table import Table, find_table
from loadingcomputer.importing.piece import Answers, Piece
from loadingcomputer.importing.tank_names import tank_entry
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars

_READERS = {
    "hydrostatics": hydrostatics.read_hydrostatics,
    "cross_curves": cross_curves.read_cross_curves,
    "downflooding_angles": curves.read_angles,
    "deck_edge_angles": curves.read_angles,
    "windage": curves.read_windage,
    "limit_curve": curves.read_limit_curve,
    "approved_tensions": curves.read_tensions,
}
_ANGLES = {"downflooding_angles": "flood|залив", "deck_edge_angles": "deck|палуб"}


def title_of(sheet: Sheet) -> str:
    return (
        sheet.name
        if sheet.name and not re.fullmatch(r"(sheet|лист) ?\d*", sheet.name.casefold())
        else Path(sheet.file).stem
    )


def tables_in(sheet: Sheet, answers: Answers, main: Particulars) -> list[tuple[str, Table]]:
    """Each with its kind. One sheet may hold both kinds of angle, or many tanks."""
    conventions = answers.conventions(main)
    if answers.kind:
        found = {answers.kind: table_of(answers.kind, sheet, conventions)}
    else:
        found = {
            kind: table
            for kind, each in KINDS.items()
            if (table := find_table(sheet, *each, conventions)) and table.is_figures
        }
    if not found:
        return []
    if (first := next(iter(found))) == "tank":
        return [("tank", table) for table in _each_tank(found["tank"])]
    if not set(_ANGLES) <= set(found) or first not in _ANGLES:
        return [
            (kind, table)
            for kind, table in found.items()
            if kind == first
            or (
                kind in _ANGLES
                and first != "approved_tensions"
                and len(table.headings[table.place_of("angle")].words) > 5
            )
        ]
    if len({found[kind].place_of("angle") for kind in _ANGLES}) > 1:
        return [(kind, found[kind]) for kind in _ANGLES]
    named = [kind for kind, words in _ANGLES.items() if re.search(words, title_of(sheet).casefold())]
    if len(named) != 1:
        raise QuestionError("kind")
    return [(named[0], found[named[0]])]


def _each_tank(table: Table) -> list[Table]:
    """None for a list of fillings, which names each tank once."""
    if "tank" not in table.keys:
        return [table]
    rows: dict[str, list[int]] = {}
    name = ""
    for row, text in zip(table.body, table.texts("tank"), strict=True):
        rows.setdefault(name := text or name, []).append(row)
    parts = []
    for name, body in rows.items() if len(rows) < len(table.body) else ():
        parts.append(table.part(body, {"name": name} if name else {}))
    return parts


def piece_of(kind: str, table: Table, answers: Answers, main: Particulars) -> Piece:
    return _tank(table, answers, main) if kind == "tank" else _booklet_table(kind, table, answers, main)


def _notes(table: Table, read: Collection[int] = ()) -> tuple[Message, ...]:
    unread = tuple(table.headings[at].text or letters(at) for at in table.unread if at not in read)
    return (*table.notes, *([Message("import.left_out", names=unread)] if unread else []))


def _booklet_table(kind: str, table: Table, answers: Answers, main: Particulars) -> Piece:
    """Sheets that differ only in the trim that they are named for get one name."""
    columns, title, keys = _READERS[kind](table, main), title_of(table.sheet), {}
    if TRIM_IN_WORDS.fullmatch(title.casefold()) or title.casefold() == "even keel":
        title = Path(table.sheet.file).stem
    if kind != "cross_curves":
        return Piece(kind, title, _summary(columns), columns, notes=_notes(table))
    if kg := cross_curves.assumed_kg_in(table) if answers.assumed_kg is None else answers.assumed_kg:
        keys["cross_curves_kg"] = kg
        table.notes.append(Message("note.assumed_kg", kg=kg))
    return Piece(kind, title, _summary(columns), columns, keys=keys, notes=tuple(table.notes))


def _tank(table: Table, answers: Answers, main: Particulars) -> Piece:
    """Free-surface moments with no stated density are taken as for no more than 1, which cannot flatter her."""
    title, facts = title_of(table.sheet), table.sheet.facts
    stated = density_in(table)
    entry = tank_entry(facts.get("name") or title, answers, facts.get("id", ""), facts.get("content", ""), stated)
    density = answers.kept_densities.get(entry["id"]) or entry["density"]
    columns = read_soundings(table, main, answers.density or min(density, 1.0))
    trimmed = trim_places(table.headings)
    x, y, z = (float(columns[key][-1]) for key in ("lcg", "tcg", "vcg"))
    summary = Message("found.tank", volume=float(columns["volume"].max()), x=x, y=y, z=z)
    return Piece("tank", entry["name"], summary, columns, keys=entry, notes=_notes(table, trimmed))


def _summary(columns: Columns) -> Message:
    key = "draft" if "draft" in columns else "displacement"
    trims = columns.get("trim", 0 * columns[key])
    spans = {
        "low": float(columns[key].min()),
        "high": float(columns[key].max()),
        "least": float(trims.min()),
        "most": float(trims.max()),
    }
    return Message(f"found.by_{key}", rows=len(trims), **spans)
