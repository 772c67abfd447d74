"""A booklet's table: columns over draft or displacement, in a block for each trim."""

from collections.abc import Mapping

import numpy as np

from loadingcomputer.model.numerics.compiled import Array

_EDGE = 1e-9  # a share of the key, so that a figure on the table's last row is inside it


class TrimTable:
    """A booklet table that is entered with a trim and a key, which is the draft or the displacement.

    It is linear between rows and between trims. Beyond the trims the nearest one holds; beyond the rows it gives
    nothing.
    """

    def __init__(self, columns: Mapping[str, Array], key: str | None = None) -> None:
        """Split `columns` into a block for each trim.

        The rows must be in order of trim and then of `key`, which by default is the draft if there is such a column,
        and else the displacement.
        """
        self.key = key or ("draft" if "draft" in columns else "displacement")
        self.names = [name for name in columns if name not in ("trim", self.key)]
        trims = columns.get("trim", np.zeros(len(columns[self.key])))
        self.trims: Array = np.unique(trims)
        values = np.column_stack([columns[name] for name in self.names])
        self._blocks = [(columns[self.key][trims == trim], values[trims == trim]) for trim in self.trims]

    @property
    def range(self) -> tuple[float, float]:
        """The least and the greatest key that the table covers at every one of its trims."""
        return max(float(keys[0]) for keys, _ in self._blocks), min(float(keys[-1]) for keys, _ in self._blocks)

    def in_block(self, block: int, key: float) -> Array | None:
        """The values at `key` for the table's trim of index `block`, or None beyond its rows."""
        keys, values = self._blocks[block]
        if not keys[0] - abs(key) * _EDGE <= key <= keys[-1] + abs(key) * _EDGE:
            return None
        upper = min(max(int(keys.searchsorted(key)), 1), len(keys) - 1)
        share = (key - keys[upper - 1]) / (keys[upper] - keys[upper - 1])
        row: Array = values[upper - 1] + share * (values[upper] - values[upper - 1])
        return row

    def at(self, trim: float, key: float) -> Array | None:
        """The values at this trim and key, in the order of `names`, or None beyond the rows."""
        place = float(np.interp(trim, self.trims, np.arange(len(self.trims))))
        first, share = int(place), place % 1
        one, other = self.in_block(first, key), self.in_block(first + (share > 0), key)
        return None if one is None or other is None else one + share * (other - one)

    def overshoot(self, trim: float, key: float) -> Array:
        """How far the lines between rows and between trims may lie above the true curve, by its bend nearby."""
        block = int(np.abs(self.trims - trim).argmin())
        rows = [
            (at, row)
            for each, at in enumerate(self.trims)
            if abs(each - block) <= 2 and (row := self.in_block(each, key)) is not None
        ]
        between_trims = (
            _above_the_curve(np.array([at for at, _ in rows]), np.array([row for _, row in rows]), trim)
            if rows
            else 0.0
        )
        return _above_the_curve(*self._blocks[block], key) + between_trims

    def beyond(self, trim: float) -> float:
        """How far a trim lies outside the table's, negative by the head."""
        return trim - min(max(trim, float(self.trims[0])), float(self.trims[-1]))


def _above_the_curve(keys: Array, values: Array, key: float) -> Array:
    """How far the straight line between two rows may lie above the true curve at `key`, for each column.

    There are two parabolas through the rows round `key` and one more. The one that sags further under the line counts.
    """
    upper = int(keys.searchsorted(key))
    if len(keys) < 3 or not 0 < upper < len(keys):
        return np.zeros(values.shape[1])
    near = slice(max(upper - 2, 0), upper + 2)
    slopes = np.diff(values[near], axis=0) / np.diff(keys[near])[:, None]
    bends = np.diff(slopes, axis=0) / (keys[near][2:] - keys[near][:-2])[:, None]
    sag: Array = bends.max(axis=0, initial=0.0) * (key - keys[upper - 1]) * (keys[upper] - key)
    return sag
