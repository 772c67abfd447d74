"""A voyage from the condition on screen: its arrival, and its worst moment."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QKeySequence
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.planning.voyage import Passage, Voyage, passage_of, usual_order
from loadingcomputer.reports.voyage import passage_table, worst_line
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.entry import attempt, finish_typing
from loadingcomputer.ui.widgets.fields import NumberField
from loadingcomputer.ui.widgets.labels import Label, Note
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import FigureTable

_DRAW = Qt.ItemDataRole.UserRole
_MOST = {"days": 365, "rate": 10_000}


class VoyageDialog(Dialog):
    """Takes the days, the consumption and the order of tanks, and shows the voyage.

    `open_condition` puts one of its moments on screen.
    """

    def __init__(self, parent: QWidget, document: Document, open_condition: Callable[[Condition], bool]) -> None:
        super().__init__(parent, tr("Voyage"))
        self._document, self._departure, self._open_condition = document, document.condition, open_condition
        self._tanks, self._figures = {tank.id: tank for tank in document.ship.tanks}, dict[str, float]()
        self.passage: Passage | None = None
        self.order = QListWidget()
        self.order.setAccessibleName(tr("Order of tanks"))
        for draw in usual_order(document.ship, self._departure):
            item = QListWidgetItem(" + ".join(self._tanks[key].name for key in draw), self.order)
            item.setData(_DRAW, list(draw))
            item.setCheckState(Qt.CheckState.Checked)
        self.order.setCurrentRow(0)
        self.order.itemChanged.connect(self._forget)
        self._contents = list(dict.fromkeys(tank.content for tank in document.ship.tanks if tank.content.is_consumable))
        self.fields = {"days": NumberField(tr("Days at sea"), "", partial(self._enter, "days"))}
        for content in self._contents:
            self.fields[content] = NumberField(tr("{} per day", word(content)), "t", partial(self._enter, content))
        for field in self.fields.values():
            field.editor.textEdited.connect(self._forget)
        self.earlier, self.later = (
            self._mover(tr("Use earlier"), "Ctrl+Up", -1),
            self._mover(tr("Use later"), "Ctrl+Down", 1),
        )
        self.check = QPushButton(tr("&Check the voyage"), autoDefault=False)
        self.check.clicked.connect(self._check)
        self.verdict, self.table = Label(scale=1.15, bold=True), FigureTable(tr("Voyage"), left=(0, 7, 8))
        self.verdict.setWordWrap(True)
        self.verdict.setMargin(theme.em(0.4))
        self._lay_out()
        self.resize(min(parent.window().width() - 20, theme.em(104)), theme.em(34))
        self._forget()

    def _mover(self, text: str, key: str, step: int) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.setShortcut(QKeySequence(key))
        button.setToolTip(key)
        button.clicked.connect(lambda: self._move(step))
        return button

    def _lay_out(self) -> None:
        form, movers, left, right, row = QFormLayout(), QHBoxLayout(), QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        self.column.addLayout(row)
        row.addLayout(left, 2)
        row.addLayout(right, 7)
        left.addLayout(form)
        for field in self.fields.values():
            form.addRow(field.editor.accessibleName(), field)
        left.addWidget(
            Note(tr("Each liquid is drawn from the top of this list down. Untick the tanks that are not to be used."))
        )
        left.addWidget(self.order)
        left.addLayout(movers)
        movers.addWidget(self.earlier)
        movers.addWidget(self.later)
        left.addWidget(self.check)
        right.addWidget(self.verdict)
        right.addWidget(self.table, 1)
        right.addWidget(
            Note(tr("The ship is taken at sea, with no operation. Ballast, cargo and icing stay as at the departure."))
        )
        self.open_worst, self.open_arrival = (
            self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
            for text in (tr("Open the &worst moment"), tr("Open the &arrival"))
        )
        self.open_worst.clicked.connect(lambda: self._open(is_arrival=False))
        self.open_arrival.clicked.connect(lambda: self._open(is_arrival=True))
        self.add_buttons("", tr("Close"))

    def _enter(self, key: str, value: float | None) -> None:
        most = _MOST["days" if key == "days" else "rate"]
        if value is None or not 0 <= value <= most:
            raise RefusalError(Message("channel.outside", least=0, most=most))
        self._figures[key] = value
        self.fields[key].show_value(value)
        self._forget()

    def _move(self, step: int) -> None:
        if 0 <= (place := self.order.currentRow() + step) < self.order.count():
            self.order.insertItem(place, self.order.takeItem(place - step))
            self.order.setCurrentRow(place)
            self._forget()

    def _forget(self) -> None:
        """Takes a result away as soon as its inputs change."""
        self.passage = None
        self.table.show_rows([], [])
        self.verdict.show_text(tr("Enter the days and the consumption, and check the voyage."), theme.faint_ink)
        for button in (self.open_worst, self.open_arrival):
            button.setEnabled(False)

    def _check(self) -> None:
        if finish_typing():
            attempt(self.check, self._calculate)

    def _calculate(self) -> None:
        if missing := [field for key, field in self.fields.items() if key not in self._figures]:
            raise RefusalError(Message("input.voyage_figure", name=missing[0].editor.accessibleName()))
        items = (self.order.item(row) for row in range(self.order.count()))
        order = [tuple(item.data(_DRAW)) for item in items if item.checkState() == Qt.CheckState.Checked]
        voyage = Voyage(self._figures["days"], {each: self._figures[each] for each in self._contents}, order)
        self.passage = with_progress(
            self,
            tr("Calculating…"),
            lambda progress: passage_of(self._document.checked_ship(), self._departure, voyage, progress),
        )
        if not self.passage:
            return
        ground, ink = theme.severity_banner(self.passage.worst.result.verdict.severity)
        self.verdict.show_text(worst_line(self.passage), ink, ground)
        self.table.show_table(table := passage_table(self.passage))
        for row in filter(None, map(self.table.topLevelItem, table.failed)):
            for column in range(len(table.headings)):
                row.setBackground(column, QColor(theme.pale_red))
        for button in (self.open_worst, self.open_arrival):
            button.setEnabled(True)

    def _open(self, is_arrival: bool) -> None:
        if not self.passage:
            return
        name, moment = self._departure.name, self.passage.moments[-1] if is_arrival else self.passage.worst
        name = tr("{}, arrival", name) if is_arrival else tr("{}, day {}", name, number(moment.day, 1))
        if self._open_condition(moment.result.condition.changed(name=name, port="")):
            self.reject()
