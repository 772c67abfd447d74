"""A heavy load that falls to zero where no heel or draft gauge can confirm it is a warning, and not green."""

from dataclasses import replace

import pytest

from loadingcomputer.live.inputs import Inputs
from loadingcomputer.live.latest_readings import Reading
from loadingcomputer.live.live_check import LiveCheck
from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.simulator import Simulator
from loadingcomputer.live.tank_jumps import TankJump
from loadingcomputer.model.ship.channels import Channel, Quantity
from loadingcomputer.store.log import Log
from support.builders import condition as loaded
from support.builders import crane, lift
from support.gauges import ANGLE, BEAT, HEEL, TENSION, causes, hold, until

WARNING = ("unconfirmed", *TENSION)


@pytest.fixture
def haul(bridge, at_rest):
    """Reads these tensions twice a second, with the heel and draft gauges silent. Returns the causes for alarm."""
    silent = {key: Reading() for key in at_rest if key[0] in (Quantity.HEEL, Quantity.DRAFT)}
    clock = iter(range(200, 1000))

    def read(*tensions):
        for tension in tensions:
            bridge.look({BEAT: 7, ANGLE: 0, TENSION: tension} | silent, next(clock) / 2)
        return bridge.live_result.present

    return read


@pytest.mark.parametrize(
    ("tensions", "is_warned"),
    [
        ([400] * 10 + [0] * 200, True),
        ([400] * 10 + [150, 40, 0], True),  # through the gauge's filter
        ([400] * 10 + [0, 0, 30, 0], True),  # a loose plug
        ([400] * 10 + [400 * 0.55**step for step in range(12)], True),  # through a slower one
        ([400] * 10 + [0] + [30] * 40, True),  # a dead cell that drifts
        ([400] * 10 + [20] * 40, True),  # one that dies to an offset
        ([400] * 10 + [0] * 4 + [160] * 20 + [0], True),  # a chafed cable
        ([400] * 10 + [0] + [350] * 20, False),  # the cell has shown that it lives
        ([*range(400, -1, -20)], False),  # paid out
        ([100] * 10 + [0], False),  # far under the limit
    ],
)
def test_which_falls_are_warned_of(haul, tensions, is_warned):
    assert (WARNING in haul(*tensions)) == is_warned


@pytest.mark.parametrize(("comes_to", "is_warned"), [(0, True), (20, False)])
def test_a_heel_that_the_wires_angle_explains_confirms_nothing(bridge, at_rest, comes_to, is_warned):
    """The heel goes in 8 s: because the loaded wire comes astern, or, where it stays at 20°, because it was let go."""
    silent = {key: Reading() for key in at_rest if key[0] is Quantity.DRAFT}
    for now in (step / 2 for step in range(-70, 120)):
        left = min(1, max(0, 1 - now / 8))
        readings = {BEAT: 7, TENSION: 300 * (now < 0), ANGLE: comes_to + (20 - comes_to) * left, HEEL: 4.5 * left}
        bridge.look(readings | silent, 100 + now)
    assert (bridge.by_key[TENSION].signal, WARNING in bridge.live_result.present) == ("good", is_warned)


def test_the_officers_word_ends_it(haul, bridge):
    assert WARNING in haul(400, 400, 0)
    bridge.inputs.confirm_fall(TENSION)
    assert WARNING not in haul(0)


def test_a_heel_gauge_does_not_vouch_for_a_boom_that_lies_fore_and_aft(box):
    jib = crane(boom_mass=40)
    hook = Quantity.CRANE_LOAD, jib["name"]
    channels = [
        {"quantity": "crane_load", "of": jib["name"], "link": "L", "name": "hook", "range": [-1, 200]},
        {"quantity": "heel", "link": "L", "name": "heel", "range": [-45, 45]},
    ]
    ship, base = (
        box(cranes=[jib], channels=channels),
        loaded(operation=lift(15, crane=jib["name"], outreach=9, slew=180)),
    )
    inputs, live_check = Inputs(ship, base, 0), LiveCheck(ship)

    def look(load, now):
        current = inputs.current({hook: Reading(load, now), HEEL: Reading(0.0, now)}, now)
        found = live_check.evaluate_inputs(base, current, now, inputs.unconfirmed_falls)
        inputs.note_attitudes(found.attitudes, now)
        return found

    limit = look(0, 0).limit
    causes = [look(0.8 * limit * (now < 20), now).present for now in range(1, 90)]
    assert [("unconfirmed", *hook) in each for each in causes] == [False] * 19 + [True] * 70


