"""Which tanks make a pair, one on either side of the ship."""

import math
from collections.abc import Sequence
from itertools import combinations

from loadingcomputer.model.tanks.tank import Tank


def pairs_and_singles(tanks: Sequence[Tank], most_asymmetry: float = math.inf) -> list[tuple[Tank, ...]]:
    """Each tank with the one abreast of it that is most nearly its mirror image, or else alone.

    `most_asymmetry` is how many metres a tank's centre may lie from the mirror image of its twin's.
    """
    groups: list[tuple[Tank, ...]] = []
    single = list(tanks)
    for pair in sorted((pair for pair in combinations(tanks, 2) if _abreast(*pair)), key=lambda p: _asymmetry(*p)):
        if _asymmetry(*pair) < most_asymmetry and all(tank in single for tank in pair):
            groups.append(pair)
            single = [tank for tank in single if tank not in pair]
    return groups + [(tank,) for tank in single]


def _abreast(one: Tank, other: Tank) -> bool:
    port, starboard = sorted((one.shape, other.shape), key=lambda shape: shape.centre[1])
    overlap = min(port.high[0], starboard.high[0]) - max(port.low[0], starboard.low[0])
    return bool(port.centre[1] < -0.01 and starboard.centre[1] > 0.01 and overlap > 0.01)


def _asymmetry(one: Tank, other: Tank) -> float:
    x, y, z = other.shape.centre
    return math.dist(one.shape.centre, (x, -y, z))
