"""What became of every row and column of a sheet."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.sheet_answers import area_of, rows_in
from loadingcomputer.model.common.messages import Message


class ColumnEntry(NamedTuple):
    """What became of one column: it was left out for its `reason`, or else read as its `role`.

    `sign` is a key of `SIGN_HINTS`, or empty.
    """

    heading: str
    role: str = ""
    unit: str = ""
    sign: str = ""
    reason: Message | None = None


class TableEntry(NamedTuple):
    """What became of one table's rows and columns.

    `rows` are those that were read, and `left_out` has the reason for each of the others.
    """

    kind: str
    heading_rows: tuple[int, ...]
    rows: tuple[int, ...]
    columns: dict[int, ColumnEntry]
    left_out: dict[int, Message]
    heading_row: int | None = None  # by which its columns are named in answers


@dataclass
class Ledger:
    """The record of one sheet: its tables, its faults and questions, and what was left out.

    `sheet` has the user's corrections, and `source` is as the file has it. With a `reason`, it is all left out.
    """

    source: Sheet
    sheet: Sheet
    tables: list[TableEntry] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)  # about its lists; a table's go with its imported part
    reason: Message | None = None
    read_rows: set[int] = field(default_factory=set)  # outside any table

    @property
    def rows_left_out(self) -> dict[int, Message]:
        """Every row that no table read, with the reason."""
        used = self.read_rows | {row for table in self.tables for row in (*table.heading_rows, *table.rows)}
        answers = self.sheet.answers
        reasons = {row: reason for table in self.tables for row, reason in table.left_out.items()}
        reasons |= dict.fromkeys(rows_in(answers.leave_out_rows), Message("left_out.answered"))
        otherwise = self.reason or Message("left_out.outside_range" if answers.ranges else "left_out.no_table")
        return {row: reasons.get(row, otherwise) for row in self.sheet.rows if row not in used}

    def columns_left_out(self) -> Iterator[tuple[int, ColumnEntry]]:
        """Every column that no table read, with its index. Tables that share their headings share their columns."""
        used = {
            (table.heading_rows, at) for table in self.tables for at, each in table.columns.items() if not each.reason
        }
        for table in self.tables:
            for place, column in table.columns.items():
                if (table.heading_rows, place) not in used:
                    used.add((table.heading_rows, place))
                    yield place, column
        areas = [area_of(each) for each in self.sheet.answers.ranges]
        for place in range(self.sheet.width if areas and self.tables else 0):
            is_outside = not any(area.left <= place <= area.right for area in areas)
            if is_outside and any(self.sheet.cell(row, place) != "" for row in self.sheet.rows):
                yield place, ColumnEntry("", reason=Message("left_out.outside_range"))
