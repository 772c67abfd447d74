"""Which figures stand for a fault, and which changes of a heartbeat are signs of life."""

import math
import time

import pytest

from loadingcomputer.live.latest_readings import LatestReadings
from loadingcomputer.live.links.fault_values import FaultScreen
from loadingcomputer.live.links.words import figure_in, words_of
from support.link_listener import tension


@pytest.mark.parametrize(
    ("counts", "beats"),
    [
        ([*range(70, 78), 0, 77, 0, 77], 8),
        ([*range(70, 78), 0xFFFF, 77, 0xFFFF, 77], 8),
        ([*range(70, 78), 0, 1, 0, 1], 9),
        ([*range(10), *range(10)], 19),
        ([0, 777], 0),
        ([0, 255, 0, 255], 2),
        ([*range(30), *[0, 1, 2, 3, 4] * 6], 39),
        ([0x55, 0xAA, 0xFFFF, 0, 0x55, 0xAA, 0x55, 0xAA], 7),
        ([0, 1, 2, 3, 1, 2, 3, 1], 7),
    ],
)
def test_which_changes_of_a_heartbeat_are_signs_of_life(counts, beats):
    latest_readings, beat, times = LatestReadings(), tension(quantity="heartbeat", range=None, first_register=0), set()
    for at, count in enumerate(counts):
        latest_readings.put(beat, count, age=100 - at)
        times.add(latest_readings.look()[beat.key].at)
    assert len(times) - 1 == beats


@pytest.mark.parametrize(("silent_for", "is_beat"), [(1, True), (10, False)])
def test_a_count_of_0_after_a_freeze_is_no_sign_of_life(silent_for, is_beat):
    latest_readings, beat = LatestReadings(), tension(quantity="heartbeat", range=None, first_register=0)
    latest_readings.put(beat, 7, age=silent_for + 1)
    latest_readings.put(beat, 8, age=silent_for)
    last = latest_readings.look()[beat.key].at
    latest_readings.put(beat, 0)
    assert (latest_readings.look()[beat.key].at > last) == is_beat


@pytest.mark.parametrize(
    ("word_order", "byte_order", "words"),
    [
        ("big", "big", [0x4404, 0x8000]),
        ("little", "big", [0x8000, 0x4404]),
        ("big", "little", [0x0444, 0x0080]),
        ("little", "little", [0x0080, 0x0444]),
    ],
)
def test_530_in_each_order(word_order, byte_order, words):
    channel = tension(first_register=0, type="float32", word_order=word_order, byte_order=byte_order)
    assert (figure_in(channel, words), words_of(channel, 530)) == (530, words)


@pytest.mark.parametrize(
    ("keys", "figures", "faults"),
    [
        ({}, [4800, -1, -1, 0, -1], [1, 2]),
        ({}, [-1, 0, 1, -1, 143, -1], [5]),
        ({}, [139, -1], []),
        ({}, [4800, 0x7FFF, -1, -0x8000, 4700], [1, 2, 3]),
        ({"type": "uint16", "scale": 0.01}, [0xFFFF, 32760, 0x7FFF, 100, 0x7FFF], [0, 4]),
        ({"type": "uint32"}, [0xFFFFFFFF, 0xFFFF], [0]),
        ({"type": "int32"}, [0x7FFFFFFF, -0x80000000, 4800, -1], [0, 1, 3]),
        ({"type": "uint16", "usual_faults": False}, [0, 0xFFFF], []),
        ({"fault_values": [0xFFFE, 77]}, [0, -2, 77, 0x7FFF], [1, 2, 3]),
        ({"type": "uint16", "quantity": "heartbeat", "range": None}, [1, 0xFFFF, 0x7FFF], []),
        ({"type": "float32", "scale": 1}, [0, 1e-5, 480, math.inf, 33, 34, 35, 36], [3, 4, 5]),
        ({"type": "float32", "scale": 1}, [2e-36, 3e30, math.nan], [0, 1, 2]),
        ({"type": "float32", "scale": 1}, [1e-7, 1e-9, 1e-11, 1e-11, 1e-30], [4]),
        ({"type": "float32", "scale": 1, "fault_values": [-9.99]}, [0, -9.99, -9.98], [1]),
        ({"quantity": "heel", "range": [-45, 45]}, [0, 30, 50, 30, 0, -30, -50, -30, -1], []),
        ({}, [400, 4800, 400, 4800, 400, 4800, -1], [6]),
        ({"type": "float32", "quantity": "wire_angle", "scale": 1, "range": [-90, 90]}, [40, -1, 6, -1], [1]),
    ],
)
def test_which_figures_stand_for_a_fault(keys, figures, faults):
    """One a second. A jump is one of more than 2 % of the range, which is 14.2 t."""
    screen = FaultScreen(channel := tension(**{"first_register": 1, "scale": 0.1} | keys))
    found = [
        at
        for at, raw in enumerate(figures)
        if screen.fault_in(figure_in(channel, words := words_of(channel, raw)), words, at)
    ]
    assert found == faults


