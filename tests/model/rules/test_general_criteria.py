"""is2008.general, is2008.osv and the load line."""

import math

import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

from loadingcomputer import evaluate
from support.builders import around_the_limit, condition, criterion, failed, gear, vent, weight
from support.closed_forms import box_gz, wall_sided_area, wall_sided_gz
from support.drawn_curves import parabola, with_curve

BOTH = ["is2008.general", "is2008.osv"]


def unit_area(peak, start, end):
    """Under a parabola 1 m high, in m·rad."""
    return math.radians((end**2 - start**2) / peak - (end**3 - start**3) / (3 * peak**2))


@around_the_limit
@pytest.mark.parametrize(
    ("id", "required", "peak", "of_unit_curve"),
    [
        ("is2008.area_0_30", 0.055, 35, unit_area(35, 0, 30)),
        ("is2008.area_0_40", 0.09, 35, unit_area(35, 0, 40)),
        ("is2008.area_30_40", 0.03, 35, unit_area(35, 30, 40)),
        ("is2008.gz_30", 0.2, 33.3, 1),
        ("is2008.gz_30", 0.2, 20, 0.75),
        ("osv.area_to_max", 0.07, 12, unit_area(12, 0, 15)),
        ("osv.area_to_max", 0.0625, 22.5, unit_area(22.5, 0, 22.5)),
        ("osv.area_to_max", 0.055, 35, unit_area(35, 0, 30)),
        ("osv.area_30_40", 0.03, 35, unit_area(35, 30, 40)),
        ("osv.gz_30", 0.2, 20, 0.75),
    ],
)
def test_areas_and_levers(box, id, required, peak, of_unit_curve, factor, passed):
    ship = with_curve(box(rules=BOTH), parabola(peak, factor * required / of_unit_curve))
    found = criterion(evaluate(ship, condition()), id)
    assert (found["attained"], found["required"]) == approx((factor * required, required))
    assert found["passed"] is passed


@around_the_limit
@pytest.mark.parametrize(("id", "required"), [("is2008.angle_gz_max", 25), ("osv.angle_gz_max", 15)])
def test_the_angle_of_the_greatest_lever(box, id, required, factor, passed):
    found = criterion(evaluate(with_curve(box(rules=BOTH), parabola(factor * required, 1)), condition()), id)
    assert (found["attained"], found["passed"]) == (approx(factor * required), passed)


@around_the_limit
@pytest.mark.parametrize("id", ["is2008.gm", "osv.gm"])
def test_gm(box, id, factor, passed):
    found = criterion(evaluate(box(rules=BOTH, lightship={"vcg": 1.5 + 100 / 36 - 0.15 * factor}), condition()), id)
    assert (found["attained"], found["passed"]) == (approx(0.15 * factor), passed)


@around_the_limit
def test_stern_freeboard(box, factor, passed):
    ship = box(rules=BOTH, particulars={"length": 42}, lightship={"mass": 410 * (6 - 0.21 * factor), "vcg": 3})
    found = criterion(evaluate(ship, condition()), "osv.stern_freeboard")
    assert (found["attained"], found["required"], found["passed"]) == (approx(0.21 * factor), approx(0.21), passed)


def test_stern_freeboard_is_taken_at_the_roller_where_there_is_one(box):
    ship = box(rules=BOTH, lightship={"lcg": 19}, anchor_handling=gear(stern=[0, 6.4]))
    assert criterion(evaluate(ship, condition()), "osv.stern_freeboard")["attained"] == approx(6.4 - 3.471, abs=5e-4)


@around_the_limit
@pytest.mark.parametrize(
    ("density", "mass"), [(1.025, 2050), (1.0, 2050), (1.03, 2060), (0.9, 5 / (1 / 360 - 1 / 400 + 1 / 410))]
)
def test_the_load_line_with_its_fresh_water_allowance(box, density, mass, factor, passed):
    """Water denser than the sea earns no allowance, and water lighter than fresh no more than fresh does."""
    result = evaluate(box(lightship={"mass": mass / factor, "vcg": 3}), condition(water_density=density))
    found = criterion(result, "load_line.draft")
    assert (found["attained"], found["passed"]) == (approx(mass / factor / (400 * density)), passed)


def test_the_box_against_closed_forms(box):
    result = evaluate(box(), condition())
    peak = minimize_scalar(lambda heel: -box_gz(heel), bounds=(31, 70))
    assert criterion(result, "is2008.area_0_30")["attained"] == approx(wall_sided_area(30), abs=1e-5)
    assert criterion(result, "is2008.gz_30")["attained"] == approx(-peak.fun, abs=1e-4)
    assert criterion(result, "is2008.angle_gz_max")["attained"] == approx(peak.x, abs=0.05)
    assert result["verdict"] == "pass"


@pytest.mark.parametrize("side", [1, -1])
def test_nothing_beyond_the_flooding_angle_counts_on_either_side(box, side):
    result = evaluate(box(openings=[vent(24, side)]), condition())
    attained = {found["id"].removeprefix("is2008."): found["attained"] for found in result["criteria"]}
    assert (attained["area_0_30"], attained["area_0_40"]) == approx([wall_sided_area(24)] * 2, abs=1e-5)
    assert (attained["area_30_40"], attained["gz_30"], attained["angle_gz_max"]) == approx((0, 0, 24), abs=1e-3)
    assert criterion(result, "is2008.gz_30")["side"] == ("starboard" if side > 0 else "port")


def test_the_greatest_lever_is_the_one_at_flooding(box):
    found = criterion(evaluate(box(openings=[vent(30.5)]), condition()), "is2008.gz_30")
    assert found["attained"] == approx(wall_sided_gz(30.5), abs=3e-4)


@pytest.mark.parametrize("side", [1, -1])
def test_on_the_side_of_a_list_the_area_starts_at_the_list(box, side):
    lost = 0.1 * (math.sin(math.radians(30)) - math.sin(math.radians(7.13)))
    found = criterion(evaluate(box(lightship={"tcg": 0.1 * side}), condition()), "is2008.area_0_30")
    assert found["attained"] == approx(wall_sided_area(30) - wall_sided_area(7.13) - lost, abs=1e-5)


@pytest.mark.parametrize(("draft", "share"), [(3, 0.1), (5.1, 0.2), (5.6, 0.3)])
def test_water_in_deck_pipes_goes_by_the_freeboard_with_that_water_on_board(box, draft, share):
    ship = box(rules=BOTH, lightship={"mass": 410 * draft - 102.5 * share, "vcg": 3})
    result = evaluate(ship, condition(weights=[weight(0, vcg=7, pipe_volume=100)]))
    assert result["state"]["displacement"] == approx(410 * draft)


@pytest.mark.parametrize(
    ("changes", "id", "lacks"),
    [
        ({"openings": None}, "is2008.area_0_40", "openings"),
        ({"rules": BOTH, "hull": {"deck_edge": None}}, "osv.stern_freeboard", "stern"),
        ({"rules": ["is2008.weather"]}, "weather.area_ratio", "windage.profile"),
        ({"rules": []}, "ship.rules", "no rule set"),
    ],
)
def test_missing_data_is_never_a_pass(box, changes, id, lacks):
    result = evaluate(box(**changes), condition())
    assert (result["verdict"], criterion(result, id)["passed"]) == ("incomplete", None)
    assert lacks in criterion(result, id)["lacks"]


def test_a_fail_outranks_missing_data(box):
    result = evaluate(box(openings=None, lightship={"vcg": 4.27}), condition())
    assert result["verdict"] == "fail"
    assert {"is2008.gm", "is2008.area_0_30"} <= failed(result)
