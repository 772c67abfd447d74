"""The grids of tanks and weights, as a spreadsheet's user expects them."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from pytest import approx

from loadingcomputer.ui.loading.tank_grid import (
    CORRECTION,
    DENSITY,
    FILL,
    FSM,
    LCG,
    MASS,
    NAME,
    SOUNDING,
    TCG,
    ULLAGE,
    VCG,
    VOLUME,
)
from loadingcomputer.ui.loading.transfer_dialog import TransferDialog
from loadingcomputer.ui.loading.weight_grid import KEYS
from loadingcomputer.ui.widgets.pages import show_page
from support.booklets import csv, soundings
from support.builders import GREEN, tank, weight

CTRL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def mate(aboard, ship_folder):
    """On the box with three tanks of 5 × 8 × 4 m: two for ballast and one for fuel."""
    tanks = [tank(key, (x, x + 5, -4, 4, 0, 4)) for key, x in (("A", 12.5), ("B", 22.5))]
    tanks.append(tank("F", (17.5, 22.5, -4, 4, 0, 4), "fuel", 0.8))
    return aboard(ship_folder(tanks=tanks, frames=[[0, 0], [80, 40]], lightship={"vcg": 2}, **GREEN))


def go_to(mate, tank_id, column):
    tanks = mate.window.loading.tanks
    show_page(tanks)
    tanks.table.setCurrentItem(tanks.rows[tank_id], column)
    return tanks


def paste(mate, text):
    QApplication.clipboard().setText(text)
    mate.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_V, CTRL)
    mate.wait()


def entered(mate):
    return {key: each.measure for key, each in mate.condition.tanks.items()}


@pytest.mark.parametrize(
    ("column", "text"), [(FILL, "25"), (SOUNDING, "1"), (ULLAGE, "3"), (VOLUME, "40"), (MASS, "32")]
)
def test_any_measure_gives_the_others(mate, column, text):
    row = go_to(mate, "F", column).rows["F"]
    mate.type_keys(text)
    shown = [row.text(each) for each in (FILL, SOUNDING, ULLAGE, VOLUME, DENSITY, MASS, LCG, TCG, VCG, FSM)]
    assert shown == [
        "25.0",
        "1.000",
        "3.000",
        "40.0",
        "0.800",
        "32.0",
        "20.00",
        "0.00",
        "0.50",
        f"{0.8 * 5 * 8**3 / 12:.0f}",
    ]


def test_enter_moves_down_past_the_subtotals_and_stays_on_a_refusal(mate):
    go_to(mate, "A", SOUNDING)
    mate.type_keys("1", "9")
    mate.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Escape)
    mate.type_keys("2", "3")
    assert entered(mate) == {"A": ("sounding", 1), "B": ("sounding", 2), "F": ("sounding", 3)}


def test_tab_moves_across(mate):
    go_to(mate, "A", DENSITY)
    for key in ("1", Qt.Key.Key_Tab):
        mate.qtbot.keyClick(QApplication.focusWidget(), key)
    mate.type_keys("50")
    assert (mate.condition.tanks["A"].density, entered(mate)) == (1, {"A": ("mass", 50)})


def test_a_pasted_column_is_one_edit_and_a_blank_line_skips_its_tank(mate):
    go_to(mate, "A", SOUNDING)
    paste(mate, "1,5\r\n\r\n0.25\r\n")
    assert entered(mate) == {"A": ("sounding", 1.5), "F": ("sounding", 0.25)}
    assert "A to F" in mate.window.footer.notice.text()
    mate.keys("Ctrl+Z")
    assert entered(mate) == {}


@pytest.mark.parametrize(
    ("column", "text", "reason"),
    [
        (SOUNDING, "1\n2\n3\n4", "only 3 rows"),
        (SOUNDING, "1\n9", "line 2"),
        (SOUNDING, "Sounding\n1", "line 1"),
        (FSM, "1", "calculated"),
    ],
)
def test_a_column_that_does_not_fit_changes_nothing(mate, column, text, reason):
    go_to(mate, "A", column)
    paste(mate, text)
    assert (reason in mate.refusal, entered(mate)) == (True, {})


def test_a_copied_column_has_no_subtotals_and_a_whole_table_has_its_headings(mate):
    tanks = go_to(mate, "A", MASS)
    mate.type_keys("10", "20", "30")
    go_to(mate, "A", MASS)
    for _ in range(3):
        mate.qtbot.keyClick(tanks.table, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    mate.qtbot.keyClick(tanks.table, Qt.Key.Key_C, CTRL)
    assert QApplication.clipboard().text() == "10.0\n20.0\n30.0\n"
    mate.qtbot.keyClick(tanks.table, Qt.Key.Key_Up)
    mate.qtbot.keyClick(tanks.table, Qt.Key.Key_C, CTRL)
    lines = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
    assert [line[MASS] for line in lines] == ["Mass t", "30.0", "10.0", "20.0", "30.0", "30.0"]


def test_a_copied_name_is_no_formula_and_a_copied_figure_is_a_number(mate):
    mate.document.edit(weights=[{**weight(1200, lcg=-1), "name": "=1+1"}])
    show_page(weights := mate.window.loading.weights)
    weights.table.copy()
    assert QApplication.clipboard().text().splitlines()[2].split("\t")[:3] == ["'=1+1", "1200.0", "-1.00"]


def test_the_filters_and_typing_reaches_no_hidden_tank(mate):
    tanks = go_to(mate, "A", FILL)
    mate.type_keys("50", "100", "50")

    def shown():
        return [row.text(NAME) for row in tanks.table.shown_rows()]

    mate.click(tanks.only_slack)
    assert shown() == ["Ballast", "Tank A", "Fuel", "Tank F"]
    mate.enter_cell(tanks, tanks.rows["A"].parent(), FILL, "10")
    assert (entered(mate)["A"], entered(mate)["B"]) == (("percent", 10), ("percent", 100))
    mate.choose(tanks.content, "Fuel")
    assert (shown(), mate.window.selection.tanks) == (["Fuel", "Tank F"], ())


def test_a_soundings_correction_for_trim_is_shown(aboard, ship_folder):
    """The table takes 8 m³ off at a metre by the stern."""
    head, *rows = soundings()
    table = [[*head, "trim=1"], *([*row, max(row[1] - 8, 0)] for row in rows)]
    folder = ship_folder(tanks=[tank(box=None, table="t.csv")], files={"t.csv": csv(table)}, lightship={"lcg": 19.5})
    officer = aboard(folder)
    officer.fill_tank("T", "2", SOUNDING)
    row, trim = officer.window.loading.tanks.rows["T"], officer.document.result.state.trim
    assert 0.3 < trim < 0.6
    assert [float(row.text(each).replace("−", "-")) for each in (CORRECTION, VOLUME)] == approx(
        [-8 * trim, 160 - 8 * trim], abs=0.06
    )


def test_weights_stand_in_groups_with_subtotals_and_take_a_frame(mate):
    mate.document.edit(weights=[weight(10, 10, vcg=7), weight(5, vcg=2, placed="below_deck"), weight(30, 30, vcg=7)])
    mate.enter_weight(0, "lcg", "Fr 42 + 0.3")
    rows = mate.window.loading.weights.table.shown_rows()
    assert mate.condition.weights[0].lcg == 21.3
    assert [(row.text(0), row.text(1), row.text(2)) for row in rows if row.childCount()] == [
        ("Deck cargo", "40.0", f"{(213 + 900) / 40:.2f}"),
        ("Stores and other weights", "5.0", "20.00"),
    ]


def test_a_column_of_masses_goes_into_the_rows_as_they_are_shown(mate):
    mate.document.edit(weights=[weight(1, vcg=7), weight(1, vcg=2), weight(1, vcg=7)])
    show_page(weights := mate.window.loading.weights)
    weights.table.setCurrentItem(weights.table.weight_rows[0], KEYS.index("mass"))
    paste(mate, "11\n12\n13")
    assert [each.mass for each in mate.condition.weights] == [11, 13, 12]


def test_the_deadweight_summary_adds_up_with_the_water_in_pipes(officer):
    officer.enter_weight(-1, "pipe_volume", "100")
    show_page(view := officer.window.loading.deadweight)
    view.table.copy()
    rows = {
        name: figures
        for name, *figures in (line.split("\t") for line in QApplication.clipboard().text().splitlines()[1:])
    }
    *parts, deadweight, lightship, displacement = ([float(each[at]) for at in (0, 2, 6)] for each in rows.values())
    assert "Water in deck pipes" in rows
    assert list(map(sum, zip(*parts, strict=True))) == approx(deadweight, abs=4)
    assert list(map(sum, zip(deadweight, lightship, strict=True))) == approx(displacement, abs=1)


def test_cancelling_a_transfer_keeps_redo(mate):
    go_to(mate, "A", FILL)
    mate.type_keys("50", "20")
    mate.keys("Ctrl+Z")
    mate.keys("Ctrl+T")
    dialog = mate.dialog(TransferDialog)
    mate.choose(dialog.source, "Tank A")
    mate.type_over(dialog.volume.editor, "10")
    assert entered(mate)["B"] == ("volume", 10)
    dialog.reject()
    mate.keys("Ctrl+Y")
    assert entered(mate) == {"A": ("percent", 50), "B": ("percent", 20)}
