"""Words round a table that speak of its units, origins, signs or density are understood, or else asked about."""

import io

import openpyxl
import pytest
from pytest import approx

from booklets import cross_curves, csv, hydrostatics, soundings
from loadingcomputer.files.tables.conventions import Conventions
from loadingcomputer.files.tables.densities import densities_in
from loadingcomputer.files.tables.lists import read_lists
from loadingcomputer.files.tables.workbooks import read_sheets
from reading import HEAD, LIMITS, LINE, cargo, fillings, said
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
    for key in ("displacement", "mtc"):
        assert fresh.columns[key] == approx(1.025 * sea.columns[key])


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


@pytest.mark.parametrize(
    ("titles", "trims"),
    [
        (("Trim -1.5 to -0.5 m", "Trim -0.5 to 0.5 m"), [-1.5, -0.5005, -0.4995, 0.5]),
        (("Trim 0.5 m by head to 0 m", "Trim from 0.5 to 1.5 m aft"), [-0.5, 0, 0.5, 1.5]),
        (("Дифферент ±0,5 м", "Trim = 1 m"), [-0.5, 0.5, 1]),
    ],
)
def test_a_limit_for_a_range_of_trims_holds_over_all_of_it(found, titles, trims):
    (piece,) = found([CURVE[0], [titles[0]], [2, 4], [4, 3], [titles[1]], [2, 4.4], [4, 3.4]]).pieces
    assert piece.columns["trim"][::2].tolist() == approx(trims)
    assert piece.columns["max_kg"][::2].tolist() == [4, 4, 4.4, 4.4][: len(trims)]


@pytest.mark.parametrize(
    "rows",
    [
        [["Trim 0 to 1 m"], *(row[1:] for row in hydrostatics((0,)))],
        [["Maximum allowable VCG of deck cargo"], *CURVE],
        [["Valid for sheltered waters only"], *CURVE],
        [["Tank: No.2 FO Port"], soundings()[0], *([*row[:3], 2, *row[4:]] for row in soundings()[1:])],
    ],
)
def test_a_title_that_does_not_go_with_its_table(found, rows):
    assert [fault.is_question for fault in found(rows).faults] == [True]


TANKS = "Tank;Volume\nMUD1P;80\n"


@pytest.mark.parametrize(
    "text",
    [
        f"Dock water density:;1.005;Mud density:;2.40\n{TANKS}",
        f"{TANKS}Densities: mud 2.40, sea water 1.025",
        "Tank;Volume\nBASE OIL\nMUD1P;30",
        "Tank;Volume\nBRINE\nMUD1P;30",
        "Tank;Volume;SG\nMUD1P;30;2.4\nMUD1S;30;",
        "Name;Mass;Height;Tier\nBox A;10;2.6;1\nBox B;8;2.6;2",
        "Name;Mass;Height;Remarks\nBox B;8;2.6;On top of box A",
        "Name;Mass;LCG;TCG;VCG;Stowage\nBox;8;14;3;9;Port aft",
        "Name;Mass;LCG;TCG;VCG;Remarks\nReel;30;14;3;9;Cradle 12 t extra",
        "Name;Mass;LCG;TCG;VCG;Remarks\nReel;30;14;3;9;Left on quay",
        "Name;Mass;LCG;TCG;VCG;V-mom\nReel;8;14;3;9;720",
        f"{LINE}Два якоря по 15 т;15;14;2;9",
        f"{LINE}Трубы;60;14;2;9\nв т.ч. обсадные;20;14;2;9",
        f"{LINE}DEPARTURE\nReel;45;22;-3;10\nARRIVAL\nBuoy;6;14;2;9",
        f"{LINE}{ITEMS}Positions refer to the aft bottom corner of each unit",
    ],
)
def test_a_list_whose_other_words_change_it(read, text):
    assert [fault.is_question for fault in read(text).faults][:1] == [True]


