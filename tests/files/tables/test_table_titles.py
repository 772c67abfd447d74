"""Titles and further columns that give a booklet table's basis are understood, or else asked about."""

import pytest
from pytest import approx

from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from support.booklets import cross_curves, csv, hydrostatics, soundings
from support.reading import ANSWERS, BOX, LIMITS, said
from support.workbooks import xlsx

CURVE = [["Draft", "Max KG"], [2, 4], [3, 3.6], [4, 3.2]]


BY_TRIM = [["Draft", "Max KG trim -1", "Max KG trim 1"], [2, 4, 3], [4, 3.5, 2.5]]


def beside(rows, heading, cell):
    return [[*rows[0], heading], *([*row, cell] for row in rows[1:])]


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


@pytest.mark.parametrize("title", ["Water density 1000 kg/m3", "Hydrostatics (FW)", "Гидростатика γ = 1,000 т/м3"])
def test_displacements_in_fresh_water(found, title):
    (sea,), (fresh,) = (found(csv(rows, ";")).parts for rows in (hydrostatics(), [[title], *hydrostatics()]))
    for key in ("displacement", "mtc"):
        assert fresh.columns[key] == approx(1.025 * sea.columns[key])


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


@pytest.mark.parametrize(("density", "is_asked"), [(1.0, True), (1.025, False)])
def test_a_column_of_the_waters_density_in_hydrostatics(found, density, is_asked):
    assert bool(said(found(beside(hydrostatics(), "Density (t/m3)", density)))) == is_asked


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


@pytest.mark.parametrize(("stated", "kg"), [("0.5 m", 0.5), ("50 cm", 0.5), ("-1.0 m", -1.0)])
def test_an_assumed_kg_keeps_its_unit_and_its_sign(found, stated, kg):
    (part,) = found([[f"Assumed KG = {stated}"], *cross_curves()]).parts
    assert part.keys["cross_curves_kg"] == kg


def test_a_sheet_named_for_extreme_drafts_or_for_fresh_water(found):
    assert "extreme draught" in said(found(xlsx(**{"Extreme draughts": CURVE})))
    sea, fresh = (found(xlsx(**{name: hydrostatics()})).parts[0].columns for name in ("Sea", "Пресная вода"))
    assert fresh["displacement"] == approx(1.025 * sea["displacement"])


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
