"""What a line of words says about units, origins and signs. All text is in lower case.

The test is for the subject and not for known phrases: a line that speaks of a centre's origin or sign is either
understood whole, or else asked about.
"""

import re
from collections.abc import Iterator, Mapping

from loadingcomputer.files.tables.structure import vocabulary
from loadingcomputer.files.tables.structure.conventions import ORIGINS, SIGN_HINTS
from loadingcomputer.files.tables.structure.headings import heading_of, unit_spelt

# Units that are never the program's own, and that are no ordinary word or symbol, by what they measure.
_OTHER_UNITS = {
    "t·m/cm": r"ft ?[·.-]? ?tons? ?/ ?in\w*",
    "t·m": r"[km]n ?[·*.-]? ?m|(?:kilo|mega)newton[ -]?met\w+|[км]н ?[·*.-]? ?м|kgf? ?[·*.-] ?m|(?:ft"
    r"|foot)[ ·.-]+(?:tons?|lt)",
    "m³": r"barrels?|bbls?|gallons?|cu(?:bic|\.)? ?f(?:eet|t)|ft\^?[3³]|cft|lit(?:re|er)s|ltrs?|dm\^?[3³]"
    r"|литр\w*|баррел\w+",
    "t": r"(?:kilo|mega)newtons?|kilo(?:gram(?:me)?)?s|kgs|kgf|lbs?|pounds|kips|(?:long|short|us) tons?|(?<=in )[ls]t"
    r"|килоньютон\w*|килограмм\w*|центнер\w*|фунт\w*",
    "m": r"(?:deci|centi|milli)met(?:re|er)s|(?<=in )dm|feet|inches|(?:деци|санти|милли)метр\w*|фут(?:ах|ы)|дюйм\w*",
}
# After a figure it is a quantity, as in "a 20 feet container", and no unit of the table.
_OTHER_UNIT = {
    measure: re.compile(rf"(?<![\w/])(?<!\d )(?<!cubic )({words})(?![\w/])") for measure, words in _OTHER_UNITS.items()
}
_KILONEWTONS = re.compile(r"(?<![\w/])(?<!\d )([km]n|[км]н)(?!\w)")

_NAMES = {
    "x": r"lc[gbf]s?|x[gcf]?|longitudinal\w*|абсцисс\w*",
    "y": r"tcgs?|yg?|transverse\w*|ординат\w*",
    "z": r"vcgs?|kgs?|zg?|heights?|vertical\w*|аппликат\w*",
    "trim": r"trims?|дифф\w*",
    "heel": r"heel\w*|list(?= (?:to|is|angle))|крен\w*",
}
_AXIS = {
    axis: re.compile(rf"(?<![^\W\d])(?<!\d )(?:{names})(?![\w³])(?! ?\d+ ?[x×])") for axis, names in _NAMES.items()
}
# Words that say where a figure is measured from, such as "aft of" or "= 0 at".
_ORIGIN = re.compile(
    r"\b(?:from|above|below|(?:fwd|forward|aft|abaft) of|relative to|ref(?:erence)?\b(?!\W*(?:no\b|\w*\d))|от|над)\b"
    r"|= ?0 at\b|\bzero\b"
)
# Words that name a datum without naming an axis, such as "reference point" or "measured from".
_DATUM = re.compile(
    r"\b(?:datum|coordinate (?:system|origin)|(?:reference|zero) (?:point|plane|level)|measured from"
    r"|origin\b(?=.*\b(?:deck|frame|fr|transom|stern|a?midships?|[af]\.?p|keel|base\w*|bulkhead)\b)"
    r"|начало (?:координат|отсч[её]та))"
)
# Said of a centre, these are the program's own origins.
_OWN_DATUM = re.compile(
    r"(?:(?:from|above|at|от|над) )?(?:the )?(?:base ?line|centre ?line|center ?line|[bc]\.?l\b\.?"
    r"|(?:основной|диаметральной) плоскост\w+)"
)
_WAYS = {
    "port": r"port|ps|лев\w+|лб",
    "starboard": r"starboard|stbd|sb|прав\w+|пб",
    "aft": r"aft|stern|корму",
    "ahead": r"forward|fwd|fore|head|bow|нос",
}
_SIGN = r"(positive|negative|plus|minus|\+(?:ve)?|[-−]ve|\([-−]\)|положительн\w+|отрицательн\w+)(?![\d.])"
# What may stand between a sign and its direction, such as " is to the " in "positive is to the stern".
_BETWEEN = r"(?:[ :=()]|\b(?:is|are|means|to|towards|by|the|trim|side|[xy]|[lt]cg|в|на)\b){0,16}"
# Trim as a difference of drafts, such as "= ta - tf". It captures the end that comes first.
_TRIM_FORMULA = re.compile(r"= ?[tdт] ?([af]|[кн])\w* ?[-−–] ?[tdт] ?(?:[af]|[кн])")