@pytest.mark.parametrize(
    ("counts", "has_restarted"),
    [
        ([20000, 20001, 0, 1], True),
        ([20000, 20001, 3], True),
        ([-20000, -19999, 1, 2], True),
        ([30000, 29999, 65535, 65534], True),
        ([0, 1, 0, 1], False),
        ([65534, 65535, 0, 1], False),
        ([65300, 65400, 65500, 64, 164], False),
        ([40300, 40400, 40500, 64, 164], True),
        ([32766, 32767, -32768], False),
        ([*range(10), 0], False),
        ([1000, 1100, 1200, 1350], False),
    ],
)
def test_a_count_that_jumps_is_a_restart(counts, has_restarted):
    latest_readings, beat = LatestReadings(), tension(quantity="heartbeat", range=None, first_register=0)
    for at, count in enumerate(counts):
        latest_readings.put(beat, count, age=10 - at)
    assert (latest_readings.look()[beat.key].restarted_at > -math.inf) == has_restarted


@pytest.mark.parametrize(("raw", "is_a_fault"), [(-999.9, True), (-9999.9, True), (-998.7, False)])
def test_nines_with_a_decimal_after_a_jump(raw, is_a_fault):
    screen = FaultScreen(tension(name="WINCH1", scale=0.001))
    assert screen.fault_in(280_000, (), 0) is None
    assert bool(screen.fault_in(raw, (), 1)) == is_a_fault


@pytest.mark.parametrize(
    ("counts", "is_alive"),
    [
        ([*range(1000, 1020), *[*range(8)] * 6], False),
        ([*range(20000, 24000, 200), *[*range(0, 2000, 200)] * 6], False),  # milliseconds
        ([*range(245, 256), *[*range(12)] * 6], False),
        ([*range(30000, 29980, -1), *[*range(65535, 65527, -1)] * 6], False),
        ([*range(50), *[*range(20)] * 4], False),
        ([*range(3000, 2980, -1), *[2980, 2981] * 20], False),
        ([*range(1000, 1004), *[0, 1003] * 20], False),
        ([0, 255] * 40, True),
        ([*range(20), *[*range(10)] * 5], False),
        ([*range(1000, 1020), *range(48)], True),  # one restart
        ([*range(9000, 9020), *range(300), *range(250), *range(30)], True),  # three, far apart
        ([at * 3 % 20 for at in range(200)], True),
        ([*range(1000, 1020), *[*range(8)] * 3, *range(48)], True),  # it has come up at last
        ([*range(10)] * 3 + [65535] + [*range(10)] * 6, True),
        ([*range(40), *range(40, 0, -1)] * 2 + [*range(8)], True),
        ([at * 100 % 256 for at in range(90)], True),
        ([0, 1] * 40, True),
    ],
)
def test_a_controller_that_keeps_starting_again_soon_after_it_was_first_heard(counts, is_alive):
    latest_readings, beat = LatestReadings(), tension(quantity="heartbeat", range=None, first_register=0)
    for at, count in enumerate(counts):
        latest_readings.put(beat, count, age=(len(counts) - at) / 5)
    assert (time.monotonic() - latest_readings.look()[beat.key].at < 3) == is_alive
