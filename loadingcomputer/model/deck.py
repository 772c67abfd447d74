"""Cargo on deck: whether it stands within the deck's limits, and what load it puts on each square metre."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.condition import Weight
from loadingcomputer.model.criteria import Assessment, Criterion, Outcome, Unit
from loadingcomputer.model.findings import Finding, Severity, caution, note
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Deck, Ship

Footprint = tuple[float, float, float, float]  # x0, x1, y0, y1

TOUCH = 1e-6  # m
_CLOSE = 0.1  # m
_LEAST_FOOTPRINT = 1.0  # m²
DECK_LOAD = "deck.load"


def decks_of(ship: Ship) -> tuple[Deck, ...]:
    """A ship that names none has one of her own length and breadth, of unknown strength."""
    main = ship.particulars
    return ship.decks or (Deck(name="-", area=(0, main.lpp, -main.breadth / 2, main.breadth / 2), z=main.depth),)


def footprint(weight: Weight) -> Footprint:
    along, across = (weight.length or 0) / 2, (weight.width or 0) / 2
    return weight.lcg - along, weight.lcg + along, weight.tcg - across, weight.tcg + across


def has_footprint(weight: Weight) -> bool:
    return bool(weight.length and weight.width)


def _bears_on_a_deck(weight: Weight) -> bool:
    """A correction that is given a size has become cargo."""
    return weight.mass >= 0 and (has_footprint(weight) or not weight.correction)


def deck_under(weight: Weight, decks: Sequence[Deck]) -> Deck | None:
    """Of the decks below it that it reaches over: one under its centre, and then the one nearest to its base."""
    base = weight.vcg - (weight.height or 0.0) / 2

    def rank(deck: Deck) -> tuple[bool, float]:
        return _meets((weight.lcg, weight.lcg, weight.tcg, weight.tcg), deck.area), -abs(deck.z - base)

    below = [deck for deck in decks if deck.z <= weight.vcg and _meets(footprint(weight), deck.area)]
    return max(below, key=rank, default=None) if _bears_on_a_deck(weight) else None


def _meets(one: Footprint, other: Footprint) -> bool:
    return one[0] <= other[1] and other[0] <= one[1] and one[2] <= other[3] and other[2] <= one[3]


class DeckLoad(NamedTuple):
    """In t/m², on the patch of deck under a weight that is nearest to its limit."""

    name: str
    load: float
    limit: float

    @property
    def criterion(self) -> Criterion:
        values = self._asdict()
        step, breach = Message("working.deck_load", **values), Message("warning.deck_load", **values)
        return Criterion(DECK_LOAD, "", Unit.DECK_LOAD, self.load, self.limit, True, working=(step,), breach=breach)


def fault_of(weight: Weight, others: Sequence[Weight], decks: Sequence[Deck]) -> Message | None:
    """Why it may not stand there."""
    if _reaches_beyond(weight, decks):
        return Message("warning.off_deck", name=weight.name)
    found = _deck_load(weight, others, decks)
    return found.criterion.breach if found and found.criterion.outcome is Outcome.FAIL else None


def _level_of(deck: Deck, decks: Sequence[Deck]) -> list[Deck]:
    return [each for each in decks if each.z == deck.z]


def _bearing_area(weight: Weight, level: Sequence[Deck]) -> float:
    """The part of its footprint that stands on these decks."""
    patches = _patches(footprint(weight), [each.area for each in level])
    return sum(area for point, area in patches if any(_meets(point, each.area) for each in level))


def _reaches_beyond(weight: Weight, decks: Sequence[Deck]) -> bool:
    if not (deck := deck_under(weight, decks)):
        return True
    level = _level_of(deck, decks)
    patches = _patches(footprint(weight), [each.area for each in level])
    return not all(any(_meets(point, each.area) for each in level) for point, _ in patches)


def _deck_load(weight: Weight, others: Sequence[Weight], decks: Sequence[Deck]) -> DeckLoad | None:
    """Cargo that shares a patch of deck is stacked, and its loads add up. An overhang bears on the rest."""
    if not (has_footprint(weight) and (deck := deck_under(weight, decks))):
        return None
    box, level = footprint(weight), _level_of(deck, decks)
    near = [each for each in others if has_footprint(each) and _meets(box, footprint(each))]
    stack = [weight, *(each for each in near if (under := deck_under(each, decks)) and under.z == deck.z)]
    loads = [(footprint(each), each.mass / area) for each in stack if (area := _bearing_area(each, level))]
    found = [
        DeckLoad(weight.name, sum(load for area, load in loads if _meets(point, area)), min(limits))
        for point, _ in _patches(box, [*(area for area, _ in loads), *(each.area for each in level)])
        if (limits := [each.load for each in level if each.load and _meets(point, each.area)])
    ]
    return max(found, key=lambda each: each.load / each.limit, default=None)


def _patches(box: Footprint, areas: Sequence[Footprint]) -> Iterator[tuple[Footprint, float]]:
    """A point in each patch into which the edges of `areas` cut `box`, and the patch's area."""
    strips = []
    for first in (0, 2):
        edges = sorted(
            {min(max(edge, box[first]), box[first + 1]) for area in areas for edge in area[first : first + 2]}
            | set(box[first : first + 2])
        )
        strips.append([((low + high) / 2, high - low) for low, high in pairwise(edges) if high - low > TOUCH])
    return (((x, x, y, y), length * width) for (x, length), (y, width) in product(*strips))


