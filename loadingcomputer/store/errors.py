"""What goes wrong with the database, as messages that name its file."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy.exc import DBAPIError

from loadingcomputer.files.disk.whole_files import reason_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message

_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: "store.full",
    sqlite3.SQLITE_READONLY: "store.read_only",
    sqlite3.SQLITE_CANTOPEN: "store.read_only",
    sqlite3.SQLITE_PERM: "store.read_only",
    sqlite3.SQLITE_BUSY: "store.busy",
    sqlite3.SQLITE_CORRUPT: "store.damaged",
    sqlite3.SQLITE_NOTADB: "store.damaged",
}
_BY_ERRNO = {errno.ENOSPC: "store.full", errno.EACCES: "store.read_only", errno.EROFS: "store.read_only"}
_HELD_OPEN = (32, 33)  # Windows' sharing and lock violations, which Python gives as EACCES


class StoreError(InputError):
    """A failure of the database in `file`. `key` is the key of its message, by which callers tell the kinds apart."""

    def __init__(self, file: Path, key: str, **values: object) -> None:
        super().__init__(file, Message(key, **values))
        self.key = key


@contextmanager
def explained(file: Path) -> Iterator[None]:
    """Turns an error of SQLite or of the system, raised in the block, into a `StoreError` that names `file`."""
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        key = _BY_SQLITE_CODE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF, "store.failed")
        raise StoreError(file, key, reason=str(cause)) from None
    except OSError as error:
        is_held_open = getattr(error, "winerror", None) in _HELD_OPEN
        key = "store.busy" if is_held_open else _BY_ERRNO.get(error.errno or 0, "store.failed")
        raise StoreError(file, key, reason=reason_of(error)) from None
