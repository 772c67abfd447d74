"""The windage of rails and rigging: shares of the ship's side view at its least draft, and of that area's moment."""

import numpy as np

from loadingcomputer.model.hydrostatics.buoyancy import FoundersError, Waterline
from loadingcomputer.model.loading.windage import Silhouette, TabledSilhouette, Windage
from loadingcomputer.model.ship.ship import Ship

RIGGING_AREA, RIGGING_MOMENT = 0.05, 0.10
# The Register's 1.4.6.1: both are half as much again at the half norm of ice, and double at the full norm.
_ICE_FACTORS, _GROWTH = (0.0, 0.5, 1.0), (1.0, 1.5, 2.0)


def at_least_draft(
    ship: Ship, silhouette: Silhouette | TabledSilhouette, present: Windage, draft: float, displacement: float
) -> Windage:
    """The ship's side view at its least draft. `present` is that at the present `draft` and `displacement`."""
    craft = ship.rule_data.high_speed
    least = min(craft.least_draft if craft and craft.least_draft else light_draft_of(ship, draft, displacement), draft)
    if windage := silhouette.divided_by(Waterline(0.0, 0.0, least)):
        return windage
    # A table that does not go so low: the side between the two waterlines is added whole.
    return present.with_area(present.waterline_length * (draft - least), (draft + least) / 2)


def light_draft_of(ship: Ship, draft: float, displacement: float) -> float:
    """The lightship's draft amidships. The present `draft` and `displacement` give an estimate below the tables."""
    try:
        return ship.buoyancy.waterline(ship.light, 0.0).draft_at(ship.particulars.lpp / 2)
    except FoundersError:  # under the tables: as for a box, which rises furthest
        return draft * ship.lightship.mass / displacement


def shares_to_add(ship: Ship, ice_factor: float) -> tuple[float, float]:
    """The shares of windage area and of its moment to add for rails and rigging.

    They are shares of the figures in the ship's data, which may hold the ice-free allowance already.
    """
    growth = float(np.interp(ice_factor, _ICE_FACTORS, _GROWTH)) if ship.by_maritime_register else 1.0
    if ship.rigging == "add":
        return growth * RIGGING_AREA, growth * RIGGING_MOMENT
    area, moment = ((growth - 1) * share / (1 + share) for share in (RIGGING_AREA, RIGGING_MOMENT))
    return area, moment


def with_rigging(wind: Windage, light: Windage, area_share: float, moment_share: float) -> Windage:
    """`wind` plus these shares of the area and of the moment of `light`. Moments are about the baseline."""
    return wind.with_area(area_share * light.area, light.height * moment_share / area_share)
