import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from loadingcomputer import InputError, evaluate, tension_tables
from loadingcomputer.model.operations.anchor_handling.sectors import monitored_sectors
from support.builders import condition, demo_condition, failed_besides_sectors, gear, wire
from support.closed_forms import wall_sided_gz, wire_on_box

STRONG = {"winch_pull": 100, "brake_force": 150, "bollard_pull": 500}


def heel_margin(tension, alpha, y0=0.5):
    """GZ less the wire's lever at 15°, for the box at KG 3.5."""
    draft, kg, lever = wire_on_box(tension, alpha, y0)
    return wall_sided_gz(15, draft, kg) - lever * math.cos(math.radians(15))


def limit_by_hand(alpha, y0=0.5):
    return brentq(heel_margin, 0, 400, (alpha, y0))


def angle_by_hand(tension):
    return brentq(lambda alpha: heel_margin(tension, alpha), 1, 89)


def just_under(found, true):
    return true * 0.997 - 0.1 <= found <= true


@pytest.fixture
def ship(box):
    return box(anchor_handling=gear(stern_x=20, roller_width=7, **STRONG))


def test_every_set_of_pins_on_both_sides_by_hand(ship):
    tables = tension_tables(ship, condition())["tables"]
    assert {(t["pins"], t["side"]) for t in tables} == {
        (p, s) for p in ("inner", "outer") for s in ("port", "starboard")
    }
    for table in tables:
        assert [row["alpha"] for row in table["rows"]] == list(range(0, 91, 5))
        for row in table["rows"]:
            true = limit_by_hand(row["alpha"], 0.5 if table["pins"] == "inner" else 1.5)
            assert just_under(row["permissible_tension"], min(true, 150)), row
            assert row["governed_by"] == ("ah.heel" if true < 150 else "ah.tension")


def test_the_limit_now_its_share_and_the_slips(ship):
    found = evaluate(ship, condition(operation=wire(60, 17)))["operation"]
    assert just_under(found["permissible_tension"], limit_by_hand(17))
    assert found["share_in_use"] == approx(60 / limit_by_hand(17), rel=0.005)
    pins, roller = found["slips"]
    assert (pins["to"], roller["to"]) == ("the outer pins", "the roller's end")
    assert just_under(pins["permissible_tension"], limit_by_hand(17, 1.5))
    assert just_under(roller["permissible_tension"], limit_by_hand(17, 3.5 - 2 * math.tan(math.radians(17))))


def test_a_slip_that_the_ship_could_not_stand_is_warned_of(ship):
    result = evaluate(ship, condition(operation=wire(limit_by_hand(17, 1.5) + 1, 17)))
    assert result["verdict"] == "pass"
    assert "If the wire slips to the outer pins" in " ".join(result["warnings"])


def test_with_no_roller_width_the_wire_slips_to_the_ships_side(box):
    (slip,) = evaluate(box(anchor_handling=gear(20, **STRONG)), condition(operation=wire(1, 17, "outer")))["operation"][
        "slips"
    ]
    assert slip["to"] == "the ship's side"
    assert just_under(slip["permissible_tension"], limit_by_hand(17, 5))


def test_under_5_degrees_the_limit_at_5_applies_unless_the_anchor_is_stuck(ship):
    between = (limit_by_hand(5, 1.5) + limit_by_hand(1, 1.5)) / 2
    usual, stuck = (
        evaluate(ship, condition(operation=wire(between, 1, "outer", stuck_anchor=s))) for s in (False, True)
    )
    assert just_under(usual["operation"]["permissible_tension"], limit_by_hand(5, 1.5))
    assert just_under(stuck["operation"]["permissible_tension"], limit_by_hand(1, 1.5))
    assert (failed_besides_sectors(usual), failed_besides_sectors(stuck)) == ({"ah.heel"}, set())


def test_with_a_deep_stern_the_limit_is_lower_at_0_than_at_5_degrees(box):
    """The roller is 0.3 m out of the water and must keep 0.2 m: 41 t of Fv, which at 0° is the whole tension."""
    ship = box(anchor_handling=gear(20, stern=[20, 3.3]))
    at_0, at_5 = tension_tables(ship, condition())["tables"][0]["rows"][:2]
    y, height = 0.5 + 2 * math.tan(math.radians(5)), 6 * math.sin(math.radians(5))
    assert just_under(at_0["permissible_tension"], 41)
    assert just_under(at_5["permissible_tension"], 41 * math.hypot(y, height) / y)
    assert at_0["governed_by"] == at_5["governed_by"] == "ah.stern_freeboard"
    assert (
        evaluate(ship, condition(operation=wire(1, 0)))["operation"]["permissible_tension"]
        == at_0["permissible_tension"]
    )


