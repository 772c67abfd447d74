"""Decorators that compile with Numba and cache the machine code. Nothing else in the model calls Numba."""

import hashlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Vector = tuple[float, float, float]
Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")


def _cache_folder() -> Path:
    """The folder for the machine code, named by a hash of every source file that has compiled functions."""
    # Numba notices a change only in a function's own file, so a caller could keep an outdated rule compiled into it.
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        if b"@compiled" in (source := path.read_bytes()):
            digest.update(source)
    # In an installed program Numba goes by the executable instead. Windows has two, which would undo each other's work.
    if getattr(sys, "frozen", False):
        digest.update(os.fsencode(Path(sys.executable).name.lower()))
    return user_cache_path("loadingcomputer", appauthor=False) / digest.hexdigest()[:16]


CACHE_FOLDER = _cache_folder()


def is_first_start() -> bool:
    """Whether the machine code is still to be made, which takes long enough to tell the user."""
    return not any(CACHE_FOLDER.glob("*/*.nbi"))


def compiled(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Compile on first use, and keep the machine code in the user's cache folder."""
    return _compiled(function)


def compiled_long(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Compile a long-running function so that it releases the GIL, and other threads run meanwhile.

    Short functions keep the GIL, as getting it back can take longer than the call.
    """
    return _compiled(function, nogil=True)


def compiled_inline(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Compile a function into its callers: for the few lines of an inner loop, where a call costs more than they do."""
    return _compiled(function, forceinline=True)


def compiled_sum(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Compile a step of a long sum inline, and let its terms be added in any order, and so several at once."""
    return _compiled(function, forceinline=True, fastmath={"reassoc"})


def _compiled(function: Callable[Parameters, Returned], **changes: object) -> Callable[Parameters, Returned]:
    options = {"error_model": "numpy", "fastmath": {"contract"}, **changes}  # fused multiply-add, nothing looser
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(CACHE_FOLDER)
    try:
        dispatcher = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # nowhere to write: compile at every start
        dispatcher = numba.njit(**options)(function)
    finally:
        numba.config.CACHE_DIR = previous
    return cast(Callable[Parameters, Returned], dispatcher)
