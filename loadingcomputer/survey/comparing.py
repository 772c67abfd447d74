"""Compares a result with its approved figures, within the tolerances of MSC.1/Circ.1229."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import NOISE, Unit
from loadingcomputer.model.result import Result
from loadingcomputer.model.rules.ship_limits.strength import KINDS
from loadingcomputer.survey.approved import ApprovedResults


class Tolerance(NamedTuple):
    """The tolerance of one figure: a share of the approved value, an absolute amount, or both."""

    unit: str
    decimals: int
    share: float | None
    absolute: float | None = None


_LONGITUDINAL, _VERTICAL, _ANGLE = (
    Tolerance("m", 3, 0.01, 0.5),
    Tolerance("m", 3, 0.01, 0.05),
    Tolerance("°", 2, None, 1),
)
TOLERANCES = {
    "displacement": Tolerance("t", 1, 0.02),
    **dict.fromkeys(("draft_aft", "draft_fwd", "gm", "kg", "kb"), _VERTICAL),
    **dict.fromkeys(("lcg", "lcb", "lcf"), _LONGITUDINAL),
    "tcg": Tolerance("m", 3, 0.005, 0.05),  # a share of the ship's breadth
    "free_surface_moment": Tolerance("t·m", 1, 0.02),
    "mtc": Tolerance("t·m", 2, 0.02),
    **dict.fromkeys(("heel", "operation_heel"), _ANGLE),
    "downflooding_angle": Tolerance("°", 2, None, 2),
    **dict.fromkeys(("shear_percent", "moment_percent"), Tolerance("%", 1, None, 5)),
    "permissible": Tolerance("t", 1, 0.03),  # ours: the circular gives none
}
_GZ, _KN, _AREA = Tolerance("m", 3, 0.05, 0.05), Tolerance("m", 3, None, 0.05), Tolerance("m·rad", 4, 0.05, 0.0012)
_VOLUME, _STRENGTH = Tolerance("m³", 2, 0.02), (Tolerance("t", 0, 0.05), Tolerance("t·m", 0, 0.05))


class ComparedFigure(NamedTuple):
    """An expected figure beside the calculated one.

    `found` is None where the program gives no such figure, which fails. For a reserve (`is_reserve`), a smaller figure
    is stricter.
    """

    name: Message
    unit: str
    decimals: int
    expected: float
    found: float | None
    allowed: float
    is_reserve: bool = False

    @property
    def passes(self) -> bool:
        return self.found is not None and abs(self.found - self.expected) <= self.allowed + NOISE

    @property
    def is_stricter(self) -> bool:
        return self.is_reserve and (self.found is None or self.found < self.expected)


def figures_of(result: Result) -> dict[str, float | None]:
    """Returns a result's figures under the keys of `TOLERANCES`."""
    state, operation = result.state, result.operation
    flooding = min((each.flooding.angle for each in state.sides.values() if each.flooding), default=None)
    strength = result.strengths[-1].criteria if result.strengths else ()
    fails_as_loaded = operation and operation.prohibition and operation.prohibition.severity is Severity.FAIL
    use = operation.load_and_limit if operation and not fails_as_loaded else None
    return {
        "displacement": state.loading.displacement,
        **{key: getattr(state, key) for key in ("draft_aft", "draft_fwd", "gm", "heel")},
        **dict(zip(("lcg", "tcg", "kg"), state.loading.centre, strict=True)),
        "free_surface_moment": state.loading.free_surface_moment,
        "downflooding_angle": flooding,
        **(state.ship.buoyancy.hydrostatic_figures(state.loading) if state.floating else {}),
        **{f"{kind}_percent": each.attained for kind, each in zip(KINDS, strength, strict=False)},
        "operation_heel": operation.heel if operation else None,
        "permissible": use.calculated if use else None,
    }


def lever_of(result: Result, heel: float) -> float | None:
    gz = result.state.floating.gz if result.state.floating else None
    return gz.at(heel) if gz and gz.start <= heel <= gz.end else None


def force_of(result: Result, row: int, x: float) -> float | None:
    shear_and_bending = result.strengths[-1].shear_and_bending if result.strengths else None
    return (
        float(np.interp(x, shear_and_bending.places, shear_and_bending.forces[row]))
        if shear_and_bending and shear_and_bending.places[0] <= x <= shear_and_bending.places[-1]
        else None
    )


def compared(result: Result, approved: ApprovedResults, greater: bool) -> Iterator[ComparedFigure]:
    def against(
        name: Message, rule: Tolerance, expected: float, found: float | None, whole: float | None = None
    ) -> ComparedFigure:
        """Compares one figure. No tolerance is finer than the figure's own rounding."""
        share = None if rule.share is None else rule.share * abs(expected if whole is None else whole)
        allowed = (max if greater else min)(each for each in (share, rule.absolute) if each is not None)
        allowed, is_reserve = max(allowed, 10.0**-rule.decimals / 2), rule in (_AREA, TOLERANCES["permissible"])
        return ComparedFigure(name, rule.unit, rule.decimals, expected, found, allowed, is_reserve)

    figures, loading = figures_of(result), result.state.loading
    for key, rule in TOLERANCES.items():
        if (expected := getattr(approved, key)) is not None:
            whole = result.state.ship.particulars.breadth if key == "tcg" else None
            yield against(Message(f"figure_of.{key}"), rule, expected, figures.get(key), whole)
    for heel, expected in approved.gz:
        yield against(Message("figure_of.gz", heel=heel), _GZ, expected, lever_of(result, heel))
    for heel, expected in approved.kn:
        (_, tcg, kg), angle, lever = loading.centre, math.radians(heel), lever_of(result, heel)
        arm = (kg + loading.free_surface_correction) * math.sin(angle) + tcg * math.cos(angle)
        yield against(Message("figure_of.kn", heel=heel), _KN, expected, None if lever is None else lever + arm)
    areas = {each.id: each.attained for each in result.criteria if each.unit is Unit.AREA}
    for id, expected in approved.areas.items():
        name = Message("figure_of.criterion", id=id) if id in areas else Message("figure_of.named", name=id)
        yield against(name, _AREA, expected, areas.get(id))
    volumes = {load.tank.id: load.level.volume for load in result.manifest.tanks}
    for id, expected in approved.volumes.items():
        yield against(Message("figure_of.volume", name=id), _VOLUME, expected, volumes.get(id))
    for row, kind in enumerate(KINDS):
        for x, expected in getattr(approved, kind):
            limit = _permissible(result, row, x, expected)
            yield against(Message(f"figure_of.{kind}", x=x), _STRENGTH[row], expected, force_of(result, row, x), limit)


def _permissible(result: Result, row: int, x: float, force: float) -> float:
    if not (strength := result.strength):
        return 0.0
    return float(np.nan_to_num(strength.girder.limits_at(strength.service, np.array([x]))[row, int(force >= 0), 0]))
