"""Telling a table's columns by their headings, in English or Russian, with a unit and a sign convention or without."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from loadingcomputer.text.numbers import KILONEWTONS

TEXT, COUNT = "text", ""
# Each unit's spellings, what it measures, and how much of that it is. One with no measure is refused.
_UNITS = {
    "t·m/cm": (r"t[·*. -]?m/cm|т[·*. -]?м/см", "t·m/cm", 1.0),
    "t·m": (r"t[·*. -]?m|т[·*. -]?м", "t·m", 1.0),
    "kN·m": (r"kn[·*. -]?m|кн[·*. -]?м", "t·m", 1 / KILONEWTONS),
    "t/m³": (r"t/m\^?3|т/м\^?3|g/cm3", "t/m³", 1.0),
    "kg/m³": (r"kg/m\^?3|кг/м\^?3", "t/m³", 0.001),
    "t": (r"t|te|mt|tf|tons?|tonnes?|т|тс|тн|тонны?", "t", 1.0),
    "kg": (r"kgs?|кг", "t", 0.001),
    "kN": (r"kn|кн", "t", 1 / KILONEWTONS),
    "m": (r"m|metres?|meters?|м", "m", 1.0),
    "cm": (r"cm|см", "m", 0.01),
    "mm": (r"mm|мм", "m", 0.001),
    "m²": (r"m\^?2|м\^?2|sq\.? ?m", "m²", 1.0),
    "m³": (r"m\^?3|м\^?3|cu\.? ?m|cbm", "m³", 1.0),
    "l": (r"litres?|liters?|л", "m³", 0.001),
    "m⁴": (r"m\^?4|м\^?4", "m⁴", 1.0),
    "°": (r"°|deg|degs|degrees?|град|градусы?", "°", 1.0),
    "%": (r"%", "%", 1.0),
    "imperial": (r"lbs?|lt|ft\^?[234]?|feet|фут\w*|inch|inches|bbl|gal|rad", None, 1.0),
    # Only for a limiting KG or GM, which ships' folders already hold in these.
    "ft": (r"ft|feet|фут\w*", "m", 0.3048),
    "in": (r"inch|inches", "m", 0.0254),
}
_AFT, _AHEAD = r"aft|stern|корму", r"fwd|forward|fore|head|bow|нос"
_PLUS = r"(?:\+ ?(?:ve )?|positive )(?:to |by |by the |в |на )?"
_HINTS = {
    "from_aft": r"(?:from|fwd of|forward of|от) (?:the )?(?:a\.?p\.?p?\.?|aft perp\w*\.?|кп|корм\w*\.? перп\w*\.?)",
    "from_midships": r"(?:from|от) (?:a?midships?|middle|mid|l/2|ms|миделя)",
    "from_forward": r"(?:from|aft of|от) (?:the )?(?:f\.?p\.?p?\.?|(?:fwd|forward) perp\w*\.?|нп)",
    "aft": rf"{_PLUS}(?:{_AFT})|by (?:the )?stern|на корму",
    "ahead": rf"{_PLUS}(?:{_AHEAD})|by (?:the )?(?:head|bow)|на нос",
    "port": rf"{_PLUS}(?:port|ps|p|лб)",
    "starboard": rf"{_PLUS}(?:starboard|stbd|sb|s|прб|пб)",
    "plain": r"(?:from|above|over|от|над) (?:the )?(?:b\.?l\.?|base ?line|base|keel|c\.?l\.?"
    r"|centre ?line|center ?line|оп|дп)|moulded|mld\.?|sw|net",
}
_ENDS = r"(?:a|f|aft|fwd|fore|forward|(?:by|to) (?:the )?(?:stern|head|bow)|(?:на|в) (?:корму|нос))\b"
_LENGTH = r"(?:[cm]?m|met(?:re|er)s?|[см]?м|deg\w*|град\w*|ft|feet)\b\.?|°"
TRIM_IN_WORDS = re.compile(
    rf"(?:\btr(?:im)?|дифф\w*)\.?\s*(?P<way>{_ENDS})?[\s,(\[]*(?P<own>{_LENGTH})?[\s)\]]*[=:]?\s*"
    rf"(?P<trim>[-+−]?\d+(?:[.,]\d+)?)\s*(?P<unit>{_LENGTH})?\s*\(?(?P<end>{_ENDS})?"
)
_UNIT_AT_END = re.compile(
    r"(?:^|[\s,(\[/_]+|(?<=\d)(?=°))(?:in\s|в\s)?(" + "|".join(each[0] for each in _UNITS.values()) + r")\.?$"
)
_LENGTH_WITHIN = re.compile(r"(?<!\d) ([cm]m|[см]м|ft|feet|фут\w*|inch|inches)\b\.?")


class Column(NamedTuple):
    """`pattern` is for the whole heading, in lower case, with no unit and no full stops."""

    pattern: str
    measure: str


class Heading(NamedTuple):
    """`words` is what is left of it without its `unit` and its `hints`. `key` is None where it is not understood."""

    text: str
    words: str = ""
    unit: str | None = None
    hints: frozenset[str] = frozenset()
    key: str | None = None

    @property
    def measure(self) -> str | None:
        return _UNITS[self.unit][1] if self.unit else None

    @property
    def scale(self) -> float:
        return _UNITS[self.unit][2] if self.unit else 1.0


def heading_of(text: str, columns: Mapping[str, Column]) -> Heading:
    words = unicodedata.normalize("NFKC", text).casefold().replace("∙", "·").replace("•", "·").replace("ё", "е")
    words = re.sub(r"\b(at|при)\s*$", "", TRIM_IN_WORDS.sub(" ", words))
    hints = {hint for hint, pattern in _HINTS.items() if re.search(rf"(?<!\w)(?:{pattern})(?!\w)", words)}
    for hint in hints:
        words = re.sub(rf"(?<!\w)(?:{_HINTS[hint]})(?!\w)", " ", words)
    words, unit = _tidy(words), None
    # A name that may run on, as "Max KG damage" does, must not swallow its unit.
    if (
        (found := _LENGTH_WITHIN.search(words))
        and (key := _named(words, None, columns))
        and columns[key].measure == "m"
    ):
        unit, words = _units_spelt(found[1])[-1], words[: found.start()] + words[found.end() :]
    # A heading such as T, M or KG is a name before it is a unit.
    elif (found := _UNIT_AT_END.search(words)) and (found.start() or not _named(words, None, columns)):
        unit = _units_spelt(found[1])[0]
        if _named(words, None, columns):
            unit = None
        else:
            words = _tidy(words[: found.start()])
    heading = Heading(text, words, unit, frozenset(hints))
    names = [words, *words.split("/")] if words else []  # some give both languages
    key = next(filter(None, (_named(name, heading, columns) for name in names)), None)
    name, _, symbol = words.rpartition(" ")
    if not key and name and _named(name, heading, columns) == _named(symbol, heading, columns):
        key = _named(name, heading, columns)  # a name, and then its symbol
    return heading._replace(key=key)


def _units_spelt(word: str) -> list[str]:
    return [name for name, (spellings, _, _) in _UNITS.items() if re.fullmatch(spellings, word)]


def _tidy(words: str) -> str:
    return " ".join(re.sub(r"[()\[\]:_]|,(?!\d)", " ", words).split())


def _named(words: str, heading: Heading | None, columns: Mapping[str, Column]) -> str | None:
    """D in metres is a draft, and in tonnes a displacement."""
    name = words.replace(".", "").strip()
    fitting = (
        key for key, column in columns.items() if not (heading and heading.unit) or heading.measure == column.measure
    )
    return next((key for key in fitting if re.fullmatch(columns[key].pattern, name)), None)


def is_in_wrong_unit(heading: Heading, columns: Mapping[str, Column]) -> bool:
    """A known name of more than a letter or two, in a unit that it cannot have or that is not understood."""
    return not heading.key and len(heading.words) > 2 and bool(_named(heading.words, None, columns))


def as_if_metric(heading: Heading, columns: Mapping[str, Column]) -> Heading:
    """So that a table in feet is found and refused, and not passed over."""
    is_imperial = heading.unit == "imperial" and is_in_wrong_unit(heading, columns)
    return heading._replace(key=_named(heading.words, None, columns)) if is_imperial else heading
