"""The ship with a load on the hook."""

from dataclasses import dataclass
from typing import NamedTuple

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import CriterionPlot, Mark
from loadingcomputer.model.hydrostatics.buoyancy import Floating, SideStability, Waterline
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.ship.gear import Crane, LiftingPoint

ON_CENTRELINE = 1e-6  # m, or degrees of heel


class Hook(NamedTuple):
    """Where the hook is: `outreach` in metres from the crane's pivot, and `slew` in degrees from ahead to starboard."""

    outreach: float
    slew: float


class LiftTerms(NamedTuple):
    """All that a lift's limits depend on, besides the loading and where the hook is."""

    crane: str
    waters: str
    method: str
    wave_height: float | None
    wind_speed: float | None
    load_area: float | None

    @property
    def lacks(self) -> Message | None:
        """A message naming an input that the method needs and does not have; otherwise None."""
        if self.method == "standard" and self.exposed and self.wave_height is None:
            return Message("lacks.wave_height")
        if self.method == "limited" and None in (self.wind_speed, self.load_area):
            return Message("lacks.wind" if self.wind_speed is None else "lacks.load_area")
        return None

    @property
    def exposed(self) -> bool:
        return self.waters == "exposed"


@dataclass(frozen=True, eq=False)
class SuspendedLoad:
    """The ship at rest with a load (t) on the hook, at `heel` degrees to starboard.

    `loaded_case` has the boom out and the load at its head, so its curves are net of load and counter-ballast.
    """

    loaded_case: LoadedCase
    gear: Crane | LiftingPoint
    terms: LiftTerms
    load: float
    head: Vector
    place: Message
    heel: float
    waterline: Waterline

    @property
    def floating(self) -> Floating:
        return self.loaded_case.floating

    @property
    def hook_side(self) -> Side:
        """The side that the hook is on; with the hook on the centreline, the side that the ship heels to."""
        across = self.head[1] if abs(self.head[1]) > ON_CENTRELINE else self.heel
        return Side.of(across)

    @property
    def far_side_counts(self) -> bool:
        """Whether the other side is checked too: the ship lists away from the hook, or that is on the centreline."""
        return self.heel * self.hook_side.sign < 0 or abs(self.head[1]) <= ON_CENTRELINE

    def towards(self, side: Side) -> tuple[SideStability, float, CriterionPlot]:
        """Return the stability to one side, the heel towards that side, and a plot of the two."""
        heeling, heel = self.floating.sides[side], self.heel * side.sign
        caption = Message("figure.with_load", load=self.load, place=self.place, side=side)
        return heeling, heel, CriterionPlot(heeling, caption, marks=(Mark(Message("figure.heel"), heel),))
