"""The hydrostatics, the drafts at the marks and the clearances."""

from itertools import product, zip_longest

from PySide6.QtGui import QColor, QResizeEvent

from loadingcomputer.drawing.theme import theme
from loadingcomputer.reports.hydrostatics import clearance_rows, hydrostatic_rows, mark_rows
from loadingcomputer.text import tr
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible
from loadingcomputer.ui.widgets.tables import FigureTable

_COLUMNS_FROM = {4: 62, 2: 38, 1: 0}  # the width in ems that so many columns of figures need


class HydrostaticsView(FigureTable):
    """Labelled figures for the ship as loaded, in as many columns as there is room for."""

    def __init__(self, document: Document) -> None:
        super().__init__(tr("Hydrostatics"), left=(0, 2, 4, 6))
        self._document, self._count = document, 1
        RedrawWhenVisible(self, self._refresh, document.refreshed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        count = next(count for count, needed in _COLUMNS_FROM.items() if self.width() >= theme.em(needed))
        if count != self._count:
            self._count = count
            self._refresh()

    def _refresh(self) -> None:
        if not (result := self._document.result):
            return
        own, clearances, marks = (list(each(result)) for each in (hydrostatic_rows, clearance_rows, mark_rows))
        columns = {
            4: [own[:5], own[5:], clearances, marks],
            2: [own, clearances + marks],
            1: [own + clearances + marks],
        }[self._count]
        lines = [
            [text for pair in line for text in (f"  {pair[0]}", pair[1])]
            for line in zip_longest(*columns, fillvalue=("", ""))
        ]
        place = self.verticalScrollBar().value()
        self.show_rows([tr("As loaded"), *[""] * (2 * len(columns) - 1)], lines)
        self.verticalScrollBar().setValue(place)
        for row, column in product(self.shown_rows(), range(1, self.columnCount(), 2)):
            row.setForeground(column, QColor(theme.ink_for(self._document.is_current)))
