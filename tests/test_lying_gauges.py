"""Wrong readings that look good, from real senders. The wire carries 480 t."""

import itertools
import math
import os
import socket
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest
from pytest import approx

from gauges import until
from loadingcomputer.files.held import patiently
from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board, Reading
from loadingcomputer.live.inspection import other_ways
from loadingcomputer.live.links import OpenLinks
from loadingcomputer.live.links.fault_values import FaultScreen
from loadingcomputer.live.links.words import figure_in, words_of
from loadingcomputer.live.links.xdr import Field, Figure, Transducer
from loadingcomputer.model.channels import Channel
from loadingcomputer.text import say
from senders import HERE, Bus, free_port, rewriting, sentence, talking, with_crc

LOAD = sentence("YXXDR,G,480.0,,WINCH1")
TAGS = b"\\s:WI0001*3A\\", b"\\n:7,s:WI0002*39\\"
RTU = pytest.param("modbus_rtu", marks=pytest.mark.skipif(sys.platform == "win32", reason="no pseudo-terminals"))
MODBUS = ["modbus_tcp", "modbus_rtu_tcp", RTU]


def tension(**keys):
    return Channel.model_validate({"quantity": "tension", "link": "L", "range": [-10, 700], **keys})


NAMED, SCALED = tension(name="WINCH1"), tension(first_register=1, scale=0.1)
ANGLE = tension(quantity="wire_angle", range=[-90, 90], first_register=10, scale=0.1)


class Listener:
    """It keeps every figure that was believed, and every trouble that was told of."""

    def __init__(self):
        self.believed, self.told = {}, []

    def values(self, channel):
        return {round(each) for each in self.believed.get(channel.key, ())}

    def count(self, channel):
        return len(self.believed.get(channel.key, ()))

    def reading(self, channel):
        return self.board.look().get(channel.key, Reading())

    def wait_for(self, words):
        until(lambda: any(words in each for each in self.told))


@pytest.fixture
def listening(monkeypatch):
    listener, put = Listener(), Board.put

    def keep(board, channel, raw, age=0.0):
        listener.believed.setdefault(channel.key, []).append(channel.reading_of(raw))
        put(board, channel, raw, age)

    @contextmanager
    def listen(link, *channels):
        links = OpenLinks({"L": Link(**link)}, channels, lambda _, __, why: listener.told.append(say(why)))
        listener.board = links.board
        try:
            yield listener
        finally:
            links.close()

    monkeypatch.setattr(Board, "put", keep)
    return listen


@pytest.mark.parametrize(
    ("datagrams", "keys"),
    [
        ([LOAD], {}),
        ([LOAD.rstrip() + b",1766550000\r\n"], {}),
        ([LOAD.rstrip()], {}),
        ([LOAD[:12], LOAD[12:]], {}),
        ([LOAD[:-3], LOAD[-3:]], {}),
        ([b"\\s:WI0001*3A\\" + LOAD], {}),
        ([sentence("YXXDR,G,480.0,,WINCH1,T,12.0,R,WINCH1")], {"xdr_type": "G"}),
        ([sentence("YXXDR,G,480.0,t,WINCH1,G,12.0,R,WINCH1")], {"xdr_unit": "t"}),
        ([sentence("U1XDR,G,480.0,,WINCH1"), sentence("U2XDR,G,0.0,,WINCH1")], {"talker": "U1"}),
        ([sentence("YXXDR,N,4707192,N,WINCH1")], {"xdr_unit": "N"}),
        ([sentence("YXXDR,N,4707.2,kN,WINCH1")], {"xdr_unit": "t"}),
        ([sentence("YXXDR,N,4707.2,kN,WINCH1")], {"scale": 0.10197}),
        ([sentence("YXXDR,T,480.0,T,WINCH1")], {}),
        ([sentence("YXXDR,P,160,B,WINCH1")], {"scale": 3}),
        ([sentence("YXXDR,N,480.0,t,WINCH1,N,4710,kN,WINCH1")], {"xdr_unit": "t"}),
        ([TAGS[0] + LOAD, TAGS[1] + sentence("YXXDR,G,0.0,,WINCH1")], {"talker": "WI0001"}),
    ],
)
def test_a_true_sentence_is_believed(listening, datagrams, keys):
    with talking(*datagrams) as link, listening(link, channel := tension(name="WINCH1", **keys)) as heard:
        until(lambda: heard.count(channel) > 2)
        assert (heard.values(channel), heard.reading(channel).is_faulty) == ({480}, False)


