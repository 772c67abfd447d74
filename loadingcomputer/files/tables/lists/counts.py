"""Words that make a row of a cargo list several pieces, whose mass may then be that of one. Text is in lower case."""

import re

_UNITS = (
    r"ft|feet|foot|inch\w*|in|[cm]?m|t|te|mt|ton\w*|kgs?|lbs|cbm|days?|weeks?|months?|h(?:ou)?rs?|knots|degrees"
    r"|фут\w*|[см]?м|т|кг|тонн\w*|сут\w*|дн\w+|час\w*|г|года?|янв\w*|фев\w*|мар\w*|апр\w*|ма[йя]|ию[нл]\w*|авг\w*"
    r"|сен\w*|окт\w*|ноя\w*|дек\w*"
)
_NOT_A_UNIT = rf"(?!(?:{_UNITS})\b)"
_PIECES = (
    r"off|pcs|nos|no\.|ea|units|pieces|sets|bundles|joints|jts|lengths|pallets|(?:big |jumbo )?bags|drums|bdls|shots"
    r"|shackles|sacks|boxes|crates|coils|rolls|reels|totes|ibcs|skips|baskets|containers"
    r"|шт\w*|ед|мест|компл\w*|пакет\w+|связ\w+"
)
_NUMERALS = (
    r"two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|twenty|thirty|forty|fifty|dozens?"
    r"|дв[ае]|двух|три|тр[её]х|четыре|четыр[её]х|пят[ьи]|шест[ьи]|сем[ьи]|восемь|восьми|девят[ьи]|десят[ьи]|\w+дцат[ьи]"
)
_EACH = (
    r"\beach\b|\bea\b|\bper (?:unit|piece|item|set)\b|\bapiece\b|\bunit (?:weight|mass)|кажд\w+|одного|одной"
    r"|за (?:1 |одн\w+ )?(?:ед|шт|место)"
)
_ON_BOTH_SIDES = (
    r"\bpairs?\b|\bпар[аы]\b|\bp ?(?:/|&|\+|and) ?s\b|\bport ?(?:/|&|\+|and) ?st|\b(?:both|either) sides?"
    r"|\bлб ?(?:/|и) ?пр?б\b|побортно|обо(?:их|им) борт|\bоба борта"
)
# A name has figures of its own, as in "Anchor 2" and "20 ft basket", so there a count must look like one.
_IN_A_NAME = re.compile(
    rf"^(?:[2-9]|\d{{2,3}}) ?(?:[x×] ?(?=[^\W\d])|[x×] \d+ ?(?:ft|'))|[ (][x×] ?(?:[2-9]|\d\d)\)?$"
    r"|(?:^|[^\W\d] )(?:[2-9]|\d\d) ?[x× ] ?[1-4]0 ?(?:ft|')|(?:s|[ыи]) [^()]{1,12}\((?:[2-9]|\d\d)\)$"
    rf"|(?:^|[\s(,–-])(?:[2-9]|\d{{2,4}}) ?(?:{_PIECES})(?![^\W\d])"
    rf"|^(?:[2-9]|\d\d) {_NOT_A_UNIT}[^\W\d]+(?:s|[аяыи]|ов|ей)\b"
    r"|(?:s|[ыи]) ?(?:nos?\.?|№+|#)? ?\d{1,3} ?[-–] ?\d{1,3}$|(?:s|[ыи]) \((?:[2-9]|\d\d)\)$"
    r"|s [a-z\d]{1,2}(?: ?[/&+,] ?[a-z\d]{1,2})+$"
    rf"|{_EACH}|{_ON_BOTH_SIDES}|(?:^|[(,:] ?| [-–—] )(?:{_NUMERALS})(?![\w-])"
    rf"|\b(?:{_NUMERALS}) (?:{_PIECES})(?![^\W\d])"
)
_IN_WORDS = re.compile(rf"{_EACH}|{_ON_BOTH_SIDES}|\b(?:{_NUMERALS}|twice|doubled?)(?![\w-]| (?:{_UNITS})\b)")
_FIGURE = r"(?<![\w.,/:№#-])([2-9]|[1-9]\d{1,2})"
# A count in figures, such as "4 x", "6 pcs", "3 baskets" or "qty 5".
_IN_FIGURES = re.compile(
    rf"{_FIGURE} ?(?:[x×](?! ?[\d.,]+ ?(?:[x×]|m\b|м\b))(?![^\W\d]{{2}})|(?:{_PIECES})(?![^\W\d])|of\b(?! \d))"
    rf"|{_FIGURE} (?:{_NOT_A_UNIT}[^\W\d]+ )?{_NOT_A_UNIT}(?:[a-z]{{2,}}s|[а-яё]{{2,}}(?:[аяыи]|ов|ей))\b"
    rf"|(?:(?<![\d.,] )(?<![\w.,])[x×]|\bпо|\bqty\W*|\bquantity\W*|\bкол(?:-|ичест)во\W*) ?([2-9]|[1-9]\d{{1,2}})"
    rf"(?![\w.,]\d|\w| (?:{_UNITS})\b)"
)
_A_WHOLE_REMARK = re.compile(rf"(?:[2-9]|\d{{2,3}}) ?{_NOT_A_UNIT}[^\W\d]{{2,}}\.?")
# The figure that follows these is a number, and no count.
_NUMBERED = re.compile(
    r"\b(?:no|nr|ref|po|order|voy(?:age)?|rev|page|sheet|lift|run|trip|hold|bay|tier|frame|fr|well|berth|class|week"
    r"|condition|case|рейс|трюм|причал|шп|лист|стр|класс|случай)\W{0,3}\d+"
)
# A run of unit numbers, such as "SK101-SK106". Frames and bays tell a place.
_RUN_OF_UNITS = re.compile(r"\b(?!fr|bay|шп)([^\W\d]{2,4}) ?-?(\d+) ?(?:[-–]|to) ?\1 ?-?(?!\2\b)\d+\b")


def has_count_in_name(name: str) -> bool:
    """Whether an item's name makes it several pieces, as "4 x basket" or "anchors (2)" does."""
    return bool(_IN_A_NAME.search(name) or _RUN_OF_UNITS.search(name))


def has_count_in_remark(text: str) -> bool:
    return bool(_A_WHOLE_REMARK.fullmatch(text) or count_in_line(text))


def count_in_line(line: str, items: int = 0) -> str:
    """The words of a title, note or remark that give a count, or else "". A count of the list's `items` is none."""
    if found := _IN_WORDS.search(line):
        return found[0]
    counts = _IN_FIGURES.finditer(_NUMBERED.sub(" ", line))
    return next((each[0] for each in counts if int(next(filter(None, each.groups()))) != items), "")
