"""`simulate`."""

import time

from loadingcomputer.commands.shared import PASS, Parser
from loadingcomputer.text import phrase

_PORTS = range(65536)


def simulate(arguments: list[str]) -> int:
    """Runs `simulate`, which serves the demo ship's scripted gauges until the time is up."""
    parser = Parser("simulate", "Serve a scripted anchor-handling job for the demo ship ahts, on loopback.", None)
    parser.add_argument("--modbus-port", metavar="N", type=int, default=5020, help="Modbus TCP (default: 5020)")
    parser.add_argument("--nmea-port", metavar="N", type=int, default=10110, help="NMEA over TCP (default: 10110)")
    parser.add_argument("--seconds", metavar="S", type=float, default=float("inf"), help="default: until Ctrl+C")
    options = parser.options(arguments)
    if options.modbus_port not in _PORTS or options.nmea_port not in _PORTS:
        parser.error("a port is a number from 0 to 65535")
    from loadingcomputer.live.simulator import Simulator  # here, so that no other command loads the protocols

    simulator = Simulator(options.modbus_port, options.nmea_port)
    try:
        print(phrase("live.serving", modbus=simulator.modbus_port, nmea=simulator.nmea_port), flush=True)
        while time.monotonic() - simulator.began < options.seconds:
            time.sleep(0.1)
    finally:
        simulator.stop()
    return PASS
