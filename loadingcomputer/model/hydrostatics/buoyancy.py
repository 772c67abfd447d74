"""How a loaded ship floats, whatever the source of her buoyancy."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array, Vector
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.weights.totals import Loading

GREATEST_HEEL = 90.0
BEYOND_TABLES, UPRIGHT = "booklet.range", "ship.upright"  # the criteria of a ship with no floating position


class FoundersError(Exception):
    """She has no upright floating position, or with `no_data` none that her tables hold."""

    def __init__(self, reason: Message, no_data: bool = False) -> None:
        super().__init__(reason)
        self.reason, self.no_data = reason, no_data


class Waterline(NamedTuple):
    """The plane `up · point = offset`, at a heel and a trim angle in radians."""

    heel: float
    trim: float
    offset: float

    @property
    def up(self) -> Vector:
        cos_trim = math.cos(self.trim)
        return math.sin(self.trim), -math.sin(self.heel) * cos_trim, math.cos(self.heel) * cos_trim

    def draft_at(self, x: float, y: float = 0.0) -> float:
        """Along the ship's own z axis."""
        up = self.up
        return (self.offset - up[0] * x - up[1] * y) / up[2]

    def drafts(self, lpp: float) -> tuple[float, float]:
        """Aft and forward, at the perpendiculars."""
        return self.draft_at(0.0), self.draft_at(lpp)

    def freeboard_of(self, x: float, z: float) -> float:
        return z - self.draft_at(x)


class HeelRange(NamedTuple):
    """The curve is wanted to `heel` on one side and to `far_heel`, if she lists that way or `far_always`."""

    side: Side
    heel: float = GREATEST_HEEL
    far_heel: float = GREATEST_HEEL
    far_always: bool = False
    rough: bool = False  # for an estimate: levers to a few millimetres


class Immersion(NamedTuple):
    """`name` is empty where a booklet does not say which opening it is."""

    angle: float
    name: str


class SideStability(NamedTuple):
    """Her stability towards one side, that side's heels being positive. An angle never reached is None."""

    side: Side
    gz: Curve
    flooding: Immersion | None
    deck_edge: float | None
    peak_uncertainty: float = 0.0  # degrees by which a curve from tables may peak too late

    def peak(self, start: float, end: float) -> tuple[float, float]:
        """The least heel at which the greatest lever may lie, and that lever."""
        heel, lever = self.gz.peak(start, end)
        return heel if heel >= end else max(heel - self.peak_uncertainty, start), lever

    @property
    def limit(self) -> float:
        """The heel beyond which nothing counts."""
        return min(self.flooding.angle, self.gz.end) if self.flooding else self.gz.end


@dataclass(frozen=True, eq=False)
class Floating:
    loading: Loading
    upright: Waterline
    gm: float
    sides: Mapping[Side, SideStability]

    @property
    def gz(self) -> Curve:
        return self.sides[Side.STARBOARD].gz

    def flooding_at(self, heel: float) -> Message | None:
        """Why she is lost, if lying at this heel puts an opening under water."""
        flooding = self.sides[Side.of(heel)].flooding
        if flooding and flooding.angle <= abs(heel):
            return Message("reason.floods", opening=flooding.name or Message("word.an_opening"), heel=abs(heel))
        return None


class Buoyancy(Protocol):
    """Every method raises `FoundersError` for a ship that cannot float."""

    @property
    def is_tabulated(self) -> bool: ...

    @property
    def deck_edge(self) -> Array:
        """Its starboard points; it may have none."""

    @property
    def knows_flooding(self) -> bool: ...

    @property
    def knows_deck_edge(self) -> bool: ...

    def afloat(self, loading: Loading, only: HeelRange | None = None) -> Floating: ...

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]: ...

    def waterline(self, loading: Loading, heel: float) -> Waterline: ...

    def displacement_at(self, draft: float, trim: float) -> float | None:
        """In sea water, upright at that draft amidships. None beyond the tables. This one never raises."""

    def hydrostatic_figures(self, loading: Loading) -> dict[str, float]:
        """Upright: as many as are known of "lcb", "kb", "lcf" and "mtc"."""

    def range_warnings(self, loading: Loading, upright_only: bool = False) -> tuple[Finding, ...]:
        """Where the figures for that loading rest on less than the data should give. This one never raises."""


def lowest_deck_edge(buoyancy: Buoyancy, waterline: Waterline) -> tuple[float, Vector] | None:
    """Its height above the water, and the point."""
    points = np.concatenate([buoyancy.deck_edge, buoyancy.deck_edge * (1, -1, 1)])
    if not len(points):
        return None
    heights = points @ waterline.up - waterline.offset
    x, y, z = points[heights.argmin()].tolist()
    return float(heights.min()), (x, y, z)