def units_in(line: str, has_masses: bool, has_forces: bool) -> Iterator[tuple[str, str]]:
    """Each unit that a line gives for a table, with what that measures. KG and KN are also the names of columns."""
    patterns = [vocabulary.UNIT_IN_TITLE, vocabulary.OTHER_UNIT_IN_TITLE]
    patterns += [vocabulary.KILOGRAMS] * has_masses + [_KILONEWTONS] * has_forces
    for word in (found[1] for pattern in patterns for found in pattern.finditer(line)):
        unit = unit_spelt(word)
        yield (
            word,
            (unit and unit.measure)
            or ("t" if re.search("lb|pound|ton|[mм][nн]", word) else "m³" if "bbl" in word else "m"),
        )
    for measure, pattern in _OTHER_UNIT.items():
        yield from ((found[1], measure) for found in pattern.finditer(line))


def _clauses(line: str) -> list[str]:
    return re.split(r";|,(?!\d)|\. ", line)


def _axes_in(clause: str) -> set[str]:
    return {axis for axis, names in _AXIS.items() if names.search(clause)}


def unknown_origin(line: str) -> tuple[str, set[str]] | None:
    """The first clause that gives an origin which is not understood, and the axes that it may be for."""
    for clause in _clauses(line):
        heading, axes = heading_of(_OWN_DATUM.sub(" ", clause), {}), _axes_in(clause) - {"trim", "heel"}
        is_known = _OWN_DATUM.search(clause) or any(each == "plain" or "from_" in each for each in heading.hints)
        if (axes and _ORIGIN.search(heading.words)) or (_DATUM.search(clause) and not is_known):
            return clause.strip(), axes or {"x", "y", "z"}
    return None


def contradicted(line: str, signs: Mapping[str, str]) -> set[str]:
    """The axes for which a line gives another origin or sign than `signs` do, or a sign that is not understood."""
    axes = set[str]()
    for clause in _clauses(line):
        origins = {hint for hint in heading_of(clause, {}).hints if hint.startswith("from_")}
        if signs.get("x") in ORIGINS and origins and not origins & SIGN_HINTS[signs["x"]]:
            axes.add("x")
        named, ways = _axes_in(clause), _ways_in(clause)
        for way, is_positive in ways:
            is_side = way in ("port", "starboard")
            own, other = ("y", "heel") if is_side else ("x", "trim")
            for axis in {own, other} & named or {own}:
                if signs.get(axis) and (way in SIGN_HINTS[signs[axis]]) != is_positive:
                    axes.add(axis)
        if not ways and re.search(r"positive|negative|[-+]ve\b|положительн|отрицательн", clause):
            axes |= {axis for axis in named if signs.get(axis)}
    return axes


def _ways_in(clause: str) -> list[tuple[str, bool]]:
    """Each direction in a clause such as "positive to port" or "aft negative", and whether it is the positive one."""
    if found := _TRIM_FORMULA.search(clause):
        return [("aft" if found[1] in "aк" else "ahead", True)]
    for form in (rf"{_SIGN}{_BETWEEN}\b(?:{{}})\b", rf"\b(?:{{}})\b{_BETWEEN}{_SIGN}"):
        patterns = {way: form.replace("{}", words) for way, words in _WAYS.items()}
        matches = [(found, way) for way, pattern in patterns.items() if (found := re.search(pattern, clause))]
        first_sign = re.search(_SIGN, clause)
        if first_sign and any(found.start(1) == first_sign.start() for found, _ in matches):
            return [(way, found[1].startswith(("p", "+", "п"))) for found, way in matches]
    return []
