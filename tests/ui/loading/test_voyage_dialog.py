"""The voyage from the condition on screen."""

import pytest
from PySide6.QtCore import Qt
from pytest import approx

from loadingcomputer.ui.loading.voyage_dialog import VoyageDialog
from loadingcomputer.ui.widgets.dialogs import Button
from loadingcomputer.ui.widgets.entry import RefusalNotice
from model.planning.test_voyage import FULL, TANKS
from support.builders import GREEN


@pytest.fixture
def planning(aboard, ship_folder):
    officer = aboard(ship_folder(tanks=TANKS, lightship={"vcg": 3.6}, **GREEN))
    officer.document.open(FULL)
    officer.keys("Ctrl+G")
    dialog = officer.dialog(VoyageDialog)
    for field in dialog.fields.values():
        officer.type_over(field.editor, "10")
    return officer, dialog


def test_the_worst_moment_is_shown_and_can_be_opened(planning):
    officer, dialog = planning
    officer.click(dialog.check)
    assert (officer.verdict[0], dialog.verdict.text()[:7]) == ("✔", "✘ FAILS")
    officer.click(dialog.open_worst)
    assert (officer.verdict[:7], officer.condition.name[:9], officer.document.is_modified) == (
        "✘ FAILS",
        "Test, day",
        True,
    )


def test_another_order_takes_the_old_result_away_and_gives_another_arrival(planning, dialogs):
    officer, dialog = planning
    officer.click(dialog.check)
    officer.click(dialog.later)
    assert (dialog.open_arrival.isEnabled(), dialog.table.topLevelItemCount()) == (False, 0)
    officer.click(dialog.check)
    dialogs.answer = Button.Discard
    officer.click(dialog.open_arrival)
    masses = [load.mass for load in officer.document.result.manifest.tanks]
    assert (officer.condition.name, masses) == ("Test, arrival", approx([60, 0]))


def test_too_little_fuel_is_refused(planning):
    officer, dialog = planning
    dialog.order.item(1).setCheckState(Qt.CheckState.Unchecked)
    officer.click(dialog.check)
    assert "100.0 t are needed, and the tanks to be used hold 80.0 t" in dialog.findChild(RefusalNotice).text()


def test_a_click_that_has_a_figure_refused_shows_no_verdict_for_the_old_one(planning):
    officer, dialog = planning
    officer.click(dialog.check)
    editor = dialog.fields["days"].editor
    editor.setFocus()
    officer.qtbot.keyClicks(editor, " weeks")
    assert not dialog.open_arrival.isEnabled()
    officer.click(dialog.check)
    assert (dialog.passage, dialog.findChild(RefusalNotice).isVisible()) == (None, True)
