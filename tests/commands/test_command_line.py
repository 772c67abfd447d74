import json
import os
import subprocess
import sys

import pytest

import loadingcomputer
from loadingcomputer.cli import main
from loadingcomputer.files.conditions import condition_text
from loadingcomputer.files.lookup import DEMO_SHIPS
from support.builders import BARGE, demo_condition


@pytest.fixture
def run(capsys):
    return lambda *words: (main([str(word) for word in words]), *capsys.readouterr())


def test_json_is_what_the_api_returns(run, demo):
    for command, function in (("check", loadingcomputer.evaluate), ("tension", loadingcomputer.tension_tables)):
        status, out, _ = run(command, "ahts", "working", "--json")
        assert (status, json.loads(out)) == (0, function(demo, demo_condition("working")))


def test_the_public_api():
    assert loadingcomputer.__all__ == [
        "InputError",
        "evaluate",
        "gz_curve",
        "load_condition",
        "load_map",
        "load_ship",
        "tension_tables",
    ]


def test_check_as_text_with_the_working(run):
    status, out, _ = run("check", BARGE, BARGE / "conditions" / "ah-outer-50-fails.toml", "--working")
    assert status == 1
    for words in (
        "✘ FAILS: Heel with wire tension",
        "1.01 m by the head",
        "limited by heel angle",
        "y = min(y0 + x·tan α, B/2) = min(2.400 + 3.000 × tan 50°, 8.000) = 5.975 m",
        "h = top of pins − propulsion = 7.900 − 1.800 = 6.100 m",
        "Fv = Fp·sin β = 320 × sin 51.97° = 252.07 t",
        "Δ2 = Δ + Fv = 3897.98 + 252.07 = 4150.05 t",
        "= 2427.4 t·m",
        "Not type-approved",
    ):
        assert words in out


@pytest.mark.parametrize(
    ("ship", "condition", "words"),
    [
        ("tug", "towing-half", ["advice, not a rule", "bow staple", "HL = BP·CT·", "HL = C1·C2·γ·V²·Ap·"]),
        ("tug", "working", ["Max permissible speed", "HL = M/Δ = 230.0"]),
        (
            "crane-barge",
            "working",
            ["Worst point of the path", "Worst point of the path, at", "ML = 0.67·Δ·GM·f/B", "Area 2 / area 1"],
        ),
        ("crane-barge", "counter-ballast", ["List with no load on", "P = 504 × (12/26)² = 107.4 Pa"]),
        ("crane-barge", "lifting-light", ["Area 2 − area 1"]),
    ],
)
def test_each_operation_as_text(run, ship, condition, words):
    status, out, _ = run("check", ship, condition, "--working")
    assert (status, [each for each in words if each not in out]) == (0, [])


def test_the_load_map(run):
    status, out, _ = run("loads", "crane-barge", "lifting-light")
    assert (status, out.count("°  "), "* Limited by stability" in out) == (0, 16, True)
    assert len(json.loads(run("loads", "crane-barge", "lifting-light", "--json")[1])["points"]) == 80
    assert run("loads", "crane-barge", "transit")[0] == 2


@pytest.mark.parametrize(
    ("method", "waves", "wind"), [("limited", True, True), ("standard", True, False), ("alternative", False, False)]
)
def test_the_load_map_is_valid_only_for_the_weather_that_its_method_checks(run, tmp_path, method, waves, wind):
    light = loadingcomputer.load_condition(DEMO_SHIPS / "crane-barge" / "conditions" / "lifting-light.toml")
    lift = light.operation.changed(method=method, waters="exposed", wave_height=1.0, wind_speed=10.0, load_area=20.0)
    (file := tmp_path / "lift.toml").write_text(condition_text(light.changed(operation=lift)), encoding="utf-8")
    out = run("loads", "crane-barge", str(file))[1]
    assert ("waves up to 1 m" in out, "wind up to 10 m/s" in out) == (waves, wind)


def test_tension_as_text(run):
    status, out, _ = run("tension", BARGE, "ah-inner-20")
    assert (status, out.count("\n90°"), out.count("Sectors to")) == (0, 2, 4)


def test_a_void_table_shows_no_figures(run):
    status, out, _ = run("tension", BARGE, "top-heavy")
    assert (status, "VOID" in out, " t " in out) == (1, True, False)


@pytest.mark.parametrize(("lightship", "words"), [({"mass": 2461}, "does not float"), ({"vcg": 7}, "capsizes")])
@pytest.mark.parametrize("form", ["--json", "--working"])
def test_a_lost_ship_is_a_fail_in_plain_words(run, ship_folder, lightship, words, form):
    folder = ship_folder(lightship=lightship)
    (folder / "c.toml").write_text('format = 1\nname = "c"\nwater_density = 1.025')
    status, out, err = run("check", folder, folder / "c.toml", form)
    assert (status, words in out, err) == (1, True, "")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("check", "ahts", "gone.toml"), "gone.toml: there is no such file\n"),
        (("tension", "gone", "working"), "gone: there is no such ship folder\n"),
        (
            ("check", "ahts", "workin"),
            'workin: there is no such file, and the ship has no condition "workin". Did you mean "working"?\n',
        ),
        (("gone",), "gone: there is no such ship folder\n"),
    ],
)
def test_a_missing_file(run, words, message):
    assert run(*words) == (2, "", message)


def test_a_misspelt_command(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["chek", "ahts", "working"])
    assert 'Did you mean "check"?' in capsys.readouterr().err


def test_a_fault_in_the_program_is_no_pass_and_no_traceback(run, monkeypatch):
    monkeypatch.setattr("loadingcomputer.commands.conditions.ReportData", lambda *_: 1 / 0)
    status, out, err = run("check", "ahts", "working")
    assert (status, out, err.count("\n"), "fault in the program" in err) == (1, "", 1, True)


def in_a_process(*words):
    screenless = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "loadingcomputer", *words]
    return subprocess.run(command, env={**screenless, "PYTHONIOENCODING": "ascii"}, capture_output=True, text=True)


def test_check_needs_no_display_and_no_unicode():
    done = in_a_process("check", "ahts", "working", "--working")
    assert (done.returncode, done.stderr, "ALL CRITERIA MET" in done.stdout) == (0, "", True)
    assert (">= 0.200 m" in done.stdout, "x = -4.00 m" in done.stdout, "?" in done.stdout) == (True, True, False)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_window_with_no_display_says_so():
    done = in_a_process()
    assert (done.returncode, "needs a display" in done.stderr) == (2, True)


def test_opening_a_plain_ship_loads_nothing_that_it_does_not_need():
    code = (
        "import sys, loadingcomputer.cli, loadingcomputer.ui.shell.application as window;"
        "window.load_ship('ahts'); window.Database(window.data_folder()).close(); print(*sys.modules)"
    )
    runs = [subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True) for _ in range(2)]
    slow = {"cryptography", "python_calamine", "scipy.sparse", "alembic", "loadingcomputer.commands.importing"}
    assert slow & set(runs[1].stdout.split()) == set()  # the first run makes the database
