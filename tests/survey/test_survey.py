"""`verify`, `seal`, `trust` and `log`, on the box. The approved results are worked by hand."""

import json
import math
import os
from datetime import UTC, datetime, timedelta

import pypdfium2
import pytest
import tomli_w

from loadingcomputer import evaluate, load_ship
from loadingcomputer.cli import main
from loadingcomputer.files.conditions import condition_text
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.store.log import Log
from loadingcomputer.store.log_wording import yearly_reminder
from loadingcomputer.survey import closed_forms
from loadingcomputer.survey.approved import ApprovedResults
from loadingcomputer.survey.comparing import compared
from support.builders import condition, tank, weight


def by_hand(cargo):
    draft = (1230 + cargo) / 410
    gm, heel = draft / 2 + 100 / (12 * draft) - 3.5, math.radians(10)
    lever = math.sin(heel) * (gm + 100 / (24 * draft) * math.tan(heel) ** 2)
    return {"displacement": 1230 + cargo, "draft_aft": draft, "draft_fwd": draft, "gm": gm, "gz": [[10, lever]]}


def approve(folder, cargoes=(0, 82, 164, 246), basis="approved", **first):
    (folder / "conditions").mkdir(exist_ok=True)
    for cargo in cargoes:
        loaded = condition(name=f"With {cargo} t", weights=[weight(cargo)])
        (folder / f"conditions/{cargo}.toml").write_text(condition_text(loaded))
    tests = [{"condition": f"conditions/{cargo}.toml", **by_hand(cargo)} for cargo in cargoes]
    record = {"format": 1, "basis": basis, "source": "By hand", "tests": [tests[0] | first, *tests[1:]]}
    (folder / "verification.toml").write_text(tomli_w.dumps(record))
    return folder


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(list(map(str, words))), "".join(capsys.readouterr()))


@pytest.fixture
def sealed(run, ship_folder):
    folder = approve(ship_folder())
    assert run("seal", folder, "--new-key", "--key", "key", "--by", "The Register")[0] == 0
    assert run("trust", "key.pub")[0] == 0
    return folder


def pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_a_ship_that_agrees_gets_a_dated_record_to_sign(run, ship_folder, qapp):
    status, text = run("verify", approve(ship_folder()), "--installation", "--output", "r.pdf")
    assert (status, "PASSED" in text, "Changed by 11.0 %" in text) == (0, True, True)
    assert all(words in pages("r.pdf")[0] for words in ("Surveyor", f"{datetime.now():%Y-%m-%d}", "PASSED", "By hand"))


@pytest.mark.parametrize(
    "changes",
    [
        {"gm": 0.79},
        {"verdict": "fail"},
        {"downflooding_angle": 40},
        {"areas": {"none": 1}},
        {"cargoes": (0, 82, 164, 164)},
    ],
)
def test_a_wrong_approved_figure_or_too_few_conditions_are_caught(run, ship_folder, changes):
    status, text = run("verify", approve(ship_folder(), **changes), "--json")
    assert (status, json.loads(text)["passed"]) == (1, False)


@pytest.mark.parametrize(
    ("figures", "lesser", "greater"),
    [
        ({"displacement": 1000}, 20, 20),
        ({"gm": 2}, 0.02, 0.05),
        ({"draft_aft": 8}, 0.05, 0.08),
        ({"kg": 3}, 0.03, 0.05),
        ({"kb": 6}, 0.05, 0.06),
        ({"lcg": 20}, 0.2, 0.5),
        ({"lcf": 70}, 0.5, 0.7),
        ({"tcg": 1}, 0.05, 0.05),
        ({"heel": 3}, 1, 1),
        ({"downflooding_angle": 40}, 2, 2),
        ({"free_surface_moment": 100}, 2, 2),
        ({"mtc": 50}, 1, 1),
        ({"gz": [[30, 0.4]]}, 0.02, 0.05),
        ({"kn": [[30, 3]]}, 0.05, 0.05),
        ({"areas": {"is2008.area_0_30": 0.1}}, 0.0012, 0.005),
        ({"volumes": {"T": 50}}, 1, 1),
    ],
)
def test_the_tolerances_are_the_circulars(box, figures, lesser, greater):
    result, (value,) = result_of(box(tanks=[tank()]), condition()), figures.values()
    approved = ApprovedResults.model_validate({"condition": "-", **by_hand(0), "gz": [], **figures})
    expected = (
        value[0][1] if isinstance(value, list) else next(iter(value.values())) if isinstance(value, dict) else value
    )
    for is_greater, allowed in enumerate((lesser, greater)):
        found = [each for each in compared(result, approved, is_greater) if each.expected == expected][-1]
        outcomes = [
            found._replace(found=expected + allowed * factor).passes for factor in (-1.001, -1, 0.999, 1, 1.001)
        ]
        assert outcomes == [False, True, True, True, False]


