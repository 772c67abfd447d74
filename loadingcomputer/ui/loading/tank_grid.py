"""The grid of tanks by liquid, in which any measure can be typed and the others follow."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen
from PySide6.QtWidgets import QStyleOptionViewItem, QTreeWidgetItem

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import EMPTY, SOUNDED, Filling
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.weights.totals import TankLoad, TankTotals
from loadingcomputer.reports.deadweight import Sum
from loadingcomputer.text import phrase, tr, word
from loadingcomputer.text.numbers import MISSING, number, symbol
from loadingcomputer.text.typed import exact, parse_number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.cell_editor import CellEditorDelegate
from loadingcomputer.ui.widgets.input_table import InputTable, each_pasted
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.tables import Index, as_total, fill

ID, NAME, FILL, SOUNDING, ULLAGE, CORRECTION, VOLUME, DENSITY, MASS, LCG, TCG, VCG, FSM = range(13)
_INPUTS = {
    FILL: ("percent", "%"),
    SOUNDING: ("sounding", "m"),
    ULLAGE: ("ullage", "m"),
    VOLUME: ("volume", "m³"),
    DENSITY: ("density", "t/m³"),
    MASS: ("mass", "t"),
}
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


def _columns() -> list[tuple[str, float]]:
    """Each column's heading, over its unit, and its width in ems."""
    columns = [
        (tr("Id"), "", 3.6),
        (tr("Tank"), "", 0),
        (tr("Fill"), "%", 4.6),
        (tr("Sounding"), "m", 4),
        (tr("Ullage"), "m", 4),
        (tr("Corr."), "m³", 3.4),
        (tr("Volume"), "m³", 4.4),
        (tr("Density"), "t/m³", 4),
        (phrase("column.mass"), "t", 4.6),
        *((phrase(f"column.{key}"), "m", 3.8) for key in ("lcg", "tcg", "vcg")),
        (phrase("column.fsm"), "t·m", 4),
    ]
    return [(f"{name}\n{symbol(unit)}", width) for name, unit, width in columns]


