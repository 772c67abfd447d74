import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate, load_condition, load_map, load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.numerics.search import SearchTrial, greatest_passing
from support.builders import BARE_SIDES, BARGE, condition, crane, criterion, failed, lift, weight
from support.closed_forms import wall_sided_gz


def net(heel, load, outreach, ballast=0.0):
    mass, height = 1230 + load, 6 + math.sqrt(100 - outreach**2)
    across = (outreach * load - ballast) / mass * math.cos(math.radians(heel))
    return wall_sided_gz(heel, mass / 410, (3690 + height * load) / mass) - across


def limit_by_hand(outreach, ballast=0.0):
    return brentq(lambda load: net(5, load, outreach, ballast), 0, 200)


def just_under(found, true):
    return true * 0.99 - 0.2 <= found <= true


@pytest.fixture
def ship(box):
    return lambda ballast=0, **more: box(
        cranes=[crane(**more)], windage=BARE_SIDES, lightship={"vcg": 3, "tcg": -ballast / 1230}
    )


def test_the_map_shows_where_stability_governs_and_where_the_crane_does(ship):
    points = {(p["slew"], p["outreach"]): p for p in load_map(ship(), condition(operation=lift(0)))["points"]}
    assert len(points) == 16 * 5
    for outreach, chart in ((2, 60), (4, 50), (6, 40), (8, 25), (10, 10)):
        assert (points[0, outreach]["permissible_load"], points[0, outreach]["governed_by"]) == (chart, "lift.load")
        for abeam in (points[90, outreach], points[270, outreach]):
            assert just_under(abeam["permissible_load"], min(limit_by_hand(outreach), chart))
            assert abeam["governed_by"] == ("lift.heel" if limit_by_hand(outreach) < chart else "lift.load")


def test_with_counter_ballast_a_heavy_load_passes_where_a_light_one_fails(ship):
    listed = ship(200, load_chart=[[2, 90], [10, 90]])
    light, heavy = (evaluate(listed, condition(operation=lift(load))) for load in (2, 40))
    assert (failed(light), heavy["verdict"]) == ({"lift.heel"}, "pass")
    assert just_under(light["operation"]["permissible_load"], limit_by_hand(6, 200))
    assert heavy["operation"]["heel_without_load"] == approx(
        brentq(lambda heel: net(heel, 0, 6, 200), -20, 0), abs=1e-3
    )
    assert "With the counter-ballast in and no load on, the ship lists 7.1°" in heavy["warnings"][0]
    assert evaluate(listed, condition(operation=lift(2, slew=270)))["operation"]["permissible_load"] == 0


def test_the_general_criteria_can_govern(box):
    ship = box(cranes=[crane()], particulars={"summer_draft": 3.05})
    found = evaluate(ship, condition(operation=lift(0, outreach=2, slew=0)))["operation"]
    assert (just_under(found["permissible_load"], 20.5), found["governed_by"]) == (True, "load_line.draft")


def test_a_ship_that_fails_without_the_load_has_no_map_under_the_other_methods(box):
    found = load_map(
        box(cranes=[crane()], particulars={"summer_draft": 2.9}), condition(operation=lift(0, "alternative"))
    )
    assert (found["void"], found["points"]) == (True, [])


def test_a_map_needs_a_lift(ship):
    with pytest.raises(InputError, match="needs a condition with"):
        load_map(ship(), condition())


@pytest.mark.parametrize("ends", [(10, 170), (170, 10)])
def test_a_whole_lift_fails_at_its_worst_point_though_both_ends_pass(ship, ends):
    start, end = ends
    assert {evaluate(ship(), condition(operation=lift(30, slew=slew)))["verdict"] for slew in ends} == {"pass"}
    result = evaluate(ship(), condition(operation=lift(30, slew=end, pick_up={"outreach": 6, "slew": start})))
    worst = result["operation"]["worst_point"]
    assert (failed(result), worst["slew"], worst["tightest"]) == ({"lift.heel"}, approx(90, abs=1), "lift.heel")
    assert criterion(result, "lift.heel")["attained"] == approx(brentq(net, 0, 20, (30, 6)), abs=2e-3)
    assert just_under(result["operation"]["permissible_load"], limit_by_hand(6))


