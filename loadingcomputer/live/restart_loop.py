"""Notices a controller that keeps starting again, by a heartbeat that has shrunk to a small part of its range."""

import math

_STEADY_STEPS = 6  # in one direction, which show a heartbeat to be a counter
_SMALL_SHARE, _SHORT_RUNS = 1 / 3, 2


class RestartLoop:
    """Watches one counter, which may count up or down and in steps of any size.

    It goes by the counts and not by the number of steps: a counter first heard at 20 000 has come a long way.
    """

    def __init__(self) -> None:
        self._least, self._most, self._direction = math.inf, -math.inf, 0.0
        self._last = self._run_start = math.nan
        self._steps = self._short_runs = 0
        self._last_direction = self._longest_short_run = 0.0

    @property
    def is_looping(self) -> bool:
        return self._short_runs >= _SHORT_RUNS

    def note(self, count: float) -> None:
        """Record a count that differs from the last."""
        step, self._last = count - self._last, count
        if math.isnan(step):
            return
        direction = math.copysign(1, step)
        self._steps = self._steps + 1 if direction == self._last_direction else 1
        self._last_direction = direction
        if direction == -self._direction:
            self._note_turn(count, abs(step))
        elif abs(count - self._run_start) > 2 * self._longest_short_run:
            self._short_runs, self._longest_short_run = 0, 0.0
        if self._steps >= _STEADY_STEPS:  # a stray figure is no part of its range
            self._direction = direction
            self._least, self._most = min(self._least, count - step), max(self._most, count - step)

    def _note_turn(self, count: float, back_by: float) -> None:
        self._run_start = count
        if back_by < _SMALL_SHARE * (max(self._most, count) - min(self._least, count)):
            self._short_runs += 1
            self._longest_short_run = max(self._longest_short_run, back_by)