def test_an_observed_beta_has_its_own_limit_beside_the_rules(ship):
    """At β = 0 there is no Fv, and the moment is Fp · h · sin α."""
    found = evaluate(ship, condition(operation=wire(10, 60, beta=0)))["operation"]
    by_hand = 1230 * wall_sided_gz(15) / math.cos(math.radians(15)) / (6 * math.sin(math.radians(60)))
    assert just_under(found["permissible_tension"], by_hand)
    assert just_under(found["permissible_tension_at_rule_beta"], limit_by_hand(60))


def test_a_design_tension_that_would_sink_the_ship_does_not_spoil_the_limit(box):
    ship = box(anchor_handling=gear(20, **{**STRONG, "brake_force": 3000}))
    assert just_under(
        evaluate(ship, condition(operation=wire(1)))["operation"]["permissible_tension"], limit_by_hand(30)
    )


def borders(ship, entered):
    zones = tension_tables(ship, condition(operation=entered))["tables"][0]["zones"]
    assert [zone["zone"] for zone in zones] == ["operational", "cautionary", "stop_work"]
    return [zone["to"] for zone in zones[:2]]


def test_without_monitoring_the_zones_go_by_design_tension_and_winch_pull(ship):
    for found, tension in zip(borders(ship, None), (150, 100), strict=True):
        assert angle_by_hand(tension) - 0.3 < found <= angle_by_hand(tension)


@pytest.mark.parametrize("entered", [{"tension": 10, "expected_tension": 70}, {"tension": 70, "expected_tension": 10}])
def test_with_monitoring_they_go_by_the_greater_of_the_expected_and_the_present_tension(ship, entered):
    green, yellow = borders(ship, wire(**entered, tension_monitoring=True))
    assert angle_by_hand(70) - 0.3 < yellow <= angle_by_hand(70)
    assert green == yellow - 10


@pytest.mark.parametrize(
    ("critical", "ends"), [(0, [90]), (16, [8, 16, 90]), (20, [10, 20, 90]), (33, [23, 33, 90]), (70, [35, 45, 90])]
)
def test_the_monitored_sectors(critical, ends):
    assert [sector.end for sector in monitored_sectors(critical)] == ends


@pytest.mark.parametrize(("alpha", "zone"), [(34, "operational"), (35, "cautionary"), (45, "stop_work")])
def test_on_a_border_the_wire_is_in_the_worse_zone(ship, alpha, zone):
    assert (
        evaluate(ship, condition(operation=wire(10, alpha, tension_monitoring=True, expected_tension=10)))["operation"][
            "zone"
        ]
        == zone
    )


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"particulars": {"summer_draft": 2.9}}, "fail"),
        ({"lightship": {"mass": 2461}}, "fail"),
        ({"openings": None}, "incomplete"),
        ({"hull": {"deck_edge": None}}, "incomplete"),
    ],
)
def test_a_ship_that_does_not_pass_without_the_wire_permits_no_work(box, changes, verdict):
    ship, loaded = box(anchor_handling=gear(), **changes), condition(operation=wire(1))
    result, diagram = evaluate(ship, loaded), tension_tables(ship, loaded)
    assert (result["verdict"], diagram["void"], result["operation"].get("void", True)) == (verdict, True, True)
    assert {zone["zone"] for table in diagram["tables"] for zone in table["zones"]} == {"stop_work"}


def test_a_ship_with_no_gear_has_no_tables(box):
    with pytest.raises(InputError, match="no anchor-handling gear"):
        tension_tables(box(), condition())


@pytest.mark.parametrize(("expected", "advice"), [(260, "Bring it back"), (499, "every angle to this side")])
def test_the_wire_is_sent_inboard_only_if_some_sector_is_open(demo, expected, advice):
    plan = demo_condition("wide-wire-fails")
    wire = plan.operation.changed(tension=50, alpha=60, expected_tension=expected)
    assert advice in evaluate(demo, plan.changed(operation=wire))["warnings"][0]
