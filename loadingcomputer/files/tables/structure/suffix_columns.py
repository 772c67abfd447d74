"""Columns that hold the sides or the units of the figures beside them."""

import re
from collections.abc import Callable, Mapping

from loadingcomputer.files.tables.sheets.sheet import Cell, text_of
from loadingcomputer.files.tables.structure.conventions import AXES, axis_of_letters
from loadingcomputer.files.tables.structure.headings import TEXT, Column, Heading, unit_spelt

SUFFIX = "suffix"  # the role of such a column
_HEADINGS = {
    "y": re.compile(r"(tcg )?(side|p ?/ ?s|s ?/ ?p|ps ?/ ?sb|port ?/ ?(stbd|starboard))|борт"),
    "x": re.compile(r"(lcg |lcb |lcf )?(end|f ?/ ?a|a ?/ ?f|(fwd|fore) ?/ ?aft)|нос ?/ ?корма"),
    "": re.compile(rf"|{SUFFIX}|(weight |mass )?(units?|uom|u/m)( of measure)?|dir(ection)?|sign|ед\.?( изм\.?)?"),
}


def what_suffixes_give(cells: list[Cell]) -> str | None:
    """What a column gives the figures beside it: "x" for ends, "y" for sides, the measure for units, or None.

    Most cells must agree.
    """
    texts = [text_of(cell) for cell in cells]
    for axis in "yx":
        if 2 * sum(axis_of_letters(text) == axis for text in texts) > len(texts):
            return axis
    units = [unit.measure for text in texts if len(text) < 16 and (unit := unit_spelt(text))]
    return next(filter(None, units), "imperial") if 2 * len(units) > len(texts) else None


def suffix_columns(
    headings: list[Heading], columns: Mapping[str, Column], filled: Callable[[int], list[Cell]], sides_only: bool
) -> dict[int, int]:
    """For each column of figures that has one, the index of the column with its sides or units.

    Such a column serves the figures on its left, else those on its right, else the only ones that it fits.
    """
    found: dict[int, int] = {}
    for place, heading in enumerate(headings):
        words = heading.words if heading.words == SUFFIX else heading.text.casefold().strip("()[] ")
        said = [axis for axis, pattern in _HEADINGS.items() if pattern.fullmatch(words)]
        if heading.key or not said or not (cells := filled(place)):
            continue
        gives = what_suffixes_give(cells) or said[0]
        if not gives or (sides_only and gives == "x"):
            continue
        fitting = [at for at, each in enumerate(headings) if at not in found and _takes(each, columns, gives)]
        beside = [at for at in (place - 1, place + 1) if at in fitting]
        if chosen := beside or (fitting if len(fitting) == 1 and words else []):
            found[chosen[0]] = place
    return found


def _takes(heading: Heading, columns: Mapping[str, Column], gives: str) -> bool:
    if not heading.key or (measure := columns[heading.key].measure) == TEXT:
        return False
    return gives in (AXES.get(heading.key, "").replace("trim", "x"), measure)