@pytest.mark.parametrize(
    "text",
    [
        f"Sea water density: 1.025\n{TANKS}FO4;nil\nChief Officer:;A. Berg",
        f"Плотность забортной воды 1,025\n{TANKS}",
        "Tank;ROB (m3)\nMUD AND BRINE\nMUD1P;30",
        "Name;Mass;LCG;TCG;VCG;V-mom;Remarks\nShackle;0.2;14;3;9;1.8;SWL 85 t\nPrepared by:;The mate;;Master:;____",
    ],
)
def test_a_list_with_ordinary_words(read, text):
    assert said(read(text)) == ""


def test_the_date_of_approval_under_a_limit(found):
    assert said(found([*CURVE, ["Approved 14.05.2019"]])) == ""


TENSIONS = [["Draft", "KG", "Alpha", "Tension"], *([draft, 3, alpha, 300] for draft in (2, 4) for alpha in (5, 60))]
WINDAGE = [["Draft", "Area", "Height"], [2, 200, 5], [4, 120, 6]]


def beside(rows, heading, cell):
    return [[*rows[0], heading], *([*row, cell] for row in rows[1:])]


@pytest.mark.parametrize(
    "rows",
    [
        [["Sea limits"], *LIMITS, ["Note: sagging moments are positive, hogging moments negative."]],
        [["Sea limits"], ["Positive bending moment = sagging"], *LIMITS],
        [["Sea limits"], ["Момент положителен при прогибе"], *LIMITS],
        [["Sea limits"], *LIMITS, ["With deck cargo the sagging moment is max. 5000 tm"]],
        [["Sea limits"], *beside(LIMITS, "Sagging with deck cargo (t.m)", 5000)],
        beside(TENSIONS, "Shark jaw SWL (t)", 200),
        beside(TENSIONS, "Zone", "Stop work"),
        [["Натяжение не более 200 т"], *TENSIONS],
        [["При перевозке палубного груза Zg не более 3,80 м"], *CURVE],
        beside(CURVE, "Remarks", "With deck cargo KG max = 2.80 m"),
        beside(CURVE, "Remarks", "2.80 with deck cargo"),
        [*WINDAGE, ["Heights are above the waterline"]],
        beside(WINDAGE, "Area with deck cargo", 300),
    ],
)
def test_nothing_beside_a_limit_is_dropped_that_may_be_stricter(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


@pytest.mark.parametrize(
    "title",
    [
        "Hogging moments are positive, sagging negative",
        "Table 4.2, Rev. 1.0",
        "5.3 Still water, Lpp = 40.0 m, B = 10.0 m",
    ],
)
def test_an_ordinary_title_over_limits(found, title):
    assert said(found([["Sea limits"], [title], *LIMITS])) == ""


def test_a_sheet_of_limits_in_an_unknown_form(found):
    assert "Damage" in said(found(xlsx(Intact=CURVE, Damage=[["dp = 2.90 m", "GM = 3.00 m"]])))


@pytest.mark.parametrize(
    ("total", "is_asked"), [("Total weight: 1 920 t", True), ("Итого: 63 т", False), ("Total 62,9 t", False)]
)
def test_a_total_in_words(read, total, is_asked):
    assert bool(said(read(f"{total}\n{LINE}{ITEMS}"))) == is_asked


def test_a_distribution_is_told_from_cargo_by_its_title(found):
    rows = [["Lightship weight distribution"], ["Item", "Start", "End", "Mass"], ["Hull", 0, 40, 900]]
    assert [each.kind for each in found(rows).pieces] == ["distribution"]


@pytest.mark.parametrize(
    "rows",
    [
        beside(hydrostatics(), "GM req. (m)", 2.2),
        beside(hydrostatics(), "Zg кр, м", 3.6),
        beside(hydrostatics(), "DF (deg)", 24),
        beside(hydrostatics(), "Remarks", "Max KG 3.6 m"),
        beside(cross_curves(), "θз, град", 24),
        [*hydrostatics(), ["KG corrected for free surface must not exceed 3.60 m"]],
        [*cross_curves(), ["Downflooding occurs at 24 degrees"]],
        [["KN measured from underside of keel"], *cross_curves()],
        beside(soundings(), "Corr. per 1 m trim by stern (cm)", -4),
        [["Weight distribution"], ["Start", "End", "Mass", "Aft ordinate (t/m)"], [0, 40, 900, 30.5]],
    ],
)
def test_nor_beside_any_other_table(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


def test_a_scale_in_a_heading_is_not_passed_over(found):
    headings, *rows = soundings()
    assert found([[*headings[:5], "IT/100 (m4)"], *rows]).faults


@pytest.mark.parametrize("heading", ["Weight at SG 2.8 (t)", "Mass (2.8 t/m3)", "Tonnes @ 2.8", "Масса при ρ=2,8, т"])
def test_masses_give_the_density_however_they_are_headed(found, heading):
    headings, *rows = soundings()
    (piece,) = found([[*headings, heading], *([*row, 2.8 * row[1]] for row in rows)]).pieces
    assert piece.keys["density"] == approx(2.8)


def test_a_block_of_the_lightship_keeps_its_centre(found):
    """90 t on 10 m and 30 t on 30 m have their centre at (90 × 5 + 30 × 25) / 120 = 10 m."""
    (piece,) = found([["Weight distribution"], ["Start", "End", "Mass", "LCG"], [0, 40, 120, 10]]).pieces
    assert [each.tolist() for each in piece.columns.values()] == [[0, 10], [10, 40], [90, 30]]


def test_flooding_angles_beside_cross_curves_are_both_read(found):
    result = found(beside(cross_curves(), "Flooding angle", 30))
    assert (said(result), {each.kind for each in result.pieces}) == ("", {"cross_curves", "downflooding_angles"})


PARTICULARS = [["Name", "Value"], ["Lpp", 40], ["Breadth", 10]]


@pytest.mark.parametrize("name", ["Permissible trim aft", "Trim limit by stern", "Дифферент на корму, не более"])
def test_a_limit_of_trim_among_the_particulars(found, name):
    assert found([*PARTICULARS, [name, 0.3]]).pieces[0].keys["limits"] == {"trim_by_stern": 0.3}


@pytest.mark.parametrize("name", ["Minimum draught forward", "Maximum deck cargo", "Осадка зимняя"])
def test_another_limit_among_them_is_asked_about(found, name):
    assert "may be a limit" in said(found([*PARTICULARS, [name, 3]]))


def test_the_lightships_centre_in_the_rows_under_its_mass(found):
    (piece,) = found([*PARTICULARS, ["Lightship", 1500], ["LCG", 20], ["VCG", 4.6]]).pieces
    assert piece.keys["lightship"] == {"mass": 1500, "vcg": 4.6}


@pytest.mark.parametrize("heading", ["δmh, тм", "FSMT (t-m)", "Mfs (t.m)"])
def test_a_free_surface_moment_by_its_other_names(read, heading):
    assert read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;640").cargo[0].weight.fsm == 640


@pytest.mark.parametrize(
    ("heading", "is_asked"), [("Поправка, тм", True), ("I x SG (tm)", True), ("Mx, тм", False), ("Moment (t.m)", False)]
)
def test_a_column_in_tonne_metres_is_dropped_only_if_it_is_a_masss_moment(read, heading, is_asked):
    assert bool(said(read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;112"))) == is_asked


@pytest.mark.parametrize(
    "title",
    [
        "Плотность воды 1,000",
        "Harbour water: 1.000 t/m3",
        "DWD 1.000",
        "Port:;Lagos;;Water density:;1",
        "Date: today;Water density: 1.000 t/m3",
        "S.G. of water;1.000",
    ],
)
def test_the_waters_density_by_its_other_names(read, title):
    for rows in (f"{LINE}{ITEMS}", TANKS):
        lists = read(f"{title}\n{rows}")
        assert (said(lists), lists.water_density) == ("", 1.0)


@pytest.mark.parametrize(
    "title",
    [
        "Load line zone: WINTER",
        "Порт:;Астрахань;;Плотность:;1,000",
        "Судно в пресной воде",
        "Departure with ice accretion",
    ],
)
def test_other_titles_that_bear_on_the_condition(read, title):
    assert "row 1" in said(read(f"{title}\n{LINE}{ITEMS}"))


def test_a_draft_scale_that_starts_under_the_baseline(found):
    rows = [["Draft marks"], ["Name", "x", "Remarks"], ["Aft", 3, "Zero 0.45 m below baseline"], ["Fwd", 38, ""]]
    assert "Remarks" in said(found(rows))


@pytest.mark.parametrize(
    "text",
    [
        f"{LINE.strip()};Windage area (m2)\nModule;70;14;2;9;110",
        f"{LINE.strip()};Grain heeling moment (tm)\nWheat;70;14;2;9;110",
        f"{LINE.strip()};T.Mom\nModule;70;14;0;9;-270",
        f"Constant (t);120\n{LINE}{ITEMS}",
        f"{LINE}Mattress - 64 nos;9.5;14;2;9",
        *(
            f"{LINE.strip()};Remarks\nSkid;9.5;14;2;9;{each}"
            for each in ("вес 1 шт.", "per bundle", "CoG from skid base", "24500 kg")
        ),
        "Name;Mass;Height;Position\nReel;13;4;Port side",
        "Name;Mass;Height;Location\nReel;13;4;Forecastle deck",
        "Tank;Fill %;Remarks\nWB3P;100;To be pumped out before sailing",
    ],
)
def test_whatever_speaks_of_a_mass_or_a_centre_is_asked_about(read, text):
    assert [fault.is_question for fault in read(text).faults][:1] == [True]


@pytest.mark.parametrize("remark", ["Verified weight", "As per rig request", "9500 kg", "Lift 3, PO 4471"])
def test_an_ordinary_remark(read, remark):
    assert (
        said(read(f"Bollard pull 200 t, max deck cargo 800 t\n{LINE.strip()};Remarks\nSkid;9.5;14;2;9;{remark}")) == ""
    )


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("Downflooding angle", True),
        ("Deck strength", True),
        ("Summer freeboard", True),
        ("Air draught", False),
        ("Speed", False),
    ],
)
def test_which_unknown_particulars_are_asked_about(found, name, is_asked):
    assert bool(said(found([*PARTICULARS, [name, 3]]))) == is_asked


@pytest.mark.parametrize(("bottom", "is_asked"), [(9.0, True), (0.0, False)])
def test_a_tank_whose_centre_lies_under_its_stated_bottom(found, bottom, is_asked):
    assert bool(said(found([[f"Tank bottom {bottom} m above base line"], *soundings()]))) == is_asked


@pytest.mark.parametrize(
    ("name", "rows", "is_asked"),
    [
        ("Hold", [["Description", "Quantity", "UOM"], ["Cement", 180, "MT"]], True),
        ("Bulk", [["Cement", 180, "t"]], True),
        ("Запасы", [["Топливо", "45 т"]], True),
        ("Results", [["Displacement", 5700, "t"]], False),
        ("Phones", [["Bridge", 4471]], False),
    ],
)
def test_another_sheet_with_amounts(read, name, rows, is_asked):
    assert bool(said(read(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]], **{name: rows})))) == is_asked


