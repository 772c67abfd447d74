"""However a ship's data is written, its passengers' crowding is never passed unchecked."""

import shutil

import pytest

from loadingcomputer import InputError, evaluate, load_condition, load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from support.builders import PASSENGERS, condition, criterion


@pytest.fixture
def changed(tmp_path):
    def check(ship, name, old, new):
        file = shutil.copytree(DEMO_SHIPS / ship, tmp_path / ship) / "ship.toml"
        text = file.read_text("utf-8")
        assert old in text
        file.write_text(text.replace(old, new), "utf-8")
        return evaluate(load_ship(file.parent), load_condition(file.parent / f"conditions/{name}.toml"))

    return check


@pytest.mark.parametrize("kind", ["cargo", "other"])
def test_a_river_ship_of_any_kind_is_checked_for_its_passengers(changed, kind):
    assert changed("river-ship", "top-heavy-fails", 'kind = "passenger"', f'kind = "{kind}"')["verdict"] == "fail"


@pytest.mark.parametrize(
    ("ship", "name", "old", "new", "lacks"),
    [
        ("river-ship", "working", "area = 22\n", "area = 2\n", "no place for 28"),  # 220 − (90 + 12 + 90)
        ("river-ship", "working", 'kind = "passenger"', 'kind = "other"', "12.10"),
        ("catamaran", "iced", "one_sided =", "# one_sided =", "one_sided"),
    ],
)
def test_what_the_data_leaves_out_is_incomplete(changed, ship, name, old, new, lacks):
    result = changed(ship, name, old, new)
    assert result["verdict"] == "incomplete"
    assert any(lacks in (each["lacks"] or "") for each in result["criteria"])


@pytest.mark.parametrize(("count", "verdict"), [(0, "pass"), (1, "incomplete"), (None, "incomplete")])
def test_passengers_need_a_rule_set_that_crowds_them(box, count, verdict):
    assert (
        evaluate(
            box(rules=["is2008.general"], passengers=PASSENGERS, particulars={"depth": 6}), condition(passengers=count)
        )["verdict"]
        == verdict
    )


def test_the_passenger_criteria_bring_the_general_ones(box):
    assert criterion(
        evaluate(box(rules=["is2008.passenger"], passengers=PASSENGERS), condition(passengers=0)), "is2008.gm"
    )


def test_a_figure_that_cannot_fit_the_ship_is_refused(changed):
    with pytest.raises(InputError, match="least_draft"):
        changed("catamaran", "working", "least_draft = 1.2", "least_draft = 12")
