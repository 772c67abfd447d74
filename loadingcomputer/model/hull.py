"""Buoyancy straight from the hull's shape."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from loadingcomputer.model import balance
from loadingcomputer.model.balance import HEEL, LEVER, LEVER_RATE, OFFSET, TRIM
from loadingcomputer.model.buoyancy import GREATEST_HEEL, Floating, FoundersError, Heeling, Immersion, Reach, Waterline
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.curve import Curve
from loadingcomputer.model.fields import Point, Side
from loadingcomputer.model.gear import Place
from loadingcomputer.model.loading import Loading
from loadingcomputer.model.messages import Message
from loadingcomputer.model.solid import Solid

_STEP = 5.0
_HEELS = np.radians(np.arange(0.0, GREATEST_HEEL + 1, _STEP))
_CLOSE, _FINE = 4e-3, 1e-4  # m of sinkage; the lever's error goes with the square
_MISFIT = 2e-3  # m; the spline's own error is about a tenth of this
_ROUGH = (1e-2, 1e-2)
_NO_LIST = 1e-7  # m of lever: the rounding in a symmetrical mesh


class MeshHull:
    """`openings` is None where they are not known, and empty where she has none."""

    is_tabulated = False

    def __init__(self, shape: Solid, lpp: float, openings: Sequence[Place] | None, deck_edge: Sequence[Point]) -> None:
        self.shape, self._lpp = shape, lpp
        self._openings = tuple(openings or ())
        self.knows_flooding = openings is not None
        self.knows_deck_edge = bool(deck_edge)
        self._left_open = lru_cache(maxsize=8)(self._find_open)
        self.deck_edge = starboard = np.array(deck_edge, dtype=float).reshape(-1, 3)
        self._deck_edge = np.concatenate([starboard, starboard * (1, -1, 1)])

    def afloat(self, loading: Loading, only: Reach | None = None) -> Floating:
        start = _Upright(self.shape, loading)
        reach = dict.fromkeys(Side, GREATEST_HEEL)
        if only:
            far_counts = only.far_always or start.row[LEVER] * only.side.sign > 0
            reach = {only.side: only.heel, only.side.other: only.far_heel if far_counts else 0.0}
        accuracy = _ROUGH if only and only.rough else (_CLOSE, _MISFIT)
        rows = {s: start.sweep(s.sign * _HEELS[: math.ceil(reach[s] / _STEP) + 1], *accuracy) for s in Side}
        table = np.concatenate([rows[Side.PORT][:0:-1], rows[Side.STARBOARD]])[:, HEEL : LEVER_RATE + 1]
        table = table * (180 / math.pi, 1.0, math.pi / 180)
        table[:, 0] = table[:, 0].round(9)
        gz = Curve(table)
        sides = {s: self._heeling(s, gz if s is Side.STARBOARD else gz.mirrored(), rows[s], loading.shut) for s in Side}
        return Floating(loading, _waterline(start.row), float(start.row[LEVER_RATE]), sides)

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]:
        start = _Upright(self.shape, loading)
        found: dict[float, float] = {}
        for side in Side:
            outward = sorted({0.0, *(heel for heel in heels if heel * side.sign > 0)}, key=abs)
            levers = start.sweep(np.radians(outward), _CLOSE, math.inf)[:, LEVER]
            found.update(zip(outward, levers.tolist(), strict=False))
        return [found.get(heel, math.nan) for heel in heels]

    def waterline(self, loading: Loading, heel: float) -> Waterline:
        heels = np.linspace(0.0, math.radians(heel), math.ceil(abs(heel) / _STEP) + 1)
        rows = _Upright(self.shape, loading).sweep(heels, _FINE, math.inf)
        if len(rows) < len(heels):
            raise FoundersError(Message("reason.no_trim"))
        return _waterline(rows[-1])

    def immersions(self, loading: Loading) -> dict[str, float]:
        """For each opening by name, the least heel to either side that puts it under water; NaN if none does."""
        start, angles = _Upright(self.shape, loading), dict[str, float]()
        for rows in (start.sweep(side.sign * _HEELS, _CLOSE, _MISFIT) for side in Side if self._openings):
            for opening in self._openings:
                angle = balance.first_immersion(rows, np.array([opening.point], dtype=float))[0]
                angles[opening.name] = float(np.fmin(angle, angles.get(opening.name, math.nan)))
        return angles

    def hydrostatic_figures(self, loading: Loading) -> dict[str, float]:
        upright, shape = self.waterline(loading, 0.0), self.shape
        cut = shape.cut(0.0, upright.trim, upright.offset)
        mtc = loading.water_density * cut.inertia_ahead / (100 * self._lpp)
        return {
            "lcb": cut.moment[0] / cut.volume,
            "kb": cut.moment[2] / cut.volume,
            "lcf": cut.surface_centre[0],
            "mtc": mtc,
        }

    def doubts(self, loading: Loading) -> tuple[Message, ...]:
        return ()

    def _find_open(self, shut: frozenset[str]) -> tuple[list[str], Array]:
        left = [opening for opening in self._openings if opening.name not in shut]
        return [each.name for each in left], np.array([each.point for each in left], dtype=float).reshape(-1, 3)

    def _heeling(self, side: Side, gz: Curve, rows: Array, shut: frozenset[str]) -> Heeling:
        names, points = self._left_open(shut)
        angle, opening = balance.first_immersion(rows, points)
        deck_edge, point = balance.first_immersion(rows, self._deck_edge)
        flooding = Immersion(angle, names[opening]) if opening >= 0 else None
        return Heeling(side, gz, flooding, deck_edge if point >= 0 else None)


class _Upright:
    """The ship floated upright, from which every sweep starts."""

    def __init__(self, shape: Solid, loading: Loading) -> None:
        most = shape.volume * loading.water_density
        if loading.displacement >= most:
            raise FoundersError(Message("reason.sinks", displacement=loading.displacement, most=most))
        liquids = loading.liquids
        x, y, z = (whole - liquid for whole, liquid in zip(loading.moment, liquids.moment, strict=True))
        self._body = balance.Body(
            shape.groups,
            shape.columns,
            liquids.groups,
            liquids.columns,
            liquids.rows,
            float(loading.displacement),
            float(loading.water_density),
            (x, y, z),
            float(loading.free_surface_moment - liquids.free_surface_moment),
        )
        draft = shape.low[2] + (shape.high[2] - shape.low[2]) * loading.displacement / most
        self._surfaces = np.concatenate([liquids.surfaces, [(*shape.centre[:2], draft)]])
        rows = balance.sweep(self._body, _HEELS[:1], 0.0, self._surfaces, _FINE, math.inf)
        if not len(rows):
            raise FoundersError(Message("reason.no_trim"))
        self.row: Array = rows[0]
        if abs(self.row[LEVER]) < _NO_LIST:
            self.row[LEVER] = 0.0

    def sweep(self, heels: Array, tolerance: float, misfit: float) -> Array:
        """`heels` start at 0."""
        if len(heels) == 1:
            return self.row[None]
        rows = balance.sweep(self._body, heels, self.row[TRIM], self._surfaces.copy(), tolerance, misfit)
        rows[0] = self.row
        return rows


def _waterline(row: Array) -> Waterline:
    return Waterline(float(row[HEEL]), float(row[TRIM]), float(row[OFFSET]))
