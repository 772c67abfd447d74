"""The drafts at the marks: calculated, observed, and what lies between the two."""

from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.condition import Observed, Weight
from loadingcomputer.model.floating.draft_survey import LIST_UNREAD
from loadingcomputer.reports.cross_checks import unaccounted_lines
from loadingcomputer.reports.summary import mark_name
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.fields import NumberField
from loadingcomputer.ui.widgets.labels import Label, Note, OneLine
from loadingcomputer.ui.widgets.pages import ScrollingPage
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class DraftsPanel(ScrollingPage):
    """The page on which observed drafts are entered and compared with the calculated ones."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, names = document, [mark.name for mark in document.ship.draft_marks]
        self.observed = {
            name: NumberField(mark_name(name), "m", partial(self._set_observed_draft, name), "–") for name in names
        }
        self.calculated = {name: Label() for name in names}
        self.density = NumberField(tr("Observed density"), "t/m³", lambda value: self._observe(density=value), "–")
        self.finding = Label(bold=True)
        self.finding.setWordWrap(True)
        self.correct, self.clear = QPushButton(tr("Add a correcting weight")), QPushButton(tr("Clear the readings"))
        self.correct.clicked.connect(lambda: attempt(self.correct, self._correct))
        self.clear.clicked.connect(lambda: document.edit(observed=Observed()))
        self.page.setMaximumWidth(theme.em(42))
        self._lay_out()
        self.setFocusProxy(self.observed[names[0]])
        for field, below in pairwise(self.observed.values()):
            field.editor.entered.connect(partial(below.setFocus, Qt.FocusReason.TabFocusReason))
        RedrawWhenVisible(self, self._refresh, document.edited, document.refreshed)

    def _lay_out(self) -> None:
        grid, buttons, column = QGridLayout(), QHBoxLayout(), QVBoxLayout(self.page)
        grid.setVerticalSpacing(theme.em(0.15))
        grid.setHorizontalSpacing(theme.em(1.2))
        grid.setColumnStretch(0, 1)
        for place, title in enumerate((tr("Mark"), tr("Calculated"), tr("Observed"))):
            grid.addWidget(Label(title, colour=theme.faint_ink), 0, place)
        for row, (name, field) in enumerate(self.observed.items(), 1):
            grid.addWidget(OneLine(mark_name(name)), row, 0)
            grid.addWidget(self.calculated[name], row, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(field, row, 2)
        grid.addWidget(OneLine(self.density.editor.accessibleName()), row := grid.rowCount(), 0, 1, 2)
        grid.addWidget(self.density, row, 2)
        buttons.addWidget(self.correct)
        buttons.addWidget(self.clear)
        column.setContentsMargins(*[theme.em(0.5)] * 4)
        column.addLayout(grid)
        column.addWidget(self.finding)
        column.addLayout(buttons)
        column.addWidget(
            Note(tr("Read the drafts with no wire tension or hook load. Clear them when the loading changes."))
        )
        column.addStretch()

    def _observe(self, **changes: object) -> None:
        self._document.edit(observed=self._document.condition.observed.changed(**changes))

    def _set_observed_draft(self, name: str, draft: float | None) -> None:
        drafts = {**self._document.condition.observed.drafts, name: draft}
        self._observe(drafts={key: value for key, value in drafts.items() if value is not None})

    def _refresh(self) -> None:
        document, observed = self._document, self._document.condition.observed
        survey, ink = (
            document.result.survey if document.result else None,
            theme.ink_for(document.is_current),
        )
        for name, field in self.observed.items():
            field.show_value(observed.drafts.get(name))
            self.calculated[name].show_text(number(survey.calculated.get(name) if survey else None, 2, "m"), ink)
        self.density.show_value(observed.density)
        unaccounted = survey.unaccounted if survey else None
        text = (
            " ".join(unaccounted_lines(unaccounted))
            if unaccounted
            else say(survey.lacks)
            if survey and survey.lacks
            else ""
        )
        if survey and LIST_UNREAD in survey.findings:
            text = f"{text} {say(LIST_UNREAD)}"
        self.finding.show_text(text, ink, theme.pale_amber if survey and survey.findings else None)
        self.correct.setEnabled(bool(unaccounted and unaccounted.corrections))
        self.clear.setEnabled(observed != Observed())

    def _correct(self) -> None:
        """Adds the weights that account for the difference between the observed and the calculated drafts."""
        document, result = self._document, self._document.result
        if not (result and result.condition is document.condition and result.survey.unaccounted):
            return
        added = [
            Weight(
                name=tr("Correction from drafts"),
                mass=round(mass, 2),
                lcg=round(x, 3),
                tcg=round(y, 3),
                vcg=z,
                correction=True,
            )
            for mass, (x, y, z) in result.survey.unaccounted.corrections
        ]
        document.edit(weights=(*document.condition.weights, *added))
