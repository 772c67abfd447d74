"""The drawings, and the quick ways of loading the ship."""

import math

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication
from pytest import approx

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.condition import Filling
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.ui.loading.library_dialog import LibraryDialog
from loadingcomputer.ui.loading.list_dialog import ListDialog
from loadingcomputer.ui.loading.tank_grid import FILL, MASS, NAME
from loadingcomputer.ui.loading.transfer_dialog import TransferDialog
from loadingcomputer.ui.widgets.entry import RefusalNotice
from loadingcomputer.ui.widgets.pages import show_page
from support.builders import GREEN, tank, vent, weight

LEFT, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier


def pixel(officer, view, x, y, deck=None):
    return officer.frame_of(view, deck).placed.map(QPointF(x, y)).toPoint()


def click(officer, view, x, y, modifier=Qt.KeyboardModifier.NoModifier, deck=None):
    officer.qtbot.mouseClick(officer.window.loading.drawings.view, LEFT, modifier, pixel(officer, view, x, y, deck))


def click_row(officer, tank_id, modifier=Qt.KeyboardModifier.NoModifier):
    tanks = officer.window.loading.tanks
    show_page(tanks)
    tanks.table.scrollToItem(tanks.rows[tank_id])
    cell = tanks.table.visualRect(tanks.table.indexFromItem(tanks.rows[tank_id], FILL))
    officer.qtbot.mouseClick(tanks.table.viewport(), LEFT, modifier, cell.center())


def percents(officer, *ids):
    return [load.percent for key in ids for load in officer.document.result.manifest.tanks if load.tank.id == key]


def test_each_decks_plan_has_its_own_tanks_and_a_click_chooses_the_row(officer):
    officer.keys("F4")
    tanks, found = officer.window.loading.tanks, []
    for deck in ("Tank top", "Tween deck"):
        click(officer, PLAN, 44, 7.6, deck=deck)
        found.append(tanks.table.currentItem().text(NAME))
    assert (found, tanks.isVisible()) == (["Double bottom 2 S", "Fuel wing 1 S"], True)
    click(officer, PLAN, 44, -7.8, CTRL, "Tween deck")
    assert {row.text(NAME) for row in tanks.table.selectedItems()} == {"Fuel wing 1 S", "Fuel wing 1 P"}


def test_another_click_on_the_profile_chooses_the_tank_behind(officer):
    officer.keys("F4")
    found = []
    for _ in range(2):
        click(officer, SIDE, 44, 0.7)
        found += officer.window.selection.tanks
    assert found == ["WB2S", "WB2P"]


def test_a_row_lights_its_tank_and_brings_the_section_there(officer):
    officer.keys("F4")
    drawing = officer.window.loading.drawings.view

    def edge():
        # The pixel that holds the point. Its nearest neighbour may lie on the line's blurred border.
        x, y = officer.frame_of(PLAN, "Tween deck").placed.map(62.0, 2.0)
        return drawing.grab().toImage().pixelColor(int(x), int(y)).name()

    before = edge()
    click_row(officer, "FW1")
    assert (before != theme.blue, edge(), 62 < drawing.picture.scene.section_x < 66) == (True, theme.blue, True)


def test_the_section_shows_the_liquid_level_with_the_sea_and_the_first_opening(aboard, ship_folder):
    officer = aboard(
        ship_folder(tanks=[tank()], lightship={"vcg": 2.5}, openings=[vent(50, -1), {**vent(40), "name": "Low"}])
    )
    officer.document.edit(tanks={"T": {"percent": 50}}, weights=[weight(60, tcg=4, vcg=6)])
    officer.keys("F4")
    drawing, slope = officer.window.loading.drawings.view, math.tan(math.radians(officer.document.result.state.heel))
    image, liquid = drawing.grab().toImage(), QColor(theme.liquids[Content.BALLAST])
    assert slope > 0.08
    for y in (-3.5, 3.5):
        wet = [image.pixelColor(pixel(officer, SECTION, y, 2 + y * slope + off)) == liquid for off in (-0.2, 0.2)]
        assert wet == [True, False]
    assert pixel(officer, SECTION, -3.5, 2 - 3.5 * slope).y() == approx(
        pixel(officer, SECTION, 3.5, 2 + 3.5 * slope).y(), abs=1
    )
    assert (
        image.pixelColor(pixel(officer, PLAN, 20, 4)).name(),
        "(Low)" in drawing.picture.caption_of(drawing.picture.panels[1]),
    ) == (
        theme.ink,
        True,
    )


