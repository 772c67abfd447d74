"""What stands round a sounding table, of its liquid and its corrections, is understood or asked about."""

import pytest
from pytest import approx

from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.importing.parts import Answers, ImportedPart, part_lines
from loadingcomputer.importing.tank_names import tank_entry
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.tanks.tank import Content
from support.booklets import soundings
from support.reading import ANSWERS, said
from support.workbooks import xlsx


def beside(rows, heading, cell):
    return [[*rows[0], heading], *([*row, cell] for row in rows[1:])]


def test_two_tanks_under_names_and_densities_of_their_own(found):
    rows = [["Tank: Fuel 1"], ["SG 0.85"], *soundings(), ["Tank: Mud 2"], ["SG 2.4"], *soundings()]
    assert [(each.name, each.keys["density"]) for each in found(rows).parts] == [("Fuel 1", 0.85), ("Mud 2", 2.4)]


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


def test_a_scale_in_a_heading_is_not_passed_over(found):
    headings, *rows = soundings()
    assert found([[*headings[:5], "IT/100 (m4)"], *rows]).faults


@pytest.mark.parametrize("heading", ["Weight at SG 2.8 (t)", "Mass (2.8 t/m3)", "Tonnes @ 2.8", "Масса при ρ=2,8, т"])
def test_masses_give_the_density_however_they_are_headed(found, heading):
    headings, *rows = soundings()
    (piece,) = found([[*headings, heading], *([*row, 2.8 * row[1]] for row in rows)]).parts
    assert piece.keys["density"] == approx(2.8)


@pytest.mark.parametrize(("bottom", "is_asked"), [(9.0, True), (0.0, False)])
def test_a_tank_whose_centre_lies_under_its_stated_bottom(found, bottom, is_asked):
    assert bool(said(found([[f"Tank bottom {bottom} m above base line"], *soundings()]))) == is_asked


def test_a_sounding_tables_columns_for_its_liquid(found):
    (piece,) = found(beside(beside(soundings(), "Contents", "Liquid mud"), "Density (t/m3)", 2.8)).parts
    assert (piece.keys["content"], piece.keys["density"]) == ("mud", 2.8)


def test_a_sheet_of_the_tanks_liquids(found, read):
    assert "Liquids" in said(found(xlsx(Liquids=[["Tank", "Density (t/m3)"], ["T1", 2.8]], T1=soundings())))
    assert "capacities" in said(read(xlsx(**{"Capacity plan": [["Tank", "Weight (t)"], ["FO4", 200]]})))


@pytest.mark.parametrize(("moment", "is_asked"), [(530, False), (1270, True), (1290, True)])
def test_a_free_surface_moment_that_the_inertia_cannot_give(found, moment, is_asked):
    assert bool(said(found(beside(soundings(), "Max FSM (tm)", moment)))) == is_asked


@pytest.mark.parametrize(("words", "is_asked"), [("(subtract)", True), ("(вычитается)", True), ("", False)])
def test_corrections_that_are_to_be_subtracted(found, words, is_asked):
    head, *rows = soundings()
    table = [[*head, f"Corr. trim 1 m aft {words}, m3"], *([*row, 0.5] for row in rows)]
    assert ("may change its figures" in said(found(table))) == is_asked


@pytest.mark.parametrize(("sign", "is_asked"), [("-", True), ("minus the", True), ("+", False)])
def test_a_formula_that_takes_the_correction_off(found, sign, is_asked):
    assert bool(said(found([*soundings(), [f"True sounding = observed sounding {sign} correction"]]))) == is_asked


def test_a_correction_to_every_sounding(found):
    assert "150 mm" in said(found([*soundings(), ["Add 150 mm to the tape reading"]]))


@pytest.mark.parametrize("trim", ["1° by stern", "0.5 deg aft", "(degrees) 1"])
def test_a_soundings_trim_in_degrees_is_not_taken_for_metres(found, trim):
    head, *rows = soundings()
    assert "in degrees" in said(found([[*head, f"Corr. trim {trim} (cm)"], *([*row, -5] for row in rows)]))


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


