"""The views of the limits, of which the present operation's are on show."""

from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.model.outlines import Outlines
from loadingcomputer.text import tr
from loadingcomputer.ui.document import Document
from loadingcomputer.ui.kg_view import KgView
from loadingcomputer.ui.load_map_view import LoadMapView
from loadingcomputer.ui.operation_views import EscortView, LoadTableView, PullsView, WayView
from loadingcomputer.ui.pages import Pages
from loadingcomputer.ui.sector_view import SectorView
from loadingcomputer.ui.tension_views import TensionCurve, TensionTableView


class LimitTabs(Pages):
    def __init__(self, document: Document, outlines: Outlines, menu: QMenu) -> None:
        ship = document.ship
        views: dict[str, dict[str, QWidget]] = {}
        if wire := ship.anchor_handling:
            views["anchor_handling"] = {
                tr("Sectors"): SectorView(document, wire),
                tr("Tension curve"): TensionCurve(document, wire),
                tr("Tension table"): TensionTableView(document, wire),
            }
        if ship.towing:
            views["towing"] = {tr("Towing points"): PullsView(document)}
            views["escort"] = {tr("Moment by speed"): EscortView(document, ship.towing)}
        if ship.lifting_gear:
            views["lifting"] = {
                tr("Load map"): LoadMapView(document, outlines),
                tr("Load table"): LoadTableView(document),
                tr("Whole lift"): WayView(document),
            }
        kg = KgView(document)
        pages = {title: view for each in views.values() for title, view in each.items()}
        super().__init__({**pages, tr("KG limit"): kg}, menu, "Ctrl", 6)
        self._document, self.kg = document, kg
        self.views = {kind: list(each.values()) for kind, each in views.items()}
        document.edited.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        shown = self.views.get("anchor_handling" if self._document.shows_tensions else self._document.kind, [])
        self.show_only([*shown, self.kg])
