"""What the model has to say, as keys and values. `loadingcomputer.text` puts them into words."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any


class Message:
    """Something to say, not yet in words: the `key` of a text in the catalogue, and the `values` that fill it in."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key, self.values = key, values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        # Not every value can be hashed, and a long list gives thousands of messages that differ only in a name.
        return hash((self.key, frozenset(value for value in self.values.values() if isinstance(value, str))))

    def __repr__(self) -> str:
        return f"Message({self.key!r}, {self.values!r})"


# The name of one way of taking what is unknown, such as the side of a tow. It is empty for the condition as entered.
Alternative = tuple[Message, ...]


class RefusalError(ValueError):
    """Raised for input that cannot be used. `cause` says why, and `place` is the key at fault."""

    def __init__(self, cause: Message, place: str = "") -> None:
        super().__init__(cause, place)
        self.cause, self.place = cause, place


def unknown(key: str, name: str, known: Iterable[str]) -> Message:
    """Return the message `key`, which says that `name` is unknown, with the nearest known name as a hint."""
    by_folded = {word.casefold(): word for word in known}
    nearest = get_close_matches(name.casefold().strip(), by_folded, n=1, cutoff=0.5)
    if nearest:
        return Message(key, name=name, hint=Message("input.nearest", name=by_folded[nearest[0]]))
    hint = Message("input.known", names=tuple(by_folded.values())) if by_folded else Message("input.none_known")
    return Message(key, name=name, hint=hint)
