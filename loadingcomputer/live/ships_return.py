"""How far the ship has come back after a load gauge fell to zero, beyond what rolling could account for."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from loadingcomputer.live.attitude_samples import Sample, mean_of
from loadingcomputer.live.load_effects import LEAST_CALCULATED, LEAST_SEEN, Effect, LoadBeforeFall
from loadingcomputer.model.ship.channels import Key, Quantity

_STILL_SENSITIVE = 0.8  # of the load's effect


class ShipsReturn(NamedTuple):
    """What the heel and draft gauges say over some time since the fall.

    The ship has come back by between `least` and `most` of the load's effect. The rest tells a loaded wire that swung
    across from one that was let go: it lifts one quarter, but it presses the other down and heels the ship over.
    `sinkage` is how much deeper a draft surely is than before the fall and than with no load, in metres. With
    `has_risen`, every draft is surely near its figure with no load. With `has_crossed`, the heel is to the other side.
    """

    least: float
    most: float
    sinkage: float
    has_risen: bool
    has_crossed: bool

    @property
    def has_sunk(self) -> bool:
        return self.sinkage > LEAST_CALCULATED[Quantity.DRAFT]


def ships_return(
    before: LoadBeforeFall, samples: Sequence[Sample], when_slack: Mapping[Key, float], sensitive_only: bool
) -> ShipsReturn:
    """Compare `samples` with the gauges under the load, and with no load.

    With `sensitive_only`, a gauge counts only while the load would still move it: a crane that slews fore and aft
    takes the heel away with the load still on.
    """
    share, error = _share_returned(before, samples, sensitive_only)
    sinkage, has_risen, has_crossed = 0.0, bool(samples), False
    for key, loaded in before.drafts.items():
        if mean := mean_of(samples, key):
            slack = when_slack.get(key, 0.0)
            sinkage = max(sinkage, mean.value - mean.error(mean.swing_or(loaded.swing)) - max(loaded.value, slack))
            has_risen &= mean.value + mean.error(loaded.swing) - slack < LEAST_CALCULATED[Quantity.DRAFT]
    for key, (loaded, part, _) in before.effects.items():
        if key[0] is Quantity.HEEL and (mean := mean_of(samples, key)):
            beyond = (when_slack.get(key, 0.0) - mean.value) * math.copysign(1, part)
            has_crossed = beyond - mean.error(max(loaded.swing, mean.swing)) > LEAST_SEEN[Quantity.HEEL]
    return ShipsReturn(share - error, share + error, sinkage, has_risen, has_crossed)


def _share_returned(before: LoadBeforeFall, samples: Sequence[Sample], sensitive_only: bool) -> tuple[float, float]:
    """Return the share of the load's effect that has gone, and its greatest error.

    A steady gauge counts for more than one that swings.
    """
    shares, errors = [], []
    for key, effect in before.effects.items():
        usable = [each for each in samples if not sensitive_only or _would_move(each, key, effect)]
        if mean := mean_of(usable, key):
            swing = mean.swing_or(effect.mean.swing)
            shares.append((effect.mean.value - mean.value) / effect.part)
            errors.append((effect.mean.error(swing) + mean.error(swing)) / abs(effect.part))
    weights = [1 / (error + 0.1) ** 2 for error in errors]
    return (fmean(shares, weights), fmean(errors, weights)) if shares else (0.0, math.inf)


def _would_move(sample: Sample, key: Key, effect: Effect) -> bool:
    """Whether the load, if still on, would move this gauge about as far as it did before the fall."""
    if (attitude := sample.attitudes.get(key)) is None:
        return False
    # The sample is calculated with the last load that was believed, which is slight after a gentle set-down.
    scale = 1.0 if sample.is_slack else max(1.0, effect.load / sample.load)
    return scale * max(attitude.by_the_load / effect.part, attitude.other_effect / effect.part) >= _STILL_SENSITIVE
