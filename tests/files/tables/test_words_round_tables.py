"""Titles, footnotes and further columns of a booklet's table are understood, or else asked about."""

import pytest
from pytest import approx

from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from support.booklets import cross_curves, csv, hydrostatics, soundings
from support.reading import ANSWERS, BOX, LIMITS, said
from support.workbooks import xlsx

CURVE = [["Draft", "Max KG"], [2, 4], [3, 3.6], [4, 3.2]]


BY_TRIM = [["Draft", "Max KG trim -1", "Max KG trim 1"], [2, 4, 3], [4, 3.5, 2.5]]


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
    parts = found([["Intact"], *CURVE, ["Damage"], CURVE[0], [2.2, 3.5], [3.4, 3.1]]).parts
    assert {each.name: each.columns["max_kg"].tolist() for each in parts} == {
        "Intact": [4, 3.6, 3.2],
        "Damage": [3.5, 3.1],
    }


def test_two_tanks_under_names_and_densities_of_their_own(found):
    rows = [["Tank: Fuel 1"], ["SG 0.85"], *soundings(), ["Tank: Mud 2"], ["SG 2.4"], *soundings()]
    assert [(each.name, each.keys["density"]) for each in found(rows).parts] == [("Fuel 1", 0.85), ("Mud 2", 2.4)]


@pytest.mark.parametrize("title", ["Water density 1000 kg/m3", "Hydrostatics (FW)", "Гидростатика γ = 1,000 т/м3"])
def test_displacements_in_fresh_water(found, title):
    (sea,), (fresh,) = (found(csv(rows, ";")).parts for rows in (hydrostatics(), [[title], *hydrostatics()]))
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
    (piece,) = found([CURVE[0], [titles[0]], [2, 4], [4, 3], [titles[1]], [2, 4.4], [4, 3.4]]).parts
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


def test_a_distribution_is_told_from_cargo_by_its_title(found):
    rows = [["Lightship weight distribution"], ["Item", "Start", "End", "Mass"], ["Hull", 0, 40, 900]]
    assert [each.kind for each in found(rows).parts] == ["distribution"]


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
    (piece,) = found([[*headings, heading], *([*row, 2.8 * row[1]] for row in rows)]).parts
    assert piece.keys["density"] == approx(2.8)


def test_a_block_of_the_lightship_keeps_its_centre(found):
    """90 t on 10 m and 30 t on 30 m have their centre at (90 × 5 + 30 × 25) / 120 = 10 m."""
    (piece,) = found([["Weight distribution"], ["Start", "End", "Mass", "LCG"], [0, 40, 120, 10]]).parts
    assert [each.tolist() for each in piece.columns.values()] == [[0, 10], [10, 40], [90, 30]]


def test_flooding_angles_beside_cross_curves_are_both_read(found):
    result = found(beside(cross_curves(), "Flooding angle", 30))
    assert (said(result), {each.kind for each in result.parts}) == ("", {"cross_curves", "downflooding_angles"})


PARTICULARS = [["Name", "Value"], ["Lpp", 40], ["Breadth", 10]]


@pytest.mark.parametrize("name", ["Permissible trim aft", "Trim limit by stern", "Дифферент на корму, не более"])
def test_a_limit_of_trim_among_the_particulars(found, name):
    assert found([*PARTICULARS, [name, 0.3]]).parts[0].keys["limits"] == {"trim_by_stern": 0.3}


@pytest.mark.parametrize("name", ["Minimum draught forward", "Maximum deck cargo", "Осадка зимняя"])
def test_another_limit_among_them_is_asked_about(found, name):
    assert "may be a limit" in said(found([*PARTICULARS, [name, 3]]))


def test_the_lightships_centre_in_the_rows_under_its_mass(found):
    (piece,) = found([*PARTICULARS, ["Lightship", 1500], ["LCG", 20], ["VCG", 4.6]]).parts
    assert piece.keys["lightship"] == {"mass": 1500, "vcg": 4.6}


def test_a_draft_scale_that_starts_under_the_baseline(found):
    rows = [["Draft marks"], ["Name", "x", "Remarks"], ["Aft", 3, "Zero 0.45 m below baseline"], ["Fwd", 38, ""]]
    assert "Remarks" in said(found(rows))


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


@pytest.mark.parametrize("name", ["Openings", "Lightship", "Load line"])
def test_a_sheet_of_the_ships_data_that_cannot_be_read(found, name):
    assert name in said(found(xlsx(Intact=CURVE, **{name: [["Vent", 4.6]]})))


@pytest.mark.parametrize("name", ["Light ship VCG above BL", "Аппликата ЦТ порожнем, м"])
def test_the_lightships_vcg_by_its_other_names(found, name):
    assert found([*PARTICULARS, [name, 4.6]]).parts[0].keys["lightship"] == {"vcg": 4.6}


