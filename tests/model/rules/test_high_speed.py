"""The box at 1230 t. In 26 m/s the rule's steady pressure is 500 Pa."""

import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx

from loadingcomputer import InputError, evaluate
from support.booklets import DRAFTS, booklet
from support.builders import (
    BARE_SIDES,
    PASSENGERS,
    around_a_strict_limit,
    around_the_limit,
    condition,
    criterion,
    failed,
    steps,
    vent,
    weight,
)
from support.drawn_curves import parabola, with_curve

HL2, MV = 1.5 * 500 * 120 * 3 / (9800 * 1230), 0.75 * 120 * 1.5
TURN = 0.196 * 100 * 3.5 / (40 * 9.81)


@pytest.fixture
def ship(box):
    def craft(kind, keys=None, **changes):
        table = {"kind": kind, "wind_speed": 26, "turning_speed": 10, "turning_radius": 100, **(keys or {})}
        return box(**{"rules": ["rs.high_speed"], "high_speed": table, "windage": BARE_SIDES, **changes})

    return craft


def outcome(ship, id, *curve, loaded=None, **keys):
    return criterion(evaluate(with_curve(ship, *curve, **keys), loaded or condition()), id)


@pytest.mark.parametrize(("keys", "roll"), [({}, 15), ({"roll": 10}, 10)])
def test_a_monohull_in_its_own_wind(ship, keys, roll):
    """On a straight curve both areas are triangles."""
    craft, lever = ship("monohull", {"wind_speed": 13, **keys}), 125 * 120 * 3 / (9810 * 1230)
    assert steps(craft, "wind")["lw1"] == approx(lever)
    ratio = ((50 - 1.5 * lever / 0.01) / (roll + 0.5 * lever / 0.01)) ** 2
    assert outcome(craft, "hsc.weather", Polynomial([0, 0.01]))["attained"] == approx(ratio)


@around_the_limit
@pytest.mark.parametrize(
    ("kind", "id", "curve"),
    [
        ("monohull", "hsc.wind_heel", lambda f: Polynomial([0, f * 500 * 360 / (9810 * 1230) / 16])),
        ("monohull", "hsc.area_to_max", lambda f: parabola(20, f * 0.065 / math.radians(40 / 3))),
        ("monohull", "hsc.area_30_40", lambda f: Polynomial([0, f * 0.03 / math.radians(350)])),
        ("air_cushion", "hsc.gz_30", lambda f: parabola(35, f * 0.2)),
        ("hydrofoil", "hsc.angle_gz_max", lambda f: parabola(15 * f, 1)),
        ("multihull", "multihull.area", lambda f: parabola(15, f * 0.11 / math.radians(10))),
        ("multihull", "multihull.angle_gz_max", lambda f: parabola(10 * f, 1)),
        ("multihull", "multihull.wind_heel", lambda f: Polynomial([0, f * HL2 / 10])),
        ("multihull", "multihull.residual_area", lambda f: Polynomial([0, f * 0.028 / math.radians(15**2 / 2)])),
    ],
)
def test_each_criterion_round_its_limit(ship, kind, id, curve, factor, passed):
    assert outcome(ship(kind), id, curve(factor))["passed"] is passed


@around_the_limit
def test_gm(ship, factor, passed):
    assert outcome(ship("monohull"), "hsc.gm", parabola(30, 1), gm=0.15 * factor)["passed"] is passed


@around_a_strict_limit
@pytest.mark.parametrize(
    ("kind", "id", "lever"),
    [
        ("hydrofoil", "hsc.foil_wind_heel", MV / 9.81 / 1230),
        *((kind, "hsc.turning", TURN) for kind in ("hydrofoil", "air_cushion")),
    ],
)
def test_hull_borne_heels_are_under_10_degrees(ship, kind, id, lever, factor, passed):
    assert outcome(ship(kind), id, Polynomial([0, lever / 10 * factor * (1 - 1e-9)]))["passed"] is passed


@around_the_limit
def test_a_hydrofoils_weather_criterion(ship, factor, passed):
    """From −15° to flooding at 35°, the mean of a straight curve is its value at 10°."""
    assert (
        outcome(ship("hydrofoil"), "hsc.foil_weather", Polynomial([0, factor * MV / 9.81 / 1230 / 10]), flooding=35)[
            "passed"
        ]
        is passed
    )


def test_a_multihulls_residual_area_takes_the_greater_lever_and_ends_at_flooding(ship):
    heel = (HL2 + 100 * 2 / (9.81 * 100)) / 0.02
    found = outcome(ship("multihull"), "multihull.residual_area", Polynomial([0, 0.02]), flooding=20)
    assert found["attained"] == approx(math.radians(0.02 * (20 - heel) ** 2 / 2))


