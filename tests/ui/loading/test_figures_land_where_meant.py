"""A figure that is typed or pasted goes into the tank or the weight that the officer meant."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from loadingcomputer.ui.loading.tank_grid import DENSITY, MASS, NAME, SOUNDING, VOLUME
from loadingcomputer.ui.loading.transfer_dialog import TransferDialog
from loadingcomputer.ui.loading.weight_grid import KEYS
from loadingcomputer.ui.widgets.pages import show_page

Key, Modifier = Qt.Key, Qt.KeyboardModifier


def click(officer, grid, row, column, modifier=Modifier.NoModifier):
    show_page(grid)
    QApplication.processEvents()
    grid.scrollToItem(row)
    middle = grid.visualRect(grid.indexFromItem(row, column)).center()
    officer.qtbot.mouseClick(grid.viewport(), Qt.MouseButton.LeftButton, modifier, middle)


def click_tank(officer, tank_id, modifier=Modifier.NoModifier, column=SOUNDING):
    grid = officer.window.loading.tanks.table
    click(officer, grid, grid.tank_rows[tank_id], column, modifier)


def click_weight(officer, name, key):
    grid, names = officer.window.loading.weights.table, [each.name for each in officer.condition.weights]
    click(officer, grid, grid.weight_rows[names.index(name)], KEYS.index(key))


def press(officer, key, modifier=Modifier.NoModifier):
    officer.qtbot.keyClick(QApplication.focusWidget(), key, modifier)
    officer.wait()


def soundings(officer):
    return {key: each.sounding for key, each in officer.condition.tanks.items() if each.sounding is not None}


def figures(officer, key):
    return {each.name: getattr(each, key) for each in officer.condition.weights}


def test_an_arrow_key_passes_over_the_subtotals(officer):
    click_tank(officer, "APKP")
    officer.type_keys("1")
    press(officer, Key.Key_Down)
    officer.type_keys("1.2")
    assert soundings(officer) == {"APKP": 1, "FO1P": 1.2}


def test_a_tank_that_was_deselected_gets_nothing(officer):
    click_tank(officer, "WB3P")
    for tank_id in ("WB3S", "WB4P", "WB4P"):
        click_tank(officer, tank_id, Modifier.ControlModifier)
    officer.type_keys("2")
    assert (soundings(officer), "2 tanks" in officer.window.footer.notice.text()) == ({"WB3P": 2, "WB3S": 2}, True)


def test_a_paste_starts_at_the_top_of_the_selection(officer):
    click_tank(officer, "WB3P")
    click_tank(officer, "WB4S", Modifier.ShiftModifier)
    QApplication.clipboard().setText("1\n2\n3\n4\n")
    press(officer, Key.Key_V, Modifier.ControlModifier)
    assert soundings(officer) == {"WB3P": 1, "WB3S": 2, "WB4P": 3, "WB4S": 4}


@pytest.mark.parametrize("text", ["0\n120\n", "0 120"])
def test_two_figures_in_one_cell_are_refused(officer, text):
    before = officer.condition
    click_tank(officer, "FO4", column=VOLUME)
    press(officer, Key.Key_F2)
    QApplication.clipboard().setText(text)
    QApplication.focusWidget().paste()
    officer.type_keys("")
    assert (officer.condition, "must be a number" in officer.refusal) == (before, True)


def test_the_last_row_says_so(officer):
    click_tank(officer, "ROLL")
    officer.type_keys("2")
    assert "last row" in officer.window.footer.notice.text()


@pytest.mark.parametrize(("key", "value"), [("theme", "night"), ("language", "ru")])
def test_a_round_goes_on_after_a_change_of_look(officer, key, value):
    click_tank(officer, "FO2P")
    officer.type_keys("1")
    officer.set(key, value)
    officer.type_keys("1.2")
    assert soundings(officer) == {"FO2P": 1, "FO2S": 1.2}


def test_a_weight_keeps_its_row_while_a_round_takes_it_out_of_its_group(officer):
    drums = ["Wire on the anchor-handling drum", "Wire on the towing drum", "Pennants on the storage reel"]
    before = figures(officer, "lcg")
    click_weight(officer, drums[0], "lcg")
    officer.type_keys("20", "21", "22")
    assert figures(officer, "lcg") == before | dict(zip(drums, (20, 21, 22), strict=True))
    show_page(officer.window.loading.tanks)
    assert officer.window.loading.weights.table.weight_rows[2].parent().text(0) == "Deck cargo"


def test_delete_empties_a_size_and_keeps_the_weight(officer):
    before = figures(officer, "width")
    click_weight(officer, "Four buoys", "width")
    press(officer, Key.Key_Delete)
    assert figures(officer, "width") == before | {"Four buoys": None}


@pytest.mark.parametrize(("height", "vcg"), [("8", 12), ("2", 10)])
def test_a_vcg_at_mid_height_rises_with_the_height_and_never_falls(officer, height, vcg):
    """The buoys are 4 m high on a deck at 8 m."""
    click_weight(officer, "Four buoys", "height")
    officer.type_keys(height)
    assert figures(officer, "vcg")["Four buoys"] == vcg


def type_across(officer, *texts):
    for text in texts[:-1]:
        for key in (*text, Key.Key_Tab):
            officer.qtbot.keyClick(QApplication.focusWidget(), key)
        QApplication.processEvents()
    officer.type_keys(texts[-1])


def fillings(officer, *ids):
    return [officer.condition.tanks[each].model_dump(exclude_none=True) for each in ids]


def test_enter_after_tab_goes_back_to_the_first_column(officer):
    click_tank(officer, "FO1P", column=DENSITY)
    type_across(officer, "0.85", "140")
    type_across(officer, "0.84", "130")
    assert fillings(officer, "FO1P", "FO1S") == [{"mass": 140, "density": 0.85}, {"mass": 130, "density": 0.84}]


def test_tab_passes_over_what_is_calculated_and_changes_nothing_on_its_way(officer):
    click_tank(officer, "FO1P")
    type_across(officer, "3", "", "", "0.84")
    assert fillings(officer, "FO1P") == [{"sounding": 3, "density": 0.84}]


def test_tab_keeps_several_tanks_selected(officer):
    click_tank(officer, "MUD2P", column=DENSITY)
    click_tank(officer, "MUD2S", Modifier.ControlModifier, DENSITY)
    type_across(officer, "2.4", "200")
    masses = {load.tank.id: load.mass for load in officer.document.result.manifest.tanks}
    assert (masses["MUD2P"], masses["MUD2S"]) == pytest.approx((100, 100))


def test_a_figure_typed_as_it_was_shown_becomes_the_measure(officer):
    click_tank(officer, "FO1P", column=MASS)
    officer.type_keys(shown := officer.window.loading.tanks.rows["FO1P"].text(MASS))
    assert fillings(officer, "FO1P") == [{"mass": float(shown)}]


def test_a_range_across_subtotals_takes_only_the_tanks_in_it(officer):
    click_tank(officer, "APKS")
    click_tank(officer, "FO1P", Modifier.ShiftModifier)
    officer.type_keys("1")
    assert soundings(officer) == {"APKS": 1, "FO1P": 1}


def test_a_figure_typed_at_a_name_is_refused(officer):
    click_tank(officer, "FO4", column=NAME)
    press(officer, Key.Key_4)
    assert "cannot be typed" in officer.refusal


@pytest.mark.parametrize("leave_by", [Key.Key_Return, Key.Key_Down, Key.Key_Tab])
def test_a_round_stops_at_a_refused_figure_until_that_is_seen(officer, leave_by):
    click_tank(officer, "WB3P")
    for key in (Key.Key_6, Key.Key_5, leave_by):
        officer.qtbot.keyClick(QApplication.focusWidget(), key)
        QApplication.processEvents()
    type_across(officer, "1", "2")
    assert (soundings(officer), "Press Esc" in officer.refusal) == ({}, True)
    press(officer, Key.Key_Escape)
    officer.type_keys("6.5", "1")
    assert soundings(officer) == {"WB3P": 6.5, "WB3S": 1}


def test_delete_in_a_centre_keeps_the_weight_for_its_new_figure(officer):
    before = figures(officer, "vcg")
    click_weight(officer, "Two anchors on deck", "vcg")
    press(officer, Key.Key_Delete)
    officer.type_keys("9.6")
    assert figures(officer, "vcg") == before | {"Two anchors on deck": 9.6}


def test_undo_goes_back_to_the_cell_that_it_restores(officer):
    click_tank(officer, "WB3P")
    officer.type_keys("1", "2")
    officer.keys("Ctrl+Z")
    officer.type_keys("2.5")
    assert soundings(officer) == {"WB3P": 1, "WB3S": 2.5}
    click_weight(officer, "Two anchors on deck", "mass")
    officer.type_keys("40")
    officer.keys("Ctrl+Z")
    officer.type_keys("41")
    assert figures(officer, "mass")["Two anchors on deck"] == 41


def test_a_figure_after_enter_replaces_the_one_before(officer):
    field = officer.operation.forms["anchor_handling"].alpha
    officer.enter(officer.operation, field, "2")
    officer.type_keys("5")
    assert officer.condition.operation.alpha == 5


def test_enter_goes_down_the_draft_marks(officer):
    show_page(officer.window.loading.drafts)
    officer.type_keys("5.61", "5.63", "5.5")
    assert officer.condition.observed.drafts == {"Aft P": 5.61, "Aft S": 5.63, "Amidships P": 5.5}


def test_an_amount_to_transfer_that_is_only_typed_is_not_green(officer):
    officer.keys("Ctrl+T")
    dialog = officer.dialog(TransferDialog)
    dialog.mass.setFocus()
    officer.qtbot.keyClicks(dialog.mass.editor, "6")
    assert officer.verdict == "Press Enter to check"
    dialog.reject()
    officer.look()
    assert officer.verdict[0] == "✔"


def test_a_vcg_goes_on_following_a_height_that_was_lowered(officer):
    for height in ("8", "4", "12"):
        click_weight(officer, "Four buoys", "height")
        officer.type_keys(height)
    assert figures(officer, "vcg")["Four buoys"] == 14


def test_enter_goes_along_the_row_of_new_cargo(officer):
    officer.press(officer.window.loading.weights, officer.window.loading.weights.add_cargo)
    officer.type_keys("50", "30", "2", "10")
    assert (officer.condition.weights[-1].mass, *officer.condition.weights[-1].centre) == (50, 30, 2, 10)


def test_a_figure_is_no_name(officer):
    click_weight(officer, "Four buoys", "name")
    officer.type_keys("600")
    assert ("Four buoys" in figures(officer, "mass"), "needs a letter" in officer.refusal) == (True, True)


@pytest.mark.parametrize("keys", [["Ctrl+2", "Ctrl+1"], ["Ctrl+K"]])
def test_the_grid_gets_the_keyboard_back_after_a_command(officer, keys):
    click_tank(officer, "FO4")
    officer.qtbot.keyClick(QApplication.focusWidget(), Key.Key_3)
    for each in keys:
        officer.keys(each)
    assert QApplication.focusWidget() is officer.window.loading.tanks.table


def test_tab_goes_from_field_to_field_and_each_works_with_its_slider(officer):
    form = officer.operation.forms["anchor_handling"]
    form.alpha.setFocus(Qt.FocusReason.TabFocusReason)
    type_across(officer, "25", "480")
    assert (officer.condition.operation.alpha, officer.condition.operation.tension) == (25, 480)
    form.tension_slider.setFocus()
    officer.type_keys("120")
    press(officer, Key.Key_Up)
    assert officer.condition.operation.tension == 121


def test_enter_alone_skips_one_tank_one_figure_or_one_mark(officer):
    click_tank(officer, "WB3P")
    officer.type_keys("1", "", "", "0.5")
    assert soundings(officer) == {"WB3P": 1, "WB4S": 0.5}
    officer.press(officer.window.loading.weights, officer.window.loading.weights.add_cargo)
    officer.type_keys("10", "30", "0", "", "12", "2.4", "4")
    cargo = officer.condition.weights[-1]
    assert (cargo.length, cargo.width, cargo.vcg) == (12, 2.4, 10)
    assert "VCG raised from 9.00 m to 10.00 m" in officer.window.footer.notice.text()
    show_page(officer.window.loading.drafts)
    officer.type_keys("5.6", "", "5.5")
    assert officer.condition.observed.drafts == {"Aft P": 5.6, "Amidships P": 5.5}
