"""A table that is typed into as a spreadsheet is: Enter moves down, Tab moves across, and a column can be pasted."""

import re
from collections.abc import Callable, Sequence

from pydantic import ValidationError
from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.text import tr
from loadingcomputer.ui.widgets.cell_editor import CellEditorDelegate
from loadingcomputer.ui.widgets.entry import HELD, STARTS_A_FIGURE, attempt, last_refusal, refuse_typing, remind
from loadingcomputer.ui.widgets.tables import Index, Table

Paste = Callable[[int, Sequence[tuple[QTreeWidgetItem, str]]], None]
# A tab or a semicolon; or a comma that is no decimal mark, as in a line of CSV.
_SEVERAL_COLUMNS = re.compile(r"[\t;]|,.*,|(?<!\d),|,(?!\d)")
_Hint = QAbstractItemDelegate.EndEditHint
_ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right)
_ACROSS = {_Hint.EditNextItem: 1, _Hint.EditPreviousItem: -1}
_DOWN = {QTreeWidget.CursorAction.MoveDown: 1, QTreeWidget.CursorAction.MoveUp: -1}


class InputTable(Table):
    """A table whose cells are edited by typing, by a double click, or with F2.

    Enter alone opens a cell too, unless the table `moves_on_at_enter`, as one that takes rounds of figures must.

    Give it `paste` to take a column of the clipboard: that is called with the column, and each row with its text.
    `done` is emitted with a line for the user, where an edit did more or less than it seems to.
    """

    done = Signal(str)
    moves_on_at_enter = False

    def __init__(self, name: str, columns: Sequence[tuple[str, float]], left: Sequence[int] = (0,)) -> None:
        super().__init__(name, columns, left)
        self.paste: Paste | None = None
        self._tabbed_from: int | None = None  # the column in which the entries of this row began
        self._refused, self._refusal = QPersistentModelIndex(), ""
        self.setSelectionBehavior(QTreeWidget.SelectionBehavior.SelectItems)
        # Not a click on the chosen cell: Qt waits for a second click then, and drops the digits typed meanwhile.
        triggers = QTreeWidget.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)

    def setItemDelegate(self, delegate: QAbstractItemDelegate) -> None:
        super().setItemDelegate(delegate)
        if isinstance(delegate, CellEditorDelegate):
            delegate.answered.connect(self._hold_at)

    def new_row(self, parent: QTreeWidgetItem | None = None) -> QTreeWidgetItem:
        row = super().new_row(parent)
        row.setFlags(row.flags() | Qt.ItemFlag.ItemIsEditable)
        return row

    def _hold_at(self, refused: Index | None) -> None:
        """Takes no more typing until the refusal of that cell has been seen, or takes it again with None.

        A round is typed with the eyes on the paper, and every later figure would land one cell early.
        """
        self._refused = QPersistentModelIndex(refused) if refused else QPersistentModelIndex()
        self.setProperty(HELD, bool(refused))
        if refused:
            self._refusal = f"{last_refusal(self)} {tr('Press Esc, and type it again.')}"
            remind(self.viewport(), self.visualRect(refused), self._refusal)

    def _answer_while_held(self, event: QKeyEvent) -> None:
        self.setCurrentIndex(cell := self._refused)
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_F2):
            self._hold_at(None)
            if event.key() == Qt.Key.Key_F2:
                self.edit(self.currentIndex())
        else:
            remind(self.viewport(), self.visualRect(cell), self._refusal)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return self._refused.isValid() or super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._refused.isValid() and self.state() != QTreeWidget.State.EditingState:
            self._answer_while_held(event)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != QTreeWidget.State.EditingState:
            if self.moves_on_at_enter:
                self.go_down()
            else:
                self.edit(self.currentIndex(), QTreeWidget.EditTrigger.EditKeyPressed, event)
        elif self._is_a_column_to_paste(event):
            attempt(self.viewport(), self._paste_column, self.visualRect(self.currentIndex()))
        elif (
            STARTS_A_FIGURE.fullmatch(event.text())
            and self.currentItem()
            and not self._is_an_input(self.currentColumn())
        ):
            attempt(self.viewport(), refuse_typing, self.visualRect(self.currentIndex()))
        else:
            self._tabbed_from = None if event.key() in _ARROWS else self._tabbed_from
            super().keyPressEvent(event)

    def _is_an_input(self, column: int) -> bool:
        delegate, row = self.itemDelegate(), self.currentItem()
        return not isinstance(delegate, CellEditorDelegate) or bool(row and delegate.is_an_input(row, column))

    def event(self, event: QEvent) -> bool:
        """Takes Ctrl+V from the window's own command, which pastes a whole list, when the clipboard has one column."""
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self._is_a_column_to_paste(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Moves on after Enter or Tab. After a refusal it stays, or the figure typed again would go elsewhere."""
        hint = _Hint.NoHint if editor.property("refused") else hint
        super().closeEditor(editor, _Hint.NoHint if hint in _ACROSS else hint)
        if hint in _ACROSS:
            self.go_across(_ACROSS[hint])
        elif hint is _Hint.SubmitModelCache:
            self.go_down()

    def go_across(self, step: int, opens: bool = True) -> None:
        """Goes to the next cell that can be typed into, with all the rows that are selected."""
        here = self.currentColumn()
        columns = range(here + step, self.columnCount() if step > 0 else -1, step)
        if inputs := [each for each in columns if self._is_an_input(each) and not self.isColumnHidden(each)]:
            self._tabbed_from = here if self._tabbed_from is None else self._tabbed_from
            self.go_to_column(inputs[0])
            if opens:
                self.edit(self.currentIndex())

    def go_down(self) -> None:
        """Goes to the next row, in the column where the entries of this one began."""
        if self._tabbed_from is not None:
            self.go_to_column(self._tabbed_from)
        self._tabbed_from = None
        if len(self.selectedItems()) > 1:
            return
        if below := self.row_below():
            self.setCurrentItem(below, self.currentColumn())
            self.scrollToItem(below)
        elif self._entries_from_here() == [self.currentItem()]:
            self.done.emit(tr("That was the last row. Another figure would replace it."))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Takes the cursor off a cell that Ctrl and a click have deselected, or typing would go into that one."""
        super().mouseReleaseEvent(event)
        self._tabbed_from = None
        if self.currentIndex() == self._refused:
            self._hold_at(None)
        if (chosen := self.selectedIndexes()) and self.currentItem() not in self.selectedItems():
            self.selectionModel().setCurrentIndex(chosen[-1], QItemSelectionModel.SelectionFlag.NoUpdate)

    def go_to_column(self, column: int) -> None:
        """Moves the cursor and the selection along their rows."""
        if (current := self.currentIndex().siblingAtColumn(column)).isValid():
            cells = QItemSelection()
            for index in (each.siblingAtColumn(column) for each in self.selectedIndexes()):
                cells.select(index, index)
            self.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)

    def row_below(self) -> QTreeWidgetItem | None:
        """The row that Enter moves to. A figure for a whole group leaves the cursor where it is."""
        rows = self._entries_from_here()
        return rows[1] if len(rows) > 1 and rows[0] is self.currentItem() else None

    def moveCursor(self, action: QTreeWidget.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        index = self.currentIndex()
        if action in _DOWN and index.isValid() and index.column() not in self._left:
            return self._next_entry(index, _DOWN[action])
        return super().moveCursor(action, modifiers)

    def _next_entry(self, index: QModelIndex, step: int) -> QModelIndex:
        """The cell above or below, past any subtotals: a figure typed into those would go to their whole group."""
        rows = self.shown_rows()[::step]
        start = next((place for place, row in enumerate(rows) if row is self.currentItem()), -1)
        return next(
            (self.indexFromItem(row, index.column()) for row in rows[start + 1 :] if not row.childCount()), index
        )

    def _rows_to_paste_into(self) -> list[QTreeWidgetItem]:
        """The selected rows from the top, and then those below them."""
        rows, selected = [row for row in self.shown_rows() if not row.childCount()], self.selectedItems()
        chosen = [place for place, row in enumerate(rows) if row in selected or row.parent() in selected]
        if len(chosen) < 2:
            return self._entries_from_here()
        return [*(rows[place] for place in chosen), *rows[chosen[-1] + 1 :]]

    def _entries_from_here(self) -> list[QTreeWidgetItem]:
        """The rows on show from the current one down, without those that head a group."""
        rows = self.shown_rows()
        start = next((place for place, row in enumerate(rows) if row is self.currentItem()), len(rows))
        return [row for row in rows[start:] if not row.childCount()]

    def _is_a_column_to_paste(self, event: QKeyEvent) -> bool:
        if not (self.paste and self.currentItem() and event.matches(QKeySequence.StandardKey.Paste)):
            return False
        text = QGuiApplication.clipboard().text()
        return bool(text.strip()) and not _SEVERAL_COLUMNS.search(text)

    def _paste_column(self) -> None:
        """Pastes a line into each row. A blank line leaves its row as it is."""
        lines, rows = QGuiApplication.clipboard().text().rstrip().splitlines(), self._rows_to_paste_into()
        if len(lines) > len(rows):
            raise RefusalError(Message("input.pasted_too_many", count=len(lines), rows=len(rows)))
        if self.paste:
            self.paste(self.currentColumn(), list(zip(rows, lines, strict=False)))


def each_pasted(cells: Sequence[tuple[QTreeWidgetItem, str]], take: Callable[[QTreeWidgetItem, str], None]) -> None:
    """Calls `take` with each pasted line that is not blank. A refusal names its line."""
    for line, (row, text) in enumerate(cells, 1):
        try:
            if text.strip():
                take(row, text)
        except (RefusalError, ValidationError) as error:
            refusal = error if isinstance(error, RefusalError) else refusal_of(error, Condition)
            raise RefusalError(Message("input.pasted_line", line=line, cause=refusal.cause)) from None
