"""Each finding's level, and that every output follows the one verdict."""

import json
import math

import pytest

from loadingcomputer import evaluate, load_map, tension_tables
from loadingcomputer.cli import main
from loadingcomputer.files.conditions import save_condition
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.reports.summary import verdict_line
from support.builders import (
    GREEN,
    condition,
    crane,
    criterion,
    demo_condition,
    failed,
    gear,
    lift,
    towing,
    weight,
    wire,
)
from support.closed_forms import wall_sided_gz

DECK = [{"name": "Main", "area": [5, 35, -4, 4], "z": 6, "load": 2}]


def cargo(mass, vcg=6.5, **more):
    return weight(mass, vcg=vcg, length=2, width=2, height=1, **more)


def levels(result):
    return [each["level"] for each in result["findings"]]


def standing(result):
    return result["verdict"], bool(result["cautions"])


@pytest.fixture
def ship(box):
    return lambda **changes: box(**GREEN, **changes)


def test_the_box_is_green(ship):
    assert standing(evaluate(ship(decks=DECK), condition(weights=[cargo(5)]))) == ("pass", False)


@pytest.mark.parametrize(("mass", "verdict"), [(7.999, "pass"), (8, "pass"), (8.001, "fail")])
def test_deck_load(ship, mass, verdict):
    """4 m² at 2 t/m²."""
    result = evaluate(ship(decks=DECK), condition(weights=[cargo(mass)]))
    assert (result["verdict"], criterion(result, "deck.load")["attained"]) == (verdict, pytest.approx(mass / 4))


@pytest.mark.parametrize(("heel", "verdict"), [(1.99, "pass"), (2, "pass"), (2.01, "fail")])
def test_the_by_name_limit_of_list_is_a_criterion(ship, heel, verdict):
    listed = ship(lightship={"tcg": wall_sided_gz(heel) / math.cos(math.radians(heel))}, limits={"list": 2})
    assert standing(evaluate(listed, condition())) == (verdict, False)


def test_an_assumed_limit_is_a_caution(ship):
    assert standing(evaluate(ship(lightship={"tcg": 0.03}), condition())) == ("pass", True)


@pytest.mark.parametrize(("shaft", "verdict"), [(2.49, "pass"), (2.5, "pass"), (2.51, "fail")])
def test_the_by_name_propeller_immersion(ship, shaft, verdict):
    screw = [{"name": "Screw", "point": [0, 0, shaft], "diameter": 2}]
    assert evaluate(ship(propellers=screw, limits={"propeller_immersion": 75}), condition())["verdict"] == verdict


@pytest.mark.parametrize(
    ("stray", "place", "other"),
    [(cargo(1, vcg=0.5), "below_deck", "overside"), (weight(1, tcg=7, vcg=7), "overside", "below_deck")],
)
def test_a_weight_out_of_place_is_incomplete_until_that_place_is_confirmed(ship, stray, place, other):
    def checked(placed):
        return evaluate(ship(decks=DECK), condition(weights=[{**stray, "placed": placed}]))

    assert [checked(each)["verdict"] for each in (None, other)] == ["incomplete", "incomplete"]
    assert (standing(checked(place)), set(levels(checked(place)))) == (("pass", False), {"note"})


def test_an_escort_with_no_force_is_incomplete(ship):
    for force in ({}, {"heeling_moment": 0}):
        escort = condition(operation={"kind": "escort", "side": "port", **force})
        assert evaluate(ship(towing=towing()), escort)["verdict"] == "incomplete"


@pytest.mark.parametrize(("alpha", "verdict"), [(44.99, "pass"), (45, "fail"), (45.01, "fail")])
def test_with_monitoring_work_stops_at_45_degrees(ship, alpha, verdict):
    light = wire(5, alpha, tension_monitoring=True, expected_tension=5)
    result = evaluate(ship(anchor_handling=gear()), condition(operation=light))
    assert (result["verdict"], failed(result)) == (verdict, {"ah.sector"} if verdict == "fail" else set())


@pytest.mark.parametrize(("brake", "passed"), [(40.8, True), (41.2, False)])
def test_without_monitoring_the_design_tension_must_be_carried_at_5_degrees(ship, brake, passed):
    """The roller is 0.3 m above the water and needs 0.2 m, so it bears 41 t. With y = B/2, sin β is 0.995."""
    pins = [{"name": "inner", "x": 22, "y0": 5, "top_z": 1.1}]
    fitted = gear(20, stern=[20, 3.3], pins=pins, winch_pull=5, brake_force=brake)
    stiff = ship(anchor_handling=fitted, lightship={"vcg": 2})
    assert criterion(evaluate(stiff, condition(operation=wire(1, 5))), "ah.design_tension")["passed"] is passed
    monitored = wire(1, 5, tension_monitoring=True, expected_tension=1)
    assert evaluate(stiff, condition(operation=monitored))["verdict"] == "pass"


