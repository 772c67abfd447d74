"""Lifting as an `Operation`: its input, limits, boom and live gauges."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from loadingcomputer.model.as_loaded.assessments import AsLoaded, prohibition_by
from loadingcomputer.model.common.figures import (
    Table,
    Term,
)
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.loading.refusals import check_known
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.operations.interface import Checker, Operation
from loadingcomputer.model.operations.lifting.inputs import GREATEST_LOAD, GREATEST_SLEW, Lifting
from loadingcomputer.model.operations.lifting.lift_check import LiftResult, check_lift, is_counter_ballast, terms_of
from loadingcomputer.model.operations.lifting.load_map import LoadMap
from loadingcomputer.model.operations.lifting.permissible_load import LiftLimits
from loadingcomputer.model.operations.lifting.position import LiftCase
from loadingcomputer.model.operations.lifting.presentation import lift_data, lift_headline, lift_terms, way_table
from loadingcomputer.model.operations.lifting.suspended_load import LiftTerms
from loadingcomputer.model.operations.outcome import Data, Headline
from loadingcomputer.model.operations.worst_result import worst_result
from loadingcomputer.model.ship.channels import OF_A_CRANE, Key, Quantity
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict

_GAUGED_KEYS = dict(zip(OF_A_CRANE, ("load", "outreach", "slew"), strict=True))
_SPANS = {Quantity.CRANE_LOAD: (0.0, GREATEST_LOAD), Quantity.SLEW: (-GREATEST_SLEW, GREATEST_SLEW)}


class LiftChecker(Checker[Lifting]):
    """Checks any lift on one loading. It keeps the limits that it has found for the last few sets of terms."""

    def __init__(self, as_loaded: AsLoaded) -> None:
        super().__init__(as_loaded)
        self._limits: Callable[[LiftTerms], LiftLimits] = lru_cache(maxsize=4)(
            lambda terms: LiftLimits([LiftCase(each, terms) for each in as_loaded.loaded_cases])
        )

    def check(self, entered: Lifting) -> Sequence[LiftResult]:
        terms = terms_of(entered)
        return check_lift(self._limits(terms), entered, self._prohibition(self._verdict_before(entered), terms))

    def limit_tables(self, entered: Lifting | None, interrupted: Callable[[], bool]) -> LoadMap:
        """Return the permissible loads for the lift's crane and terms. Raises `RefusalError` with no lift."""
        if not entered:
            raise RefusalError(Message("input.no_lift"), "operation")
        terms, verdict = terms_of(entered), self._verdict_before(entered)
        if not self.as_loaded.loaded_cases:
            return LoadMap(terms, (), (), (), prohibition=prohibition_by(verdict))
        load_map = self._limits(terms).load_map(self._prohibition(verdict, terms), interrupted)
        of_terms = () if load_map.prohibition else self._cautions_about(entered)
        return replace(load_map, findings=(*verdict.at(Severity.CAUTION), *of_terms, *load_map.findings))

    def is_counter_ballasted(self, entered: Lifting) -> bool:
        return bool(self.as_loaded.loaded_cases) and is_counter_ballast(self._limits(terms_of(entered)).lifts, entered)

    def _cautions_about(self, entered: Lifting) -> list[Finding]:
        """The cautions about the lift's terms, which any load brings out."""
        any_load = entered.changed(load=entered.load or 1.0, pick_up=None, set_down=None)
        findings = worst_result(self.as_loaded.loaded_cases, self.check(any_load)).assessment.findings
        return [each for each in findings if each.severity is Severity.CAUTION]

    def _verdict_before(self, entered: Lifting) -> Verdict:
        """Return the verdict on the ship as loaded, before the load comes on."""
        return self.as_loaded.verdict(self.is_counter_ballasted(entered), load_decides=entered.method == "standard")

    def _prohibition(self, verdict: Verdict, terms: LiftTerms) -> Finding | None:
        shown = self.as_loaded.loaded_cases[0]
        wind = shown.lacks_windage if terms.method == "limited" else None
        return prohibition_by(verdict, terms.lacks, shown.lacks_openings, shown.lacks_deck_points, wind)


