"""The direct check of a given tension."""

import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import evaluate
from support.builders import around_the_limit, condition, criterion, failed, failed_besides_sectors, gear, tank, wire
from support.closed_forms import box_trim, wall_sided_area, wall_sided_gz, wire_on_box
from support.drawn_curves import parabola, with_curve


@pytest.fixture
def ship(box):
    return box(anchor_handling=gear(stern_x=20))


@pytest.mark.parametrize(
    ("entered", "y", "beta", "vertical_load", "moment"),
    [
        (wire(50, 0, stuck_anchor=True), 0.5, 90, 50, 25),
        (wire(50, 45), 2.5, 30.509, 25.384, 246.22),  # h·sin α = 4.2426; √(4.2426² + 2.5²) = 4.9244
        (wire(50, 90), 5, 39.806, 32.009, 390.51),  # y is held at B/2
        (wire(300, 45), 2.5, 45, 212.132, 1430.33),  # the floor: acos(150/212.13); 300 × (3 + 1.7678)
        (wire(50, 30, beta=60), 1.6547, 60, 43.301, 146.65),  # 50 × (1.5 + 1.4330)
    ],
)
def test_the_wires_forces_by_hand(ship, entered, y, beta, vertical_load, moment):
    found = evaluate(ship, condition(operation=entered))["operation"]
    keys = ("y", "h", "beta", "vertical_load", "heeling_moment", "displacement")
    assert [found[key] for key in keys] == approx([y, 6, beta, vertical_load, moment, 1230 + vertical_load], rel=1e-4)


@pytest.mark.parametrize(("side", "sign"), [("starboard", 1), ("port", -1)])
def test_the_criteria_on_the_wall_sided_box(box, side, sign):
    """Fv deepens the ship and raises KG, and the flooding angle is taken with it on board."""
    ship = box(anchor_handling=gear(stern_x=20), openings=[{"name": "Vent", "point": [20, 4 * sign, 5.2]}])
    result = evaluate(ship, condition(operation=wire(20, side=side)))
    draft, kg, lever = wire_on_box(20, 30)
    flooding = math.degrees(math.atan((5.2 - draft) / 4))

    def residual(heel):
        return wall_sided_gz(heel, draft, kg) - lever * math.cos(math.radians(heel))

    def area_to(heel):
        return wall_sided_area(heel, draft, kg) - lever * math.sin(math.radians(heel))

    heel = brentq(residual, 0, 20)
    assert (criterion(result, "ah.heel")["attained"], result["operation"]["heel"]) == approx(
        (heel, sign * heel), abs=1e-3
    )
    assert criterion(result, "ah.residual_area")["attained"] == approx(area_to(flooding) - area_to(heel), abs=2e-5)
    assert criterion(result, "ah.residual_lever")["attained"] == approx(residual(flooding), abs=2e-4)
    assert criterion(result, "ah.stern_freeboard")["attained"] == approx(6 - draft)
    assert result["state"]["displacement"] == 1230


def under_wire(ship, residual, **keys):
    """The result where GZ less the wire's lever is exactly `residual`."""
    drawn = with_curve(ship, residual, cosine=wire_on_box(20, 30)[2], **keys)
    return evaluate(drawn, condition(operation=wire(20)))


@around_the_limit
@pytest.mark.parametrize(("flooding", "share"), [(None, 1), (20, 0.5)])
def test_residual_area(ship, flooding, share, factor, passed):
    height = factor * 0.07 / (share * math.radians(40) * 2 / 3)
    found = criterion(under_wire(ship, parabola(20, height), flooding=flooding), "ah.residual_area")
    assert (found["attained"], found["passed"]) == (approx(factor * 0.07), passed)


@around_the_limit
@pytest.mark.parametrize(("flooding", "share"), [(None, 1), (10, 0.75)])
def test_residual_lever(ship, flooding, share, factor, passed):
    found = criterion(under_wire(ship, parabola(20, factor * 0.2 / share), flooding=flooding), "ah.residual_lever")
    assert (found["attained"], found["passed"]) == (approx(factor * 0.2), passed)


