"""Tells a failed load gauge from a load that has really come off, by the ship's gauged heel and drafts."""

import math
from collections import deque
from collections.abc import Mapping
from enum import Enum, auto
from itertools import takewhile
from statistics import fmean

from loadingcomputer.live.attitude_samples import HISTORY_S, RECOVERY_S, Attitude, Sample, mean_of
from loadingcomputer.live.load_effects import LEAST_SEEN, UNLOADED, LoadBeforeFall, load_before_fall
from loadingcomputer.live.ships_return import ShipsReturn, ships_return
from loadingcomputer.model.ship.channels import Channel, Key, Quantity

_LEAST_LOAD_SHARE = 0.05  # of the gauge's range: the least load whose fall is looked into
_REMNANT, _ALIVE = 0.15, 0.8  # of a load: what is as good as nothing, and what shows that its gauge still works
_STARTS_TO_SINK = 0.03  # m: enough to wait and see
# The share of the load's effect that must go for the fall to be believed: at first, and once it is contradicted.
_RECOVERED, _RECOVERED_AFTER_ALL = 1 / 3, 2 / 3
_RECOVERED_IF_UNSURE = 1 / 2  # when the time is up and rolling still hides the truth
_OWN_ERROR = 1.5  # times `LEAST_SEEN`
_LATEST_S, _LEAST_WAIT_S, _MOST_WAIT_S, _SLACK_FOR_S = 1.0, 8.0, 45.0, 15.0
_SUDDEN_S = 4.0  # a dead cell's reading takes some seconds to decay through its amplifier's filter
# For a return after a contradiction, and for the ship to heel again after a fall that was believed.
_SUSTAINED_S, _WATCHED_S = 20.0, 45.0


class FallStatus(Enum):
    """Why a fall to zero is not believed: it is too early to tell, or the ship has stayed as it was under the load."""

    UNDECIDED = auto()
    CONTRADICTED = auto()


