"""The views of the limits, of which the present operation's are on show."""

from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.anchor_handling.sector_view import SectorView
from loadingcomputer.ui.operations.anchor_handling.tension_views import TensionCurve, TensionTableView
from loadingcomputer.ui.operations.lifting.load_map_view import LoadMapView
from loadingcomputer.ui.operations.table_view import EscortView, LoadTableView, PullsView, WayView
from loadingcomputer.ui.results.kg_view import KgView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.pages import Pages


class LimitTabs(Pages):
    def __init__(self, document: Document, outlines: Outlines, menu: QMenu) -> None:
        ship = document.ship
        views: dict[str, dict[QWidget, str]] = {}
        if wire := ship.anchor_handling:
            views["anchor_handling"] = {
                SectorView(document, wire): tr("Sectors"),
                TensionCurve(document, wire): tr("Tension curve"),
                TensionTableView(document, wire): tr("Tension table"),
            }
        if ship.towing:
            views["towing"] = {PullsView(document): tr("Towing points")}
            views["escort"] = {EscortView(document, ship.towing): tr("Moment by speed")}
        if ship.lifting_gear:
            views["lifting"] = {
                LoadMapView(document, outlines): tr("Load map"),
                LoadTableView(document): tr("Load table"),
                WayView(document): tr("Whole lift"),
            }
        kg = KgView(document)
        pages = {view: title for each in views.values() for view, title in each.items()}
        super().__init__({**pages, kg: tr("KG limit")}, menu, "Ctrl", 6)
        self._document, self.kg = document, kg
        self.views = {kind: list(each) for kind, each in views.items()}
        document.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        shown = self.views.get("anchor_handling" if self._document.shows_tensions else self._document.kind, [])
        self.show_only([*shown, self.kg])
