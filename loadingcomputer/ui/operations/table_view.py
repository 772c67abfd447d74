"""An operation's table in the window."""

from collections.abc import Sequence

from PySide6.QtGui import QBrush, QColor

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common import figures
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.registry import OPERATIONS
from loadingcomputer.reports.cells import DataTable, worded_table
from loadingcomputer.text import worded
from loadingcomputer.text.figures import SYMBOLS
from loadingcomputer.ui.operations.limits_view import LimitsView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.pages import stack
from loadingcomputer.ui.widgets.tables import Table, fill


class TableView(LimitsView):
    """One of the model's tables, with its note. `widths` are in ems, and the column of width 0 takes the rest."""

    def __init__(self, document: Document, name: str, widths: Sequence[float], left: Sequence[int] = ()) -> None:
        super().__init__(document)
        self.table, self._note = Table(name, [("", width) for width in widths], left), Note()
        self.setFocusProxy(self.table)
        stack(self, self.table, self._note)

    def show_table(self, table: figures.Table | None, is_current: bool, note: str = "") -> None:
        """Shows a table, with `note` in place of its own.

        Until the table `is_current`, no row shows the mark of a pass.
        """
        self.show_note(self._note, note or (worded(table.note) if table else ""))
        shown = worded_table(table, for_screen=True) if table and not self.prohibition_notice else DataTable([], [])
        self.table.setHeaderHidden(not shown.headings)
        self.table.show_headings(shown.headings)
        self.table.clearSelection()
        for place, (row, cells) in enumerate(zip(self.table.rows(len(shown.rows)), shown.rows, strict=True)):
            texts, is_bold = list(map(str, cells)), place in shown.totals
            self.table.widen_for(texts, bold=is_bold)
            fill(row, ["…" if text == SYMBOLS[Outcome.PASS] and not is_current else text for text in texts])
            for column in range(self.table.columnCount()):
                row.setBackground(column, QBrush(QColor(theme.pale_red)) if place in shown.failed else QBrush())
                row.setForeground(column, QColor(theme.ink_for(is_current)))
                row.setFont(column, theme.font(bold=is_bold))


class ResultTableView(TableView):
    """The first of the tables that an operation gives with its result."""

    def __init__(
        self, document: Document, kind: str, name: str, widths: Sequence[float], left: Sequence[int] = ()
    ) -> None:
        super().__init__(document, name, widths, left)
        self._kind = kind

    @property
    def latest(self) -> figures.Table | None:
        result = self.document.result_of(self._kind)
        return next(iter(OPERATIONS[self._kind].tables(result)), None) if result and not result.prohibition else None

    def redraw(self) -> None:
        self.show_table(self.latest, self.document.is_current)
