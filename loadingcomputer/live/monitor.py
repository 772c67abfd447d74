"""Live mode at work: the links' threads, and the one that checks her as each reading comes."""

import threading
import time
from collections import deque
from collections.abc import Collection, Mapping
from functools import partial

from loadingcomputer.files.links import Link
from loadingcomputer.live.alarms import Alarms, Cause
from loadingcomputer.live.board import Board
from loadingcomputer.live.frame import CHART_S, Figures, Frame, Point
from loadingcomputer.live.inputs import Inputs
from loadingcomputer.live.links import keep_reading
from loadingcomputer.live.recorder import Recorder
from loadingcomputer.live.watch import Watch
from loadingcomputer.live.wording import alarm_texts, input_name, input_value
from loadingcomputer.model.channels import Key
from loadingcomputer.model.condition import Condition
from loadingcomputer.model.criteria import Outcome
from loadingcomputer.model.operations import AnchorHandling
from loadingcomputer.model.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text import phrase
from loadingcomputer.text.numbers import number

_LEAST_TURN_S, _QUIET_S, _STALLED_S = 0.07, 0.1, 3.0


class Monitor:
    def __init__(
        self, ship: Ship, base: Condition, links: Mapping[str, Link], log: Log, simulated: bool = False
    ) -> None:
        self.ship, self.links, self.simulated = ship, links, simulated
        self._based_at, self._board, self._alarms, self._watch = time.monotonic(), Board(), Alarms(), Watch(ship)
        self._inputs, self.recorder = Inputs(ship, base, self._based_at), Recorder(ship, log, simulated)
        self._lock, self._stop, self._failures = threading.Lock(), threading.Event(), 0
        self._fault = ""
        self._chart: deque[Point] = deque(maxlen=round(CHART_S / _LEAST_TURN_S))
        inputs = self._inputs.current({}, self._based_at)
        self._frame = Frame(
            self._based_at, time.time(), base, self._based_at, inputs, Outcome.INCOMPLETE, phrase("live.starting")
        )
        self._threads = [threading.Thread(target=self._run, name="live_watch", daemon=True)]
        for name, link in links.items():
            work = (
                link,
                [each for each in ship.channels if each.link == name],
                self._board,
                self._stop,
                partial(self._log_link, name),
            )
            self._threads.append(threading.Thread(target=keep_reading, args=work, name="live_link", daemon=True))
        for thread in self._threads:
            thread.start()

    @property
    def frame(self) -> Frame:
        """If the checking itself has stopped, the last verdict is not left standing."""
        with self._lock:
            frame, now = self._frame, time.monotonic()
            if now - frame.at <= _STALLED_S:
                return frame
            standing = [each.cause for each in self._alarms.listed if each.active]
            came, _ = self._alarms.update(now, [("fault", "", ""), *standing])
            frame = frame._replace(at=now, clock=time.time(), alarms=self._alarms.listed)
            frame = frame._replace(load=None, limit=None, governed_by="", figures=Figures())
            frame = frame._replace(standing=Outcome.FAIL, verdict=phrase("alarm.fault"))
            if came:
                self.recorder.add(frame)
                self.recorder.add(("alarm", f"{frame.verdict} {self._fault}".strip()))
            return frame

    @property
    def chart(self) -> list[Point]:
        with self._lock:
            return list(self._chart)

    def acknowledge(self, seen: Collection[Cause]) -> None:
        with self._lock:
            self._log_alarms("live.acknowledged", self._alarms.acknowledge(seen))
            self._frame = self._frame._replace(alarms=self._alarms.listed)

    def enter(self, key: Key, value: float | None, measure: str = "") -> None:
        """By hand; None takes it back. Raises `RefusalError`."""
        with self._lock:
            self._inputs.enter(key, value, measure, now := time.monotonic())
            entered = next(each for each in self._inputs.current({}, now) if each.key == key)
        text = "live.taken_back" if value is None else "live.entered"
        self.recorder.add(("live", phrase(text, what=input_name(self.ship, *key), value=input_value(entered))))
        self._board.news.set()

    def rebase(self, base: Condition) -> None:
        with self._lock:
            self._based_at = time.monotonic()
            self._inputs.rebase(base, self._based_at)
        self.recorder.add(("live", phrase("live.rebased", name=base.name)))

    def move_wire(self, wire: AnchorHandling) -> None:
        with self._lock:
            self._inputs.base = self._inputs.base.changed(operation=wire)
        self.recorder.add(("live", phrase("live.pins", name=wire.pins)))

    def stop(self) -> None:
        self._stop.set()
        for thread in self._threads:
            thread.join(2)  # a link may hang in a name lookup or on a dead share, and holds nothing of ours
        self.recorder.close()

    def _run(self) -> None:
        while not self._stop.is_set():
            self._board.news.wait(_QUIET_S)
            began = time.monotonic()
            try:
                self._check(began)
            except Exception as error:  # it is tried again, and the stall alarm sounds if it goes on failing
                self._fault = repr(error)
            self._stop.wait(began + _LEAST_TURN_S - time.monotonic())

    def _check(self, now: float) -> None:
        with self._lock:
            base, based_at, inputs = self._inputs.base, self._based_at, self._inputs.current(self._board.take(), now)
        judged, failures = self._watch.judge(base, inputs, now), self.recorder.failures
        unrecorded = [("unrecorded", "", "")] if self.recorder.has_no_file or failures > self._failures else []
        with self._lock:
            self._failures = failures
            came, went = self._alarms.update(now, judged.present + unrecorded, judged.lingering)
            standing, verdict = self._watch.verdict(judged, inputs, alarms := self._alarms.listed)
            figures = judged.load, judged.limit, judged.governed_by, judged.figures
            self._frame = frame = Frame(now, time.time(), base, based_at, inputs, standing, verdict, *figures, alarms)
            self._chart.append(frame.point)
        self.recorder.add(frame)
        self._log_alarms("live.came", came)
        self._log_alarms("live.went", went)

    def _log_link(self, name: str, reason: str) -> None:
        self.recorder.add(("live", phrase("live.link_down", name=name, reason=reason)))

    def _log_alarms(self, key: str, causes: list[Cause]) -> None:
        figures = {"load": number(self._frame.load, 1, "t"), "limit": number(self._frame.limit, 1, "t")}
        for text in alarm_texts(self.ship, causes, most=50):
            self.recorder.add(("alarm", phrase(key, what=text, **figures)))
