"""Reading and writing whole files."""

import codecs
import errno
import os
from contextlib import suppress
from pathlib import Path

from loadingcomputer.files.disk.held_files import IS_WINDOWS, is_held, retry_while_locked
from loadingcomputer.files.disk.portable_names import is_portable
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import Message
from loadingcomputer.text import phrase
from loadingcomputer.text.language import words_for

MOST_BYTES = 100 << 20
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def too_large(file: Path | str) -> InputError:
    return InputError(file, Message("input.too_large", megabytes=MOST_BYTES >> 20))


def read_bytes(path: Path) -> bytes:
    """A file's bytes. Raises `InputError` if it is missing, unreadable or over `MOST_BYTES`."""
    try:
        if path.is_dir():
            raise InputError(path, Message("input.is_folder"))
        if path.stat().st_size > MOST_BYTES:
            raise too_large(path)
        with retry_while_locked(lambda: path.open("rb")) as stream:
            data = stream.read(MOST_BYTES + 1)
        if len(data) > MOST_BYTES:  # a device has no size
            raise too_large(path)
        return data
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(path, Message("input.no_file")) from None
    except OSError as error:
        # Python gives one error for a file that Windows forbids and for one that another program has locked.
        key = "input.locked_or_forbidden" if IS_WINDOWS and isinstance(error, PermissionError) else "input.unreadable"
        raise InputError(path, Message(key, reason=reason_of(error))) from None


def encoding_of(data: bytes) -> str:
    """The encoding that the byte-order mark names, else UTF-8. A code page is never guessed."""
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8-sig")


def read_text(path: Path) -> str:
    """A file's text, with its line endings made LF. Raises `InputError` if it is not text."""
    data = read_bytes(path)
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(path, Message("input.not_text"), Message("input.line", line=line)) from None
    if "\0" in text:
        raise InputError(path, Message("input.not_text"))
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode(errors="replace"))


def write_bytes(path: Path, data: bytes) -> None:
    """Writes a file through a temporary one, so that the old file stays whole until the new one is on the disk."""
    if os.path.isdir(path):  # Windows would only say that access is denied
        raise InputError(path, Message("input.unwritable", reason=Message("errno.EISDIR")))
    check_name(path)
    draft = path.parent / f".{path.name[:64]}.{os.getpid()}.tmp"
    try:
        with draft.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        retry_while_locked(lambda: draft.replace(path))
    except OSError as error:
        with suppress(OSError):
            retry_while_locked(draft.unlink)
        raise InputError(path, Message("input.unwritable", reason=reason_of(error))) from None


def check_name(path: Path) -> None:
    """On Windows, refuses a name that a file cannot have.

    Call it before a file is made: Windows would write "a:b" into a hidden part of "a", and "NUL.pdf" to nowhere.
    """
    if IS_WINDOWS and not is_portable(path.name):
        raise InputError(path, Message("input.windows_name"))


def reason_of(error: OSError) -> str:
    """Why a file operation failed, in words: in the user's language for the usual errors, else in the system's."""
    if is_held(error):
        return phrase("errno.held")
    return words_for(f"errno.{errno.errorcode.get(error.errno or 0)}", error.strerror or str(error))
