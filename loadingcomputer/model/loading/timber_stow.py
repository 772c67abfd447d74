"""Whether timber on deck is a timber deck cargo, which earns the milder criteria."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.criteria.criterion import NOISE
from loadingcomputer.model.loading.deck_cargo import footprint
from loadingcomputer.model.loading.windage import side_view
from loadingcomputer.model.ship.ship import Ship

_FULL_BREADTH = 0.92  # a rounded gunwale or uprights may take 4 % of the breadth on each side
_LEAST_DENSITY = 0.1  # t/m³ of the stow: a third of the lightest timber's


def least_height(ship: Ship) -> float:
    """The least height of a timber deck cargo, in metres, which is that of a standard superstructure.

    It is 1.8 m up to L = 75 m and 2.3 m from L = 125 m, and linear between.
    """
    return float(np.interp(ship.particulars.rule_length, (75, 125), (1.8, 2.3)))


def is_too_light(stack: Weight) -> bool:
    """Whether a stack's mass is too small for timber of its size."""
    return stack.mass < _LEAST_DENSITY * (stack.length or 0.0) * (stack.width or 0.0) * (stack.height or 0.0)


def is_full_stow(ship: Ship, weights: Iterable[Weight]) -> bool:
    """Whether the timber fills the well from side to side and end to end, to the least height."""
    particulars, timber = ship.particulars, ship.rule_data.timber
    if not (timber and timber.well_length):
        return False
    stacks = [each for each in weights if each.is_deck_timber(particulars.depth) and not is_too_light(each)]
    boxes, half, height = [footprint(each) for each in stacks], particulars.breadth / 2, least_height(ship)
    lengthwise = sorted({x for box in boxes for x in box[:2]})
    across = sorted({min(max(y, -half), half) for box in boxes for y in box[2:]})

    def breadth_at(x: float) -> float:
        def is_high(y: float) -> bool:
            tiers = [each for each, (x0, x1, y0, y1) in zip(stacks, boxes, strict=True) if x0 < x < x1 and y0 < y < y1]
            return _height_of(tiers, particulars.depth) >= height - NOISE

        return sum(starboard - port for port, starboard in pairwise(across) if is_high((port + starboard) / 2))

    full = (
        fore - aft
        for aft, fore in pairwise(lengthwise)
        if breadth_at((aft + fore) / 2) >= _FULL_BREADTH * particulars.breadth - NOISE
    )
    return sum(full) >= timber.well_length - NOISE


def _height_of(tiers: Sequence[Weight], deck: float) -> float:
    """The height of timber in these tiers. What two of them share counts once, and a gap between them not at all."""
    height, reached = 0.0, -np.inf
    for bottom, top in sorted((view[1], view[3]) for each in tiers if (view := side_view(each, deck))):
        height, reached = height + max(top - max(bottom, reached), 0.0), max(reached, top)
    return height
