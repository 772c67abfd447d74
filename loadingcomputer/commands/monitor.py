"""`monitor`: live mode without the window."""

import json
import math
import queue
import time
from contextlib import suppress
from typing import Any

from loadingcomputer.commands.conditions import condition_parser, report_data_for
from loadingcomputer.commands.shared import FAIL, PASS
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import find_ship, is_demo, ship_file_of
from loadingcomputer.files.ship.links import read_links
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.inputs import Input, Signal, Source
from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.wording import alarm_texts, input_name, input_value, load_texts
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text import phrase, word

_POLL_S, _MOST_WAITING = 0.2, 100


def monitor(arguments: list[str]) -> int:
    """Runs `monitor`, which prints a line whenever the live state changes. The status is that of the last verdict."""
    parser = condition_parser("monitor", "Read the ship's gauges, and print a line whenever anything changes.")
    parser.add_argument("--seconds", metavar="N", type=float, default=math.inf, help="default: until Ctrl+C")
    options = parser.options(arguments)
    if not options.seconds > 0:
        parser.error("--seconds must be more than 0")
    loaded, folder = report_data_for(options), find_ship(options.ship)
    if not (ship := loaded.ship).channels:
        raise InputError(ship_file_of(folder), Message("live.no_channels"))
    links, frames = read_links(ship, folder), queue.Queue[Frame](_MOST_WAITING)
    _ = loaded.result  # worked out now, so that compiling takes none of the seconds

    def listen(frame: Frame) -> None:
        """A reader that falls behind misses the oldest lines, and never holds up the check or its log."""
        if frames.full():
            with suppress(queue.Empty):
                frames.get_nowait()
        frames.put_nowait(frame)

    live = Monitor(ship, loaded.condition, links, Log(data_folder()), is_demo(folder), listen)
    frame, end, last = live.frame, time.monotonic() + options.seconds, ""
    try:
        while True:
            if (line := json.dumps(_data(frame)) if options.json else _text(ship, frame, live.simulated)) != last:
                print(last := line, flush=True)
            if (left := end - time.monotonic()) <= 0:
                return PASS if live.frame.outcome is frame.outcome is Outcome.PASS else FAIL
            try:
                frame = frames.get(timeout=min(left, _POLL_S))
            except queue.Empty:
                frame = live.frame  # which tells if the check itself has stopped
    finally:
        live.stop()


def _gauged(frame: Frame) -> list[Input]:
    """The inputs that have a gauge.

    Until a gauge has been believed, its input holds the plan's figure, which is no reading, so it is given as None.
    """
    inputs = (each for each in frame.inputs if each.signal is not Signal.NO_GAUGE)
    return [each if each.source is Source.GAUGED else each._replace(value=None) for each in inputs]


def _data(frame: Frame) -> dict[str, Any]:
    """A frame as plain data for JSON. The limit is rounded down."""
    readings = [
        {"quantity": each.quantity, "of": each.of, "value": each.value and round(each.value, 4), "signal": each.signal}
        for each in _gauged(frame)
    ]
    alarms = [each.cause[0] for each in frame.alarms if each.active]
    return {
        "verdict": frame.outcome,
        "cautions": frame.cautions,
        "alarms": list(dict.fromkeys(alarms)),
        "limit": frame.limit and math.floor(10 * frame.limit) / 10,
        "readings": readings,
    }


def _text(ship: Ship, frame: Frame, simulated: bool) -> str:
    """A frame as one line: the verdict, the load and its limit, the alarms and the readings."""
    load, limit, _ = load_texts(frame)
    readings = [
        f"{input_name(ship, *each.key)} {input_value(each) if each.signal is Signal.GOOD else word(each.signal)}"
        for each in _gauged(frame)
    ]
    alarms = alarm_texts(ship, [each.cause for each in frame.alarms if each.active])
    parts = [
        *[phrase("event.simulation")] * simulated,
        frame.verdict,
        *([] if frame.limit is None or frame.is_blind else [f"{load} / {limit}"]),
        *(each for each in alarms if each not in frame.verdict),
        "; ".join(readings),
    ]
    return " | ".join(" ".join(each.split()) for each in parts)
