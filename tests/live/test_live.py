"""From readings to a verdict, alarms and a record."""

import hashlib
import math
import shutil

import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, load_ship
from loadingcomputer.cli import main
from loadingcomputer.drawing.plots.strip_chart import by_the_second
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.files.ship.links import Link, read_links
from loadingcomputer.live.alarms import Alarms
from loadingcomputer.live.inputs import Inputs, live_condition
from loadingcomputer.live.latest_readings import Reading
from loadingcomputer.live.live_check import LiveCheck
from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.recorder import Recorder
from loadingcomputer.live.simulator import Simulator
from loadingcomputer.live.trace import read_job
from loadingcomputer.live.wording import alarm_texts
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.ship.channels import Quantity
from loadingcomputer.store.log import Log
from support.builders import condition as loaded
from support.builders import crane, demo_condition, lift, weight
from support.gauges import ANGLE, BEAT, HEEL, TENSION, causes, compare_the_loads, hold, until
from support.paths import TESTS

FO4, DRAFT = (Quantity.TANK, "FO4"), (Quantity.DRAFT, "Aft P")


OVER, NEAR = ("over", "", ""), ("near", "", "")


def test_live_gives_what_the_same_figures_give_when_typed(bridge, demo):
    assert bridge.look({TENSION: 200, ANGLE: -12, FO4: 33}) == "pass"
    plan = demo_condition("working")
    plan = plan.changed(
        tanks={**plan.tanks, "FO4": {"percent": 33}},
        operation=plan.operation.changed(tension=200, alpha=12, side="port"),
    )
    assert bridge.live_result.result.state.gm == evaluate(demo, plan)["state"]["gm"]
    assert bridge.live_result.result.condition.operation == plan.operation


@pytest.mark.parametrize(
    ("tension", "present"), [(424.9, set()), (425, set()), (425.1, {NEAR}), (500, {NEAR}), (500.1, {NEAR, OVER})]
)
def test_the_warning_and_the_alarm_round_their_thresholds(bridge, tension, present):
    """Dead astern the limit is the brake's 500 t."""
    bridge.look({TENSION: tension, ANGLE: 0})
    assert (bridge.live_result.limit, set(bridge.live_result.present) & {NEAR, OVER}) == (500, present)


@pytest.mark.parametrize("key", [TENSION, ANGLE, FO4, HEEL, DRAFT])
@pytest.mark.parametrize(
    ("reading", "signal"),
    [
        (Reading(5, 80), "stale"),
        (Reading(5, 100, True), "lost"),
        (Reading(), "lost"),
        (Reading(5, 100, is_faulty=True), "fault"),
        (Reading(-999, 100), "out_of_range"),
        (Reading(999, 100), "out_of_range"),
        (Reading(math.nan, 100), "out_of_range"),
    ],
)
def test_a_bad_signal_is_marked_and_never_green(bridge, key, reading, signal):
    assert bridge.look({}, 99) == "pass"
    assert bridge.look({key: reading}) == ("fail" if key in (TENSION, ANGLE) else "incomplete")
    assert bridge.by_key[key].signal == signal


def test_a_heartbeat_that_stands_still_spoils_its_whole_link(bridge):
    assert bridge.look({BEAT: Reading(7, 97)}) == "fail"
    assert [bridge.by_key[key].signal for key in (TENSION, FO4, ANGLE)] == ["frozen", "frozen", "good"]


def test_a_load_beyond_its_gauge_counts_as_the_top_of_it(bridge):
    bridge.look({TENSION: 900})
    assert (bridge.live_result.load, OVER in bridge.live_result.present) == (700, True)


def test_an_override_is_used_shown_and_never_green(bridge):
    bridge.inputs.enter(FO4, 2.3, "sounding", 50)
    assert bridge.look({FO4: Reading(lost=True)}) == "incomplete"
    assert (bridge.by_key[FO4].source, bridge.by_key[FO4].at, bridge.live_result.present) == ("sounded", 50, [])
    assert next(each.percent for each in bridge.live_result.result.manifest.tanks if each.tank.id == "FO4") == approx(
        50
    )
    assert bridge.look({}) == "incomplete"
    bridge.inputs.enter(FO4, None, "", 100)
    assert bridge.look({}, 110) == "pass"
    for key, value, measure in ((FO4, 120, "percent"), (ANGLE, 91, ""), (TENSION, -1, "")):
        with pytest.raises(RefusalError):
            bridge.inputs.enter(key, value, measure, 100)


@pytest.mark.parametrize(("name", "counted"), [("departure", False), ("lifting", False), ("towing-half", True)])
def test_a_wire_under_load_is_not_ignored_for_want_of_its_operation(bridge, name, counted):
    bridge.inputs.rebase(demo_condition(name), 0)
    bridge.look({TENSION: 150})
    assert (("unchecked", *TENSION) in bridge.live_result.present) is not counted
    bridge.look({TENSION: 69})
    assert (("uncounted", *TENSION) in bridge.live_result.present) is not counted


