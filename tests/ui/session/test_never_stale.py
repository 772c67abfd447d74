"""Nothing on screen or paper may look passed, or entered, when it is not."""

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.ui.loading.tank_grid import FILL
from loadingcomputer.ui.session import ship_session
from loadingcomputer.ui.shell.application import WindowOwner
from loadingcomputer.ui.widgets.key_forms import nested
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import weight
from ui.window_driver import Officer, column


@pytest.fixture
def failing_self_check(monkeypatch):
    """It fails, once `done` is set."""
    done = threading.Event()

    def check(ship, folder):
        done.wait(30)
        return replace(ship, failed_check=Message("word.not_approved"))

    monkeypatch.setattr(ship_session, "self_checked", check)
    yield done
    done.set()


def test_the_limit_panel_is_not_green_after_a_failed_self_check(aboard, failing_self_check):
    failing_self_check.set()
    officer = aboard()
    assert "INCOMPLETE" in officer.verdict
    assert officer.limit.zone.text() == "NO WORK"


def test_a_table_asked_for_before_the_self_check_waits_for_it(qtbot, demo, dialogs, chosen, failing_self_check):
    officer, path = Officer(WindowOwner((demo, DEMO_SHIP)), qtbot), chosen("criteria.csv")
    threading.Timer(0.5, failing_self_check.set).start()
    officer.window.output.export_csv("criteria")
    officer.leave()
    assert "INCOMPLETE" in path.read_text(encoding="utf-8-sig").splitlines()[0]


def test_a_second_quick_edit_takes_the_pass_away(officer, monkeypatch):
    document, release, real = officer.document, threading.Event(), LoadedShip.result
    document._settling.setInterval(60_000)
    document.edit(operation=officer.condition.operation.changed(tension=200))
    officer.wait()
    monkeypatch.setattr(LoadedShip, "result", lambda *given: release.wait(30) and real(*given))
    document.edit(operation=officer.condition.operation.changed(tension=900))
    try:
        officer.qtbot.waitUntil(lambda: set(column(officer.window.results.criteria, 5)) == {"…"})
    finally:
        release.set()


def test_the_sectors_are_not_current_while_a_figure_is_half_typed_or_their_tension_has_changed(officer):
    document, editor = officer.document, officer.window.loading.condition.density.editor
    show_page(officer.window.loading.condition)
    editor.setFocus()
    officer.qtbot.keyClicks(editor, "1")
    assert not document.limit_tables_are_current
    officer.qtbot.keyClick(editor, Qt.Key.Key_Escape)
    officer.wait()
    document.edit(operation=officer.condition.operation.changed(tension_monitoring=True, expected_tension=333))
    assert not document.limit_tables_are_current
    officer.wait()
    assert document.limit_tables.expected_tension == 333


def test_a_refused_choice_or_tick_goes_back(officer, monkeypatch):
    def refuse(*_):
        raise RefusalError(Message("input.missing"))

    window = officer.window
    monkeypatch.setattr("loadingcomputer.ui.session.document.check_fit", refuse)
    officer.qtbot.keyClick(officer.operation.kind, Qt.Key.Key_Down)
    officer.qtbot.keyClick(slider := officer.operation.forms["anchor_handling"].tension_slider, Qt.Key.Key_Right)
    officer.press(window.loading.condition, window.loading.condition.slack)
    assert (officer.operation.kind.currentData(), slider.value(), window.loading.condition.slack.isChecked()) == (
        "anchor_handling",
        260,
        False,
    )


def test_nothing_is_accepted_or_saved_over_a_figure_that_is_refused(officer):
    for key in ("Ctrl+K", "Ctrl+S", "Ctrl+K"):
        editor = officer.open_cell(officer.window.loading.tanks, officer.window.loading.tanks.rows["FO4"], FILL)
        officer.qtbot.keyClicks(editor, "150")
        officer.keys(key)
        assert officer.refusal
    repository = officer.bridge.ship_session.repository
    assert (repository.last_accepted(), repository.listed()) == (None, [])


def test_a_passing_wheel_leaves_the_tension_alone(officer):
    slider, still = officer.operation.forms["anchor_handling"].tension_slider, Qt.KeyboardModifier.NoModifier
    turn = QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton, still
    QApplication.sendEvent(slider, QWheelEvent(*turn, Qt.ScrollPhase.NoScrollPhase, False))
    assert officer.condition.operation.tension == 260


def test_a_condition_that_is_kept_nowhere_else_counts_as_changed(officer):
    officer.window.condition_actions.open(officer.condition.changed(weights=[weight(5, vcg=9)]), is_kept=False)
    assert officer.document.is_modified


def test_a_reading_is_not_moved_to_another_pendulum():
    assert nested({"deflections.0": 1, "deflections.1": 2}) == {"deflections": [1, 2]}
    with pytest.raises(RefusalError):
        nested({"deflections.0": 1, "deflections.2": 3})


def test_the_tension_table_goes_back_to_the_pins_in_use(officer):
    sectors, _, view = officer.limit_tabs.views["anchor_handling"]

    def shown():
        officer.wait()
        return view.pins.currentData(), view.other_pins.isVisible()

    for leave in (lambda: (show_page(sectors), show_page(view)), officer.document.revert):
        show_page(view)
        officer.choose(view.pins, "outer pins")
        assert shown() == ("outer", True)
        leave()
        officer.qtbot.waitUntil(lambda: shown() == ("inner", False))


def test_no_cargo_stays_chosen_in_another_condition(officer):
    officer.window.selection.choose_cargo(1)
    officer.document.revert()
    assert officer.window.selection.cargo is None