@pytest.mark.parametrize("seed", range(10))
def test_the_permissible_load_of_a_whole_lift_passes_all_the_way_and_a_little_more_does_not(seed):
    random, barge = np.random.default_rng(seed), load_ship("crane-barge")
    loaded = load_condition(DEMO_SHIPS / "crane-barge" / "conditions" / "working.toml")
    start, here, end = ({"outreach": random.uniform(10, 22), "slew": random.uniform(0, 360)} for _ in range(3))

    def with_load(load):
        return evaluate(
            barge, loaded.changed(operation=loaded.operation.changed(load=load, pick_up=start, set_down=end, **here))
        )

    limit = with_load(40)["operation"]["permissible_load"]
    assert (with_load(limit)["verdict"], with_load(limit * 1.01 + 0.2)["verdict"]) == ("pass", "fail")


def test_where_the_ship_passes_with_no_load_no_load_is_taken_for_too_light():
    loaded = condition(
        tanks={"WB1P": {"percent": 70}, "WB1S": {"percent": 75}},
        weights=[weight(900, 27, 0, 11)],
        operation=lift(20, crane="main", outreach=16, slew=200, load_area=40),
    )
    result = evaluate(load_ship(BARGE), loaded)
    assert (result["verdict"], result["operation"]["permissible_load"] > 20) == ("pass", True)


def test_a_chart_with_a_dip_is_refused(ship):
    with pytest.raises(InputError, match="must not rise again"):
        ship(load_chart=[[2, 60], [4, 30], [6, 60]])


def test_the_worst_point_between_two_steps_is_found(ship):
    entered = lift(20, outreach=3, slew=20, set_down={"outreach": 8, "slew": 160})
    heels = [
        evaluate(ship(), condition(operation=lift(20, outreach=3 + 5 * t, slew=20 + 140 * t)))["operation"]["heel"]
        for t in np.linspace(0.5, 0.8, 61)
    ]
    assert criterion(evaluate(ship(), condition(operation=entered)), "lift.heel")["attained"] == approx(
        max(heels), abs=2e-3
    )


def test_the_boom_slews_the_shorter_way_through_the_present_place(ship):
    entered = lift(1, slew=350, pick_up={"outreach": 6, "slew": 20}, set_down={"outreach": 6, "slew": 300})
    slews = [station["slew"] for station in evaluate(ship(), condition(operation=entered))["operation"]["way"]]
    assert (slews[0], slews[-1], 350 in slews, any(20 < slew < 300 for slew in slews)) == (20, 300, True, False)


@pytest.mark.parametrize(
    "name", ["ahts/lifting", "crane-barge/counter-ballast", "crane-barge/lifting-full", "crane-barge/lifting-light"]
)
def test_each_mapped_load_passes_the_direct_check_and_a_little_more_fails(name):
    folder, stem = name.split("/")
    ship, loaded = load_ship(folder), load_condition(DEMO_SHIPS / folder / "conditions" / f"{stem}.toml")

    def verdict(point, load):
        entered = loaded.operation.changed(load=load, outreach=point["outreach"], slew=point["slew"], pick_up=None)
        return evaluate(ship, loaded.changed(operation=entered))["verdict"]

    for point in load_map(ship, loaded)["points"][::3]:
        load = point["permissible_load"]
        assert (verdict(point, load), verdict(point, load * 1.01 + 0.2)) == ("pass" if load else "fail", "fail")


@pytest.mark.parametrize("seed", range(40))
def test_the_search_on_a_reserve_that_bends_and_jumps(seed):
    random = np.random.default_rng(seed)
    limit, power, jump, guess = (
        random.uniform(1, 120),
        random.uniform(0.3, 4),
        random.choice([0, 0.5]),
        random.uniform(0, 150),
    )

    def trial(load):
        return SearchTrial(load <= limit, 1 - (load / limit) ** power + (jump if load <= limit else -jump), "it")

    load, governed_by = greatest_passing(trial, round(guess, 1), 100, 0.008)
    assert (just_under(load, min(limit, 100)), governed_by) == (True, "it" if limit < 100 else None)