def test_a_crane_s_gauges_make_the_lift(box):
    gauges = {"crane_load": 7, "outreach": 9, "slew": -30}
    ship = box(
        cranes=[(jib := crane())],
        channels=[{"quantity": key, "of": jib["name"], "link": "L", "name": key, "range": [-99, 99]} for key in gauges],
    )
    base = loaded(operation=lift(1, crane=jib["name"], outreach=5, slew=0, pick_up={"outreach": 5, "slew": 90}))
    readings = {(Quantity(key), jib["name"]): Reading(value, 0) for key, value in gauges.items()}
    now = live_condition(base, Inputs(ship, base, 0).current(readings, 0)).operation
    assert (now.load, now.outreach, now.slew, now.pick_up) == (7, 9, -30, None)


@pytest.mark.parametrize("side", ["port", "starboard"])
def test_a_wire_dead_astern_keeps_its_side(demo, side):
    working = demo_condition("working")
    base = working.changed(operation=working.operation.changed(side=side, alpha=0))
    assert live_condition(base, Inputs(demo, base, 0).current({}, 0)).operation.side == side


def test_an_alarm_does_not_chatter_and_waits_to_be_acknowledged():
    alarms = Alarms()
    events = [alarms.update(second, [OVER] * (second % 9 == 0)) for second in range(46)]
    assert [each for each in events if each != ([], [])] == [([OVER], [])]
    assert alarms.update(99, [], [OVER]) == alarms.update(108.9, []) == ([], [])
    assert alarms.update(109, []) == ([], [OVER])
    assert [(each.active, each.acknowledged) for each in alarms.listed] == [(False, False)]
    alarms.update(110, [NEAR])
    alarms.acknowledge([OVER])
    assert [(each.cause, each.acknowledged) for each in alarms.listed] == [(NEAR, False)]


def test_the_chart_keeps_each_second_s_worst():
    points = [(0.1, 10, 90), (0.5, 70, 60), (0.9, 20, 80), (1.2, None, None)]
    assert by_the_second(points, 60.1)[:, 0].tolist() == [-1, 70, 60]
    assert math.isnan(by_the_second(points, 60.1)[1, 1])


@pytest.fixture
def running(tmp_path):
    job = Simulator()
    hold(job, {})
    compare_the_loads(job.ship, job.links, log := Log(tmp_path))
    monitor = Monitor(job.ship, job.base, job.links, log)
    until(lambda: monitor.frame.banner_outcome == "pass")
    yield job, monitor, log
    monitor.stop()
    job.stop()


def test_a_job_is_alarmed_logged_and_replayed(running):
    job, monitor, log = running
    hold(job, {TENSION: 400, ANGLE: 60})
    until(lambda: "over" in causes(monitor.frame))
    monitor.acknowledge([OVER])
    monitor.enter(FO4, 10, "percent")
    until(lambda: any(each.by_hand for each in monitor.frame.inputs))
    monitor.stop()
    (file,), last = log.file.with_name("jobs").iterdir(), monitor.frame
    texts = " ".join(each.text for each in log.entries())
    for text in (
        "OVER THE LIMIT. Load 400.0 t",
        "Acknowledged: OVER",
        "Fuel centre 4, 10.0 %",
        hashlib.sha256(file.read_bytes()).hexdigest(),
    ):
        assert text in texts
    replayed = read_job(file).frames[-1]
    assert (replayed.load, replayed.verdict, replayed.alarms) == (400, last.verdict, last.alarms)
    assert [each.value for each in replayed.inputs] == approx([each.value for each in last.inputs], abs=1e-4)
    file.write_bytes(file.read_bytes()[:-9])
    assert read_job(file).damaged == 1


@pytest.mark.parametrize(
    ("fault", "signal"), [({"changes": {BEAT: 5}}, "frozen"), ({"changes": {}, "without": [ANGLE]}, "stale")]
)
def test_a_frozen_link_alarms_and_recovers(running, fault, signal):
    job, monitor, _ = running
    hold(job, **fault)
    until(lambda: "blind" in causes(monitor.frame))
    assert signal in {each.signal for each in monitor.frame.inputs}
    hold(job, {})
    until(lambda: not monitor.frame.is_blind)


def test_a_check_that_stops_leaves_no_green(running, monkeypatch):
    _, monitor, _ = running
    monkeypatch.setattr("loadingcomputer.live.monitor._STALLED_S", 0.3)
    monkeypatch.setattr(Monitor, "_check", lambda *_: 1 / 0)
    until(lambda: monitor.frame.banner_outcome == "fail")
    assert (causes(monitor.frame), monitor.frame.limit) == ({"fault"}, None)


