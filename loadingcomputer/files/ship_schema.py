"""The keys of ship.toml."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.model.fields import (
    Coordinate,
    Density,
    Name,
    Number,
    Point,
    ProfilePoint,
    Record,
)
from loadingcomputer.model.gear import AnchorGear, Crane, LiftingPoint, Place, TowingGear
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.ship import Deck, DraftMark, Lightship, Limits, Opening, Particulars, Propeller
from loadingcomputer.model.tank import Content

YAxis = Literal["port", "starboard"]


class HullEntry(Record):
    mesh: Name
    y_positive: YAxis
    deck_edge: tuple[Point, ...] = ()


class TankEntry(Record):
    id: Name
    name: Name
    content: Content
    density: Density
    permeability: Annotated[Number, Field(gt=0, le=1)] = 1.0
    box: tuple[Coordinate, Coordinate, Coordinate, Coordinate, Coordinate, Coordinate] | None = None
    mesh: Name | None = None
    y_positive: YAxis | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if (self.box is None) == (self.mesh is None):
            raise RefusalError(Message("input.one_of", keys=("box", "mesh")))
        return self


class WindageEntry(Record):
    profile: Annotated[tuple[ProfilePoint, ...], Field(min_length=3)]


class ShipFile(Record):
    name: Name
    rules: tuple[Name, ...]
    particulars: Particulars
    hull: HullEntry
    lightship: Lightship
    windage: WindageEntry | None = None
    openings: tuple[Opening, ...] | None = None
    tanks: tuple[TankEntry, ...] = ()
    stowages: tuple[Place, ...] = ()
    anchor_handling: AnchorGear | None = None
    towing: TowingGear | None = None
    cranes: tuple[Crane, ...] = ()
    lifting_points: tuple[LiftingPoint, ...] = ()
    decks: tuple[Deck, ...] = ()
    draft_marks: tuple[DraftMark, ...] = ()
    propellers: tuple[Propeller, ...] = ()
    limits: Limits = Field(default_factory=Limits)

    @property
    def named_files(self) -> list[str]:
        return [self.hull.mesh, *(tank.mesh for tank in self.tanks if tank.mesh)]
