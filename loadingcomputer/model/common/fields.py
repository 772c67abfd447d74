"""The kinds of value that ships and conditions are made of, each with its sane range."""

from enum import StrEnum
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, Strict


class Record(BaseModel):
    """The base of all validated input: immutable, with no unknown keys and no NaN or infinity."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Editable(Record):
    """A record that the user edits, by making changed copies."""

    def changed(self, **changes: Any) -> Self:
        """A copy with other values, checked as a file's would be."""
        checked = self.model_validate({**dict(self), **changes})
        return self.model_copy(update={key: getattr(checked, key) for key in changes})


class Side(StrEnum):
    """A side of the ship. Heels and transverse distances are positive to starboard."""

    STARBOARD = "starboard"
    PORT = "port"

    @classmethod
    def of(cls, across: float) -> "Side":
        """Return the side of a signed heel or transverse distance; starboard at zero."""
        return cls.PORT if across < 0 else cls.STARBOARD

    @property
    def sign(self) -> float:
        return 1.0 if self is Side.STARBOARD else -1.0

    @property
    def other(self) -> "Side":
        return Side.PORT if self is Side.STARBOARD else Side.STARBOARD


# Strict, so that neither true nor "1,5" is ever taken for a number.
Number = Annotated[float, Strict()]
Flag = Annotated[bool, Strict()]
Name = Annotated[str, Strict(), Field(min_length=1)]
GREATEST_DISTANCE = 1000
Coordinate = Annotated[Number, Field(ge=-GREATEST_DISTANCE, le=GREATEST_DISTANCE)]
Distance = Annotated[Number, Field(ge=0, le=GREATEST_DISTANCE)]
Length = Annotated[Number, Field(gt=0, le=GREATEST_DISTANCE)]
Amount = Annotated[Number, Field(ge=0, le=1e7)]
Positive = Annotated[Number, Field(gt=0, le=1e7)]
Density = Annotated[Number, Field(ge=0.1, le=8)]
Point = tuple[Coordinate, Coordinate, Coordinate]
ProfilePoint = tuple[Coordinate, Coordinate]
LoadLine = Literal["summer", "winter", "north_atlantic", "tropical"]
Count = Annotated[int, Field(strict=True, ge=0, le=20_000)]


class Place(Record):
    """A named point on the ship: x, y and z in metres."""

    name: Name
    point: Point


Speed = Annotated[Number, Field(ge=0, le=100)]  # m/s
