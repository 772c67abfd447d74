"""The standard streams. Text stays readable where they lack its symbols: above all, a minus stays a minus."""

import codecs
import errno
import io
import os
import stat
import sys
import unicodedata
from contextlib import suppress

_HANDLER = "loadingcomputer.spelt"
_SPELT = {
    "−": "-", "–": "-", "≥": ">=", "≤": "<=", "×": "x", "·": ".", "√": "sqrt", "°": " deg",
    "α": "alpha", "β": "beta", "φ": "phi", "Δ": "Displ", "✔": "+", "✘": "X", "⚠": "!",
}  # fmt: skip


def _spell(error: UnicodeError) -> tuple[str, int]:
    """Spell a character that the stream cannot encode in ASCII. It is a codec error handler."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    letter = error.object[error.start]
    plain = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _SPELT.get(letter) or plain or "?", error.start + 1


def spell_out_missing_symbols() -> None:
    """Make stdout and stderr spell out the symbols that their encoding lacks, such as "alpha" for α."""
    codecs.register_error(_HANDLER, _spell)
    # Into a file or a pipe, Windows writes its own code page, in which Russian may be all question marks.
    encoding = "utf-8" if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING") else None
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors=_HANDLER)


def can_ask() -> bool:
    """Whether somebody may be there to type an answer."""
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    if sys.platform == "win32":  # where NUL passes for a terminal too
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def is_closed_pipe(error: Exception) -> bool:
    """Whether an error means that the output's reader, such as `more`, has gone.

    Windows reports that as an invalid argument.
    """
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename:
        with suppress(OSError):
            return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)
