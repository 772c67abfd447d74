"""A list of cargo or of tank fillings, shown as it was understood before anything is changed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.kinds import LIST_COLUMNS
from loadingcomputer.files.tables.lists.reader import Lists, read_lists
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.importing.ledger_text import ledger_lines
from loadingcomputer.importing.parts import Answers
from loadingcomputer.importing.unread_words import unread_words
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import MOST_WEIGHTS
from loadingcomputer.reports.data_tables import weights_table_of
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.sheets.questions import Questions
from loadingcomputer.ui.sheets.sheet_view import SheetView
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.labels import Label, Note, Report, without_flags
from loadingcomputer.ui.widgets.pages import show_page
from loadingcomputer.ui.widgets.tables import FigureTable

_MOST_NOTES = 5


class ListDialog(Dialog):
    """A preview of what a cargo or tank list would add, with its questions and faults. Accepting adds it."""

    def __init__(self, parent: QWidget, document: Document, file: str, sheets: Sequence[Sheet]) -> None:
        super().__init__(parent, tr("A cargo or tank list"))
        self._document, self._file, self._sheets = document, file, sheets
        self._answers, self._asked, self._lists = Answers(), set[str](), Lists()
        self.questions, self.problem = Questions(self._answer), Report(tr("What is wrong"))
        self.cargo, self.tanks = FigureTable(tr("Weights")), FigureTable(tr("Tanks"))
        self.total, self.note = Label(bold=True), Note()
        self.sheets, self.views, read = SheetView(LIST_COLUMNS, self._answer_sheet), QTabWidget(), QWidget()
        column = QVBoxLayout(read)
        for widget in (self.cargo, self.tanks, self.total, self.note):
            column.addWidget(widget, widget in (self.cargo, self.tanks))
        self.views.addTab(read, tr("What will be added"))
        self.views.addTab(self.sheets, tr("The list, and how it was read"))
        for part, share in ((self.questions, 0), (self.problem, 1), (self.views, 4)):
            self.column.addWidget(part, share)
        self.add = self.add_buttons(tr("&Add"), tr("Cancel"))
        screen = self.screen().availableGeometry()
        self.resize(min(theme.em(86), screen.width() - 40), min(theme.em(44), screen.height() - 70))
        self._answer()

    def _answer_sheet(self, name: str, answers: SheetAnswers) -> None:
        self._answer(by_sheet={**self._answers.by_sheet, name: answers})

    def _answer(self, **changes: Any) -> None:
        """Changes the answers, reads the list again, and shows what comes of it."""
        ship, had_faults = self._document.ship, bool(self._lists.faults)
        self._answers = answers = replace(self._answers, **changes)
        self._lists = lists = read_lists(
            self._file, self._sheets, ship, answers.conventions(ship.particulars), answers.by_sheet
        )
        if len(lists.cargo) + len(self._document.condition.weights) > MOST_WEIGHTS:
            lists.faults.append(InputError(self._file, Message("cargo.too_long", most=MOST_WEIGHTS)))
        self._asked |= lists.questions
        self.questions.show_answers(answers, self._asked)
        fault_lines = str(InputError.of_all(lists.faults)).splitlines() if lists.faults else []
        self.problem.show_lines(without_flags(line).removeprefix(f"{self._file}: ") for line in fault_lines)
        self.problem.setVisible(bool(fault_lines))
        self.add.setEnabled(not fault_lines)
        self.sheets.show_ledgers(lists.ledgers, answers.by_sheet)
        self.views.setTabEnabled(0, not fault_lines)
        if bool(fault_lines) != had_faults:
            self.views.setCurrentIndex(1 if fault_lines else 0)
        self._show(Lists() if fault_lines else lists)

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
        self.total.show_text(tr("Items: {}. Total: {}", len(weights), total) if weights else "")
        left_out = [line for line in ledger_lines(lists.ledgers) if not line.endswith(":")]
        notes = {
            tr("Check the sides and heights: here LCG is from the aft perpendicular, VCG from the baseline."): weights,
            tr(
                "Cargo with no centre is placed on deck, with its VCG at half its height. Drag it to its position."
            ): not all(placed for _, placed in lists.cargo),
            tr("Tanks that the list does not name stay as they are."): rows,
            tr("The water's density becomes {}, as the list says.", number(lists.water_density or 0, 3, "t/m³")): (
                lists.water_density not in (None, self._document.condition.water_density)
            ),
            **dict.fromkeys((line.strip()[:200] for line in left_out[:_MOST_NOTES]), True),
            tr("The other tab shows all that was left out."): left_out[_MOST_NOTES:],
            **dict.fromkeys(map(say, lists.notes), True),
        }
        ink = theme.amber_ink if unread_words(lists.ledgers) else theme.faint_ink
        self.note.show_text("\n".join(note for note, holds in notes.items() if holds), ink)

    def carry_out(self) -> None:
        loaded = self._lists.added_to(self._document.condition, self._document.ship)
        density = self._lists.water_density or loaded.water_density
        self._document.edit(weights=loaded.weights, tanks=loaded.tanks, water_density=density)
        if self._lists.cargo and (page := self.parentWidget()):
            show_page(page)
