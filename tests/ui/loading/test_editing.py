import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication
from pytest import approx

from loadingcomputer import evaluate
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.text.typed import parse_number, parse_offset
from loadingcomputer.ui.loading.tank_grid import DENSITY, FILL, MASS, NAME, SOUNDING, ULLAGE, VOLUME
from loadingcomputer.ui.widgets.entry import RefusalNotice
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import failed_besides_sectors


def displacement(officer):
    return officer.document.result.state.loading.displacement


def test_the_main_job(officer, demo):
    window, before = officer.window, displacement(officer)
    assert officer.verdict == "✔ ALL CRITERIA MET"
    first_limit = officer.document.result.operation.limit.tension

    officer.fill_tank("ROLL", "80", MASS)
    officer.press(window.loading.weights, window.loading.weights.add_cargo)
    officer.type_over(QApplication.focusWidget(), "120,5")
    assert displacement(officer) == approx(before + 200.5)
    assert officer.figure("displacement").replace(" ", "") == f"{before + 200.5:.0f}t"

    limit = evaluate(demo, officer.condition)["operation"]["permissible_tension"]
    assert limit < first_limit
    assert officer.limit.permissible.text() == f"{int(limit)} t"

    officer.enter(officer.operation, officer.operation.forms["anchor_handling"].tension, f"{limit:g}")
    assert (failed_besides_sectors(evaluate(demo, officer.condition)), officer.limit.share.text()) == (set(), "100 %")
    officer.enter(officer.operation, officer.operation.forms["anchor_handling"].tension, f"{limit + 2:g}")
    assert officer.verdict.startswith("✘ FAILS")
    assert window.results.criteria.topLevelItem(0).text(5) == "✘ FAILS"


def test_a_figure_typed_but_not_entered_takes_the_pass_away(officer):
    window = officer.window
    officer.operation.forms["anchor_handling"].tension.setFocus()
    for editor in (
        lambda: officer.operation.forms["anchor_handling"].tension.editor,
        lambda: officer.open_cell(window.loading.tanks, window.loading.tanks.rows["FO4"], FILL),
    ):
        field = editor()
        officer.qtbot.keyClicks(field, "9")
        assert officer.verdict == "Press Enter to check"
        officer.qtbot.keyClick(field, Qt.Key.Key_Escape)
        officer.wait()
        assert (officer.verdict, officer.document.is_modified) == ("✔ ALL CRITERIA MET", False)


def test_digits_typed_straight_after_a_click_are_all_taken(officer):
    tanks = officer.window.loading.tanks
    show_page(tanks)
    cell = tanks.table.visualRect(tanks.table.indexFromItem(tanks.rows["WB1P"], MASS)).center()
    for _ in range(2):
        officer.qtbot.mouseClick(tanks.table.viewport(), Qt.MouseButton.LeftButton, pos=cell)
    for key in ("8", "5", Qt.Key.Key_Return):
        officer.qtbot.keyClick(QApplication.focusWidget(), key)
    officer.wait()
    assert officer.condition.tanks["WB1P"].mass == 85


def test_a_refusal_lets_clicks_through_and_leaves_with_its_page(officer):
    officer.fill_tank("WB1P", "150")
    notice = officer.window.findChild(RefusalNotice)
    assert officer.window.childAt(notice.geometry().center()) is not notice
    show_page(officer.window.loading.weights)
    assert officer.refusal is None


def test_new_cargo_has_its_centre_at_half_its_height(officer):
    weights = officer.window.loading.weights
    officer.press(weights, weights.add_cargo)
    officer.type_over(QApplication.focusWidget(), "10")
    officer.enter_weight(-1, "height", "6")
    assert officer.condition.weights[-1].vcg == 8 + 3


def test_a_light_wire_in_a_stop_work_sector_fails(officer):
    officer.document.edit(operation=officer.condition.operation.changed(alpha=60, tension=100))
    officer.wait()
    assert officer.verdict == "✘ FAILS: STOP WORK, the wire is in a stop-work sector"


def test_subtotals_follow_the_tanks(officer):
    officer.fill_tank("MUD1P", "10", VOLUME)
    officer.fill_tank("MUD2S", "30", MASS)
    group = officer.window.loading.tanks.rows["MUD1P"].parent()
    assert [group.text(column) for column in (NAME, MASS, VOLUME)] == ["Mud", "50.0", "25.0"]


def test_sounding_ullage_density_and_slider_of_the_chosen_tank(officer):
    """The centre fuel tank is a box 12 × 4.8 × 4.6 m, 98 % of it usable."""
    tanks = officer.window.loading.tanks
    officer.fill_tank("FO4", "3.6", ULLAGE)
    officer.fill_tank("FO4", "0,9", DENSITY)
    tanks.table.setCurrentItem(tanks.rows["FO4"], FILL)
    assert (tanks.rows["FO4"].text(SOUNDING), tanks.rows["FO4"].text(MASS)) == ("1.000", f"{12 * 4.8 * 0.98 * 0.9:.1f}")
    officer.qtbot.keyClick(tanks.slider, Qt.Key.Key_End)
    officer.wait()
    assert (tanks.rows["FO4"].text(SOUNDING), officer.condition.tanks["FO4"].density) == ("4.600", 0.9)


