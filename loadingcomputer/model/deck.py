"""Cargo on deck: whether it stands within the deck's limits, and what load it puts on each square metre."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product

import numpy as np

from loadingcomputer.model.condition import Weight
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Deck, Ship

Footprint = tuple[float, float, float, float]  # x0, x1, y0, y1

TOUCH = 1e-6  # m
_CLOSE = 0.1  # m


def decks_of(ship: Ship) -> tuple[Deck, ...]:
    """A ship that names none has one of her own length and breadth, of unknown strength."""
    main = ship.particulars
    return ship.decks or (Deck(name="-", area=(0, main.lpp, -main.breadth / 2, main.breadth / 2), z=main.depth),)


def footprint(weight: Weight) -> Footprint:
    along, across = (weight.length or 0) / 2, (weight.width or 0) / 2
    return weight.lcg - along, weight.lcg + along, weight.tcg - across, weight.tcg + across


def has_footprint(weight: Weight) -> bool:
    return bool(weight.length and weight.width)


def deck_under(weight: Weight, decks: Sequence[Deck]) -> Deck | None:
    """The highest deck below it that it reaches over, one under its centre first."""

    def rank(deck: Deck) -> tuple[float, bool]:
        return deck.z, _meets((weight.lcg, weight.lcg, weight.tcg, weight.tcg), deck.area)

    below = [deck for deck in decks if deck.z <= weight.vcg and _meets(footprint(weight), deck.area)]
    return max(below, key=rank, default=None) if weight.mass >= 0 and not weight.correction else None


def _meets(one: Footprint, other: Footprint) -> bool:
    return one[0] <= other[1] and other[0] <= one[1] and one[2] <= other[3] and other[2] <= one[3]


def fault_of(weight: Weight, others: Sequence[Weight], decks: Sequence[Deck]) -> Message | None:
    """Why it may not stand there. Cargo that shares a patch of deck is stacked, and its loads add up."""
    deck = deck_under(weight, decks)
    if not deck:
        return Message("warning.off_deck", name=weight.name)
    if not has_footprint(weight):
        return None
    box, level = footprint(weight), [each for each in decks if each.z == deck.z]
    near = [each for each in others if has_footprint(each) and _meets(box, footprint(each))]
    stack = [weight, *(each for each in near if (under := deck_under(each, decks)) and under.z == deck.z)]
    loads = [(footprint(each), each.mass / ((each.length or 1) * (each.width or 1))) for each in stack]
    worst: tuple[float, float, float] | None = None
    for x, y in _patches(box, [*(area for area, _ in loads), *(each.area for each in level)]):
        limits = [each.load or np.inf for each in level if _meets((x, x, y, y), each.area)]
        if not limits:
            return Message("warning.off_deck", name=weight.name)
        load = sum(each for area, each in loads if _meets((x, x, y, y), area))
        if load > min(limits) * (1 + 1e-9):
            worst = max(worst or (0, 0, 0), (load / min(limits), load, min(limits)))
    return Message("warning.deck_load", name=weight.name, load=worst[1], limit=worst[2]) if worst else None


def _patches(box: Footprint, areas: Sequence[Footprint]) -> Iterator[tuple[float, ...]]:
    """A point in each patch into which the edges of `areas` cut `box`."""
    middles = []
    for first in (0, 2):
        edges = sorted(
            {min(max(edge, box[first]), box[first + 1]) for area in areas for edge in area[first : first + 2]}
        )
        middles.append([(low + high) / 2 for low, high in pairwise(edges) if high - low > TOUCH])
    return product(*middles)


def deck_warnings(ship: Ship, weights: Sequence[Weight]) -> Iterator[Message]:
    stowed, lowest = [place.point for place in ship.stowages], min((deck.z for deck in ship.decks), default=np.inf)
    for index, weight in enumerate(weights):
        if weight.vcg < lowest or weight.mass < 0 or weight.correction or weight.centre in stowed:
            continue
        if has_footprint(weight):
            yield from filter(None, [fault_of(weight, [*weights[:index], *weights[index + 1 :]], ship.decks)])
            shared = (other for other in weights[:index] if _share_space(weight, other))
            yield from (Message("warning.same_space", one=other.name, other=weight.name) for other in islice(shared, 1))
        elif weight.mass and (deck := deck_under(weight, ship.decks)) and deck.load:
            yield Message("warning.no_footprint", name=weight.name)


def _share_space(one: Weight, other: Weight) -> bool:
    """By more than cargo stowed close together would seem to."""
    if not (one.height and other.height and has_footprint(other)):
        return False
    x0, x1, y0, y1 = footprint(one)
    inside = _meets((x0 + _CLOSE, x1 - _CLOSE, y0 + _CLOSE, y1 - _CLOSE), footprint(other))
    return inside and abs(one.vcg - other.vcg) < (one.height + other.height) / 4
