"""All that live mode shows at one instant. It is plain data, so that a replay shows just what was seen."""

from typing import NamedTuple

from loadingcomputer.live.alarms import Alarm
from loadingcomputer.live.inputs import Input
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.ship.channels import LOADS, Quantity

CHART_S = 300.0
Point = tuple[float, float | None, float | None]


class Figures(NamedTuple):
    """The ship's displacement (t), GM fluid, drafts (m) and heel (degrees to starboard) under the operation's load."""

    displacement: float | None = None
    gm: float | None = None
    draft_aft: float | None = None
    draft_fwd: float | None = None
    heel: float | None = None


class Frame(NamedTuple):
    """All that live mode shows at one instant: the inputs, the verdict, the load and its limit, and the alarms.

    Times are by one monotonic clock, but `clock` is UTC as a timestamp. `base` is the condition that supplies what the
    gauges do not, and was taken at `based_at`.
    """

    at: float
    clock: float
    base: Condition
    based_at: float
    inputs: tuple[Input, ...]
    banner_outcome: Outcome
    verdict: str
    load: float | None = None
    limit: float | None = None
    governed_by: str = ""
    figures: Figures = Figures()
    alarms: tuple[Alarm, ...] = ()
    # For `monitor --json`. A trace does not keep them.
    outcome: Outcome = Outcome.INCOMPLETE
    cautions: tuple[str, ...] = ()

    @property
    def share(self) -> float | None:
        """The load as a fraction of its limit; None where either is missing or the limit is 0."""
        return self.load / self.limit if self.load is not None and self.limit else None

    @property
    def is_blind(self) -> bool:
        """Whether the figures rest on a gauge whose value is not known."""
        return any(each.is_unknown for each in self.inputs if each.quantity not in (Quantity.DRAFT, Quantity.HEEL))

    @property
    def point(self) -> Point:
        """The time, load and limit for the chart. A figure that is not known is None, and leaves a gap."""
        loads = (each for each in self.inputs if each.quantity in LOADS and not each.is_over_the_top(self.at))
        load = None if any(each.is_unknown for each in loads) else self.load
        return self.at, load, None if self.is_blind else self.limit

    @property
    def unacknowledged(self) -> list[Alarm]:
        return [alarm for alarm in self.alarms if not alarm.acknowledged]