def _with_moments(*titles):
    head, *rows = soundings()
    return [*([title] for title in titles), [*head[:-1], "FSM (t.m)"], *rows]


def test_moments_for_unit_density_are_not_divided_by_the_liquids(found):
    """The tank is 10 × 8 m in plan, so its inertia is 426.67 m⁴."""
    (tank,) = found(_with_moments("FSM for unit density"), ANSWERS | {"density": 2.0}).parts
    assert (tank.keys["density"], max(tank.columns["inertia"])) == approx((2.0, 426.67), abs=0.01)


@pytest.mark.parametrize(("density", "is_a_caution"), [(2.0, True), (1.025, False), (0.85, False)])
def test_moments_that_are_only_guessed_to_be_for_a_heavy_liquid(found, density, is_a_caution):
    (tank,) = found(_with_moments(), ANSWERS | {"density": density}).parts
    assert any(getattr(note, "severity", None) is Severity.CAUTION for note in tank.notes) == is_a_caution


@pytest.mark.parametrize("heading", ["FSM (t.m) SG=1.0", "FSM at SG 1.0 (t.m)"])
def test_a_density_in_the_heading_of_the_moments(found, heading):
    """The tank is 10 × 8 m in plan, so its inertia is 426.67 m⁴."""
    head, *rows = soundings()
    (tank,) = found([[*head[:-1], heading], *rows], ANSWERS | {"density": 2.5}).parts
    assert (tank.keys["density"], max(tank.columns["inertia"])) == approx((2.5, 426.67), abs=0.01)


@pytest.mark.parametrize(("heading", "is_taken"), [("Weight FW (t)", False), ("Weight (t)", True)])
def test_a_mass_of_water_does_not_give_the_density_of_brine(found, heading, is_taken):
    head, *rows = soundings()
    (tank,) = found([[*head, heading], *([*row, row[1]] for row in rows)], ANSWERS | {"content": Content.BRINE}).parts
    assert (tank.keys["density"] == 1.0) == is_taken


@pytest.mark.parametrize(
    ("name", "density", "is_warned"),
    [
        ("FW ballast 6", 1.0, False),
        ("Ballast 6", 1.025, False),
        ("HFO 7", 0.98, False),
        ("MDO 8", 0.9, False),
        ("Base oil", 1.025, True),
    ],
)
def test_a_density_that_is_guessed_from_a_tanks_name(name, density, is_warned):
    part = ImportedPart("tank", name, Message("found.tank", volume=9, x=1, y=0, z=1), keys=tank_entry(name, Answers()))
    assert (part.keys["density"], "not known" in " ".join(part_lines(part))) == (density, is_warned)


@pytest.mark.parametrize(("title", "is_warned"), [("SG 2.5", True), ("FSM for SG 2.5", False), ("SG 0.86", False)])
def test_a_heavy_liquid_whose_moments_may_be_for_water(found, title, is_warned):
    head = ["Sounding (m)", "Volume (m3)", "LCG", "TCG", "VCG", "FSM (tm)"]
    (part,) = found([[title], head, *([at / 2, 25 * at, 20, 0, at / 4, 104.17] for at in range(5))]).parts
    assert any("⚠" in line and "too small" in line for line in part_lines(part)) == is_warned


@pytest.mark.parametrize(("other", "is_warned"), [("Displ total (t)", True), ("Displ FW (t)", False)])
def test_a_displacement_with_the_shell_that_is_left_out(found, other, is_warned):
    head = ["Draft (m)", "Displ mld (t)", other, "LCB (m)", "LCF (m)", "KB (m)", "KMT (m)", "MCT (tm/cm)"]
    rows = [
        [at, 410 * at, (412 if is_warned else 400) * at, 20, 20, at / 2, at / 2 + 100 / 12 / at, 13.67]
        for at in range(1, 6)
    ]
    (part,) = found([head, *rows]).parts
    assert (f'not taken from "{other}"' in " ".join(part_lines(part))) == is_warned