@around_the_limit
@pytest.mark.parametrize(("deck_edge", "limit"), [(None, 15), (11, 11)])
def test_heel_against_15_degrees_and_the_deck_edge(ship, deck_edge, limit, factor, passed):
    straight = Polynomial([-0.003 * limit / factor, 0.003])
    drawn = with_curve(ship, parabola(40, 1), deck_edge=deck_edge)
    unloaded = drawn.buoyancy.afloat
    loaded = with_curve(ship, straight, cosine=wire_on_box(20, 30)[2], deck_edge=deck_edge).buoyancy.afloat
    drawn.buoyancy.afloat = lambda loading, only=None: (loaded if only else unloaded)(loading, only)
    found = criterion(evaluate(drawn, condition(operation=wire(20))), "ah.heel")
    assert (found["attained"], found["required"], found["passed"]) == (approx(limit / factor), approx(limit), passed)


@around_the_limit
def test_heel_against_half_of_gz_max(ship, factor, passed):
    """A parabola that peaks at 20° is at half its height at 20° · (1 − √½)."""
    half = 20 * (1 - math.sqrt(0.5))
    height = 2 * factor * wire_on_box(20, 30)[2] * math.cos(math.radians(half))
    found = criterion(evaluate(with_curve(ship, parabola(20, height)), condition(operation=wire(20))), "ah.heel")
    assert (found["required"], found["passed"]) == (approx(half), passed)


@around_the_limit
def test_stern_freeboard_with_the_trim_that_fv_gives(box, factor, passed):
    mass = 1230 + 50
    draft_aft = mass / 410 + box_trim(mass, 1230 * 20 / mass, (1230 * 3.5 + 50 * 4) / mass) / 2
    ship = box(anchor_handling=gear(stern=[0, 4]), particulars={"length": (4 - draft_aft) / 0.005 / factor})
    found = criterion(evaluate(ship, condition(operation=wire(50, 30, beta=90))), "ah.stern_freeboard")
    assert (found["attained"], found["passed"]) == (approx(4 - draft_aft), passed)


@around_the_limit
@pytest.mark.parametrize("winch", [{"winch_pull": 60, "brake_force": 80}, {"winch_pull": 80, "brake_force": 60}])
def test_tension_against_the_greater_of_pull_and_brake(box, winch, factor, passed):
    result = evaluate(box(anchor_handling=gear(**winch)), condition(operation=wire(80 / factor, 5)))
    assert (criterion(result, "ah.tension")["required"], criterion(result, "ah.tension")["passed"]) == (80, passed)


def test_a_small_list_against_the_wire_is_a_negative_heel(box):
    result = evaluate(box(anchor_handling=gear(), lightship={"tcg": -0.1}), condition(operation=wire(0)))
    assert (criterion(result, "ah.heel")["attained"], result["verdict"]) == (approx(-7.13, abs=0.005), "pass")


def test_a_great_list_against_the_wire_is_no_pass(box):
    ship = box(anchor_handling=gear(), lightship={"tcg": -0.6, "vcg": 2.5})
    result = evaluate(ship, condition(operation=wire(1)))
    assert failed_besides_sectors(result) == {"ah.heel"}
    assert criterion(result, "ah.heel")["attained"] > 15
    assert result["operation"]["permissible_tension"] == 0


def test_a_tension_that_passes_only_because_it_holds_the_ship_up_is_no_pass(box):
    ship = box(anchor_handling=gear(), lightship={"tcg": -0.6, "vcg": 2.5})
    assert failed_besides_sectors(evaluate(ship, condition(operation=wire(80, 60)))) == {"ah.permissible"}


@pytest.mark.parametrize(("entered", "words"), [(wire(400, 90), "wire capsizes"), (wire(1500, 5), "sinks the ship")])
def test_a_wire_that_loses_the_ship_says_so(ship, entered, words):
    result = evaluate(ship, condition(operation=entered))
    assert result["verdict"] == "fail"
    assert words in result["reason"]


