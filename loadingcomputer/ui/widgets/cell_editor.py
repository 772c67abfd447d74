"""The editor of a table's cell, which hands what is typed to the model."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractItemModel, Signal
from PySide6.QtWidgets import QLineEdit, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem, QWidget

from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.tables import Index, RowDelegate


class CellEditorDelegate(RowDelegate):
    """Hands typed text to `change` instead of the table. `text_to_edit` gives None for a cell that is not an input.

    `answered` is emitted after each entry: with its cell if it was refused, and else with None.
    """

    answered = Signal(object)

    def __init__(
        self,
        table: QTreeWidget,
        text_to_edit: Callable[[QTreeWidgetItem, int], str | None],
        change: Callable[[QTreeWidgetItem, int, str], None],
    ) -> None:
        super().__init__(table)
        self._table, self._text_to_edit, self._change = table, text_to_edit, change

    def is_an_input(self, row: QTreeWidgetItem, column: int) -> bool:
        return self._text_to_edit(row, column) is not None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        text = self._text_to_edit(self._table.itemFromIndex(index), index.column())
        if text is None:
            return None  # type: ignore[return-value]  # Qt's way to refuse an editor
        editor = QLineEdit(text, parent)
        editor.setProperty("opened_with", text)
        editor.selectAll()
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """A result that arrives in the middle of typing must not replace the text."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        text, row, column = editor.property("text"), self._table.itemFromIndex(index), index.column()
        # A figure typed as it was shown counts too: it becomes the measure that the others follow.
        if text != editor.property("opened_with") or editor.property("modified"):
            editor.setProperty("opened_with", text)
            editor.setProperty("modified", False)
            cell = self._table.visualRect(index)
            is_accepted = attempt(self._table.viewport(), lambda: self._change(row, column, text), cell)
            editor.setProperty("refused", not is_accepted)
            self.answered.emit(None if is_accepted else index)
