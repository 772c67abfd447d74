"""A file of `NAME = value` lines that another program keeps rewriting or replacing. A reading is as old as the file."""

import math
import os
import re
import threading
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from loadingcomputer.files.disk.whole_files import encoding_of
from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import RawReading
from loadingcomputer.live.links.feed import ReadingFeed
from loadingcomputer.model.common.messages import Message
from loadingcomputer.text.typed import THOUSANDS_OR_DECIMALS

_LINE = re.compile(r"\s*([^=;\t]*?[^=;\s])\s*[=;\t]\s*(.*?)\s*")
_NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]*)?([eE][-+]?[0-9]+)?")
_LARGEST, _LONGEST_LINE = 1 << 20, 200
_ABSENT_S = 1.0  # for which it may be missing or locked, while it is being replaced
_SETTLED_S, _WATCH_S, _RECENT_S = 1.0, 0.03, 10.0
_VERSIONS_AWAITED = 3
_COARSE_DATES_S, _CLOCK_DRIFT = 2.0, 1e-3  # some file systems date a file to the even second


class Pair(NamedTuple):
    """One `NAME = value` line. `value` is None where the line gives no clear figure."""

    name: str
    value: float | None
    line: str


def pairs_in(text: str) -> tuple[list[Pair], Pair | None]:
    """Return the pairs on a text's whole lines, and the pair on a last line that has no line ending, if any.

    A name that comes twice is no reading: in a file that is only added to, an old line would pass for a new one.
    """
    matches = [_LINE.fullmatch(line) if len(line) <= _LONGEST_LINE else None for line in text.split("\n")]
    counts = Counter(match[1] for match in matches if match)

    def pair(match: re.Match[str]) -> Pair:
        is_clear = (
            counts[match[1]] == 1 and _NUMBER.fullmatch(match[2]) and not THOUSANDS_OR_DECIMALS.fullmatch(match[2])
        )
        return Pair(match[1], float(match[2].replace(",", ".")) if is_clear else None, match[0].strip())

    return [pair(match) for match in matches[:-1] if match], pair(matches[-1]) if matches[-1] else None


