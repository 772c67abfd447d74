"""The workspaces: one for each job, under the one bar with the verdict."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QResizeEvent
from PySide6.QtWidgets import QMenu, QSplitter, QVBoxLayout, QWidget

from loadingcomputer.drawing.ship.scene import ShipShapes
from loadingcomputer.drawing.theme import theme
from loadingcomputer.text import tr
from loadingcomputer.ui.loading.condition_panel import ConditionPanel
from loadingcomputer.ui.loading.deadweight_view import DeadweightView
from loadingcomputer.ui.loading.drafts_panel import DraftsPanel
from loadingcomputer.ui.loading.tank_panel import TankPanel
from loadingcomputer.ui.loading.weights_panel import WeightsPanel
from loadingcomputer.ui.operations.limit_panel import LimitPanel
from loadingcomputer.ui.operations.operation_panel import OperationPanel, forms_for
from loadingcomputer.ui.operations.pages import PAGES
from loadingcomputer.ui.results.drawings_pane import DrawingsPane
from loadingcomputer.ui.results.hydrostatics_view import HydrostaticsView
from loadingcomputer.ui.results.limit_tabs import LimitTabs
from loadingcomputer.ui.results.result_tabs import ResultTabs
from loadingcomputer.ui.results.ship_view import ShipView
from loadingcomputer.ui.results.strength_view import StrengthView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.pages import Pages

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_WIDE = 130  # ems, from which there is room for the hydrostatics beside the grids


def _holder() -> QWidget:
    holder = QWidget()
    QVBoxLayout(holder).setContentsMargins(0, 0, 0, 0)
    return holder


def _put(widget: QWidget, holder: QWidget, share: int = 1) -> None:
    layout = holder.layout()
    assert isinstance(layout, QVBoxLayout)
    layout.addWidget(widget, share)


class Workspace(QWidget):
    """A page of the window. The one set of results is moved into the places that the workspace in front has for it.

    `splitters` are its dividers, by the names under which they are remembered. F1 opens `manual_page`.
    """

    def __init__(self, manual_page: str) -> None:
        super().__init__()
        self.manual_page = manual_page
        self._for_tabs, self._for_gz, self.splitters = _holder(), _holder(), dict[str, QSplitter]()
        QVBoxLayout(self).setContentsMargins(2, 2, 2, 2)

    def take(self, results: ResultTabs) -> None:
        _put(results, self._for_tabs)
        _put(results.gz_plot, self._for_gz)

    def _split(self, name: str, way: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
        """Returns a splitter of these widgets, each with its share in per cent."""
        splitter = self.splitters[name] = QSplitter(way, childrenCollapsible=False)
        for widget, _ in parts:
            splitter.addWidget(widget)
        splitter.setSizes([100 * share for _, share in parts])
        splitter.splitterMoved.connect(lambda: splitter.setProperty("moved", True))
        return splitter


class LoadingWorkspace(Workspace):
    """The grids of tanks and weights beside the drawings, over the results."""

    def __init__(
        self, ship_session: ShipSession, shapes: ShipShapes, selection: Selection, files: FileChooser, menu: QMenu
    ) -> None:
        super().__init__("loading")
        document = ship_session.document
        self.tanks = TankPanel(document, selection)
        self.weights = WeightsPanel(document, selection, ship_session.repository.database, files)
        self.deadweight, self.condition, self.drafts = (
            DeadweightView(document),
            ConditionPanel(document),
            DraftsPanel(document),
        )
        pages: dict[QWidget, str] = {
            self.tanks: tr("Tanks"),
            self.weights: tr("Cargo and stores"),
            self.deadweight: tr("Deadweight"),
            self.condition: tr("Condition"),
            self.drafts: tr("Drafts"),
        }
        self.inputs, self.hydrostatics = Pages(pages, menu, "Ctrl", 4), HydrostaticsView(document)
        self.enlarge = menu.addAction(tr("Large drawings"), QKeySequence("F4"), lambda: None)
        self.enlarge.setCheckable(True)
        self.enlarge.setIconText(tr("Large"))
        self.enlarge.setToolTip(f"{tr('Large drawings')} (F4)")
        self.enlarge.toggled.connect(self._enlarge)
        self.drawings = DrawingsPane(document, shapes, selection, self.enlarge)
        self.drawings.view.tank_clicked.connect(lambda: self.inputs.setCurrentWidget(self.tanks))
        self.drawings.view.cargo_clicked.connect(lambda: self.inputs.setCurrentWidget(self.weights))
        above = self._split("above", _ACROSS, (self.inputs, 75), (self.hydrostatics, 25))
        left = self._split("left", _DOWN, (above, 71), (self._for_tabs, 29))
        right = self._split("right", _DOWN, (self.drawings, 63), (self._for_gz, 37))
        self._columns, self._usual_sizes = self._split("columns", _ACROSS, (left, 63), (right, 37)), list[int]()
        _put(self._columns, self)
        self.hydrostatics.setMinimumWidth(theme.em(23))
        self.hydrostatics.hide()
        self.setFocusProxy(self.tanks)
        self.inputs.currentChanged.connect(lambda: self.setFocusProxy(self.inputs.currentWidget()))

    def _enlarge(self, is_large: bool) -> None:
        """Gives the drawings the GZ curve's room and more of the width, or gives it back."""
        self._for_gz.setHidden(is_large)
        sizes, self._usual_sizes = [5200, 4800] if is_large else self._usual_sizes, self._columns.sizes()
        self._columns.setSizes(sizes)
        self._show_what_fits()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_what_fits()

    def _show_what_fits(self) -> None:
        self.hydrostatics.setVisible(self.width() >= theme.em(_WIDE) and not self.enlarge.isChecked())


