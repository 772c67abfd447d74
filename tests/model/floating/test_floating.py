import math

import numpy as np
import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, gz_curve
from support.builders import condition, cuboid, failed, split_in_four, weight
from support.closed_forms import box_gz, box_trim


def test_the_box(box):
    ship = box()
    state = evaluate(ship, condition())["state"]
    assert (state["draft_aft"], state["draft_fwd"], state["heel"]) == approx((3, 3, 0))
    assert state["gm"] == approx(0.7778, abs=5e-5)
    assert (state["deck_edge_angle_port"], state["deck_edge_angle_starboard"]) == approx((30.96, 30.96), abs=0.005)
    assert state["downflooding_angle_port"] is None
    assert gz_curve(ship, condition(), [10, 20, 30]) == approx([0.1426, 0.3289, 0.6204], abs=5e-5)


def test_gm_and_levers_do_not_depend_on_where_the_curve_starts_or_on_its_step(box):
    ship = box()
    levers = gz_curve(ship, condition(), [-30, 80, 0.01, -30, 0])
    assert levers == approx([-0.6204, box_gz(80), 0, -0.6204, 0], abs=2e-4)
    assert levers[2] / math.radians(0.01) == approx(0.7778, abs=1e-4)


@pytest.mark.parametrize("draft", [0.6, 3, 5.6])
def test_the_whole_curve_against_polygon_clipping(box, draft):
    gz = evaluate(box(lightship={"mass": 410 * draft, "vcg": 3}), condition())["gz"]
    assert set(range(-90, 91, 5)) <= set(gz["heel"])
    assert gz["lever"][::3] == approx([box_gz(heel, draft, 3) for heel in gz["heel"][::3]], abs=3e-4)


def test_a_weight_aft_trims_the_ship_by_the_stern(box):
    state = evaluate(box(lightship={"lcg": 19}), condition())["state"]
    assert (state["draft_aft"], state["draft_fwd"]) == approx((3.471, 2.529), abs=5e-4)
    assert state["trim"] == approx(box_trim(1230, 19, 3.5), abs=1e-6)


@pytest.mark.parametrize("side", [1, -1])
def test_the_ship_lists_towards_the_weight(box, side):
    assert evaluate(box(lightship={"tcg": side * 0.1}), condition())["state"]["heel"] == approx(side * 7.13, abs=0.005)


def test_with_negative_gm_the_ship_lolls_and_fails(box):
    result = evaluate(box(lightship={"vcg": 4.3778}), condition())
    assert result["state"]["heel"] == approx(15.02, abs=0.01)
    assert "is2008.gm" in failed(result)


def test_water_density_sets_the_draft(box):
    assert evaluate(box(), condition(water_density=1.0))["state"]["draft_aft"] == approx(3.075)


def test_a_catamaran(box):
    hulls = np.concatenate([cuboid(0, 40, -5, -3, 0, 6), cuboid(0, 40, 3, 5, 0, 6)])
    ship = box(mesh=hulls, lightship={"mass": 492})
    bm = 2 * (40 * 2**3 / 12 + 80 * 4**2) / 480
    assert evaluate(ship, condition())["state"]["gm"] == approx(1.5 + bm - 3.5)
    angle = math.radians(20)
    assert gz_curve(ship, condition(), [20]) == approx([math.sin(angle) * (bm - 2 + bm * math.tan(angle) ** 2 / 2)])


def test_a_catamaran_flying_a_hull(box):
    """At 90° the lower hull lies on its side, half under water, with B at 3 m from the keel."""
    hulls = np.concatenate([cuboid(0, 40, -5, -3, 0, 6), cuboid(0, 40, 3, 5, 0, 6)])
    assert gz_curve(box(mesh=hulls, lightship={"mass": 246}), condition(), [90]) == approx([3 - 3.5])


def test_each_side_has_its_own_flooding_angle_and_opening(box):
    openings = [("Low S", [10, 4, 5]), ("High S", [20, 4, 7]), ("Port", [30, -3, 4.5])]
    state = evaluate(box(openings=[{"name": n, "point": p} for n, p in openings]), condition())["state"]
    assert state["downflooding_angle_starboard"] == approx(math.degrees(math.atan(2 / 4)), abs=1e-3)
    assert state["downflooding_angle_port"] == approx(math.degrees(math.atan(1.5 / 3)), abs=1e-3)
    assert (state["downflooding_opening_starboard"], state["downflooding_opening_port"]) == ("Low S", "Port")


def test_a_mesh_drawn_with_y_to_port_is_mirrored(box):
    lopsided = cuboid(0, 40, -4.9, 5.1, 0, 6)
    heels = [
        evaluate(box(mesh=lopsided, hull={"y_positive": y}), condition())["state"]["heel"]
        for y in ("port", "starboard")
    ]
    assert heels == approx([7.13, -7.13], abs=0.005)


def test_a_finer_mesh_gives_the_same_curve(box):
    coarse, heels = cuboid(0, 40, -5, 5, 0, 6), range(-90, 91, 5)
    loaded = condition(weights=[weight(200, lcg=8, tcg=1)])
    fine = box(mesh=split_in_four(split_in_four(split_in_four(coarse))))
    assert gz_curve(fine, loaded, heels) == approx(gz_curve(box(), loaded, heels), abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lightship": {"mass": 2461}}, "does not float: it weighs 2461 t and the hull can carry 2460 t"),
        ({"lightship": {"mass": 2300, "lcg": 14}}, "sinks by the head or the stern"),
        ({"lightship": {"vcg": 7}}, "capsizes"),
        ({"openings": [{"name": "Scuttle", "point": [20, 5, 2.9]}]}, "Scuttle is under water"),
        ({"openings": [{"name": "Scuttle", "point": [20, -5, 3.5]}], "lightship": {"tcg": -0.1}}, "Scuttle is under"),
    ],
)
def test_a_lost_ship_fails_with_the_reason(box, changes, words):
    result = evaluate(box(**changes), condition())
    assert result["verdict"] == "fail"
    assert words in result["reason"]


def test_a_ship_that_capsizes_meets_no_criterion_of_the_curve(box):
    result = evaluate(box(lightship={"vcg": 7, "tcg": -0.1}), condition())
    assert {c["id"] for c in result["criteria"] if c["passed"]} == {"load_line.draft"}
    assert {c["side"] for c in result["criteria"]} == {"port", None}


def test_a_curve_of_a_ship_that_sinks_is_refused(box):
    with pytest.raises(InputError, match="does not float"):
        gz_curve(box(lightship={"mass": 2461}), condition(), [10])


def test_a_heel_that_is_no_number_is_refused(box):
    with pytest.raises(InputError, match="heel must be a number"):
        gz_curve(box(), condition(), [math.nan])
