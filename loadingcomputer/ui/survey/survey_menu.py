"""The menu for the surveyor: tests, keys and the log."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.ship.approver_keys import key_id, public_key, trust
from loadingcomputer.files.ship.reader import read_ship
from loadingcomputer.model.common.progress import Progress
from loadingcomputer.reports.as_csv import csv_bytes
from loadingcomputer.store.log_wording import log_table
from loadingcomputer.survey.approved import Tests, load_tests
from loadingcomputer.survey.test_runs import VerificationRun, VerificationStep, installation, verification
from loadingcomputer.survey.wording import verdict_of_run
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.survey.installation_guide import InstallationGuide
from loadingcomputer.ui.survey.survey_dialogs import LogDialog, VerificationDialog
from loadingcomputer.ui.widgets.dialogs import Button, show_message, showing_input_errors
from loadingcomputer.ui.widgets.progress import with_progress


class SurveyMenu(QMenu):
    """The Survey menu.

    It emits `tested` after a test run, `guiding` as the installation guide opens and closes, and `outdated` with the
    ship's folder when the ship must be read again.
    """

    tested = Signal()
    guiding = Signal(bool)
    outdated = Signal(object)

    def __init__(self, window: QWidget, ship_session: ShipSession, condition_actions: ConditionActions) -> None:
        super().__init__(tr("Su&rvey"), window)
        self._window, self._ship_session, self._condition_actions = window, ship_session, condition_actions
        self.verify = self.addAction(tr("&Run the test conditions"), self._verify)
        self.install = self.addAction(tr("&Installation test…"), self._guide)
        self.addSeparator()
        self.incline = self.addAction(tr("I&nclining test…"), partial(self._open_lightship_dialog, inclining=True))
        self.changes = self.addAction(tr("Lightship &changes…"), partial(self._open_lightship_dialog, inclining=False))
        self.addSeparator()
        self.trust = self.addAction(tr("&Trust an approver's key…"), self._trust)
        self.log = self.addAction(tr("&Log…"), self._show_log)

    def _open_lightship_dialog(self, inclining: bool) -> None:
        from loadingcomputer.ui.survey.lightship_dialogs import inclining_dialog, register_dialog

        (inclining_dialog if inclining else register_dialog)(
            self._window, self._ship_session, self._condition_actions.files
        ).open()

    def _verify(self) -> None:
        self._run(
            lambda progress: verification(self._ship_session.ship, load_tests(self._ship_session.folder), progress)
        )

    def _guide(self) -> None:
        with showing_input_errors(self._window):
            guide = InstallationGuide(
                self._window,
                self._ship_session.document,
                self._condition_actions,
                tests := load_tests(self._ship_session.folder),
            )
            guide.done_with.connect(partial(self._finish, tests))
            guide.finished.connect(lambda: self.guiding.emit(False))
            guide.show()
            self.guiding.emit(True)

    def _finish(self, tests: Tests, steps: list[VerificationStep]) -> None:
        self._run(lambda progress: installation(self._ship_session.ship, tests, steps, progress))

    def _run(self, run_tests: Callable[[Progress], VerificationRun]) -> None:
        """Runs tests, and shows and logs the outcome.

        If the ship's data or seal on the disk is no longer what is open, it emits `outdated` instead.
        """
        with showing_input_errors(self._window):
            on_disk = with_progress(
                self._window,
                tr("Reading {}…", self._ship_session.folder.name),
                partial(read_ship, self._ship_session.folder),
            )
            if on_disk and (on_disk.fingerprint, on_disk.seal) != (
                self._ship_session.ship.fingerprint,
                self._ship_session.ship.seal,
            ):
                show_message(self._window, phrase("survey.reopened"))
                self.outdated.emit(self._ship_session.folder)
            elif run := on_disk and with_progress(self._window, tr("Calculating…"), run_tests):
                VerificationDialog(self._window, run, partial(self._print, run)).open()
                self._ship_session.log.add(run.kind, run.ship, verdict_of_run(run), "pass" if run.passes else "fail")
                self.tested.emit()

    def _print(self, run: VerificationRun) -> None:
        from loadingcomputer.printing.record import record_of

        name = f"{run.ship.name} - {phrase(f'event.{run.kind}')}"
        if path := self._write(name, "pdf", partial(record_of, run)):
            with showing_input_errors(self._window):
                self._ship_session.log.add("printout", run.ship, f"{path.name} · {verdict_of_run(run)}")

    def _write(self, name: str, suffix: str, data: Callable[[], bytes]) -> Path | None:
        """Asks for a file and writes `data` to it. Returns its path, or None if nothing was written."""
        if path := self._condition_actions.files.to_write(self._window, name, name, suffix):
            with showing_input_errors(self._window):
                write_output(path, data())
                self._condition_actions.done.emit(tr("Written to {}", str(path)))
                return path
        return None

    def _trust(self) -> None:
        if path := self._condition_actions.files.to_read(self._window, tr("An approver's public key"), "* (*.pub)"):
            with showing_input_errors(self._window):
                question, labels = (
                    phrase("seal.trust_it", key=key_id(key := public_key(path))),
                    {Button.Yes: tr("&Trust the key")},
                )
                if show_message(self._window, question, Button.Yes | Button.Cancel, labels) == Button.Yes:
                    trust(key)
                    self._ship_session.log.add("seal", None, phrase("seal.trusted", key=key_id(key)))
                    self.outdated.emit(self._ship_session.folder)

    def _show_log(self) -> None:
        with showing_input_errors(self._window):
            table = log_table(self._ship_session.log)
            LogDialog(self._window, table, partial(self._write, tr("Log"), "csv", partial(csv_bytes, table))).open()
