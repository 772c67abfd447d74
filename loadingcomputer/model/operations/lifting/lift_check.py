"""Assembles the result for the lift as entered: its criteria and its permissible load, over the hook's whole path."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, lowest_deck_edge
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.operations.lifting.inputs import Lifting
from loadingcomputer.model.operations.lifting.load_map import LoadLimit
from loadingcomputer.model.operations.lifting.path import (
    PathPoint,
    both_ways_round,
    hooks_along,
    points_along,
    worst_point,
)
from loadingcomputer.model.operations.lifting.permissible_load import LiftLimits
from loadingcomputer.model.operations.lifting.position import LiftCase, LiftPosition
from loadingcomputer.model.operations.lifting.suspended_load import Hook, LiftTerms
from loadingcomputer.model.operations.outcome import LoadAndLimit, OperationResult
from loadingcomputer.model.rules.rule_sets import RULE_SETS
from loadingcomputer.model.rules.ship_limits.strength import most_strained
from loadingcomputer.model.rules.ship_limits.trim_and_list import max_list
from loadingcomputer.model.ship.gear import Crane

UNLOADED_LIST = "warning.unloaded_list"
_PATH_SAMPLES = 12
_AT_THE_ROLLER = 1.0  # m
_WEATHER_WIND = 26.0  # m/s: the weather criterion's
_SHELTERED_WAVES = 1.5  # m: more than a gale raises over the rule's six miles of fetch


class Threshold(NamedTuple):
    """The test of whether the lifting rule applies to a lift (IS Code B/2.9.1).

    It applies where the lift's heeling `moment` exceeds the `limit` M_L, or the lift raises KG by over 1 %:

        M_L = 0.67·Δ·GM·f/B

    Δ (t) and GM fluid (m) are with the load on, f is the least freeboard upright and B the moulded breadth (m). Moments
    are in t·m, and `kg_rise` is a fraction. `limit` is None where the deck edge is not known, and the rule is then
    taken to apply.
    """

    moment: float
    limit: float | None
    kg_rise: float

    @property
    def applies(self) -> bool:
        return self.limit is None or self.moment > self.limit or self.kg_rise > 0.01


@dataclass(frozen=True, kw_only=True)
class LiftResult(OperationResult):
    """The result of a lift on one alternative of the loading.

    `limit` is for the whole path. `unloaded_heel` is the greatest list with no load on, with the boom stowed or at
    either end of the path. `path_points` is empty for a lift at one place.
    """

    entered: Lifting
    head: Vector
    displacement: float
    threshold: Threshold | None
    limit: LoadLimit | None
    unloaded_heel: float | None
    path_points: tuple[PathPoint, ...]

    @property
    def load_and_limit(self) -> LoadAndLimit:
        if not self.limit:
            return LoadAndLimit(self.entered.load, 0.0, "", None)
        return LoadAndLimit(self.entered.load, self.limit.load, self.limit.governed_by, self.limit.load)

    @property
    def worst(self) -> PathPoint | None:
        """The worst point of the hook's path; None for a lift at one place."""
        return worst_point(self.path_points) if self.path_points else None


class _SharedResults(NamedTuple):
    """The parts of a lift's result that are the same for every alternative of the loading."""

    places: list[Hook]
    path_points: tuple[PathPoint, ...]
    limit: LoadLimit | None
    unloaded_heel: float | None
    findings: tuple[Finding, ...]


def terms_of(entered: Lifting) -> LiftTerms:
    """Return the part of a lift that its limits depend on: crane, waters, method and weather."""
    return LiftTerms(**entered.model_dump(include=set(LiftTerms._fields)))


def places_of(entered: Lifting) -> list[Hook]:
    """Return the hook's places in order: pick-up, the present place and set-down, as far as they are given."""
    hooks = (entered.pick_up, entered, entered.set_down)
    return both_ways_round([Hook(hook.outreach or 0.0, hook.slew or 0.0) for hook in hooks if hook])


def is_counter_ballast(lifts: Sequence[LiftCase], entered: Lifting) -> bool:
    """Whether the list can be counter-ballast: somewhere on the hook's path, the SWL would take off half of it."""
    lift = lifts[0]
    list_moment = sum(each.loaded_case.floating.loading.moment[1] for each in lifts) / len(lifts)

    def moment_taken_off(hook: Hook) -> float:
        loaded = lift.boom_out(hook).with_weight(lift.gear.swl_at(hook.outreach), lift.gear.head(*hook))
        return (lift.loaded_case.floating.loading.moment[1] - loaded.moment[1]) * math.copysign(1, list_moment)

    places = places_of(entered)
    return any(
        moment_taken_off(hook) > abs(list_moment) / 2
        for hook in (hooks_along(places, _PATH_SAMPLES) if places[1:] else places)
    )


