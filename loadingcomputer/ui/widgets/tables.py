"""What the window's tables share."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QFontMetrics, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.ui.widgets.entry import attempt

Index = QModelIndex | QPersistentModelIndex
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RowDelegate(QStyledItemDelegate):
    """Gives each row a height that follows the size of the text."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(super().sizeHint(option, index).width(), theme.em(1.6))


class Table(QTreeWidget):
    """A table with columns of fixed width, aligned to the right except for those in `left`.

    `columns` gives each heading its width in ems; the one of width 0 takes the room that is left.
    """

    def __init__(self, name: str, columns: Sequence[tuple[str, float]], left: Sequence[int] = (0,)) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._left, self._spare = left, (dict[int, int](), 0)
        self.setColumnCount(len(columns))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setItemDelegate(RowDelegate(self))
        self.header().setStretchLastSection(False)
        self.header().setSectionsMovable(False)
        self._align(self.headerItem())
        for column, (_, width) in enumerate(columns):
            self.header().setSectionResizeMode(
                column, QHeaderView.ResizeMode.Fixed if width else QHeaderView.ResizeMode.Stretch
            )
            if width:
                self.setColumnWidth(column, theme.em(width))
        self.show_headings([heading for heading, _ in columns])

    def hide_when_narrow(self, columns: Sequence[int], first_needs: float) -> None:
        """Hides these columns whenever large type would leave the first column less than `first_needs` ems."""
        self._spare = dict.fromkeys(columns, 0), theme.em(first_needs)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._hide_spare_columns()

    def _hide_spare_columns(self) -> None:
        widths, needs = self._spare
        widths.update({column: self.columnWidth(column) or width for column, width in widths.items()})
        others = sum(widths.get(column) or self.columnWidth(column) for column in range(1, self.columnCount()))
        for column in widths:
            self.setColumnHidden(column, self.width() - theme.em(1.2) - others < needs)

    def show_headings(self, headings: Sequence[str]) -> None:
        self.setHeaderLabels([f" {heading} " for heading in headings])
        self.widen_for(headings, theme.em(1.0))

    def widen_for(self, texts: Sequence[str], margin: int = 8, bold: bool = False) -> None:
        """Widens the columns to fit a row of texts, so that no figure or heading is cut short.

        Columns only grow, so that they hold still.
        """
        metrics = QFontMetrics(theme.font(bold=bold))
        for column, text in enumerate(texts):
            fixed = self.header().sectionResizeMode(column) == QHeaderView.ResizeMode.Fixed
            if fixed and 0 < self.columnWidth(column) < (width := metrics.horizontalAdvance(text) + margin):
                self.setColumnWidth(column, width)
                self._hide_spare_columns()

    def new_row(self, parent: QTreeWidgetItem | None = None) -> QTreeWidgetItem:
        row = QTreeWidgetItem(parent or self.invisibleRootItem())
        self._align(row)
        return row

    def rows(self, count: int) -> list[QTreeWidgetItem]:
        """Exactly `count` top rows. Those that exist are kept, and with them the selection and any open editor."""
        while self.topLevelItemCount() > count:
            self.takeTopLevelItem(self.topLevelItemCount() - 1)
        return [self.topLevelItem(index) or self.new_row() for index in range(count)]

    def _align(self, row: QTreeWidgetItem) -> None:
        for column in range(self.columnCount()):
            if column not in self._left:
                row.setTextAlignment(column, RIGHT)


class FigureTable(Table):
    """A read-only table of whatever columns it is given, each as wide as its text."""

    def __init__(self, name: str, left: Sequence[int] = (0,)) -> None:
        super().__init__(name, [], left)

    def show_rows(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.clear()
        self.setColumnCount(len(headings))
        self._align(self.headerItem())
        self.show_headings(headings)
        for texts in rows:
            fill(self.new_row(), texts)
        for column in range(len(headings)):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + theme.em(0.8))


def fill(row: QTreeWidgetItem, texts: Sequence[str]) -> None:
    """Sets the texts of a row, from its first column on."""
    for column, text in enumerate(texts):
        row.setText(column, text)


class CellEditorDelegate(RowDelegate):
    """Hands typed text to `change` instead of the table. `text_to_edit` gives None for a cell that is not an input."""

    def __init__(
        self,
        table: QTreeWidget,
        text_to_edit: Callable[[QTreeWidgetItem, int], str | None],
        change: Callable[[QTreeWidgetItem, int, str], None],
    ) -> None:
        super().__init__(table)
        self._table, self._text_to_edit, self._change = table, text_to_edit, change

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
        if text != editor.property("opened_with"):
            editor.setProperty("opened_with", text)
            attempt(self._table.viewport(), lambda: self._change(row, column, text), self._table.visualRect(index))


class InputTable(Table):
    """A table whose cells are edited by typing, by a double click, or with Enter or F2."""

    def __init__(self, name: str, columns: Sequence[tuple[str, float]]) -> None:
        super().__init__(name, columns)
        self.setSelectionBehavior(QTreeWidget.SelectionBehavior.SelectItems)
        # Not a click on the chosen cell: Qt waits for a second click then, and drops the digits typed meanwhile.
        triggers = QTreeWidget.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)

    def new_row(self, parent: QTreeWidgetItem | None = None) -> QTreeWidgetItem:
        row = super().new_row(parent)
        row.setFlags(row.flags() | Qt.ItemFlag.ItemIsEditable)
        return row

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != QTreeWidget.State.EditingState:
            self.edit(self.currentIndex(), QTreeWidget.EditTrigger.EditKeyPressed, event)
        else:
            super().keyPressEvent(event)
