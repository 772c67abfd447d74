"""The folder of traces: their order, and the limit that the user sets on their size."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import tomli_w
from pydantic import Field

from loadingcomputer.files.disk.whole_files import write_text
from loadingcomputer.files.toml.toml_file import FORMAT, as_record, read_toml
from loadingcomputer.model.common.fields import Editable, Flag, Number

MEGABYTE = 1_000_000
_NUMBERED = re.compile(r"(\d{6,})_")
_TRACE = re.compile(r"(?:\d{6,}_)?\d{4}-\d\d-\d\d_\d{6}\.\d{3}(?:_simulation)?\.jsonl")


class TraceLimit(Editable):
    """The user's limit on the total size of the traces. With no `megabytes` there is none.

    At the limit recording stops, unless the user chose `delete_oldest`.
    """

    megabytes: Annotated[Number, Field(ge=1, le=1e9)] | None = None
    delete_oldest: Flag = False


class TraceFolder:
    """The `jobs` folder of traces in the data folder, with the file that holds the limit on its size."""

    def __init__(self, data_folder: Path) -> None:
        self.path, self._limit_file = data_folder / "jobs", data_folder / "recording.toml"

    def read_limit(self) -> TraceLimit:
        """Return the limit that the user has set, which is none without its file. Raises `InputError`."""
        file = self._limit_file
        return as_record(TraceLimit, read_toml(file), file) if os.path.exists(file) else TraceLimit()

    def write_limit(self, limit: TraceLimit) -> None:
        write_text(self._limit_file, tomli_w.dumps({"format": FORMAT, **limit.model_dump(exclude_none=True)}))

    def traces(self) -> list[Path]:
        """Return the trace files, oldest first by their numbers and not by the clock.

        Those of release 0.1.0 have no number, and come first.
        """
        own = (each for each in self.path.glob("*.jsonl") if _TRACE.fullmatch(each.name))
        return sorted(own, key=lambda each: (_number_of(each), each.name))

    def size(self) -> int:
        """Return the total size of the traces, in bytes."""
        size = 0
        for trace in self.traces():
            with suppress(FileNotFoundError):
                size += trace.stat().st_size
        return size

    def new_name(self, time: str, simulated: bool) -> str:
        """Return the file name for a new trace, numbered after all the others."""
        number = max(map(_number_of, self.traces()), default=0) + 1
        return f"{number:06}_{time}{'_simulation' * simulated}.jsonl"


def _number_of(trace: Path) -> int:
    return int(found[1]) if (found := _NUMBERED.match(trace.name)) else 0
