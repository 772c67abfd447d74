"""The lift as entered: its criteria, its permissible load, and its whole way."""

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
    stations_along,
    worst_station,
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
_WAY_SAMPLES = 12
_AT_THE_ROLLER = 1.0  # m
_WEATHER_WIND = 26.0  # m/s: the weather criterion's
_SHELTERED_WAVES = 1.5  # m: more than a gale raises over the rule's six miles of fetch


class Threshold(NamedTuple):
    """B/2.9.1: the rule applies to a lift whose moment passes M_L = 0.67·Δ·GM·f/B, or that raises KG by over 1 %."""

    moment: float
    limit: float | None
    kg_rise: float

    @property
    def applies(self) -> bool:
        return self.limit is None or self.moment > self.limit or self.kg_rise > 0.01


@dataclass(frozen=True, kw_only=True)
class LiftResult(OperationResult):
    """`limit` is for the whole way. `unloaded_heel` is her greatest list with no load on, boom stowed or at an end."""

    entered: Lifting
    head: Vector
    displacement: float
    threshold: Threshold | None
    limit: LoadLimit | None
    unloaded_heel: float | None
    stations: tuple[PathPoint, ...]

    @property
    def load_and_limit(self) -> LoadAndLimit:
        if not self.limit:
            return LoadAndLimit(self.entered.load, 0.0, "", None)
        return LoadAndLimit(self.entered.load, self.limit.load, self.limit.governed_by, self.limit.load)

    @property
    def worst(self) -> PathPoint | None:
        return worst_station(self.stations) if self.stations else None


class _Shared(NamedTuple):
    places: list[Hook]
    stations: tuple[PathPoint, ...]
    limit: LoadLimit | None
    unloaded_heel: float | None
    findings: tuple[Finding, ...]


def terms_of(entered: Lifting) -> LiftTerms:
    return LiftTerms(**entered.model_dump(include=set(LiftTerms._fields)))


def places_of(entered: Lifting) -> list[Hook]:
    """Pick-up, the present place and set-down, as far as they are given."""
    hooks = (entered.pick_up, entered, entered.set_down)
    return both_ways_round([Hook(hook.outreach or 0.0, hook.slew or 0.0) for hook in hooks if hook])


def is_counter_ballast(lifts: Sequence[LiftCase], entered: Lifting) -> bool:
    """Whether the list can be counter-ballast: somewhere on the hook's way, the safe load would take off half of it."""
    lift = lifts[0]
    listing = sum(each.loaded_case.floating.loading.moment[1] for each in lifts) / len(lifts)

    def takes_off(hook: Hook) -> float:
        loaded = lift.boom_out(hook).with_weight(lift.gear.swl_at(hook.outreach), lift.gear.head(*hook))
        return (lift.loaded_case.floating.loading.moment[1] - loaded.moment[1]) * math.copysign(1, listing)

    places = places_of(entered)
    return any(
        takes_off(hook) > abs(listing) / 2 for hook in (hooks_along(places, _WAY_SAMPLES) if places[1:] else places)
    )


def check_lift(limits: LiftLimits, entered: Lifting, prohibition: Finding | None) -> list[LiftResult]:
    """For each case that she is loaded in. They share the limit, the way and the list with no load on."""
    lifts, hook = limits.lifts, Hook(entered.outreach or 0.0, entered.slew or 0.0)
    places = places_of(entered) if isinstance(lifts[0].gear, Crane) else [hook]
    stations = stations_along(lifts, places, entered.load) if len(places) > 1 else ()
    limit = None if prohibition else limits.along(tuple(places)) if stations else limits.permissible(hook)
    findings = (*_about_the_brake(limits, limit), *_about_the_terms(entered))
    shared = _Shared(places, stations, limit, _unloaded_heel(lifts, places), findings)
    load = max(entered.load, lifts[0].brake_load or 0.0)
    return [_check_case(LiftPosition(lift, hook, load), entered, shared, prohibition) for lift in lifts]


def _check_case(now: LiftPosition, entered: Lifting, shared: _Shared, prohibition: Finding | None) -> LiftResult:
    lift, (places, stations, limit, unloaded_heel, shared_findings) = now.lift, shared
    others = [each for station in stations for each in station.instants if each.lift is lift and each.hook != now.hook]
    others += [] if now.load == entered.load else [LiftPosition(lift, now.hook, entered.load)]
    threshold, threshold_steps = _threshold(now)
    criteria = _worst(
        [now, *others], [[each.within_chart, *each.stability, *each.structural] for each in (now, *others)]
    )
    findings = (
        *_findings(lift, entered, limit, unloaded_heel),
        *shared_findings,
        *_about_the_sea(entered, criteria),
        *lift.range_warnings((place, now.load) for place in places),
    )
    return LiftResult(
        assessment=Assessment(
            Message(f"rules.lifting_{entered.method}"), criteria, (*_working(now), *threshold_steps), findings
        ),
        floating=now.hanging.floating if now.hanging else None,
        heel=now.hanging.heel if now.hanging else None,
        prohibition=prohibition,
        reason=now.reason,
        general=_general(now, others) if entered.method == "standard" else None,
        strength=now.strength and most_strained(each.strength for each in (now, *others)),
        entered=entered,
        head=now.head,
        displacement=now.loading.displacement,
        threshold=threshold,
        limit=limit,
        unloaded_heel=unloaded_heel,
        stations=stations,
    )


