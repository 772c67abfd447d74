"""Telling a table's columns by their headings, in English or Russian, with a unit and a sign convention or without."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from loadingcomputer.model.common.constants import KILONEWTONS

TEXT, COUNT = "text", ""
# Each unit's spellings, what it measures, and how much of that it is. One with no measure is refused.
_TONNE, _METRE = r"(?:t|te|mt|tf|tons?|tonnes?|тс?)", r"(?:m|metres?|meters?|м)"
_TIMES, _CUBE = r" ?[·*.×x-]? ?", r"(?:[mм](?:\^|\*\*)?3|cu[b.]* ?m|cbm|kl|куб\.? ?м|cubic met(?:re|er)s?)"
_MOMENT = rf"(?:{_TONNE}{_TIMES}{_METRE}|m ?[·*.×-] ?{_TONNE})"
_UNITS = {
    "t·m/cm": (rf"(?:{_MOMENT}|mt) ?(?:/|per) ?(?:1 ?)?(?:cm|см)", "t·m/cm", 1.0),
    "t/cm": (rf"{_TONNE} ?(?:/|per) ?(?:cm|см)", "t/cm", 1.0),
    "t·m": (_MOMENT, "t·m", 1.0),
    "kN·m": (rf"(?:kn|кн){_TIMES}[mм]", "t·m", 1 / KILONEWTONS),
    "t/m³": (rf"{_TONNE} ?/ ?{_CUBE}|g/cm3|g/cc|g/ml|kg/l|kg/dm3|г/см3|кг/л", "t/m³", 1.0),
    "kg/m³": (rf"(?:kg|кг) ?/ ?{_CUBE}", "t/m³", 0.001),
    # Before the tonne, so that "long tons" is not taken for it.
    "imperial": (
        r"lbs?|pounds?|kips?|[ls]/?t|(?:long|short|us|imp\w*\.?) tons?"
        r"|(?:cu\.? ?)?ft\^?[234]?|feet|фут\w*|inch|inches|bbls?|gal|ppg|rad",
        None,
        1.0,
    ),
    "t": (r"t|te|mts?|m/t|m\.t|tf|(?:metric )?(?:tons?|tonnes?)|т|тс|тн|тонны?", "t", 1.0),
    "kg": (r"kgs?|kilos?|kilograms?|кг", "t", 0.001),
    "kN": (r"kn|кн", "t", 1 / KILONEWTONS),
    "m": (r"m|mtrs?|metres?|meters?|м", "m", 1.0),
    "cm": (r"cm|centimet(?:re|er)s?|см", "m", 0.01),
    "mm": (r"mm|millimet(?:re|er)s?|мм", "m", 0.001),
    "m²": (r"m\^?2|м\^?2|sq\.? ?m", "m²", 1.0),
    "m³": (_CUBE, "m³", 1.0),
    "l": (r"litres?|liters?|ltrs?|л", "m³", 0.001),
    "m⁴": (r"[mм](?:\^|\*\*)?4", "m⁴", 1.0),
    "°": (r"°|deg|degr|degs|degrees?|град|градусы?", "°", 1.0),
    "%": (r"%|per ?cent", "%", 1.0),
    # Only by the user's answer, or for a limiting KG or GM, which ships' folders already hold in feet.
    "lb": (r"lbs?", "t", 0.45359237e-3),
    "LT": (r"lt", "t", 1.0160469088),
    "ft³": (r"ft3", "m³", 0.3048**3),
    "bbl": (r"bbl", "m³", 0.158987294928),
    "ft": (r"ft|feet|фут\w*", "m", 0.3048),
    "in": (r"inch|inches", "m", 0.0254),
}
_AFT, _AHEAD = r"aft|stern|корму", r"fwd|forward|fore|head|bow|нос"
_PORT, _STARBOARD = r"(?:port|ps|p)", r"(?:starboard|stbd|sb|s)"
_PLUS = r"(?:\+ ?(?:ve )?|positive )(?:to |by |by the |в |на )?"
_HINTS = {
    "from_aft": r"(?:from|fwd of|forward of|от) (?:the )?(?:a\.?p\.?p?\.?|aft perp\w*\.?|кп|корм\w*\.? перп\w*\.?)",
    "from_midships": r"(?:from|от) (?:a?midships?|middle|mid|l/2|ms|миделя)",
    "from_forward": r"(?:from|aft of|от) (?:the )?(?:f\.?p\.?p?\.?|(?:fwd|forward) perp\w*\.?|нп)",
    "aft": rf"{_PLUS}(?:{_AFT})|by (?:the )?stern|на корму",
    "ahead": rf"{_PLUS}(?:{_AHEAD})|by (?:the )?(?:head|bow)|на нос",
    "port": rf"(?:starboard|stbd) (?:-(?:ve)?|negative)(?! ?/)|{_PLUS}(?:{_PORT}|л\.? ?б\.?)"
    rf"|{_PORT} ?\+(?: ?/ ?{_STARBOARD} ?-)?|{_STARBOARD} ?- ?/ ?{_PORT} ?\+",
    "starboard": rf"port (?:-(?:ve)?|negative)(?! ?/)|{_PLUS}(?:{_STARBOARD}|пр?\.? ?б\.?)"
    rf"|{_STARBOARD} ?\+(?: ?/ ?{_PORT} ?-)?"
    rf"|{_PORT} ?- ?/ ?{_STARBOARD} ?\+",
    "plain": r"(?:from|above|over|от|над) (?:the )?(?:b\.?l\.?|base ?line|base|keel|c\.?l\.?"
    r"|centre ?line|center ?line|оп|дп)|a\.?b\.?l\.?|moulded|mld\.?|sw",
    "net": r"nett?|нетто",
}
_ENDS = r"(?:a|f|aft|fwd|fore|forward|(?:by|to) (?:the )?(?:stern|head|bow)|(?:на|в) (?:корму|нос))\b"
_LENGTH = r"(?:[cm]?m|met(?:re|er)s?|[см]?м|deg\w*|град\w*|ft|feet)\b\.?|°"
# One trim in words, such as "trim = 0.5 m by the stern".
TRIM_IN_WORDS = re.compile(
    rf"(?:\btr(?:im)?|дифф\w*)\.?\s*(?P<way>{_ENDS})?[\s,(\[]*(?P<own>{_LENGTH})?[\s)\]]*[=:]?\s*"
    rf"(?P<trim>[-+−]?\d+(?:[.,]\d+)?)\s*(?P<unit>{_LENGTH})?\s*\(?(?P<end>{_ENDS})?"
)
_TRIM_FIGURE = r"([-+−]?\d+(?:[.,]\d+)?)\s*" + rf"({_LENGTH})?\s*\(?({_ENDS})?\)?"
# A range of trims, such as "trim 0.5 to 1.5 m" or "trim ±0.5 m".
TRIM_RANGE = re.compile(
    rf"(?:\btrims?|дифф\w*)\.?\s*({_ENDS})?[\s,(\[]*({_LENGTH})?[\s)\]]*[=:]?\s*(?:range:?\s*)?"
    rf"(?:(?:from|between|от)?\s*{_TRIM_FIGURE}\s*(?:to|and|до|…|\.\.\.?|÷|–|- |(?<=\d)-)\s*|(±|\+/-)\s*){_TRIM_FIGURE}"
)
_UNIT_AT_END = re.compile(
    r"(?:^|[\s,(\[/_]+|(?<=\d)(?=°))(?:in\s|в\s)?(" + "|".join(each[0] for each in _UNITS.values()) + r")\.?$"
)
_LENGTH_WITHIN = re.compile(r"(?<!\d) ([cm]m|[см]м|ft|feet|фут\w*|inch|inches)\b\.?")
_LOOK_ALIKES = str.maketrans("∙•⋅‐‑–ё∆", "···---еδ")
_LONGEST = 300


class Column(NamedTuple):
    """A column that a kind of table may have, and what its figures measure.

    `pattern` is for the whole heading, in lower case, with no unit and no full stops.
    """

    pattern: str
    measure: str


class Heading(NamedTuple):
    """A column's heading, as written in `text` and as understood.

    `words` is what is left of it without its `unit` and its `hints` of origin and sign. `key` is None where it is not
    understood. `group` is what stands over it in an upper row, and is no part of `text`. `factor` and `zero` are the
    user's.
    """

    text: str
    words: str = ""
    unit: str | None = None
    hints: frozenset[str] = frozenset()
    key: str | None = None
    group: str = ""
    factor: float = 1.0
    zero: float = 0.0

    @property
    def measure(self) -> str | None:
        """The program's unit for what its unit measures, such as "m" for cm. None with no unit, or a refused one."""
        return _UNITS[self.unit][1] if self.unit else None

    @property
    def scale(self) -> float:
        """The factor from its figures to the program's unit."""
        return self.factor * (_UNITS[self.unit][2] if self.unit else 1.0)


