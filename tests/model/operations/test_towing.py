import math

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate
from loadingcomputer.model import evaluation
from loadingcomputer.model.operations.towing.levers import TowTripping, thrust_factor
from loadingcomputer.model.ship.gear import TowingGear
from support.builders import (
    BARE_SIDES,
    around_a_strict_limit,
    around_the_limit,
    condition,
    criterion,
    failed,
    towing,
    vent,
)
from support.closed_forms import wall_sided_gz
from support.drawn_curves import with_curve


def tow(side="starboard", point="hook", **keys):
    return condition(operation={"kind": "towing", "point": point, "side": side}, **keys)


@pytest.fixture
def tug(box):
    return lambda **changes: box(**{"towing": towing(), "windage": BARE_SIDES, **changes})


def thrust_lever(heel, r=0.5):
    """C_T = 0.9/1.35 is under its least, 0.7."""
    return 20 * 0.7 * (6 * math.cos(math.radians(heel)) - r * math.sin(math.radians(heel))) / 1230


def drag_lever(heel):
    """For the box, to 23.8°: C1 = 0.84, C2 = 1, C3 = 0.5, Ap = 120 m², h = 4 m."""
    arm = 4 * math.cos(math.radians(heel)) - 0.5 * math.sin(math.radians(heel)) + 0.5 * 3
    return 0.84 * 1.025 * 2.57**2 * 120 * arm / (2 * 9.81 * 1230)


@pytest.mark.parametrize(
    ("drive", "over", "distance", "factor"),
    [
        ("conventional", "stern", 4, 0.5),
        ("asd", "stern", 4, 0.9 / 1.1),
        ("asd", "stern", 20, 0.7),
        ("asd", "bow", 20, 0.6),
        ("asd", "bow", 36, 0.5),
        ("tractor", "bow", -20, 0.7),
        ("tractor", "stern", -20, 0.6),
        ("tractor", "stern", -36, 0.5),
    ],
)
def test_ct_for_each_drive_and_end(drive, over, distance, factor):
    gear = TowingGear(**towing(drive=drive, points=[{"name": "p", "point": [2 + distance, 0, 7], "over": over}]))
    assert thrust_factor(gear, gear.points[0], 40)[0] == approx(factor)


@pytest.mark.parametrize(
    ("heel", "c2", "c3", "arm"),
    [
        (5, 1, 0.5, 4.4413),  # 2·cos φ − 0.3·sin φ + C3 × 4.95, with C3 held at its least
        (12, 1, 0.612, 4.9233),
        (18, 1.1, 0.768, 5.6110),  # C2 is over 1
        (30, 1.5, 0.83, 5.6906),  # C3 is held at its most
    ],
)
def test_the_tow_tripping_lever_by_hand(heel, c2, c3, arm):
    """The deck edge is at 10°, and C1 = 2.8 × (0.35 − 0.1) = 0.7."""
    drag = TowTripping(10.5, 30, 10, 5 * math.tan(math.radians(10)), 4.95, 2, 0.3, 100, 1.025, 700)
    expected = 0.7 * c2 * 1.025 * 6.6049 * 100 * arm / (2 * 9.81 * 700)
    assert (drag.c2(np.array(heel)), drag.c3(np.array(heel))) == approx((c2, c3))
    assert drag.curve().at(heel) == approx(expected, rel=5e-5)


def test_the_curve_follows_the_formula_round_its_corners():
    drag, heels = TowTripping(10.5, 30, 10, 0.9, 4, 2, 0.3, 100, 1.025, 700), np.linspace(-90, 90, 1441)
    assert drag.curve().levers(heels) == approx(drag.at(heels), abs=1e-6)


@pytest.mark.parametrize(("from_aft", "c1"), [(1, 0.1), (9, 0.56), (29, 1)])
def test_c1_is_held_within_its_bounds(from_aft, c1):
    assert TowTripping(from_aft, 30, 10, 1, 4, 2, 0, 100, 1.025, 700).c1 == approx(c1)


@pytest.mark.parametrize(("side", "sign"), [("starboard", 1), ("port", -1)])
def test_self_tripping_on_the_box(tug, side, sign):
    def net(heel):
        return wall_sided_gz(heel) - thrust_lever(heel, 0.5 * sign)

    heel, result = brentq(net, 0, 20), evaluate(tug(openings=[vent(28, sign)]), tow(side))
    assert result["operation"]["heel"] == approx(sign * heel, abs=1e-3)
    assert criterion(result, "tow.self_tripping")["attained"] == approx(
        quad(net, heel, 28)[0] / -quad(net, 0, heel)[0], rel=1e-3
    )


def test_tow_tripping_on_the_box(tug):
    found = criterion(evaluate(tug(openings=[vent(28)]), tow()), "tow.tow_tripping")
    heel = brentq(lambda heel: wall_sided_gz(heel) - drag_lever(heel), 0, 20)
    assert (found["attained"], found["required"]) == approx((heel, 28), abs=2e-3)


