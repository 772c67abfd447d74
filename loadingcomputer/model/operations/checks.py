"""Her operations and their limits, in the worst of the cases that she is loaded in."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from loadingcomputer.model.as_loaded.assessments import AsLoaded, void_by
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import AnchorHandling, Escort, Lifting, Operation, Towing
from loadingcomputer.model.criteria.criterion import outcome_of
from loadingcomputer.model.criteria.worst_case import worst_assessments
from loadingcomputer.model.operations.anchor_handling.diagram import Diagram, diagram_of
from loadingcomputer.model.operations.anchor_handling.permissible_tension import WireLimits
from loadingcomputer.model.operations.anchor_handling.wire import Rig
from loadingcomputer.model.operations.anchor_handling.wire_check import check_wire
from loadingcomputer.model.operations.escort.escort_check import check_escort
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.lift_check import check_lift, is_counter_ballast, terms_of
from loadingcomputer.model.operations.lifting.permissible_load import LiftLimits, LoadMap
from loadingcomputer.model.operations.lifting.position import Lift
from loadingcomputer.model.operations.lifting.suspended_load import Terms
from loadingcomputer.model.operations.towing.tow_check import check_towing
from loadingcomputer.model.rules.loaded_case import Subject
from loadingcomputer.model.rules.ship_limits.strength import most_strained
from loadingcomputer.model.verdict import Verdict


class Work:
    def __init__(self, as_loaded: AsLoaded) -> None:
        subjects = as_loaded.subjects
        self._ship, self._as_loaded, self._subjects = as_loaded.ship, as_loaded, subjects
        gear = self._ship.anchor_handling
        self._rigs = [Rig(subject, gear) for subject in subjects] if gear else []
        self._wire_limits = WireLimits(self._rigs)
        self._lift_limits: Callable[[Terms], LiftLimits] = lru_cache(maxsize=4)(
            lambda terms: LiftLimits([Lift(subject, terms) for subject in subjects])
        )

    def check(self, operation: Operation | None) -> OperationResult | None:
        """The worst case is shown, with each criterion, limit and table row from the case that is worst for it."""
        cases = self._check_each(operation)
        if len(cases) <= 1:
            return cases[0] if cases else None
        ranked = sorted(zip(self._subjects, cases, strict=True), key=lambda pair: _standing(*pair))
        shown = ranked[0][1].with_worst_of([(subject.alternative, found) for subject, found in ranked])
        (assessment,) = worst_assessments((subject.alternative, [found.assessment]) for subject, found in ranked)
        general = [(subject.alternative, found.general) for subject, found in ranked if found.general]
        return replace(
            shown,
            assessment=assessment,
            general=worst_assessments(general) if shown.general else shown.general,
            strength=shown.strength and most_strained(found.strength for found in cases),
        )

    def diagram(self, operation: Operation | None) -> Diagram:
        """The permissible tensions. `operation` bears only on the sectors."""
        if not (gear := self._ship.anchor_handling):
            raise RefusalError(Message("input.no_anchor_handling_gear"), "anchor_handling")
        verdict = self._as_loaded.verdict()
        found = diagram_of(gear, self._wire_limits, operation, self._void_for_wire(verdict))
        return replace(found, findings=(*verdict.at(Severity.CAUTION), *found.findings))

    def load_map(self, lift: Lifting, interrupted: Callable[[], bool]) -> LoadMap:
        terms, verdict = terms_of(lift), self._verdict_before(lift)
        if not self._subjects:
            return LoadMap(terms, (), (), (), void_by(verdict))
        found = self._lift_limits(terms).load_map(self._void_for_lift(verdict, terms), interrupted)
        # Any load brings out the cautions about the lift's terms.
        own = None if found.void else self.check(lift.changed(load=lift.load or 1.0, pick_up=None, set_down=None))
        of_lift = (each for each in own.assessment.findings if each.severity is Severity.CAUTION) if own else ()
        return replace(found, findings=(*verdict.at(Severity.CAUTION), *of_lift, *found.findings))

    def is_counter_ballasted(self, operation: Operation | None) -> bool:
        if not (isinstance(operation, Lifting) and self._subjects):
            return False
        return is_counter_ballast(self._lift_limits(terms_of(operation)).lifts, operation)

    def _check_each(self, operation: Operation | None) -> Sequence[OperationResult]:
        towing = self._ship.towing
        match operation:
            case AnchorHandling() if self._rigs:
                return check_wire(self._wire_limits, operation, self._void_for_wire(self._as_loaded.verdict()))
            case Towing() if towing:
                return [check_towing(subject, towing, operation, self._void_for_tug) for subject in self._subjects]
            case Escort() if towing:
                return [check_escort(subject, towing, operation, self._void_for_tug) for subject in self._subjects]
            case Lifting() if self._subjects:
                terms = terms_of(operation)
                void = self._void_for_lift(self._verdict_before(operation), terms)
                return check_lift(self._lift_limits(terms), operation, void)
        return ()

    def _verdict_before(self, lift: Lifting) -> Verdict:
        return self._as_loaded.verdict(self.is_counter_ballasted(lift), load_decides=lift.method == "standard")

    @cached_property
    def _void_for_tug(self) -> Finding | None:
        return void_by(self._as_loaded.verdict(), self._ship.lacks_flooding)

    def _void_for_wire(self, verdict: Verdict) -> Finding | None:
        lacking = (lacks for rig in self._rigs for lacks in (rig.subject.lacks_deck_edge, rig.lacks_approval))
        return void_by(verdict, self._ship.lacks_flooding, *lacking, *(rig.lacks_approved_trim for rig in self._rigs))

    def _void_for_lift(self, verdict: Verdict, terms: Terms) -> Finding | None:
        subject = self._subjects[0]
        wind = subject.lacks_windage if terms.method == "limited" else None
        return void_by(verdict, terms.lacks, subject.lacks_openings, subject.lacks_deck_points, wind)


def _standing(subject: Subject, found: OperationResult) -> tuple[bool, bool, float, int, float]:
    """The least is shown."""
    criteria = found.assessment.criteria
    limit = found.usage.limit if found.usage else math.inf
    reserve = round(min(each.reserve for each in criteria), 9)
    return not found.reason, subject.manifest.is_cross_check, limit, outcome_of(criteria).rank, reserve
