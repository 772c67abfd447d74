"""Words round a table that speak of its units, origins, signs or density are understood, or else asked about."""

import pytest
from pytest import approx

from booklets import csv, hydrostatics, soundings
from loadingcomputer.files.tables.densities import densities_in
from reading import HEAD, LIMITS, LINE, cargo, said
from workbooks import xlsx

ITEMS = "Anchor;18;14;2;9\nReel;45;22;-3;10\n"
CURVE = [["Draft", "Max KG"], [2, 4], [3, 3.6], [4, 3.2]]
BY_TRIM = [["Draft", "Max KG trim -1", "Max KG trim 1"], [2, 4, 3], [4, 3.5, 2.5]]


@pytest.mark.parametrize(
    "title",
    [
        "Z = 0 at main deck",
        "Datum: cargo deck",
        "Origin: main deck at transom",
        "LCG measured from frame 20",
        "LCG from stern roller",
        "LCG ref: amidships",
        "X = 0 at frame 60",
        "+Y to port",
        "TCG positive away from the crane",
        "Абсциссы от транца",
        "Weights in LT",
        "Masses in kilonewtons",
        "Масса в центнерах",
        "Weights removed",
        "Снимаемые грузы",
    ],
)
def test_a_lists_title_that_may_change_it(read, title):
    assert "row 1" in said(read(f"{title}\n{LINE}{ITEMS}"))


@pytest.mark.parametrize(
    "title",
    [
        "Cargo list from Aberdeen to the rig",
        "Origin: Norway",
        "Ref. 2291, 20 feet containers",
        "LCG from AP, TCG positive to starboard, VCG above baseline",
        "Datum: baseline",
        "Packing list: 2 x 20 ft baskets from the base",
        "Backload from the platform",
    ],
)
def test_a_lists_ordinary_title(read, title):
    assert cargo(read(f"{title}\n{LINE}{ITEMS}")) == [(18, 14, 2, 9), (45, 22, -3, 10)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Anchor;18;14;2;9\nWeights off\nReel;45;22;-3;10", "weights off"),
        ("Deadweight;2200;30;0;5\nCrew;5;30;0;9", "2195 t more"),
        ("Displacement;6000;30;0;5\nCrew;5;30;0;9", "2645 t more"),
        ("Lightship;3650;30;0;7.7\nCrew;5;30;0;9", "own lightship"),
        ("Lightship;3350;30;0;8\nCrew;5;30;0;9", "own lightship"),
        (f"Deck cargo;63;19.71;-1.57;9.71\n{ITEMS}", "sum of the rows below"),
        ("4 x Container;12;14;2;9", "several pieces"),
    ],
)
def test_a_row_that_may_not_be_what_it_seems(read, rows, words):
    assert words in said(read(LINE + rows))


def test_rows_that_agree_with_the_ship_and_the_items_are_left_out(read):
    rows = f"Lightship;3350;30;0;7.7\n{ITEMS}Deadweight;63;19.7;-1.6;9.7\nDisplacement;3413;30;0;7.7"
    assert len(cargo(read(LINE + rows))) == 2


@pytest.mark.parametrize(("heading", "cell"), [("+/-", "-"), ("Remarks", "2 off"), ("L x W x H", "6 x 2.4 x 2.6")])
def test_a_column_that_changes_a_row(read, heading, cell):
    assert said(read(f"{LINE.strip()};{heading}\nBasket;8;14;2;9;{cell}"))


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("WB3P;Brine 1.30", True),
        ("MUD1P;Drill water", True),
        ("MUD1P;Base oil", True),
        ("WB3P;Sea water", False),
        ("FO4;MGO", False),
    ],
)
def test_another_liquid_in_a_tank(read, row, is_asked):
    assert ("another density" in said(read(f"Tank;Contents;Volume\n{row};100"))) == is_asked


