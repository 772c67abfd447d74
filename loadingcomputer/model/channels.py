"""What a ship's gauges measure, and how a raw figure becomes a reading."""

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.model.fields import Name, Number, Record
from loadingcomputer.model.messages import Message, RefusalError


class Quantity(StrEnum):
    TENSION = "tension"
    WIRE_ANGLE = "wire_angle"
    CRANE_LOAD = "crane_load"
    OUTREACH = "outreach"
    SLEW = "slew"
    HEEL = "heel"
    DRAFT = "draft"
    TANK = "tank"
    HEARTBEAT = "heartbeat"


LOADS = (Quantity.TENSION, Quantity.CRANE_LOAD)
OF_THE_WIRE = (Quantity.TENSION, Quantity.WIRE_ANGLE)
OF_A_CRANE = (Quantity.CRANE_LOAD, Quantity.OUTREACH, Quantity.SLEW)
# A quantity, and the tank, mark, crane or link that it is of.
Key = tuple[Quantity, str]


class Channel(Record):
    """A reading is raw × `scale` + `offset`. Modbus finds it by `first_register`, and any other link by `name`."""

    quantity: Quantity
    of: str = ""
    measure: Literal["percent", "volume", "mass", "sounding", "ullage"] | None = None
    link: Name
    name: Name | None = None
    first_register: Annotated[int, Field(strict=True, ge=0, le=65534)] | None = None
    device: Annotated[int, Field(strict=True, ge=1, le=255)] = 1
    table: Literal["input", "holding"] = "input"
    type: Literal["int16", "uint16", "int32", "uint32", "float32"] = "int16"
    word_order: Literal["big", "little"] = "big"
    scale: Number = 1.0
    offset: Number = 0.0
    range: tuple[Number, Number] | None = None
    stale_after: Annotated[Number, Field(ge=0.2, le=3600)] = 3.0

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        if (self.name is None) == (self.first_register is None):
            raise RefusalError(Message("input.one_of", keys=("name", "first_register")))
        needed = {
            "measure": self.quantity is Quantity.TANK,
            "of": self.quantity in (Quantity.TANK, Quantity.DRAFT, *OF_A_CRANE),
            "range": self.quantity is not Quantity.HEARTBEAT,
        }
        for key, is_needed in needed.items():
            if is_needed != bool(getattr(self, key)):
                raise RefusalError(Message("input.needs_key" if is_needed else "channel.needless", key=key))
        if self.range and self.range[0] >= self.range[1]:
            raise RefusalError(Message("input.not_rising"), "range")
        if not self.scale:
            raise RefusalError(Message("channel.no_scale"), "scale")
        return self

    @property
    def key(self) -> Key:
        return self.quantity, self.link if self.quantity is Quantity.HEARTBEAT else self.of
