"""On the box, whose centre of buoyancy has a closed form at any trim or heel."""

import math
import random

import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, tension_tables
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.reports.summary import verdict_line
from support.builders import GREEN, condition, demo_condition, gear, weight

ON_DECK = 7.0  # the height assumed for an extra weight


def read(ship, aft, forward, port=None, starboard=None, density=None, **more):
    marks = {"aft": aft, "forward": forward, "midships_port": port, "midships_starboard": starboard}
    drafts = {name: draft for name, draft in marks.items() if draft is not None}
    return result_of(ship, condition(observed={"drafts": drafts, "density": density}, **more))


def kg_with(mass, height):
    return (1230 * 3.5 + mass * height) / (1230 + mass)


def test_a_parallel_sinkage_is_a_weight_amidships(box):
    found = read(box(), 3.2, 3.2).survey.unaccounted
    assert (found.mass, found.centre) == (approx(40 * 10 * 0.2 * 1.025, abs=0.1), approx((20, 0, ON_DECK), abs=0.02))


def test_the_tension_tables_say_when_the_drafts_contradict_the_loading(box):
    ship = box(anchor_handling=gear(), **GREEN)
    agreeing, deeper = (condition(observed={"drafts": {"aft": each, "forward": each}}) for each in (3.0, 3.3))
    assert tension_tables(ship, agreeing)["warnings"] == []
    assert "123 t" in tension_tables(ship, deeper)["warnings"][0]


def test_a_trim_gives_the_weights_lcg(box):
    draft, trim, mass = 3.2, 0.6, 82
    lcb, kb = 20 - trim * 40 / (12 * draft), draft / 2 + trim**2 / (24 * draft)
    lcg = lcb + (kg_with(mass, ON_DECK) - kb) * trim / 40
    found = read(box(), draft + trim / 2, draft - trim / 2).survey.unaccounted
    assert found.centre[0] == approx((lcg * (1230 + mass) - 1230 * 20) / mass, abs=0.02)


def test_a_heel_gives_the_weights_tcg(box):
    draft, slope, mass = 3.2, 0.04, 82
    tcb, kb = 100 * slope / (12 * draft), draft / 2 + 100 * slope**2 / (24 * draft)
    tcg = tcb - (kg_with(mass, ON_DECK) - kb) * slope
    found = read(box(), draft, draft, draft + 5 * slope, draft - 5 * slope).survey.unaccounted
    assert found.centre == approx((20, -tcg * (1230 + mass) / mass, ON_DECK), abs=0.01)


def test_the_observed_density_is_the_one_that_counts(box):
    survey = read(box(), 3.075, 3.075, density=1.0).survey
    assert (survey.calculated["aft"], survey.unaccounted.mass) == (approx(3.075, abs=1e-4), approx(0, abs=0.1))
    assert (survey.unaccounted.corrections, survey.findings) == ((), ())


def test_a_sag_counts_by_the_mean_of_means(box):
    found = read(box(), 3.0, 3.0, 3.04, 3.04).survey.unaccounted
    assert (found.sag, found.mass) == (approx(0.04), approx(410 * (3 + 6 * 3.04 + 3) / 8 - 1230, abs=0.1))


def test_marks_off_the_perpendiculars_and_under_the_baseline(box):
    marks = [{"name": "A", "x": 4, "zero": -0.5}, {"name": "F", "x": 36, "zero": -0.5}]
    result = evaluate(box(draft_marks=marks), condition(observed={"drafts": {"A": 3.7, "F": 3.7}}))
    assert result["drafts_at_marks"] == approx({"A": 3.5, "F": 3.5})
    assert result["unaccounted"] == {"mass": approx(82, abs=0.1), "lcg": approx(20, abs=0.02), "tcg": None, "sag": None}


@pytest.mark.parametrize("draft", [3.2, 2.8])
def test_the_assumed_height_never_lowers_kg(box, draft):
    ((mass, centre),) = read(box(), draft, draft).survey.unaccounted.corrections
    assert kg_with(mass, centre[2]) > 3.5


