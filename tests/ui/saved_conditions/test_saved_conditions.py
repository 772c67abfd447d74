import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from loadingcomputer import load_condition
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.store.database import Database
from loadingcomputer.store.errors import StoreError
from loadingcomputer.ui.loading.tank_grid import FILL
from loadingcomputer.ui.saved_conditions.compare_dialog import CompareDialog
from loadingcomputer.ui.saved_conditions.list_dialog import SavedConditionsDialog
from printing.test_printouts import pages_of
from support.builders import condition, tank
from ui.window_driver import column

Button = QMessageBox.StandardButton


def test_a_whole_job(aboard, chosen, dialogs):
    officer = aboard()
    window, form = officer.window, officer.operation.forms["anchor_handling"]
    officer.keys("Ctrl+K")
    officer.fill_tank("ROLL", "50")  # load
    officer.paste("Name\tMass\tLength\tWidth\tHeight\nSpare anchor\t15\t3\t3\t2")
    officer.choose(form.pins, "outer")  # plan
    officer.enter(officer.operation, form.alpha, "30")
    assert officer.verdict == "✘ FAILS: Heel with wire tension, and 1 more"  # fail
    assert officer.kg_margin.startswith("KG must come down")
    failed = chosen("failed.pdf")
    officer.keys("Ctrl+P")
    officer.keys("Ctrl+K")
    assert dialogs.pop().startswith("Only a condition that passes can be accepted")
    officer.fill_tank("ROLL", "0")  # mend
    officer.enter(officer.operation, form.alpha, "14,5")
    assert (officer.verdict, officer.kg_margin[:11]) == ("✔ ALL CRITERIA MET", "KG can rise")
    officer.keys("Ctrl+S")  # save
    saved, limit = officer.condition, officer.limit.permissible.text()
    officer.keys("Ctrl+N")
    assert window.close()
    officer.leave()

    officer = aboard(None)  # restart
    assert officer.figure("displacement") == "3 350 t"
    officer.keys("Ctrl+O")
    repository = officer.dialog(SavedConditionsDialog)
    officer.qtbot.keyClicks(repository.search, "spare")
    officer.click(repository.open_chosen)
    assert (officer.condition.same_as(saved), officer.limit.permissible.text()) == (True, limit)
    plan = chosen("plan.pdf")
    officer.keys("Ctrl+Shift+P")  # print
    (page,) = pages_of(plan.read_bytes())
    for words in (
        "Job 1",
        "ALL CRITERIA MET",
        f"Permissible tension {limit}",
        "Pins: inner → outer",
        "Spare anchor: – → 15 t",
    ):
        assert words in page
    assert ({"FAILS: Heel with wire tension" in page for page in pages_of(failed.read_bytes())}, dialogs) == (
        {True},
        [],
    )


def test_copy_rename_compare_delete_and_bring_back(officer, dialogs):
    officer.keys("Ctrl+S")
    officer.fill_tank("FO4", "12")
    officer.keys("Ctrl+O")
    repository = officer.dialog(SavedConditionsDialog)
    officer.click(repository.copy)
    assert column(repository.table, 0) == ["Job 1 (2)", "Job 1"]
    dialogs.name = "Spare"
    officer.click(repository.rename)
    officer.click(repository.compare)
    compared = officer.dialog(CompareDialog)
    rows = {
        label: (one, other) for label, one, other in zip(*(column(compared.table, at) for at in range(3)), strict=True)
    }
    assert rows["Fuel centre 4"] == ("60.0 % · 134.0 t", "12.0 % · 26.8 t")
    assert ("Wing 3 P" in rows, "Displacement" in rows, compared.table.headerItem().text(1)) == (False, True, " Spare ")
    compared.reject()
    officer.click(repository.delete)
    assert column(repository.table, 0) == ["Job 1"]
    officer.click(repository.deleted)
    officer.click(repository.restore)
    officer.click(repository.deleted)
    assert column(repository.table, 0) == ["Spare", "Job 1"]


def test_opening_the_condition_that_is_saved_on_the_way_out_opens_what_was_saved(officer, dialogs):
    officer.keys("Ctrl+S")
    officer.fill_tank("FO4", "12")
    officer.keys("Ctrl+O")
    dialogs.answer = Button.Save
    officer.click(officer.dialog(SavedConditionsDialog).open_chosen)
    assert (officer.condition.tanks["FO4"].percent, officer.document.is_modified) == (12, False)


