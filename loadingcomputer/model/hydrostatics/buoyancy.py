"""How a loaded ship floats, whether its buoyancy comes from a hull model or from a booklet."""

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
    """The ship has no upright floating position, or with `no_data` none that its tables hold."""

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
        """The height of the water over the baseline at (x, y), along the ship's own z axis."""
        up = self.up
        return (self.offset - up[0] * x - up[1] * y) / up[2]

    def drafts(self, lpp: float) -> tuple[float, float]:
        """The drafts at the aft and the forward perpendicular."""
        return self.draft_at(0.0), self.draft_at(lpp)

    def freeboard_of(self, x: float, z: float) -> float:
        """The height over the water of a point on the centreline, along the ship's own z axis."""
        return z - self.draft_at(x)


class HeelRange(NamedTuple):
    """How much of the GZ curve is wanted, so that no more is solved.

    It is wanted to `heel` on `side`. On the other side it is wanted to `far_heel`, if the ship lists that way or
    `far_always` is set.
    """

    side: Side
    heel: float = GREATEST_HEEL
    far_heel: float = GREATEST_HEEL
    far_always: bool = False
    rough: bool = False  # for an estimate: levers to a few millimetres


class Immersion(NamedTuple):
    """The heel in degrees at which an opening goes under water.

    `name` is empty where a booklet does not say which opening it is.
    """

    angle: float
    name: str


class SideStability(NamedTuple):
    """The GZ curve, downflooding angle and deck-edge angle towards one side, whose heels are taken as positive.

    An angle that is never reached is None.
    """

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
        """The heel beyond which nothing counts: the downflooding angle, or the curve's end if that comes first."""
        return min(self.flooding.angle, self.gz.end) if self.flooding else self.gz.end


@dataclass(frozen=True, eq=False)
class Floating:
    """A ship afloat under one loading: its upright waterline, its GM fluid, and its stability to each side."""

    loading: Loading
    upright: Waterline
    gm: float
    sides: Mapping[Side, SideStability]

    @property
    def gz(self) -> Curve:
        """The GZ curve, with heels to starboard positive."""
        return self.sides[Side.STARBOARD].gz

    def flooding_at(self, heel: float) -> Message | None:
        """Why the ship is lost, if lying at this heel puts an opening under water."""
        flooding = self.sides[Side.of(heel)].flooding
        if flooding and flooding.angle <= abs(heel):
            return Message("reason.floods", opening=flooding.name or Message("word.an_opening"), heel=abs(heel))
        return None


class Buoyancy(Protocol):
    """What a hull model and a booklet can both answer about a loaded ship. Heels are in degrees, to starboard.

    Every method raises `FoundersError` for a ship that cannot float, unless it says otherwise.
    """

    @property
    def is_tabulated(self) -> bool:
        """Whether the figures come from a booklet's tables."""

    @property
    def deck_edge(self) -> Array:
        """The starboard points of the deck edge; there may be none."""

    @property
    def knows_flooding(self) -> bool:
        """Whether the ship's data gives the downflooding angle."""

    @property
    def knows_deck_edge(self) -> bool:
        """Whether the ship's data gives the deck-edge angle."""

    def afloat(self, loading: Loading, only: HeelRange | None = None) -> Floating:
        """The upright position and the GZ curves under a loading. With `only`, the curves may stop at that range."""

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]:
        """GZ in metres at each heel; NaN where the curve does not reach."""

    def waterline(self, loading: Loading, heel: float) -> Waterline:
        """The waterline of the ship when it is held at this heel."""

    def displacement_at(self, draft: float, trim: float) -> float | None:
        """The displacement in sea water, upright, at this draft amidships. None beyond the tables; it never raises."""

    def hydrostatic_figures(self, loading: Loading) -> dict[str, float]:
        """As many as are known of "lcb", "kb", "lcf" and "mtc", with the ship upright."""

    def tpc(self, loading: Loading) -> float | None:
        """Tonnes per centimetre of immersion, upright, in the loading's water; None where the tables do not tell."""

    def range_warnings(self, loading: Loading, upright_only: bool = False) -> tuple[Finding, ...]:
        """Findings where the figures for this loading rest on less than the data should give. It never raises."""


def lowest_deck_edge(buoyancy: Buoyancy, waterline: Waterline) -> tuple[float, Vector] | None:
    """The least height of the deck edge over the water, on either side, and that point; None with no deck edge."""
    points = np.concatenate([buoyancy.deck_edge, buoyancy.deck_edge * (1, -1, 1)])
    if not len(points):
        return None
    heights = points @ waterline.up - waterline.offset
    x, y, z = points[heights.argmin()].tolist()
    return float(heights.min()), (x, y, z)
