"""One Modbus request and its answer. Only function codes 3 and 4, which read, are ever sent."""

import struct
import threading
import time
from typing import NamedTuple

from pymodbus.framer import FramerRTU

from loadingcomputer.files.links import Link
from loadingcomputer.live.links.lines import Line
from loadingcomputer.model.channels import Address, Table

_FUNCTIONS, _REFUSED = {"holding": 3, "input": 4}, 0x80
_BITS_A_BYTE, _MOST_HELD = 11, 4096
_GAP_BYTES, _LEAST_GAP_S = 3.5, 0.002  # the silence that parts two RTU frames


class Request(NamedTuple):
    device: int
    table: Table
    first: int
    size: int

    @property
    def addresses(self) -> list[Address]:
        return [Address(self.table, self.first + at) for at in range(self.size)]


class Answer(NamedTuple):
    """It has `words`, or the device's `exception` code, or else it came spoilt."""

    words: tuple[int, ...] = ()
    exception: int | None = None


class Master:
    """Used in place of pymodbus's clients, which can neither drain a line nor pass over an adapter's echo."""

    def __init__(self, link: Link, line: Line, stop: threading.Event) -> None:
        self._link, self._line, self._stop, self._number = link, line, stop, 0
        self._byte_s = _BITS_A_BYTE / link.baud if link.is_serial else 0.0

    def ask(self, request: Request) -> Answer | None:
        """None if none came in time. Whatever came before the request is thrown away."""
        body = struct.pack(">2B2H", request.device, _FUNCTIONS[request.table], request.first, request.size)
        self._number = self._number % 0xFFFF + 1
        is_rtu = self._link.kind != "modbus_tcp"
        frame = _with_crc(body) if is_rtu else struct.pack(">3H", self._number, 0, len(body)) + body
        if self._byte_s:
            time.sleep(max(_GAP_BYTES * self._byte_s, _LEAST_GAP_S))
        self._line.receive(wait=False)
        self._line.send(frame)
        data, deadline = b"", time.monotonic() + self._link.timeout + self._byte_s * (13 + 2 * request.size)
        while time.monotonic() < deadline and not self._stop.is_set():
            if packets := self._line.receive(wait=True):
                data = (data + packets[0][1])[-_MOST_HELD:]
                if answer := _rtu_answer(data, frame, request) if is_rtu else _tcp_answer(data, frame, request):
                    return answer
        return None


def _with_crc(body: bytes) -> bytes:
    return body + FramerRTU.compute_CRC(body).to_bytes(2, "big")


def _beginnings(request: Request) -> dict[bytes, int]:
    """How an answer to it may begin, from the device's number on, and the length that it then has."""
    function = _FUNCTIONS[request.table]
    return {
        bytes([request.device, function, 2 * request.size]): 3 + 2 * request.size,
        bytes([request.device, function | _REFUSED]): 3,
    }


def _parsed(body: bytes) -> Answer:
    return Answer(exception=body[2]) if body[1] & _REFUSED else Answer(struct.unpack(f">{body[2] // 2}H", body[3:]))


def _rtu_answer(data: bytes, sent: bytes, request: Request) -> Answer | None:
    """It may come after noise, another device's late answer, or the echo that some RS-485 adapters give."""
    if sent.startswith(data):
        return None
    data = data.removeprefix(sent)
    for beginning, length in _beginnings(request).items():
        at = data.find(beginning)
        while at >= 0:
            if data[at : at + length + 2] == _with_crc(data[at : at + length]):
                return _parsed(data[at : at + length])
            at = data.find(beginning, at + 1)
    is_spoilt = any(data.startswith(each) and len(data) == length + 2 for each, length in _beginnings(request).items())
    return Answer() if is_spoilt else None


def _tcp_answer(data: bytes, sent: bytes, request: Request) -> Answer | None:
    """A few controllers give every answer the number 0, and not that of the request."""
    for beginning, length in _beginnings(request).items():
        for number in (sent[:2], b"\0\0"):
            at = data.find(number + struct.pack(">2H", 0, length) + beginning)
            if at >= 0 and len(body := data[at + 6 : at + 6 + length]) == length:
                return _parsed(body)
    return None
