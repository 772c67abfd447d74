"""Writes the trace and the log on a thread of its own, so that a slow disk never delays an alarm."""

import hashlib
import math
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
from loadingcomputer.live.trace_folder import MEGABYTE, TraceFolder, TraceLimit
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text import phrase

_MOST_WAITING, _FILE_S, _SYNC_S, _RETRY_S = 3000, 3600.0, 2.0, 10.0
_LEAST_FILES = 10  # that fit within the limit, so that deleting one loses little
_USUAL_FILE = 20 * MEGABYTE
Event = tuple[str, str]


class Recorder:
    """Writes a job's frames to trace files, and its events to the log.

    Each hour has its own file. The log names it, and once it is closed gives its SHA-256.
    """

    def __init__(self, ship: Ship, log: Log, simulated: bool) -> None:
        self._ship, self._log, self._simulated = ship, log, simulated
        self.folder, self.failures, self.has_no_file = TraceFolder(log.file.parent), 0, False
        self._room = self._file_room = math.inf  # in bytes
        self._told: set[str] = set()
        self._waiting: queue.Queue[Frame | Event | None] = queue.Queue()
        self._unlogged, self._retry_at = deque[Event](maxlen=_MOST_WAITING), 0.0
        self._file: BinaryIO | None = None
        self._before: Frame | None = None
        self._digest, self._opened, self._synced = hashlib.sha256(), -math.inf, 0.0
        self._thread = threading.Thread(target=self._run, name="live_recorder", daemon=True)
        self._thread.start()

    @property
    def backlog(self) -> int:
        """The number of frames and events that wait to be written."""
        return self._waiting.qsize()

    def add(self, item: Frame | Event) -> None:
        """Queue a frame or an event for writing. If the disk falls far behind, frames are dropped, but no event."""
        if isinstance(item, Frame) and self.backlog > _MOST_WAITING:
            self.failures += 1
        else:
            self._waiting.put(item)

    def limit_changed(self) -> None:
        """Start a new file at the next frame, so that the limit on the traces' size is read again at once."""
        self._opened = -math.inf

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
        """Write the waiting events to the log. What it refuses is kept, to be tried again."""
        try:
            while self._unlogged:
                kind, text = self._unlogged[0]
                self._log.add("simulation" if self._simulated else kind, self._ship, text)
                self._unlogged.popleft()
        except InputError:
            self.failures, self._retry_at = self.failures + 1, time.monotonic() + _SYNC_S

    def _trace(self, frame: Frame) -> None:
        try:
            is_full = self._file and min(self._room, self._file_room) <= 0
            if is_full or frame.at - self._opened >= (_FILE_S if self._file else _RETRY_S):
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
        self.folder.path.mkdir(parents=True, exist_ok=True)
        began = f"{datetime.fromtimestamp(max(frame.clock, 0), UTC):%Y-%m-%d_%H%M%S.%f}"[:-3]
        name = self.folder.new_name(began, self._simulated)
        if not self._make_room():
            return
        self._file = (self.folder.path / name).open("xb", buffering=0)
        self._write(self._file, first_line(self._ship, self._simulated))
        self._unlogged.append(("live", phrase("live.trace_opened", file=name)))

    def _make_room(self) -> bool:
        """Delete the oldest traces if the limit asks for that, and return whether there is room for another.

        A limit that cannot be read counts as none, so that nothing is lost by it.
        """
        try:
            limit = self.folder.read_limit()
        except InputError as error:
            limit = TraceLimit()
            self._tell_once(str(error))
        most = (limit.megabytes or math.inf) * MEGABYTE
        self._room, self._file_room = most - self.folder.size(), most / _LEAST_FILES
        # A practice run must not push out the record of a real job.
        spare = (each for each in self.folder.traces() if not self._simulated or "simulation" in each.name)
        for trace in spare if limit.delete_oldest else ():
            if self._room >= min(self._file_room, _USUAL_FILE):
                break
            size = trace.stat().st_size
            trace.unlink()
            self._room += size
            self._unlogged.append(("live", phrase("live.trace_deleted", file=trace.name, most=limit.megabytes)))
        if self._room <= 0:
            self._tell_once(phrase("live.traces_full", most=limit.megabytes))
        return self._room > 0

    def _tell_once(self, text: str) -> None:
        if text not in self._told:
            self._told.add(text)
            self._unlogged.append(("live", text))

    def _write(self, file: BinaryIO, line: str) -> None:
        self._digest.update(data := f"{line}\n".encode())
        self._room, self._file_room = self._room - len(data), self._file_room - len(data)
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
