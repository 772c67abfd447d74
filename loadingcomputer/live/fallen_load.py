"""Tells a failed load gauge from a load that has really come off, by the ship's gauged heel and drafts."""

import math
from collections import deque
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from itertools import groupby
from statistics import fmean, median
from typing import NamedTuple

from loadingcomputer.model.ship.channels import Channel, Key, Quantity

_LEAST_LOAD_SHARE = 0.05  # of the gauge's range: the least load whose fall is looked into
_LEAST_EFFECT = {Quantity.HEEL: 2.0, Quantity.DRAFT: 0.1}  # the least that the load must have moved a gauge by
_LEAST_ESTIMATE = {Quantity.HEEL: 2.0, Quantity.DRAFT: 0.25}  # one that was not seen may hold the gauge's own error
_STARTS_TO_SINK = 0.03  # m: enough to wait and see
# The share of the load's effect that must go for the fall to be believed: at first, and once it is contradicted.
_RECOVERED, _RECOVERED_AFTER_ALL = 1 / 3, 2 / 3
_RECOVERED_IF_UNSURE = 1 / 2  # when the time is up and rolling still hides the truth
_OWN_ERROR, _STILL_SENSITIVE = 1.5, 0.8  # shares of `_LEAST_EFFECT` and of the load's effect
_SAME_LOAD, _HELD_S = 0.2, 6.0  # a load within this share, for so many seconds in all, shows its own effect
_LOADED, _UNLOADED = 0.5, 0.25  # of the load before the fall
# Seconds. The ship takes half a roll to come back.
_HISTORY_S, _RECOVERY_S, _LATEST_S, _LEAST_WAIT_S, _MOST_WAIT_S, _SLACK_FOR = 60.0, 3.0, 1.0, 8.0, 45.0, 15.0
# A roll of amplitude A and period T leaves at most A·T/(π·w) in a mean over w seconds. This is T/π for T = 16 s.
_ROLL_LEFT = 5.0
_HIGHEST_ROLL = 2.0  # times the usual one, in an irregular sea
_BEFORE, _A_ROLL = (1.5, 5.0, 15.0, _HISTORY_S), 15.0  # seconds. The load may have come on just before it fell.
# Seconds: for a return after a contradiction, and for the ship to heel again after a fall that was believed.
_SUSTAINED, _WATCHED = 20.0, 45.0


class FallStatus(Enum):
    """Why a fall to zero is not believed: it is too early to tell, or the ship has stayed as it was under the load."""

    UNDECIDED = auto()
    CONTRADICTED = auto()


class Attitude(NamedTuple):
    """How far a heel or draft is from the calculated one with no load: as `gauged`, and as the load would put it.

    `other_effect` is a second way in which the load may act. For a draft it is the sinkage without the rule's heel.
    For the heel it is that to the other side, where the wire may lead if no gauge says where it does.
    """

    gauged: float
    by_the_load: float
    other_effect: float = 0.0


class _Sample(NamedTuple):
    """The heel and draft gauges at one time, with the last `load` that was believed."""

    at: float
    load: float
    attitudes: Mapping[Key, Attitude]
    is_slack: bool


class _Mean(NamedTuple):
    """The mean of one gauge over some `seconds`, with the amplitude of its swing."""

    value: float
    swing: float
    seconds: float

    def error(self, swing: float) -> float:
        """Return the most that rolling of amplitude `swing` can have moved this mean."""
        return swing * min(_HIGHEST_ROLL, _ROLL_LEFT / max(self.seconds, 1e-3))


class _Effect(NamedTuple):
    """A heel or draft gauge's `mean` under a mean `load`, and the `part` of it that the load caused."""

    mean: _Mean
    part: float
    load: float

    def under(self, load: float, seen: _Mean | None, quantity: Quantity) -> "_Effect | None":
        """Return the effect of a lighter load: as the gauge was `seen` under it, or else in proportion.

        None if that is too small to tell.
        """
        share = min(1.0, load / self.load)
        part, is_lighter = share * self.part, share < 1 - _SAME_LOAD
        if is_lighter and seen and seen.seconds >= _HELD_S and seen.error(self.mean.swing) < abs(part) / 4:
            mean, least = seen._replace(swing=self.mean.swing), _LEAST_EFFECT
        else:
            mean = self.mean._replace(value=self.mean.value - self.part + part)
            least = _LEAST_ESTIMATE if is_lighter else _LEAST_EFFECT
        return _Effect(mean, part, share * self.load) if abs(part) >= least[quantity] else None


