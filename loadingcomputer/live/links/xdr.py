"""Which field of an XDR sentence is a channel's, and in what unit."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from loadingcomputer.model.channels import Channel, Quantity
from loadingcomputer.model.messages import Message

# Types with their units that no gauge of ours can be: temperature, revolutions, humidity, frequency, salinity, flow.
_FOREIGN = {("c", "c"), ("c", "f"), ("c", "k"), ("t", "r"), ("h", "p"), ("f", "h"), ("l", "s"), ("r", "l")}
# Senders put these letters to other uses, so only a channel's own word makes them newtons, feet and litres.
_LOOSE_UNITS = ("n", "f", "l")
# A second source is remembered for so long, as it may speak far less often than the first.
_REMEMBERED_S = 60.0
_MOST_SOURCES = 50


class Field(NamedTuple):
    """`value` is None for an empty field, which is the sender's way to say that it has none."""

    talker: str
    type: str
    value: float | None
    unit: str
    name: str


class Transducer:
    """One channel's view of the fields that bear its name."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        # When each type, unit and talker was last heard.
        self._heard: dict[str, dict[str, float]] = {"types": {}, "units": {}, "talkers": {}}

    def is_own(self, field: Field) -> bool:
        """By what the channel states. A field in another unit of the same kind is its own, and is converted."""
        channel, unit = self._channel, field.unit.casefold()
        stated = None if channel.xdr_unit is None else channel.xdr_unit.casefold()
        return (
            channel.talker in (None, field.talker)
            and channel.xdr_type in (None, field.type)
            and (stated in (None, unit) or {stated, unit} <= channel.units.keys())
        )

    def figure_in(self, fields: Sequence[Field], sender: str, now: float) -> float | Message | None:
        """Of its own `fields` in one sentence: the raw figure, or why none can be believed. None if they are empty."""
        for field in fields:
            self._note("talkers", f"{field.talker} {sender}".strip(), now)
            if field.type or field.value is not None:
                self._note("types", field.type, now)
            if field.value is not None and self._channel.xdr_unit is None:
                self._note("units", field.unit.casefold(), now)
        for kind, heard in self._heard.items():
            if len(recent := sorted(each for each, at in heard.items() if now - at < _REMEMBERED_S)) > 1:
                return Message(
                    f"signal.two_{kind}", name=fields[0].name, found=tuple(f'"{each}"' for each in recent[:4])
                )
        figures = [self._converted(field, field.value) for field in fields if field.value is not None]
        if refusal := next((each for each in figures if isinstance(each, Message)), None):
            return refusal
        numbers = [each for each in figures if isinstance(each, float)]
        if (
            len(fields) > 1
            and numbers
            and (len(numbers) < len(fields) or not math.isclose(min(numbers), max(numbers), rel_tol=0.01))
        ):
            return Message("signal.name_twice", name=fields[0].name)
        return max(numbers, default=None)

    def _note(self, kind: str, what: str, now: float) -> None:
        heard = self._heard[kind]
        if len(heard) >= _MOST_SOURCES:
            del heard[min(heard, key=heard.__getitem__)]
        heard[what] = now

    def _converted(self, field: Field, value: float) -> float | Message:
        channel, unit = self._channel, field.unit.casefold()
        factor = channel.units.get(unit, 1.0)
        if channel.xdr_unit is not None:
            return value * factor
        if (
            channel.xdr_type is None
            and channel.quantity is not Quantity.HEARTBEAT
            and (field.type.casefold(), unit) in _FOREIGN
        ):
            return Message("signal.foreign_type", name=field.name, type=field.type, unit=field.unit)
        if factor != 1 and abs(channel.scale) == 1 and unit not in _LOOSE_UNITS:
            return Message("signal.foreign_unit", name=field.name, unit=field.unit)
        return value
