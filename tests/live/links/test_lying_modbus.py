"""Wrong Modbus readings that look good. The wire carries 480 t."""

import math
import sys

import pytest
from pytest import approx

from loadingcomputer.live.inspection import other_ways
from support.gauges import until
from support.link_listener import ANGLE, SCALED, tension
from support.senders import Bus, with_crc

RTU = pytest.param("modbus_rtu", marks=pytest.mark.skipif(sys.platform == "win32", reason="no pseudo-terminals"))


MODBUS = ["modbus_tcp", "modbus_rtu_tcp", RTU]


def test_a_hung_life_bit_is_not_revived_by_a_gateways_blanks(listening):
    bus, beat = Bus({1: {0: 1, 1: 2000}}), tension(quantity="heartbeat", range=None, first_register=0)
    with bus.on("modbus_tcp") as link, listening(link, SCALED, beat) as heard:
        for registers in [{0: 1, 1: 2000}, {}] * 3:
            bus.registers[1] = registers
            load = registers.get(1, 0) / 10
            until(lambda load=load: heard.reading(SCALED).value == load)
        assert heard.reading(beat).at == -math.inf


@pytest.mark.parametrize("doubled", [3, 4])
def test_a_doubled_answer_swaps_no_channels(listening, doubled):
    bus = Bus({1: {1: 4800, 10: 150}}, dict.fromkeys(range(99), 0.1), doubled=[doubled])
    with bus.on("modbus_rtu_tcp") as link, listening(link, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE) > 4)
        assert (heard.values(SCALED), heard.values(ANGLE)) == ({480}, {15})


def test_a_zero_is_handed_on_only_after_the_heartbeat(listening):
    beat = tension(quantity="heartbeat", range=None, first_register=100)
    with Bus({1: {}}).on("modbus_tcp") as link, listening(link, SCALED, beat) as heard:
        until(lambda: heard.count(SCALED))
        assert list(heard.believed) == [beat.key, SCALED.key]


def test_a_converter_that_stays_one_answer_behind_swaps_no_channels(listening):
    bus = Bus({1: {1: 4800, 10: 150}})
    with bus.on("modbus_rtu_tcp") as link, listening(link | {"timeout": 0.2}, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE))
        bus.held = b""
        heard.wait_for("previous request")
        bus.held, count = None, heard.count(ANGLE)
        until(lambda: heard.count(ANGLE) > count + 2)
        assert (heard.values(SCALED), heard.values(ANGLE)) == ({480}, {15})


@pytest.mark.parametrize("ignores_probes", [False, True])
def test_nor_one_that_falls_behind_with_no_timeout(listening, ignores_probes):
    bus = Bus({1: {1: 4800, 10: 150}})
    if ignores_probes:
        bus.answer = lambda request, answer=bus.answer: answer(request) * (request[5] == 1)
    with bus.on("modbus_rtu_tcp") as link, listening(link | {"timeout": 0.2}, SCALED, ANGLE) as heard:
        until(lambda: any(count == 2 for *_, count in bus.asked[:-1]))
        bus.held = with_crc(bytes([1, 4, 2, 0, 150]))
        heard.wait_for("previous request")
        assert heard.reading(SCALED).lost


def test_nor_a_gateway_that_gives_the_last_answer_the_next_number(listening):
    bus = Bus({1: {1: 4800, 10: 150}})
    with bus.on("modbus_tcp") as link, listening(link | {"timeout": 0.2}, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE))
        bus.held = bytes([1, 4, 2, 0, 150])
        heard.wait_for("previous request")
        assert heard.reading(SCALED).lost


@pytest.mark.parametrize("kind", MODBUS)
@pytest.mark.parametrize("echo", [False, True])
def test_modbus_is_believed(listening, kind, echo):
    with Bus({1: {1: 4800, 10: 150}}, echo=echo).on(kind) as link, listening(link, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE) > 2)
        assert (heard.values(SCALED), heard.values(ANGLE)) == ({480}, {15})


