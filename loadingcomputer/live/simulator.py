"""A scripted job on the demo anchor handler, served over real Modbus TCP and NMEA, on loopback only."""

import asyncio
import logging
import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress

import numpy as np
import pynmea2
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.files.ship.links import Link, read_links
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.live.links.words import words_of
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import EMPTY
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.ship.channels import Channel, Key, Quantity

LOOPBACK = "127.0.0.1"
# Seconds, tonnes and degrees to starboard: the ship takes the strain, is set off, goes over its limit, and recovers.
JOB = (
    (0, 40, 0), (15, 180, 5), (35, 250, 15), (55, 280, 30), (70, 330, 55), (80, 330, 55),
    (100, 150, 15), (130, 120, -20), (165, 120, -10), (180, 40, 0),
)  # fmt: skip
_ANGLE_FAILS, _RATE_HZ, _MOST_UNSENT = (135, 145), 10, 1 << 16
_XDR = {Quantity.DRAFT: ("D", "M")}
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)  # it would print every connection that is cut
Script = Callable[[float], dict[Key, float]]


class Simulator:
    """Serves the demo ship's gauges on a thread of its own, until `stop`.

    A port of 0 is any that is free. `script` gives the readings at each time, and may be replaced.
    """

    def __init__(self, modbus_port: int = 0, nmea_port: int = 0) -> None:
        self.ship, self.base = load_ship(DEMO_SHIP), load_condition(DEMO_SHIP / "conditions" / "working.toml")
        self._at_rest = result_of(self.ship, self.base).state.waterline
        self.script: Script = self.the_job
        self.began, self._stop, ports = time.monotonic(), threading.Event(), Future[tuple[int, int]]()
        self._thread = threading.Thread(
            target=lambda: asyncio.run(self._serve(modbus_port, nmea_port, ports)), name="live_simulator", daemon=True
        )
        self._thread.start()
        self.modbus_port, self.nmea_port = ports.result()

    @property
    def links(self) -> dict[str, Link]:
        """The demo ship's links, pointed at this simulator's ports."""
        return {
            name: Link(kind=link.kind, host=LOOPBACK, port=self.modbus_port if link.is_modbus else self.nmea_port)
            for name, link in read_links(self.ship, DEMO_SHIP).items()
        }

    def stop(self) -> None:
        self._stop.set()
        self._thread.join()

    def the_job(self, seconds: float) -> dict[Key, float]:
        """Return the readings at a time in the scripted job, which repeats every three minutes.

        The heel is made up to look right, and is not calculated.
        """
        at, (times, tensions, angles) = seconds % JOB[-1][0], np.array(JOB, float).T
        swell = math.sin(2 * math.pi * seconds / 9)
        tension, angle = float(np.interp(at, times, tensions)) * (1 + 0.04 * swell), float(np.interp(at, times, angles))
        values = {
            (Quantity.TENSION, ""): tension,
            (Quantity.HEEL, ""): 0.015 * tension * math.sin(math.radians(angle)) + swell,
        }
        if not _ANGLE_FAILS[0] <= at < _ANGLE_FAILS[1]:
            values[Quantity.WIRE_ANGLE, ""] = angle + 0.5 * swell
        assert self._at_rest  # the demo ship floats
        for mark in self.ship.draft_marks:
            values[Quantity.DRAFT, mark.name] = self._at_rest.draft_at(mark.x, mark.y) + 0.05 * swell
        for tank in self.ship.tanks:
            burnt = at / 100 if tank.id.startswith("DAY") else 0.0
            values[Quantity.TANK, tank.id] = (self.base.tanks.get(tank.id, EMPTY).percent or 0.0) - burnt
        return values | {
            each.key: int(seconds * _RATE_HZ) % 30_000
            for each in self.ship.channels
            if each.quantity is Quantity.HEARTBEAT
        }

    def _raw(self) -> list[tuple[Channel, float]]:
        values = self.script(time.monotonic() - self.began)
        return [
            (each, (values[each.key] - each.offset) / each.scale) for each in self.ship.channels if each.key in values
        ]

    async def _fill(
        self, _code: int, first: int, _address: int, _count: int, registers: list[int], _set: object
    ) -> None:
        for channel, raw in self._raw():
            if channel.name is None:
                at = channel.addresses[0].register - first
                registers[at : at + len(channel.addresses)] = words_of(channel, raw)

    def _sentences(self) -> bytes:
        lines = []
        for channel, raw in self._raw():
            if channel.name:
                kind, unit = _XDR.get(channel.quantity, ("A", "D"))
                lines.append(f"{pynmea2.XDR('II', 'XDR', (kind, f'{raw:.2f}', unit, channel.name))}\r\n")
        return "".join(lines).encode()

    async def _serve(self, modbus_port: int, nmea_port: int, ports: Future[tuple[int, int]]) -> None:
        listeners, port = list[asyncio.StreamWriter](), modbus_port
        device = SimDevice(1, SimData(0, count=100, datatype=DataType.REGISTERS), action=self._fill)
        modbus = ModbusTcpServer(device, address=(LOOPBACK, modbus_port))
        try:
            await modbus.serve_forever(background=True)
            port = nmea_port
            nmea = await asyncio.start_server(lambda _, writer: listeners.append(writer), LOOPBACK, nmea_port)
        except (OSError, RuntimeError):
            await modbus.shutdown()  # type: ignore[no-untyped-call]
            ports.set_exception(InputError(f"{LOOPBACK}:{port}", Message("live.port_taken")))
            return
        ports.set_result((modbus.transport.sockets[0].getsockname()[1], nmea.sockets[0].getsockname()[1]))  # type: ignore[attr-defined]
        while not self._stop.is_set():
            listeners[:] = [each for each in listeners if not each.is_closing()]
            for each in listeners:
                if each.transport.get_write_buffer_size() < _MOST_UNSENT:
                    each.write(self._sentences())
            await asyncio.sleep(1 / _RATE_HZ - time.monotonic() % (1 / _RATE_HZ))
        nmea.close()
        for each in listeners:
            each.close()
            with suppress(OSError):
                await each.wait_closed()
        await modbus.shutdown()  # type: ignore[no-untyped-call]
