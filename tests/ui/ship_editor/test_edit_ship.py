"""Edit ship. The box displaces 410 t for each metre of draft, and at a draft T its KM is T/2 + 100/12T."""

import shutil
import tomllib

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtWidgets import QMessageBox

from loadingcomputer.files.conditions import save_condition
from loadingcomputer.files.lookup import demo_ships
from loadingcomputer.model.ship.outlines import PLAN
from loadingcomputer.survey.approved import load_record
from loadingcomputer.ui.ship_editor.assistant import Assistant
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from support.booklets import csv, soundings
from support.builders import GREEN, condition, tank, weight
from ui.editor_driver import Clerk

Button = QMessageBox.StandardButton
TANKS = [tank("A", (0, 10, -4, 4, 0, 4)), tank("B", (15, 25, -4, 4, 0, 4))]


@pytest.fixture
def editing(aboard, ship_folder, qtbot):
    """Opens the box, with any changes, and Edit ship on it."""

    class Editing(Clerk):
        def __init__(self, **changes):
            self.folder = ship_folder(**{"tanks": TANKS, **GREEN, **changes})
            self.file, self.officer = self.folder / "ship.toml", None

        def open(self):
            self.officer = self.officer or aboard(self.folder)
            self.officer.window.ship_menu.edit.trigger()
            super().__init__(qtbot, self.officer.dialog(Assistant))
            return self.assistant

        def save(self, reopen=True):
            """False if the dialog stays open. Building the window anew is slow, and only some tests look at it."""
            finished = []
            if not reopen:
                self.assistant.written.disconnect()
            self.assistant.finished.connect(finished.append)
            self.assistant.create_folder.click()
            if finished and reopen:
                self.officer.look()
                self.officer.look()
            return bool(finished)

        @property
        def keys(self):
            return tomllib.loads(self.file.read_text())

    return Editing


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_demo_ship_is_saved_as_it_was_opened(aboard, ship_folder, tmp_path):
    window = aboard(ship_folder()).window
    for demo in demo_ships():
        folder, written = shutil.copytree(demo, tmp_path / demo.name), []
        assistant = Assistant(window, window.condition_actions.files, TypedShip(folder))
        assistant.written.connect(written.append)
        assistant.open()
        for row in range(assistant.contents.count()):
            assistant.contents.setCurrentRow(row)
            assistant.sketch.grab()
        assistant.create_folder.click()
        assert (written, contents(folder)) == ([folder], contents(demo))


def test_an_edit_changes_its_line_alone_and_the_ship_is_opened_again(editing):
    clerk = editing()
    clerk.file.write_text(before := "# From the yard\n" + clerk.file.read_text().replace("3.5", "3.5  # inclined"))
    clerk.form(clerk.open().particulars.lightship, "3.6", first="lightship.vcg")
    assert clerk.save()
    assert clerk.file.read_text() == before.replace("3.5  #", "3.6  #")
    assert [path.read_text() for path in (clerk.folder / "backups").iterdir()] == [before]
    assert clerk.officer.figure("gm").startswith("0.67 ")  # 0.678, rounded down


def test_a_file_that_was_changed_meanwhile_is_not_written_over(editing, dialogs):
    clerk = editing()
    clerk.form((assistant := clerk.open()).particulars.lightship, "1300")
    clerk.turn_to(assistant.check)
    clerk.file.write_text(theirs := clerk.file.read_text() + "# a colleague's note\n")
    assert (clerk.save(), clerk.file.read_text()) == (False, theirs)
    assert "changed since the editing began" in dialogs[-1]


