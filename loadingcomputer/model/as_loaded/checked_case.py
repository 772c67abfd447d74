"""The ship floated under one manifest, and checked against its general criteria."""

from collections.abc import Sequence
from typing import NamedTuple

from loadingcomputer.model.common.fields import LoadLine
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import (
    Assessment,
    any_fails,
    failed_criterion,
    incomplete_criterion,
    outcome_of,
)
from loadingcomputer.model.criteria.worst_case import worst_assessments
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, UPRIGHT, FoundersError
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.rule_sets import general_assessments
from loadingcomputer.model.rules.ship_limits import strength
from loadingcomputer.model.rules.ship_limits.strength import Strength
from loadingcomputer.model.ship.ship import Ship


class CheckedCase(NamedTuple):
    """One alternative of a condition, floated and checked. `reason` is set where the ship is lost."""

    manifest: Manifest
    state: FloatingState
    reason: Message | None
    loaded_case: LoadedCase | None
    assessments: tuple[Assessment, ...]
    load_line: LoadLine

    @classmethod
    def of(cls, ship: Ship, manifest: Manifest, load_line: LoadLine) -> "CheckedCase":
        """Float the ship under a manifest, and check it against its general criteria."""
        state, reason = _float(ship, manifest)
        loaded_case = LoadedCase(ship, manifest, state.floating, load_line) if state.floating else None
        assessments = (
            *([_lost(reason, state.beyond_tables)] if reason else []),
            *(general_assessments(loaded_case) if loaded_case else ()),
        )
        return cls(manifest, state, reason, loaded_case, assessments, load_line)

    def with_manifest(self, manifest: Manifest) -> "CheckedCase":
        """The same ship, to the same load line, with other weights on board."""
        return CheckedCase.of(self.state.ship, manifest, self.load_line)

    @property
    def fails(self) -> bool:
        return any_fails(self.assessments)

    def sort_key(self) -> tuple[bool, bool, int, float, float]:
        """Sort key: first the case to show, which is a lost ship, or else the worst, and of equals the more listed.

        The load line's reserve is left out, as it only says which case is heaviest.
        """
        criteria = [criterion for assessment in self.assessments for criterion in assessment.criteria]
        reserves = (each.reserve for each in criteria if not each.id.startswith(("load_line", "trial.")))
        least, heel = round(min(reserves, default=0.0), 9), round(abs(self.state.heel or 0.0), 6)
        return not self.reason, self.manifest.is_cross_check, outcome_of(criteria).rank, least, -heel


def worst_strength(loaded_cases: Sequence[LoadedCase]) -> tuple[Strength | None, tuple[Assessment, ...]]:
    """The strength to show, and its assessments over all `loaded_cases`; nothing for a ship with no such data."""
    cases = [
        (loaded_case, own_strength) for loaded_case in loaded_cases if (own_strength := strength.as_loaded(loaded_case))
    ]
    if cases[1:]:
        cases.sort(key=lambda case: (case[0].manifest.is_cross_check, case[1].sort_key))
    assessments = worst_assessments((each.alternative, [strength.assessment_of(each, own)]) for each, own in cases)
    return cases[0][1] if cases else None, assessments


def _float(ship: Ship, manifest: Manifest) -> tuple[FloatingState, Message | None]:
    """The ship's floating state, and the reason if it is lost."""
    loading, floating = manifest.loading, None
    try:
        floating = ship.buoyancy.afloat(loading)
        heel = floating.gz.equilibrium()
        if heel is None:
            return FloatingState(ship, loading, floating), Message("reason.capsizes")
        state = FloatingState(
            ship, loading, floating, heel, ship.buoyancy.waterline(loading, heel) if heel else floating.upright
        )
    except FoundersError as error:
        return FloatingState(ship, loading, floating, beyond_tables=error.no_data), error.reason
    return state, floating.flooding_at(heel)


def _lost(reason: Message, no_data: bool) -> Assessment:
    return Assessment(
        Message("rules.afloat"),
        (incomplete_criterion(BEYOND_TABLES, reason) if no_data else failed_criterion(UPRIGHT, reason),),
    )