class FallenLoad:
    """Watches one load gauge, and decides whether to believe it when it falls to zero.

    A broken load cell reads zero, as a slack wire does, but leaves the ship heeled. Where the heel and the drafts
    cannot tell, the zero is used, and `unconfirmed` keeps the load that it fell from within a few seconds.
    """

    def __init__(self, channel: Channel) -> None:
        self.unconfirmed = 0.0
        self._channel, self._samples = channel, deque[Sample]()
        self._when_slack: dict[Key, float] = {}  # the gauges' own errors, and those of the loading
        self._before: LoadBeforeFall | None = None
        self._load, self._slack_since, self._loaded_since = 0.0, math.inf, math.inf
        self._fell_from = self._fell_at = self._believed_at = 0.0
        self._status: FallStatus | None = None
        self._was_read, self._is_off = False, True
        self.signal_bad_at, self._fell_unseen = -math.inf, False

    @property
    def may_be_on(self) -> float:
        """The load that may still be on. There is no telling how great it is, if it fell while the signal was bad."""
        return math.inf if self.unconfirmed and self._fell_unseen else self.unconfirmed

    def note(self, attitudes: Mapping[Key, Attitude], now: float) -> None:
        """Record the heel and draft gauges at this time.

        While the load is not read at all, what was last seen of it is kept, however long that is.
        """
        was_read, self._was_read = self._was_read, False
        if not (was_read or self._before):
            return
        self._samples.append(Sample(now, self._load, attitudes, self._channel.is_slack(self._load)))
        while self._samples[0].at < now - HISTORY_S:
            self._samples.popleft()

    def status_of(self, load: float, now: float) -> FallStatus | None:
        """Take a good reading of the load, and return why it is not believed, or None if it is."""
        is_slack, self._was_read = self._channel.is_slack(load), True
        # A dead cell may read a small offset in place of zero.
        is_off, was_off = is_slack or load < _REMNANT * self._peak(_LATEST_S), self._is_off
        self._is_off = is_off
        if self._before and (load > UNLOADED * self._before.load or not (self._status or is_off)):
            self._before = None
        elif not self._before and is_off and not was_off:
            self._begin_fall(now)
        if self._before:
            previous, self._status = self._status, self._next_status(self._before, now)
            if self._status:
                return self._status
            if previous:
                self._believe(self._before, now)
            if now - self._believed_at > _WATCHED_S:
                self._before = None
                self._samples.clear()
        # A dead cell may drift, and a chafed cable may give a part of the load for a while.
        self._loaded_since = (
            min(self._loaded_since, now) if load > _ALIVE * self.unconfirmed and not is_slack else math.inf
        )
        if now - self._loaded_since > RECOVERY_S:
            self.unconfirmed = 0.0
        self._note_slack(load, now)
        self._load = load
        return None

    def _peak(self, seconds: float) -> float:
        """The greatest load that was believed in the last `seconds` in which the gauge was read."""
        lately = takewhile(lambda each: each.at >= self._samples[-1].at - seconds, reversed(self._samples))
        return max([self._load, *(each.load for each in lately)])

    def _begin_fall(self, now: float) -> None:
        self._before = load_before_fall(self._samples, self._when_slack, _LEAST_LOAD_SHARE * self._channel.span)
        self._fell_at, self._status = now, FallStatus.UNDECIDED
        self._fell_from = self._peak(_SUDDEN_S)
        self._fell_unseen = now - self.signal_bad_at < _SUDDEN_S or (self._fell_unseen and self.unconfirmed > 0)
        if not self._before:
            self.unconfirmed = max(self.unconfirmed, self._fell_from)

    def _believe(self, before: LoadBeforeFall, now: float) -> None:
        """Take a fall as true. It stays unconfirmed if a wire that came astern would have brought the ship back too."""
        self._believed_at = now
        starts = (max(now - _LATEST_S, before.unloaded_at), before.unloaded_at + RECOVERY_S)
        if all(self._return_since(before, since, sensitive_only=True).least < _RECOVERED for since in starts):
            self.unconfirmed = max(self.unconfirmed, self._fell_from)

    def _note_slack(self, load: float, now: float) -> None:
        """Learn what the heel and draft gauges read with no load on, from each long enough spell of slack."""
        if self._channel.is_slack(load):
            self._slack_since = min(self._slack_since, now)
            return
        slack = [each for each in self._samples if each.at > self._slack_since + RECOVERY_S]
        if slack and now - slack[0].at > _SLACK_FOR_S:
            means = {key: mean.value for key in slack[-1].attitudes if (mean := mean_of(slack, key))}
            # More than a gauge's own error is a load that a loose plug was hiding.
            self._when_slack = {key: mean for key, mean in means.items() if abs(mean) < _OWN_ERROR * LEAST_SEEN[key[0]]}
        self._slack_since = math.inf

    def _next_status(self, before: LoadBeforeFall, now: float) -> FallStatus | None:
        """Return the new status of a fall; None if it is believed."""
        settled_at = before.unloaded_at + RECOVERY_S
        if self._status is FallStatus.CONTRADICTED:
            lasting = self._return_since(before, now - _SUSTAINED_S, sensitive_only=True)
            return None if lasting.least >= _RECOVERED_AFTER_ALL and not lasting.has_sunk else self._status
        if not self._status:
            lately = self._return_since(before, max(settled_at, now - _LEAST_WAIT_S))
            return FallStatus.CONTRADICTED if lately.most < _RECOVERED or lately.has_sunk else None
        latest = self._return_since(before, max(now - _LATEST_S, before.unloaded_at))
        return _decide(latest, self._return_since(before, settled_at), _needed_return(before), now - self._fell_at)

    def _return_since(self, before: LoadBeforeFall, since: float, sensitive_only: bool = False) -> ShipsReturn:
        # A wire that is let go trails anywhere, so at first its angle excuses nothing. A crane's slew does.
        sensitive_only |= self._channel.quantity is Quantity.CRANE_LOAD
        samples = [each for each in self._samples if each.at >= since]
        return ships_return(before, samples, self._when_slack, sensitive_only)


def _needed_return(before: LoadBeforeFall) -> float:
    """The share by which the ship must come back. A third of a heavy load would leave a heavy load unseen."""
    share = fmean(1 - _OWN_ERROR * LEAST_SEEN[key[0]] / abs(each.part) for key, each in before.effects.items())
    return min(max(share, _RECOVERED), _RECOVERED_AFTER_ALL)


def _decide(latest: ShipsReturn, settled: ShipsReturn, needed: float, waited: float) -> FallStatus | None:
    """Return the status of an undecided fall, by the `latest` second and by all the time since the ship `settled`."""
    has_waited, is_overdue = waited >= _LEAST_WAIT_S, waited >= _MOST_WAIT_S
    if latest.has_sunk or settled.has_sunk or settled.has_crossed:
        return FallStatus.CONTRADICTED if has_waited else FallStatus.UNDECIDED
    if not has_waited and (latest.sinkage > _STARTS_TO_SINK or latest.has_crossed):
        return FallStatus.UNDECIDED
    if (is_overdue or latest.has_risen or settled.has_risen) and max(settled.least, latest.least) >= needed:
        return None
    if is_overdue and settled.least > 0 and (settled.least + settled.most) / 2 >= _RECOVERED_IF_UNSURE:
        # Likely, so no alarm; but green only if sure.
        return None if settled.least >= _RECOVERED else FallStatus.UNDECIDED
    is_still_loaded = is_overdue or (has_waited and settled.most < _RECOVERED)
    return FallStatus.CONTRADICTED if is_still_loaded else FallStatus.UNDECIDED
