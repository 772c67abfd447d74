"""NMEA 0183 XDR sentences, over TCP, UDP or a serial line. One without a right checksum is dropped."""

import select
import socket
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

import pynmea2
import serial

from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board
from loadingcomputer.model.channels import Channel

_TURN_S, _SILENCE_S, _CONNECT_S = 0.02, 5.0, 1.0
_LONGEST_LINE, _MOST_LINES, _MOST_READS = 1024, 100, 2000


def read(link: Link, channels: Sequence[Channel], board: Board, stop: threading.Event) -> None:
    names, rest, heard = [f",{channel.name}".encode() for channel in channels], b"", time.monotonic()
    patience = max(_SILENCE_S, *(channel.stale_after for channel in channels))
    with _serial(link) if link.kind == "nmea_serial" else _socket(link) as receive:
        # A cable pulled beyond a switch closes nothing, so a long silence has the link opened afresh.
        while not stop.wait(_TURN_S) and time.monotonic() - heard < patience:
            if data := receive():
                whole, _, rest = (rest + data).replace(b"\r", b"\n").rpartition(b"\n")
                rest, heard = rest[-_LONGEST_LINE:], time.monotonic()
                for line in _worth_reading(whole, names):
                    values = transducers(line)
                    for channel in channels:
                        if channel.name in values:
                            board.put(channel, values[channel.name])


def transducers(line: bytes) -> dict[str, float]:
    found = {}
    with suppress(ValueError, LookupError):  # the parser trips on some makers' own sentences
        sentence = pynmea2.parse(line[line.rindex(b"$") :].decode("ascii"), check=True)
        if isinstance(sentence, pynmea2.XDR):
            for each in map(sentence.get_transducer, range(sentence.num_transducers)):
                with suppress(ValueError):  # an empty field is the sender's way to say that it has no value
                    found[each.id] = float(each.value)
    return found


def _worth_reading(data: bytes, names: Sequence[bytes]) -> list[bytes]:
    """In a flood, the newest lines, and each channel's own newest, so that a slow one is not drowned."""
    lines = data.rsplit(b"\n", 2 * _MOST_LINES)
    older = lines.pop(0) if len(lines) > 2 * _MOST_LINES else b""
    places = {max(older.rfind(name + b","), older.rfind(name + b"*")) for name in names} - {-1}
    own = [older[older.rfind(b"\n", 0, at) + 1 : at + _LONGEST_LINE].partition(b"\n")[0] for at in sorted(places)]
    return [line for line in (*own, *lines) if 0 < len(line) <= _LONGEST_LINE]


@contextmanager
def _serial(link: Link) -> Iterator[Callable[[], bytes]]:
    with serial.Serial(link.device, link.baud, parity=link.parity, stopbits=link.stop_bits, timeout=0) as port:
        yield lambda: port.read(1 << 16)


@contextmanager
def _socket(link: Link) -> Iterator[Callable[[], bytes]]:
    is_stream, address = link.kind == "nmea_tcp", (link.host, link.port)

    def all_waiting() -> bytes:
        parts = []
        for _ in range(_MOST_READS):
            if not select.select([line], [], [], 0)[0]:
                break
            data, sender = line.recvfrom(1 << 16)
            if is_stream and not data:
                raise ConnectionResetError
            if is_stream or link.sender in ("", sender[0]):
                parts.append(data if is_stream else data + b"\n")
        return b"".join(parts)

    with socket.create_connection(address, _CONNECT_S) if is_stream else socket.socket(type=socket.SOCK_DGRAM) as line:
        if not is_stream:
            line.bind(address)
        yield all_waiting
