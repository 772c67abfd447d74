"""The permissible loads round a crane, and how they are laid out as tables."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loadingcomputer.model.common.figures import Column, Joined, Measure, Rounding, Table, Text, limit_name, permissible
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.operations.lifting.position import CHART
from loadingcomputer.model.operations.lifting.suspended_load import LiftTerms
from loadingcomputer.model.operations.outcome import Data, LimitSection, LimitTables, alternative_data

_BY_STABILITY = "*"


class LoadLimit(NamedTuple):
    """A permissible load (t), with the id of the criterion and the alternative that govern it.

    Every load from `least` to `load` is permitted. With counter-ballast in, a lighter one may fail.
    """

    load: float
    governed_by: str
    alternative: Alternative = ()
    least: float = 0.0

    @property
    def by_crane(self) -> bool:
        """Whether the gear's SWL governs, rather than the ship."""
        return self.governed_by == CHART


@dataclass(frozen=True)
class LoadMap(LimitTables):
    """The permissible loads round a crane, by slew (degrees) and outreach (m).

    `limits` has a row for each of `slews`, with a limit for each of `outreaches`; none under a prohibition.
    """

    lift_terms: LiftTerms
    outreaches: tuple[float, ...]
    slews: tuple[float, ...]
    limits: tuple[tuple[LoadLimit, ...], ...]

    def cell(self, slew: int, ring: int) -> LoadLimit:
        """Return the limit that holds at all four corners of one cell of the map.

        The cell runs from the slew at index `slew` to the next, and from the outreach at index `ring` to the next.
        """
        rows = self.limits[slew], self.limits[(slew + 1) % len(self.slews)]
        corners = [row[each] for row in rows for each in (ring, ring + 1)]
        return min(corners, key=lambda limit: limit.load)._replace(least=max(each.least for each in corners))

    def by_slew_and_outreach(self) -> Table:
        """Return the loads as a table with a row for each slew. A load that stability governs is marked."""
        columns = [Column(Message("report.slew")), *(Column(Measure(each, 1, "m")) for each in self.outreaches)]
        rows: list[list[Text]] = [
            [
                Measure(slew, 1, "°"),
                *(_range_of(each) if each.by_crane else Joined((_BY_STABILITY, _range_of(each))) for each in limits),
            ]
            for slew, limits in zip(self.slews, self.limits, strict=False)
        ]
        return Table(columns, rows, Message("report.load_notes"))

    def sections(self, in_tenths: bool = False) -> Sequence[LimitSection]:
        if len(self.slews) > 1:
            return [LimitSection("", self.by_slew_and_outreach())]
        limit = self.limits[0][0]
        why = Message("report.limited_by", what=limit_name(limit.governed_by, limit.alternative))
        return [LimitSection("", None, [Joined((_range_of(limit), why), ", ")])]

    def plan_section(self, entered: OperationInput) -> LimitSection:
        """Return a section with no table, as the plan's picture has the loads in it."""
        return LimitSection("", None)

    def flat_table(self) -> Table:
        columns = [Column(Message("report.slew"), "°"), Column(Message("report.outreach"), "m")]
        columns += [Column(Message("headline.lifting"), "t"), Column(Message("report.governed_by"), is_words=True)]
        rows: list[list[Text]] = [
            [
                Measure(slew, 1, "°"),
                Measure(outreach, 2, "m"),
                permissible(limit.load, 1, "t"),
                limit_name(limit.governed_by, limit.alternative),
                Measure(limit.least, 1, "t"),
            ]
            for slew, outreach, limit in self._points
        ]
        return Table([*columns, Column(Message("report.least_load"), "t")], rows)

    def data(self) -> Data:
        points = [{"slew": slew, "outreach": outreach, **load_data(limit)} for slew, outreach, limit in self._points]
        return {**self.lift_terms._asdict(), "points": points}

    def terms(self) -> Sequence[Text]:
        terms = self.lift_terms
        # The table may claim only the weather that its method checks.
        given: dict[str, float | None] = {}
        if terms.method == "limited":
            given = {"for_waves": terms.wave_height, "for_wind": terms.wind_speed, "for_area": terms.load_area}
        elif terms.method == "standard" and terms.exposed:
            given = {"for_waves": terms.wave_height}
        bounds = tuple(Message(f"report.{key}", value=value) for key, value in given.items() if value is not None)
        holds_for = [Message("report.holds_for", terms=bounds)] if bounds else []
        return [Message("report.load_map", **terms._asdict()), *holds_for]

    @property
    def _points(self) -> list[tuple[float, float, LoadLimit]]:
        return [
            (slew, outreach, limit)
            for slew, row in zip(self.slews, self.limits, strict=False)
            for outreach, limit in zip(self.outreaches, row, strict=True)
        ]


def load_data(limit: LoadLimit | None) -> Data:
    """Return a permissible load and what governs it, for JSON; every value is None where there is no limit."""
    if not limit:
        return dict.fromkeys(("permissible_load", "least_load", "governed_by", "alternative"))
    loads = {"permissible_load": limit.load, "least_load": limit.least}
    return {**loads, "governed_by": limit.governed_by, **alternative_data(limit.alternative)}


def _range_of(limit: LoadLimit) -> Text:
    """The loads that are permitted. A range is in whole tonnes where those leave any, to fit a table's cell."""
    if not limit.least:
        return permissible(limit.load, 1, "t")
    decimals = 0 if math.ceil(limit.least) < math.floor(limit.load) else 1
    return Joined((Measure(limit.least, decimals, rounding=Rounding.UP), permissible(limit.load, decimals, "t")), "–")
