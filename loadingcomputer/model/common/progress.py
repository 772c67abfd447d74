"""How long work says how far it is, and learns that it is no longer wanted."""

from collections.abc import Callable

# Called with the share that is done, or None where that is not known. It raises `InterruptedError` to cancel.
Progress = Callable[[float | None], None]


def unwatched(share: float | None) -> None:
    """For work that nobody is waiting to cancel."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + (end - start) * (share or 0.0))


def as_check(progress: Progress) -> Callable[[], bool]:
    """For work that asks whether it is interrupted."""

    def interrupted() -> bool:
        progress(None)
        return False

    return interrupted
