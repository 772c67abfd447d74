"""The parts of a ship in a file of tables."""

import re
from collections.abc import Callable
from pathlib import Path

from loadingcomputer.files.tables.booklet import (
    arrangement,
    cross_curves,
    curves,
    hydrostatics,
    named_figures,
    strength,
)
from loadingcomputer.files.tables.booklet.by_trim import Columns
from loadingcomputer.files.tables.booklet.soundings import (
    density_of_contents,
    read_soundings,
    stated_content,
)
from loadingcomputer.files.tables.booklet.traced_curves import read_traced_curves
from loadingcomputer.files.tables.kinds import BOOKLET_KINDS, KINDS, OTHER_KINDS, table_of
from loadingcomputer.files.tables.lists.reader import holds_a_list
from loadingcomputer.files.tables.sheets.numbers import Figure, is_number
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.files.tables.structure.densities import content_in
from loadingcomputer.files.tables.structure.heading_rows import find_table
from loadingcomputer.files.tables.structure.headings import TRIM_IN_WORDS
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.importing.parts import Answers, ImportedPart
from loadingcomputer.importing.tank_names import tank_entry
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.ship import Particulars

_CURVE_READERS: dict[str, Callable[[Table, Particulars], Columns]] = {
    "hydrostatics": hydrostatics.read_hydrostatics,
    "cross_curves": cross_curves.read_cross_curves,
    "traced_curves": read_traced_curves,
    "downflooding_angles": curves.read_angles,
    "deck_edge_angles": curves.read_angles,
    "windage": curves.read_windage,
    "limit_curve": curves.read_limit_curve,
    "approved_tensions": curves.read_tensions,
}
_STRENGTH_READERS: dict[str, Callable[[Table, Particulars], Columns]] = {
    "distribution": strength.read_distribution,
    "sea_limits": strength.read_limits,
    "harbour_limits": strength.read_limits,
    "bonjean": strength.read_bonjean,
}
_KEY_READERS = {
    "frames": arrangement.read_frames,
    "tank_extents": arrangement.read_extents,
    "draft_marks": arrangement.read_marks,
    "load_lines": named_figures.read_load_lines,
    "particulars": named_figures.read_particulars,
}
# Kinds that may have the same headings, and the words in a sheet's name or title that tell them apart.
_ANGLES = {"downflooding_angles": "flood|залив", "deck_edge_angles": "deck|палуб"}
_SERVICES = {"sea_limits": "sea|мор[ея]", "harbour_limits": r"harbo|\bport\b|порт"}


def title_of(sheet: Sheet) -> str:
    """A sheet's name, or its file's if the sheet has none or only one such as "Sheet1"."""
    return (
        sheet.name
        if sheet.name and not re.fullmatch(r"(sheet|лист) ?\d*", sheet.name.casefold())
        else Path(sheet.file).stem
    )


def first_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    """A booklet's table in a sheet, of the first kind whose headings it has, or None."""
    return next(filter(None, (find_table(sheet, *each[:2], conventions) for each in BOOKLET_KINDS.values())), None)


def tables_in(sheet: Sheet, kind: str | None, conventions: Conventions) -> list[tuple[str, Table]]:
    """The tables in a sheet, each with its kind. One set of rows may hold several kinds of column, or many tanks."""
    found = {kind: table_of(kind, sheet, conventions)} if kind else _recognised(sheet, conventions)
    if next(iter(found), None) == "tank" and (tanks := _each_tank(found["tank"])) is not None:
        return [("tank", table) for table in tanks]
    if not kind:
        found.pop("tank", None)
    if len(angles := [found[each] for each in _ANGLES if each in found]) == 1:  # the other angle is read by none
        angles[0].headings[:] = [
            each._replace(key=None) if each.key == "other_angle" and not kind else each for each in angles[0].headings
        ]
    for table in found.values():  # a column that one of them reads is no leftover of another
        keyed = (
            at
            for other in found.values()
            if other.heading_row == table.heading_row
            for at, each in enumerate(other.headings)
            if each.key or (other is not table and other is found.get("cross_curves") and is_number(each.text))
        )
        table.set_aside |= {at: Message("left_out.not_needed") for at in keyed if not table.headings[at].key}
    return list(found.items())


def _recognised(sheet: Sheet, conventions: Conventions) -> dict[str, Table]:
    """The tables that a sheet's headings and contents show it to hold, by kind."""

    def among(kinds: list[str]) -> dict[str, Table]:
        tables = {kind: find_table(sheet, *KINDS[kind][:2], conventions) for kind in kinds}
        return {kind: table for kind, table in tables.items() if table and KINDS[kind].fits(table)}

    if bonjean := among(["bonjean"]):
        return bonjean
    if not (found := among(list(BOOKLET_KINDS))):
        words = " ".join([title_of(sheet), *map(sheet.line, list(sheet.rows)[:6])]).casefold()
        if re.search("distribution|распределени", words) and (spread := among(["distribution"])):
            return spread
        found = {} if holds_a_list(sheet, conventions) else among(list(OTHER_KINDS))
        return _named_one(sheet, found, _SERVICES) if "sea_limits" in found else dict(list(found.items())[:1])
    first = next(iter(found))
    if first in ("tank", "approved_tensions"):
        return {first: found[first]}
    angles = {kind: found[kind].places_of("angle") for kind in _ANGLES if kind in found}
    if first in angles and len(angles) == 2 and len(set(map(tuple, angles.values()))) == 1:
        return _named_one(sheet, found, _ANGLES)
    # Beside other columns, a bare "Angle" or "Area" is not known to be an angle of flooding or a windage.
    is_named = {
        kind: any(found[kind].headings[at].words not in ("angle", "угол") for at in places[:1])
        for kind, places in angles.items()
    }
    return {
        kind: table
        for kind, table in found.items()
        if kind == first or is_named.get(kind, kind in ("limit_curve", "cross_curves"))
    }


