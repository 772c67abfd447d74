"""The result of evaluating a loading condition."""

from dataclasses import dataclass
from functools import cached_property

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.criteria.criterion import Assessment, Criterion
from loadingcomputer.model.floating.draft_survey import DraftSurvey
from loadingcomputer.model.floating.hydrostatic_particulars import (
    HydrostaticParticulars,
    deadweight_to_spare,
    hydrostatic_particulars,
)
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.hydrostatics.buoyancy import SideStability, Waterline
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.operations.outcome import OperationResult
from loadingcomputer.model.rules.ship_limits.strength import Strength
from loadingcomputer.model.verdict import Verdict


@dataclass(frozen=True)
class Result:
    """The verdict on one condition, with every figure and criterion behind it.

    `state` is the ship as loaded, and `waterline` is under the operation's force, if there is one. `reason` is set
    where the ship sinks, capsizes or floods.
    """

    condition: Condition
    manifest: Manifest
    state: FloatingState
    assessments: tuple[Assessment, ...]
    operation: OperationResult | None
    reason: Message | None
    verdict: Verdict
    waterline: Waterline | None
    survey: DraftSurvey
    strength: Strength | None = None

    @cached_property
    def hydrostatics(self) -> HydrostaticParticulars:
        """The hydrostatics as loaded. No criterion needs them, so they are worked out only when asked for."""
        return hydrostatic_particulars(self.state, self.manifest)

    @cached_property
    def deadweight_to_spare(self) -> float | None:
        return deadweight_to_spare(self.state, self.condition.load_line)

    @property
    def strengths(self) -> list[Strength]:
        """The hull girder's strength as loaded, and then under the operation's load, as far as each is known."""
        return [each for each in (self.strength, self.operation.strength if self.operation else None) if each]

    @property
    def criteria(self) -> list[Criterion]:
        return [criterion for each in self.assessments for criterion in each.criteria]

    @property
    def first_to_flood(self) -> SideStability | None:
        """The side with the lesser downflooding angle, under the operation's force if any; None if neither floods."""
        floating = self.operation.floating if self.operation else self.state.floating
        sides = [heeling for heeling in floating.sides.values() if heeling.flooding] if floating else []
        heel = (self.operation.heel if self.operation else self.state.heel) or 0.0
        return min(sides, key=lambda each: (round(each.limit, 2), -heel * each.side.sign), default=None)
