"""Voyages of the box with two fuel tanks of 80 t: a wide one in the bottom, and a narrow one higher up."""

import random

import pytest
from pytest import approx

from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.planning.voyage import Voyage, passage_of, usual_order
from loadingcomputer.model.tanks.tank import Content
from support.builders import GREEN, condition, demo_condition, tank

TANKS = [tank("WIDE", (15, 25, -5, 5, 0, 1), "fuel", 0.8), tank("NARROW", (10, 30, -0.5, 0.5, 1, 6), "fuel", 0.8)]
FULL = condition(tanks={"WIDE": {"percent": 100}, "NARROW": {"percent": 100}}, free_surface="moment")
ORDER = [("WIDE",), ("NARROW",)]


@pytest.fixture
def ship(box):
    return box(tanks=TANKS, **GREEN)


def masses(moment):
    return {load.tank.id: load.mass for load in moment.result.manifest.tanks}


@pytest.mark.parametrize(
    ("order", "left"), [(ORDER, (0, 60)), (ORDER[::-1], (60, 0)), ([("WIDE", "NARROW")], (30, 30))]
)
def test_the_arrival_has_what_is_left_in_the_order_given(ship, order, left):
    arrival = passage_of(ship, FULL, Voyage(10, {Content.FUEL: 10}, order)).moments[-1]
    assert (arrival.day, *masses(arrival).values()) == approx((10, *left))


def test_a_moment_that_fails_between_a_green_departure_and_a_green_arrival_is_found(box):
    """Just before the wide tank is dry, on day 8: Δ = 1310 t, KM = 4.206 m, KG = 3.594 m, FSM = 0.8·10·10³/12."""
    passage = passage_of(box(tanks=TANKS, lightship={"vcg": 3.6}, **GREEN), FULL, Voyage(10, {Content.FUEL: 10}, ORDER))
    departure, worst, arrival = passage.moments[0], passage.worst, passage.moments[-1]
    assert [each.result.verdict.outcome for each in (departure, worst, arrival)] == ["pass", "fail", "pass"]
    least = min(passage.moments, key=lambda each: each.result.state.gm)
    assert (least.day, least.result.state.gm) == approx((8, 4.206 - 3.594 - 666.67 / 1310), abs=3e-3)


@pytest.mark.parametrize("order", [ORDER, ORDER[:1]])
def test_fuel_that_would_run_out_is_refused(ship, order):
    with pytest.raises(RefusalError, match="runs_dry"):
        passage_of(ship, FULL, Voyage(16.1 if order is ORDER else 8.1, {Content.FUEL: 10}, order))


def test_a_slack_tank_is_offered_first_and_an_empty_one_not_at_all(ship):
    assert usual_order(ship, FULL.changed(tanks={"WIDE": {"percent": 100}, "NARROW": {"percent": 50}})) == ORDER[::-1]
    assert usual_order(ship, FULL.changed(tanks={"WIDE": {"percent": 100}})) == ORDER[:1]


def test_the_masses_balance_on_every_day_and_the_operation_is_left_out(demo):
    departure = demo_condition("working")
    rates = {Content.FUEL: 20, Content.FRESH_WATER: 8}
    passage = passage_of(demo, departure, Voyage(12, rates, usual_order(demo, departure)))
    start = result_of(demo, departure).state.loading.displacement
    assert [each.result.state.loading.displacement for each in passage.moments] == approx(
        [start - 28 * each.day for each in passage.moments]
    )
    assert {each.result.operation for each in passage.moments} == {None}


def test_no_other_day_is_much_worse_than_the_worst(ship):
    voyage = Voyage(15, {Content.FUEL: 10}, ORDER[::-1])
    worst, chance = passage_of(ship, FULL, voyage).worst.tightest.reserve, random.Random(1)
    for day in (chance.uniform(0, 15) for _ in range(25)):
        left = {"NARROW": {"mass": max(80 - 10 * day, 0)}, "WIDE": {"mass": min(160 - 10 * day, 80)}}
        criteria = [
            each
            for each in result_of(ship, FULL.changed(tanks=left)).criteria
            if each.id.startswith(("is2008", "weather"))
        ]
        assert min(each.reserve for each in criteria) >= worst - 1e-3
