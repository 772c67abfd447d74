"""A mixed-integer linear model of the margins, sampled round one set of fillings.

Each tank stays, is emptied, is pressed full, or lies on a slack stretch: its free surface makes those four unlike.
The list that the tanks give together is one more unknown, since two wing tanks cancel where neither would do alone.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.progress import Progress
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import BallastTanks, Shares
from loadingcomputer.model.planning.ballast_advice.goal import GoalCheck
from loadingcomputer.model.result import Result
from loadingcomputer.model.tanks.tank import Content

_SLACK, _LISTS = (0.02, 0.97), (-12.0, -5.0, -1.5, 1.5, 5.0, 12.0)
_SOLVING_S, _CLOSE, _PER_SHORTFALL = 0.5, 0.01, 50.0


class _Stretch(NamedTuple):
    """A range over which the model is linear: of the filling of the tank at index `place`, or of the list.

    `values` are its two ends. For each, `ends` has a row of the cost, the heeling moment and the margins' changes.
    """

    place: int
    values: tuple[float, float]
    ends: Array


class LinearModel:
    """Predicts the margins for fillings near `centre`, and proposes the cheapest that meets the goal."""

    def __init__(self, ballast: BallastTanks, goal_check: GoalCheck, centre: Shares, progress: Progress) -> None:
        self._ballast, self._goal_check, self._centre = ballast, goal_check, centre
        result = result_of(ballast.ship, ballast.condition(centre))
        self._at_centre, self._stretches = goal_check.margins(result), list[_Stretch]()
        self._base = self._predicted = self._vector(result)
        for place in range(len(centre)):
            progress(place / (len(centre) + 1))
            self._add_tank(place)
        self._add_list(result)

    def solve(self, refused: Sequence[Shares]) -> Shares | None:
        """Return the cheapest fillings that meet every margin, or else fall least short; None if the solver has none.

        They change a different set of tanks from any of `refused`.
        """
        from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import

        stretches, start, margins = self._stretches, self._ballast.start, len(self._base)
        count, ends = len(stretches), np.array([each.ends for each in stretches])
        # The unknowns: whether each stretch is chosen, how far along it, and each margin's shortfall.
        rows = np.hstack([ends[:, 0].T, (ends[:, 1] - ends[:, 0]).T, np.eye(margins + 2)[:, 2:]])
        rows[0, 2 * count :] = _PER_SHORTFALL * sum(self._ballast.masses)
        padded = [(0, 0), (0, count + margins)]
        one_each = np.pad([[each.place == place for each in stretches] for place in range(len(start) + 1)], padded)
        constraints = [
            LinearConstraint(one_each, 1, 1),
            LinearConstraint(np.hstack([-np.eye(count), np.eye(count), np.zeros((count, margins))]), ub=0),
            LinearConstraint(rows[1], 0, 0),
            LinearConstraint(rows[2:], lb=-self._base),
        ]
        for shares in refused:
            same = [
                [
                    each.place < len(start)
                    and (shares[each.place] == start[each.place]) == (each.values == (start[each.place],) * 2)
                    for each in stretches
                ]
            ]
            constraints.append(LinearConstraint(np.pad(same, padded), ub=len(start) - 1))
        found = milp(
            rows[0],
            constraints=constraints,
            integrality=np.arange(rows.shape[1]) < count,
            bounds=Bounds(0, np.r_[np.ones(2 * count), np.full(margins, np.inf)]),
            options={"time_limit": _SOLVING_S, "mip_rel_gap": 0.02},
        ).x
        if found is None:
            return None
        self._predicted = self._base + rows[2:, : 2 * count] @ found[: 2 * count]
        chosen = {
            place: low if low == high else round(low + float(along) * (high - low), 3)
            for (place, (low, high), _), taken, along in zip(stretches, found, found[count:], strict=False)
            if taken > 0.5
        }
        return tuple(was if abs(chosen[place] - was) < 1e-3 else chosen[place] for place, was in enumerate(start))

    def was_right(self, result: Result) -> bool:
        """Whether `result` bears out the prediction for the margins that shaped the last solution."""
        return bool((np.abs(self._vector(result) - self._predicted)[self._predicted < _CLOSE] < _CLOSE).all())

    def correct(self, result: Result) -> None:
        """Shift the model by the difference between its last prediction and the true `result`."""
        if result.state.heel is not None:
            self._base = self._base + self._vector(result) - self._predicted

    def _vector(self, result: Result) -> Array:
        margins = self._goal_check.margins(result)
        return np.array([margins.get(key, 0.0 if key == "lost" else own) for key, own in self._at_centre.items()])

    def _change(self, shares: Shares, heeling: float) -> Array | None:
        """Return the change of the margins at these fillings and added heeling moment; None if that loses the ship."""
        if shares == self._centre and not heeling:
            return np.zeros(len(self._base))
        result = result_of(self._ballast.ship, self._ballast.condition(shares, heeling))
        return (
            None if result.state.heel is None and "lost" not in self._at_centre else self._vector(result) - self._base
        )

    def _add_tank(self, place: int) -> None:
        ballast, centre, was = self._ballast, self._centre, self._ballast.start[place]
        slack = sorted({*_SLACK, *(share for share in (was, centre[place]) if _SLACK[0] < share < _SLACK[1])})
        whole, rows = {0.0, 1.0, was}, {}
        if ballast.tanks[place].content is Content.ROLL_REDUCTION:  # it is only ever drained
            whole, slack = {0.0, was}, []
        for share in {*whole, *slack}:
            heeling = ballast.heeling(place, share) - ballast.heeling(place, centre[place])
            if (change := self._change((*centre[:place], share, *centre[place + 1 :]), -heeling)) is not None:
                rows[share] = np.r_[abs(ballast.tonnes(place, share)), heeling, change]
        for low, high in (*((share, share) for share in whole), *pairwise(slack)):
            if low in rows and high in rows:
                ends = np.array([rows[low], rows[high]])
                ends[:, 0] += ballast.penalty(place, (low + high) / 2)
                self._stretches.append(_Stretch(place, (low, high), ends))

    def _add_list(self, result: Result) -> None:
        loading = result.state.loading
        stiffness = loading.displacement * max(result.state.gm or 0.0, 0.2)
        rows = {}
        for heeling in sorted(
            {0.0, round(-loading.moment[1], 3), *(stiffness * math.tan(math.radians(each)) for each in _LISTS)}
        ):
            if (change := self._change(self._centre, heeling)) is not None:
                rows[heeling] = np.r_[0.0, -heeling, change]
        for low, high in (*pairwise(rows), (0.0, 0.0)):
            self._stretches.append(_Stretch(len(self._centre), (low, high), np.array([rows[low], rows[high]])))
