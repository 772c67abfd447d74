"""Which field of an XDR sentence is a channel's, and in what unit."""

import math
from collections import deque
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import LOADS, Channel, Quantity

# Types with their units that no gauge of ours can be: revolutions, humidity, frequency, salinity and flow.
_FOREIGN = {("t", "r"), ("h", "p"), ("f", "h"), ("l", "s"), ("r", "l")}
_TEMPERATURE = "c"
# Other spellings of the program's own units, which need no conversion.
_SPELLINGS = {
    "t": ("te", "mt", "tf", "ton", "tons", "tonne", "tonnes"),
    "deg": ("degs", "degree", "degrees", "dg"),
    "m": ("mtr", "metre", "meter", "metres", "meters"),
    "m3": ("cbm",),
    "%": ("pct", "percent"),
}
# Senders put these letters to other uses, so only a channel's own word makes them newtons, feet and litres.
_LOOSE_UNITS = ("n", "f", "l")
_ALIKE = 0.005  # of the range: two fields for one gauge may be rounded differently
# Two sensors share a name if there are so many spikes, each so quick and by that share of the range, in so long.
_SPIKES, _QUICKLY_S, _APART, _WATCHED_S = 3, 0.55, 0.05, 25.0
_GAPS, _GAPS_WITHIN_S = 3, 10.0  # so many empty fields between figures, in so long
_MOST_SOURCES, _SENDERS_KEPT, _TURNS_TAKEN, _STEADY = 4, 40, 3, 3


class Field(NamedTuple):
    """One transducer's field of an XDR sentence.

    `value` is None for an empty field, which is the sender's way to say that it has none. `source` is the talker's own
    id, where a tag block gives it.
    """

    talker: str
    type: str
    value: float | None
    unit: str
    name: str
    source: str = ""


class Figure(NamedTuple):
    """A figure as it was `sent`, with the `factor` that converts it from the unit that it was sent in."""

    sent: float
    factor: float = 1.0


