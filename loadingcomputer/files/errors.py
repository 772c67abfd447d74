"""The one error that bad input raises."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text import phrase

_MOST_LINES, _MOST_ALIKE = 100, 5


class InputError(ValueError):
    """Input that cannot be used. Its text names the file, the place and the cause."""

    def __init__(self, file: Path | str, cause: Message, place: Message | str = "") -> None:
        super().__init__(file, cause, place)
        self._file, self._cause, self._place = file, cause, place
        self._parts: tuple[InputError, ...] = ()
        self._text = phrase("input.located" if place else "input.whole_file", file=str(file), place=place, cause=cause)

    def __str__(self) -> str:
        return self._text

    @property
    def parts(self) -> tuple["InputError", ...]:
        """The single faults that this error gathers, or else just itself."""
        return self._parts or (self,)

    @property
    def cause(self) -> Message:
        return self._cause

    @staticmethod
    def of_all(faults: Sequence["InputError"]) -> "InputError":
        """One error that gathers all the faults, with a line for each."""
        errors = tuple(part for fault in faults for part in fault.parts)
        whole = InputError(*errors[0].args)
        whole._parts = errors
        shown = errors if len(errors) <= _MOST_LINES else _few_of_each_kind(errors)[:_MOST_LINES]
        more = [phrase("input.more_faults", count=len(errors) - len(shown))] if len(shown) < len(errors) else []
        whole._text = "\n".join([*map(str, shown), *more])
        return whole

    def moved(self, old: str, new: str) -> "InputError":
        """This error, with the path `old` changed to `new` in its text, for a fault found in a copy of a folder."""
        self._text = self._text.replace(old, new)
        return self

    def as_finding(self, severity: Severity) -> Finding:
        return Finding(
            severity,
            Message(
                "warning.in_file" if self._place else "warning.in_whole_file",
                file=Path(self._file).name,
                place=self._place,
                cause=self._cause,
            ),
        )


def _few_of_each_kind(errors: Sequence[InputError]) -> tuple[InputError, ...]:
    """The first few errors of each file and cause.

    One wrong origin puts a fault in every row, which must not crowd out the other faults.
    """
    counts, shown = Counter[tuple[str, str]](), []
    for error in errors:
        counts[kind := (str(error.args[0]), error.cause.key)] += 1
        if counts[kind] <= _MOST_ALIKE:
            shown.append(error)
    return tuple(shown)


@contextmanager
def blamed_on(file: Path | str) -> Iterator[None]:
    """Turns the model's refusals, which know no file, into errors that name one."""
    try:
        yield
    except RefusalError as refusal:
        raise InputError(file, refusal.cause, refusal.place) from None
