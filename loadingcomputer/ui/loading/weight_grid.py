"""The grid of solid weights: deck cargo, drums and lockers, and stores."""

import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QTreeWidgetItem

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.deck_cargo import deck_under, decks_of
from loadingcomputer.model.loading.stowing import UNKNOWN_RISE
from loadingcomputer.model.loading.weight_groups import WeightGroup, group_of
from loadingcomputer.model.ship.frames import x_of_frame
from loadingcomputer.reports.deadweight import Sum
from loadingcomputer.text import phrase, tr, word
from loadingcomputer.text.figures import sided
from loadingcomputer.text.numbers import number, symbol
from loadingcomputer.text.typed import exact, exact_offset, parse_number, parse_offset, parse_position
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.cell_editor import CellEditorDelegate
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.input_table import InputTable, each_pasted
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.tables import Index, as_total, fill

_SIZES = ("length", "width", "height")
_UNITS = {
    "name": "",
    "mass": "t",
    **dict.fromkeys(("lcg", "tcg", "vcg", *_SIZES), "m"),
    "fsm": "t·m",
    "pipe_volume": "m³",
}
KEYS = tuple(_UNITS)
_INDEX = Qt.ItemDataRole.UserRole


class WeightGrid(InputTable):
    """Every weight under the subtotals of its group. `weight_rows` are in the order of the condition's weights."""

    moves_on_at_enter = True

    def __init__(self, document: Document) -> None:
        columns = [(f"{phrase(f'column.{key}')}\n{symbol(unit)}", 4.8 if unit else 0) for key, unit in _UNITS.items()]
        super().__init__(tr("Weights"), columns)
        self._document, self.paste = document, self._paste
        self._shown: tuple[Weight, ...] | None = None
        self._groups: dict[WeightGroup, QTreeWidgetItem] = {}
        self._grouping, self._holds_rows_still = list[WeightGroup](), False
        self.weight_rows, self.is_adding = list[QTreeWidgetItem](), False
        self.setItemDelegate(CellEditorDelegate(self, self._text_to_edit, self._typed))
        self.setIndentation(0)
        document.opened.connect(self._choose_none)
        self.setItemsExpandable(False)

    @property
    def chosen(self) -> int | None:
        """The index of the current row's weight; None on a row of subtotals."""
        index = self.currentIndex().siblingAtColumn(0).data(_INDEX)
        return index if index is not None and index < len(self._document.condition.weights) else None

    def _choose_none(self) -> None:
        self.setCurrentIndex(QModelIndex())

    def go_down(self) -> None:
        """Goes to the next weight; or along the row of one that was just added, as all its figures are wanted."""
        if self.is_adding:
            self.go_across(1, opens=False)
        else:
            super().go_down()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.is_adding &= (current.row(), current.parent()) == (previous.row(), previous.parent())

    def hideEvent(self, event: QHideEvent) -> None:
        """Puts any weight that typing has moved into its new group."""
        self._shown = None
        self.refresh()

    def clear_cell(self) -> None:
        """Empties the current cell. One that no weight can do without is opened for its new figure."""
        index, column = self.chosen, self.currentColumn()
        if index is not None and KEYS[column] in (*_SIZES, "fsm", "pipe_volume"):
            clear = partial(self._typed, self.weight_rows[index], column, "")
            attempt(self.viewport(), clear, self.visualRect(self.currentIndex()))
        elif index is not None:
            self.edit(self.currentIndex())

    def refresh(self) -> None:
        weights, ship = self._document.condition.weights, self._document.ship
        if weights == self._shown:
            return
        before, self._shown = self._shown or (), weights
        grouping = self._grouping if self._holds_rows_still else [group_of(each, ship) for each in weights]
        if grouping != self._grouping:
            self._regroup(grouping)
            before = ()
        for index, (row, weight) in enumerate(zip(self.weight_rows, weights, strict=True)):
            if index >= len(before) or weight != before[index]:
                self._show_weight(row, weight)
        for group, row in self._groups.items():
            total = Sum.of_weights(each for each, own in zip(weights, grouping, strict=True) if own is group)
            fill(
                row,
                texts := [
                    word(group),
                    number(total.mass, 1),
                    *map(str, total.centre),
                    "",
                    "",
                    "",
                    number(total.fsm or None, 0),
                ],
            )
            self.widen_for(texts, bold=True)

    def _regroup(self, grouping: list[WeightGroup]) -> None:
        """Makes the rows anew, and stays with the weight that was current even if it has changed its group."""
        current, column = self.currentIndex().siblingAtColumn(0).data(_INDEX), self.currentColumn()
        with QSignalBlocker(self):
            self.clear()
            self._grouping, self._groups = grouping, {each: self.new_row() for each in WeightGroup if each in grouping}
            self.weight_rows = [self.new_row(self._groups[group]) for group in grouping]
            for index, row in enumerate(self.weight_rows):
                row.setData(0, _INDEX, index)
            for row in self._groups.values():
                as_total(row)
            self.expandAll()
            if current is not None and current < len(grouping):
                self.setCurrentItem(self.weight_rows[current], column)

    def _show_weight(self, row: QTreeWidgetItem, weight: Weight) -> None:
        centre = number(weight.lcg, 2), sided(weight.tcg, 2), number(weight.vcg, 2)
        sizes = (number(getattr(weight, key), 2) for key in _SIZES)
        more = number(weight.fsm or None, 0), number(weight.pipe_volume or None, 1)
        fill(row, texts := [weight.name, number(weight.mass, 1), *centre, *sizes, *more])
        self.widen_for(texts)
        row.setToolTip(0, tooltip(weight.name))

    def _text_to_edit(self, row: QTreeWidgetItem, column: int) -> str | None:
        if (index := row.data(0, _INDEX)) is None:
            return None
        key, weight = KEYS[column], self._document.condition.weights[index]
        value = getattr(weight, key)
        return value if key == "name" else exact_offset(value) if key == "tcg" else exact(value)

    def _value_of(self, key: str, text: str) -> Any:
        if key == "name":
            return text.strip()
        if key == "lcg":
            return parse_position(text, partial(x_of_frame, self._document.ship))
        if key == "tcg":
            return parse_offset(text)
        value = 0.0 if key not in ("mass", "vcg") and text.strip() in ("", "–") else parse_number(text, _UNITS[key])
        return value or None if key in _SIZES else value

    def _with_text(self, weight: Weight, key: str, text: str) -> Weight:
        changes = {key: self._value_of(key, text)}
        deck = deck_under(weight, decks_of(self._document.ship))
        # A VCG rises with the height, unless the user has put it below mid-height.
        rise = round(weight.vcg - deck.z, 6) if deck else 0.0
        if changes.get("height") and deck and (rise == UNKNOWN_RISE or rise >= (weight.height or math.inf) / 2):
            changes["vcg"] = max(round(deck.z + changes["height"] / 2, 9), weight.vcg)
        changed = weight.changed(**changes)
        # What was confirmed is the old position.
        return changed if changed.centre == weight.centre else changed.changed(placed=None)

    def _typed(self, row: QTreeWidgetItem, column: int, text: str) -> None:
        weights, index = list(self._document.condition.weights), row.data(0, _INDEX)
        if KEYS[column] == "name" and re.fullmatch(r"[-+\d.,\s]+", text):
            raise RefusalError(Message("input.name_is_a_figure"))
        before, weights[index] = weights[index], self._with_text(weights[index], KEYS[column], text)
        self._edit(weights)
        if KEYS[column] == "height" and weights[index].vcg != before.vcg:
            self.done.emit(
                tr("VCG raised from {} to {}", *(number(each.vcg, 2, "m") for each in (before, weights[index])))
            )

    def _edit(self, weights: Sequence[Weight]) -> None:
        """Enters the weights and leaves each in its row: were one to move, the next figure would go to another."""
        self._holds_rows_still = True
        try:
            self._document.edit(weights=weights)
        finally:
            self._holds_rows_still = False

    def _paste(self, column: int, cells: Sequence[tuple[QTreeWidgetItem, str]]) -> None:
        weights, names = list(self._document.condition.weights), []

        def take(row: QTreeWidgetItem, text: str) -> None:
            index = row.data(0, _INDEX)
            weights[index] = self._with_text(weights[index], KEYS[column], text)
            names.append(weights[index].name)

        each_pasted(cells, take)
        self._edit(weights)
        self.done.emit(tr("Pasted into {} to {}. Weights: {}", names[0], names[-1], len(names)))
