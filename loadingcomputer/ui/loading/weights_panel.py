"""Deck cargo and the other solid weights."""

from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QShortcut, Qt
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.sheets.text_files import sheet_of_text
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.model.common.fields import Place
from loadingcomputer.model.condition.cargo_library import Item
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.input_warnings import place_to_confirm
from loadingcomputer.model.loading.stowing import stowed_on_deck
from loadingcomputer.store.database import Database
from loadingcomputer.store.own_items import keep_item
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import (
    number,
)
from loadingcomputer.ui.loading.library_dialog import LibraryDialog
from loadingcomputer.ui.loading.list_dialog import ListDialog
from loadingcomputer.ui.loading.weight_grid import KEYS, WeightGrid
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.dialogs import showing_input_errors
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.labels import Note, OneLine
from loadingcomputer.ui.widgets.pages import show_page
from loadingcomputer.ui.widgets.progress import with_progress

MASS = KEYS.index("mass")


class WeightsPanel(QWidget):
    """The grid of solid weights, over the commands that add and remove them."""

    done = Signal(str)

    def __init__(self, document: Document, selection: Selection, database: Database, files: FileChooser) -> None:
        super().__init__()
        self._document, self._selection, self._database, self._files = document, selection, database, files
        self.table = WeightGrid(document)
        self.table.done.connect(self.done)
        self.total = OneLine(bold=True)
        self.add_cargo = QPushButton(tr("&Add cargo"))
        self.add_cargo.clicked.connect(self._add_cargo)
        self.commands = self._commands()
        self.more = QPushButton(tr("&More"))
        self.more.setMenu(menu := QMenu(self))
        menu.addActions(self.commands)
        menu.addSeparator()
        for place in document.ship.stowages:
            menu.addAction(place.name.replace("&", "&&"), partial(self._add_stowed, place))
        self.remove = QPushButton(tr("&Remove"))
        self.remove.clicked.connect(self._remove)
        QShortcut(QKeySequence.StandardKey.Delete, self.table, self._delete, context=Qt.ShortcutContext.WidgetShortcut)
        self.timber = Switch(tr("Timber"), self._mark_timber)
        self.placed = Switch(phrase("placed.below_deck"), self._confirm_place)
        self._lay_out()
        self.setFocusProxy(self.table)
        selection.cargo_changed.connect(self._show_selection)
        self.table.currentItemChanged.connect(self._show_chosen)
        document.edited.connect(self._refresh)
        self._refresh()

    def _commands(self) -> list[QAction]:
        self.from_library = QAction(tr("Add from the &library…"), self, shortcut=QKeySequence("Ctrl+L"))
        self.from_library.triggered.connect(self._show_library)
        self.paste = QAction(tr("&Paste a cargo or tank list…"), self, shortcut=QKeySequence("Ctrl+V"))
        self.paste.triggered.connect(self._paste)
        self.from_file = QAction(tr("Add a list from a &file…"), self)
        self.from_file.triggered.connect(self._import_list)
        self.keep = QAction(tr("&Keep the selected weight in the library"), self)
        self.keep.triggered.connect(self._keep_in_library)
        return [self.from_library, self.paste, self.from_file, self.keep]

    def _show_library(self) -> None:
        show_page(self)
        LibraryDialog(self, self._document, self._database).open()

    def _paste(self) -> None:
        sheet = sheet_of_text(QGuiApplication.clipboard().text(), tr("The clipboard"))
        ListDialog(self, self._document, sheet.file, [sheet]).open()

    def _import_list(self) -> None:
        if path := self._files.to_read(self, tr("A cargo or tank list"), "* (*)"):
            with showing_input_errors(self):
                if sheets := with_progress(self, tr("Reading {}…", path.name), lambda _: read_sheets(path)):
                    ListDialog(self, self._document, path.name, sheets).open()

    def _keep_in_library(self) -> None:
        if (index := self.table.chosen) is not None:
            with showing_input_errors(self):
                keep_item(self._database, item := Item(*(getattr(self._weights[index], key) for key in Item._fields)))
                self.done.emit(tr("“{}” is in the library", item.name))

    def _show_selection(self) -> None:
        index, rows = self._selection.cargo, self.table.weight_rows
        if index is not None and index != self.table.chosen and index < len(rows):
            self.table.setCurrentItem(rows[index], max(self.table.currentColumn(), 0))

    def _lay_out(self) -> None:
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.add_cargo, self.more, self.remove, self.total, self.timber):
            row.addWidget(widget, widget is self.total)
        column.setContentsMargins(*[theme.em(0.25)] * 4)
        column.setSpacing(theme.em(0.25))
        column.addWidget(self.table)
        column.addWidget(self.placed)
        column.addLayout(row)
        note = tr(
            "LCG is from the aft perpendicular, or a frame: Fr 42 + 0.3. VCG is from the baseline. "
            "A length and a height add windage."
        )
        column.addWidget(Note(note))

    @property
    def _weights(self) -> tuple[Weight, ...]:
        return self._document.condition.weights

    def _refresh(self) -> None:
        self.table.refresh()
        self.total.show_text(tr("All weights: {}", number(sum(weight.mass for weight in self._weights), 1, "t")))
        self._show_chosen()

    def _show_chosen(self) -> None:
        index = self.table.chosen
        self._selection.choose_cargo(index)
        for control in (self.remove, self.keep, self.timber):
            control.setEnabled(index is not None)
        self.timber.setChecked(index is not None and self._weights[index].timber)
        self._show_placed(None if index is None else self._weights[index])

    def _show_placed(self, weight: Weight | None) -> None:
        """Shows the check box that confirms a weight's position, but only if that position is in doubt."""
        place = place_to_confirm(weight, self._document.ship) if weight else None
        self.placed.setVisible(bool(place))
        if weight and place:
            self.placed.setText(phrase(f"placed.{place}"))
            self.placed.setChecked(weight.placed == place)

    def _confirm_place(self, confirmed: bool) -> None:
        if (index := self.table.chosen) is not None:
            self._change(
                index, placed=place_to_confirm(self._weights[index], self._document.ship) if confirmed else None
            )

    def _mark_timber(self, timber: bool) -> None:
        if (index := self.table.chosen) is not None:
            self._change(index, timber=timber)

    def _change(self, index: int, **changes: Any) -> None:
        weights = self._weights
        self._document.edit(weights=(*weights[:index], weights[index].changed(**changes), *weights[index + 1 :]))

    def _add_cargo(self) -> None:
        cargo = Weight(name=tr("Deck cargo"), mass=0, lcg=0, tcg=0, vcg=0)
        self._add(stowed_on_deck(self._document.ship, self._weights, cargo))

    def _add_stowed(self, place: Place) -> None:
        lcg, tcg, vcg = place.point
        self._add(Weight(name=place.name, mass=0, lcg=lcg, tcg=tcg, vcg=vcg))

    def _add(self, weight: Weight) -> None:
        self._document.edit(weights=(*self._weights, weight))
        row = self.table.weight_rows[-1]
        self.table.setCurrentItem(row, MASS)
        self.table.is_adding = True
        self.table.editItem(row, MASS)

    def _delete(self) -> None:
        if self.table.currentColumn() == KEYS.index("name"):
            self._remove()
        else:
            self.table.clear_cell()

    def _remove(self) -> None:
        if (index := self.table.chosen) is not None:
            gone, others = self._weights[index], self._weights[:index] + self._weights[index + 1 :]
            if attempt(self.remove, lambda: self._document.edit(weights=others)):
                self.done.emit(tr("Removed “{}”, {}", gone.name, number(gone.mass, 1, "t")))
