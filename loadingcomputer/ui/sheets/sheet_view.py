"""A file's sheets, one at a time, with the controls that answer about them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTableView, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.sheets.sheet import CellError, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import Area, ColumnAnswer, SheetAnswers, area_of, letters
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.sheets.column_form import ColumnForm
from loadingcomputer.ui.sheets.grid_model import GridModel
from loadingcomputer.ui.widgets.fields import Choice, NumberField
from loadingcomputer.ui.widgets.labels import Label

_USES = {"": None, "yes": True, "no": False}
_WITH_A_SPAN = (
    "hydrostatics",
    "cross_curves",
    "traced_curves",
    "limit_curve",
    "downflooding_angles",
    "deck_edge_angles",
)
_WIDEST = 12  # ems


class SheetView(QWidget):
    """A grid of one sheet's cells, with the controls for the user's answers on how to read it.

    `change` is given a sheet's name and its new answers, and must show the new ledgers. A sheet may be said to hold any
    of `kinds`.
    """

    def __init__(self, kinds: Collection[str], change: Callable[[str, SheetAnswers], None]) -> None:
        super().__init__()
        self._change = change
        self._ledgers: Sequence[Ledger] = ()
        self._answers: Mapping[str, SheetAnswers] = {}
        self.sheet = Choice(tr("Sheet"), {}, lambda _: self._show_sheet())
        uses = {"": tr("as read"), "yes": tr("use it"), "no": tr("leave out")}
        self.use = Choice(tr("This sheet"), uses, lambda key: self._answer(use=_USES[key]))
        held = {"": tr("detect automatically")} | {kind: phrase(f"piece.{kind}") for kind in kinds}
        self.kind = Choice(tr("It holds"), held, lambda key: self._answer(kind=key or None))
        self.least, self.most = (
            NumberField(name, "", partial(self._answer_bound, key), " ")
            for key, name in (("least", tr("From")), ("most", tr("To")))
        )
        self.form, self.model, self.grid = ColumnForm(self._answer_column), GridModel(self._correct), QTableView()
        self.grid.setAccessibleName(tr("The cells of the sheet"))
        self.grid.setModel(self.model)
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.horizontalHeader().setHighlightSections(False)
        self.grid.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.grid.verticalHeader().setDefaultSectionSize(theme.em(1.6))
        self.grid.horizontalHeader().setResizeContentsPrecision(60)
        self.grid.selectionModel().currentChanged.connect(self._show_column)
        self.next_fault = self._button(tr("Next question"), self._go_to_next_fault)
        self.use_rows = self._button(tr("Use the rows"), partial(self._answer_rows, True))
        self.leave_rows = self._button(tr("Leave out the rows"), partial(self._answer_rows, False))
        self.only_range = self._button(tr("Read only the selection"), self._pick_ranges)
        self.forget = self._button(tr("Clear the answers"), lambda: self._change(self._name, SheetAnswers()))
        self._span = QWidget()
        self._lay_out()

    def _button(self, text: str, act: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: act())
        return button

    def _lay_out(self) -> None:
        whole, top, span, bottom = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout(self._span), QHBoxLayout()
        for choice, share in ((self.sheet, 3), (self.use, 2), (self.kind, 3)):
            top.addWidget(Label(choice.accessibleName()))
            top.addWidget(choice, share)
        for widget in (Label(tr("Take drafts or displacements from")), self.least, Label(tr("to")), self.most):
            span.addWidget(widget)
        span.addStretch()
        for button in (self.next_fault, self.use_rows, self.leave_rows, self.only_range, self.forget):
            bottom.addWidget(button)
        whole.addLayout(top)
        whole.addWidget(self.form)
        whole.addWidget(self.grid, 1)
        whole.addLayout(bottom)
        whole.addWidget(self._span)
        span.setContentsMargins(0, 0, 0, 0)

    def show_ledgers(self, ledgers: Sequence[Ledger], answers: Mapping[str, SheetAnswers]) -> None:
        """Shows how a file's sheets were read.

        The sheet that is shown stays, and in a new file the first with a fault comes up.
        """
        shown = self.model.ledger
        self._ledgers, self._answers = ledgers, answers
        self.sheet.offer(
            {str(at): f"{_mark(each)} {each.sheet.name or tr('The table')}" for at, each in enumerate(ledgers)}
        )
        same = (at for at, each in enumerate(ledgers) if shown and each.source is shown.source)
        faulty = (at for at, each in enumerate(ledgers) if each.faults)
        self.sheet.show_value(str(next(same, next(faulty, 0))))
        self.setEnabled(bool(ledgers))
        if ledgers:
            self._show_sheet()

    @property
    def _ledger(self) -> Ledger:
        return self._ledgers[int(self.sheet.currentData())]

    @property
    def _name(self) -> str:
        return self._ledger.sheet.name

    @property
    def _sheet_answers(self) -> SheetAnswers:
        return self._answers.get(self._name, SheetAnswers())

    def _show_sheet(self) -> None:
        ledger, sheet_answers, at = self._ledger, self._sheet_answers, self.grid.currentIndex()
        is_same = bool(self.model.ledger and self.model.ledger.source is ledger.source)
        row, column, scrolled = at.row(), at.column(), self.grid.verticalScrollBar().value()
        self.model.show_ledger(ledger)
        self.grid.resizeColumnsToContents()
        for place in range(self.model.columnCount()):
            self.grid.setColumnWidth(place, min(self.grid.columnWidth(place), theme.em(_WIDEST)))
        self.use.show_value(next(key for key, use in _USES.items() if use is sheet_answers.use))
        self.kind.show_value(sheet_answers.kind or "")
        self.least.show_value(sheet_answers.least)
        self.most.show_value(sheet_answers.most)
        self._span.setVisible(any(table.kind in _WITH_A_SPAN for table in ledger.tables))
        self.forget.setEnabled(sheet_answers != SheetAnswers())
        self.next_fault.setEnabled(any(each.faults for each in self._ledgers))
        if is_same and row >= 0:
            self.grid.verticalScrollBar().setValue(scrolled)
            self.grid.setCurrentIndex(
                self.model.index(min(row, self.model.rowCount() - 1), min(column, self.model.columnCount() - 1))
            )
        else:
            self.go_to(*next(iter(self._fault_places()), (0, 0)))
        self._show_column()

    def go_to(self, row: int, column: int) -> None:
        """Moves the cursor to a cell. `row` is the sheet's own row number."""
        numbers = self.model.numbers
        self.grid.setCurrentIndex(self.model.index(numbers.index(row) if row in numbers else 0, column))

    def _fault_places(self) -> list[tuple[int, int]]:
        first = next(iter(self.model.numbers), 0)
        return sorted(
            {(each.row or first, each.column or 0) for each in self._ledger.faults if isinstance(each, CellError)}
        )

    def _go_to_next_fault(self) -> None:
        at, shown = self.grid.currentIndex(), int(self.sheet.currentData())
        here = (self.model.numbers[at.row()], at.column()) if at.isValid() else (0, 0)
        others = [place for place, each in enumerate(self._ledgers) if each.faults and place != shown]
        if not (later := [place for place in self._fault_places() if place > here]) and others:
            self.sheet.show_value(str(next((place for place in others if place > shown), others[0])))
            self._show_sheet()
        elif places := later or self._fault_places():
            self.go_to(*places[0])

    @property
    def _column_key(self) -> str:
        """The key of the current column among the answers: its letters.

        The row of its headings is added where the sheet has tables under different ones.
        """
        table, starts = self.model.table, {each.heading_row for each in self._ledger.tables}
        name = letters(max(self.grid.currentIndex().column(), 0))
        return f"{name}{table.heading_row}" if table and table.heading_row and len(starts) > 1 else name

    def _show_column(self) -> None:
        if not self._ledgers or self.model.ledger is not self._ledger:
            return
        self.model.follow(index := self.grid.currentIndex())
        place, table = max(index.column(), 0), self.model.table
        kind = table.kind if table else self._ledger.sheet.answers.kind or ""
        self.form.show_column(
            letters(place),
            kind,
            self.model.column(place),
            self._sheet_answers.columns.get(self._column_key, ColumnAnswer()),
        )

    def _answer(self, **changes: Any) -> None:
        self._change(self._name, self._sheet_answers.changed(**changes))

    def _answer_bound(self, key: str, value: float | None) -> None:
        self._answer(**{key: value})

    def _answer_column(self, **changes: Any) -> None:
        columns = dict(self._sheet_answers.columns)
        try:
            answer = columns.pop(self._column_key, ColumnAnswer()).changed(**changes)
        except ValidationError as error:
            raise refusal_of(error, ColumnAnswer) from None
        self._answer(columns=columns | ({self._column_key: answer} if answer != ColumnAnswer() else {}))

    def _selected(self) -> list[Area]:
        numbers = self.model.numbers
        return [
            Area(numbers[each.top()], each.left(), numbers[each.bottom()], each.right())
            for each in self.grid.selectionModel().selection().toList()
        ]

    def _answer_rows(self, use: bool) -> None:
        """Answers that the selected rows are to be used, or left out.

        Hidden rows are asked about together, so the first of them stands for all.
        """
        rows = {row for area in self._selected() for row in self.model.numbers if area.top <= row <= area.bottom}
        asked = {
            each.row
            for each in self._ledger.faults
            if isinstance(each, CellError) and each.cause.key == "ask.hidden_rows"
        }
        if len(rows) == 1 and rows <= asked:
            rows = {row for table in self._ledger.tables for row in table.rows} & self._ledger.sheet.hidden_rows
        self._change(self._name, self._sheet_answers.with_rows(rows, use))

    def _pick_ranges(self) -> None:
        self._answer(
            ranges=tuple(str(area) for area in self._selected() if area.top < area.bottom or area.left < area.right)
        )

    def _correct(self, name: str, text: str) -> None:
        """Answers with a correction of the cell `name`.

        That is put off until the event loop runs, as it rebuilds the model and the cell's editor is still open.
        """
        row, column, _, _ = area_of(name)
        cells = {key: value for key, value in self._sheet_answers.cells.items() if key != name}
        if text != text_of(self._ledger.source.cell(row, column)):
            cells[name] = float(text) if re.fullmatch(r"-?[0-9]{1,12}(\.[0-9]+)?", text) else text
        QTimer.singleShot(0, self, partial(self._change, self._name, self._sheet_answers.changed(cells=cells)))


def _mark(ledger: Ledger) -> str:
    """The symbol for a sheet: ✔ if read, – if left out, ? if it has only questions, and ✘ for other faults."""
    if not ledger.faults:
        return "–" if ledger.reason else "✔"
    return "?" if all(isinstance(each, CellError) and each.is_question for each in ledger.faults) else "✘"
