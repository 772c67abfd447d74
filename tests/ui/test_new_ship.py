import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog, QPushButton

from booklets import cross_curves, csv, hydrostatics, soundings, spoilt
from builders import cuboid, stl
from loadingcomputer.ui.dialogs import Dialog
from loadingcomputer.ui.labels import Report
from loadingcomputer.ui.new_ship.assistant import Assistant
from loadingcomputer.ui.progress import with_progress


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
    officer.click(assistant.onward)
    officer.click(assistant.outline.no_openings)
    for row, x in zip(assistant.outline.deck_edge.rows, ("0", "40"), strict=True):
        typed(qtbot, row, x, "5", "6")
    officer.click(assistant.onward)
    officer.click(assistant.gear.fitted["anchor_handling"])
    form, pins = assistant.gear.parts["anchor_handling"]
    typed(qtbot, form.entered, "100", "60", "80", "0", "6", "1")
    typed(qtbot, pins.rows[0], "inner", "2", "0.5", "7")
    finish(officer, assistant, chosen)
    ship = officer.document.ship
    assert officer.verdict == "⚠ PASS WITH CAUTION: the weather criterion is not checked"
    assert officer.figure("gm") == "0.77 m"
    assert (ship.tanks[0].content, ship.anchor_handling.pins[0].y0) == ("fuel", 0.5)
    assert (tmp_path / "My-box/ship.toml").exists()


def test_a_hull_in_millimetres_is_caught_and_then_drawn(officer, assistant, add, chosen, qtbot):
    told = {"unit": "metres", "y_positive": "to port"}
    assert add("b.stl", stl(cuboid(0, 40, -5, 5, 0, 6) * 1000), **told).endswith("Is it in mm?")
    officer.choose(assistant.files.questions.controls["unit"], "millimetres")
    officer.choose(assistant.files.questions.controls["origin"], "forward from the aft perpendicular")
    assert "2000 m³" in assistant.files.report.toPlainText()
    assert assistant.files.preview.lines.plan.cuts[0][:, :, 1].max() == pytest.approx(5)
    typed(qtbot, assistant.outline.openings.rows[0], "Vent", "20", "4 P", "7")
    finish(officer, assistant, chosen)
    assert officer.document.ship.openings[0].point == (20, -4, 7)


def test_a_faulty_file_keeps_her_from_being_made(assistant, add):
    assert "cell B4" in add("t.csv", csv(spoilt(soundings(), 3, 1, 8)), origin="forward from the aft perpendicular")
    assistant.pages.setCurrentWidget(assistant.check)
    assert ("t.csv: cell B4" in assistant.check.toPlainText(), assistant.create_folder.isEnabled()) == (True, False)


def test_particulars_come_first_and_are_not_lost_unasked(officer, dialogs, qtbot):
    officer.window.ship_menu.new.trigger()
    typed(qtbot, (assistant := officer.dialog(Assistant)).particulars.main.entered, "Box", "40")
    officer.click(assistant.onward)
    assert (dialogs.pop(), assistant.pages.currentIndex()) == ('Particulars: "Moulded breadth" is not entered', 0)
    dialogs.answer = QMessageBox.StandardButton.No
    assistant.reject()
    assert assistant.isVisible()


def test_her_data_is_checked_and_her_tables_written(aboard, ship_folder, chosen, tmp_path):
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
