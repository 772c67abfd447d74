"""Writing over a file of a ship's folder, with the previous one kept."""

import os
from datetime import UTC, datetime
from pathlib import Path

from loadingcomputer.files.disk.held_files import retry_while_locked
from loadingcomputer.files.disk.numbering import next_number
from loadingcomputer.files.disk.output import check_not_sealed
from loadingcomputer.files.disk.whole_files import read_bytes, read_text, reason_of, write_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message

BACKUPS = "backups"


class OpenedFile:
    """A file in `folder` as it was when an edit began. `text` is empty if there was none."""

    def __init__(self, folder: Path, name: str) -> None:
        self._folder, self.path = folder, folder / name
        self._data = self._on_disk()
        self.text = "" if self._data is None else read_text(self.path)

    def _on_disk(self) -> bytes | None:
        return read_bytes(self.path) if os.path.lexists(self.path) else None

    def check_unchanged(self) -> None:
        """Refuses to go on if something else has changed the file since the edit began."""
        if self._on_disk() != self._data:
            raise InputError(self.path, Message("edit.changed_meanwhile"))

    def back_up(self) -> Path | None:
        """Copies the file, byte for byte, into `backups/` under the next number and the time.

        Returns the copy's path, or None if there is no file to copy.
        """
        check_not_sealed(self.path)
        self.check_unchanged()
        if self._data is None:
            return None
        folder, now = self._folder / BACKUPS, f"{datetime.now(UTC):%Y%m%d-%H%M%S}"
        backup = folder / f"{next_number(folder):03}-{self.path.stem}-{now}{self.path.suffix}"
        _write(backup, self._data)
        return backup

    def replace(self, text: str | None) -> None:
        """Backs the file up and writes `text` in its place, or with None removes it."""
        self.back_up()
        if text is None:
            try:
                retry_while_locked(lambda: self.path.unlink(missing_ok=True))
            except OSError as error:
                raise _unwritable(self.path, error) from None
        else:
            _write(self.path, text.encode(errors="replace"))
        self.note_written()

    def note_written(self) -> None:
        """Records what is on the disk now as this edit's own, so that it is not taken for a change made meanwhile."""
        self._data = self._on_disk()


def _write(path: Path, data: bytes) -> None:
    try:
        path.parent.mkdir(exist_ok=True)
    except OSError as error:
        raise _unwritable(path.parent, error) from None
    write_bytes(path, data)


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(path, Message("input.unwritable", reason=reason_of(error)))
