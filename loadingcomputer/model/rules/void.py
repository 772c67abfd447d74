"""Why the ship as loaded permits no work, so that no limit may be used."""

from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.criteria import Assessment, Criterion, Outcome, outcome_of
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.anchor_handling.wire import Rig
from loadingcomputer.model.rules.lifting.instant import Lift
from loadingcomputer.model.rules.limit_curves import TITLE as LIMIT_CURVES
from loadingcomputer.model.ship import Ship

_INCOMPLETE = Message("void.incomplete")


class AsLoaded(NamedTuple):
    """`reason` is set where she is lost."""

    ship: Ship
    general: tuple[Assessment, ...]
    strength: tuple[Assessment, ...]
    reason: Message | None

    @property
    def criteria(self) -> list[Criterion]:
        return [criterion for found in (*self.general, *self.strength) for criterion in found.criteria]

    @property
    def unmet_curves(self) -> tuple[Assessment, ...]:
        """Her limiting curves, if she does not meet them. They hold before a load comes on, whatever the method."""
        return tuple(
            found._replace(criteria=tuple(replace(each, id=f"{each.id}_unloaded") for each in found.criteria))
            for found in self.general
            if found.title == LIMIT_CURVES and not _passes(found)
        )

    def void(self) -> Message | None:
        verdict = outcome_of(self.criteria)
        if verdict is Outcome.FAIL or self.reason:
            return self.reason or Message("void.fails")
        return None if verdict is Outcome.PASS and not self.ship.lacks_flooding else _INCOMPLETE

    def void_for_wire(self, rigs: list[Rig]) -> Message | None:
        lacks = next(filter(None, (rig.lacks_approval for rig in rigs)), None)
        known = None if self.ship.buoyancy.knows_deck_edge else _INCOMPLETE
        return self.void() or known or (Message("void.not_approved", why=lacks) if lacks else None)

    def void_for_lift(self, lift: Lift) -> Message | None:
        """Under the standard method the general criteria go with the load on, so as loaded only their data counts."""
        subject, terms = lift.subject, lift.terms
        if terms.method != "standard" and (void := self.void()):
            return void
        if terms.lacks:
            return Message("void.enter", what=terms.lacks)
        lacks = [subject.lacks_openings, subject.lacks_deck_points, *(criterion.lacks for criterion in self.criteria)]
        if any(lacks) or (terms.method == "limited" and not subject.windage):
            return _INCOMPLETE
        return self.void() if self.unmet_curves or not all(map(_passes, self.strength)) else None


def _passes(found: Assessment) -> bool:
    return outcome_of(found.criteria) is Outcome.PASS
