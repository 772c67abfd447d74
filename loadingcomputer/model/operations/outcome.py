"""What an operation's check gives: its result, its headline and its tables of limits."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple, Self

from loadingcomputer.model.common.figures import Joined, Table, Text
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.criteria.criterion import Assessment, Outcome, outcome_of
from loadingcomputer.model.hydrostatics.buoyancy import Floating
from loadingcomputer.model.rules.ship_limits.strength import Strength

# For JSON. Its keys are public: add to them, never rename or remove. A `Message` or `Joined` in it is worded later.
Data = dict[str, Any]
PASSED = {Outcome.PASS: True, Outcome.FAIL: False, Outcome.INCOMPLETE: None}


class Zone(StrEnum):
    """Whether work may go on, in the words of the IS Code's sectors (B/3.8)."""

    OPERATIONAL = "operational"
    CAUTIONARY = "cautionary"
    STOP_WORK = "stop_work"


class LoadAndLimit(NamedTuple):
    """The load as entered and the permissible load, in tonnes, with the id of the criterion that governs.

    Under a prohibition `limit` is 0, and `calculated` is what it would be otherwise, where that was worked out.
    """

    load: float
    limit: float
    governed_by: str
    calculated: float | None


@dataclass(frozen=True, kw_only=True)
class OperationResult:
    """An operation's criteria, and how the ship floats under its force.

    `floating` and `heel` (degrees to starboard) are None where the ship is lost, and `reason` then says how.
    `prohibition` says why no limit may be used. `general` replaces the general criteria of the ship as loaded.
    """

    entered: OperationInput
    assessment: Assessment
    floating: Floating | None
    heel: float | None
    prohibition: Finding | None
    reason: Message | None = None
    strength: Strength | None = None
    general: tuple[Assessment, ...] | None = None

    @property
    def load_and_limit(self) -> LoadAndLimit | None:
        """The load and its limit, which live mode and ballast advice use; None for work with no load in tonnes."""
        return None

    @property
    def permitted(self) -> float | None:
        """The limit on whatever is entered, be it a load or a moment; 0 under a prohibition, None if there is none."""
        return self.load_and_limit.limit if self.load_and_limit else None

    @property
    def status(self) -> tuple[Text, Zone | None]:
        """The word for the headline, and the zone that colours it.

        It is empty unless a criterion fails or is incomplete, as a load within its limit does not make the condition
        pass.
        """
        groups = (self.assessment, *(self.general or ()))
        outcome = outcome_of(criterion for assessment in groups for criterion in assessment.criteria)
        zone = {Outcome.FAIL: Zone.STOP_WORK, Outcome.INCOMPLETE: Zone.CAUTIONARY}.get(outcome)
        return outcome if zone else "", zone

    def with_worst_of(self, cases: Sequence[tuple[Alternative, Self]]) -> Self:
        """Return this result with its tables and limits taken from the worst alternative, where each has its own."""
        return self


class SecondaryFigure(NamedTuple):
    """A figure under the headline, such as the limit after a slip."""

    label: Text
    value: Text
    is_worrying: bool = False


class Headline(NamedTuple):
    """An operation's limit and how much of it is in use, for the window's large figures and a report's first rows.

    `share` is the fraction of the limit in use, None with no limit. `zone` colours the `status`.
    `alternative` is the one that sets the limit.
    """

    entered: Text
    limit: Text
    governing: Text
    in_use: Text
    share: float | None
    status: Text
    zone: Zone | None
    secondary: Sequence[SecondaryFigure] = ()
    alternative: Alternative = ()


class LimitSection(NamedTuple):
    """One table of limits under its title. `key` chooses its picture, and `captions` say that in words."""

    title: Text
    table: Table | None
    captions: Sequence[Text] = ()
    key: str = ""


@dataclass(frozen=True, kw_only=True)
class LimitTables(ABC):
    """An operation's limits over its whole range, for one loading. Under a `prohibition` no work is permitted."""

    prohibition: Finding | None
    findings: tuple[Finding, ...] = ()

    @abstractmethod
    def sections(self, in_tenths: bool = False) -> Sequence[LimitSection]:
        """Return the tables to show. With `in_tenths`, limits that are printed in whole tonnes get a decimal."""

    @abstractmethod
    def plan_section(self, entered: OperationInput) -> LimitSection:
        """Return the part of the tables that fits on the one-page plan."""

    @abstractmethod
    def flat_table(self) -> Table:
        """Return all the limits, one to a row, for a spreadsheet."""

    @abstractmethod
    def data(self) -> Data:
        """Return the limits for JSON."""

    def terms(self) -> Sequence[Text]:
        """Return sentences that say what the limits are valid for and how to read them."""
        return ()


def alternative_data(alternative: Alternative) -> Data:
    """Return the JSON entry that names the governing alternative; its value is None for the condition as entered."""
    return {"alternative": Joined(alternative, ", ") if alternative else None}
