import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel
from pytest import approx

from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.ship.outlines import SIDE
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import demo_condition, weight
from ui.window_driver import column


def test_a_slow_calculation_blocks_nothing_shows_no_pass_and_drops_old_inputs(officer, monkeypatch):
    started, release, calculated, real = threading.Event(), threading.Event(), [], LoadedShip.result

    def slow(loaded, condition):
        calculated.append(condition.operation.tension)
        started.set()
        release.wait(30)
        return real(loaded, condition)

    assert officer.kg_margin  # the worker has nothing left to do
    monkeypatch.setattr(LoadedShip, "result", slow)
    window = officer.window
    for _ in range(20):
        officer.qtbot.keyClick(officer.operation.forms["anchor_handling"].tension_slider, Qt.Key.Key_Right)
        started.wait(30)
    officer.qtbot.wait(250)
    assert (officer.operation.forms["anchor_handling"].tension.editor.text(), officer.verdict) == ("280", "Checking…")
    assert set(column(window.results.criteria, 5)) == {"…"}
    release.set()
    officer.wait()
    assert (list(dict.fromkeys(calculated)), officer.verdict) == ([261, 280], "✔ ALL CRITERIA MET")


def test_a_fault_in_the_calculation_takes_the_pass_away(officer, monkeypatch):
    monkeypatch.setattr(LoadedShip, "result", lambda *_: 1 / 0)
    officer.qtbot.keyClick(officer.operation.forms["anchor_handling"].tension_slider, Qt.Key.Key_Right)
    officer.qtbot.waitUntil(lambda: "fault in the program" in officer.verdict)
    assert officer.limit.permissible.text() == "–"


@pytest.mark.parametrize(
    ("cargo", "words"),
    [(weight(9000, 36), "does not float"), (weight(900, 36, vcg=40), "capsizes"), (weight(700, 30, vcg=13), "FAILS")],
)
def test_a_ship_that_fails_without_the_wire_permits_no_work(officer, cargo, words):
    officer.document.edit(weights=[*officer.condition.weights, cargo])
    officer.wait()
    officer.show_every_page()
    assert words in officer.verdict
    assert (officer.limit.permissible.text(), officer.limit.zone.text()) == ("NONE", "NO WORK")
    assert (
        officer.limit_tabs.views["anchor_handling"][0].prohibition_notice[:4],
        officer.limit_tabs.views["anchor_handling"][2].table.topLevelItemCount(),
    ) == ("VOID", 0)


def test_choosing_a_criterion_draws_its_figure(officer):
    window, table = officer.window, officer.window.results.criteria

    def words():
        return {word.rsplit(" ", 1)[0] for word in window.results.gz_plot.canvas.words}

    assert {"heel", "deck edge", "downflooding", "wire"} <= words()
    row = table.topLevelItem(column(table, 0).index("Weather criterion, area b / area a"))
    table.scrollToItem(row)
    officer.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualItemRect(row).center())
    assert {"roll to windward", "steady heel", "gust"} <= words()
    assert window.results.gz_plot.caption.text().startswith("GZ · In wind")


def test_the_slips_stand_beside_the_limit(officer):
    rows = [(name.text(), int(value.text().split()[0])) for name, value in officer.limit.others[:2]]
    assert [name for name, _ in rows] == [
        "If the wire slips to the outer pins",
        "If the wire slips to the roller's end",
    ]
    assert int(officer.limit.permissible.text().split()[0]) > rows[0][1] > rows[1][1]


def test_the_working_and_the_table(officer):
    window = officer.window
    show_page(window.results.working)
    show_page(officer.limit_tabs.views["anchor_handling"][2])
    assert "min(0.450 + 4.500 × tan 20°, 9.000) = 2.088 m" in window.results.working.toPlainText()
    at_20 = officer.limit_tabs.views["anchor_handling"][2].table.topLevelItem(4)
    assert (at_20.text(0), at_20.text(3)) == ("20°", officer.limit.permissible.text())


def test_the_drawing_has_the_true_drafts(aboard, ship_folder):
    officer = aboard(ship_folder(lightship={"lcg": 19}))
    drawing = officer.window.loading.drawings.view
    picture, to_pixels = drawing.grab().toImage(), officer.frame_of(SIDE).placed
    for x, draft in ((2, 3.471 - 0.047), (38, 2.529 + 0.047)):
        across = round(to_pixels.map(x, 0.0)[0])
        bluest = max(
            range(int(officer.frame_of(SIDE).area.bottom())),
            key=lambda y: picture.pixelColor(across, y).hsvSaturation(),
        )
        assert to_pixels.inverted()[0].map(across + 0.5, bluest + 0.5)[1] == approx(draft, abs=0.12)
    assert (officer.figure("draft_aft"), officer.figure("draft_fwd")) == ("3.47 m", "2.53 m")


def test_a_ship_with_no_gear_and_missing_data(aboard, ship_folder):
    officer = aboard(ship_folder(openings=None))
    officer.show_every_page()
    assert officer.verdict.startswith("? INCOMPLETE: ship.toml lists no openings")
    assert (officer.figure("least_flooding"), hasattr(officer.window, "operation")) == ("not known", False)


def test_names_are_shown_as_text_and_never_widen_the_window(officer):
    window, name = officer.window, "<b>bold</b> " * 40
    officer.document.edit(name=name, weights=[{**weight(1, length=2), "name": name}])
    officer.wait()
    show_page(window.results.warnings)
    assert "<b>bold</b>" in window.results.warnings.toPlainText()
    assert all(
        label.textFormat() == Qt.TextFormat.PlainText for label in window.findChildren(QLabel) if "<b>" in label.text()
    )
    assert window.minimumSizeHint().width() <= 1366


@pytest.mark.parametrize("name", ["departure", "wide-wire-fails"])
def test_it_fits_a_small_screen(officer, name):
    officer.document.open(demo_condition(name))
    officer.wait()
    officer.show_every_page()
    QApplication.processEvents()
    size = officer.window.minimumSizeHint()
    assert (size.width() <= 1366, size.height() <= 690) == (True, True)


def test_garbage_is_collected_only_on_the_windows_thread(officer, monkeypatch):
    collected_on, real = [], LoadedShip.result

    class Cycle:
        def __init__(self):
            self.itself = self

        def __del__(self):
            collected_on.append(threading.current_thread())

    def littering(loaded, condition):
        for _ in range(10_000):
            Cycle()
        return real(loaded, condition)

    monkeypatch.setattr(LoadedShip, "result", littering)
    officer.document.edit(name="Littered")
    officer.wait()
    officer.qtbot.waitUntil(lambda: len(collected_on) > 9000, timeout=30_000)
    assert set(collected_on) == {threading.main_thread()}
