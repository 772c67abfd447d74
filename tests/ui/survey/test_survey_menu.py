from PySide6.QtWidgets import QMessageBox

from loadingcomputer.cli import main
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.ui.survey.installation_guide import InstallationGuide
from loadingcomputer.ui.survey.survey_dialogs import LogDialog, VerificationDialog
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import GREEN
from survey.test_survey import approve, pages
from ui.window_driver import column


def test_the_installation_test_from_the_reminder_to_the_record_and_the_log(aboard, ship_folder, chosen):
    officer = aboard(approve(ship_folder(**GREEN)))
    window = officer.window
    assert window.footer.reminder.isVisible()
    window.survey.install.trigger()
    guide = officer.dialog(InstallationGuide)
    officer.choose(guide.choice, "With 82 t")
    assert not guide.onward.isEnabled()
    officer.click(guide.do_it)
    officer.click(guide.onward)
    for mass, enough in ((213.0, False), (213.3, True)):  # 10 % of 1312 t is 131.2 t
        officer.document.edit(weights=[officer.condition.weights[0].changed(mass=mass)])
        officer.wait()
        assert guide.onward.isEnabled() == enough
    officer.click(guide.onward)
    assert not guide.onward.isEnabled()
    officer.keys("Ctrl+Z")
    officer.keys("Ctrl+Z")
    guide.onward.click()
    result = officer.dialog(VerificationDialog)
    assert (result.verdict.text()[:8], window.footer.reminder.isVisible()) == ("✔ PASSED", False)
    path = chosen("record.pdf")
    officer.click(result.print_record)
    assert "Restored: With 82 t" in pages(path)[0]
    result.reject()
    assert window.settings.menuAction().isEnabled()
    officer.keys("Ctrl+K")
    window.survey.log.trigger()
    assert column(officer.dialog(LogDialog).table, 1) == ["Accepted", "Printout", "Installation test", "Ship data"]


def test_the_log_shows_where_it_was_cut(officer):
    officer.keys("Ctrl+K")
    (file := data_folder() / "log.jsonl").write_bytes(file.read_bytes().splitlines(True)[0])
    officer.keys("Ctrl+K")
    officer.window.survey.log.trigger()
    shown = officer.dialog(LogDialog)
    assert column(shown.table, 1) == ["Accepted", "Missing lines", "Ship data"]
    assert shown.state.text() == "✘ The log has been edited, cut or damaged."


def test_the_guide_can_take_each_step_itself(officer):
    officer.window.survey.install.trigger()
    guide = officer.dialog(InstallationGuide)
    for _ in range(3):
        officer.click(guide.do_it)
        guide.onward.click()
    assert officer.dialog(VerificationDialog).verdict.text().startswith("✔ AS RECORDED")


def test_a_wrong_approved_figure_stops_the_green_banner_at_the_start(aboard, ship_folder):
    officer = aboard(approve(ship_folder(), gm=0.9))
    assert officer.verdict == (
        "? INCOMPLETE: THE SELF-CHECK FAILED: the results differ from the approved ones in: With 0 t (GM fluid). "
        "Run the test conditions"
    )
    officer.window.survey.verify.trigger()
    assert officer.dialog(VerificationDialog).verdict.text() == "✘ FAILED: With 0 t"


def test_trusting_a_key_and_then_a_tampered_file(aboard, ship_folder, chosen, dialogs, tmp_path):
    folder = ship_folder()
    main(["seal", str(folder), "--new-key", "--key", str(tmp_path / "key"), "--by", "The Register"])
    officer = aboard(folder)
    assert officer.window.footer.seal.text() == "Ship data not approved: unknown key"
    chosen("key.pub")
    dialogs.answer = QMessageBox.StandardButton.Yes
    officer.window.survey.trust.trigger()
    officer.look()
    assert officer.window.footer.seal.text() == "Ship data sealed"
    (folder / "ship.toml").write_text((folder / "ship.toml").read_text().replace("3.5", "3.4"))
    officer.window.survey.verify.trigger()
    officer.look()
    assert (officer.verdict, "has changed" in dialogs[-1]) == (
        "? INCOMPLETE: THE SEAL IS BROKEN: ship.toml was changed",
        True,
    )


def test_the_strength_curves_follow_the_choice_of_limits(officer):
    officer.document.edit(operation=None)
    officer.wait()
    show_page(view := officer.window.workspaces.strength.view)
    assert "sea limits" in view.canvases[1].words
    show_page(officer.window.loading.condition)
    officer.click(officer.window.loading.condition.harbour)
    show_page(view)
    assert "harbour limits" in view.canvases[1].words
