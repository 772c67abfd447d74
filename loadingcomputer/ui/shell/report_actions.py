"""Printouts and tables, from the condition on screen."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.model.common.progress import Progress, as_check
from loadingcomputer.reports.as_csv import csv_bytes, title_line
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.report_data import Dossier
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.store.accepted import look_up_accepted
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.session.ship_session import Desk
from loadingcomputer.ui.widgets.dialogs import telling
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.progress import with_progress


class Output(QObject):
    done = Signal(str)

    def __init__(self, window: QWidget, desk: Desk, files: FileChooser) -> None:
        super().__init__(window)
        self._window, self._desk, self._files = window, desk, files

    def applies(self, kind: str) -> bool:
        """Of a printout or a table."""
        document = self._desk.document
        needs = {
            "tension": document.ship.anchor_handling,
            "plan": document.kind,
            "loads": document.kind == "lifting",
            "strength": document.ship.girder,
        }
        return bool(needs.get(kind, True))

    def print_pdf(self, kind: str) -> None:
        from loadingcomputer.printing.printouts import calculate_for, printout

        def finish(dossier: Dossier) -> bytes:
            look_up_accepted(dossier, self._desk.shelf)
            return printout(kind, dossier)

        self._write(phrase(f"printout.{kind}"), "pdf", lambda dossier: calculate_for(kind, dossier), finish)

    def export_csv(self, kind: str) -> None:
        self._write(
            phrase(f"table.{kind}"),
            "csv",
            TABLES[kind],
            lambda dossier: csv_bytes(TABLES[kind](dossier), title_line(dossier, kind)),
        )

    def _write(
        self, title: str, suffix: str, calculate: Callable[[Dossier], object], finish: Callable[[Dossier], bytes]
    ) -> None:
        def calculated(progress: Progress) -> Dossier:
            calculate(dossier := Dossier(self._desk.document.checked_ship(), condition, as_check(progress)))
            return dossier

        if not finish_typing():
            return
        condition = self._desk.document.condition
        if path := self._files.to_write(self._window, title, f"{condition.name} - {title}", suffix):
            with telling(self._window), blamed_on(condition.source):
                if dossier := with_progress(self._window, tr("Calculating…"), calculated):
                    write_output(path, finish(dossier))
                    self.done.emit(tr("Written to {}", str(path)))
                    self._desk.log.add(
                        "printout", dossier.ship, f"{path.name} · {condition.name} · {verdict_line(dossier.result)}"
                    )
