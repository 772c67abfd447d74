"""The ship floated under one manifest, against her general criteria; and the worst of several such cases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.buoyancy import BEYOND_TABLES, UPRIGHT, FoundersError
from loadingcomputer.model.criteria import Assessment, Criterion, lost, outcome_of, unknown, worst_of
from loadingcomputer.model.findings import note
from loadingcomputer.model.manifest import Manifest
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import general_assessments, strength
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
    assessments: tuple[Assessment, ...]

    @classmethod
    def of(cls, ship: Ship, manifest: Manifest) -> "Case":
        state, reason = _float(ship, manifest)
        subject = Subject(ship, manifest, state.floating) if state.floating else None
        assessments = (
            *([_lost(reason, state.beyond_tables)] if reason else []),
            *(general_assessments(subject) if subject else ()),
        )
        return cls(manifest, state, reason, subject, assessments)

    def standing(self) -> tuple[bool, int, float, float]:
        """The worse, the less; of equals, the more listed. The load line only says which is heaviest."""
        criteria = [criterion for found in self.assessments for criterion in found.criteria]
        reserves = (each.reserve for each in criteria if not each.id.startswith(("load_line", "trial.")))
        least, heel = round(min(reserves, default=0.0), 9), round(abs(self.state.heel or 0.0), 6)
        return not self.reason, outcome_of(criteria).rank, least, -heel


def worst_assessments(cases: Sequence[tuple[Manifest, tuple[Assessment, ...]]]) -> tuple[Assessment, ...]:
    """The first case's assessments with every finding, and each criterion from its worst case, which it names."""

    def named(manifest: Manifest, found: Assessment) -> list[Criterion]:
        steps = (Message("working.ice_case", name=manifest.ice.name),) if manifest.ice.name else ()
        return [replace(each, working=(*steps, *each.working)) for each in found.criteria]

    def worst(place: int, first: Assessment) -> Assessment:
        findings = list(first.findings)
        for _, others in cases:
            said = {(each.key, each.severity) for each in findings}
            findings += [each for each in others[place].findings if (each.key, each.severity) not in said]
        criteria = worst_of(named(manifest, others[place]) for manifest, others in cases)
        return first._replace(criteria=criteria, findings=tuple(findings))

    return tuple(worst(place, first) for place, first in enumerate(cases[0][1]))


def worst_over(cases: Sequence[Case]) -> tuple[Assessment, ...]:
    """Her general assessments, saying that the first case is the one shown. She must float in all of them."""
    *others, icing = worst_assessments([(case.manifest, case.assessments) for case in cases])
    name = cases[0].manifest.ice.name
    said = (note("warning.ice_case", name=name),) if name else ()
    return *others, icing._replace(findings=(*icing.findings, *said))


def worst_strength(subjects: Sequence[Subject]) -> tuple[Strength | None, tuple[Assessment, ...]]:
    """Her strength in the case that strains her most, and its assessments; nothing for a ship with no such data."""
    cases = [(subject, found) for subject in subjects if (found := strength.as_loaded(subject))]
    if cases[1:]:
        cases.sort(key=lambda case: case[1].standing)
    assessments = [(subject.manifest, (strength.assessment_of(subject, found),)) for subject, found in cases]
    return (cases[0][1], worst_assessments(assessments) if cases[1:] else assessments[0][1]) if cases else (None, ())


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


def _lost(reason: Message, no_data: bool) -> Assessment:
    return Assessment(Message("rules.afloat"), (unknown(BEYOND_TABLES, reason) if no_data else lost(UPRIGHT, reason),))
