"""Finding cargo a place on deck, and moving it there."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from loadingcomputer.model.condition import Weight
from loadingcomputer.model.deck import TOUCH, deck_under, decks_of, fault_of, footprint
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Deck, Ship

_SEARCH_STEP = 0.5  # m
UNKNOWN_RISE = 1.0  # m above the deck, for cargo whose height is not given


def moved(ship: Ship, weights: Sequence[Weight], index: int, x: float, y: float) -> tuple[Weight, Message | None]:
    """The weight, as far towards (x, y) as it may go, and what stops it short.

    It slides along an edge that it meets. One that overloads the deck where it stands may go anywhere on deck.
    """

    def short_by(each: Weight) -> float:
        return math.hypot(each.lcg - x, each.tcg - y)

    weight, others, decks = weights[index], [*weights[:index], *weights[index + 1 :]], decks_of(ship)
    start, trapped = deck_under(weight, decks), fault_of(weight, others, decks) is not None
    tried = [_stood_on(deck, weight, x, y, start) for deck in decks]
    wanted = weight.changed(lcg=min(max(x, -999), 999), tcg=min(max(y, -999), 999))
    stop = fault_of(wanted, others, decks)
    slides = [weight.changed(lcg=wanted.lcg), weight.changed(tcg=wanted.tcg)]
    for each in sorted([wanted, *tried, *slides], key=short_by):
        fault, under = fault_of(each, others, decks), deck_under(each, decks)
        if short_by(each) > short_by(weight) and not trapped:
            break
        if under and (not fault or (trapped and fault.key == "warning.deck_load")):
            each = each.changed(vcg=round(weight.vcg + under.z - (start or under).z, 6), placed=None)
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
        ys = sorted([*np.arange(y0 + across, y1 - across + TOUCH, _SEARCH_STEP).tolist(), (y0 + y1) / 2], key=abs)
        for y, x in product(ys, np.arange(x1 - along, x0 + along - TOUCH, -_SEARCH_STEP).tolist()):
            clear = (taken[:, 1] <= x - along) | (taken[:, 0] >= x + along)
            if (clear | (taken[:, 3] <= y - across) | (taken[:, 2] >= y + across)).all():
                placed = cargo.changed(lcg=round(x, 3), tcg=round(y, 3), vcg=deck.z + rise)
                if not fault_of(placed, (), decks):
                    return placed
    x0, x1, y0, y1 = decks[0].area
    return cargo.changed(lcg=(x0 + x1) / 2, tcg=(y0 + y1) / 2, vcg=decks[0].z + rise)
