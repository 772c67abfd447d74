"""Finds the permissible tension (IS Code B/2.7.3): estimated on a family of curves, then confirmed directly."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Alternative
from loadingcomputer.model.criteria.worst_case import least
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, FoundersError, HeelRange
from loadingcomputer.model.numerics.search import whole_tenths
from loadingcomputer.model.operations.anchor_handling.curve_family import family_of
from loadingcomputer.model.operations.anchor_handling.estimate import SINKS, estimated_limit, first_failure, margin_at
from loadingcomputer.model.operations.anchor_handling.formulas import (
    CRITERIA,
    WireGeometry,
    least_margin,
    pull_of,
    residual_of,
)
from loadingcomputer.model.operations.anchor_handling.wire import WireCase, WireLead

DESIGN_TENSION = "ah.tension"
_AMPLE_MARGIN = 0.25  # a margin far beyond the estimate's error
_PRECISION = 0.002  # how far under the true limit a result may lie, besides its rounding


class TensionLimit(NamedTuple):
    """A permissible tension (t), with the id of the criterion and the alternative that govern it."""

    tension: float
    governed_by: str
    alternative: Alternative = ()


class _Case(NamedTuple):
    """All that the search needs of a lead. Leads with equal cases share one solution."""

    side: Side
    wire: WireGeometry
    least_freeboard: float


class WireLimits:
    """Permissible tensions that hold for each of `wire_cases`: one ship, in every alternative of its loading."""

    def __init__(self, wire_cases: Sequence[WireCase]) -> None:
        self.wire_cases, self._searches = wire_cases, [_Search(wire_case) for wire_case in wire_cases]

    def permissible(self, lead: WireLead) -> TensionLimit:
        """Return the permissible tension for a lead: the least limit of all `lead.cases()`."""
        return min((self.own_limit(case) for case in lead.cases()), key=lambda limit: limit.tension)

    def own_limit(self, lead: WireLead) -> TensionLimit:
        """Return the greatest tension that passes together with every lower one, on this very lead.

        It is rounded down to a tenth of a tonne.
        """
        found = ((each.wire_case.loaded_case.alternative, each.limit(lead)) for each in self._searches)
        name, limit = least(found, lambda each: each.tension)
        return limit._replace(alternative=name)

    def seems_to_carry(self, lead: WireLead, tension: float) -> bool:
        """Whether this tension and every lower one pass, by the estimate alone."""
        return all(each.seems_to_carry(case, tension) for each in self._searches for case in lead.cases())

    def passes(self, lead: WireLead, tension: float) -> bool:
        """Whether this tension passes, by the direct calculation unless the estimated margin is ample."""
        return all(each.passes(case, tension) for each in self._searches for case in lead.cases())


class _Search:
    """The search for permissible tensions on one loading. It keeps its curves, so later searches are quick."""

    def __init__(self, wire_case: WireCase) -> None:
        self.wire_case = wire_case
        self._family = cache(partial(family_of, wire_case))
        # Far outboard, y is B/2 on any pins, so many leads come to the same geometry.
        self._solved = lru_cache(maxsize=1024)(self._solve)

    def limit(self, lead: WireLead) -> TensionLimit:
        limit, (ceiling, why) = self._solved(self._case(lead)), self.wire_case.ceiling(lead)
        return limit if limit.tension <= ceiling else TensionLimit(whole_tenths(ceiling), why)

    def seems_to_carry(self, lead: WireLead, tension: float) -> bool:
        if tension > min(self.wire_case.gear.design_tension, self.wire_case.ceiling(lead)[0]):
            return False
        side, wire, freeboard = self._case(lead)
        return first_failure(self._family(side), wire, tension, freeboard)[2] < 0

    def passes(self, lead: WireLead, tension: float) -> bool:
        case = self._case(lead)
        return tension <= self.wire_case.ceiling(lead)[0] and (
            self._estimated_margin(case, tension) > _AMPLE_MARGIN or self._direct_margin(case, tension)[0] >= 0
        )

    def _solve(self, case: _Case) -> TensionLimit:
        """Return the limit that stability sets: the estimate, corrected until the direct calculation confirms it."""
        highest = self.wire_case.gear.design_tension
        estimate, criterion = estimated_limit(self._family(case.side), case.wire, highest, case.least_freeboard)
        if estimate == 0 and criterion >= 0:
            return TensionLimit(0.0, CRITERIA[criterion])
        passing, failing = 0.0, math.inf
        tension = highest if criterion < 0 else _just_under(estimate)
        for attempt in range(60):
            margin, tightest = self._direct_margin(case, tension)
            if margin >= 0 and tension == highest:
                return TensionLimit(highest, DESIGN_TENSION)
            passing, failing, criterion = (tension, failing, criterion) if margin >= 0 else (passing, tension, tightest)
            expected, close = self._expected_limit(case, tension, margin), _PRECISION * passing + 0.1001
            if failing - passing <= close or (margin >= 0 and expected - tension <= close):
                break
            # Upwards only by short steps, so as not to jump a tension that fails.
            tension = min(_just_under(min(expected, tension * 1.02 + 0.2)), highest)
            if failing < math.inf and (attempt > 2 or not passing < tension < failing):
                tension = _just_under((passing + failing) / 2)
            if tension <= passing:
                break
        return TensionLimit(
            passing,
            BEYOND_TABLES if criterion == SINKS and self._ends_the_tables(case, passing) else CRITERIA[criterion],
        )

    def _ends_the_tables(self, case: _Case, tension: float) -> bool:
        """Whether a slightly greater tension would take a booklet ship beyond its tables."""
        top_load = self._family(case.side).top_load
        return (
            self.wire_case.loaded_case.ship.buoyancy.is_tabulated
            and pull_of(case.wire, 1.02 * tension + 0.2).vertical_load > top_load
        )

    def _expected_limit(self, case: _Case, tension: float, margin: float) -> float:
        """Return the tension at which the direct margin should reach zero, going by the estimate's slope."""
        per_cent = self._estimated_margin(case, tension * 0.99) - self._estimated_margin(case, tension)
        return tension * (1 + 0.01 * margin / per_cent) if per_cent > 0 else tension * (1 if margin >= 0 else 0.99)

    def _estimated_margin(self, case: _Case, tension: float) -> float:
        return margin_at(self._family(case.side), case.wire, tension, case.least_freeboard)[0]

    def _case(self, lead: WireLead) -> _Case:
        return _Case(lead.side, self.wire_case.geometry(lead), self.wire_case.least_freeboard(lead))

    def _direct_margin(self, case: _Case, tension: float) -> tuple[float, int]:
        """Return the least margin and its criterion's index, on a GZ curve calculated for this very tension."""
        side, wire, freeboard = case
        pull = pull_of(wire, tension)
        # A curve that stopped short of the flooding angle would only lower the margins.
        _, _, near, far = margin_at(self._family(side), wire, tension, freeboard)
        try:
            floating = self.wire_case.loaded_case.ship.buoyancy.afloat(
                self.wire_case.loading_with(pull.vertical_load),
                HeelRange(side, max(near + 0.5, 5.0), far + 0.5 if far else 0.0),
            )
        except FoundersError:
            return -1.0, SINKS
        bounds = self.wire_case.bounds(floating, side)
        residual = residual_of(floating.sides[side].gz.table, pull.moment / floating.loading.displacement, bounds)
        return least_margin(residual, bounds, freeboard)


def _just_under(tension: float) -> float:
    return math.floor(tension * (1 - _PRECISION / 2) * 10) / 10
