"""What is fixed about a ship."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import (
    Amount,
    Coordinate,
    Distance,
    Length,
    LoadLine,
    Name,
    Number,
    Place,
    Point,
    Positive,
    ProfilePoint,
    Record,
)
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.hydrostatics.buoyancy import Buoyancy
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.ship.approved_tensions import ApprovedTensions
from loadingcomputer.model.ship.channels import Channel
from loadingcomputer.model.ship.gear import AnchorGear, Crane, LiftingPoint, TowingGear
from loadingcomputer.model.ship.girder import Girder
from loadingcomputer.model.ship.rule_data import RuleData, Speed
from loadingcomputer.model.ship.seal import UNSEALED, Seal
from loadingcomputer.model.tanks.tank import Tank
from loadingcomputer.model.weights.totals import Liquids, Loading

_OVERHANG = 0.05  # of the length


class Particulars(Record):
    """The principal particulars, in metres. `length` is the rules' L where that is not Lpp, and `speed` is in m/s."""

    lpp: Length
    breadth: Length
    depth: Length
    summer_draft: Length
    winter_draft: Length | None = None
    north_atlantic_draft: Length | None = None
    tropical_draft: Length | None = None
    length: Length | None = None
    bilge: Literal["sharp", "round"] = "round"
    bilge_keel_area: Amount = 0.0
    speed: Speed | None = None

    @model_validator(mode="after")
    def _load_lines_are_in_order(self) -> Self:
        if self.summer_draft > self.depth:
            raise RefusalError(Message("input.draft_over_depth"))
        drafts = [(f"{line}_draft", draft) for line, draft in self.load_lines.items()]
        for (lower, draft), (upper, most) in pairwise([*drafts, ("depth", self.depth)]):
            if draft > most:
                raise RefusalError(Message("input.load_line_order", lower=lower, upper=upper))
        return self

    @property
    def load_lines(self) -> dict[LoadLine, float]:
        """The moulded draft at each load line that the ship has, from the lowest line up."""
        drafts: dict[LoadLine, float | None] = {
            "north_atlantic": self.north_atlantic_draft,
            "winter": self.winter_draft,
            "summer": self.summer_draft,
            "tropical": self.tropical_draft,
        }
        return {line: draft for line, draft in drafts.items() if draft is not None}

    @property
    def rule_length(self) -> float:
        """L in the rules' formulas: `length` if it is given, and else Lpp."""
        return self.length or self.lpp

    @property
    def least_stern_freeboard(self) -> float:
        """The least freeboard at the stern, in metres: 0.005 L, as IS Code B/2.4 and B/2.7 both ask."""
        return 0.005 * self.rule_length


class Lightship(Record):
    """The lightship's mass in tonnes, and its centre of gravity."""

    mass: Positive
    lcg: Coordinate
    tcg: Coordinate
    vcg: Length


class Deck(Record):
    """A rectangle for cargo, [x0, x1, y0, y1], and the `load` in t/m² that it may carry."""

    name: Name
    area: tuple[Coordinate, Coordinate, Coordinate, Coordinate]
    z: Coordinate
    load: Positive | None = None

    @model_validator(mode="after")
    def _has_an_area(self) -> Self:
        if self.area[0] >= self.area[1] or self.area[2] >= self.area[3]:
            raise RefusalError(Message("input.empty_area"))
        return self


class DeckPlan(Record):
    """A plan to draw, of the tanks that a level plane at the height `z` cuts and the cargo that stands over it."""

    name: Name
    z: Coordinate


class DraftMark(Record):
    """The place of a draft scale. `zero` is the height that it starts from: negative for a keel under the baseline."""

    name: Name
    x: Coordinate
    y: Coordinate = 0.0
    zero: Coordinate = 0.0


class Propeller(Place):
    """A propeller's centre and diameter, for checking its immersion."""

    diameter: Length


class Limits(Record):
    """The ship's own limits as loaded; None where its data gives none. Immersion is in per cent of the diameter."""

    trim_by_stern: Distance | None = None
    trim_by_head: Distance | None = None
    list: Annotated[Number, Field(ge=0, le=90)] | None = None
    propeller_immersion: Amount | None = None


def usual_marks(particulars: Particulars) -> tuple[DraftMark, ...]:
    """Draft marks aft, forward and on both sides amidships, for a ship whose data names none."""
    middle, side = particulars.lpp / 2, particulars.breadth / 2
    places = {
        "aft": (0, 0),
        "midships_port": (middle, -side),
        "midships_starboard": (middle, side),
        "forward": (particulars.lpp, 0),
    }
    return tuple(DraftMark(name=name, x=x, y=y) for name, (x, y) in places.items())