def test_findings_are_gravest_first_and_the_banner_names_the_gravest(ship):
    weights = [cargo(1, pipe_volume=1, lcg=10), weight(-1), cargo(1, vcg=0.5), cargo(9, name="Reel")]
    loaded = ship(decks=DECK), condition(weights=weights)
    result = evaluate(*loaded)
    assert list(dict.fromkeys(levels(result))) == ["fail", "incomplete", "caution", "note"]
    assert set(result["cautions"]) < set(result["warnings"])
    assert verdict_line(result_of(*loaded)) == "✘ FAILS: the deck is overloaded under Reel"


@pytest.mark.parametrize(
    ("weights", "prohibition"), [([cargo(9)], True), ([cargo(1, 0.5)], True), ([weight(-1)], False)]
)
def test_tables_are_void_unless_the_ship_passes_as_loaded(ship_folder, tmp_path, capsys, weights, prohibition):
    folder = ship_folder(**GREEN, decks=DECK, anchor_handling=gear(), cranes=[crane()])
    save_condition(condition(weights=weights, operation=lift(1)), file := tmp_path / "c.toml")
    for command in ("check", "tension", "loads"):
        status = main([command, str(folder), str(file), "--json"])
        data = json.loads(capsys.readouterr().out)
        assert (status, data.get("operation", data)["void"]) == (int(prohibition), prohibition)


def test_a_caution_as_loaded_goes_with_the_tables(ship):
    fitted, doubted = ship(anchor_handling=gear(), cranes=[crane()]), condition(water_density=1.1, operation=lift(1))
    assert "unlikely" in tension_tables(fitted, doubted)["cautions"][0]
    assert "unlikely" in load_map(fitted, doubted)["cautions"][0]


@pytest.mark.parametrize(
    ("rules", "missing"),
    [(["is2008.general"], "weather"), (["is2008.osv"], "weather"), (["is2008.weather"], "general criteria")],
)
def test_a_mandatory_rule_set_left_out_is_a_caution(box, rules, missing):
    (said,) = evaluate(box(**{**GREEN, "rules": rules}), condition())["cautions"]
    assert missing in said


def test_tables_are_void_if_the_ship_would_fail_as_the_drafts_show(ship):
    fitted = ship(anchor_handling=gear(), cranes=[crane()])
    deep = condition(observed={"drafts": {"aft": 4.5, "forward": 4.5}}, operation=lift(1))
    assert [tension_tables(fitted, deep)["void"], load_map(fitted, deep)["void"]] == [True, True]
    assert evaluate(fitted, deep)["operation"]["void"]


@pytest.mark.parametrize(("draft", "mass"), [(3.2, 82), (3.045, 18.45)])
def test_a_limit_holds_for_the_weight_that_the_drafts_show(ship, draft, mass):
    """A metre deeper is 410 t, taken 1 m above the deck. It counts within the tolerance of a reading too."""
    fitted, pull = ship(anchor_handling=gear()), wire(5, 30, tension_monitoring=True, expected_tension=5)
    read, entered = (
        evaluate(fitted, condition(operation=pull, **keys))["operation"]
        for keys in ({"observed": {"drafts": {"aft": draft, "forward": draft}}}, {"weights": [weight(mass, vcg=7)]})
    )
    assert read["permissible_tension"] == pytest.approx(entered["permissible_tension"], abs=0.21)
    assert read["alternative"] == "as the drafts show"


@pytest.mark.parametrize(
    ("below", "expected"),
    [
        (weight(5, vcg=4), ("pass", False)),
        (weight(100, vcg=4), ("pass", True)),
        (weight(100, lcg=3, vcg=1, length=4), ("pass", True)),
        (weight(100, vcg=4, placed="below_deck"), ("pass", False)),
        (weight(5, lcg=3, vcg=4, pipe_volume=1), ("incomplete", False)),
        (weight(5, vcg=-20, correction=True), ("incomplete", True)),
    ],
)
def test_a_weight_with_no_size_under_the_deck_is_doubted_if_it_would_matter(ship, below, expected):
    assert standing(evaluate(ship(decks=DECK, limits={"trim_by_stern": 2}), condition(weights=[below]))) == expected


@pytest.mark.parametrize(("mass", "placed", "cautioned"), [(8, None, False), (9, None, True), (9, "below_deck", True)])
def test_a_heavy_load_off_the_cargo_decks_is_a_caution(ship, mass, placed, cautioned):
    result = evaluate(ship(decks=DECK), condition(weights=[cargo(mass, lcg=2, placed=placed)]))
    assert standing(result) == ("pass", cautioned)


