"""Gauges for the tests to read: Modbus devices, NMEA talkers and a file's writer, all on this computer."""

import itertools
import os
import select
import socket
import struct
import threading
import time
from contextlib import contextmanager, suppress
from functools import reduce

HERE = "127.0.0.1"


@contextmanager
def repeating(work, pause=0.0):
    stop = threading.Event()

    def loop():
        while not stop.wait(pause):
            with suppress(OSError):
                work(stop)

    (thread := threading.Thread(target=loop, daemon=True)).start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def sentence(body):
    return b"$%s*%02X\r\n" % (body.encode(), reduce(int.__xor__, body.encode()))


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind((HERE, 0))
        return probe.getsockname()[1]


@contextmanager
def talking(*datagrams, apart=0.0):
    """The keys of a link on which they come in turn, again and again."""
    port = free_port()

    def send(stop):
        for each in datagrams:
            out.sendto(each, (HERE, port))
            stop.wait(apart)

    with socket.socket(type=socket.SOCK_DGRAM) as out, repeating(send, 0.03):
        yield {"kind": "nmea_udp", "host": HERE, "port": port}


def with_crc(data):
    """Bit by bit, as the Modbus serial line guide gives it."""
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (0xA001 * (crc & 1))
    return data + crc.to_bytes(2, "little")


class Bus:
    """`registers` go by device and address, and may be changed. A device that it lacks is silent.

    `late` gives the seconds that an answer takes, by its request's number. `doubled` are those that it answers twice.
    `asked` keeps every request.
    """

    def __init__(self, registers, late=None, echo=False, strict=False, doubled=()):
        self.doubled, self.held = doubled, None  # with bytes in `held`, a serial server stays one answer behind
        self.registers, self.late, self.echo, self.strict, self.asked = registers, late or {}, echo, strict, []

    def answer(self, request):
        device, function, first, count = fields = struct.unpack(">2B2H", request[:6])
        self.asked.append(fields)
        time.sleep(self.late.get(len(self.asked), 0))
        if (own := self.registers.get(device)) is None:
            return b""
        if self.strict and not all(first + at in own for at in range(count)):
            return bytes([device, function | 0x80, 2])
        return struct.pack(
            f">3B{count}H", device, function, 2 * count, *(own.get(first + at, 0) for at in range(count))
        )

    def rtu_answer(self, request):
        return request * self.echo + (with_crc(body) if (body := self.answer(request)) else b"")

    @contextmanager
    def on(self, kind):
        """The keys of a link of that kind to it."""
        with self._on_a_terminal() if kind == "modbus_rtu" else self._on_loopback(kind) as link:
            yield link | {"kind": kind}

    @contextmanager
    def _on_loopback(self, kind):
        def serve(stop):
            with server.accept()[0] as line:
                while not stop.is_set():
                    if not select.select([line], [], [], 0.05)[0]:
                        continue
                    if not (request := line.recv(12 if kind == "modbus_tcp" else 8)):
                        return
                    if self.held is not None and kind == "modbus_tcp":
                        body, self.held = self.held, self.answer(request[6:])
                        line.sendall(request[:4] + len(body).to_bytes(2, "big") + body)
                    elif self.held is not None:
                        answer, self.held = self.held, self.rtu_answer(request)
                        line.sendall(answer)
                    elif kind != "modbus_tcp":
                        line.sendall(answer := self.rtu_answer(request))
                        if len(self.asked) in self.doubled:
                            time.sleep(0.03)
                            line.sendall(answer)
                    elif body := self.answer(request[6:]):
                        line.sendall(request[:4] + len(body).to_bytes(2, "big") + body)

        with socket.create_server((HERE, 0)) as server:
            server.settimeout(0.05)
            with repeating(serve):
                yield {"host": HERE, "port": server.getsockname()[1]}

    @contextmanager
    def _on_a_terminal(self):
        import tty

        def serve(_):
            if select.select([near], [], [], 0.05)[0]:
                os.write(near, self.rtu_answer(os.read(near, 8)))

        near, far = os.openpty()
        tty.setraw(far)
        with repeating(serve):
            yield {"device": os.ttyname(far), "baud": 19200}
        os.close(near)
        os.close(far)


@contextmanager
def rewriting(path, *versions, stall=0.15, rest=0.25):
    """Each version is written in its parts, with a pause between them."""
    turns = itertools.cycle(versions)

    def write(stop):
        with path.open("wb", buffering=0) as file:
            for at, part in enumerate(next(turns)):
                time.sleep(stall * bool(at))
                file.write(part)

    path.write_bytes(b"")
    with repeating(write, rest):
        yield {"kind": "file", "path": str(path)}
