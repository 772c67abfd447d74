"""Ship + condition → floating state → criteria → result."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from loadingcomputer.model.attitude import attitude_warnings
from loadingcomputer.model.buoyancy import GREATEST_HEEL, FoundersError, Waterline
from loadingcomputer.model.cases import UPRIGHT, Case, worst_over
from loadingcomputer.model.condition import Condition, Observed
from loadingcomputer.model.criteria import Criterion, Findings, Outcome, Unit, verdict_of
from loadingcomputer.model.fields import Side
from loadingcomputer.model.fit import check_operation_fits
from loadingcomputer.model.loading import Loading, total_moment
from loadingcomputer.model.manifest import Manifest, manifests_of
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.operations import AnchorHandling, Escort, Lifting, Operation, Towing
from loadingcomputer.model.result import FAILS_AS_OBSERVED, TRIM_WARNINGS, Result
from loadingcomputer.model.rules import strength
from loadingcomputer.model.rules.anchor_handling.diagram import Diagram, TensionTable
from loadingcomputer.model.rules.anchor_handling.limits import Limit, WireLimits
from loadingcomputer.model.rules.anchor_handling.operation import check_wire
from loadingcomputer.model.rules.anchor_handling.wire import Lead, Rig
from loadingcomputer.model.rules.anchor_handling.zones import ALL_STOP, ALPHAS, monitored_tension, sectors_of
from loadingcomputer.model.rules.lifting.instant import Lift
from loadingcomputer.model.rules.lifting.lift import check_lift, terms_of, void_of
from loadingcomputer.model.rules.lifting.limits import LiftLimits, LoadMap
from loadingcomputer.model.rules.operation import OperationResult
from loadingcomputer.model.rules.subject import Subject
from loadingcomputer.model.rules.towing.escort import check_escort
from loadingcomputer.model.rules.towing.tow import check_towing
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State
from loadingcomputer.model.survey import survey_of


class LoadedShip:
    """All that follows from the loading alone, worked out once for any number of operations."""

    def __init__(
        self, ship: Ship, condition: Condition, loading: Loading | None = None, like: "LoadedShip | None" = None
    ) -> None:
        """A `loading` stands in for that of the ship that this is `like`, to try her with other weights."""
        self.ship, self.condition = ship, condition
        cases = [
            Case.of(ship, each)
            for each in (like._stand_ins(loading) if like and loading else manifests_of(ship, condition))
        ]
        self.manifest, self.state, self._reason, subject, _ = worst = (
            min(cases, key=Case.standing) if cases[1:] else cases[0]
        )
        self._survey = survey_of(self.state, condition.observed)
        self._findings = worst_over(worst, cases) if cases[1:] and not self._reason else worst.findings
        self._manifests = [case.manifest for case in cases]
        self._strength = strength.as_loaded(subject) if subject else None
        # An operation may put other general criteria in their place, but never others for her strength.
        self._girder = (strength.findings_of(subject, self._strength),) if subject and self._strength else ()
        self._criteria = [criterion for found in (*self._findings, *self._girder) for criterion in found.criteria]
        self._subject = None if self._reason else subject
        gear = ship.anchor_handling
        self._wire_limits = WireLimits(Rig(self._subject, gear)) if self._subject and gear else None
        self._lift_limits = lru_cache(maxsize=4)(lambda subject, terms: LiftLimits(Lift(subject, terms)))

    def _stand_ins(self, loading: Loading) -> list[Manifest]:
        """Each case of icing keeps its difference from the one that is shown."""

        def shifted(other: Loading) -> Loading:
            own = self.manifest.loading
            moment = total_moment([(1.0, loading.moment), (1.0, other.moment), (-1.0, own.moment)])
            return loading._replace(
                displacement=loading.displacement + other.displacement - own.displacement, moment=moment
            )

        return [
            each.with_loading(loading if each is self.manifest else shifted(each.loading)) for each in self._manifests
        ]

    def result(self, condition: Condition) -> Result:
        """`condition` must be loaded like the one that this was made from."""
        check_operation_fits(self.ship, condition.operation)
        found = self._check(self._subject, condition.operation) if self._subject else None
        findings = (
            (found.findings, *(self._findings if found.general is None else found.general)) if found else self._findings
        )
        findings += self._girder + (() if self.manifest.stands_in else _distrust(self.ship))
        warnings = (
            *([found.void] if found and found.void else []),
            *(warning for each in findings for warning in each.warnings),
            *([FAILS_AS_OBSERVED] if self._fails_as_observed(condition) else []),
            *self._survey.warnings,
            *attitude_warnings(self.state, isinstance(condition.operation, Lifting)),
            *self.ship.buoyancy.doubts(self.manifest.loading),
            *_short_curves(self.state),
            *self.manifest.warnings,
            *self.ship.warnings,
        )
        reason, waterline = (found.reason, self._waterline(found)) if found else (self._reason, self.state.waterline)
        return Result(
            condition,
            self.manifest,
            self.state,
            findings,
            found,
            reason,
            warnings,
            waterline,
            self._survey,
            self._strength,
        )

    def diagram(self, operation: Operation | None) -> Diagram:
        """The permissible tensions. `operation` bears only on the sectors."""
        gear = self.ship.anchor_handling
        if not gear:
            raise RefusalError(Message("input.no_anchor_handling_gear"), "anchor_handling")
        expected, void = (
            monitored_tension(operation if isinstance(operation, AnchorHandling) else None),
            self._wire_void(),
        )
        tables = tuple(self._table(Lead(pins, side, 0.0), expected, void) for pins in gear.pins for side in Side)
        limits, leads = self._wire_limits, {pins.name: Lead(pins, Side.STARBOARD, 0.0) for pins in gear.pins}
        cases = (
            (leads[table.pins]._replace(alpha=alpha), limit.tension) for table in tables for alpha, limit in table.rows
        )
        doubts = (*self._doubts(), *limits.rig.doubts(cases)) if limits and not void else ()
        return Diagram(tables, gear.design_tension, expected, void, doubts)

    def load_map(self, operation: Operation | None, interrupted: Callable[[], bool] = lambda: False) -> LoadMap:
        """The permissible loads for the lift's crane and terms. Raises `InterruptedError` once `interrupted`."""
        if not isinstance(operation, Lifting):
            raise RefusalError(Message("input.no_lift"), "operation")
        check_operation_fits(self.ship, operation)
        if not self._subject:
            return LoadMap(terms_of(operation), (), (), (), self._reason)
        limits: LiftLimits = self._lift_limits(self._subject, terms_of(operation))
        found = limits.load_map(self._lift_void(limits.lift), interrupted)
        return replace(found, warnings=(*self._doubts(), *found.warnings))

    def _doubts(self) -> tuple[Message, ...]:
        """Those that go with any table of limits."""
        warnings = (warning for found in self._findings for warning in found.warnings)
        return (*self.ship.distrust.values(), *(warning for warning in warnings if warning.key in TRIM_WARNINGS))

    def _fails_as_observed(self, condition: Condition) -> bool:
        found, loading = self._survey.unaccounted, self.manifest.loading
        if not (found and found.matters):
            return False
        for mass, centre in found.corrections:
            loading = loading.with_weight(mass, centre)
        unread = condition.changed(observed=Observed())
        return LoadedShip(self.ship, unread, loading, self).result(unread).verdict is Outcome.FAIL

    def _check(self, subject: Subject, operation: Operation | None) -> OperationResult | None:
        match operation:
            case AnchorHandling() if self._wire_limits:
                return check_wire(self._wire_limits, operation, self._wire_void())
            case Towing() if self.ship.towing:
                return check_towing(subject, self.ship.towing, operation, self._void())
            case Escort() if self.ship.towing:
                return check_escort(subject, self.ship.towing, operation, self._void())
            case Lifting():
                limits = self._lift_limits(subject, terms_of(operation))
                return check_lift(limits, operation, self._lift_void(limits.lift))
        return None

    def _waterline(self, found: OperationResult) -> Waterline | None:
        if found.floating and found.heel is not None:
            with suppress(FoundersError):
                return self.ship.buoyancy.waterline(found.floating.loading, found.heel)
        return None

    def _table(self, lead: Lead, expected: float | None, void: Message | None) -> TensionTable:
        key, limits = (lead.pins.name, lead.side), self._wire_limits
        if not limits:
            return TensionTable(*key, (Limit(0.0, UPRIGHT),) * len(ALPHAS), ALL_STOP)
        own_limits = tuple(limits.own_limit(lead._replace(alpha=alpha)) for alpha in ALPHAS)
        return TensionTable(*key, own_limits, ALL_STOP if void else sectors_of(limits, lead, expected))

    def _void(self) -> Message | None:
        """Why the ship as loaded permits no work."""
        verdict = verdict_of(self._criteria)
        if verdict is Outcome.FAIL or self._reason:
            return self._reason or Message("void.fails")
        return None if verdict is Outcome.PASS and self.ship.buoyancy.knows_flooding else Message("void.incomplete")

    def _lift_void(self, lift: Lift) -> Message | None:
        holds = all(each.outcome is Outcome.PASS for found in self._girder for each in found.criteria)
        return void_of(lift, self._criteria, self._void()) or (None if holds else self._void())

    def _wire_void(self) -> Message | None:
        lacks = self._wire_limits.rig.lacks_approval if self._wire_limits else None
        known = None if self.ship.buoyancy.knows_deck_edge else Message("void.incomplete")
        return self._void() or known or (Message("void.not_approved", why=lacks) if lacks else None)


def result_of(ship: Ship, condition: Condition) -> Result:
    return LoadedShip(ship, condition).result(condition)


def _distrust(ship: Ship) -> tuple[Findings, ...]:
    """Her figures and limits are still given, as a master may need them; but nothing passes."""
    criteria = tuple(Criterion(id, "", Unit.RATIO, None, None, lacks=why) for id, why in ship.distrust.items())
    return (Findings(Message("rules.data"), criteria),) if criteria else ()


def _short_curves(state: State) -> Iterator[Message]:
    for heeling in state.sides.values():
        if heeling.gz.end < GREATEST_HEEL and not state.ship.buoyancy.is_tabulated:
            yield Message("warning.short_curve", side=heeling.side, heel=heeling.gz.end)
