import gc
import shutil
import threading
import wave

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.files.ship.links import read_links
from loadingcomputer.live.simulator import Simulator
from loadingcomputer.live.trace_folder import TraceFolder, TraceLimit
from loadingcomputer.ui.live.alarm_sound import AlarmSound, write_beeps
from loadingcomputer.ui.live.gauge_check import GaugeCheck
from loadingcomputer.ui.live.inputs_table import TYPED
from loadingcomputer.ui.live.recording_dialog import RecordingDialog
from loadingcomputer.ui.live.replay import Replay
from loadingcomputer.ui.loading.advice_dialog import AdviceDialog
from loadingcomputer.ui.widgets.dialogs import Button
from support.gauges import ANGLE, TENSION, causes, compare_the_loads, hold

PATIENCE = 60_000


@pytest.fixture
def sounds(monkeypatch):
    heard = []
    monkeypatch.setattr(AlarmSound, "sound", lambda _, is_warning: heard.append(is_warning))
    return heard


@pytest.fixture
def light_process(qapp):
    """Clears away what earlier tests left. Restyling or scanning it could stall the check, which rightly alarms."""
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.freeze()
    yield
    gc.unfreeze()


@pytest.fixture
def live(light_process, aboard, dialogs, sounds, tmp_path, qtbot):
    """A ship of the user's own, live on the simulator's ports."""
    job, links = Simulator(), shutil.copytree(DEMO_SHIP, tmp_path / "own") / "links.toml"
    hold(job, {})
    links.write_text(links.read_text().replace("5020", str(job.modbus_port)).replace("10110", str(job.nmea_port)))
    officer, dialogs.answer = aboard(links.parent), Button.Yes
    ship_session = officer.window.ship_session
    compare_the_loads(ship_session.ship, read_links(ship_session.ship, ship_session.folder), ship_session.log)
    officer.window.live_menu.start.trigger()
    qtbot.waitUntil(lambda: "ALL CRITERIA MET" in officer.window.live.bar.verdict.text(), timeout=PATIENCE)
    yield officer, job
    officer.leave()
    job.stop()


def test_it_alarms_while_a_plan_is_edited_until_acknowledged(live, sounds, qtbot):
    officer, job = live
    officer.keys("F8")
    officer.fill_tank("FO4", "10")
    officer.set("theme", "night")
    bar, session = officer.window.live.bar, officer.window.ship_session.live
    assert (bar.badge.text(), officer.verdict[:7], sounds) == ("LIVE", "PLAN: ✔", []), session.frame.alarms
    assert next(each.value for each in session.frame.inputs if each.of == "FO4") == 60
    hold(job, {TENSION: 400, ANGLE: 60})
    qtbot.waitUntil(lambda: "OVER THE LIMIT" in bar.alarm.text(), timeout=PATIENCE)
    qtbot.waitUntil(lambda: sounds.count(False) >= 2, timeout=PATIENCE)
    for lit in (True, False):
        qtbot.waitUntil(lambda lit=lit: (bar.alarm.palette().window().color().red() > 0) == lit, timeout=PATIENCE)
    officer.keys("F9")
    sounds.clear()
    qtbot.wait(1700)
    assert (sounds, bar.acknowledge.isEnabled(), "FAILS" in bar.verdict.text()) == ([], False, True)


def test_keys_do_not_reach_the_plan_behind_the_live_page(live):
    officer, _ = live
    officer.document.edit(name="Edited")
    officer.keys("Ctrl+Z")
    assert officer.condition.name == "Edited"


def test_an_override_a_copy_and_a_replay(live, qtbot, chosen, dialogs):
    officer, job = live
    view, session = officer.window.live, officer.window.ship_session.live
    hold(job, {TENSION: 123})
    table = view.page.inputs
    table.editItem(table.topLevelItem(1), TYPED)
    officer.type_over(QApplication.focusWidget(), "10 P")
    qtbot.waitUntil(
        lambda: "overridden: Wire angle" in view.bar.verdict.text() and session.frame.load == 123, timeout=PATIENCE
    )
    qtbot.mouseClick(view.copy, Qt.MouseButton.LeftButton)
    wire = officer.condition.operation
    assert (wire.tension, wire.alpha, wire.side, session.is_in_front) == (123, 10, "port", False)
    dialogs.answer = Button.No
    assert not officer.window.close()
    dialogs.answer = Button.Yes
    officer.window.live_menu.stop.trigger()
    assert view.bar.isHidden() and not officer.verdict.startswith("PLAN")
    chosen(next(officer.window.ship_session.log.file.with_name("jobs").iterdir()))
    officer.window.live_menu.replay.trigger()
    replay = officer.window.findChild(Replay)
    qtbot.keyClick(replay.slider, Qt.Key.Key_End)
    assert (replay.bar.badge.text(), replay.page.large[0].text()) == ("REPLAY", "123 t")


def test_f9_acknowledges_with_a_dialog_open(live, qtbot):
    officer, job = live
    session = officer.window.ship_session.live
    officer.window.live_menu.recording.trigger()
    (dialog := officer.dialog(RecordingDialog)).activateWindow()
    hold(job, {TENSION: 400, ANGLE: 60})
    qtbot.waitUntil(lambda: "over" in causes(session.frame) and dialog.isActiveWindow(), timeout=PATIENCE)
    sounding = {each.cause for each in session.frame.unacknowledged}
    qtbot.keySequence(dialog.most.editor, QKeySequence("F9"))
    assert sounding and sounding.isdisjoint(each.cause for each in session.frame.unacknowledged)
    dialog.reject()