def test_acknowledging_the_warning_accepts_the_zero(tmp_path):
    job = Simulator()
    ship = replace(job.ship, channels=tuple(each for each in job.ship.channels if each.key in (TENSION, ANGLE)))
    hold(job, {TENSION: 400, ANGLE: 0})
    monitor = Monitor(ship, job.base, job.links, Log(tmp_path), simulated=True)
    try:
        until(lambda: monitor.frame.load == 400)
        hold(job, {TENSION: 0, ANGLE: 0})
        until(lambda: "unconfirmed" in causes(monitor.frame))
        assert (monitor.frame.banner_outcome, len(monitor.frame.cautions) > 0) == ("incomplete", True)
        monitor.acknowledge([WARNING])
        until(lambda: monitor.frame.banner_outcome == "pass")
    finally:
        monitor.stop()
        job.stop()


@pytest.mark.parametrize(
    ("percents", "is_warned"),
    [
        ([60, 0, 0], True),
        ([25, 9, 3, 0], True),
        ([60, 0, 60], False),
        ([60, 45, 60], False),
        ([*range(60, -1, -1)], False),
    ],
)
def test_a_tank_gauge_that_jumps_to_an_end(bridge, demo, percents, is_warned):
    tank = Quantity.TANK, "FO4"
    channel = next(each for each in demo.channels if each.key == tank)
    for now, percent in enumerate(percents, 100):
        bridge.look({BEAT: 7, tank: percent / 100 * channel.range[1]}, now)
    assert (("jumped", *tank) in bridge.live_result.present) == is_warned


@pytest.mark.parametrize("density", [None, 1.2])
@pytest.mark.parametrize(
    ("measure", "half", "end"),
    [("percent", 50, 100), ("volume", 160, 320), ("mass", 160, 320), ("sounding", 1, 2), ("ullage", 1, 2)],
)
def test_a_jump_to_full_or_empty_well_inside_the_gauges_range(box, measure, half, end, density):
    """The tank holds 320 m³ and is 2 m high."""
    (tank,) = box(
        tanks=[{"id": "T", "name": "T", "content": "fresh_water", "density": 1, "box": [0, 20, -4, 4, 0, 2]}]
    ).tanks
    end *= (density or 1) if measure == "mass" else 1
    channel = Channel(quantity="tank", of="T", measure=measure, range=(-0.1 * end, 1.5 * end), link="a", name="T")
    for last, has_jumped in ((end, True), (0.85 * end, False)):
        jump = TankJump(channel, tank)
        for at, value in enumerate((half, half, last)):
            jump.note(value, at, density)
        assert jump.has_jumped == has_jumped


@pytest.mark.parametrize(("readings_since", "is_warned"), [(0, True), (1, True), (20, False)])
def test_a_light_load_that_fell_while_its_link_was_down(haul, readings_since, is_warned):
    lost = Reading(100, 105, lost=True)
    assert (WARNING in haul(*[100] * 10, lost, lost, *[100] * readings_since, 0)) == is_warned


@pytest.mark.parametrize(("share", "signal"), [(0.99, "good"), (1, "out_of_range"), (1.01, "out_of_range")])
def test_a_load_at_the_top_of_its_gauge_is_off_the_scale(bridge, demo, share, signal):
    top = next(each.range[1] for each in demo.channels if each.key == TENSION)
    bridge.look({BEAT: 7, TENSION: share * top})
    assert (bridge.by_key[TENSION].signal, bridge.live_result.load) == (signal, min(share, 1) * top)


@pytest.mark.parametrize(("key", "before"), [(TENSION, 170), ((Quantity.TANK, "FO4"), 30)])
def test_a_restarted_controller_that_holds_its_old_figure_and_then_gives_noise(bridge, key, before):
    for now, value in enumerate((before, before, before, before, 0, 0.1, 0), 101):
        bridge.look({key: value, BEAT: Reading(now - 100, now, restarted_at=100.5)}, now)
    assert bridge.by_key[key].signal == "fault"


@pytest.mark.parametrize(
    ("quantity", "ends", "value", "is_good"),
    [
        ("outreach", [0, 8], 7.9, True),
        ("outreach", [0, 8], 8, False),
        ("outreach", [0, 10], 10, True),
        ("slew", [140, 220], 140, False),
        ("slew", [0, 360], 0, True),
        ("wire_angle", [-30, 30], -30, False),
        ("wire_angle", [-90, 90], 90, True),
        ("wire_angle", [0, 60], 0, True),
    ],
)
def test_a_gauge_that_stops_short_of_the_gears_travel(box, demo, quantity, ends, value, is_good):
    jib = crane(load_chart=[[2, 50], [10, 20]])
    channel = Channel(quantity=quantity, of=jib["name"] * (quantity != "wire_angle"), link="L", name="G", range=ends)
    ship = replace(box(cranes=[jib]) if quantity != "wire_angle" else demo, channels=(channel,))
    inputs = Inputs(ship, loaded(), 0).current({channel.key: Reading(value, 1)}, 1)
    assert next(each.signal == "good" for each in inputs if each.key == channel.key) == is_good
