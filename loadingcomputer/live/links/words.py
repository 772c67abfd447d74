"""Decodes and encodes a figure in one or two Modbus registers."""

import struct
from collections.abc import Sequence

from loadingcomputer.model.ship.channels import Channel

_FORMATS = {"int16": ">h", "uint16": ">H", "int32": ">i", "uint32": ">I", "float32": ">f"}


def _in_order(channel: Channel, words: Sequence[int]) -> bytes:
    ordered = reversed(words) if channel.word_order == "little" else words
    return b"".join(word.to_bytes(2, channel.byte_order) for word in ordered)


def figure_in(channel: Channel, words: Sequence[int]) -> float:
    """Return the raw figure in a channel's registers, by its type and its order of words and bytes."""
    return float(struct.unpack(_FORMATS[channel.type], _in_order(channel, words))[0])


def bits_in(channel: Channel, words: Sequence[int]) -> int:
    """Return a channel's registers as an unsigned number, which is how makers list their fault codes."""
    return int.from_bytes(_in_order(channel, words), "big")


def words_of(channel: Channel, raw: float) -> list[int]:
    """Return the registers that hold a raw figure: the inverse of `figure_in`."""
    data = struct.pack(_FORMATS[channel.type], raw if channel.type == "float32" else round(raw))
    words = [int.from_bytes(data[at : at + 2], channel.byte_order) for at in range(0, len(data), 2)]
    return words[::-1] if channel.word_order == "little" else words


def other_orders(channel: Channel) -> list[Channel]:
    """The same channel with each other order of its words and bytes."""
    word_orders = ("big", "little") if len(channel.addresses) > 1 else (channel.word_order,)
    orders = ({"word_order": word, "byte_order": byte} for word in word_orders for byte in ("big", "little"))
    return [
        other for order in orders if (other := channel.model_copy(update=order)).model_dump() != channel.model_dump()
    ]


def order_keys(channel: Channel) -> str:
    """Return a channel's word and byte order as they are written in ship.toml."""
    keys = ("word_order", "byte_order") if len(channel.addresses) > 1 else ("byte_order",)
    return ", ".join(f'{key} = "{getattr(channel, key)}"' for key in keys)
