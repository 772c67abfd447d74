"""Inputs that are possible, but more often a slip of the hand."""

from collections.abc import Iterable, Iterator

from loadingcomputer.model.condition import Condition, Weight
from loadingcomputer.model.deck import deck_warnings
from loadingcomputer.model.loading import TankLoad
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars, Ship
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
_NEAR_USUAL = 0.05  # a density within this share of the tank's own is never doubted
_LIKELY_SHARE = (0.7, 1.4)  # of the tank's own density, for any other content


def doubts_about(ship: Ship, condition: Condition, loads: Iterable[TankLoad]) -> Iterator[Message]:
    if condition.made_with not in (None, ship.fingerprint):
        yield Message("warning.other_ship_data", then=condition.made_with, now=ship.fingerprint)
    for density in dict.fromkeys((condition.water_density, condition.observed.density)):
        if density and not _LIKELY_WATER[0] <= density <= _LIKELY_WATER[1]:
            yield Message("warning.water_density", density=density)
    for load in loads:
        if load.percent > 100 + 1e-6:
            yield Message("warning.overfilled", tank=load.tank.name, percent=load.percent)
        if load.mass and not _is_likely(load.density, load.tank):
            yield Message("warning.tank_density", tank=load.tank.name, density=load.density, usual=load.tank.density)
    for weight in condition.weights:
        yield from _about_weight(weight, ship.particulars)
    yield from deck_warnings(ship, condition.weights)


def _is_likely(density: float, tank: Tank) -> bool:
    if abs(density / tank.density - 1) <= _NEAR_USUAL:
        return True
    least, most = _LIKELY_DENSITIES.get(tank.content) or (share * tank.density for share in _LIKELY_SHARE)
    return least <= density <= most


def _about_weight(weight: Weight, main: Particulars) -> Iterator[Message]:
    if (weight.length or weight.width or weight.height) and not (weight.length and weight.height):
        yield Message("warning.half_a_size", name=weight.name)
    if weight.vcg < 0 or abs(weight.lcg / main.lpp - 0.5) > 0.65 or abs(weight.tcg) > 0.6 * main.breadth:
        yield Message("warning.outside_ship", name=weight.name)
    elif weight.height and weight.vcg < main.depth:
        yield Message("warning.below_deck", name=weight.name, vcg=weight.vcg, deck=main.depth)
