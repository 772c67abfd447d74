"""What the gauge check shows of a channel: its raw data, how that was decoded, and how else it could be."""

import math
from typing import NamedTuple

from loadingcomputer.live.latest_readings import RawReading, Reading
from loadingcomputer.live.links.words import figure_in, order_keys, other_orders
from loadingcomputer.model.ship.channels import Channel
from loadingcomputer.text import phrase, say


class OtherDecoding(NamedTuple):
    """Another way to decode a Modbus channel's registers.

    `keys` are what would be written in ship.toml, and `value` is the reading that they would give.
    """

    keys: str
    value: float | None

    def fits(self, channel: Channel) -> bool:
        """Whether the value is a plausible reading: within the channel's range, and not vanishingly small."""
        low, high = channel.range or (-math.inf, math.inf)
        return self.value is not None and low <= self.value <= high and not 0 < abs(self.value) < 1e-6


def address_text(channel: Channel) -> str:
    """Return where a channel is read from: its link, and its name or its Modbus device, register and type."""
    if channel.name:
        return f"{channel.link} · {channel.name}"
    table, register = channel.addresses[0]
    return f"{channel.link} #{channel.device} · {table} {register} · {channel.type}"


def raw_text(heard: RawReading) -> str:
    """Return what came for a channel: Modbus words in hexadecimal, or the printable start of a line."""
    return " ".join(f"0x{word:04X}" for word in heard.words) or "".join(filter(str.isprintable, heard.text[:200]))


def why_text(reading: Reading) -> str:
    """Return why a reading is missing or faulty, in words; empty if no reason is known."""
    text = say(reading.why) if reading.why else ""
    return text and phrase("gauge_check.why", reason=text)


def other_ways(channel: Channel, heard: RawReading) -> list[OtherDecoding]:
    """Return a Modbus channel's other decodings: other word and byte orders, and one register up or down.

    It is empty for any other kind of link.
    """
    if not (words := heard.words):
        return []
    ways = [
        OtherDecoding(order_keys(other), other.reading_of(figure_in(other, words))) for other in other_orders(channel)
    ]
    key = "first_register" if channel.listed_register is None else "listed_register"
    for step, moved in ((-1, (heard.before, *words[:-1])), (1, (*words[1:], heard.after))):
        known = [word for word in moved if word is not None]
        value = channel.reading_of(figure_in(channel, known)) if len(known) == len(words) else None
        if channel.addresses[0].register + step >= 0:
            ways.append(OtherDecoding(f"{key} = {getattr(channel, key) + step}", value))
    return ways
