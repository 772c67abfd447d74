"""`import`, `validate` and `tables`."""

import json
import tomllib

import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship, tension_tables
from loadingcomputer.cli import main
from support.booklets import cross_curves, csv, hydrostatics, soundings, spoilt
from support.builders import condition, cuboid, demo_condition, gear, stl, tank

NEW = "--name Box --lpp 40 --breadth 10 --depth 6 --summer-draft 5 --lightship 1230,20,0,3.5"
TOLD = "--origin aft --y-positive starboard --trim-positive stern"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    angles = [["Draft", "Flooding angle"], [1.5, 60], [5.25, 45]]
    tables = {"h": hydrostatics(), "kn": cross_curves(), "Fuel (7)": soundings(), "angles": angles}
    for name, rows in tables.items():
        (tmp_path / f"{name}.csv").write_bytes(csv(rows))

    def command(line, *more):
        status = main([*line.split(), *map(str, more)])
        return status, "".join(capsys.readouterr())

    return command


def test_a_ship_is_built_up_file_by_file(run, tmp_path):
    assert "still needs" in run(f"import box h.csv {NEW} {TOLD}")[1]
    with (tmp_path / "box/ship.toml").open("a") as file:
        file.write("# Mine\n")
    assert run(f"import box kn.csv {TOLD}", "Fuel (7).csv")[0] == 0
    assert (run("validate box")[0], json.loads(run("validate box --json")[1])["complete"]) == (1, False)
    assert (run(f"import box angles.csv {TOLD}")[0], run("validate box")[0]) == (0, 0)
    (tmp_path / "trip.csv").write_text("Tank;Volume\n7;100")
    assert run(f"import box trip.csv {TOLD}")[0] == 0
    result = evaluate(load_ship("box"), load_condition("box/conditions/trip.toml"))
    assert (result["state"]["displacement"], result["verdict"]) == (1320, "pass")
    assert "# Mine" in (tmp_path / "box/ship.toml").read_text()


def test_a_hull_file_makes_a_ship(run, tmp_path):
    (tmp_path / "b.stl").write_bytes(stl(cuboid(0, 40, -5, 5, 0, 6) * 1000))
    assert run(f"import box b.stl --unit mm {NEW} {TOLD}")[0] == 0
    assert evaluate(load_ship("box"), condition())["state"]["gm"] == approx(0.7778, abs=1e-4)


@pytest.mark.parametrize(
    ("more", "status", "words"),
    [("", 2, "--trim-positive"), (f"{TOLD} --preview", 0, "trim,draft"), (f"bad.csv {TOLD}", 2, "cell B4")],
)
def test_a_question_a_preview_or_a_fault_writes_nothing(run, tmp_path, more, status, words):
    (tmp_path / "bad.csv").write_bytes(csv(spoilt(soundings(), 3, 1, 8)))
    found = run(f"import box h.csv kn.csv {NEW} {more}")
    assert (found[0], words in found[1], (tmp_path / "box").exists()) == (status, True, False)


def test_a_thousand_tanks_are_the_most(run, ship_folder):
    status, text = run("validate", ship_folder(tanks=[tank(str(id)) for id in range(1001)]))
    assert (status, "1000" in text) == (2, True)


def test_tables_from_the_box_are_the_closed_forms(run, ship_folder, tmp_path):
    assert run("tables --output out", ship_folder(tanks=[tank()]))[0] == 0
    rows = [line.split(",") for line in (tmp_path / "out/hydrostatics.csv").read_text("utf-8-sig").split()]
    (level,) = (list(map(float, row)) for row in rows if row[:2] == ["0", "3"])
    assert level == approx(next(row for row in hydrostatics() if row[:2] == [0, 3]), abs=1e-3)
    assert {"limiting_kg.csv", "cross_curves.csv", "tanks"} < {path.name for path in (tmp_path / "out").iterdir()}
    assert "here already" in run("tables ahts --output out")[1]


def test_the_anchor_handler_from_its_own_tables(run, demo):
    """Within the approval tolerances, and the permissible tension within 3 %."""
    assert run("tables ahts --output out")[0] == 0
    ships, working = (demo, load_ship("out")), demo_condition("working")
    assert ships[1].findings == ()
    by_shape, by_tables = (evaluate(ship, working) for ship in ships)
    for key, tolerance in (("draft_aft", 0.01), ("draft_fwd", 0.01), ("gm", 0.01), ("downflooding_angle_port", 1)):
        assert by_tables["state"][key] == approx(by_shape["state"][key], abs=tolerance)
    by_shape, by_tables = (
        [row["permissible_tension"] for table in tension_tables(ship, working)["tables"] for row in table["rows"]]
        for ship in ships
    )
    assert by_tables == approx(by_shape, rel=0.03)


def test_a_tank_that_is_imported_again_goes_by_the_density_that_it_keeps(run, ship_folder, tmp_path):
    """The table says 400 t·m, and so must the result."""
    folder, (headings, *rows) = ship_folder(tanks=[tank("7", content="fuel", density=0.8)]), soundings()
    (tmp_path / "Fuel (7).csv").write_bytes(csv([[*headings[:5], "FSM"], *([*row[:5], 400] for row in rows)]))
    assert "keeps its density of 0.8" in run(f"import {folder.name} {TOLD}", "Fuel (7).csv")[1]
    assert evaluate(load_ship(folder), condition(tanks={"7": {"percent": 50}}))["tanks"][0]["fsm"] == approx(400)


def test_a_new_mesh_keeps_its_tanks_permeability(run, ship_folder, tmp_path):
    folder = ship_folder(tanks=[tank(permeability=0.9)])
    (tmp_path / "T.stl").write_bytes(stl(cuboid(15, 25, -4, 4, 0, 2)))
    assert run(f"import {folder.name} T.stl --as tank --unit m {TOLD}")[0] == 0
    assert load_ship(folder).tanks[0].capacity == approx(144)


def test_other_rules_for_an_old_ship_are_not_ignored_in_silence(run, ship_folder):
    folder = ship_folder()
    status, text = run("import --rules is2008.general,is2008.weather", folder)
    assert (status, "NOT changed" in text) == (0, True)
    assert "NOT changed" not in run("import --rules is2008.general", folder)[1]


def test_what_is_replaced_or_kept_is_said(run, ship_folder, tmp_path):
    windage, tensions = b"draft,area,height\n2,160,4\n4,80,5", b"draft,kg,alpha,tension\n3,3,0,50\n3,3,10,40"
    folder = ship_folder(
        files={"w.csv": windage, "t.csv": tensions},
        windage={"table": "w.csv"},
        anchor_handling=gear(approved_tensions="t.csv"),
    )
    (tmp_path / "b.stl").write_bytes(stl(cuboid(0, 40, -5, 5, 0, 5.8)))
    text = run(f"import {folder.name} b.stl --unit m {TOLD}", folder / "w.csv", folder / "t.csv")[1]
    assert [name for name in ("hull.stl", "w.csv", "t.csv") if f"{name} is no longer used" not in text] == []
    assert "keeps the deck_edge" in text
    assert tomllib.loads((folder / "ship.toml").read_text())["hull"]["deck_edge"] == [[0, 5, 6], [40, 5, 6]]


def test_no_ship_is_written_inside_a_sealed_folder(run, ship_folder):
    ((folder := ship_folder()) / "seal.toml").touch()
    for line in (f"tables {folder.name} --output {folder.name}/out", f"import {folder.name}/out h.csv {NEW} {TOLD}"):
        assert ("would break its seal" in run(line)[1], (folder / "out").exists()) == (True, False)