def _named_one(sheet: Sheet, found: dict[str, Table], words: dict[str, str]) -> dict[str, Table]:
    """Of two kinds with the same headings, the one that the sheet's name or title says. If neither, it is asked."""
    for text in (title_of(sheet).casefold(), found[next(iter(words))].title):
        if len(named := [kind for kind, pattern in words.items() if re.search(pattern, text)]) == 1:
            return {named[0]: found[named[0]]}
    one, other = (Message(f"piece.{kind}") for kind in words)
    raise sheet.question(Message("ask.kind", one=one, other=other))


def _each_tank(table: Table) -> list[Table] | None:
    """A table of soundings cut into one for each tank. None for a list of fillings, which names each tank once."""
    if "tank" not in table.keys:
        return [table]
    rows: dict[str, list[int]] = {}
    name = ""
    for row, text in zip(table.body, table.texts(table.places_of("tank")[0]), strict=True):
        rows.setdefault(name := text or name, []).append(row)
    if len(table.body) < 2 * len(rows) or ("lcg" not in table.keys and max(map(len, rows.values()), default=0) < 3):
        return None
    return [table.part(body, {"name": name} if name else {}) for name, body in rows.items()]


def part_from_table(table: Table, kind: str, answers: Answers, main: Particulars) -> ImportedPart:
    """Reads a table of that kind into a part of the ship."""
    if kind == "tank":
        return _tank(table, answers, main)
    if kind in _CURVE_READERS:
        return _booklet_table(kind, table, answers, main)
    if kind in _KEY_READERS:
        keys = _KEY_READERS[kind](table, main)
        return ImportedPart(
            kind,
            title_of(table.sheet),
            Message("found.rows", rows=len(table.body)),
            keys=keys,
            notes=tuple(table.notes),
        )
    columns = _STRENGTH_READERS[kind](table, main)
    if kind == "bonjean":
        drafts, areas = columns.pop("drafts"), columns.pop("areas")
        columns |= {f"{draft:g}": each for draft, each in zip(drafts.tolist(), areas.T, strict=True)}
    return ImportedPart(
        kind, title_of(table.sheet), Message("found.rows", rows=len(table.body)), columns, notes=tuple(table.notes)
    )


def _booklet_table(kind: str, table: Table, answers: Answers, main: Particulars) -> ImportedPart:
    """A table by draft or displacement as a part.

    Sheets that differ only in the trim that they are named for get one name.
    """
    columns, keys = _CURVE_READERS[kind](table, main), {}
    title = table.sheet.facts.get("name") or title_of(table.sheet)
    if TRIM_IN_WORDS.fullmatch(title.casefold()) or title.casefold() == "even keel":
        title = Path(table.sheet.file).stem
    kind = "cross_curves" if kind == "traced_curves" else kind
    if kind == "cross_curves" and (
        kg := cross_curves.assumed_kg_in(table) if answers.assumed_kg is None else answers.assumed_kg
    ):
        keys["cross_curves_kg"] = kg
        table.notes.append(Message("note.assumed_kg", kg=kg))
    return ImportedPart(kind, title, _summary(columns), columns, keys=keys, notes=tuple(table.notes))


def _tank(table: Table, answers: Answers, main: Particulars) -> ImportedPart:
    """A sounding table as a tank.

    Free-surface moments with no stated density are taken as for no more than 1, which cannot flatter the ship.
    """
    title, facts = title_of(table.sheet), table.sheet.facts
    stated = density_of_contents(table)
    name = facts.get("name") or title
    lines = (table.sheet.line(row).casefold() for row in table.titles if row < (table.heading_row or 0))
    named = [line for line in lines if re.search(r"tank|цистерн|танк|^[a-z.]{2,6} ?\d", line) and content_in(line)]
    in_titles = named[-1] if named and not content_in(name.casefold()) else ""
    entry = tank_entry(
        name, answers, facts.get("id", ""), facts.get("content", stated_content(table) or in_titles), stated
    )
    density = answers.kept_densities.get(entry["id"]) or answers.about_tank(entry["id"]).get(
        "density", entry["density"]
    )
    columns = read_soundings(table, main, answers.density or min(density, 1.0))
    x, y, z = (float(columns[key][-1]) for key in ("lcg", "tcg", "vcg"))
    if "aft_end" in facts and "fore_end" in facts:
        ends = (Figure(float(facts[key])) for key in ("aft_end", "fore_end"))
        aft, fore = sorted(
            table.converted(end, table.headings[table.place_of("lcg")], table.conventions.x, None) for end in ends
        )
        entry |= {"extent": [round(aft, 3), round(fore, 3)]} if aft < x < fore else {}
    summary = Message("found.tank", volume=float(columns["volume"].max()), x=x, y=y, z=z)
    return ImportedPart("tank", entry["name"], summary, columns, keys=entry, notes=tuple(table.notes))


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
