"""Checks the escort criteria (IS Code B/2.8.4.4) under a constant heeling moment, and finds the permissible moment."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, incomplete
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import (
    Area,
    Assessment,
    Criterion,
    CriterionPlot,
    Mark,
    Outcome,
    Unit,
    ratio_of,
)
from loadingcomputer.model.criteria.worst_case import least, worst_criteria
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.numerics.search import SearchTrial, greatest_passing
from loadingcomputer.model.operations.escort.inputs import Escort
from loadingcomputer.model.operations.outcome import OperationResult
from loadingcomputer.model.operations.towing.sides_and_doors import Doors, on_other_side, pull_to
from loadingcomputer.model.operations.towing.tow_check import towing_freeboard
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.ship.gear import Chart, TowingGear, read_chart

_TO_20 = Criterion("escort.area_20", "IS Code B/2.8.4.4.1", Unit.RATIO, None, 1.25)
_TOTAL = Criterion("escort.area_total", "IS Code B/2.8.4.4.2", Unit.RATIO, None, 1.40)
_HEEL = Criterion("escort.heel", "IS Code B/2.8.4.4.3", Unit.DEGREE, None, 15.0, at_most=True)
_FIRST_END, _TOTAL_END = 20.0, 40.0
_PRECISION = 0.001


@dataclass(frozen=True)
class EscortLimit:
    """The permissible heeling moment (t·m), the heel under it (degrees), and the greatest speed (m/s).

    `speed` is None where the ship has no table of moments by speed, or no speed is safe.
    """

    moment: float
    governed_by: str
    heel: float | None
    speed: float | None
    alternative: Alternative = ()


@dataclass(frozen=True, kw_only=True)
class EscortResult(OperationResult):
    """The result of an escort. `moment` (t·m) is as entered, or as read from the ship's table by speed."""

    entered: Escort
    moment: float
    limit: EscortLimit  # for either side

    @property
    def permitted(self) -> float:
        return 0.0 if self.prohibition else self.limit.moment

    def with_worst_of(self, cases: Sequence[tuple[Alternative, Self]]) -> Self:
        return replace(self, limit=_least((name, case.limit) for name, case in cases))


def _least(limits: Iterable[tuple[Alternative, EscortLimit]]) -> EscortLimit:
    name, limit = least(limits, lambda each: each.moment)
    return replace(limit, alternative=(*name, *limit.alternative))


def check_escort(
    as_entered: LoadedCase, gear: TowingGear, entered: Escort, prohibition: Finding | None
) -> EscortResult:
    """Check the escort criteria to both sides, and the stern freeboard, on one loading."""
    doors, side = Doors(as_entered), entered.side
    loaded_case = doors.by_rule
    moment, displacement, working = entered.heeling_moment or 0.0, loaded_case.floating.loading.displacement, []
    if entered.speed is not None and gear.escort_moments:
        moment = _greatest_up_to(gear.escort_moments, entered.speed)
        working.append(Message("working.escort_table", speed=entered.speed, moment=moment))
    working.append(
        Message("working.escort_lever", moment=moment, displacement=displacement, lever=moment / displacement)
    )
    (heel, own), (_, other) = (_heel_and_criteria(loaded_case, each, moment) for each in (side, side.other))
    freeboard = towing_freeboard(loaded_case, gear)
    criteria = (
        *worst_criteria([(doors.name(side), own)]),
        *on_other_side(worst_criteria([(doors.name(side.other), other)]), side),
    )
    limit = _least(
        ((*pull_to(each, side), *doors.name(each)), _limit(loaded_case, gear, each, freeboard))
        for each in (side, side.other)
    )
    # The search stops just short of the true limit, so a moment that passes may be above what it found.
    if moment > limit.moment and all(each.outcome is Outcome.PASS for each in (*criteria, freeboard)):
        limit = replace(limit, moment=moment) if moment <= limit.moment * (1 + _PRECISION) + 0.2 else limit
    findings = list(doors.findings())
    if not moment:
        findings.append(incomplete("lacks.escort_force"))
    return EscortResult(
        assessment=Assessment(Message("rules.escort"), (*criteria, freeboard), tuple(working), tuple(findings)),
        floating=loaded_case.floating,
        heel=None if heel is None else heel * entered.side.sign,
        prohibition=prohibition,
        reason=Message("reason.escort_capsizes") if heel is None else None,
        entered=entered,
        moment=moment,
        limit=limit,
    )


def _greatest_up_to(table: Chart, speed: float) -> float:
    """Return the table's greatest moment at any speed up to `speed`.

    The ship passes through every lower speed, and the moment need not rise with it (2.2.3 and 2.2.4 of the Russian
    Register's circular 1112).
    """
    return max([read_chart(table, speed) or 0.0, *(moment for slower, moment in table if slower <= speed)])


