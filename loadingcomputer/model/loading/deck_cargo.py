"""Cargo on deck: whether it stands within the deck's limits, and what load it puts on each square metre."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadingcomputer.model.common.findings import Finding, Severity, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, Unit
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Deck, Ship

Footprint = tuple[float, float, float, float]  # x0, x1, y0, y1

TOUCH = 1e-6  # m
_CLOSE = 0.1  # m
_LEAST_FOOTPRINT = 1.0  # m²
_MOST_WORK, _HEAP_GRID = 2e9, 9  # the work on a weight goes by the cube of the number that it meets
DECK_LOAD = "deck.load"


def decks_of(ship: Ship) -> tuple[Deck, ...]:
    """The ship's cargo decks. One that names none has a deck of its own length and breadth, of unknown strength."""
    particulars = ship.particulars
    return ship.decks or (
        Deck(
            name="-", area=(0, particulars.lpp, -particulars.breadth / 2, particulars.breadth / 2), z=particulars.depth
        ),
    )


def footprint(weight: Weight) -> Footprint:
    """The rectangle (x0, x1, y0, y1) under a weight, centred on its LCG and TCG. A size not given counts as 0."""
    along, across = (weight.length or 0) / 2, (weight.width or 0) / 2
    return weight.lcg - along, weight.lcg + along, weight.tcg - across, weight.tcg + across


def has_footprint(weight: Weight) -> bool:
    return bool(weight.length and weight.width)


def _bears_on_a_deck(weight: Weight) -> bool:
    """Whether a weight can load a deck. A correction cannot, unless it is given a size and so has become cargo."""
    return weight.mass >= 0 and (has_footprint(weight) or not weight.correction)


def deck_under(weight: Weight, decks: Sequence[Deck]) -> Deck | None:
    """The deck that a weight stands on, if any.

    Of the decks below it that it reaches over, one under its centre is preferred, and then the one nearest to its base.
    """
    base = weight.vcg - (weight.height or 0.0) / 2

    def rank(deck: Deck) -> tuple[bool, float]:
        return _meets((weight.lcg, weight.lcg, weight.tcg, weight.tcg), deck.area), -abs(deck.z - base)

    below = [deck for deck in decks if deck.z <= weight.vcg and _meets(footprint(weight), deck.area)]
    return max(below, key=rank, default=None) if _bears_on_a_deck(weight) else None


def _meets(one: Footprint, other: Footprint) -> bool:
    return one[0] <= other[1] and other[0] <= one[1] and one[2] <= other[3] and other[2] <= one[3]


class DeckLoad(NamedTuple):
    """The load and its limit, in t/m², on the patch of deck under a weight that is nearest to that limit."""

    name: str
    load: float
    limit: float

    @property
    def criterion(self) -> Criterion:
        values = self._asdict()
        step, breach = Message("working.deck_load", **values), Message("warning.deck_load", **values)
        return Criterion(DECK_LOAD, "", Unit.DECK_LOAD, self.load, self.limit, True, working=(step,), breach=breach)


def stowage_fault(weight: Weight, others: Sequence[Weight], decks: Sequence[Deck]) -> Message | None:
    """Why a weight may not stand where it is among the `others`: it is off the deck, or overloads it. Else None."""
    if _reaches_beyond(weight, decks):
        return Message("warning.off_deck", name=weight.name)
    near = _pressures([weight, *(each for each in others if _meets(footprint(weight), footprint(each)))], decks)
    deck_load = _deck_load(weight.name, near[0], near, decks, len(near) ** 3 > _MOST_WORK)
    return deck_load.criterion.breach if deck_load and deck_load.criterion.outcome is Outcome.FAIL else None


def are_misplaced(weights: Sequence[Weight], decks: Sequence[Deck]) -> list[bool]:
    """For each weight, whether it has a `stowage_fault` among the others."""
    rows = _pressures(weights, decks)
    is_heap = _is_heap(rows)
    loads = (_deck_load("", row, rows[_meeting(row, rows)], decks, is_heap) for row in rows)
    return [
        _reaches_beyond(weight, decks) or bool(deck_load and deck_load.criterion.outcome is Outcome.FAIL)
        for weight, deck_load in zip(weights, loads, strict=True)
    ]