@pytest.mark.parametrize(
    ("note", "is_asked"),
    [("GM shall in no case be less than two metres", True), ("KG must not exceed these values", False)],
)
def test_a_limit_in_words(found, note, is_asked):
    assert bool(said(found([*CURVE, [note]]))) == is_asked


def test_a_bare_z_over_windage_may_be_the_lever(found):
    assert "half the draft" in said(found([["Draft", "Area", "Z (m)"], *WINDAGE[1:]]))
    assert said(found([["Draft", "Area", "Z above BL (m)"], *WINDAGE[1:]])) == ""


def test_both_angles_beside_cross_curves_by_their_symbols(found):
    rows = beside(beside(cross_curves(), "θf (deg)", 30), "θd (deg)", 7)
    assert {each.kind for each in found(rows).parts} == {"cross_curves", "downflooding_angles", "deck_edge_angles"}


def test_a_deck_edge_beside_a_bare_angle_is_not_dropped(found):
    assert "Deck edge" in said(found([["Flooding"], ["Draft", "Angle", "Deck edge"], [2, 50, 20], [4, 40, 10]]))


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


def test_a_sounding_tables_columns_for_its_liquid(found):
    (piece,) = found(beside(beside(soundings(), "Contents", "Liquid mud"), "Density (t/m3)", 2.8)).parts
    assert (piece.keys["content"], piece.keys["density"]) == ("mud", 2.8)


@pytest.mark.parametrize(("density", "is_asked"), [(1.0, True), (1.025, False)])
def test_a_column_of_the_waters_density_in_hydrostatics(found, density, is_asked):
    assert bool(said(found(beside(hydrostatics(), "Density (t/m3)", density)))) == is_asked


def test_a_sheet_of_the_tanks_liquids(found, read):
    assert "Liquids" in said(found(xlsx(Liquids=[["Tank", "Density (t/m3)"], ["T1", 2.8]], T1=soundings())))
    assert "capacities" in said(read(xlsx(**{"Capacity plan": [["Tank", "Weight (t)"], ["FO4", 200]]})))


def test_a_ban_in_words(found):
    assert "may be a limit" in said(found([*PARTICULARS, ["Trim by head", "not permitted"]]))
    assert "row 5" in said(found([*CURVE, ["The vessel must not be trimmed by the head"]]))


@pytest.mark.parametrize(("moment", "is_asked"), [(1270, False), (1290, True)])
def test_a_free_surface_moment_that_the_inertia_cannot_give(found, moment, is_asked):
    assert bool(said(found(beside(soundings(), "Max FSM (tm)", moment)))) == is_asked


@pytest.mark.parametrize(
    ("heading", "is_asked"),
    [
        ("Max KG above underside of keel (0.25 m below BL), m", True),
        ("Max KG above USK, m", True),
        ("Max KG from tank top, m", True),
        ("Max KG, m (deduct 0.15 m when towing)", True),
        ("Max KG above baseline, m", False),
        ("Max KG from damage stability, m", False),
    ],
)
def test_a_limits_heading_that_runs_on(found, heading, is_asked):
    assert ("may change its figures" in said(found([["Draft", heading], *CURVE[1:]]))) == is_asked


@pytest.mark.parametrize(("words", "is_asked"), [("(subtract)", True), ("(вычитается)", True), ("", False)])
def test_corrections_that_are_to_be_subtracted(found, words, is_asked):
    head, *rows = soundings()
    table = [[*head, f"Corr. trim 1 m aft {words}, m3"], *([*row, 0.5] for row in rows)]
    assert ("may change its figures" in said(found(table))) == is_asked


@pytest.mark.parametrize(
    ("title", "is_asked"),
    [
        ("Draughts are measured to the bottom of the skeg", True),
        ("Осадки даны по маркам углубления", True),
        ("Drafts as read on the aft marks", True),
        ("By extreme draft", True),
        ("Drafts are moulded, on an even keel", False),
    ],
)
def test_drafts_that_are_not_moulded(found, title, is_asked):
    assert bool(said(found([[title], *CURVE]))) == is_asked


@pytest.mark.parametrize(("sign", "is_asked"), [("-", True), ("minus the", True), ("+", False)])
def test_a_formula_that_takes_the_correction_off(found, sign, is_asked):
    assert bool(said(found([*soundings(), [f"True sounding = observed sounding {sign} correction"]]))) == is_asked


def test_a_correction_to_every_sounding(found):
    assert "150 mm" in said(found([*soundings(), ["Add 150 mm to the tape reading"]]))


