"""A data folder and a sealed, invented tug, as release 0.1.0 stored them. They are never made anew."""

import shutil

import pytest

from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.cli import main
from loadingcomputer.store.conditions import ConditionRepository
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from loadingcomputer.store.own_items import own_items
from loadingcomputer.ui.preferences import Preferences
from support.paths import TESTS

SAVED = [("Рейс 7, Bøye", [7.5, 3.5, 2]), ("Stores taken on", [7.5, 3, 2]), ("Escort at 8 knots", [4.1, 3, 2])]


@pytest.fixture
def stored(tmp_path, monkeypatch):
    copy = shutil.copytree(TESTS / "released/stored", tmp_path / "stored")
    monkeypatch.setenv("LOADINGCOMPUTER_DATA", str(copy / "data"))
    return copy


def masses(condition):
    return condition.name, [each.mass for each in condition.weights]


def test_the_sealed_ship_opens_and_says_which_of_its_test_results_changed(stored):
    """Its doors have no `shut_when_towing`, so they now count as open."""
    result = evaluate(load_ship(stored / "ship"), load_condition(stored / "ship/conditions/working.toml"))
    assert (result["seal"], result["ship_data"]) == ("valid", "cfd964b37ad15f0d")
    assert result["verdict"] != "incomplete"
    (told,) = (text for text in result["cautions"] if "Run the test conditions" in text)
    assert "Escort, area" in told


@pytest.mark.parametrize("from_backup", [False, True])
def test_the_saved_conditions_open_whole(stored, from_backup):
    if from_backup:
        (stored / "data/conditions.sqlite").write_bytes(b"spoilt" * 999)
    database = Database(stored / "data")
    if from_backup:
        database.replace_damaged()
    repository = ConditionRepository(database, load_ship(stored / "ship"), stored / "ship")
    assert [masses(repository.saved(row.id)) for row in repository.listed()] == SAVED
    for row in repository.listed():
        assert (len(repository.saved(row.id).tanks), repository.saved(row.id).made_with) == (7, "cfd964b37ad15f0d")
    result = evaluate(load_ship(stored / "ship"), repository.saved(row.id))
    assert (result["operation"]["kind"], result["verdict"] != "incomplete") == ("escort", True)
    repository.save(repository.saved(row.id).changed(name="New"))
    assert [row.name for row in repository.listed()] == ["New", *(name for name, _ in SAVED)]
    database.close()


def test_the_rest_of_the_data_folder_opens_whole(stored):
    database = Database(stored / "data")
    repository = ConditionRepository(database, load_ship(stored / "ship"), stored / "ship")
    assert [masses(repository.saved(row.id)) for row in repository.listed(deleted=True)] == [
        ("Stores taken on", [6.5, 3, 2])
    ]
    assert masses(repository.condition_of(repository.last_accepted())) == SAVED[-1]
    work = repository.working_copy_of(repository.autosaved())
    assert (work.is_modified, masses(work.condition)) == (True, ("Рейс 7, Bøye", [7.5, 3.5, 2.75]))
    assert [(item.name, item.mass) for item in own_items(database)] == [
        ("Crew and stores", 6.5),
        ("Towline on the winch", 3),
    ]
    database.close()
    entries = list(Log(stored / "data").entries())
    assert [each.in_order for each in entries] == [True] * 10
    kinds = {"ship_data", "verification", "seal", "installation", "accepted", "printout"}
    assert {each.kind for each in entries} == kinds
    assert [Preferences(stored / "data").choice(key) for key in ("theme", "forces")] == ["night", "kN"]


def test_the_approvers_key_is_trusted_anew_and_the_log_goes_on(stored):
    shutil.rmtree(stored / "data/trusted_keys")
    ship, key = str(stored / "ship"), str(stored / "approver.key.pub")
    commands = (["seal", ship], ["trust", key], ["seal", ship], ["verify", ship], ["log"])
    assert [main(words) for words in commands] == [1, 0, 0, 1, 0]  # the open doors miss the ship's record
