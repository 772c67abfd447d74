"""A load gauge that falls to nothing, held against the ship's gauged heel and drafts."""

from collections import deque
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from loadingcomputer.model.channels import Channel, Key, Quantity

_HEAVY = 0.05  # of the gauge's range: the least mean load whose fall is looked into
_TELLING = {Quantity.HEEL: 1.0, Quantity.DRAFT: 0.1}  # the least that the load must have moved a gauge by
_RISEN = 1 / 3  # of that: how far the ship must come back for the fall to be believed
# Seconds. The ship takes half a roll to come back, and only a mean over whole rolls shows that she has not.
_BEFORE, _FALLING, _GLANCE, _UNDECIDED, _SETTLED = 13.0, 3.0, 1.0, 8.0, 20.0


class Attitude(NamedTuple):
    """How far a heel or draft is from the calculated one with no load: as `gauged`, and as the load would put it.

    The rule's load heels the ship as far as it can, which lifts one side. `by_sinking` leaves that heel out.
    """

    gauged: float
    by_the_load: float
    by_sinking: float = 0.0


class _Sample(NamedTuple):
    at: float
    load: float
    attitudes: Mapping[Key, Attitude]


class _Fall(NamedTuple):
    """`held` is each telling gauge's mean before it, and `owed` the part of that which was the load's doing."""

    at: float
    held: dict[Key, float]
    owed: dict[Key, float]


class FallenLoad:
    """Of one load gauge. A broken load cell reads nothing, as a slack wire does, but leaves the ship heeled."""

    def __init__(self, channel: Channel) -> None:
        self._channel, self._samples = channel, deque[_Sample]()
        self._when_slack: dict[Key, float] = {}  # the gauges' own errors, and those of the loading
        self._fall: _Fall | None = None
        self._load, self._was_slack, self._has_risen = 0.0, True, False

    def note(self, attitudes: Mapping[Key, Attitude], now: float) -> None:
        self._samples.append(_Sample(now, self._load, attitudes))
        while self._samples[0].at < now - _SETTLED:
            self._samples.popleft()
        if (
            not self._fall
            and now - self._samples[0].at > _BEFORE
            and all(self._channel.is_slack(each.load) for each in self._samples)
        ):
            self._when_slack = {key: _mean(self._samples, key) or 0.0 for key in attitudes}

    def doubted_for(self, load: float, now: float) -> float | None:
        """The seconds since the fall, while this good reading is not to be believed."""
        is_slack, self._load = self._channel.is_slack(load), load
        if not is_slack:
            self._fall = None
        elif not self._was_slack:
            self._fall, self._has_risen = self._fall_at(now), False
        self._was_slack = is_slack
        if not (fall := self._fall):
            return None
        age = now - fall.at
        since = now - _GLANCE if age < _UNDECIDED else fall.at + _FALLING
        recent = [each for each in self._samples if each.at >= max(since, fall.at)]
        shares = [
            (held - mean) / fall.owed[key]
            for key, held in fall.held.items()
            if (mean := _mean(recent, key)) is not None
        ]
        if shares:  # with those gauges gone too, what they last showed stands
            has_risen = fmean(shares) >= _RISEN
            self._has_risen = has_risen or (self._has_risen and age < _UNDECIDED)
        if self._has_risen and age > _SETTLED:
            self._fall = None
        return None if self._has_risen else age

    def _fall_at(self, now: float) -> _Fall | None:
        recent = [each for each in self._samples if each.at > now - _BEFORE and not self._channel.is_slack(each.load)]
        before = [each for each in recent if each.at < now - _FALLING] or recent
        if not before or fmean(each.load for each in before) < _HEAVY * self._channel.span:
            return None
        held, owed = dict[Key, float](), dict[Key, float]()
        for key in {key for each in before for key in each.attitudes}:
            gauged, *effects = map(
                fmean, zip(*(each.attitudes[key] for each in before if key in each.attitudes), strict=True)
            )
            moved = gauged - self._when_slack.get(key, 0.0)
            part = max((min(moved, effect, key=abs) for effect in effects if moved * effect > 0), key=abs, default=0.0)
            if abs(part) >= _TELLING[key[0]]:
                held[key], owed[key] = gauged, part
        return _Fall(now, held, owed) if held else None


def is_decided(seconds: float) -> bool:
    """Whether the ship has had time to come back."""
    return seconds >= _UNDECIDED


def _mean(samples: Sequence[_Sample], key: Key) -> float | None:
    values = [each.attitudes[key].gauged for each in samples if key in each.attitudes]
    return fmean(values) if values else None
