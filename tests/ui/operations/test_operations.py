import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox
from pytest import approx

from loadingcomputer import load_condition
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.operations.lifting.permissible_load import LiftLimits
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.operations.pages import PAGES, OperationPages
from loadingcomputer.ui.operations.table_view import ResultTableView
from loadingcomputer.ui.widgets.pages import show_page


def tabs_on_show(officer):
    tabs = officer.limit_tabs
    return [tabs.tabText(index) for index in range(tabs.count()) if tabs.isTabVisible(index)]


def test_each_operation_has_its_form_and_its_views(officer):
    for kind, first_view in (
        ("Towing", "Towing points"),
        ("Escort", "Moment by speed"),
        ("Lifting", "Load map"),
        ("Anchor handling", "Sectors"),
    ):
        officer.choose(officer.operation.kind, kind)
        shown = [key for key, form in officer.operation.forms.items() if form.isVisible()]
        assert (shown, tabs_on_show(officer)[0]) == ([officer.condition.operation.kind], first_view)
    assert officer.condition.operation.tension == 260


@pytest.mark.parametrize(
    "path", sorted(DEMO_SHIPS.glob("*/conditions/*.toml")), ids=lambda path: f"{path.parts[-3]}/{path.stem}"
)
def test_every_page_of_every_demo_condition_can_be_drawn_on_a_small_screen(aboard, path):
    officer = aboard(path.parents[1])
    officer.document.open(load_condition(path), path)
    officer.wait()
    officer.show_every_page()
    for row in range(officer.window.results.criteria.topLevelItemCount()):
        officer.window.results.criteria.setCurrentItem(officer.window.results.criteria.topLevelItem(row))
    size = officer.window.minimumSizeHint()
    assert (size.width() <= 1366, size.height() <= 690) == (True, True)
    # A wire at the design tension could not slip safely, and counter-ballast lists the ship before the lift.
    cautioned = path.stem in ("anchor-handling-deep", "anchor-handling-light", "counter-ballast")
    assert officer.verdict[0] == ("✘" if "fails" in path.stem else "⚠" if cautioned else "✔")


def test_a_ship_offers_only_what_it_has_gear_for(aboard):
    assert [
        list(aboard(DEMO_SHIPS / name).window.workspaces.operation.panel.forms) for name in ("tug", "crane-barge")
    ] == [
        ["towing", "escort"],
        ["lifting"],
    ]


def test_opening_a_door_on_the_tug(aboard):
    officer = aboard(DEMO_SHIPS / "tug")
    panel, shut = officer.window.loading.condition, float(officer.figure("least_flooding").split("°")[0])
    assert "Engine room intake S" not in panel.openings
    officer.press(panel, panel.openings["Engine room door S"])
    assert float(officer.figure("least_flooding").split("°")[0]) < shut / 2
    assert (officer.verdict[0], officer.limit.permissible.text()) == ("✘", "NONE")


def test_escort_by_speed_and_by_moment(aboard):
    officer = aboard(DEMO_SHIPS / "tug")
    page, form = officer.operation, officer.operation.forms["escort"]
    officer.enter(page, form.speed, officer.limit.others[1][1].text().split()[0])
    assert officer.verdict[0] == "✔"
    officer.qtbot.keyClick(form.speed_slider, Qt.Key.Key_End)
    officer.wait()
    assert (form.speed.editor.text(), float(form.moment.editor.text()), officer.verdict[0]) == (
        "10.0",
        approx(360, abs=0.2),
        "✘",
    )
    officer.enter(page, form.speed, "11")
    assert "runs from 6 to 10 kn" in officer.refusal
    officer.enter(page, form.moment, "100")
    assert (officer.condition.operation.speed, form.speed.editor.text(), officer.verdict[0]) == (None, "", "✔")