def test_a_stuck_anchor_accepts_less_freeboard_with_a_warning(box):
    ship = box(anchor_handling=gear(stern=[20, 3.25], pins=gear(20)["pins"]))
    usual, stuck, wide = (
        evaluate(ship, condition(operation=wire(41, alpha, beta=90, stuck_anchor=stuck)))
        for alpha, stuck in ((0, False), (0, True), (6, True))
    )
    assert failed_besides_sectors(usual) == failed_besides_sectors(wide) == {"ah.stern_freeboard"}
    assert (stuck["verdict"], criterion(stuck, "ah.stern_freeboard")["attained"]) == ("pass", approx(0.15))
    assert "Stuck-anchor recovery" in " ".join(stuck["warnings"])
    assert "allowance is not applied" in " ".join(wide["warnings"])


def test_an_observed_beta_cannot_get_round_the_rules_floor(box):
    """The roller can bear 41 t of Fv. At 0° and the floor, Fv = √(Fp² − 15²), so the limit is 43.66 t."""
    ship = box(anchor_handling=gear(20, stern=[20, 3.3], bollard_pull=10))
    result = evaluate(ship, condition(operation=wire(60, 0, beta=5)))
    assert (result["operation"]["beta"], failed_besides_sectors(result)) == (5, {"ah.stern_freeboard"})
    assert 43.4 <= result["operation"]["permissible_tension"] <= math.hypot(41, 15)
    assert "less than the rule's minimum, 75.5°" in " ".join(result["warnings"])


@pytest.mark.parametrize(
    ("vent_z", "fails"), [(5.2, set()), (4.7, {"ah.far_area"}), (4.0, {"ah.far_area", "ah.far_lever"})]
)
def test_when_the_ship_lies_away_from_the_wire_that_side_needs_the_same_reserve(box, vent_z, fails):
    openings = [{"name": "Vent", "point": [20, -4, vent_z]}]
    ship = box(anchor_handling=gear(20), lightship={"tcg": -0.2, "vcg": 3}, openings=openings)
    result = evaluate(ship, condition(operation=wire(10)))
    draft, kg, lever = wire_on_box(10, 30, kg=3)
    to_port, flooding = 0.2 * 1230 / (410 * draft) - lever, math.degrees(math.atan((vent_z - draft) / 4))

    def residual(heel):
        return wall_sided_gz(heel, draft, kg) - to_port * math.cos(math.radians(heel))

    def area_to(heel):
        return wall_sided_area(heel, draft, kg) - to_port * math.sin(math.radians(heel))

    area = area_to(flooding) - area_to(brentq(residual, 0, 20))
    assert criterion(result, "ah.far_area")["attained"] == approx(area, abs=2e-5)
    assert criterion(result, "ah.far_lever")["attained"] == approx(residual(flooding), abs=2e-4)
    assert {id for id in failed(result) if id.startswith("ah.far")} == fails
    assert result["operation"]["permissible_tension"] == 0 or not fails


def test_a_wire_over_its_limit_is_stop_work_in_any_sector(ship):
    zones = [evaluate(ship, condition(operation=wire(tension, 5)))["operation"]["zone"] for tension in (80, 81)]
    assert zones == ["operational", "stop_work"]


@pytest.mark.parametrize(("percent", "warned"), [(0, False), (50, True), (100, False)])
def test_a_slack_roll_reduction_tank_is_warned_of(box, percent, warned):
    ship = box(anchor_handling=gear(), tanks=[tank(box=(19, 21, -4, 4, 0, 2), content="roll_reduction")])
    result = evaluate(ship, condition(tanks={"T": {"percent": percent}}, operation=wire(1)))
    assert ("Tank T is slack" in " ".join(result["warnings"])) is warned


def test_a_wire_with_no_moment_may_not_sink_the_deck_edge(box):
    on_centreline = gear(20, pins=[{"name": "inner", "x": 22, "y0": 0, "top_z": 7}])
    ship = box(anchor_handling=on_centreline, hull={"deck_edge": [[20, 5, 3.1]]})
    fails = [
        failed_besides_sectors(evaluate(ship, condition(operation=wire(t, 0, stuck_anchor=True)))) for t in (40, 42)
    ]
    assert fails == [set(), {"ah.heel"}]
