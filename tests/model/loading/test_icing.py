"""Ice, and timber on deck."""

import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx

from loadingcomputer import evaluate
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.loading.icing import timber_norm
from loadingcomputer.model.planning.kg_limit import KgLimits
from support.builders import (
    BARE_SIDES,
    around_the_limit,
    condition,
    crane,
    criterion,
    gear,
    lift,
    steps,
    towing,
    weight,
    wire,
)
from support.drawn_curves import parabola, with_curve

DECK = {"decks": [{"area": 400, "centre": [20, 0, 6]}]}
STACK = weight(100, vcg=7, length=30, width=10, height=2, timber=True)
NORM = 30 * 2.3 * (15.2 * 40 - 351.8) / 1000 * 1.2 * 10 / 6.4


@pytest.fixture
def carrier(box):
    rules = ["is2008.general", "is2008.weather", "is2008.timber"]
    return lambda **changes: box(
        **{
            "rules": rules,
            "windage": BARE_SIDES,
            "icing": DECK,
            "timber": {"bow_length": 10, "well_length": 26},
            **changes,
        }
    )


def added(result):
    return [value for each in result["added"] for value in (each["mass"], *each["centre"])]


@pytest.mark.parametrize("factor", [0.5, 1, 2])
@pytest.mark.parametrize("icing", [DECK, None])
def test_ice_on_deck_and_sides(box, icing, factor):
    result = evaluate(box(windage=BARE_SIDES, icing=icing), condition(icing=factor))
    assert added(result) == approx([12 * factor, 20, 0, 6, 0.015 * 126 * factor, 20, 0, 4.5 * 1.1 / 1.05])
    assert result["state"]["displacement"] == approx(1230 + 13.89 * factor)


def test_with_no_side_view_an_iced_ship_never_passes(box):
    assert evaluate(box(icing=DECK), condition(icing=1))["verdict"] == "incomplete"


def test_ice_on_one_side_is_put_on_the_worse(box):
    ship = box(
        windage=BARE_SIDES, icing=DECK | {"one_sided": {"area": 200, "centre": [20, 3, 6]}}, lightship={"tcg": -0.02}
    )
    assert added(evaluate(ship, condition(icing=1)))[-4:] == approx([6, 20, -3, 6])


@pytest.fixture
def lopsided(box):
    icing = DECK | {"one_sided": {"area": 200, "centre": [20, 3, 6]}}
    return lambda **keys: box(
        windage=BARE_SIDES, icing=icing, anchor_handling=gear(20), towing=towing(), cranes=[crane(**keys)]
    )


def ice_by_hand(side):
    one_sided = weight(6, tcg=3 if side == "starboard" else -3, vcg=6)
    return [weight(12, vcg=6), weight(1.89, vcg=4.5 * 1.1 / 1.05), one_sided]


@pytest.mark.parametrize("side", ["starboard", "port"])
@pytest.mark.parametrize(
    ("operation", "key"),
    [
        (lambda side: wire(10, side=side), "permissible_tension"),
        (lambda side: {"kind": "escort", "side": side, "heeling_moment": 50}, "permissible_moment"),
        (lambda side: lift(5, slew=90 if side == "starboard" else 270), "permissible_load"),
    ],
)
def test_ice_on_one_side_is_never_counter_ballast(lopsided, side, operation, key):
    """The limit is the one that the ship has with the same ice entered by hand, on the side of the work."""
    ship, ice = lopsided(), ice_by_hand(side)
    iced, by_hand = (condition(operation=operation(side), **keys) for keys in ({"icing": 1}, {"weights": ice}))
    assert evaluate(ship, iced)["operation"][key] == approx(evaluate(ship, by_hand)["operation"][key], abs=0.11)


def test_the_tables_of_limits_hold_with_the_ice_on_either_side(lopsided):
    loaded = LoadedShip(lopsided(), iced := condition(icing=1, operation=lift(5)))
    starboard, port = (loaded.limit_tables("anchor_handling", None).table("inner", side) for side in Side)
    assert [each.tension for each in port.limits] == approx([each.tension for each in starboard.limits], abs=0.11)
    assert port.sectors == starboard.sectors
    limits = loaded.limit_tables("lifting", iced.operation).limits
    assert [each.load for each in limits[12]] == approx([each.load for each in limits[4]], rel=0.02)


