"""Pumping a liquid from one tank to another."""

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import EMPTY, Condition, Filling
from loadingcomputer.model.tanks.tank import Tank

_DIGITS = 9


def may_share(one: Tank, other: Tank) -> bool:
    return one is not other and (
        one.content is other.content or (one.content.is_sea_water and other.content.is_sea_water)
    )


class Transfer:
    """Mass and volume are both kept, so liquids of two densities mix."""

    def __init__(self, condition: Condition, source: Tank, target: Tank, trim: float = 0.0, heel: float = 0.0) -> None:
        self._source, self._target = source, target
        self._from, self._to = (condition.tanks.get(tank.id, EMPTY) for tank in (source, target))
        self._held, self._there = source.volume_of(self._from, trim, heel), target.volume_of(self._to, trim, heel)
        self.density = self._from.density or source.density

    @property
    def most(self) -> float:
        """In m³: all that the one holds, or all that the other has room for."""
        return max(min(self._held, self._target.capacity - self._there), 0.0)

    def percents(self, volume: float) -> tuple[float, float]:
        """Of the two tanks afterwards."""
        return 100 * (self._held - volume) / self._source.capacity, 100 * (self._there + volume) / self._target.capacity

    def fillings(self, volume: float) -> dict[str, Filling]:
        """The two tanks afterwards; nothing where nothing is pumped."""
        if not 0 <= volume <= self.most * (1 + 1e-9):
            raise RefusalError(
                Message("input.transfer", volume=_floor(self.most), mass=_floor(self.most * self.density))
            )
        if not volume:
            return {}
        mass = self._there * (self._to.density or self._target.density) + volume * self.density
        mixed = round(mass / (self._there + volume), _DIGITS)
        filled = self._to.measured("volume", round(self._there + volume, _DIGITS))
        return {
            self._source.id: self._from.measured("volume", max(round(self._held - volume, _DIGITS), 0.0)),
            self._target.id: filled.changed(density=None if mixed == self._target.density else mixed),
        }


def _floor(value: float) -> float:
    return int(value * 100 + 1e-6) / 100
