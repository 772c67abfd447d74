"""The one verdict. Whatever shows, prints, stores or acts on a result reads this, and judges nothing itself."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome

NOT_MET = "verdict.not_met"
_OUTCOMES = {Severity.FAIL: Outcome.FAIL, Severity.INCOMPLETE: Outcome.INCOMPLETE}


@dataclass(frozen=True)
class Verdict:
    """The overall result of a check, as the findings that decide it.

    `findings` are gravest first. Every criterion that does not pass is among them.
    """

    findings: tuple[Finding, ...]

    @classmethod
    def of(cls, assessments: Iterable[Assessment], first: Iterable[Finding] = (), last: Iterable[Finding] = ()) -> Self:
        """The verdict on these assessments, with any other findings.

        Within a severity the order is `first`, the criteria, the assessments' own findings, and `last`.
        """
        assessments = tuple(assessments)
        findings = (
            *first,
            *(finding for each in assessments for criterion in each.criteria for finding in _findings_of(criterion)),
            *(finding for each in assessments for finding in each.findings),
            *last,
        )
        brief = (
            _without_its_cause(each) if is_prohibition(each) and each.values["why"] in findings else each
            for each in findings
        )
        return cls(tuple(dict.fromkeys(sorted(brief, key=lambda each: each.severity.rank))))

    @property
    def severity(self) -> Severity:
        """The severity of the gravest finding; that of a note if there is none."""
        return self.findings[0].severity if self.findings else Severity.NOTE

    @property
    def outcome(self) -> Outcome:
        return _OUTCOMES.get(self.severity, Outcome.PASS)

    @property
    def passes(self) -> bool:
        """Whether the outcome is a pass, with or without a caution."""
        return self.outcome is Outcome.PASS

    @property
    def is_green(self) -> bool:
        """Whether it is a pass with no caution."""
        return self.severity is Severity.NOTE

    @property
    def warnings(self) -> list[Finding]:
        """The findings that say more than the table of criteria does."""
        return [each for each in self.findings if each.key != NOT_MET]

    @property
    def causes(self) -> list[Finding]:
        """The findings of the gravest level. That the limits are void only follows from them, if there is any other."""
        gravest = self.at(self.severity)
        return [each for each in gravest if not is_prohibition(each)] or gravest

    def at(self, severity: Severity) -> list[Finding]:
        return [each for each in self.findings if each.severity is severity]


def is_prohibition(finding: Finding) -> bool:
    """Whether it only says that no limit may be used."""
    return finding.key.startswith("void.")


def _without_its_cause(prohibition: Finding) -> Finding:
    """The same prohibition in short, for a verdict that lists its cause already."""
    return Finding(prohibition.severity, Message("void.no_work"))


def _findings_of(criterion: Criterion) -> Iterator[Finding]:
    if criterion.outcome is Outcome.FAIL:
        yield Finding(Severity.FAIL, criterion.breach or Message(NOT_MET, id=criterion.id), criterion.id)
    if criterion.lacks:
        yield Finding(Severity.INCOMPLETE, criterion.lacks, criterion.id)
