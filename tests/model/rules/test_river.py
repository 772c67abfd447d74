"""The box at 3 m has D = 12 066.3 kN and B/T = 3.333. The bare side is 120 m², with its centre at 4.5 m."""

import math
import shutil
from dataclasses import replace

import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate, load_condition, load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.evaluation import LoadedShip, result_of
from loadingcomputer.model.planning.kg_limit import KgLimits
from loadingcomputer.model.rules.measurements.heeling_levers import least_capsizing
from loadingcomputer.model.rules.river import tables
from support.builders import (
    BARE_SIDES,
    PASSENGERS,
    around_a_strict_limit,
    around_the_limit,
    condition,
    criterion,
    steps,
    tank,
    towing,
    vent,
)
from support.closed_forms import wall_sided_area, wall_sided_gz
from support.drawn_curves import parabola, with_curve

D, GM = 1230 * 9.81, 7 / 9
A3 = 0.5 - 0.77 / 3
TALL = {"profile": [[0, 0], [40, 0], [40, 9], [0, 9]]}  # 240 m², 3 m over the water
GUST = 0.001 * 167 * 120 * (1.5 + (0.41 + 0.05 / 3) * 0.22 * 3)  # class Р


@pytest.fixture
def ship(box):
    def river(ship_class="Р", kind="other", keys=None, **changes):
        table = {"class": ship_class, "kind": kind, "windage_in_detail": True, **(keys or {})}
        return box(**{"rules": ["river.general"], "river": table, "windage": BARE_SIDES, **changes})

    return river


@pytest.mark.parametrize(
    ("table", "text"),
    [
        (tables.PRESSURE["M"], "0.5 177 1 196 1.5 216 2 235 2.5 255 3 265 4 284 5 304 6 324"),
        (tables.PRESSURE["O"], "0.5 157 1 177 1.5 196 2 216 2.5 235 3 245 4 265 5 284 6 304"),
        *(
            (tables.PRESSURE[name], "0.5 127 1 147 1.5 167 2 186 2.5 207 3 216 4 235 5 255 6 275")
            for name in ("R", "L", "R in O")
        ),
        (tables.A1, "2.5 .4 3 .41 4 .46 5 .6 6 .81 7 1 8 1.2 9 1.28 10 1.3"),
        (tables.A2, ".15 .66 .2 .58 .25 .46 .3 .34 .35 .22 .4 .1 .45 0"),
        (tables.ROLL["M"], ".4 14 .6 18 .8 24 1 28 1.2 30 1.4 31 1.6 31 1.8 31"),
        (tables.ROLL["O"], ".4 9 .6 10 .8 13 1 17 1.2 20 1.4 23 1.6 24 1.8 24"),
        (tables.ROLL["R in O"], ".4 5 .6 5 .8 6 1 8 1.2 10 1.4 13 1.6 15 1.8 16"),
        (tables.M0, ".1 .42 .15 .52 .25 .78 .5 1.38 .75 1.94 1 2.4 1.5 3 2 3.3 2.5 3.5 3 3.6"),
        (tables.M2, "2.5 1 3 .9 3.5 .81 4 .78 5 .81 6 .87 7 .92 8 .96 9 .99 10 1"),
        (tables.M3, ".45 1 .5 .95 .55 .86 .6 .77 .65 .72 .7 .69 .75 .67 .8 .66"),
        (tables.K, "0 1 1 .95 2 .85 3 .77 4 .72 5 .68 6 .65 7 .63 8 .62"),
        (tables.R1, ".7 .14 1 .24 1.5 .44 2 .68 2.5 .94 3 1.2 3.5 1.48 4 1.66"),
        (tables.R2, ".45 0 .5 .06 .55 .18 .6 .35 .65 .51 .7 .65 .75 .71 .8 .68 .85 .64"),
        (tables.R3, "2.5 1.4 3 1.48 4 1.58 5 1.83 6 2 7 2.13 8 2.34 9 2.5 10 2.6"),
        (tables.A3, "2.5 .73 3 .5 4 -.27 5 -1.27 6 -2.33 7 -3.38 8 -4.45 9 -5.4 10 -6"),
    ],
)
def test_each_table_is_as_published(table, text):
    assert [each for row in table.items() for each in row] == list(map(float, text.split()))