def test_each_pull_in_the_towing_table_has_the_ice_on_its_worse_side(lopsided):
    def figures(**keys):
        tow = {"kind": "towing", "point": "hook", "side": "starboard"}
        rows = evaluate(lopsided(), condition(operation=tow, **keys))["operation"]["points"]
        return [(row["self_tripping"], -row["tow_tripping"], *row["advice_tripping_speed"].values()) for row in rows]

    starboard, port = (figures(weights=ice_by_hand(side)) for side in Side)
    assert starboard != port
    assert figures(icing=1) == [approx(tuple(map(min, *same)), rel=1e-3) for same in zip(starboard, port, strict=True)]


def test_the_escort_limit_has_the_ice_on_the_side_of_the_pull(lopsided):
    def limit(**keys):
        escorting = condition(operation={"kind": "escort", "side": "starboard", "heeling_moment": 50}, **keys)
        return evaluate(lopsided(), escorting)["operation"]["permissible_moment"]

    assert limit(icing=1) == approx(limit(weights=ice_by_hand("port")), abs=0.11)


def test_each_place_of_a_whole_lift_has_the_ice_on_its_worse_side(lopsided):
    """10 t abeam heels the ship about 4°, and the ice 1.2° more or less, against the crane's 5°."""
    whole = lift(10, slew=180, pick_up={"outreach": 6, "slew": 90}, set_down={"outreach": 6, "slew": 270})

    def at_the_ends(**keys):
        way = evaluate(lopsided(), condition(operation=whole, **keys))["operation"]["way"]
        return way[0]["passed"], way[-1]["passed"]

    assert [at_the_ends(weights=ice_by_hand(side)) for side in Side] == [(False, True), (True, False)]
    assert at_the_ends(icing=1) == (False, False)


@pytest.mark.parametrize(("max_heel", "any_passes"), [(1, False), (2, True)])
@pytest.mark.parametrize("load", [1, 12, 200])
def test_with_counter_ballast_a_permissible_load_suits_the_ice_on_both_sides(lopsided, load, max_heel, any_passes):
    """The ice lists the ship 1.2° either way, so no load keeps the ship within 1° with it on each side in turn."""
    ship, ballast = lopsided(max_heel=max_heel), weight(20, tcg=-4, vcg=1)

    def limit(*weights, **keys):
        lifting = condition(operation=lift(load), weights=[ballast, *weights], **keys)
        return evaluate(ship, lifting)["operation"]["permissible_load"]

    assert (by_hand := limit(*ice_by_hand("starboard"))) > 10
    assert limit(icing=1) == approx(by_hand * any_passes, abs=0.21)


def test_the_timber_formula_gives_its_published_example():
    assert timber_norm(100, 2.0, 20) == approx(60.45, abs=0.005)


@pytest.mark.parametrize(("dry", "mass"), [(False, 1340), (True, 1330)])
def test_timber_takes_up_a_tenth_of_water(carrier, dry, mass):
    assert evaluate(carrier(), condition(weights=[STACK], dry_timber=dry))["state"]["displacement"] == approx(mass)


def test_each_criterion_is_the_worst_of_the_ways_that_ice_lies_on_timber(carrier):
    ship, iced = carrier(), condition(weights=[STACK], icing=1)
    result, loaded = evaluate(ship, iced), LoadedShip(ship, iced)
    cases = [(ice.mass * 1000 / NORM, *ice.centre) for ice in (each.added[-1] for each in loaded._manifests[:4])]
    assert cases == [approx(each) for each in ((300, 20, 0, 8), (150, 20, 2.5, 8), (150, 20, -2.5, 8), (100, 30, 0, 8))]
    by_hand = [weight(each.mass, *each.centre) for each in loaded._manifests[0].added[1:]]
    whole = evaluate(ship, condition(weights=[STACK, *by_hand]))
    assert criterion(result, "timber.gm")["attained"] == approx(criterion(whole, "timber.gm")["attained"], abs=1e-4)
    assert criterion(result, "timber.wind_heel")["attained"] > criterion(whole, "timber.wind_heel")["attained"] + 0.3
    limit = KgLimits(loaded, iced).present()
    raised = carrier(lightship={"vcg": 3.5 + limit.rise * loaded.state.loading.displacement / 1230})
    assert evaluate(raised, iced)["verdict"] == "pass"


