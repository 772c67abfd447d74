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
from loadingcomputer.model.rules.river.moments import moment_criterion, with_dynamic_limit, with_static_limit
from loadingcomputer.model.rules.river.river_case import RiverCase

_SHARES = {"wide_passage": 0.75, "narrow_passage": 0.5, "between_seats": 0.5}
_SEAT = 0.4  # m over the deck
_HIGH_WINDAGE, _POWERFUL, _GREATEST_FROUDE = 2.0, 0.735, 0.36


def check(loaded_case: LoadedCase) -> Assessment:
    """The basic criterion, GM fluid, and what the ship's class and kind add to them, to the worse side."""
    river = loaded_case.ship.rule_data.river
    assert river  # a ship with this rule set and no such table is refused when it is read
    river_case, gm = RiverCase(loaded_case, river), initial_gm(loaded_case, "river.gm", "River Register 12.1.3.3", 0.2)
    roll, steps = river_case.roll()
    # 12.8.14: whatever its kind, a ship that carries people is also a passenger ship.
    by_kind = [
        check
        for check, applies in (
            (_passenger_ship, loaded_case.ship.rule_data.passengers),
            (_cargo_ship, river.kind == "cargo"),
        )
        if applies
    ]
    worst = worst_of(
        [
            _basic(river_case, side, roll),
            *_class_m(river_case, side),
            *(each for check in by_kind for each in check(river_case, side)),
        ]
        for side in loaded_case.sides
    )
    froude = (loaded_case.ship.particulars.speed or 0.0) / math.sqrt(GRAVITY * river_case.length)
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


def _basic(river_case: RiverCase, stability: SideStability, roll: float) -> Criterion:
    """The basic criterion (12.4.1): the gust's moment must be under the permissible one, with the ship rolling."""
    if not river_case.wind:
        return moment_criterion("river.basic", "12.4.1", None, river_case.loaded_case.lacks_windage)
    moment, step = river_case.gust(river_case.wind)
    short = river_case.short_form(
        0.0087, min(stability.limit, 90.0 if stability.deck_edge is None else stability.deck_edge)
    )
    criterion = with_dynamic_limit(
        river_case,
        moment_criterion("river.basic", "12.4.1", moment, river_case.loaded_case.lacks_openings, step),
        stability,
        Message("figure.gust"),
        stability.limit,
        roll,
    )
    return replace(
        criterion,
        working=(
            *criterion.working,
            Message("working.river_ratio", ratio=(criterion.required or 0.0) / moment),
            *short,
        ),
    )


def _class_m(river_case: RiverCase, stability: SideStability) -> Iterator[Criterion]:
    """What class М adds (12.3.4): GZ max of at least 0.25 m, and a range of stability to at least 50°."""
    if river_case.river.ship_class == "M":
        curve, clause = RightingCurve(river_case.loaded_case, stability), "River Register 12.3.4"
        yield (lever := curve.lever_from("river.gz_max", clause, 0, 0.25))
        step = Message("working.positive_to", heel=curve.positive_to)
        yield Criterion(
            "river.range", clause, Unit.DEGREE, curve.positive_to, 50.0, False, lever.lacks, lever.plot, (step,)
        )


def _lacks(river_case: RiverCase, speed: bool = False) -> Message | None:
    """What the ship's data lacks for a permissible heel, and with `speed` for a turn too; or None."""
    loaded_case = river_case.loaded_case
    no_speed = (
        Message("lacks.key", key="particulars.speed") if speed and not loaded_case.ship.particulars.speed else None
    )
    return loaded_case.lacks_openings or loaded_case.lacks_deck_edge or no_speed


def _passenger_ship(river_case: RiverCase, upright: SideStability) -> Iterator[Criterion]:
    """The criteria of 12.8, each for the worst way of crowding."""
    norms = Norms(4.0 if river_case.river.long_voyages else 6.0, 1.1, _SHARES, 1.1 - _SEAT)
    yield from worst_crowding(river_case.loaded_case, norms, partial(_crowded, river_case, upright))


def _crowded(river_case: RiverCase, upright: SideStability, crowd: Crowd) -> Iterator[Criterion]:
    """The criteria for one crowd: alone (12.8.2), in a turn (12.8.7), and in a steady wind (12.8.12).

    The last is only for a ship whose centre of windage is more than 2 m over the water.
    """
    stability, crowding, lacks = crowd.on(upright), crowd.lever * river_case.weight, crowd.lacks or _lacks(river_case)
    limit = river_case.static_limit(
        stability, 12.0 if river_case.loaded_case.ship.particulars.rule_length < 30 else 10.0
    )
    criterion = moment_criterion(
        "river.crowding", "12.8.2", crowding, lacks, *crowd.steps, *river_case.short_form(0.0175, limit)
    )
    yield with_static_limit(river_case, criterion, stability, Message("figure.crowding"), limit)
    (moment, step), limit = river_case.turning(), river_case.turning_limit(stability)
    short = river_case.short_form(
        0.0087, limit, stability.gz.less(stability.gz.constant(crowd.lever)).equilibrium() or 0.0
    )
    criterion = moment_criterion(
        "river.turning", "12.8.7", moment, lacks or _lacks(river_case, speed=True), step, *short
    )
    criterion = with_dynamic_limit(
        river_case, criterion, stability, Message("figure.crowding_and_turning"), limit, base=crowd.lever
    )
    needs_trial = moment > 0.8 * (criterion.required or 0.0) and not river_case.river.turning_trial
    yield replace(criterion, lacks=criterion.lacks or Message("lacks.turning_trial")) if needs_trial else criterion
    if river_case.wind and river_case.wind.height - river_case.draft > _HIGH_WINDAGE:
        moment, step = river_case.steady_wind(river_case.wind)
        criterion = moment_criterion("river.crowding_in_wind", "12.8.12", crowding + moment, lacks, step)
        yield with_static_limit(
            river_case, criterion, stability, Message("figure.crowding_and_wind"), river_case.static_limit(stability)
        )


def _cargo_ship(river_case: RiverCase, stability: SideStability) -> Iterator[Criterion]:
    """A cargo ship's criteria: in a steady wind (12.9.2), and in a turn (12.9.4).

    The first is for a centre of windage more than 2 m over the water, and the second for 0.735 kW or more to each m³ of
    displacement.
    """
    if river_case.wind and river_case.wind.height - river_case.draft > _HIGH_WINDAGE:
        moment, step = river_case.steady_wind(river_case.wind)
        criterion = moment_criterion("river.steady_wind", "12.9.2", moment, _lacks(river_case), step)
        yield with_static_limit(
            river_case, criterion, stability, Message("figure.steady_wind"), river_case.static_limit(stability)
        )
    if (power := river_case.river.power) is None:
        yield moment_criterion("river.turning", "12.9.4", None, Message("lacks.key", key="river.power"))
    elif power / river_case.volume >= _POWERFUL - 1e-9:
        moment, step = river_case.turning()
        criterion = moment_criterion("river.turning", "12.9.4", moment, _lacks(river_case, speed=True), step)
        yield with_dynamic_limit(
            river_case, criterion, stability, Message("figure.turning"), river_case.turning_limit(stability)
        )