def check(ship: Ship, weights: Sequence[Weight]) -> Assessment:
    """The criterion is for the most loaded patch, and every other weight that overloads the deck is named too."""
    lowest = min((deck.z for deck in ship.decks), default=np.inf)
    criteria: list[Criterion] = []
    findings: list[Finding] = []
    for index, weight in enumerate(weights):
        if weight.vcg < lowest or not _bears_on_a_deck(weight) or ship.is_stowage(weight.centre):
            continue
        if found := _deck_load(weight, [*weights[:index], *weights[index + 1 :]], ship.decks):
            criteria.append(found.criterion)
        findings += _about_stowage(weight, weights[:index], ship.decks)
    criteria.sort(key=lambda each: each.reserve)
    findings += [
        Finding(Severity.FAIL, each.breach, DECK_LOAD)
        for each in criteria
        if each.breach and each.outcome is Outcome.FAIL
    ]
    return Assessment(Message("rules.deck"), tuple(criteria[:1]), findings=tuple(findings))


def _about_stowage(weight: Weight, earlier: Sequence[Weight], decks: Sequence[Deck]) -> Iterator[Finding]:
    if has_footprint(weight):
        if _reaches_beyond(weight, decks):
            yield _off_deck(weight, decks)
        shared = (other for other in earlier if _share_space(weight, other))
        yield from (caution("warning.same_space", one=other.name, other=weight.name) for other in islice(shared, 1))
    elif weight.mass and (deck := deck_under(weight, decks)) and deck.load:
        pile = weight.mass + sum(
            other.mass for other in earlier if _is_piled_with(weight, other) and deck_under(other, decks) is deck
        )
        is_light = pile <= deck.load * _LEAST_FOOTPRINT
        yield (note if is_light else caution)("warning.no_footprint", name=weight.name)


def _is_piled_with(weight: Weight, other: Weight) -> bool:
    """Weights of no stated size that stand on the same square metre."""
    apart = max(abs(weight.lcg - other.lcg), abs(weight.tcg - other.tcg))
    return not has_footprint(other) and apart < _LEAST_FOOTPRINT**0.5


def _off_deck(weight: Weight, decks: Sequence[Deck]) -> Finding:
    """Wholly off the cargo decks, no limit is known. A load that the weakest of them could carry is only a note."""
    if deck_under(weight, decks):
        return (note if weight.placed == "overside" else caution)("warning.off_deck", name=weight.name)
    load = weight.mass / ((weight.length or 1.0) * (weight.width or 1.0))
    is_light = load <= min((deck.load for deck in decks if deck.load), default=np.inf)
    return (note if is_light or weight.placed == "overside" else caution)(
        "warning.no_deck", name=weight.name, load=load
    )


def _share_space(one: Weight, other: Weight) -> bool:
    """By more than cargo stowed close together would seem to."""
    if not (one.height and other.height and has_footprint(other)):
        return False
    x0, x1, y0, y1 = footprint(one)
    inside = _meets((x0 + _CLOSE, x1 - _CLOSE, y0 + _CLOSE, y1 - _CLOSE), footprint(other))
    return inside and abs(one.vcg - other.vcg) < (one.height + other.height) / 4
