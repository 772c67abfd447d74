"""A grid of cells, and the names of its places."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from string import ascii_uppercase

from loadingcomputer.files.errors import InputError
from loadingcomputer.model.messages import Message

Cell = str | float


@dataclass
class Sheet:
    """`rows` holds only those with something in them, by their number in the file. A number in a workbook is a float.

    `facts` are what the text round a table says of it, and `faults` what was found wrong in cutting it into cells.
    """

    file: str
    name: str
    rows: dict[int, list[Cell]]
    separator: str = ""
    notes: list[Message] = field(default_factory=list)
    facts: Mapping[str, str] = field(default_factory=dict)
    faults: list[InputError] = field(default_factory=list)

    def error(self, cause: Message, row: int | None = None, column: int | None = None) -> InputError:
        place: Message | str = ""
        if row is not None:
            place = (
                Message("table.row", row=row)
                if column is None
                else Message("table.cell", cell=f"{letters(column)}{row}")
            )
        if self.name:
            place = Message("table.in_sheet" if place else "table.sheet", sheet=self.name, place=place)
        return InputError(self.file, cause, place)


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + ascii_uppercase[column % 26]


def filled_rows(lines: Iterable[Iterable[object]]) -> dict[int, list[Cell]]:
    rows = {number: [_cell(value) for value in line] for number, line in enumerate(lines, 1)}
    return {number: cells for number, cells in rows.items() if any(cell != "" for cell in cells)}


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return " ".join(str(value).replace("\ufeff", "").replace("\u200b", "").split())


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.10g}"