class TankGrid(InputTable):
    """Every tank under the subtotals of its liquid. The measure that was entered is in bold."""

    moves_on_at_enter = True

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(tr("Tanks"), _columns(), left=(ID, NAME))
        self._document, self._selection, self.paste = document, selection, self._paste
        self._tanks = {tank.id: tank for tank in document.ship.tanks}
        self._shown: dict[str, tuple[TankLoad, Filling, float | None]] = {}
        self.setItemDelegate(_FillBars(self, self._text_to_edit, self._typed))
        self.setSelectionMode(InputTable.SelectionMode.ExtendedSelection)
        self.setIndentation(0)
        self.setItemsExpandable(False)
        self.header().setMinimumSectionSize(theme.em(2))
        self.hide_when_narrow([LCG, TCG, VCG], 9, stretching=NAME)
        self.headerItem().setToolTip(
            CORRECTION, tr("What the sounding table's corrections for trim and list add to the volume. It is included.")
        )
        self.tank_rows: dict[str, QTreeWidgetItem] = {}
        contents = {tank.content for tank in document.ship.tanks}
        self._groups = {content: self._add_group(content) for content in Content if content in contents}
        if self.tank_rows:
            self.setCurrentItem(next(iter(self.tank_rows.values())), FILL, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.itemSelectionChanged.connect(self._take_selection)
        selection.tanks_changed.connect(self._show_selection)
        document.refreshed.connect(self._refresh)

    def _add_group(self, content: Content) -> QTreeWidgetItem:
        as_total(group := self.new_row())
        group.setText(NAME, word(content))
        for tank in (each for each in self._tanks.values() if each.content is content):
            row = self.tank_rows[tank.id] = self.new_row(group)
            fill(row, [tank.id, tank.name])
            self.widen_for([tank.id[:12]])
            row.setToolTip(NAME, tooltip(f"{tank.id} · {tank.name} · {number(tank.capacity, 1, 'm³')}"))
            row.setData(FILL, _TANK_ID, tank.id)
            for column in (CORRECTION, LCG, TCG, VCG, FSM):
                row.setForeground(column, QColor(theme.faint_ink))
        group.setExpanded(True)
        return group

    def show_only(self, ids: Collection[str]) -> None:
        """Hides the other tanks. They leave the selection, so that nothing is typed into a tank unseen."""
        for key, row in self.tank_rows.items():
            row.setHidden(key not in ids)
        for content, group in self._groups.items():
            group.setHidden(not any(self._tanks[key].content is content for key in ids))
        self._selection.choose_tanks(key for key in self._selection.tanks if key in ids)
        if (current := self.currentItem()) and current.isHidden() and (shown := self.shown_rows()):
            self.setCurrentItem(shown[1], self.currentColumn(), QItemSelectionModel.SelectionFlag.NoUpdate)

    def _refresh(self) -> None:
        if not (result := self._document.result):
            return
        changed = set()
        for load in result.manifest.tanks:
            filling = result.condition.tanks.get(load.tank.id, EMPTY)
            shown = load, filling, _correction(load, filling)
            if shown != self._shown.get(load.tank.id):
                self._shown[load.tank.id] = shown
                self._show_tank(*shown)
                changed.add(load.tank.content)
        for content in changed:
            self._show_sums(
                self._groups[content], [each for each in result.manifest.tanks if each.tank.content is content]
            )

    def _show_sums(self, row: QTreeWidgetItem, loads: Sequence[TankLoad]) -> None:
        percent, mass, volume, fsm = TankTotals.of(loads)
        is_at_max = not row.childCount() and loads[0].taken_at_greatest
        texts = {
            FILL: number(percent, 1),
            VOLUME: number(volume, 1),
            MASS: number(mass, 1),
            **dict(zip((LCG, TCG, VCG), map(str, Sum.of_tanks(loads).centre), strict=True)),
            FSM: tr("{} max", number(fsm, 0)) if is_at_max else number(fsm, 0),
        }
        for column, text in texts.items():
            row.setText(column, text)
        self.widen_for([texts.get(column, "") for column in range(FSM + 1)], bold=bool(row.childCount()))
        row.setData(FILL, _BAR_SHARE, percent / 100)
        row.setData(FILL, _BAR_COLOUR, theme.liquids[loads[0].tank.content])

    def _show_tank(self, load: TankLoad, filling: Filling, correction: float | None) -> None:
        row = self.tank_rows[load.tank.id]
        self._show_sums(row, [load])
        # A dry or a pressed-up tank has one volume at many soundings, so the one that was entered is shown.
        sounding = load.level.sounding if filling.sounding is None else filling.sounding
        ullage = load.tank.ullage_at(sounding) if filling.ullage is None else filling.ullage
        row.setText(SOUNDING, number(sounding, 3))
        row.setText(ULLAGE, number(ullage, 3))
        row.setText(CORRECTION, MISSING if correction is None else "+" * (correction >= 0.05) + number(correction, 1))
        row.setText(DENSITY, number(load.density, 3))
        for column, (measure, _) in _INPUTS.items():
            row.setFont(column, theme.font(bold=getattr(filling, measure) is not None))
        self.widen_for(["", "", *(row.text(column) for column in range(FILL, FSM))], bold=True)

    def _ids_of(self, row: QTreeWidgetItem) -> list[str]:
        """The ids of the tanks that a row stands for: its own, or those on show of its group."""
        rows = [row.child(index) for index in range(row.childCount())] or [row]
        return [each.data(FILL, _TANK_ID) for each in rows if each and not each.isHidden()]

    def _selected_ids(self) -> list[str]:
        """The selected tanks. Subtotals stand for their group, unless they lie in a range with some of its tanks."""
        rows = self.selectedItems()
        heads = [row.parent() for row in rows]
        return [key for row in rows if row not in heads for key in self._ids_of(row)]

    def _take_selection(self) -> None:
        ids = dict.fromkeys(self._selected_ids())
        self._selection.choose_tanks({**{key: None for key in self._selection.tanks if key in ids}, **ids})

    def _show_selection(self) -> None:
        chosen, column = self._selection.tanks, max(self.currentColumn(), FILL)
        for key in chosen:  # one that is chosen in the drawing may be filtered out
            self.tank_rows[key].setHidden(False)
            self._groups[self._tanks[key].content].setHidden(False)
        if set(chosen) != set(self._selected_ids()):
            cells = QItemSelection()
            for index in (self.indexFromItem(self.tank_rows[key], column) for key in chosen):
                cells.select(index, index)
            self.selectionModel().select(cells, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if chosen:
                self.setCurrentItem(self.tank_rows[chosen[-1]], column, QItemSelectionModel.SelectionFlag.NoUpdate)
                self.scrollToItem(self.tank_rows[chosen[-1]])
        for key, row in self.tank_rows.items():
            for name in (ID, NAME):
                row.setBackground(name, QBrush(QColor(theme.pale_blue)) if key in chosen else QBrush())

    def _filling(self, tank_id: str) -> Filling:
        return self._document.condition.tanks.get(tank_id, EMPTY)

    def _text_to_edit(self, row: QTreeWidgetItem, column: int) -> str | None:
        ids = self._targets(row)
        if column not in _INPUTS or not ids:
            return None
        if len(ids) > 1:
            return ""  # or the figure of one could not be given to the others
        entered = getattr(self._filling(ids[0]), _INPUTS[column][0])
        return "".join(row.text(column).split()) if entered is None else exact(entered)

    def _targets(self, row: QTreeWidgetItem) -> Sequence[str]:
        """The ids of the tanks that typing in a row changes: all that are selected, if the row is among them."""
        ids = self._ids_of(row)
        return self._selection.tanks if set(ids) <= set(self._selection.tanks) else ids

    def _changed(self, tank_id: str, key: str, value: float | None) -> Filling:
        filling = self._filling(tank_id)
        return filling.changed(density=value) if key == "density" or value is None else filling.measured(key, value)

    def _typed(self, row: QTreeWidgetItem, column: int, text: str) -> None:
        """Fills the tanks to the figure typed in a cell. A blank density is the tank's usual one.

        A mass or volume for several tanks is their total, and fills them all to one percentage.
        """
        ids, (key, unit) = self._targets(row), _INPUTS[column]
        value = None if key == "density" and not text.strip() else parse_number(text, unit)
        if len(ids) > 1 and key in ("mass", "volume") and value is not None:
            tanks = [self._tanks[each] for each in ids]
            full = sum(t.capacity * (self._filling(t.id).density or t.density if key == "mass" else 1) for t in tanks)
            key, value = "percent", round(100 * value / full, 9)
        self._document.edit(
            tanks={**self._document.condition.tanks, **{each: self._changed(each, key, value) for each in ids}}
        )
        if len(ids) > 1:
            self.done.emit(tr("Entered for {} tanks: {}", len(ids), ", ".join(ids)))

    def _paste(self, column: int, cells: Sequence[tuple[QTreeWidgetItem, str]]) -> None:
        if column not in _INPUTS:
            raise RefusalError(Message("input.not_an_input"))
        (key, unit), fillings = _INPUTS[column], dict[str, Filling]()

        def take(row: QTreeWidgetItem, text: str) -> None:
            tank = self._tanks[row.data(FILL, _TANK_ID)]
            fillings[tank.id] = self._changed(tank.id, key, parse_number(text, unit))
            tank.volume_of(fillings[tank.id])

        each_pasted(cells, take)
        self._document.edit(tanks={**self._document.condition.tanks, **fillings})
        ids = list(fillings)
        self.done.emit(tr("Pasted into {} to {}. Tanks: {}", ids[0], ids[-1], len(ids)))


def _correction(load: TankLoad, filling: Filling) -> float | None:
    """What trim and list add to a sounded volume, in m³; None unless the tank was sounded and has such corrections."""
    tank = load.tank
    if filling.measure[0] not in SOUNDED or max(len(tank.trims), len(tank.heels)) < 2:
        return None
    return load.level.volume - tank.volume_of(filling)