class _Fall(NamedTuple):
    """A fall of the load gauge from `load` to zero, with its `effects` on each gauge that it had clearly moved."""

    at: float
    unloaded_at: float
    load: float
    effects: dict[Key, _Effect]
    drafts_before: dict[Key, _Mean]  # of every draft gauge, moved by the load or not

    @property
    def needed_return(self) -> float:
        """The share by which the ship must come back. A third of a heavy load would leave a heavy load unseen."""
        share = fmean(1 - _OWN_ERROR * _LEAST_EFFECT[key[0]] / abs(each.part) for key, each in self.effects.items())
        return min(max(share, _RECOVERED), _RECOVERED_AFTER_ALL)


class FallenLoad:
    """Watches one load gauge, and decides whether to believe it when it falls to zero.

    A broken load cell reads zero, as a slack wire does, but leaves the ship heeled.
    """

    def __init__(self, channel: Channel) -> None:
        self._channel, self._samples = channel, deque[_Sample]()
        self._when_slack: dict[Key, float] = {}  # the gauges' own errors, and those of the loading
        self._fall: _Fall | None = None
        self._load, self._slack_since, self._believed_at = 0.0, math.inf, 0.0
        self._status: FallStatus | None = None
        self._was_read = False

    def note(self, attitudes: Mapping[Key, Attitude], now: float) -> None:
        """Record the heel and draft gauges at this time.

        While the load is not read at all, what was last seen of it is kept, however long that is.
        """
        was_read, self._was_read = self._was_read, False
        if not (was_read or self._fall):
            return
        self._samples.append(_Sample(now, self._load, attitudes, self._channel.is_slack(self._load)))
        while self._samples[0].at < now - _HISTORY_S:
            self._samples.popleft()

    def status_of(self, load: float, now: float) -> FallStatus | None:
        """Take a good reading of the load, and return why it is not believed, or None if it is."""
        is_slack, self._was_read = self._channel.is_slack(load), True
        if self._fall and (load > _UNLOADED * self._fall.load or not (self._status or is_slack)):
            self._fall = None
        elif not self._fall and is_slack and not self._channel.is_slack(self._load):
            self._fall, self._status = self._fall_at(now), FallStatus.UNDECIDED
        if self._fall:
            previous, self._status = self._status, self._next_status(self._fall, now)
            if self._status:
                return self._status
            self._believed_at = now if previous else self._believed_at
            if now - self._believed_at > _WATCHED:
                self._fall = None
                self._samples.clear()
        self._note_slack(load, now)
        self._load = load
        return None

    def _note_slack(self, load: float, now: float) -> None:
        """Learn what the heel and draft gauges read with no load on, from each long enough spell of slack."""
        if self._channel.is_slack(load):
            self._slack_since = min(self._slack_since, now)
            return
        slack = [each for each in self._samples if each.at > self._slack_since + _RECOVERY_S]
        if slack and now - slack[0].at > _SLACK_FOR:
            means = {key: mean.value for key in slack[-1].attitudes if (mean := _mean(slack, key))}
            # More than a gauge's own error is a load that a loose plug was hiding.
            self._when_slack = {
                key: mean for key, mean in means.items() if abs(mean) < _OWN_ERROR * _LEAST_EFFECT[key[0]]
            }
        self._slack_since = math.inf

    def _next_status(self, fall: _Fall, now: float) -> FallStatus | None:
        """Return the new status of a fall; None if it is believed.

        The ship must be seen to come back, or not to, beyond what rolling could account for.
        """

        def recovered(since: float, sensitive_only: bool = False) -> tuple[float, float]:
            """Return the least and the greatest share by which the ship can have come back, from samples `since`."""
            samples = [each for each in self._samples if each.at >= since]
            # A wire that is let go trails anywhere, so at first its angle excuses nothing. A crane's slew does.
            sensitive_only |= self._channel.quantity is Quantity.CRANE_LOAD
            share, error = _share_recovered(fall, samples, sensitive_only) or (0.0, math.inf)
            return share - error, share + error

        settled = fall.unloaded_at + _RECOVERY_S
        if self._status is FallStatus.CONTRADICTED:
            is_back = recovered(now - _SUSTAINED, sensitive_only=True)[0] >= _RECOVERED_AFTER_ALL
            return None if is_back and not self._has_sunk(fall, now - _SUSTAINED) else self._status
        if not self._status:
            since = max(settled, now - _LEAST_WAIT_S)
            return FallStatus.CONTRADICTED if recovered(since)[1] < _RECOVERED or self._has_sunk(fall, since) else None
        (least, most), is_overdue = recovered(settled), now - fall.at >= _MOST_WAIT_S
        latest = max(now - _LATEST_S, fall.unloaded_at)
        if self._has_sunk(fall, latest) or self._has_sunk(fall, settled) or self._has_crossed(fall, settled):
            return FallStatus.CONTRADICTED if now - fall.at >= _LEAST_WAIT_S else self._status
        if now - fall.at < _LEAST_WAIT_S and (
            self._has_sunk(fall, latest, _STARTS_TO_SINK) or self._has_crossed(fall, latest)
        ):
            return self._status
        is_up = is_overdue or self._has_risen(fall, latest) or self._has_risen(fall, settled)
        if is_up and max(least, recovered(latest)[0]) >= fall.needed_return:
            return None
        if is_overdue and least > 0 and (least + most) / 2 >= _RECOVERED_IF_UNSURE:
            return None if least >= _RECOVERED else self._status  # likely, so no alarm; not sure, so no green
        return (
            FallStatus.CONTRADICTED
            if is_overdue or (most < _RECOVERED and now - fall.at >= _LEAST_WAIT_S)
            else self._status
        )

    def _has_sunk(self, fall: _Fall, since: float, by: float = _LEAST_ESTIMATE[Quantity.DRAFT]) -> bool:
        """Whether a draft is surely `by` metres deeper than before the fall, and than with no load.

        A loaded wire that swings across lifts one quarter, as if it were let go, but it presses the other down.
        """
        samples = [each for each in self._samples if each.at >= since]
        for key, before in fall.drafts_before.items():
            if mean := _mean(samples, key):
                least = mean.value - mean.error(max(before.swing, mean.swing if mean.seconds > _RECOVERY_S else 0.0))
                if least - max(before.value, self._when_slack.get(key, 0.0)) > by:
                    return True
        return False

    def _has_risen(self, fall: _Fall, since: float) -> bool:
        """Whether every draft is surely near its figure with no load. Wherever a loaded wire leads, one is not."""
        samples = [each for each in self._samples if each.at >= since]
        means = ((key, before, _mean(samples, key)) for key, before in fall.drafts_before.items())
        return bool(samples) and all(
            mean.value + mean.error(before.swing) - self._when_slack.get(key, 0.0) < _LEAST_ESTIMATE[Quantity.DRAFT]
            for key, before, mean in means
            if mean
        )

    def _has_crossed(self, fall: _Fall, since: float) -> bool:
        """Whether the ship is surely heeled to the other side, as by a wire that swung across just before the fall."""
        samples = [each for each in self._samples if each.at >= since]
        for key, (before, part, _) in fall.effects.items():
            if key[0] is Quantity.HEEL and (mean := _mean(samples, key)):
                beyond = (self._when_slack.get(key, 0.0) - mean.value) * math.copysign(1, part)
                return beyond - mean.error(max(before.swing, mean.swing)) > _LEAST_EFFECT[Quantity.HEEL]
        return False

    def _fall_at(self, now: float) -> _Fall | None:
        """Return the fall that has just happened; None if the load was light or had not clearly moved any gauge."""
        loaded = [each for each in self._samples if not each.is_slack]
        if not loaded:
            return None
        lately = [each for each in loaded if each.at >= loaded[-1].at - _BEFORE[0]]
        # Nine tenths of the way up, so that no single snatch counts.
        load = max(sorted(each.load for each in samples)[len(samples) * 9 // 10] for samples in (loaded, lately))
        if load < _LEAST_LOAD_SHARE * self._channel.span:
            return None
        heavy = [each for each in loaded if each.load >= _LOADED * load]
        effects = {
            key: found
            for key in {key for each in heavy for key in each.attitudes}
            if (found := self._clearest_effect(heavy, key))
        }
        # The heel that goes with an easing, or with the end of a snatch, is no sign that the rest has come off too.
        for lighter in sorted(min(load, median(each.load for each in samples)) for samples in (loaded, lately)):
            held = [each for each in loaded if abs(each.load - lighter) <= _SAME_LOAD * lighter]
            eased = {key: each.under(lighter, _typical(held, loaded, key), key[0]) for key, each in effects.items()}
            if any(eased.values()):
                load, effects = lighter, {key: each for key, each in eased.items() if each}
                break
        effects = effects or self._calculated_effects(loaded, load)
        unloaded_at = max(each.at for each in loaded if each.load > _UNLOADED * load) + 1e-3
        last_roll = [each for each in loaded if each.at >= loaded[-1].at - _A_ROLL]
        drafts = {
            key: mean._replace(swing=_usual_swing(self._samples, key))
            for key in {key for each in last_roll for key in each.attitudes}
            if key[0] is Quantity.DRAFT and (mean := _mean(last_roll, key))
        }
        return _Fall(now, unloaded_at, load, effects, drafts) if effects else None

    def _calculated_effects(self, loaded: Sequence[_Sample], load: float) -> dict[Key, _Effect]:
        """Return the drafts that `load` must have deepened, where waves or a lost link hid that from the gauges."""
        latest = {key: each for each in loaded for key in each.attitudes if key[0] is Quantity.DRAFT}
        effects = {}
        for key, sample in latest.items():
            part = sample.attitudes[key].by_the_load * load / sample.load
            if part >= _LEAST_ESTIMATE[Quantity.DRAFT]:
                mean = _Mean(self._when_slack.get(key, 0.0) + part, _usual_swing(self._samples, key), _HISTORY_S)
                effects[key] = _Effect(mean, part, load)
        return effects

    def _clearest_effect(self, heavy: Sequence[_Sample], key: Key) -> _Effect | None:
        """Return the load's effect on a gauge, over the last span of `heavy` in which rolling hides it least."""
        swing = _usual_swing(self._samples, key)
        spans = ([each for each in heavy if each.at >= heavy[-1].at - seconds] for seconds in _BEFORE)
        found = filter(None, (self._effect(samples, key, swing) for samples in spans))
        return max(found, key=lambda each: abs(each.part) - each.mean.error(swing), default=None)

    def _effect(self, samples: Sequence[_Sample], key: Key, swing: float) -> _Effect | None:
        """Return the load's effect on a gauge over these samples; None if that is too small to tell."""
        if not (mean := _mean(samples, key)):
            return None
        gauged = [each for each in samples if key in each.attitudes]
        _, *effects = map(fmean, zip(*(each.attitudes[key] for each in gauged), strict=True))
        moved = mean.value - self._when_slack.get(key, 0.0)
        part = max((min(moved, effect, key=abs) for effect in effects if moved * effect > 0), key=abs, default=0.0)
        if abs(part) < _LEAST_EFFECT[key[0]]:
            return None
        return _Effect(mean._replace(swing=swing), part, fmean(each.load for each in gauged))


def _usual_swing(samples: Sequence[_Sample], key: Key) -> float:
    """Return a gauge's usual amplitude: the median over spans of about one roll.

    A change of the load does not swell that.
    """
    rolls = (list(each) for _, each in groupby(samples, lambda each: (samples[-1].at - each.at) // _A_ROLL))
    means = [mean for each in rolls if (mean := _mean(each, key))]
    # A few seconds show only a part of the swing.
    return median(each.swing for each in means) * max(1.0, _A_ROLL / 2 / max(1.0, *(each.seconds for each in means)))


def _share_recovered(fall: _Fall, samples: Sequence[_Sample], sensitive_only: bool) -> tuple[float, float] | None:
    """Return how far the ship has come back, as a share of the load's effect, and the greatest error of that.

    A steady gauge counts for more than one that swings. With `sensitive_only`, one counts only if the load would still
    move it: a crane that slews fore and aft takes the heel away with the load still on.
    """
    shares, errors = [], []
    for key, (before, effect, _) in fall.effects.items():
        usable = [each for each in samples if not sensitive_only or _would_move(each, key, fall.effects[key])]
        if mean := _mean(usable, key):
            swing = max(before.swing, mean.swing if mean.seconds > _RECOVERY_S else 0.0)
            shares.append((before.value - mean.value) / effect)
            errors.append((before.error(swing) + mean.error(swing)) / abs(effect))
    weights = [1 / (error + 0.1) ** 2 for error in errors]
    return (fmean(shares, weights), fmean(errors, weights)) if shares else None


def _would_move(sample: _Sample, key: Key, effect: _Effect) -> bool:
    """Whether the load, if still on, would move this gauge about as far as it did before the fall."""
    if (attitude := sample.attitudes.get(key)) is None:
        return False
    # The sample is calculated with the last load that was believed, which is slight after a gentle set-down.
    scale = max(1.0, effect.load / sample.load) if sample.load > 0 and not sample.is_slack else 1.0
    return scale * max(attitude.by_the_load / effect.part, attitude.other_effect / effect.part) >= _STILL_SENSITIVE


def _typical(some: Sequence[_Sample], among: Sequence[_Sample], key: Key) -> _Mean | None:
    """Return a gauge's median over `some` of the samples, which the ship's lag behind a changing load hardly moves."""
    if not (values := [each.attitudes[key].gauged for each in some if key in each.attitudes]):
        return None
    return _Mean(median(values), 0.0, (among[-1].at - among[0].at) * len(values) / len(among))


def _mean(samples: Sequence[_Sample], key: Key) -> _Mean | None:
    if not (known := [each for each in samples if key in each.attitudes]):
        return None
    values = [each.attitudes[key].gauged for each in known]
    mean = fmean(values)
    return _Mean(mean, math.sqrt(2 * fmean((each - mean) ** 2 for each in values)), known[-1].at - known[0].at)
