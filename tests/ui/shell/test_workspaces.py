"""The workspaces, the key figures, the toolbar, the first start and the preview."""

import pytest
from pypdfium2 import PdfDocument
from PySide6.QtCore import QSettings
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QSplitter, QWidget

from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.ui.shell.first_start import FirstStart
from loadingcomputer.ui.shell.print_preview import PrintPreview
from loadingcomputer.ui.ship_editor.assistant import Assistant
from loadingcomputer.ui.widgets.labels import OneLine
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import GREEN, weight
from ui.window_driver import column


def test_the_key_figures_of_the_box(aboard, ship_folder):
    """Max KG is 4.08 m, for the area to 30°, and KM is 4.278 m."""
    officer = aboard(ship_folder())
    assert officer.kg_margin
    keys = ("displacement", "draft_mid", "kg_fluid", "gm", "to_spare")
    assert list(map(officer.figure, keys)) == ["1 230 t", "3.00 m", "3.50 / 4.08 m", "0.77 / 0.20 m", "820 t"]
    officer.document.edit(weights=[weight(10)])
    assert officer.figure("kg_fluid") == "3.50 m / –"


def test_it_is_plain_which_figures_are_under_the_load_and_no_wire_has_no_sectors(officer):
    header, sectors = officer.window.header, officer.limit_tabs.views["anchor_handling"][0]
    assert (header.as_loaded.text(), header.under_load.isVisible(), sectors.isVisible()) == (
        "WITHOUT\nTHE LOAD",
        True,
        True,
    )
    officer.choose(officer.operation.kind, "No operation")
    assert (header.as_loaded.text(), header.under_load.isVisible(), sectors.isVisible()) == ("AS\nLOADED", False, False)


def test_the_results_go_with_the_workspace_in_front(officer):
    results = officer.window.results
    for key, workspace in enumerate(officer.window.workspaces.all, 1):
        officer.keys(f"Ctrl+{key}")
        assert all(workspace.isAncestorOf(each) for each in (results.criteria, results.gz_plot))
        assert (results.criteria.isVisible(), results.gz_plot.isVisible()) == (True, key < 3)


def test_a_larger_window_shows_the_hydrostatics_and_more_tanks(officer):
    loading = officer.window.loading
    show_page(loading.tanks)
    small = loading.hydrostatics.isVisible(), loading.tanks.table.height()
    officer.window.resize(1920, 1080)
    QApplication.processEvents()
    assert (small[0], loading.hydrostatics.isVisible(), loading.tanks.table.height() > 1.4 * small[1]) == (
        False,
        True,
        True,
    )
    assert {"KMt", "TPC", "Air draft, by the profile"} <= {each.strip() for each in column(loading.hydrostatics, 0)}


@pytest.mark.parametrize("language", ["en", "ru"])
def test_it_fits_a_small_screen_at_125_per_cent(officer, language):
    officer.set("language", language)
    officer.show_every_page()
    size = officer.window.minimumSizeHint()
    assert (size.width() <= 1366 / 1.25, size.height() <= 768 / 1.25 - 60) == (True, True)
    officer.window.resize(int(1366 / 1.25), int(768 / 1.25))
    QApplication.processEvents()
    tabs = officer.window.workspaces.tabBar()
    assert tabs.width() >= tabs.sizeHint().width()
    shown = [each.fitted()[0] for each in officer.window.header.findChildren(OneLine) if each.isVisible()]
    assert [each for each in shown if each.endswith("…")] == []


def test_a_change_of_theme_keeps_every_form_and_choice(aboard):
    officer = aboard(DEMO_SHIPS / "tug")
    officer.document.edit(operation=(escort := officer.condition.operation.changed(side="port")))
    officer.choose(officer.operation.kind, "Towing")
    tanks = officer.window.loading.tanks
    officer.choose(tanks.content, "Fuel")
    officer.window.selection.choose_tanks(chosen := [tanks.table.shown_rows()[1].text(0)])
    officer.set("theme", "night")
    officer.choose(officer.operation.kind, "Escort")
    tanks = officer.window.loading.tanks
    assert (officer.condition.operation, tanks.content.currentText(), list(officer.window.selection.tanks)) == (
        escort,
        "Fuel",
        chosen,
    )


def test_a_layout_saved_by_the_last_release_does_no_harm(aboard, qapp):
    splitter = QSplitter()
    for _ in range(3):
        splitter.addWidget(QWidget())
    splitter.setSizes([0, 0, 900])
    settings = QSettings(str(data_folder() / "preferences.ini"), QSettings.Format.IniFormat)
    for key in ("body", "rows", "plots"):
        settings.setValue(f"layout/{key}", splitter.saveState())
    for key, value in {"inputs": "OperationPanel", "results": "StrengthView", "large_drawing": "yes"}.items():
        settings.setValue(f"layout/{key}", value)
    settings.sync()
    officer = aboard()
    officer.keys("Ctrl+1")
    loading = officer.window.loading
    assert all(
        each.isVisible() and each.width() > 300
        for each in (loading.tanks, loading.drawings, officer.window.results.gz_plot)
    )


def test_conditions_are_listed_by_name_and_ships_by_when_they_were_open(aboard, ship_folder):
    first, second = ship_folder(), ship_folder()
    aboard(first).leave()
    aboard(second).leave()
    officer = aboard()
    assert [each.text().split(" · ")[0] for each in officer.window.ship_menu.recent.actions()] == [
        second.name,
        first.name,
    ]
    officer.keys("Ctrl+S")
    menu = officer.window.toolbar.conditions.menu()
    menu.aboutToShow.emit()
    actions = {each.text(): each for each in menu.actions()}
    assert next(iter(actions)) == "Job 1"
    actions["Departure with deck cargo"].trigger()
    assert officer.condition.name == "Departure with deck cargo"


def test_the_first_start_offers_a_demo_and_only_once(aboard):
    officer = aboard(None)
    officer.bridge.welcome()
    officer.dialog(FirstStart).demos["tug"].click()
    officer.qtbot.waitUntil(lambda: "tug" in officer.window.windowTitle(), timeout=60_000)
    officer.leave()
    officer = aboard(None)
    officer.bridge.welcome()
    assert ("tug" in officer.window.windowTitle(), officer.window.findChild(FirstStart)) == (True, None)


def test_the_first_start_offers_a_new_ship(aboard):
    officer = aboard(None)
    officer.bridge.welcome()
    officer.dialog(FirstStart).new.click()
    officer.qtbot.waitUntil(lambda: officer.window.findChild(Assistant) is not None)


def test_the_preview_goes_to_a_printer_and_into_the_log(aboard, ship_folder, tmp_path, monkeypatch):
    def to_a_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", to_a_file)
    officer = aboard(ship_folder(**GREEN))
    officer.keys("Ctrl+R")
    preview = officer.dialog(PrintPreview)
    assert preview.pages.pageCount() > 1
    officer.choose(preview.kind, "One-page summary")
    assert preview.pages.pageCount() == 1
    officer.click(preview.print)
    (page,) = PdfDocument(tmp_path / "paper.pdf")
    assert "ALL CRITERIA MET" in page.get_textpage().get_text_bounded()
    assert "paper.pdf" in list(officer.bridge.ship_session.log.entries())[-1].text
