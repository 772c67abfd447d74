"""Combines an operation's results for the alternative loadings into one, the worst."""

import math
from collections.abc import Sequence
from dataclasses import replace

from loadingcomputer.model.criteria.criterion import outcome_of
from loadingcomputer.model.criteria.worst_case import worst_assessments
from loadingcomputer.model.operations.outcome import OperationResult
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.ship_limits.strength import most_strained


def worst_result(loaded_cases: Sequence[LoadedCase], results: Sequence[OperationResult]) -> OperationResult:
    """The worst of `results`, with each criterion, limit and table row from the alternative that is worst for it."""
    if len(results) == 1:
        return results[0]
    pairs = sorted(zip(loaded_cases, results, strict=True), key=lambda pair: _worst_first(*pair))
    ranked = [(loaded_case.alternative, result) for loaded_case, result in pairs]
    shown = ranked[0][1].with_worst_of(ranked)
    (assessment,) = worst_assessments((name, [result.assessment]) for name, result in ranked)
    general = [(name, result.general) for name, result in ranked if result.general]
    return replace(
        shown,
        assessment=assessment,
        general=worst_assessments(general) if shown.general else shown.general,
        strength=shown.strength and most_strained(result.strength for result in results),
    )


def _worst_first(loaded_case: LoadedCase, result: OperationResult) -> tuple[bool, bool, float, int, float]:
    """Sort key: a lost ship first, a cross-check last, and otherwise by limit, outcome and least reserve."""
    criteria = result.assessment.criteria
    limit = math.inf if result.permitted is None else result.permitted
    reserve = round(min(each.reserve for each in criteria), 9)
    return not result.reason, loaded_case.manifest.is_cross_check, limit, outcome_of(criteria).rank, reserve
