"""Every criterion with its margin, the failed ones first."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QBrush, QColor
from PySide6.QtWidgets import QTreeWidgetItem

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.criteria.criterion import Criterion, Outcome
from loadingcomputer.reports.criteria import criteria_headings, criterion_row
from loadingcomputer.text import say, tr
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.tables import Table, fill

OUTCOME, _FIGURES = 5, (3, 4)
_WIDTHS = (0, 8, 9, 8, 8.5, 7)


class CriteriaTable(Table):
    """The table of criteria. Selecting a row chooses the curve that is plotted."""

    choice_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(tr("Criteria"), list(zip(criteria_headings(), _WIDTHS, strict=True)), (0, 1))
        self.hide_when_narrow([1], 19)
        self._document = document
        self._criteria: list[Criterion] = []
        self._shown: dict[int, tuple[Criterion, list[str]]] = {}
        self._chosen_id: str | None = None
        self.currentItemChanged.connect(self._choose)
        document.refreshed.connect(self._refresh)

    @property
    def chosen(self) -> Criterion | None:
        return next((criterion for criterion in self._criteria if criterion.id == self._chosen_id), None)

    @property
    def explained(self) -> Criterion | None:
        """The criterion to draw: the chosen one if it has a figure, else the first that has."""
        return next((c for c in (self.chosen, *self._criteria) if c and c.plot), None)

    def _choose(self) -> None:
        self._chosen_id = self._criteria[self.currentIndex().row()].id if self.currentItem() else None
        self.choice_changed.emit()

    def _show(self, place: int, row: QTreeWidgetItem, criterion: Criterion, current: bool) -> None:
        """Updates a row, setting only what has changed, as this runs at every step of a drag."""
        outcome, lacks = criterion.outcome, tooltip(say(criterion.lacks)) if criterion.lacks else ""
        was, text = self._shown.get(place, (None, None))
        if was is not criterion or not text:
            text = criterion_row(criterion)
            fill(row, texts := text[:OUTCOME])
            self.widen_for(texts)
            row.setToolTip(0, tooltip(texts[0]))
            row.setToolTip(OUTCOME, lacks)
        if not was or (was.id, was.outcome) != (criterion.id, outcome):
            self.widen_for([""] * OUTCOME + [text[OUTCOME]], bold=True)
            row.setForeground(1, QColor(theme.faint_ink))
            row.setFont(OUTCOME, theme.font(bold=True))
            for column in range(self.columnCount()):
                row.setBackground(column, QBrush(QColor(theme.pale_red)) if outcome is Outcome.FAIL else QBrush())
        unsure, self._shown[place] = outcome is Outcome.PASS and not current, (criterion, text)
        for column in _FIGURES:
            row.setForeground(column, QColor(theme.ink_for(current)))
        row.setText(OUTCOME, "…" if unsure else text[OUTCOME])
        row.setForeground(OUTCOME, QColor(theme.stale if unsure else theme.outcome_ink(outcome)))

    def _refresh(self) -> None:
        if not self._document.result:
            return
        current = self._document.is_current
        self._criteria = sorted(self._document.result.criteria, key=lambda c: c.outcome.rank)
        self._shown = {place: each for place, each in self._shown.items() if place < len(self._criteria)}
        with QSignalBlocker(self):
            for place, (row, criterion) in enumerate(zip(self.rows(len(self._criteria)), self._criteria, strict=True)):
                self._show(place, row, criterion, current)
                if criterion.id == self._chosen_id and row is not self.currentItem():
                    self.setCurrentItem(row)
            if not self.chosen:
                self.clearSelection()