def test_undo_after_save_as_leaves_the_name_alone(officer, dialogs):
    officer.keys("Ctrl+S")
    officer.fill_tank("FO4", "12")
    officer.keys("Ctrl+Shift+S")
    officer.keys("Ctrl+Z")
    assert (officer.condition.name, officer.condition.tanks["FO4"].percent) == ("Job 1 (2)", 60)


def test_export_and_import_with_a_figure_still_being_typed(officer, chosen, demo):
    file, editor = (
        chosen("job.toml"),
        officer.open_cell(officer.window.loading.tanks, officer.window.loading.tanks.rows["FO4"], FILL),
    )
    officer.qtbot.keyClicks(editor, "12")
    officer.keys("Ctrl+E")
    exported = officer.condition
    assert (load_condition(file).tanks["FO4"].percent, load_condition(file).made_with) == (12, demo.fingerprint)
    officer.keys("Ctrl+Z")
    officer.keys("Ctrl+I")
    assert officer.condition.same_as(exported)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, "there is no such file"),
        ('format = 1\nname = "x"\nwater_densty = 1', 'Did you mean "water_density"?'),
        ('format = 1\nname = "x"\nwater_density = 1\ntanks.FO4.percent = 150', "overfilled"),
    ],
)
def test_a_bad_file_gets_a_message_and_the_work_stays(officer, chosen, dialogs, text, words):
    before, file = officer.condition, chosen("job.toml")
    if text:
        file.write_text(text)
    officer.keys("Ctrl+I")
    (message,) = dialogs
    assert ("job.toml" in message, words in message, officer.condition is before) == (True, True, True)


def test_closing_with_changes_asks_first_and_even_discarded_ones_are_kept(aboard, dialogs):
    officer = aboard()
    officer.fill_tank("FO4", "12")
    dialogs.answer = Button.Cancel
    assert not officer.window.close()
    dialogs.answer = Button.Discard
    assert officer.window.close()
    officer.leave()
    officer = aboard()
    repository = officer.bridge.ship_session.repository
    (discarded,) = repository.listed(deleted=True)
    assert (officer.condition.tanks["FO4"].percent, repository.saved(discarded.id).tanks["FO4"].percent) == (60, 12)
    assert len(dialogs) == 2


EDITOR = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox
from loadingcomputer.store.conditions import ConditionRepository
from loadingcomputer.ui.shell.application import WindowOwner

def autosave(repository, work, write=ConditionRepository.autosave):
    write(repository, work)
    print(work.condition.operation.tension, flush=True)

