"""Cargo on deck: whether it stands within the deck's limits, and what load it puts on each square metre."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product

import numpy as np

from loadingcomputer.model.condition import Weight
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Deck, Ship

Footprint = tuple[float, float, float, float]  # x0, x1, y0, y1

_TOUCH = 1e-6  # m
_CLOSE = 0.1  # m
_SEARCH_STEP = 0.5  # m
UNKNOWN_RISE = 1.0  # m above the deck, for cargo whose height is not given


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
        middles.append([(low + high) / 2 for low, high in pairwise(edges) if high - low > _TOUCH])
    return product(*middles)


def deck_warnings(ship: Ship, weights: Sequence[Weight]) -> Iterator[Message]:
    stowed, lowest = [place.point for place in ship.stowages], min((deck.z for deck in ship.decks), default=np.inf)
    for index, weight in enumerate(weights):
        if (
            weight.vcg < lowest
            or weight.mass < 0
            or weight.correction
            or (weight.lcg, weight.tcg, weight.vcg) in stowed
        ):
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


def moved(ship: Ship, weights: Sequence[Weight], index: int, x: float, y: float) -> tuple[Weight, Message | None]:
    """The weight, as far towards (x, y) as it may go, and what stops it short.

    It slides along an edge that it meets. One that overloads the deck where it stands may go anywhere on deck.
    """
    weight, others, decks = weights[index], [*weights[:index], *weights[index + 1 :]], decks_of(ship)
    start, trapped = deck_under(weight, decks), fault_of(weight, others, decks) is not None
    tried = [_stood_on(deck, weight, x, y, start) for deck in decks]
    tried.sort(key=lambda each: (each.lcg - x) ** 2 + (each.tcg - y) ** 2)
    wanted = weight.changed(lcg=min(max(x, -999), 999), tcg=min(max(y, -999), 999))
    stop = fault_of(wanted, others, decks)
    slides = [weight.changed(lcg=wanted.lcg), weight.changed(tcg=wanted.tcg)]
    distance = (weight.lcg - x) ** 2 + (weight.tcg - y) ** 2
    for each in sorted([wanted, *tried, *slides], key=lambda each: (each.lcg - x) ** 2 + (each.tcg - y) ** 2):
        fault, under = fault_of(each, others, decks), deck_under(each, decks)
        if (each.lcg - x) ** 2 + (each.tcg - y) ** 2 > distance and not trapped:
            break
        if under and (not fault or (trapped and fault.key == "warning.deck_load")):
            each = each.changed(vcg=round(weight.vcg + under.z - (start or under).z, 6))
            return each, None if (each.lcg, each.tcg) == (x, y) else stop
    return weight, stop


def _stood_on(deck: Deck, weight: Weight, x: float, y: float, leaving: Deck | None) -> Weight:
    (x0, x1, y0, y1), along, across = deck.area, (weight.length or 0) / 2, (weight.width or 0) / 2
    place = {"lcg": min(max(x, x0 + along), x1 - along), "tcg": min(max(y, y0 + across), y1 - across)}
    vcg = weight.vcg + deck.z - (leaving or deck).z
    return weight.changed(**{key: round(value, 6) for key, value in place.items()}, vcg=vcg)


def stowed_on_deck(ship: Ship, weights: Sequence[Weight], cargo: Weight) -> Weight:
    """At the first clear place from forward, near the centreline; failing that, in the middle of the first deck.

    Its VCG is at half its height.
    """
    decks, rise = decks_of(ship), cargo.height / 2 if cargo.height else UNKNOWN_RISE
    taken = np.array([footprint(each) for each in weights if deck_under(each, decks)]).reshape(-1, 4)
    along, across = (cargo.length or 1) / 2, (cargo.width or 1) / 2
    for deck in decks:
        x0, x1, y0, y1 = deck.area
        ys = sorted([*np.arange(y0 + across, y1 - across + _TOUCH, _SEARCH_STEP).tolist(), (y0 + y1) / 2], key=abs)
        for y, x in product(ys, np.arange(x1 - along, x0 + along - _TOUCH, -_SEARCH_STEP).tolist()):
            clear = (taken[:, 1] <= x - along) | (taken[:, 0] >= x + along)
            if (clear | (taken[:, 3] <= y - across) | (taken[:, 2] >= y + across)).all():
                placed = cargo.changed(lcg=round(x, 3), tcg=round(y, 3), vcg=deck.z + rise)
                if not fault_of(placed, (), decks):
                    return placed
    x0, x1, y0, y1 = decks[0].area
    return cargo.changed(lcg=(x0 + x1) / 2, tcg=(y0 + y1) / 2, vcg=decks[0].z + rise)
