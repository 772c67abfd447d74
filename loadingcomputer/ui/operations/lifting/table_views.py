"""A lift's tables: its path from pick-up to set-down, and the permissible loads."""

from loadingcomputer.model.operations.lifting.inputs import Lifting
from loadingcomputer.model.operations.lifting.load_map import LoadMap
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.table_view import ResultTableView, TableView
from loadingcomputer.ui.session.document import Document


class WayView(ResultTableView):
    """The table of the points along a lift's path, from pick-up to set-down."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "lifting", tr("Whole lift"), (4.4, 6, 4.6, 0, 8.2, 2))

    def redraw(self) -> None:
        lift, table = self.document.condition.operation, self.latest
        if table:
            note = tr("From pick-up to set-down, slewing the shorter way. The worst point is in bold.")
        elif isinstance(lift, Lifting) and not isinstance(self.document.ship.lifting_gear[lift.crane], Crane):
            note = tr("A fixed lifting point has only the one limit.")
        else:
            note = tr("Tick “Whole lift path” to check a crane from pick-up to set-down.")
        self.show_table(table, self.document.is_current, note)


class LoadTableView(TableView):
    """The table of permissible load by outreach and slew."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Permissible load"), (4.6, 0, 0, 0, 0, 0))

    def redraw(self) -> None:
        load_map = self.document.limit_tables
        if isinstance(load_map, LoadMap) and len(load_map.slews) > 1:
            self.show_table(load_map.by_slew_and_outreach(), self.document.limit_tables_are_current)
        else:
            self.show_table(None, True, tr("A fixed lifting point has only the one limit."))