@pytest.mark.parametrize("kind", MODBUS)
@pytest.mark.parametrize("late", [{4: 0.5}, {4: 0.75}, {4: 0.75, 5: 0.5}, {3: 1.6}])
def test_a_late_answer_is_not_taken_for_the_next(listening, kind, late):
    bus = Bus({1: {1: 4800, 10: 150}}, late)
    with bus.on(kind) as link, listening(link | {"timeout": 0.3}, SCALED, ANGLE) as heard:
        heard.wait_for("does not answer")
        until(lambda: heard.count(ANGLE) > 4)
        assert (heard.values(SCALED), heard.values(ANGLE)) == ({480}, {15})


@pytest.mark.parametrize("kind", MODBUS)
def test_a_silent_device_leaves_the_others_alive_and_comes_back(listening, kind):
    bus, far = Bus({2: {1: 4800}}), SCALED.model_copy(update={"device": 2})
    with bus.on(kind) as link, listening(link | {"timeout": 0.3}, ANGLE, far) as heard:
        until(lambda: heard.count(far) > 5)
        assert (heard.reading(ANGLE).lost, heard.reading(far).lost) == (True, False)
        bus.registers[1] = {10: 150}
        until(lambda: heard.values(ANGLE) == {15})
    assert {function for _, function, _, _ in bus.asked} == {4}


def test_the_log_is_told_a_devices_exception(listening):
    with Bus({1: {1: 4800}}, strict=True).on("modbus_tcp") as link, listening(link, SCALED, ANGLE) as heard:
        heard.wait_for("exception 02 (no such register) for the registers 10 to 10")
        until(lambda: heard.values(SCALED) == {480})


def test_a_fault_value_is_one_even_after_the_link_was_down(listening):
    bus = Bus({1: {1: 4800}})
    with bus.on("modbus_tcp") as link, listening(link | {"timeout": 0.2}, SCALED) as heard:
        until(lambda: heard.count(SCALED))
        bus.registers.clear()
        heard.wait_for("does not answer")
        bus.registers[1] = {1: 0xFFFF}
        heard.wait_for("0xFFFF stands for a fault")
        assert (heard.values(SCALED), heard.reading(SCALED).is_faulty) == ({480}, True)


def test_a_quality_bit_and_the_makers_numbers(listening):
    channel = tension(listed_register=40002, scale=0.1, quality_register=40021, quality_bit=3, quality_good=0)
    bus = Bus({1: {1: 4800, 20: 0b0111}})
    with bus.on("modbus_tcp") as link, listening(link, channel) as heard:
        until(lambda: heard.values(channel) == {480})
        bus.registers[1] = {1: 4800, 20: 0b1000}
        heard.wait_for("quality bit 3")
    assert bus.asked[:2] == [(1, 3, 1, 1), (1, 3, 20, 1)]


def test_a_float_in_another_order_gets_a_hint(listening):
    """480 is 0x43F00000."""
    channel = tension(first_register=10, type="float32")
    with Bus({1: {10: 0, 11: 0x43F0}}).on("modbus_tcp") as link, listening(link, channel) as heard:
        heard.wait_for('With word_order = "little", byte_order = "big" it would be 480.0')
        assert heard.values(channel) == set()


def test_the_gauge_check_reads_the_registers_on_either_side(listening):
    with Bus({1: {1: 0x0102, 2: 4800}}, strict=True).on("modbus_tcp") as link, listening(link, SCALED) as heard:
        heard.latest_readings.inspected = SCALED.key
        until(lambda: SCALED.key in heard.latest_readings.heard and heard.latest_readings.heard[SCALED.key].after)
        assert dict(other_ways(SCALED, heard.latest_readings.heard[SCALED.key])) == {
            'byte_order = "little"': approx(51.3),
            "first_register = 0": None,
            "first_register = 2": approx(480),
        }
