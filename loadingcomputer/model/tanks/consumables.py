"""The assumption of IS Code B/3.1 that, of each consumable, the worst pair or single tank is slack."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

from loadingcomputer.model.tanks.tank import Content, Tank


def worst_slack_tanks(tanks: Sequence[Tank], densities: Mapping[str, float]) -> list[Tank]:
    worst: list[Tank] = []
    for content in Content:
        if content.is_consumable and (groups := _pairs_and_singles([t for t in tanks if t.content is content])):
            worst += max(groups, key=lambda group: sum(t.greatest_inertia * densities[t.id] for t in group))
    return worst


def _pairs_and_singles(tanks: Sequence[Tank]) -> list[tuple[Tank, ...]]:
    groups: list[tuple[Tank, ...]] = []
    single = list(tanks)
    for pair in sorted((pair for pair in combinations(tanks, 2) if _abreast(*pair)), key=lambda p: _asymmetry(*p)):
        if all(tank in single for tank in pair):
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
