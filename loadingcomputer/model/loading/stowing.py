"""Finding cargo a place on deck, and moving it there."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.deck_cargo import (
    TOUCH,
    deck_under,
    decks_of,
    footprint,
    has_footprint,
    stowage_fault,
)
from loadingcomputer.model.ship.ship import Deck, Ship

_SEARCH_STEP = 0.5  # m
UNKNOWN_RISE = 1.0  # m above the deck, for cargo whose height is not given


def moved(ship: Ship, weights: Sequence[Weight], index: int, x: float, y: float) -> tuple[Weight, Message | None]:
    """The weight at `index` moved as far towards (x, y) as it may go, and the reason if it stops short.

    It slides along an edge that it meets. One that overloads the deck where it stands may go anywhere on deck.
    """

    def short_by(each: Weight) -> float:
        return math.hypot(each.lcg - x, each.tcg - y)

    weight, others, decks = weights[index], [*weights[:index], *weights[index + 1 :]], decks_of(ship)
    start, trapped = deck_under(weight, decks), stowage_fault(weight, others, decks) is not None
    tried = [_stood_on(deck, weight, x, y, start) for deck in decks]
    wanted = weight.changed(lcg=min(max(x, -999), 999), tcg=min(max(y, -999), 999))
    stop = stowage_fault(wanted, others, decks)
    slides = [weight.changed(lcg=wanted.lcg), weight.changed(tcg=wanted.tcg)]
    for each in sorted([wanted, *tried, *slides], key=short_by):
        fault, under = stowage_fault(each, others, decks), deck_under(each, decks)
        if short_by(each) > short_by(weight) and not trapped:
            break
        if under and (not fault or (trapped and fault.key == "warning.deck_load")):
            each = each.changed(vcg=round(weight.vcg + under.z - (start or under).z, 6), placed=None)
            return each, None if (each.lcg, each.tcg) == (x, y) else stop
    return weight, stop


def _stood_on(deck: Deck, weight: Weight, x: float, y: float, leaving: Deck | None) -> Weight:
    """The weight moved from the deck `leaving` to the place on `deck` that is nearest to (x, y)."""
    (x0, x1, y0, y1), along, across = deck.area, (weight.length or 0) / 2, (weight.width or 0) / 2
    place = {"lcg": min(max(x, x0 + along), x1 - along), "tcg": min(max(y, y0 + across), y1 - across)}
    vcg = weight.vcg + deck.z - (leaving or deck).z
    return weight.changed(**{key: round(value, 6) for key, value in place.items()}, vcg=vcg)


def stowed_on_deck(ship: Ship, weights: Sequence[Weight], cargo: Weight) -> Weight:
    """The cargo, moved to the first clear place that `weights` leave on deck. See `DeckSpace.stow`."""
    return DeckSpace(ship, weights).stow(cargo)


class DeckSpace:
    """The room that some weights leave on the decks, for cargo that is stood there piece by piece."""

    def __init__(self, ship: Ship, weights: Sequence[Weight]) -> None:
        self._decks = decks_of(ship)
        self._taken = np.array([footprint(each) for each in weights if deck_under(each, self._decks)]).reshape(-1, 4)
        self._too_large: list[tuple[float, float]] = []  # the half sizes for which there was no room

    def stow(self, cargo: Weight) -> Weight:
        """Stand the cargo at the first clear place from forward, near the centreline, and mark that place as taken.

        Failing that, it goes in the middle of the first deck. Its VCG is at half its height.
        """
        rise = cargo.height / 2 if cargo.height else UNKNOWN_RISE
        along, across = (cargo.length or 1) / 2, (cargo.width or 1) / 2
        has_room = False
        for deck in () if any(along >= a and across >= b for a, b in self._too_large) else self._decks:
            is_too_heavy = has_footprint(cargo) and cargo.mass > (deck.load or np.inf) * 4 * along * across * (1 + 1e-6)
            for x, y in self._clear_places(deck, along, across):
                has_room = True
                if is_too_heavy:
                    break
                placed = cargo.changed(lcg=round(x, 3), tcg=round(y, 3), vcg=deck.z + rise)
                if not stowage_fault(placed, (), self._decks):
                    self._taken = np.vstack([self._taken, footprint(placed)])
                    return placed
        if not has_room:
            larger = ((a, b) for a, b in self._too_large if a < along or b < across)
            known = any(along >= a and across >= b for a, b in self._too_large)
            self._too_large = self._too_large if known else [*larger, (along, across)]
        (x0, x1, y0, y1), z = self._decks[0].area, self._decks[0].z
        return cargo.changed(lcg=(x0 + x1) / 2, tcg=(y0 + y1) / 2, vcg=z + rise)

    def _clear_places(self, deck: Deck, along: float, across: float) -> Iterator[tuple[float, float]]:
        """The centres at which a footprint of these half sizes is clear: nearest the centreline and forward first."""
        (x0, x1, y0, y1), taken = deck.area, self._taken
        xs = np.arange(x1 - along, x0 + along - TOUCH, -_SEARCH_STEP)
        ys = np.array(
            sorted([*np.arange(y0 + across, y1 - across + TOUCH, _SEARCH_STEP).tolist(), (y0 + y1) / 2], key=abs)
        )
        in_line = (taken[:, 1:2] > xs - along) & (taken[:, 0:1] < xs + along)
        abreast = (taken[:, 3:4] > ys - across) & (taken[:, 2:3] < ys + across)
        for row, column in np.argwhere(abreast.T.astype(np.float32) @ in_line.astype(np.float32) == 0).tolist():
            yield float(xs[column]), float(ys[row])
