"""Slips in a ship's data that would flatter its stability."""

import pytest

from loadingcomputer import evaluate
from support.booklets import csv, soundings
from support.builders import PASSENGERS, condition, crane, cuboid, gear, stl, tank, towing, warned


def table_tanks(*tables, **keys):
    files = {f"{at}.csv": csv(rows) for at, rows in enumerate(tables)}
    return {"files": files, "tanks": [tank(name, box=None, table=name, **keys) for name in files]}


def changed(column, change):
    head, *rows = soundings()
    return [head, *([change(cell) if at == column else cell for at, cell in enumerate(row)] for row in rows)]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"towing": towing(points=[{"name": "hook", "point": [16, 0, 1.4], "over": "stern"}])}, '"hook" is at z = 1.4'),
        ({"anchor_handling": gear(pins=[{"name": "inner", "x": 2, "y0": 1, "top_z": 1.2}])}, '"inner" is at z = 1.2'),
        ({"cranes": [crane(pivot=[20, 0, 5])]}, '"crane" is at z = 5'),
        ({"hull": {"deck_edge": [[0, 5, 7.2], [40, 5, 7.2]]}}, "above the depth"),
        ({"passengers": PASSENGERS | {"centre": [20, 0, 1]}}, "passengers' centre"),
        (
            {"rules": ["rs.high_speed"], "high_speed": {"kind": "monohull", "wind_speed": 9, "trials": {"kg": 42}}},
            "trial KG",
        ),
        ({"hull": {"deck_edge": [[0, 0.5, 6], [40, 0.5, 6]]}}, "hull.deck_edge does not agree"),
        ({"hull": {"deck_edge": [[18, 5, 6], [22, 5, 6]]}, "cranes": [crane()]}, "hull.deck_edge does not agree"),
        ({"lightship": {"vcg": 0.35}}, "lightship.vcg"),
        ({"windage": {"profile": [[0, 0], [40, 0], [40, 4], [0, 4]]}}, "windage.profile"),
        ({"anchor_handling": gear(stern=[0, 9])}, "anchor_handling.stern"),
        ({"anchor_handling": gear(propulsion_z=6.5)}, "propulsion_z"),
        ({"towing": towing(propulsion=[2, 6.5])}, "towing.propulsion"),
        ({"propellers": [{"name": "Screw", "point": [-19, 0, 1], "diameter": 2}]}, "propellers does not agree"),
        ({"propellers": [{"name": "Screw", "point": [1, 0, -1.2], "diameter": 2}]}, "propellers does not agree"),
        ({"draft_marks": [{"name": "Aft", "x": -19}]}, "draft_marks does not agree"),
        ({"windage": {"profile": [[-20, 0], [20, 0], [20, 8], [-20, 8]]}}, "windage.profile"),
        ({"limits": {"trim_by_stern": 150}}, "limits.trim_by_stern"),
        ({"decks": [{"name": "Main", "area": [0, 30, -5, 5], "z": 6, "load": 5000}]}, "decks.load"),
        ({"decks": [{"name": "Main", "area": [0, 30, -5, 5], "z": 0}]}, "decks.z"),
        ({"cranes": [crane(load_chart=[[2, 6000], [9, 1000]])]}, "cranes.load_chart"),
        ({"particulars": {"bilge_keel_area": 400}}, "bilge_keel_area"),
        ({"particulars": {"depth": 7.5}}, "particulars.depth"),
        ({"particulars": {"lpp": 46}}, "particulars.lpp"),
        ({"openings": [{"name": "AP4S", "point": [20, -4, 7]}]}, "its name says the other side"),
        ({"openings": [{"name": "Vent port", "point": [20, 4, 7]}]}, "its name says the other side"),
        (table_tanks(soundings(), soundings()), "not from the tank's bottom"),
        (table_tanks(changed(5, lambda inertia: inertia / 10), extent=[15, 25]), "less free surface"),
    ],
)
def test_it_is_a_caution(box, changes, words):
    assert words in " ".join(evaluate(box(**changes), condition(passengers=0))["cautions"])


@pytest.mark.parametrize(
    "changes",
    [
        {"towing": towing(), "anchor_handling": gear(), "cranes": [crane()]},
        table_tanks(soundings(), changed(2, lambda lcg: lcg + 10)),
        table_tanks(soundings(), extent=[15, 25]),
    ],
)
def test_sound_data_is_not_doubted(box, changes):
    assert warned(evaluate(box(**changes), condition())) == []


@pytest.mark.parametrize(
    ("point", "is_astray"), [([20, 4, 7], False), ([20, 4, 45], True), ([50, 4, 7], True), ([20, 14, 7], True)]
)
def test_an_opening_that_is_off_the_ship(box, point, is_astray):
    keys = [each.key for each in box(openings=[{"name": "Vent", "point": point}]).findings]
    assert ("warning.stray_opening" in keys) == is_astray


@pytest.mark.parametrize(("bounds", "is_outside"), [((10, 20, -4, 4, 6, 8), False), ((38, 41, -4, 4, 0, 2), True)])
def test_a_tank_mesh_outside_the_hull(box, bounds, is_outside):
    ship = box(files={"t.stl": stl(cuboid(*bounds))}, tanks=[tank(box=None, mesh="t.stl")])
    assert ("warning.tank_outside_hull" in [each.key for each in ship.findings]) == is_outside


@pytest.mark.parametrize(("share", "is_another_ships"), [(1.0, False), (1.025, False), (1.04, True), (0.9, True)])
def test_displacements_beside_a_limiting_curves_drafts(box, share, is_another_ships):
    rows = [["draft", "displacement", "max_kg"], *([draft, 410 * draft * share, 4] for draft in (1, 2, 3, 4))]
    ship = box(files={"kg.csv": csv(rows)}, limit_curves=[{"name": "Damage", "table": "kg.csv"}])
    assert ship.limit_curves["Damage"].names == ["max_kg"]
    assert ("kg.csv gives" in " ".join(evaluate(ship, condition())["cautions"])) == is_another_ships


def test_a_gap_among_such_displacements_refuses_nothing(box):
    rows = [["draft", "displacement", "max_kg"], [1, 410, 4], [2, "", 4], [4, 1640, 4]]
    ship = box(files={"kg.csv": csv(rows)}, limit_curves=[{"name": "Damage", "table": "kg.csv"}])
    assert warned(evaluate(ship, condition())) == []


@pytest.mark.parametrize(("lowest", "is_off"), [(0, False), (0.25, False), (0.5, True), (-0.1, False), (-0.5, True)])
def test_a_hull_that_does_not_stand_on_the_baseline(box, lowest, is_off):
    ship = box(files={"h.stl": stl(cuboid(0, 40, -5, 5, lowest, 6))}, hull={"mesh": "h.stl"})
    assert ("warning.off_baseline" in [each.key for each in ship.findings]) == is_off
