"""Russian River Register, section 12, from 12.1 to 12.9.5."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.crowding import Crowd, Norms, worst_crowding
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve, initial_gm
from loadingcomputer.model.rules.river.moments import demand, steady, sudden
from loadingcomputer.model.rules.river.river_case import RiverCase

_SHARES = {"wide_passage": 0.75, "narrow_passage": 0.5, "between_seats": 0.5}
_SEAT = 0.4  # m over the deck
_HIGH_WINDAGE, _POWERFUL, _GREATEST_FROUDE = 2.0, 0.735, 0.36


def check(loaded_case: LoadedCase) -> Assessment:
    river = loaded_case.ship.rule_data.river
    assert river  # a ship with this rule set and no such table is refused when it is read
    ship, gm = RiverCase(loaded_case, river), initial_gm(loaded_case, "river.gm", "River Register 12.1.3.3", 0.2)
    roll, steps = ship.roll()
    # 12.8.14: whatever her kind, a ship that carries people is also a passenger ship.
    own = [
        check
        for check, applies in (
            (_passenger_ship, loaded_case.ship.rule_data.passengers),
            (_cargo_ship, river.kind == "cargo"),
        )
        if applies
    ]
    worst = worst_of(
        [_basic(ship, side, roll), *_class_m(ship, side), *(each for check in own for each in check(ship, side))]
        for side in loaded_case.sides
    )
    froude = (loaded_case.ship.particulars.speed or 0.0) / math.sqrt(GRAVITY * ship.length)
    findings: tuple[Finding, ...] = ()
    if froude > _GREATEST_FROUDE and any(each.id == "river.turning" for each in worst):
        findings, untried = (
            (note("warning.froude", froude=froude),),
            None if river.turning_trial else Message("lacks.turning_trial"),
        )
        worst = tuple(
            replace(each, lacks=each.lacks or untried) if each.id == "river.turning" else each for each in worst
        )
    if river.kind == "other":
        worst += (Criterion("ship.rules", "", Unit.RATIO, None, None, lacks=Message("lacks.river_kind")),)
    return Assessment(
        Message("rules.river", name=Message(f"river_class.{river.ship_class.replace(' ', '_')}")),
        (*worst, gm),
        steps,
        findings,
    )


def _basic(ship: RiverCase, heeling: SideStability, roll: float) -> Criterion:
    if not ship.wind:
        return demand("river.basic", "12.4.1", None, ship.loaded_case.lacks_windage)
    moment, step = ship.gust(ship.wind)
    short = ship.short_form(0.0087, min(heeling.limit, 90.0 if heeling.deck_edge is None else heeling.deck_edge))
    found = sudden(
        ship,
        demand("river.basic", "12.4.1", moment, ship.loaded_case.lacks_openings, step),
        heeling,
        Message("figure.gust"),
        heeling.limit,
        roll,
    )
    return replace(
        found, working=(*found.working, Message("working.river_ratio", ratio=(found.required or 0.0) / moment), *short)
    )


def _class_m(ship: RiverCase, heeling: SideStability) -> Iterator[Criterion]:
    if ship.river.ship_class == "M":
        curve, clause = RightingCurve(ship.loaded_case, heeling), "River Register 12.3.4"
        yield (lever := curve.lever_from("river.gz_max", clause, 0, 0.25))
        step = Message("working.positive_to", heel=curve.positive_to)
        yield Criterion(
            "river.range", clause, Unit.DEGREE, curve.positive_to, 50.0, False, lever.lacks, lever.figure, (step,)
        )


def _lacks(ship: RiverCase, speed: bool = False) -> Message | None:
    loaded_case = ship.loaded_case
    no_speed = (
        Message("lacks.key", key="particulars.speed") if speed and not loaded_case.ship.particulars.speed else None
    )
    return loaded_case.lacks_openings or loaded_case.lacks_deck_edge or no_speed


def _passenger_ship(ship: RiverCase, upright: SideStability) -> Iterator[Criterion]:
    norms = Norms(4.0 if ship.river.long_voyages else 6.0, 1.1, _SHARES, 1.1 - _SEAT)
    yield from worst_crowding(ship.loaded_case, norms, partial(_crowded, ship, upright))


def _crowded(ship: RiverCase, upright: SideStability, crowd: Crowd) -> Iterator[Criterion]:
    heeling, crowding, lacks = crowd.on(upright), crowd.lever * ship.weight, crowd.lacks or _lacks(ship)
    limit = ship.static_limit(heeling, 12.0 if ship.loaded_case.ship.particulars.rule_length < 30 else 10.0)
    found = demand("river.crowding", "12.8.2", crowding, lacks, *crowd.steps, *ship.short_form(0.0175, limit))
    yield steady(ship, found, heeling, Message("figure.crowding"), limit)
    (moment, step), limit = ship.turning(), ship.turning_limit(heeling)
    short = ship.short_form(0.0087, limit, heeling.gz.less(heeling.gz.constant(crowd.lever)).equilibrium() or 0.0)
    found = demand("river.turning", "12.8.7", moment, lacks or _lacks(ship, speed=True), step, *short)
    found = sudden(ship, found, heeling, Message("figure.crowding_and_turning"), limit, base=crowd.lever)
    needs_trial = moment > 0.8 * (found.required or 0.0) and not ship.river.turning_trial
    yield replace(found, lacks=found.lacks or Message("lacks.turning_trial")) if needs_trial else found
    if ship.wind and ship.wind.height - ship.draft > _HIGH_WINDAGE:
        moment, step = ship.steady_wind(ship.wind)
        found = demand("river.crowding_in_wind", "12.8.12", crowding + moment, lacks, step)
        yield steady(ship, found, heeling, Message("figure.crowding_and_wind"), ship.static_limit(heeling))


def _cargo_ship(ship: RiverCase, heeling: SideStability) -> Iterator[Criterion]:
    if ship.wind and ship.wind.height - ship.draft > _HIGH_WINDAGE:
        moment, step = ship.steady_wind(ship.wind)
        found = demand("river.steady_wind", "12.9.2", moment, _lacks(ship), step)
        yield steady(ship, found, heeling, Message("figure.steady_wind"), ship.static_limit(heeling))
    if (power := ship.river.power) is None:
        yield demand("river.turning", "12.9.4", None, Message("lacks.key", key="river.power"))
    elif power / ship.volume >= _POWERFUL - 1e-9:
        moment, step = ship.turning()
        found = demand("river.turning", "12.9.4", moment, _lacks(ship, speed=True), step)
        yield sudden(ship, found, heeling, Message("figure.turning"), ship.turning_limit(heeling))
