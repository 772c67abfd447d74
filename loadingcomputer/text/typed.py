"""Numbers as people type them."""

import re
from collections.abc import Callable

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text import phrase
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import marked, plain_unit, scale_of, symbol

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)(e[-+]?[0-9]+)?")
THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
MAY_BE_THOUSANDS = ("t", "kg", "m²", "m³", "m⁴", "t·m", "kN", "kN·m")
# A lone П is left out: it looks like P and means the opposite.
PORT, STARBOARD = re.compile(r"p|ps|port|л|лб|лев(?:ый)?"), re.compile(r"s|sb|stbd|starboard|пб|пр\.?б?|п|прав(?:ый)?")
_FRAME = re.compile(r"(?:frame|fr|шп|#)\.? ?")
# A large offset is refused: on drawings "42 + 300" is in millimetres.
_FRAME_AND_OFFSET = re.compile(
    r"(?P<frame>-?[0-9]+(?:[.,][0-9]+)?) ?(?:(?P<sign>[-+]) ?(?P<offset>[0-9]?[.,][0-9]+|[0-4]) ?[mм]?)?"
)
# Digits in groups of three. A line break or a tab parts two figures, and is no such space.
_IN_THOUSANDS = re.compile(r"(?<![0-9])[1-9][0-9]{0,2}(?:[ \u00a0\u2009\u202f][0-9]{3})+(?![0-9])")
_SIDES = re.compile(f"(?P<port>{PORT.pattern})|{STARBOARD.pattern}")


def parse_number(text: str, unit: str) -> float:
    """Read a typed number, with a decimal comma or point and with or without its unit, into the model's unit.

    Raises `RefusalError` for what is no number, or where a comma could mark either thousands or decimals.
    """
    typed = text.strip().removesuffix(symbol(unit)).removesuffix(plain_unit(unit)).strip().replace("−", "-").lower()
    typed = _IN_THOUSANDS.sub(lambda found: "".join(found[0].split()), typed)
    if not _NUMBER.fullmatch(typed):
        raise RefusalError(Message("input.not_number", value=f'"{text.strip()}"'))
    comma_groups = words_for("word.decimal_mark") != ","
    if comma_groups and plain_unit(unit) in MAY_BE_THOUSANDS and THOUSANDS_OR_DECIMALS.fullmatch(typed):
        raise RefusalError(Message("input.ambiguous", whole=typed.replace(",", ""), decimal=typed.replace(",", ".")))
    return float(typed.replace(",", ".")) / scale_of(unit)


def parse_offset(text: str, unit: str = "m") -> float:
    """Read a typed distance from the centreline: "2 P", "2 S", or signed with starboard positive."""
    typed = text.strip()
    letters = re.search(r"[^\W\d]+$", typed)
    side = _SIDES.fullmatch(letters[0].lower()) if letters else None
    if not (letters and side):
        return parse_number(typed, unit)
    distance = parse_number(typed[: letters.start()], unit)
    if distance < 0:
        raise RefusalError(Message("input.sign_and_side"))
    return -distance if side["port"] else distance


def parse_position(text: str, x_of_frame: Callable[[float], float]) -> float:
    """Read a typed position along the ship: metres, or a frame with an offset in metres, as in "Fr 42 + 0.3"."""
    typed = text.strip().lower().replace("−", "-")
    if not (start := _FRAME.match(typed)):
        return parse_number(text, "m")
    if not (found := _FRAME_AND_OFFSET.fullmatch(typed, start.end())):
        raise RefusalError(Message("input.not_a_frame"))
    offset = parse_number(found["sign"] + found["offset"], "m") if found["sign"] else 0.0
    return round(x_of_frame(parse_number(found["frame"], "")) + offset, 6)


def exact(value: float | None, unit: str = "") -> str:
    """Return a figure with every digit, for a field to edit. A force loses the noise of its conversion."""
    if value is None:
        return ""
    shown = float(value) if plain_unit(unit) == unit else round(value * scale_of(unit), 3)
    return marked(repr(shown + 0.0).removesuffix(".0"))


def exact_offset(value: float) -> str:
    """Return a distance from the centreline with every digit and its side's letter, as `parse_offset` reads it."""
    return phrase(f"word.to_{Side.of(value)}", value=exact(abs(value))) if value else exact(value)
