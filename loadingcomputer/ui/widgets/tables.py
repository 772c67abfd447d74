"""What the window's tables share."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFontMetrics,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QHeaderView,
    QMenu,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QTreeWidgetItemIterator,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.reports.as_csv import tab_separated
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.text import tr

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
        self._left, self._spare, self._stretching = left, (dict[int, int](), 0), 0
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

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(tr("Copy the table"), partial(self.copy, whole=True))
        menu.popup(event.globalPos())

    def shown_rows(self) -> list[QTreeWidgetItem]:
        """The rows that are not hidden, from the top down."""
        rows, found = QTreeWidgetItemIterator(self), []
        while row := rows.value():
            found += [] if row.isHidden() else [row]
            rows += 1
        return found

    def copy(self, whole: bool = False) -> None:
        """Copies the selected cells for a spreadsheet; or, unless they span several rows, the table with its headings.

        A single column leaves out the subtotals, so that it can be pasted back.
        """
        chosen = [] if whole else self.selectedIndexes()
        items = {id(item := self.itemFromIndex(index)): item for index in chosen}
        rows, columns = [self.headerItem(), *self.shown_rows()], list(range(self.columnCount()))
        if len(items) > 1:
            columns = sorted({index.column() for index in chosen})
            rows = [row for row in rows if id(row) in items and (len(columns) > 1 or not row.childCount())]
        QGuiApplication.clipboard().setText(tab_separated([row.text(column) for column in columns] for row in rows))

    def hide_when_narrow(self, columns: Sequence[int], needs: float, stretching: int = 0) -> None:
        """Hides these columns whenever large type would leave the `stretching` one less than `needs` ems."""
        self._spare, self._stretching = (dict.fromkeys(columns, 0), theme.em(needs)), stretching

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._hide_spare_columns()

    def _hide_spare_columns(self) -> None:
        widths, needs = self._spare
        widths.update({column: self.columnWidth(column) or width for column, width in widths.items()})
        others = sum(
            widths.get(column) or self.columnWidth(column)
            for column in range(self.columnCount())
            if column != self._stretching
        )
        for column in widths:
            self.setColumnHidden(column, self.width() - theme.em(1.2) - others < needs)

    def show_headings(self, headings: Sequence[str]) -> None:
        self.setHeaderLabels([f" {heading} ".replace("\n", " \n ") for heading in headings])
        self.widen_for([max(heading.split("\n"), key=len) for heading in headings], theme.em(1.0))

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

    def show_table(self, table: DataTable) -> None:
        """Shows one of the reports' tables, with each unit under its heading and the totals in bold."""
        place = self.verticalScrollBar().value()
        self.show_rows(
            [each.replace(", ", ",\n") for each in table.headings], [list(map(str, row)) for row in table.rows]
        )
        for row in filter(None, map(self.topLevelItem, table.totals)):
            as_total(row)
            for column in range(self.columnCount()):
                needed = QFontMetrics(row.font(column)).horizontalAdvance(row.text(column)) + theme.em()
                self.setColumnWidth(column, max(self.columnWidth(column), needed))
        self.verticalScrollBar().setValue(place)


def as_total(row: QTreeWidgetItem) -> None:
    for column in range(row.treeWidget().columnCount()):
        row.setFont(column, theme.font(bold=True))
        row.setBackground(column, QColor(theme.panel))


def fill(row: QTreeWidgetItem, texts: Sequence[str]) -> None:
    """Sets the texts of a row, from its first column on."""
    for column, text in enumerate(texts):
        row.setText(column, text)
