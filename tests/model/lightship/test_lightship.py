"""The box is inclined at 1230 t, where the KM is 4.2778 m. Each shift is 12.3 t·m, on a pendulum of 1 m."""

import json
from dataclasses import replace

import pytest
from pytest import approx

from loadingcomputer.cli import main
from loadingcomputer.files.lookup import MANUAL
from loadingcomputer.model.lightship.alterations import ChangeRegister, altered
from loadingcomputer.model.lightship.inclining import IncliningSheet, inclined, t_factor
from loadingcomputer.reports.lightship import inclining_paper
from support.builders import weight
from survey.test_survey import pages

WORST = {"displacement": 1500, "gm": 2, "gz_max": 1}


@pytest.fixture
def incline(box):
    ship = box()

    def work_up(gms, **keys):
        shifts = [
            {"mass": 2.05, "distance": 6 * (-1) ** at, "deflections": [10 / gm * (-1) ** at]}
            for at, gm in enumerate(gms)
        ]
        sheet = {
            "name": "Test",
            "water_density": 1.025,
            "draft_aft": 3,
            "draft_fwd": 3,
            "pendulums": [1],
            "worst": WORST,
        }
        return inclined(ship, IncliningSheet.model_validate(sheet | {"shifts": shifts, **keys}))

    return work_up


def met(test):
    return [each.outcome == "pass" for each in test.criteria]


def spread(mean, error):
    """Eight readings, half on either side: their probable error is 5.4·d/√7."""
    return [mean + sign * error * 7**0.5 / 5.4 for sign in (1, -1) * 4]


def test_the_lightship_from_a_good_test(incline):
    test = incline([0.8] * 8, free_surface_moment=24.6, surplus=[weight(30, 10, 1, 7)])
    kg = 4.27778 - 0.8 - 0.02
    assert (test.gm, test.lightship.mass, *test.lightship.centre) == approx(
        (0.8, 1200, 20.25, -0.025, (1230 * kg - 210) / 1200), abs=1e-3
    )
    assert (met(test), test.rejected) == ([True] * 4, None)


def shifts_of(deflection, sides, mass=2.05):
    return [{"mass": mass, "distance": 6 * side, "deflections": [deflection * side]} for side in sides]


@pytest.mark.parametrize(
    ("key", "sound", "poor"),
    [
        # GM 0.8 m is allowed 0.036 m, which is half a millimetre in 11.1.
        (
            "small_deflections",
            {"pendulums": [0.9], "shifts": shifts_of(11.25, (1, -1) * 4)},
            {"pendulums": [0.88], "shifts": shifts_of(11, (1, -1) * 4)},
        ),
        ("listed", {"heel": -0.5}, {"heel": -0.6}),
        # tan 4° is 5.6 shifts of 0.0125.
        (
            "heeled_far",
            {"shifts": shifts_of(12.5, [1] * 5 + [-1] * 3)},
            {"shifts": shifts_of(12.5, [1] * 6 + [-1] * 2)},
        ),
        ("much_missing", {"surplus": [weight(-25)]}, {"surplus": [weight(-25.2)]}),
        ("free_surface", {"free_surface_moment": 61}, {"free_surface_moment": 62}),
    ],
)
def test_a_poorly_run_test_is_cautioned_though_its_readings_are_steady(incline, key, sound, poor):
    found = [[each.key for each in incline([0.8] * 8, **keys).findings] for keys in (sound, poor)]
    assert found == [[], [f"incline.{key}"]]


@pytest.mark.parametrize(
    ("count", "factor"), [*zip(range(8, 18), (5.4, 5, 4.8, 4.6, 4.5, 4.3, 4.2, 4.1, 4, 4), strict=True), (7, 5.959)]
)
def test_the_table_of_t(count, factor):
    assert t_factor(count) == approx(factor, abs=1e-3)


@pytest.mark.parametrize(
    ("gms", "rejected", "outcomes"),
    [
        ([0.8] * 8 + [0.9], 8, [True] * 4),
        ([0.8] * 7 + [0.9], 7, [True, True, True, False]),
        ([0.9] + [0.8] * 10 + [0.85], 0, [False, True, True, True]),
    ],
)
def test_one_reading_at_most_is_rejected(incline, gms, rejected, outcomes):
    assert (incline(gms).rejected, met(incline(gms))) == (rejected, outcomes)


@pytest.mark.parametrize(("factor", "good"), [(0.999, True), (1, True), (1.001, False)])
@pytest.mark.parametrize(
    ("mean", "error", "worst"),
    [
        (1, 0.04, WORST),
        (3, 0.07, WORST),
        (3, 0.05 * 1500 / 1230, WORST | {"gm": 1}),
        (3, 0.045 * 1500 / 1230, WORST | {"gz_max": 0.45}),
        (3, 0.04 * 1500 / 1230, WORST | {"gm": 0.2}),
    ],
)
def test_the_probable_error_and_its_penalty(incline, mean, error, worst, factor, good):
    test = incline(spread(mean, error * factor), worst=worst)
    assert (all(met(test)), test.taken) == (good, approx(mean if good else mean - error * factor))


