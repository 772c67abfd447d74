import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate
from support.builders import around_the_limit, condition, criterion, failed, towing, vent
from support.closed_forms import wall_sided_area, wall_sided_gz
from support.drawn_curves import parabola, with_curve

TABLE = [[3, 100], [4, 200], [5, 400]]


def escort(side="starboard", **given):
    return condition(operation={"kind": "escort", "side": side, **given})


@pytest.fixture
def tug(box):
    return lambda **changes: box(**{"towing": towing(escort_moments=TABLE), **changes})


def area_20(moment):
    heel = brentq(lambda heel: wall_sided_gz(heel) - moment / 1230, 0, 25)
    return (wall_sided_area(20) - wall_sided_area(heel)) / (moment / 1230 * math.radians(20 - heel))


def test_the_criteria_on_the_box(tug):
    result = evaluate(tug(openings=[vent(28, -1)]), escort("port", heeling_moment=1230 * wall_sided_gz(10)))
    assert (criterion(result, "escort.heel")["attained"], result["operation"]["heel"]) == approx((10, -10), abs=1e-3)
    assert criterion(result, "escort.area_20")["attained"] == approx(area_20(1230 * wall_sided_gz(10)), rel=1e-4)
    assert criterion(result, "escort.area_total")["attained"] == approx(
        wall_sided_area(28) / wall_sided_gz(10) / math.radians(28), rel=1e-4
    )


@around_the_limit
@pytest.mark.parametrize(
    ("id", "required", "heel", "flooding"),
    [
        ("escort.area_20", 1.25, 20 / 1.5, None),  # on a straight curve A/B = (20 + φe)/(2·φe)
        ("escort.area_20", 1.25, 18 / 1.5, 18),
        ("escort.area_total", 1.4, 40 / 2.8, None),  # and C/D = end/(2·φe)
        ("escort.area_total", 1.4, 30 / 2.8, 30),
        ("escort.heel", 15, 15, None),
    ],
)
def test_each_criterion(tug, id, required, heel, flooding, factor, passed):
    ship = with_curve(tug(), Polynomial([0, 0.01]), flooding=flooding)
    found = criterion(evaluate(ship, escort(heeling_moment=12.3 * heel / factor)), id)
    assert (found["attained"], found["required"], found["passed"]) == (approx(required, rel=1e-4), required, passed)


def test_the_total_area_ends_at_the_second_crossing(tug):
    """A parabola 1 m high at 20° meets a lever of 0.75 m at 10° and 30°; its area to 30° is 22.5 degree-metres."""
    found = criterion(
        evaluate(with_curve(tug(), parabola(20, 1)), escort(heeling_moment=1230 * 0.75)), "escort.area_total"
    )
    assert found["attained"] == approx(1)


def test_the_moment_is_read_from_the_table(tug):
    assert evaluate(tug(), escort(speed=4.25))["operation"]["heeling_moment"] == approx(250)


@pytest.mark.parametrize(
    ("gear", "words"), [(towing(), "no towing.escort_moments"), (towing(escort_moments=TABLE), "runs from 3 to 5 m/s")]
)
def test_a_speed_that_the_table_does_not_hold_is_refused(box, gear, words):
    with pytest.raises(InputError, match=f"operation.speed: .*{words}"):
        evaluate(box(towing=gear), escort(speed=8))


def test_the_greatest_moment_heel_and_speed(tug):
    found, limit = evaluate(tug(), escort(speed=3))["operation"], brentq(lambda moment: area_20(moment) - 1.25, 50, 350)
    assert limit * 0.998 - 0.2 <= found["permissible_moment"] <= limit
    assert wall_sided_gz(found["permissible_heel"]) * 1230 == approx(found["permissible_moment"], abs=0.05)
    assert (found["permissible_speed"], found["governed_by"]) == (
        approx(4 + (limit - 200) / 200, abs=0.005),
        "escort.area_20",
    )
    assert evaluate(tug(), escort(speed=found["permissible_speed"]))["verdict"] == "pass"


@pytest.mark.parametrize(("table", "speed"), [([[3, 900], [5, 999]], None), ([[3, 10], [5, 20]], 5)])
def test_a_table_wholly_above_or_below_the_limit(box, table, speed):
    assert (
        evaluate(box(towing=towing(escort_moments=table)), escort(heeling_moment=0))["operation"]["permissible_speed"]
        == speed
    )


def test_with_too_little_freeboard_no_moment_is_permissible(box):
    result = evaluate(box(towing=towing(stern=[0, 3.1])), escort(heeling_moment=1))
    assert (failed(result), result["operation"]["permissible_moment"]) == ({"tow.stern_freeboard"}, 0)


def test_a_moment_that_capsizes_the_ship_says_so(tug):
    assert "escort moment capsizes the ship" in evaluate(tug(), escort(heeling_moment=5000))["reason"]


def test_a_ship_that_fails_as_loaded_has_no_limit(tug):
    found = evaluate(tug(particulars={"summer_draft": 2.9}), escort(speed=3))["operation"]
    assert (found["void"], found["permissible_moment"], found["permissible_speed"]) == (True, None, None)


@pytest.mark.parametrize(("speed", "moment"), [(3.5, 200), (4, 300), (4.5, 300), (5, 300), (5.75, 350)])
def test_the_moment_is_the_greatest_at_any_speed_up_to_the_one_entered(tug, speed, moment):
    humped = tug(towing=towing(escort_moments=[[3, 100], [4, 300], [5, 200], [6, 400]]))
    assert evaluate(humped, escort(speed=speed))["operation"]["heeling_moment"] == approx(moment)


def test_a_moment_that_passes_is_never_over_its_limit(tug):
    """The search stops up to a tenth, or 0.1 %, short of the true limit."""
    ship = tug()
    limit = evaluate(ship, escort(heeling_moment=1))["operation"]["permissible_moment"]
    for moment in (limit + step / 80 for step in range(12)):
        result = evaluate(ship, escort(heeling_moment=moment))
        assert (moment <= result["operation"]["permissible_moment"]) == (not failed(result))
