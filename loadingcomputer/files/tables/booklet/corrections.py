"""The columns of a sounding table that are for another trim, or for a list."""

import re
from typing import Literal, NamedTuple

from loadingcomputer.files.tables.structure.conventions import SIGN_HINTS
from loadingcomputer.files.tables.structure.headings import TRIM_IN_WORDS, Heading, heading_of, unit_spelt
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message, RefusalError

_NUMBER = r"[-+−]?\d+(?:[.,]\d+)?"
_SIDE = r"(?:p|s|ps|sb|port|stbd|starboard|лб|пб|пр\.?б)(?![^\W\d])"
_TRIM, _HEEL = re.compile(r"\btr(?:im)?\b|дифф"), re.compile(r"\b(?:heel|list)|\bкрен")
_ANY_UNIT = re.compile(
    r"(?<![^\W\d])(?:[cm]?m|[см]?м)(?:\^?[3³])?(?![\w/])|\b(?:cbm|litres?|liters?|ft3?|bbls?|t|tonnes?)\b|%"
)
_DEGREES = re.compile(r"[°º˚]|(?<![^\W\d])(?:deg|град)")
_CORRECTED, _CORRECTION = re.compile(r"corrected|исправленн"), re.compile(r"\bcorr|поправ")
# A trim or a heel with its unit and direction, such as "0.5 m aft" or "2° p".
_AMOUNTS = {
    "trim": re.compile(
        rf"(?<![\w^.])(?P<figure>{_NUMBER})\s*(?P<unit>(?:[cm]?m|[см]?м|met(?:re|er)s?|ft)\b)?[\s(]*"
        r"(?P<way>(?:a|f|aft|fwd|fore|forward|by (?:the )?(?:stern|head|bow)|(?:на|в) (?:корму|нос))\b)?"
    ),
    "heel": re.compile(
        rf"(?<![\w^.])(?P<figure>{_NUMBER})\s*(?P<unit>°|deg\w*\.?|град\w*\.?)?[\s(]*(?:to )?(?P<way>{_SIDE})?"
    ),
}
_WAYS = {
    "trim": re.compile(r"\b(aft|fwd|forward|by (?:the )?(?:stern|head|bow)|(?:на|в) (?:корму|нос))\b"),
    "heel": re.compile(rf"(?<![^\W\d])({_SIDE})"),
}


class Attitude(NamedTuple):
    """The trim or heel that a column of a sounding table is for.

    The column holds volumes or soundings at `amount` of trim (m, by the stern) or of heel (°, to starboard). One that
    `is_correction` holds what is added to those at an even keel.
    """

    way: str
    amount: float
    holds: Literal["volume", "sounding"]
    is_correction: bool


def is_for_a_trim(heading: Heading) -> bool:
    return bool(TRIM_IN_WORDS.search(heading.text.casefold()))


def attitudes_in(table: Table) -> dict[int, Attitude]:
    """The columns that are for a trim or a heel, by index.

    Their headings are left with the unit of their figures, and no key.
    """
    found: dict[int, Attitude] = {}
    for place, heading in enumerate(table.headings):
        answer = table.answer_about(place)
        if answer.role == "" or heading.key not in (None, "volume", "sounding") or not table.filled(place):
            continue
        try:
            if attitude := _attitude(table, place, table.written_over(place).casefold()):
                twin = next((at for at, each in found.items() if each[:2] == attitude[:2]), None)
                if twin is not None and attitude.amount:
                    one, other = map(table.written_over, (twin, place))
                    table.ask(Message("table.twice", one=one, other=other), table.heading_row, place)
                found[place] = attitude
        except RefusalError as refusal:
            table.ask(refusal.cause, table.heading_row, place)
            table.set_aside[place] = Message("left_out.asked")
            table.headings[place] = heading._replace(key=None, words="")
    return found


def _attitude(table: Table, place: int, text: str) -> Attitude | None:
    """What the heading `text` says that its column is for, or None if it names neither a trim nor a heel."""
    heading, answer = table.headings[place], table.answer_about(place)
    text = re.sub(r"even keel|level trim|ровный киль", "trim 0", text) if heading.key != "volume" else text
    ways = [way for way, words in (("trim", _TRIM), ("heel", _HEEL)) if words.search(text)]
    if not ways:
        return None
    stated = TRIM_IN_WORDS.search(text) if ways == ["trim"] else None
    amounts = list(_AMOUNTS[ways[0]].finditer(text, stated.start() if stated else 0))
    if len(ways) > 1 or len(amounts) != 1:
        raise RefusalError(Message("ask.attitude", name=table.written_over(place)))
    (way,), (amount,) = ways, amounts
    if way == "trim" and _DEGREES.search(text):
        raise RefusalError(Message("ask.trim_in_degrees", name=table.written_over(place)))
    rest = f"{text[: amount.start()]} ; {text[amount.end() :]}"
    if stated and stated["own"]:
        rest = f"{text[: stated.start('own')]} {text[stated.end('own') : amount.start()]} ; {text[amount.end() :]}"
    hints = frozenset(SIGN_HINTS[answer.sign]) if answer.sign else heading_of(rest, {}).hints & _stated_sign(rest)
    named = amount["way"] or (not hints and (word := _WAYS[way].search(rest)) and word[1]) or ""
    unit = (amount["unit"] or (stated and stated["own"]) or "") if way == "trim" else ""
    convert = table.conventions.trim if way == "trim" else table.conventions.heel
    figure = " ".join(filter(None, (amount["figure"], unit.rstrip("."), named)))
    value = table.read(figure, Heading(text, hints=hints), convert)
    return Attitude(way, value, *_what_it_holds(table, place, rest))


def _stated_sign(text: str) -> set[str]:
    """The hints in a heading that may be taken as its sign convention.

    A hint is a convention only with a word or a sign for "positive"; else it is the way of this column.
    """
    return {"aft", "ahead", "port", "starboard"} if re.search(r"\+|positive", text) else set()


def _what_it_holds(table: Table, place: int, words: str) -> tuple[Literal["volume", "sounding"], bool]:
    """Whether a column holds volumes or soundings, and whether they are corrections. It sets the heading's unit."""
    heading, answer = table.headings[place], table.answer_about(place)
    units = [unit for found in _ANY_UNIT.finditer(words) if (unit := unit_spelt(found[0]))]
    unit = Heading("", unit=answer.unit) if isinstance(answer.unit, str) else units[-1] if units else Heading("")
    is_corrected = bool(_CORRECTED.search(words))
    is_correction = bool(_CORRECTION.search(words)) and not is_corrected
    of_level = bool(re.search("sounding|ullage|level|уров|замер", words))
    if unit.unit and unit.measure not in ("m", "m³"):
        raise RefusalError(Message("table.bad_unit", name=table.written_over(place)))
    if unit.measure == "m" and not (is_correction or of_level or unit.unit in ("cm", "mm")):
        unit = Heading("")  # the metres were the trim's
    holds: Literal["volume", "sounding"] = (
        "sounding" if unit.measure == "m" or (of_level and not unit.unit) else "volume"
    )
    if is_correction and not unit.unit and not re.search("vol|об[ъь][её]м", words):
        holds = "sounding"
        if not of_level:
            table.ask(Message("ask.correction_unit", name=table.written_over(place)), table.heading_row, place)
    level = (
        table.headings[table.place_of("sounding" if "sounding" in table.keys else "ullage")]
        if holds == "sounding"
        else None
    )
    own = unit.unit or (level.unit or "m" if level else "m³")
    table.headings[place] = heading._replace(key=None, words="", unit=own)
    return holds, is_correction or (holds == "sounding" and not is_corrected and not of_level)
