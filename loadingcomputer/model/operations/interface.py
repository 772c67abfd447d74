"""What every operation gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.hydrostatics.buoyancy import Floating
from loadingcomputer.model.rules.ship_limits.strength import Strength


class LoadAndLimit(NamedTuple):
    """The load as entered and the most that is permitted, which is nothing where the limits are void."""

    load: float
    limit: float
    governed_by: str


@dataclass(frozen=True, kw_only=True)
class OperationResult:
    """`floating` and `heel` (to starboard) are hers under the operation's force, and None where that loses her.

    `prohibition` says why no limit may be used. `general` replaces the general criteria of the ship as loaded.
    """

    assessment: Assessment
    floating: Floating | None
    heel: float | None
    prohibition: Finding | None
    reason: Message | None = None
    strength: Strength | None = None
    general: tuple[Assessment, ...] | None = None

    @property
    def usage(self) -> LoadAndLimit | None:
        """None for work that has no load to enter."""
        return None

    def with_worst_of(self, cases: Sequence[tuple[Alternative, Self]]) -> Self:
        """With its tables and limits from the worst of the cases that she is loaded in, where those have their own."""
        return self
