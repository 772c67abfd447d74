"""The ship floated under one manifest, against her general criteria; and the worst of several such cases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.buoyancy import BEYOND_TABLES, FoundersError
from loadingcomputer.model.criteria import Criterion, Findings, Unit, verdict_of, worst_of
from loadingcomputer.model.manifest import Manifest
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import general_findings
from loadingcomputer.model.rules.subject import Subject
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State

UPRIGHT = "ship.upright"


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

    def standing(self) -> tuple[bool, int, float]:
        """The worse, the less. The load line only says which is heaviest."""
        criteria = [criterion for found in self.findings for criterion in found.criteria]
        reserves = (each.reserve for each in criteria if not each.id.startswith(("load_line", "trial.")))
        return not self.reason, verdict_of(criteria).rank, round(min(reserves, default=0.0), 9)


def worst_over(shown: Case, cases: Sequence[Case]) -> tuple[Findings, ...]:
    """Each criterion from the case that is worst for it, which it names. She must float in all of them."""

    def named(case: Case, place: int) -> list[Criterion]:
        steps = (Message("working.ice_case", name=name),) if (name := case.manifest.ice.name) else ()
        return [replace(each, working=(*steps, *each.working)) for each in case.findings[place].criteria]

    *others, icing = (
        found._replace(criteria=worst_of(named(case, place) for case in (shown, *cases)))
        for place, found in enumerate(shown.findings)
    )
    name = shown.manifest.ice.name
    return *others, icing._replace(
        warnings=(*icing.warnings, *([Message("warning.ice_case", name=name)] if name else []))
    )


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
    unknown = Criterion(BEYOND_TABLES, "", Unit.RATIO, None, None, lacks=reason)
    return Findings(
        Message("rules.afloat"),
        (unknown if no_data else Criterion(UPRIGHT, "", Unit.RATIO, None, None, working=(reason,)),),
    )
