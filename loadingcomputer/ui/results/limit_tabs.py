"""The tabs with the views of the limits."""

from PySide6.QtWidgets import QMenu

from loadingcomputer.model.operations.registry import OPERATIONS, has_gear
from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.pages import PAGES
from loadingcomputer.ui.results.kg_view import KgView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.pages import Pages


class LimitTabs(Pages):
    """A tab for each view of the limits. Of the operations' views, only the present operation's are shown."""

    def __init__(self, document: Document, outlines: Outlines, menu: QMenu) -> None:
        views = {kind: PAGES[kind].views(document, outlines) for kind in OPERATIONS if has_gear(document.ship, kind)}
        kg = KgView(document)
        pages = {view: title for each in views.values() for view, title in each.items()}
        super().__init__({**pages, kg: tr("Max KG")}, menu, "Alt", 5)
        self._document, self.kg = document, kg
        self.views = {kind: list(each) for kind, each in views.items()}
        document.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        shown = self.views.get(self._document.kind, [])
        self.show_only([*shown, self.kg])
