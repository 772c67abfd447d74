import re

import numpy as np
import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLabel,
    QLineEdit,
    QListWidget,
    QMenu,
    QMessageBox,
    QTabWidget,
    QTextBrowser,
    QToolTip,
    QTreeWidget,
    QWidget,
)
from pytest import approx

from loadingcomputer.drawing.colours import THEMES
from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.ui.loading.tank_grid import FILL
from loadingcomputer.ui.shell.manual import Manual
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import NumberField
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import crane, gear, tank, towing


def luminance(colour):
    """As WCAG 2 defines it."""
    parts = np.array(QColor(colour).getRgbF()[:3])
    return float(np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4) @ (0.2126, 0.7152, 0.0722))


@pytest.mark.parametrize("colours", THEMES.values(), ids=THEMES)
def test_all_text_has_a_contrast_of_at_least_four_and_a_half(colours):
    c = colours
    inks = (c.ink, c.faint_ink, c.stale, c.blue, c.green, c.red, c.amber_ink, *c.levers)
    pairs = [(ground, ink) for ground in (c.paper, c.panel) for ink in inks]
    pairs += [
        (ground, c.ink) for ground in (c.pale_blue, c.pale_amber, c.pale_red, c.button, c.cargo, *c.liquids.values())
    ]
    pairs += [
        (c.pale_red, c.red),
        (c.pale_amber, c.amber_ink),
        c.pass_banner,
        c.caution_banner,
        c.fail_banner,
        c.stale_banner,
    ]
    ratios = {pair: (max(both := [luminance(each) for each in pair]) + 0.05) / (min(both) + 0.05) for pair in pairs}
    assert {pair: round(ratio, 2) for pair, ratio in ratios.items() if ratio < 4.5} == {}


def every_screen(officer):
    """The window with each page of each operation in front, then each dialog."""
    window = officer.window
    for form in officer.operation.forms.values():
        officer.document.edit(operation=form.entered)
        officer.wait()
        for action in [action for action in window.view_menu.actions() if action.isVisible()]:
            action.trigger()
            yield window
    QApplication.clipboard().setText("1\t1\t30\t0\t9")
    officer.keys("Ctrl+S")
    for keys in ("Ctrl+O", "Ctrl+T", "Ctrl+L", "Ctrl+V"):
        officer.keys(keys)
        dialog = officer.dialog(Dialog)
        yield dialog
        if keys == "Ctrl+O":
            officer.click(dialog.compare)
            yield dialog.findChild(Dialog)
        dialog.reject()
        officer.look()


def test_nothing_is_bright_at_night(officer):
    officer.set("theme", "night")
    officer.keys("F1")
    manual = officer.dialog(Manual)
    images = [manual.grab().toImage(), QMessageBox(QMessageBox.Icon.NoIcon, "", "text").grab().toImage()]
    manual.reject()
    officer.look()
    for image in [*images, *(screen.grab().toImage() for screen in every_screen(officer))]:
        grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
        levels = np.frombuffer(grey.constBits(), np.uint8).reshape(grey.height(), -1)[:, : grey.width()]
        assert (levels.mean() < 45, (levels > 220).mean() < 1e-4) == (True, True)  # the text cursor is white
    assert luminance(QToolTip.palette().toolTipBase().color()) < 0.02


def texts_of(screen):
    for widget in screen.findChildren(QWidget):
        yield from (widget.accessibleName(), re.sub("<[^>]*>", "", widget.toolTip()), widget.windowTitle())
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QLineEdit):
            yield widget.placeholderText()
        elif isinstance(widget, QTextBrowser):
            yield widget.toPlainText()
        elif isinstance(widget, QTabWidget):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QListWidget):
            yield from (widget.item(row).text() for row in range(widget.count()))
        elif isinstance(widget, QTreeWidget):
            rows = [widget.headerItem(), *map(widget.topLevelItem, range(widget.topLevelItemCount()))]
            yield from (row.text(column) for row in rows for column in range(widget.columnCount()))
    yield from (action.text() for menu in screen.findChildren(QMenu) for action in menu.actions())


