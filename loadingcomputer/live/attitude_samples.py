"""Recent readings of the heel and draft gauges, and their means with the error that rolling leaves in them."""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby
from statistics import fmean, median
from typing import NamedTuple

from loadingcomputer.model.ship.channels import Key

HISTORY_S, ROLL_S, RECOVERY_S = 60.0, 15.0, 3.0  # what is kept, a long roll, and the ship's lag behind a load
# A roll of amplitude A and period T leaves at most A·T/(π·w) in a mean over w seconds. This is T/π for T = 16 s.
_ROLL_LEFT = 5.0
_HIGHEST_ROLL = 2.0  # times the usual one, in an irregular sea


class Attitude(NamedTuple):
    """How far a heel or draft is from the calculated one with no load: as `gauged`, and as the load would put it.

    `other_effect` is a second way in which the load may act. For a draft it is the sinkage without the rule's heel.
    For the heel it is that to the other side, where the wire may lead if no gauge says where it does.
    """

    gauged: float
    by_the_load: float
    other_effect: float = 0.0


class Sample(NamedTuple):
    """The heel and draft gauges at one time, with the last `load` that was believed."""

    at: float
    load: float
    attitudes: Mapping[Key, Attitude]
    is_slack: bool


class Mean(NamedTuple):
    """The mean of one gauge over some `seconds`, with the amplitude of its swing."""

    value: float
    swing: float
    seconds: float

    def error(self, swing: float) -> float:
        """Return the most that rolling of amplitude `swing` can have moved this mean."""
        return swing * min(_HIGHEST_ROLL, _ROLL_LEFT / max(self.seconds, 1e-3))

    def swing_or(self, usual: float) -> float:
        """Return the greater of its own swing and the `usual` one. Over a few seconds its own is the ship's lag."""
        return max(usual, self.swing if self.seconds > RECOVERY_S else 0.0)


def mean_of(samples: Sequence[Sample], key: Key) -> Mean | None:
    """Return a gauge's mean over the samples; None if it is in none of them."""
    if not (known := [each for each in samples if key in each.attitudes]):
        return None
    values = [each.attitudes[key].gauged for each in known]
    mean = fmean(values)
    return Mean(mean, math.sqrt(2 * fmean((each - mean) ** 2 for each in values)), known[-1].at - known[0].at)


def median_of(some: Sequence[Sample], among: Sequence[Sample], key: Key) -> Mean | None:
    """Return a gauge's median over `some` of the samples, which the ship's lag behind a changing load hardly moves."""
    if not (values := [each.attitudes[key].gauged for each in some if key in each.attitudes]):
        return None
    return Mean(median(values), 0.0, (among[-1].at - among[0].at) * len(values) / len(among))


def usual_swing(samples: Sequence[Sample], key: Key) -> float:
    """Return a gauge's usual amplitude: the median over spans of about one roll.

    A change of the load does not swell that.
    """
    rolls = (list(each) for _, each in groupby(samples, lambda each: (samples[-1].at - each.at) // ROLL_S))
    means = [mean for each in rolls if (mean := mean_of(each, key))]
    # A few seconds show only a part of the swing.
    return median(each.swing for each in means) * max(1.0, ROLL_S / 2 / max(1.0, *(each.seconds for each in means)))
