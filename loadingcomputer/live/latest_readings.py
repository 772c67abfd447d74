"""The newest reading of each channel. Nothing queues here, so nothing can fall behind."""

import math
import threading
import time
from collections import deque
from collections.abc import Iterable
from statistics import median
from typing import Any, NamedTuple

from loadingcomputer.live.restart_loop import RestartLoop
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import LOADS, Channel, Key, Quantity

_RECENT, _SHORT_RUN = 3, 16
_COUNTER_SIZES = (2**8, 2**15, 2**16, 2**31, 2**32)  # a count that passes the top of one goes on from its bottom
_STEPS_KEPT, _FAR = 9, 4  # a step is far if it is so many times the usual


class Reading(NamedTuple):
    """The newest value of one channel, and when it came by the monotonic clock.

    With `lost` or `is_faulty` the value is an older one, and `why` says why.
    """

    value: float | None = None
    at: float = -math.inf
    lost: bool = False
    is_faulty: bool = False
    why: Message | None = None
    restarted_at: float = -math.inf  # of a heartbeat: when its count last jumped, other than by its usual wrapping


class RawReading(NamedTuple):
    """What last came for a channel, before anything was made of it: a sentence or a line, or Modbus words."""

    text: str = ""
    words: tuple[int, ...] = ()
    before: int | None = None  # the registers next to them
    after: int | None = None


class _HeartbeatHistory:
    """The recent counts of one heartbeat, which show whether its controller is running.

    Only a change is a sign of life. Once it has shown itself to be a counter, a return to a recent count is none.
    """

    def __init__(self, stale_after: float) -> None:
        self._stale_after, self._changed_at = stale_after, math.inf
        self.restarted_at, self._last_jump = -math.inf, math.nan
        self._steps = deque[tuple[float, float]](maxlen=_STEPS_KEPT)  # each with its rate a second
        self._loop = RestartLoop()
        self._counts, self._rises, self._longest, self._short_runs = list[float](), 0, 0, 0

    def beats(self, count: float, at: float) -> bool:
        """Record a count, and return whether it is a sign of life."""
        if math.isnan(count) or self._counts[-1:] == [count]:
            return False
        # Three counts are no toggle, so a far jump to 0 or back from it is a register that is being cleared.
        ends = (count, *self._counts[-1:])
        is_cleared = len(self._counts) == _RECENT and 0 in ends and abs(sum(ends)) > _SHORT_RUN
        is_beat = bool(self._counts) and not ((self._loop.is_a_counter or is_cleared) and count in self._counts)
        is_beat &= self._counts != [0] or abs(count) <= _SHORT_RUN  # a gateway gives 0 until it has what it holds
        # A watchdog or a gateway clears the registers of a controller that has hung.
        is_beat &= count != 0 or at - self._changed_at <= self._stale_after
        if self._counts:
            self._note_step(self._counts[-1], count, at)
        self._changed_at = at
        if self._counts and count > self._counts[-1]:
            self._rises += 1
        else:
            self._short_runs = self._short_runs + 1 if 0 < self._rises < min(self._longest / 3, _SHORT_RUN) else 0
            self._rises = 0
        self._longest = max(self._longest, self._rises)
        self._short_runs *= self._rises < _SHORT_RUN
        is_beat &= self._short_runs < 2  # a controller that keeps starting again
        self._loop.note(count)
        self._counts = [*(each for each in self._counts if each != count), count][-_RECENT:]
        return is_beat and not self._loop.is_looping

    def _note_step(self, before: float, count: float, at: float) -> None:
        """Record a step of the count, and note a restart if it is one.

        A step far greater than the usual ones is a restart, unless a gap in time or a known wrap explains it.
        """
        step, seconds = count - before, max(at - self._changed_at, 1e-3)
        usual, rate = (median(each) for each in zip(*self._steps, strict=True)) if self._steps else (0.0, 0.0)
        step = next((over for size in _COUNTER_SIZES if 0 < (over := step + size) <= _FAR * max(usual, 1)), step)
        is_usual = any(0 < step / expected <= _FAR for expected in (usual, rate * seconds) if expected)
        if abs(step) > _SHORT_RUN and (self._steps or step < 0) and not is_usual:
            if not math.isclose(step, self._last_jump, rel_tol=0.05):
                self.restarted_at = at
            self._last_jump = step
        self._steps.append((step, step / seconds))


class LatestReadings:
    """The newest reading of each channel, which the links' threads write and the checking thread takes.

    `news` is set whenever a reading changes. `inspected` is the channel whose neighbouring registers are wanted, for
    the gauge check.
    """

    def __init__(self) -> None:
        self.news = threading.Event()
        self.heard: dict[Key, RawReading] = {}
        self.inspected: Key | None = None
        self._heartbeats: dict[Key, _HeartbeatHistory] = {}
        self._lock, self._readings, self._peaks = threading.Lock(), dict[Key, Reading](), dict[Key, float]()

    def put(self, channel: Channel, raw: float, age: float = 0.0) -> None:
        """Store a `raw` figure, which is `age` seconds old, as the channel's reading after its scale and offset."""
        key, value, at = channel.key, channel.reading_of(raw), time.monotonic() - age
        with self._lock:
            last = self._readings.get(key, Reading())
            if channel.quantity is Quantity.HEARTBEAT:
                history = self._heartbeats.setdefault(key, _HeartbeatHistory(channel.stale_after))
                at = at if history.beats(raw, at) else last.at
                self._readings[key] = Reading(value, at, restarted_at=history.restarted_at)
            else:
                self._readings[key] = Reading(value, at)
            if channel.quantity in LOADS and value > self._peaks.get(key, -math.inf):
                self._peaks[key] = value
        self.news.set()

    def clear(self, heartbeat: Channel) -> None:
        """Record that a heartbeat read 0 with all its device's registers: neither a beat nor a count to beat from."""
        self._mark(heartbeat.key, value=heartbeat.offset, lost=False)

    def lose(self, channels: Iterable[Channel], why: Message | None = None) -> None:
        """Mark channels as lost, keeping their last values."""
        for channel in channels:
            self._mark(channel.key, lost=True, why=why)

    def refuse(self, channel: Channel, why: Message) -> None:
        """Mark a channel as faulty, because something came for it that cannot be believed."""
        self._mark(channel.key, lost=False, is_faulty=True, why=why)

    def explain(self, channel: Channel, why: Message) -> None:
        """Record why what came for a channel is no reading. The last one stands until it is stale."""
        self._mark(channel.key, why=why)

    def take(self) -> dict[Key, Reading]:
        """Return the readings for a check.

        A load is the greatest since the last call, so that no snatch falls between two checks.
        """
        with self._lock:
            self.news.clear()
            peaks, self._peaks = self._peaks, {}
            return self._readings | {key: self._readings[key]._replace(value=peak) for key, peak in peaks.items()}

    def look(self) -> dict[Key, Reading]:
        """Return the newest readings. Unlike `take`, it leaves the peak loads for the next check."""
        with self._lock:
            return dict(self._readings)

    def _mark(self, key: Key, **marks: Any) -> None:
        with self._lock:
            self._readings[key] = self._readings.get(key, Reading())._replace(**marks)
        self.news.set()
