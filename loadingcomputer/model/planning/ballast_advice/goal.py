"""What the master asks for, and how near a result comes to it."""

import math
from typing import NamedTuple

from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.rules.ship_limits.trim_and_list import max_list, max_trims

HEEL_WITHIN, TRIM_WITHIN = 0.1, 0.02
_SPARE_MARGIN, _GREATEST_RESERVE, _PER_DEGREE = 0.005, 3.0, 2.0
Span = tuple[float, float]


class Goal(NamedTuple):
    """What the ballast is to achieve besides a pass: no list if `upright`, and a `trim` in metres by the stern.

    Both are the ship's before any load comes on. `locked` has the ids of the tanks that may not change.
    """

    upright: bool = False
    trim: float | None = None
    locked: frozenset[str] = frozenset()


class GoalCheck:
    """Measures a result against a goal.

    A trim or list that is not asked for must stay within the ship's limits, or else be made no worse.
    """

    def __init__(self, goal: Goal, start: Result) -> None:
        ship, entered = start.state.ship, start.condition.operation
        heel, trim = start.state.heel or 0.0, start.state.trim or 0.0
        stern, head = max_trims(ship)
        self._trims: Span = (
            (min(-head + TRIM_WITHIN, trim), max(stern - TRIM_WITHIN, trim))
            if goal.trim is None
            else (goal.trim, goal.trim)
        )
        may_list = entered and operation_of(entered).takes_counter_ballast
        most = 90.0 if may_list else max(max_list(ship) - HEEL_WITHIN, 0.0)
        self._heels: Span = (0.0, 0.0) if goal.upright else (min(-most, heel), max(most, heel))
        if entered and (side := operation_of(entered).pull_side(entered)) and not goal.upright:
            # A line that parts or slips would leave the ship with the counter-ballast alone, on the wrong side.
            self._heels = (min(heel, 0.0), self._heels[1]) if side.sign > 0 else (self._heels[0], max(heel, 0.0))
        self._start = _reserves(start)

    def is_met_by(self, result: Result) -> bool:
        """Whether the result passes, with the load within its limit and the list and trim that are wanted."""
        heel, trim = result.state.heel, result.state.trim
        return (
            result.verdict.passes
            and _reserves(result).get("limit", 0.0) >= 0
            and heel is not None
            and trim is not None
            and self._heels[0] - HEEL_WITHIN <= heel <= self._heels[1] + HEEL_WITHIN
            and self._trims[0] - TRIM_WITHIN <= trim <= self._trims[1] + TRIM_WITHIN
        )

    def margins(self, result: Result) -> dict[str, float]:
        """Return the margins by name. Each is to be positive, and about 1 is a wide one. A lost ship has just one."""
        heel, trim = result.state.heel, result.state.trim
        if heel is None or trim is None:
            return {"lost": -100.0}
        # A criterion that was only just met before, such as the gear's own limit, is not asked to give more.
        margins = {
            key: each - (0.0 if 0 <= self._start.get(key, -1) < _SPARE_MARGIN else _SPARE_MARGIN)
            for key, each in _reserves(result).items()
        }
        if checked := result.operation:
            margins |= operation_of(checked.entered).further_margins(result.state.ship, checked)
        for key, value, (least, most), within, scale in (
            ("heel", heel, self._heels, HEEL_WITHIN, _PER_DEGREE),
            ("trim", trim, self._trims, TRIM_WITHIN, 1.0),
        ):
            margins[f"least_{key}"] = (value - least + within / 4) * scale
            margins[f"most_{key}"] = (most - value + within / 4) * scale
        return margins


def _reserves(result: Result) -> dict[str, float]:
    """Each criterion's reserve by its id, and under "limit" that of the permissible load."""
    reserves: dict[str, float] = {}
    operation = operation_of(result.operation.entered) if result.operation else None
    # The permissible load stands for these: one exists only while it fails, and the other moves by steps.
    left_out = (operation.over_limit_criterion, operation.stop_work_criterion) if operation else ()
    for each in result.criteria:
        if math.isfinite(each.reserve) and each.id not in left_out:
            reserves[each.id] = min(max(each.reserve, -_GREATEST_RESERVE), reserves.get(each.id, _GREATEST_RESERVE))
    # The limit counts even under a prohibition, as it shows the search which way to go.
    if result.operation and (use := result.operation.load_and_limit) and use.load and use.calculated is not None:
        reserves["limit"] = min(use.calculated / use.load - 1, _GREATEST_RESERVE)
    return reserves