@pytest.mark.parametrize(
    ("mass", "lcg", "verdict"), [(9, 29, "fail"), (9, 29.01, "fail"), (7, 29.01, "pass"), (9, 33, "fail")]
)
def test_cargo_stands_on_the_deck_under_its_centre_and_nearest_its_base(ship, mass, lcg, verdict):
    upper = {"name": "Upper", "area": [30, 35, -4, 4], "z": 8, "load": 20}
    tall = weight(mass, lcg, vcg=8, length=2, width=2, height=4)
    assert evaluate(ship(decks=[*DECK, upper]), condition(weights=[tall]))["verdict"] == verdict


@pytest.mark.parametrize(("slew", "verdict"), [(90, "pass"), (179, "fail"), (180, "fail")])
def test_a_list_is_counter_ballast_only_if_the_lift_could_take_it_off(ship, slew, verdict):
    listed = ship(cranes=[crane()], limits={"list": 1}, lightship={"tcg": -0.04})
    assert evaluate(listed, condition(operation=lift(1, slew=slew, load_area=1)))["verdict"] == verdict


def test_the_stuck_anchor_tick_changes_nothing_beyond_5_degrees(ship):
    """At 0° all of the pull is downward, and the roller bears 41 t."""
    pins = [{"name": "inner", "x": 22, "y0": 0.1, "top_z": 7}]
    fitted = ship(anchor_handling=gear(20, stern=[20, 3.3], pins=pins), lightship={"vcg": 2})
    for stuck in (False, True):
        pull = condition(operation=wire(5, 7, stuck_anchor=stuck, tension_monitoring=True, expected_tension=45))
        assert failed(evaluate(fitted, pull)) == {"ah.sector"}
        assert {zone["zone"] for zone in tension_tables(fitted, pull)["tables"][0]["zones"]} == {"stop_work"}


def test_the_tables_carry_the_operations_own_cautions(ship):
    fitted = ship(anchor_handling=gear(brake_force=400), cranes=[crane()])
    assert "without tension monitoring" in tension_tables(fitted, condition())["cautions"][0]
    assert "no side area" in load_map(fitted, condition(operation=lift(0)))["cautions"][0]


def test_weights_below_deck_are_doubted_together(ship):
    """Each would raise the lightship's KG by 0.06 m from the deck."""
    for count, cautioned in ((1, False), (2, True)):
        assert standing(evaluate(ship(decks=DECK), condition(weights=[weight(12, vcg=4)] * count))) == (
            "pass",
            cautioned,
        )


@pytest.mark.parametrize(("vcg", "cautioned"), [(1.1, True), (1.3, False)])
def test_a_ship_with_holds_may_carry_cargo_in_them_unasked(ship, vcg, cautioned):
    assert standing(evaluate(ship(), condition(weights=[weight(100, vcg=vcg)]))) == ("pass", cautioned)


@pytest.mark.parametrize("method", ["limited", "alternative"])
@pytest.mark.parametrize(("wave", "cautioned"), [(5.7, False), (6.0, True)])
def test_waves_that_reach_the_deck(ship, method, wave, cautioned):
    """Of the box's 3 m of freeboard, 1 t at 6 m takes under 0.15 m."""
    stated = {"wind_speed": 5, "load_area": 1, "hook_time": 1, "ship_speed": 0, "traffic": "none"}
    entered = condition(operation=lift(1, method, "exposed", wave_height=wave, **stated))
    assert standing(evaluate(ship(cranes=[crane()]), entered)) == ("pass", cautioned)


@pytest.mark.parametrize(
    ("mass", "apart", "cautioned"), [(1, 0, False), (1.01, 0, True), (1.01, 0.9, True), (2, 1, False)]
)
def test_weights_of_no_size_on_one_square_metre_add_up(ship, mass, apart, cautioned):
    """The deck bears 2 t/m²."""
    weights = [weight(mass, lcg=20 + offset, vcg=6.5) for offset in (0, apart)]
    assert standing(evaluate(ship(decks=DECK), condition(weights=weights))) == ("pass", cautioned)


def test_no_brake_setting_is_advised_where_no_load_can_be_lifted(ship):
    """Waves of 5 m ask for 3.75 m of clearance, and the box has 3 m."""
    roller = {"name": "roller", "point": [0, 0, 6], "safe_load": 50, "max_heel": 5, "kind": "roller"}
    over = lift(5, waters="exposed", crane="roller", outreach=None, slew=None, load_area=1, wave_height=5)
    result = evaluate(ship(lifting_points=[roller]), condition(operation=over))
    assert (result["verdict"], criterion(result, "lift.clearance")["required"]) == ("fail", 3.75)
    assert not any("set the brake" in each for each in result["warnings"])


