"""A booklet's cross curves, made into a GZ curve between their heels."""

from collections.abc import Mapping

import numpy as np

from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.numerics.trim_table import TrimTable

# Both were found against hull models, with heels 2.5° to 10° apart.
_MISFIT_SHARE = 0.04  # of the levers' fourth difference, by which a spline may lie too high at a knuckle
_PEAK_UNCERTAINTY = 1 / 60  # degrees by which it may put the peak too late, for each squared degree between the heels


class CrossCurves:
    """A booklet's cross curves, whose levers are for a centre of gravity at `assumed_kg`.

    KN over heel is a cubic spline that starts with the slope KM, so that GM and the curve agree.
    """

    def __init__(self, columns: Mapping[str, Array], assumed_kg: float) -> None:
        from scipy.interpolate import CubicSpline  # slow to import, and only a booklet ship needs it

        self.table, self.assumed_kg = TrimTable(columns), assumed_kg
        self._heels = np.radians([0.0, *map(float, self.table.names)])
        units = np.eye(len(self._heels))
        self._slopes = CubicSpline(self._heels, units, bc_type=((1, 0 * units[0]), "not-a-knot"))(self._heels, 1)

    def gz(self, levers: Array, km: float, kg: float, tcg: float, safe_side: bool = False) -> Curve:
        """The GZ curve to both sides, from one row of the table's `levers`.

            GZ = KN − KG·sin φ − TCG·cos φ,  KN = lever + assumed KG·sin φ

        All are in metres, and `kg` is KG fluid. With `safe_side`, KN is lowered by what the spline may overshoot
        between the table's heels.
        """
        heels = self._heels
        residual = np.append(0.0, levers) + (self.assumed_kg - km) * np.sin(heels)
        if safe_side:
            residual -= self._misfit(residual)
        slopes = self._slopes @ residual
        if safe_side:
            heels, residual, slopes = _with_least_start(heels, residual, slopes)
        values, slopes = residual + (km - kg) * np.sin(heels), slopes + (km - kg) * np.cos(heels)
        heels, values, slopes = (
            np.append(sign * each[:0:-1], each) for sign, each in ((-1, heels), (-1, values), (1, slopes))
        )
        listed = values - tcg * np.cos(heels), np.radians(slopes + tcg * np.sin(heels))
        return Curve(np.column_stack([np.degrees(heels).round(9), *listed]))

    def peak_uncertainty(self, gz: Curve) -> float:
        """The degrees by which the spline may put GZ max too late, from the spacing of the heels round it."""
        heels = np.degrees(self._heels)
        after = min(max(int(heels.searchsorted(gz.peak(0.0, gz.end)[0])), 1), len(heels) - 1)
        return _PEAK_UNCERTAINTY * float(heels[after] - heels[after - 1]) ** 2

    def _misfit(self, residual: Array) -> Array:
        """How far the spline may lie too high at each heel, in metres.

        The first heel's lever is kept, as `_with_least_start` sees to the curve before it.
        """
        heels, differences = (np.append(-each[2:0:-1], each) for each in (self._heels, residual))
        for order in range(1, 5):
            differences = order * np.diff(differences) / (heels[order:] - heels[:-order])
        if not len(differences):
            return np.zeros(len(residual))
        centred = np.pad(np.abs(differences), (0, len(residual) - len(differences)), "edge")
        misfit: Array = _MISFIT_SHARE * centred * np.gradient(self._heels) ** 4
        misfit[:2] = 0.0
        return misfit


def _with_least_start(heels: Array, residual: Array, slopes: Array) -> tuple[Array, Array, Array]:
    """The knots with three more before the first heel, on the lowest likely curve.

    A knuckle near that heel lifts the spline there. A wall side adds to KM·sin φ by the cube of the heel. A transom
    that leaves the water takes off by the square.
    """
    step, first, shares = heels[1], residual[1], np.array([0.5, 0.75, 0.9])
    cubed = slopes[1] * step - 2 * first  # the spline is cubed·t³ + (first − cubed)·t², for t from 0 to 1
    cubed = max(cubed, first, 0.0)  # of the three curves through both ends, that with most of the cube lies lowest
    values = cubed * shares**3 + (first - cubed) * shares**2
    rates = (3 * cubed * shares**2 + 2 * (first - cubed) * shares) / step
    return np.insert(heels, 1, shares * step), np.insert(residual, 1, values), np.insert(slopes, 1, rates)