def test_no_english_is_left_on_any_russian_screen(aboard, ship_folder, dialogs):
    pins, hook = [{**gear()["pins"][0], "name": "средние"}], [{**towing()["points"][0], "name": "гак"}]
    officer = aboard(
        ship_folder(
            name="Ящик",
            tanks=[tank("1", name="Первая"), tank("2", (25, 30, -4, 4, 0, 4), name="Вторая")],
            anchor_handling=gear(pins=pins),
            towing=towing(points=hook),
            cranes=[crane(name="кран")],
        )
    )
    officer.document.edit(name="Рейс")
    dialogs.name = "1"
    officer.set("language", "ru")
    found = {
        word
        for screen in every_screen(officer)
        for text in texts_of(screen)
        for word in re.findall(r"\b[A-Za-z][a-z]{2,}\b", text)
    }
    kept = (
        "loadingcomputer Language English ahts tug crane barge catamaran river ship toml windage profile table weather"
    )
    kept += " sin cos tan atan acos min max"
    assert (
        found - {*kept.split(), "Ctrl"} - set(re.findall("[A-Za-z]+", str(officer.bridge.ship_session.folder))) == set()
    )
    box = QMessageBox(QMessageBox.Icon.NoIcon, "", "", QMessageBox.StandardButton.Cancel)
    assert box.buttons()[0].text() == "Отмена"


@pytest.mark.parametrize("language", ["en", "ru"])
def test_comma_and_point_work_in_every_field(officer, language):
    officer.set("language", language)
    officer.window.selection.choose_tanks(["FO4"])
    officer.window.selection.choose_cargo(0)
    officer.document.edit(operation=officer.operation.forms["lifting"].entered)
    counted = officer.window.loading.condition.passengers  # whole people only
    fields = [field for field in officer.window.findChildren(NumberField) if field is not counted]
    assert len(fields) > 25
    for field in fields:
        before, after = officer.condition, []
        for text in ("1.5", "1,5"):
            field.editor.show_text("")
            field.editor.setText(text)
            field.editor.commit()
            after.append(officer.condition)
            officer.document.open(before)
        assert after[0] == after[1] != before, field.editor.accessibleName()


def test_forces_in_kilonewtons(officer):
    tonnes = officer.document.result.operation.limit.tension
    officer.set("forces", "kN")
    _window, before = officer.window, officer.condition
    form = officer.operation.forms["anchor_handling"]
    assert "".join(officer.limit.permissible.text().split()) == f"{int(tonnes * 9.80665)}kN"
    assert (form.tension.editor.text(), officer.condition is before) == ("2549.729", True)
    officer.enter(officer.operation, form.tension, "980.665 kN")
    assert (officer.condition.operation.tension, officer.figure("displacement")[-2:]) == (approx(100), " t")


def test_a_change_of_look_keeps_the_work_and_its_history(officer):
    officer.fill_tank("FO4", "12")
    size = theme.em()
    for key, value in (("theme", "dusk"), ("text_size", "largest"), ("language", "ru")):
        officer.set(key, value)
    assert (
        officer.window.loading.tanks.rows["FO4"].text(FILL),
        theme.em(),
        officer.window.loading.tanks.isVisible(),
    ) == (
        "12,0",
        round(1.3 * size),
        True,
    )
    officer.keys("Ctrl+Z")
    assert officer.condition.tanks["FO4"].percent == 60


def test_the_look_the_layout_and_the_ship_are_remembered(aboard):
    officer = aboard(DEMO_SHIPS / "tug")
    officer.set("theme", "night")
    window = officer.window
    window.resize(780, 700)
    show_page(window.loading.drafts)
    window.loading.splitters["left"].moveSplitter(300, 1)
    sizes = window.loading.splitters["left"].sizes()
    window.close()
    officer.leave()
    window = aboard(None, resize=False).window
    assert ("tug" in window.windowTitle(), theme.paper, window.loading.drafts.isVisible()) == (True, "#000000", True)
    assert (window.height(), window.loading.splitters["left"].sizes()) == (700, approx(sizes, abs=3))


def test_preferences_that_make_no_sense_give_the_defaults(aboard, dialogs):
    text = b"[General]\ntheme=pink\nlanguage=@Variant(\\0)\nship=/no/such\n[layout]\nwindow=\xff\nrows=@ByteArray(x)"
    (data_folder() / "preferences.ini").write_bytes(text)
    assert (aboard(None).verdict, theme.paper, "no such ship" in dialogs[0]) == ("✔ ALL CRITERIA MET", "#ffffff", True)


@pytest.mark.parametrize(
    ("language", "title"), [("en", "Find the permissible tension"), ("ru", "Как определить допустимое")]
)
def test_f1_opens_the_manual_at_the_work_in_hand(officer, language, title):
    officer.set("language", language)
    officer.keys("F1")
    manual = officer.dialog(Manual)
    assert manual.page.toPlainText().startswith(title)
    manual.page.anchorClicked.emit(QUrl("../files.md#meshes"))
    assert (manual.page.toPlainText()[:5], manual.page.verticalScrollBar().value() > 0) == ("Files", True)
