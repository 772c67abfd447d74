"""Checks towing from the chosen point, and from every other point and side for comparison."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, outcome_of
from loadingcomputer.model.criteria.worst_case import least, worst_criteria
from loadingcomputer.model.hydrostatics.buoyancy import Floating
from loadingcomputer.model.operations.outcome import OperationResult
from loadingcomputer.model.operations.towing.inputs import Towing
from loadingcomputer.model.operations.towing.sides_and_doors import Doors, on_other_side, pull_to
from loadingcomputer.model.operations.towing.tripping import Towline
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.freeboard import stern_freeboard
from loadingcomputer.model.ship.gear import TowingGear, TowingPoint


@dataclass(frozen=True)
class TowCase:
    """The two towing criteria and the tripping speeds for one towing point and side.

    The speeds (m/s) are advice beyond the rule, and None where the ship's data cannot give them. `heel` is in degrees
    towards the pull, under the ship's own thrust.
    """

    point: str
    side: Side
    self_tripping: Criterion
    tow_tripping: Criterion
    heel: float | None
    speed_sudden: float | None
    speed_now: float | None
    speed_doors_open: float | None
    speed_doors_shut: float | None
    alternative: Alternative = ()  # the one that sets `speed_now`

    @property
    def outcome(self) -> Outcome:
        return outcome_of((self.self_tripping, self.tow_tripping))


@dataclass(frozen=True, kw_only=True)
class TowResult(OperationResult):
    """The result of towing. `pulls` has every towing point and side, and `chosen` is the one that was entered."""

    entered: Towing
    chosen: TowCase
    pulls: tuple[TowCase, ...]
    fails_doors_open: bool

    @property
    def either_side(self) -> TowCase:
        """The chosen point, with the worse figures of its two sides."""
        other = next(
            each for each in self.pulls if (each.point, each.side) == (self.chosen.point, self.chosen.side.other)
        )
        return _worst_tow_case([((), self.chosen), (pull_to(other.side, self.chosen.side), other)])

    def with_worst_of(self, cases: Sequence[tuple[Alternative, Self]]) -> Self:
        pulls = tuple(
            _worst_tow_case([(name, case.pulls[at]) for name, case in cases]) for at in range(len(self.pulls))
        )
        chosen, fails = pulls[self.pulls.index(self.chosen)], any(case.fails_doors_open for _, case in cases)
        return replace(self, pulls=pulls, chosen=chosen, fails_doors_open=fails)


def check_towing(as_entered: LoadedCase, gear: TowingGear, entered: Towing, prohibition: Finding | None) -> TowResult:
    """Check self-tripping and tow-tripping to both sides, and the stern freeboard, on one loading."""
    doors = Doors(as_entered)
    loaded_case, all_shut = doors.by_rule, as_entered.with_shut(as_entered.ship.closable).floating
    pulls = tuple(_tow_case(doors, all_shut, gear, point, side) for point in gear.points for side in Side)
    by_side = {pull.side: pull for pull in pulls if pull.point == entered.point}
    chosen, other = by_side[entered.side], by_side[entered.side.other]
    criteria = (
        chosen.self_tripping,
        chosen.tow_tripping,
        *on_other_side((other.self_tripping, other.tow_tripping), entered.side),
        towing_freeboard(loaded_case, gear),
    )
    findings = (*doors.findings(), *([note("warning.fails_doors_open")] if doors.fails_all_open else []))
    return TowResult(
        assessment=Assessment(Message("rules.towing"), criteria, findings=findings),
        floating=loaded_case.floating,
        heel=None if chosen.heel is None else chosen.heel * entered.side.sign,
        prohibition=prohibition,
        reason=Message("reason.thrust_capsizes") if chosen.heel is None else None,
        entered=entered,
        chosen=chosen,
        pulls=pulls,
        fails_doors_open=doors.fails_all_open,
    )


def towing_freeboard(loaded_case: LoadedCase, gear: TowingGear) -> Criterion:
    """Return the criterion that the stern freeboard is at least 0.005 L (IS Code B/2.8.6.2)."""
    return stern_freeboard(
        "tow.stern_freeboard", "IS Code B/2.8.6.2", loaded_case.floating, gear.stern, loaded_case.ship.particulars
    )


def _tow_case(doors: Doors, all_shut: Floating, gear: TowingGear, point: TowingPoint, side: Side) -> TowCase:
    line, floatings = (
        Towline(doors.by_rule, gear, point, side),
        (doors.by_rule.floating, doors.all_open.floating, all_shut),
    )
    speed_of = {floating: line.tripping_speed(floating.sides[side]) for floating in set(floatings)}
    sudden = line.tripping_speed(floatings[0].sides[side], sudden=True)
    self_tripping, tow_tripping = worst_criteria([(doors.name(side), (line.self_tripping(), line.tow_tripping()))])
    now, opened, shut = (speed_of[floating] for floating in floatings)
    return TowCase(
        point.name, side, self_tripping, tow_tripping, line.self_heel, sudden, now, opened, shut, doors.name(side)
    )


def _worst_tow_case(cases: Sequence[tuple[Alternative, TowCase]]) -> TowCase:
    """Return one towing case with the worst of each criterion, heel and speed over the alternatives."""
    self_tripping, tow_tripping = worst_criteria(
        (name, (each.self_tripping, each.tow_tripping)) for name, each in cases
    )
    heels = [each.heel for _, each in cases if each.heel is not None]
    name, slowest = least(cases, lambda each: round(each.speed_now or 0.0, 6))

    def lowest(speeds: Iterable[float | None]) -> float | None:
        known = [speed for speed in speeds if speed is not None]
        return min(known) if len(known) == len(cases) else None

    return replace(
        cases[0][1],
        self_tripping=self_tripping,
        tow_tripping=tow_tripping,
        heel=max(heels) if len(heels) == len(cases) else None,
        speed_sudden=lowest(each.speed_sudden for _, each in cases),
        speed_now=lowest(each.speed_now for _, each in cases),
        speed_doors_open=lowest(each.speed_doors_open for _, each in cases),
        speed_doors_shut=lowest(each.speed_doors_shut for _, each in cases),
        alternative=(*name, *slowest.alternative),
    )
