"""The kinds of table that a ship's data is made of."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from loadingcomputer.files.tables import cross_curves, curves, hydrostatics, soundings, strength
from loadingcomputer.files.tables.by_trim import BY_DRAFT, KEYS
from loadingcomputer.files.tables.conventions import Conventions
from loadingcomputer.files.tables.headings import Column, Heading
from loadingcomputer.files.tables.sheet import Sheet
from loadingcomputer.files.tables.table import Table, find_table, having
from loadingcomputer.model.messages import Message


class Kind(NamedTuple):
    columns: Mapping[str, Column]
    enough: Callable[[list[Heading]], bool]


# In the order in which they are tried.
KINDS = {
    "hydrostatics": Kind(hydrostatics.HYDROSTATICS, hydrostatics.are_hydrostatics),
    "tank": Kind(soundings.SOUNDINGS, soundings.are_soundings),
    "approved_tensions": Kind(curves.TENSIONS, having(["alpha"], ["tension"])),
    "limit_curve": Kind(curves.LIMIT_CURVE, having(BY_DRAFT, ["max_kg", "min_gm"])),
    "windage": Kind(curves.WINDAGE, having(["draft"], ["area"])),
    "downflooding_angles": Kind(curves.FLOODING, having(BY_DRAFT, ["angle"])),
    "deck_edge_angles": Kind(curves.DECK_EDGE, having(BY_DRAFT, ["angle"])),
    "cross_curves": Kind(KEYS, cross_curves.are_cross_curves),
}


# These are read only where ship.toml names them.
_NAMED = {
    "distribution": Kind(strength.DISTRIBUTION, having(["start"], ["mass"])),
    "bonjean": Kind(strength.STATIONS, having(strength.STATIONS)),
    "strength_limits": Kind(strength.LIMITS, having(strength.STATIONS, ["moment_max"])),
}


def table_of(kind: str, sheet: Sheet, conventions: Conventions) -> Table:
    """For a sheet that is known to be of that kind. With too few of its headings, reading it says which is missing."""
    columns, enough = (KINDS | _NAMED)[kind]
    for test in (enough, having(columns)):
        if table := find_table(sheet, columns, test, conventions):
            return table
    raise sheet.error(Message("table.no_headings", kind=Message(f"piece.{kind}"), names=tuple(columns)))
