"""What every operation gives."""

from dataclasses import dataclass

from loadingcomputer.model.buoyancy import Floating
from loadingcomputer.model.criteria import Findings
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.strength import Strength


@dataclass(frozen=True, kw_only=True)
class OperationResult:
    """`floating` and `heel` (to starboard) are hers under the operation's force, and None where that loses her.

    `void` says why no limit may be used. `general` replaces the general criteria of the ship as loaded.
    """

    findings: Findings
    floating: Floating | None
    heel: float | None
    void: Message | None
    reason: Message | None = None
    strength: Strength | None = None
    general: tuple[Findings, ...] | None = None