def heading_of(text: str, columns: Mapping[str, Column]) -> Heading:
    """A heading's text, parsed into its words, unit and hints, with the key of the one of `columns` that it names."""
    words = unicodedata.normalize("NFKC", text[:_LONGEST]).casefold().translate(_LOOK_ALIKES)
    words = re.sub(r"^(vol\w*\.?|capacity|quantity) ?[(\[]l[)\]]", r"\1 litres", words)  # elsewhere L is a length
    words = re.sub(r"\b([kb]m) ?\(([tl])\)", r"\1\2", words)  # transverse or longitudinal, and no unit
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
    elif (found := _unit_at_end(words, columns)) and (found.start() or not _named(words, None, columns)):
        unit = _units_spelt(found[1])[0]
        if _named(words, None, columns):
            unit = None
        else:
            words = _tidy(words[: found.start()])
    words = words or ("net" if "net" in hints else "")
    heading = Heading(text, words, unit, frozenset(hints))
    # Some give both languages, but "IT/100" gives a scale.
    names = [words, *([] if re.search(r"/ ?\d", words) else words.split("/"))] if words else []
    key = next(filter(None, (_named(name, heading, columns) for name in names)), None)
    name, _, symbol = words.rpartition(" ")
    if not key and name and _named(name, heading, columns) == _named(symbol, heading, columns):
        key = _named(name, heading, columns)  # a name, and then its symbol
    return heading._replace(key=key)


