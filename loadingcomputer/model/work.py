"""Her operations and their limits, in the worst of the cases that she is loaded in."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from loadingcomputer.model.cases import worst_assessments
from loadingcomputer.model.criteria import outcome_of
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.operations import AnchorHandling, Escort, Lifting, Operation, Towing
from loadingcomputer.model.rules.anchor_handling.diagram import Diagram, diagram_of
from loadingcomputer.model.rules.anchor_handling.limits import WireLimits
from loadingcomputer.model.rules.anchor_handling.operation import check_wire
from loadingcomputer.model.rules.anchor_handling.wire import Rig
from loadingcomputer.model.rules.anchor_handling.zones import monitored_tension
from loadingcomputer.model.rules.lifting.hanging import Terms
from loadingcomputer.model.rules.lifting.instant import Lift
from loadingcomputer.model.rules.lifting.lift import check_lift, terms_of
from loadingcomputer.model.rules.lifting.limits import LiftLimits, LoadMap
from loadingcomputer.model.rules.operation import OperationResult
from loadingcomputer.model.rules.strength import most_strained
from loadingcomputer.model.rules.subject import Subject
from loadingcomputer.model.rules.towing.escort import check_escort
from loadingcomputer.model.rules.towing.tow import check_towing
from loadingcomputer.model.rules.void import AsLoaded


class Work:
    """There is one of `subjects` for each case that she is loaded in, and none if she is lost."""

    def __init__(self, as_loaded: AsLoaded, subjects: Sequence[Subject]) -> None:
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
        ranked = sorted(zip(self._subjects, cases, strict=True), key=lambda pair: _standing(pair[1]))
        shown = ranked[0][1].with_worst_of(cases)
        (assessment,) = worst_assessments([(subject.manifest, (found.assessment,)) for subject, found in ranked])
        general = [(subject.manifest, found.general) for subject, found in ranked if found.general]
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
        expected = monitored_tension(operation)
        return diagram_of(gear, self._wire_limits, expected, self._as_loaded.void_for_wire(self._rigs))

    def load_map(self, lift: Lifting, interrupted: Callable[[], bool]) -> LoadMap:
        terms = terms_of(lift)
        if not self._subjects:
            return LoadMap(terms, (), (), (), self._as_loaded.reason)
        limits = self._lift_limits(terms)
        return limits.load_map(self._as_loaded.void_for_lift(limits.lifts[0]), interrupted)

    def _check_each(self, operation: Operation | None) -> Sequence[OperationResult]:
        loaded, towing = self._as_loaded, self._ship.towing
        match operation:
            case AnchorHandling():
                void = loaded.void_for_wire(self._rigs)
                return [check_wire(rig, self._wire_limits, operation, void) for rig in self._rigs]
            case Towing() if towing:
                return [check_towing(subject, towing, operation, loaded.void()) for subject in self._subjects]
            case Escort() if towing:
                return [check_escort(subject, towing, operation, loaded.void()) for subject in self._subjects]
            case Lifting() if self._subjects:
                limits = self._lift_limits(terms_of(operation))
                return check_lift(limits, operation, loaded.void_for_lift(limits.lifts[0]))
        return ()


def _standing(found: OperationResult) -> tuple[bool, float, int, float]:
    """The worse, the less."""
    criteria = found.assessment.criteria
    limit = found.usage.limit if found.usage else math.inf
    return not found.reason, limit, outcome_of(criteria).rank, min(each.reserve for each in criteria)
