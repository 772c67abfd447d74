"""What a ship's gauges measure, and how a raw figure becomes a reading."""

import math
from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from loadingcomputer.model.common.constants import KILONEWTONS
from loadingcomputer.model.common.fields import Flag, Name, Number, Record
from loadingcomputer.model.common.messages import Message, RefusalError


class Quantity(StrEnum):
    """What a gauge measures."""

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


_Register = Annotated[int, Field(strict=True, ge=0, le=465_536)]
_Letters = Annotated[str, Field(strict=True, max_length=8)]
Table = Literal["input", "holding"]
_TABLES: dict[int, Table] = {3: "input", 4: "holding"}
LAST_REGISTER = 65_535
_GREATEST_RAW = {"int16": 0x7FFF, "uint16": 0xFFFF, "int32": 0x7FFFFFFF, "uint32": 0xFFFFFFFF}
SLACK_SHARE = 0.02  # of a load gauge's range
# Each unit's spelling in an XDR sentence, in lower case, and how much it is of the program's own unit.
_LOADS = {"t": 1.0, "kg": 1e-3, "kgf": 1e-3, "n": 1e-3 / KILONEWTONS, "kn": 1 / KILONEWTONS, "lb": 0.45359237e-3}
_LOADS["mn"] = 1e3 / KILONEWTONS
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "f": 0.3048}
_ANGLES = {"d": 1.0, "deg": 1.0, "rad": math.degrees(1.0)}
_UNITS: dict[str, Mapping[str, float]] = {
    **dict.fromkeys((*LOADS, "mass"), _LOADS),
    **dict.fromkeys((Quantity.OUTREACH, Quantity.DRAFT, "sounding", "ullage"), _LENGTHS),
    **dict.fromkeys((Quantity.WIRE_ANGLE, Quantity.SLEW, Quantity.HEEL), _ANGLES),
    "volume": {"m": 1.0, "m3": 1.0, "l": 0.001},
    "percent": {"p": 1.0, "%": 1.0},
}


class Address(NamedTuple):
    """The address of a Modbus register, counted from 0 as it is sent."""

    table: Table
    register: int


def listed_address(number: int) -> Address | None:
    """The address of a register as a maker's list numbers it, or None if it is no such number.

    30001 or 300001 is the first input register, and 40001 the first holding one.
    """
    first, place = divmod(number, 10_000 if number < 100_000 else 100_000)
    return Address(_TABLES[first], place - 1) if first in _TABLES and 0 < place <= LAST_REGISTER + 1 else None


