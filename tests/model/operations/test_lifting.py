"""The box with `crane()`. A load at 6 m of outreach, abeam, hangs at y = 6 and z = 14, and does not trim the ship."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate
from support.builders import (
    BARE_SIDES,
    GREEN,
    around_the_limit,
    condition,
    crane,
    criterion,
    failed,
    lift,
    vent,
    weight,
)
from support.closed_forms import wall_sided_gz

WIND = {"wind_speed": 26, "load_area": 20}


def net(heel, load, ballast=0.0, kg=3.0):
    """GZ towards the hook. `ballast` is the counter-ballast's moment."""
    mass = 1230 + load
    return wall_sided_gz(heel, mass / 410, (1230 * kg + 14 * load) / mass) - (6 * load - ballast) / mass * math.cos(
        math.radians(heel)
    )


def heel_with(load, ballast=0.0):
    return brentq(net, -25, 25, (load, ballast))


def area(start, end, *loading):
    return math.radians(quad(net, start, end, loading)[0])


def flooding(load, angle):
    """Of `vent(angle)`, as the load deepens the ship."""
    return math.degrees(math.atan(math.tan(math.radians(angle)) - load / 410 / 4))


@pytest.fixture
def ship(box):
    def build(ballast=0.0, **changes):
        return box(
            **{"cranes": [crane()], "windage": BARE_SIDES, "lightship": {"vcg": 3, "tcg": -ballast / 1230}, **changes}
        )

    return build


def check(ship, entered, id):
    return criterion(evaluate(ship, condition(operation=entered)), id)


@pytest.mark.parametrize(("slew", "sign"), [(90, 1), (270, -1), (-90, -1)])
def test_the_load_acts_at_the_boom_head(ship, slew, sign):
    result = evaluate(ship(), condition(operation=lift(20, slew=slew)))
    found, heel = result["operation"], heel_with(20)
    assert (found["hook"], found["displacement"], found["heel"]) == (
        approx([20, sign * 6, 14]),
        1250,
        approx(sign * heel, abs=1e-3),
    )
    clearance = (6 - 1250 / 410) * math.cos(math.radians(heel)) - 5 * math.sin(math.radians(heel))
    assert criterion(result, "lift.clearance")["attained"] == approx(clearance, abs=1e-4)
    assert result["state"]["heel"] == 0


def test_the_booms_own_centre_moves(ship):
    """Its 10 t go from (20, 0, 6) to (20, 3, 10): 30 t·m across, and 40 t·m up."""
    result = evaluate(ship(cranes=[crane(boom_mass=10, boom_stowed_cg=[20, 0, 6])]), condition(operation=lift(0)))
    heel = brentq(lambda heel: net(heel, 0, -30, 3 + 40 / 1230), 0, 20)
    assert (result["operation"]["heel"], result["operation"]["heel_without_load"]) == approx((heel, heel), abs=1e-3)


@around_the_limit
@pytest.mark.parametrize(("outreach", "safe"), [(2, 60), (7, 32.5), (10, 10)])
def test_the_load_chart(ship, outreach, safe, factor, passed):
    found = check(ship(), lift(safe / factor, outreach=outreach, slew=0), "lift.load")
    assert (found["required"], found["passed"]) == (safe, passed)


def test_nothing_may_be_lifted_outside_the_chart(ship):
    result = evaluate(ship(), condition(operation=lift(1, outreach=1.9)))
    assert (failed(result), result["operation"]["permissible_load"]) == ({"lift.load"}, 0)


@pytest.mark.parametrize(
    ("entered", "words"),
    [
        (lift(1, outreach=11), "more than the boom's length"),
        (lift(1, slew=None), "slew: this key is missing"),
        (lift(1, crane="crain"), 'Did you mean "crane"'),
    ],
)
def test_a_lift_that_the_crane_cannot_make_is_refused(ship, entered, words):
    with pytest.raises(InputError, match=words):
        evaluate(ship(), condition(operation=entered))


