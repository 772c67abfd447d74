"""A booklet's approved tables of permissible tension. Between their entries the least holds."""

from collections.abc import Mapping

import numpy as np

from loadingcomputer.model.compiled import Array, Indices

_NOISE = 1e-6


class ApprovedTensions:
    """`columns` has a row for each set of pins, draft or displacement, trim, KG and α."""

    def __init__(self, columns: Mapping[str, Array]) -> None:
        self._columns, self.key = columns, "draft" if "draft" in columns else "displacement"
        self.trims = float(columns["trim"].min()), float(columns["trim"].max())
        self.pins = set(columns["pins"].tolist()) if "pins" in columns else None

    def curves(self, pins: str, key: float, trim: float, kg: float) -> list[Array] | None:
        """Rows of α and tension, for each entry round her loading. None where the tables do not reach it.

        A KG under the lowest is safe at the lowest's tensions. Beyond the trims the nearest holds.
        """
        groups: list[Indices] = [
            np.flatnonzero(self._columns["pins"] == pins) if self.pins else np.arange(len(self._columns["kg"]))
        ]
        for name, value, below, above in (
            (self.key, key, False, False),
            ("trim", trim, True, True),
            ("kg", kg, True, False),
        ):
            split = [_round(self._columns[name], rows, value, below, above) for rows in groups]
            if not all(split):
                return None
            groups = [rows for each in split for rows in each]
        ordered = (rows[self._columns["alpha"][rows].argsort()] for rows in groups)
        return [np.column_stack([self._columns["alpha"][rows], self._columns["tension"][rows]]) for rows in ordered]


def _round(column: Array, rows: Indices, value: float, below: bool, above: bool) -> list[Indices]:
    """The rows at the entries on either side of `value`; none if it is off an end that is not allowed."""
    entries = column[rows]
    lower, upper = entries[entries <= value + _NOISE], entries[entries >= value - _NOISE]
    if not (len(lower) or below) or not (len(upper) or above):
        return []
    return [rows[entries == entry] for entry in {*np.sort(lower)[-1:].tolist(), *np.sort(upper)[:1].tolist()}]


def least_tension(curves: list[Array], alpha: float) -> float:
    """Under the first angle its tension holds, and beyond the last there is none."""
    around = (_round(curve[:, 0], np.arange(len(curve)), alpha, True, False) for curve in curves)
    return min(
        min((float(curve[rows, 1].min()) for rows in near), default=0.0)
        for curve, near in zip(curves, around, strict=True)
    )
