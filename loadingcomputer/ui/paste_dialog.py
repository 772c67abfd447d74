"""A pasted cargo list, shown as it was understood before anything is added."""

from PySide6.QtWidgets import QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.cargo_list import CargoList
from loadingcomputer.model.deck import stowed_on_deck
from loadingcomputer.reports.data_tables import weights_table_of
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.dialogs import Dialog
from loadingcomputer.ui.document import Document
from loadingcomputer.ui.labels import Label, Note
from loadingcomputer.ui.tables import Table, fill


class PasteDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, listed: CargoList) -> None:
        super().__init__(parent, tr("Paste a cargo list"))
        self._document, self._new = document, [weight for weight, _ in listed.cargo]
        standing = [*document.condition.weights, *(weight for weight, placed in listed.cargo if placed)]
        for index, (weight, placed) in enumerate(listed.cargo):
            if not placed:
                self._new[index] = stowed_on_deck(document.ship, standing, weight)
                standing.append(self._new[index])
        shown = weights_table_of(self._new)
        self.table = Table(
            tr("Paste a cargo list"), [(title, 5.2 if place else 0) for place, title in enumerate(shown.headings)]
        )
        for row, cells in zip(self.table.rows(len(shown.rows)), shown.rows, strict=True):
            fill(row, texts := [str(cell) for cell in cells])
            self.table.widen_for(texts, theme.em())
        notes = [
            tr(
                "Check the sides and heights: LCG is from the aft perpendicular, VCG from the baseline, "
                "and a plain TCG is positive to starboard."
            )
        ]
        if not all(placed for _, placed in listed.cargo):
            notes.append(
                tr(
                    "Cargo with no centre given is stood on deck, with its VCG at half its height. "
                    "Drag it to where it is."
                )
            )
        if listed.left_out:
            notes.append(tr("Left out: {}", "; ".join(listed.left_out)[:400]))
        total = number(sum(weight.mass for weight in self._new), 1, "t")
        self.total, self.note = (
            Label(tr("Items: {}. In all: {}", len(self._new), total), bold=True),
            Note("\n".join(notes)),
        )
        for widget in (self.table, self.total, self.note):
            self.column.addWidget(widget)
        self.add = self.add_buttons(tr("&Add"), tr("Cancel"))
        self.resize(theme.em(86), theme.em(30))

    def carry_out(self) -> None:
        self._document.edit(weights=(*self._document.condition.weights, *self._new))
