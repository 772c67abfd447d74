from loadingcomputer.files.lookup import DEMO_SHIPS, MANUAL
from loadingcomputer.files.toml.toml_file import read_toml
from loadingcomputer.ui.survey.lightship_dialogs import LightshipReportDialog
from support.builders import BARE_SIDES, weight
from survey.test_survey import pages
from ui.ship_editor.test_new_ship import typed


def test_passengers_and_icing_are_entered_and_the_dynamic_curve_drawn(aboard):
    officer = aboard(DEMO_SHIPS / "river-ship")
    panel, before = officer.window.loading.condition, officer.document.result.state.loading.displacement
    assert {"A", "B", "E", "d"} < set(officer.window.results.gz_plot.canvas.words)
    officer.enter(panel, panel.passengers, "20")
    officer.press(panel, panel.icing)
    assert round(officer.document.result.state.loading.displacement - before, 2) == round(-15 + 0.015 * (280 + 24), 2)
    officer.enter(panel, panel.passengers, "221")
    assert "220 at most" in officer.refusal


def test_timber_needs_its_size(aboard, ship_folder):
    officer = aboard(ship_folder(rules=["is2008.timber"], windage=BARE_SIDES))
    officer.document.edit(weights=[weight(100, vcg=7), weight(50, vcg=7, length=20, width=8, height=2)])
    panel = officer.window.loading.weights
    for index, marked in enumerate((False, True)):
        officer.window.selection.choose_cargo(index)
        officer.press(panel, panel.timber)
        assert (officer.condition.weights[index].timber, panel.timber.isChecked()) == (marked, marked)
    assert officer.figure("displacement") == "1 385 t"


def test_an_inclining_sheet_is_opened_saved_whole_and_printed(aboard, chosen):
    officer, example = aboard(DEMO_SHIPS / "tug"), MANUAL / "examples/inclining.toml"
    officer.window.survey.incline.trigger()
    dialog = officer.dialog(LightshipReportDialog)
    chosen(example)
    officer.click(dialog.open_file)
    assert "GOOD QUALITY" in dialog.result_view.toPlainText()
    saved = chosen("sheet.toml")
    officer.click(dialog.save)
    printed = chosen("sheet.pdf")
    officer.click(dialog.print_record)
    assert (read_toml(saved), "Surveyor" in pages(printed)[-1]) == (read_toml(example), True)


def test_a_change_is_judged_as_it_is_typed(aboard, ship_folder, qtbot):
    officer = aboard(ship_folder())
    officer.window.survey.changes.trigger()
    dialog = officer.dialog(LightshipReportDialog)
    typed(qtbot, dialog.parts[1].rows[0], "2026", "Ballast", "25", "20", "0", "3,5")
    assert dialog.result_view.toPlainText().startswith("✘ INCLINING TEST REQUIRED")
