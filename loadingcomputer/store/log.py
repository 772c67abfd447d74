"""The log: a line for each event, only ever added to. Each has a hash of itself and the one before, so edits show.

It is a file of its own, so that going back to a backup of the database does not wind it back.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from loadingcomputer.files.disk import reason_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Ship
from loadingcomputer.text import phrase, say
from loadingcomputer.version import VERSION

_LONGEST_TEXT, _TAIL = 2000, 1 << 16
_UNTOLD = " untold"


class Entry(NamedTuple):
    """`state` is for the program to compare; `text`, for people. One that is not `in_order` follows an edit."""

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


def _link(before: bytes, values: list[str]) -> str:
    """The line before ends in its own hash."""
    return _digest(before[-34:] + json.dumps(values).encode())


def _entry(line: bytes, before: bytes) -> Entry | None:
    with suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
        data = json.loads(line)
        at, texts = datetime.fromisoformat(data["at"]).astimezone(UTC), [str(data[key]) for key in Entry._fields[1:-1]]
        return Entry._make((at, *texts, data["hash"] == _link(before, [data["at"], *texts])))
    return None


class Log:
    def __init__(self, folder: Path) -> None:
        self.file = folder / "log.jsonl"

    def add(self, kind: str, ship: Ship | None, text: str, state: str = "") -> None:
        names = (ship.name[:200], ship.fingerprint) if ship else ("", "")
        values = [datetime.now(UTC).isoformat(timespec="seconds"), kind, *names, state, text[:_LONGEST_TEXT], VERSION]
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.file.with_suffix(".lock"), timeout=5), self.file.open("ab+") as stream:
                stream.seek(max(stream.seek(0, os.SEEK_END) - _TAIL, 0))
                tail = stream.read()
                entry = dict(zip(Entry._fields, values, strict=False)) | {
                    "hash": _link(tail.rstrip(b"\n").rpartition(b"\n")[2], values)
                }
                torn = b"\n" if tail and not tail.endswith(b"\n") else b""  # by a power cut
                stream.write(torn + json.dumps(entry, ensure_ascii=False).encode(errors="backslashreplace") + b"\n")
                stream.flush()
                os.fsync(stream.fileno())
        except OSError as error:
            raise InputError(self.file, Message("log.unwritten", reason=reason_of(error))) from None

    def entries(self) -> Iterator[Entry]:
        """Oldest first. A line that cannot be read is given as damaged."""
        before, at = b"", datetime.fromtimestamp(0, UTC)
        for line in self._lines():
            entry = _entry(line, before) or Entry(
                at, "damaged", "", "", "", line[:200].decode(errors="replace"), "", False
            )
            before, at = line, entry.at
            yield entry

    def _lines(self) -> list[bytes]:
        try:
            return list(filter(None, self.file.read_bytes().split(b"\n"))) if os.path.exists(self.file) else []
        except OSError as error:
            raise InputError(self.file, Message("input.unreadable", reason=reason_of(error))) from None

    def _newest_first(self, kind: str, ship: Ship) -> Iterator[Entry]:
        lines, word = [b"", *self._lines()], json.dumps(kind).encode()
        for place in range(len(lines) - 1, 0, -1):
            entry = _entry(lines[place], lines[place - 1]) if word in lines[place] else None
            if entry and (entry.kind, entry.ship) == (kind, ship.name[:200]):
                yield entry

    def last(self, kind: str, ship: Ship) -> Entry | None:
        return next(self._newest_first(kind, ship), None)

    def note_ship_data(self, ship: Ship, tells: bool = True) -> Entry | None:
        """Adds a line if her data or her seal is not as last seen. Returns how it was, if it has changed.

        A change that a caller notes and never `tells` of is returned again, to the next one that does.
        """
        state = f"{ship.seal.state} {_digest(repr(ship.seal.words).encode())[:8]}"
        was, is_first = None, True
        for entry in self._newest_first("ship_data", ship):
            is_first = False
            if (entry.ship_data, entry.state.removesuffix(_UNTOLD)) != (ship.fingerprint, state):
                was = entry
            if not (tells and entry.state.endswith(_UNTOLD)):
                break
        if was or is_first:
            text = phrase("log.data_changed", was=was.ship_data) if was else phrase("log.data_first")
            self.add(
                "ship_data", ship, f"{text} {say(ship.seal.words)}", state + (_UNTOLD if was and not tells else "")
            )
        return was
