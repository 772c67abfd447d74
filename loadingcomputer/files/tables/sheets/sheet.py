"""A grid of cells, and the names of its places."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Self

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.sheets.sheet_answers import MOST_ROWS, Area, SheetAnswers, area_of, letters, rows_in
from loadingcomputer.model.common.messages import Message

MOST_CELLS, MOST_COLUMNS = 5_000_000, 2000
Cell = str | float


class FormattedNumber(float):
    """A number whose format shows more than its digits. `tail` is that: a unit, a per cent sign or a side."""

    tail: str

    def __new__(cls, value: float, tail: str) -> Self:
        shown = super().__new__(cls, value)
        shown.tail = tail
        return shown


class Uncalculated(str):
    """The text of a formula for which the workbook holds no result."""


class CellError(InputError):
    """A fault in a sheet, with its row and column as numbers. One that `is_question` is settled by an answer."""

    row: int | None = None
    column: int | None = None
    is_question = False


@dataclass
class Sheet:
    """One sheet of a workbook, or one text file, as rows of cells.

    `rows` holds only those with something in them, by their number in the file. A number in a workbook is a float.
    `facts` are what the text round a table says of it. `pending_question` is why it is not read until the
    user says so.
    """

    file: str
    name: str
    rows: dict[int, list[Cell]]
    separator: str = ""
    notes: list[Message] = field(default_factory=list)
    facts: Mapping[str, str] = field(default_factory=dict)
    pending_question: Message | None = None
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    struck_rows: frozenset[int] = frozenset()
    comments: Mapping[tuple[int, int], str] = field(default_factory=dict)
    margins: tuple[str, ...] = ()  # what is printed in the page's header and footer
    merged: tuple[Area, ...] = ()
    answers: SheetAnswers = field(default_factory=SheetAnswers)

    @property
    def width(self) -> int:
        return max(map(len, self.rows.values()), default=0)

    @property
    def name_in_words(self) -> str:
        """Its name, or for a text file the file's, in lower case and with spaces between its words."""
        return re.sub(r"[_-]+(?=[^\W\d])", " ", self.name or PurePath(self.file).stem).casefold()

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def line(self, row: int) -> str:
        """A row's filled cells as one line of text."""
        return " ".join(text_of(cell) for cell in self.rows[row] if cell != "")

    def error(self, cause: Message, row: int | None = None, column: int | None = None) -> CellError:
        """An error that names this sheet and the cell, row or column. It is returned, not raised."""
        place: Message | str = ""
        if column is not None:
            place = Message("table.cell" if row else "table.column", cell=f"{letters(column)}{row or ''}")
        elif row is not None:
            place = Message("table.row", row=row)
        if self.name:
            place = Message("table.in_sheet" if place else "table.sheet", sheet=self.name, place=place)
        error = CellError(self.file, cause, place)
        error.row, error.column = row, column
        return error

    def question(self, cause: Message, row: int | None = None, column: int | None = None) -> CellError:
        """Like `error`, for something that the user can settle by an answer."""
        error = self.error(cause, row, column)
        error.is_question = True
        return error

    def corrected(self, answers: SheetAnswers) -> "Sheet":
        """A copy with the user's answers, and with the cells that they correct."""
        rows = dict(self.rows)
        for name, value in answers.cells.items():
            row, column, _, _ = area_of(name)
            cells = rows[row] = [*rows.get(row, ()), *[""] * (column + 1 - len(rows.get(row, ())))]
            cells[column] = plain_cell(value)
        kept = {row: rows[row] for row in sorted(rows) if any(cell != "" for cell in rows[row])}
        return replace(self, rows=kept if answers.cells else rows, answers=answers)

    def within(self, area: Area) -> "Sheet":
        """A copy with only the cells in `area`. They keep their row and column numbers."""
        blanks: list[Cell] = [""] * area.left
        inside = ((row, cells) for row, cells in self.rows.items() if area.top <= row <= area.bottom)
        cut = ((row, blanks + cells[area.left : area.right + 1]) for row, cells in inside)
        return replace(self, rows={row: cells for row, cells in cut if any(cell != "" for cell in cells)})

    def chosen_parts(self) -> list["Sheet"]:
        """The ranges that the user picked, or else the whole, without the rows that the user left out."""
        left_out = rows_in(self.answers.leave_out_rows)
        kept = replace(self, rows={row: cells for row, cells in self.rows.items() if row not in left_out})
        return [kept.within(area_of(each)) for each in self.answers.ranges] or [kept]


def check_size(file: str, rows: int, columns: int, earlier_cells: int = 0) -> None:
    """Refuses a sheet that is too large. `earlier_cells` are those that the file's other sheets span."""
    if rows > MOST_ROWS:
        raise InputError(file, Message("table.too_many_rows", most=MOST_ROWS))
    if columns > MOST_COLUMNS or earlier_cells + rows * columns > MOST_CELLS:
        raise InputError(file, Message("table.too_many_cells", most=MOST_CELLS, columns=MOST_COLUMNS))


def filled_rows(lines: Iterable[Iterable[object]]) -> dict[int, list[Cell]]:
    """The rows that have something in them, by their number from 1."""
    rows = ((number, [plain_cell(value) for value in line]) for number, line in enumerate(lines, 1))
    return {number: cells for number, cells in rows if any(cell != "" for cell in cells)}


def plain_cell(value: object) -> Cell:
    """A value from a file as a cell: a float, or text with its spaces tidied."""
    if isinstance(value, FormattedNumber | Uncalculated):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = str(value).replace("\ufeff", "").replace("\u200b", "")
    # Figures on two lines of a cell are two figures, and a space between them would group thousands.
    return " ".join(re.sub(r"(?<=\d)[ \t]*[\r\n]\s*(?=\d)", " ¶ ", text).split())


def text_of(cell: Cell) -> str:
    if isinstance(cell, FormattedNumber):
        return f"{cell:.10g} {cell.tail}"
    return cell if isinstance(cell, str) else f"{cell:.10g}"
