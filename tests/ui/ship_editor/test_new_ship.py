import threading
import tomllib

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox, QProgressDialog, QPushButton

from loadingcomputer.survey.approved import load_record
from loadingcomputer.ui.ship_editor.assistant import Assistant
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.labels import Report
from loadingcomputer.ui.widgets.progress import with_progress
from support.booklets import cross_curves, csv, hydrostatics, soundings, spoilt
from support.builders import cuboid, gear, stl, tank, towing
from ui.editor_driver import Clerk


def typed(qtbot, entered, *texts):
    for control, text in zip(entered.controls.values(), texts, strict=False):
        qtbot.keyClicks(control, text)
        qtbot.keyClick(control, Qt.Key.Key_Return)


@pytest.fixture
def assistant(officer, qtbot):
    """With the box's particulars entered, on its page for files."""
    officer.window.ship_menu.new.trigger()
    found = officer.dialog(Assistant)
    typed(qtbot, found.particulars.main.entered, "My box", "40", "10", "6", "5,0")
    typed(qtbot, found.particulars.lightship.entered, "1230", "20", "0", "3.5")
    officer.click(found.onward)
    return found


@pytest.fixture
def add(officer, assistant, chosen):
    def add_file(name, data, **answers):
        chosen(name).write_bytes(data)
        officer.click(assistant.files.add)
        for key, text in answers.items():
            assert assistant.files.tree.topLevelItem(len(assistant.files.sources) - 1).text(0)[0] in "?✘"
            officer.choose(assistant.files.questions.controls[key], text)
        return assistant.files.report.toPlainText()

    return add_file


def finish(officer, assistant, chosen):
    assistant.pages.setCurrentWidget(assistant.check)
    chosen("")
    assistant.create_folder.click()
    officer.look()
    officer.look()


def test_a_booklet_ship_from_nothing_to_a_verdict(officer, assistant, add, chosen, qtbot, tmp_path):
    aft = "forward from the aft perpendicular"
    assert "64 rows" in add("h.csv", csv(hydrostatics()), trim_positive="by the stern", origin=aft)
    assert assistant.files.preview.table.topLevelItem(0).text(2) == "615.000"
    add("kn.csv", csv(cross_curves()))
    add("T1.csv", csv(soundings()), origin=aft)
    officer.choose(assistant.files.preview.content, "Fuel")
    clerk = Clerk(qtbot, assistant)
    clerk.turn_to(assistant.openings)
    officer.click(assistant.openings.no_openings)
    clerk.rows(assistant.outline.deck_edge, "0|5|6", "40|5|6")
    clerk.form(assistant.anchor.form, "100|60|80|0|6|1")
    clerk.rows(assistant.anchor.pins, "inner|2|0.5|7")
    clerk.cell(assistant.tanks.imported, 0, "name", "Day tank")
    clerk.cell(assistant.tanks.imported, 0, "box.0", "15|25")
    assert [tank.label for tank in assistant.sketch.sketch.tanks] == ["T1"]
    finish(officer, assistant, chosen)
    ship = officer.document.ship
    assert officer.verdict == "⚠ PASS WITH CAUTION: the weather criterion is not checked"
    assert officer.figure("gm").startswith("0.77 ")
    assert (ship.tanks[0].content, ship.anchor_handling.pins[0].y0) == ("fuel", 0.5)
    assert (ship.tanks[0].name, ship.tanks[0].extent) == ("Day tank", (15, 25))
    assert (tmp_path / "My-box/ship.toml").exists()


def test_a_hull_in_millimetres_is_caught_and_then_drawn(officer, assistant, add, chosen, qtbot):
    told = {"unit": "metres", "y_positive": "to port"}
    assert add("b.stl", stl(cuboid(0, 40, -5, 5, 0, 6) * 1000), **told).endswith("Is it in mm?")
    officer.choose(assistant.files.questions.controls["unit"], "millimetres")
    officer.choose(assistant.files.questions.controls["origin"], "forward from the aft perpendicular")
    assert "2000 m³" in assistant.files.report.toPlainText()
    assert assistant.files.preview.lines.plan.cuts[0][:, :, 1].max() == pytest.approx(5)
    Clerk(qtbot, assistant).rows(assistant.openings.openings, "Vent|20|4 P|7")
    finish(officer, assistant, chosen)
    assert officer.document.ship.openings[0].point == (20, -4, 7)


