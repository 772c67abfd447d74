"""The numbers in a sheet's cells, by the decimal mark that the sheet itself shows."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from loadingcomputer.files.tables.sheets.sheet import Cell, FormattedNumber, Sheet, Uncalculated
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text.numbers import marked
from loadingcomputer.text.typed import MAY_BE_THOUSANDS

BLANKS = ("", "-", "–", "—", "nan", "n/a", "null", "none")
# A number with any sign, exponent and letters after it, such as "-1,250.5", "1e3" or "12.5 p".
_FIGURE = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[0-9][0-9.,]*|[.,][0-9]+)(?P<power>e[-+]?[0-9]+)? ?(?P<tail>(?:[^\W\d]|[°%]).*)?"
)
_PLAIN = re.compile(r"-?(?:[0-9]+(?:\.[0-9]{1,2}|\.[0-9]{4,})?|0\.[0-9]{3})")  # most are, and are read at once
# A number whose one mark may be decimal or may group thousands, such as "1,250".
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {mark: re.compile(rf"[0-9]{{1,3}}(\{group}[0-9]{{3}})+(\{mark}[0-9]*)?") for mark, group in (".,", ",.")}
# What a spreadsheet shows for a formula that failed, such as "#DIV/0!" or "Err:502".
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|#Н/Д|#NV|#{3,}|Err:\d+", re.IGNORECASE)
_SMALL_UNITS = ("kg", "mm", "cm", "l", "kg/m³", "lb")
_SMALL_TAIL = re.compile(r"(?:kgs?|кг|mm|мм|l|ltrs?|litres?|л)\b")


class Figure(NamedTuple):
    """A number read from a cell. `tail` is what followed it, in lower case: a unit, a side or an end."""

    value: float
    tail: str = ""


def is_blank(cell: Cell) -> bool:
    return cell.casefold() in BLANKS if isinstance(cell, str) else math.isnan(cell)


def is_error(cell: Cell) -> bool:
    """Whether a cell is a formula that failed, or that was never calculated."""
    return isinstance(cell, str) and (
        isinstance(cell, Uncalculated)
        or (cell.startswith("=") and cell.strip("=") != "")
        or bool(_ERROR.fullmatch(cell))
    )


def refusal_of_error(cell: Cell) -> RefusalError:
    """The refusal for a cell that `is_error`."""
    key = "table.uncalculated" if str(cell).startswith("=") else "table.error_cell"
    return RefusalError(Message(key, text=str(cell)[:40]))


@lru_cache(maxsize=4096)
def _parts(text: str) -> re.Match[str] | None:
    text = re.sub(r"(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))", "", text.casefold().removeprefix("'"))
    text = re.sub(r"^\((.*)\)$", r"-\1", text.replace("−", "-").replace("–", "-"))
    return _FIGURE.fullmatch(re.sub(r"^([0-9.,]+)-$", r"-\1", text))


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number, perhaps with a short unit or side after it."""
    return not is_blank(cell) and (
        not isinstance(cell, str)
        or bool(_PLAIN.fullmatch(cell))
        or bool((found := _parts(cell)) and len(found["tail"] or "") < 10)
    )


class Numbers:
    """Reads the cells of one sheet as numbers, by the decimal mark that the sheet shows."""

    def __init__(self, sheet: Sheet, may_guess: bool = False) -> None:
        """With `may_guess`, a doubtful comma is decimal if the user's language has it so.

        `guessed` keeps the first figure that was read by such a guess.
        """
        self._may_guess, self.guessed = may_guess, ""
        marks = {","} if sheet.separator == ";" else set[str]()
        found = {_mark_shown(cell) for cells in sheet.rows.values() for cell in cells if isinstance(cell, str)} - {""}
        self._marks = found or marks

    def read(self, cell: Cell, unit: str) -> Figure:
        """The number in a cell, which is refused if it is none or is ambiguous. `unit` is the column's, as written."""
        if not isinstance(cell, str):
            return Figure(float(cell), cell.tail.casefold().strip(" .") if isinstance(cell, FormattedNumber) else "")
        if _PLAIN.fullmatch(cell):
            return Figure(float(cell))
        if is_error(cell):
            raise refusal_of_error(cell)
        if not (found := _parts(cell)):
            raise RefusalError(Message("input.not_number", value=f'"{cell}"'))
        digits = found["digits"]
        mark = self._mark_of(digits, unit) if _EITHER.fullmatch(digits) else _mark_shown(digits) or "."
        group = "," if mark == "." else "."
        if digits.count(mark) > 1 or (group in digits and not _GROUPED[mark].fullmatch(digits)):
            raise RefusalError(Message("input.not_number", value=f'"{cell}"'))
        plain = digits.replace(group, "").replace(mark, ".")
        return Figure(float(f"{found['sign']}{plain}{found['power'] or ''}"), (found["tail"] or "").strip(" ."))

    def first_in_thousandths(self, cells: Sequence[Cell], unit: str) -> int | None:
        """The index of the first cell in a column that reads as thousandths of a small unit, as 6,500 kg may.

        Its mark more likely groups thousands, though the rest of the sheet has it as decimal. None if there is no such
        cell, or if another in the column shows that the mark is decimal there too. `unit` is the column's.
        """
        texts = {index: cell for index, cell in enumerate(cells) if isinstance(cell, str)}
        for index, text in texts.items():
            if not ((found := _parts(text)) and _EITHER.fullmatch(found["digits"])):
                continue
            mark = found["digits"][-4]
            if self._marks == {mark} and (unit in _SMALL_UNITS or _SMALL_TAIL.match(found["tail"] or "")):
                return None if any(_mark_shown(each) == mark for each in texts.values()) else index
        return None

    def _mark_of(self, digits: str, unit: str) -> str:
        """The decimal mark for a figure such as 1,250, which may be one and a quarter or a thousand times that.

        The figure is refused if neither its unit nor the sheet settles that.
        """
        written = digits[-4]
        if unit not in (*_SMALL_UNITS, *MAY_BE_THOUSANDS):
            return written
        if len(self._marks) == 1:
            return next(iter(self._marks))
        if not self._marks and unit not in _SMALL_UNITS:
            if written == ".":
                return written
            if self._may_guess and written == marked("."):
                self.guessed = self.guessed or digits
                return written
        raise RefusalError(
            Message("input.ambiguous", whole=digits.replace(written, ""), decimal=digits.replace(",", "."))
        )


def _mark_shown(cell: str) -> str:
    """The decimal mark that a cell shows beyond doubt, if it does."""
    if _PLAIN.fullmatch(cell):
        return "." if "." in cell else ""
    found = _parts(cell) if cell[-1:].isdigit() or len(cell) < 14 else None
    digits = found["digits"] if found else ""
    if _EITHER.fullmatch(digits) or not (marks := re.findall(r"[.,]", digits)):
        return ""
    if len(marks) == 1:
        return str(marks[0])
    return next((mark for mark, pattern in _GROUPED.items() if pattern.fullmatch(digits)), "")
