"""Files that another program has open. Windows will not rename, replace or delete them meanwhile."""

import os
import sys
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
IS_WINDOWS = sys.platform == "win32"
# A virus scanner or the search index opens each new file for a moment. A viewer keeps it, and is not waited for.
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)
_ACCESS_DENIED, _SHARING_VIOLATION, _LOCK_VIOLATION = 5, 32, 33


def retry_while_locked(action: Callable[[], T]) -> T:
    """Calls `action`, and on Windows tries again for two seconds while it raises `PermissionError`."""
    for pause in _PAUSES if IS_WINDOWS else ():
        try:
            return action()
        except PermissionError:
            time.sleep(pause)
    return action()


def is_held(error: OSError) -> bool:
    """Whether Windows refused because a file is open elsewhere."""
    code, target = getattr(error, "winerror", None), error.filename2
    if code == _ACCESS_DENIED:  # what it says of renaming over an open file, but also over a read-only one
        return bool(target) and os.path.isfile(target) and os.access(target, os.W_OK)
    return code in (_SHARING_VIOLATION, _LOCK_VIOLATION)
