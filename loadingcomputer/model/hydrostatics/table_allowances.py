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


def least_km(hydrostatics: Hydrostatics, position: DraftAndTrim) -> float:
    """The least that KM may really be, in metres, between the table's rows and beyond its trims."""
    table = hydrostatics.table
    overshoot = table.overshoot(position.trim, position.displacement)[table.names.index("kmt")]
    loss = _loss_by_trim(hydrostatics, table, position, partial(_signed_bm, 1.0))
    return position.km - float(overshoot + np.sum(loss))


def km_uncertainty(hydrostatics: Hydrostatics, position: DraftAndTrim) -> float:
    """How far KM may be out, either way, in metres, for a trim that the table lacks."""
    losses = (
        _loss_by_trim(hydrostatics, hydrostatics.table, position, partial(_signed_bm, sign)) for sign in (1.0, -1.0)
    )
    return max(float(np.sum(loss)) for loss in losses)


def _signed_bm(sign: float, row: Row) -> Array:
    return np.array([sign * (row["kmt"] - _kb(row))])


def least_levers(
    hydrostatics: Hydrostatics, table: TrimTable, position: DraftAndTrim, levers: Array, assumed_kg: float
) -> Array:
    """The least that the cross curves' `levers`, as read from `table`, may really be."""
    sines = np.sin(np.radians([float(name) for name in table.names]))

    def from_buoyancy(row: Row) -> Array | None:
        row_levers = table.at(position.trim, row[table.key])
        return None if row_levers is None else row_levers + (assumed_kg - _kb(row)) * sines

    overshoot = table.overshoot(position.trim, getattr(position, table.key))
    return levers - overshoot - _loss_by_trim(hydrostatics, table, position, from_buoyancy)


def least_angles(hydrostatics: Hydrostatics, table: TrimTable, position: DraftAndTrim, angles: Array) -> Array:
    """The least that the downflooding or deck-edge `angles`, as read from `table`, may really be."""
    rows = _rows_at_the_ends(hydrostatics, table, position)
    others = [row_angles for row in rows if (row_angles := table.at(position.trim, row[table.key])) is not None]
    least = np.min([angles, *others], axis=0)
    overshoot = np.minimum(table.overshoot(position.trim, getattr(position, table.key)), _MOST_ANGLE_OVERSHOOT)
    lowered: Array = np.where(least < NEVER, least - overshoot, least)
    return lowered


def _kb(row: Row) -> float:
    return row.get("kb", _KB_SHARE * row["draft"])


def _rows_at_the_ends(hydrostatics: Hydrostatics, table: TrimTable, position: DraftAndTrim) -> list[Row]:
    """The hydrostatics at the deeper and the shallower draft that a trim beyond `table` gives; none within it."""
    change = abs(table.beyond(position.trim)) * _END_SHARE
    rows = (hydrostatics.row_at(position.trim, "draft", position.draft + sign * change) for sign in (1, -1) if change)
    return [row for row in rows if row]


def _loss_by_trim(
    hydrostatics: Hydrostatics, table: TrimTable, position: DraftAndTrim, levers_at: Callable[[Row], Array | None]
) -> Array | float:
    """How much levers about the centre of buoyancy may lose to a trim beyond `table`.

    Their moments are compared, as trim leaves the displacement as it is.
    """
    rows = _rows_at_the_ends(hydrostatics, table, position)
    own = hydrostatics.row_at(position.trim, "draft", position.draft) if rows else None
    if not own or (levers := levers_at(own)) is None:
        return 0.0
    others = [
        row_levers * row["displacement"] / own["displacement"]
        for row in rows
        if (row_levers := levers_at(row)) is not None
    ]
    loss: Array = levers - np.min([levers, *others], axis=0)
    return loss
