"""Writes the trace and the log on a thread of its own, so that a slow disk never delays an alarm."""

import hashlib
import os
import queue
import threading
import time
from collections import deque
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO

from loadingcomputer.files.errors import InputError
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.trace import first_line, line_of
from loadingcomputer.model.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text import phrase

_MOST_WAITING, _FILE_S, _SYNC_S, _RETRY_S = 3000, 3600.0, 2.0, 10.0
Event = tuple[str, str]


def jobs_folder(log: Log) -> Path:
    return log.file.with_name("jobs")


class Recorder:
    """Each hour has its own file. The log names it, and once it is closed gives its SHA-256."""

    def __init__(self, ship: Ship, log: Log, simulated: bool) -> None:
        self._ship, self._log, self._simulated = ship, log, simulated
        self.failures, self.has_no_file = 0, False
        self._waiting: queue.Queue[Frame | Event | None] = queue.Queue()
        self._unlogged, self._retry_at = deque[Event](maxlen=_MOST_WAITING), 0.0
        self._file: BinaryIO | None = None
        self._before: Frame | None = None
        self._digest, self._opened, self._synced = hashlib.sha256(), -_FILE_S, 0.0
        self._thread = threading.Thread(target=self._run, name="live_recorder", daemon=True)
        self._thread.start()

    @property
    def backlog(self) -> int:
        return self._waiting.qsize()

    def add(self, item: Frame | Event) -> None:
        """If the disk falls far behind, frames are dropped, but never an event."""
        if isinstance(item, Frame) and self.backlog > _MOST_WAITING:
            self.failures += 1
        else:
            self._waiting.put(item)

    def close(self) -> None:
        self._waiting.put(None)
        self._thread.join(_RETRY_S)

    def _run(self) -> None:
        while (item := self._waiting.get()) is not None:
            if isinstance(item, Frame):
                self._trace(item)
            else:
                self._unlogged.append(item)
            if self._unlogged and time.monotonic() > self._retry_at:
                self._write_log()
        self._close_file()
        self._write_log()

    def _write_log(self) -> None:
        """What the log refuses is kept, to be tried again."""
        try:
            while self._unlogged:
                kind, text = self._unlogged[0]
                self._log.add("simulation" if self._simulated else kind, self._ship, text)
                self._unlogged.popleft()
        except InputError:
            self.failures, self._retry_at = self.failures + 1, time.monotonic() + _SYNC_S

    def _trace(self, frame: Frame) -> None:
        try:
            if frame.at - self._opened >= (_FILE_S if self._file else _RETRY_S):
                self._close_file()
                self._open_file(frame)
            if self._file:
                self._write(self._file, line_of(frame, self._before))
                self._before = frame
                if frame.at - self._synced >= _SYNC_S:
                    os.fsync(self._file.fileno())
                    self._synced = frame.at
        except Exception:  # whatever the cause, the watch hears of it and a new file is tried
            self._close_file()
        self.has_no_file = not self._file

    def _open_file(self, frame: Frame) -> None:
        self._opened, self._before, self._digest = frame.at, None, hashlib.sha256()
        (folder := jobs_folder(self._log)).mkdir(parents=True, exist_ok=True)
        began = f"{datetime.fromtimestamp(frame.clock, UTC):%Y-%m-%d_%H%M%S.%f}"[:-3]
        name = f"{began}{'_simulation' * self._simulated}.jsonl"
        self._file = (folder / name).open("xb", buffering=0)
        self._write(self._file, first_line(self._ship, self._simulated))
        self._unlogged.append(("live", phrase("live.trace_opened", file=name)))

    def _write(self, file: BinaryIO, line: str) -> None:
        self._digest.update(data := f"{line}\n".encode())
        if file.write(data) != len(data):
            raise OSError

    def _close_file(self) -> None:
        if file := self._file:
            self._file = None
            with suppress(OSError):
                file.close()
            self._unlogged.append(
                ("live", phrase("live.trace_closed", file=Path(file.name).name, digest=self._digest.hexdigest()))
            )