def test_dragging_cargo_stops_at_the_decks_edge_and_is_undone_at_once(officer):
    """The anchors are 8 m wide, at x = 14, and the deck ends 7 m from the centreline."""
    officer.keys("F4")
    before, drawing = officer.condition, officer.window.loading.drawings.view
    click(officer, SIDE, 14, 9.5)
    assert (officer.condition is before, officer.window.loading.weights.table.currentItem().text(0)) == (
        True,
        "Two anchors on deck",
    )
    officer.drag(drawing, [pixel(officer, PLAN, *point) for point in ((14, 0), (12, -1), (10, -2), (10, -8))])
    officer.wait()
    anchors = officer.condition.weights[-2]
    assert (anchors.lcg, anchors.tcg, anchors.vcg, officer.figure("heel")[-1]) == (approx(10, abs=0.2), -3, 9.5, "P")
    assert "beyond the cargo deck" in officer.window.footer.notice.text()
    officer.qtbot.keyClick(drawing, Qt.Key.Key_Down)
    assert officer.condition.weights[-2].tcg == -2.5
    officer.keys("Ctrl+Z")
    officer.keys("Ctrl+Z")
    assert officer.condition is before


def test_several_tanks_are_filled_at_once(officer):
    click_row(officer, "WB1P")
    click_row(officer, "WB2S", CTRL)
    officer.type_keys("40")
    assert percents(officer, "WB1P", "WB2S", "WB1S") == approx([40, 40, 0])
    officer.qtbot.keyClick(officer.window.loading.tanks.slider, Qt.Key.Key_End)
    officer.wait()
    assert percents(officer, "WB1P", "WB2S") == approx([100, 100])


def test_a_mass_typed_for_a_group_is_its_total(officer):
    tanks = officer.window.loading.tanks
    group = tanks.rows["MUD1P"].parent()
    officer.enter_cell(tanks, group, MASS, "200")
    first, *others = percents(officer, "MUD1P", "MUD1S", "MUD2P", "MUD2S")
    assert (group.text(MASS), others) == ("200.0", approx([first] * 3))


@pytest.mark.parametrize("done", [True, False])
def test_a_transfer_shows_at_once_and_is_one_step(officer, done):
    before, displacement = officer.condition, officer.figure("displacement")
    click_row(officer, "WB3P")
    click_row(officer, "WB2S", CTRL)
    officer.keys("Ctrl+T")
    dialog = officer.dialog(TransferDialog)
    officer.type_over(dialog.mass.editor, "900")
    assert "can be pumped" in dialog.findChild(RefusalNotice).text()
    officer.type_over(dialog.mass.editor, "20")
    officer.type_over(dialog.mass.editor, "41,5")
    rows = officer.window.loading.tanks.rows
    assert (rows["WB2S"].text(MASS), officer.figure("displacement"), officer.figure("heel")[-1]) == (
        "41.5",
        displacement,
        "S",
    )
    (dialog.accept if done else dialog.reject)()
    assert (officer.document.history.count(), officer.condition == before) == (int(done), not done)


def test_the_library_adds_pieces_and_chain_and_keeps_the_users_own(officer):
    count = len(officer.condition.weights)

    def library(name):
        officer.keys("Ctrl+L")
        dialog = officer.dialog(LibraryDialog)
        dialog.items.setCurrentItem(dialog.items.findItems(name, Qt.MatchFlag.MatchStartsWith)[0])
        return dialog

    dialog = library("Buoy, 6 t")
    officer.type_over(dialog.count.editor, "2")
    officer.click(dialog.add)
    dialog = library("Stud-link")
    officer.type_over(dialog.line_fields["length"].editor, "200")
    officer.choose(dialog.place, "Chain in the port locker")
    officer.click(dialog.add)
    one, other, chain = officer.condition.weights[count:]
    assert (one.mass, one.vcg, (one.lcg, one.tcg) != (other.lcg, other.tcg)) == (6, 10, True)
    assert (chain.name, chain.mass, chain.tcg, officer.window.footer.warning.text()) == (
        "Stud-link chain 76 mm × 200 m",
        25.3,
        -2.2,
        "",
    )
    officer.window.selection.choose_cargo(count - 1)
    officer.window.loading.weights.keep.trigger()
    officer.click(library("Four buoys").add)
    assert officer.condition.weights[-1].model_dump(include={"mass", "length"}) == {"mass": 24, "length": 9}


