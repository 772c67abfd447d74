"""Notices a controller that keeps starting again, by a counter that jumps back before it has run its range."""

import math

_STEADY_STEPS = 6  # in one direction, which show a heartbeat to be a counter
_SHORT_SHARE, _SHORT_RUNS = 0.9, 2  # of its range; and how many such runs in a row make a loop
_LONG_RUN = 200  # steps. A controller that ran for so many had come up, and then restarted for another reason.


class RestartLoop:
    """Watches one counter, which may count up or down and in steps of any size.

    A healthy one always wraps at the same count. Its range is all that it has been seen to count through, so one
    first heard at 20 000 and then at 0 has a range of 20 000.
    """

    def __init__(self) -> None:
        self._least, self._most, self._direction = math.inf, -math.inf, 0.0
        self._last = self._last_step = math.nan
        self._steady_steps = self._run = self._short_runs = self._longest_short_run = 0

    @property
    def is_looping(self) -> bool:
        return self._short_runs >= _SHORT_RUNS

    @property
    def is_a_counter(self) -> bool:
        return bool(self._direction)

    def note(self, count: float) -> None:
        """Record a count that differs from the last."""
        step, before = count - self._last, self._last_step
        self._steady_steps = self._steady_steps + 1 if step * before > 0 else 1
        self._last, self._last_step, self._run = count, step, self._run + 1
        # One that counts up and down turns by a single step, and that is no jump.
        if step * self._direction < 0 < before * self._direction and abs(step) > 2 * abs(before):
            self._note_jump_back(count, abs(step) + 2 * abs(before))
        elif self._run > 2 * self._longest_short_run:
            self._short_runs = self._longest_short_run = 0
        if self._steady_steps >= _STEADY_STEPS:  # a stray figure is no part of its range
            self._direction = math.copysign(1, step)
            self._least, self._most = min(self._least, count - step), max(self._most, count - step)

    def _note_jump_back(self, count: float, at_most: float) -> None:
        """Record the end of a run that covered `at_most` so many counts, with those missed between two readings."""
        span = max(self._most, count) - min(self._least, count)
        is_short = at_most < _SHORT_SHARE * span and self._run < _LONG_RUN
        self._short_runs = self._short_runs + 1 if is_short else 0
        self._longest_short_run, self._run = max(self._longest_short_run, self._run) * is_short, 0
