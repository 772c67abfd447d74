import re

import pytest

from loadingcomputer import InputError, evaluate, load_condition, load_ship
from loadingcomputer.files.conditions import save_condition
from support.builders import condition, cuboid, demo_condition, gear, stl, tank, weight, wire

START = 'format = 1\nname = "Ø"\nwater_density = 1.025\n'
TOW = '[operation]\nkind = "towing"\npoint = "hook"\nside = "port"\n'
WIRE = '[operation]\nkind = "anchor_handling"\npins = "inner"\nside = "port"\nalpha = 5\ntension = 1\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            START.replace("water_density", "water_densty"),
            'water_densty: unknown key "water_densty". Did you mean "water_density"?',
        ),
        (START + "[tanks]\nT = { procent = 5 }", 'tanks.T.procent: unknown key "procent". Did you mean "percent"?'),
        (START + "[tanks]\nname = { mas = 5 }", 'tanks.name.mas: unknown key "mas". Did you mean "mass"?'),
        (
            START + '[[weights]]\nname = "Buoy"\nMass = 1',
            'weights[1 "Buoy"].Mass: unknown key "Mass". Did you mean "mass"?',
        ),
        (START + '[[weights]]\nname = "Buoy"\nmass = 1', 'weights[1 "Buoy"].lcg: this key is missing'),
        (START + "[tanks]\nT = { percent = 5, mass = 5 }", "tanks.T: give exactly one of: percent, volume"),
        (START + "[tanks]\nT = 50", "tanks.T: must be a table"),
        (START + "[tanks]\nT = { percent = -1 }", "tanks.T.percent: must be at least 0, not -1"),
        (START + "[tanks]\nT = { percent = true }", "must be a number, such as 12.5, not true"),
        (START + "[tanks]\nT = { percent = nan }", "tanks.T.percent: must be"),
        (START + "[tanks]\nt = { percent = 5 }", 'tanks.t: the ship has no tank "t". Did you mean "T"?'),
        (
            START + "[tanks]\nT = { percent = 120 }",
            "tanks.T.percent: Tank T is overfilled: 120.0 % of its capacity of 320.0 m³",
        ),
        (START.replace("1.025", '"1,025"'), 'water_density: must be a number, such as 12.5, not "1,025"'),
        (START.replace("1.025", "1025"), "water_density: must be at most 2, not 1025"),
        (START.replace("1.025", "1,025"), "line 3: this is not valid TOML"),
        (START.replace("= 1.025", "=\xa01.025"), "'water_density =\\xa01.025'"),
        (START.replace("format = 1", "format = 2\nnew = 1"), "format: format 2 is newer than this program"),
        ("", "format: this key is missing"),
        (
            START + WIRE.replace("inner", "iner"),
            'operation.pins: the ship has no pins named "iner". Did you mean "inner"?',
        ),
        (START + WIRE.replace("port", "left"), 'operation.side: "left" is not allowed here. Known: starboard, port.'),
        (START + WIRE + "tension_monitoring = true", "operation: tension monitoring needs the max expected"),
        (START + WIRE.replace("alpha = 5", "alpha = 91"), "operation.alpha: must be at most 90, not 91"),
        (START + '[operation]\nkind = "towin"', 'operation.kind: "towin" is not allowed here. Did you mean "towing"?'),
        (START + '[operation]\nside = "port"', "operation.kind: this key is missing"),
        (START + TOW.replace("point", "piont"), 'operation.piont: unknown key "piont". Did you mean "point"?'),
        (START + TOW, "operation.kind: the ship has no towing gear"),
        (
            START + '[operation]\nkind = "escort"\nside = "port"\nspeed = 4\nheeling_moment = 100',
            "operation: give exactly one of: heeling_moment, speed",
        ),
        (
            START + '[operation]\nkind = "lifting"\npick_up = { slw = 1 }',
            'pick_up.slw: unknown key "slw". Did you mean "slew"?',
        ),
        (
            START + '[[weights]]\nname = "W"\nmass = -1230\nlcg = 0\ntcg = 0\nvcg = 0',
            "weights: the negative weights leave",
        ),
    ],
)
def test_a_bad_condition_gets_one_message_with_file_place_and_cause(box, tmp_path, text, message):
    path = tmp_path / "bad.toml"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"^{re.escape(str(path))}: .*{re.escape(message)}"):
        evaluate(box(tanks=[tank()], anchor_handling=gear()), load_condition(path))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"particulars": {"bredth": 10}}, 'particulars.bredth: unknown key "bredth". Did you mean "breadth"?'),
        ({"particulars": {"summer_draft": 50}}, "particulars: summer_draft must not be more than depth"),
        ({"lightship": {"vcg": -3.5}}, "lightship.vcg: must be more than 0"),
        ({"lightship": None}, "lightship: this key is missing"),
        (
            {"rules": ["is2008.genral"]},
            'rules: this release has no rule set "is2008.genral". Did you mean "is2008.general"?',
        ),
        ({"hull": {"mesh": "gone.stl"}}, "gone.stl: there is no such file"),
        ({"hull": {"mesh": "../hull.stl"}}, "hull.mesh: ../hull.stl lies outside the ship's folder"),
        ({"hull": {"hydrostatics": "h.csv"}}, "hull: a hull is either"),
        ({"openings": [{"name": "Vent", "point": [1, 2]}]}, 'openings[1 "Vent"].point[3]: a value is missing'),
        (
            {"windage": {"profile": [[0, 0], [40, 6], [40, 0], [0, 6]]}},
            "windage.profile: the points must go once round",
        ),
        ({"tanks": [tank(), tank()]}, 'tanks[2]: "T" is used twice'),
        ({"tanks": [tank(content="feul")]}, 'tanks[1 "T"].content: "feul" is not allowed here. Did you mean "fuel"?'),
        ({"tanks": [tank(box=(50, 60, 0, 1, 0, 1))]}, 'tanks[1 "T"].box: the box lies outside the hull'),
        ({"tanks": [tank(box=(5, 1, 0, 1, 0, 1))]}, 'tanks[1 "T"].box: must be [x0, x1'),
        ({"tanks": [tank(box=None)]}, 'tanks[1 "T"]: give exactly one of: box, mesh'),
        (
            {"tanks": [tank(box=None, mesh="t.stl")], "files": {"t.stl": stl(cuboid(0, 9e3, 0, 2e3, 0, 2e3))}},
            "reaches outside",
        ),
        ({"anchor_handling": gear(propulsion_z=8)}, "anchor_handling: the top_z of the inner pins must be above"),
        ({"anchor_handling": gear(stern=[3, 6])}, "anchor_handling: the inner pins lie aft of the stern"),
    ],
)
def test_a_bad_ship_gets_one_message(ship_folder, changes, message):
    folder = ship_folder(**changes)
    with pytest.raises(InputError, match=f"^{re.escape(str(folder))}.*{re.escape(message)}"):
        load_ship(folder)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_toml_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "c.toml").write_bytes(START.replace("\n", "\r\n").encode(encoding))
    assert load_condition(tmp_path / "c.toml").name == "Ø"


def test_a_code_page_is_not_guessed(tmp_path):
    (tmp_path / "c.toml").write_bytes(START.encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2: .* Save it as UTF-8"):
        load_condition(tmp_path / "c.toml")


def test_a_saved_condition_comes_back_whole(tmp_path):
    original = condition(
        name='A "quoted"\nname',
        water_density=1.0255,
        free_surface="moment",
        slack_consumables=True,
        tanks={"2.1 P": {"ullage": 0, "density": 0.8512, "fsm": "max"}},
        weights=[weight(-0.1 - 0.2, fsm=3, length=1, width=2, height=3, pipe_volume=4)],
        operation=wire(0, 0, beta=0, stuck_anchor=True, tension_monitoring=True, expected_tension=7),
    )
    save_condition(original, tmp_path / "c.toml")
    assert dict(load_condition(tmp_path / "c.toml")) == dict(original)


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "c.toml").write_text("old")
    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(InputError, match="the disk is full"):
        save_condition(demo_condition("working"), tmp_path / "c.toml")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