def check_lift(limits: LiftLimits, entered: Lifting, prohibition: Finding | None) -> list[LiftResult]:
    """Return the lift's result for each alternative of the loading.

    They share the limit, the path and the list with no load on.
    """
    lifts, hook = limits.lifts, Hook(entered.outreach or 0.0, entered.slew or 0.0)
    places = places_of(entered) if isinstance(lifts[0].gear, Crane) else [hook]
    path_points = points_along(lifts, places, entered.load) if len(places) > 1 else ()
    limit = None if prohibition else limits.along(tuple(places)) if path_points else limits.permissible(hook)
    findings = (*_brake_cautions(limits, limit), *_terms_findings(entered))
    shared = _SharedResults(places, path_points, limit, _unloaded_heel(lifts, places), findings)
    load = max(entered.load, lifts[0].brake_load or 0.0)
    return [_check_case(LiftPosition(lift, hook, load), entered, shared, prohibition) for lift in lifts]


def _check_case(
    present: LiftPosition, entered: Lifting, shared: _SharedResults, prohibition: Finding | None
) -> LiftResult:
    lift, (places, path_points, limit, unloaded_heel, shared_findings) = present.lift, shared
    others = [
        each for point in path_points for each in point.positions if each.lift is lift and each.hook != present.hook
    ]
    others += [] if present.load == entered.load else [LiftPosition(lift, present.hook, entered.load)]
    threshold, threshold_steps = _threshold(present)
    criteria = _worst_criteria(
        [present, *others], [[each.within_chart, *each.stability, *each.structural] for each in (present, *others)]
    )
    findings = (
        *_findings(lift, entered, limit, unloaded_heel),
        *shared_findings,
        *_wave_cautions(entered, criteria),
        *lift.range_warnings((place, present.load) for place in places),
    )
    return LiftResult(
        assessment=Assessment(
            Message(f"rules.lifting_{entered.method}"), criteria, (*_working(present), *threshold_steps), findings
        ),
        floating=present.suspended.floating if present.suspended else None,
        heel=present.suspended.heel if present.suspended else None,
        prohibition=prohibition,
        reason=present.reason,
        general=_general(present, others) if entered.method == "standard" else None,
        strength=present.strength and most_strained(each.strength for each in (present, *others)),
        entered=entered,
        head=present.head,
        displacement=present.loading.displacement,
        threshold=threshold,
        limit=limit,
        unloaded_heel=unloaded_heel,
        path_points=path_points,
    )