def test_a_short_ship_gets_the_general_norm(carrier):
    ice = steps(carrier(particulars={"length": 20}), "timber_ice", condition(weights=[STACK], icing=1))
    assert (ice["formula"] < 0, ice["norm"]) == (True, 30)


@pytest.mark.parametrize(
    ("weights", "used", "unused"),
    [
        ([STACK | {"length": 26, "width": 9.2}], "timber.gm", "is2008.gm"),  # 0.92 of the breadth, all along the well
        ([STACK | {"length": 26, "width": 4.6, "tcg": y} for y in (-2.3, 2.3)], "timber.gm", "is2008.gm"),
        ([STACK | {"length": 25.9, "width": 10}], "is2008.gm", "timber.gm"),
        ([STACK | {"length": 36, "width": 9.1}], "is2008.gm", "timber.gm"),
        ([STACK | {"width": 10, "tcg": 1}], "is2008.gm", "timber.gm"),
        ([STACK | {"length": 15, "width": 10}] * 2, "is2008.gm", "timber.gm"),
        ([], "is2008.gm", "timber.gm"),
    ],
)
def test_the_timber_criteria_hold_only_with_timber_on_deck(carrier, weights, used, unused):
    ids = [each["id"] for each in evaluate(carrier(), condition(weights=weights))["criteria"]]
    assert (ids.count(used), ids.count(unused)) == (1, 0)


@around_the_limit
@pytest.mark.parametrize(
    ("id", "curve"),
    [
        ("timber.area_0_40", lambda f: Polynomial([0, f * 0.08 / math.radians(800)])),
        ("timber.gz_max", lambda f: parabola(20, 0.25 * f)),
        ("timber.gm", lambda f: parabola(20, 1)),
        ("timber.wind_heel", lambda f: Polynomial([0, f * 504 * (120 * 3 + 60 * 5.5) / (9810 * 1340) / 16])),
    ],
)
def test_each_timber_criterion(carrier, id, curve, factor, passed):
    drawn = with_curve(carrier(), curve(factor), gm=0.1 * factor, deck_edge=5)
    assert criterion(evaluate(drawn, condition(weights=[STACK])), id)["passed"] is passed


def test_timber_in_the_hold_takes_neither_water_nor_ice(carrier):
    timber, other = (condition(weights=[STACK | {"vcg": 2, "timber": flag}], icing=1) for flag in (True, False))
    assert evaluate(carrier(), timber)["state"] == evaluate(carrier(), other)["state"]


@pytest.mark.parametrize(("length", "least"), [(40, 1.8), (75, 1.8), (100, 2.05), (125, 2.3), (150, 2.3)])
@pytest.mark.parametrize(("short_by", "is_stow"), [(0.001, False), (0, True), (-0.001, True)])
def test_a_timber_stow_is_as_high_as_a_standard_superstructure(carrier, length, least, short_by, is_stow):
    stack = {**STACK, "height": least - short_by}
    result = evaluate(carrier(particulars={"length": length}), condition(weights=[stack]))
    assert ("timber.gm" in {each["id"] for each in result["criteria"]}) == is_stow
    assert ("general criteria apply" in " ".join(result["warnings"])) != is_stow


@pytest.mark.parametrize(("upper_vcg", "is_stow"), [(7.5, True), (6.5, False)])
def test_tiers_of_timber_add_up_unless_they_are_in_the_same_space(carrier, upper_vcg, is_stow):
    tiers = [{**STACK, "mass": 50, "height": 1, "vcg": vcg} for vcg in (6.5, upper_vcg)]
    assert (
        "timber.gm" in {each["id"] for each in evaluate(carrier(), condition(weights=tiers))["criteria"]}
    ) == is_stow


@pytest.mark.parametrize(("mass", "is_stow"), [(59.9, False), (60.1, True)])
def test_a_stow_far_too_light_for_timber_earns_nothing(carrier, mass, is_stow):
    result = evaluate(carrier(), condition(weights=[{**STACK, "mass": mass}]))
    assert ("timber.gm" in {each["id"] for each in result["criteria"]}) == is_stow
    assert ("too light" in " ".join(result["cautions"])) != is_stow
