"""A ship known by its tables is never permitted more than its hull stands, and keeps most of that."""

import json
import math
import tomllib

import pytest
import tomli_w
from pytest import approx
from scipy.integrate import quad

from booklet_sweep import KINDS, booklet_folder, compared
from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.cli import main
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.evaluation import result_of
from support.booklets import booklet, cross_curves, csv, hydrostatics, kn, soundings
from support.builders import condition, criterion, demo_condition, tank, vent
from support.closed_forms import wall_sided_gz
from support.paths import TESTS
from sweep import limit_of

# The later seeds are those that come nearest to a fault in the long run.
SEEDS = (*range(32), 289, 493, 694, 854, 976, 1059, 1405, 1825, 1934)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", SEEDS)
def test_tables_permit_no_more_than_the_hull(seed, kind):
    assert compared(seed, kind)[-1] == []


@pytest.mark.parametrize("name", ["ahts", "tug", "crane-barge", "catamaran", "river-ship"])
def test_each_demo_ships_work_is_green_by_its_tables_and_keeps_its_limit(name):
    working = load_condition(DEMO_SHIPS / name / "conditions/working.toml")
    by_hull, by_tables = (result_of(load_ship(each), working) for each in (name, booklet_folder(name, "all trims")))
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
    curve = next(each for each in result_of(ship, loaded).criteria if each.id == "is2008.area_0_30").plot.heeling.gz
    by_hand = wall_sided_gz(25, 3, (1066 * 3.5 + 164) / 1230) - shift
    assert by_hand - (0.004 if is_booklet else 0.001) < curve.at(25) < by_hand + 0.001


def test_beyond_its_trims_a_flooding_angle_is_read_at_the_deeper_end(box):
    """The trim is 0.18 m, of which 0.6 is taken at the deeper end. The table loses 10° to the metre."""
    tables = {"hydrostatics.csv": hydrostatics((0,)), "f.csv": [["draft", "angle"], [2, 35], [4, 15]]}
    ship = box(**booklet(tables, {"downflooding_angles": "f.csv"}, lightship={"lcg": 19.8}, openings=[vent(25)]))
    result = evaluate(ship, condition())
    assert result["state"]["downflooding_angle_port"] == approx(25, abs=0.01)
    assert criterion(result, "is2008.angle_gz_max")["attained"] == approx(25 - 10 * 0.6 * 0.18, abs=0.06)


def test_heels_10_degrees_apart_do_not_overstate_the_curve(box):
    """At 2 m the bilge leaves the water at 22°, a knuckle that the spline rounds off."""
    every_10 = [[row[0], *row[2::2]] for row in cross_curves()]
    ship = box(**booklet({"kn.csv": every_10}, lightship={"mass": 820}))
    found = next(each for each in result_of(ship, condition()).criteria if each.id == "is2008.area_0_30")
    area = math.radians(quad(lambda heel: kn(2, heel) - 3.5 * math.sin(math.radians(heel)), 0, 30, epsabs=1e-4)[0])
    assert 0.98 * area < found.attained <= area
    assert all(-0.002 < found.plot.heeling.gz.at(heel) - wall_sided_gz(heel, 2, 3.5) < 1e-4 for heel in range(11))


def test_a_sounded_tank_of_an_exported_booklet_holds_at_the_ships_trims(demo):
    """The condition trims 0.68 m, nearly twice what an even-keel table stands for."""
    light = demo_condition("anchor-handling-light")
    slack = {each["id"]: each for each in evaluate(demo, light)["tanks"] if 0 < each["percent"] < 100}
    sounded = light.changed(tanks={**light.tanks, **{id: {"sounding": each["sounding"]} for id, each in slack.items()}})
    result = evaluate(load_ship(booklet_folder("ahts", "all trims")), sounded)
    assert result["verdict"] == "pass"
    assert result["state"]["displacement"] == approx(evaluate(demo, light)["state"]["displacement"], abs=3)


@pytest.mark.parametrize(("trim", "cautioned"), [(0.05, False), (0.35, True)])
def test_an_inclining_test_says_how_far_a_trim_may_put_km_out(tmp_path, capsys, trim, cautioned):
    sheet = tomllib.loads((TESTS / "faults/inclined-with-trim.toml").read_text())
    (file := tmp_path / "t.toml").write_text(
        tomli_w.dumps(sheet | {"draft_aft": 3.92 + trim / 2, "draft_fwd": 3.92 - trim / 2})
    )
    main(["incline", str(booklet_folder("ahts", "even keel")), str(file), "--json"])
    assert ("so KM" in " ".join(json.loads(capsys.readouterr().out)["cautions"])) == cautioned
