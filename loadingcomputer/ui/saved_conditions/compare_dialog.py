"""Two conditions side by side, each checked afresh."""

from collections.abc import Callable

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.comparison import compared_inputs, compared_results
from loadingcomputer.text import tr
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import Table, fill


def compare(parent: QWidget, ship: Callable[[], Ship], one: Condition, other: Condition) -> None:
    """Checks both conditions and opens their comparison. `ship` is called on the worker thread, as it may be slow."""

    def checked(condition: Condition) -> Result:
        with blamed_on(condition.source):
            return result_of(ship(), condition)

    if results := with_progress(parent, tr("Calculating…"), lambda _: (checked(one), checked(other))):
        CompareDialog(parent, *results).open()


class CompareDialog(Dialog):
    """The verdicts, inputs and results of two conditions in two columns; at first, only those that differ."""

    def __init__(self, parent: QWidget, one: Result, other: Result) -> None:
        super().__init__(parent, tr("Two conditions compared"))
        verdict, *results = compared_results(one, other)
        inputs = compared_inputs(one.state.ship, one.condition, other.condition)
        self._verdict, self._groups = verdict, {tr("Entered"): inputs, tr("Results"): results}
        self._severities = one.verdict.severity, other.verdict.severity
        self.table = Table(
            tr("Two conditions compared"), [("", 0), (one.condition.name, 0), (other.condition.name, 0)], range(3)
        )
        self.only_differences = Switch(tr("&Differences only"), lambda _: self._refresh())
        self.only_differences.setChecked(True)
        self.column.addWidget(self.only_differences)
        self.column.addWidget(self.table)
        self.add_buttons("", tr("Close"))
        self.resize(theme.em(88), theme.em(48))
        self._refresh()

    def _refresh(self) -> None:
        self.table.clear()
        verdict = self._add(self._verdict[:3], bold=True)
        for column, severity in enumerate(self._severities, 1):
            verdict.setForeground(column, QColor(theme.severity_ink(severity)))
        for title, pairs in self._groups.items():
            self._add((title, "", ""), bold=True, ground=theme.panel)
            for pair in pairs:
                if not self.only_differences.isChecked():
                    self._add(pair[:3], pair.differs, theme.pale_blue if pair.differs else "")
                elif pair.differs:
                    self._add(pair[:3])

    def _add(self, texts: tuple[str, ...], bold: bool = False, ground: str = "") -> QTreeWidgetItem:
        fill(row := self.table.new_row(), texts)
        for column, text in enumerate(texts):
            row.setFont(column, theme.font(bold=bold))
            row.setToolTip(column, tooltip(text))
            row.setBackground(column, QColor(ground or theme.paper))
        return row