class OperationWorkspace(Workspace):
    """The operation's form and its limit, beside the diagram of its limits. A ship with no gear has only max KG."""

    def __init__(self, document: Document, shapes: ShipShapes, selection: Selection, menu: QMenu) -> None:
        super().__init__("checks")
        self._document, self.limit_tabs = document, LimitTabs(document, shapes.outlines, menu)
        self.drawing, forms = ShipView(document, shapes, selection, has_plans=False), forms_for(document)
        self.panel, self.limit = OperationPanel(document, forms) if forms else None, LimitPanel(document)
        beside = self._split("beside", _DOWN, (self.drawing, 28), (self._for_gz, 72))
        above = self._split("above", _ACROSS, (self.limit_tabs, 61), (beside, 39))
        right, left = self._split("right", _DOWN, (above, 69), (self._for_tabs, 31)), _holder()
        if self.panel:
            _put(self.panel, left)
        _put(self.limit, left, 0)
        left.setMinimumWidth(theme.em(29))
        _put(self._split("columns", _ACROSS, (left, 29), (right, 71)), self)
        left.setHidden(not self.panel)
        self.setFocusProxy(self.panel or self.limit_tabs)
        document.edited.connect(self._follow_operation)

    def _follow_operation(self) -> None:
        self.manual_page = PAGES[self._document.kind].manual_page if self._document.kind else "checks"


class StrengthWorkspace(Workspace):
    """Shear force and bending moment along the ship, over the criteria and the stations' figures."""

    def __init__(self, document: Document) -> None:
        super().__init__("strength")
        self.view = StrengthView(document)
        below = self._split("below", _ACROSS, (self._for_tabs, 55), (self.view.table, 45))
        _put(self._split("rows", _DOWN, (self.view, 62), (below, 38)), self)
        self._for_gz.setParent(self)
        self._for_gz.hide()


class Workspaces(Pages):
    """The tabs of the workspaces, and the results that they share."""

    def __init__(self, ship_session: ShipSession, selection: Selection, files: FileChooser, menu: QMenu) -> None:
        document, shapes, own = ship_session.document, ShipShapes(ship_session.ship), QMenu()
        loading = LoadingWorkspace(ship_session, shapes, selection, files, own)
        results, operation = ResultTabs(document, own), OperationWorkspace(document, shapes, selection, own)
        strength = StrengthWorkspace(document) if document.ship.girder else None
        pages: dict[QWidget, str] = {
            loading: tr("Loading"),
            operation: tr("Operation") if operation.panel else tr("Max KG"),
        }
        super().__init__(pages | ({strength: tr("Strength")} if strength else {}), menu, "Ctrl", 1)
        self.loading, self.operation, self.strength, self.results = loading, operation, strength, results
        # The workspaces' own pages come after them in the menu.
        own.setParent(menu, own.windowFlags())
        menu.addActions(own.actions())
        loading.enlarge.triggered.connect(lambda: self.setCurrentWidget(loading))
        self.tabBar().setFont(theme.font(1.05, bold=True))
        self.currentChanged.connect(self._hand_over)
        self.setCurrentWidget(operation if document.kind else loading)
        self._hand_over()

    @property
    def all(self) -> Sequence[Workspace]:
        return [each for each in (self.loading, self.operation, self.strength) if each]

    @property
    def in_front(self) -> Workspace:
        return self.all[self.currentIndex()]

    def _hand_over(self) -> None:
        self.in_front.take(self.results)