# The curve is solved to a tenth of a millimetre, so "at the limit" is tested as the figure, with a step to either side.
either_side = pytest.mark.parametrize(("step", "passed"), [(-0.002, True), (0, None), (0.002, False)])


def assert_near_limit(found, required, step, passed):
    assert found["required"] == approx(required, abs=1e-3)
    assert found["attained"] == approx(required, abs=1e-3) if step == 0 else found["passed"] is passed


@either_side
@pytest.mark.parametrize(
    ("method", "max_heel", "limit"),
    [("standard", 5, 5), ("standard", 12, 12), ("limited", 5, 5), ("alternative", 5, 5), ("alternative", 12, 10)],
)
def test_heel(ship, method, max_heel, limit, step, passed):
    load = brentq(lambda load: net(limit, load), 0, 60) * (1 + step)
    assert_near_limit(
        check(ship(cranes=[crane(max_heel=max_heel)]), lift(load, method), "lift.heel"), limit, step, passed
    )


def test_under_the_alternative_method_the_deck_edge_limits_the_heel(ship):
    low_deck = ship(hull={"deck_edge": [[0, 5, 3.3], [40, 5, 3.3]]})
    assert check(low_deck, lift(10, "alternative"), "lift.heel")["required"] == approx(
        math.degrees(math.atan((3.3 - 1240 / 410) / 5)), abs=1e-3
    )


def test_and_the_gear_limits_the_trim(ship):
    result = evaluate(
        ship(cranes=[crane(max_heel=1)], lightship={"lcg": 19}), condition(operation=lift(0, "alternative"))
    )
    assert (failed(result), criterion(result, "lift.trim")["attained"]) == (
        {"lift.trim"},
        approx(math.degrees(math.atan(0.942 / 40)), abs=2e-3),
    )


@around_the_limit
@pytest.mark.parametrize(
    ("terms", "required"),
    [
        ({}, 0.5),
        ({"waters": "exposed", "wave_height": 1}, 1),
        ({"waters": "exposed", "wave_height": 2}, 1.5),
        ({"method": "limited"}, 0),
    ],
)
def test_clearance(ship, terms, required, factor, passed):
    deck = 3 + required + factor - 1
    found = check(ship(hull={"deck_edge": [[20, 5, deck]]}), lift(0, **terms), "lift.clearance")
    assert (found["required"], found["passed"]) == (required, passed)


def loss_areas(load, ballast, vent_angle):
    after = heel_with(0, ballast)
    return area(after, heel_with(load, ballast), 0, ballast), area(after, -vent_angle, 0, ballast)


@either_side
@pytest.mark.parametrize(
    ("method", "waters", "required"),
    [
        ("standard", "exposed", 1.4),
        ("limited", "sheltered", 1),
        ("alternative", "exposed", 0.037),
        ("alternative", "sheltered", 0),
    ],
)
def test_loss_of_the_load_with_counter_ballast(ship, method, waters, required, step, passed):
    def attained(vent_angle):
        first, second = loss_areas(35, 150, vent_angle)
        return second - first if method == "alternative" else second / first

    angle = brentq(lambda angle: attained(angle) - required, 6, 30) * (1 - step)
    found = check(
        ship(150, openings=[vent(angle, -1)]),
        lift(35, method, waters),
        "lift.loss_margin" if method == "alternative" else "lift.loss_ratio",
    )
    assert_near_limit(found, required, step, passed)


@pytest.mark.parametrize(("method", "id"), [("standard", "lift.loss_ratio"), ("alternative", "lift.loss_margin")])
def test_the_loss_criteria_must_exceed_their_limits(ship, method, id):
    assert check(ship(), lift(0, method), id)["relation"] == ">"


