"""Notices a tank gauge that jumps to an end of its range, faster than any pump could move the liquid."""

from loadingcomputer.model.ship.channels import Channel

_AT_AN_END, _JUMP = 0.03, 0.1  # of the gauge's range
_WITHIN_S = 10.0


class TankJump:
    """Watches one tank gauge. `has_jumped` stays set until the reading leaves that end, or the officer accepts it."""

    def __init__(self, channel: Channel) -> None:
        self.has_jumped, self._channel = False, channel
        self._last: tuple[float, float] | None = None

    def note(self, value: float, at: float) -> None:
        """Take a good reading, which was made at that time."""
        span = self._channel.span
        is_at_an_end = any(abs(value - end) <= _AT_AN_END * span for end in (0.0, *(self._channel.range or ())))
        if self._last and at - self._last[1] < _WITHIN_S and abs(value - self._last[0]) > _JUMP * span:
            self.has_jumped = True
        self.has_jumped &= is_at_an_end
        self._last = value, at
