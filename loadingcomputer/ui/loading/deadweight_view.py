"""The deadweight summary, which adds up to the displacement."""

from PySide6.QtWidgets import QWidget

from loadingcomputer.reports.deadweight import deadweight_table
from loadingcomputer.text import tr
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.pages import stack
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible
from loadingcomputer.ui.widgets.tables import FigureTable


class DeadweightView(QWidget):
    """Each group of tanks and weights with its centre and moments, and their sum with the lightship."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.table = document, FigureTable(tr("Deadweight summary"))
        stack(self, self.table, Note(tr("As loaded, without the operation's force.")))
        self.setFocusProxy(self.table)
        RedrawWhenVisible(self, self._refresh, document.refreshed)

    def _refresh(self) -> None:
        if result := self._document.result:
            self.table.show_table(deadweight_table(result))