def test_bad_input_is_refused_at_its_cell_and_a_bad_row_stops_the_save(editing):
    clerk = editing()
    before, table = contents(clerk.folder), (assistant := clerk.open()).tanks.tanks
    for key, text, words in (("density", "85", "at most 8"), ("id", "B", "used twice"), ("box.0", "x", "a number")):
        clerk.cell(table, 0, key, text)
        assert (words in clerk.refusal, table.entries[table.grid.currentColumn()].key) == (True, key)
    assert not assistant.ship.keys.is_changed
    clerk.cell(table, 1, "box.0", "50")
    assert assistant.status.text() == "⚠ Tanks, row 2: the fore end must be forward of the aft end"
    clerk.type("60")
    clerk.rows(table, "C|Half done")
    assert (clerk.save(), contents(clerk.folder)) == (False, before)
    assert assistant.check.toPlainText().splitlines() == [
        "✘ Tanks, row 2: the box lies outside the hull",
        '✘ Tanks, row 3: "Liquid" is not entered',
    ]


def test_a_figure_that_is_refused_on_the_click_is_not_saved_past(editing, qtbot):
    clerk = editing()
    clerk.go_to(clerk.open().tanks.tanks, 0, "density")
    clerk.press(Qt.Key.Key_9)
    assert (clerk.save(), "at most 8" in clerk.refusal) == (False, True)


def test_the_row_in_hand_is_picked_out_where_it_is(editing):
    clerk = editing()
    view = (assistant := clerk.open()).sketch
    clerk.cell(assistant.openings.openings, 0, "name", "Vent|30|4 P")
    centre = view.sketch.frames(QRectF(view.rect()).adjusted(4, 4, -4, -2))[PLAN][1].map(30.0, -4.0)
    assert view.grab().toImage().pixelColor(*map(round, centre)).name() == "#145da0"
    clerk.go_to(assistant.tanks.tanks, 1)
    assert (view.sketch.highlighted, view.sketch.section_x) == (("tanks", 1), pytest.approx(20))


