"""The tanks that advice may change, and the conditions that their fillings make."""

from collections.abc import Collection

from loadingcomputer.model.condition.condition import EMPTY, SOUNDED, Condition, Weight
from loadingcomputer.model.result import Result
from loadingcomputer.model.tanks.tank import Tank

Shares = tuple[float, ...]  # of each tank's capacity
_TANK_PENALTY = 0.15  # of an average one's contents: what opening one more, or leaving one slack, is reckoned to cost


def is_ballast(tank: Tank) -> bool:
    return tank.content.is_sea_water


class BallastTanks:
    """The ballast tanks that are not locked, with their fillings at the `start` and the cost of changing them.

    A `place` is an index into `tanks`, and a `share` a fraction of a tank's capacity.
    """

    def __init__(self, start: Result, condition: Condition, locked: Collection[str]) -> None:
        # A sounding would stand for another volume at another trim.
        sounded = {
            each.tank.id: filling.measured("volume", each.level.volume)
            for each in start.manifest.tanks
            if each.tank.trims[1:] and (filling := condition.tanks.get(each.tank.id, EMPTY)).measure[0] in SOUNDED
        }
        self.ship, self._condition = start.state.ship, condition.changed(tanks={**condition.tanks, **sounded})
        loads = [each for each in start.manifest.tanks if is_ballast(each.tank) and each.tank.id not in locked]
        self.tanks, self._densities = [each.tank for each in loads], [each.density for each in loads]
        self.start: Shares = tuple(each.percent / 100 for each in loads)
        self.masses = [each.tank.capacity * each.density for each in loads]
        self._penalty = _TANK_PENALTY * sum(self.masses) / max(len(loads), 1)

    def condition(self, shares: Shares, heeling: float = 0.0) -> Condition:
        """Return the condition with the tanks at these fillings.

        `heeling` adds that moment (t·m) and no mass, to tell what a tank does apart from the list that it gives.
        """
        tanks, weights = dict(self._condition.tanks), self._condition.weights
        for tank, share, was in zip(self.tanks, shares, self.start, strict=True):
            if share != was:
                tanks[tank.id] = tanks.get(tank.id, EMPTY).measured("percent", round(100 * share, 6))
        if heeling:
            x, y = self.ship.particulars.lpp / 2, self.ship.particulars.breadth
            weights += tuple(
                Weight(name="-", mass=sign * heeling / (2 * y), lcg=x, tcg=sign * y, vcg=0.0, correction=True)
                for sign in (1, -1)
            )
        return self._condition.model_copy(update={"tanks": tanks, "weights": weights})

    def heeling(self, place: int, share: float) -> float:
        """Return the heeling moment of one tank's contents at a filling, in t·m to starboard."""
        level = self.tanks[place].level(min(share, 1.0) * self.tanks[place].capacity)
        return level.volume * self._densities[place] * level.centre[1]

    def tonnes(self, place: int, share: float) -> float:
        """Return the mass taken on board to bring one tank to a filling; negative if it is pumped out."""
        return (share - self.start[place]) * self.masses[place]

    def penalty(self, place: int, share: float) -> float:
        """Return the cost, in tonnes, of changing a tank at all, over and above the pumping; double if left slack."""
        return self._penalty * (share != self.start[place]) * (2 if 0 < share < 1 else 1)

    def cost(self, shares: Shares) -> float:
        """Return the cost of reaching these fillings: the tonnes pumped, and a penalty for each tank changed."""
        return sum(abs(self.tonnes(*each)) + self.penalty(*each) for each in enumerate(shares))
