"""The hook's path in a whole lift: from pick-up, through its present place, to set-down."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from loadingcomputer.model.criteria.criterion import Criterion, Outcome, outcome_of
from loadingcomputer.model.operations.lifting.position import LiftCase, LiftPosition
from loadingcomputer.model.operations.lifting.suspended_load import Hook

_SLEW_STEP, _OUTREACH_STEP = 15.0, 3.0
_REFINEMENTS = 3
_WIDTH_SAMPLES = 48
_SAME_TURN = 1e-6  # degrees


@dataclass(frozen=True, eq=False)
class PathPoint:
    """One checked point of the hook's path.

    `progress` rises by one from each given place of the hook to the next. `positions` has one for each alternative of
    the loading.
    """

    progress: float
    positions: tuple[LiftPosition, ...]

    @cached_property
    def worst_position(self) -> LiftPosition:
        """The position in the alternative that is worst at this point."""
        first, *others = self.positions
        return min(self.positions, key=lambda each: _tightest(each.criteria).sort_key) if others else first

    @property
    def tightest(self) -> Criterion:
        """The criterion that is nearest to failing at this point, or fails by most."""
        return _tightest(self.worst_position.criteria)

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.worst_position.criteria)


def points_along(lifts: Sequence[LiftCase], places: Sequence[Hook], load: float) -> tuple[PathPoint, ...]:
    """Check a load along the path through `places`, and return the points in order.

    They lie at even steps, dead abeam, ahead and astern, and then more closely round the worst point.
    """

    def point_at(mark: float) -> PathPoint:
        return PathPoint(mark, tuple(LiftPosition(lift, _hook_at(places, mark), load) for lift in lifts))

    marks = {0.0, *(leg + share for leg, ends in enumerate(pairwise(places)) for share in _leg_fractions(*ends))}
    path_points = [point_at(mark) for mark in sorted(marks)]
    for _ in range(_REFINEMENTS):
        if (mark := _progress_of_least_reserve(path_points)) is None:
            break
        path_points.append(point_at(mark))
        path_points.sort(key=lambda point: point.progress)
    return tuple(path_points)


def worst_point(path_points: Sequence[PathPoint]) -> PathPoint:
    """Return the point whose tightest criterion is the worst."""
    return min(path_points, key=lambda point: point.tightest.sort_key)


def widest_of(lift: LiftCase, places: Sequence[Hook]) -> Hook:
    """Return the place where the hook is furthest off the centreline, which is usually near the worst point."""
    return max(hooks_along(places, _WIDTH_SAMPLES), key=lambda hook: abs(lift.gear.head(*hook)[1]))


def _tightest(criteria: Sequence[Criterion]) -> Criterion:
    """Return the worst criterion. The load line hardly changes as the boom moves, so it counts only if not met."""
    moving = (each for each in criteria if "load_line" not in each.id or each.outcome is not Outcome.PASS)
    return min(moving, key=lambda criterion: criterion.sort_key)


def both_ways_round(places: Sequence[Hook]) -> list[Hook]:
    """Return the places, with more added so that a slew of 180° is checked over both sides.

    A leg of 180° has no shorter way, so the hook goes out by one side, back by the other, and out again.
    """
    way = list(places[:1])
    for start, end in pairwise(places):
        if abs(_turn(start, end)) > 180 - _SAME_TURN:
            one, other = (Hook((start.outreach + end.outreach) / 2, (start.slew + turn) % 360) for turn in (90, -90))
            way += [one, end, other, start, one]
        way.append(end)
    return way


def hooks_along(places: Sequence[Hook], count: int) -> list[Hook]:
    """Return `count` + 1 places of the hook at equal steps of progress along the path."""
    return [_hook_at(places, step * (len(places) - 1) / count) for step in range(count + 1)]


def _turn(start: Hook, end: Hook) -> float:
    """Return the slew from `start` to `end` in degrees, signed, by the shorter way round."""
    return 180 - (180 - (end.slew - start.slew)) % 360


def _leg_fractions(start: Hook, end: Hook) -> list[float]:
    """Return the fractions of one leg at which to check it: even steps, and each multiple of 90° of slew."""
    turn = _turn(start, end)
    steps = math.ceil(max(abs(turn) / _SLEW_STEP, abs(end.outreach - start.outreach) / _OUTREACH_STEP))
    right_angles = [(bearing - start.slew) / turn for bearing in range(-540, 541, 90)] if turn else []
    return [
        round(share, 9) for share in (*(step / steps for step in range(1, steps + 1)), *right_angles) if 0 < share <= 1
    ]


def _hook_at(places: Sequence[Hook], progress: float) -> Hook:
    leg, share = divmod(progress, 1)
    start = places[int(leg)]
    if not share:
        return start
    end = places[int(leg) + 1]
    return Hook(
        start.outreach + share * (end.outreach - start.outreach), (start.slew + share * _turn(start, end)) % 360
    )


def _progress_of_least_reserve(path_points: Sequence[PathPoint]) -> float | None:
    """Return the progress at which the stability reserve may be lower still, or None if no such point is likely.

    It is the bottom of a parabola through the least reserve and its two neighbours.
    """
    reserves = [min(_tightest(each.besides_chart).reserve for each in point.positions) for point in path_points]
    if len(path_points) < 3:
        return (path_points[0].progress + path_points[-1].progress) / 2 if len(path_points) == 2 else None
    middle = min(max(reserves.index(min(reserves)), 1), len(path_points) - 2)
    (a, b, c), (fa, fb, fc) = (
        (s.progress for s in path_points[middle - 1 : middle + 2]),
        reserves[middle - 1 : middle + 2],
    )
    first, second = (fb - fa) / (b - a), (fc - fb) / (c - b)
    if second <= first:
        return None
    bottom = (a + b) / 2 - first * (c - a) / (2 * (second - first))
    return bottom if a < bottom < c and min(abs(bottom - mark) for mark in (a, b, c)) > 1e-3 else None