@pytest.mark.parametrize("ship", ["ahts", "tug", "crane-barge", "catamaran", "river-ship"])
def test_the_demo_ships_give_their_regression_records_and_say_what_those_are(run, ship):
    status, text = run("verify", ship)
    assert (status, "regression record" in text, "PASSED" in text) == (0, True, False)


def test_a_record_is_never_written_over(run, ship_folder):
    assert "already has a record" in run("verify", approve(ship_folder()), "--record", "0")[1]


@pytest.mark.parametrize(("basis", "verdict"), [("approved", "incomplete"), ("regression", "pass")])
def test_a_missed_self_check_shows_in_every_result(ship_folder, basis, verdict):
    folder = approve(ship_folder(), basis=basis, gm=0.9)
    result = evaluate(load_ship(folder), condition())
    assert (result["verdict"], "With 0 t" in json.dumps(result)) == (verdict, True)


def test_a_fault_in_the_arithmetic_fails_the_self_check(ship_folder, monkeypatch):
    monkeypatch.setattr(closed_forms, "lever_of", lambda *_: 0.33)
    folder = ship_folder()
    assert evaluate(load_ship(folder), condition())["verdict"] == "incomplete"


def test_a_seal_counts_only_with_a_trusted_key_from_outside_the_folder(run, ship_folder, monkeypatch):
    folder = ship_folder()
    assert evaluate(load_ship(folder), condition())["seal"] == "none"
    assert "outside the ship's folder" in run("seal", folder, "--new-key", "--key", folder / "key", "--by", "Me")[1]
    monkeypatch.setenv("LOADINGCOMPUTER_DATA", str(folder / "data"))
    run("seal", ship_folder(), "--new-key", "--key", "key", "--by", "Me")
    run("trust", "key.pub")
    monkeypatch.setattr(Log, "add", lambda *_: None)
    run("seal", folder, "--key", "key", "--by", "Me")
    result = evaluate(load_ship(folder), condition())
    assert (result["seal"], result["verdict"]) == ("untrusted", "pass")


def test_a_whole_seal_names_its_approver_and_lets_an_address_change(run, sealed):
    (sealed / "links.toml").write_text("format = 1")
    status, text = run("seal", sealed)
    assert (status, "by The Register" in text) == (0, True)
    assert os.name == "nt" or os.stat("key").st_mode & 0o077 == 0  # noqa: PTH116
    assert "here already" in run("seal", sealed, "--new-key", "--key", "key", "--by", "Me")[1]


def test_no_output_goes_into_a_sealed_folder(run, sealed):
    assert "would break its seal" in run("report", sealed, "0", "--table", "gz", "--output", sealed / "a.csv")[1]


def test_the_commands_heed_the_self_check(run, ship_folder):
    assert run("check", approve(ship_folder(), gm=0.9), "0")[0] == 1


def _edit(name, old, new):
    return lambda folder: (folder / name).write_bytes((folder / name).read_bytes().replace(old, new, 1))


@pytest.mark.parametrize(
    ("tamper", "words"),
    [
        (_edit("ship.toml", b"3.5", b"3.4"), "ship.toml was changed"),
        (_edit("hull.stl", b" ", b"x"), "hull.stl was changed"),
        (_edit("seal.toml", b"The Register", b"The Registry"), "not as it was signed"),
        (lambda folder: (folder / "seal.toml").write_bytes(b"\xff"), "not as it was signed"),
        (lambda folder: (folder / "conditions/.x").touch(), "conditions/.x was added"),
        (lambda folder: (folder / "conditions/82.toml").unlink(), "conditions/82.toml was removed"),
    ],
)
def test_tampering_shows_on_every_page_and_nothing_passes(run, sealed, tamper, words, qapp):
    tamper(sealed)
    status, text = run("report", sealed, "0", "--output", "r.pdf")
    assert (status, words in text) == (1, True)
    assert all("THE SEAL IS BROKEN" in page and load_ship(sealed).fingerprint in page for page in pages("r.pdf"))
    assert run("verify", sealed)[0] != 0


def test_the_log_holds_seals_tests_printouts_and_changes_of_data(run, sealed, tmp_path):
    run("verify", sealed)
    _edit("ship.toml", b"3.5", b"3.4")(sealed)
    run("report", sealed, "0", "--table", "gz", "--output", "=gz.csv")
    kinds = [each.kind for each in Log(data_folder()).entries()]
    assert kinds == ["ship_data", "seal", "seal", "ship_data", "verification", "ship_data", "printout"]
    assert (run("log", "--output", "log.csv")[0], "'=gz.csv" in (tmp_path / "log.csv").read_text("utf-8")) == (0, True)