def test_a_whole_ship_is_typed_from_the_keyboard(officer, assistant, add, chosen, qtbot, tmp_path):
    told = {"unit": "metres", "y_positive": "to port", "origin": "forward from the aft perpendicular"}
    add("b.stl", stl(cuboid(0, 40, -5, 5, 0, 6)), **told)
    clerk = Clerk(qtbot, assistant)
    clerk.form(assistant.particulars.load_lines, "5.1|4.9|4.85")
    clerk.form(assistant.rules.limits, "1|0.5|3|90")
    clerk.rows(assistant.marks.frames, "0|0", "80|40")
    clerk.rows(assistant.marks.marks, "Aft|1|5 P|-0.1")
    clerk.rows(assistant.outline.profile, "0|0", "40|0", "40|6", "0|6")
    clerk.rows(assistant.tanks.tanks, "W|Wing S|f||10|20|3|9|-1|2|0.95")
    # The hull leaves 10 × 2 × 2 m of the box.
    assert clerk.texts(assistant.tanks.tanks, 0)[-4:] == ["38.00", "15.00", "4.00 S", "1.00"]
    clerk.rows(assistant.openings.openings, "Door|20|4|7|d|y")
    clerk.rows(assistant.decks.decks, "Aft deck|2|18|4 P|4 S|6|5")
    clerk.rows(assistant.decks.stowages, "Drum|22|0|7")
    clerk.rows(assistant.propellers.propellers, "Screw|1|0|1.2|2")
    clerk.form(assistant.anchor.form, "100|60|80|0|6|1|4")
    clerk.rows(assistant.anchor.pins, "inner|2|0.5|7")
    clerk.form(assistant.towing.form, "20|a|2|1|0|6")
    clerk.rows(assistant.towing.points, "hook|16|0|7|o")
    clerk.rows(assistant.towing.escort, "6|100", "9|200")
    clerk.rows(assistant.cranes.cranes, "A|20|0|6|10|2|0.5|15|0|6|5")
    clerk.rows(assistant.cranes.chart, "2|60", "10|10")
    clerk.rows(assistant.cranes.cranes, "B|30|2 P|6|8|1|0.4|27|2 P|6|4")
    clerk.rows(assistant.cranes.chart, "2|20", "8|5")
    clerk.rows(assistant.lifting.points, "Roller|0|0|6|80|10|s")
    clerk.turn_to(assistant.booklet)
    officer.click(assistant.booklet.add)
    clerk.cell(assistant.booklet.figures, 0, "printed", "1230|3|3|0.778")
    finish(officer, assistant, chosen)
    keys = tomllib.loads((tmp_path / "My-box/ship.toml").read_text())
    lines = {"summer_draft": 5, "tropical_draft": 5.1, "winter_draft": 4.9, "north_atlantic_draft": 4.85}
    boom = ("pivot", "boom_length", "boom_mass", "boom_cg", "boom_stowed_cg", "max_heel", "load_chart")
    assert keys["towing"].pop("escort_moments") == [[pytest.approx(6 * 1852 / 3600), 100], [pytest.approx(4.63), 200]]
    assert keys.pop("hull")["mesh"] == "hull.stl"
    assert keys == {
        "format": 1,
        "name": "My box",
        "rules": ["is2008.general"],
        "particulars": {"lpp": 40, "breadth": 10, "depth": 6, **lines},
        "lightship": {"mass": 1230, "lcg": 20, "tcg": 0, "vcg": 3.5},
        "limits": {"trim_by_stern": 1, "trim_by_head": 0.5, "list": 3, "propeller_immersion": 90},
        "frames": [[0, 0], [80, 40]],
        "draft_marks": [{"name": "Aft", "x": 1, "y": -5, "zero": -0.1}],
        "windage": {"profile": [[0, 0], [40, 0], [40, 6], [0, 6]]},
        "tanks": [tank("W", [10, 20, 3, 9, -1, 2], "fuel", 0.9, name="Wing S", permeability=0.95)],
        "openings": [{"name": "Door", "point": [20, 4, 7], "closure": "door", "shut_when_towing": True}],
        "decks": [{"name": "Aft deck", "area": [2, 18, -4, 4], "z": 6, "load": 5}],
        "stowages": [{"name": "Drum", "point": [22, 0, 7]}],
        "propellers": [{"name": "Screw", "point": [1, 0, 1.2], "diameter": 2}],
        "anchor_handling": gear(roller_width=4, pins=gear()["pins"][:1]),
        "towing": towing(points=[{"name": "hook", "point": [16, 0, 7], "over": "stern"}]),
        "cranes": [
            {"name": "A", **dict(zip(boom, ([20, 0, 6], 10, 2, 0.5, [15, 0, 6], 5, [[2, 60], [10, 10]]), strict=True))},
            {"name": "B", **dict(zip(boom, ([30, -2, 6], 8, 1, 0.4, [27, -2, 6], 4, [[2, 20], [8, 5]]), strict=True))},
        ],
        "lifting_points": [{"name": "Roller", "point": [0, 0, 6], "safe_load": 80, "max_heel": 10, "kind": "roller"}],
    }
    assert (officer.document.ship.name, load_record(tmp_path / "My-box").tests[0].gm) == ("My box", 0.778)


