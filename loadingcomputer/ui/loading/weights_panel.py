"""Deck cargo and the other solid weights."""

from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QShortcut, Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QMenu, QPushButton, QTreeWidgetItem, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.sheets.text_files import sheet_of_text
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.model.common.fields import Place
from loadingcomputer.model.condition.cargo_library import Item
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.deck_cargo import deck_under, decks_of
from loadingcomputer.model.loading.input_warnings import place_to_confirm
from loadingcomputer.model.loading.stowing import UNKNOWN_RISE, stowed_on_deck
from loadingcomputer.store.database import Database
from loadingcomputer.store.own_items import keep_item
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.figures import sided
from loadingcomputer.text.numbers import (
    number,
)
from loadingcomputer.text.typed import exact, exact_offset, parse_number, parse_offset
from loadingcomputer.ui.loading.library_dialog import LibraryDialog
from loadingcomputer.ui.loading.list_dialog import ListDialog
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.dialogs import showing_input_errors
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.fields import NumberField, Switch
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.labels import Label, Note, OneLine, tooltip
from loadingcomputer.ui.widgets.pages import show_page
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import CellEditorDelegate, InputTable, fill

_KEYS = ("name", "mass", "lcg", "tcg", "vcg")
MASS = _KEYS.index("mass")
_SIZES = ("length", "width", "height")