@pytest.mark.parametrize("name", ["Openings", "Lightship", "Load line"])
def test_a_sheet_of_the_ships_data_that_cannot_be_read(found, name):
    assert name in said(found(xlsx(Intact=CURVE, **{name: [["Vent", 4.6]]})))


@pytest.mark.parametrize("name", ["Light ship VCG above BL", "Аппликата ЦТ порожнем, м"])
def test_the_lightships_vcg_by_its_other_names(found, name):
    assert found([*PARTICULARS, [name, 4.6]]).pieces[0].keys["lightship"] == {"vcg": 4.6}


@pytest.mark.parametrize(
    ("note", "is_asked"),
    [("GM shall in no case be less than two metres", True), ("KG must not exceed these values", False)],
)
def test_a_limit_in_words(found, note, is_asked):
    assert bool(said(found([*CURVE, [note]]))) == is_asked


def test_a_bare_z_over_windage_may_be_the_lever(found):
    assert "half the draft" in said(found([["Draft", "Area", "Z (m)"], *WINDAGE[1:]]))
    assert said(found([["Draft", "Area", "Z above BL (m)"], *WINDAGE[1:]])) == ""


@pytest.mark.parametrize(("percent", "moment", "fsm"), [(99, 90, "max"), (99, 0, None), (50, 9, None), (0, 90, None)])
def test_a_tank_with_more_free_surface_than_its_filling_gives(read, percent, moment, fsm):
    assert fillings(read(f"Tank;Fill %;FSM (t.m)\nFO4;{percent};{moment}"))["FO4"].get("fsm") == fsm


