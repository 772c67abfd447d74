"""The alarm's sound, through the system's own player, as Qt's essential modules have none."""

import shutil
import sys
import wave
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PySide6.QtCore import QObject, QProcess
from PySide6.QtWidgets import QApplication

_RATE, _PITCH, _BEEP_S = 22050, 1100.0, 0.16
_PLAYERS = ("paplay", "pw-play", "aplay", "afplay")


def write_beeps(path: Path, count: int) -> None:
    times = np.arange(round(_RATE * _BEEP_S)) / _RATE
    beep = np.sin(2 * np.pi * _PITCH * times) * np.minimum(np.minimum(times, _BEEP_S - times) / 0.01, 1)
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, _RATE, 0, "NONE", ""))
        file.writeframes((30000 * np.tile(np.r_[beep, np.zeros(_RATE // 10)], count)).astype("<i2").tobytes())


class AlarmSound(QObject):
    """Plays three beeps for an alarm and two for a warning. Where no player works, it rings the system's bell."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._folder: TemporaryDirectory[str] | None = None
        self._players, self._process = list(filter(None, map(shutil.which, _PLAYERS))), QProcess(self)
        self._process.finished.connect(self._finished)

    def sound(self, is_warning: bool) -> None:
        with suppress(OSError, RuntimeError):
            self._folder = self._folder or TemporaryDirectory(ignore_cleanup_errors=True)
            if not (path := Path(self._folder.name, f"{is_warning}.wav")).exists():
                write_beeps(path, 2 if is_warning else 3)
            if sys.platform == "win32":
                import winsound

                winsound.PlaySound(str(path), winsound.SND_FILENAME | winsound.SND_ASYNC)
                return
            if self._players and self._process.state() is QProcess.ProcessState.NotRunning:
                self._process.start(self._players[0], [str(path)])
                return
        QApplication.beep()

    def close(self) -> None:
        self._process.kill()
        self._process.waitForFinished(500)
        if self._folder:
            self._folder.cleanup()

    def _finished(self, status: int) -> None:
        if status and self._players:
            self._players.append(self._players.pop(0))
            QApplication.beep()
