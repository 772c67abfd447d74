"""IGES and STEP files. Open CASCADE reads them in its own process, where it may print, crash or hang."""

import hashlib
import json
import re
import subprocess
import sys
import time
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress
from loadingcomputer.model.numerics.compiled import Array

CAD_SUFFIXES = (".igs", ".iges", ".stp", ".step")
SECONDS, SECONDS_A_MEGABYTE = 90.0, 15.0
_WORKER = Path(__file__).with_name("cascade.py")


class Tessellation(NamedTuple):
    """The triangles of a CAD file, in the file's own unit, which is `unit` metres, or None if it names none.

    They lie within `deflection` of its `surfaces`, which were sewn across gaps of up to `gap`.
    """

    triangles: Array
    unit: float | None
    surfaces: int
    deflection: float
    gap: float
    notes: tuple[Message, ...]


_last: dict[bytes, Tessellation] = {}  # the window reads a file again after every answer


def read_cad(data: bytes, most_triangles: int, progress: Progress) -> Tessellation:
    """Every surface of an IGES or STEP file, as triangles. If one cannot be read, the file is refused."""
    kind, digest = _format_of(data), hashlib.sha256(data).digest()
    if not find_spec("OCP"):
        raise RefusalError(Message("cad.not_bundled" if getattr(sys, "frozen", False) else "cad.not_installed"))
    if (found := _last.get(digest)) is None:
        found = _tessellated(data, kind, most_triangles, progress)
        _last.clear()
        _last[digest] = found
    return found


def _format_of(data: bytes) -> str:
    """The format, "step" or "iges", by what the file holds, whatever its name.

    A file that is cut short is refused, as Open CASCADE would take what there is of it.
    """
    tail = data.rstrip(b"\0\x1a \r\n\t")[-2000:]
    if b"ISO-10303-21" in data[:2000]:
        kind, is_whole = "step", b"END-ISO-10303-21" in tail
    elif re.search(rb"(?m)^.{72}[SG][ 0]{6}1", data[:2000].replace(b"\r", b"\n")):
        kind, is_whole = "iges", bool(re.search(rb"S[ \d]{7}G[ \d]{7}D[ \d]{7}P[ \d]{7}.{40}T", tail))
    else:
        raise RefusalError(Message("cad.not_cad"))
    if not is_whole:
        raise RefusalError(Message("mesh_file.cut_short"))
    return kind


def _tessellated(data: bytes, kind: str, most_triangles: int, progress: Progress) -> Tessellation:
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / f"in.{kind}").write_bytes(data)
            _run(
                [f"in.{kind}", str(most_triangles)], folder, SECONDS + SECONDS_A_MEGABYTE * len(data) / 2**20, progress
            )
            if not (folder / "out.json").exists():
                raise RefusalError(Message("cad.gave_up"))
            found = json.loads((folder / "out.json").read_text("utf-8"))
            if "refusal" in found:
                raise RefusalError(Message(found["refusal"][0], **found["refusal"][1]))
            found["notes"] = tuple(Message(key, **values) for key, values in found["notes"])
            return Tessellation(np.load(folder / "out.npy"), **found)
    except InterruptedError:
        raise
    except OSError as error:
        raise RefusalError(Message("cad.not_started", reason=str(error))) from None


def _run(words: list[str], folder: Path, seconds: float, progress: Progress) -> None:
    """Runs `cascade.py` in `folder` with the arguments `words`, and kills it after `seconds`."""
    nowhere, end = subprocess.DEVNULL, time.monotonic() + seconds
    command = [sys.executable, "-P", str(_WORKER), *words, str(seconds)]
    with subprocess.Popen(command, cwd=folder, stdin=nowhere, stdout=nowhere, stderr=nowhere) as worker:
        try:
            while worker.poll() is None:
                if time.monotonic() > end:
                    raise RefusalError(Message("cad.too_slow", seconds=seconds))
                progress(None)
                time.sleep(0.1)
        finally:
            worker.kill()