def _unit_at_end(words: str, columns: Mapping[str, Column]) -> re.Match[str] | None:
    """The match for a unit at the end of a heading. Of "T, m" it is the metre, and not the tonne-metre."""
    name, _, _ = words.partition(" ")
    return _UNIT_AT_END.search(words, len(name) if name != words and _named(name, None, columns) else 0)


def measures(heading: Heading, measure: str) -> bool:
    """Whether a heading's unit is one for that measure.

    MTC is per centimetre by its name, which booklets leave out of its unit.
    """
    return heading.measure == measure or (heading.measure, measure) == ("t·m", "t·m/cm")


def units_for(measure: str | None) -> list[str]:
    """The names of the units for a measure, or with None for every measure."""
    return [name for name, (_, own, _) in _UNITS.items() if own and measure in (own, None)]


@lru_cache(maxsize=1024)
def unit_spelt(word: str) -> Heading | None:
    """A heading with the unit that the word spells and nothing else, or None if it spells no unit."""
    names = _units_spelt(unicodedata.normalize("NFKC", word).casefold().translate(_LOOK_ALIKES).strip(" .()[]"))
    return Heading(word, unit=names[0]) if names else None


def _units_spelt(word: str) -> list[str]:
    return [name for name, (spellings, _, _) in _UNITS.items() if re.fullmatch(spellings, word)]


def _tidy(words: str) -> str:
    return " ".join(re.sub(r"[()\[\]:_]|,(?!\d)", " ", words).split())


def _named(words: str, heading: Heading | None, columns: Mapping[str, Column]) -> str | None:
    """The key of the column that the words name in the heading's unit, or None.

    D in metres is a draft, and in tonnes a displacement.
    """
    name = words.replace(".", "").strip()
    fitting = (
        key for key, column in columns.items() if not (heading and heading.unit) or measures(heading, column.measure)
    )
    return next((key for key in fitting if re.fullmatch(columns[key].pattern, name)), None)


def is_in_wrong_unit(heading: Heading, columns: Mapping[str, Column]) -> bool:
    """Whether a heading is a known name in a unit that it cannot have, or that is not understood.

    Names of only a letter or two do not count.
    """
    return not heading.key and len(heading.words) > 2 and bool(_named(heading.words, None, columns))


def as_if_metric(heading: Heading, columns: Mapping[str, Column]) -> Heading:
    """An imperial heading with the key it would have if metric, so that its table is refused and not passed over."""
    is_imperial = heading.unit == "imperial" and is_in_wrong_unit(heading, columns)
    return heading._replace(key=_named(heading.words, None, columns)) if is_imperial else heading