def _worst(instants: Sequence[LiftPosition], cases: Sequence[Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """The worst of each criterion over the way. One not from the first instant says where, with its steps."""
    found_at = {id(criterion): instant for instant, case in zip(instants, cases, strict=True) for criterion in case}

    def placed(criterion: Criterion) -> Criterion:
        instant = found_at[id(criterion)]
        if instant is instants[0]:
            return (
                replace(criterion, alternative=(*instant.alternative, *criterion.alternative))
                if instant.alternative
                else criterion
            )
        shared = (step for found in instant.general if criterion in found.criteria for step in found.working)
        where = [Message("working.on_the_way", **instant.hook._asdict())] if instant.hook != instants[0].hook else []
        steps = (*where, *_working(instant), *shared)
        return replace(criterion, working=(*steps, *criterion.working))

    return tuple(map(placed, worst_of(cases)))


def _general(now: LiftPosition, others: Sequence[LiftPosition]) -> tuple[Assessment, ...]:
    instants = [now, *(instant for instant in others if instant.general)]
    return tuple(
        found._replace(
            title=Message("rules.with_load", title=found.title),
            criteria=_worst(instants, [instant.general[index].criteria for instant in instants]),
        )
        for index, found in enumerate(now.general)
    )


def _working(instant: LiftPosition) -> Iterator[Message]:
    gear, (x, y, z) = instant.lift.gear, instant.head
    if isinstance(gear, Crane):
        (px, py, pz), (bx, by, bz) = gear.pivot, gear.boom_centre(instant.head)
        yield Message(
            "working.boom_head", px=px, py=py, pz=pz, boom=gear.boom_length, x=x, y=y, z=z, **instant.hook._asdict()
        )
        yield Message("working.boom_centre", mass=gear.boom_mass, x=bx, y=by, z=bz)
    else:
        yield Message("working.fixed_point", name=gear.name, x=x, y=y, z=z)
    (lcg, tcg, kg), displacement = instant.loading.centre, instant.loading.displacement
    yield Message("working.with_load", load=instant.load, displacement=displacement, lcg=lcg, tcg=tcg, kg=kg)


def _threshold(now: LiftPosition) -> tuple[Threshold | None, list[Message]]:
    if not now.hanging:
        return None, []
    before, floating, ship = now.lift.loaded_case.floating.loading, now.hanging.floating, now.lift.loaded_case.ship
    moment, kg, raised = abs(now.loading.moment[1] - before.moment[1]), before.centre[2], now.loading.centre[2]
    steps, limit = [], None
    if lowest := lowest_deck_edge(ship.buoyancy, floating.upright):
        values = {
            "displacement": now.loading.displacement,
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


def _about_the_brake(limits: LiftLimits, limit: LoadLimit | None) -> Iterator[Finding]:
    """A lifting point of no stated kind may be a roller."""
    gear = limits.lifts[0].gear
    winch = limits.lifts[0].loaded_case.ship.anchor_handling
    if winch and not isinstance(gear, Crane) and gear.safe_load < winch.brake_force:
        x, _, z = gear.point
        if math.dist((x, z), winch.stern) < _AT_THE_ROLLER:
            yield caution("warning.winch_holds_more", safe=gear.safe_load, brake=winch.brake_force)
    if limit and not limit.by_crane and not isinstance(gear, Crane) and gear.kind != "frame":
        stands = limits.greatest(Hook(0.0, 0.0)).load if gear.kind else limit.load
        if stands > 0:  # otherwise no setting of the brake helps, and the failed criterion says why
            yield caution("warning.brake_holds_more", safe=gear.safe_load, limit=stands)


def _about_the_sea(entered: Lifting, criteria: Sequence[Criterion]) -> Iterator[Finding]:
    """Only the standard method asks for clearance in waves. A crest stands half the wave height above still water."""
    if entered.method == "standard" or entered.waters != "exposed" or not entered.wave_height:
        return
    for each in criteria:
        if each.id == "lift.clearance" and each.attained is not None and 0 <= each.attained < entered.wave_height / 2:
            yield caution("warning.waves_reach_deck", wave=entered.wave_height, clearance=each.attained)


def _about_the_terms(entered: Lifting) -> Iterator[Finding]:
    if entered.waters == "sheltered" and (entered.wave_height or 0.0) > _SHELTERED_WAVES:
        yield caution("warning.waves_in_shelter", wave=entered.wave_height)
    if entered.wind_speed and entered.method != "limited":
        raised = caution if entered.wind_speed > _WEATHER_WIND else note
        yield raised("warning.wind_unused", speed=entered.wind_speed)
    # The limited method rests on these (3.4.1.1).
    keys = ("wave_height", "hook_time", "ship_speed", "traffic")
    unstated = tuple(Message(f"stated_limit.{key}") for key in keys if getattr(entered, key) is None)
    if entered.method == "limited" and entered.waters == "exposed" and unstated:
        yield caution("warning.unstated_limits", limits=unstated)
