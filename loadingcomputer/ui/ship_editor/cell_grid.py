"""A grid that is typed into as a spreadsheet is."""

import csv
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from PySide6.QtCore import QAbstractItemModel, QEvent, QItemSelectionModel, QObject, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFocusEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text.numbers import symbol
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.key_forms import Entry
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.tables import RIGHT, Index

Key = Qt.Key
_MOST_PASTED = 1000  # rows
_WIDEST, _NARROWEST_NAME = 24, 11  # ems


class Cell(NamedTuple):
    """What one cell shows.

    One that is not `is_input` is read-only. A `background` colour marks one that needs attention.
    """

    text: str
    is_input: bool = True
    background: str | None = None


class Typed(NamedTuple):
    """A text that was typed or pasted into a cell. For a column of options it is an option's label."""

    row: int
    column: int
    text: str


class Contents(Protocol):
    """The owner of a grid's values, to which the grid hands what is typed."""

    def enter(self, cells: Sequence[Typed]) -> None:
        """Stores all of these cells, or raises `RefusalError` and stores none."""


class CellGrid(QTableWidget):
    """A grid with a column for each of `entries`.

    Type to edit. Enter and Tab go to the next cell, Delete clears, and Ctrl+V pastes a block of cells.
    """

    def __init__(self, name: str, entries: Sequence[Entry], contents: Contents) -> None:
        super().__init__(0, len(entries))
        self.entries, self._contents, self.was_refused = entries, contents, False
        self._cells: Sequence[Sequence[Cell]] = ()
        self._needed_widths = [0] * len(entries)
        self.setAccessibleName(name)
        self.setItemDelegate(_CellDelegate(self))
        self.setHorizontalHeaderLabels([_heading(entry) for entry in entries])
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setStyleSheet(f"QTableView {{ gridline-color: {theme.rule}; }}")
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        triggers = QTableWidget.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setHighlightSections(False)
            header.setMinimumSectionSize(theme.em(1))
        self.verticalHeader().setDefaultSectionSize(theme.em(1.7))
        self.setMinimumHeight(theme.em(7))

    def show_cells(self, cells: Sequence[Sequence[Cell]]) -> None:
        """Shows these rows. Only the cells that differ are touched, so the cursor and any open editor stay."""
        before, self._cells = self._cells, cells
        self.setRowCount(len(cells))
        for row, line in enumerate(cells):
            for column, cell in enumerate(line):
                if row >= len(before) or before[row][column] != cell:
                    self._show(row, column, cell)
        metrics = self.fontMetrics()
        for column, entry in enumerate(self.entries):
            texts = {
                *_heading(entry).split("\n"),
                *(entry.options or {}).values(),
                *(line[column].text for line in cells),
            }
            widest = max(map(metrics.horizontalAdvance, texts)) + theme.em(0.9)
            self._needed_widths[column] = min(max(widest, theme.em(3.4 if entry.label else 1.8)), theme.em(_WIDEST))
        self._fit_columns()
        if cells and not self.currentIndex().isValid():
            self.setCurrentCell(0, 0, QItemSelectionModel.SelectionFlag.NoUpdate)

    def sizeHint(self) -> QSize:
        return QSize(theme.em(20), self.minimumHeight())

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Shows the cursor, on a cell that takes input, when the grid is reached by the keyboard."""
        super().focusInEvent(event)
        if self._cells and event.reason() != Qt.FocusReason.MouseFocusReason and not self.selectedIndexes():
            row, column = self.currentRow(), self.currentColumn()
            if self.cell(row, column).is_input or not self.advance(1):
                self.go_to(row, column)

    def _show(self, row: int, column: int, cell: Cell) -> None:
        if not (item := self.item(row, column)):
            self.setItem(row, column, item := QTableWidgetItem())
            if self.entries[column].unit is not None:
                item.setTextAlignment(RIGHT)
        background = cell.background or (None if cell.is_input else theme.panel)
        item.setText(cell.text)
        item.setToolTip(tooltip(cell.text) if self.entries[column].key == "name" and cell.text else "")
        item.setBackground(QBrush(QColor(background)) if background else QBrush())

    def _fit_columns(self) -> None:
        """Shares the width out among the columns.

        No figure is cut short. The names get the most of any room that is left, and give way where it is short.
        """
        shares = [4 if entry.key == "name" else 1 for entry in self.entries]
        spare = self.viewport().width() - sum(self._needed_widths)
        each = min(max(spare, 0) // sum(shares), theme.em(3))
        for column, (needed, share) in enumerate(zip(self._needed_widths, shares, strict=True)):
            given_up = max(min(-spare, needed - theme.em(_NARROWEST_NAME)), 0) if share > 1 else 0
            self.setColumnWidth(column, needed + each * share - given_up)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def cell(self, row: int, column: int) -> Cell:
        return self._cells[row][column]

    def enter(self, cells: Sequence[Typed]) -> None:
        """Hands typed cells to the grid's contents. A refusal is shown at the cursor, and sets `was_refused`."""
        at = self.visualRect(self.currentIndex())
        self.was_refused = not attempt(self.viewport(), lambda: self._contents.enter(cells), at)

    def go_to(self, row: int, column: int) -> None:
        """Moves the cursor to a cell and selects that cell alone, even while Shift or Ctrl is held."""
        self.setCurrentCell(row, column, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def advance(self, step: int) -> bool:
        """Moves to the next cell that takes input, or with a `step` of −1 to the one before. False if there is none."""
        count = self.columnCount()
        start, end = self.currentRow() * count + self.currentColumn() + step, self.rowCount() * count
        for place in range(start, end if step > 0 else -1, step):
            if self.cell(*divmod(place, count)).is_input:
                self.go_to(*divmod(place, count))
                return True
        return False

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab leaves the grid from a blank last row."""
        is_past = self.currentRow() == self.rowCount() - 1 and not any(
            cell.text for row in self._cells[-1:] for cell in row
        )
        if self.hasFocus() and self._cells and not (forward and is_past) and self.advance(1 if forward else -1):
            return True
        return super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        chosen = sorted((index.row(), index.column()) for index in self.selectedIndexes())
        if self.state() == QTableWidget.State.EditingState or not self._cells:
            super().keyPressEvent(event)
        elif event.key() in (Key.Key_Return, Key.Key_Enter):
            self.edit(self.currentIndex(), QTableWidget.EditTrigger.EditKeyPressed, event)
        elif event.key() in (Key.Key_Delete, Key.Key_Backspace):
            self.enter([Typed(row, column, "") for row, column in chosen if self.cell(row, column).is_input])
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste(*(chosen[0] if chosen else (self.currentRow(), self.currentColumn())))
        elif event.matches(QKeySequence.StandardKey.Copy):
            rows, columns = (sorted({place[axis] for place in chosen}) for axis in (0, 1))
            lines = ("\t".join(self.cell(row, column).text for column in columns) for row in rows)
            QApplication.clipboard().setText("\n".join(lines))
        else:
            super().keyPressEvent(event)

    def _paste(self, top: int, left: int) -> None:
        def paste() -> None:
            lines = QApplication.clipboard().text().rstrip("\r\n").splitlines()
            if len(lines) > _MOST_PASTED:
                raise RefusalError(Message("input.too_long", count=_MOST_PASTED))
            try:
                rows = list(csv.reader(lines, delimiter="\t", strict=True))
            except csv.Error:
                rows = [line.split("\t") for line in lines]
            cells = [Typed(r, c, text) for r, row in enumerate(rows, top) for c, text in enumerate(row, left)]
            self._contents.enter(cells)

        attempt(self.viewport(), paste, self.visualRect(self.currentIndex()))


def _heading(entry: Entry) -> str:
    """A column's heading on two lines, broken where that makes it narrowest."""
    if entry.unit and len(entry.label) == 1:
        return entry.heading
    if entry.unit and " " not in entry.label:
        return f"{entry.label}\n{symbol(entry.unit)}"
    words = entry.heading.split()
    breaks = [(" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words))]
    return "\n".join(min(breaks, key=lambda lines: max(map(len, lines)), default=words))


class _CellDelegate(QStyledItemDelegate):
    """Hands what was typed to the grid's contents, which decide what the cell then shows."""

    def __init__(self, grid: CellGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cell, options = self._grid.cell(index.row(), index.column()), self._grid.entries[index.column()].options
        if not cell.is_input:
            return None  # type: ignore[return-value]  # Qt's way to refuse an editor
        editor: QComboBox | QLineEdit
        if options:
            editor = QComboBox(parent)
            editor.addItems(list(options.values()))
            editor.setCurrentIndex(editor.findText(cell.text))
            editor.view().setMinimumWidth(editor.sizeHint().width())
            editor.activated.connect(lambda: self.commitData.emit(editor))
        else:
            editor = QLineEdit(cell.text, parent)
            editor.selectAll()
        editor.setProperty("opened_with", cell.text)
        self._grid.was_refused = False
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """A refresh in the middle of typing must not replace the text."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        text = editor.property("currentText" if isinstance(editor, QComboBox) else "text")
        if text != editor.property("opened_with"):
            editor.setProperty("opened_with", text)
            self._grid.enter([Typed(index.row(), index.column(), text)])

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Commits the editor on Enter, Tab, Up or Down, and moves the cursor on.

        After a refusal the cursor stays, so that the figure can be typed again.
        """
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return super().eventFilter(editor, event)
        steps: dict[int, int] = {Key.Key_Return: 1, Key.Key_Enter: 1, Key.Key_Tab: 1, Key.Key_Backtab: -1}
        downs: dict[int, int] = {Key.Key_Down: 1, Key.Key_Up: -1} if isinstance(editor, QLineEdit) else {}
        if (key := event.key()) not in steps | downs:
            return super().eventFilter(editor, event)
        grid = self._grid
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
        if not grid.was_refused and key in steps:
            grid.advance(steps[key])
        elif not grid.was_refused:
            grid.go_to(min(max(grid.currentRow() + downs[key], 0), grid.rowCount() - 1), grid.currentColumn())
        return True