@pytest.mark.parametrize(("vcg", "cautioned"), [(5.5, False), (5.6, True)])
def test_a_weight_confirmed_below_deck_must_fit_under_it(ship, vcg, cautioned):
    confirmed = weight(5, vcg=vcg, length=2, width=2, height=2, placed="below_deck")
    assert standing(evaluate(ship(decks=DECK), condition(weights=[confirmed]))) == ("pass", cautioned)


@pytest.mark.parametrize(("wave", "cautioned"), [(1.5, False), (1.6, True)])
def test_high_waves_in_sheltered_waters(ship, wave, cautioned):
    entered = condition(operation=lift(1, wave_height=wave, load_area=1))
    assert standing(evaluate(ship(cranes=[crane()]), entered)) == ("pass", cautioned)


@pytest.mark.parametrize("listed_to", [1, -1])
def test_a_lift_through_180_degrees_must_pass_both_ways_round(ship, listed_to):
    """10 t abeam heels the box 4.1°, and the list adds 1.5° on one side against the crane's 5°."""
    half_round = lift(10, slew=180, set_down={"outreach": 6, "slew": 0})
    listed = ship(cranes=[crane()], lightship={"tcg": 0.02 * listed_to})
    assert failed(evaluate(listed, condition(operation=half_round))) == {"lift.heel"}


@pytest.mark.parametrize(("draft", "cautioned"), [(3.01, False), (3.04, True)])
def test_a_reading_over_the_load_line_is_a_caution_however_near_the_loading(ship, draft, cautioned):
    read = condition(observed={"drafts": {"aft": draft, "forward": draft}})
    assert standing(evaluate(ship(particulars={"summer_draft": 3.02}), read)) == ("pass", cautioned)


@pytest.mark.parametrize(("safe_load", "cautioned"), [(79, True), (80, False)])
def test_a_roller_checked_for_less_than_the_winchs_brake_is_a_caution(ship, safe_load, cautioned):
    roller = {"name": "roller", "point": [0, 0, 6], "safe_load": safe_load, "max_heel": 5, "kind": "roller"}
    entered = condition(operation=lift(5, crane="roller", outreach=None, slew=None, load_area=1))
    assert standing(evaluate(ship(anchor_handling=gear(), lifting_points=[roller]), entered)) == ("pass", cautioned)


@pytest.mark.parametrize(
    ("draft", "expected"),
    [(3.014, ("pass", False)), (3.016, ("pass", True)), (3.14, ("pass", True)), (3.16, ("incomplete", True))],
)
def test_readings_amidships_alone_that_are_far_off_void_the_tables(ship, draft, expected):
    fitted, read = (
        ship(anchor_handling=gear()),
        condition(observed={"drafts": {"midships_port": draft, "midships_starboard": draft}}),
    )
    assert standing(evaluate(fitted, read)) == expected
    assert tension_tables(fitted, read)["void"] == (expected[0] == "incomplete")


@pytest.mark.parametrize(
    ("flagged", "expected"),
    [
        (weight(50, vcg=7, correction=True), ("pass", False)),
        (weight(50, vcg=1, correction=True), ("pass", True)),
        (weight(50, vcg=1, correction=True, placed="below_deck"), ("pass", False)),
        (weight(-50, vcg=1.5, correction=True), ("pass", False)),
        (weight(-50, vcg=12, correction=True), ("pass", True)),
        (cargo(9, correction=True), ("fail", False)),
        (weight(50, vcg=-10, placed="overside"), ("pass", True)),
    ],
)
def test_a_flag_on_a_weight_does_not_hide_what_flatters_the_ship(ship, flagged, expected):
    assert standing(evaluate(ship(decks=DECK), condition(weights=[flagged]))) == expected


def test_the_caution_for_a_slip_names_the_lowest_limit_first(demo):
    """The roller's end is farther outboard than the outer pins, so easing to its limit clears both."""
    light = demo_condition("anchor-handling-light")
    pulled = light.changed(operation=light.operation.model_dump() | {"tension": 500})
    first, second = (each for each in evaluate(demo, pulled)["cautions"] if "slips" in each)
    assert ("roller's end" in first, "outer pins" in second) == (True, True)


@pytest.mark.parametrize("method", ["standard", "alternative"])
@pytest.mark.parametrize(("speed", "level"), [(25.9, "note"), (26, "note"), (26.1, "caution")])
def test_a_wind_that_the_method_does_not_use_is_named(ship, method, speed, level):
    result = evaluate(ship(cranes=[crane()]), condition(operation=lift(1, method, wind_speed=speed, load_area=1)))
    assert [each["level"] for each in result["findings"] if "m/s is not checked" in each["text"]] == [level]
