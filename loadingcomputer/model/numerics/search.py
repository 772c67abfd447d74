"""Searches for the greatest load that passes, where each trial costs a whole stability check."""

import math
from collections.abc import Callable
from typing import NamedTuple

_MOST_TRIES, _SECANT_TRIES = 40, 6
_UNTRIED = -0.1  # the bracket's lower end, until some load is found not too heavy
_FIRST_STEP, _NEAR = 0.02, 0.1
HALVED_TO = 0.02  # t


class SearchTrial(NamedTuple):
    """The result of checking one load, with the id of the criterion that governs it.

    `reserve` falls through zero as the load rises. It is infinite for a load that fails by being too light.
    """

    passes: bool
    reserve: float
    criterion: str


class GreatestLoad(NamedTuple):
    """The greatest load that passes, and the id of the criterion that limits it.

    `governed_by` is None where nothing failed up to the highest load.
    """

    load: float
    governed_by: str | None


def whole_tenths(load: float) -> float:
    """The load rounded down to a tenth. Floating-point noise just under a tenth does not cost that tenth."""
    return math.floor(load * 10 + 1e-9) / 10


def last_that_holds(holds: Callable[[float], bool], failing: float) -> float:
    """The greatest load under `failing` at which `holds` is true, by bisection to within `HALVED_TO`.

    The test must hold up to some load and not beyond it. The result is 0 if it holds at no load.
    """
    low, high = 0.0, failing
    while high - low > HALVED_TO:
        low, high = (middle, high) if holds(middle := (low + high) / 2) else (low, middle)
    return low


def first_that_holds(holds: Callable[[float], bool], failing: float, holding: float) -> float:
    """The least load at which `holds` is true, by bisection in whole tenths. It must hold from some load upwards."""
    low, high = round(10 * failing), round(10 * holding)
    while high - low > 1:
        low, high = (low, middle) if holds((middle := (low + high) // 2) / 10) else (middle, high)
    return high / 10


def greatest_passing(
    trial: Callable[[float], SearchTrial], guess: float, highest: float, precision: float
) -> GreatestLoad:
    """The greatest load up to `highest` that passes `trial`, by secant steps from `guess` and then by bisection.

    It is in whole tenths, and within the share `precision` of the true limit. The load returned has been tried and
    passed, or is 0.
    """
    best, low, high, governing = 0.0, _UNTRIED, math.inf, ""
    load, previous = min(guess, highest), None
    for attempt in range(_MOST_TRIES):
        result = trial(load)
        if result.passes and load == highest:
            return GreatestLoad(highest, None)
        best = load if result.passes else best
        low, high = (load, high) if result.passes or result.reserve == math.inf else (low, load)
        governing = result.criterion if high in (load, math.inf) else governing
        root, tolerance = _secant(previous, (load, result.reserve)), precision * load + 0.1001
        bracketed = low == highest or high - low <= tolerance
        # A secant is trusted to end the search only between two loads near each other.
        is_near = previous is not None and abs(previous[0] - load) <= _NEAR * load + 0.1
        if bracketed or (is_near and result.passes and root - load <= tolerance < highest - load):
            break
        if not attempt and math.isfinite(result.reserve):
            root = load * (1 + math.copysign(_FIRST_STEP, result.reserve))
        aim = root * (1 - precision / 2) if attempt < _SECANT_TRIES else math.nan
        previous, load = (load, result.reserve), _next_load(aim, low, high, highest)
    return GreatestLoad(best, governing)


def _secant(before: tuple[float, float] | None, now: tuple[float, float]) -> float:
    """The load of zero reserve on the line through two (load, reserve) trials; NaN unless the reserve falls."""
    if not before or not math.isfinite(before[1] + now[1]) or (now[1] - before[1]) * (now[0] - before[0]) >= 0:
        return math.nan
    return now[0] - now[1] * (now[0] - before[0]) / (now[1] - before[1])


def _next_load(aim: float, low: float, high: float, highest: float) -> float:
    """The load to try next: `aim` if it lies inside the bracket; else the end not yet tried; else the middle."""
    if low + 0.1 <= aim < min(high, highest):
        return whole_tenths(aim)
    if high == math.inf:
        return highest
    return 0.0 if low == _UNTRIED else max(math.floor((low + high) * 5), math.floor(low * 10 + 1e-9) + 1) / 10