@pytest.mark.parametrize(
    ("bodies", "keys", "why"),
    [
        (["YXXDR,G,480.0,,WINCH1,T,12.0,R,WINCH1"], {}, 'more than one type: "G", "T"'),
        (["YXXDR,G,,,WINCH1", "YXXDR,C,41.0,C,WINCH1"], {}, "more than one type"),
        (["YXXDR,C,41.0,C,WINCH1"], {}, "another kind of gauge"),
        (["YXXDR,G,480.0,,WINCH1,G,12.0,,WINCH1"], {}, "twice in a sentence"),
        (["YXXDR,G,480.0,t,WINCH1,G,12.0,R,WINCH1"], {"xdr_type": "G"}, "more than one unit"),
        (["YXXDR,N,470.7,kN,WINCH1"], {}, "xdr_unit"),
        (["YXXDR,G,12.0,R,WINCH1"], {"xdr_unit": "t"}, "no field has"),
        (["YXXDR,G,,,WINCH1"], {}, "field is empty"),
        (["YXXDR,G,nan,,WINCH1"], {}, "no figure"),
        (["YXXDR,G,2.4e-41,,WINCH1"], {}, "no figure"),
        (["YXXDR,,,,WINCH1", "YXXDR,P,180,B,WINCH1"], {}, "another kind of gauge"),
        (["YXXDR,G,480.0,t,WINCH1"], {"scale": 0.10197}, "xdr_unit"),
        (["YXXDR,N,4.71,MN,WINCH1"], {}, "xdr_unit"),
        (["YXXDR,A,12,D,WINCH1"], {}, "another kind of gauge"),
        (["YXXDR,N,99999,kg,WINCH1"], {"xdr_unit": "kg", "fault_values": [99999]}, "stands for a fault"),
        (["YXXDR,N,-9999,kg,WINCH1"], {"xdr_unit": "kg"}, "stands for a fault"),
    ],
)
def test_a_doubtful_sentence_is_never_believed(listening, bodies, keys, why):
    with talking(*map(sentence, bodies)) as link, listening(link, channel := tension(name="WINCH1", **keys)) as heard:
        heard.wait_for(why)
        assert heard.values(channel) == set()


@pytest.mark.parametrize(
    ("data", "why"), [(LOAD[:-5] + b"\r\n", "no checksum"), (LOAD.replace(b"48", b"49"), "wrong checksum")]
)
def test_the_log_is_told_why_a_sentence_is_dropped(listening, data, why):
    with talking(data) as link, listening(link, NAMED) as heard:
        heard.wait_for(why)
        assert (heard.values(NAMED), len(heard.told)) == (set(), 1)


def test_of_two_talkers_only_the_first_figure_is_believed(listening):
    both = sentence("U1XDR,G,480.0,,WINCH1"), sentence("U2XDR,G,0.0,,WINCH1")
    with talking(*both, apart=0.05) as link, listening(link, NAMED) as heard:
        heard.wait_for("more than one talker")
        texts = set()
        until(lambda: texts.add(heard.board.heard[NAMED.key].text) or len(texts) == 2)
        assert (heard.count(NAMED), heard.reading(NAMED).is_faulty) == (1, True)


def test_a_hung_life_bit_is_not_revived_by_a_gateways_blanks(listening):
    bus, beat = Bus({1: {0: 1, 1: 2000}}), tension(quantity="heartbeat", range=None, first_register=0)
    with bus.on("modbus_tcp") as link, listening(link, SCALED, beat) as heard:
        for registers in [{0: 1, 1: 2000}, {}] * 3:
            bus.registers[1] = registers
            load = registers.get(1, 0) / 10
            until(lambda load=load: heard.reading(SCALED).value == load)
        assert heard.reading(beat).at == -math.inf


@pytest.mark.parametrize("ratio", [1, 2, 10])
def test_two_sensors_of_one_talker_with_one_name(listening, ratio):
    with talking(LOAD, *[sentence("YXXDR,G,0.0,,WINCH1")] * ratio) as link, listening(link, NAMED) as heard:
        heard.wait_for("jumping between two figures")
        assert heard.reading(NAMED).is_faulty