def test_a_disk_that_refuses_is_a_warning_and_stops_nothing(demo, tmp_path):
    (tmp_path / "jobs").write_text("")
    monitor = Monitor(demo, demo_condition("working"), {}, Log(tmp_path))
    until(lambda: "unrecorded" in causes(monitor.frame))
    monitor.stop()
    assert monitor.frame.limit


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("ship", 'of = "FO4"', 'of = "FO9"', "FO9"),
        ("ship", "first_register = 2\n", "first_register = 1\n", "the same register"),
        ("ship", "range = [-90, 90]\n", "", '"range" is missing'),
        ("ship", "stale_after = 2\n", "stale_after = 60\n", "within 10 s"),
        ("links", "sensors =", "sensor =", '"sensors"'),
        ("links", "port = 5020", "port = 5020, poll = 5", "less than 2 s"),
        ("links", "nmea_tcp", "modbus_tcp", "first_register"),
    ],
)
def test_a_wrong_channel_or_link_is_refused(tmp_path, file, old, new, said):
    path = shutil.copytree(DEMO_SHIP, tmp_path / "ship") / f"{file}.toml"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=rf"{file}\.toml.*{said}"):
        read_links(load_ship(path.parent), path.parent)
    assert main(["validate", str(path.parent)]) != 0


def test_a_link_that_no_channel_names_is_not_opened(demo, tmp_path):
    extra = 'other = { kind = "file", path = "x" }\n'
    (tmp_path / "links.toml").write_text((DEMO_SHIP / "links.toml").read_text() + extra)
    assert set(read_links(demo, tmp_path)) == {"automation", "sensors"}


def test_simulate_serves_and_says_if_its_port_is_taken(running, capsys):
    assert main(["simulate", "--modbus-port", "0", "--nmea-port", "0", "--seconds", "0"]) == 0
    assert main(["simulate", "--modbus-port", str(running[0].modbus_port), "--nmea-port", "0"]) == 2
    assert "cannot be opened" in capsys.readouterr().err


def test_a_figure_by_hand_does_not_hide_a_greater_load(bridge):
    bridge.inputs.enter(TENSION, 50, "", 0)
    bridge.look({TENSION: 40})
    assert (bridge.live_result.load, bridge.live_result.present) == (50, [("overridden", *TENSION)])
    assert (bridge.look({TENSION: 650}), bridge.live_result.load, bridge.by_key[TENSION].by_hand) == (
        "fail",
        650,
        False,
    )


def test_a_load_gauge_off_its_scale_sounds_even_when_overridden(bridge):
    bridge.inputs.enter(TENSION, 50, "", 0)
    bridge.look({TENSION: 5000})
    assert (bridge.live_result.load, bridge.live_result.present) == (50, [("signal", *TENSION)])


@pytest.mark.parametrize(
    ("worse", "sounds"), [({TENSION: 549}, False), ({TENSION: 551}, True), ({HEEL: 15}, False), ({HEEL: -15.1}, True)]
)
def test_an_acknowledged_alarm_does_not_hide_a_worse_one(bridge, worse, sounds):
    bridge.look({TENSION: 505, ANGLE: 0})
    bridge.alarms.acknowledge([each.cause for each in bridge.alarms.listed])
    bridge.look({TENSION: 505, ANGLE: 0} | worse, 101)
    assert any(not each.acknowledged for each in bridge.alarms.listed) is sounds


def test_a_stop_work_sector_has_not_cleared_when_the_wire_goes_over_its_limit(bridge):
    for now, tension in ((100, 150), (101, 320), (115, 320)):
        bridge.look({TENSION: tension, ANGLE: 53}, now)
    assert {OVER, ("stop_work", "", "")} <= {each.cause for each in bridge.alarms.listed if each.active}


def test_an_alarm_has_not_cleared_while_the_check_is_broken(bridge, monkeypatch):
    bridge.look({TENSION: 505, ANGLE: 0})
    monkeypatch.setattr(LiveCheck, "_result_of", None)
    for now in (101, 115):
        bridge.look({TENSION: 505, ANGLE: 0}, now)
    assert {OVER, ("fault", "", "")} <= {each.cause for each in bridge.alarms.listed if each.active}


def test_an_overload_has_not_cleared_when_the_ship_is_lost(bridge):
    bridge.look({TENSION: 505, ANGLE: 0})
    afloat = bridge.inputs.base
    bridge.inputs.base = afloat.changed(weights=[weight(900, lcg=36, vcg=40)])
    for now in (101, 108, 115):
        bridge.look({TENSION: 505, ANGLE: 0}, now)
    assert (bridge.live_result.limit, OVER in [each.cause for each in bridge.alarms.listed if each.active]) == (
        None,
        True,
    )
    bridge.inputs.base = afloat
    for now in (116, 130):
        bridge.look({TENSION: 100, ANGLE: 0}, now)
    assert [each.cause for each in bridge.alarms.listed if each.active] == []


