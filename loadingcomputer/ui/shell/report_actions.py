"""Writes printouts and tables for the condition on screen."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.model.common.progress import Progress, as_check
from loadingcomputer.model.operations.registry import has_gear
from loadingcomputer.reports.as_csv import csv_bytes, title_line
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, PRINTOUTS, ReportData
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.store.accepted import look_up_accepted
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.dialogs import showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.progress import with_progress


class ReportActions(QObject):
    """The actions that preview and print the condition, and export its tables to CSV."""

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

    def preview(self) -> None:
        from loadingcomputer.ui.shell.print_preview import PrintPreview

        kinds = [kind for kind in PRINTOUTS if self.applies(kind)]
        if finish_typing() and (first := self._for_printout(kinds[0])):
            PrintPreview(self._window, kinds, first, self._for_printout, self._printed, self.print_pdf).open()

    def print_pdf(self, kind: str) -> None:
        from loadingcomputer.printing.printouts import printout

        self._write(phrase(f"printout.{kind}"), "pdf", partial(self._for_printout, kind), partial(printout, kind))

    def export_csv(self, kind: str) -> None:
        self._write(
            phrase(f"table.{kind}"),
            "csv",
            partial(self._calculated, TABLES[kind]),
            lambda report_data: csv_bytes(TABLES[kind](report_data), title_line(report_data, kind)),
        )

    def _for_printout(self, kind: str) -> ReportData | None:
        from loadingcomputer.printing.printouts import calculate_for

        if report_data := self._calculated(partial(calculate_for, kind)):
            look_up_accepted(report_data, self._ship_session.repository)
        return report_data

    def _calculated(self, calculate: Callable[[ReportData], object]) -> ReportData | None:
        """The data of the condition on screen, with its slow parts worked out. None if cancelled or refused."""
        document = self._ship_session.document
        condition = document.condition

        def work(progress: Progress) -> ReportData:
            calculate(report_data := ReportData(document.checked_ship(), condition, as_check(progress)))
            return report_data

        with showing_input_errors(self._window), blamed_on(condition.source):
            return with_progress(self._window, tr("Calculating…"), work)
        return None

    def _write(
        self, title: str, suffix: str, prepare: Callable[[], ReportData | None], finish: Callable[[ReportData], bytes]
    ) -> None:
        if not finish_typing():
            return
        condition = self._ship_session.document.condition
        path = self._files.to_write(self._window, title, f"{condition.name} - {title}", suffix)
        if path and (report_data := prepare()):
            with showing_input_errors(self._window), blamed_on(condition.source):
                write_output(path, finish(report_data))
                self.done.emit(tr("Written to {}", str(path)))
                self._log(path.name, report_data)

    def _printed(self, printer: str, report_data: ReportData) -> None:
        self.done.emit(tr("Sent to {}", printer))
        with showing_input_errors(self._window):
            self._log(printer, report_data)

    def _log(self, where: str, report_data: ReportData) -> None:
        text = f"{where} · {report_data.condition.name} · {verdict_line(report_data.result)}"
        self._ship_session.log.add("printout", report_data.ship, text)
