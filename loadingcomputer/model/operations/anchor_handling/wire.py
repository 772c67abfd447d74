"""Where the wire leads, and the ship with its downward pull on board."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import AnchorHandling
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, Floating
from loadingcomputer.model.hydrostatics.table_trims import is_about_trim, outside_trims
from loadingcomputer.model.numerics.search import HALVED_TO, last_that_holds
from loadingcomputer.model.operations.anchor_handling.formulas import HEEL_LIMIT, Bounds, Geometry, pull_of
from loadingcomputer.model.rules.loaded_case import Subject
from loadingcomputer.model.rules.ship_limits.strength import Strength, under_load
from loadingcomputer.model.ship.approved_tensions import Entries
from loadingcomputer.model.ship.gear import AnchorGear, Pins
from loadingcomputer.model.ship.girder import Load
from loadingcomputer.model.weights.totals import Loading

LEAST_ALPHA, APPROVED = 5.0, "ah.approved"
_UNDER_WATER = -0.01  # the deck-edge angle of an edge that is under water upright, so that no heel at all passes


class Lead(NamedTuple):
    """`least_y` moves the wire outboard of its pins. `beta` is as observed; `floored` raises it to the rule's least."""

    pins: Pins
    side: Side
    alpha: float
    beta: float | None = None
    stuck_anchor: bool = False
    least_y: float = 0.0
    floored: bool = True

    @property
    def over_stuck_anchor(self) -> bool:
        """The allowances for a stuck anchor hold only while she lies over it."""
        return self.stuck_anchor and self.alpha <= LEAST_ALPHA

    def cases(self) -> tuple["Lead", ...]:
        """The leads that must all pass, the one as entered first.

        Under 5°, other than over a stuck anchor, the lead at 5° too. An observed β, as it is and with the rule's floor.
        """
        if self.beta is None and self.floored and self.alpha >= LEAST_ALPHA:
            return (self,)
        alphas = (self.alpha, LEAST_ALPHA) if self.alpha < LEAST_ALPHA and not self.stuck_anchor else (self.alpha,)
        floors = (True,) if self.beta is None else (False, True)
        return tuple(self._replace(alpha=alpha, floored=floored) for alpha in alphas for floored in floors)


