"""Notices a tank gauge that jumps to empty, to full or to an end of its range, faster than any pump could."""

from collections import deque

from loadingcomputer.model.ship.channels import Channel
from loadingcomputer.model.tanks.tank import Tank

_AT_AN_END, _JUMP = 0.03, 0.1  # of the gauge's range
_WITHIN_S, _SLOWEST_S = 5.0, 15.0  # a transmitter is damped, and one may report only a few times a minute


class TankJump:
    """Watches one tank gauge. `has_jumped` stays set until the reading leaves that end, or the officer accepts it."""

    def __init__(self, channel: Channel, tank: Tank) -> None:
        self.has_jumped, self._channel, self._tank = False, channel, tank
        self._recent = deque[tuple[float, float]]()

    def note(self, value: float, at: float, density: float | None) -> None:
        """Take a good reading, which was made at that time. `density` is the liquid's, if not the tank's usual one."""
        span, ends = self._channel.span, (0.0, *self._empty_and_full(density), *(self._channel.range or ()))
        is_at_an_end = any(abs(value - end) <= _AT_AN_END * span for end in ends)
        if self._recent and at == self._recent[-1][0]:
            return
        while self._recent and at - self._recent[0][0] > (_WITHIN_S if len(self._recent) > 1 else _SLOWEST_S):
            self._recent.popleft()
        has_moved = any(abs(value - before) > _JUMP * span for _, before in self._recent)
        self.has_jumped = is_at_an_end and (self.has_jumped or has_moved)
        self._recent.append((at, value))

    def _empty_and_full(self, density: float | None) -> tuple[float, float]:
        """The readings of the empty tank and the full one. A gauge's range may go well past them."""
        tank = self._tank
        return {
            "volume": (0.0, tank.capacity),
            "mass": (0.0, tank.capacity * (density or tank.density)),
            "sounding": (0.0, tank.height),
            "ullage": (tank.ullage_at(0.0), tank.ullage_at(tank.height)),
        }.get(self._channel.measure or "", (0.0, 100.0))

    def accept(self) -> None:
        self.has_jumped = False
        self._recent.clear()
