"""Writing to a place that the user chose."""

import os
from pathlib import Path

from loadingcomputer.files.disk.names import SEAL_FILE
from loadingcomputer.files.disk.whole_files import write_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message


def check_suffix(path: Path | None, suffix: str) -> None:
    """Refuses an output path, if one is given, that does not end in `suffix`."""
    if path and path.suffix.lower() != suffix:
        raise InputError(path, Message("input.bad_output"))


def check_not_sealed(path: Path) -> None:
    """Refuses a path anywhere inside a sealed ship's folder."""
    if any(os.path.exists(folder / SEAL_FILE) for folder in Path(os.path.abspath(path)).parents):
        raise InputError(path, Message("seal.into_sealed"))


def write_output(path: Path, data: bytes) -> None:
    """Writes a file that the user asked for, unless it would lie in a sealed ship's folder."""
    check_not_sealed(path)
    write_bytes(path, data)
