"""A list of cargo or of tank fillings, shown as it was understood before anything is changed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.conventions import QuestionError
from loadingcomputer.files.tables.lists import Lists, read_lists
from loadingcomputer.files.tables.sheet import Sheet
from loadingcomputer.importing.piece import Answers
from loadingcomputer.reports.data_tables import weights_table_of
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.dialogs import Dialog
from loadingcomputer.ui.document import Document
from loadingcomputer.ui.labels import Label, Note, Report, without_flags
from loadingcomputer.ui.pages import show_page
from loadingcomputer.ui.questions import Questions
from loadingcomputer.ui.tables import FigureTable


class ListDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, file: str, sheets: Sequence[Sheet]) -> None:
        super().__init__(parent, tr("A cargo or tank list"))
        self._document, self._file, self._sheets = document, file, sheets
        self._answers, self._asked, self._lists = Answers(), set[str](), Lists()
        self.questions, self.problem = Questions(self._answer), Report(tr("What is wrong"))
        self.cargo, self.tanks = FigureTable(tr("Weights")), FigureTable(tr("Tanks"))
        self.total, self.note = Label(bold=True), Note()
        for widget in (self.questions, self.problem, self.cargo, self.tanks, self.total, self.note):
            self.column.addWidget(widget, widget in (self.problem, self.cargo, self.tanks))
        self.add = self.add_buttons(tr("&Add"), tr("Cancel"))
        self.resize(theme.em(86), theme.em(34))
        self._answer()

    def _answer(self, **changes: Any) -> None:
        ship, problem = self._document.ship, ""
        self._answers, self._lists = replace(self._answers, **changes), Lists()
        try:
            self._lists = read_lists(self._file, self._sheets, ship, self._answers.conventions(ship.particulars))
        except QuestionError as question:
            self._asked.add(question.key)
            problem = tr("The list leaves this open. Answer above, and it is shown here.")
        except InputError as error:
            problem = without_flags(str(error))
        self.questions.show_answers(self._answers, self._asked)
        self.problem.show_lines([problem])
        self.problem.setVisible(bool(problem))
        self.add.setEnabled(not problem)
        self._show(self._lists)

    def _show(self, lists: Lists) -> None:
        ship = self._document.ship
        weights = lists.weights(ship, self._document.condition.weights)
        shown = weights_table_of(weights)
        self.cargo.show_rows(shown.headings, [list(map(str, cells)) for cells in shown.rows])
        rows = []
        for tank in (tank for tank in ship.tanks if tank.id in lists.fillings):
            volume, density = tank.volume_of(filling := lists.fillings[tank.id]), filling.density or tank.density
            percent = number(100 * volume / tank.capacity, 1, "%")
            rows.append([tank.name, percent, number(volume * density, 1, "t"), number(density, 3, "t/m³")])
        self.tanks.show_rows([tr("Tank"), tr("Filling"), tr("Mass"), tr("Density")], rows)
        self.cargo.setVisible(bool(weights))
        self.tanks.setVisible(bool(rows))
        total = number(sum(weight.mass for weight in weights), 1, "t")
        self.total.show_text(tr("Items: {}. In all: {}", len(weights), total) if weights else "")
        notes = {
            tr("Check the sides and heights: here LCG is from the aft perpendicular, VCG from the baseline."): weights,
            tr(
                "Cargo with no centre given is stood on deck, with its VCG at half its height. Drag it to where it is."
            ): not all(placed for _, placed in lists.cargo),
            tr("Tanks that the list does not name stay as they are."): rows,
            tr("Left out: {}", "; ".join(lists.left_out)[:400]): lists.left_out,
            **dict.fromkeys(map(say, lists.notes), True),
        }
        self.note.show_text("\n".join(note for note, holds in notes.items() if holds), theme.faint_ink)

    def carry_out(self) -> None:
        loaded = self._lists.added_to(self._document.condition, self._document.ship)
        self._document.edit(weights=loaded.weights, tanks=loaded.tanks)
        if self._lists.cargo and (page := self.parentWidget()):
            show_page(page)
