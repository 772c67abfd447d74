"""The worst of what is unknown: each kind of alternative by hand, and that none ever improves a result."""

import math
import random

import pytest
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import evaluate, load_map
from support.builders import (
    BARE_SIDES,
    GREEN,
    condition,
    crane,
    criterion,
    gear,
    lift,
    tank,
    towing,
    vent,
    weight,
    wire,
)
from support.closed_forms import wall_sided_gz

TOW = {"kind": "towing", "point": "hook", "side": "starboard"}
ESCORT = {"kind": "escort", "side": "starboard", "heeling_moment": 50}
seeds = pytest.mark.parametrize("seed", range(12))


def limits(result):
    found = result["operation"]
    keys = ("permissible_tension", "permissible_load", "permissible_moment")
    return {key: 0 if found["void"] else found[key] for key in keys if key in found}


def assert_no_better(after, before):
    order = ["fail", "incomplete", "pass"]
    assert order.index(after["verdict"]) <= order.index(before["verdict"])
    margins = {each["id"]: each["margin"] for each in after["criteria"]}
    for each in before["criteria"]:
        if margins.get(each["id"]) is not None:
            assert each["margin"] is not None and margins[each["id"]] <= each["margin"] + 1e-6, each["id"]
    # A lift's limit is searched for all the cases together, to within 1 %.
    assert all(limits(after).get(key, 0) <= 1.01 * limit + 0.11 for key, limit in limits(before).items())


def passenger_ship(box, places, **more):
    passengers = {"most": 400, "no_other_places": True, "centre": [20, 0, 7], "crowding": places}
    return box(**{"rules": ["is2008.passenger"], **more}, passengers=passengers, particulars={"speed": 5})


def test_passengers_crowd_where_height_and_side_together_are_worst(box):
    """200 people, 15 t. At 3.6° the sun deck gives 3.8 + 8 sin φ = 4.3 m, against the main deck's 4 m."""
    places = [{"name": "Main", "area": 50, "y": 4, "z": 6}, {"name": "Sun", "area": 50, "y": 3.8, "z": 14}]
    found = criterion(evaluate(passenger_ship(box, places), condition(passengers=200)), "passenger.crowding")
    kg = (1230 * 3.5 + 15 * 15) / 1245
    assert found["attained"] == approx(
        brentq(lambda at: wall_sided_gz(at, 1245 / 410, kg) - 15 * 3.8 / 1245, 0, 10), abs=0.01
    )
    assert found["alternative"] == "crowding: Sun"


@seeds
@pytest.mark.parametrize(
    "book",
    [
        {},
        {"rules": ["river.general"], "river": {"class": "R", "kind": "passenger", "turning_trial": True}},
        {"rules": ["rs.high_speed"], "high_speed": {"kind": "monohull", "wind_speed": 10}},
    ],
)
def test_another_crowding_place_never_improves_a_margin(box, seed, book):
    dice = random.Random(seed)
    places = [
        {"name": f"Place {at}", "area": dice.uniform(5, 60), "y": dice.uniform(0, 5), "z": dice.uniform(1, 14)}
        for at in range(dice.randint(2, 5))
    ]
    crowded = condition(passengers=dice.randint(50, 400))
    before, after = (
        evaluate(passenger_ship(box, each, windage=BARE_SIDES, **book), crowded) for each in (places[1:], places)
    )
    assert_no_better(after, before)


@pytest.mark.parametrize("operation", [TOW, ESCORT])
@pytest.mark.parametrize("side", ["starboard", "port"])
def test_the_side_entered_does_not_change_the_verdict_or_the_limit(box, operation, side):
    ship = box(rules=[], windage=BARE_SIDES, towing=towing(), openings=[vent(5, -1)])
    assert evaluate(ship, condition(operation={**operation, "side": side}))["verdict"] == "fail"


def test_the_escort_limit_is_for_the_worse_side(box):
    ship = box(**GREEN, towing=towing(), lightship={"tcg": -0.01})
    entered, mirrored = (
        evaluate(ship, condition(operation={**ESCORT, "side": side}))["operation"] for side in ("starboard", "port")
    )
    assert entered["permissible_moment"] == mirrored["permissible_moment"]
    assert (entered["alternative"], mirrored["alternative"]) == ("pull to port", None)


@pytest.mark.parametrize("operation", [TOW, ESCORT])
@pytest.mark.parametrize(("kept_shut", "verdict"), [(False, "fail"), (True, "pass")])
def test_a_door_ticked_shut_counts_as_open_unless_the_ships_data_keeps_it_shut(box, operation, kept_shut, verdict):
    door = vent(5, closure="door", name="Door", shut_when_towing=kept_shut)
    result = evaluate(
        box(**GREEN, towing=towing(), openings=[door]), condition(operation=operation, openings={"Door": "shut"})
    )
    assert result["verdict"] == verdict
    assert {each["alternative"] for each in result["criteria"] if not each["passed"]} <= {"open: Door"}


