"""Finds the permissible load at one place of the hook, along a path, and as a map round the ship."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache, partial

import numpy as np

from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Criterion, Outcome
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES
from loadingcomputer.model.numerics.search import (
    GreatestLoad,
    SearchTrial,
    first_that_holds,
    greatest_passing,
    whole_tenths,
)
from loadingcomputer.model.operations.lifting.load_map import LoadLimit, LoadMap
from loadingcomputer.model.operations.lifting.path import points_along, widest_of, worst_point
from loadingcomputer.model.operations.lifting.position import CHART, LiftCase, LiftPosition
from loadingcomputer.model.operations.lifting.suspended_load import Hook
from loadingcomputer.model.ship.gear import Crane

SLEWS = tuple(22.5 * step for step in range(16))
_RINGS = 5
_PRECISION = 0.008


class LiftLimits:
    """Permissible loads that hold for each of `lifts`: one ship and set of terms, in every alternative loading.

    The cases are searched together, as with counter-ballast the load that one allows may be too light for another.
    """

    def __init__(self, lifts: Sequence[LiftCase]) -> None:
        self.lifts = lifts
        self._gear = gear = lifts[0].gear
        reach = (gear.load_chart[0][0], gear.load_chart[-1][0]) if isinstance(gear, Crane) else None
        self._outreaches = tuple(np.linspace(*reach, _RINGS).tolist()) if reach else (0.0,)
        self._slews = SLEWS if reach else (0.0,)
        self.along = lru_cache(maxsize=8)(self._along)
        self._mapped: dict[tuple[int, int], LoadLimit] = {}

    def permissible(self, hook: Hook, guess: float = math.inf) -> LoadLimit:
        """Return the range of permissible loads at one place of the hook. The search starts at `guess`.

        Over a roller it is all or nothing, as the rule takes the brake's whole load.
        """
        limit = self.greatest(hook, guess)
        if self.lifts[0].brake_load and not limit.by_crane:
            return limit._replace(
                load=0.0, alternative=(*limit.alternative, Message("alternative.brake", load=self.lifts[0].brake_load))
            )
        return self._with_least(limit, [hook])

    def _with_least(self, limit: LoadLimit, hooks: Iterable[Hook]) -> LoadLimit:
        """Return the limit with its least load: the lightest that passes at all of `hooks`, against counter-ballast."""

        def fails(hook: Hook, load: float) -> bool:
            return any(_fails_lightly_loaded(LiftPosition(lift, hook, load)) for lift in self.lifts)

        lightest = 0.0
        for hook in hooks if limit.load else ():
            if fails(hook, lightest):
                lightest = first_that_holds(partial(lambda at, load: not fails(at, load), hook), lightest, limit.load)
        return limit._replace(least=lightest)

    def greatest(self, hook: Hook, guess: float = math.inf, at_most: float = math.inf) -> LoadLimit:
        """Return the greatest load, up to `at_most`, that the ship and the gear allow at one place of the hook."""
        at, names = cache(lambda lift, load: LiftPosition(lift, hook, load)), dict[str | None, Alternative]()

        def own_trial(lift: LiftCase, load: float, with_general: bool) -> SearchTrial:
            criteria = at(lift, load).besides_chart if with_general else at(lift, load).stability
            failed = _failed(criteria)
            tightest = min(failed or criteria, key=lambda criterion: criterion.reserve)
            too_light = failed and _fails_by_list_away(at(lift, load), failed) and _failed(at(lift, 0.0).criteria)
            return SearchTrial(
                not failed, math.inf if too_light else -1.0 if tightest.lacks else tightest.reserve, tightest.id
            )

        def trial(load: float, with_general: bool) -> SearchTrial:
            """Try a load on every alternative and return the worst: a fail first, and too heavy before too light."""
            trials = [(lift.loaded_case.alternative, own_trial(lift, load, with_general)) for lift in self.lifts]
            name, worst = min(trials, key=lambda each: (each[1].passes, round(each[1].reserve, 9)))
            names[worst.criterion] = name
            return worst

        # The general criteria are slow and seldom govern, so they join in only if they fail at the end.
        highest = whole_tenths(min(self._gear.swl_at(hook.outreach), at_most))
        found = greatest_passing(partial(trial, with_general=False), guess, highest, _PRECISION)
        if found.load and any(_failed(at(lift, found.load).general_criteria) for lift in self.lifts):
            most = found.load
            found = greatest_passing(partial(trial, with_general=True), most, most, _PRECISION)
            if not found.load:
                found = _from_the_lightest(trial, most) or found
        return LoadLimit(found.load, found.governed_by or CHART, names.get(found.governed_by, ()))

    def _along(self, places: tuple[Hook, ...]) -> LoadLimit:
        """Return the greatest load that passes along the whole path: lowered at the worst point until all pass."""
        ends = [self._gear.swl_at(hook.outreach) for hook in places]
        limit = self.greatest(widest_of(self.lifts[0], places), at_most=min(ends))
        while limit.load:
            point = worst_point(path_points := points_along(self.lifts, places, limit.load))
            if point.outcome is Outcome.PASS:
                return self._with_least(limit, [each.worst_position.hook for each in path_points])
            lower = self.greatest(point.worst_position.hook, at_most=limit.load)
            limit = lower if lower.load < limit.load else LoadLimit(0.0, point.tightest.id)
        return limit

    def load_map(self, prohibition: Finding | None, interrupted: Callable[[], bool]) -> LoadMap:
        """Return the permissible load at every slew and outreach.

        Raises `InterruptedError` once `interrupted`, and goes on where it stopped when asked again.
        """
        rings, rows = range(len(self._outreaches)), range(0 if prohibition else len(self._slews))
        for place in ((row, ring) for row in rows for ring in rings if (row, ring) not in self._mapped):
            if interrupted():
                raise InterruptedError
            hook = Hook(self._outreaches[place[1]], self._slews[place[0]])
            self._mapped[place] = self.permissible(hook, self._guess(*place))
        limits = tuple(tuple(self._mapped[row, ring] for ring in rings) for row in rows)
        loads = [
            (Hook(self._outreaches[ring], self._slews[row]), limits[row][ring].load) for row in rows for ring in rings
        ]
        loads = [(hook, load) for hook, load in loads if load]
        range_warnings = next(filter(None, (lift.range_warnings(loads) for lift in self.lifts)), ())
        if any(limit.governed_by == BEYOND_TABLES for row in limits for limit in row):
            range_warnings += (note("warning.limited_by_tables"),)
        return LoadMap(
            self.lifts[0].terms, self._outreaches, self._slews, limits, prohibition=prohibition, findings=range_warnings
        )

    def _guess(self, row: int, ring: int) -> float:
        """Return a first guess for one point of the map, which is smooth, from neighbours that stability governed."""
        before, inside, corner = (
            self._mapped.get(place) for place in ((row - 1, ring), (row, ring - 1), (row - 1, ring - 1))
        )
        if not before or before.by_crane or not before.load:
            return math.inf
        change = inside.load / corner.load if inside and corner and inside.load and corner.load else 1
        return whole_tenths(before.load * change)


def _failed(criteria: Sequence[Criterion]) -> list[Criterion]:
    """Return the criteria that do not pass. Incomplete ones count: a load beyond the tables is not permissible."""
    return [criterion for criterion in criteria if criterion.outcome is not Outcome.PASS]


def _from_the_lightest(trial: Callable[[float, bool], SearchTrial], most: float) -> GreatestLoad | None:
    """Search upwards from the lightest load that passes, and return the greatest; None if that one fails too.

    A load that sinks the far side's openings or deck can look too light, and hide the lighter ones that pass.
    """
    lightest = 0.0 if trial(0.0, False).passes else first_that_holds(lambda load: trial(load, False).passes, 0.0, most)
    if not trial(lightest, True).passes:
        return None

    def too_heavy_if_failing(load: float) -> SearchTrial:
        found = trial(load, True)
        return found._replace(reserve=-1.0) if found.reserve == math.inf else found

    return greatest_passing(too_heavy_if_failing, lightest, most, _PRECISION)


def _fails_lightly_loaded(position: LiftPosition) -> bool:
    """Whether a light load fails at this position.

    The general criteria are checked only where the ship lists away from the hook: they are slow, and a load can only
    help them by taking off such a list.
    """
    lists_away = not position.suspended or position.suspended.heel * position.suspended.hook_side.sign < 0
    return bool(
        _failed((*position.stability, *position.structural)) or (lists_away and _failed(position.general_criteria))
    )


def _fails_by_list_away(position: LiftPosition, failed: Sequence[Criterion]) -> bool:
    """Whether the ship fails only by listing away from the hook, so that more load would bring it upright."""
    suspended = position.suspended
    if not suspended:
        return False
    side, (_, across, height) = suspended.hook_side, suspended.head
    heel = math.radians(suspended.heel * side.sign)
    load_reduces_list = abs(across) * math.cos(heel) + (height - position.loading.centre[2]) * math.sin(heel) > 0

    def is_due_to_list(criterion: Criterion) -> bool:
        far = criterion.plot is not None and criterion.plot.heeling.side is side.other
        return criterion.id == "lift.clearance" or (far and not criterion.id.startswith("lift.loss"))

    return heel < 0 and load_reduces_list and all(map(is_due_to_list, failed))
