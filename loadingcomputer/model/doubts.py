"""Inputs that are possible, but more often a slip of the hand."""

from collections.abc import Iterable, Iterator

from loadingcomputer.model.condition import Condition, Weight
from loadingcomputer.model.deck import deck_warnings
from loadingcomputer.model.loading import TankLoad
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.tank import Content, Tank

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
_SAME_WATER = 0.003  # t/m³
_NEAR_USUAL = 0.05  # a density within this share of the tank's own is never doubted
_LIKELY_SHARE = (0.7, 1.4)  # of the tank's own density, for any other content


def doubts_about(ship: Ship, condition: Condition, loads: Iterable[TankLoad]) -> Iterator[Message]:
    if condition.made_with not in (None, ship.fingerprint):
        yield Message("warning.other_ship_data", then=condition.made_with, now=ship.fingerprint)
    for density in dict.fromkeys((condition.water_density, condition.observed.density)):
        if density and not _LIKELY_WATER[0] <= density <= _LIKELY_WATER[1]:
            yield Message("warning.water_density", density=density)
    if (observed := condition.observed.density) and abs(observed - condition.water_density) > _SAME_WATER:
        yield Message("warning.other_density", density=condition.water_density, observed=observed)
    for load in loads:
        if load.percent > 100.1:
            yield Message("warning.overfilled", tank=load.tank.name, percent=load.percent)
        if load.mass and not _is_likely(load.density, load.tank):
            yield Message("warning.tank_density", tank=load.tank.name, density=load.density, usual=load.tank.density)
    for weight in condition.weights:
        yield from _about_weight(weight, ship)
    yield from deck_warnings(ship, condition.weights)


def _is_likely(density: float, tank: Tank) -> bool:
    if abs(density / tank.density - 1) <= _NEAR_USUAL:
        return True
    least, most = _LIKELY_DENSITIES.get(tank.content) or (share * tank.density for share in _LIKELY_SHARE)
    return least <= density <= most


def _about_weight(weight: Weight, ship: Ship) -> Iterator[Message]:
    main, centre = ship.particulars, weight.centre
    if weight.correction or any(place.point == centre for place in ship.stowages):
        return
    if weight.mass < 0:
        yield Message("warning.negative_mass", name=weight.name)
    if (weight.length or weight.width or weight.height) and not (weight.length and weight.height):
        yield Message("warning.half_a_size", name=weight.name)
    if weight.vcg < 0 or abs(weight.lcg / main.lpp - 0.5) > 0.65 or abs(weight.tcg) > 0.6 * main.breadth:
        yield Message("warning.outside_ship", name=weight.name)
        return
    over = [deck.z for deck in ship.decks if deck.area[0] <= weight.lcg <= deck.area[1]]
    deck = min(over, default=main.depth)
    # So deep under a cargo deck, it is more likely a VCG measured from that deck.
    if weight.vcg < deck and (weight.height or (over and (weight.length or weight.vcg < deck / 2))):
        yield Message("warning.below_deck", name=weight.name, vcg=weight.vcg, deck=deck)
    elif weight.height and weight.vcg - deck < weight.height / 4:
        yield Message("warning.low_centre", name=weight.name, height=weight.height, rise=weight.vcg - deck)
