"""Writing to a place that the user chose."""

import os
from pathlib import Path

from loadingcomputer.files.disk.names import SEAL_FILE
from loadingcomputer.files.disk.whole_files import write_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message


def check_suffix(path: Path | None, suffix: str) -> None:
    if path and path.suffix.lower() != suffix:
        raise InputError(path, Message("input.bad_output"))


def check_not_sealed(path: Path) -> None:
    if any(os.path.exists(folder / SEAL_FILE) for folder in Path(os.path.abspath(path)).parents):
        raise InputError(path, Message("seal.into_sealed"))


def write_output(path: Path, data: bytes) -> None:
    check_not_sealed(path)
    write_bytes(path, data)
