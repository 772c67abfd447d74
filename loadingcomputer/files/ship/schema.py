"""The keys of ship.toml."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from loadingcomputer.model.common.fields import Coordinate, Density, Name, Number, Place, Point, ProfilePoint, Record
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.ship.channels import Channel
from loadingcomputer.model.ship.gear import AnchorGear, Crane, LiftingPoint, TowingGear
from loadingcomputer.model.ship.rule_data import RuleData
from loadingcomputer.model.ship.ship import Deck, DeckPlan, DraftMark, Lightship, Limits, Particulars, Propeller
from loadingcomputer.model.tanks.tank import Content

YAxis = Literal["port", "starboard"]


MOST_TANKS = 1000
BOOKLET_KEYS = ("hydrostatics", "cross_curves", "downflooding_angles", "deck_edge_angles")
SHAPE_KEYS = ("box", "mesh", "table", "y_positive", "permeability")  # of a tank


class HullEntry(Record):
    """The `hull` table: a mesh, or the files of a booklet.

    `cross_curves_kg` is the KG that the cross curves were drawn for, where that is not zero.
    """

    mesh: Name | None = None
    y_positive: YAxis | None = None
    hydrostatics: Name | None = None
    cross_curves: Name | None = None
    cross_curves_kg: Coordinate = 0.0
    downflooding_angles: Name | None = None
    deck_edge_angles: Name | None = None
    deck_edge: tuple[Point, ...] = ()

    @model_validator(mode="after")
    def _a_shape_or_a_booklet(self) -> Self:
        if bool(self.mesh) == any(getattr(self, key) for key in BOOKLET_KEYS):
            raise RefusalError(Message("input.shape_or_booklet"))
        for key in ("y_positive",) if self.mesh else BOOKLET_KEYS[:2]:
            if not getattr(self, key):
                raise RefusalError(Message("input.needs_key", key=key))
        return self


class LimitCurveEntry(Record):
    """One of `limit_curves`: a limiting KG or GM curve's name and its file."""

    name: Name
    table: Name


class TankEntry(Record):
    """One of `tanks`. Its shape is exactly one of a box, a mesh or a sounding table."""

    id: Name
    name: Name
    content: Content
    density: Density
    permeability: Annotated[Number, Field(gt=0, le=1)] = 1.0
    box: tuple[Coordinate, Coordinate, Coordinate, Coordinate, Coordinate, Coordinate] | None = None
    mesh: Name | None = None
    table: Name | None = None
    extent: tuple[Coordinate, Coordinate] | None = None
    y_positive: YAxis | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if [self.box, self.mesh, self.table].count(None) != 2:
            raise RefusalError(Message("input.one_of", keys=("box", "mesh", "table")))
        if self.table and self.permeability != 1:
            raise RefusalError(Message("input.table_is_net"))
        return self


class WindageEntry(Record):
    """The `windage` table: a side profile, or the file of a table by draft."""

    profile: Annotated[tuple[ProfilePoint, ...], Field(min_length=3)] | None = None
    table: Name | None = None
    rigging: Literal["included", "add"] = "included"

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.profile or self.table):
            raise RefusalError(Message("input.one_of", keys=("profile", "table")))
        return self


def _running_forward(frames: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if len(frames) == 1 or any(a[0] >= b[0] or a[1] >= b[1] for a, b in pairwise(frames)):
        raise RefusalError(Message("input.not_rising"))
    return frames


# Rows of a frame's number and its x, evenly spaced between.
Frames = Annotated[tuple[tuple[Number, Coordinate], ...], AfterValidator(_running_forward)]


class StrengthEntry(Record):
    """The `strength` table. Each key names a file, except `frames`, which are the ship's own unless given."""

    lightship: Name
    sea: Name
    harbour: Name | None = None
    bonjean: Name | None = None
    frames: Frames = ()


class ShipFile(RuleData):
    """All the keys of a ship.toml, before the files that they name are read."""

    name: Name
    rules: tuple[Name, ...]
    particulars: Particulars
    frames: Frames = ()
    hull: HullEntry
    lightship: Lightship
    windage: WindageEntry | None = None
    openings: tuple[Opening, ...] | None = None
    tanks: Annotated[tuple[TankEntry, ...], Field(max_length=MOST_TANKS)] = ()
    limit_curves: tuple[LimitCurveEntry, ...] = ()
    strength: StrengthEntry | None = None
    stowages: tuple[Place, ...] = ()
    anchor_handling: AnchorGear | None = None
    towing: TowingGear | None = None
    cranes: tuple[Crane, ...] = ()
    lifting_points: tuple[LiftingPoint, ...] = ()
    decks: tuple[Deck, ...] = ()
    deck_plans: Annotated[tuple[DeckPlan, ...], Field(max_length=8)] = ()
    draft_marks: tuple[DraftMark, ...] = ()
    propellers: tuple[Propeller, ...] = ()
    limits: Limits = Field(default_factory=Limits)
    channels: tuple[Channel, ...] = ()