def test_f9_acknowledges_with_a_list_dropped_down(live, qtbot):
    officer, job = live
    session, pins = officer.window.ship_session.live, officer.window.live.choice
    pins.showPopup()
    hold(job, {TENSION: 400, ANGLE: 60})
    qtbot.waitUntil(lambda: "over" in causes(session.frame), timeout=PATIENCE)
    sounding = {each.cause for each in session.frame.unacknowledged}
    qtbot.keySequence(pins.view(), QKeySequence("F9"))
    assert sounding and sounding.isdisjoint(each.cause for each in session.frame.unacknowledged)
    pins.hidePopup()


def test_the_gauge_check_takes_a_tick_only_under_load_and_with_a_name(live, qtbot):
    officer, job = live
    session, log = officer.window.ship_session.live, officer.window.ship_session.log
    hold(job, {TENSION: 0})
    officer.window.live_menu.gauge_check.trigger()
    check = officer.dialog(GaugeCheck)
    row = check.channels.currentItem()
    qtbot.waitUntil(lambda: row.text(2) == "0x0000", timeout=PATIENCE)
    check.tick.click()
    assert check.tick.isChecked()
    qtbot.keyClicks(check.name, "The master")
    check.tick.click()
    qtbot.waitUntil(lambda: "Not yet compared" in officer.window.live.bar.verdict.text(), timeout=PATIENCE)
    check.tick.click()
    assert (check.tick.isChecked(), row.text(5), session.frame.banner_outcome) == (False, "NOT YET", "incomplete")
    hold(job, {TENSION: 123})
    qtbot.waitUntil(lambda: (row.text(2), row.text(3)) == ("0x04CE", "123.0 t"), timeout=PATIENCE)
    check.tick.click()
    assert check.tick.isChecked()
    assert (
        "read 123.0 t, as its own display did. Compared by The master."
        in log.last("gauge_check", session.monitor.ship).text
    )
    check.reject()


def test_the_gauge_check_opens_the_links_itself_and_shows_the_sentence(live, qtbot):
    officer, _ = live
    officer.window.live_menu.stop.trigger()
    officer.window.live_menu.gauge_check.trigger()
    check = officer.dialog(GaugeCheck)
    check.channels.setCurrentItem(check.channels.topLevelItem(2))
    qtbot.waitUntil(lambda: check.raw.text().startswith("$IIXDR,A,0.00,D,WIRE*"), timeout=PATIENCE)
    check.reject()
    assert "live_link" not in [each.name for each in threading.enumerate()]


def test_the_limit_on_records_is_set_and_deleting_is_asked_about(officer, dialogs):
    folder = TraceFolder(officer.window.ship_session.log.file.parent)
    folder.path.mkdir()
    (folder.path / "2026-01-01_120000.000.jsonl").write_bytes(bytes(3_000_000))
    officer.window.live_menu.recording.trigger()
    dialog = officer.dialog(RecordingDialog)
    officer.type_over(dialog.most.editor, "2")
    dialog.deletes.click()
    for answer, limit in ((Button.No, TraceLimit()), (Button.Yes, TraceLimit(megabytes=2, delete_oldest=True))):
        dialogs.answer = answer
        dialog.accept()
        assert folder.read_limit() == limit


def test_the_simulated_job_runs_on_any_ship(aboard, ship_folder, sounds, qtbot):
    officer = aboard(ship_folder())
    assert not officer.window.live_menu.start.isEnabled()
    officer.window.live_menu.simulate.trigger()
    view, session = officer.window.live, officer.window.ship_session.live
    qtbot.waitUntil(lambda: session.frame.banner_outcome == "pass", timeout=PATIENCE)
    assert (view.bar.badge.text(), view.rebase.isEnabled(), causes(session.frame)) == ("SIMULATION", False, set())


def test_the_beeps_are_a_sound_file(tmp_path):
    write_beeps(tmp_path / "a.wav", 3)
    with wave.open(str(tmp_path / "a.wav")) as file:
        assert file.getnframes() / file.getframerate() == pytest.approx(3 * 0.26)


def test_advice_is_one_edit_and_remembers_its_locks(officer):
    officer.document.edit(operation=officer.condition.operation.changed(pins="outer", alpha=30, tension=290))
    officer.wait()
    before = officer.condition
    assert "FAILS" in officer.verdict
    officer.keys("F3")
    dialog = officer.dialog(AdviceDialog)
    dialog.tanks.item(1).setCheckState(Qt.CheckState.Unchecked)
    officer.click(dialog.search)
    assert dialog.headline.text().startswith("Pump")
    officer.click(dialog.apply)
    assert "FAILS" not in officer.verdict and "WB1P" not in officer.condition.tanks
    officer.keys("Ctrl+Z")
    assert officer.condition == before
    officer.keys("F3")
    assert officer.dialog(AdviceDialog).tanks.item(1).checkState() is Qt.CheckState.Unchecked