@pytest.mark.parametrize(("stated", "kg"), [("0.5 m", 0.5), ("50 cm", 0.5), ("-1.0 m", -1.0)])
def test_an_assumed_kg_keeps_its_unit_and_its_sign(found, stated, kg):
    (part,) = found([[f"Assumed KG = {stated}"], *cross_curves()]).parts
    assert part.keys["cross_curves_kg"] == kg


def test_a_sheet_named_for_extreme_drafts_or_for_fresh_water(found):
    assert "extreme draught" in said(found(xlsx(**{"Extreme draughts": CURVE})))
    sea, fresh = (found(xlsx(**{name: hydrostatics()})).parts[0].columns for name in ("Sea", "Пресная вода"))
    assert fresh["displacement"] == approx(1.025 * sea["displacement"])


@pytest.mark.parametrize(
    ("heading", "is_asked"),
    [
        ("Max KG (m) without 0.2 m margin", True),
        ("Max KG (m) harbour only", True),
        ("Max KG (m) for trim by stern only", True),
        ("Max KG roll tank empty", True),
        ("Max KG solid", True),
        ("Макс. Zg без палубного груза", True),
        ("Max KG fluid (m)", False),
        ("Max KG (m) intact and damage", False),
        ("Max VCG incl. free surface, IMO A.749(18)", False),
        ("Допустимая Zg, м", False),
    ],
)
def test_a_limits_heading_that_says_more_than_its_name(found, heading, is_asked):
    assert bool(said(found([[CURVE[0][0], heading], *CURVE[1:]]))) == is_asked


@pytest.mark.parametrize("trim", ["1° by stern", "0.5 deg aft", "(degrees) 1"])
def test_a_soundings_trim_in_degrees_is_not_taken_for_metres(found, trim):
    head, *rows = soundings()
    assert "in degrees" in said(found([[*head, f"Corr. trim {trim} (cm)"], *([*row, -5] for row in rows)]))


@pytest.mark.parametrize(
    ("heading", "more", "is_asked"), [("Draft aft (m)", 0.5, True), ("TF", -0.5, True), ("TA", 0, False)]
)
def test_a_trim_that_is_given_by_the_drafts_at_the_ends(found, heading, more, is_asked):
    head, *rows = (row[1:] for row in hydrostatics(trims=[0]))
    assert (heading in said(found([[*head, heading], *([*row, row[0] + more] for row in rows)]))) == is_asked


@pytest.mark.parametrize(
    ("table", "heading", "value", "is_asked"),
    [
        (cross_curves, "Assumed KG", 0.3, True),
        (cross_curves, "Pole height", 0.3, True),
        (cross_curves, "Pole height", 0, False),
        (soundings, "Permeability", 0.95, True),
        (soundings, "Permeability", 1, False),
    ],
)
def test_a_column_that_gives_a_tables_basis(found, table, heading, value, is_asked):
    head, *rows = table()
    assert (heading in said(found([[heading, *head], *([value, *row] for row in rows)]))) == is_asked


@pytest.mark.parametrize("angle", ["Downflooding angle", "Deck edge angle"])
@pytest.mark.parametrize("unit", ["rad", "m", "ft"])
def test_an_angle_in_another_unit_is_refused(found, angle, unit):
    assert f"{angle} ({unit})" in said(found([["Draft", f"{angle} ({unit})"], [2, 0.7], [4, 0.5]]))


@pytest.mark.parametrize(
    ("name", "rows", "is_asked"),
    [
        ("Max KG trim 1.0 m by stern", CURVE, True),
        ("maxkg_trim_1.5", CURVE, True),
        ("KN pole 0.2m", cross_curves(), True),
        ("Ballast 6 trim -1", soundings(), True),
        ("Max KG trim 0.0", CURVE, False),
        ("Max KG 2024", CURVE, False),
        ("Max KG trim 1", [["Trim 1 m by the stern"], *CURVE], False),
    ],
)
def test_a_trim_or_a_pole_that_only_the_files_name_gives(tmp_path, name, rows, is_asked):
    (file := tmp_path / f"{name}.csv").write_bytes(csv(rows, ";"))
    assert ("name are not read" in said(read_contents(file, Answers(**ANSWERS), BOX))) == is_asked


def test_the_density_of_an_fsm_is_not_that_of_the_liquid(found):
    """The tank is 10 × 8 m in plan, so its inertia is 426.67 m⁴. Its masses are for 2 t/m³."""
    head, *rows = soundings()
    table = [
        ["FSM for density 1.0 t/m3"],
        [*head[:-1], "FSM (t.m)", "Weight (t)"],
        *([*row, 2 * row[1]] for row in rows),
    ]
    (tank,) = found(table).parts
    assert (tank.keys["density"], max(tank.columns["inertia"])) == approx((2.0, 426.67), abs=0.01)
