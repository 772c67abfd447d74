"""Writes printouts and tables for the condition on screen."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.model.common.progress import Progress, as_check
from loadingcomputer.model.operations.registry import has_gear
from loadingcomputer.reports.as_csv import csv_bytes, title_line
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, ReportData
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.store.accepted import look_up_accepted
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.dialogs import showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.progress import with_progress


class ReportActions(QObject):
    """The actions that print the condition to PDF and export its tables to CSV."""

    done = Signal(str)

    def __init__(self, window: QWidget, ship_session: ShipSession, files: FileChooser) -> None:
        super().__init__(window)
        self._window, self._ship_session, self._files = window, ship_session, files

    def applies(self, kind: str) -> bool:
        """Whether this kind of printout or table is available for the ship and the condition."""
        document = self._ship_session.document
        needs = {
            "tension": has_gear(document.ship, LIMITS_BY_NAME["tension"]),
            "plan": document.kind,
            "loads": document.kind == LIMITS_BY_NAME["loads"],
            "strength": document.ship.girder,
        }
        return bool(needs.get(kind, True))

    def print_pdf(self, kind: str) -> None:
        from loadingcomputer.printing.printouts import calculate_for, printout

        def finish(report_data: ReportData) -> bytes:
            look_up_accepted(report_data, self._ship_session.repository)
            return printout(kind, report_data)

        self._write(phrase(f"printout.{kind}"), "pdf", lambda report_data: calculate_for(kind, report_data), finish)

    def export_csv(self, kind: str) -> None:
        self._write(
            phrase(f"table.{kind}"),
            "csv",
            TABLES[kind],
            lambda report_data: csv_bytes(TABLES[kind](report_data), title_line(report_data, kind)),
        )

    def _write(
        self, title: str, suffix: str, calculate: Callable[[ReportData], object], finish: Callable[[ReportData], bytes]
    ) -> None:
        def calculated(progress: Progress) -> ReportData:
            calculate(
                report_data := ReportData(self._ship_session.document.checked_ship(), condition, as_check(progress))
            )
            return report_data

        if not finish_typing():
            return
        condition = self._ship_session.document.condition
        if path := self._files.to_write(self._window, title, f"{condition.name} - {title}", suffix):
            with showing_input_errors(self._window), blamed_on(condition.source):
                if report_data := with_progress(self._window, tr("Calculating…"), calculated):
                    write_output(path, finish(report_data))
                    self.done.emit(tr("Written to {}", str(path)))
                    self._ship_session.log.add(
                        "printout",
                        report_data.ship,
                        f"{path.name} · {condition.name} · {verdict_line(report_data.result)}",
                    )