class Rig:
    """A loaded ship and her anchor-handling gear."""

    def __init__(self, subject: Subject, gear: AnchorGear) -> None:
        self.subject, self.gear = subject, gear
        self.half_breadth = subject.ship.particulars.breadth / 2
        self._approved = {pins.name: self._approved_for(pins) for pins in gear.pins}

    def _approved_for(self, pins: Pins) -> Entries | None:
        subject, loading = self.subject, self.subject.floating.loading
        if not (tables := subject.ship.approved_tensions):
            return None
        return tables.curves(pins.name, subject.table_key(tables.key), subject.trim, loading.corrected_kg)

    @property
    def lacks_approval(self) -> Message | None:
        return (
            Message("lacks.approved")
            if self.subject.ship.approved_tensions and not any(self._approved.values())
            else None
        )

    def approved_tension(self, lead: Lead) -> float:
        """Infinite where the booklet has no such tables, and nothing where they do not reach."""
        curves = self._approved[lead.pins.name]
        return curves.least_tension(lead.alpha) if curves else 0.0 if self.subject.ship.approved_tensions else math.inf

    def strength_under(self, tension: float) -> Strength | None:
        """With all of it straight down, as the rule's β is the worst for her heel and not for her hull."""
        x = self.gear.stern[0]
        return under_load(self.subject, [Load(x, x, tension, x)])

    @cached_property
    def _girder_holds(self) -> tuple[float, str]:
        """The greatest tension, and what limits it. No stress has a peak between two loads, so halving finds it."""

        def failed(tension: float) -> str:
            criteria = found.criteria if (found := self.strength_under(tension)) else ()
            return next((each.id for each in criteria if each.outcome is not Outcome.PASS), "")

        if not failed(most := self.gear.design_tension):
            return math.inf, ""
        holds = last_that_holds(lambda tension: not failed(tension), most)
        return holds, failed(holds + HALVED_TO)

    def ceiling(self, lead: Lead) -> tuple[float, str]:
        """The most that her approved tensions, her hull girder and her tables' trims allow, and which it is."""
        tabled = self._tabled_tension(lead), BEYOND_TABLES
        return min((self.approved_tension(lead), APPROVED), self._girder_holds, tabled)

    def doubts(self, cases: Iterable[tuple[Lead, float]]) -> tuple[Finding, ...]:
        """Of tensions on leads."""
        found = self.subject.worst_doubts(
            self.loading_with(pull_of(self.geometry(lead), each).vertical_load) for lead, each in cases
        )
        return found + self._outside_approved_trims

    @property
    def _outside_approved_trims(self) -> tuple[Finding, ...]:
        beyond = max((each.beyond_trims for each in self._approved.values() if each), default=0.0)
        subject = self.subject
        return outside_trims(subject.trim, {Message("piece.approved_tensions"): beyond}, subject.ship.particulars.lpp)

    @property
    def lacks_approved_trim(self) -> Message | None:
        return next((each for each in self._outside_approved_trims if each.severity is Severity.INCOMPLETE), None)

    @cached_property
    def _tabled_load(self) -> float:
        """The greatest Fv that leaves her trim within what her tables stand for."""

        def is_covered(load: float) -> bool:
            doubts = self.subject.ship.buoyancy.doubts(self.loading_with(load))
            return all(each.severity is Severity.NOTE for each in doubts if is_about_trim(each))

        most = self.gear.design_tension
        return math.inf if is_covered(most) else last_that_holds(is_covered, most)

    def _tabled_tension(self, lead: Lead) -> float:
        wire, most = self.geometry(lead), self.gear.design_tension
        if pull_of(wire, most).vertical_load <= self._tabled_load:
            return math.inf
        return last_that_holds(lambda tension: pull_of(wire, tension).vertical_load <= self._tabled_load, most)

    def lead_of(self, operation: AnchorHandling) -> Lead:
        pins = next(pins for pins in self.gear.pins if pins.name == operation.pins)
        return Lead(pins, operation.side, operation.alpha, operation.beta, operation.stuck_anchor)

    def pins_to_stern(self, pins: Pins) -> float:
        return pins.x - self.gear.stern[0]

    def geometry(self, lead: Lead) -> Geometry:
        y = lead.pins.y0 + self.pins_to_stern(lead.pins) * math.tan(math.radians(lead.alpha))
        return Geometry(
            min(max(y, lead.least_y), self.half_breadth),
            lead.pins.top_z - self.gear.propulsion_z,
            float(lead.alpha),
            math.nan if lead.beta is None else lead.beta,
            lead.floored,
            self.gear.bollard_pull,
        )

    def least_freeboard(self, lead: Lead) -> float:
        """Over a stuck anchor the rule accepts less and names no figure; the roller must still be above water."""
        return 0.0 if lead.over_stuck_anchor else self.subject.ship.particulars.least_stern_freeboard

    def loading_with(self, vertical_load: float) -> Loading:
        x, z = self.gear.stern
        return self.subject.floating.loading.with_weight(vertical_load, (x, 0.0, z))

    def bounds(self, floating: Floating, side: Side) -> Bounds:
        near, far = floating.sides[side], floating.sides[side.other]
        far_angles = (HEEL_LIMIT, far.deck_edge, far.flooding.angle if far.flooding else None)
        return Bounds(
            near.limit,
            near.gz.end if near.deck_edge is None else near.deck_edge or _UNDER_WATER,
            far.limit,
            min(angle for angle in far_angles if angle is not None),
            floating.upright.freeboard_of(*self.gear.stern),
        )
