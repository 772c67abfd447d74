"""The state of live mode in the application. Like the plan, it outlives the window."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from loadingcomputer.live.frame import Frame
from loadingcomputer.ui.live.acknowledge_key import AcknowledgeKey
from loadingcomputer.ui.live.alarm_sound import AlarmSound
from loadingcomputer.ui.widgets.file_chooser import FileChooser

if TYPE_CHECKING:  # the protocols are loaded only when live mode starts
    from loadingcomputer.live.monitor import Monitor

_LOOK_MS, _FLASH_S, _ALARM_EVERY_S, _WARNING_EVERY_S = 25, 0.5, 1.5, 5.0


class LiveSession(QObject):
    """Runs live mode for the window.

    It reads the monitor's newest frame, so a busy window skips frames and never lags behind them.
    """

    switched = Signal()
    ticked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.monitor: Monitor | None = None
        self.frame: Frame | None = None
        self.alarm_sound, self.is_lit, self.is_in_front = AlarmSound(self), True, False
        self._afterwards: Callable[[], None] | None = None
        self._sounded, self._heard = 0.0, set[object]()
        self._key = AcknowledgeKey(self, self.acknowledge)
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self._look)

    def start(self, monitor: Monitor, afterwards: Callable[[], None] | None = None) -> None:
        self.monitor, self.frame, self._afterwards, self.is_in_front = monitor, monitor.frame, afterwards, True
        self._timer.start()
        FileChooser.is_live = True
        self.switched.emit()

    def stop(self) -> None:
        if monitor := self.monitor:
            self._timer.stop()
            FileChooser.is_live = False
            self.monitor, self.frame, self.is_in_front = None, None, False
            self.switched.emit()
            monitor.stop()
            if self._afterwards:
                self._afterwards()

    def close(self) -> None:
        self.blockSignals(True)
        self.stop()
        self.alarm_sound.close()

    def acknowledge(self) -> None:
        if self.monitor and self.frame:
            self.monitor.acknowledge([alarm.cause for alarm in self.frame.unacknowledged])
            self._look()

    def _look(self) -> None:
        self._key.follow_the_focus()
        if self.monitor and (frame := self.monitor.frame) is not self.frame:
            now, unacknowledged = time.monotonic(), frame.unacknowledged
            self.frame, self.is_lit = frame, now % (2 * _FLASH_S) < _FLASH_S
            is_warning, causes = (
                all(each.is_warning for each in unacknowledged),
                {each.cause for each in unacknowledged},
            )
            if causes - self._heard or (
                causes and now - self._sounded >= (_WARNING_EVERY_S if is_warning else _ALARM_EVERY_S)
            ):
                self._sounded = now
                self.alarm_sound.sound(is_warning)
            self._heard = set(causes)
            self.ticked.emit()