def _level_of(deck: Deck, decks: Sequence[Deck]) -> list[Deck]:
    """The decks at the same height as this one, which cargo may span."""
    return [each for each in decks if each.z == deck.z]


def _bearing_area(weight: Weight, level: Sequence[Deck]) -> float:
    """The area of the part of a weight's footprint that stands on these decks, in m²."""
    patches = _patches(footprint(weight), [each.area for each in level])
    return sum(area for point, area in patches if any(_meets(point, each.area) for each in level))


def _reaches_beyond(weight: Weight, decks: Sequence[Deck]) -> bool:
    if not (deck := deck_under(weight, decks)):
        return True
    level = _level_of(deck, decks)
    patches = _patches(footprint(weight), [each.area for each in level])
    return not all(any(_meets(point, each.area) for each in level) for point, _ in patches)


def _pressures(weights: Sequence[Weight], decks: Sequence[Deck]) -> Array:
    """A row for each weight: its footprint, the height of its deck, and the t/m² that it puts there.

    An overhang bears on the rest. The height is NaN for a weight that has no footprint or no deck.
    """
    rows = []
    for weight in weights:
        deck = deck_under(weight, decks) if has_footprint(weight) else None
        area = _bearing_area(weight, _level_of(deck, decks)) if deck else 0.0
        rows.append((*footprint(weight), deck.z if deck else np.nan, weight.mass / area if area else 0.0))
    return np.array(rows).reshape(-1, 6)


def _meeting(box: Footprint | Array, rows: Array) -> NDArray[np.bool_]:
    return (rows[:, 0] <= box[1]) & (box[0] <= rows[:, 1]) & (rows[:, 2] <= box[3]) & (box[2] <= rows[:, 3])


def _is_heap(rows: Array) -> bool:
    """Whether so many weights overlap that working out every patch exactly would take too long."""
    counts = (int(_meeting(row, rows).sum()) for row in rows if row[5])
    return len(rows) ** 4 > _MOST_WORK and sum(count**3 for count in counts) > _MOST_WORK


def _deck_load(name: str, own: Array, near: Array, decks: Sequence[Deck], is_heap: bool = False) -> DeckLoad | None:
    """The worst patch of deck under one weight; None where no limit is known.

    `own` is its row of `_pressures`, and `near` are the rows that it meets, its own too. Cargo that shares a patch of
    deck is stacked, and its loads add up. In a heap of hundreds the patches are a coarse grid, and each bears all that
    reaches into it.
    """
    if not (limited := [(*deck.area, deck.load) for deck in decks if deck.load and deck.z == own[4]]):
        return None
    stack = near[near[:, 4] == own[4]]
    areas, reaches = np.concatenate([stack[:, :4], np.array(limited)[:, :4]]), []
    for first in (0, 2):
        (low, high), ends = own[first : first + 2], areas[:, first : first + 2]
        edges = np.linspace(low, high, _HEAP_GRID) if is_heap else np.unique(np.clip(ends, low, high))
        is_wide = edges[1:] - edges[:-1] > TOUCH
        starts, stops = edges[:-1][is_wide] + TOUCH / 2, edges[1:][is_wide] - TOUCH / 2
        reaches.append((ends[:, :1] < stops) & (starts < ends[:, 1:]))
    (along, across), count = reaches, len(stack)
    loads = (along[:count].T * stack[:, 5]) @ across[:count]
    deck_load = [
        DeckLoad(name, float(under.max()), deck[4])
        for deck, rows, columns in zip(limited, along[count:], across[count:], strict=True)
        if (under := loads[rows][:, columns]).size
    ]
    return max(deck_load, key=lambda each: (each.load / each.limit, -each.limit), default=None)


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
    """The deck loads against their limits, with findings on how the cargo is stowed.

    The criterion is for the most loaded patch, and every other weight that overloads the deck is named too.
    """
    lowest = min((deck.z for deck in ship.decks), default=np.inf)
    criteria: list[Criterion] = []
    findings: list[Finding] = []
    rows, piles = _pressures(weights, ship.decks), _piles(weights, ship.decks)
    is_heap = _is_heap(rows)
    for index, weight in enumerate(weights):
        if weight.vcg < lowest or not _bears_on_a_deck(weight) or ship.is_stowage(weight.centre):
            continue
        if not has_footprint(weight):
            findings += _pile_findings(weight, piles[: index + 1], ship.decks)
            continue
        near = np.flatnonzero(_meeting(footprint(weight), rows))
        if deck_load := _deck_load(weight.name, rows[index], rows[near], ship.decks, is_heap):
            criteria.append(deck_load.criterion)
        findings += _stowage_findings(weight, (weights[at] for at in near[near < index]), ship.decks)
    criteria.sort(key=lambda each: each.reserve)
    findings += [
        Finding(Severity.FAIL, each.breach, DECK_LOAD)
        for each in criteria
        if each.breach and each.outcome is Outcome.FAIL
    ]
    return Assessment(Message("rules.deck"), tuple(criteria[:1]), findings=tuple(findings))


