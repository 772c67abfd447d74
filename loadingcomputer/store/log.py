"""The log: a line for each event, only ever added to. Each has a hash of itself and the one before, so edits show.

It is a file of its own, so that going back to a backup of the database does not wind it back. The order is
that of the lines, whatever their times.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO, NamedTuple

from filelock import FileLock

from loadingcomputer.files.disk.whole_files import reason_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log_end import LogEnd, read_end, write_end
from loadingcomputer.text import phrase, say
from loadingcomputer.version import VERSION

_LONGEST_TEXT, _TAIL = 2000, 1 << 16
_UNTOLD = " untold"
CUT = "cut"  # the kind of entry that stands where the log's end was cut off
_TIME = slice(len('{"at": "'), len('{"at": "2000-01-01T00:00:00+00:00'))


class Entry(NamedTuple):
    """One line of the log.

    `ship_data` is the fingerprint of the ship's data. `state` is for the program to compare; `text` is for people. An
    entry that is not `in_order` marks an edit or a cut.
    """

    at: datetime
    kind: str
    ship: str
    ship_data: str
    state: str
    text: str
    program: str
    in_order: bool = True


def _digest(line: bytes) -> str:
    return hashlib.sha256(line).hexdigest()[:32]


def _chained_hash(before: bytes, values: list[str]) -> str:
    """The hash of a line with these `values`, chained to the line `before`, which ends in its own hash."""
    return _digest(before[-34:] + json.dumps(values).encode())


def _parse_entry(line: bytes, before: bytes) -> Entry | None:
    """The entry in a line, with its hash checked against the line `before`. None if it cannot be read."""
    with suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
        data = json.loads(line)
        at, texts = datetime.fromisoformat(data["at"]).astimezone(UTC), [str(data[key]) for key in Entry._fields[1:-1]]
        return Entry._make(
            (at, *texts, data["kind"] != CUT and data["hash"] == _chained_hash(before, [data["at"], *texts]))
        )
    return None


def _format_line(before: bytes, values: list[str]) -> bytes:
    entry = dict(zip(Entry._fields, values, strict=False)) | {"hash": _chained_hash(before, values)}
    return json.dumps(entry, ensure_ascii=False).encode(errors="backslashreplace")


def _split(data: bytes) -> list[bytes]:
    return list(filter(None, data.split(b"\n")))


def _cut_text(end: LogEnd | None, lines: list[bytes]) -> str:
    """A sentence that says what is missing from the end of `lines`. Empty if nothing is."""
    if not end or any(map(end.is_in, reversed(lines))):
        return ""
    return phrase("log.cut", had=end.lines, left=len(lines), at=end.at[:19].replace("T", " "))


def _append(stream: BinaryIO, end: LogEnd | None, values: list[str]) -> LogEnd:
    """Appends a line of `values`, flushes it to the disk, and returns the log's new end.

    A cut gets a line of its own first, so that it still shows once the log has grown again.
    """
    stream.seek(max(stream.seek(0, os.SEEK_END) - _TAIL, 0))
    tail = stream.read()
    lines, at = [tail.rstrip(b"\n").rpartition(b"\n")[2]], values[0]
    if end and end.is_in(lines[0]):
        count = end.lines
    else:
        stream.seek(0)
        count = len(old := _split(stream.read()))
        if cut := _cut_text(end, old):
            lines.append(_format_line(lines[-1], [at, CUT, "", "", "", cut, VERSION]))
    added = [*lines[1:], _format_line(lines[-1], values)]
    torn = b"\n" if tail and not tail.endswith(b"\n") else b""  # by a power cut
    stream.write(torn + b"\n".join(added) + b"\n")
    stream.flush()
    os.fsync(stream.fileno())
    return LogEnd(count + len(added), _chained_hash(lines[-1], values), at)


def _newest_first(lines: list[bytes], kind: str, ship: Ship) -> Iterator[tuple[int, Entry]]:
    """The ship's entries of that kind, each with its place in `lines`."""
    word = json.dumps(kind).encode()
    for place in reversed(range(len(lines))):
        entry = _parse_entry(lines[place], lines[place - 1] if place else b"") if word in lines[place] else None
        if entry and (entry.kind, entry.ship) == (kind, ship.name[:200]):
            yield place, entry


class Log:
    """The file log.jsonl in `folder`, which several processes may add to."""

    def __init__(self, folder: Path) -> None:
        self.file = folder / "log.jsonl"

    def add(self, kind: str, ship: Ship | None, text: str, state: str = "") -> None:
        """Appends an entry with the present time. Raises `InputError` if the log cannot be written."""
        names = (ship.name[:200], ship.fingerprint) if ship else ("", "")
        values = [datetime.now(UTC).isoformat(timespec="seconds"), kind, *names, state, text[:_LONGEST_TEXT], VERSION]
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.file.with_suffix(".lock"), timeout=5), self.file.open("ab+") as stream:
                write_end(self.file.parent, _append(stream, read_end(self.file.parent), values))
        except OSError as error:
            raise InputError(self.file, Message("log.unwritten", reason=reason_of(error))) from None

    def entries(self) -> Iterator[Entry]:
        """Every entry, oldest first. A line that cannot be read is given as damaged, and a missing end as cut."""
        end = read_end(self.file.parent)  # first, or a line added meanwhile would seem to be missing
        lines, before, at = self._lines(), b"", datetime.fromtimestamp(0, UTC)
        for line in lines:
            entry = _parse_entry(line, before) or Entry(
                at, "damaged", "", "", "", line[:200].decode(errors="replace"), "", False
            )
            before, at = line, entry.at
            yield entry
        if cut := _cut_text(end, lines):
            yield Entry(at, CUT, "", "", "", cut, "", False)

    def _lines(self) -> list[bytes]:
        try:
            return _split(self.file.read_bytes()) if os.path.exists(self.file) else []
        except OSError as error:
            raise InputError(self.file, Message("input.unreadable", reason=reason_of(error))) from None

    def last(self, kind: str, ship: Ship) -> Entry | None:
        """The ship's newest entry of that kind, if it has one."""
        return next((entry for _, entry in _newest_first(self._lines(), kind, ship)), None)

    def times_from_last(self, kind: str, ship: Ship) -> list[datetime]:
        """The time of the ship's newest entry of that kind and of every line after it, in the order of writing."""
        lines, times = self._lines(), []
        start = next((place for place, _ in _newest_first(lines, kind, ship)), len(lines))
        for line in lines[start:]:
            with suppress(ValueError, OverflowError, OSError):  # only the time is read, as there may be very many
                times.append(datetime.fromisoformat(line[_TIME].decode()).astimezone(UTC))
        return times

    def note_ship_data(self, ship: Ship, tells: bool = True) -> Entry | None:
        """Adds an entry if the ship's data or seal is not as last logged, and returns the earlier entry if it changed.

        `tells` says whether the caller will tell the user. A change that was noted and never told of is returned again,
        to the next caller that does tell.
        """
        state = f"{ship.seal.state} {_digest(repr(ship.seal.words).encode())[:8]}"
        previous, is_first = None, True
        for _, entry in _newest_first(self._lines(), "ship_data", ship):
            is_first = False
            if (entry.ship_data, entry.state.removesuffix(_UNTOLD)) != (ship.fingerprint, state):
                previous = entry
            if not (tells and entry.state.endswith(_UNTOLD)):
                break
        if previous or is_first:
            text = phrase("log.data_changed", was=previous.ship_data) if previous else phrase("log.data_first")
            self.add(
                "ship_data", ship, f"{text} {say(ship.seal.words)}", state + (_UNTOLD if previous and not tells else "")
            )
        return previous