def test_a_file_that_is_added_after_a_save_was_put_off_is_checked_too(assistant, add, chosen, dialogs):
    aft = "forward from the aft perpendicular"
    add("b.stl", stl(cuboid(0, 40, -5, 5, 0, 6)), unit="metres", y_positive="to port", origin=aft)
    dialogs.answer = QMessageBox.StandardButton.Cancel
    assistant.create_folder.click()
    assert "lists no openings" in dialogs[-1]
    add("t.csv", csv(spoilt(soundings(), 3, 1, 8)), origin=aft)
    assistant.create_folder.click()
    assert "t.csv: cell B4" in assistant.check.toPlainText()


def test_a_faulty_file_keeps_the_ship_from_being_made(assistant, add):
    assert "cell B4" in add("t.csv", csv(spoilt(soundings(), 3, 1, 8)), origin="forward from the aft perpendicular")
    assistant.pages.setCurrentWidget(assistant.check)
    assert ("t.csv: cell B4" in assistant.check.toPlainText(), assistant.create_folder.isEnabled()) == (True, False)


def test_particulars_come_first_and_are_not_lost_unasked(officer, dialogs, qtbot):
    officer.window.ship_menu.new.trigger()
    typed(qtbot, (assistant := officer.dialog(Assistant)).particulars.main.entered, "Box", "40")
    officer.click(assistant.onward)
    assert (dialogs.pop(), assistant.contents.currentRow()) == ('Particulars: "Moulded breadth" is not entered', 0)
    dialogs.answer = QMessageBox.StandardButton.No
    assistant.reject()
    assert assistant.isVisible()


def test_the_data_is_checked_and_the_tables_written(aboard, ship_folder, chosen, tmp_path):
    officer = aboard(ship_folder(openings=None))
    chosen("")
    officer.window.ship_menu.tables.trigger()
    officer.window.ship_menu.validate.trigger()
    assert "lists no openings" in officer.dialog(Dialog).findChild(Report).toPlainText()
    assert (tmp_path / "Box-from-tables/cross_curves.csv").exists()


def test_long_work_shows_its_share_and_is_cancelled(officer, qtbot):
    stopped, shares, watch = threading.Event(), [], QTimer(interval=20)

    def work(progress):
        try:
            while not stopped.wait(0.01):
                progress(0.4)
        finally:
            stopped.set()

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog) and dialog.value() > 0:
            shares.append(dialog.value())
            dialog.findChild(QPushButton).click()

    watch.timeout.connect(cancel)
    watch.start()
    assert (with_progress(officer.window, "", work), shares[0], stopped.wait(5)) == (None, 40, True)


def test_a_file_is_answered_in_its_grid_and_kept_with_the_answers(officer, assistant, add, chosen, qtbot, tmp_path):
    aft = "forward from the aft perpendicular"
    add("h.csv", csv(hydrostatics()), trim_positive="by the stern", origin=aft)
    add("kn.csv", csv(cross_curves()))
    rows = spoilt(spoilt(soundings(), 3, 1, "80^"), 0, 0, "Peilung")
    add("T1.csv", csv([*rows, [9, 1, 1, 1, 1, 1]]))
    view, report = assistant.files.sheets, assistant.files.report
    officer.choose(view.kind, "tank")
    view.go_to(2, 0)
    officer.choose(view.form.role, "Sounding")
    officer.choose(assistant.files.questions.controls["origin"], aft)
    view.go_to(8, 0)
    officer.click(view.leave_rows)
    assert view.model.headerData(7, Qt.Orientation.Vertical) == "8  by your answer"
    assert view.model.headerData(2, Qt.Orientation.Horizontal) == "C\nLCG, m\nforward of AP"
    officer.click(view.next_fault)
    assert view.grid.currentIndex().data() == "80^"
    qtbot.keyClick(view.grid, Qt.Key.Key_F2)
    qtbot.keyClicks(editor := view.grid.findChild(QLineEdit), "80")
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: "320.00 m³" in report.toPlainText())
    finish(officer, assistant, chosen)
    assert officer.document.ship.tanks[0].volume_at(1.0, 0.0) == 80
    kept = tomllib.loads((tmp_path / "My-box/sources/003/T1.csv.answers.toml").read_text())["table"]
    assert kept == {"kind": "tank", "leave_out_rows": "8", "columns": {"A": {"role": "sounding"}}, "cells": {"B4": 80}}
