"""The form and the views of each operation. To give a new operation a place in the window, list it here."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.anchor_handling.form import WireForm
from loadingcomputer.ui.operations.anchor_handling.sector_view import SectorView
from loadingcomputer.ui.operations.anchor_handling.tension_views import TensionCurve, TensionTableView
from loadingcomputer.ui.operations.escort.form import EscortForm
from loadingcomputer.ui.operations.escort.moment_view import EscortView
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.operations.lifting.form import LiftForm
from loadingcomputer.ui.operations.lifting.load_map_view import LoadMapView
from loadingcomputer.ui.operations.lifting.table_views import LoadTableView, WayView
from loadingcomputer.ui.operations.towing.form import TowForm
from loadingcomputer.ui.operations.towing.pulls_view import PullsView
from loadingcomputer.ui.session.document import Document


class OperationPages(NamedTuple):
    """The form and the views of one kind of operation.

    `form` takes the document and the operation's first input. `views` gives each view with its tab's title.
    F1 opens the `manual_page`.
    """

    form: Callable[[Document, Any], Form[Any]]
    views: Callable[[Document, Outlines], dict[QWidget, str]]
    manual_page: str = "window"


PAGES = {
    "anchor_handling": OperationPages(
        WireForm,
        lambda document, _: {
            SectorView(document): tr("Sectors"),
            TensionCurve(document): tr("Tension curve"),
            TensionTableView(document): tr("Tension table"),
        },
        "anchor-handling",
    ),
    "towing": OperationPages(TowForm, lambda document, _: {PullsView(document): tr("Towing points")}, "towing"),
    "escort": OperationPages(EscortForm, lambda document, _: {EscortView(document): tr("Moment by speed")}, "towing"),
    "lifting": OperationPages(
        LiftForm,
        lambda document, outlines: {
            LoadMapView(document, outlines): tr("Load map"),
            LoadTableView(document): tr("Load table"),
            WayView(document): tr("Whole lift"),
        },
        "lifting",
    ),
}
