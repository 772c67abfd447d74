"""A booklet's approved tables of permissible tension. Between their entries the least holds."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.numerics.compiled import Array, Indices

_NOISE = 1e-6


class TensionEntries(NamedTuple):
    """The approved entries round one loading, each as rows of α and tension.

    `beyond_trims` is how far the ship's trim lies beyond theirs, in metres.
    """

    curves: list[Array]
    beyond_trims: float

    def least_tension(self, alpha: float) -> float:
        """The least approved tension in tonnes, among the entries on either side of the wire angle `alpha`.

        It is 0 outside their angles, but a table that starts at 5° holds under that too.
        """
        least = math.inf
        for curve in self.curves:
            near = _around(curve[:, 0], np.arange(len(curve)), alpha, curve[0, 0] <= 5, False)
            least = min(least, min((float(curve[rows, 1].min()) for rows in near), default=0.0))
        return least


class ApprovedTensions:
    """A booklet's table of permissible wire tensions for anchor handling.

    `columns` has a row for each set of pins, draft or displacement, trim, KG and α.
    """

    def __init__(self, columns: Mapping[str, Array]) -> None:
        self._columns, self.key = columns, "draft" if "draft" in columns else "displacement"
        self.pins = set(columns["pins"].tolist()) if "pins" in columns else None

    def curves(self, pins: str, key: float, trim: float, kg: float) -> TensionEntries | None:
        """The entries round this draft or displacement (`key`), trim and KG; None where the tables do not reach.

        A KG under the lowest is safe at the lowest's tensions. Beyond the trims the nearest holds.
        """
        beyond = 0.0
        groups: list[Indices] = [
            np.flatnonzero(self._columns["pins"] == pins) if self.pins else np.arange(len(self._columns["kg"]))
        ]
        for name, value, below, above in (
            (self.key, key, False, False),
            ("trim", trim, True, True),
            ("kg", kg, True, False),
        ):
            split = [_around(self._columns[name], rows, value, below, above) for rows in groups]
            if not all(split):
                return None
            if name == "trim":
                trims = [self._columns[name][rows] for rows in groups]
                beyond = max(max(0.0, float(each.min()) - trim, trim - float(each.max())) for each in trims)
            groups = [rows for each in split for rows in each]
        ordered = (rows[self._columns["alpha"][rows].argsort()] for rows in groups)
        return TensionEntries(
            [np.column_stack([self._columns[key][rows] for key in ("alpha", "tension")]) for rows in ordered], beyond
        )


def _around(column: Array, rows: Indices, value: float, below: bool, above: bool) -> list[Indices]:
    """The rows at the entries on either side of `value`; none if it is off an end that is not allowed."""
    entries = column[rows]
    lower, upper = entries[entries <= value + _NOISE], entries[entries >= value - _NOISE]
    if not (len(lower) or below) or not (len(upper) or above):
        return []
    return [rows[entries == entry] for entry in {*np.sort(lower)[-1:].tolist(), *np.sort(upper)[:1].tolist()}]
