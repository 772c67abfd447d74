"""Telling a table's columns by their headings, in English or Russian, with or without a unit."""

import re
from collections.abc import Mapping
from typing import NamedTuple

_UNITS = {
    "t": "t|te|mt|ton|tons|tonne|tonnes|т|тн|тонн|тонны",
    "kg": "kg|kgs|кг",
    "m": "m|metre|metres|meter|meters|м",
    "cm": "cm|см",
    "mm": "mm|мм",
    "m³": "m3|m³|м3|м³",
    "t·m": "tm|t·m|t-m|t\\*m|тм|т·м",
    "lb": "lb|lbs|lt|st",
    "ft": "ft|feet|in",
}
_UNIT_AT_END = re.compile(r"[\s,(\[/]+(?:in\s|в\s)?(" + "|".join(_UNITS.values()) + r")\.?[)\]\s]*$")
# Each unit's measure, and how much of the program's own unit it is.
SCALES = {
    "t": ("t", 1.0),
    "kg": ("t", 0.001),
    "m": ("m", 1.0),
    "cm": ("m", 0.01),
    "mm": ("m", 0.001),
    "m³": ("m³", 1.0),
    "t·m": ("t·m", 1.0),
}


class Heading(NamedTuple):
    key: str | None
    unit: str | None


def heading_of(text: str, patterns: Mapping[str, str]) -> Heading:
    """`patterns` gives each key a regular expression for its whole heading, in lower case and without the unit."""
    words, unit = " ".join(text.casefold().replace("_", " ").split()), None
    words = re.sub(r"\s*\(\+ ?(starboard|stbd|s|прб)\)$", "", words)  # the program's own sign; any other stays unknown
    if found := _UNIT_AT_END.search(words):
        words = words[: found.start()]
        unit = next(name for name, spellings in _UNITS.items() if re.fullmatch(spellings, found[1]))
    words = words.replace(".", "").strip(" :")
    return Heading(next((key for key, pattern in patterns.items() if re.fullmatch(pattern, words)), None), unit)
