"""Buoyancy straight from the hull's shape."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import Place, Point, Side
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.geometry import equilibrium, sweeps
from loadingcomputer.model.geometry.equilibrium import HEEL, OFFSET, TRIM
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.hydrostatics.buoyancy import (
    GREATEST_HEEL,
    Floating,
    FoundersError,
    HeelRange,
    Immersion,
    SideStability,
    Waterline,
)
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.weights.totals import Loading

_CLOSE = 4e-3  # m of sinkage; the lever's error goes with the square
_MISFIT = 2e-3  # m; the spline's own error is about a tenth of this
_ROUGH = (1e-2, 1e-2)
_NO_TRIM = Message("reason.no_trim")


class MeshHull:
    """The `Buoyancy` of a hull model, integrated over its triangles with free sinkage and trim.

    `openings` is None where they are not known, and empty where the ship has none.
    """

    is_tabulated = False

    def __init__(self, shape: Solid, lpp: float, openings: Sequence[Place] | None, deck_edge: Sequence[Point]) -> None:
        self.shape, self._lpp = shape, lpp
        self._openings = tuple(openings or ())
        self.knows_flooding = openings is not None
        self.knows_deck_edge = bool(deck_edge)
        self._left_open = lru_cache(maxsize=8)(self._find_open)
        self.deck_edge = starboard = np.array(deck_edge, dtype=float).reshape(-1, 3)
        self._deck_edge = np.concatenate([starboard, starboard * (1, -1, 1)])

    def afloat(self, loading: Loading, only: HeelRange | None = None) -> Floating:
        side, near, far, far_always, rough = only or HeelRange(Side.STARBOARD, far_always=True)
        near, far = float(min(near, GREATEST_HEEL)), float(min(far, GREATEST_HEEL))
        names, openings = self._left_open(loading.shut)
        (trim, offset, gm), starboard, port = sweeps.both_sides(
            self._body(loading),
            (near, far) if side is Side.STARBOARD else (far, near),
            0.0 if far_always else -side.sign,
            _ROUGH if rough else (_CLOSE, _MISFIT),
            (openings, self._deck_edge),
        )
        if math.isnan(trim):
            raise FoundersError(_NO_TRIM)
        sides = {
            Side.STARBOARD: _side_stability(Side.STARBOARD, starboard, names, loading),
            Side.PORT: _side_stability(Side.PORT, port, names, loading),
        }
        return Floating(loading, Waterline(0.0, trim, offset), gm, sides)

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]:
        rising = sorted(set(heels))
        floats, levers = sweeps.levers_at(self._body(loading), np.array(rising, dtype=float), _CLOSE)
        if not floats:
            raise FoundersError(_NO_TRIM)
        by_heel = dict(zip(rising, levers.tolist(), strict=True))
        return [by_heel[heel] for heel in heels]

    def waterline(self, loading: Loading, heel: float) -> Waterline:
        steps = math.ceil(abs(heel) / sweeps.STEP)
        heels = np.array([math.radians(heel) * (step + 1) / steps for step in range(steps)])
        rows = equilibrium.sweep(*self._upright(loading), heels, equilibrium.FINE, math.inf)
        if len(rows) <= steps:
            raise FoundersError(_NO_TRIM)
        row = rows[-1].tolist()
        return Waterline(row[HEEL], row[TRIM], row[OFFSET])

    def immersions(self, loading: Loading) -> dict[str, float]:
        """For each opening by name, the least heel to either side that puts it under water; NaN if none does."""
        (body, start), angles = self._upright(loading), dict[str, float]()
        for side in Side if self._openings else ():
            rows = equilibrium.sweep(body, start, sweeps.heels_to(side.sign * GREATEST_HEEL), _CLOSE, _MISFIT)
            for opening in self._openings:
                angle = sweeps.first_immersion(rows, np.array([opening.point], dtype=float))[0]
                angles[opening.name] = float(np.fmin(angle, angles.get(opening.name, math.nan)))
        return angles

    def displacement_at(self, draft: float, trim: float) -> float | None:
        up = Waterline(0.0, angle := math.atan(trim / self._lpp), 0.0).up
        return SEA_WATER * self.shape.cut(0.0, angle, up[0] * self._lpp / 2 + up[2] * draft).volume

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

    def tpc(self, loading: Loading) -> float | None:
        upright = self.waterline(loading, 0.0)
        return loading.water_density * self.shape.cut(0.0, upright.trim, upright.offset).area / 100

    def range_warnings(self, loading: Loading, upright_only: bool = False) -> tuple[Finding, ...]:
        return ()

    def _find_open(self, shut: frozenset[str]) -> tuple[list[str], Array]:
        """The names and the points of the openings that are not shut."""
        left_open = [opening for opening in self._openings if opening.name not in shut]
        return [each.name for each in left_open], np.array([each.point for each in left_open], dtype=float).reshape(
            -1, 3
        )

    def _body(self, loading: Loading) -> equilibrium.Body:
        """The loaded ship as the solver takes it. Raises `FoundersError` if the whole hull cannot carry it."""
        shape, liquids = self.shape, loading.liquids
        if loading.displacement >= (most := shape.volume * loading.water_density):
            raise FoundersError(Message("reason.sinks", displacement=loading.displacement, most=most))
        (x, y, z), (liquid_x, liquid_y, liquid_z) = loading.moment, liquids.moment
        return equilibrium.Body(
            shape.groups,
            shape.columns,
            liquids.groups,
            liquids.columns,
            liquids.rows,
            float(loading.displacement),
            float(loading.water_density),
            (x - liquid_x, y - liquid_y, z - liquid_z),
            float(loading.free_surface_moment - liquids.free_surface_moment),
        )

    def _upright(self, loading: Loading) -> tuple[equilibrium.Body, tuple[Array, Array]]:
        start = equilibrium.upright(body := self._body(loading))
        if math.isnan(start[0][TRIM]):
            raise FoundersError(_NO_TRIM)
        return body, start


def _side_stability(side: Side, swept: sweeps.Swept, names: list[str], loading: Loading) -> SideStability:
    table, (angle, opening), (deck_edge, point) = swept
    flooding = Immersion(angle, names[opening]) if opening >= 0 else None
    return SideStability(side, loading.less_further_shift(Curve(table)), flooding, deck_edge if point >= 0 else None)
