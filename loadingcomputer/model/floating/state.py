"""The key figures of the ship as loaded, before any operation's force."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.hydrostatics.buoyancy import Floating, SideStability, Waterline
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.totals import Loading


@dataclass(frozen=True)
class FloatingState:
    """How the ship floats as loaded, at its equilibrium `heel` in degrees to starboard.

    `floating` is None for a ship that sinks; `heel` and `waterline` also for one that capsizes.
    """

    ship: Ship
    loading: Loading
    floating: Floating | None = None
    heel: float | None = None
    waterline: Waterline | None = None
    beyond_tables: bool = False

    @property
    def deadweight(self) -> float:
        return self.loading.displacement - self.ship.lightship.mass

    @property
    def gm(self) -> float | None:
        """GM fluid, in metres."""
        return self.floating.gm if self.floating else None

    @property
    def sides(self) -> Mapping[Side, SideStability]:
        return self.floating.sides if self.floating else {}

    @property
    def draft_aft(self) -> float | None:
        return self.waterline.draft_at(0.0) if self.waterline else None

    @property
    def draft_mid(self) -> float | None:
        return self.waterline.draft_at(self.ship.particulars.lpp / 2) if self.waterline else None

    @property
    def draft_fwd(self) -> float | None:
        return self.waterline.draft_at(self.ship.particulars.lpp) if self.waterline else None

    @property
    def trim(self) -> float | None:
        """The trim between the perpendiculars, in metres, positive by the stern."""
        return None if self.draft_aft is None or self.draft_fwd is None else self.draft_aft - self.draft_fwd
