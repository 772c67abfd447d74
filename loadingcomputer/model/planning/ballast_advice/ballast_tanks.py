"""The tanks that advice may change, and the conditions that their fillings make."""

from collections.abc import Collection

from loadingcomputer.model.condition.condition import EMPTY, SOUNDED, Condition, Weight
from loadingcomputer.model.result import Result
from loadingcomputer.model.tanks.tank import Tank

Shares = tuple[float, ...]  # of each tank's capacity
_FOR_A_TANK = 0.15  # of an average one's contents: what opening one more, or leaving one slack, is reckoned to cost


def is_ballast(tank: Tank) -> bool:
    return tank.content.is_sea_water


class BallastTanks:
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
        self._trouble = _FOR_A_TANK * sum(self.masses) / max(len(loads), 1)

    def condition(self, shares: Shares, heeling: float = 0.0) -> Condition:
        """`heeling` adds that moment and no mass, to tell what a tank does apart from the list that it gives."""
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
        level = self.tanks[place].level(min(share, 1.0) * self.tanks[place].capacity)
        return level.volume * self._densities[place] * level.centre[1]

    def tonnes(self, place: int, share: float) -> float:
        """Taken on board."""
        return (share - self.start[place]) * self.masses[place]

    def trouble(self, place: int, share: float) -> float:
        """In tonnes, over and above the pumping."""
        return self._trouble * (share != self.start[place]) * (2 if 0 < share < 1 else 1)

    def cost(self, shares: Shares) -> float:
        return sum(abs(self.tonnes(*each)) + self.trouble(*each) for each in enumerate(shares))