@pytest.mark.parametrize(("total", "is_asked"), [("9.71;150", True), ("10.5;0", True), ("9.71;0", False)])
def test_a_total_that_holds_more_than_its_rows(read, total, is_asked):
    text = f"{LINE.strip()};FSM\nAnchor;18;14;2;9;0\nReel;45;22;-3;10;0\nTotal;63;19.71;-1.57;{total}"
    assert bool(said(read(text))) == is_asked


def test_both_angles_beside_cross_curves_by_their_symbols(found):
    rows = beside(beside(cross_curves(), "θf (deg)", 30), "θd (deg)", 7)
    assert {each.kind for each in found(rows).pieces} == {"cross_curves", "downflooding_angles", "deck_edge_angles"}


@pytest.mark.parametrize(("footer", "is_asked"), [("All VCGs are above main deck", True), ("Page &P of &N", False)])
def test_a_pages_footer(read, footer, is_asked):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]])))
    book.active.oddFooter.center.text = footer
    book.save(data := io.BytesIO())
    assert ("header or footer" in said(read(data.getvalue()))) == is_asked
    assert said(read(data.getvalue(), use=True)) == ""


@pytest.mark.parametrize(
    ("place", "vcg", "is_asked"), [("Main deck", 4, True), ("Main deck", 7, False), ("Hold 1", 4, False)]
)
def test_deck_cargo_under_the_deck_of_a_ship_with_holds(box, tmp_path, place, vcg, is_asked):
    (path := tmp_path / "a.csv").write_text(f"{LINE.strip()};Stowed on\nModule;60;20;0;{vcg};{place}")
    assert bool(read_lists("a", read_sheets(path), box(), Conventions(40, "aft", "starboard")).faults) == is_asked


