"""Adding a usual item: anchors, buoys and containers by the piece, chain and wire by the metre."""

from functools import partial

from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QListWidget, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.cargo_library import LINE_FACTORS, USUAL_ITEMS, Item, Line
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.stowing import stowed_on_deck
from loadingcomputer.store.database import Database
from loadingcomputer.store.own_items import forget_item, own_items
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import as_entered, number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.dialogs import Dialog, showing_input_errors
from loadingcomputer.ui.widgets.fields import Choice, NumberField
from loadingcomputer.ui.widgets.labels import Label, Note

_MOST_PIECES = 50


class LibraryDialog(Dialog):
    """A dialog that lists the user's own items and the usual ones. Accepting adds the selected one as weights."""

    def __init__(self, parent: QWidget, document: Document, database: Database) -> None:
        super().__init__(parent, tr("Library of items"))
        self._document, self._database, self._own_items = document, database, list[Item]()
        self._count, self._line = 1, Line(kind="stud_chain", diameter=76, length=500)
        self.items = QListWidget()
        self.items.setAccessibleName(tr("Library of items"))
        self.count = NumberField(tr("Quantity"), "", self._set_count)
        self.line_fields = {
            key: NumberField(name, unit, partial(self._set_line, key), blank)
            for key, name, unit, blank in (
                ("diameter", tr("Diameter"), "mm", ""),
                ("length", tr("Length"), "m", ""),
                ("certified", tr("Mass by certificate"), "kg/m", tr("usual")),
            )
        }
        places = {"": tr("On deck"), **{str(index): place.name for index, place in enumerate(document.ship.stowages)}}
        self.place, self.total, self._form = (
            Choice(tr("Where"), places, lambda _: None),
            Label(bold=True),
            QFormLayout(),
        )
        for control in (self.count, *self.line_fields.values(), self.place):
            self._form.addRow(Label((control.focusProxy() or control).accessibleName()), control)
        self.column.addWidget(self.items, 1)
        self.column.addLayout(self._form)
        self.column.addWidget(self.total)
        self.column.addWidget(
            Note(tr("These are typical figures. Correct them in the grid from the item's certificate."))
        )
        self.forget = self.buttons.addButton(tr("&Remove from the library"), QDialogButtonBox.ButtonRole.ResetRole)
        self.forget.clicked.connect(self._forget)
        self.add = self.add_buttons(tr("&Add"), tr("Cancel"))
        self.add.setDefault(True)
        self.items.currentRowChanged.connect(lambda: self._set_line("certified", None))  # it was for the other item
        self.resize(theme.em(40), theme.em(38))
        self._fill_list()

    def _fill_list(self) -> None:
        with showing_input_errors(self):
            self._own_items = own_items(self._database) if self._database.is_readable else []
        usual = [item._replace(name=phrase(f"item.{item.name}", mass=item.mass)) for item in USUAL_ITEMS]
        self._entries: list[Item | str] = [*self._own_items, *usual, *LINE_FACTORS]
        self.items.clear()
        self.items.addItems(
            [
                each.name if isinstance(each, Item) else tr("{}, by the metre", phrase(f"item.{each}"))
                for each in self._entries
            ]
        )
        self.items.setCurrentRow(0)

    def _set_count(self, count: float | None) -> None:
        if count not in range(1, _MOST_PIECES + 1):
            raise RefusalError(Message("input.whole_number", most=_MOST_PIECES))
        self._count = int(count or 1)
        self._refresh()

    def _set_line(self, key: str, value: float | None) -> None:
        self._line = self._line.changed(**{key: value})
        self._refresh()

    @property
    def _chosen(self) -> list[Item]:
        """The items to add: so many of the selected piece, or one length of chain or wire."""
        entry = self._entries[self.items.currentRow()]
        if isinstance(entry, Item):
            return [entry] * self._count
        line = self._line.changed(kind=entry)
        sizes = as_entered(line.diameter, "mm"), as_entered(line.length, "m")
        return [Item(f"{phrase(f'item.{entry}')} {sizes[0]} × {sizes[1]}", round(line.mass, 2))]

    def _refresh(self) -> None:
        by_piece = isinstance(self._entries[self.items.currentRow()], Item)
        self.count.show_value(self._count)
        self._form.setRowVisible(self.count, by_piece)
        self._form.setRowVisible(self.place, not by_piece)
        for key, field in self.line_fields.items():
            field.show_value(getattr(self._line, key))
            self._form.setRowVisible(field, not by_piece)
        self.forget.setVisible(self.items.currentRow() < len(self._own_items))
        self.total.show_text(tr("Total: {}", number(sum(item.mass for item in self._chosen), 2, "t")))

    def _forget(self) -> None:
        with showing_input_errors(self):
            forget_item(self._database, self._own_items[self.items.currentRow()].name)
        self._fill_list()

    def carry_out(self) -> None:
        ship, weights = self._document.ship, list(self._document.condition.weights)
        stowage = self.place.currentData() if self._form.isRowVisible(self.place) else ""
        for item in self._chosen:
            x, y, z = ship.stowages[int(stowage)].point if stowage else (0.0, 0.0, 0.0)
            weight = Weight(**item._asdict(), lcg=x, tcg=y, vcg=z)
            weights.append(weight if stowage else stowed_on_deck(ship, weights, weight))
        self._document.edit(weights=tuple(weights))