class Transducer:
    """Picks one channel's figure from the XDR fields that bear its name, and notices two sensors with that name.

    Once two kinds of field have come, the name stays in doubt: the one that goes on may be the wrong one.
    """

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._figures, self._spikes = (deque[tuple[float, float]](maxlen=count) for count in (3, 4 * _SPIKES))
        self._alternated_at = -math.inf
        self._gap_ends, self._was_empty = deque[float](maxlen=_GAPS), False
        self._senders = deque[str](maxlen=_SENDERS_KEPT)
        self._heard: dict[tuple[str, str], set[str]] = {}  # by the key of the message for it, and what is compared

    def is_own(self, field: Field) -> bool:
        """Whether a field matches the talker, type and unit that the channel states.

        A field in another unit of the same kind matches, and is converted.
        """
        channel, unit = self._channel, field.unit.casefold()
        stated = None if channel.xdr_unit is None else channel.xdr_unit.casefold()
        return (
            channel.talker in (None, field.talker, field.source)
            and channel.xdr_type in (None, field.type)
            and (stated in (None, unit) or {stated, unit} <= channel.units.keys())
        )

    def figure_in(self, fields: Sequence[Field], sender: str, now: float) -> Figure | Message | None:
        """Return the figure in the channel's own `fields` of one sentence, or why none can be believed.

        None if the fields are empty.
        """
        self._senders.append(sender)
        turns = [each for each, _ in groupby(self._senders)]
        # One sender may open a new port for each datagram, but does not keep coming back to an old one.
        for each in set(turns) if len(turns) - len(set(turns)) >= _TURNS_TAKEN else ():
            self._note("talkers", "port", each)
        for field in fields:
            self._note("talkers", "address", f"{field.talker} {sender.partition(':')[0]}".strip())
            if field.source:
                self._note("talkers", "tag", field.source)
            if field.type or field.value is not None:
                self._note("types", "", field.type)
            if field.value is not None and self._channel.xdr_unit is None:
                self._note("units", "", field.unit.casefold())
        for (kind, _), heard in self._heard.items():
            if len(heard) > 1:
                return Message(
                    f"signal.two_{kind}", name=fields[0].name, found=tuple(f'"{each}"' for each in sorted(heard))
                )
        found = [self._figure_of(field, field.value) for field in fields if field.value is not None]
        if refusal := next((each for each in found if isinstance(each, Message)), None):
            return refusal
        figures = sorted((each for each in found if isinstance(each, Figure)), key=lambda each: each.sent * each.factor)
        if len(fields) > 1 and figures:
            least, most = (self._channel.reading_of(each.sent * each.factor) for each in (figures[0], figures[-1]))
            if len(figures) < len(fields) or not abs(most - least) <= _ALIKE * self._channel.span:
                return Message("signal.name_twice", name=fields[0].name)
        if self._has_gaps(not figures, now) and figures:
            return Message("signal.name_has_gaps", name=fields[0].name)
        if figures and self._is_taken_over(figures[-1].sent * figures[-1].factor * self._channel.scale):
            for each in list(self._senders)[-2:]:
                self._note("talkers", "port", each)
            return self.figure_in(fields, sender, now)
        if figures and self._alternates(figures[-1].sent * figures[-1].factor * self._channel.scale, now):
            return Message("signal.name_alternates", name=fields[0].name)
        return figures[-1] if figures else None

    def _is_taken_over(self, value: float) -> bool:
        """Whether a new port has replaced a steady one with quite another figure, as no restarted sender would."""
        *before, sender = list(self._senders)[-_STEADY - 1 :]
        is_new = len(before) == _STEADY and len(set(before)) == 1 and sender != before[0]
        return is_new and bool(self._figures) and abs(value - self._figures[-1][1]) > 2 * _APART * self._channel.span

    def _has_gaps(self, is_empty: bool, now: float) -> bool:
        """Whether figures and empty fields keep taking turns, as a working and a dead sensor with one name do."""
        if self._was_empty and not is_empty:
            self._gap_ends.append(now)
        self._was_empty = is_empty
        return len(self._gap_ends) == _GAPS and now - self._gap_ends[0] < _GAPS_WITHIN_S

    def _alternates(self, value: float, now: float) -> bool:
        """Whether the value keeps jumping to one other and back, as two sensors with one name do at any two rates."""
        if self._channel.quantity is Quantity.SLEW and self._figures:  # 359.9° is next to 0°
            value = (last := self._figures[-1][1]) + (value - last + 180) % 360 - 180
        self._figures.append((now, value))
        if len(self._figures) == 3:
            (before_at, before), (at, middle), _ = self._figures
            jump = abs(middle - before)
            is_a_snatch = self._channel.quantity in LOADS and middle > before  # which may last one figure, and is kept
            is_quick = min(at - before_at, now - at) < _QUICKLY_S / (4 if is_a_snatch else 1)
            if is_quick and jump > _APART * self._channel.span and abs(value - before) < jump / 4:
                self._spikes.append((now, middle))
                if (
                    sum(now - then < _WATCHED_S and abs(other - middle) < jump / 4 for then, other in self._spikes)
                    >= _SPIKES
                ):
                    self._alternated_at = now
        return now - self._alternated_at < _WATCHED_S

    def _note(self, kind: str, compared: str, what: str) -> None:
        if len(heard := self._heard.setdefault((kind, compared), set())) < _MOST_SOURCES:
            heard.add(what)

    def _figure_of(self, field: Field, value: float) -> Figure | Message:
        """Return a field's figure, or why its type or unit cannot be the channel's."""
        channel, kind, unit = self._channel, field.type.casefold(), field.unit.casefold()
        factor, is_scaled = channel.units.get(unit, 1.0), abs(channel.scale) != 1
        if channel.xdr_unit is not None or channel.quantity is Quantity.HEARTBEAT:
            return Figure(value, factor)
        own_units = {"", *channel.units, *(each for own in channel.units for each in _SPELLINGS.get(own, ()))}
        is_unconverted = unit not in own_units and not is_scaled
        if channel.xdr_type is None and (is_unconverted or kind == _TEMPERATURE or (kind, unit) in _FOREIGN):
            return Message("signal.foreign_type", name=field.name, type=field.type, unit=field.unit)
        if is_unconverted and len(unit) > 1:  # a single letter may be a sender's habit, but "psi" is meant
            return Message("signal.unknown_unit", name=field.name, unit=field.unit)
        # The winch's display may be switched to tonnes, while the channel still scales kilonewtons.
        is_for_another = channel.quantity in LOADS and any(
            math.isclose(abs(channel.scale), other, rel_tol=0.005)
            for other in channel.units.values()
            if other != factor
        )
        if unit in channel.units and unit not in _LOOSE_UNITS and (is_for_another or (factor != 1 and not is_scaled)):
            return Message("signal.foreign_unit", name=field.name, unit=field.unit)
        return Figure(value)
