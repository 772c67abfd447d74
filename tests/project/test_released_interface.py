"""What release 0.1.0 promised: every command, flag, exit status, JSON key and public name.

It asserts shapes and keys, not figures. A later release may add to them. Never change one here to make a test pass.
"""

import csv
import json
import re
import socket
import struct
from pathlib import Path

import pytest

from loadingcomputer import InputError, evaluate, gz_curve, load_condition, load_map, load_ship, tension_tables
from loadingcomputer.cli import main
from loadingcomputer.files.disk.places import data_folder
from support.workbooks import xlsx

# Or the first printout would make its own application, which on Windows is not the one that the window tests need.
pytestmark = pytest.mark.usefixtures("qapp")

NUMBER, NONE = (int, float), type(None)
MAYBE, MAYBE_TEXT = (*NUMBER, NONE), (str, NONE)


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Runs a command in an empty folder. Returns its output, or with status 2 its complaint."""
    monkeypatch.chdir(tmp_path)

    def command(*words, status=0):
        found, (out, errors) = main([str(word) for word in words]), capsys.readouterr()
        assert found in (status if isinstance(status, tuple) else (status,)), (words, errors)
        assert "fault in the program" not in errors
        return errors if status == 2 else out

    return command


@pytest.fixture
def data(run):
    return lambda *words, status=0: json.loads(run(*words, "--json", status=status))


def fits(value, shape, at="json"):
    """A dict needs its keys; [x] is a list, not empty, of x; a set is a choice; else a type."""
    if isinstance(shape, dict):
        for key, inner in shape.items():
            assert key in value, f"{at} has no {key}"
            fits(value[key], inner, f"{at}.{key}")
    elif isinstance(shape, list):
        assert isinstance(value, list) and value, f"{at} is not a list with entries"
        for each in value:
            fits(each, shape[0], f"{at}[]")
    else:
        assert value in shape if isinstance(shape, set) else isinstance(value, shape), f"{at} is {value!r}"


def of(kind, keys):
    return dict.fromkeys(keys.split(), kind)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def is_pdf(name):
    assert Path(name).read_bytes().startswith(b"%PDF"), name
    Path(name).unlink()


SIDE, SEALS = {"port", "starboard"}, {"none", "untrusted", "valid", "broken"}
ZONE = {"operational", "cautionary", "stop_work"}
CRITERION = of(str, "id title clause relation unit") | of(MAYBE, "attained required margin")
CRITERION |= {"side": {*SIDE, None}, "passed": (bool, NONE), "lacks": object}
STATION = of(NUMBER, "x shear moment") | of(MAYBE, "shear_percent moment_percent") | {"frame": object}
STATE = of(NUMBER, "displacement deadweight lcg tcg kg free_surface_moment free_surface_correction gm heel")
STATE |= of(NUMBER, "draft_aft draft_fwd trim")
for side in SIDE:
    STATE |= of(MAYBE, f"downflooding_angle_{side} deck_edge_angle_{side}") | {
        f"downflooding_opening_{side}": MAYBE_TEXT
    }
CHECK = {
    "verdict": {"pass", "fail", "incomplete"},
    "reason": MAYBE_TEXT,
    **of(str, "ship condition ship_data"),
    "state": STATE,
    "gz": {"heel": [NUMBER], "lever": [NUMBER]},
    **of(dict, "operation drafts_at_marks"),
    "criteria": [CRITERION],
    **of(list, "tanks added warnings"),
    **of((dict, NONE), "strength unaccounted"),
    "seal": SEALS,
}
TANK = {"id": str} | of(NUMBER, "capacity percent volume mass fsm") | of(MAYBE, "sounding ullage lcg tcg vcg")
LIMIT = {"permissible_tension": NUMBER, "governed_by": str}
POINT = of(NUMBER, "outreach slew heel") | {"tightest": str, "passed": bool}
OPERATIONS = {
    "anchor_handling": of(NUMBER, "alpha tension y h beta vertical_load heeling_moment displacement share_in_use")
    | LIMIT
    | {"pins": str, "side": SIDE, "permissible_tension_at_rule_beta": NUMBER, "zone": ZONE}
    | {"slips": [LIMIT | {"to": str}]},
    "towing": {
        "point": str,
        "side": SIDE,
        "fails_with_doors_open": bool,
        "points": [
            {"point": str, "side": SIDE, "passed": bool}
            | of(MAYBE, "self_tripping tow_tripping")
            | {"advice_tripping_speed": of(MAYBE, "now doors_open doors_shut sudden")}
        ],
    },
    "escort": of(NUMBER, "heeling_moment permissible_moment permissible_heel permissible_speed")
    | {"side": SIDE, "governed_by": str},
    "lifting": of(NUMBER, "load displacement permissible_load heel_without_load")
    | of(str, "crane governed_by")
    | {"hook": [NUMBER], "threshold": of(NUMBER, "moment limit kg_rise") | {"applies": bool}}
    | {"way": [POINT], "worst_point": POINT},
}
TENSION = {"void": bool, "reason": MAYBE_TEXT, "design_tension": NUMBER, "expected_tension": MAYBE, "warnings": list}
TENSION["tables"] = [
    {"pins": str, "side": SIDE, "rows": [LIMIT | {"alpha": NUMBER}], "zones": [of(NUMBER, "from to") | {"zone": ZONE}]}
]
LOADS = {"void": bool, "reason": MAYBE_TEXT, "warnings": list} | of(str, "crane method waters")
LOADS |= of(MAYBE, "wave_height wind_speed load_area")
LOADS["points"] = [of(NUMBER, "slew outreach permissible_load") | {"governed_by": str}]
FIGURE = {"name": str, "unit": str, "passed": bool} | of(object, "expected found allowed")
VERIFY = {"passed": bool, "seal": SEALS, "faults": list} | of(str, "basis ship ship_data")
VERIFY["steps"] = [{"title": str, "passed": bool, "fault": MAYBE_TEXT, "figures": list}]

HEAD = 'format = 1\nname = "Trial"\nwater_density = 1.025\n'
TANKS = "[tanks]\n" + "".join(
    f"{each} = {{ percent = 100 }}\n" for each in ["WB3P", "WB3S", "WB4P", "WB4S", "FO2P", "FO2S", "FW1"]
)
WIRE = '[operation]\nkind = "anchor_handling"\npins = "inner"\nside = "port"\nalpha = 10\ntension = 50\n'
LIFT = '[operation]\nkind = "lifting"\ncrane = "deck crane"\nload = 5\noutreach = 10\nslew = 90\n'
LIFT += 'waters = "sheltered"\nmethod = "standard"\n'
NEW = [
    "--name",
    "Box",
    "--lpp",
    "40",
    "--breadth",
    "10",
    "--depth",
    "6",
    "--summer-draft",
    "5",
    "--lightship",
    "1230,20,0,3.5",
]
AXES = ["--origin", "aft", "--y-positive", "starboard"]


def weight(mass, vcg):
    return f'[[weights]]\nname = "Load"\nmass = {mass}\nlcg = 34\ntcg = 0\nvcg = {vcg}\n'


def box(name, low, high, turned=lambda *point: point):
    corner = [turned(*((high if n >> axis & 1 else low)[axis] for axis in range(3))) for n in range(8)]
    sides = ((0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5))
    faces = [face for a, b, c, d in sides for face in ((a, b, c), (a, c, d))]
    body = b"".join(struct.pack("<12fH", 0, 0, 0, *(x for n in face for x in corner[n]), 0) for face in faces)
    Path(name).write_bytes(bytes(80) + struct.pack("<I", len(faces)) + body)
    return name


def workbook(name, **sheets):
    grids = {key: [line.split(",") for line in text.splitlines()] for key, text in sheets.items()}
    Path(name).write_bytes(xlsx(**grids))
    return name


def box_ship(run, folder):
    run("import", folder, box("hull.stl", (0, -5, 0), (40, 5, 6)), *NEW, *AXES, "--unit", "m")
    path = Path(folder, "ship.toml")
    if "openings" not in (text := path.read_text(encoding="utf-8")):
        write(path, text.replace("format = 1\n", "format = 1\nopenings = []\n", 1))
    Path(folder, "conditions").mkdir(exist_ok=True)
    for n in range(4):
        write(f"{folder}/conditions/c{n}.toml", HEAD + weight(1 + 60 * n, 2).replace("34", "20"))
    return folder


def test_check(run, data):
    for kind, ship, name in (
        ("anchor_handling", "ahts", "working"),
        ("towing", "ahts", "towing-full"),
        ("escort", "tug", "working"),
        ("lifting", "crane-barge", "working"),
    ):
        found = data("check", ship, name)
        fits(found, CHECK | {"verdict": {"pass"}, "tanks": [TANK], "seal": {"none"}})
        fits(found["operation"], OPERATIONS[kind] | {"kind": {kind}, "heel": NUMBER, "void": {False}})
        if ship == "crane-barge":
            fits(
                found["strength"],
                {"limits": {"sea", "harbour"}, "stations": [STATION], "stations_under_load": [STATION]},
            )
        levers = dict(zip(found["gz"]["heel"], found["gz"]["lever"], strict=True))
        assert set(levers) <= set(range(-90, 91)) and levers[-25] < 0 < levers[25]
    fits(data("check", "catamaran", "iced"), CHECK | {"added": [{"name": str, "mass": NUMBER, "centre": [NUMBER]}]})
    assert data("check", "river-ship", "working")["operation"] == {}
    assert data("check", "ahts", "wide-wire-fails", status=1)["verdict"] == "fail"
    fits(
        data("check", "ahts", write("sinks.toml", HEAD + weight(50000, 4)), status=1),
        {"verdict": {"fail"}, "reason": str},
    )
    marks = data("check", "tug", write("empty.toml", HEAD), status=(0, 1))["drafts_at_marks"]
    seen = HEAD + "[observed.drafts]\n" + "".join(f'"{mark}" = {draft + 0.1}\n' for mark, draft in marks.items())
    found = data("check", "tug", write("seen.toml", seen), status=(0, 1))
    fits(found["unaccounted"], {"mass": NUMBER} | of(MAYBE, "lcg tcg sag"))
    plain = run("check", "ahts", "working")
    assert len(run("check", "ahts", "working", "--working", "--language", "en", "--forces", "t")) > len(plain)
    assert re.search("[а-я]{5}", text := run("check", "ahts", "working", "--language", "ru", "--forces", "kN"))
    assert "кН" in text
    in_tonnes = data("check", "ahts", write("wire.toml", HEAD + TANKS + WIRE), "--forces", "kN", status=(0, 1))
    assert in_tonnes["operation"]["tension"] == 50
    message = run("check", "ahts", write("bad.toml", HEAD + "[tanks]\nNOPE = { percent = 1 }\n"), status=2)
    assert "bad.toml" in message and "NOPE" in message


def test_tension_and_loads(run, data):
    fits(found := data("tension", "ahts", "working"), TENSION | {"void": {False}})
    assert all([row["alpha"] for row in table["rows"]] == list(range(0, 91, 5)) for table in found["tables"])
    fits(data("loads", "crane-barge", "working"), LOADS | {"void": {False}})
    assert run("tension", "ahts", "wide-wire-fails") and run("loads", "crane-barge", "working")
    heavy = HEAD + TANKS + weight(900, 14)
    fits(data("tension", "ahts", write("void.toml", heavy + WIRE), status=1), {"void": {True}, "reason": str})
    fits(
        found := data("loads", "ahts", write("void.toml", HEAD + weight(50000, 4) + LIFT), status=1),
        {"void": {True}, "reason": str},
    )
    assert not found["points"]


def test_report(run):
    for kind in ((), ("--kind", "tension"), ("--kind", "plan")):
        assert run("report", "ahts", "working", "--output", "out.pdf", *kind).strip()
        is_pdf("out.pdf")
    for table in ["tanks", "weights", "criteria", "gz", "kg", "tension", "loads", "strength"]:
        run(
            "report", "ahts", "lifting" if table == "loads" else "working", "--output", f"{table}.csv", "--table", table
        )
        _, headings, *rows = csv.reader(Path(f"{table}.csv").read_text(encoding="utf-8-sig").splitlines())
        assert rows and len(headings) > 1 and all(len(row) == len(headings) for row in rows), table
    run("report", "ahts", "wide-wire-fails", "--output", "out.pdf", status=1)
    is_pdf("out.pdf")


def test_import_validate_and_tables(run, data):
    ship = box_ship(run, "box")
    shape = {"complete": {True}} | of(str, "ship ship_data") | of(list, "warnings lacks")
    fits(data("validate", ship), shape)
    run("tables", ship, "--output", "booklet")
    assert data("check", "booklet", "c1")["verdict"] == "pass"
    tables = ["booklet/hydrostatics.csv", "booklet/cross_curves.csv"]
    rules = ["--rules", "is2008.general,is2008.weather"]
    run("import", "second", *tables, *NEW, *AXES, *rules, "--trim-positive", "stern", "--assumed-kg", "0")
    fits(data("validate", "second", status=1), shape | {"complete": {False}, "lacks": [str]})
    assert run("validate", "second", status=1)
    soundings = "sounding,Held,lcg,tcg,vcg,inertia,Junk\n" + "".join(
        f"{n},{8 * n},20,0,{n / 2},3,x\n" for n in range(4)
    )
    columns = ["--column", "Held=volume", "--column", "Junk=", "--content", "fuel", "--density", "0.85"]
    run("import", ship, write("T1.csv", soundings), "--as", "tank", *AXES, *columns)
    goods = "Name,Mass,LCG,TCG,VCG\nCrate,5,2,1,6.5\n"
    run("import", ship, workbook("trip.xlsx", Cargo=goods, Tanks="Tank,Mass\nT1,4\n"), *AXES, "--water-density", "1.01")
    fits(data("check", ship, "trip"), CHECK | {"tanks": [TANK | {"id": {"T1"}, "mass": {4}}]})
    before = {path: path.read_bytes() for path in Path(ship).rglob("*") if path.is_file()}
    mixed = workbook(
        "mixed.xlsx",
        Good=soundings.replace("Held", "volume"),
        Bad=soundings.replace("Held", "volume") + "4,1,20,0,2,3,x\n",
    )
    assert "mixed.xlsx" in run("import", ship, mixed, *AXES, status=2)
    run("import", ship, mixed, *AXES, "--skip-faulty", "--preview")
    run("import", ship, mixed, *AXES, "--sheet", "Good", "--preview")
    for origin in ("midships", "midships-aft", "forward", "12.5"):
        run("import", ship, write("goods.csv", goods), "--origin", origin, "--y-positive", "port", "--preview")
    assert before == {path: path.read_bytes() for path in Path(ship).rglob("*") if path.is_file()}
    odd = box("odd.stl", (0, -5, -1), (40, 5, 5), lambda x, y, z: (-1000 * x, 1000 * y, -1000 * z))
    placing = [
        "--unit",
        "mm",
        "--forward=-x",
        "--up=-z",
        "--baseline",
        "1",
        "--origin",
        "aft-end",
        "--y-positive",
        "port",
        "--wider-below",
    ]
    run("import", "third", odd, *NEW, *placing)
    bare = ["--as", "offsets", "--stations", "0,10,20,30,40", "--waterlines", "0,2,4,6", "--straight", "--unit", "m"]
    run("import", "fourth", write("offsets.csv", "5,5,5,5\n" * 5), *NEW, *AXES, *bare)
    assert Path("third/ship.toml").exists() and Path("fourth/ship.toml").exists()


def test_verify_seal_trust_and_log(run, data):
    fits(found := data("verify", "tug", "--output", "out.pdf"), VERIFY | {"passed": {True}})
    fits([figure for step in found["steps"] for figure in step["figures"]], [FIGURE])
    is_pdf("out.pdf")
    ship = box_ship(run, "sealed")
    run("verify", ship, "--record", "c0", "c1", "c2", "c3")
    run("verify", ship, "--installation")
    run("seal", ship, status=1)
    run("seal", ship, "--new-key", "--key", "approver.key", "--by", "Invented Society")
    assert data("check", ship, "c1")["seal"] == "untrusted"
    run("trust", "approver.key.pub")
    assert "Invented Society" in run("seal", ship) and data("check", ship, "c1")["seal"] == "valid"
    run("import", ship, "hull.stl", *AXES, "--unit", "m", status=2)
    run("tables", ship, "--output", f"{ship}/inside", status=2)
    write(f"{ship}/stray.txt", "x")
    fits(data("check", ship, "c1", status=1), {"seal": {"broken"}, "verdict": {"incomplete"}})
    for command in ("seal", "validate", "verify"):
        run(command, ship, status=1)
    run("seal", ship, "--key", "approver.key", "--by", "Invented Society")
    assert "Box" in run("log")
    run("log", "--output", "log.csv")
    assert "Box" in Path("log.csv").read_text(encoding="utf-8-sig")
    log = data_folder() / "log.jsonl"
    log.write_bytes(log.read_bytes().replace(b"Box", b"Fox", 1))
    run("log", status=1)


def test_incline_and_lightship(run, data):
    shifts = "".join(
        f"{{ mass = 2.5, distance = {8.4 * way}, deflections = [{(47 + n % 2) * way}, {63 * way}] }},"
        for n, way in enumerate((1, 1, -1, -1, -1, -1, 1, 1))
    )
    test = "draft_aft = 3.5\ndraft_fwd = 3.0\npendulums = [3.0, 4.0]\n"
    test += "worst = { displacement = 760, gm = 1.6, gz_max = 0.5 }\n"
    found = data(
        "incline", "tug", write("test.toml", f"{HEAD}{test}shifts = [{shifts}]\n"), "--output", "out.pdf", status=(0, 1)
    )
    mass = of(NUMBER, "mass lcg tcg vcg")
    fits(found, of(NUMBER, "gm error taken km") | {"good": bool, "readings": [dict], "criteria": [CRITERION]})
    fits(found, {"inclined": mass, "lightship": mass})
    is_pdf("out.pdf")
    register = 'format = 1\nname = "Register"\ninclined = { mass = 670, lcg = 13.7, tcg = 0, vcg = 3.9 }\n'
    register += 'changes = [{ date = "2026-01", name = "Locker", mass = 0.2, lcg = 10, tcg = 0, vcg = 5 }]\n'
    found = data("lightship", "tug", write("register.toml", register), status=(0, 1))
    fits(found, {"need": str, "calculated": mass, "to_use": mass})
    assert run("lightship", "tug", "register.toml", status=(0, 1))


def test_simulate(run):
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as two:
        modbus, nmea = one.getsockname()[1], two.getsockname()[1]
    said = run("simulate", "--modbus-port", modbus, "--nmea-port", nmea, "--seconds", 0.1)
    assert str(modbus) in said and str(nmea) in said


def test_the_public_names(data):
    ship, wire = load_ship("ahts"), load_condition(write("api.toml", HEAD + TANKS + weight(400, 4) + WIRE))
    fits(found := evaluate(ship, wire), CHECK)
    assert found.keys() == data("check", "ahts", "api.toml", status=(0, 1)).keys()
    fits(tension_tables(ship, wire), TENSION)
    fits(load_map(ship, load_condition(Path(write("lift.toml", HEAD + TANKS + weight(400, 4) + LIFT)))), LOADS)
    fits(levers := gz_curve(ship, wire, [-10, 10, 20]), [float])
    assert len(levers) == 3 and levers[0] < 0 < levers[1] and issubclass(InputError, ValueError)
    for refused in (
        lambda: load_ship("no-such-ship"),
        lambda: load_condition(write("newer.toml", "format = 9999\n")),
        lambda: gz_curve(ship, load_condition(write("sinks.toml", HEAD + weight(50000, 4))), [10]),
    ):
        with pytest.raises(InputError):
            refused()