class WeightsPanel(QWidget):
    """The table of solid weights, and under it the size and other details of the selected one."""

    done = Signal(str)

    def __init__(self, document: Document, selection: Selection, database: Database, files: FileChooser) -> None:
        super().__init__()
        self._document, self._selection, self._database, self._files = document, selection, database, files
        self._shown: tuple[Weight, ...] | None = None
        headings = (tr("Weight"), tr("Mass t"), tr("LCG m"), tr("TCG m"), tr("VCG m"))
        self.table = InputTable(tr("Weights"), list(zip(headings, (0, 4.7, 4.6, 4.6, 4.6), strict=True)))
        self.table.setItemDelegate(CellEditorDelegate(self.table, self._text_to_edit, self._typed))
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
        QShortcut(QKeySequence.StandardKey.Delete, self.table, self._remove, context=Qt.ShortcutContext.WidgetShortcut)
        details = {
            "length": (tr("Length"), "m"),
            "height": (tr("Height"), "m"),
            "width": (tr("Width"), "m"),
            "fsm": (tr("FSM"), "t·m"),
            "pipe_volume": (tr("Pipe stack"), "m³"),
        }
        self.details = {
            key: NumberField(name, unit, partial(self._change_detail, key), tr("none"))
            for key, (name, unit) in details.items()
        }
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
        if (index := self._chosen()) is not None:
            with showing_input_errors(self):
                keep_item(self._database, item := Item(*(getattr(self._weights[index], key) for key in Item._fields)))
                self.done.emit(tr("“{}” is in the library", item.name))

    def _show_selection(self) -> None:
        index = self._selection.cargo
        if index is not None and index != self._chosen() and (row := self.table.topLevelItem(index)):
            self.table.setCurrentItem(row, 0)

    def _lay_out(self) -> None:
        buttons, grid, column = QHBoxLayout(), QGridLayout(), QVBoxLayout(self)
        for button in (self.add_cargo, self.more, self.remove):
            buttons.addWidget(button)
        grid.setVerticalSpacing(theme.em(0.2))
        for place, field in enumerate(self.details.values()):
            grid.addWidget(Label(field.editor.accessibleName()), place // 2, place % 2 * 2)
            grid.addWidget(field, place // 2, place % 2 * 2 + 1)
        grid.addWidget(self.timber, len(self.details) // 2, 2, 1, 2)
        grid.addWidget(self.placed, grid.rowCount(), 0, 1, 4)
        column.setContentsMargins(*[theme.em(0.4)] * 4)
        column.addLayout(buttons)
        column.addWidget(self.table)
        column.addWidget(self.total)
        column.addLayout(grid)
        column.addWidget(
            Note(tr("LCG is from the aft perpendicular, VCG from the baseline. A length and a height add windage."))
        )

    @property
    def _weights(self) -> tuple[Weight, ...]:
        return self._document.condition.weights

    def _refresh(self) -> None:
        if self._weights == self._shown:
            return
        self._shown = self._weights
        for row, weight in zip(self.table.rows(len(self._weights)), self._weights, strict=True):
            fill(
                row,
                [
                    weight.name,
                    number(weight.mass, 1),
                    number(weight.lcg, 2),
                    sided(weight.tcg, 2),
                    number(weight.vcg, 2),
                ],
            )
            self.table.widen_for([row.text(column) for column in range(len(_KEYS))])
            row.setToolTip(0, tooltip(weight.name))
        self.total.show_text(tr("All weights: {}", number(sum(weight.mass for weight in self._weights), 1, "t")))
        self._show_chosen()

    def _chosen(self) -> int | None:
        index = self.table.currentIndex().row()
        return index if 0 <= index < len(self._weights) else None

    def _show_chosen(self) -> None:
        index = self._chosen()
        self._selection.choose_cargo(index)
        self.remove.setEnabled(index is not None)
        self.keep.setEnabled(index is not None)
        self.timber.setEnabled(index is not None)
        self.timber.setChecked(index is not None and self._weights[index].timber)
        self._show_placed(None if index is None else self._weights[index])
        for key, field in self.details.items():
            field.setEnabled(index is not None)
            field.show_value(None if index is None else getattr(self._weights[index], key) or None)

    def _show_placed(self, weight: Weight | None) -> None:
        """Shows the check box that confirms a weight's position, but only if that position is in doubt."""
        place = place_to_confirm(weight, self._document.ship) if weight else None
        self.placed.setVisible(bool(place))
        if weight and place:
            self.placed.setText(phrase(f"placed.{place}"))
            self.placed.setChecked(weight.placed == place)

    def _confirm_place(self, confirmed: bool) -> None:
        if (index := self._chosen()) is not None:
            self._change(
                index, placed=place_to_confirm(self._weights[index], self._document.ship) if confirmed else None
            )

    def _text_to_edit(self, row: QTreeWidgetItem, column: int) -> str:
        key, weight = _KEYS[column], self._weights[self.table.indexOfTopLevelItem(row)]
        return weight.name if key == "name" else (exact_offset if key == "tcg" else exact)(getattr(weight, key))

    def _typed(self, row: QTreeWidgetItem, column: int, text: str) -> None:
        key, value = _KEYS[column], None
        if key != "name":
            value = parse_offset(text) if key == "tcg" else parse_number(text, "t" if key == "mass" else "m")
        self._change(self.table.indexOfTopLevelItem(row), **{key: text.strip() if value is None else value})

    def _change_detail(self, key: str, value: float | None) -> None:
        if (index := self._chosen()) is not None:
            changes = {key: value or (None if key in _SIZES else 0.0)}
            weight = self._weights[index]
            deck = deck_under(weight, decks_of(self._document.ship))
            # A VCG left as it was first put follows the height.
            if key == "height" and value and deck and weight.vcg == deck.z + UNKNOWN_RISE:
                changes["vcg"] = deck.z + max(value / 2, UNKNOWN_RISE)
            self._change(index, **changes)

    def _mark_timber(self, timber: bool) -> None:
        if (index := self._chosen()) is not None:
            self._change(index, timber=timber)

    def _change(self, index: int, **changes: Any) -> None:
        weights = self._weights
        changed = weights[index].changed(**changes)
        if changed.centre != weights[index].centre:  # what was confirmed is the old position
            changed = changed.changed(placed=None)
        self._document.edit(weights=(*weights[:index], changed, *weights[index + 1 :]))

    def _add_cargo(self) -> None:
        cargo = Weight(name=tr("Deck cargo"), mass=0, lcg=0, tcg=0, vcg=0)
        self._add(stowed_on_deck(self._document.ship, self._weights, cargo))

    def _add_stowed(self, place: Place) -> None:
        lcg, tcg, vcg = place.point
        self._add(Weight(name=place.name, mass=0, lcg=lcg, tcg=tcg, vcg=vcg))

    def _add(self, weight: Weight) -> None:
        self._document.edit(weights=(*self._weights, weight))
        row = self.table.rows(len(self._weights))[-1]
        self.table.setCurrentItem(row, MASS)
        self.table.editItem(row, MASS)

    def _remove(self) -> None:
        if (index := self._chosen()) is not None:
            attempt(
                self.remove, lambda: self._document.edit(weights=self._weights[:index] + self._weights[index + 1 :])
            )
