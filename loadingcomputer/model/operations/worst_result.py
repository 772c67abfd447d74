"""Her operations and their limits, in the worst of the cases that she is loaded in."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from loadingcomputer.model.as_loaded.assessments import AsLoaded, prohibition_by
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import AnchorHandling, Escort, Lifting, Operation, Towing
from loadingcomputer.model.criteria.criterion import outcome_of
from loadingcomputer.model.criteria.worst_case import worst_assessments
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram, diagram_of
from loadingcomputer.model.operations.anchor_handling.permissible_tension import WireLimits
from loadingcomputer.model.operations.anchor_handling.wire import WireCase
from loadingcomputer.model.operations.anchor_handling.wire_check import check_wire
from loadingcomputer.model.operations.escort.escort_check import check_escort
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.lift_check import check_lift, is_counter_ballast, terms_of
from loadingcomputer.model.operations.lifting.permissible_load import LiftLimits, LoadMap
from loadingcomputer.model.operations.lifting.position import LiftCase
from loadingcomputer.model.operations.lifting.suspended_load import LiftTerms
from loadingcomputer.model.operations.towing.tow_check import check_towing
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.ship_limits.strength import most_strained
from loadingcomputer.model.verdict import Verdict


class OperationChecks:
    def __init__(self, as_loaded: AsLoaded) -> None:
        loaded_cases = as_loaded.loaded_cases
        self._ship, self._as_loaded, self._loaded_cases = as_loaded.ship, as_loaded, loaded_cases
        gear = self._ship.anchor_handling
        self._wire_cases = [WireCase(loaded_case, gear) for loaded_case in loaded_cases] if gear else []
        self._wire_limits = WireLimits(self._wire_cases)
        self._lift_limits: Callable[[LiftTerms], LiftLimits] = lru_cache(maxsize=4)(
            lambda terms: LiftLimits([LiftCase(loaded_case, terms) for loaded_case in loaded_cases])
        )

    def check(self, operation: Operation | None) -> OperationResult | None:
        """The worst case is shown, with each criterion, limit and table row from the case that is worst for it."""
        cases = self._check_each(operation)
        if len(cases) <= 1:
            return cases[0] if cases else None
        ranked = sorted(zip(self._loaded_cases, cases, strict=True), key=lambda pair: _sort_key(*pair))
        shown = ranked[0][1].with_worst_of([(loaded_case.alternative, found) for loaded_case, found in ranked])
        (assessment,) = worst_assessments(
            (loaded_case.alternative, [found.assessment]) for loaded_case, found in ranked
        )
        general = [(loaded_case.alternative, found.general) for loaded_case, found in ranked if found.general]
        return replace(
            shown,
            assessment=assessment,
            general=worst_assessments(general) if shown.general else shown.general,
            strength=shown.strength and most_strained(found.strength for found in cases),
        )

    def diagram(self, operation: Operation | None) -> TensionDiagram:
        """The permissible tensions. `operation` bears only on the sectors."""
        if not (gear := self._ship.anchor_handling):
            raise RefusalError(Message("input.no_anchor_handling_gear"), "anchor_handling")
        verdict = self._as_loaded.verdict()
        found = diagram_of(gear, self._wire_limits, operation, self._wire_prohibition(verdict))
        return replace(found, findings=(*verdict.at(Severity.CAUTION), *found.findings))

    def load_map(self, lift: Lifting, interrupted: Callable[[], bool]) -> LoadMap:
        terms, verdict = terms_of(lift), self._verdict_before(lift)
        if not self._loaded_cases:
            return LoadMap(terms, (), (), (), prohibition_by(verdict))
        found = self._lift_limits(terms).load_map(self._lift_prohibition(verdict, terms), interrupted)
        # Any load brings out the cautions about the lift's terms.
        own = (
            None if found.prohibition else self.check(lift.changed(load=lift.load or 1.0, pick_up=None, set_down=None))
        )
        of_lift = (each for each in own.assessment.findings if each.severity is Severity.CAUTION) if own else ()
        return replace(found, findings=(*verdict.at(Severity.CAUTION), *of_lift, *found.findings))

    def is_counter_ballasted(self, operation: Operation | None) -> bool:
        if not (isinstance(operation, Lifting) and self._loaded_cases):
            return False
        return is_counter_ballast(self._lift_limits(terms_of(operation)).lifts, operation)

    def _check_each(self, operation: Operation | None) -> Sequence[OperationResult]:
        towing = self._ship.towing
        match operation:
            case AnchorHandling() if self._wire_cases:
                return check_wire(self._wire_limits, operation, self._wire_prohibition(self._as_loaded.verdict()))
            case Towing() if towing:
                return [
                    check_towing(loaded_case, towing, operation, self._tug_prohibition)
                    for loaded_case in self._loaded_cases
                ]
            case Escort() if towing:
                return [
                    check_escort(loaded_case, towing, operation, self._tug_prohibition)
                    for loaded_case in self._loaded_cases
                ]
            case Lifting() if self._loaded_cases:
                terms = terms_of(operation)
                prohibition = self._lift_prohibition(self._verdict_before(operation), terms)
                return check_lift(self._lift_limits(terms), operation, prohibition)
        return ()

    def _verdict_before(self, lift: Lifting) -> Verdict:
        return self._as_loaded.verdict(self.is_counter_ballasted(lift), load_decides=lift.method == "standard")

    @cached_property
    def _tug_prohibition(self) -> Finding | None:
        return prohibition_by(self._as_loaded.verdict(), self._ship.lacks_flooding)

    def _wire_prohibition(self, verdict: Verdict) -> Finding | None:
        lacking = (
            lacks
            for wire_case in self._wire_cases
            for lacks in (wire_case.loaded_case.lacks_deck_edge, wire_case.lacks_approval)
        )
        return prohibition_by(
            verdict,
            self._ship.lacks_flooding,
            *lacking,
            *(wire_case.lacks_approved_trim for wire_case in self._wire_cases),
        )

    def _lift_prohibition(self, verdict: Verdict, terms: LiftTerms) -> Finding | None:
        loaded_case = self._loaded_cases[0]
        wind = loaded_case.lacks_windage if terms.method == "limited" else None
        return prohibition_by(verdict, terms.lacks, loaded_case.lacks_openings, loaded_case.lacks_deck_points, wind)


def _sort_key(loaded_case: LoadedCase, found: OperationResult) -> tuple[bool, bool, float, int, float]:
    """The least is shown."""
    criteria = found.assessment.criteria
    limit = found.usage.limit if found.usage else math.inf
    reserve = round(min(each.reserve for each in criteria), 9)
    return not found.reason, loaded_case.manifest.is_cross_check, limit, outcome_of(criteria).rank, reserve
