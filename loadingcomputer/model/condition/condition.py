"""A loading condition as the officer enters it."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, Strict, model_validator

from loadingcomputer.model.common.fields import (
    Amount,
    Coordinate,
    Count,
    Density,
    Distance,
    Editable,
    Flag,
    Length,
    LoadLine,
    Name,
    Number,
)
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import AnyOperationInput
from loadingcomputer.model.numerics.compiled import Vector

MEASURES = ("percent", "volume", "mass", "sounding", "ullage")
SOUNDED = ("sounding", "ullage")
PASSENGER = 0.075  # t
MOST_WEIGHTS = 10_000
Note = Annotated[str, Strict(), Field(max_length=1000)]
_NOT_OF_THE_LOADING = ("name", "voyage", "port", "remarks", "operation")
WaterDensity = Annotated[Number, Field(ge=0.5, le=2)]


class Filling(Editable):
    """What a tank holds, by exactly one of `MEASURES`: per cent, m³, t, or a sounding or ullage in metres.

    `density` (t/m³) replaces the tank's own. With `fsm` "max", the tank's greatest free-surface moment is taken.
    """

    percent: Amount | None = None
    volume: Amount | None = None
    mass: Amount | None = None
    sounding: Distance | None = None
    ullage: Distance | None = None
    density: Density | None = None
    fsm: Literal["max"] | None = None

    @model_validator(mode="after")
    def _one_measure(self) -> Self:
        if sum(getattr(self, measure) is not None for measure in MEASURES) != 1:
            raise RefusalError(Message("input.one_of", keys=MEASURES))
        return self

    @property
    def measure(self) -> tuple[str, float]:
        """The name of the measure that is given, and its value."""
        for key in MEASURES:
            if (value := getattr(self, key)) is not None:
                break
        return key, value

    def measured(self, measure: str, value: float) -> Self:
        """Return this filling with another measure and value, and the same density and free-surface setting."""
        return self.changed(**{**dict.fromkeys(MEASURES), measure: value})


EMPTY = Filling(percent=0)


class Weight(Editable):
    """A solid weight. With a length and a height it catches wind; with a `pipe_volume` it traps water.

    `placed` is the officer's word that a centre under the deck or outside the ship is meant.
    """

    name: Name
    mass: Annotated[Number, Field(ge=-1e7, le=1e7)]
    lcg: Coordinate
    tcg: Coordinate
    vcg: Coordinate
    fsm: Amount = 0.0
    length: Length | None = None
    width: Length | None = None
    height: Length | None = None
    pipe_volume: Amount = 0.0
    correction: Flag = False  # it stands for what the drafts show, and is not cargo
    timber: Flag = False
    placed: Literal["below_deck", "overside"] | None = None

    @model_validator(mode="after")
    def _timber_has_a_size(self) -> Self:
        if self.timber and not (self.length and self.width and self.height):
            raise RefusalError(Message("input.timber_size"))
        return self

    @property
    def centre(self) -> Vector:
        return self.lcg, self.tcg, self.vcg

    def is_deck_timber(self, deck: float) -> bool:
        """Whether it is timber cargo whose centre is above the height `deck`."""
        return self.timber and self.mass > 0 and self.vcg > deck


class Observed(Editable):
    """The drafts as read, by the name of their mark, and the density of the water then.

    They are read with no operation's force on the ship.
    """

    drafts: Mapping[str, Distance] = Field(default_factory=dict)
    density: WaterDensity | None = None


class Condition(Editable):
    """A loading condition: the tanks, weights and openings, the water, and any operation.

    `made_with` is the fingerprint of the ship's data when it was saved.
    """

    name: Name
    voyage: Note = ""
    port: Note = ""
    remarks: Note = ""
    water_density: WaterDensity
    load_line: LoadLine = "summer"
    free_surface: Literal["actual", "moment"] = "actual"
    slack_consumables: Flag = False
    harbour: Flag = False  # for the strength limits
    icing: Annotated[Number, Field(ge=0.5, le=4)] | None = None  # times the ship's rule book's norms
    dry_timber: Flag = False
    passengers: Count | None = None
    tanks: Mapping[str, Filling] = Field(default_factory=dict)
    weights: Annotated[tuple[Weight, ...], Field(max_length=MOST_WEIGHTS)] = ()
    openings: Mapping[str, Literal["open", "shut"]] = Field(default_factory=dict)
    operation: AnyOperationInput | None = None
    observed: Observed = Field(default_factory=Observed)
    made_with: Name | None = None
    _source: str = PrivateAttr(default="")

    @property
    def source(self) -> str:
        """The file it came from, for messages."""
        return self._source or self.name

    def read_from(self, source: str) -> Self:
        """Return a copy that names `source` as the file it came from."""
        copy = self.model_copy()
        copy._source = source
        return copy

    def stamped(self, fingerprint: str) -> Self:
        """Return the condition with the fingerprint of the ship's data, for saving.

        One that has a fingerprint keeps it, so that one made with other ship data goes on saying so.
        """
        return self if self.made_with else self.changed(made_with=fingerprint)

    def same_as(self, other: "Condition") -> bool:
        """Whether the two conditions are equal, whichever file each came from."""
        return dict(self) == dict(other)

    def loaded_like(self, other: "Condition") -> bool:
        """Whether the two differ at most in their operation, and in words that are only printed."""
        return all(value == getattr(other, key) for key, value in self if key not in _NOT_OF_THE_LOADING)