def test_dragging_the_hook_off_the_chart_stops_at_its_edge(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    view = officer.limit_tabs.views["lifting"][0]
    officer.drag(view, [view.polar.point(*place).toPoint() for place in ((110, 20), (180, 25), (250, 39))])
    officer.wait()
    lift = officer.condition.operation
    assert (lift.slew, lift.outreach, officer.verdict[0]) == (approx(250, abs=1), 36, "✘")
    officer.qtbot.keyClick(view, Qt.Key.Key_Down)
    assert officer.operation.forms["lifting"].outreach.editor.text() == "35.5"


def test_a_lift_asks_for_what_its_method_needs(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    page, form = officer.operation, officer.operation.forms["lifting"]
    officer.choose(form.waters, "exposed")
    assert (officer.verdict[:12], officer.limit.permissible.text(), form.wave.isVisible()) == (
        "? INCOMPLETE",
        "NONE",
        True,
    )
    officer.enter(page, form.wave, "1,5")
    assert (officer.verdict[0], form.wind.isVisible()) == ("✔", False)
    officer.choose(form.crane, "bow A-frame")
    assert (form.slew.isVisible(), officer.limit.permissible.text()) == (False, "200 t")


def test_the_whole_lift_table_marks_where_it_fails(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    page, form, view = (
        officer.operation,
        officer.operation.forms["lifting"],
        officer.limit_tabs.views["lifting"][2],
    )
    officer.enter(page, form.ends["set_down"][1], "35")
    show_page(view)
    marks = [view.table.topLevelItem(row).text(5) for row in range(view.table.topLevelItemCount())]
    assert (marks[0], marks[-1], officer.verdict[0]) == ("✔", "✘", "✘")


def test_a_set_down_that_is_shown_stays_put_when_the_hook_moves(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    officer.document.edit(operation=officer.condition.operation.changed(set_down=None))
    page, form, slew = officer.operation, officer.operation.forms["lifting"], officer.condition.operation.slew
    assert form.ends["set_down"][2].editor.text() == ""
    officer.enter(page, form.ends["set_down"][2], f"{slew:g}")
    officer.enter(page, form.slew, "200")
    assert officer.condition.operation.set_down.slew == slew


def test_the_map_is_made_off_the_windows_thread_and_gives_way_to_an_edit(aboard, monkeypatch):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    threads, mapping, release, real = [], threading.Event(), threading.Event(), LiftLimits._guess

    def slow(limits, *place):
        threads.append(threading.current_thread().name)
        mapping.set()
        release.wait(30)
        return real(limits, *place)

    monkeypatch.setattr(LiftLimits, "_guess", slow)
    officer.document.edit(water_density=1.02)
    mapping.wait(30)
    officer.qtbot.waitUntil(lambda: officer.document.is_current)
    assert not officer.document.limit_tables_are_current
    officer.document.edit(water_density=1.01)
    release.set()
    officer.wait()
    assert threads == ["calculation"] * (1 + 80)


def test_switching_ships(officer, dialogs, tmp_path):
    menu = officer.window.ship_menu
    to_tug = next(action for action in menu.actions() if action.text() == "Demo: tug")
    menu.open_ship(tmp_path)
    assert "ship.toml: there is no such file" in dialogs[0]
    officer.fill_tank("FO4", "12")
    dialogs.answer = QMessageBox.StandardButton.Cancel
    to_tug.trigger()
    officer.look()
    assert "AHTS" in officer.window.windowTitle()
    dialogs.answer = QMessageBox.StandardButton.Discard
    to_tug.trigger()
    officer.look()
    assert (officer.document.ship.name, officer.verdict[0]) == ("Demo escort tug (invented)", "✔")


def test_the_towing_points_table_chooses_a_point_and_says_that_open_doors_fail(aboard):
    officer = aboard(DEMO_SHIPS / "tug")
    officer.choose(officer.operation.kind, "Towing")
    table = officer.limit_tabs.views["towing"][0].table
    last = table.topLevelItem(3)
    officer.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualItemRect(last).center())
    officer.wait()
    assert (officer.condition.operation.point, officer.condition.operation.side) == ("bow staple", "port")
    assert (last.text(4)[-4:], "If doors are open: FAILS" in officer.limit.others[0][0].text()) == ("kn ✘", True)


def test_a_load_too_light_for_the_counter_ballast_shows_no_comfortable_share(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    loaded, limit = (
        load_condition(DEMO_SHIPS / "crane-barge" / "conditions" / "counter-ballast.toml"),
        officer.limit,
    )
    officer.document.open(loaded.changed(operation=loaded.operation.changed(load=5, outreach=10)), None)
    officer.wait()
    assert (officer.verdict[0], limit.governing.text(), limit.share.text()) == ("✘", "but this load is too light", "–")


def test_going_to_other_gear_and_back_keeps_the_lift(aboard):
    officer = aboard(DEMO_SHIPS / "crane-barge")
    before, choice = officer.condition.operation, officer.operation.forms["lifting"].crane
    officer.choose(choice, "bow A-frame")
    officer.choose(choice, "main crane")
    assert officer.condition.operation == before


def test_a_new_operation_is_shown_with_no_more_than_its_form(toy_operation, monkeypatch, aboard, ship_folder):
    class PushForm(Form):
        def __init__(self, document, first):
            super().__init__(document, first)
            self.moment = self.add_field("moment", "Push", "t·m")

    def views(document, _):
        return {ResultTableView(document, "pushing", "Push", (0,)): "Push"}

    monkeypatch.setitem(PAGES, "pushing", OperationPages(PushForm, views))
    officer = aboard(ship_folder())
    panel, limit = officer.operation, officer.limit
    officer.choose(panel.kind, "Pushing")
    officer.enter(panel, panel.forms["pushing"].moment, "42")
    table = officer.limit_tabs.views["pushing"][0].table
    assert (officer.document.result.verdict.passes, limit.permissible.text(), limit.share.text()) == (
        True,
        "84 t·m",
        "50 %",
    )
    assert table.topLevelItem(0).text(0) == "21.0 t·m"
    officer.enter(panel, panel.forms["pushing"].moment, "90")
    assert "Heel from the push" in officer.verdict
