"""The least that a booklet's figures may really be, between its rows and beyond its trims.

A trim that a table lacks puts one end deeper and the other shallower. At worst, all that changes with draft changes at
that end. So the table is also read that much deeper and shallower, and the worse reading counts.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from loadingcomputer.model.hydrostatics.hydrostatic_table import DraftAndTrim, Hydrostatics
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.trim_table import TrimTable

Row = dict[str, float]
_END_SHARE = 0.6  # of a trim: over half, as the LCF is seldom amidships
NEVER = 90.0  # in a table of angles, one that the ship does not reach
_MOST_ANGLE_OVERSHOOT = 0.5  # degrees; a sharper bend is where an opening stops being reached at all
_KB_SHARE = 0.53  # of the draft, for a table that gives no KB


def least_km(hydrostatics: Hydrostatics, lying: DraftAndTrim) -> float:
    table = hydrostatics.table
    overshoot = table.overshoot(lying.trim, lying.displacement)[table.names.index("kmt")]
    loss = _loss_by_trim(hydrostatics, table, lying, partial(_signed_bm, 1.0))
    return lying.km - float(overshoot + np.sum(loss))


def km_doubt(hydrostatics: Hydrostatics, lying: DraftAndTrim) -> float:
    """How far KM may be out, either way, for a trim that the table lacks."""
    losses = (_loss_by_trim(hydrostatics, hydrostatics.table, lying, partial(_signed_bm, sign)) for sign in (1.0, -1.0))
    return max(float(np.sum(loss)) for loss in losses)


def _signed_bm(sign: float, row: Row) -> Array:
    return np.array([sign * (row["kmt"] - _kb(row))])


def least_levers(
    hydrostatics: Hydrostatics, table: TrimTable, lying: DraftAndTrim, levers: Array, assumed_kg: float
) -> Array:
    """`levers` are as read from `table`, the cross curves."""
    sines = np.sin(np.radians([float(name) for name in table.names]))

    def from_buoyancy(row: Row) -> Array | None:
        found = table.at(lying.trim, row[table.key])
        return None if found is None else found + (assumed_kg - _kb(row)) * sines

    overshoot = table.overshoot(lying.trim, getattr(lying, table.key))
    return levers - overshoot - _loss_by_trim(hydrostatics, table, lying, from_buoyancy)


def least_angles(hydrostatics: Hydrostatics, table: TrimTable, lying: DraftAndTrim, angles: Array) -> Array:
    """`angles` are as read from `table`."""
    rows = _rows_at_the_ends(hydrostatics, table, lying)
    others = [found for row in rows if (found := table.at(lying.trim, row[table.key])) is not None]
    least = np.min([angles, *others], axis=0)
    overshoot = np.minimum(table.overshoot(lying.trim, getattr(lying, table.key)), _MOST_ANGLE_OVERSHOOT)
    lowered: Array = np.where(least < NEVER, least - overshoot, least)
    return lowered


def _kb(row: Row) -> float:
    return row.get("kb", _KB_SHARE * row["draft"])


def _rows_at_the_ends(hydrostatics: Hydrostatics, table: TrimTable, lying: DraftAndTrim) -> list[Row]:
    change = abs(table.beyond(lying.trim)) * _END_SHARE
    rows = (hydrostatics.row_at(lying.trim, "draft", lying.draft + sign * change) for sign in (1, -1) if change)
    return [row for row in rows if row]


def _loss_by_trim(
    hydrostatics: Hydrostatics, table: TrimTable, lying: DraftAndTrim, levers_at: Callable[[Row], Array | None]
) -> Array | float:
    """Of levers about the centre of buoyancy. Their moments are compared, as trim leaves the displacement as it is."""
    rows = _rows_at_the_ends(hydrostatics, table, lying)
    own = hydrostatics.row_at(lying.trim, "draft", lying.draft) if rows else None
    if not own or (levers := levers_at(own)) is None:
        return 0.0
    others = [
        found * row["displacement"] / own["displacement"] for row in rows if (found := levers_at(row)) is not None
    ]
    loss: Array = levers - np.min([levers, *others], axis=0)
    return loss
