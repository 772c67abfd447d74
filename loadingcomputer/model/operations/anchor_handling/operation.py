"""Anchor handling as an `Operation`: its input, headline, JSON and live gauges."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from loadingcomputer.model.as_loaded.assessments import AsLoaded, prohibition_by
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import (
    FORCE,
    Term,
    as_entered,
    limit_name,
    permissible,
    yes_or_no,
)
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.loading.refusals import check_known
from loadingcomputer.model.operations.anchor_handling.diagram import diagram_of, is_over_stuck_anchor
from loadingcomputer.model.operations.anchor_handling.inputs import GREATEST_ALPHA, GREATEST_TENSION, AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import WireLimits
from loadingcomputer.model.operations.anchor_handling.sector_check import CAUTIONARY, DESIGN_AT_FIVE, SECTOR
from loadingcomputer.model.operations.anchor_handling.sectors import monitored_tension
from loadingcomputer.model.operations.anchor_handling.tension_tables import TensionDiagram, tension_data
from loadingcomputer.model.operations.anchor_handling.wire import WireCase
from loadingcomputer.model.operations.anchor_handling.wire_check import OVER_THE_LIMIT, WireResult, check_wire
from loadingcomputer.model.operations.interface import Checker, LiveChoice, Operation
from loadingcomputer.model.operations.outcome import Data, Headline, SecondaryFigure
from loadingcomputer.model.ship.channels import OF_THE_WIRE, Key, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict

_TENSION, _ANGLE = (Quantity.TENSION, ""), (Quantity.WIRE_ANGLE, "")
_SPANS = {_TENSION: (0.0, GREATEST_TENSION), _ANGLE: (-GREATEST_ALPHA, GREATEST_ALPHA)}
_PAST_THE_BORDER = 0.02  # of the tension that the sectors are drawn for


class WireChecker(Checker[AnchorHandling]):
    """Checks any wire on one loading. It keeps the curves from which the permissible tension is estimated."""

    def __init__(self, as_loaded: AsLoaded) -> None:
        super().__init__(as_loaded)
        if not (gear := as_loaded.ship.anchor_handling):
            raise RefusalError(Message("input.no_anchor_handling_gear"), "anchor_handling")
        self._gear, self._limits = gear, WireLimits([WireCase(each, gear) for each in as_loaded.loaded_cases])

    def check(self, entered: AnchorHandling) -> Sequence[WireResult]:
        return check_wire(self._limits, entered, self._prohibition)

    def limit_tables(self, entered: AnchorHandling | None, interrupted: Callable[[], bool]) -> TensionDiagram:
        """Return the permissible tensions and their sectors. The wire as `entered` affects only the sectors."""
        diagram = diagram_of(self._gear, self._limits, entered, self._prohibition)
        return replace(diagram, findings=(*self._verdict.at(Severity.CAUTION), *diagram.findings))

    @cached_property
    def _verdict(self) -> Verdict:
        return self.as_loaded.verdict()

    @cached_property
    def _prohibition(self) -> Finding | None:
        cases = self._limits.wire_cases
        lacking = (lacks for each in cases for lacks in (each.loaded_case.lacks_deck_edge, each.lacks_approval))
        trims = (each.lacks_approved_trim for each in cases)
        return prohibition_by(self._verdict, self.as_loaded.ship.lacks_flooding, *lacking, *trims)


class AnchorHandlingOperation(Operation[AnchorHandling, WireResult]):
    """Anchor handling: a wire over the stern, whose limit is a permissible tension."""

    kind, input_type, checker_type = "anchor_handling", AnchorHandling, WireChecker
    has_quick_limit = True
    stop_work_criterion, cautionary_finding = SECTOR, CAUTIONARY
    over_limit_criterion, exact_criteria = OVER_THE_LIMIT, (DESIGN_AT_FIVE,)

    def first_input(self, ship: Ship) -> AnchorHandling | None:
        if not (gear := ship.anchor_handling):
            return None
        return AnchorHandling(kind="anchor_handling", pins=gear.pins[0].name, side=Side.STARBOARD, alpha=5, tension=0)

    def check_fit(self, ship: Ship, entered: AnchorHandling) -> None:
        check_known(entered.pins, _pins_of(ship), "input.unknown_pins", "operation.pins")

    def terms(self, entered: AnchorHandling) -> Iterator[Term]:
        yield Message("term.side"), entered.side
        yield Message("term.pins"), entered.pins
        yield Message("term.alpha"), as_entered(entered.alpha, "°")
        yield Message("term.tension"), as_entered(entered.tension, FORCE)
        yield Message("term.beta"), Message("term.by_rule") if entered.beta is None else as_entered(entered.beta, "°")
        yield Message("term.stuck_anchor"), yes_or_no(entered.stuck_anchor)
        expected = entered.expected_tension if entered.tension_monitoring else None
        yield Message("term.monitored"), Message("term.up_to", tension=expected) if expected else yes_or_no(False)

    def pull_side(self, entered: AnchorHandling) -> Side:
        return entered.side

    def tables_key(self, entered: AnchorHandling | None) -> Hashable:
        return monitored_tension(entered), is_over_stuck_anchor(entered)

    def headline(self, result: WireResult) -> Headline:
        tension, limit = result.entered.tension, result.limit
        others = [(Message("report.slip", to=slip.to), slip.limit.tension) for slip in result.slips]
        if result.entered.beta is not None:
            others.insert(0, (Message("report.rule_beta"), result.rule_limit.tension))
        return Headline(
            Message("report.wire_as_entered", **dict(result.entered)),
            permissible(limit.tension, 0, FORCE),
            Message("report.limited_by", what=limit_name(limit.governed_by)),
            as_entered(tension, FORCE),
            result.share_in_use,
            result.zone,
            result.zone,
            [SecondaryFigure(label, permissible(other, 0, FORCE), tension > other) for label, other in others],
            limit.alternative,
        )

    def data(self, result: WireResult) -> Data:
        checked = result.checked
        return {
            **result.entered.model_dump(mode="json", include={"kind", "pins", "side", "alpha", "tension"}),
            "y": checked.wire.y,
            "h": checked.wire.h,
            "beta": checked.pull.beta,
            "vertical_load": checked.pull.vertical_load,
            "heeling_moment": checked.pull.moment,
            "displacement": checked.displacement,
            **tension_data(result.limit),
            "permissible_tension_at_rule_beta": result.rule_limit.tension,
            "share_in_use": result.share_in_use,
            "zone": result.zone.value,
            "slips": [{"to": slip.to, **tension_data(slip.limit)} for slip in result.slips],
        }

    def further_margins(self, ship: Ship, result: WireResult) -> Mapping[str, float]:
        """Return the wire's margin from a stop-work sector, as the sector criterion itself moves only by steps."""
        assert ship.anchor_handling
        drawn_for = monitored_tension(result.entered) or ship.anchor_handling.winch_pull
        return {"sector": result.rule_limit.tension / drawn_for - 1 - _PAST_THE_BORDER}

    def gauge_span(self, ship: Ship, key: Key) -> tuple[float, float] | None:
        return _SPANS.get(key)

    def depends_on(self, entered: AnchorHandling, key: Key) -> bool:
        return key[0] in OF_THE_WIRE

    def gauged_inputs(self, entered: AnchorHandling) -> Mapping[Key, float]:
        return {_TENSION: entered.tension, _ANGLE: entered.side.sign * entered.alpha}

    def with_readings(self, entered: AnchorHandling, readings: Mapping[Key, float]) -> AnchorHandling:
        """Return the input with the gauged tension and angle. An observed β held at one time only, so it is dropped."""
        angle = readings[_ANGLE]
        side = Side.of(angle) if angle else entered.side  # dead astern, the wire is still checked at 5° to one side
        return entered.changed(tension=readings[_TENSION], alpha=abs(angle), side=side, beta=None)

    def live_choice(self, ship: Ship) -> LiveChoice:
        options = {name: Message("term.named_pins", name=name) for name in _pins_of(ship)}
        return LiveChoice("pins", Message("term.pins"), options, "live.pins")


def _pins_of(ship: Ship) -> list[str]:
    return [pins.name for pins in ship.anchor_handling.pins] if ship.anchor_handling else []
