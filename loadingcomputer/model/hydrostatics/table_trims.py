"""A trim outside those that a table is given for."""

from collections.abc import Iterable, Mapping

from loadingcomputer.model.common.findings import Finding, Severity, incomplete, note
from loadingcomputer.model.common.messages import Message

COVERED_TRIM = 0.005  # of the length, as SOLAS lets one trim's table stand for
_NEGLIGIBLE = 0.05  # m beyond a table's trims that is not worth a note


def outside_trims(trim: float, beyond: Mapping[Message | str, float], lpp: float) -> tuple[Finding, ...]:
    """A finding, if the ship is so many metres `beyond` the trims of any of these tables."""
    farthest, covered = max(map(abs, beyond.values()), default=0.0), COVERED_TRIM * lpp
    if names := tuple(name for name, by in beyond.items() if abs(by) > covered):
        return (incomplete("warning.far_outside_trims", trim=trim, tables=names, by=farthest, covered=covered),)
    names = tuple(name for name, by in beyond.items() if abs(by) > _NEGLIGIBLE)
    return (note("warning.outside_trims", trim=trim, tables=names, by=farthest),) if names else ()


def is_about_trim(finding: Finding) -> bool:
    return finding.key in ("warning.far_outside_trims", "warning.outside_trims")


def farthest_under_load(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Of the findings of `outside_trims` for several loads, the one that is farthest out."""
    if not (worst := max(findings, key=lambda each: each.values["by"], default=None)):
        return ()
    raised = note if worst.severity is Severity.NOTE else incomplete
    return (raised("warning.under_load", doubt=worst),)