def test_a_multihulls_wind_is_taken_at_its_least_draft(ship):
    wind = steps(ship("multihull", {"least_draft": 2}), "multihull_wind")
    assert (wind["area"], wind["z"]) == approx((160, 3))


@around_the_limit
def test_crowding_at_four_to_the_square_metre(ship, factor, passed):
    lever = 0.075 * (160 * 4 + 200 * 2) / 1260
    craft = ship("monohull", passengers=PASSENGERS)
    assert (
        outcome(craft, "hsc.heel", Polynomial([0, lever / 10 * factor]), loaded=condition(passengers=400))["passed"]
        is passed
    )


def test_foil_borne_gm(ship):
    foils = {
        "bow": {"share": 0.6, "width": 8, "angle": 30},
        "stern": {"share": 0.4, "width": 6, "angle": 45},
        "keel_clearance": 0.5,
    }
    found = criterion(evaluate(ship("hydrofoil", {"foils": foils}), condition()), "hsc.foilborne_gm")
    assert found["attained"] == approx(0.6 * (4 * 3**0.5 - 4) + 0.4 * (3 - 4))


@around_the_limit
@pytest.mark.parametrize(
    ("kind", "key", "limit"),
    [
        *(
            ("monohull", key, -limit)
            for key, limit in {
                "transition_time": 120,
                "transition_heel": 15,
                "turning_heel": 8,
                "following_sea_heel": 12,
                "crowding_heel": 10,
                "wind_heel": 10,
                "turning_wind_heel": 12,
            }.items()
        ),
        *(
            ("hydrofoil", key, limit)
            for key, limit in {
                "gm": 0.15,
                "break_moment": MV,
                "crowding_heel": -8,
                "transition_crowding_heel": -12,
            }.items()
        ),
        *(
            ("air_cushion", key, limit)
            for key, limit in {
                "transition_tilt": -8,
                "hullborne_turning_heel": -10,
                "bow_undercut": 12,
                "contact_heel": 9,
                "contact_trim": 3,
                "skirt_angle": 30,
            }.items()
        ),
    ],
)
def test_each_measured_figure(ship, kind, key, limit, factor, passed):
    """A negative limit stands for a greatest."""
    craft = ship(
        kind, {"trials": {"kg": 4, key: limit * factor if limit > 0 else -limit / factor}}, passengers=PASSENGERS
    )
    assert criterion(evaluate(craft, condition(passengers=0)), f"trial.{key}")["passed"] is passed


@pytest.mark.parametrize("missing", ["windage", "openings"])
def test_the_heel_in_a_following_sea_needs_the_windage_and_openings(ship, missing):
    craft = ship("monohull", {"trials": {"following_sea_heel": 1}}, **{missing: None})
    assert criterion(evaluate(craft, condition()), "trial.following_sea_heel")["passed"] is None


def test_what_was_not_tried_is_listed_and_never_passes(ship):
    result = evaluate(ship("monohull", {"shown": ["12.3"]}), condition())
    assert {each["passed"] for each in result["criteria"] if each["id"].startswith("trial.")} == {None}
    assert criterion(result, "trial.shown")["lacks"].startswith("to be shown by trial: 4.1.1, 12.4, 12.5, 12.6")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"high_speed": None}, "high_speed"),
        ({"rules": []}, "not among the ship's rules"),
        ({"keys": {"trials": {"tim": 1}}}, "no trial"),
    ],
)
def test_the_rule_set_and_its_table_go_together(ship, changes, words):
    with pytest.raises(InputError, match=words):
        ship("monohull", **changes)


@pytest.mark.parametrize(("kg", "passed"), [(None, None), (3.499, None), (3.5, True), (3.501, True)])
def test_a_trials_gm_holds_only_up_to_the_trials_kg(ship, kg, passed):
    craft = ship("monohull", {"trials": {"gm": 0.5} | ({"kg": kg} if kg else {})})
    assert criterion(evaluate(craft, condition()), "trial.gm")["passed"] is passed


@pytest.mark.parametrize(("keys", "applies"), [({}, True), ({"section_9": False}, False)])
def test_section_9_holds_for_a_multihull_unless_it_was_approved_without(ship, keys, applies):
    result = evaluate(ship("multihull", keys, openings=[vent(25)]), condition())
    assert ("hsc.gz_30" in failed(result)) == applies


def test_only_a_multihull_can_be_without_section_9(ship):
    with pytest.raises(InputError, match="high_speed: only a multihull"):
        ship("monohull", {"section_9": False})


def test_a_multihull_whose_tables_stop_above_its_light_draft_is_still_taken_light(ship):
    """At 205 t the box draws 0.5 m, and shows 5.5 m of its 40 m side."""
    assert DRAFTS[0] > 0.5
    craft = ship("multihull", **booklet(lightship={"mass": 205}))
    wind = steps(craft, "multihull_wind", condition(weights=[weight(1025)]))
    assert wind["area"] == approx(220)