def _pasted(officer, text):
    QApplication.clipboard().setText(text)
    officer.keys("Ctrl+V")
    return officer.dialog(ListDialog)


def test_a_pasted_list_is_added_whole_or_not_at_all(officer):
    before = officer.condition.weights
    dialog = _pasted(officer, "Name\tMass\tHeight\nA\t1\t2\nB\tten\t2")
    assert ("cell B3" in dialog.problem.toPlainText(), dialog.add.isEnabled()) == (True, False)
    dialog.reject()
    officer.look()
    officer.paste("A\t1\t30\t0\t9\nB\t10,5\t30\t2 P\t9")
    assert [(each.mass, each.tcg) for each in officer.condition.weights[len(before) :]] == [(1, 0), (10.5, -2)]


def test_a_lists_questions_are_answered_in_its_grid(officer):
    dialog = _pasted(officer, "Name\tMass\tRigging\tHeight\nA\t800\t5\t2\nB\t?\t5\t2\nC\t?\t5\t2")
    view = dialog.sheets
    assert (view.isVisible(), view.grid.currentIndex().data()) == (True, "Rigging")
    officer.choose(view.form.role, "leave out")
    view.go_to(2, 1)
    officer.choose(view.form.unit, "kg")
    assert not dialog.add.isEnabled()
    view.grid.selectionModel().select(
        QItemSelection(view.model.index(0, 0), view.model.index(1, 3)), QItemSelectionModel.SelectionFlag.ClearAndSelect
    )
    officer.click(view.only_range)
    assert "outside the range" in dialog.note.text()
    officer.click(dialog.add)
    assert (officer.condition.weights[-1].name, officer.condition.weights[-1].mass) == ("A", 0.8)


def test_a_list_is_not_added_until_its_origin_and_its_side_are_told(aboard, ship_folder):
    officer = aboard(ship_folder())
    dialog = _pasted(officer, "A\t1\t-5\t2\t4")
    for key, answer in (("origin", "forward from amidships"), ("y_positive", "to port")):
        assert not dialog.add.isEnabled()
        officer.choose(dialog.questions.controls[key], answer)
    officer.click(dialog.add)
    assert (officer.condition.weights[-1].lcg, officer.condition.weights[-1].tcg) == (15, -2)


def test_tank_fillings_come_from_a_file_as_one_edit(officer, chosen):
    before = officer.condition
    chosen("tanks.csv").write_bytes("Цистерна;Заполнение, %\nfo3p;12,5\n".encode("cp1251"))
    officer.window.loading.weights.from_file.trigger()
    officer.click(officer.dialog(ListDialog).add)
    assert officer.condition.tanks == {**before.tanks, "FO3P": Filling(percent=12.5)}
    officer.keys("Ctrl+Z")
    assert officer.condition == before


def test_observed_drafts_and_their_correcting_weight(aboard, ship_folder):
    officer = aboard(ship_folder(**GREEN))
    panel = officer.window.loading.drafts
    for mark in ("aft", "forward"):
        officer.enter(panel, panel.observed[mark], "3,2")
    assert officer.verdict == "⚠ PASS WITH CAUTION: the observed drafts disagree"
    assert panel.calculated["aft"].text() == "3.00 m"
    assert panel.finding.text().startswith("The ship is 82.0 t heavier than entered. Its centre: LCG 20.00 m")
    officer.press(panel, panel.correct)
    assert (officer.verdict, officer.figure("draft_aft"), panel.correct.isEnabled()) == (
        "✔ ALL CRITERIA MET",
        "3.20 m",
        False,
    )


def test_the_kg_margin_and_its_curves_never_outlast_an_edit(aboard, ship_folder):
    officer = aboard(ship_folder())
    show_page(view := officer.limit_tabs.kg)
    assert officer.kg_margin == "KG can rise 0.58 m before the area to 30° fails"
    officer.qtbot.waitUntil(lambda: officer.document.kg_curves_are_current, timeout=60_000)
    assert ("now" in view.canvases[0].words, "3.50 m, max 4.08 m" in view.note.text()) == (True, True)
    officer.document.edit(weights=[weight(50, vcg=12)])
    assert ("can rise" in officer.window.results.kg_margin.text(), "at most" in view.note.text()) == (False, False)
    assert "now" not in view.canvases[0].words
