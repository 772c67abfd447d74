"""A note beside the log of how it ended at the last write. A log that lacks that line has been cut.

The note is written after the line is on the disk. A power cut can thus leave it behind the log, but never ahead.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from loadingcomputer.files.disk.whole_files import write_text
from loadingcomputer.files.errors import InputError

_FILE = "log-end.json"


class LogEnd(NamedTuple):
    """How many lines the log had, and the hash and the time of the last."""

    lines: int
    hash: str
    at: str

    def is_in(self, data: bytes) -> bool:
        """Whether `data`, a line of the log, carries the hash that was noted."""
        return f'"hash": "{self.hash}"'.encode(errors="replace") in data


def read_end(folder: Path) -> LogEnd | None:
    """The noted end of the log in `folder`.

    None if there is no note, as with a log of release 0.1.0, or if it cannot be read.
    """
    with suppress(OSError, ValueError, TypeError, KeyError, OverflowError, RecursionError):
        data = json.loads((folder / _FILE).read_bytes())
        return LogEnd(int(data["lines"]), str(data["hash"]), str(data["at"]))
    return None


def write_end(folder: Path, end: LogEnd) -> None:
    """Notes how the log now ends. A failure to write the note is ignored."""
    with suppress(InputError):  # the line itself is kept, and a caller that heard of a failure would add it again
        write_text(folder / _FILE, json.dumps(end._asdict()))