@pytest.mark.parametrize(
    ("text", "reason"), [("120", "Fuel centre 4 is overfilled"), ("-1", "at least 0"), ("half", "must be a number")]
)
def test_a_bad_filling_is_refused_at_the_field_and_the_old_one_stays(officer, text, reason):
    before = officer.condition
    officer.fill_tank("FO4", text)
    assert reason in officer.refusal
    assert (officer.condition, officer.window.loading.tanks.rows["FO4"].text(FILL)) == (before, "60.0")
    officer.qtbot.keyClick(officer.window.loading.tanks.table, Qt.Key.Key_Escape)
    officer.fill_tank("FO4", "50")
    assert officer.refusal is None


def test_a_bad_angle_is_refused_and_the_field_goes_back(officer):
    panel = officer.operation.forms["anchor_handling"]
    officer.enter(panel, panel.alpha, "95")
    assert ("at most 90" in officer.refusal, panel.alpha.editor.text()) == (True, "20")


def test_opening_and_closing_an_editor_changes_nothing(officer):
    window = officer.window
    officer.enter(window.loading.condition, window.loading.condition.density, "1.0255")
    officer.fill_tank("FO4", "33.33333")
    officer.enter_weight(0, "lcg", "57.00049")
    before = officer.condition
    cells = [(window.loading.tanks, window.loading.tanks.rows["FO4"], column) for column in range(FILL, MASS + 1)]
    for cell in [*cells, (window.loading.weights, window.loading.weights.table.weight_rows[0], 2)]:
        officer.qtbot.keyClick(officer.open_cell(*cell), Qt.Key.Key_Return)
        QApplication.processEvents()
    officer.qtbot.keyClick(window.loading.condition.density.editor, Qt.Key.Key_Return)
    assert officer.condition is before
    assert (before.water_density, before.tanks["FO4"].percent, before.weights[0].lcg) == (1.0255, 33.33333, 57.00049)


def test_chain_is_added_at_its_locker_and_removed_again(officer):
    weights, before = officer.window.loading.weights, officer.condition.weights
    show_page(weights)
    weights.more.menu().actions()[-2].trigger()
    officer.type_over(QApplication.focusWidget(), "40")
    assert (officer.condition.weights[-1].tcg, officer.figure("heel")[-1]) == (-2.2, "P")
    officer.press(weights, weights.remove)
    assert officer.condition.weights == before


def test_dragging_the_angle_slider(officer):
    panel = officer.operation.forms["anchor_handling"]
    width, y = panel.alpha_slider.width(), panel.alpha_slider.height() // 2
    officer.drag(panel.alpha_slider, [QPoint(round(width * share), y) for share in (0.23, 0.5, 0.8, 1.1)])
    officer.wait()
    assert (panel.alpha.editor.text(), officer.verdict[0]) == ("90", "✘")


def test_dragging_the_wire_across_the_stern(officer):
    view = officer.limit_tabs.views["anchor_handling"][0]
    officer.drag(view, [view.polar.point(*place).toPoint() for place in ((20, 260), (0, 300), (-40, 400))])
    officer.wait()
    wire = officer.condition.operation
    assert (wire.side, wire.alpha, wire.tension) == ("port", approx(40, abs=1), approx(400, abs=5))
    assert officer.operation.forms["anchor_handling"].side.currentText() == "port"


def test_a_click_beside_the_wire_does_not_move_it(officer):
    view, before = officer.limit_tabs.views["anchor_handling"][0], officer.condition
    officer.drag(view, [view.polar.point(-60, 400).toPoint(), view.polar.point(-50, 100).toPoint()])
    assert officer.condition is before


def test_the_keyboard_reaches_the_wire(officer):
    officer.qtbot.keyClick(officer.window, Qt.Key.Key_5, Qt.KeyboardModifier.AltModifier)
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Down):
        officer.qtbot.keyClick(QApplication.focusWidget(), key)
    assert (officer.condition.operation.alpha, officer.condition.operation.tension) == (19, 265)


def test_the_wire_is_taken_in_and_put_out_as_it_was(officer):
    before = officer.condition.operation
    officer.choose(officer.operation.kind, "No operation")
    assert (officer.condition.operation, officer.limit.isVisible()) == (None, False)
    officer.choose(officer.operation.kind, "Anchor handling")
    assert officer.condition.operation == before


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [("1,025", "t/m³", 1.025), (" 1 200,5 t", "t", 1200.5), ("−.5", "m", -0.5), ("0,125", "t", 0.125)],
)
def test_numbers_as_people_type_them(text, unit, value):
    assert parse_number(text, unit) == value


@pytest.mark.parametrize("text", ["1,200", "1 2", "1.2.3", "nan", "", "1_0", "5 kg"])
def test_a_doubtful_mass_is_refused(text):
    with pytest.raises(RefusalError):
        parse_number(text, "t")


def test_a_distance_from_the_centreline():
    assert [parse_offset(text) for text in ("2.5 P", "2,5s", "-1", "3 m P")] == [-2.5, 2.5, -1, -3]
    with pytest.raises(RefusalError):
        parse_offset("-2 P")
