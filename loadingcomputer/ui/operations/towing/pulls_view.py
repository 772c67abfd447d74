"""The table of towing points and sides. Choosing a row enters that tow."""

from loadingcomputer.model.operations.towing.inputs import Towing
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.table_view import ResultTableView
from loadingcomputer.ui.session.document import Document


class PullsView(ResultTableView):
    """The towing results for each towing point and side."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "towing", tr("Towing points"), (0, 3.4, 4.8, 4.6, 6.4, 5.2, 2), (0, 1))
        self.table.hide_when_narrow([2, 3], 5.5)
        for signal in (self.table.itemClicked, self.table.itemActivated):
            signal.connect(self._choose)

    def _choose(self) -> None:
        tow, entered = self.document.result_of("towing"), self.document.condition.operation
        if isinstance(tow, TowResult) and isinstance(entered, Towing):
            pull = tow.pulls[self.table.currentIndex().row()]
            self.document.edit(operation=entered.changed(point=pull.point, side=pull.side))
