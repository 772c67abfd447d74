"""What an evaluation gives."""

from dataclasses import dataclass

from loadingcomputer.model.buoyancy import Heeling, Waterline
from loadingcomputer.model.condition import Condition
from loadingcomputer.model.criteria import Assessment, Criterion, Outcome, outcome_of
from loadingcomputer.model.draft_survey import Survey
from loadingcomputer.model.manifest import Manifest
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.anchor_handling.operation import WireResult
from loadingcomputer.model.rules.anchor_handling.zones import Zone
from loadingcomputer.model.rules.operation import OperationResult
from loadingcomputer.model.rules.strength import Strength
from loadingcomputer.model.state import State

TRIM_WARNINGS = ("warning.outside_trims", "warning.under_load")
_COVERED_TRIM = 0.005  # of her length, as SOLAS lets one trim's table stand for
FAILS_AS_OBSERVED = Message("warning.fails_as_observed")


@dataclass(frozen=True)
class Result:
    """`reason` is set where she sinks, capsizes or floods. `waterline` is hers under the operation's force, if any."""

    condition: Condition
    manifest: Manifest
    state: State
    assessments: tuple[Assessment, ...]
    operation: OperationResult | None
    reason: Message | None
    warnings: tuple[Message, ...]
    waterline: Waterline | None
    survey: Survey
    strength: Strength | None = None

    @property
    def strengths(self) -> list[Strength]:
        """As loaded, and then under the operation's load."""
        return [each for each in (self.strength, self.operation.strength if self.operation else None) if each]

    @property
    def criteria(self) -> list[Criterion]:
        return [criterion for each in self.assessments for criterion in each.criteria]

    @property
    def verdict(self) -> Outcome:
        return outcome_of(self.criteria)

    @property
    def first_to_flood(self) -> Heeling | None:
        """Under the operation's force, if there is one."""
        floating = self.operation.floating if self.operation else self.state.floating
        sides = [heeling for heeling in floating.sides.values() if heeling.flooding] if floating else []
        heel = (self.operation.heel if self.operation else self.state.heel) or 0.0
        return min(sides, key=lambda each: (round(each.limit, 2), -heel * each.side.sign), default=None)

    @property
    def caution(self) -> Zone | None:
        """The wire's sector, if that is not an operational one. It can be so with every criterion met."""
        wire = self.operation
        return wire.zone if isinstance(wire, WireResult) and wire.zone is not Zone.OPERATIONAL else None

    @property
    def standing(self) -> Outcome:
        """For its colour: a pass with a caution or a doubt is not shown as a plain one."""
        return (
            Outcome.INCOMPLETE
            if self.verdict is Outcome.PASS and (self.caution or self.is_doubted or self.is_beyond_trims)
            else self.verdict
        )

    @property
    def is_beyond_trims(self) -> bool:
        """By so much that her tables may flatter her."""
        far = _COVERED_TRIM * self.state.ship.particulars.lpp
        return any(each.values["by"] > far for each in self.warnings if each.key in TRIM_WARNINGS)

    @property
    def is_doubted(self) -> bool:
        """The observed drafts say that she is not loaded as entered."""
        return bool(self.survey.warnings)
