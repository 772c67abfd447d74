"""What a user says about one sheet, so that the file itself need not be edited."""

import re
from collections.abc import Mapping
from string import ascii_uppercase
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator, Field, Strict

from loadingcomputer.model.common.fields import Editable, Flag, Name, Number
from loadingcomputer.model.common.messages import Message, RefusalError

MOST_ROWS = 100_000
_CELL = r"([A-Z]{1,3})([1-9]\d{0,6})"
Text = Annotated[str, Strict()]
Sign = Literal["aft", "midships", "midships-aft", "forward", "starboard", "port", "stern", "head"]


class Area(NamedTuple):
    """A rectangle of cells, with its edges. Rows count from 1 and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{letters(self.left)}{self.top}:{letters(self.right)}{self.bottom}"


def letters(column: int) -> str:
    """A column's letters from its index: 0 is A, and 26 is AA."""
    return (letters(column // 26 - 1) if column >= 26 else "") + ascii_uppercase[column % 26]


def column_of(name: str) -> int:
    """A column's index from its letters: A is 0."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(name))) - 1


def area_of(text: str) -> Area:
    """The area that a range such as "A3:F40" names, or one cell such as "B6"."""
    if not (found := re.fullmatch(f"{_CELL}(?::{_CELL})?", text)):
        raise RefusalError(Message("answers.not_cells", text=text))
    rows = int(found[2]), int(found[4] or found[2])
    columns = column_of(found[1]), column_of(found[3] or found[1])
    return Area(min(rows), min(columns), max(rows), max(columns))


def rows_in(text: str) -> frozenset[int]:
    """The row numbers in a text such as "3, 7-12"."""
    rows: set[int] = set()
    for part in filter(None, text.replace(" ", "").split(",")):
        found = re.fullmatch(r"(\d{1,7})(?:[-–](\d{1,7}))?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not span or len(rows) + len(span) > 20 * MOST_ROWS:
            raise RefusalError(Message("answers.not_rows", text=part))
        rows.update(span)
    return frozenset(rows)


def rows_text(rows: frozenset[int] | set[int] | list[int]) -> str:
    """Row numbers as a text such as "3, 7-12", which `rows_in` reads."""
    spans: list[list[int]] = []
    for row in sorted(rows):
        if spans and spans[-1][1] == row - 1:
            spans[-1][1] = row
        else:
            spans.append([row, row])
    return ", ".join(f"{first}-{last}" if last > first else str(first) for first, last in spans)


def _rows(text: str) -> str:
    return rows_text(rows_in(text))


def _area(text: str) -> str:
    return str(area_of(text))


def _cell(text: str) -> str:
    if not re.fullmatch(_CELL, text):
        raise RefusalError(Message("answers.not_cells", text=text))
    return text


def _column(text: str) -> str:
    return text if re.fullmatch("[A-Z]{1,3}", text) else _cell(text)


class ColumnAnswer(Editable):
    """What the user says of one column.

    An empty `role` leaves the column out. A figure for `unit` is how many of the program's units one of its is. `zero`
    is added to each figure, once that is in the program's unit and sign.
    """

    role: Text | None = None
    unit: Name | Annotated[Number, Field(gt=0, le=1e6)] | None = None
    sign: Sign | None = None
    zero: Annotated[Number, Field(ge=-1000, le=1000)] | None = None


class SheetAnswers(Editable):
    """What the user says of one sheet: whether and what to read, how to take its columns, and corrected cells.

    `columns` go by their letter, or by their heading's cell where the sheet holds several tables. `least` and `most`
    bound the drafts or displacements that are taken.
    """

    use: Flag | None = None
    kind: Name | None = None
    ranges: tuple[Annotated[Text, AfterValidator(_area)], ...] = ()
    use_rows: Annotated[Text, AfterValidator(_rows)] = ""
    leave_out_rows: Annotated[Text, AfterValidator(_rows)] = ""
    least: Number | None = None
    most: Number | None = None
    columns: Mapping[Annotated[Text, AfterValidator(_column)], ColumnAnswer] = Field(default_factory=dict)
    cells: Mapping[Annotated[Text, AfterValidator(_cell)], Number | Text] = Field(default_factory=dict)

    def about(self, column: int, heading_row: int | None) -> ColumnAnswer | None:
        """The answer about a column, by its heading's cell or else by its letter, or None."""
        if not self.columns:
            return None
        return self.columns.get(f"{letters(column)}{heading_row}") or self.columns.get(letters(column))

    def with_rows(self, rows: set[int], use: bool) -> "SheetAnswers":
        """A copy in which these rows are to be used, or else left out."""
        taken, left = rows_in(self.use_rows) - rows, rows_in(self.leave_out_rows) - rows
        return self.changed(
            use_rows=rows_text(taken | rows if use else taken), leave_out_rows=rows_text(left if use else left | rows)
        )
