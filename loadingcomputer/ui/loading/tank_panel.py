"""The tanks by group, and the finer settings of the chosen one."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QRectF, Qt
from PySide6.QtGui import QAction, QBrush, QColor, QKeySequence, QPainter, QPen
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QStyleOptionViewItem,
    QToolButton,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.condition import EMPTY, Filling
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.tanks.transfer import may_share
from loadingcomputer.model.weights.totals import TankLoad, TankTotals
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import number
from loadingcomputer.text.typed import exact, parse_number
from loadingcomputer.ui.loading.transfer_dialog import TransferDialog
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.fields import NumberField, Slider, Switch
from loadingcomputer.ui.widgets.labels import Label, OneLine, tooltip
from loadingcomputer.ui.widgets.tables import CellEditorDelegate, Index, InputTable, fill

FILL, MASS, VOLUME = 1, 2, 3
_MEASURES = {FILL: ("percent", "%"), MASS: ("mass", "t"), VOLUME: ("volume", "m³")}
_TANK_ID, _BAR_SHARE, _BAR_COLOUR = (Qt.ItemDataRole.UserRole + offset for offset in range(3))


class _FillBars(CellEditorDelegate):
    """Draws each cell of the fill column as a bar in the liquid's colour."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if index.column() != FILL or index.data(_BAR_SHARE) is None:
            super().paint(painter, option, index)
            return
        bar = QRectF(option.rect).adjusted(2.5, 2.5, -1.5, -2.5)
        painter.save()
        painter.fillRect(
            bar.adjusted(0, 0, bar.width() * (min(index.data(_BAR_SHARE), 1) - 1), 0), QColor(index.data(_BAR_COLOUR))
        )
        chosen = index == self._table.currentIndex() or self._table.selectionModel().isSelected(index)
        painter.setPen(QPen(QColor(theme.blue if chosen else theme.rule), 2 if chosen else 1))
        painter.drawRect(bar)
        painter.setPen(QColor(theme.ink))
        painter.setFont(theme.font(bold=chosen or index.data(_TANK_ID) is None))
        painter.drawText(
            bar.adjusted(0, -3, -3, 3), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, index.data()
        )
        painter.restore()


