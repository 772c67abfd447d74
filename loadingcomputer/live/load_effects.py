"""What a load had done to the heel and the drafts, up to the moment when its gauge fell to zero."""

from collections.abc import Mapping, Sequence
from statistics import fmean, median
from typing import NamedTuple

from loadingcomputer.live.attitude_samples import HISTORY_S, ROLL_S, Mean, Sample, mean_of, median_of, usual_swing
from loadingcomputer.model.ship.channels import Key, Quantity

# The least that a load must have moved a gauge by. An effect that was calculated, and not seen, may hold the gauge's
# own error, so it must be greater.
LEAST_SEEN = {Quantity.HEEL: 2.0, Quantity.DRAFT: 0.1}
LEAST_CALCULATED = {Quantity.HEEL: 2.0, Quantity.DRAFT: 0.25}
UNLOADED = 0.25  # of the load before the fall
_LOADED = 0.5  # likewise
_SAME_LOAD, _HELD_S = 0.2, 6.0  # a load within this share, for so many seconds in all, shows its own effect
_SPANS_S = (1.5, 5.0, 15.0, HISTORY_S)  # the load may have come on just before it fell


class Effect(NamedTuple):
    """A heel or draft gauge's `mean` under a mean `load`, and the `part` of it that the load caused."""

    mean: Mean
    part: float
    load: float

    def eased_to(self, load: float, seen: Mean | None, quantity: Quantity) -> "Effect | None":
        """Return the effect of a lighter load: as the gauge was `seen` under it, or else in proportion.

        None if that is too small to tell.
        """
        share = min(1.0, load / self.load)
        part, is_lighter = share * self.part, share < 1 - _SAME_LOAD
        if is_lighter and seen and seen.seconds >= _HELD_S and seen.error(self.mean.swing) < abs(part) / 4:
            mean, least = seen._replace(swing=self.mean.swing), LEAST_SEEN
        else:
            mean = self.mean._replace(value=self.mean.value - self.part + part)
            least = LEAST_CALCULATED if is_lighter else LEAST_SEEN
        return Effect(mean, part, share * self.load) if abs(part) >= least[quantity] else None


class LoadBeforeFall(NamedTuple):
    """The `load` that was on until `unloaded_at`, with its `effects` on each gauge that it had clearly moved.

    `drafts` has every draft gauge, moved by the load or not.
    """

    load: float
    unloaded_at: float
    effects: dict[Key, Effect]
    drafts: dict[Key, Mean]


def load_before_fall(
    samples: Sequence[Sample], when_slack: Mapping[Key, float], least_load: float
) -> LoadBeforeFall | None:
    """Return the load in these samples; None if it was under `least_load` or had not clearly moved any gauge.

    `when_slack` is what the gauges read with no load on.
    """
    loaded = [each for each in samples if not each.is_slack]
    if not loaded:
        return None
    lately = [each for each in loaded if each.at >= loaded[-1].at - _SPANS_S[0]]
    # Nine tenths of the way up, so that no single snatch counts.
    load = max(sorted(each.load for each in span)[len(span) * 9 // 10] for span in (loaded, lately))
    if load < least_load:
        return None
    swings = {key: usual_swing(samples, key) for key in {key for each in loaded for key in each.attitudes}}
    heavy = [each for each in loaded if each.load >= _LOADED * load]
    effects = {
        key: found
        for key, swing in swings.items()
        if (found := _clearest_effect(heavy, key, swing, when_slack.get(key, 0.0)))
    }
    # The heel that goes with an easing, or with the end of a snatch, is no sign that the rest has come off too.
    for lighter in sorted(min(load, median(each.load for each in span)) for span in (loaded, lately)):
        held = [each for each in loaded if abs(each.load - lighter) <= _SAME_LOAD * lighter]
        eased = {key: each.eased_to(lighter, median_of(held, loaded, key), key[0]) for key, each in effects.items()}
        if any(eased.values()):
            load, effects = lighter, {key: each for key, each in eased.items() if each}
            break
    effects = effects or _calculated_effects(loaded, load, swings, when_slack)
    unloaded_at = max(each.at for each in loaded if each.load > UNLOADED * load) + 1e-3
    last_roll = [each for each in loaded if each.at >= loaded[-1].at - ROLL_S]
    drafts = {
        key: mean._replace(swing=swing)
        for key, swing in swings.items()
        if key[0] is Quantity.DRAFT and (mean := mean_of(last_roll, key))
    }
    return LoadBeforeFall(load, unloaded_at, effects, drafts) if effects else None


def _calculated_effects(
    loaded: Sequence[Sample], load: float, swings: Mapping[Key, float], when_slack: Mapping[Key, float]
) -> dict[Key, Effect]:
    """Return the drafts that `load` must have deepened, where waves or a lost link hid that from the gauges."""
    latest = {key: each for each in loaded for key in each.attitudes if key[0] is Quantity.DRAFT}
    parts = {key: each.attitudes[key].by_the_load * load / each.load for key, each in latest.items()}
    return {
        key: Effect(Mean(when_slack.get(key, 0.0) + part, swings[key], HISTORY_S), part, load)
        for key, part in parts.items()
        if part >= LEAST_CALCULATED[Quantity.DRAFT]
    }


def _clearest_effect(heavy: Sequence[Sample], key: Key, swing: float, when_slack: float) -> Effect | None:
    """Return the load's effect on a gauge, over the last span of `heavy` in which rolling hides it least."""
    spans = ([each for each in heavy if each.at >= heavy[-1].at - seconds] for seconds in _SPANS_S)
    found = filter(None, (_effect(span, key, swing, when_slack) for span in spans))
    return max(found, key=lambda each: abs(each.part) - each.mean.error(swing), default=None)


def _effect(samples: Sequence[Sample], key: Key, swing: float, when_slack: float) -> Effect | None:
    """Return the load's effect on a gauge over these samples; None if that is too small to tell."""
    if not (mean := mean_of(samples, key)):
        return None
    gauged = [each for each in samples if key in each.attitudes]
    _, *effects = map(fmean, zip(*(each.attitudes[key] for each in gauged), strict=True))
    moved = mean.value - when_slack
    part = max((min(moved, effect, key=abs) for effect in effects if moved * effect > 0), key=abs, default=0.0)
    if abs(part) < LEAST_SEEN[key[0]]:
        return None
    return Effect(mean._replace(swing=swing), part, fmean(each.load for each in gauged))