@pytest.mark.parametrize(("draft", "doubted"), [(3.049, False), (3.051, True), (2.951, False), (2.949, True)])
def test_five_centimetres_take_the_plain_pass_away(box, draft, doubted):
    verdict = read(box(**GREEN), draft, draft).verdict
    assert (verdict.outcome, verdict.is_green) == ("pass", not doubted)


@pytest.mark.parametrize("seed", range(12))
def test_the_correction_floats_the_ship_as_it_was_seen(demo, seed):
    """Every third has no mass missing, only a trim and a list, which no one weight explains."""
    chance, loaded = random.Random(seed), demo_condition("working").changed(operation=None)
    mean, trim, slope = (
        5.53 + (seed % 3 and chance.uniform(-0.4, 0.4)),
        chance.uniform(-1, 1),
        chance.uniform(-0.03, 0.03),
    )
    drafts = {mark.name: mean + trim * (0.5 - mark.x / 72) + slope * mark.y for mark in demo.draft_marks}
    loaded = loaded.changed(observed={"drafts": drafts})
    corrections = result_of(demo, loaded).survey.unaccounted.corrections
    assert all(0 <= x <= 72 and abs(y) <= 9 for _, (x, y, _) in corrections)
    added = [weight(mass, *centre, correction=True) for mass, centre in corrections]
    after = result_of(demo, loaded.changed(weights=[*loaded.weights, *added]))
    assert after.survey.calculated == approx(drafts, abs=0.004)
    assert (after.state.heel, after.survey.findings) == (approx(math.degrees(math.atan(slope)), abs=0.03), ())


@pytest.mark.parametrize(("draft", "doubted"), [(3.014, False), (3.016, True), (2.984, True), (3.06, True)])
def test_one_reading_alone_is_still_compared(box, draft, doubted):
    assert read(box(**GREEN), draft, None).verdict.is_green != doubted


def test_the_banner_says_when_the_ship_would_fail_as_observed(box):
    assert verdict_line(read(box(), 4.5, 4.5)) == "? INCOMPLETE: as the drafts show, the ship would FAIL"
    assert verdict_line(read(box(**GREEN), 3.2, 3.2)) == "⚠ PASS WITH CAUTION: the observed drafts disagree"


def test_readings_to_the_nearest_centimetre_need_no_correction(box):
    assert read(box(), 3.01, 2.99, 3.0, 3.01).survey.unaccounted.corrections == ()


def test_readings_that_cannot_be_used(box):
    ship = box(**GREEN)
    assert read(ship, 3.2, None, 3.2, 3.2).survey.lacks.key == "survey.both_ends"
    assert (read(ship, 32, 32).survey.lacks.key, read(ship, 32, 32).verdict.is_green) == ("survey.no_match", False)
    assert "warning.misread_drafts" in [warning.key for warning in read(ship, 3, 3, 3.4, 3.4).verdict.warnings]
    with pytest.raises(InputError, match='Did you mean "forward"'):
        evaluate(ship, condition(observed={"drafts": {"foward": 3}}))


@pytest.mark.parametrize(("draft", "matters"), [(1.029, False), (1.031, True)])
def test_the_error_of_a_reading_is_no_unaccounted_weight_at_a_shallow_draft(box, draft, matters):
    """At 410 t the box draws 1 m, and 2 % of that is 2 cm."""
    assert read(box(lightship={"mass": 410}), draft, draft).survey.unaccounted.matters == matters


@pytest.mark.parametrize(
    ("marks", "green"), [(("AP", "FP"), False), (("AP", "FS"), False), (("AP", "AS", "FP"), True), (("A", "F"), True)]
)
def test_drafts_that_cannot_tell_a_list_from_a_sinkage_are_not_green(box, marks, green):
    places = {"AP": (0, -5), "AS": (0, 5), "FP": (40, -5), "FS": (40, 5), "A": (0, 0), "F": (40, 0)}
    ship = box(**GREEN, draft_marks=[{"name": name, "x": x, "y": y} for name, (x, y) in places.items()])
    verdict = result_of(ship, condition(observed={"drafts": dict.fromkeys(marks, 3.0)})).verdict
    assert (verdict.passes, verdict.is_green) == (True, green)
