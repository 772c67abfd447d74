"""One sheet's cells as a table model, coloured by what became of each."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.accounting.ledger import ColumnEntry, Ledger, TableEntry
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.sheets.sheet import CellError, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import letters
from loadingcomputer.importing.ledger_text import role_name, sign_name, unit_name
from loadingcomputer.text import say, tr
from loadingcomputer.ui.widgets.labels import tooltip, without_flags
from loadingcomputer.ui.widgets.tables import RIGHT, Index

_Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()


class GridModel(QAbstractTableModel):
    """The table model of one sheet, as its ledger says it was read.

    `correct` is given a cell's name and the text typed into it. The headings are those of one `table`.
    """

    def __init__(self, correct: Callable[[str, str], None]) -> None:
        super().__init__()
        self._correct = correct
        self.ledger: Ledger | None = None
        self.table: TableEntry | None = None
        self.numbers: list[int] = []  # of the sheet's rows, which has none for an empty one
        self._width = 0

    def show_ledger(self, ledger: Ledger) -> None:
        self.beginResetModel()
        self.ledger, self.table = ledger, next(iter(ledger.tables), None)
        self.numbers, self._width = sorted({*ledger.source.rows, *ledger.sheet.rows}), ledger.sheet.width + 1
        self._left_out = ledger.rows_left_out
        self._headings = {row for table in ledger.tables for row in table.heading_rows}
        self._tables: dict[int, list[TableEntry]] = {}
        for table in ledger.tables:
            for row in (*table.heading_rows, *table.rows):
                self._tables.setdefault(row, []).append(table)
        self._faults = {
            (each.row, each.column): each for each in reversed(ledger.faults) if isinstance(each, CellError)
        }
        self.endResetModel()

    def follow(self, index: Index) -> None:
        """Heads the columns as in the table that holds this cell."""
        tables = self._tables.get(self.numbers[index.row()], []) if index.isValid() else []
        reading = (each for each in tables if (column := each.columns.get(index.column())) and not column.reason)
        having = (each for each in tables if index.column() in each.columns)
        if (table := next(reading, None) or next(having, self.table)) is not self.table:
            self.table = table
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._width - 1)

    def column(self, place: int, row: int | None = None) -> ColumnEntry | None:
        """How the column at `place` was read by the tables in `row`; with no row, by those beside `table`."""
        first = next(iter((*self.table.heading_rows, *self.table.rows)), 0) if self.table else 0
        entries = (table.columns.get(place) for table in self._tables.get(row or first, []))
        return min(filter(None, entries), key=lambda each: each.reason is not None, default=None)

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.numbers)

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._width

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role != _Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            row = self.numbers[section]
            return f"{row}  {say(self._left_out[row])}" if row in self._left_out else str(row)
        if not (column := self.column(section)):
            return f"{letters(section)}\n\n"
        if column.reason:
            return f"{letters(section)}\n{tr('left out')}\n{say(column.reason)}"
        named = ", ".join(filter(None, (role_name(column.role), unit_name(column.unit))))
        return f"{letters(section)}\n{named}\n{sign_name(column.sign)}"

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not self.ledger:
            return None
        row, place = self.numbers[index.row()], index.column()
        cell, source = self.ledger.sheet.cell(row, place), self.ledger.source.cell(row, place)
        fault, is_corrected = (
            self._faults.get((row, place)) or self._faults.get((row, None)),
            cell is not source and cell != source,
        )
        if role == _Role.DisplayRole:
            return text_of(cell)[:200]
        if role == _Role.EditRole:
            return text_of(cell)
        if role == _Role.TextAlignmentRole and is_number(cell):
            return RIGHT
        if role == _Role.FontRole and row in self._headings:
            return theme.font(bold=True)
        if role == _Role.BackgroundRole and (fault or is_corrected):
            return QColor(theme.pale_blue if not fault else theme.pale_amber if fault.is_question else theme.pale_red)
        if (
            role == _Role.ForegroundRole
            and not fault
            and (row in self._left_out or ((column := self.column(place, row)) and column.reason))
        ):
            return QColor(theme.disabled)
        if role == _Role.ToolTipRole and (fault or is_corrected):
            return tooltip(without_flags(say(fault.cause)) if fault else tr("The file has: {}", text_of(source)))
        return None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if value != self.data(index, _Role.EditRole):
            self._correct(f"{letters(index.column())}{self.numbers[index.row()]}", str(value).strip())
        return True
