"""Puts the model's messages and figures into words, in the reader's language and units.

It may import `model` alone.
"""

from collections.abc import Callable
from enum import Enum
from string import Formatter
from typing import Any

from loadingcomputer.model.common.figures import FORCE, FORCE_MOMENT, Joined, Measure, Rounding, Text
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.verdict import NOT_MET
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import MISSING, as_entered, marked, number, permissible, rounded, symbol

_VARIANTS = ("unloaded", "other_side")  # endings that any criterion's id may have


def _across(y: float) -> str:
    text = number(abs(y), 2)
    return words_for("word.to_port" if y < 0 else "word.to_starboard").format(value=text) if round(y, 2) else text


_SPECIAL: dict[str, Callable[[Any], str]] = {
    "angle": lambda angle: words_for("word.not_reached") if angle is None else number(angle, 2, "°"),
    "force": lambda force: as_entered(force, FORCE),
    "whole_force": lambda force: number(force, 0, FORCE),
    "force_limit": lambda limit: permissible(limit, 1, FORCE),
    "force_moment": lambda moment: worded(Measure(moment, 0, FORCE_MOMENT, Rounding.UP)),
    "mark": lambda name: words_for(f"mark.{name}", name),
    "across": _across,
    "method": lambda key: words_for(f"method.{key}"),
    "waters": lambda key: words_for(f"waters.{key}"),
    "criterion": lambda criterion_id: title_of(criterion_id),
    "unit": symbol,
    "limit": lambda criterion_id: limit_of(criterion_id),
    "capitalised": lambda text: worded(text).capitalize(),
    "sentence": lambda message: sentence(message),
    "brief": lambda finding: brief(finding),
}


class _Wording(Formatter):
    """Fills in a catalogue's text, with the reader's number format and the format names in `_SPECIAL`."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec in _SPECIAL:
            return _SPECIAL[format_spec](value)
        if isinstance(value, Message | Measure | Joined | Enum):
            return worded(value)
        if isinstance(value, tuple):
            return words_for("word.list_mark").join(say(each) if isinstance(each, Message) else each for each in value)
        if format_spec.endswith("f"):
            return marked(format(value, format_spec.replace(".", "z."))).replace("-", "−")
        return marked(format(value, format_spec)) if isinstance(value, float) else format(value, format_spec)


def say(message: Message) -> str:
    """Return a message in the reader's language and units."""
    return _Wording().vformat(words_for(message.key), (), message.values)


def worded(text: Text) -> str:
    """Anything that the model gives to be shown, in the reader's language and units."""
    match text:
        case Message():
            return say(text)
        case Enum():
            return word(text)
        case Joined():
            return text.separator.join(map(worded, text.parts))
        case Measure(value=float() | int() as value, rounding=Rounding.AS_ENTERED):
            return as_entered(value, text.unit)
        case Measure():
            return (sided if text.sided else number)(rounded(text), text.decimals, text.unit)
    return text


def sided(value: float | None, decimals: int, unit: str = "") -> str:
    """A heel or a transverse distance, with P or S in place of a sign."""
    if value is None:
        return MISSING
    text = number(abs(value), decimals, unit)
    return phrase("word.to_starboard" if value > 0 else "word.to_port", value=text) if round(value, decimals) else text


def sentence(message: Message) -> str:
    """Return a message as a sentence, with one full stop.

    That is needed as what a criterion lacks is worded to follow a colon, and has no full stop of its own.
    """
    return f"{say(message).removesuffix('.')}."


def brief(finding: Message) -> str:
    """Return a finding in the short form that the banner shows."""
    if finding.key == NOT_MET:
        return title_of(finding.values["id"])
    short = words_for(f"banner.{finding.key}", words_for(finding.key))
    return _Wording().vformat(short, (), finding.values).removesuffix(".")


def phrase(key: str, /, **values: Any) -> str:
    """Return the catalogue's text for `key`, filled in with `values`."""
    return say(Message(key, **values))


def tr(english: str, /, *values: Any) -> str:
    """Translate a label of the window or of a printout. Its English is its key in the other languages' catalogues."""
    return _Wording().vformat(words_for(f"label.{english}", english), values, {})


def word(member: Enum) -> str:
    """Return the reader's word for an enum member. Its key is the enum's class name and the member's value."""
    return words_for(f"{type(member).__name__}.{member.value}")


def title_of(criterion_id: str) -> str:
    """Return a criterion's full title."""
    for variant in _VARIANTS:
        if criterion_id.endswith(f"_{variant}"):
            return phrase(f"variant.{variant}", title=title_of(criterion_id.removesuffix(f"_{variant}")))
    return words_for(f"criterion.{criterion_id}")


def limit_of(criterion_id: str) -> str:
    """A criterion's short name, to follow "limited by"."""
    for variant in _VARIANTS:
        criterion_id = criterion_id.removesuffix(f"_{variant}")
    return words_for(f"limit.{criterion_id}", words_for("limit.general"))


def in_case(what: str, alternative: Alternative) -> str:
    """A criterion's or a limit's name, with the alternative that governs it."""
    return phrase("report.in_case", what=what, name=alternative) if alternative else what


def clause_of(clause: str) -> str:
    """Return a clause with its rule book's name in the reader's language. Its number follows the last space."""
    book, _, place = clause.rpartition(" ")
    return f"{words_for(f'book.{book}')} {place}" if clause else ""