def _worst_criteria(positions: Sequence[LiftPosition], cases: Sequence[Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """Return the worst of each criterion over the positions, whose criteria are `cases`.

    One that is not from the first position says where it is from, with that position's calculation details.
    """
    found_at = {id(criterion): position for position, case in zip(positions, cases, strict=True) for criterion in case}

    def placed(criterion: Criterion) -> Criterion:
        position = found_at[id(criterion)]
        if position is positions[0]:
            return (
                replace(criterion, alternative=(*position.alternative, *criterion.alternative))
                if position.alternative
                else criterion
            )
        shared = (step for found in position.general if criterion in found.criteria for step in found.working)
        where = [Message("working.on_the_way", **position.hook._asdict())] if position.hook != positions[0].hook else []
        steps = (*where, *_working(position), *shared)
        return replace(criterion, working=(*steps, *criterion.working))

    return tuple(map(placed, worst_of(cases)))


def _general(present: LiftPosition, others: Sequence[LiftPosition]) -> tuple[Assessment, ...]:
    """Return the general criteria with the load on, each from the position that is worst for it."""
    positions = [present, *(position for position in others if position.general)]
    return tuple(
        found._replace(
            title=Message("rules.with_load", title=found.title),
            criteria=_worst_criteria(positions, [position.general[index].criteria for position in positions]),
        )
        for index, found in enumerate(present.general)
    )


def _working(position: LiftPosition) -> Iterator[Message]:
    """Yield the calculation details of a position: the boom head, the boom's centre, and the ship's with the load."""
    gear, (x, y, z) = position.lift.gear, position.head
    if isinstance(gear, Crane):
        (px, py, pz), (bx, by, bz) = gear.pivot, gear.boom_centre(position.head)
        yield Message(
            "working.boom_head", px=px, py=py, pz=pz, boom=gear.boom_length, x=x, y=y, z=z, **position.hook._asdict()
        )
        yield Message("working.boom_centre", mass=gear.boom_mass, x=bx, y=by, z=bz)
    else:
        yield Message("working.fixed_point", name=gear.name, x=x, y=y, z=z)
    (lcg, tcg, kg), displacement = position.loading.centre, position.loading.displacement
    yield Message("working.with_load", load=position.load, displacement=displacement, lcg=lcg, tcg=tcg, kg=kg)


def _threshold(present: LiftPosition) -> tuple[Threshold | None, list[Message]]:
    if not present.suspended:
        return None, []
    before, floating, ship = (
        present.lift.loaded_case.floating.loading,
        present.suspended.floating,
        present.lift.loaded_case.ship,
    )
    moment, kg, raised = abs(present.loading.moment[1] - before.moment[1]), before.centre[2], present.loading.centre[2]
    steps, limit = [], None
    if lowest := lowest_deck_edge(ship.buoyancy, floating.upright):
        values = {
            "displacement": present.loading.displacement,
            "gm": floating.gm,
            "f": lowest[0],
            "b": ship.particulars.breadth,
        }
        limit = 0.67 * values["displacement"] * floating.gm * lowest[0] / values["b"]
        steps.append(Message("working.threshold", limit=limit, moment=moment, **values))
    threshold = Threshold(moment, limit, raised / kg - 1)
    verdict = Message("working.rule_applies" if threshold.applies else "working.rule_not_needed")
    return threshold, [
        *steps,
        Message("working.kg_rise", kg=kg, raised=raised, percent=100 * threshold.kg_rise),
        verdict,
    ]


def _unloaded_heel(lifts: Sequence[LiftCase], places: Sequence[Hook]) -> float | None:
    """Return the greatest list with no load on, boom stowed or at an end of the path; None if the ship is lost so."""
    floatings = [
        each
        for lift in lifts
        for each in (lift.loaded_case.floating, lift.unloaded(places[0]), lift.unloaded(places[-1]))
    ]
    heels = [floating.gz.equilibrium() if floating else None for floating in floatings]
    return None if None in heels else max(filter(None, heels), key=abs, default=0.0)


def _findings(
    lift: LiftCase, entered: Lifting, limit: LoadLimit | None, unloaded_heel: float | None
) -> Iterator[Finding]:
    ship, gear = lift.loaded_case.ship, lift.gear
    listed = abs(lift.loaded_case.floating.gz.equilibrium() or 0.0)
    if unloaded_heel is not None and abs(unloaded_heel) > gear.max_heel:
        yield caution(UNLOADED_LIST, heel=abs(unloaded_heel), limit=gear.max_heel)
    elif listed > max_list(ship) and is_counter_ballast([lift], entered):
        yield caution(UNLOADED_LIST, heel=listed, limit=max_list(ship))
    if limit and limit.governed_by == BEYOND_TABLES:
        yield note("warning.limited_by_tables")
    has_wind = any(RULE_SETS[name].wind for name in ship.rules)
    if entered.method == "standard" and entered.load and entered.load_area is None and has_wind:
        yield caution("warning.no_load_area")


def _brake_cautions(limits: LiftLimits, limit: LoadLimit | None) -> Iterator[Finding]:
    """Yield cautions where a winch's brake holds more than the lifting point or the ship can take.

    A lifting point of no stated kind may be a roller.
    """
    gear = limits.lifts[0].gear
    winch = limits.lifts[0].loaded_case.ship.anchor_handling
    if winch and not isinstance(gear, Crane) and gear.safe_load < winch.brake_force:
        x, _, z = gear.point
        if math.dist((x, z), winch.stern) < _AT_THE_ROLLER:
            yield caution("warning.winch_holds_more", safe=gear.safe_load, brake=winch.brake_force)
    if limit and not limit.by_crane and not isinstance(gear, Crane) and gear.kind != "frame":
        greatest_load = limits.greatest(Hook(0.0, 0.0)).load if gear.kind else limit.load
        if greatest_load > 0:  # otherwise no setting of the brake helps, and the failed criterion says why
            yield caution("warning.brake_holds_more", safe=gear.safe_load, limit=greatest_load)


def _wave_cautions(entered: Lifting, criteria: Sequence[Criterion]) -> Iterator[Finding]:
    """Yield a caution where wave crests reach the deck edge, as only the standard method asks for clearance in waves.

    A crest stands half the wave height above still water.
    """
    if entered.method == "standard" or entered.waters != "exposed" or not entered.wave_height:
        return
    for each in criteria:
        if each.id == "lift.clearance" and each.attained is not None and 0 <= each.attained < entered.wave_height / 2:
            yield caution("warning.waves_reach_deck", wave=entered.wave_height, clearance=each.attained)


def _terms_findings(entered: Lifting) -> Iterator[Finding]:
    """Yield findings on the lift's terms: high waves in shelter, a wind that is not used, and limits not stated."""
    if entered.waters == "sheltered" and (entered.wave_height or 0.0) > _SHELTERED_WAVES:
        yield caution("warning.waves_in_shelter", wave=entered.wave_height)
    if entered.wind_speed and entered.method != "limited":
        raised = caution if entered.wind_speed > _WEATHER_WIND else note
        yield raised("warning.wind_unused", speed=entered.wind_speed)
    # The limited method rests on these (3.4.1.1 of the Russian Register's circular 1112).
    keys = ("wave_height", "hook_time", "ship_speed", "traffic")
    unstated = tuple(Message(f"stated_limit.{key}") for key in keys if getattr(entered, key) is None)
    if entered.method == "limited" and entered.waters == "exposed" and unstated:
        yield caution("warning.unstated_limits", limits=unstated)
