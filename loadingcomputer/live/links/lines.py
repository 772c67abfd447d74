"""A serial port, a TCP connection or a UDP port, behind one way to send and to receive."""

import select
import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Protocol

import serial

from loadingcomputer.files.ship.links import Link
from loadingcomputer.text import phrase

TURN_S = 0.02
_CONNECT_S, _MOST_READS, _MOST_BYTES = 1.0, 2000, 1 << 16
# Who sent it, where a link can have several senders, and what.
Packet = tuple[str, bytes]


class Line(Protocol):
    """An open connection that sends and receives bytes."""

    def send(self, data: bytes) -> None: ...

    def receive(self, wait: bool) -> list[Packet]:
        """Return all that has come. With `wait`, wait up to `TURN_S` for something."""

    def close(self) -> None: ...


@contextmanager
def opened(link: Link) -> Iterator[Line]:
    """Open a link's serial port or socket for a `with` block."""
    with closing(_SerialLine(link) if link.is_serial else _SocketLine(link)) as line:
        yield line


def port_name(device: str) -> str:
    """Return a serial port's name as pyserial needs it.

    Windows writes "COM12:" too. pyserial knows how to open a port above 9, but only by its bare name.
    """
    name = device.strip().removesuffix(":")
    return name.upper() if name.upper().removeprefix("COM").isdigit() and not name.isdigit() else device


class _SerialLine:
    """A `Line` over a serial port."""

    def __init__(self, link: Link) -> None:
        self._port = serial.serial_for_url(
            port_name(link.device),
            link.baud,
            parity=link.parity,
            stopbits=link.stop_bits,
            timeout=TURN_S,
            write_timeout=link.timeout,
            exclusive=link.is_modbus or None,  # two masters on one line would take each other's answers
        )

    def send(self, data: bytes) -> None:
        self._port.write(data)

    def receive(self, wait: bool) -> list[Packet]:
        data = self._port.read(self._port.in_waiting or int(wait))
        while data and len(data) < _MOST_BYTES and (waiting := self._port.in_waiting):
            data += self._port.read(waiting)
        return [("", data)] if data else []

    def close(self) -> None:
        self._port.close()


class _SocketLine:
    """A `Line` over a TCP connection, or a UDP port that may accept one sender only."""

    def __init__(self, link: Link) -> None:
        self._is_stream, self._sender, address = link.kind != "nmea_udp", link.sender, (link.host, link.port)
        self._socket = socket.create_connection(address, _CONNECT_S) if self._is_stream else _shared_port(address)

    def send(self, data: bytes) -> None:
        self._socket.sendall(data)

    def receive(self, wait: bool) -> list[Packet]:
        packets = list[Packet]()
        for count in range(_MOST_READS):
            if not select.select([self._socket], [], [], TURN_S if wait and not count else 0)[0]:
                break
            data, sender = self._socket.recvfrom(_MOST_BYTES)
            if self._is_stream and not data:
                if packets:
                    break
                raise ConnectionResetError(phrase("signal.closed"))
            if self._is_stream:
                packets.append(("", data))
            elif self._sender in ("", sender[0], address := f"{sender[0]}:{sender[1]}"):
                packets.append((address, data))
        return [("", b"".join(data for _, data in packets))] if self._is_stream and packets else packets

    def close(self) -> None:
        self._socket.close()


def _shared_port(address: tuple[str, int]) -> socket.socket:
    """Bind a UDP port that others may bind too: the chart plotter and the data logger hear the same broadcasts."""
    port = socket.socket(type=socket.SOCK_DGRAM)
    try:
        port.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        with suppress(AttributeError, OSError):  # Windows has no such option, and needs none
            port.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        port.bind(address)
    except OSError:
        port.close()
        raise
    return port