def test_a_deck_edge_beside_a_bare_angle_is_not_dropped(found):
    assert "Deck edge" in said(found([["Flooding"], ["Draft", "Angle", "Deck edge"], [2, 50, 20], [4, 40, 10]]))


@pytest.mark.parametrize(("name", "is_asked"), [("Port side", True), ("Starboard side", False), ("Aberdeen", False)])
def test_a_side_in_a_sheets_name(read, name, is_asked):
    assert bool(said(read(xlsx(**{name: [HEAD, ["Pipes", 100, 14, 4.5, 9]]})))) == is_asked


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("1;Transformers P & S (each);60", True),
        ("1;Six 20ft containers;24", True),
        ("1-24;Container;24", True),
        ("1;Anchors, 3 @ 15 t each;45", False),
        ("1;Tenor saxophone;0.1", False),
    ],
)
def test_several_pieces_in_words_or_by_their_numbers(read, row, is_asked):
    assert ("several pieces" in said(read(f"No;{LINE}{row};14;2;9"))) == is_asked


@pytest.mark.parametrize(
    "rows",
    [
        [["Sea limits"], *beside(LIMITS, "Remarks", "5000 since 2019 survey")],
        [*WINDAGE, ["Accommodation module fitted 2019: 900 m2 at 16 m"]],
        [*CURVE, ["Note: with deck cargo the limits are to be lowered by half a metre"]],
        [["Draft", "Flooding angle"], [2, 50], [4, 40], ["Valid only with the engine room door closed"]],
    ],
)
def test_a_footnote_or_a_remark_with_any_figure_or_condition(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


@pytest.mark.parametrize(
    "note",
    ["In accordance with the 2008 IS Code, A/2.3", "Page 3 of 12", "Drawing H412-101, 2019-05-14", "Weather criterion"],
)
def test_one_that_only_says_where_the_limits_come_from(found, note):
    assert [said(found(rows)) for rows in ([*CURVE, [note]], beside(CURVE, "Remarks", note))] == ["", ""]


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("Контейнер;40 ед.", True),
        ("Плиты;40 пакетов", True),
        ("Mattresses 1-40, each;", True),
        ("Container;20 ft", False),
    ],
)
def test_a_count_in_a_remark(read, row, is_asked):
    assert bool(said(read(f"Name;Remarks;Mass;LCG;TCG;VCG\n{row};24;14;2;9"))) == is_asked


