"""Which tanks and weights each deck's plan shows, so that no plan lays one deck over another."""

from collections.abc import Sequence
from typing import NamedTuple

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Tank

# For a ship whose data names no plans: shares of the depth.
_USUAL = {"tank_top": 0.1, "tween_deck": 0.6, "main_deck": 1.0}


class Level(NamedTuple):
    """One deck's plan: its name, the height at which it cuts the ship, and the ids of the tanks that it shows."""

    name: Message | str
    z: float
    tanks: frozenset[str]


def levels_of(ship: Ship) -> list[Level]:
    """The plans from the highest down. Every tank is on one at least.

    Of the usual ones, a plan under the main deck is left out if it would show no tank that the plan under it does not.
    """
    heights: list[tuple[Message | str, float]] = [(each.name, each.z) for each in ship.deck_plans] or [
        (Message(f"deck_plan.{key}"), share * ship.particulars.depth) for key, share in _USUAL.items()
    ]
    heights.sort(key=lambda each: each[1])
    shown_on = {tank.id: _heights_for(tank, [z for _, z in heights]) for tank in ship.tanks}
    levels: list[Level] = []
    for place, (name, z) in enumerate(heights, 1):
        tanks = frozenset(key for key, found in shown_on.items() if z in found)
        if ship.deck_plans or place == len(heights) or tanks - (levels[-1].tanks if levels else frozenset()):
            levels.append(Level(name, z, tanks))
    return levels[::-1]


def _heights_for(tank: Tank, heights: Sequence[float]) -> list[float]:
    """The heights that cut a tank. Failing any, the next one under it, or else the lowest."""
    low, high = float(tank.shape.low[2]), float(tank.shape.high[2])
    cutting = [z for z in heights if low <= z < high - 0.01]
    return cutting or [max((z for z in heights if z <= low), default=heights[0])]


def level_at(levels: Sequence[Level], z: float) -> Level:
    """The plan that shows a weight with its centre at this height."""
    return next((each for each in levels if each.z <= z), levels[-1])