def test_with_no_worst_condition_the_penalty_holds(incline):
    assert incline(spread(1, 0.01), worst=None).taken == approx(0.99)


def test_a_pendulum_that_moves_against_its_weight_is_refused(incline):
    with pytest.raises(ValueError, match=r"incline\.wrong_way"):
        incline([0.8, -0.8, 0.8])


@pytest.mark.parametrize(
    ("times", "need"), [(0.99, "note"), (1, "note"), (1.01, "weighing"), (2, "weighing"), (2.01, "inclining")]
)
@pytest.mark.parametrize(
    ("mass", "changes"),
    [
        (1000, lambda n: [weight(10 * n)]),
        (1000, lambda n: [weight(-10 * n)]),
        (50, lambda n: [weight(n)]),
        (1000, lambda n: [weight(-100), weight(100, lcg=20 - 2 * n)]),
        (1000, lambda n: [weight(-100), weight(100, vcg=3.5 + 0.175 * n)]),
    ],
)
def test_table_1_5_3(box, mass, changes, times, need):
    register = ChangeRegister.model_validate(
        {"name": "-", "inclined": {"mass": mass, "lcg": 20, "tcg": 0, "vcg": 3.5}, "changes": changes(times)}
    )
    assert altered(box(lightship={"mass": mass}), register).need == need


def test_a_lower_vcg_is_not_taken_on_calculation_alone(box):
    register = ChangeRegister.model_validate(
        {"name": "-", "inclined": {"mass": 1000, "lcg": 20, "tcg": 0, "vcg": 3.5}, "changes": [weight(5, vcg=1)]}
    )
    assert altered(box(lightship={"mass": 1000}), register).to_use.centre[2] == 3.5


@pytest.mark.parametrize(
    ("command", "file", "status", "words"),
    [("incline", "inclining", 0, "rejected"), ("lightship", "lightship", 1, "LIGHTWEIGHT SURVEY REQUIRED")],
)
def test_both_run_and_print_from_the_command_line(capsys, tmp_path, qapp, command, file, status, words):
    assert (
        main([command, "tug", str(MANUAL / f"examples/{file}.toml"), "--json", "--output", str(tmp_path / "a.pdf")])
        == status
    )
    assert (words in pages(tmp_path / "a.pdf")[0], bool(json.loads(capsys.readouterr().out))) == (True, True)


@pytest.mark.parametrize(("gm", "corrected"), [(0.81, False), (0.82, True)])
def test_a_river_ships_booklet_is_corrected_beyond_5_per_cent_of_gm(box, incline, gm, corrected):
    river = box(rules=["river.general"], river={"class": "L", "kind": "other"})
    assert ("must be corrected" in inclining_paper(replace(incline([gm] * 8), ship=river)).parts[-1]) == corrected


def test_pendulums_that_disagree_are_refused():
    shifts = [{"mass": 2, "distance": 6, "deflections": [30, 40]}] * 3
    sheet = {"name": "Test", "water_density": 1.025, "draft_aft": 3, "draft_fwd": 3, "shifts": shifts}
    IncliningSheet.model_validate(sheet | {"pendulums": [3, 4.19]})
    with pytest.raises(ValueError, match=r"incline\.pendulums"):
        IncliningSheet.model_validate(sheet | {"pendulums": [3, 4.21]})


@pytest.mark.parametrize(
    ("command", "file", "old", "new", "status", "said"),
    [
        ("incline", "inclining", "moment = 4.0", "moment = 4000", 1, "CHECK THE SHEET"),
        ("incline", "inclining", "draft_aft = 3.55", "draft_aft = 4.55", 1, "CHECK THE SHEET"),
        ("lightship", "lightship", "mass = 670", "mass = 6700", 2, "inclined.mass"),
    ],
)
def test_a_slip_in_a_sheet_shows_against_the_data(tmp_path, capsys, command, file, old, new, status, said):
    (tmp_path / "a.toml").write_text((MANUAL / f"examples/{file}.toml").read_text().replace(old, new))
    assert main([command, "tug", str(tmp_path / "a.toml")]) == status
    assert said in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("keys", "cautions"),
    [
        ({}, []),
        ({"water_density": 1.105}, ["warning.water_density"]),
        ({"surplus": [weight(1, lcg=70)]}, ["incline.outside_ship"]),
        ({"draft_aft": 3.5, "draft_fwd": 2.5}, ["incline.lcg"]),
    ],
)
def test_a_likely_slip_in_the_sheet_is_a_caution(incline, keys, cautions):
    assert [each.key for each in incline([0.78] * 8, **keys).findings] == cautions
