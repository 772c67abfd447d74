"""The ship, loaded and afloat, as every rule is given it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import LoadLine, Side
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.hydrostatics.buoyancy import (
    GREATEST_HEEL,
    Floating,
    FoundersError,
    HeelRange,
    SideStability,
    Waterline,
)
from loadingcomputer.model.hydrostatics.table_trims import farthest_under_load, is_about_trim, outside_trims
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.loading.rigging import at_least_draft, light_draft_of, shares_to_add, with_rigging
from loadingcomputer.model.loading.timber_stow import is_full_stow
from loadingcomputer.model.loading.windage import Windage
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.totals import Loading

_PAST_FLOODING = 4.0  # a load seldom raises the flooding angle by more
_GREATEST_ROLL = 45.0  # the weather criterion rolls the ship to windward, flooded or not


@dataclass(frozen=True, eq=False)
class LoadedCase:
    """A ship, loaded and afloat. `hanging_area` is the side area of a load on a hook, and its height."""

    ship: Ship
    manifest: Manifest
    floating: Floating
    load_line: LoadLine
    hanging_area: tuple[float, float] = (0.0, 0.0)

    @property
    def alternative(self) -> Alternative:
        return self.manifest.alternative

    def with_shut(self, shut: frozenset[str]) -> "LoadedCase":
        """This case with just these doors and hatches shut."""
        loading = self.floating.loading
        return (
            self
            if shut == loading.shut
            else replace(self, floating=self.ship.buoyancy.afloat(loading._replace(shut=shut)))
        )

    @cached_property
    def windage(self) -> Windage | None:
        """The side view at the upright waterline, with rails and rigging and any load on the hook."""
        return self._with_allowances(self._side_view)

    def windage_at(self, draft: float) -> Windage | None:
        """The same as `windage`, but at another draft and on an even keel."""
        silhouette = self.manifest.silhouette
        return self._with_allowances(silhouette.divided_by(Waterline(0.0, 0.0, draft)) if silhouette else None)

    @cached_property
    def _side_view(self) -> Windage | None:
        silhouette = self.manifest.silhouette
        return silhouette.divided_by(self.floating.upright) if silhouette and self.draft > 0 else None

    def _with_allowances(self, wind: Windage | None) -> Windage | None:
        shares, silhouette = shares_to_add(self.ship, self.manifest.ice.factor), self.manifest.silhouette
        if wind and silhouette and shares[0]:
            displacement = self.floating.loading.displacement
            light = at_least_draft(self.ship, silhouette, self._side_view or wind, self.draft, displacement)
            wind = with_rigging(wind, light, *shares)
        return wind.with_area(*self.hanging_area) if wind else None

    @property
    def waterline_length(self) -> float:
        """The waterline's length from the side view; Lpp for a ship with none."""
        return self.windage.waterline_length if self.windage else self.ship.particulars.lpp

    @cached_property
    def light_draft(self) -> float:
        """The lightship's draft amidships."""
        return light_draft_of(self.ship, self.draft, self.floating.loading.displacement)

    @property
    def uses_timber_criteria(self) -> bool:
        """Whether the timber criteria apply: the ship names them, and carries a full stow."""
        return "is2008.timber" in self.ship.rules and is_full_stow(self.ship, self.manifest.weights)

    def floated_up_to_downflooding(
        self, loading: Loading, towards: Side | None = None, rough: bool = False
    ) -> Floating:
        """The ship afloat under a loading like this one, with its GZ curve solved only as far as it counts.

        That is just past the downflooding angle, `towards` one side or else on both.
        """
        side, least = towards or Side.STARBOARD, 0.0 if towards else _GREATEST_ROLL
        near, far = (max(self.floating.sides[each].limit + _PAST_FLOODING, least) for each in (side, side.other))
        reach = HeelRange(side, near, far, not towards, rough)
        floating = self.ship.buoyancy.afloat(loading, reach)
        if any(
            0 < stability.gz.end < GREATEST_HEEL and not stability.flooding for stability in floating.sides.values()
        ):
            return self.ship.buoyancy.afloat(loading, reach._replace(heel=GREATEST_HEEL, far_heel=GREATEST_HEEL))
        return floating

    def worst_range_warnings(self, loadings: Iterable[Loading], with_limit_curves: bool = False) -> tuple[Finding, ...]:
        """The finding for whichever of an operation's `loadings` is trimmed farthest beyond the ship's tables."""
        buoyancy, curves = self.ship.buoyancy, self.ship.limit_curves if with_limit_curves else {}
        findings: list[Finding] = []
        for loading in loadings if buoyancy.is_tabulated or curves else ():
            findings += (each for each in buoyancy.range_warnings(loading) if is_about_trim(each))
            with suppress(FoundersError):
                if curves:
                    aft, forward = buoyancy.waterline(loading, 0.0).drafts(self.ship.particulars.lpp)
                    findings += self.beyond_limit_curves(aft - forward)
        return farthest_under_load(findings)

    def beyond_limit_curves(self, trim: float) -> tuple[Finding, ...]:
        """A finding if this trim lies outside those of the ship's limit curves."""
        curves, lpp = self.ship.limit_curves, self.ship.particulars.lpp
        return outside_trims(trim, {name: curve.beyond(trim) for name, curve in curves.items()}, lpp)

    def table_key(self, name: str) -> float:
        """The value to enter a table with, for one by "draft" or by "displacement" in sea water."""
        loading = self.floating.loading
        return self.draft if name == "draft" else loading.displacement * SEA_WATER / loading.water_density

    @property
    def lacks_windage(self) -> Message | None:
        """Why there is no `windage`, or None if there is."""
        ship = self.ship
        key = (
            "lacks.outside_windage"
            if ship.windage_table
            else "lacks.divided_profile"
            if ship.profile
            else "lacks.windage"
        )
        return None if self.windage else Message(key)

    @property
    def sides(self) -> list[SideStability]:
        """The stability to each side, the side of the list first."""
        return sorted(self.floating.sides.values(), key=lambda stability: stability.gz.at(0) > 0)

    @property
    def draft(self) -> float:
        """The draft amidships, with the ship upright."""
        return self.floating.upright.draft_at(self.ship.particulars.lpp / 2)

    @property
    def trim(self) -> float:
        """The trim in metres by the stern, with the ship upright."""
        aft, forward = self.floating.upright.drafts(self.ship.particulars.lpp)
        return aft - forward

    @property
    def lacks_openings(self) -> Message | None:
        """What the ship's data lacks for a downflooding angle, or None."""
        return self.ship.lacks_flooding

    @property
    def lacks_deck_points(self) -> Message | None:
        """What is lacking for the deck edge's height, which a table of its angle does not give; or None."""
        return None if len(self.ship.buoyancy.deck_edge) else Message("lacks.deck_edge")

    @property
    def lacks_deck_edge(self) -> Message | None:
        """What the ship's data lacks for a deck-edge angle, or None."""
        return None if self.ship.buoyancy.knows_deck_edge else Message("lacks.deck_edge")
