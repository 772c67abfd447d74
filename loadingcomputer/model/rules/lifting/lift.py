"""The lift as entered: its criteria, its permissible load, and its whole way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from loadingcomputer.model.buoyancy import lowest_deck_edge
from loadingcomputer.model.compiled import Vector
from loadingcomputer.model.criteria import Assessment, Criterion, worst_of
from loadingcomputer.model.gear import Crane
from loadingcomputer.model.messages import Message
from loadingcomputer.model.operations import Lifting
from loadingcomputer.model.rules.lifting.hanging import Hook, Terms
from loadingcomputer.model.rules.lifting.instant import Instant, Lift
from loadingcomputer.model.rules.lifting.limits import LiftLimits, LoadLimit
from loadingcomputer.model.rules.lifting.path import Station, stations_along, worst_station
from loadingcomputer.model.rules.operation import OperationResult, Usage
from loadingcomputer.model.rules.strength import most_strained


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
    stations: tuple[Station, ...]

    @property
    def usage(self) -> Usage:
        return Usage(self.entered.load, *(self.limit or (0.0, "")))

    @property
    def worst(self) -> Station | None:
        return worst_station(self.stations) if self.stations else None


class _Shared(NamedTuple):
    places: list[Hook]
    stations: tuple[Station, ...]
    limit: LoadLimit | None
    unloaded_heel: float | None


def terms_of(entered: Lifting) -> Terms:
    return Terms(**entered.model_dump(include=set(Terms._fields)))


def places_of(entered: Lifting) -> list[Hook]:
    """Pick-up, the present place and set-down, as far as they are given."""
    hooks = (entered.pick_up, entered, entered.set_down)
    return [Hook(hook.outreach or 0.0, hook.slew or 0.0) for hook in hooks if hook]


def check_lift(limits: LiftLimits, entered: Lifting, void: Message | None) -> list[LiftResult]:
    """For each case that she is loaded in. They share the limit, the way and the list with no load on."""
    lifts, hook = limits.lifts, Hook(entered.outreach or 0.0, entered.slew or 0.0)
    places = places_of(entered) if isinstance(lifts[0].gear, Crane) else [hook]
    stations = stations_along(lifts, places, entered.load) if len(places) > 1 else ()
    limit = None if void else limits.along(tuple(places)) if stations else limits.permissible(hook)
    shared = _Shared(places, stations, limit, _unloaded_heel(lifts, places))
    return [_check_case(Instant(lift, hook, entered.load), entered, shared, void) for lift in lifts]


def _check_case(now: Instant, entered: Lifting, shared: _Shared, void: Message | None) -> LiftResult:
    lift, (places, stations, limit, unloaded_heel) = now.lift, shared
    others = [each for station in stations for each in station.instants if each.lift is lift and each.hook != now.hook]
    threshold, threshold_steps = _threshold(now)
    criteria = _worst(
        [now, *others], [[each.within_chart, *each.stability, *each.structural] for each in (now, *others)]
    )
    loads = {entered.load, limit.load if limit else 0.0}
    warnings = (*_warnings(lift, entered, limit, unloaded_heel), *lift.doubts(product(places, loads)))
    return LiftResult(
        assessment=Assessment(
            Message(f"rules.lifting_{entered.method}"), criteria, (*_working(now), *threshold_steps), warnings
        ),
        floating=now.hanging.floating if now.hanging else None,
        heel=now.hanging.heel if now.hanging else None,
        void=void,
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


def _worst(instants: Sequence[Instant], cases: Sequence[Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """The worst of each criterion over the way. One not from the first instant says where, with its steps."""
    found_at = {id(criterion): instant for instant, case in zip(instants, cases, strict=True) for criterion in case}

    def placed(criterion: Criterion) -> Criterion:
        instant = found_at[id(criterion)]
        if instant is instants[0]:
            return criterion
        shared = (step for found in instant.general if criterion in found.criteria for step in found.working)
        steps = (Message("working.on_the_way", **instant.hook._asdict()), *_working(instant), *shared)
        return replace(criterion, working=(*steps, *criterion.working))

    return tuple(map(placed, worst_of(cases)))


def _general(now: Instant, others: Sequence[Instant]) -> tuple[Assessment, ...]:
    instants = [now, *(instant for instant in others if instant.general)]
    return tuple(
        found._replace(
            title=Message("rules.with_load", title=found.title),
            criteria=_worst(instants, [instant.general[index].criteria for instant in instants]),
        )
        for index, found in enumerate(now.general)
    )


def _working(instant: Instant) -> Iterator[Message]:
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


def _threshold(now: Instant) -> tuple[Threshold | None, list[Message]]:
    if not now.hanging:
        return None, []
    before, floating, ship = now.lift.subject.floating.loading, now.hanging.floating, now.lift.subject.ship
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


def _unloaded_heel(lifts: Sequence[Lift], places: Sequence[Hook]) -> float | None:
    floatings = [
        each for lift in lifts for each in (lift.subject.floating, lift.unloaded(places[0]), lift.unloaded(places[-1]))
    ]
    heels = [floating.gz.equilibrium() if floating else None for floating in floatings]
    return None if None in heels else max(filter(None, heels), key=abs, default=0.0)


def _warnings(lift: Lift, entered: Lifting, limit: LoadLimit | None, unloaded_heel: float | None) -> Iterator[Message]:
    if unloaded_heel is not None and abs(unloaded_heel) > lift.gear.max_heel:
        yield Message("warning.unloaded_list", heel=abs(unloaded_heel), crane=lift.gear.max_heel)
    if limit and not limit.by_crane and not isinstance(lift.gear, Crane):
        yield Message("warning.brake_holds_more", safe=lift.gear.safe_load, limit=limit.load)
    if entered.method == "standard" and entered.load_area is None and "is2008.weather" in lift.subject.ship.rules:
        yield Message("warning.no_load_area")
