"""Keeps a footnote's raised digit apart from the figure before it: as plain text, 12¹ would read as 121."""

from collections.abc import Iterable

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def with_superscripts(runs: Iterable[tuple[str, bool]]) -> str | None:
    """A cell's text from its runs, each with whether it is raised. None if no raised digit follows a figure."""
    text, is_changed = "", False
    for run, is_raised in runs:
        follows = is_raised and run[:1].isdecimal() and text.rstrip(".,")[-1:].isdecimal()
        text, is_changed = text + (run.translate(_RAISED) if follows else run), is_changed or follows
    return text if is_changed else None
