"""Inputs that are possible, but more often a slip of the hand."""

from collections.abc import Iterable, Iterator
from typing import Literal

from loadingcomputer.model.common.findings import Finding, caution, incomplete, note
from loadingcomputer.model.condition.condition import Condition, Weight
from loadingcomputer.model.loading.deck_cargo import has_footprint
from loadingcomputer.model.loading.timber_stow import is_too_light
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Content, Tank
from loadingcomputer.model.weights.totals import TankLoad

UNCONFIRMED_PLACES = ("warning.outside_ship", "warning.below_deck")
_THROUGH_DECK = 0.5  # m: more than camber, or a centre below mid-height, explains
_LIKELY_WATER = (0.99, 1.04)
_LIKELY_DENSITIES = {
    Content.BALLAST: _LIKELY_WATER,
    Content.ROLL_REDUCTION: _LIKELY_WATER,
    Content.FRESH_WATER: (0.99, 1.01),
    Content.FUEL: (0.78, 1.01),
    Content.LUBE_OIL: (0.82, 0.96),
    Content.MUD: (0.8, 2.9),
    Content.BRINE: (1.0, 2.4),
}
_KG_THAT_MATTERS = 0.1  # m, at the lightship's mass: stores and spares below deck stay under it
_LOW_IN_A_HOLD = 0.2  # of the depth
_SAME_WATER = 0.003  # t/m³
_NEAR_USUAL = 0.05  # a density within this share of the tank's own is never doubted
_LIKELY_SHARE = (0.7, 1.4)  # of the tank's own density, for any other content


def input_warnings(ship: Ship, condition: Condition, loads: Iterable[TankLoad]) -> Iterator[Finding]:
    """Findings for every entry of a condition that looks like a mistake: densities, fillings and weights."""
    if condition.made_with not in (None, ship.fingerprint):
        yield caution("warning.other_ship_data", then=condition.made_with, now=ship.fingerprint)
    for density in dict.fromkeys((condition.water_density, condition.observed.density)):
        if density and not is_likely_water(density):
            yield caution("warning.water_density", density=density)
    if (observed := condition.observed.density) and abs(observed - condition.water_density) > _SAME_WATER:
        yield note("warning.other_density", density=condition.water_density, observed=observed)
    for load in loads:
        if load.percent > 100.1:
            yield note("warning.overfilled", tank=load.tank.name, percent=load.percent)
        if load.mass and not _is_likely_density(load.density, load.tank):
            yield caution("warning.tank_density", tank=load.tank.name, density=load.density, usual=load.tank.density)
    for weight in condition.weights:
        yield from _weight_warnings(weight, ship)
    yield from _unsized_warnings(condition.weights, ship)
    yield from _correction_warnings(condition.weights, ship)


def is_likely_water(density: float) -> bool:
    """Whether a density in t/m³ is one that fresh or sea water may have."""
    return _LIKELY_WATER[0] <= density <= _LIKELY_WATER[1]


def _is_likely_density(density: float, tank: Tank) -> bool:
    if abs(density / tank.density - 1) <= _NEAR_USUAL:
        return True
    least, most = _LIKELY_DENSITIES.get(tank.content) or (share * tank.density for share in _LIKELY_SHARE)
    return least <= density <= most


def place_to_confirm(weight: Weight, ship: Ship) -> Literal["below_deck", "overside"] | None:
    """What the officer is to confirm about a weight's centre, if anything: that it is below deck, or overside."""
    if ship.is_stowage(weight.centre):
        return None
    if ship.is_outside(weight.centre):
        return "overside"
    is_below = weight.vcg < _deck_at(weight, ship)[0]
    return "below_deck" if is_below else None


def _is_deck_cargo(weight: Weight, ship: Ship) -> bool:
    """Whether a weight below deck looks like deck cargo whose VCG was measured from the deck.

    It does if it has a size, or lies deep under a cargo deck.
    """
    deck, is_for_cargo = _deck_at(weight, ship)
    is_sized = weight.height or has_footprint(weight) or weight.pipe_volume
    return bool(is_sized or (is_for_cargo and (weight.length or weight.vcg < deck / 2)))


def _unsized_warnings(weights: Iterable[Weight], ship: Ship) -> Iterator[Finding]:
    """A caution for unsized weights below deck, if KG would be far out were their VCGs measured from the deck.

    A ship may have holds for them.
    """
    has_holds = not (ship.decks or ship.rule_data.passengers)
    suspect = [
        each
        for each in weights
        if each.mass > 0
        and not each.correction
        and place_to_confirm(each, ship) == "below_deck"
        and each.placed != "below_deck"
        and not _is_deck_cargo(each, ship)
        and not (has_holds and each.vcg >= _LOW_IN_A_HOLD * ship.particulars.depth)
    ]
    if sum(each.mass * _deck_at(each, ship)[0] for each in suspect) > _KG_THAT_MATTERS * ship.lightship.mass:
        yield caution("warning.unsized_below_deck", names=tuple(each.name for each in suspect))


def _correction_warnings(weights: Iterable[Weight], ship: Ship) -> Iterator[Finding]:
    """A caution if the corrections from a draft survey are placed so that they flatter KG.

    Drafts cannot tell a height, so an extra weight belongs on deck and a missing one under the waterline.
    """
    corrections, particulars = [each for each in weights if each.correction and not each.placed], ship.particulars
    mass, moment = sum(each.mass for each in corrections), sum(each.mass * each.vcg for each in corrections)
    if (
        mass * (particulars.depth if mass > 0 else particulars.summer_draft) - moment
        > _KG_THAT_MATTERS * ship.lightship.mass
    ):
        yield caution("warning.low_correction")


def _deck_at(weight: Weight, ship: Ship) -> tuple[float, bool]:
    """The height of the lowest deck at a weight's LCG, and whether the ship's data names that as a cargo deck."""
    heights = [deck.z for deck in ship.decks if deck.area[0] <= weight.lcg <= deck.area[1]]
    return min(heights, default=ship.particulars.depth), bool(heights)


def _weight_warnings(weight: Weight, ship: Ship) -> Iterator[Finding]:
    if ship.is_stowage(weight.centre) or (weight.correction and place_to_confirm(weight, ship) != "overside"):
        return
    name, deck = weight.name, _deck_at(weight, ship)[0]
    if weight.mass < 0:
        yield caution("warning.negative_mass", name=name)
    if weight.timber and is_too_light(weight):
        yield caution("warning.light_timber", name=name)
    if (weight.length or weight.width or weight.height) and not (weight.length and weight.height):
        yield (caution if weight.vcg >= ship.particulars.depth else note)("warning.half_a_size", name=name)
    if (place := place_to_confirm(weight, ship)) == weight.placed and place:
        yield note(f"warning.confirmed_{place}", name=name)
        if weight.vcg < 0 and weight.mass * (deck - weight.vcg) > _KG_THAT_MATTERS * ship.lightship.mass:
            yield caution("warning.hanging", name=name)
        top = weight.vcg + (weight.height or 0.0) / 2
        if place == "below_deck" and _deck_at(weight, ship)[1] and top > deck + _THROUGH_DECK:
            yield caution("warning.through_deck", name=name, rise=top - deck)
    elif place == "overside":
        yield incomplete("warning.outside_ship", name=name)
    elif place:
        if _is_deck_cargo(weight, ship):
            yield incomplete("warning.below_deck", name=name, vcg=weight.vcg, deck=deck)
    elif weight.height and weight.vcg - deck < weight.height / 4:
        yield caution("warning.low_centre", name=name, height=weight.height, rise=weight.vcg - deck)