def _stowage_findings(weight: Weight, earlier: Iterable[Weight], decks: Sequence[Deck]) -> Iterator[Finding]:
    """Findings for a weight that reaches off its deck, or that takes the same space as an `earlier` one."""
    if _reaches_beyond(weight, decks):
        yield _off_deck(weight, decks)
    shared = (other for other in earlier if _share_space(weight, other))
    yield from (caution("warning.same_space", one=other.name, other=weight.name) for other in islice(shared, 1))


def _piles(weights: Sequence[Weight], decks: Sequence[Deck]) -> Array:
    """A row for each weight: its LCG, TCG and mass, and the index of its deck, or −1 if it has a size or no deck."""
    under = (None if has_footprint(each) else deck_under(each, decks) for each in weights)
    places = (next((at for at, each in enumerate(decks) if each is deck), -1) for deck in under)
    return np.array([(each.lcg, each.tcg, each.mass, at) for each, at in zip(weights, places, strict=True)]).reshape(
        -1, 4
    )


def _pile_findings(weight: Weight, piles: Array, decks: Sequence[Deck]) -> Iterator[Finding]:
    """A finding for a weight of no stated size, whose row is the last of `piles`.

    Such weights add up where they stand on the same square metre.
    """
    x, y, _, place = piles[-1].tolist()
    if weight.mass and place >= 0 and (limit := decks[int(place)].load):
        apart = np.maximum(np.abs(piles[:, 0] - x), np.abs(piles[:, 1] - y))
        mass = piles[:, 2][(apart < _LEAST_FOOTPRINT**0.5) & (piles[:, 3] == place)].sum()
        yield (note if mass <= limit * _LEAST_FOOTPRINT else caution)("warning.no_footprint", name=weight.name)


def _off_deck(weight: Weight, decks: Sequence[Deck]) -> Finding:
    """The finding for a weight that is partly or wholly off the cargo decks.

    Wholly off the cargo decks, no limit is known. A load that the weakest of them could carry is only a note.
    """
    if deck_under(weight, decks):
        return (note if weight.placed == "overside" else caution)("warning.off_deck", name=weight.name)
    load = weight.mass / ((weight.length or 1.0) * (weight.width or 1.0))
    is_light = load <= min((deck.load for deck in decks if deck.load), default=np.inf)
    return (note if is_light or weight.placed == "overside" else caution)(
        "warning.no_deck", name=weight.name, load=load
    )


def _share_space(one: Weight, other: Weight) -> bool:
    """Whether two weights overlap by more than cargo stowed close together would seem to."""
    if not (one.height and other.height and has_footprint(other)):
        return False
    x0, x1, y0, y1 = footprint(one)
    inside = _meets((x0 + _CLOSE, x1 - _CLOSE, y0 + _CLOSE, y1 - _CLOSE), footprint(other))
    return inside and abs(one.vcg - other.vcg) < (one.height + other.height) / 4
