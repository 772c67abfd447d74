"""A lever as a function of heel."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from loadingcomputer.model.numerics import spline
from loadingcomputer.model.numerics.compiled import Array

_KNOTS = [float(heel) for heel in range(-90, 91, 5)]
_CORNER = 1e-4
_AROUND = np.array([[-_CORNER / 2], [0.0], [_CORNER / 2]])


@dataclass(frozen=True, eq=False)
class Curve:
    """Levers in metres over heels in degrees, as a spline table."""

    table: Array

    @classmethod
    def of(cls, lever_at: Callable[[Array], Array], corners: Sequence[float] = ()) -> "Curve":
        """The curve of a formula for the lever, from −90° to 90°.

        The formula must be smooth except at its `corners`, each of which gets a knot close on either side.
        """
        near = [corner + side * _CORNER for corner in corners if abs(corner) < 89 for side in (-1, 1)]
        hidden = {knot for corner in corners if abs((knot := 5.0 * round(corner / 5)) - corner) <= 2 * _CORNER}
        heels = np.array(sorted([*(knot for knot in _KNOTS if knot not in hidden), *near]))
        before, levers, after = lever_at(heels + _AROUND)
        return cls(np.column_stack([heels, levers, (after - before) / _CORNER]))

    @property
    def start(self) -> float:
        return self.table.item(0, 0)

    @property
    def end(self) -> float:
        return self.table.item(-1, 0)

    def levers(self, heels: ArrayLike) -> Array:
        return spline.resample(self.table, np.array(heels, dtype=np.float64))[:, 1]

    def at(self, heel: float) -> float:
        return spline.value(self.table, float(heel))

    def area(self, start: float, end: float) -> float:
        """The area under the curve between two heels, in m·rad; 0 where `end` comes before `start`."""
        return math.radians(spline.integral(self.table, float(start), float(end)))

    def peak(self, start: float, end: float) -> tuple[float, float]:
        """The heel of the greatest lever between two heels, and that lever."""
        return spline.peak(self.table, float(start), float(end))

    def equilibrium(self) -> float | None:
        """The heel at which a ship released upright comes to rest on these net levers, or None if it capsizes."""
        heel = spline.equilibrium(self.table)
        return None if math.isnan(heel) else heel

    def range_end(self, rest: float, limit: float) -> float:
        """The heel at which the positive levers after `rest` end: the second crossing, `limit` or the curve's end."""
        return spline.range_end(self.table, float(rest), float(limit))

    def mirrored(self) -> "Curve":
        """The same curve with heels to the other side taken as positive: −f(−φ)."""
        return Curve(spline.mirrored(self.table))

    def constant(self, lever: float) -> "Curve":
        """A constant lever over this curve's heels."""
        return Curve(np.array([(self.start, lever, 0.0), (self.end, lever, 0.0)]))

    def cosine(self, lever: float) -> "Curve":
        """The curve `lever` · cos φ over this curve's heels."""
        heels = np.radians(self.table[:, 0])
        return Curve(np.column_stack([self.table[:, 0], lever * np.cos(heels), -np.radians(lever * np.sin(heels))]))

    def less(self, other: "Curve") -> "Curve":
        """This curve minus `other`, over this curve's heels and with the knots of both."""
        return Curve(spline.difference(self.table, other.table))
