"""Invented ships and conditions that must not pass, each for one reason, and controls that must."""

import json
import shutil

import pytest

from booklet_sweep import booklet_folder
from loadingcomputer import evaluate, load_condition, load_map, load_ship, tension_tables
from loadingcomputer.cli import main
from loadingcomputer.files.lookup import DEMO_SHIP, DEMO_SHIPS
from support.builders import failed
from support.paths import TESTS

FAULTS = TESTS / "faults"


def loaded(ship, name):
    """One of the ships here in a condition of its own, or else another ship in one of the conditions here."""
    folder = FAULTS / "ships" / str(ship)
    own = folder / "conditions" / f"{name}.toml"
    file = own if own.exists() else FAULTS / "conditions" / f"{name}.toml"
    return load_ship(folder if folder.exists() else ship), load_condition(file)


@pytest.mark.parametrize("name", ["ahts", "tug", "crane-barge", "catamaran", "river-ship"])
def test_each_demo_ships_working_condition_is_green(name):
    result = evaluate(load_ship(name), load_condition(DEMO_SHIPS / name / "conditions/working.toml"))
    assert (result["verdict"], result["cautions"]) == ("pass", [])


def test_cargo_in_a_hold_passes_by_the_hull_and_by_even_keel_tables():
    for ship in ("ahts", booklet_folder("ahts", "even keel")):
        assert evaluate(*loaded(ship, "hold-cargo"))["verdict"] == "pass"


@pytest.mark.parametrize(
    ("ship", "name", "id"),
    [
        ("crowd-sun-deck-only", "full", "passenger.crowding"),
        ("crowd-two-decks", "full", "passenger.crowding"),
        ("tug-list", "tow-starboard", "tow.self_tripping_other_side"),
        ("tug-door", "door-shut", "tow.self_tripping"),
        ("anchor-box", "design-tension-fails-at-5", "ah.design_tension"),
        ("anchor-box", "stop-work", "ah.sector"),
        ("thin-timber", "boards", "is2008.gm"),
        ("cat-floods-at-12", "light", "hsc.area_30_40"),
        ("register-ice", "iced", "rs.angle_gz_max"),
        ("register-ice-wind", "iced", "rs.wind_heel"),
        ("deep-tanks", "fsm-max", "is2008.gz_30"),
        ("deck-overload", "ten-times", "deck.load"),
        ("counter-ballast", "load-20", "lift.heel"),
        ("crane-barge", "lift-with-slack-tanks", "lift.clearance"),
    ],
)
def test_it_fails(ship, name, id):
    result = evaluate(*loaded(ship, name))
    assert (result["verdict"], id in failed(result)) == ("fail", True), failed(result)


@pytest.mark.parametrize(
    ("ship", "name", "words"),
    [("hydrofoil-trial-gm", "roof-cargo", "trial's KG"), ("ahts", "vcg-from-deck", "below the deck")],
)
def test_it_is_incomplete(ship, name, words):
    result = evaluate(*loaded(ship, name))
    assert (result["verdict"], words in " ".join(result["warnings"])) == ("incomplete", True)


def test_the_least_load_lies_between_one_that_fails_and_one_that_passes():
    assert evaluate(*loaded("counter-ballast", "load-220"))["verdict"] == "pass"
    assert 20 < load_map(*loaded("counter-ballast", "load-220"))["points"][0]["least_load"] < 220


def test_a_wire_that_trims_the_ship_out_of_its_tables():
    by_hull, by_tables = (
        evaluate(*loaded(ship, "wire-trims-her")) for ship in ("ahts", booklet_folder("ahts", "even keel"))
    )
    assert by_tables["verdict"] != "pass"
    assert by_tables["operation"]["permissible_tension"] <= by_hull["operation"]["permissible_tension"]


def test_a_lift_that_the_hull_fails_is_no_pass_by_its_tables():
    assert evaluate(*loaded(booklet_folder("crane-barge", "all trims"), "lift-with-slack-tanks"))["verdict"] == "fail"


@pytest.mark.parametrize("even_keel", [False, True])
def test_an_inclining_test_is_good_only_at_a_trim_that_the_tables_hold(capsys, even_keel):
    status = main(
        [
            "incline",
            str(booklet_folder("ahts", "even keel" if even_keel else "all trims")),
            str(FAULTS / "inclined-with-trim.toml"),
            "--json",
        ]
    )
    data = json.loads(capsys.readouterr().out)
    assert (status, data["good"]) == (int(even_keel), not even_keel)
    assert "outside these tables" in data["warnings"][0] if even_keel else data["lightship"]["vcg"] > 7.65


def test_the_load_map_of_a_ship_that_fails_without_the_load_is_void():
    assert load_map(*loaded("ahts", "fails-without-the-lift"))["void"]


def test_a_broken_seal_voids_the_tables(tmp_path):
    folder, working = (
        shutil.copytree(DEMO_SHIP, tmp_path / "ship"),
        load_condition(DEMO_SHIP / "conditions/working.toml"),
    )
    assert main(["seal", str(folder), "--new-key", "--key", str(tmp_path / "key"), "--by", "Test"]) == 0
    assert not tension_tables(load_ship(folder), working)["void"]
    with (folder / "ship.toml").open("a") as file:
        file.write("\n# changed\n")
    assert tension_tables(load_ship(folder), working)["void"]
