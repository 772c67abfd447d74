"""The data that a ship's trade and rule book need, beyond its hull, tanks and gear."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from loadingcomputer.model.common.fields import (
    Amount,
    Coordinate,
    Count,
    Distance,
    Flag,
    Length,
    Name,
    Number,
    Point,
    Positive,
    Record,
)
from loadingcomputer.model.common.messages import Message, RefusalError, unknown

Speed = Annotated[Number, Field(gt=0, le=100)]
Angle = Annotated[Number, Field(gt=0, lt=90)]

TRIALS = (
    "transition_time", "transition_heel", "turning_heel", "following_sea_heel", "gm", "break_moment", "crowding_heel",
    "wind_heel", "turning_wind_heel", "transition_crowding_heel", "transition_tilt", "hullborne_turning_heel",
    "bow_undercut", "contact_heel", "contact_trim", "skirt_angle", "kg",
)  # fmt: skip


class CrowdingArea(Record):
    """A deck area or a group of seats to which passengers may crowd.

    It is on either side, with its centre `y` from the centreline. `z` is the deck's height, or the seats'.
    """

    name: Name
    y: Distance
    z: Coordinate
    area: Positive | None = None
    seats: Count | None = None
    kind: Literal["deck", "wide_passage", "narrow_passage", "between_seats"] = "deck"

    @model_validator(mode="after")
    def _area_or_seats(self) -> Self:
        if (self.area is None) == (self.seats is None):
            raise RefusalError(Message("input.one_of", keys=("area", "seats")))
        return self


class Passengers(Record):
    """The most passengers that the ship carries, their `centre` in their usual places, and where they may crowd."""

    most: Count
    centre: Point
    crowding: Annotated[tuple[CrowdingArea, ...], Field(min_length=1)]
    no_other_places: Flag = False


class IcedArea(Record):
    """An exposed horizontal area that gathers ice, in m², and its centre."""

    area: Positive
    centre: Point


class Icing(Record):
    """The decks that gather ice.

    `one_sided` is the part of a cross structure that may ice on one side only.
    """

    decks: Annotated[tuple[IcedArea, ...], Field(min_length=1)]
    one_sided: IcedArea | None = None


class Timber(Record):
    """The ship's data for timber deck cargo, in metres.

    `freeboard` is the assigned one; by default the depth less the summer draft.
    """

    bow_length: Length
    freeboard: Length | None = None
    well_length: Length | None = None


class MaritimeRegisterData(Record):
    """The ship's area of navigation under the Russian Maritime Register."""

    area: Literal["unrestricted", "R1", "R2", "R2-RSN", "R2-RSN(4,5)", "R3-RSN"]


class Foil(Record):
    """One foil: its share of the craft's weight, its immersed width (m), and its angle to the horizontal (degrees)."""

    share: Annotated[Number, Field(gt=0, lt=1)]
    width: Length
    angle: Angle


class Foils(Record):
    """A hydrofoil's two foils, and the height of its keel over the water when foilborne, in metres."""

    bow: Foil
    stern: Foil
    keel_clearance: Distance

    @model_validator(mode="after")
    def _shares_add_up(self) -> Self:
        if abs(self.bow.share + self.stern.share - 1) > 1e-3:
            raise RefusalError(Message("input.shares"))
        return self


class HighSpeed(Record):
    """The data of a high-speed craft. Speeds are in m/s.

    `trials` holds what was measured, and `shown` the clauses that were demonstrated.
    """

    kind: Literal["monohull", "multihull", "hydrofoil", "air_cushion"]
    wind_speed: Speed
    turning_speed: Speed | None = None
    turning_radius: Positive | None = None
    roll: Angle | None = None
    least_draft: Length | None = None
    foils: Foils | None = None
    trials: Mapping[str, Amount] = Field(default_factory=dict)
    shown: tuple[Name, ...] = ()
    section_9: Flag = True  # false for a multihull that was approved without it

    @model_validator(mode="after")
    def _known_trials(self) -> Self:
        for key in self.trials:
            if key not in TRIALS:
                raise RefusalError(unknown("input.unknown_trial", key, TRIALS), "trials")
        if not self.section_9 and self.kind != "multihull":
            raise RefusalError(Message("input.section_9"), "section_9")
        return self


def _in_latin(name: object) -> object:
    """A river class with its Cyrillic letters turned into Latin ones.

    A Latin P is left alone, and so refused: it could be meant for Р or for nothing.
    """
    return name.translate(str.maketrans("МОРЛ", "MORL")) if isinstance(name, str) else name


class River(Record):
    """The ship's data under the Russian River Register.

    Class "R in O" is class Р in waters of class О. `bilge` is the (y, z) of a wall-sided ship's bilge.
    """

    ship_class: Annotated[Literal["M", "O", "R", "R in O", "L"], BeforeValidator(_in_latin)] = Field(alias="class")
    kind: Literal["passenger", "cargo", "other"]
    propulsion: Literal["screw", "waterjet", "paddle"] = "screw"
    power: Amount | None = None
    long_voyages: Flag = False
    icebreaker: Flag = False
    windage_in_detail: Flag = False
    turning_trial: Flag = False
    waterline_breadth: Length | None = None
    bilge: tuple[Length, Coordinate] | None = None
    fixed_tanks: tuple[Name, ...] = ()


class RuleData(Record):
    """The optional tables of ship.toml that only some rule sets need."""

    passengers: Passengers | None = None
    icing: Icing | None = None
    timber: Timber | None = None
    rs: MaritimeRegisterData | None = None
    high_speed: HighSpeed | None = None
    river: River | None = None