def test_a_door_that_counts_as_open_and_would_fail_the_general_criteria_is_a_caution(box):
    ship = box(**GREEN, towing=towing(), openings=[vent(25, closure="door", name="Door")])
    result = evaluate(ship, condition(operation=TOW, openings={"Door": "shut"}))
    assert (result["verdict"], "Door" in result["cautions"][0]) == ("pass", True)


def test_a_tank_at_its_greatest_moment_counts_for_no_less_than_its_shift(box):
    """A tank 4 m wide with 3 m in it is wall-sided to 56°. Its shift is i·sin φ·(1 + tan²φ/2)."""
    ship = box(tanks=[tank(box=(0, 40, -2, 2, 0, 6))], lightship={"mass": 738}, openings=[vent(30.001)])
    found = criterion(evaluate(ship, condition(tanks={"T": {"percent": 50, "fsm": "max"}})), "is2008.gz_30")
    shift = 1.025 * 40 * 4**3 / 12 * 0.5 * (1 + math.tan(math.radians(30)) ** 2 / 2) / 1230
    assert found["attained"] == approx(wall_sided_gz(30, 3, (738 * 3.5 + 492 * 1.5) / 1230) - shift, abs=3e-4)


def random_tanks(dice):
    widths = [dice.uniform(1, 4.5) for _ in range(3)]
    return [
        tank(f"T{at}", (8 + 8 * at, 16 + 8 * at, -half, half, 0, dice.uniform(1, 6)), "fresh_water", 1.0)
        for at, half in enumerate(widths)
    ]


def random_work(dice):
    monitored = wire(10, dice.uniform(5, 40), tension_monitoring=True, expected_tension=10)
    return dice.choice([None, TOW, ESCORT, lift(5), monitored])


def working_ship(box, **more):
    return box(**GREEN, anchor_handling=gear(), towing=towing(), cranes=[crane()], lightship={"vcg": 3}, **more)


@seeds
@pytest.mark.parametrize("tick", ["fsm", "slack_consumables", "icing"])
def test_ticking_a_worst_case_never_improves_a_margin_or_a_limit(box, seed, tick):
    dice = random.Random(seed)
    ship = working_ship(box, tanks=random_tanks(dice))
    fillings = {each.id: {"percent": dice.choice([0, 100, *[dice.uniform(5, 95)] * 3])} for each in ship.tanks}
    plain = {"tanks": fillings, "operation": random_work(dice), "free_surface": dice.choice(["actual", "moment"])}
    ticked = {
        "fsm": {"tanks": {**fillings, "T1": {**fillings["T1"], "fsm": "max"}}},
        "slack_consumables": {"slack_consumables": True},
        "icing": {"icing": 1},
    }
    assert_no_better(evaluate(ship, condition(**plain | ticked[tick])), evaluate(ship, condition(**plain)))


@seeds
def test_another_opening_never_improves_a_margin_or_a_limit(box, seed):
    dice = random.Random(seed)
    openings = [vent(dice.uniform(20, 60), dice.choice([1, -1]), name=name) for name in "AB"]
    loaded = condition(operation=random_work(dice), weights=[weight(20, tcg=dice.uniform(-1, 1), vcg=7)])
    before, after = (evaluate(working_ship(box, openings=each), loaded) for each in (openings[:1], openings))
    assert_no_better(after, before)


def test_the_load_map_gives_the_least_load_that_takes_off_the_counter_ballasts_list(box):
    """200 t·m to port. The crane works up to 5°, with its head at y = 6 and z = 14."""
    ship = box(cranes=[crane()], windage=BARE_SIDES, lightship={"vcg": 3, "tcg": -200 / 1230})

    def net(load):
        mass = 1230 + load
        return wall_sided_gz(-5, mass / 410, (3690 + 14 * load) / mass) - (6 * load - 200) / mass * math.cos(
            math.radians(5)
        )

    points = {(each["slew"], each["outreach"]): each for each in load_map(ship, condition(operation=lift(0)))["points"]}
    least = points[90, 6]["least_load"]
    assert 0 <= least - brentq(net, 0, 40) <= 0.1
    verdicts = [evaluate(ship, condition(operation=lift(load)))["verdict"] for load in (least - 0.1, least)]
    assert verdicts == ["fail", "pass"]
    assert evaluate(ship, condition(operation=lift(30)))["operation"]["least_load"] == least


def test_an_upright_ship_has_no_least_load(box):
    points = load_map(box(cranes=[crane()]), condition(operation=lift(0)))["points"]
    assert {each["least_load"] for each in points} == {0}


def test_a_criterion_that_no_alternative_changes_names_none(box):
    icing = {"decks": [{"area": 400, "centre": [20, 0, 6]}], "one_sided": {"area": 200, "centre": [20, 3, 6]}}
    craft = {"kind": "monohull", "wind_speed": 10, "trials": {"transition_time": 60}}
    ship = box(rules=["rs.high_speed"], high_speed=craft, windage=BARE_SIDES, icing=icing, lightship={"tcg": -0.01})
    result = evaluate(ship, condition(icing=1))
    named = [criterion(result, id)["alternative"] for id in ("hsc.heel", "trial.transition_time")]
    assert named == ["more ice to port", None]
