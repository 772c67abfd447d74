"""The banner's colour, accepting, and confirming a weight's position."""

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QMessageBox

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.lookup import DEMO_SHIPS


def banner_ground(officer):
    banner = officer.window.header.verdict
    return banner.grab().toImage().pixelColor(2, banner.height() // 2)


def swing_wire(officer, alpha):
    officer.enter(officer.operation, officer.operation.forms["anchor_handling"].alpha, str(alpha))


def test_the_demo_is_green_then_yellow_then_red_as_the_wire_swings_out(officer):
    assert banner_ground(officer) == QColor(theme.pass_banner[0])
    swing_wire(officer, 30)
    assert officer.verdict.startswith("⚠ PASS WITH CAUTION: the wire is in the cautionary sector")
    assert banner_ground(officer) == QColor(theme.caution_banner[0])
    swing_wire(officer, 45)
    assert officer.verdict.startswith("✘ FAILS")
    assert banner_ground(officer) == QColor(theme.fail_banner[0])


@pytest.mark.parametrize("answer", [QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.No])
def test_accepting_asks_about_the_cautions(officer, dialogs, answer):
    swing_wire(officer, 30)
    dialogs.answer = answer
    officer.keys("Ctrl+K")
    assert "cautionary sector" in dialogs.pop()
    assert ("Accepted" in officer.window.footer.notice.text()) == (answer == QMessageBox.StandardButton.Yes)


def test_a_tick_confirms_a_weight_below_the_deck_until_it_is_moved(officer):
    panel = officer.window.loading.weights
    officer.enter_weight(-1, "vcg", "2")
    assert officer.verdict == "? INCOMPLETE: Four buoys is below the deck"
    officer.window.selection.choose_cargo(len(officer.condition.weights) - 1)  # Enter has moved on
    officer.press(panel, panel.placed)
    assert (officer.verdict, officer.condition.weights[-1].placed) == ("✔ ALL CRITERIA MET", "below_deck")
    officer.enter_weight(-1, "vcg", "3")
    officer.window.selection.choose_cargo(len(officer.condition.weights) - 1)
    assert (officer.verdict[:12], panel.placed.isChecked()) == ("? INCOMPLETE", False)
    officer.enter_weight(-1, "vcg", "10")
    officer.window.selection.choose_cargo(len(officer.condition.weights) - 1)
    assert (officer.verdict, panel.placed.isVisible()) == ("✔ ALL CRITERIA MET", False)


def test_stating_the_limited_methods_limits_takes_the_caution_away(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    page, form = officer.operation, officer.operation.forms["lifting"]
    officer.document.edit(
        operation=officer.condition.operation.changed(method="limited", waters="exposed", wind_speed=9)
    )
    officer.wait()
    assert officer.verdict == "⚠ PASS WITH CAUTION: the lift's limits are not all stated"
    for field, text in ((form.wave, "1"), (form.hook_time, "20"), (form.ship_speed, "2"), (form.traffic, "None near")):
        officer.enter(page, field, text)
    assert officer.verdict == "✔ ALL CRITERIA MET"
    assert officer.condition.operation.ship_speed == pytest.approx(2 * 1852 / 3600)
