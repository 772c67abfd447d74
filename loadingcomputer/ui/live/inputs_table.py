"""Every input of the live condition, with its source and age. The last two columns take a figure by hand."""

from collections.abc import Callable, Collection

from PySide6.QtGui import QBrush, QColor
from PySide6.QtWidgets import QTreeWidgetItem

from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.inputs import Input, Signal, Source
from loadingcomputer.live.wording import SIDED, age_text, input_name, input_value, unit_of
from loadingcomputer.model.ship.channels import Key, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import number
from loadingcomputer.text.typed import exact, parse_number, parse_offset
from loadingcomputer.ui.widgets.cell_editor import CellEditorDelegate
from loadingcomputer.ui.widgets.input_table import InputTable
from loadingcomputer.ui.widgets.tables import fill

Enter = Callable[[Key, float | None, str], None]
TYPED, SOUNDED = 5, 6


class InputsTable(InputTable):
    """The table of the live inputs, in which a figure can be entered by hand."""

    def __init__(self, ship: Ship, enter: Enter | None) -> None:
        """Builds the table. Without `enter`, as in a replay, it is read-only."""
        headings = tr("Input"), tr("Value"), tr("Source"), tr("Age"), tr("Signal"), tr("By hand"), tr("Sounding")
        super().__init__(tr("Inputs"), list(zip(headings, (0, 5.5, 4.5, 3.8, 5, 4, 4), strict=True)))
        self._ship, self._enter, self._inputs = ship, enter, tuple[Input, ...]()
        self.setItemDelegate(CellEditorDelegate(self, self._text_to_edit, self._change))
        for column in (TYPED, SOUNDED):
            self.setColumnHidden(column, not enter)

    def show_frame(self, frame: Frame) -> None:
        self._inputs, weights = frame.inputs, frame.base.weights
        *rows, last = self.rows(len(frame.inputs) + 1)
        for row, each in zip(rows, frame.inputs, strict=True):
            hand = [self._text_to_edit(row, column) or "" for column in (TYPED, SOUNDED)]
            age = "" if each.value is None else age_text(frame.at - each.at)
            texts = [
                input_name(self._ship, *each.key),
                input_value(each),
                word(each.source) if age else "",
                age,
                word(each.signal),
                *hand,
            ]
            is_bad = each.signal not in (Signal.GOOD, Signal.NO_GAUGE)
            self._show(
                row,
                texts,
                theme.pale_red if each.is_unknown else theme.pale_amber if is_bad or each.is_overridden else "",
            )
        total = number(sum(each.mass for each in weights), 1, "t")
        self._show(
            last,
            [tr("Cargo and settings"), total, word(Source.TYPED), age_text(frame.at - frame.based_at), "", "", ""],
            "",
        )

    def bring_into_view(self, keys: Collection[Key]) -> None:
        """Scrolls to the first of these inputs."""
        if row := next((self.topLevelItem(at) for at, each in enumerate(self._inputs) if each.key in keys), None):
            self.scrollToItem(row)

    def _show(self, row: QTreeWidgetItem, texts: list[str], ground: str) -> None:
        if texts != [row.text(column) for column in range(len(texts))]:
            fill(row, texts)
            self.widen_for(texts)
            for column in range(len(texts)):
                row.setBackground(column, QColor(ground) if ground else QBrush())

    def _input_of(self, row: QTreeWidgetItem) -> Input | None:
        place = self.indexOfTopLevelItem(row)
        return self._inputs[place] if place < len(self._inputs) else None

    def _text_to_edit(self, row: QTreeWidgetItem, column: int) -> str | None:
        each = self._input_of(row)
        if not (each and self._enter and (column == TYPED or (column == SOUNDED and each.quantity is Quantity.TANK))):
            return None
        is_here = each.by_hand and (each.source is Source.SOUNDED) == (column == SOUNDED)
        return exact(each.value, unit_of(each.quantity, each.measure)) if is_here else ""

    def _change(self, row: QTreeWidgetItem, column: int, text: str) -> None:
        if (each := self._input_of(row)) and self._enter:
            measure = "" if each.quantity is not Quantity.TANK else "sounding" if column == SOUNDED else "percent"
            parse = parse_offset if each.quantity in SIDED else parse_number
            self._enter(each.key, parse(text, unit_of(each.quantity, measure)) if text.strip() else None, measure)