class FileReader:
    """Reads a file of `NAME = value` lines whenever it changes, and hands the figures to the feed.

    A last line with no end may be half written, and "48" is not "480".

    It is not read while that name's line is usually seen with an end. Otherwise the writer may never end it, and it is
    read once the writer has begun afresh or has left it for a while, unless it looks like the last figure cut short.
    """

    def __init__(self, link: Link, feed: ReadingFeed) -> None:
        self._link, self._feed, self._path = link, feed, Path(link.path)
        self._channels = {channel.name: channel for channel in feed.channels}
        self._status: os.stat_result | None = None
        self._text, self._seen_at, self._written_at = "", 0.0, 0.0
        self._unended: Pair | None = None
        self._awaits_an_end: dict[str, float] = {}  # by name, for so many more versions
        self._least_lag, self._dated = math.inf, math.inf  # they outlast the file's absence
        self._twice: set[str] = set()
        self._last: dict[str, tuple[float, float]] = {}  # by name, the figure that was handed on, and when

    def read(self, stop: threading.Event) -> Message:
        """Watch the file until stopped, or until it is too large or no plain file. Returns the reason to report.

        Raises `OSError` if the file is missing or locked for longer than its replacement takes.
        """
        found_at = time.monotonic()
        while not stop.is_set():
            try:
                status = self._path.stat()
                if not self._path.is_file() or status.st_size > _LARGEST:
                    break
                self._look(status)
                found_at = time.monotonic()
            except OSError:
                if self._status is None or time.monotonic() - found_at > _ABSENT_S:
                    self._status, self._unended, self._awaits_an_end = None, None, {}  # what comes next is a new file
                    raise
            stop.wait(min(self._link.poll, _WATCH_S) if self._unended else self._link.poll)
        return Message("signal.no_text_file")

    def _look(self, status: os.stat_result) -> None:
        before, now = self._status, time.monotonic()
        if before and _stamp(status) == _stamp(before):
            if self._unended and now - self._seen_at >= _SETTLED_S:
                self._take_unended(self._unended, is_left=True)
                self._unended = None
            return
        data = self._path.read_bytes()
        text, self._status = data.decode(encoding_of(data), errors="replace").replace("\r", "\n"), status
        if before and status.st_mtime_ns == before.st_mtime_ns and text == self._text:
            return  # a copy of the same old file
        # Another computer's clock is trusted only for a file that we have not seen move on.
        has_moved_on = status.st_mtime_ns > self._dated or bool(before and status.st_mtime_ns == self._dated)
        self._dated = status.st_mtime_ns
        # The least lag so far is that clock's error. What exceeds it is a delay, as in a queue of uploads.
        lag, least = now - status.st_mtime, self._least_lag + _CLOCK_DRIFT * (now - self._seen_at)
        self._least_lag = min(lag, least) if has_moved_on else lag
        delay = max(lag - self._least_lag - _COARSE_DATES_S, 0.0)
        self._read_text(text, now - (delay if has_moved_on else abs(time.time() - status.st_mtime)), now)

    def _read_text(self, text: str, written_at: float, now: float) -> None:
        whole, last = pairs_in(text)
        # Caught half written, such a file would show only the first of the two.
        counts = Counter(each.name for each in (*whole, *filter(None, [last])))
        self._twice |= {name for name in self._channels if name and counts[name] > 1}
        is_early = now - self._seen_at < _SETTLED_S
        if text == self._text and last and is_early and last.value != self._last.get(last.name, (None,))[0]:
            self._written_at = written_at  # Windows may date a file some time after it was written to
            for pair in (each for each in whole if each.name in self._channels):
                self._hand_on(pair, written_at)
            return
        has_grown = text != self._text and text.startswith(self._text) and is_early
        if self._unended and not has_grown and self._unended.name not in {each.name for each in whole}:
            self._take_unended(self._unended, is_left=False)
        for pair in (each for each in whole if each.name in self._channels):
            # A writer that ends the whole file always will, unless the disk is full.
            awaited = math.inf if text.endswith("\n") and pair is whole[-1] else _VERSIONS_AWAITED
            self._awaits_an_end[pair.name] = max(awaited, self._awaits_an_end.get(pair.name, 0))
            self._hand_on(pair, written_at)
        self._unended = last if last and last.name in self._channels else None
        self._text, self._seen_at, self._written_at = text, now, written_at

    def _take_unended(self, pair: Pair, is_left: bool) -> None:
        awaited, (figure, at) = self._awaits_an_end.get(pair.name, 0), self._last.get(pair.name, (0.0, -math.inf))
        self._awaits_an_end[pair.name] = max(awaited - 1, 0)
        is_cut = pair.value and time.monotonic() - at < _RECENT_S and _is_cut_from(pair, figure / pair.value)
        if not (awaited or is_cut):
            self._hand_on(pair, self._written_at)
        elif is_left:
            self._feed.skip([self._channels[pair.name]], Message("signal.unended", line=pair.line[:80]))

    def _hand_on(self, pair: Pair, written_at: float) -> None:
        channel = self._channels[pair.name]
        self._feed.hear(channel, RawReading(pair.line))
        if pair.value is None or pair.name in self._twice:
            self._feed.skip([channel], Message("signal.unclear_line", line=pair.line[:80]))
        else:
            self._last[pair.name] = pair.value, time.monotonic()
            self._feed.take(channel, pair.value, age=time.monotonic() - written_at)


def _stamp(status: os.stat_result) -> tuple[int, ...]:
    return status.st_ino, status.st_mtime_ns, status.st_size


def _is_cut_from(pair: Pair, ratio: float) -> bool:
    """Whether a figure looks like the last one cut short: a whole number of about a tenth or a hundredth of it.

    Any further power of ten counts too. `ratio` is the last figure over this one.
    """
    return (
        ratio > 5 and not re.search(r"[.,]\d*$", pair.line) and abs(math.log10(ratio) - round(math.log10(ratio))) < 0.1
    )
