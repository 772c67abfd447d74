"""What is known of a sheet besides its plain values."""

from dataclasses import dataclass, field

from loadingcomputer.files.spreadsheets.number_formats import as_formatted
from loadingcomputer.files.tables.sheets.sheet import Cell, Sheet, filled_rows
from loadingcomputer.files.tables.sheets.sheet_answers import Area
from loadingcomputer.model.common.messages import Message


@dataclass
class Layout:
    """What a workbook says of a sheet besides its values: what is hidden, struck, merged, commented or formatted.

    `cells` stand in place of the plain values. They and `formats` go by row, from 1, and column, from 0.
    """

    hidden: bool = False
    may_be_struck: bool = False  # by a conditional format, which is not worked out
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck_rows: set[int] = field(default_factory=set)
    margins: list[str] = field(default_factory=list)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)

    def sheet(self, file: str, name: str, values: list[list[object]]) -> Sheet:
        """The sheet that the plain `values` make with this layout."""
        for (row, column), cell in self.cells.items():
            values += [[] for _ in range(row - len(values))]
            values[row - 1] += [""] * (column + 1 - len(values[row - 1]))
            values[row - 1][column] = cell
        rows = filled_rows(values)
        for (row, column), code in self.formats.items():
            if column < len(cells := rows.get(row, [])) and isinstance(value := cells[column], float):
                cells[column] = as_formatted(value, code)
        question = (
            Message("ask.hidden_sheet") if self.hidden else Message("ask.may_be_struck") if self.may_be_struck else None
        )
        return Sheet(
            file,
            name,
            rows,
            pending_question=question,
            hidden_rows=frozenset(self.hidden_rows),
            hidden_columns=frozenset(self.hidden_columns),
            struck_rows=frozenset(self.struck_rows),
            margins=tuple(filter(None, (" ".join(text.split()) for text in self.margins))),
            comments={place: " ".join(text.split()) for place, text in self.comments.items()},
            merged=tuple(self.merged),
        )