@dataclass(frozen=True, eq=False)
class Ship:
    """All that is known of a ship apart from its loading: hull, tanks, gear, limits and rule sets.

    `stern` is the point on the centreline whose freeboard the rules limit; `stowages` are drums and lockers.
    `fingerprint` is a hash of the files that the ship was read from.
    """

    name: str
    rules: tuple[str, ...]
    particulars: Particulars
    buoyancy: Buoyancy
    lightship: Lightship
    tanks: tuple[Tank, ...] = ()
    profile: tuple[ProfilePoint, ...] | None = None
    stern: ProfilePoint | None = None
    stowages: tuple[Place, ...] = ()
    openings: tuple[Opening, ...] = ()
    anchor_handling: AnchorGear | None = None
    towing: TowingGear | None = None
    lifting_gear: Mapping[str, Crane | LiftingPoint] = field(default_factory=dict)
    windage_table: TrimTable | None = None
    rigging: Literal["included", "add"] = "included"  # in the profile or the table
    limit_curves: Mapping[str, TrimTable] = field(default_factory=dict)
    approved_tensions: ApprovedTensions | None = None
    rule_data: RuleData = field(default_factory=RuleData)
    girder: Girder | None = None
    frames: tuple[tuple[float, float], ...] = ()  # number and x
    decks: tuple[Deck, ...] = ()
    deck_plans: tuple[DeckPlan, ...] = ()
    draft_marks: tuple[DraftMark, ...] = ()
    propellers: tuple[Propeller, ...] = ()
    limits: Limits = field(default_factory=Limits)
    channels: tuple[Channel, ...] = ()
    fingerprint: str = ""
    seal: Seal = UNSEALED
    failed_check: Message | None = None
    findings: tuple[Finding, ...] = ()  # about the data itself

    @property
    def light(self) -> Loading:
        """The loading of the lightship alone, upright in sea water."""
        mass, lcg, vcg = self.lightship.mass, self.lightship.lcg, self.lightship.vcg
        return Loading(mass, (mass * lcg, 0.0, mass * vcg), 0.0, SEA_WATER, Liquids.of(()))

    @property
    def data_faults(self) -> dict[str, Message]:
        """Why no result for this ship can be relied on, by the id of the criterion that says so."""
        reasons = {"ship.seal": self.seal.words if self.seal.is_broken else None, "ship.self_check": self.failed_check}
        return {id: why for id, why in reasons.items() if why}

    @property
    def lacks_flooding(self) -> Message | None:
        """What the ship's data lacks for a downflooding angle, or None."""
        key = "lacks.flooding_table" if self.buoyancy.is_tabulated else "lacks.openings"
        return None if self.buoyancy.knows_flooding else Message(key)

    @property
    def levels_liquids(self) -> bool:
        """Whether any liquid can be levelled as the ship heels.

        If not, the free-surface method is the moment, whatever is asked.
        """
        return not self.buoyancy.is_tabulated and (not self.tanks or any(not tank.trims for tank in self.tanks))

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest x of the ship. With no profile to show the overhangs, they are estimated."""
        lpp = self.particulars.lpp
        known = [x for x, _ in self.profile] if self.profile else [-_OVERHANG * lpp, (1 + _OVERHANG) * lpp]
        known += [0.0, lpp, *self.buoyancy.deck_edge[:, 0].tolist(), *(x for deck in self.decks for x in deck.area[:2])]
        return min(known), max(known)

    def is_outside(self, point: Point) -> bool:
        """Whether a point lies beyond the ends or the sides, or under the keel."""
        (x, y, z), (aft, fore) = point, self.ends
        return z < 0 or not aft <= x <= fore or abs(y) > self.particulars.breadth / 2

    def is_stowage(self, point: Point) -> bool:
        """Whether a point is exactly the centre of one of the ship's drums or lockers."""
        return any(place.point == point for place in self.stowages)

    @property
    def by_maritime_register(self) -> bool:
        """Whether the ship names a rule set of the Russian Maritime Register."""
        return any(name.startswith("rs.") for name in self.rules)

    @property
    def closable(self) -> frozenset[str]:
        """The names of the openings that can be shut."""
        return frozenset(opening.name for opening in self.openings if opening.closure)
