"""A criterion's figures as they are shown.

A pass is rounded to the nearest, so that it never looks like a fail; a fail is rounded away from its limit.
"""

from loadingcomputer.model.common.figures import Measure, Rounding
from loadingcomputer.model.criteria.criterion import Criterion, Outcome, Unit

_DECIMALS = {
    Unit.METRE: 3,
    Unit.AREA: 4,
    Unit.DEGREE: 2,
    Unit.TONNE: 1,
    Unit.FORCE: 1,
    Unit.RATIO: 2,
    Unit.PERCENT: 1,
    Unit.MOMENT: 1,
    Unit.SECOND: 0,
    Unit.COUNT: 0,
    Unit.DECK_LOAD: 2,
}


def required_of(criterion: Criterion) -> Measure:
    return _measure(criterion, criterion.required, Rounding.DOWN if criterion.at_most else Rounding.UP)


def attained_of(criterion: Criterion) -> Measure:
    return _measure(criterion, criterion.attained, Rounding.UP if criterion.at_most else Rounding.DOWN)


def margin_of(criterion: Criterion) -> Measure:
    margin = None if criterion.outcome is Outcome.INCOMPLETE else criterion.margin
    return Measure(margin, _DECIMALS[criterion.unit], criterion.unit, Rounding.DOWN)


def _measure(criterion: Criterion, value: float | None, if_failed: Rounding) -> Measure:
    is_short = criterion.outcome is Outcome.FAIL and criterion.attained is not None and criterion.required is not None
    return Measure(value, _DECIMALS[criterion.unit], criterion.unit, if_failed if is_short else Rounding.NEAREST)
