import subprocess
import sys

import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship, tension_tables
from loadingcomputer.files.lookup import DEMO_SHIPS
from support.builders import demo_condition, failed
from support.paths import ROOT


@pytest.mark.parametrize(("name", "stores"), [("anchor-handling-deep", 67), ("anchor-handling-light", 10)])
def test_the_rules_two_conditions_carry_the_design_tension_at_5_degrees(demo, name, stores):
    condition = demo_condition(name)
    assert {condition.tanks[tank.id].percent for tank in demo.tanks if tank.content.is_consumable} == {stores}
    assert evaluate(demo, condition)["verdict"] == "pass"
    for table in tension_tables(demo, condition)["tables"]:
        if table["pins"] == "inner":
            assert (
                table["rows"][1].items()
                >= {"alpha": 5, "permissible_tension": 500, "governed_by": "ah.tension"}.items()
            )
            assert table["rows"][-1]["permissible_tension"] < 250


def test_the_failing_condition_is_mended_by_emptying_the_roll_tank_or_by_the_inner_pins(demo):
    condition = demo_condition("wide-wire-fails")
    assert failed(evaluate(demo, condition)) == {"ah.heel", "ah.sector"}
    emptied = condition.changed(tanks={key: filling for key, filling in condition.tanks.items() if key != "ROLL"})
    inboard = condition.changed(operation=condition.operation.changed(pins="inner"))
    assert evaluate(demo, emptied)["verdict"] == evaluate(demo, inboard)["verdict"] == "pass"


@pytest.mark.parametrize(
    "path", sorted(DEMO_SHIPS.glob("*/conditions/*.toml")), ids=lambda path: f"{path.parts[-3]}/{path.stem}"
)
def test_every_demo_condition_passes_unless_its_name_says_so(path):
    result = evaluate(load_ship(path.parents[1]), load_condition(path))
    assert result["verdict"] == ("fail" if path.stem.endswith("-fails") else "pass")
    assert "invented" in result["ship"]


@pytest.mark.parametrize("ship", ["ahts", "tug"])
def test_the_rules_three_towing_conditions(ship):
    fuel = next(tank.id for tank in load_ship(ship).tanks if tank.content == "fuel")
    conditions = [
        load_condition(DEMO_SHIPS / ship / "conditions" / f"towing-{name}.toml") for name in ("full", "half", "light")
    ]
    assert [condition.tanks[fuel].percent for condition in conditions] == [100, 50, 10]


def test_their_files_are_what_the_script_writes(tmp_path):
    subprocess.run([sys.executable, ROOT / "tools" / "make_demo_ships.py", tmp_path], check=True)

    def texts(folder):
        paths = (path for path in folder.rglob("*.[tc][os]*") if path.name != "verification.toml")
        return {path.relative_to(folder): path.read_text("utf-8") for path in paths}

    assert texts(tmp_path) == texts(DEMO_SHIPS)
    for folder in tmp_path.iterdir():
        assert load_ship(folder).buoyancy.shape.volume == approx(load_ship(folder.name).buoyancy.shape.volume)
