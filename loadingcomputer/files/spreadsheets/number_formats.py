"""A number as its cell shows it."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from loadingcomputer.files.tables.sheets.sheet import Cell, FormattedNumber

# One token of a number format, such as "kg" in quotes, [Red], an escaped character or 0.
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+\.?\d*)\]")
_COMPARE = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_PUNCTUATION = " ()+-−:'@/\xa0"


class _Section(NamedTuple):
    """One of the parts between a format's semicolons. `words` is what it shows besides digits."""

    condition: tuple[str, float] | None
    words: str
    factor: float
    has_digits: bool
    has_minus: bool


def _section(tokens: list[str]) -> _Section:
    condition, words, digits = None, "", ""
    for token in tokens:
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif token[0] in '"\\':
            words += token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        elif token.startswith("[$"):
            words += token[2:-1].partition("-")[0]
        elif token.lower() in ("general", "e+", "e-", "@") or token in "0#?.,":
            digits += token if token in ".," else "0"
        elif token[0] not in "[_*":
            words += token
    # Each comma after the last digit, or before the point, divides by a thousand.
    thousands = sum(map(len, re.findall(r"(?<=0),+(?=\.|$)", digits)))
    factor = (100.0 if "%" in tokens else 1.0) / 1000.0 ** min(thousands, 5)
    tail = "ft" if words.strip() == "'" else " ".join(words.strip(_PUNCTUATION).split())
    return _Section(condition, tail, factor, "0" in digits, bool(re.match(r"\s*[-−]", words)))


@lru_cache(maxsize=512)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts[:3]))


def as_formatted(value: float, code: str) -> Cell:
    """A number as an Excel number format shows it, with any unit or side. No digit is rounded off."""
    sections = _sections(code)
    if any(each.condition for each in sections):
        fitting = (
            each for each in sections if not each.condition or _COMPARE[each.condition[0]](value, each.condition[1])
        )
        section = next(fitting, sections[-1])
    else:
        section = sections[1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0]
    if not section.has_digits:
        return value
    words_are_the_sign = len({each.words for each in sections[:2]}) > 1 and not section.has_minus
    return _shown(value * section.factor, section.words, words_are_the_sign)


def as_written(value: float, text: str) -> Cell:
    """A number with any unit or side that is in `text`, which the spreadsheet last showed for it."""
    words = " ".join(re.sub(r"\d[\d.,'\s]*([eE][-+]?\d+)?|[.,]\d+", " ", text, count=1).strip(_PUNCTUATION).split())
    return _shown(value, words, not re.search(r"[-−(]", text)) if re.search(r"\d", text) else value


def _shown(value: float, words: str, words_are_the_sign: bool) -> Cell:
    value = float(f"{value:.15g}")
    if not re.search(r"[^\W_]|[%°$€£#№]", words):
        return value
    return FormattedNumber(abs(value) if words_are_the_sign else value, words)
