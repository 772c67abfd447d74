"""Runs live mode: the links' threads, and the one that checks the ship as each reading comes."""

import threading
import time
from collections import deque
from collections.abc import Callable, Collection, Mapping, Sequence

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.alarms import Alarms, Cause
from loadingcomputer.live.comparisons import GaugeComparisons
from loadingcomputer.live.frame import CHART_S, Figures, Frame, Point
from loadingcomputer.live.inputs import Inputs, Signal
from loadingcomputer.live.links import OpenLinks
from loadingcomputer.live.live_check import LiveCheck
from loadingcomputer.live.recorder import Recorder
from loadingcomputer.live.wording import alarm_texts, input_name, input_value, names_of
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.interface import LiveChoice
from loadingcomputer.model.ship.channels import LOADS, Channel, Key, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text import phrase
from loadingcomputer.text.numbers import number

_LEAST_TURN_S, _QUIET_S, _STALLED_S = 0.07, 0.1, 3.0


class Monitor:
    """Live mode from its creation until `stop`: it reads the gauges, checks the ship, raises alarms and records.

    `listen` is given every frame, on the checking thread.
    """

    def __init__(
        self,
        ship: Ship,
        base: Condition,
        links: Mapping[str, Link],
        log: Log,
        simulated: bool = False,
        listen: Callable[[Frame], None] = lambda _: None,
    ) -> None:
        self.ship, self.links, self.simulated, self._listen = ship, links, simulated, listen
        self.comparisons, self._uncompared = GaugeComparisons(ship, links, log), list[Key]()
        self.read_comparisons()
        self._based_at, self._alarms, self._live_check = time.monotonic(), Alarms(), LiveCheck(ship)
        self._inputs, self.recorder = Inputs(ship, base, self._based_at), Recorder(ship, log, simulated)
        self._lock, self._stop, self._failures = threading.Lock(), threading.Event(), 0
        self._fault = ""
        self._chart: deque[Point] = deque(maxlen=round(CHART_S / _LEAST_TURN_S))
        inputs = self._inputs.current({}, self._based_at)
        self._frame = Frame(
            self._based_at, time.time(), base, self._based_at, inputs, Outcome.INCOMPLETE, phrase("live.starting")
        )
        self._open_links = OpenLinks(links, ship.channels, self._log_trouble)
        self.latest_readings = self._open_links.latest_readings
        self._thread = threading.Thread(target=self._run, name="live_watch", daemon=True)
        self._thread.start()

    def read_comparisons(self) -> None:
        """Read from the log which gauges are still to be compared with their displays.

        A simulated ship has none to compare. If the log cannot be read, no load gauge counts as compared.
        """
        try:
            self._uncompared = [] if self.simulated else self.comparisons.uncompared()
        except InputError:
            self._uncompared = [each.key for each in self.ship.channels if each.quantity in LOADS]

    @property
    def frame(self) -> Frame:
        """The latest frame. If the checking itself has stalled, a fault replaces the last verdict."""
        with self._lock:
            frame, now = self._frame, time.monotonic()
            if now - frame.at <= _STALLED_S:
                return frame
            active = [each.cause for each in self._alarms.listed if each.active]
            came, _ = self._alarms.update(now, [("fault", "", ""), *active])
            frame = frame._replace(at=now, clock=time.time(), alarms=self._alarms.listed)
            frame = frame._replace(load=None, limit=None, governed_by="", figures=Figures())
            frame = frame._replace(banner_outcome=Outcome.FAIL, outcome=Outcome.FAIL, verdict=phrase("alarm.fault"))
            if came:
                self.recorder.add(frame)
                self.recorder.add(("alarm", f"{frame.verdict} {self._fault}".strip()))
            return frame

    @property
    def chart(self) -> list[Point]:
        """The recent points of time, load and limit, oldest first."""
        with self._lock:
            return list(self._chart)

    def acknowledge(self, seen: Collection[Cause]) -> None:
        """Acknowledge the alarms that the user has `seen`, and log that."""
        with self._lock:
            acknowledged = self._alarms.acknowledge(seen)
            self._log_alarms("live.acknowledged", acknowledged)
            for _, quantity, of in (cause for cause in acknowledged if cause[0] in ("unconfirmed", "jumped")):
                self._inputs.confirm_fall((Quantity(quantity), of))
            self._frame = self._frame._replace(alarms=self._alarms.listed)

    def enter(self, key: Key, value: float | None, measure: str = "") -> None:
        """Enter a figure by hand, or take it back with None, and log that. Raises `RefusalError`."""
        with self._lock:
            entered = self._inputs.enter(key, value, measure, time.monotonic())
        text = "live.taken_back" if value is None else "live.entered"
        self.recorder.add(("live", phrase(text, what=input_name(self.ship, *key), value=input_value(entered))))
        self.latest_readings.news.set()

    def rebase(self, base: Condition) -> None:
        """Take another base condition, and log that."""
        with self._lock:
            self._based_at = time.monotonic()
            self._inputs.rebase(base, self._based_at)
        self.recorder.add(("live", phrase("live.rebased", name=base.name)))

    def choose(self, choice: LiveChoice, option: str) -> None:
        """Changes an input of the operation that no gauge reads, such as the pins that the wire is on."""
        with self._lock:
            base = self._inputs.base
            if not base.operation:
                return
            self._inputs.base = base.changed(operation=base.operation.changed(**{choice.key: option}))
        self.recorder.add(("live", phrase(choice.logged_as, name=option)))

    def stop(self) -> None:
        self._stop.set()
        self._thread.join(2)
        self._open_links.close()
        self.recorder.close()

    def _run(self) -> None:
        while not self._stop.is_set():
            self.latest_readings.news.wait(_QUIET_S)
            began = time.monotonic()
            try:
                self._check(began)
            except Exception as error:  # it is tried again, and the stall alarm sounds if it goes on failing
                self._fault = repr(error)
            self._stop.wait(began + _LEAST_TURN_S - time.monotonic())

    def _check(self, now: float) -> None:
        with self._lock:
            base, based_at, inputs = (
                self._inputs.base,
                self._based_at,
                self._inputs.current(self.latest_readings.take(), now),
            )
            unconfirmed = self._inputs.unconfirmed_falls
        live_result, failures = self._live_check.evaluate_inputs(base, inputs, now, unconfirmed), self.recorder.failures
        unrecorded = [("unrecorded", "", "")] if self.recorder.has_no_file or failures > self._failures else []
        of_channels: list[Cause] = [("uncompared", *key) for key in self._uncompared]
        of_channels += [("may_wrap", *each.key) for each in self.ship.channels if each.wraps_at is not None]
        with self._lock:
            self._failures, before = failures, self._frame
            self._inputs.note_attitudes(live_result.attitudes, now)
            came, went = self._alarms.update(now, live_result.present + of_channels + unrecorded, live_result.lingering)
            banner_outcome, verdict = self._live_check.verdict(live_result, inputs, alarms := self._alarms.listed)
            figures = live_result.load, live_result.limit, live_result.governed_by, live_result.figures
            frame = Frame(now, time.time(), base, based_at, inputs, banner_outcome, verdict, *figures, alarms)
            outcome, cautions = self._live_check.for_programs(live_result, inputs, alarms)
            self._frame = frame = frame._replace(outcome=outcome, cautions=cautions)
            self._chart.append(frame.point)
        self.recorder.add(frame)
        self._listen(frame)
        for key in _contradicted(frame) - _contradicted(before):
            channel = next(each for each in self.ship.channels if each.key == key)
            self._log_trouble(channel.link, [channel], Message("signal.contradicted"))
        self._log_alarms("live.came", came)
        self._log_alarms("live.went", went)

    def _log_trouble(self, link: str, channels: Sequence[Channel], why: Message) -> None:
        what = names_of(self.ship, [each.key for each in channels])
        self.recorder.add(("live", phrase("live.trouble", name=link, what=what, reason=why)))

    def _log_alarms(self, key: str, causes: list[Cause]) -> None:
        figures = {"load": number(self._frame.load, 1, "t"), "limit": number(self._frame.limit, 1, "t")}
        for text in alarm_texts(self.ship, causes, most=50):
            self.recorder.add(("alarm", phrase(key, what=text, **figures)))


def _contradicted(frame: Frame) -> set[Key]:
    return {each.key for each in frame.inputs if each.signal is Signal.CONTRADICTED}
