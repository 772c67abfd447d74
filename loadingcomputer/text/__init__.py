"""Puts the model's messages and figures into words."""

from collections.abc import Callable
from enum import Enum
from string import Formatter
from typing import Any

from loadingcomputer.model.messages import Message
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import FORCE, FORCE_MOMENT, as_entered, marked, number, permissible


def _across(y: float) -> str:
    text = number(abs(y), 2)
    return words_for("word.to_port" if y < 0 else "word.to_starboard").format(value=text) if round(y, 2) else text


_SPECIAL: dict[str, Callable[[Any], str]] = {
    "angle": lambda angle: words_for("word.not_reached") if angle is None else number(angle, 2, "°"),
    "force": lambda force: as_entered(force, FORCE),
    "whole_force": lambda force: number(force, 0, FORCE),
    "force_limit": lambda limit: permissible(limit, 1, FORCE),
    "force_moment": lambda moment: number(moment, 0, FORCE_MOMENT),
    "mark": lambda name: words_for(f"mark.{name}", name),
    "across": _across,
    "method": lambda key: words_for(f"method.{key}"),
    "waters": lambda key: words_for(f"waters.{key}"),
}


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec in _SPECIAL:
            return _SPECIAL[format_spec](value)
        if isinstance(value, Message):
            return say(value)
        if isinstance(value, Enum):
            return word(value)
        if isinstance(value, tuple):
            return words_for("word.list_mark").join(say(each) if isinstance(each, Message) else each for each in value)
        if format_spec.endswith("f"):
            return marked(format(value, format_spec.replace(".", "z."))).replace("-", "−")
        return marked(format(value, format_spec)) if isinstance(value, float) else format(value, format_spec)


def say(message: Message) -> str:
    return _Wording().vformat(words_for(message.key), (), message.values)


def phrase(key: str, /, **values: Any) -> str:
    return say(Message(key, **values))


def tr(english: str, /, *values: Any) -> str:
    """A label of the window or of a printout. Its English is its key in the other languages' catalogues."""
    return _Wording().vformat(words_for(f"label.{english}", english), values, {})


def word(member: Enum) -> str:
    return words_for(f"{type(member).__name__}.{member.value}")


def title_of(criterion_id: str) -> str:
    return words_for(f"criterion.{criterion_id}")


def limit_of(criterion_id: str) -> str:
    """A criterion's short name, to follow "limited by"."""
    return words_for(f"limit.{criterion_id}", words_for("limit.general"))


def clause_of(clause: str) -> str:
    """A clause is its book and, after the last space, its number."""
    book, _, place = clause.rpartition(" ")
    return f"{words_for(f'book.{book}')} {place}" if clause else ""
