"""Pumping a liquid from one tank to another."""

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import EMPTY, Condition, Filling
from loadingcomputer.model.tanks.tank import Tank

_DIGITS = 9


def may_share(one: Tank, other: Tank) -> bool:
    """Whether liquid may be pumped between two tanks: they are for the same content, or both for sea water."""
    return one is not other and (
        one.content is other.content or (one.content.is_sea_water and other.content.is_sea_water)
    )


class Transfer:
    """A transfer of liquid from one tank to another. Mass and volume are both kept, so two densities mix."""

    def __init__(self, condition: Condition, source: Tank, target: Tank, trim: float = 0.0, heel: float = 0.0) -> None:
        self._source, self._target = source, target
        self._source_filling, self._target_filling = (condition.tanks.get(tank.id, EMPTY) for tank in (source, target))
        self._source_volume, self._target_volume = (
            source.volume_of(self._source_filling, trim, heel),
            target.volume_of(self._target_filling, trim, heel),
        )
        self.density = self._source_filling.density or source.density

    @property
    def most(self) -> float:
        """The most that can be pumped, in m³: all that the source holds, or all that the target has room for."""
        return max(min(self._source_volume, self._target.capacity - self._target_volume), 0.0)

    def percents(self, volume: float) -> tuple[float, float]:
        """How full the source and the target are, in per cent, after pumping `volume`."""
        return 100 * (self._source_volume - volume) / self._source.capacity, 100 * (
            self._target_volume + volume
        ) / self._target.capacity

    def fillings(self, volume: float) -> dict[str, Filling]:
        """The two tanks' fillings by id after pumping `volume`; empty where nothing is pumped. Too much is refused."""
        if not 0 <= volume <= self.most * (1 + 1e-9):
            raise RefusalError(
                Message("input.transfer", volume=_floor(self.most), mass=_floor(self.most * self.density))
            )
        if not volume:
            return {}
        mass = self._target_volume * (self._target_filling.density or self._target.density) + volume * self.density
        mixed = round(mass / (self._target_volume + volume), _DIGITS)
        filled = self._target_filling.measured("volume", round(self._target_volume + volume, _DIGITS))
        return {
            self._source.id: self._source_filling.measured(
                "volume", max(round(self._source_volume - volume, _DIGITS), 0.0)
            ),
            self._target.id: filled.changed(density=None if mixed == self._target.density else mixed),
        }


def _floor(value: float) -> float:
    return int(value * 100 + 1e-6) / 100
