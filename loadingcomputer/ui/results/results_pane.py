"""The right of the window: the drawings, the plots, and the criteria with their calculation details."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QResizeEvent
from PySide6.QtWidgets import QMenu, QSplitter, QWidget

from loadingcomputer.drawing.ship.scene import ShipShapes
from loadingcomputer.drawing.theme import theme
from loadingcomputer.text import tr
from loadingcomputer.ui.results.criteria_table import CriteriaTable
from loadingcomputer.ui.results.gz_plot import GzPlot
from loadingcomputer.ui.results.kg_view import KgMargin
from loadingcomputer.ui.results.limit_tabs import LimitTabs
from loadingcomputer.ui.results.ship_view import ShipView
from loadingcomputer.ui.results.strength_view import StrengthView
from loadingcomputer.ui.results.working_view import WarningsView, WorkingView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.pages import Pages


class _ResultTabs(Pages):
    """The tabs of the results, with the KG margin in the space beside them."""

    def __init__(self, pages: dict[QWidget, str], menu: QMenu, margin: KgMargin) -> None:
        super().__init__(pages, menu, "Alt", 1)
        self._margin = margin
        margin.setParent(self)

    def place_margin(self) -> None:
        bar = self.tabBar().sizeHint()
        self._margin.setGeometry(left := bar.width() + theme.em(), 0, self.width() - left - 2, bar.height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.place_margin()


class ResultsPane(QSplitter):
    """The pane that lays out the drawings, the plots and the tabs of the results."""

    def __init__(self, document: Document, selection: Selection, menu: QMenu) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._document, shapes = document, ShipShapes(document.ship)
        self.drawing, self.gz_plot = ShipView(document, shapes, selection), GzPlot()
        self.limit_tabs, self.plots = LimitTabs(document, shapes.outlines, menu), QSplitter(childrenCollapsible=False)
        self.plots.addWidget(self.gz_plot)
        self.plots.addWidget(self.limit_tabs)
        self.plots.setSizes([4700, 5300])
        self.criteria, self.kg_margin = CriteriaTable(document), KgMargin(document)
        self.working, self.warnings = WorkingView(document), WarningsView(document)
        pages: dict[QWidget, str] = {
            self.criteria: tr("Criteria"),
            self.working: tr("Calculation details"),
            self.warnings: tr("Warnings"),
        }
        if document.ship.girder:
            self.strength = StrengthView(document)
            pages[self.strength] = tr("Strength")
        self.tabs = _ResultTabs(pages, menu, self.kg_margin)
        for widget in (self.drawing, self.plots, self.tabs):
            self.addWidget(widget)
        self.setSizes([1600, 4900, 3500])
        self._small_sizes: list[int] = []
        self.large_drawing = menu.addAction(tr("Large drawings"), QKeySequence("F4"), lambda: None)
        self.large_drawing.setCheckable(True)
        self.large_drawing.setIconText("⤢")
        self.large_drawing.setToolTip(f"{tr('Large drawings')} (F4)")
        self.large_drawing.toggled.connect(self._enlarge)
        self.drawing.enlarge.setDefaultAction(self.large_drawing)
        self.tabs.currentChanged.connect(self._scroll_to_chosen)
        self.criteria.choice_changed.connect(self._refresh)
        document.refreshed.connect(self._refresh)
        document.limit_tables_changed.connect(self._refresh)

    def _enlarge(self, large: bool) -> None:
        """Gives the plots' space to the drawings, or gives it back."""
        drawing, plots, tabs = sizes = self.sizes() if large else self._small_sizes
        self.plots.setHidden(large)
        self._small_sizes = sizes
        self.setSizes([drawing + plots, 0, tabs] if large else sizes)

    def _refresh(self) -> None:
        self.gz_plot.show_criterion(self.criteria.explained, self._document.is_current)
        count = len(self._document.warnings)
        self.tabs.setTabText(self.tabs.indexOf(self.warnings), tr("Warnings ({})", count) if count else tr("Warnings"))
        self.tabs.place_margin()

    def _scroll_to_chosen(self) -> None:
        if self.working.isVisible() and self.criteria.chosen:
            self.working.scrollToAnchor(self.criteria.chosen.id)
