"""The menu for live mode, the simulator and replays."""

from datetime import UTC, datetime
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.files.ship.links import read_links
from loadingcomputer.live.inputs import live_condition
from loadingcomputer.live.trace import read_job
from loadingcomputer.live.trace_folder import TraceFolder, TraceLimit
from loadingcomputer.live.wording import names_of
from loadingcomputer.reports.entered import operation_terms
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import tr
from loadingcomputer.ui.live.recording_dialog import RecordingDialog
from loadingcomputer.ui.live.replay import Replay
from loadingcomputer.ui.live.view import LiveView
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.dialogs import Button, show_message, showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.progress import with_progress


class LiveMenu(QMenu):
    """The Live menu and its actions."""

    def __init__(
        self, window: QWidget, ship_session: ShipSession, condition_actions: ConditionActions, view: LiveView
    ) -> None:
        super().__init__(tr("&Live"), window)
        self._window, self._ship_session, self._condition_actions, self._view, self._session = (
            window,
            ship_session,
            condition_actions,
            view,
            ship_session.live,
        )
        self._traces = TraceFolder(ship_session.log.file.parent)
        self.start = self.addAction(tr("&Start live mode…"), self._start)
        self.simulate = self.addAction(tr("Start a simulated &job"), self._simulate)
        self.stop = self.addAction(tr("St&op…"), self._stop)
        self.addSeparator()
        self._while_live = [
            self.stop,
            self.addAction(tr("&Acknowledge"), QKeySequence("F9"), self._session.acknowledge),
            self.addAction(tr("Live or &plan"), QKeySequence("F8"), view.turn),
        ]
        self.addSeparator()
        self.addAction(tr("&Test the sound"), partial(self._session.alarm_sound.sound, False))
        self.gauge_check = self.addAction(tr("&Gauge check…"), self._check_gauges)
        self.recording = self.addAction(tr("Disk space for re&cords…"), self._set_recording)
        self.replay = self.addAction(tr("&Replay a job…"), self._replay)
        view.copy_asked.connect(self._copy)
        view.rebase_asked.connect(self._rebase)
        self._session.switched.connect(self._enable)
        self._enable()

    def may_stop(self) -> bool:
        """Whether live mode may be stopped. Asks the officer, unless it is only a simulation."""
        monitor, labels = self._session.monitor, {Button.No: tr("Keep running"), Button.Yes: tr("Stop live mode")}
        question = tr("Live mode is running. If it stops, there will be no more alarms.")
        return (
            not monitor
            or monitor.simulated
            or show_message(self._window, question, Button.Yes | Button.No, labels) == Button.Yes
        )

    def _stop(self) -> None:
        if self.may_stop():
            self._session.stop()

    def _enable(self) -> None:
        monitor = self._session.monitor
        self.start.setEnabled(not monitor and bool(self._ship_session.ship.channels))
        self.simulate.setEnabled(not monitor)
        self.gauge_check.setEnabled(bool(monitor or self._ship_session.ship.channels))
        for action in self._while_live:
            action.setEnabled(bool(monitor))
        if monitor:
            for button in (self._view.copy, self._view.rebase):
                button.setEnabled(monitor.ship.fingerprint == self._ship_session.ship.fingerprint)

    def _plan_is_true(self) -> bool:
        if not finish_typing():
            return False
        document = self._ship_session.document
        if not document.result:  # the self-check comes with the first result
            show_message(self._window, tr("The check is not finished. Try again when there is a verdict."))
            return False
        text = tr(
            "The cargo, the operation and everything without a gauge are taken from the plan. Is the ship "
            "loaded like this now?"
        )
        terms = "\n".join(": ".join(term) for term in list(operation_terms(document.condition.operation))[:3])
        warning = "" if document.result.verdict.is_green else f"\n\n{verdict_line(document.result)}"
        labels = {Button.No: tr("Cancel"), Button.Yes: tr("Use this loading")}
        return (
            show_message(
                self._window, f"{text}\n\n{document.condition.name}\n{terms}{warning}", Button.Yes | Button.No, labels
            )
            == Button.Yes
        )

    def _start(self) -> None:
        from loadingcomputer.live.monitor import Monitor

        ship_session = self._ship_session
        with showing_input_errors(self._window):
            links = read_links(ship_session.ship, ship_session.folder)
            if self._plan_is_true():
                self._session.start(
                    Monitor(
                        ship_session.document.ship,
                        ship_session.document.condition,
                        links,
                        ship_session.log,
                        ship_session.is_invented,
                    )
                )

    def _simulate(self) -> None:
        from loadingcomputer.live.monitor import Monitor
        from loadingcomputer.live.simulator import Simulator

        with showing_input_errors(self._window):
            job = Simulator()
            self._session.start(
                Monitor(job.ship, job.base, job.links, self._ship_session.log, simulated=True), job.stop
            )

    def _check_gauges(self) -> None:
        """Shows the gauge check, on live mode's links or else on links opened for as long as it is shown."""
        from loadingcomputer.live.comparisons import GaugeComparisons
        from loadingcomputer.live.links import OpenLinks
        from loadingcomputer.ui.live.gauge_check import GaugeCheck

        ship_session, monitor = self._ship_session, self._session.monitor
        with showing_input_errors(self._window):
            if monitor:
                GaugeCheck(
                    self._window, monitor.comparisons, monitor.frame.base, monitor.latest_readings, monitor
                ).open()
                return
            comparisons = GaugeComparisons(
                ship_session.ship, read_links(ship_session.ship, ship_session.folder), ship_session.log
            )
            comparisons.valid_comparisons()  # a log that cannot be read is reported before any link is opened
            links = OpenLinks(comparisons.links, ship_session.ship.channels)
            dialog = GaugeCheck(self._window, comparisons, ship_session.document.condition, links.latest_readings, None)
            dialog.finished.connect(links.close)
            dialog.open()

    def _set_recording(self) -> None:
        limit = TraceLimit()
        with showing_input_errors(self._window):
            limit = self._traces.read_limit()
        dialog = RecordingDialog(self._window, self._traces, limit)
        dialog.accepted.connect(self._limit_changed)
        dialog.open()

    def _limit_changed(self) -> None:
        if monitor := self._session.monitor:
            monitor.recorder.limit_changed()

    def _copy(self) -> None:
        if frame := self._session.frame:
            unknown = names_of(self._ship_session.ship, [each.key for each in frame.inputs if each.is_unknown])
            warning = tr("These values are not known, but the plan would treat them as known: {}", unknown)
            labels = {Button.No: tr("Cancel"), Button.Yes: tr("Copy to the plan")}
            if frame.is_blind and show_message(self._window, warning, Button.Yes | Button.No, labels) != Button.Yes:
                return
            name = tr("From live, {} UTC", f"{datetime.fromtimestamp(frame.clock, UTC):%H:%M:%S}")
            name = tr("{}, with bad signals", name) if frame.is_blind else name
            if self._condition_actions.open(live_condition(frame.base, frame.inputs).changed(name=name), is_kept=False):
                self._view.bring_forward(False)

    def _rebase(self) -> None:
        if self._plan_is_true() and self._session.monitor:
            self._session.monitor.rebase(self._ship_session.document.condition)

    def _replay(self) -> None:
        if path := self._condition_actions.files.to_read(
            self._window, tr("Replay"), "JSON Lines (*.jsonl)", self._traces.path
        ):
            with showing_input_errors(self._window):
                if job := with_progress(self._window, tr("Reading {}…", path.name), lambda _: read_job(path)):
                    Replay(self._window, self._ship_session.ship, job).show()
