"""A trim outside those that a table is given for."""

from collections.abc import Iterable, Mapping

from loadingcomputer.model.common.findings import Finding, Severity, incomplete, note
from loadingcomputer.model.common.messages import Message

COVERED_TRIM = 0.005  # of the length, as SOLAS lets one trim's table stand for
_NEGLIGIBLE = 0.05  # m beyond a table's trims that is not worth a note


def outside_trims(trim: float, beyond: Mapping[Message | str, float], lpp: float) -> tuple[Finding, ...]:
    """A finding if the ship's trim lies outside those of any table; `beyond` gives by how many metres, for each.

    Up to `COVERED_TRIM` of the length it is at most a note. Further out, the result is incomplete.
    """
    farthest, covered = max(map(abs, beyond.values()), default=0.0), COVERED_TRIM * lpp
    if names := tuple(name for name, by in beyond.items() if abs(by) > covered):
        return (incomplete("warning.far_outside_trims", trim=trim, tables=names, by=farthest, covered=covered),)
    names = tuple(name for name, by in beyond.items() if abs(by) > _NEGLIGIBLE)
    return (note("warning.outside_trims", trim=trim, tables=names, by=farthest),) if names else ()


def is_about_trim(finding: Finding) -> bool:
    """Whether a finding comes from `outside_trims`."""
    return finding.key in ("warning.far_outside_trims", "warning.outside_trims")


def farthest_under_load(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The one of several loads' `outside_trims` findings that is farthest out, reworded as being under load."""
    if not (worst := max(findings, key=lambda each: each.values["by"], default=None)):
        return ()
    make_finding = note if worst.severity is Severity.NOTE else incomplete
    return (make_finding("warning.under_load", doubt=worst),)
