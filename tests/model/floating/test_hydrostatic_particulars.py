"""The box is 40 × 10 × 6 m and draws 3 m, so its hydrostatics have closed forms."""

import math

import pytest
from pytest import approx

from loadingcomputer import evaluate
from support.booklets import booklet
from support.builders import BARE_SIDES, condition, criterion, weight

MAST = {"profile": [[0, 0], [40, 0], [40, 6], [21, 6], [20, 15], [19, 6], [0, 6]]}


@pytest.mark.parametrize("tables", [{}, booklet()])
def test_the_boxs_hydrostatics_from_its_hull_and_from_its_tables(box, tables):
    found = evaluate(box(**tables), condition())["hydrostatics"]
    bml = 40**2 / (12 * 3)
    expected = {
        "kb": 1.5,
        "kmt": 1.5 + 10**2 / (12 * 3),
        "kml": 1.5 + bml,
        "lcb": 20,
        "lcf": 20,
        "tpc": 1.025 * 400 / 100,
        "mct": 1230 * bml / (100 * 40),
        "roll_period": 2 * (0.373 + 0.023 * 10 / 3 - 0.043 * 0.4) * 10 / math.sqrt(0.7778),
        "draft_mid": 3,
        "freeboard_midships": 3,
        "deadweight_to_spare": 1.025 * 400 * 2,
    }
    assert {key: found[key] for key in expected} == approx(expected, rel=2e-3)


@pytest.mark.parametrize("tables", [{}, booklet()])
def test_in_fresh_water_tpc_and_mct_are_less_and_the_deadweight_to_spare_is_the_same(box, tables):
    found = evaluate(box(**tables), condition(water_density=1.0))["hydrostatics"]
    assert (found["tpc"], found["mct"], found["deadweight_to_spare"]) == approx((4, 10 * 40**2 / 1200, 820), rel=2e-3)


@pytest.mark.parametrize("density", [1.025, 1.0])
@pytest.mark.parametrize(("more", "passed"), [(-0.5, True), (0.5, False)])
def test_the_deadweight_to_spare_brings_the_ship_to_its_load_line(box, density, more, passed):
    result = evaluate(box(), condition(water_density=density, weights=[weight(820 + more)]))
    assert (criterion(result, "load_line.draft")["passed"], result["hydrostatics"]["deadweight_to_spare"]) == (
        passed,
        approx(-more),
    )


def test_the_clearances(box):
    ship = box(windage=MAST, propellers=[{"name": "Screw", "point": [1, 0, 1.5], "diameter": 2}])
    found = evaluate(ship, condition())["hydrostatics"]
    assert (found["air_draft"], found["least_freeboard"], found["propeller_immersions"]) == (
        approx(12),
        approx(3),
        {"Screw": 125},
    )


def test_tall_cargo_counts_for_the_air_draft(box):
    tall = condition(weights=[weight(0, vcg=11, length=2, height=10)])
    assert evaluate(box(windage=BARE_SIDES), tall)["hydrostatics"]["air_draft"] == approx(16 - 3)


def test_what_is_not_known_has_no_figure(box):
    assert evaluate(box(), condition())["hydrostatics"]["air_draft"] is None
    sunk = evaluate(box(), condition(weights=[weight(9000)]))["hydrostatics"]
    assert (sunk["kmt"], sunk["deadweight_to_spare"]) == (None, None)
