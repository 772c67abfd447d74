"""The wire's lead and geometry, the ship with the vertical load Fv on board, and limits other than stability's."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, Floating
from loadingcomputer.model.hydrostatics.table_trims import is_about_trim, outside_trims
from loadingcomputer.model.numerics.search import HALVED_TO, last_that_holds
from loadingcomputer.model.operations.anchor_handling.formulas import HEEL_LIMIT, HeelBounds, WireGeometry, pull_of
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.ship_limits.strength import Strength, under_load
from loadingcomputer.model.ship.approved_tensions import TensionEntries
from loadingcomputer.model.ship.gear import AnchorGear, Pins
from loadingcomputer.model.ship.girder import Load
from loadingcomputer.model.weights.totals import Loading

LEAST_ALPHA, APPROVED = 5.0, "ah.approved"
_UNDER_WATER = -0.01  # the deck-edge angle of an edge that is under water upright, so that no heel at all passes


class WireLead(NamedTuple):
    """Where the wire leads: its pins, its side, and its angle `alpha` from the centreline in degrees.

    `least_y` (m) moves the wire outboard of its pins, as after a slip. `beta` is as observed, or None for the rule's;
    `raised_to_least_beta` raises it to the rule's least.
    """

    pins: Pins
    side: Side
    alpha: float
    beta: float | None = None
    stuck_anchor: bool = False
    least_y: float = 0.0
    raised_to_least_beta: bool = True

    @property
    def over_stuck_anchor(self) -> bool:
        """Whether the allowances for a stuck anchor hold, which is only while the ship lies over it: α ≤ 5°."""
        return self.stuck_anchor and self.alpha <= LEAST_ALPHA

    def cases(self) -> tuple["WireLead", ...]:
        """Return the leads that must all pass, the one as entered first.

        Under 5°, other than over a stuck anchor, the lead at 5° is added. An observed β is taken both as it is and with
        the rule's floor.
        """
        if self.beta is None and self.raised_to_least_beta and self.alpha >= LEAST_ALPHA:
            return (self,)
        alphas = (self.alpha, LEAST_ALPHA) if self.alpha < LEAST_ALPHA and not self.stuck_anchor else (self.alpha,)
        floors = (True,) if self.beta is None else (False, True)
        return tuple(
            self._replace(alpha=alpha, raised_to_least_beta=raised_to_least_beta)
            for alpha in alphas
            for raised_to_least_beta in floors
        )


class WireCase:
    """One alternative of the loaded ship, with its anchor-handling gear."""

    def __init__(self, loaded_case: LoadedCase, gear: AnchorGear) -> None:
        self.loaded_case, self.gear = loaded_case, gear
        self.half_breadth = loaded_case.ship.particulars.breadth / 2
        self._approved = {pins.name: self._approved_for(pins) for pins in gear.pins}

    def _approved_for(self, pins: Pins) -> TensionEntries | None:
        loaded_case, loading = self.loaded_case, self.loaded_case.floating.loading
        if not (tables := loaded_case.ship.approved_tensions):
            return None
        return tables.curves(pins.name, loaded_case.table_key(tables.key), loaded_case.trim, loading.kg_fluid)

    @property
    def lacks_approval(self) -> Message | None:
        """A message where the booklet has approved tensions and none covers this loading; otherwise None."""
        return (
            Message("lacks.approved")
            if self.loaded_case.ship.approved_tensions and not any(self._approved.values())
            else None
        )

    def approved_tension(self, lead: WireLead) -> float:
        """Return the booklet's approved tension (t): infinite if it has no such tables, 0 where they do not reach."""
        curves = self._approved[lead.pins.name]
        return (
            curves.least_tension(lead.alpha) if curves else 0.0 if self.loaded_case.ship.approved_tensions else math.inf
        )

    def strength_under(self, tension: float) -> Strength | None:
        """Return the hull girder's strength with the whole tension acting straight down at the stern.

        The rule's β is not used, as it is the worst for heel and not for the hull.
        """
        x = self.gear.stern[0]
        return under_load(self.loaded_case, [Load(x, x, tension, x)])

    @cached_property
    def _girder_limit(self) -> tuple[float, str]:
        """The greatest tension that the hull girder allows, and the id of the criterion that limits it.

        No stress has a peak between two loads, so bisection finds it.
        """

        def failed(tension: float) -> str:
            criteria = found.criteria if (found := self.strength_under(tension)) else ()
            return next((each.id for each in criteria if each.outcome is not Outcome.PASS), "")

        if not failed(most := self.gear.design_tension):
            return math.inf, ""
        holds = last_that_holds(lambda tension: not failed(tension), most)
        return holds, failed(holds + HALVED_TO)

    def ceiling(self, lead: WireLead) -> tuple[float, str]:
        """Return the greatest tension that the limits other than stability allow, and the id of the one that governs.

        They are the approved tensions, the hull girder's strength, and the trims that the ship's tables cover.
        """
        tabled = self._tabled_tension(lead), BEYOND_TABLES
        return min((self.approved_tension(lead), APPROVED), self._girder_limit, tabled)

    def range_warnings(self, cases: Iterable[tuple[WireLead, float]]) -> tuple[Finding, ...]:
        """Return the warnings that these tensions, each on its lead, take the ship outside its tables."""
        found = self.loaded_case.worst_range_warnings(
            self.loading_with(pull_of(self.geometry(lead), each).vertical_load) for lead, each in cases
        )
        return found + self._outside_approved_trims

    @property
    def _outside_approved_trims(self) -> tuple[Finding, ...]:
        beyond = max((each.beyond_trims for each in self._approved.values() if each), default=0.0)
        loaded_case = self.loaded_case
        return outside_trims(
            loaded_case.trim, {Message("piece.approved_tensions"): beyond}, loaded_case.ship.particulars.lpp
        )

    @property
    def lacks_approved_trim(self) -> Message | None:
        """A message where the trim is too far outside those of the approved tensions to use them; otherwise None."""
        return next((each for each in self._outside_approved_trims if each.severity is Severity.INCOMPLETE), None)

    @cached_property
    def _tabled_load(self) -> float:
        """The greatest Fv (t) that keeps the trim within the range that the ship's tables are valid for."""

        def is_covered(load: float) -> bool:
            range_warnings = self.loaded_case.ship.buoyancy.range_warnings(self.loading_with(load))
            return all(each.severity is Severity.NOTE for each in range_warnings if is_about_trim(each))

        most = self.gear.design_tension
        return math.inf if is_covered(most) else last_that_holds(is_covered, most)

    def _tabled_tension(self, lead: WireLead) -> float:
        """Return the greatest tension on a lead whose Fv is within `_tabled_load`."""
        wire, most = self.geometry(lead), self.gear.design_tension
        if pull_of(wire, most).vertical_load <= self._tabled_load:
            return math.inf
        return last_that_holds(lambda tension: pull_of(wire, tension).vertical_load <= self._tabled_load, most)

    def lead_of(self, operation: AnchorHandling) -> WireLead:
        """Return the lead of the wire as entered."""
        pins = next(pins for pins in self.gear.pins if pins.name == operation.pins)
        return WireLead(pins, operation.side, operation.alpha, operation.beta, operation.stuck_anchor)

    def pins_to_stern(self, pins: Pins) -> float:
        """Return the rule's x: the distance from the stern to the pins, in metres."""
        return pins.x - self.gear.stern[0]

    def geometry(self, lead: WireLead) -> WireGeometry:
        """Return the wire's arms y and h on a lead (IS Code B/2.7.2).

            y = y0 + x·tan α, and at most B/2
            h = height of the top of the pins − height of the propulsion

        y0 is the pins' distance from the centreline, x their distance from the stern, and B the moulded breadth, all in
        metres. α is the wire's angle from the centreline. y is at least the lead's `least_y`.
        """
        y = lead.pins.y0 + self.pins_to_stern(lead.pins) * math.tan(math.radians(lead.alpha))
        return WireGeometry(
            min(max(y, lead.least_y), self.half_breadth),
            lead.pins.top_z - self.gear.propulsion_z,
            float(lead.alpha),
            math.nan if lead.beta is None else lead.beta,
            lead.raised_to_least_beta,
            self.gear.bollard_pull,
        )

    def least_freeboard(self, lead: WireLead) -> float:
        """Return the required stern freeboard (m): 0.005 L, by IS Code B/2.7.4.5.

        Over a stuck anchor the rule accepts less and names no figure, so it is 0: the roller must still be above water.
        """
        return 0.0 if lead.over_stuck_anchor else self.loaded_case.ship.particulars.least_stern_freeboard

    def loading_with(self, vertical_load: float) -> Loading:
        """Return the loading with Fv (t) as a weight on the centreline at the top of the stern roller."""
        x, z = self.gear.stern
        return self.loaded_case.floating.loading.with_weight(vertical_load, (x, 0.0, z))

    def bounds(self, floating: Floating, side: Side) -> HeelBounds:
        """Return the limiting angles and the stern freeboard of `floating`, for a wire to `side`."""
        near, far = floating.sides[side], floating.sides[side.other]
        far_angles = (HEEL_LIMIT, far.deck_edge, far.flooding.angle if far.flooding else None)
        return HeelBounds(
            near.limit,
            near.gz.end if near.deck_edge is None else near.deck_edge or _UNDER_WATER,
            far.limit,
            min(angle for angle in far_angles if angle is not None),
            floating.upright.freeboard_of(*self.gear.stern),
        )