@either_side
@pytest.mark.parametrize(
    ("id", "method", "waters", "required"),
    [
        ("lift.area_20", "limited", "sheltered", 0.03),
        ("lift.residual_area", "alternative", "exposed", 0.08),
        ("lift.residual_area", "alternative", "sheltered", 0.053),
    ],
)
def test_the_areas_from_the_static_heel(ship, id, method, waters, required, step, passed):
    angle = brentq(lambda angle: area(heel_with(15), flooding(15, angle), 15) - required, 5, 30) * (1 - step)
    assert_near_limit(check(ship(openings=[vent(angle)]), lift(15, method, waters), id), required, step, passed)


def test_the_loss_is_drawn_towards_the_side_that_the_ship_swings_to(ship):
    assert [check(ship(), lift(20, slew=slew), "lift.loss_ratio")["side"] for slew in (90, 270)] == [
        "port",
        "starboard",
    ]


def test_area_20_ends_at_20_degrees_and_the_residual_area_at_40(ship):
    assert check(ship(), lift(15, "limited"), "lift.area_20")["attained"] == approx(
        area(heel_with(15), 20, 15), abs=2e-5
    )
    general = criterion(evaluate(ship(), condition()), "is2008.area_0_40")["attained"]
    assert check(ship(), lift(0, "alternative"), "lift.residual_area")["attained"] == approx(general)


@either_side
def test_wind_on_ship_and_load(ship, step, passed):
    draft, heel, end = 1245 / 410, heel_with(15), flooding(15, 25)
    moment = 40 * (6 - draft) * 3 + 20 * (14 - draft / 2)
    at_26 = 504 * moment / (1000 * 9.81 * 1245) * math.radians(end - heel)
    speed = 26 * math.sqrt(area(heel, end, 15) / at_26 / 1.4) * (1 + step)
    found = check(ship(openings=[vent(25)]), lift(15, "limited", wind_speed=speed, load_area=20), "lift.wind_ratio")
    assert_near_limit(found, 1.4, step, passed)


@pytest.mark.parametrize(
    ("method", "id", "end"), [("limited", "lift.far_area_20", 20), ("alternative", "lift.far_residual_area", 25)]
)
def test_when_the_ship_lies_away_from_the_hook_that_side_is_checked_too(ship, method, id, end):
    found = check(ship(150, openings=[vent(25, -1)]), lift(10, method), id)
    assert found["attained"] == approx(area(heel_with(10, 150), -min(end, flooding(10, 25)), 10, 150), abs=2e-5)


@pytest.mark.parametrize(("method", "load"), [("standard", 20), ("limited", 0), ("alternative", 0)])
def test_the_general_criteria_have_the_load_on_only_under_the_standard_method(ship, method, load):
    draft, kg = (1230 + load) / 410, (3690 + 14 * load) / (1230 + load)
    assert check(ship(), lift(20, method, **WIND), "is2008.gm")["attained"] == approx(
        draft / 2 + 100 / (12 * draft) - kg
    )


@pytest.mark.parametrize(("load", "slew", "kg", "applies"), [(2, 90, 3, False), (4, 0, 3, True), (3, 90, 4.2, True)])
def test_the_thresholds(ship, load, slew, kg, applies):
    found = evaluate(ship(lightship={"vcg": kg}), condition(operation=lift(load, slew=slew)))["operation"]["threshold"]
    mass = 1230 + load
    draft, raised = mass / 410, (1230 * kg + 14 * load) / mass
    limit = 0.67 * mass * (draft / 2 + 100 / (12 * draft) - raised) * (6 - draft) / 10
    assert (found["kg_rise"], found["moment"], found["applies"]) == (
        approx(raised / kg - 1),
        approx(load * slew / 15),
        applies,
    )
    assert found["limit"] == approx(limit, rel=0.01)


@pytest.mark.parametrize(
    ("entered", "id"),
    [(lift(5, waters="exposed"), "lift.clearance"), (lift(5, "limited", wind_speed=9), "lift.wind_ratio")],
)
def test_a_missing_input_is_never_a_pass(ship, entered, id):
    result = evaluate(ship(), condition(operation=entered))
    assert (result["verdict"], criterion(result, id)["passed"], result["operation"]["permissible_load"]) == (
        "incomplete",
        None,
        None,
    )