@pytest.mark.parametrize(
    "spoil", [lambda lines: lines[1:], lambda lines: [*lines[:2], lines[2].replace("three", "two")]]
)
def test_an_edit_of_the_log_shows(run, spoil):
    log = Log(data_folder())
    for text in ("one", "two", "three"):
        log.add("seal", None, text)
    log.file.write_text("".join(spoil(log.file.read_text().splitlines(True))))
    assert run("log")[0] == 1


def test_a_line_torn_by_a_power_cut_loses_no_other(tmp_path):
    log = Log(tmp_path)
    log.add("seal", None, "one")
    with log.file.open("a") as stream:
        stream.write('{"at": "20')
    log.add("seal", None, "two")
    assert [(each.text, each.in_order) for each in log.entries()] == [
        ("one", True),
        ('{"at": "20', False),
        ("two", True),
    ]


@pytest.mark.parametrize(("state", "days", "due"), [("pass", 334, False), ("pass", 336, True), ("fail", 0, True)])
def test_the_yearly_reminder(tmp_path, box, state, days, due):
    log, ship = Log(tmp_path), box()
    log.add("installation", ship, "", state)
    assert bool(yearly_reminder(log, ship, datetime.now(UTC) + timedelta(days))) == due


def test_the_api_and_validate_heed_the_self_check(run, ship_folder):
    folder = approve(ship_folder(), gm=0.9)
    assert (evaluate(load_ship(folder), condition())["verdict"], run("validate", folder)[0]) == ("incomplete", 1)


def test_a_ship_file_of_another_name_has_its_folders_tests_and_seal(run, ship_folder):
    folder = approve(ship_folder(), gm=0.9)
    file = (folder / "ship.toml").rename(folder / "ship_v2.toml")
    status, text = run("check", file, folder / "conditions/0.toml", "--json")
    assert (status, json.loads(text)["verdict"], run("check", file, "0")[0]) == (1, "incomplete", 1)
    (folder / "seal.toml").touch()
    assert evaluate(load_ship(file), condition())["seal"] == "broken"


def test_a_command_leaves_a_change_of_data_for_the_window_to_tell_of(run, ship_folder):
    log, before = Log(data_folder()), load_ship(folder := approve(ship_folder()))
    log.note_ship_data(before)
    _edit("ship.toml", b"3.5", b"3.4")(folder)
    for _ in range(2):
        run("verify", folder)
    assert log.note_ship_data(load_ship(folder)).ship_data == before.fingerprint
    assert log.note_ship_data(load_ship(folder)) is None


def test_the_last_entry_is_that_ships_and_of_that_kind(tmp_path, box):
    log, ship = Log(tmp_path), box(name='Ёрш "2"')
    for kind, whose, text in (
        ("seal", ship, "1"),
        ("seal", ship, "2"),
        ("seal", box(), "3"),
        ("printout", ship, "seal"),
    ):
        log.add(kind, whose, text)
    assert (log.last("seal", ship).text, log.last("seal", ship).in_order, log.last("installation", ship)) == (
        "2",
        True,
        None,
    )


@pytest.mark.parametrize(
    ("approved", "verdict", "named"),
    [
        ({"areas": {"is2008.area_0_30": 0.2}}, "pass", "Area under GZ to 30°"),
        ({"areas": {"is2008.area_0_30": 0.1}}, "incomplete", "Area under GZ to 30°"),
        ({"areas": {"is2008.area_0_30": 0.2}, "gm": 0.9}, "incomplete", "GM"),
        ({"verdict": "fail"}, "incomplete", "verdict"),
    ],
)
def test_only_a_result_stricter_than_the_approved_one_leaves_the_ship_working(ship_folder, approved, verdict, named):
    """The box's area to 30° is 0.133 m·rad."""
    result = evaluate(load_ship(approve(ship_folder(), **approved)), condition())
    (told,) = (text for text in result["warnings"] if "Run the test conditions" in text)
    assert (result["verdict"], named in told, told in result["cautions"]) == (verdict, True, verdict == "pass")


def test_a_test_condition_that_no_longer_passes_names_its_criterion(ship_folder):
    folder = approve(ship_folder(lightship={"tcg": 0.002}, limits={"list": 0.1}), verdict="pass")
    assert "With 0 t (The ship lists 0.1° to starboard" in " ".join(
        evaluate(load_ship(folder), condition())["cautions"]
    )
