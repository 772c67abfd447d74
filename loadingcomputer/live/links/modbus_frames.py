"""One Modbus request and its answer. Only function codes 3 and 4, which read, are ever sent."""

import math
import struct
import threading
import time
from collections import deque
from typing import NamedTuple

from pymodbus.framer import FramerRTU

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.links.lines import TURN_S, Line
from loadingcomputer.model.ship.channels import Address, Table

_FUNCTIONS, _REFUSED = {"holding": 3, "input": 4}, 0x80
_BITS_A_BYTE, _MOST_HELD = 11, 4096
_TIMES_KEPT, _PATIENCE, _BRIEFLY = 8, 1.5, 2.5
_GAP_BYTES, _LEAST_GAP_S = 3.5, 0.002  # the silence that parts two RTU frames


class Request(NamedTuple):
    """A request to read `size` registers of one device, from the register `first`."""

    device: int
    table: Table
    first: int
    size: int

    @property
    def addresses(self) -> list[Address]:
        return [Address(self.table, self.first + at) for at in range(self.size)]


class Answer(NamedTuple):
    """A device's answer: its registers' `words`, or its `exception` code, or neither if it came corrupted."""

    words: tuple[int, ...] = ()
    exception: int | None = None
    is_numbered: bool = False  # it bears the number of its request


class ModbusMaster:
    """Sends one Modbus request at a time over a line, and finds its answer.

    It is used in place of pymodbus's clients, which can neither drain a line nor pass over an adapter's echo.
    """

    def __init__(self, link: Link, line: Line, stop: threading.Event) -> None:
        self._link, self._line, self._stop, self._number = link, line, stop, 0
        self._byte_s = _BITS_A_BYTE / link.baud if link.is_serial else 0.0
        # By device: its last answer, and how long its answers took.
        self._last: dict[int, tuple[Request, Answer]] = {}
        self._heard = b""
        self._took: dict[int, deque[float]] = {}

    def ask(self, request: Request, briefly: bool = False) -> Answer | None:
        """Send a request and return its answer, or None if none came in time.

        With `briefly` it waits only about the device's usual time. What came before the request is thrown away.
        """
        body = struct.pack(">2B2H", request.device, _FUNCTIONS[request.table], request.first, request.size)
        self._number = self._number % 0xFFFF + 1
        is_rtu = self._link.kind != "modbus_tcp"
        frame = _with_crc(body) if is_rtu else struct.pack(">3H", self._number, 0, len(body)) + body
        if self._byte_s:
            time.sleep(max(_GAP_BYTES * self._byte_s, _LEAST_GAP_S))
        self._line.receive(wait=False)
        self._line.send(frame)
        data, asked_at, answer = b"", time.monotonic(), None
        usual = _BRIEFLY * max(self._took.get(request.device) or [math.inf]) + 3 * TURN_S if briefly else math.inf
        deadline = asked_at + min(self._link.timeout, usual) + self._byte_s * (13 + 2 * request.size)
        while time.monotonic() < deadline and not self._stop.is_set():
            if not (packets := self._line.receive(wait=True)):
                continue
            data, is_first = (data + packets[0][1])[-_MOST_HELD:], not answer
            answer = (_rtu_answer if is_rtu else _tcp_answer)(data, frame, request) or answer
            if answer and is_first:
                deadline = min(deadline, time.monotonic() + self._time_for_another(request, answer, asked_at))
        self._heard = data
        if answer:
            self._last[request.device] = request, answer
        return answer

    def heard_answer_to(self, request: Request) -> bool:
        """Whether what came during the last request would have been an answer to this other one."""
        beginning = next(iter(_beginnings(request)))
        return beginning in self._heard

    def _time_for_another(self, request: Request, answer: Answer, asked_at: float) -> float:
        """How long to wait for a second answer, which would show that this one belongs to the request before.

        It waits when this one is the very same as the last, and so may be its double.
        """
        now, (before, answered) = time.monotonic(), self._last.get(request.device, (request, answer))
        took = self._took.setdefault(request.device, deque(maxlen=_TIMES_KEPT))
        took.append(now - asked_at)
        is_alike = before != request and (before.table, before.size) == (request.table, request.size)
        may_be_double = is_alike and answer == answered and not answer.is_numbered
        return _PATIENCE * max(took) + TURN_S if may_be_double else 0.0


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
    """Return the last RTU answer to `request` in `data`, or None if there is none yet.

    It may follow noise, another device's late answer, or the echo of an RS-485 adapter.
    """
    if sent.startswith(data):
        return None
    data = data.removeprefix(sent)
    for beginning, length in _beginnings(request).items():
        at = data.rfind(beginning)
        while at >= 0:
            if data[at : at + length + 2] == _with_crc(data[at : at + length]):
                return _parsed(data[at : at + length])
            at = data.rfind(beginning, 0, at + len(beginning) - 1)
    is_spoilt = any(data.startswith(each) and len(data) == length + 2 for each, length in _beginnings(request).items())
    return Answer() if is_spoilt else None


def _tcp_answer(data: bytes, sent: bytes, request: Request) -> Answer | None:
    """Return the Modbus TCP answer to `request` in `data`, or None if there is none yet.

    Transaction number 0 is accepted too, as a few controllers give it to every answer.
    """
    for beginning, length in _beginnings(request).items():
        for number in (sent[:2], b"\0\0"):
            at = data.rfind(number + struct.pack(">2H", 0, length) + beginning)
            if at >= 0 and len(body := data[at + 6 : at + 6 + length]) == length:
                return _parsed(body)._replace(is_numbered=any(number))
    return None