class TankPanel(QWidget):
    """The table of tanks by liquid, and under it the fields for the selected ones."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._loads: dict[str, TankLoad] = {}
        headings = (tr("Tank"), tr("Fill %"), tr("Mass t"), tr("Vol. m³"), tr("FSM t·m"))
        self.table = InputTable(tr("Tanks"), list(zip(headings, (0, 5.6, 4.9, 5, 5.4), strict=True)))
        self.table.setItemDelegate(_FillBars(self.table, self._text_to_edit, self._typed))
        self.table.setSelectionMode(InputTable.SelectionMode.ExtendedSelection)
        self.table.hide_when_narrow([VOLUME], 9)
        self.table.setIndentation(theme.em(0.5))
        self.table.setItemsExpandable(False)
        self.rows: dict[str, QTreeWidgetItem] = {}
        self._groups = {content: self._add_group(content) for content in Content if self._holds(content)}
        self.total = OneLine(bold=True)
        self._name = OneLine(bold=True)
        self.slider = Slider(tr("Fill"), partial(self._measure_chosen, "percent"), 0, 100, 1)
        self.sounding = NumberField(tr("Sounding"), "m", partial(self._measure_chosen, "sounding"))
        self.ullage = NumberField(tr("Ullage"), "m", partial(self._measure_chosen, "ullage"))
        self.density = NumberField(tr("Density"), "t/m³", lambda value: self._change_chosen(density=value))
        self.greatest = Switch(tr("Use max FSM"), lambda on: self._change_chosen(fsm="max" if on else None))
        tanks = document.ship.tanks
        self.transfer = QAction(
            tr("&Transfer between tanks…"), self, iconText=tr("Transfer…"), shortcut=QKeySequence("Ctrl+T")
        )
        self.transfer.setEnabled(any(may_share(one, other) for one in tanks for other in tanks))
        self.transfer.triggered.connect(lambda: TransferDialog(self, document, selection.tanks).open())
        self._lay_out()
        self.setFocusProxy(self.table)
        self.table.itemSelectionChanged.connect(self._take_selection)
        selection.tanks_changed.connect(self._show_selection)
        if self.rows:
            self.table.setCurrentItem(next(iter(self.rows.values())), FILL, QItemSelectionModel.SelectionFlag.NoUpdate)
        document.refreshed.connect(self._refresh)
        document.edited.connect(self._show_chosen)

    def _holds(self, content: Content) -> bool:
        return any(tank.content is content for tank in self._document.ship.tanks)

    def _add_group(self, content: Content) -> QTreeWidgetItem:
        group = self.table.new_row()
        group.setText(0, word(content))
        for column in range(self.table.columnCount()):
            group.setFont(column, theme.font(bold=True))
            group.setBackground(column, QColor(theme.panel))
        for tank in self._document.ship.tanks:
            if tank.content is content:
                row = self.rows[tank.id] = self.table.new_row(group)
                row.setText(0, tank.name)
                row.setToolTip(0, tooltip(f"{tank.id} · {tank.name} · {number(tank.capacity, 1, 'm³')}"))
                row.setData(FILL, _TANK_ID, tank.id)
        group.setExpanded(True)
        return group

    def _lay_out(self) -> None:
        self._details = QWidget()
        grid = QGridLayout(self._details)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(theme.em(0.2))
        grid.addWidget(self._name, 0, 0, 1, 2)
        grid.addWidget(self.slider, 0, 2, 1, 2)
        for place, field in enumerate((self.sounding, self.ullage, self.density)):
            grid.addWidget(Label(field.editor.accessibleName()), 1 + place // 2, place % 2 * 2)
            grid.addWidget(field, 1 + place // 2, place % 2 * 2 + 1)
        grid.addWidget(self.greatest, 2, 2, 1, 2)
        column = QVBoxLayout(self)
        column.setContentsMargins(*[theme.em(0.4)] * 4)
        totals, button = QHBoxLayout(), QToolButton()
        button.setDefaultAction(self.transfer)
        totals.addWidget(self.total, 1)
        totals.addWidget(button)
        column.setSpacing(theme.em(0.25))
        column.addWidget(self.table)
        column.addLayout(totals)
        column.addWidget(self._details)

    def _refresh(self) -> None:
        result = self._document.result
        changed = [each for each in result.manifest.tanks if each != self._loads.get(each.tank.id)] if result else []
        if not (result and changed):
            return
        self._loads = {load.tank.id: load for load in result.manifest.tanks}
        for load in changed:
            _show_row(self.rows[load.tank.id], TankTotals.of([load]), load.tank.content, load.taken_at_greatest)
        for content in {load.tank.content for load in changed}:
            group = [load for load in self._loads.values() if load.tank.content is content]
            _show_row(self._groups[content], TankTotals.of(group), content)
        total = TankTotals.of(result.manifest.tanks)
        self.total.show_text(tr("All tanks: {}, FSM {}", number(total.mass, 1, "t"), number(total.fsm, 0, "t·m")))
        self._show_chosen()

    def _ids_of(self, row: QTreeWidgetItem) -> list[str]:
        """The ids of the tanks that a row stands for: its own, or all those of its group."""
        rows = [row.child(index) for index in range(row.childCount())] or [row]
        return [each.data(FILL, _TANK_ID) for each in rows if each]

    def _take_selection(self) -> None:
        ids = dict.fromkeys(key for row in self.table.selectedItems() for key in self._ids_of(row))
        self._selection.choose_tanks(
            [
                *(key for key in self._selection.tanks if key in ids),
                *(key for key in ids if key not in self._selection.tanks),
            ]
        )

    def _show_selection(self) -> None:
        chosen = self._selection.tanks
        if set(chosen) != {key for row in self.table.selectedItems() for key in self._ids_of(row)}:
            cells = QItemSelection()
            for index in (self.table.indexFromItem(self.rows[key], FILL) for key in chosen):
                cells.select(index, index)
            self.table.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if chosen:
                self.table.setCurrentItem(self.rows[chosen[-1]], FILL, QItemSelectionModel.SelectionFlag.NoUpdate)
        for key, row in self.rows.items():
            row.setBackground(0, QBrush(QColor(theme.pale_blue)) if key in chosen else QBrush())
        self._show_chosen()

    def _filling(self, tank_id: str) -> Filling:
        return self._document.condition.tanks.get(tank_id, EMPTY)

    def _show_chosen(self) -> None:
        """Shows the selected tanks in the fields. Of several tanks, only a figure that they all share is shown."""
        loads = [self._loads[key] for key in self._selection.tanks if key in self._loads]
        fillings = [self._filling(load.tank.id) for load in loads]
        self._details.setEnabled(bool(loads))
        several = tr("Tanks selected: {}", len(loads)) if loads else tr("Select one or more tanks")
        self._name.show_text(loads[0].tank.name if len(loads) == 1 else several)
        percent = _shared([filling.percent for filling in fillings])
        self.slider.show_value(TankTotals.of(loads).percent if percent is None else percent)
        self.density.show_value(
            _shared([f.density or load.tank.density for f, load in zip(fillings, loads, strict=True)])
        )
        self.greatest.setChecked(bool(loads) and all(filling.fsm == "max" for filling in fillings))
        for field, measure, levels in (
            (self.sounding, "sounding", [round(load.level.sounding, 6) for load in loads]),
            (self.ullage, "ullage", [round(load.ullage, 6) for load in loads]),
        ):
            entered = _shared([getattr(filling, measure) for filling in fillings])
            field.show_value(*((_shared(levels), 3) if entered is None else (entered,)))

    def _text_to_edit(self, row: QTreeWidgetItem, column: int) -> str | None:
        ids = self._targets(row)
        if column not in _MEASURES:
            return None
        if len(ids) > 1:
            return ""  # or the figure of one could not be given to the others
        measure, value = self._filling(ids[0]).measure
        return exact(value) if measure == _MEASURES[column][0] else "".join(row.text(column).split())

    def _targets(self, row: QTreeWidgetItem) -> Sequence[str]:
        """The ids of the tanks that typing in a row changes: all that are selected, if the row is among them."""
        ids = self._ids_of(row)
        return self._selection.tanks if set(ids) <= set(self._selection.tanks) else ids

    def _typed(self, row: QTreeWidgetItem, column: int, text: str) -> None:
        """Fills the tanks to the figure typed in a cell.

        A mass or volume for several tanks is their total, and fills them all to one percentage.
        """
        ids, (measure, unit) = self._targets(row), _MEASURES[column]
        value = parse_number(text, unit)
        if len(ids) > 1 and measure != "percent":
            tanks = [tank for tank in self._document.ship.tanks if tank.id in ids]
            per_m3 = {t.id: self._filling(t.id).density or t.density if measure == "mass" else 1 for t in tanks}
            measure, value = "percent", round(100 * value / sum(t.capacity * per_m3[t.id] for t in tanks), 9)
        self._set({key: self._filling(key).measured(measure, value) for key in ids})

    def _measure_chosen(self, measure: str, value: float | None) -> None:
        if value is not None:
            self._set({key: self._filling(key).measured(measure, value) for key in self._selection.tanks})

    def _change_chosen(self, **changes: Any) -> None:
        self._set({key: self._filling(key).changed(**changes) for key in self._selection.tanks})

    def _set(self, fillings: dict[str, Filling]) -> None:
        self._document.edit(tanks={**self._document.condition.tanks, **fillings})


def _shared(values: list[float | None] | list[float]) -> float | None:
    """The value that all of these have, or None if they differ."""
    return values[0] if len(set(values)) == 1 else None


def _show_row(row: QTreeWidgetItem, totals: TankTotals, content: Content, at_greatest: bool = False) -> None:
    fsm = tr("{} max", number(totals.fsm, 0)) if at_greatest else number(totals.fsm, 0)
    fill(row, [row.text(0), number(totals.percent, 1), number(totals.mass, 1), number(totals.volume, 1), fsm])
    row.setData(FILL, _BAR_SHARE, totals.percent / 100)
    row.setData(FILL, _BAR_COLOUR, theme.liquids[content])