def test_rows_are_pasted_inserted_removed_and_undone(editing):
    clerk = editing()
    edge = (assistant := clerk.open()).outline.deck_edge
    clerk.paste(edge, 0, "0\t5\t6\n1\t5\tsix\n")
    assert ('row 2, "z": must be a number' in clerk.refusal, assistant.ship.keys.is_changed) == (True, False)
    clerk.paste(edge, 0, "".join(f"{x}\t5,0\t6\r\n" for x in range(41)))
    clerk.remove(edge, 1)
    clerk.go_to(edge, 2)
    clerk.press(Qt.Key.Key_Insert)
    clerk.type("2.5|5|6")
    clerk.press(Qt.Key.Key_Insert)  # and left blank
    clerk.remove(assistant.tanks.tanks, 0)
    clerk.turn_to(assistant.propellers)
    clerk.press(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert assistant.pages.currentWidget() is assistant.tanks
    assert clerk.save(reopen=False)
    assert clerk.keys["hull"]["deck_edge"] == [[x, 5, 6] for x in (0, 2, 2.5, *range(3, 41))]
    assert len(clerk.keys["tanks"]) == 2


def test_removing_the_last_opening_does_not_say_that_there_are_none(editing, dialogs):
    clerk = editing(openings=[{"name": "Vent", "point": [20, 4, 7]}])
    clerk.remove(clerk.open().openings.openings, 0)
    assert clerk.save()
    assert ("openings" in clerk.keys, "INCOMPLETE" in clerk.officer.verdict) == (False, True)
    assert "lists no openings" in dialogs[0]


def test_the_conditions_that_no_longer_fit_are_named_and_a_gauge_follows_its_tank(editing, dialogs):
    gauge = {"quantity": "tank", "of": "B", "measure": "percent", "link": "l", "name": "B", "range": [0, 100]}
    clerk = editing(channels=[gauge])
    (clerk.folder / "conditions").mkdir()
    save_condition(condition(name="Empty"), clerk.folder / "conditions/a.toml")
    save_condition(condition(name="With A", tanks={"A": {"percent": 50}}), clerk.folder / "conditions/b.toml")
    table = clerk.open().tanks.tanks
    clerk.officer.bridge.ship_session.repository.save(condition(name="With B", tanks={"B": {"percent": 50}}))
    clerk.cell(table, 1, "id", "B2")
    clerk.remove(table, 0)
    assert clerk.save(reopen=False)
    (told,) = (text for text in dialogs if text.startswith("Written"))
    assert [name for name in ("Empty", "With A", "With B") if f"“{name}” no longer fits" in told] == [
        "With A",
        "With B",
    ]
    assert clerk.keys["channels"] == [gauge | {"of": "B2"}]


def test_a_condition_whose_code_goes_to_another_tank_is_named(editing, dialogs):
    clerk = editing()
    table = clerk.open().tanks.tanks
    clerk.officer.bridge.ship_session.repository.save(condition(name="With B", tanks={"B": {"percent": 50}}))
    clerk.cell(table, 1, "id", "C")
    clerk.cell(table, 0, "id", "B")
    assert clerk.save(reopen=False)
    assert any("With B" in text and "now mean other tanks" in text for text in dialogs)


def test_staying_with_an_unsaved_condition_is_told_that_the_data_is_the_old(editing, dialogs):
    clerk = editing()
    clerk.form(clerk.open().particulars.lightship, "1300")
    clerk.officer.document.edit(weights=[weight(10)])
    dialogs.answer = Button.Cancel
    assert clerk.save()
    assert (clerk.officer.document.ship.lightship.mass, clerk.keys["lightship"]["mass"]) == (1230, 1300)
    assert dialogs[-1].startswith("The window keeps the previous ship data")


def test_a_tank_with_a_table_keeps_it_and_takes_an_extent(editing):
    clerk = editing(tanks=[tank(box=None, table="t.csv")], files={"t.csv": csv(soundings())})
    clerk.cell(clerk.open().tanks.tanks, 0, "density", "1.01|15|25")
    assert clerk.save(reopen=False)
    assert clerk.keys["tanks"] == [tank(box=None, table="t.csv", density=1.01, extent=[15, 25])]


def test_only_a_new_tank_takes_the_usual_density_of_its_liquid(editing):
    clerk = editing()
    clerk.rows(table := clerk.open().tanks.tanks, "C|Day tank|b")
    for row in (0, 2):
        clerk.cell(table, row, "content", "fr")
    assert [clerk.texts(table, row)[2:4] for row in (0, 2)] == [["Fresh water", "1.025"], ["Fresh water", "1"]]


def test_a_sealed_ship_is_not_edited(aboard, ship_folder, dialogs):
    ((folder := ship_folder()) / "seal.toml").write_text("")
    (window := aboard(folder).window).ship_menu.edit.trigger()
    assert ("would break the seal" in dialogs[-1], window.findChildren(Assistant)) == (True, [])


def test_a_demo_ship_is_edited_as_a_copy(aboard, chosen, dialogs, tmp_path, qtbot):
    (demo,) = (each for each in demo_ships() if each.name == "catamaran")
    officer, before = aboard(demo), contents(demo)
    chosen("")
    officer.window.ship_menu.edit.trigger()
    Clerk(qtbot, assistant := officer.dialog(Assistant)).form(assistant.particulars.main, "Mine")
    assistant.create_folder.click()
    officer.look()
    officer.look()
    assert "demo ship cannot be changed" in dialogs[0]
    assert (officer.bridge.ship_session.folder, officer.document.ship.name) == (tmp_path / "catamaran", "Mine")
    assert contents(demo) == before


def add_half_full_tank(clerk, gm):
    """164 t in B: a draft of 3.4 m, and GM = 1.7 + 100/40.8 − (4305 + 164 + 437.3)/1394 = 0.6314 m."""
    clerk.turn_to(page := clerk.assistant.booklet)
    page.add.click()
    clerk.cell(page.fillings, 1, "percent", "80|160")
    clerk.cell(page.figures, 0, "printed", f"1394|3.4|3.4|{gm}")
    return page


def test_a_booklet_condition_that_agrees_is_kept_and_the_ship_stays_green(editing):
    clerk = editing()
    clerk.open()
    page = add_half_full_tank(clerk, 0.63)
    assert clerk.texts(page.figures, 3) == ["GM fluid, m", "0.63", "0.631", "0.001", "0.006", "✔"]
    assert (page.verdict.text()[0], "A survey needs 4" in page.note.text()) == ("✔", True)
    assert clerk.save()
    record = load_record(clerk.folder)
    assert (record.basis, record.tests[0].displacement, clerk.officer.verdict[0]) == ("booklet", 1394, "✔")
    assert tomllib.loads((clerk.folder / record.tests[0].condition).read_text())["tanks"] == {"B": {"volume": 160}}
    assert any(each.key == "warning.tests_incomplete" for each in clerk.officer.document.result.verdict.findings)


def test_a_missed_figure_keeps_the_ship_from_passing_until_it_is_mended(editing, dialogs):
    clerk = editing()
    clerk.open()
    assert add_half_full_tank(clerk, 0.73).verdict.text() == "✘ Outside the tolerance: Booklet condition 1 (GM fluid)"
    assert clerk.save()
    assert ("will be incomplete" in dialogs[0], "INCOMPLETE" in clerk.officer.verdict) == (True, True)
    clerk.cell(clerk.open().booklet.figures, 3, "printed", "0.63")
    assert clerk.save()
    assert (clerk.officer.verdict[0], len(load_record(clerk.folder).tests)) == ("✔", 1)


def test_a_test_from_a_saved_condition_joins_those_that_exist(editing, dialogs):
    clerk = editing()
    (clerk.folder / "conditions").mkdir()
    save_condition(condition(name="Light"), clerk.folder / "conditions/light.toml")
    (clerk.folder / "verification.toml").write_text(
        theirs := 'format = 1\nbasis = "approved"  # by the society\nsource = "Rev. B"\n\n[[tests]]\n'
        'condition = "conditions/light.toml"\ndisplacement = 1230\ndraft_aft = 3\ndraft_fwd = 3\ngm = 0.778\n'
    )
    page = clerk.open().booklet
    clerk.turn_to(page)
    clerk.cell(page.figures, 3, "printed", "9")
    assert (page.remove.isEnabled(), page.tests.is_changed) == (False, False)
    page.copy.menu().aboutToShow.emit()
    next(action for action in page.copy.menu().actions() if action.text() == "Light").trigger()
    clerk.rows(page.weights, "Cargo|410|20|0|3.5")
    clerk.cell(page.figures, 0, "printed", "1640|4|4")
    assert (clerk.save(), dialogs[-1]) == (False, 'Light: "GM fluid" is not entered')
    clerk.cell(page.figures, 3, "printed", "0.583")
    clerk.cell(page.figures, 8, "printed", "0.107")  # sin 10° × (0.5833 + ½ × 2.0833 × tan² 10°)
    assert (page.verdict.text()[0], clerk.save(reopen=False)) == ("✔", True)
    added = load_record(clerk.folder).tests[1]
    assert (clerk.folder / "verification.toml").read_text().startswith(theirs)
    assert (added.basis, added.condition, added.gz) == ("booklet", "conditions/booklet-light.toml", ((10, 0.107),))


def test_the_load_line_is_chosen_only_where_there_is_a_choice(aboard, ship_folder):
    officer = aboard(ship_folder(particulars={"summer_draft": 3.05, "winter_draft": 2.99}, **GREEN))
    assert (officer.verdict[0], officer.window.loading.condition.load_line.isHidden()) == ("✔", False)
    officer.choose(officer.window.loading.condition.load_line, "Winter · 2.99 m")
    assert officer.verdict == "✘ FAILS: Draft amidships (load line)"
    officer.leave()
    assert aboard(ship_folder()).window.loading.condition.load_line.isHidden()
