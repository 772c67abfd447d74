import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import evaluate
from support.builders import BARE_SIDES, around_the_limit, condition, criterion, steps, warned, weight
from support.closed_forms import wall_sided_area, wall_sided_gz
from support.drawn_curves import with_curve

LW1 = 504 * 120 * 3.0 / (1000 * 9.81 * 1230)


@pytest.fixture
def ship(box):
    return lambda **changes: box(**{"rules": ["is2008.weather"], "windage": BARE_SIDES, **changes})


def roll(gm, k=1.0):
    """B/d = 3.333 gives X1 0.8333; Cb 1 gives X2 1; r = 0.83; C = 0.43247. T must lie between 8 and 12 s."""
    period = 2 * (0.373 + 0.023 * 10 / 3 - 0.043 * 0.4) * 10 / math.sqrt(gm)
    return 109 * k * (0.86 - 0.04 * (10 / 3 - 3.2) / 0.2) * math.sqrt(0.83 * (0.093 - 0.007 * (period - 8)))


@pytest.mark.parametrize("profile", [BARE_SIDES["profile"], BARE_SIDES["profile"][::-1]])
def test_the_lever_runs_from_the_centre_of_the_underwater_side(ship, profile):
    wind = steps(ship(windage={"profile": profile}), "wind")
    assert (wind["area"], wind["z"], wind["lw1"], wind["lw2"]) == approx((120, 3.0, LW1, 1.5 * LW1))


@pytest.mark.parametrize(
    ("cargo", "area", "moment"),
    [
        ([weight(0, vcg=8, length=10, height=4)], 40, 40 * 8),
        ([weight(0, vcg=7, length=10, height=4)], 40, 40 * 8),  # stands on the deck, though its centre is low
        ([weight(0, tcg=tcg, vcg=8, length=10, height=4) for tcg in (-2, 2)], 40, 40 * 8),  # one hides the other
        ([weight(0, vcg=4, length=10, height=3)], 0, 0),  # in the hold
    ],
)
def test_deck_cargo_with_a_size_adds_to_the_windage(ship, cargo, area, moment):
    wind = steps(ship(), "wind", condition(weights=cargo))
    assert (wind["area"], wind["z"]) == approx((120 + area, (120 * 4.5 + moment) / (120 + area) - 1.5))


def test_half_a_size_is_warned_of(ship):
    assert "adds no windage" in warned(evaluate(ship(), condition(weights=[weight(1, length=5)])))[0]


@pytest.mark.parametrize(
    ("particulars", "k"),
    [({}, 1), ({"bilge": "sharp"}, 0.7), ({"bilge_keel_area": 9}, 0.835), ({"bilge_keel_area": 99}, 0.7)],
)
def test_the_roll(ship, particulars, k):
    assert steps(ship(particulars=particulars), "roll")["angle"] == approx(roll(7 / 9, k))


def test_both_criteria_on_the_box(ship):
    steady, gust = (brentq(lambda heel, lw=lw: wall_sided_gz(heel) - lw, 0, 20) for lw in (LW1, 1.5 * LW1))
    windward, flooding = steady - roll(7 / 9), math.degrees(math.atan(0.5))

    def above_gust(start, end):
        return wall_sided_area(end) - wall_sided_area(start) - 1.5 * LW1 * math.radians(end - start)

    result = evaluate(ship(openings=[{"name": "Vent", "point": [20, -4, 5]}]), condition())
    assert criterion(result, "weather.heel")["attained"] == approx(steady, abs=1e-3)
    ratio = criterion(result, "weather.area_ratio")
    assert ratio["attained"] == approx(above_gust(gust, flooding) / -above_gust(windward, gust), rel=1e-3)
    assert (ratio["side"], warned(result)) == ("port", [])


@around_the_limit
@pytest.mark.parametrize(("deck_edge", "limit"), [(None, 16), (25, 16), (15, 12)])
def test_the_steady_heel(ship, deck_edge, limit, factor, passed):
    drawn = with_curve(ship(), Polynomial([0, factor * LW1 / limit]), deck_edge=deck_edge)
    found = criterion(evaluate(drawn, condition()), "weather.heel")
    assert (found["attained"], found["required"], found["passed"]) == (approx(limit / factor), approx(limit), passed)


@around_the_limit
def test_the_area_ratio(ship, factor, passed):
    """On a straight curve a and b are similar triangles, either side of the gust's crossing at 1.5°."""
    base = 1.5 - (1 - roll(1))
    drawn = with_curve(ship(), Polynomial([0, LW1]), flooding=1.5 + base * factor)
    found = criterion(evaluate(drawn, condition()), "weather.area_ratio")
    assert (found["attained"], found["passed"]) == (approx(factor**2), passed)


def test_area_b_ends_at_50_degrees(ship):
    found = criterion(evaluate(with_curve(ship(), Polynomial([0, LW1])), condition()), "weather.area_ratio")
    assert found["attained"] == approx((48.5 / (0.5 + roll(1))) ** 2)


def test_with_no_gm_there_is_no_roll_and_no_pass(ship):
    found = criterion(evaluate(ship(lightship={"vcg": 4.3}), condition()), "weather.area_ratio")
    assert (found["attained"], found["passed"]) == (None, False)


def test_with_no_deck_edge_the_heel_is_not_evaluated(ship):
    assert criterion(evaluate(ship(hull={"deck_edge": None}), condition()), "weather.heel")["passed"] is None


@pytest.mark.parametrize(
    ("lightship", "words"),
    [({"mass": 1025}, "B/d is 4.00"), ({"vcg": 1.5}, "KG/d − 1 is −0.50"), ({"vcg": 4.2}, "period is 31.0 s")],
)
def test_outside_its_range_the_rule_says_so(ship, lightship, words):
    assert words in " ".join(evaluate(ship(lightship=lightship), condition())["warnings"])