ConditionRepository.autosave, QMessageBox.exec = autosave, lambda box: QMessageBox.StandardButton.Ok
application = QApplication([])
document, timer = (bridge := WindowOwner()).ship_session.document, QTimer(interval=1)
wire = lambda: document.condition.operation
timer.timeout.connect(lambda: document.edit(operation=wire().changed(tension=wire().tension + 0.125)))
timer.start()
application.exec()
"""


def test_after_a_kill_the_next_start_offers_the_work_as_it_was(aboard, dialogs):
    last = 260
    for lines in (3, 11, 7):
        with subprocess.Popen([sys.executable, "-c", EDITOR], stdout=subprocess.PIPE, env=os.environ) as process:
            saved = [float(process.stdout.readline()) for _ in range(lines)]
            process.kill()
        assert saved[0] >= last
        last = saved[-1]
    officer = aboard()
    assert ("were not saved" in dialogs.pop(), officer.condition.operation.tension >= last > 260) == (True, True)
    officer.leave()
    dialogs.answer = Button.Discard
    assert aboard().condition.operation.tension == 260


def test_work_that_no_longer_fits_the_ship_is_set_aside(aboard, ship_folder, dialogs):
    folder = ship_folder(tanks=[tank()])
    officer = aboard(folder)
    officer.fill_tank("T", "12")
    officer.leave()
    file = Path(folder, "ship.toml")
    file.write_text(file.read_text().replace('id = "T"', 'id = "U"'))
    repository = aboard(folder).bridge.ship_session.repository
    officer.qtbot.waitUntil(lambda: bool(repository.listed(deleted=True)))
    assert (
        'no tank "T"' in dialogs[0],
        "percent = 12" in repository.text_of(repository.listed(deleted=True)[0].id),
    ) == (
        True,
        True,
    )


def test_saving_a_condition_from_other_ship_data_ends_the_warning(officer):
    officer.document.open(condition(made_with="0123"))
    officer.wait()
    assert "other ship data (0123" in officer.window.footer.warning.text()
    officer.keys("Ctrl+S")
    assert "other ship data" not in officer.window.footer.warning.text()


def test_a_second_copy_says_so_and_leaves_the_firsts_work_alone(aboard, dialogs, chosen):
    first = aboard()
    first.fill_tank("FO4", "12")
    second = aboard()
    assert ("another copy" in dialogs.pop(), second.window.footer.not_saving.isVisible()) == (True, True)
    second.fill_tank("FO4", "77")
    dialogs.answer, file = Button.Save, chosen("second.toml")
    assert (second.window.close(), load_condition(file).tanks["FO4"].percent) == (True, 77)
    second.leave()
    first.leave()
    assert aboard().condition.tanks["FO4"].percent == 12


@pytest.mark.parametrize(("answer", "saves"), [(Button.No, False), (Button.Yes, True)])
def test_a_damaged_database_does_not_stop_the_instrument(aboard, dialogs, answer, saves):
    (file := data_folder() / "conditions.sqlite").write_text("damaged" * 99)
    dialogs.answer = answer
    officer = aboard()
    assert ("is damaged" in dialogs[0], officer.verdict, officer.window.condition_actions.save()) == (
        True,
        "✔ ALL CRITERIA MET",
        saves,
    )
    assert next(file.parent.glob("damaged-*"), file).read_text() == "damaged" * 99


def test_an_autosave_that_fails_is_shown_until_one_succeeds(officer, monkeypatch):
    def full(database):
        raise StoreError(database.file, "store.full")

    footer = officer.window.footer
    with monkeypatch.context() as patch:
        patch.setattr(Database, "writing", full)
        officer.fill_tank("FO4", "12")
        officer.qtbot.waitUntil(footer.not_saving.isVisible)
        assert "the disk is full" in footer.notice.text()
    officer.fill_tank("FO4", "13")
    officer.qtbot.waitUntil(footer.not_saving.isHidden)


def test_the_by_name_conditions_are_in_the_menu(officer):
    menu = officer.window.file_menu.by_name
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == "Fails: wide wire, roll tank slack").trigger()
    officer.wait()
    assert officer.verdict == "✘ FAILS: Heel with wire tension, and 1 more"


def test_a_bad_first_condition_is_reported_and_the_lightship_opens(aboard, ship_folder, dialogs):
    folder = ship_folder()
    (folder / "conditions").mkdir()
    (folder / "conditions" / "a.toml").write_text("format = 7")
    assert (aboard(folder).condition.name, "a.toml: format" in dialogs[0]) == ("Lightship", True)


def test_undo_and_redo_reach_every_kind_of_edit(officer):
    window, form, seen = officer.window, officer.operation.forms["anchor_handling"], [officer.condition]
    width, y = form.alpha_slider.width(), form.alpha_slider.height() // 2
    for edit in (
        lambda: officer.drag(form.alpha_slider, [QPoint(round(width * share), y) for share in (0.23, 0.3, 0.4, 0.5)]),
        lambda: officer.fill_tank("FO4", "12"),
        lambda: officer.fill_tank("FO4", "13"),
        lambda: officer.press(window.loading.weights, window.loading.weights.add_cargo),
        lambda: officer.enter(window.loading.drafts, window.loading.drafts.observed["Aft P"], "5.6"),
        lambda: officer.choose(form.pins, "outer"),
        lambda: officer.enter(officer.operation, form.tension, "100"),
    ):
        edit()
        seen.append(officer.condition)
    for expected in seen[-2::-1]:
        officer.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
        assert officer.condition is expected
    assert (window.undo.isEnabled(), officer.document.is_modified) == (False, False)
    assert window.footer.notice.text().endswith("→ 20°")
    for expected in seen[1:]:
        officer.keys("Ctrl+Y")
        assert officer.condition is expected