def test_the_basic_criterion_in_still_water_by_the_flooding_angle(ship):
    found = criterion(evaluate(ship(openings=[vent(20)]), condition()), "river.basic")
    assert (found["attained"], found["required"]) == approx(
        (GUST, D * wall_sided_area(20) / math.radians(20)), rel=1e-3
    )


def test_rails_and_rigging_add_to_the_side(ship):
    gust = steps(ship(keys={"windage_in_detail": False}), "river_gust")
    assert (gust["area"], gust["above"]) == approx((126, 4.5 * 1.1 / 1.05 - 3))


def test_the_tangent_to_a_parabola_touches_at_three_quarters_of_its_range(ship):
    curve = result_of(with_curve(ship(), parabola(30, 0.4)), condition()).state.floating.gz
    assert least_capsizing(curve, 0, 90) == approx((0, 45, 0.3), abs=2e-3)


@around_a_strict_limit
def test_the_basic_criterion_round_its_limit(ship, factor, passed):
    drawn = with_curve(ship(), parabola(30, GUST / D / 0.75 * factor * (1 - 1e-9)))
    assert criterion(evaluate(drawn, condition()), "river.basic")["passed"] is passed


N1 = GM * 10 / (3.5 * 1200 ** (1 / 3))
M = (0.52 + 2.6 * (N1 - 0.15)) / math.sqrt(GM) * 0.84 * 0.66
ROLL = 14 + 20 * (M - 0.4)  # class М


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 1),
        ({"particulars": {"bilge": "sharp"}}, 0.75),
        ({"keys": {"propulsion": "paddle"}}, 0.8),
        ({"particulars": {"bilge_keel_area": 2}}, 1),
        ({"particulars": {"bilge_keel_area": 4}}, 0.72 - 0.04 * (0.88 * (1.48 + 0.1 / 3) * 10**0.5 - 4)),
    ],
)
def test_the_roll(ship, changes, factor):
    assert steps(ship("М", **changes), "river_roll")["angle"] == approx(ROLL * factor, rel=1e-3)


def test_with_a_roll_the_areas_start_to_windward(ship):
    work = wall_sided_area(25) - wall_sided_area(ROLL)
    found = criterion(evaluate(ship("М", openings=[vent(25)]), condition()), "river.basic")
    assert found["required"] == approx(D * work / math.radians(25 + ROLL), rel=2e-3)


@around_the_limit
@pytest.mark.parametrize("id", ["river.gm", "river.gz_max", "river.range"])
def test_gm_and_the_curve_of_class_m(ship, id, factor, passed):
    drawn = with_curve(ship("М"), parabola(25 * factor, 0.25 * factor), gm=0.2 * factor)
    assert criterion(evaluate(drawn, condition()), id)["passed"] is passed


def test_a_tank_in_use_counts_as_half_full_even_when_empty(ship):
    tanks = [tank("F", content="fuel", density=0.9), tank("B", (25, 35, -4, 4, 0, 4))]
    for fixed, densities in (([], 0.9 + 1.025), (["B"], 0.9)):
        state = evaluate(ship(tanks=tanks, keys={"fixed_tanks": fixed}), condition())["state"]
        assert state["free_surface_moment"] == approx(densities * 10 * 8**3 / 12)


@pytest.mark.parametrize("percent", [0, 3, 10, 37, 50, 90])
@pytest.mark.parametrize("bounds", [(5, 15, -4, 4, 0, 1), (2, 38, -1.2, 1.2, 0, 5)], ids=["shallow", "deep"])
def test_a_slack_tank_counts_by_its_half_full_moment_or_as_it_shifts_whichever_is_worse(ship, bounds, percent):
    """A shallow tank's liquid soon stops shifting; a deep one's shifts by more than its moment · sin φ."""

    def greatest_lever(fixed=(), **keys):
        boxed = ship("М", tanks=[tank("F", bounds, content="fuel", density=0.9)], keys={"fixed_tanks": list(fixed)})
        return criterion(evaluate(boxed, condition(tanks={"F": {"percent": percent}}, **keys)), "river.gz_max")[
            "attained"
        ]

    by_moment, as_it_shifts = greatest_lever(free_surface="moment"), greatest_lever(fixed=["F"])
    assert greatest_lever() == approx(min(by_moment, as_it_shifts), abs=1e-6)
    if percent == 50:
        assert (by_moment == approx(as_it_shifts, abs=1e-3)) is (bounds[-1] == 5)