@pytest.mark.parametrize(
    ("keys", "figures"),
    [({"quantity": "slew", "of": "crane", "range": [0, 360]}, [0.0, 359.9]), ({}, [100, 101, 160, 99])],
)
def test_a_slew_at_its_zero_and_a_snatching_wire_are_one_sensor(keys, figures):
    transducer = Transducer(tension(name="A", **keys))
    fields = ([Field("II", "G", float(each), "", "A")] for each in figures * 8)
    assert all(isinstance(transducer.figure_in(each, "", at / 2), Figure) for at, each in enumerate(fields))


def test_two_sources_behind_one_address(listening):
    with talking(TAGS[0] + LOAD, TAGS[1] + LOAD) as link, listening(link, NAMED) as heard:
        heard.wait_for('more than one talker: "WI0001", "WI0002"')
        assert heard.reading(NAMED).is_faulty


@pytest.mark.parametrize("doubled", [3, 4])
def test_a_doubled_answer_swaps_no_channels(listening, doubled):
    bus = Bus({1: {1: 4800, 10: 150}}, dict.fromkeys(range(99), 0.1), doubled=[doubled])
    with bus.on("modbus_rtu_tcp") as link, listening(link, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE) > 4)
        assert (heard.values(SCALED), heard.values(ANGLE)) == ({480}, {15})


@pytest.mark.parametrize("ports", [2, 60])
def test_two_ports_that_take_turns_are_two_senders_but_a_new_port_each_time_is_one(listening, ports):
    link = {"kind": "nmea_udp", "host": HERE, "port": free_port()}
    with listening(link, NAMED) as heard, ExitStack() as stack:
        outs = itertools.cycle([stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(ports)])
        until(lambda: next(outs).sendto(LOAD, (HERE, link["port"])) and (heard.told or heard.count(NAMED) > 30))
        assert bool(heard.told) == (ports == 2)


def test_a_zero_is_handed_on_only_after_the_heartbeat(listening):
    beat = tension(quantity="heartbeat", range=None, first_register=100)
    with Bus({1: {}}).on("modbus_tcp") as link, listening(link, SCALED, beat) as heard:
        until(lambda: heard.count(SCALED))
        assert list(heard.believed) == [beat.key, SCALED.key]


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
    board, beat, times = Board(), tension(quantity="heartbeat", range=None, first_register=0), set()
    for at, count in enumerate(counts):
        board.put(beat, count, age=100 - at)
        times.add(board.look()[beat.key].at)
    assert len(times) - 1 == beats


def test_a_converter_that_stays_one_answer_behind_swaps_no_channels(listening):
    bus = Bus({1: {1: 4800, 10: 150}})
    with bus.on("modbus_rtu_tcp") as link, listening(link | {"timeout": 0.2}, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE))
        bus.held = b""
        heard.wait_for("request before")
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
        heard.wait_for("request before")
        assert heard.reading(SCALED).lost


def test_nor_a_gateway_that_gives_the_last_answer_the_next_number(listening):
    bus = Bus({1: {1: 4800, 10: 150}})
    with bus.on("modbus_tcp") as link, listening(link | {"timeout": 0.2}, SCALED, ANGLE) as heard:
        until(lambda: heard.count(ANGLE))
        bus.held = bytes([1, 4, 2, 0, 150])
        heard.wait_for("request before")
        assert heard.reading(SCALED).lost


def test_a_file_that_falls_behind_is_as_old_as_its_date(listening, tmp_path):
    def deliver(load, date):
        (draft := tmp_path / "gauges.new").write_text(f"WINCH1 = {load}\n")
        os.utime(draft, (date, date))
        patiently(lambda: draft.replace(file))

    file, began = tmp_path / "gauges.txt", time.time()
    deliver(200, began)
    with listening({"kind": "file", "path": str(file), "poll": 0.02}, NAMED) as heard:
        until(lambda: heard.count(NAMED))
        patiently(file.unlink)
        time.sleep(2.6)
        deliver(210, began + 0.1)
        until(lambda: 210 in heard.values(NAMED))
        assert time.monotonic() - heard.reading(NAMED).at > 0.3


