"""The assumption of IS Code B/3.1 that, of each consumable, the worst pair or single tank is slack."""

from collections.abc import Mapping, Sequence

from loadingcomputer.model.tanks.pairs import pairs_and_singles
from loadingcomputer.model.tanks.tank import Content, Tank


def worst_slack_tanks(tanks: Sequence[Tank], densities: Mapping[str, float]) -> list[Tank]:
    """Of each consumable, the pair or single tank with the greatest free-surface moment. `densities` go by id."""
    worst: list[Tank] = []
    for content in Content:
        if content.is_consumable and (groups := pairs_and_singles([t for t in tanks if t.content is content])):
            worst += max(groups, key=lambda group: sum(t.greatest_inertia * densities[t.id] for t in group))
    return worst