def test_gm_is_for_the_half_full_moment_of_a_tank_that_is_nearly_empty(tmp_path):
    """The bow cuts this tank, so its surface is narrower when it is nearly empty."""
    folder = shutil.copytree(DEMO_SHIPS / "river-ship", tmp_path / "ship")
    with (folder / "ship.toml").open("a") as file:
        file.write('[[tanks]]\nid = "V"\nname = "V"\ncontent = "ballast"\ndensity = 1\nbox = [38, 42, -4, 4, 0, 2.6]\n')
    river = load_ship(folder)
    assert (bow := river.tanks[-1]).inertia_half_full > 1.1 * bow.level(0.03 * bow.capacity).inertia
    nearly_empty, half = (evaluate(river, condition(tanks={"V": {"percent": each}})) for each in (3, 50))
    assert nearly_empty["state"]["free_surface_moment"] == approx(half["state"]["free_surface_moment"])
    assert criterion(nearly_empty, "river.gm")["attained"] == approx(nearly_empty["state"]["gm"])


def test_a_lower_kg_is_found_where_the_present_one_needs_a_turning_trial():
    river, plan = load_ship("river-ship"), load_condition(DEMO_SHIPS / "river-ship/conditions/working.toml")
    loaded = LoadedShip(river, plan)
    rise = (KgLimits(loaded, plan).present().rise + 0.05) * loaded.state.loading.displacement / river.lightship.mass
    higher = replace(river, lightship=river.lightship.model_copy(update={"vcg": river.lightship.vcg + rise}))
    assert evaluate(higher, plan)["verdict"] == "incomplete"
    assert KgLimits(LoadedShip(higher, plan), plan).present().rise == approx(-0.05)


def test_an_icebreaker_always_has_15_kg_on_its_decks(ship):
    iced = ship(keys={"icebreaker": True}, icing={"decks": [{"area": 400, "centre": [20, 0, 6]}]})
    assert evaluate(iced, condition())["added"] == [{"name": "Ice on decks", "mass": 6, "centre": [20, 0, 6]}]


@pytest.fixture
def ferry(ship):
    """With 400 on board the ship is the usual box. Their centre, at 7.1 m, is also where they stand when they crowd."""

    def passenger_ship(speed=5, **changes):
        light = {"mass": 1200, "vcg": (1230 * 3.5 - 30 * 7.1) / 1200}
        spaces = PASSENGERS | {"centre": [20, 0, 7.1]}
        return ship(kind="passenger", passengers=spaces, lightship=light, particulars={"speed": speed}, **changes)

    return passenger_ship


@pytest.mark.parametrize(("keys", "across"), [({}, 180 * 4 + 220 * 2), ({"long_voyages": True}, 120 * 4 + 200 * 2)])
def test_crowding_fills_the_outermost_places_first(ferry, keys, across):
    found = criterion(evaluate(ferry(keys=keys), condition(passengers=400)), "river.crowding")
    assert (found["attained"], found["required"]) == approx((0.075 * 9.81 * across, D * wall_sided_gz(10)), rel=1e-3)


def test_turning_while_crowded_ends_75_mm_under_an_opening(ferry):
    lever, sill = 0.075 * 1160 / 1230, 4 * math.tan(math.radians(15))
    start = brentq(lambda heel: wall_sided_gz(heel) - lever, 0, 20)
    end = math.degrees(brentq(lambda heel: sill * math.cos(heel) - 4 * math.sin(heel) - 0.075, 0, 1))
    mean = (wall_sided_area(end) - wall_sided_area(start)) / math.radians(end - start)
    result = evaluate(ferry(openings=[vent(15)]), condition(passengers=400))
    found = criterion(result, "river.turning")
    assert (found["attained"], found["required"]) == approx(
        (0.029 * 16 * D * (3.5 - 3 * A3) / 40, D * (mean - lever)), rel=3e-3
    )


