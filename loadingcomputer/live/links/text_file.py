"""A file of `NAME = value` lines that another program keeps rewriting. A reading is as old as the file."""

import re
import threading
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from loadingcomputer.files.disk import encoding_of
from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board
from loadingcomputer.model.channels import Channel
from loadingcomputer.text.typed import THOUSANDS_OR_DECIMALS

_LINE = re.compile(r"\s*([^=;\t]*?[^=;\s])\s*[=;\t]\s*(.*?)\s*")
_NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]*)?([eE][-+]?[0-9]+)?")
_LARGEST, _LONGEST_LINE = 1 << 20, 200


def values_in(data: bytes, is_finished: bool) -> dict[str, float]:
    """A last line with no end may be half written, and "26" is not "260".

    A name that comes twice is no reading: in a file that is only added to, an old line would pass for a new one.
    """
    lines = data.decode(encoding_of(data), errors="replace").replace("\r", "\n").split("\n")
    whole = (line for line in (lines if is_finished else lines[:-1]) if len(line) <= _LONGEST_LINE)
    pairs = [(match[1], match[2]) for match in map(_LINE.fullmatch, whole) if match]
    counts = Counter(name for name, _ in pairs)
    return {
        name: float(text.replace(",", "."))
        for name, text in pairs
        if counts[name] == 1 and _NUMBER.fullmatch(text) and not THOUSANDS_OR_DECIMALS.fullmatch(text)
    }


def read(link: Link, channels: Sequence[Channel], board: Board, stop: threading.Event) -> None:
    path, seen, written, is_finished = Path(link.path), None, 0.0, False
    while not stop.is_set():
        status, now = path.stat(), time.monotonic()
        if not path.is_file() or status.st_size > _LARGEST:
            return
        stamp = status.st_mtime_ns, status.st_size
        if stamp != seen:
            # Another computer's clock is trusted only for a file that we have not yet seen change.
            written = now if seen else now - abs(time.time() - status.st_mtime)
        if stamp != seen or not is_finished:
            seen, is_finished = stamp, stamp == seen
            data, after = path.read_bytes(), path.stat()
            values = values_in(data, is_finished and stamp == (after.st_mtime_ns, after.st_size))
            for channel in channels:
                if channel.name in values:
                    board.put(channel, values[channel.name], now - written)
        stop.wait(link.poll)
