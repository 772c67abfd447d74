"""The result of a test, and the log."""

from collections.abc import Callable

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialogButtonBox, QPushButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.survey.test_runs import VerificationRun
from loadingcomputer.survey.wording import table_of_step, terms_of_run, title_of_step, verdict_of_run
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.labels import Label, Note
from loadingcomputer.ui.widgets.tables import FigureTable, Table, fill

_MOST_ROWS = 2000


class _OutputDialog(Dialog):
    """A dialog that only shows something, with one button to print or export it."""

    def add_output(self, label: str, write: Callable[[], object]) -> QPushButton:
        """Adds the button that calls `write`, and Close. Returns the first."""
        button = self.buttons.addButton(label, QDialogButtonBox.ButtonRole.ActionRole)
        button.clicked.connect(lambda: write())
        self.add_buttons("", tr("Close"))
        self.resize(min(theme.em(84), self.screen().availableGeometry().width() - 40), theme.em(40))
        return button


class VerificationDialog(_OutputDialog):
    """The verdict of a test run, and the figures of each step. Steps that failed are unfolded."""

    def __init__(self, parent: QWidget, run: VerificationRun, print_record: Callable[[], object]) -> None:
        super().__init__(parent, phrase(f"event.{run.kind}"))
        self.verdict, (background, ink) = (
            Label("", 1.3, True),
            theme.outcome_banner(Outcome.PASS if run.passes else Outcome.FAIL),
        )
        self.verdict.show_text(verdict_of_run(run), ink, background)
        self.verdict.setWordWrap(True)
        self.verdict.setMargin(theme.em(0.4))
        headings = table_of_step(run.steps[0]).headings
        self.table = Table(self.windowTitle(), list(zip(headings, (0, 5, 8, 8, 8, 8, 2.5), strict=True)), (0, 1))
        self.table.setRootIsDecorated(True)
        for step in run.steps:
            fill(top := self.table.new_row(), [title_of_step(step)])
            top.setFirstColumnSpanned(True)
            top.setFont(0, theme.font(bold=True))
            for place, cells in enumerate((figures := table_of_step(step)).rows):
                fill(row := self.table.new_row(top), list(map(str, cells)))
                for column in range(len(cells) if place in figures.failed else 0):
                    row.setBackground(column, QColor(theme.pale_red))
            top.setExpanded(not step.passes or (step is run.steps[-1] and run.passes))
        for widget in (self.verdict, Note("\n".join(terms_of_run(run))), self.table):
            self.column.addWidget(widget)
        self.print_record = self.add_output(tr("&Print the record…"), print_record)


class LogDialog(_OutputDialog):
    """The newest entries of the log, with those that show an edit, a cut or damage in red."""

    def __init__(self, parent: QWidget, log: DataTable, export: Callable[[], object]) -> None:
        super().__init__(parent, tr("Log"))
        self.table, shown = FigureTable(tr("Log"), range(len(log.headings))), (0, 1, 2, 5)
        rows = [[str(cells[at]) for at in shown] for cells in log.rows[: -_MOST_ROWS - 1 : -1]]
        self.table.show_rows([log.headings[at] for at in shown], rows)
        for place in log.failed:
            if row := self.table.topLevelItem(len(log.rows) - 1 - place):
                for column in range(len(shown)):
                    row.setBackground(column, QColor(theme.pale_red))
        self.state = Label(
            tr("✘ The log has been edited, cut or damaged.")
            if log.failed
            else tr("Newest first. The export contains the whole log.")
        )
        self.column.addWidget(self.table)
        self.column.addWidget(self.state)
        self.export = self.add_output(tr("&Export…"), export)
