"""Asking for a change of ballast, and putting it into the plan."""

import json
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import is_ballast
from loadingcomputer.model.planning.ballast_advice.goal import Goal
from loadingcomputer.model.planning.ballast_advice.search import Advice, advise
from loadingcomputer.reports.advice import advice_headline, advice_notes, step_rows
from loadingcomputer.reports.entered import operation_terms
from loadingcomputer.text import say, tr
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.fields import NumberField, Switch
from loadingcomputer.ui.widgets.labels import Label, Note, OneLine
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import FigureTable

_TERMS_SHOWN = 5


class AdviceDialog(Dialog):
    """A dialog that searches for ballast moves that meet a goal, and lists them. Accepting puts them into the plan."""

    def __init__(self, parent: QWidget, document: Document, preferences: Preferences) -> None:
        super().__init__(parent, tr("Ballast advice"))
        self._document, self._preferences = document, preferences
        self._trim: float | None = None
        self.advice: Advice | None = None
        terms = list(operation_terms(document.condition.operation))[:_TERMS_SHOWN]
        self.column.addWidget(OneLine(" · ".join(": ".join(term) for term in terms), 1.1, bold=True))
        self.column.addWidget(
            Note(tr("Advice is for the plan, with the operation as it is entered on the Operation tab."))
        )
        self.column.addLayout(row := QHBoxLayout(), 1)
        row.addLayout(self._goal_column(), 1)
        row.addLayout(self._advice_column(), 5)
        self.apply = self.add_buttons(tr("&Apply to the plan"), tr("Close"))
        self.resize(min(theme.em(106), parent.width()), min(theme.em(40), parent.height()))
        self._clear_advice()

    def _goal_column(self) -> QVBoxLayout:
        self.upright = Switch(tr("Upright"), lambda _: self._clear_advice())
        self.trim = NumberField(tr("Trim by the stern"), "m", self._take_trim, tr("any"))
        self.tanks, self.search = QListWidget(), QPushButton(tr("&Find"), default=True)
        self.tanks.setAccessibleName(tr("Tanks that may be used"))
        locked = self._locks().get(self._document.ship.name, [])
        for tank in filter(is_ballast, self._document.ship.tanks):
            item = QListWidgetItem(tank.name, self.tanks)
            item.setData(Qt.ItemDataRole.UserRole, tank.id)
            item.setCheckState(Qt.CheckState.Unchecked if tank.id in locked else Qt.CheckState.Checked)
        self.tanks.itemChanged.connect(self._keep_locks)
        self.search.clicked.connect(self._search)
        column = QVBoxLayout()
        labels = Label(tr("Trim by the stern")), Label(tr("Tanks that may be used"))
        for widget in (self.upright, labels[0], self.trim, labels[1], self.tanks, self.search):
            column.addWidget(widget)
        return column

    def _advice_column(self) -> QVBoxLayout:
        self.headline, self.steps, self.notes = (
            OneLine(scale=1.3, bold=True),
            FigureTable(tr("Steps"), (0, 1, 7)),
            Label(),
        )
        self.headline.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.headline.setMinimumHeight(theme.em(2.4))
        self.notes.setWordWrap(True)
        column = QVBoxLayout()
        for widget in (self.headline, self.steps, self.notes):
            column.addWidget(widget)
        return column

    @property
    def _locked(self) -> list[str]:
        items = map(self.tanks.item, range(self.tanks.count()))
        return [item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() is not Qt.CheckState.Checked]

    def _locks(self) -> dict[str, list[str]]:
        """The ids of the tanks that advice may not use, by the ship's name, as the preferences hold them."""
        with suppress(ValueError, TypeError, AttributeError):
            return {ship: list(ids) for ship, ids in json.loads(self._preferences.text("locked_tanks")).items()}
        return {}

    def _keep_locks(self) -> None:
        self._preferences.keep("locked_tanks", json.dumps(self._locks() | {self._document.ship.name: self._locked}))
        self._clear_advice()

    def _take_trim(self, trim: float | None) -> None:
        self._trim = trim
        self.trim.show_value(trim)
        self._clear_advice()

    def _clear_advice(self) -> None:
        self.advice = None
        self.headline.show_text("")
        self.notes.show_text("")
        self.steps.show_rows(*step_rows(()))
        self.apply.setEnabled(False)

    def _search(self) -> None:
        if not finish_typing():
            return
        self._clear_advice()
        goal = Goal(self.upright.isChecked(), self._trim, frozenset(self._locked))
        try:
            advice = with_progress(
                self, tr("Searching…"), partial(advise, self._document.ship, self._document.condition, goal)
            )
        except RefusalError as refusal:
            self.notes.show_text(say(refusal.cause), theme.amber_ink)
            return
        if advice:
            self.advice, (background, ink) = (
                advice,
                theme.severity_banner(advice.result.verdict.severity if advice.is_found else Severity.FAIL),
            )
            self.headline.show_text(advice_headline(advice), ink, background)
            self.steps.show_rows(*step_rows(advice.steps))
            for place, step in enumerate(each for each in advice.steps for _ in each.moves):
                if step.failing and (item := self.steps.topLevelItem(place)):
                    item.setForeground(self.steps.columnCount() - 1, QColor(theme.red))
            self.notes.show_text("\n".join(advice_notes(advice)))
            self.apply.setEnabled(advice.is_found and bool(advice.steps))

    def carry_out(self) -> None:
        if self.advice and self.advice.is_found:
            self._document.edit(
                tanks=self.advice.result.condition.tanks, observed=self.advice.result.condition.observed
            )
