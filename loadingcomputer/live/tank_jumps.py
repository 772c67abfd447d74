"""Notices a tank gauge that jumps to an end of its range, faster than any pump could move the liquid."""

from collections import deque

from loadingcomputer.model.ship.channels import Channel

_AT_AN_END, _JUMP = 0.03, 0.1  # of the gauge's range
_WITHIN_S, _SLOWEST_S = 5.0, 15.0  # a transmitter is damped, and one may report only a few times a minute


class TankJump:
    """Watches one tank gauge. `has_jumped` stays set until the reading leaves that end, or the officer accepts it."""

    def __init__(self, channel: Channel) -> None:
        self.has_jumped, self._channel = False, channel
        self._recent = deque[tuple[float, float]]()

    def note(self, value: float, at: float) -> None:
        """Take a good reading, which was made at that time."""
        span = self._channel.span
        is_at_an_end = any(abs(value - end) <= _AT_AN_END * span for end in (0.0, *(self._channel.range or ())))
        if self._recent and at == self._recent[-1][0]:
            return
        while self._recent and at - self._recent[0][0] > (_WITHIN_S if len(self._recent) > 1 else _SLOWEST_S):
            self._recent.popleft()
        has_moved = any(abs(value - before) > _JUMP * span for _, before in self._recent)
        self.has_jumped = is_at_an_end and (self.has_jumped or has_moved)
        self._recent.append((at, value))

    def accept(self) -> None:
        self.has_jumped = False
        self._recent.clear()