@pytest.mark.parametrize(("load", "words"), [(300, "load capsizes"), (1300, "load sinks")])
@pytest.mark.parametrize("method", ["standard", "alternative"])
def test_a_load_that_loses_the_ship_says_so(ship, load, words, method):
    result = evaluate(ship(), condition(operation=lift(load, method)))
    assert ("lift.upright" in failed(result), words in result["reason"]) == (True, True)


def test_a_lift_over_the_stern_roller_is_a_weight_there(ship):
    roller = ship(lifting_points=[{"name": "roller", "point": [0, 0, 6], "safe_load": 400, "max_heel": 5}])
    result = evaluate(roller, condition(operation=lift(50, crane="roller", outreach=None, slew=None)))
    as_cargo = evaluate(roller, condition(weights=[weight(50, 0, 0, 6)]))["state"]
    assert criterion(result, "is2008.gm")["attained"] == approx(as_cargo["gm"])
    assert criterion(result, "lift.clearance")["attained"] == approx(6 - as_cargo["draft_aft"], abs=2e-3)
    assert (result["verdict"], "set the brake to render" in result["warnings"][0]) == ("pass", True)


@pytest.mark.parametrize("method", ["limited", "alternative"])
@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"hull": {"deck_edge": [[20, 5, 3.1]]}}, "lift.clearance"),
        ({"particulars": {"summer_draft": 3.1}}, "lift.load_line"),
    ],
)
def test_a_load_on_the_centreline_may_not_sink_the_deck_edge_or_the_mark(ship, method, changes, id):
    """41 t sink the ship by 0.1 m."""
    point = ship(lifting_points=[{"name": "p", "point": [20, 0, 6], "safe_load": 99, "max_heel": 5}], **changes)
    under, over = (evaluate(point, condition(operation=lift(load, method, crane="p", **WIND))) for load in (40.9, 41.1))
    assert (under["verdict"], failed(over)) == ("pass", {id})


@pytest.mark.parametrize(
    ("kind", "brake", "verdict", "cautioned", "limit"),
    [
        ("roller", 204.9, "pass", False, 204.9),
        ("roller", 205.1, "fail", True, 0),
        ("frame", 300, "pass", False, 205),
        (None, 300, "pass", True, 205),
        (None, 204.9, "pass", False, 204.9),
    ],
)
def test_over_a_roller_the_load_is_the_brakes(box, kind, brake, verdict, cautioned, limit):
    """Amidships, 205 t sinks the box by the 0.5 m that its deck edge has to spare."""
    point = {"name": "point", "point": [20, 0, 4], "safe_load": brake, "max_heel": 5} | ({"kind": kind} if kind else {})
    ship = box(lifting_points=[point], hull={"deck_edge": [[20, 5, 4]]})
    result = evaluate(ship, condition(operation=lift(10, crane="point", outreach=None, slew=None)))
    assert (result["verdict"], "set the brake" in " ".join(result["cautions"])) == (verdict, cautioned)
    assert result["operation"]["displacement"] == 1230 + (brake if kind == "roller" else 10)
    assert 0.99 * limit <= result["operation"]["permissible_load"] <= limit


STATED = {"wave_height": 1, "hook_time": 30, "ship_speed": 0, "traffic": "None within 500 m"}


@pytest.mark.parametrize("left_out", [None, *STATED])
@pytest.mark.parametrize("waters", ["exposed", "sheltered"])
def test_the_limited_method_states_its_limits_in_exposed_waters(box, waters, left_out):
    stated = {key: value for key, value in STATED.items() if key != left_out}
    entered = lift(5, "limited", waters, wind_speed=10, load_area=5, **stated)
    result = evaluate(box(**GREEN, cranes=[crane()]), condition(operation=entered))
    assert (result["verdict"], len(result["cautions"])) == ("pass", bool(left_out and waters == "exposed"))