def test_a_file_that_stays_cut_short_is_not_read(listening, tmp_path):
    (file := tmp_path / "gauges.txt").write_text("WINCH1 = 300\n")
    with listening({"kind": "file", "path": str(file), "poll": 0.02}, NAMED) as heard:
        until(lambda: heard.count(NAMED))
        for cut in (48, 47, 48, 49, 48, 47):
            file.write_text(f"WINCH1 = {cut}")
            time.sleep(0.08)
        heard.wait_for("has no end")
        assert heard.values(NAMED) == {300}


def test_a_udp_port_is_shared(listening):
    with socket.socket(type=socket.SOCK_DGRAM) as other, socket.socket(type=socket.SOCK_DGRAM) as out:
        other.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        other.bind((HERE, port := free_port()))
        with listening({"kind": "nmea_udp", "host": HERE, "port": port, "sender": HERE}, NAMED) as heard:
            until(lambda: out.sendto(LOAD, (HERE, port)) and heard.count(NAMED))
            assert heard.told == []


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
        heard.board.inspected = SCALED.key
        until(lambda: SCALED.key in heard.board.heard and heard.board.heard[SCALED.key].after)
        assert dict(other_ways(SCALED, heard.board.heard[SCALED.key])) == {
            'byte_order = "little"': approx(51.3),
            "first_register = 0": None,
            "first_register = 2": approx(480),
        }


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
    "versions",
    [
        [[b"WINCH1 = 48", b"0\r\n"]],
        [[b"WINCH1 = 480"]],
        [[b"WINCH1 = 48", b"0"]],
        [[b"HEEL = 1\n", b"WINCH1 = 480"]],
        [[b"WINCH1 = 480.1"], [b"WINCH1 = 479.9"]],
    ],
)
def test_only_a_finished_line_of_a_file_is_believed(listening, tmp_path, versions):
    with rewriting(tmp_path / "gauges.txt", *versions) as link, listening(link, NAMED) as heard:
        until(lambda: heard.count(NAMED) > 2)
        assert heard.values(NAMED) == {480}


def test_a_figure_that_is_cut_short_is_not_taken_for_a_fall(listening, tmp_path):
    versions = [b"WINCH1 = 480"], [b"WINCH1 = 47"], [b"WINCH1 = 480.2"], [b"WINCH1 = 5"]
    with rewriting(tmp_path / "gauges.txt", *versions, rest=0.15) as link, listening(link, NAMED) as heard:
        until(lambda: heard.count(NAMED) > 4)
        assert {round(each) for each in heard.believed[NAMED.key][2:]} == {480}


def test_a_writer_that_stops_ending_its_last_line_is_read_again(listening, tmp_path):
    versions = [b"WINCH1 = 400\nHEEL = 1"], *[[b"WINCH1 = 480"]] * 600
    with rewriting(tmp_path / "gauges.txt", *versions, rest=0.1) as link, listening(link, NAMED) as heard:
        until(lambda: 480 in heard.values(NAMED))


def test_a_new_copy_of_an_old_file_is_old(listening, tmp_path):
    def copy():
        (draft := tmp_path / "gauges.new").write_text("WINCH1 = 120\n")
        os.utime(draft, (then, then))
        patiently(lambda: draft.replace(file))

    file, then = tmp_path / "gauges.txt", time.time() - 3600
    copy()
    with listening({"kind": "file", "path": str(file), "poll": 0.02}, NAMED) as heard:
        until(lambda: heard.count(NAMED))
        for _ in range(5):
            copy()
            time.sleep(0.05)
        assert time.monotonic() - heard.reading(NAMED).at > 3500


def test_a_file_that_is_replaced_is_never_lost(listening, tmp_path):
    file, draft = tmp_path / "gauges.txt", tmp_path / "gauges.new"
    file.write_text("WINCH1 = 400\n")
    with listening({"kind": "file", "path": str(file), "poll": 0.02}, NAMED) as heard:
        for load in (400, 440, 480):
            until(lambda load=load: load in heard.values(NAMED))
            draft.write_text(f"WINCH1 = {load + 40}\n")
            patiently(file.unlink)
            time.sleep(0.1)
            draft.rename(file)
        assert heard.told == []
