"""Three whole jobs through the real widgets, with no mouse."""

import pytest
from pypdfium2 import PdfDocument
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from loadingcomputer.ui.survey.installation_guide import InstallationGuide
from loadingcomputer.ui.survey.survey_dialogs import VerificationDialog
from support.builders import GREEN, tank
from survey.test_survey import approve

Key = Qt.Key


def press(officer, *keys):
    for key in keys:
        officer.qtbot.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), key)
        QApplication.processEvents()


def tab_to(officer, widget):
    for _ in range(40):
        if not widget.hasFocus():
            press(officer, Key.Key_Tab)
    assert widget.hasFocus()


def text_of(path):
    return " ".join(" ".join(page.get_textpage().get_text_bounded().split()) for page in PdfDocument(path))


def test_a_round_of_forty_soundings_to_a_printed_departure(aboard, ship_folder, chosen):
    """Each tank is 2 × 4 m in plan. The soundings are alike at both ends and sides, and come to 20 m: 160 m³."""
    boxes = [(2 * at, 2 * at + 2, y, y + 4, 0, 2) for at in range(20) for y in (-4, 0)]
    soundings = [0.05 + 0.1 * min(at, 19 - at) for at in range(20) for _ in range(2)]
    officer = aboard(ship_folder(tanks=[tank(f"T{at}", box) for at, box in enumerate(boxes)], **GREEN))
    officer.keys("Ctrl+4")
    press(officer, Key.Key_Right)
    officer.type_keys(*(f"{each:.2f}" for each in soundings))
    assert [officer.condition.tanks[f"T{at}"].sounding for at in range(40)] == pytest.approx(soundings)
    officer.keys("Ctrl+7")
    for text in ("Departure", "V-12", "Bergen"):
        officer.qtbot.keyClicks(QApplication.focusWidget(), "a", Qt.KeyboardModifier.ControlModifier)
        officer.type_keys(text)
        press(officer, Key.Key_Tab)
    assert (officer.verdict, officer.figure("displacement"), officer.figure("draft_mid")) == (
        "✔ ALL CRITERIA MET",
        "1 394 t",
        "3.40 m",
    )
    path = chosen("departure.pdf")
    officer.keys("Ctrl+P")
    printed = text_of(path)
    for words in (
        "Departure",
        "Voyage: V-12",
        "Port: Bergen",
        "T39 · Tank T39 2.5 0.05 0.4",
        "Displacement 1 394.0 t",
        "TPC 4.10 t/cm",
    ):
        assert words in printed


def test_a_wire_to_its_limit(officer):
    """At 20° on the inner pins, the demo ship's tension table gives 453 t."""
    officer.keys("Ctrl+2")
    form = officer.operation.forms["anchor_handling"]
    tab_to(officer, form.tension.editor)
    heel = {}
    for tension in ("453", "455"):
        form.tension.editor.selectAll()
        officer.type_keys(tension)
        met = next(each.outcome for each in officer.document.result.criteria if each.id == "ah.heel")
        heel[tension] = met, officer.limit.permissible.text(), officer.limit.share.text()
    assert heel == {"453": ("pass", "453 t", "100 %"), "455": ("fail", "453 t", "101 %")}
    assert officer.verdict.startswith("✘ FAILS")


def test_the_annual_test(aboard, ship_folder, chosen):
    officer = aboard(approve(ship_folder(**GREEN)))
    assert officer.window.footer.reminder.isVisible()
    officer.qtbot.keyClick(officer.window, Key.Key_R, Qt.KeyboardModifier.AltModifier)
    press(officer, Key.Key_I)
    guide = officer.dialog(InstallationGuide)
    press(officer, Key.Key_Down)  # another test condition than the one on screen
    tab_to(officer, guide.do_it)
    for button in (guide.do_it, guide.onward) * 3:
        officer.qtbot.waitUntil(button.hasFocus, timeout=60_000)
        press(officer, Key.Key_Space)
    result = officer.dialog(VerificationDialog)
    assert result.verdict.text().startswith("✔ PASSED")
    path = chosen("record.pdf")
    tab_to(officer, result.print_record)
    press(officer, Key.Key_Space)
    assert ("With 246 t" in text_of(path), officer.window.footer.reminder.isVisible()) == (True, False)
