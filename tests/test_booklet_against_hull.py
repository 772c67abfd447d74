"""A ship known by its tables is never permitted more than its hull stands, and keeps most of that."""

import math

import pytest
from pytest import approx

from booklet_sweep import booklet_folder, compared
from booklets import booklet, csv, hydrostatics, soundings
from builders import condition, criterion, tank, vent
from closed_forms import wall_sided_gz
from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.files.finding import DEMO_SHIPS
from loadingcomputer.model.evaluation import result_of
from sweep import limit_of

# The later seeds are those that come nearest to a fault in the long run.
SEEDS = (*range(32), 289, 694, 854, 976, 1059, 1405, 1825, 1934)


@pytest.mark.parametrize("even_keel", [False, True])
@pytest.mark.parametrize("seed", SEEDS)
def test_tables_permit_no_more_than_the_hull(seed, even_keel):
    assert compared(seed, even_keel)[-1] == []


@pytest.mark.parametrize("name", ["ahts", "tug", "crane-barge", "catamaran", "river-ship"])
def test_each_demo_ships_work_is_green_by_its_tables_and_keeps_its_limit(name):
    working = load_condition(DEMO_SHIPS / name / "conditions/working.toml")
    by_hull, by_tables = (result_of(load_ship(each), working) for each in (name, booklet_folder(name, False)))
    assert by_tables.verdict.is_green
    assert (limit_of(by_tables) or 0) == approx(limit_of(by_hull) or 0, rel=0.03)


@pytest.mark.parametrize("is_booklet", [False, True])
@pytest.mark.parametrize(("method", "with_tangent"), [("actual", True), ("moment", False)])
def test_a_table_tank_counts_for_no_less_than_its_shift(box, is_booklet, method, with_tangent):
    """The tank is 8 m wide with 2 m in it, so wall-sided to 26°. Its shift is i·sin φ·(1 + tan²φ/2)."""
    fitted = {"tanks": [tank(box=None, table="t.csv")], "lightship": {"mass": 1066}}
    ship = (
        box(**booklet({"t.csv": soundings()}, **fitted))
        if is_booklet
        else box(files={"t.csv": csv(soundings())}, **fitted)
    )
    loaded = condition(tanks={"T": {"volume": 160}}, free_surface=method)
    shift = 1.025 * 10 * 8**3 / 12 / 1230 * math.sin(math.radians(25))
    shift *= 1 + with_tangent * math.tan(math.radians(25)) ** 2 / 2
    curve = next(each for each in result_of(ship, loaded).criteria if each.id == "is2008.area_0_30").figure.heeling.gz
    assert curve.at(25) == approx(wall_sided_gz(25, 3, (1066 * 3.5 + 164) / 1230) - shift, abs=1e-3)


def test_beyond_its_trims_a_flooding_angle_is_read_at_the_deeper_end(box):
    """The trim is 0.18 m, of which 0.6 is taken at the deeper end. The table loses 10° to the metre."""
    tables = {"hydrostatics.csv": hydrostatics((0,)), "f.csv": [["draft", "angle"], [2, 35], [4, 15]]}
    ship = box(**booklet(tables, {"downflooding_angles": "f.csv"}, lightship={"lcg": 19.8}, openings=[vent(25)]))
    result = evaluate(ship, condition())
    assert result["state"]["downflooding_angle_port"] == approx(25, abs=0.01)
    assert criterion(result, "is2008.angle_gz_max")["attained"] == approx(25 - 10 * 0.6 * 0.18, abs=0.06)
