"""Ship + condition → floating state → criteria → verdict."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from loadingcomputer.model.as_loaded.as_observed import as_observed
from loadingcomputer.model.as_loaded.assessments import AsLoaded
from loadingcomputer.model.as_loaded.checked_case import CheckedCase
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import Lifting, Operation
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.floating.draft_survey import survey_of
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError, Waterline
from loadingcomputer.model.loading import deck_cargo
from loadingcomputer.model.loading.alternatives import manifests_of
from loadingcomputer.model.loading.input_warnings import input_warnings
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.loading.refusals import check_operation_fits
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram
from loadingcomputer.model.operations.checks import OperationChecks
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.permissible_load import LoadMap
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict
from loadingcomputer.model.weights.totals import Loading, total_moment


class LoadedShip:
    """All that follows from the loading alone, worked out once for any number of operations."""

    def __init__(
        self, ship: Ship, condition: Condition, loading: Loading | None = None, like: "LoadedShip | None" = None
    ) -> None:
        """A `loading` stands in for that of the ship that this is `like`, to try her with other weights."""
        self.ship, self.condition = ship, condition
        self._manifests = like._manifests_with(loading) if like and loading else manifests_of(ship, condition)
        cases = [CheckedCase.of(ship, each, condition.load_line) for each in self._manifests]
        if cases[1:]:
            cases.sort(key=CheckedCase.sort_key)
        self.manifest, self.state = cases[0].manifest, cases[0].state
        self._entered: tuple[Assessment, ...] = like._entered if like else self._check_entries()
        self._survey = survey_of(self.state, condition.observed)
        observed, doubts = as_observed(cases, self._survey, condition.observed.drafts)
        self._as_loaded = AsLoaded(cases[:1] if cases[0].reason else [*cases, *observed], (*self._entered, *doubts))
        self._work = OperationChecks(self._as_loaded)

    @classmethod
    def of(cls, ship: Ship, condition: Condition, last: "LoadedShip | None") -> "LoadedShip":
        """The `last` one, if only the operation has changed since."""
        return last if last and last.condition.loaded_like(condition) else cls(ship, condition)

    def _manifests_with(self, loading: Loading) -> list[Manifest]:
        """Each case keeps its difference from the one that is shown."""

        def shifted(other: Loading) -> Loading:
            own = self.manifest.loading
            moment = total_moment([(1.0, loading.moment), (1.0, other.moment), (-1.0, own.moment)])
            return other._replace(
                displacement=loading.displacement + other.displacement - own.displacement, moment=moment
            )

        return [
            each.with_loading(loading if each is self.manifest else shifted(each.loading)) for each in self._manifests
        ]

    def _check_entries(self) -> tuple[Assessment, ...]:
        doubts = tuple(input_warnings(self.ship, self.condition, self.manifest.tanks))
        return deck_cargo.check(self.ship, self.condition.weights), Assessment(
            Message("rules.data"), (), findings=doubts
        )

    def result(self, condition: Condition) -> Result:
        """`condition` must be loaded like the one that this was made from."""
        check_operation_fits(self.ship, condition.operation)
        found, loaded = self._work.check(condition.operation), self._as_loaded
        counter_ballasted = self._work.is_counter_ballasted(condition.operation)
        general = (
            (*found.general, *loaded.before_lift(counter_ballasted)) if found and found.general else loaded.general
        )
        assessments = (*([found.assessment] if found else []), *general, *loaded.besides_general(counter_ballasted))
        reason, waterline = (found.reason, self._waterline(found)) if found else (loaded.reason, self.state.waterline)
        verdict = Verdict.of(
            assessments,
            first=[Finding(Severity.FAIL, found.reason)] if found and found.reason else [],
            last=(
                *([found.prohibition] if found and found.prohibition else []),
                *self._survey.findings,
            ),
        )
        return Result(
            condition,
            self.manifest,
            self.state,
            tuple(each for each in assessments if each.criteria or each.working),
            found,
            reason,
            verdict,
            waterline,
            self._survey,
            loaded.strength,
        )

    def diagram(self, operation: Operation | None) -> TensionDiagram:
        """The permissible tensions. `operation` bears only on the sectors."""
        found = self._work.diagram(operation)
        return replace(found, findings=(*self._survey.findings, *found.findings))

    def load_map(self, operation: Operation | None, interrupted: Callable[[], bool] = lambda: False) -> LoadMap:
        """The permissible loads for the lift's crane and terms. Raises `InterruptedError` once `interrupted`."""
        if not isinstance(operation, Lifting):
            raise RefusalError(Message("input.no_lift"), "operation")
        check_operation_fits(self.ship, operation)
        found = self._work.load_map(operation, interrupted)
        return replace(found, findings=(*self._survey.findings, *found.findings))

    def _waterline(self, found: OperationResult) -> Waterline | None:
        if found.floating and found.heel is not None:
            with suppress(FoundersError):
                return self.ship.buoyancy.waterline(found.floating.loading, found.heel)
        return None


def result_of(ship: Ship, condition: Condition) -> Result:
    return LoadedShip(ship, condition).result(condition)
