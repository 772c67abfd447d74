"""`monitor`, and `validate` on a ship's channels."""

import json
import shutil

import pytest
import tomli_w

from loadingcomputer import InputError, load_ship
from loadingcomputer.cli import main
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.files.ship.links import read_links
from loadingcomputer.live.comparisons import GaugeComparisons
from loadingcomputer.store.log import Log
from support.senders import HERE, Bus, sentence, talking

TENSION = {"quantity": "tension", "link": "L", "range": [-10, 700]}
SCALED = TENSION | {"first_register": 1, "scale": 0.1}


@pytest.fixture
def ship_with(tmp_path):
    """A ship of the user's own, with these channels on one link."""

    def write(link, *channels):
        folder = shutil.copytree(
            DEMO_SHIP, tmp_path / "own", ignore=shutil.ignore_patterns("verif*"), dirs_exist_ok=True
        )
        text = (DEMO_SHIP / "ship.toml").read_text("utf-8").partition("[[channels]]")[0]
        tables = "".join(f"[[channels]]\n{tomli_w.dumps(each)}" for each in channels)
        (folder / "ship.toml").write_text(text + tables, "utf-8")
        (folder / "links.toml").write_text(tomli_w.dumps({"format": 1, "links": {"L": link}}), "utf-8")
        return folder

    return write


def monitored(folder, capsys):
    status = main(["monitor", str(folder), "working", "--seconds", "1.5", "--json"])
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) == len(set(lines))
    return status, [json.loads(line) for line in lines]


def test_a_load_is_a_caution_until_it_has_been_compared(ship_with, capsys):
    with Bus({1: {1: 1500}}).on("modbus_tcp") as link:
        status, (first, *_, last) = monitored(folder := ship_with(link, SCALED), capsys)
        assert (first["verdict"], first["readings"]) == (
            "incomplete",
            [{"quantity": "tension", "of": "", "value": None, "signal": "awaited"}],
        )
        assert (status, last["verdict"], last["readings"][0]["value"]) == (0, "pass", 150)
        assert last["cautions"] == ["Not yet compared with its own display: Tension"]
        comparisons = GaugeComparisons(ship := load_ship(folder), read_links(ship, folder), Log(data_folder()))
        comparisons.record(ship.channels[0], "150 t", "the mate")
        assert monitored(folder, capsys)[1][-1]["cautions"] == []


@pytest.mark.parametrize(
    ("link", "keys", "stands"),
    [
        ({}, {"range": [-5, 600], "stale_after": 2}, True),
        ({"port": 503}, {}, False),
        ({}, {"scale": 0.01}, False),
        ({}, {"first_register": 2}, False),
    ],
)
def test_a_comparison_lapses_with_what_it_was_for(ship_with, link, keys, stands):
    def comparisons(link, channel):
        folder = ship_with({"kind": "modbus_tcp", "host": HERE, "port": 502} | link, channel)
        return GaugeComparisons(ship := load_ship(folder), read_links(ship, folder), Log(data_folder()))

    (before := comparisons({}, SCALED)).record(before.ship.channels[0], "150 t", "the mate")
    assert (comparisons(link, SCALED | keys).uncompared() == []) == stands
    before.withdraw(before.ship.channels[0], "the master")
    assert before.uncompared() == [("tension", "")]


def test_an_overload_fails_and_a_bad_signal_is_incomplete(ship_with, capsys):
    with talking(sentence("YXXDR,G,480.0,,WINCH1,T,12.0,R,WINCH1")) as link:
        status, lines = monitored(ship_with(link, TENSION | {"name": "WINCH1", "xdr_type": "G"}), capsys)
        assert (status, lines[-1]["verdict"], "over" in lines[-1]["alarms"]) == (1, "fail", True)
        status, lines = monitored(ship_with(link, TENSION | {"name": "WINCH1"}), capsys)
        assert (status, lines[-1]["verdict"], lines[-1]["readings"][0]["signal"]) == (1, "incomplete", "fault")
    assert any("more than one type" in each.text for each in Log(data_folder()).entries())


def test_as_text(ship_with, capsys):
    with Bus({1: {1: 4800}}).on("modbus_tcp") as link:
        assert main(["monitor", str(ship_with(link, SCALED)), "working", "--seconds", "1.5"]) == 1
    last = capsys.readouterr().out.splitlines()[-1]
    assert all(words in last for words in ("FAILS", "OVER THE LIMIT", "Tension 480.0 t"))


def test_a_ship_with_no_gauges(capsys):
    assert main(["monitor", "tug", "working"]) == 2
    assert "no channels" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("keys", "is_questioned"),
    [
        ({"first_register": 40002}, True),
        ({"first_register": 30001}, True),
        ({"first_register": 4002}, False),
        ({"listed_register": 340003}, False),
    ],
)
def test_a_register_from_the_makers_list_is_questioned(ship_with, capsys, keys, is_questioned):
    main(["validate", str(ship_with({"kind": "modbus_tcp", "host": HERE, "port": 502}, TENSION | keys))])
    assert (f"listed_register = {next(iter(keys.values()))}." in capsys.readouterr().out) == is_questioned


@pytest.mark.parametrize(("scale", "is_questioned"), [(0.01, True), (0.1, False)])
def test_a_range_that_the_register_cannot_hold(ship_with, capsys, scale, is_questioned):
    channel = SCALED | {"type": "uint16", "scale": scale}
    main(["validate", str(ship_with({"kind": "modbus_tcp", "host": HERE, "port": 502}, channel))])
    assert ("at most 655 t" in capsys.readouterr().out) == is_questioned


def test_it_is_a_caution_in_live_mode_too(ship_with, capsys):
    with Bus({1: {1: 2500}}).on("modbus_tcp") as link:
        _, lines = monitored(ship_with(link, SCALED | {"type": "uint16", "scale": 0.01}), capsys)
    assert any("register is too short" in each for each in lines[-1]["cautions"])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"listed_register": 20002}, "3xxxx"),
        ({"listed_register": 40000}, "3xxxx"),
        ({"listed_register": 40002, "table": "input"}, "other table"),
        ({"listed_register": 465536, "type": "float32"}, "beyond 65535"),
        ({"listed_register": 40002, "first_register": 1}, "one of"),
        ({"first_register": 1, "quality_bit": 1}, "quality_register"),
        ({"first_register": 1, "talker": "II"}, "this kind of link"),
        ({"name": "W", "xdr_unit": "kN", "scale": 0.102}, "converts"),
    ],
)
def test_a_channel_that_contradicts_itself_is_refused(ship_with, keys, words):
    with pytest.raises(InputError, match=words):
        load_ship(ship_with({}, TENSION | keys))