@around_a_strict_limit
def test_self_tripping_needs_more_than_equal_areas(tug, factor, passed):
    """With flooding at 20°, A = B where the areas under GZ and under the lever are equal to there."""
    slope = factor * quad(thrust_lever, 0, 20)[0] / 200
    # Less the spline's own error, so that "at the limit" is not a hair over it.
    found = criterion(
        evaluate(with_curve(tug(), Polynomial([0, slope * (1 - 2e-7)]), flooding=20), tow()), "tow.self_tripping"
    )
    assert (found["attained"], found["relation"], found["passed"]) == (approx(1, abs=1e-3), ">", passed)


@around_a_strict_limit
def test_tow_tripping_must_balance_before_flooding(tug, factor, passed):
    ship = with_curve(tug(), Polynomial([0, factor * drag_lever(20) / 20]), flooding=20)
    found = criterion(evaluate(ship, tow()), "tow.tow_tripping")
    assert (found["attained"], found["passed"]) == (approx(20, abs=1e-3), passed)


@around_the_limit
def test_stern_freeboard(tug, factor, passed):
    found = criterion(evaluate(tug(towing=towing(stern=[0, 3 + 0.2 * factor])), tow()), "tow.stern_freeboard")
    assert (found["attained"], found["passed"]) == (approx(0.2 * factor), passed)


def test_h_is_from_the_waterline_at_the_towing_point(tug):
    """Trimmed 0.942 m by the stern, the ship draws 3 − 0.942 × 18/40 = 2.576 m at the bow point."""
    found = evaluation.result_of(tug(lightship={"lcg": 19}), tow(point="bow")).operation.chosen.tow_tripping
    assert (found.working[0].values["h"], found.working[0].values["draft"]) == approx((7 - 2.576, 3), abs=1e-3)


def test_a_list_towards_the_pull_earns_nothing(tug):
    upright, listed = (
        criterion(evaluate(tug(lightship={"tcg": tcg}), tow()), "tow.self_tripping") for tcg in (0, 0.05)
    )
    assert listed["attained"] < upright["attained"] / 2


def test_a_pull_that_capsizes_the_ship_says_so(tug):
    result = evaluate(
        tug(towing=towing(bollard_pull=900, points=[{"name": "hook", "point": [16, -3, 7], "over": "stern"}])), tow()
    )
    assert ("tow.self_tripping" in failed(result), result["reason"]) == (
        True,
        "The ship's own thrust against the towline capsizes it.",
    )


def test_without_a_profile_tow_tripping_is_not_evaluated(tug):
    result = evaluate(tug(windage=None), tow())
    assert (result["verdict"], criterion(result, "tow.tow_tripping")["passed"]) == ("incomplete", None)


def test_both_sides_must_pass(tug):
    result = evaluate(tug(rules=[], openings=[vent(8, -1)]), tow())
    assert [(each["side"], each["passed"]) for each in result["operation"]["points"][:2]] == [
        ("starboard", True),
        ("port", False),
    ]
    assert (result["verdict"], failed(result)) == (
        "fail",
        {"tow.self_tripping_other_side", "tow.tow_tripping_other_side"},
    )
    assert criterion(result, "tow.self_tripping_other_side")["alternative"] == "pull to port"


DOORS = [vent(12, closure="door", name="Door", shut_when_towing=True), vent(22, name="Intake")]


@pytest.mark.parametrize(
    ("openings", "angle"), [({}, 12), ({"Door": "open"}, 12), ({"Door": "shut", "Intake": "open"}, 22)]
)
def test_the_flooding_angle_follows_the_doors(tug, openings, angle):
    result = evaluate(tug(openings=DOORS), tow(openings=openings))
    assert (
        result["state"]["downflooding_angle_starboard"],
        criterion(result, "tow.tow_tripping")["required"],
    ) == approx((angle, angle), abs=1e-3)
    assert ("stay shut: Door" in " ".join(result["warnings"])) == (angle == 22)


@pytest.mark.parametrize(("name", "words"), [("Intake", "Intake cannot be shut"), ("Dor", 'Did you mean "Door"')])
def test_an_air_intake_cannot_be_shut(tug, name, words):
    with pytest.raises(InputError, match=f"openings.{name}: .*{words}"):
        evaluate(tug(openings=DOORS), tow(openings={name: "shut"}))


def test_the_tripping_speed_with_doors_open_and_shut(tug):
    """The lever goes with the speed squared, and GZ over it rises all the way to flooding."""
    speeds = evaluate(tug(openings=DOORS), tow())["operation"]["points"][0]["advice_tripping_speed"]
    opened, shut = (2.57 * math.sqrt(wall_sided_gz(heel) / drag_lever(heel)) for heel in (12, 22))
    sudden = 2.57 * math.sqrt(quad(wall_sided_gz, 0, 12)[0] / quad(drag_lever, 0, 12)[0])
    assert speeds == approx({"now": opened, "doors_open": opened, "doors_shut": shut, "sudden": sudden}, rel=2e-4)
