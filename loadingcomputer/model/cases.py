"""The ship floated under one manifest, against her general criteria; and the worst of several such cases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.buoyancy import BEYOND_TABLES, UPRIGHT, FoundersError
from loadingcomputer.model.criteria import Criterion, Findings, lost, unknown, verdict_of, worst_of
from loadingcomputer.model.manifest import Manifest
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import general_findings, strength
from loadingcomputer.model.rules.strength import Strength
from loadingcomputer.model.rules.subject import Subject
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State


class Case(NamedTuple):
    """`reason` is set where she is lost."""

    manifest: Manifest
    state: State
    reason: Message | None
    subject: Subject | None
    findings: tuple[Findings, ...]

    @classmethod
    def of(cls, ship: Ship, manifest: Manifest) -> "Case":
        state, reason = _float(ship, manifest)
        subject = Subject(ship, manifest, state.floating) if state.floating else None
        findings = (
            *([_lost(reason, state.beyond_tables)] if reason else []),
            *(general_findings(subject) if subject else ()),
        )
        return cls(manifest, state, reason, subject, findings)

    def standing(self) -> tuple[bool, int, float, float]:
        """The worse, the less; of equals, the more listed. The load line only says which is heaviest."""
        criteria = [criterion for found in self.findings for criterion in found.criteria]
        reserves = (each.reserve for each in criteria if not each.id.startswith(("load_line", "trial.")))
        least, heel = round(min(reserves, default=0.0), 9), round(abs(self.state.heel or 0.0), 6)
        return not self.reason, verdict_of(criteria).rank, least, -heel


def worst_findings(cases: Sequence[tuple[Manifest, tuple[Findings, ...]]]) -> tuple[Findings, ...]:
    """The first case's findings with every warning, and each criterion from its worst case, which it names."""

    def named(manifest: Manifest, found: Findings) -> list[Criterion]:
        steps = (Message("working.ice_case", name=manifest.ice.name),) if manifest.ice.name else ()
        return [replace(each, working=(*steps, *each.working)) for each in found.criteria]

    def worst(place: int, first: Findings) -> Findings:
        warnings = list(first.warnings)
        for _, findings in cases:
            warnings += [each for each in findings[place].warnings if each.key not in {said.key for said in warnings}]
        criteria = worst_of(named(manifest, findings[place]) for manifest, findings in cases)
        return first._replace(criteria=criteria, warnings=tuple(warnings))

    return tuple(worst(place, first) for place, first in enumerate(cases[0][1]))


def worst_over(cases: Sequence[Case]) -> tuple[Findings, ...]:
    """Her general findings, saying that the first case is the one shown. She must float in all of them."""
    *others, icing = worst_findings([(case.manifest, case.findings) for case in cases])
    name = cases[0].manifest.ice.name
    said = (Message("warning.ice_case", name=name),) if name else ()
    return *others, icing._replace(warnings=(*icing.warnings, *said))


def worst_strength(subjects: Sequence[Subject]) -> tuple[Strength | None, tuple[Findings, ...]]:
    """Her strength in the case that strains her most, and its findings; nothing for a ship with no such data."""
    cases = [(subject, found) for subject in subjects if (found := strength.as_loaded(subject))]
    if cases[1:]:
        cases.sort(key=lambda case: case[1].standing)
    findings = [(subject.manifest, (strength.findings_of(subject, found),)) for subject, found in cases]
    return (cases[0][1], worst_findings(findings) if cases[1:] else findings[0][1]) if cases else (None, ())


def _float(ship: Ship, manifest: Manifest) -> tuple[State, Message | None]:
    """Her state, and the reason if she is lost."""
    loading, floating = manifest.loading, None
    try:
        floating = ship.buoyancy.afloat(loading)
        heel = floating.gz.equilibrium()
        if heel is None:
            return State(ship, loading, floating), Message("reason.capsizes")
        state = State(
            ship, loading, floating, heel, ship.buoyancy.waterline(loading, heel) if heel else floating.upright
        )
    except FoundersError as error:
        return State(ship, loading, floating, beyond_tables=error.no_data), error.reason
    return state, floating.flooding_at(heel)


def _lost(reason: Message, no_data: bool) -> Findings:
    return Findings(Message("rules.afloat"), (unknown(BEYOND_TABLES, reason) if no_data else lost(UPRIGHT, reason),))