class Channel(Record):
    """One gauge: what it measures, where its link carries it, and how its raw figure is scaled.

    A reading is raw × `scale` + `offset`. Modbus finds it by its register, and any other link by `name`.
    """

    quantity: Quantity
    of: str = ""
    measure: Literal["percent", "volume", "mass", "sounding", "ullage"] | None = None
    link: Name
    name: Name | None = None
    talker: Annotated[str, Field(strict=True, min_length=2, max_length=15)] | None = None
    xdr_type: _Letters | None = None
    xdr_unit: _Letters | None = None
    first_register: Annotated[int, Field(strict=True, ge=0, le=LAST_REGISTER - 1)] | None = None
    listed_register: _Register | None = None
    device: Annotated[int, Field(strict=True, ge=1, le=255)] = 1
    table: Table = "input"
    type: Literal["int16", "uint16", "int32", "uint32", "float32"] = "int16"
    word_order: Literal["big", "little"] = "big"
    byte_order: Literal["big", "little"] = "big"
    quality_register: _Register | None = None
    quality_bit: Annotated[int, Field(strict=True, ge=0, le=15)] | None = None
    quality_good: Literal[0, 1] = 1
    fault_values: tuple[Number, ...] = ()
    usual_faults: Flag = True
    scale: Number = 1.0
    offset: Number = 0.0
    range: tuple[Number, Number] | None = None
    stale_after: Annotated[Number, Field(ge=0.2, le=3600)] = 3.0

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        places = ("name", "first_register", "listed_register")
        if sum(getattr(self, key) is not None for key in places) != 1:
            raise RefusalError(Message("input.one_of", keys=places))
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
        if self.xdr_unit is not None and self.xdr_unit.casefold() in self.units and abs(self.scale) != 1:
            raise RefusalError(Message("channel.converted_twice", unit=self.xdr_unit), "scale")
        unit = (self.xdr_unit or "").casefold()
        if len(unit) > 1 and self.units and unit not in self.units and "scale" not in self.model_fields_set:
            raise RefusalError(Message("input.needs_key", key="scale"))  # or 210 psi would be 210 t
        self._check_registers()
        return self

    def _check_registers(self) -> None:
        """Refuse keys that belong to the other kind of link, and registers that cannot exist."""
        own_keys = (
            {"byte_order", "quality_register", "quality_bit"} if self.name else {"talker", "xdr_type", "xdr_unit"}
        )
        for key in sorted(own_keys & self.model_fields_set):
            raise RefusalError(Message("channel.other_kind"), key)
        if (self.quality_register is None) != (self.quality_bit is None):
            raise RefusalError(
                Message("input.needs_key", key="quality_register" if self.quality_register is None else "quality_bit")
            )
        for key in ("listed_register", "quality_register") if self.listed_register is not None else ():
            if (number := getattr(self, key)) is not None and not listed_address(number):
                raise RefusalError(Message("channel.not_listed", number=number), key)
        if not self.name and "table" in self.model_fields_set and self.table != self.addresses[0].table:
            raise RefusalError(Message("channel.other_table", number=self.listed_register), "table")
        if not self.name and max(each.register for each in self.all_addresses) > LAST_REGISTER:
            raise RefusalError(Message("channel.no_such_register"))

    def _address_of(self, number: int) -> Address:
        return (self.listed_register is not None and listed_address(number)) or Address(self.table, number)

    @property
    def addresses(self) -> tuple[Address, ...]:
        """The addresses of the value's one or two words."""
        table, first = self._address_of(self.listed_register or self.first_register or 0)
        return tuple(Address(table, first + word) for word in range(2 if self.type.endswith("32") else 1))

    @property
    def quality_address(self) -> Address | None:
        return None if self.quality_register is None else self._address_of(self.quality_register)

    @property
    def all_addresses(self) -> tuple[Address, ...]:
        return (*self.addresses, *filter(None, [self.quality_address]))

    @property
    def seems_listed(self) -> bool:
        """Whether `first_register` looks copied from a maker's list, and so names a register far from the right one."""
        return self.first_register is not None and listed_address(self.first_register) is not None

    @property
    def units(self) -> Mapping[str, float]:
        """The XDR units that can be converted to its own."""
        return _UNITS.get(self.measure or self.quantity, {})

    @property
    def span(self) -> float:
        """The width of the gauge's range; infinite if it has none."""
        return self.range[1] - self.range[0] if self.range else math.inf

    @property
    def wraps_at(self) -> float | None:
        """The load beyond which its register would start again from nothing, if that is within its range."""
        most = abs(self.scale) * _GREATEST_RAW.get(self.type, math.inf) + self.offset
        return most if self.quantity in LOADS and not self.name and self.range and most < self.range[1] else None

    def reading_of(self, raw: float) -> float:
        return raw * self.scale + self.offset

    def is_slack(self, load: float) -> bool:
        """Whether a load is so small a share of the gauge's range that the wire counts as slack."""
        return load <= SLACK_SHARE * (self.range[1] if self.range else 0.0)

    @property
    def key(self) -> Key:
        """The key under which its readings are kept."""
        return heartbeat_of(self.link, self.device) if self.quantity is Quantity.HEARTBEAT else (self.quantity, self.of)


def heartbeat_of(link: str, device: int) -> Key:
    """The key of the heartbeat of a device on a link."""
    return Quantity.HEARTBEAT, link if device == 1 else f"{link} · {device}"
