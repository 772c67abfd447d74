"""Towing from the chosen point, and how every other point and side would fare."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

from loadingcomputer.model.buoyancy import Floating
from loadingcomputer.model.criteria import Assessment, Criterion, Outcome, outcome_of, worst_of
from loadingcomputer.model.fields import Side
from loadingcomputer.model.findings import Finding, failure, note
from loadingcomputer.model.gear import TowingGear, TowingPoint
from loadingcomputer.model.messages import Message
from loadingcomputer.model.operations import Towing
from loadingcomputer.model.rules import general_assessments
from loadingcomputer.model.rules.freeboard import stern_freeboard
from loadingcomputer.model.rules.operation import OperationResult
from loadingcomputer.model.rules.subject import Subject
from loadingcomputer.model.rules.towing.tripping import Towline


@dataclass(frozen=True)
class TowCase:
    """One towing point and side. The tripping speeds (m/s) are advice beyond the rule, and None without the data."""

    point: str
    side: Side
    self_tripping: Criterion
    tow_tripping: Criterion
    heel: float | None
    speed_sudden: float | None
    speed_now: float | None
    speed_doors_open: float | None
    speed_doors_shut: float | None

    @property
    def outcome(self) -> Outcome:
        return outcome_of((self.self_tripping, self.tow_tripping))


@dataclass(frozen=True, kw_only=True)
class TowResult(OperationResult):
    entered: Towing
    chosen: TowCase
    pulls: tuple[TowCase, ...]
    fails_doors_open: bool

    def with_worst_of(self, cases: Sequence[Self]) -> Self:
        pulls = tuple(map(_worst_pull, zip(*(case.pulls for case in cases), strict=True)))
        chosen, fails = pulls[self.pulls.index(self.chosen)], any(case.fails_doors_open for case in cases)
        return replace(self, pulls=pulls, chosen=chosen, fails_doors_open=fails)


def check_towing(subject: Subject, gear: TowingGear, entered: Towing, void: Finding | None) -> TowResult:
    doors = [_with_shut(subject, shut) for shut in (frozenset[str](), subject.ship.closable)]
    pulls = tuple(_pull(subject, gear, point, side, doors) for point in gear.points for side in Side)
    by_side = {pull.side: pull for pull in pulls if pull.point == entered.point}
    chosen, findings = by_side[entered.side], list(door_findings(subject))
    if chosen.outcome is not Outcome.FAIL and by_side[entered.side.other].outcome is Outcome.FAIL:
        findings.insert(0, failure("warning.other_side_fails", side=entered.side.other))
    opened = (
        general_assessments(Subject(subject.ship, subject.manifest, doors[0])) if subject.floating.loading.shut else ()
    )
    if fails_doors_open := any(outcome_of(assessment.criteria) is Outcome.FAIL for assessment in opened):
        findings.insert(0, note("warning.fails_doors_open"))
    criteria = (chosen.self_tripping, chosen.tow_tripping, towing_freeboard(subject, gear))
    return TowResult(
        assessment=Assessment(Message("rules.towing"), criteria, findings=tuple(findings)),
        floating=subject.floating,
        heel=None if chosen.heel is None else chosen.heel * entered.side.sign,
        void=void,
        reason=Message("reason.thrust_capsizes") if chosen.heel is None else None,
        entered=entered,
        chosen=chosen,
        pulls=pulls,
        fails_doors_open=fails_doors_open,
    )


def towing_freeboard(subject: Subject, gear: TowingGear) -> Criterion:
    return stern_freeboard(
        "tow.stern_freeboard", "IS Code B/2.8.6.2", subject.floating, gear.stern, subject.ship.particulars
    )


def door_findings(subject: Subject) -> Iterator[Finding]:
    """The rule counts as open any door that may be opened in service."""
    if shut := subject.floating.loading.shut:
        yield note("warning.doors_shut", names=tuple(sorted(shut)))


def _with_shut(subject: Subject, shut: frozenset[str]) -> Floating:
    loading = subject.floating.loading
    return subject.floating if shut == loading.shut else subject.ship.buoyancy.afloat(loading._replace(shut=shut))


def _pull(subject: Subject, gear: TowingGear, point: TowingPoint, side: Side, doors: list[Floating]) -> TowCase:
    line = Towline(subject, gear, point, side)
    speed_of = {floating: line.tripping_speed(floating.sides[side]) for floating in {subject.floating, *doors}}
    speeds = [speed_of[floating] for floating in (subject.floating, *doors)]
    sudden = line.tripping_speed(subject.floating.sides[side], sudden=True)
    return TowCase(point.name, side, line.self_tripping(), line.tow_tripping(), line.self_heel, sudden, *speeds)


def _worst_pull(cases: Sequence[TowCase]) -> TowCase:
    self_tripping, tow_tripping = worst_of((case.self_tripping, case.tow_tripping) for case in cases)
    heels = [case.heel for case in cases if case.heel is not None]
    speeds = [(case.speed_sudden, case.speed_now, case.speed_doors_open, case.speed_doors_shut) for case in cases]
    least = (None if None in same else min(same) for same in zip(*speeds, strict=True))
    heel = max(heels) if len(heels) == len(cases) else None
    return TowCase(cases[0].point, cases[0].side, self_tripping, tow_tripping, heel, *least)
