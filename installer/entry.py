"""What the self-contained build starts."""

import ctypes
import io
import os
import sys

from loadingcomputer.cli import main

_MOST_KEPT = 2000
_ERROR_ICON = 0x10


class _StderrTail(io.StringIO):
    """A stand-in for stderr that keeps only the end of what is written, as the window may be open for months."""

    text = ""

    def write(self, text: str) -> int:
        self.text = (self.text + text)[-_MOST_KEPT:]
        return len(text)


if sys.platform == "win32" and sys.stdout is None:
    # With no console, a program that cannot start would just not appear.
    sys.stdout = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
    sys.stderr = errors = _StderrTail()
    if (status := main()) and errors.text.strip():
        ctypes.windll.user32.MessageBoxW(None, errors.text.strip(), "loadingcomputer", _ERROR_ICON)
    sys.exit(status)
sys.exit(main())
