"""Ship + condition → floating state → criteria → result."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from loadingcomputer.model.attitude import attitude_warnings
from loadingcomputer.model.buoyancy import GREATEST_HEEL, FoundersError, Waterline
from loadingcomputer.model.cases import Case, worst_over, worst_strength
from loadingcomputer.model.condition import Condition, Observed
from loadingcomputer.model.criteria import Assessment, Outcome, unknown
from loadingcomputer.model.doubts import doubts_about
from loadingcomputer.model.draft_survey import survey_of
from loadingcomputer.model.fit import check_operation_fits
from loadingcomputer.model.loading import Loading, total_moment
from loadingcomputer.model.manifest import Manifest, manifests_of
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.operations import Lifting, Operation
from loadingcomputer.model.result import FAILS_AS_OBSERVED, TRIM_WARNINGS, Result
from loadingcomputer.model.rules.anchor_handling.diagram import Diagram
from loadingcomputer.model.rules.lifting.limits import LoadMap
from loadingcomputer.model.rules.operation import OperationResult
from loadingcomputer.model.rules.void import AsLoaded
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State
from loadingcomputer.model.work import Work


class LoadedShip:
    """All that follows from the loading alone, worked out once for any number of operations."""

    def __init__(
        self, ship: Ship, condition: Condition, loading: Loading | None = None, like: "LoadedShip | None" = None
    ) -> None:
        """A `loading` stands in for that of the ship that this is `like`, to try her with other weights."""
        self.ship, self.condition = ship, condition
        self._manifests = like._stand_ins(loading) if like and loading else manifests_of(ship, condition)
        cases = [Case.of(ship, each) for each in self._manifests]
        if cases[1:]:
            cases.sort(key=Case.standing)
        self.manifest, self.state, reason, _, general = cases[0]
        if reason:
            del cases[1:]
        subjects = [case.subject for case in cases if case.subject]
        self._strength, girder = worst_strength(subjects)
        self._survey = survey_of(self.state, condition.observed)
        self._as_loaded = AsLoaded(ship, worst_over(cases) if cases[1:] else general, girder, reason)
        self._work = Work(self._as_loaded, () if reason else subjects)

    @classmethod
    def of(cls, ship: Ship, condition: Condition, last: "LoadedShip | None") -> "LoadedShip":
        """The `last` one, if only the operation has changed since."""
        return last if last and last.condition.loaded_like(condition) else cls(ship, condition)

    def _stand_ins(self, loading: Loading) -> list[Manifest]:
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

    def result(self, condition: Condition) -> Result:
        """`condition` must be loaded like the one that this was made from."""
        check_operation_fits(self.ship, condition.operation)
        found, loaded = self._work.check(condition.operation), self._as_loaded
        # An operation may put other general criteria in their place, but never others for her strength.
        general = loaded.general if not found or found.general is None else (*found.general, *loaded.unmet_curves)
        assessments = (*([found.assessment] if found else []), *general, *loaded.strength)
        assessments += () if self.manifest.stands_in else _distrust(self.ship)
        warnings = (
            *([found.void] if found and found.void else []),
            *(warning for each in assessments for warning in each.warnings),
            *([FAILS_AS_OBSERVED] if self._fails_as_observed(condition) else []),
            *self._survey.warnings,
            *attitude_warnings(self.state, isinstance(condition.operation, Lifting)),
            *self.ship.buoyancy.doubts(self.manifest.loading),
            *_short_curves(self.state),
            *self._input_doubts,
            *self.manifest.warnings,
            *self.ship.warnings,
        )
        reason, waterline = (found.reason, self._waterline(found)) if found else (loaded.reason, self.state.waterline)
        return Result(
            condition,
            self.manifest,
            self.state,
            assessments,
            found,
            reason,
            tuple(dict.fromkeys(warnings)),
            waterline,
            self._survey,
            self._strength,
        )

    def diagram(self, operation: Operation | None) -> Diagram:
        """The permissible tensions. `operation` bears only on the sectors."""
        found = self._work.diagram(operation)
        return found if found.void else replace(found, warnings=(*self._doubts(), *found.warnings))

    def load_map(self, operation: Operation | None, interrupted: Callable[[], bool] = lambda: False) -> LoadMap:
        """The permissible loads for the lift's crane and terms. Raises `InterruptedError` once `interrupted`."""
        if not isinstance(operation, Lifting):
            raise RefusalError(Message("input.no_lift"), "operation")
        check_operation_fits(self.ship, operation)
        found = self._work.load_map(operation, interrupted)
        return replace(found, warnings=(*self._doubts(), *found.warnings))

    @cached_property
    def _input_doubts(self) -> tuple[Message, ...]:
        manifest = self.manifest
        return () if manifest.stands_in else tuple(doubts_about(self.ship, self.condition, manifest.tanks))

    def _doubts(self) -> tuple[Message, ...]:
        """Those that go with any table of limits."""
        warnings = (warning for found in self._as_loaded.general for warning in found.warnings)
        trims = (warning for warning in warnings if warning.key in TRIM_WARNINGS)
        return (*self.ship.distrust.values(), *self._survey.warnings, *trims)

    def _fails_as_observed(self, condition: Condition) -> bool:
        found, loading = self._survey.unaccounted, self.manifest.loading
        if not (found and found.matters):
            return False
        for mass, centre in found.corrections:
            loading = loading.with_weight(mass, centre)
        unread = condition.changed(observed=Observed())
        return LoadedShip(self.ship, unread, loading, self).result(unread).verdict is Outcome.FAIL

    def _waterline(self, found: OperationResult) -> Waterline | None:
        if found.floating and found.heel is not None:
            with suppress(FoundersError):
                return self.ship.buoyancy.waterline(found.floating.loading, found.heel)
        return None


def result_of(ship: Ship, condition: Condition) -> Result:
    return LoadedShip(ship, condition).result(condition)


def _distrust(ship: Ship) -> tuple[Assessment, ...]:
    """Her figures and limits are still given, as a master may need them; but nothing passes."""
    criteria = tuple(unknown(id, why) for id, why in ship.distrust.items())
    return (Assessment(Message("rules.data"), criteria),) if criteria else ()


def _short_curves(state: State) -> Iterator[Message]:
    for heeling in state.sides.values():
        if heeling.gz.end < GREATEST_HEEL and not state.ship.buoyancy.is_tabulated:
            yield Message("warning.short_curve", side=heeling.side, heel=heeling.gz.end)