class LiftingOperation(Operation[Lifting, LiftResult]):
    """Lifting: a load on a crane or a lifting point, whose limit is a permissible load."""

    kind, input_type, checker_type = "lifting", Lifting, LiftChecker
    load_unit, takes_counter_ballast, tables_on_the_plan = "t", True, False

    def first_input(self, ship: Ship) -> Lifting | None:
        if not ship.lifting_gear:
            return None
        name = next(iter(ship.lifting_gear))
        outreach, slew = first_hook_place(ship, name)
        return Lifting(
            kind="lifting", crane=name, load=0, outreach=outreach, slew=slew, waters="exposed", method="standard"
        )

    def check_fit(self, ship: Ship, entered: Lifting) -> None:
        check_known(entered.crane, ship.lifting_gear, "input.unknown_crane", "operation.crane")
        if isinstance(crane := ship.lifting_gear[entered.crane], Crane):
            _check_reach(crane, entered)

    def terms(self, entered: Lifting) -> Iterator[Term]:
        return lift_terms(entered)

    def tables_key(self, entered: Lifting | None) -> Hashable:
        return terms_of(entered) if entered else None

    def headline(self, result: LiftResult) -> Headline:
        return lift_headline(result)

    def data(self, result: LiftResult) -> Data:
        return lift_data(result)

    def tables(self, result: LiftResult) -> Sequence[Table]:
        return [way_table(result, worst)] if (worst := result.worst) else []

    def boom(self, ship: Ship, result: LiftResult) -> Sequence[Vector]:
        gear = ship.lifting_gear[result.entered.crane]
        return gear.pivot if isinstance(gear, Crane) else result.head, result.head

    def gauge_span(self, ship: Ship, key: Key) -> tuple[float, float] | None:
        crane = ship.lifting_gear.get(key[1])
        is_outreach = key[0] is Quantity.OUTREACH
        return (0.0, crane.boom_length) if is_outreach and isinstance(crane, Crane) else _SPANS.get(key[0])

    def depends_on(self, entered: Lifting, key: Key) -> bool:
        return key[0] in OF_A_CRANE and key[1] == entered.crane

    def gauged_inputs(self, entered: Lifting) -> Mapping[Key, float]:
        values = {(quantity, entered.crane): getattr(entered, name) for quantity, name in _GAUGED_KEYS.items()}
        return {key: value for key, value in values.items() if value is not None}

    def with_readings(self, entered: Lifting, readings: Mapping[Key, float]) -> Lifting:
        """Return the lift with the gauged load, outreach and slew. Pick-up and set-down are a plan, so are dropped."""
        now = {name: readings.get((quantity, entered.crane)) for quantity, name in _GAUGED_KEYS.items()}
        return entered.changed(**now, pick_up=None, set_down=None)

    def without_load(self, ship: Ship, entered: Lifting) -> Lifting | None:
        return entered.changed(load=0.0) if isinstance(ship.lifting_gear.get(entered.crane), Crane) else None


def first_hook_place(ship: Ship, name: str) -> tuple[float | None, float | None]:
    """The outreach and slew at which a crane starts: close in, to starboard. A fixed lifting point has neither."""
    gear = ship.lifting_gear[name]
    return (gear.load_chart[0][0], 90.0) if isinstance(gear, Crane) else (None, None)


def _check_reach(crane: Crane, lift: Lifting) -> None:
    """Raises `RefusalError` for a crane lift with no outreach or slew, or with a place beyond the boom's reach."""
    for key in ("outreach", "slew"):
        if getattr(lift, key) is None:
            raise RefusalError(Message("input.missing"), f"operation.{key}")
    for place, hook in (
        ("operation", lift),
        ("operation.pick_up", lift.pick_up),
        ("operation.set_down", lift.set_down),
    ):
        if hook and hook.outreach and hook.outreach > crane.boom_length:
            cause = Message("input.beyond_boom", outreach=hook.outreach, boom=crane.boom_length)
            raise RefusalError(cause, f"{place}.outreach")
