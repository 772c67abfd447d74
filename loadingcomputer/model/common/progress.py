"""How a long calculation reports its progress and is cancelled."""

from collections.abc import Callable

# Called with the share that is done, or None where that is not known. It raises `InterruptedError` to cancel.
Progress = Callable[[float | None], None]


def unwatched(share: float | None) -> None:
    """Ignore progress: the `Progress` for work that nobody watches or cancels."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Return a `Progress` for one stage of the work, which fills the share from `start` to `end` of the whole."""
    return lambda share: progress(start + (end - start) * (share or 0.0))


def as_check(progress: Progress) -> Callable[[], bool]:
    """Adapt a `Progress` for work that polls an `interrupted` function. It cancels by raising, never by True."""

    def interrupted() -> bool:
        progress(None)
        return False

    return interrupted