def test_what_the_log_refused_is_written_later(demo, tmp_path):
    (log := Log(tmp_path)).file.mkdir()
    (recorder := Recorder(demo, log, False)).add(("alarm", "Over"))
    until(lambda: recorder.failures)
    log.file.rmdir()
    recorder.close()
    assert [each.text for each in log.entries()] == ["Over"]


def test_a_released_trace_still_opens():
    job = read_job(TESTS / "released/job.jsonl")
    assert (job.damaged, job.frames[-1].banner_outcome, job.frames[-1].limit) == (0, "pass", 500)


def test_a_load_with_no_gauge_is_never_green(bridge):
    bridge.inputs.rebase((plan := demo_condition("lifting")).changed(operation=plan.operation.changed(load=5)), 0)
    assert bridge.look({TENSION: 0}) == "incomplete"
    assert (bridge.live_result.result.verdict.is_green, bridge.live_result.present) == (True, [])
    assert bridge.live_result.figures.displacement == approx(bridge.live_result.result.state.loading.displacement + 5)


def test_the_log_says_why_a_link_is_down(demo, tmp_path):
    links = {"sensors": Link(kind="file", path=str(tmp_path / "absent.txt"))}
    monitor = Monitor(demo, demo_condition("working"), links, log := Log(tmp_path))
    until(lambda: any('"sensors"' in each.text and "absent.txt" in each.text for each in log.entries()))
    monitor.stop()
    assert monitor.frame.banner_outcome != "pass"


def test_any_caution_warns_and_is_never_green(bridge):
    bridge.inputs.rebase(demo_condition("working").changed(water_density=1.06), 0)
    assert bridge.look({TENSION: 100}) == "incomplete"
    assert ("caution", "", "warning.water_density") in bridge.live_result.present


def test_a_cautions_alarm_names_it(demo):
    assert alarm_texts(demo, [("caution", "", "warning.slip")]) == ["Caution: a slipped wire would be over its limit"]


def test_a_stop_work_sector_is_a_fail_with_its_own_alarm(bridge):
    assert bridge.look({TENSION: 100, ANGLE: 50}) == "fail"
    assert bridge.live_result.present == [("stop_work", "", "")]


def test_a_controller_that_clears_its_registers_is_not_believed(bridge):
    bridge.look({TENSION: 300, BEAT: 77})
    assert (bridge.look({TENSION: 0, BEAT: 0}, 101), bridge.live_result.load) == ("incomplete", 300)
    assert (bridge.look({TENSION: 0, BEAT: 0}, 120), bridge.live_result.load) == ("incomplete", 300)
    # Once the heartbeat runs again, the zero waits for one reading of the drafts, which show no load.
    assert (bridge.look({TENSION: 0, BEAT: 1}, 121), bridge.live_result.load) == ("incomplete", 300)
    assert (bridge.look({TENSION: 0, BEAT: 2}, 122), bridge.live_result.load) == ("pass", 0)


def test_a_0_that_comes_with_a_restart_is_not_believed_until_the_figure_moves(bridge):
    bridge.look({TENSION: 300, BEAT: 20000})
    for now, noise in ((101, 0), (115, 0.1), (130, 0)):
        beat = Reading(now - 100, now, restarted_at=100.5)
        assert (bridge.look({TENSION: noise, BEAT: beat}, now), bridge.live_result.load) == ("fail", 300)
    bridge.look({TENSION: 120, BEAT: Reading(31, 131, restarted_at=100.5)}, 131)
    assert (bridge.by_key[TENSION].signal, bridge.live_result.load) == ("good", 120)


def test_a_figure_entered_by_hand_does_not_make_a_cleared_register_good(running):
    _, monitor, _ = running
    monitor.stop()
    inputs, readings = monitor._inputs, {TENSION: Reading(0, 101), BEAT: Reading(1, 101, restarted_at=100.5)}
    inputs.current({TENSION: Reading(300, 100), BEAT: Reading(20000, 100)}, 100)
    monitor.enter((Quantity.TANK, "FO4"), 50, "percent")
    assert next(each.signal for each in inputs.current(readings, 101) if each.key == TENSION) == "fault"


def test_a_silent_devices_heartbeat_does_not_spoil_another_device(box):
    beat = {"quantity": "heartbeat", "link": "L", "first_register": 0}
    ship = box(channels=[beat, {"quantity": "heel", "link": "L", "first_register": 1, "device": 2, "range": [-9, 9]}])
    for reading, signal in ((Reading(7, 0, lost=True), "good"), (Reading(7, 0), "frozen")):
        readings = {HEEL: Reading(1, 50), (Quantity.HEARTBEAT, "L"): reading}
        assert Inputs(ship, loaded(), 0).current(readings, 50)[0].signal == signal
