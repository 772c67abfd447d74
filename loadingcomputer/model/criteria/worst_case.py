"""The worst of what is unknown.

Where the officer cannot choose, or the rule leaves it open, each alternative is checked. Every criterion and limit is
then taken from the alternative that is worst for it, and carries that one's name. Of equals the first is taken.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion

Found = TypeVar("Found")


def worst_criteria(alternatives: Iterable[tuple[Alternative, Iterable[Criterion]]]) -> tuple[Criterion, ...]:
    """The worst result of each criterion over the alternatives, named after the alternative that governs it.

    One that is the same in several alternatives, and differs in none, is governed by none.
    """
    by_id: dict[str, list[tuple[Alternative, Criterion]]] = {}
    for name, criteria in alternatives:
        for each in criteria:
            by_id.setdefault(each.id, []).append((name, each))

    def worst(same: Sequence[tuple[Alternative, Criterion]]) -> Criterion:
        name, criterion = min(same, key=lambda each: each[1].rank)
        governs = name and not (len({name for name, _ in same}) > 1 and len({each.rank for _, each in same}) == 1)
        return replace(criterion, alternative=(*name, *criterion.alternative)) if governs else criterion

    return tuple(map(worst, by_id.values()))


def worst_assessments(alternatives: Iterable[tuple[Alternative, Iterable[Assessment]]]) -> tuple[Assessment, ...]:
    """The alternatives' assessments merged by title, each with the worst result of every criterion.

    A finding that an earlier alternative has raised is not repeated.
    """
    by_title: dict[Message, list[tuple[Alternative, Assessment]]] = {}
    for name, assessments in alternatives:
        for each in assessments:
            by_title.setdefault(each.title, []).append((name, each))
    return tuple(map(_merged, by_title.values()))


def _merged(alike: Sequence[tuple[Alternative, Assessment]]) -> Assessment:
    first = alike[0][1]
    findings: list[Finding] = []
    for _, each in alike:
        raised = {(finding.key, finding.severity) for finding in findings}
        findings += [finding for finding in each.findings if (finding.key, finding.severity) not in raised]
    criteria = worst_criteria((name, _with_own_steps(each, first)) for name, each in alike)
    return first._replace(criteria=criteria, findings=tuple(findings))


def _with_own_steps(assessment: Assessment, first: Assessment) -> Sequence[Criterion]:
    """An assessment's criteria, with its shared working put into each if that differs from the `first` one's.

    The shared steps that are shown are the first's, so a criterion from another must bring its own.
    """
    if assessment.working == first.working:
        return assessment.criteria
    return [replace(each, working=(*assessment.working, *each.working)) for each in assessment.criteria]


def least(
    alternatives: Iterable[tuple[Alternative, Found]], size: Callable[[Found], float]
) -> tuple[Alternative, Found]:
    """The lowest limit, and the alternative that sets it."""
    return min(alternatives, key=lambda each: size(each[1]))
