"""A file of `NAME = value` lines that another program keeps rewriting or replacing. A reading is as old as the file."""

import os
import re
import threading
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from loadingcomputer.files.disk import encoding_of
from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Heard
from loadingcomputer.live.links.feed import Feed
from loadingcomputer.model.messages import Message
from loadingcomputer.text.typed import THOUSANDS_OR_DECIMALS

_LINE = re.compile(r"\s*([^=;\t]*?[^=;\s])\s*[=;\t]\s*(.*?)\s*")
_NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]*)?([eE][-+]?[0-9]+)?")
_LARGEST, _LONGEST_LINE = 1 << 20, 200
_ABSENT_S = 1.0  # for which it may be missing or locked, while it is being replaced
_SETTLED_S, _WATCH_S = 1.0, 0.03


class Pair(NamedTuple):
    """`value` is None where the line gives no clear figure."""

    name: str
    value: float | None
    line: str


def pairs_in(text: str) -> tuple[list[Pair], Pair | None]:
    """Those on whole lines, and that on a last line with no end.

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
    """A last line with no end may be half written, and "48" is not "480".

    If that name's line has ever been seen with an end, it is not read. Otherwise the writer may never end it, and it is
    read once the writer has begun afresh or, if it has never been seen to pause within a line, has left it for a while.
    """

    def __init__(self, link: Link, feed: Feed) -> None:
        self._link, self._feed, self._path = link, feed, Path(link.path)
        self._channels = {channel.name: channel for channel in feed.channels}
        self._stamp: tuple[int, ...] | None = None
        self._text, self._seen_at, self._written_at = "", 0.0, 0.0
        self._unended: Pair | None = None
        self._settled: Pair | None = None
        self._withheld: Pair | None = None
        self._ended_names, self._pauses = set[str](), False

    def read(self, stop: threading.Event) -> Message:
        found_at = time.monotonic()
        while not stop.is_set():
            try:
                status = self._path.stat()
                if not self._path.is_file() or status.st_size > _LARGEST:
                    break
                self._look(status)
                found_at = time.monotonic()
            except OSError:
                if self._stamp is None or time.monotonic() - found_at > _ABSENT_S:
                    self._ended_names.clear()  # another program may write the next
                    raise
            stop.wait(min(self._link.poll, _WATCH_S) if self._unended else self._link.poll)
        return Message("signal.no_text_file")

    def _look(self, status: os.stat_result) -> None:
        stamp, now = (status.st_ino, status.st_mtime_ns, status.st_size), time.monotonic()
        if stamp != self._stamp:
            data = self._path.read_bytes()
            # Another computer's clock is trusted only for a file that we have not yet seen change.
            written_at = now if self._stamp else now - abs(time.time() - status.st_mtime)
            self._read_text(data.decode(encoding_of(data), errors="replace").replace("\r", "\n"), written_at, now)
            self._stamp = stamp
        elif self._unended and not self._pauses and now - self._seen_at >= _SETTLED_S:
            self._hand_on(self._unended, self._written_at)
            self._unended, self._settled = None, self._unended
        elif self._withheld and now - self._seen_at >= _SETTLED_S:
            self._feed.skip(
                [self._channels[self._withheld.name]], Message("signal.unended", line=self._withheld.line[:80])
            )
            self._withheld = None

    def _read_text(self, text: str, written_at: float, now: float) -> None:
        whole, last = pairs_in(text)
        has_grown = text != self._text and text.startswith(self._text)
        if has_grown and self._settled:
            self._pauses = True
        if self._unended and not has_grown and self._unended.name not in {each.name for each in whole}:
            self._hand_on(self._unended, self._written_at)
        self._ended_names |= {each.name for each in whole if each.name in self._channels}
        for pair in whole:
            self._hand_on(pair, written_at)
        is_open = last and last.name in self._channels and last.name not in self._ended_names
        self._unended, self._settled = last if is_open else None, None
        self._withheld = last if last and last.name in self._ended_names else None
        self._text, self._seen_at, self._written_at = text, now, written_at

    def _hand_on(self, pair: Pair, written_at: float) -> None:
        if channel := self._channels.get(pair.name):
            self._feed.hear(channel, Heard(pair.line))
            if pair.value is None:
                self._feed.skip([channel], Message("signal.unclear_line", line=pair.line[:80]))
            else:
                self._feed.take(channel, pair.value, age=time.monotonic() - written_at)
