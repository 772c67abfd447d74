"""The kinds of table that a ship's data is made of."""

import re
from collections.abc import Callable, Mapping
from pathlib import PurePath
from typing import NamedTuple

from loadingcomputer.files.tables.booklet import (
    arrangement,
    cross_curves,
    curves,
    hydrostatics,
    named_figures,
    soundings,
    strength,
    traced_curves,
)
from loadingcomputer.files.tables.booklet.by_trim import BY_DRAFT, KEYS
from loadingcomputer.files.tables.lists import cargo_list, tank_list
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.files.tables.structure.heading_rows import HeadingsTest, find_table, having
from loadingcomputer.files.tables.structure.headings import Column
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message


class Kind(NamedTuple):
    """A kind of table: its columns, and how to recognise it.

    A table is of this kind when its headings are `enough` and `fits` accepts its contents.
    """

    columns: Mapping[str, Column]
    enough: HeadingsTest
    fits: Callable[[Table], bool] = lambda table: table.is_figures


def _says(words: str) -> Callable[[Table], bool]:
    """A test of whether a table's file name, sheet name or titles match `words`."""
    return lambda table: bool(
        re.search(words, f"{PurePath(table.sheet.file).stem} {table.sheet.name} {table.title}".casefold())
    )


# In the order in which they are tried.
BOOKLET_KINDS = {
    "hydrostatics": Kind(hydrostatics.HYDROSTATICS, hydrostatics.are_hydrostatics),
    "tank": Kind(soundings.SOUNDINGS, soundings.are_soundings),
    "approved_tensions": Kind(curves.TENSIONS, having(["alpha"], ["tension"])),
    "limit_curve": Kind(curves.LIMIT_CURVE, having(BY_DRAFT, ["max_kg", "min_gm"])),
    "windage": Kind(curves.WINDAGE, having(["draft"], ["area"])),
    "downflooding_angles": Kind(curves.FLOODING, having(BY_DRAFT, ["angle"])),
    "deck_edge_angles": Kind(curves.DECK_EDGE, having(BY_DRAFT, ["angle"])),
    "cross_curves": Kind(KEYS, cross_curves.are_cross_curves),
    "traced_curves": Kind(traced_curves.TRACED, traced_curves.are_traced_curves, traced_curves.is_headed_by_heels),
}
_STRENGTH_LIMITS = Kind(strength.LIMITS, having(strength.STATIONS, ["moment_max"]))
# These have headings that a cargo or tank list may have too, so they are tried only on what is no list.
OTHER_KINDS = {
    "distribution": Kind(strength.DISTRIBUTION, having(["start"], ["end"], ["mass"])),
    "sea_limits": _STRENGTH_LIMITS,
    "harbour_limits": _STRENGTH_LIMITS,
    "bonjean": Kind(strength.BONJEAN, having(strength.STATIONS), _says("bonj|бонжан")),
    "frames": Kind(arrangement.FRAMES, arrangement.are_frames),
    "tank_extents": Kind(arrangement.EXTENTS, arrangement.are_extents),
    "load_lines": Kind(named_figures.LOAD_LINES, having(["name"], ["z"]), named_figures.are_load_lines),
    "draft_marks": Kind(arrangement.MARKS, having(["x"], ["name", "z"]), arrangement.is_about_marks),
    "particulars": Kind(named_figures.PARTICULARS, having(["name"], ["value"]), named_figures.are_particulars),
}
KINDS = BOOKLET_KINDS | OTHER_KINDS
LIST_COLUMNS = {"tank_list": tank_list.COLUMNS, "cargo_list": cargo_list.COLUMNS}


def columns_of(kind: str) -> Mapping[str, Column]:
    """The columns that a kind of table or list may have, by key. Empty for a shape."""
    return KINDS[kind].columns if kind in KINDS else LIST_COLUMNS.get(kind, {})


def table_of(kind: str, sheet: Sheet, conventions: Conventions) -> Table:
    """The table in a sheet that is known to be of that kind.

    With too few of its headings, reading it says which is missing.
    """
    columns, enough, _ = KINDS[kind]
    for test in (enough, having(columns)):
        if table := find_table(sheet, columns, test, conventions):
            return table
    raise sheet.error(Message("table.no_headings", kind=Message(f"piece.{kind}"), names=tuple(columns)))
