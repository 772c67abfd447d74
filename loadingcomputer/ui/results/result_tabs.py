"""The results that every workspace shows: the criteria and the findings beside them, and the GZ curve."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.text import tr
from loadingcomputer.ui.results.criteria_table import CriteriaTable
from loadingcomputer.ui.results.gz_plot import GzPlot
from loadingcomputer.ui.results.hydrostatics_view import HydrostaticsView
from loadingcomputer.ui.results.kg_view import KgMargin
from loadingcomputer.ui.results.working_view import WarningsView, WorkingView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.pages import Pages


class ResultTabs(Pages):
    """The tabs of the results, with the KG margin in the space beside them.

    `gz_plot` follows the chosen criterion, and is for a workspace to place.
    """

    def __init__(self, document: Document, menu: QMenu) -> None:
        criteria, hydrostatics = CriteriaTable(document), HydrostaticsView(document)
        working, warnings = WorkingView(document), WarningsView(document)
        pages: dict[QWidget, str] = {
            criteria: tr("Criteria"),
            warnings: tr("Warnings"),
            hydrostatics: tr("Hydrostatics"),
            working: tr("Calculation details"),
        }
        super().__init__(pages, menu, "Alt", 1)
        self.criteria, self.hydrostatics, self.working, self.warnings = criteria, hydrostatics, working, warnings
        self._document, self.gz_plot, self.kg_margin = document, GzPlot(), KgMargin(document)
        self.kg_margin.setParent(self)
        self.currentChanged.connect(self._scroll_to_chosen)
        for signal in (criteria.choice_changed, document.refreshed, document.limit_tables_changed):
            signal.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_margin()

    def _place_margin(self) -> None:
        bar = self.tabBar().sizeHint()
        self.kg_margin.setGeometry(left := bar.width() + theme.em(), 0, self.width() - left - 2, bar.height())

    def _refresh(self) -> None:
        self.gz_plot.show_criterion(self.criteria.explained, self._document.is_current)
        count = len(self._document.warnings)
        self.setTabText(self.indexOf(self.warnings), tr("Warnings ({})", count) if count else tr("Warnings"))
        self._place_margin()

    def _scroll_to_chosen(self) -> None:
        if self.working.isVisible() and self.criteria.chosen:
            self.working.scrollToAnchor(self.criteria.chosen.id)
