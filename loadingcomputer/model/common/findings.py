"""What a check finds, with the level that it is given where it is raised."""

from enum import StrEnum
from typing import Any

from loadingcomputer.model.common.messages import Message


class Severity(StrEnum):
    """The level of a finding, gravest first. docs/officer/warnings.md says which findings have which."""

    FAIL = "fail"  # a limit of the rules or of the ship's data is broken
    INCOMPLETE = "incomplete"  # the figures cannot be trusted
    CAUTION = "caution"  # a pass, but not a green one
    NOTE = "note"

    @property
    def rank(self) -> int:
        """The place in order of gravity: 0 for a fail."""
        return _RANKS[self]


_RANKS = {severity: rank for rank, severity in enumerate(Severity)}


class Finding(Message):
    """A message with a severity. `criterion` is the id of the criterion that it comes from, if any."""

    __slots__ = ("criterion", "severity")

    def __init__(self, severity: Severity, message: Message, criterion: str = "") -> None:
        super().__init__(message.key, **message.values)
        self.severity, self.criterion = severity, criterion


def failure(key: str, /, **values: Any) -> Finding:
    """Return a finding that a limit is broken."""
    return Finding(Severity.FAIL, Message(key, **values))


def incomplete(key: str, /, **values: Any) -> Finding:
    """Return a finding that the figures cannot be trusted."""
    return Finding(Severity.INCOMPLETE, Message(key, **values))


def caution(key: str, /, **values: Any) -> Finding:
    """Return a finding that the master must know of, though the condition may pass."""
    return Finding(Severity.CAUTION, Message(key, **values))


def note(key: str, /, **values: Any) -> Finding:
    """Return a finding that is only for the record."""
    return Finding(Severity.NOTE, Message(key, **values))