def test_a_sounding_tables_columns_for_its_liquid(found):
    (piece,) = found(beside(beside(soundings(), "Contents", "Liquid mud"), "Density (t/m3)", 2.8)).pieces
    assert (piece.keys["content"], piece.keys["density"]) == ("mud", 2.8)


@pytest.mark.parametrize(("density", "is_asked"), [(1.0, True), (1.025, False)])
def test_a_column_of_the_waters_density_in_hydrostatics(found, density, is_asked):
    assert bool(said(found(beside(hydrostatics(), "Density (t/m3)", density)))) == is_asked


def test_a_sheet_of_the_tanks_liquids(found, read):
    assert "Liquids" in said(found(xlsx(Liquids=[["Tank", "Density (t/m3)"], ["T1", 2.8]], T1=soundings())))
    assert "capacities" in said(read(xlsx(**{"Capacity plan": [["Tank", "Weight (t)"], ["FO4", 200]]})))


@pytest.mark.parametrize(
    ("heading", "cell", "is_asked"),
    [
        ("Contents (t)", "340", True),
        ("Product", "340", True),
        ("Contents", "340 t cement", True),
        ("SWL (t)", "400", False),
    ],
)
def test_a_second_mass_in_a_row(read, heading, cell, is_asked):
    assert bool(said(read(f"{LINE.strip()};{heading}\nSilo;60;14;2;9;{cell}"))) == is_asked


def test_a_ban_in_words(found):
    assert "may be a limit" in said(found([*PARTICULARS, ["Trim by head", "not permitted"]]))
    assert "row 5" in said(found([*CURVE, ["The vessel must not be trimmed by the head"]]))


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        (f"{LINE.strip()};From frame;To frame\nPipe;76;30;0;9;10;90", True),
        (f"{LINE.strip()};Район, шп.\nТрубы;76;30;0;9;10-90", True),
        (f"{LINE.strip()};Frame\nReel;76;30;0;9;42", False),
        ("Name;Mass;Height;Stowage\nPontoon B;65;4.5;on Pontoon A", True),
        ("Name;Mass;Height;Stowage\nPontoon B;65;4.5;on main deck", False),
        (f"{LINE}4 reels of pipe 150 t;150;14;2;9", True),
        (f"{LINE}Containers 1-8;12;14;2;9", True),
        (f"{LINE}20 ft container;12;14;2;9", False),
        (f"{LINE.strip()};Remarks\nISO tank;12;14;2;9;half full", True),
    ],
)
def test_frames_a_place_on_other_cargo_and_a_leading_count(read, text, is_asked):
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize(("moment", "is_asked"), [(1270, False), (1290, True)])
def test_a_free_surface_moment_that_the_inertia_cannot_give(found, moment, is_asked):
    assert bool(said(found(beside(soundings(), "Max FSM (tm)", moment)))) == is_asked


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        (f"Vessel: Box;;Water: fresh\n{LINE}{ITEMS}", True),
        (f"{LINE}Concrete blocks (8);50;14;2;9", True),
        ("Name;Qty;Unit mass;LCG;TCG;VCG;FSM\nMud tank;8;25;14;2;9;250", True),
        ("Name;Qty;Unit mass;LCG;TCG;VCG;FSM\nMud tank;1;25;14;2;9;250", False),
        ("Tank;Fill %;VCG\nWB1P;50;5.0", True),
        ("Tank;Fill %;VCG\nWB1P;50;0.4", False),
    ],
)
def test_the_water_in_a_word_the_pieces_surfaces_and_a_tanks_height(read, text, is_asked):
    assert bool(said(read(text))) == is_asked