def _heel_and_criteria(loaded_case: LoadedCase, side: Side, moment: float) -> tuple[float | None, list[Criterion]]:
    """Return the heel towards `side` under a moment, None if it capsizes the ship, and the criteria of B/2.8.4.4.

        A/B ≥ 1.25, from the equilibrium heel to 20° or the downflooding angle
        C/D ≥ 1.40, from upright to the least of the second crossing, the downflooding angle and 40°
        heel ≤ 15°

    A and C are areas under GZ, and B and D areas under the constant lever `moment`/Δ (t·m over t), in m·rad.
    """
    heeling = loaded_case.floating.sides[side]
    lever = heeling.gz.constant(moment / loaded_case.floating.loading.displacement)
    net, caption = heeling.gz.less(lever), Message("figure.escorting", moment=moment, side=side)
    heel, plot = net.equilibrium(), CriterionPlot(heeling, caption, ((Message("figure.escort_lever"), lever),))
    if heel is None:
        return None, [replace(c, plot=plot, working=(Message("working.no_crossing"),)) for c in (_TO_20, _TOTAL, _HEEL)]
    plot, lacks = plot._replace(marks=(Mark(Message("figure.heel"), heel),)), loaded_case.lacks_openings
    step = Message("working.first_crossing", heel=heel, lever=lever.at(0))
    total_end = min(net.range_end(heel, heeling.limit), heeling.limit, _TOTAL_END)
    return heel, [
        _area_ratio(replace(_TO_20, lacks=lacks), plot, "AB", heel, min(_FIRST_END, heeling.limit)),
        _area_ratio(replace(_TOTAL, lacks=lacks), plot, "CD", 0.0, total_end),
        replace(_HEEL, attained=abs(heel), plot=plot, working=(step,)),
    ]


def _area_ratio(criterion: Criterion, plot: CriterionPlot, names: str, start: float, end: float) -> Criterion:
    """Return the criterion with its value: the area under GZ over the area under the lever, from `start` to `end`."""
    if end <= start:
        return replace(criterion, attained=0.0, plot=plot, working=(Message("working.no_range", start=start, end=end),))
    curves: tuple[Curve, Curve] = (plot.heeling.gz, plot.levers[0][1])
    righting, heeling = (curve.area(start, end) for curve in curves)
    areas = tuple(
        Area(Message("figure.named_area", name=name, area=area), start, end, curve)
        for name, area, curve in zip(names, (righting, heeling), curves, strict=True)
    )
    ratio = ratio_of(righting, heeling)
    step = Message(
        "working.two_areas", one=names[0], other=names[1], start=start, end=end, a=righting, b=heeling, ratio=ratio
    )
    return replace(criterion, attained=ratio, plot=plot._replace(areas=areas), working=(step,))


def _limit(loaded_case: LoadedCase, gear: TowingGear, side: Side, freeboard: Criterion) -> EscortLimit:
    """Return the greatest moment towards `side` that meets the criteria."""

    def trial(moment: float) -> SearchTrial:
        tightest = min(_heel_and_criteria(loaded_case, side, moment)[1], key=lambda criterion: criterion.reserve)
        return SearchTrial(tightest.outcome is not Outcome.FAIL, tightest.reserve, tightest.id)

    unloaded = trial(0.0)
    if freeboard.outcome is Outcome.FAIL or not unloaded.passes:
        return EscortLimit(0.0, freeboard.id if unloaded.passes else unloaded.criterion, None, None)
    at_15 = _moment_at(loaded_case, loaded_case.floating.sides[side], _HEEL.required or 0.0)
    moment, governed_by = greatest_passing(trial, 0.8 * at_15, at_15, _PRECISION)
    speed = _speed_at(gear.escort_moments, moment) if gear.escort_moments else None
    return EscortLimit(moment, governed_by or _HEEL.id, _heel_and_criteria(loaded_case, side, moment)[0], speed)


def _moment_at(loaded_case: LoadedCase, heeling: SideStability, heel: float) -> float:
    """Return the greatest moment (t·m) that the ship balances within `heel`, rounded down to a tenth."""
    return int(10 * max(heeling.gz.peak(0.0, heel)[1], 0.0) * loaded_case.floating.loading.displacement) / 10


def _speed_at(table: Chart, moment: float) -> float | None:
    """Return the speed at which the table first exceeds `moment`, or its top speed; None if its first row does."""
    if table[0][1] > moment:
        return None
    for (slow, small), (fast, great) in pairwise(table):
        if great > moment:
            return slow + (fast - slow) * (moment - small) / (great - small)
    return table[-1][0]
