"""A recorded job, as it was seen. It makes no sound and calculates nothing."""

import time
from bisect import bisect_right
from datetime import UTC, datetime

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.frame import CHART_S
from loadingcomputer.live.trace import RecordedJob
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr
from loadingcomputer.ui.live.bar import LiveBar
from loadingcomputer.ui.live.page import LivePage
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import Choice, Slider
from loadingcomputer.ui.widgets.labels import Label

_SPEEDS, _TICK_MS = (1, 5, 20), 100


class Replay(Dialog):
    """The dialog that plays back the record of a job."""

    def __init__(self, parent: QWidget, ship: Ship, job: RecordedJob) -> None:
        super().__init__(parent, tr("Replay"))
        self._ship, self._frames, self._at, self._ticked = ship, job.frames, 0.0, 0.0
        self._times, self._points = (
            [each.at - job.frames[0].at for each in job.frames],
            [each.point for each in job.frames],
        )
        (ground, ink), self.bar, self.clock = theme.stale_banner, LiveBar(), Label(bold=True)
        self.bar.badge.show_text(tr("Replay").upper(), ink, ground)
        self.bar.acknowledge.hide()
        self.bar.other_page.hide()
        self.page = LivePage(ship, ground)
        notes = [tr("SIMULATION")] * job.simulated + [tr("The record is damaged after this part.")] * bool(job.damaged)
        self.page.title.show_text(" · ".join([job.ship, *notes]))
        self.play, self._timer = QPushButton(tr("&Play")), QTimer(self, interval=_TICK_MS)
        self.speed = Choice(tr("Speed"), {str(each): f"× {each}" for each in _SPEEDS}, lambda _: None)
        self.slider = Slider(tr("Time, UTC"), self.show_at, 0, self._times[-1] + 0.1, 0.1)
        self.play.setCheckable(True)
        self.play.toggled.connect(self._run)
        self._timer.timeout.connect(self._advance)
        self.column.addWidget(self.bar)
        self.column.addWidget(self.page, 1)
        self.column.addLayout(row := QHBoxLayout())
        for widget in (self.play, self.speed, self.slider, self.clock):
            row.addWidget(widget, widget is self.slider)
        self.add_buttons("", tr("Close"))
        self.resize(parent.size() * 0.9)
        self.show_at(0.0)

    def show_at(self, seconds: float) -> None:
        end = max(bisect_right(self._times, seconds), 1)
        self._at, frame = seconds, self._frames[end - 1]
        self.bar.show_frame(self._ship, frame, True)
        self.page.show_figures(frame)
        self.page.show_the_rest(frame, self._points[bisect_right(self._times, seconds - CHART_S, hi=end - 1) : end])
        self.clock.show_text(f"{datetime.fromtimestamp(max(frame.clock, 0), UTC):%Y-%m-%d %H:%M:%S} UTC")
        self.slider.show_value(seconds)

    def _run(self, playing: bool) -> None:
        self._ticked, self._at = time.monotonic(), 0.0 if playing and self._at >= self._times[-1] else self._at
        (self._timer.start if playing else self._timer.stop)()

    def _advance(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        self.show_at(min(self._at + (self._ticked - before) * int(self.speed.currentData()), self._times[-1]))
        self.play.setChecked(self._at < self._times[-1])
