"""A whole lift: from pick-up, through the present place of the hook, to set-down."""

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
    """`progress` rises by one from each given place of the hook to the next. `instants` has one for each case."""

    progress: float
    instants: tuple[LiftPosition, ...]

    @cached_property
    def instant(self) -> LiftPosition:
        """The worst."""
        first, *others = self.instants
        return min(self.instants, key=lambda each: _tightest(each.criteria).sort_key) if others else first

    @property
    def tightest(self) -> Criterion:
        return _tightest(self.instant.criteria)

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.instant.criteria)


def stations_along(lifts: Sequence[LiftCase], places: Sequence[Hook], load: float) -> tuple[PathPoint, ...]:
    """Checked at even steps, dead abeam, ahead and astern, and then more closely round the worst point."""

    def station_at(mark: float) -> PathPoint:
        return PathPoint(mark, tuple(LiftPosition(lift, _hook_at(places, mark), load) for lift in lifts))

    marks = {0.0, *(leg + share for leg, ends in enumerate(pairwise(places)) for share in _shares(*ends))}
    stations = [station_at(mark) for mark in sorted(marks)]
    for _ in range(_REFINEMENTS):
        if (mark := _lower_still(stations)) is None:
            break
        stations.append(station_at(mark))
        stations.sort(key=lambda station: station.progress)
    return tuple(stations)


def worst_station(stations: Sequence[PathPoint]) -> PathPoint:
    return min(stations, key=lambda station: station.tightest.sort_key)


def widest_of(lift: LiftCase, places: Sequence[Hook]) -> Hook:
    """Where the hook is furthest off the centreline, which is usually near the worst point."""
    return max(hooks_along(places, _WIDTH_SAMPLES), key=lambda hook: abs(lift.gear.head(*hook)[1]))


def _tightest(criteria: Sequence[Criterion]) -> Criterion:
    """The load line hardly changes as the boom moves, so it counts only when it fails."""
    moving = (each for each in criteria if "load_line" not in each.id or each.outcome is not Outcome.PASS)
    return min(moving, key=lambda criterion: criterion.sort_key)


def both_ways_round(places: Sequence[Hook]) -> list[Hook]:
    """A leg of 180° has no shorter way, so the hook goes out by one side, back by the other, and out again."""
    way = list(places[:1])
    for start, end in pairwise(places):
        if abs(_turn(start, end)) > 180 - _SAME_TURN:
            one, other = (Hook((start.outreach + end.outreach) / 2, (start.slew + turn) % 360) for turn in (90, -90))
            way += [one, end, other, start, one]
        way.append(end)
    return way


def hooks_along(places: Sequence[Hook], count: int) -> list[Hook]:
    return [_hook_at(places, step * (len(places) - 1) / count) for step in range(count + 1)]


def _turn(start: Hook, end: Hook) -> float:
    """The shorter way round."""
    return 180 - (180 - (end.slew - start.slew)) % 360


def _shares(start: Hook, end: Hook) -> list[float]:
    turn = _turn(start, end)
    steps = math.ceil(max(abs(turn) / _SLEW_STEP, abs(end.outreach - start.outreach) / _OUTREACH_STEP))
    squares = [(bearing - start.slew) / turn for bearing in range(-540, 541, 90)] if turn else []
    return [round(share, 9) for share in (*(step / steps for step in range(1, steps + 1)), *squares) if 0 < share <= 1]


def _hook_at(places: Sequence[Hook], progress: float) -> Hook:
    leg, share = divmod(progress, 1)
    start = places[int(leg)]
    if not share:
        return start
    end = places[int(leg) + 1]
    return Hook(
        start.outreach + share * (end.outreach - start.outreach), (start.slew + share * _turn(start, end)) % 360
    )


def _lower_still(stations: Sequence[PathPoint]) -> float | None:
    """Where a parabola through the tightest stability criterion's least reserve and its neighbours has its bottom."""
    reserves = [min(_tightest(each.besides_chart).reserve for each in station.instants) for station in stations]
    if len(stations) < 3:
        return (stations[0].progress + stations[-1].progress) / 2 if len(stations) == 2 else None
    middle = min(max(reserves.index(min(reserves)), 1), len(stations) - 2)
    (a, b, c), (fa, fb, fc) = (s.progress for s in stations[middle - 1 : middle + 2]), reserves[middle - 1 : middle + 2]
    first, second = (fb - fa) / (b - a), (fc - fb) / (c - b)
    if second <= first:
        return None
    bottom = (a + b) / 2 - first * (c - a) / (2 * (second - first))
    return bottom if a < bottom < c and min(abs(bottom - mark) for mark in (a, b, c)) > 1e-3 else None
