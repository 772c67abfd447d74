"""The page of tanks: their grid, its filters, and the controls for the selected tanks."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.condition import EMPTY, Filling
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.tanks.transfer import may_share
from loadingcomputer.model.weights.totals import TankLoad, TankTotals
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.loading.tank_grid import TankGrid
from loadingcomputer.ui.loading.transfer_dialog import TransferDialog
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.fields import Choice, Slider, Switch
from loadingcomputer.ui.widgets.labels import OneLine


class TankPanel(QWidget):
    """The grid of tanks, over a line with the filters, the total and the controls for the selected tanks."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection, tanks = document, selection, document.ship.tanks
        self.table = TankGrid(document, selection)
        self.rows, self.total, self._slack = self.table.tank_rows, OneLine(bold=True), set[str]()
        contents = {each.value: word(each) for each in Content if any(tank.content is each for tank in tanks)}
        self.content = Choice(tr("Show"), {"": tr("All liquids"), **contents}, lambda _: self.apply_filters())
        self.content.setMinimumContentsLength(10)
        self.only_slack = Switch(tr("Slack only"), lambda _: self.apply_filters())
        self.slider = Slider(tr("Fill"), self._fill_chosen, 0, 100, 1)
        self.greatest = Switch(tr("Use max FSM"), self._take_max_fsm)
        self.transfer = QAction(
            tr("&Transfer between tanks…"), self, iconText=tr("Transfer…"), shortcut=QKeySequence("Ctrl+T")
        )
        self.transfer.setEnabled(any(may_share(one, other) for one in tanks for other in tanks))
        self.transfer.triggered.connect(lambda: TransferDialog(self, document, selection.tanks).open())
        self._lay_out()
        self.setFocusProxy(self.table)
        for signal in (selection.tanks_changed, document.edited):
            signal.connect(self._show_chosen)
        document.refreshed.connect(self._refresh)

    def _lay_out(self) -> None:
        column, row, button = QVBoxLayout(self), QHBoxLayout(), QToolButton()
        button.setDefaultAction(self.transfer)
        shares = (
            (self.content, 0),
            (self.only_slack, 0),
            (self.total, 9),
            (self.slider, 2),
            (self.greatest, 0),
            (button, 0),
        )
        for widget, share in shares:
            row.addWidget(widget, share)
        self.slider.setMinimumWidth(theme.em(4))
        column.setContentsMargins(*[theme.em(0.25)] * 4)
        column.setSpacing(theme.em(0.25))
        column.addWidget(self.table)
        column.addLayout(row)

    @property
    def _loads(self) -> tuple[TankLoad, ...]:
        return self._document.result.manifest.tanks if self._document.result else ()

    def apply_filters(self) -> None:
        self._slack = {load.tank.id for load in self._loads if load.fsm}
        self._show_filtered()

    def _show_filtered(self) -> None:
        content, only_slack = self.content.currentData(), self.only_slack.isChecked()
        tanks = (tank for tank in self._document.ship.tanks if content in ("", tank.content))
        self.table.show_only({tank.id for tank in tanks if tank.id in self._slack or not only_slack})

    def _refresh(self) -> None:
        total = TankTotals.of(self._loads)
        self.total.brief = tr("All: {}", number(total.mass, 1, "t"))
        self.total.show_text(tr("All tanks: {}, FSM {}", number(total.mass, 1, "t"), number(total.fsm, 0, "t·m")))
        # A tank that becomes slack is shown at once. One that is pressed up stays, or the rows would move as one types.
        if self.only_slack.isChecked() and (more := {load.tank.id for load in self._loads if load.fsm} - self._slack):
            self._slack |= more
            self._show_filtered()
        self._show_chosen()

    @property
    def _chosen(self) -> dict[str, Filling]:
        return {key: self._document.condition.tanks.get(key, EMPTY) for key in self._selection.tanks}

    def _show_chosen(self) -> None:
        fillings = self._chosen
        percents = {filling.percent for filling in fillings.values()}
        entered = percents.pop() if len(percents) == 1 else None
        loads = [load for load in self._loads if load.tank.id in fillings]
        self.slider.show_value(TankTotals.of(loads).percent if entered is None else entered)
        self.greatest.setChecked(bool(fillings) and all(filling.fsm == "max" for filling in fillings.values()))
        for control in (self.slider, self.greatest):
            control.setEnabled(bool(fillings))

    def _fill_chosen(self, percent: float) -> None:
        self._set({key: filling.measured("percent", percent) for key, filling in self._chosen.items()})

    def _take_max_fsm(self, is_taken: bool) -> None:
        self._set({key: filling.changed(fsm="max" if is_taken else None) for key, filling in self._chosen.items()})

    def _set(self, fillings: dict[str, Filling]) -> None:
        self._document.edit(tanks={**self._document.condition.tanks, **fillings})
