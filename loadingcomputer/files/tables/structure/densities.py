"""The density or the liquid that a line of words names. All text is in lower case."""

import re

from loadingcomputer.model.tanks.tank import Content

_FIGURE = r"(\d{3,4}(?:[.,]\d+)?|\d(?:[.,]\d+)?)(?![\d.,]*\d| ?(?:°|deg|%|c\b))"
_UNIT = r"(?:(?:t|tonnes?|kg|g|т|кг|г) ?/ ?(?:(?:[cd]?m|с?м)\^?[3³]|l\b|л\b|cu|cbm))"
_NAME = r"density|specific (?:gravity|weight)|\bs\.? ?g\b\.?|\brho\b|ρ|γ|плотност\w+|удельн\w+ вес"
_AT_TEMPERATURE = r"(?:\W*(?:at|@|при) ?\d+ ?(?:°|deg\w*)? ?[cс]\b)?"
# A density after its name or before its unit, such as "s.g. 0.85" or "1025 kg/m3".
_DENSITY = re.compile(
    rf"(?:{_NAME}){_AT_TEMPERATURE}(?:{_UNIT}|[^\d]){{0,24}}?(?<![\^mм]){_FIGURE}|(?<![\d.,]){_FIGURE} ?{_UNIT}"
)
# Of the water in which the ship floats.
WATER_DENSITY = re.compile(
    r"(?:(?:sea|dock|harbou?r|river) ?water|(?<!fresh )(?<!drill )(?<!potable )(?<!ballast )\bwater (?:density|s\.?g)"
    r"|(?:density|\bs\.?g\.?) of (?:the )?(?:sea|dock)? ?water|\bdwd\b|(?:плотность|уд\w*\.? вес) (?:забортной )?воды)"
    r"(?:\W|density|s\.?g|(?:t|kg|т|кг)/[mм]\^?3|is\b){0,20}?(1[.,]?0\d+|1[.,]0|0[.,]99\d*|99\d"
    r"|(?<=[ygы:] )1)(?![\d.,]*\d)"
    r"(?: ?(?:t|kg|т|кг)/[mм]\^?[3³])?"
)
_UNIT_DENSITY = re.compile(r"\bunit (?:density|s\.?g\b|specific gravity)|единичн\w+ плотност\w+")
_LIGHTEST, _HEAVIEST = 0.4, 3.5
# The first that fits.
_CONTENTS = {
    Content.ROLL_REDUCTION: r"\broll|успоко",
    Content.BALLAST: r"ballast|\bw\.?b|peak|salt water|sea ?water|^s\.?w\.?$|балласт|пик\b",
    Content.LUBE_OIL: r"\blub|\bl\.?o\b|смаз",
    Content.FUEL: r"fuel|diesel|gas ?oil|\b[him]?\.?[fd]\.?o(?![a-z])|\bmgo\b|\bдт\b|топлив|газойл|мазут",
    Content.FRESH_WATER: r"fresh|potable|drill water|\bf\.?w\b|пресн|питьев",
    Content.MUD: r"\bmud|раствор",
    Content.BRINE: r"brine|рассол",
    Content.CARGO: r"cargo|\bhold\b|трюм|грузов",
}


def densities_in(line: str) -> list[float]:
    """The densities that a line states, in t/m³, whether it gives them so or in kg/m³."""
    line = _UNIT_DENSITY.sub("density 1.0", line)
    figures = (float((found[1] or found[2]).replace(",", ".")) for found in _DENSITY.finditer(line))
    densities = (each / 1000 if each > 100 else each for each in figures)
    return [each for each in densities if _LIGHTEST <= each <= _HEAVIEST]


def content_in(words: str) -> Content | None:
    """The kind of liquid that the words name, or None."""
    return next((content for content, pattern in _CONTENTS.items() if re.search(pattern, words)), None)