@pytest.mark.parametrize(
    ("share", "trial", "passed"), [(0.79, False, True), (0.81, False, None), (0.99, True, True), (1.01, True, False)]
)
def test_a_tight_turn_is_to_be_shown_by_trial(ferry, share, trial, passed):
    """GZ = 0.01·φ and the deck edge is at 12°, so the mean lever beyond the crowding's is half of what is left."""
    most = D * (0.12 - 0.075 * 1160 / 1230) / 2
    speed = math.sqrt(share * most * 40 / (0.029 * D * (3.5 - 3 * A3))) / 0.8
    drawn = with_curve(ferry(speed, keys={"turning_trial": trial}), Polynomial([0, 0.01]), deck_edge=12)
    assert criterion(evaluate(drawn, condition(passengers=400)), "river.turning")["passed"] is passed


@pytest.mark.parametrize(("froude", "passed"), [(0.359, True), (0.361, None)])
def test_a_ship_too_fast_for_the_formula_needs_a_trial(ferry, froude, passed):
    drawn = with_curve(ferry(froude * math.sqrt(9.81 * 40)), Polynomial([0, 0.03]), deck_edge=12)
    assert criterion(evaluate(drawn, condition(passengers=400)), "river.turning")["passed"] is passed


@around_a_strict_limit
@pytest.mark.parametrize(("id", "angle", "wind"), [("river.crowding", 10, 0), ("river.crowding_in_wind", 16, 1)])
def test_crowding_round_its_limit(ferry, id, angle, wind, factor, passed):
    moment = 0.075 * 9.81 * 1160 + wind * 0.00047 * 216 * 240 * (6 - 3 * A3)
    drawn = with_curve(ferry(windage=TALL), Polynomial([0, moment / D / angle * factor * (1 - 1e-9)]), flooding=20)
    assert criterion(evaluate(drawn, condition(passengers=400)), id)["passed"] is passed


def test_the_wall_sided_forms(ferry):
    """The bilge comes out at atan(1/5) = 11.31°."""
    result = result_of(ferry(keys={"bilge": [5, 2]}), condition(passengers=400))
    found = [
        step.values["moment"] for each in result.criteria for step in each.working if step.key == "working.short_form"
    ]
    start = brentq(lambda heel: wall_sided_gz(heel) - 0.075 * 1160 / 1230, 0, 20)
    assert found == approx([0.0087 * D * GM * 11.31, 0.0175 * D * GM * 10, 0.0087 * D * GM * (11.31 - start)], rel=1e-3)


@pytest.mark.parametrize(
    ("power", "windage", "ids"), [(881, BARE_SIDES, set()), (882, TALL, {"river.turning", "river.steady_wind"})]
)
def test_a_cargo_ship_is_checked_further_if_it_is_tall_or_powerful(ship, power, windage, ids):
    result = evaluate(ship(kind="cargo", keys={"power": power}, windage=windage, particulars={"speed": 8}), condition())
    assert {each["id"] for each in result["criteria"]} - {"river.basic", "river.gm", "load_line.draft"} == ids
    assert any("Froude" in each for each in result["warnings"]) == bool(ids)


def test_a_cargo_ships_limits(ship):
    drawn = with_curve(
        ship(kind="cargo", keys={"power": 900}, windage=TALL), Polynomial([0, 0.02]), flooding=20, deck_edge=18
    )
    result = evaluate(drawn, condition())
    assert [criterion(result, f"river.{id}")["required"] for id in ("steady_wind", "turning")] == approx(
        [D * 0.32, D * 0.18], rel=1e-3
    )
    assert criterion(result, "river.turning")["lacks"] == "ship.toml has no particulars.speed"


def test_passengers_must_be_counted_and_never_towed_with(ferry):
    assert evaluate(ferry(), condition())["verdict"] == "incomplete"
    with pytest.raises(InputError, match=r"12\.8\.15"):
        evaluate(
            ferry(towing=towing()),
            condition(passengers=1, operation={"kind": "towing", "point": "hook", "side": "port"}),
        )


@pytest.mark.parametrize(("mark", "cautioned"), [(3.08, False), (3.07, True)])
def test_a_draft_that_only_the_fresh_water_allowance_permits_is_a_caution(ship, mark, cautioned):
    """In fresh water the box draws 3.075 m."""
    result = evaluate(ship(particulars={"summer_draft": mark}), condition(water_density=1.0))
    assert ("over the mark" in " ".join(result["cautions"])) == cautioned