@pytest.mark.parametrize(
    ("names", "second", "is_asked"),
    [(("Rev A", "Rev B"), "Buoy", True), (("One", "Two"), "Reel", True), (("Deck", "Hold"), "Buoy", False)],
)
def test_sheets_that_are_versions_of_one_list(read, names, second, is_asked):
    book = xlsx(**{name: [HEAD, [item, 5, 14, 2, 9]] for name, item in zip(names, ("Reel", second), strict=True)})
    assert ("another version" in said(read(book))) == is_asked


@pytest.mark.parametrize(
    ("note", "is_asked"), [("All weights in kg", True), ("TCG positive to port", True), ("Lash before sailing", False)]
)
def test_a_sheet_of_notes(read, note, is_asked):
    assert (
        "other sheets" in said(read(xlsx(**{"Notes": [[note]], "Deck": [HEAD, ["Reel", 5, 14, 2, 9]]})))
    ) == is_asked


def test_the_units_of_an_unknown_table_are_its_own(read):
    book = xlsx(Ribs=[["Rib", "Place [mm]"], [0, 0], [1, 600]], Deck=[HEAD, ["Reel", 5, 14, 2, 9]])
    assert cargo(read(book)) == [(5, 14, 2, 9)]


@pytest.mark.parametrize(
    "rows",
    [
        [["Sea limits (kN and kNm)"], *LIMITS],
        [["Sea limits in kilonewtons"], *LIMITS],
        [["Trim by head is positive"], *BY_TRIM],
        [["Negative trim = by stern"], *BY_TRIM],
        [["Trim = Tf - Ta"], *BY_TRIM],
        [*CURVE, ["With deck cargo the limits are 0.20 m lower"]],
        [*CURVE, ["KG above tank top"]],
        [*CURVE, ["Damage"], [2.2, 3.8], [3.4, 3.3]],
        [["Volumes in barrels"], *soundings()],
        [["Soundings in decimetres"], *soundings()],
        [["LCG from aft bulkhead of tank"], *soundings()],
        [["Density 7.1 lb/gal"], *soundings()],
        [*soundings(), ["The port tank"], *soundings()[1:]],
        [["For salt water and fresh water"], *hydrostatics()],
    ],
)
def test_a_tables_words_that_may_change_it(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


@pytest.mark.parametrize("title", ["Trim by stern is positive", "Trim = Ta - Tf", "KG from the baseline", "Lpp 40.0 m"])
def test_a_tables_ordinary_title(found, title):
    assert said(found([[title], *BY_TRIM])) == ""


def test_two_curves_under_names_of_their_own(found):
    pieces = found([["Intact"], *CURVE, ["Damage"], CURVE[0], [2.2, 3.5], [3.4, 3.1]]).pieces
    assert {each.name: each.columns["max_kg"].tolist() for each in pieces} == {
        "Intact": [4, 3.6, 3.2],
        "Damage": [3.5, 3.1],
    }


def test_two_tanks_under_names_and_densities_of_their_own(found):
    rows = [["Tank: Fuel 1"], ["SG 0.85"], *soundings(), ["Tank: Mud 2"], ["SG 2.4"], *soundings()]
    assert [(each.name, each.keys["density"]) for each in found(rows).pieces] == [("Fuel 1", 0.85), ("Mud 2", 2.4)]


@pytest.mark.parametrize("title", ["Water density 1000 kg/m3", "Hydrostatics (FW)", "Гидростатика γ = 1,000 т/м3"])
def test_displacements_in_fresh_water(found, title):
    (sea,), (fresh,) = (found(csv(rows, ";")).pieces for rows in (hydrostatics(), [[title], *hydrostatics()]))
    assert fresh.columns["displacement"] == approx(1.025 * sea.columns["displacement"])


@pytest.mark.parametrize(
    ("line", "densities"),
    [
        ("specific gravity 2.5", [2.5]),
        ("density at 15 °c (kg/m3): 991", [0.991]),
        ("density, t/m3 0,85", [0.85]),
        ("tpc 2.5 t/cm, deck 3 t/m2", []),
    ],
)
def test_the_ways_to_state_a_density(line, densities):
    assert densities_in(line) == densities
