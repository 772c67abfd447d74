"""The whole evaluation, in five steps: loading, alternatives, floating, criteria, verdict.

`LoadedShip` takes the steps that depend on the loading alone, and its `result` adds an operation and the verdict.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from loadingcomputer.model.as_loaded.as_observed import as_observed
from loadingcomputer.model.as_loaded.assessments import AsLoaded
from loadingcomputer.model.as_loaded.checked_case import CheckedCase
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.floating.draft_survey import survey_of
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError, Waterline
from loadingcomputer.model.loading import deck_cargo
from loadingcomputer.model.loading.alternatives import manifests_of
from loadingcomputer.model.loading.input_warnings import input_warnings
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.loading.refusals import check_loading_fits
from loadingcomputer.model.operations.interface import Checker
from loadingcomputer.model.operations.outcome import LimitTables, OperationResult
from loadingcomputer.model.operations.registry import OPERATIONS, check_operation_fits
from loadingcomputer.model.operations.worst_result import worst_result
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict
from loadingcomputer.model.weights.totals import Loading, total_moment


def result_of(ship: Ship, condition: Condition) -> Result:
    """The verdict on a condition, with all its figures. Raises `RefusalError` for one that the ship cannot have."""
    return LoadedShip(ship, condition).result(condition)


def check_fit(ship: Ship, condition: Condition) -> None:
    """Raises `RefusalError` for a condition that the ship cannot have. It is quick enough to run on every edit."""
    check_loading_fits(ship, condition)
    check_operation_fits(ship, condition.operation)


class LoadedShip:
    """All that follows from the loading alone, worked out once for any number of operations.

    `manifest` and `state` are those of the alternative that is shown, which is the worst.
    """

    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        manifests: Sequence[Manifest] = (),
        entry_checks: Sequence[Assessment] = (),
    ) -> None:
        """Float the ship in every alternative of its loading, and check the general criteria.

        The last two arguments are for `with_loading`, which has them already.
        """
        self.ship, self.condition = ship, condition
        # Steps 1 and 2, loading and alternatives: what is on board, in each way that the unknown can be taken.
        self._manifests = manifests or manifests_of(ship, condition)
        check_operation_fits(ship, condition.operation)
        # Step 3, floating: each alternative, with its general criteria. Observed drafts may add more alternatives.
        cases = [CheckedCase.of(ship, each, condition.load_line) for each in self._manifests]
        if cases[1:]:
            cases.sort(key=CheckedCase.sort_key)
        self.manifest, self.state = cases[0].manifest, cases[0].state
        self._survey = survey_of(self.state, condition.observed)
        observed, draft_checks = as_observed(cases, self._survey, condition.observed.drafts)
        # Step 4, criteria: each from the alternative that is worst for it.
        self._entry_checks = entry_checks or _entry_checks(ship, condition, self.manifest)
        all_cases = cases[:1] if cases[0].reason else [*cases, *observed]
        self._as_loaded = AsLoaded(all_cases, (*self._entry_checks, *draft_checks))
        self._checkers: dict[str, Checker[Any]] = {}

    def result(self, condition: Condition) -> Result:
        """The result for `condition`, which may differ from the one that this was made from only in its operation."""
        check_operation_fits(self.ship, condition.operation)
        # Step 4 again, for the operation's criteria.
        operation = self._check(condition.operation)
        assessments = self._assessments(operation)
        # Step 5, verdict.
        lost = [Finding(Severity.FAIL, operation.reason)] if operation and operation.reason else []
        prohibited = [operation.prohibition] if operation and operation.prohibition else []
        verdict = Verdict.of(assessments, first=lost, last=(*prohibited, *self._survey.findings))
        return Result(
            condition,
            self.manifest,
            self.state,
            tuple(each for each in assessments if each.criteria or each.working),
            operation,
            operation.reason if operation else self._as_loaded.reason,
            verdict,
            self._waterline_under(operation) if operation else self.state.waterline,
            self._survey,
            self._as_loaded.strength,
        )

    def limit_tables(
        self, kind: str, entered: OperationInput | None, interrupted: Callable[[], bool] = lambda: False
    ) -> LimitTables | None:
        """The limits of one kind of operation over its whole range; None for a kind that has no such tables.

        `entered` counts only if it is of that kind. Raises `InterruptedError` once `interrupted`.
        """
        own = entered if entered and entered.kind == kind else None
        check_operation_fits(self.ship, own)
        tables = self._checker(kind).limit_tables(own, interrupted)
        return tables and replace(tables, findings=(*self._survey.findings, *tables.findings))

    def with_loading(self, condition: Condition, loading: Loading) -> "LoadedShip":
        """Return the same ship with another displacement and centre of gravity.

        Each alternative keeps its difference from the one shown.
        """

        def shifted(other: Loading) -> Loading:
            own = self.manifest.loading
            moment = total_moment([(1.0, loading.moment), (1.0, other.moment), (-1.0, own.moment)])
            displacement = loading.displacement + other.displacement - own.displacement
            return other._replace(displacement=displacement, moment=moment)

        manifests = [
            each.with_loading(loading if each is self.manifest else shifted(each.loading)) for each in self._manifests
        ]
        return LoadedShip(self.ship, condition, manifests, self._entry_checks)

    def _checker(self, kind: str) -> Checker[Any]:
        if kind not in self._checkers:
            self._checkers[kind] = OPERATIONS[kind].checker_type(self._as_loaded)
        return self._checkers[kind]

    def _check(self, entered: OperationInput | None) -> OperationResult | None:
        """Return the operation's worst result; None with no operation, or for a ship lost before its force comes on."""
        if not (entered and (loaded_cases := self._as_loaded.loaded_cases)):
            return None
        return worst_result(loaded_cases, self._checker(entered.kind).check(entered))

    def _assessments(self, operation: OperationResult | None) -> tuple[Assessment, ...]:
        """The operation's own criteria, then the general ones, then what holds whatever the operation."""
        loaded = self._as_loaded
        if not operation:
            return *loaded.general, *loaded.besides_general(False)
        counter_ballasted = self._checker(operation.entered.kind).is_counter_ballasted(operation.entered)
        general = (*operation.general, *loaded.before_lift(counter_ballasted)) if operation.general else loaded.general
        return operation.assessment, *general, *loaded.besides_general(counter_ballasted)

    def _waterline_under(self, operation: OperationResult) -> Waterline | None:
        if operation.floating and operation.heel is not None:
            with suppress(FoundersError):
                return self.ship.buoyancy.waterline(operation.floating.loading, operation.heel)
        return None


def _entry_checks(ship: Ship, condition: Condition, manifest: Manifest) -> tuple[Assessment, ...]:
    """Return the checks on the entries themselves: the deck cargo, and figures that look like typing errors."""
    warnings = tuple(input_warnings(ship, condition, manifest.tanks))
    return deck_cargo.check(ship, condition.weights), Assessment(Message("rules.data"), (), findings=warnings)


class Evaluator:
    """Evaluates one condition after another, as the window and live mode do, and redoes only what has changed."""

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._loaded: LoadedShip | None = None

    def loaded(self, condition: Condition) -> LoadedShip:
        """Return the ship under that condition's loading, reusing the last if only the operation has changed."""
        if not (self._loaded and self._loaded.condition.loaded_like(condition)):
            self._loaded = LoadedShip(self._ship, condition)
        return self._loaded

    def result(self, condition: Condition) -> Result:
        return self.loaded(condition).result(condition)
