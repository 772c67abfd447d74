"""Real Modbus and NMEA servers on loopback, serial lines on pseudo-terminals, and files."""

import asyncio
import os
import random
import socket
import sys
import threading
import time
from contextlib import suppress
from functools import reduce

import pytest
from pymodbus import FramerType
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice
from pytest import approx

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import LatestReadings, Reading
from loadingcomputer.live.links import OpenLinks
from loadingcomputer.live.links.lines import port_name
from loadingcomputer.live.links.nmea import fields_in
from loadingcomputer.live.links.text_file import pairs_in
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.ship.channels import Channel
from support.gauges import until

HERE = "127.0.0.1"
on_a_terminal = pytest.mark.skipif(sys.platform == "win32", reason="no pseudo-terminals")


def channel(quantity="heel", **keys):
    return Channel.model_validate({"quantity": quantity, "link": "L", "range": [-1e6, 1e6], **keys})


HEEL, ANGLE = channel(name="HEEL"), channel("wire_angle", name="WIRE", scale=2, offset=1)


def xdr(*fields):
    body = ",".join(["IIXDR", *(f"A,{value},D,{name}" for name, value in fields)]).encode()
    return b"$%s*%02X\r\n" % (body, reduce(int.__xor__, body))


@pytest.fixture
def listen():
    opened = []

    def start(channels, **link):
        opened.append(links := OpenLinks({"L": Link(**link)}, channels))
        return lambda each: links.latest_readings.take().get(each.key, Reading())

    yield start
    for links in opened:
        links.close()


@pytest.fixture
def server():
    with socket.create_server((HERE, 0)) as listening:
        listening.settimeout(20)
        yield listening


@pytest.fixture
def controller():
    """Registers from 10 on: −2, 70 000 as two words, and 1.5 as a float with its words swapped."""
    loop, servers, asked = asyncio.new_event_loop(), [], set()
    thread = threading.Thread(target=loop.run_forever)
    thread.start()

    async def note(code, *_):
        asked.add(code)

    async def serve(port, framer):
        words = SimData(10, values=[0xFFFE, 1, 4464, 0, 0x3FC0], datatype=DataType.REGISTERS)
        servers.append(ModbusTcpServer(SimDevice(1, words, action=note), address=(HERE, port), framer=framer))
        await servers[-1].serve_forever(background=True)
        return servers[-1].transport.sockets[0].getsockname()[1]

    def start(port=0, framer=FramerType.SOCKET):
        return asyncio.run_coroutine_threadsafe(serve(port, framer), loop).result()

    start.cut, start.asked = lambda: asyncio.run_coroutine_threadsafe(servers.pop().shutdown(), loop).result(), asked
    yield start
    while servers:
        start.cut()
    loop.call_soon_threadsafe(loop.stop)
    thread.join()
    loop.close()


WORDS = [
    channel(first_register=10, scale=0.5),
    channel("tension", first_register=11, type="uint32", table="holding"),
    channel("wire_angle", first_register=13, type="float32", word_order="little"),
]


def test_modbus_is_only_read_and_recovers_from_a_cut(listen, controller):
    absent = channel("draft", of="aft", first_register=90)
    read = listen([*WORDS, absent], kind="modbus_tcp", host=HERE, port=(port := controller()))
    until(lambda: [read(each).value for each in WORDS] == [-1, 70_000, 1.5] and read(absent).lost)
    controller.cut()
    until(lambda: all(read(each).lost for each in WORDS))
    controller(port)
    until(lambda: not any(read(each).lost for each in WORDS))
    assert controller.asked == {3, 4}


@pytest.mark.parametrize("answer", [b"", random.Random(1).randbytes(300), b"\0\1\0\0\0\5\1\4\2\0"])
def test_a_modbus_server_that_hangs_or_answers_garbage_gives_no_reading(listen, server, answer):
    read = listen(WORDS[:1], kind="modbus_tcp", host=HERE, port=server.getsockname()[1])
    with server.accept()[0] as line:
        line.recv(99)
        line.sendall(answer)
        until(lambda: read(WORDS[0]).lost)
    assert read(WORDS[0]).value is None


@on_a_terminal
def test_modbus_rtu_and_a_bad_crc(listen, controller):
    near, far = os.openpty()
    read = listen(WORDS[:1], kind="modbus_rtu", device=os.ttyname(far), baud=19200)
    with socket.create_connection((HERE, controller(framer=FramerType.RTU)), 20) as line:
        for spoilt in (True, False):
            line.sendall(os.read(near, 8))
            answer = line.recv(99)
            os.write(near, answer[:3] + bytes([answer[3] ^ spoilt]) + answer[4:])
            until(lambda spoilt=spoilt: read(WORDS[0]).why if spoilt else read(WORDS[0]).value == -1)
            assert not spoilt or read(WORDS[0]).value is None
    os.close(near)
    os.close(far)


@pytest.mark.parametrize(
    ("line", "found"),
    [
        (xdr(("HEEL", -3.5), ("WIRE", 12)), {"HEEL": -3.5, "WIRE": 12}),
        (xdr(("HEEL", 1)).strip() + b",1766550000", {"HEEL": 1}),
        (xdr(("HEEL", ""), ("WIRE", 2)), {"WIRE": 2}),
        (xdr(("HEEL", 13.5)).replace(b"13", b"14"), {}),
        (xdr(("HEEL", 13.5))[:-5], {}),
        (b"$PUBX*1F", {}),
        (b"$GPHDT,274.07,T*03", {}),
    ],
)
def test_only_a_whole_xdr_sentence_counts(line, found):
    fields = []
    with suppress(RefusalError):
        fields = fields_in(line)
    assert {each.name: each.value for each in fields if each.value is not None} == found


def test_nmea_through_garbage_a_bad_checksum_and_a_cut(listen, server):
    read = listen([HEEL, ANGLE], kind="nmea_tcp", host=HERE, port=server.getsockname()[1])
    with server.accept()[0] as line:
        line.sendall(random.Random(2).randbytes(50_000) + xdr(("HEEL", 2))[:9])
        time.sleep(0.1)
        line.sendall(xdr(("HEEL", 2))[9:] + xdr(("HEEL", 7)).replace(b"7,", b"8,") + xdr(("WIRE", 10)))
        until(lambda: read(ANGLE).value == 21)
        assert read(HEEL).value == 2
    until(lambda: read(HEEL).lost)
    with server.accept()[0] as line:
        line.sendall(xdr(("HEEL", 3)))
        until(lambda: read(HEEL)[:3:2] == (3, False))


def test_a_silent_nmea_link_is_opened_afresh(listen, server, monkeypatch):
    monkeypatch.setattr("loadingcomputer.live.links.nmea._SILENCE_S", 0.2)
    read = listen(
        [quick := channel(name="HEEL", stale_after=0.2)], kind="nmea_tcp", host=HERE, port=server.getsockname()[1]
    )
    with server.accept()[0], server.accept()[0] as second:
        second.sendall(xdr(("HEEL", 3)))
        until(lambda: read(quick).value == 3)


def test_a_flood_drowns_neither_the_newest_reading_nor_a_slow_channel(listen, server, monkeypatch):
    parsed = []
    monkeypatch.setattr("loadingcomputer.live.links.nmea.fields_in", lambda line: parsed.append(1) or fields_in(line))
    read = listen([HEEL, ANGLE], kind="nmea_tcp", host=HERE, port=server.getsockname()[1])
    with server.accept()[0] as line:
        line.sendall(xdr(("WIRE", 10)) + xdr(("HEEL", 1)) * 1_000_000 + xdr(("HEEL", 9)))
        until(lambda: read(HEEL).value == 9)
        assert read(ANGLE).value == 21
    assert len(parsed) < 100_000


@pytest.mark.parametrize(("sender", "value"), [("", 4), (HERE, 4), ("127.0.0.2", None)])
def test_nmea_over_udp_hears_only_its_sender(listen, sender, value):
    with socket.socket(type=socket.SOCK_DGRAM) as line:
        line.bind((HERE, 0))
        port = line.getsockname()[1]
    read = listen([HEEL], kind="nmea_udp", host=HERE, port=port, sender=sender)
    with socket.socket(type=socket.SOCK_DGRAM) as line:
        for _ in range(400 if value else 10):
            with suppress(OSError):
                line.sendto(xdr(("HEEL", 4)).strip(), (HERE, port))
            time.sleep(0.03)
            if read(HEEL).value:
                break
    assert read(HEEL).value == value


@on_a_terminal
def test_nmea_over_a_serial_line(listen):
    near, far = os.openpty()
    read = listen([HEEL], kind="nmea_serial", device=os.ttyname(far))
    until(lambda: os.write(near, xdr(("HEEL", 5))) and read(HEEL).value == 5)
    os.close(near)
    until(lambda: read(HEEL).lost)
    os.close(far)


def test_a_reading_is_as_old_as_its_file(listen, tmp_path):
    (file := tmp_path / "gauges.txt").write_text("HEEL = 2,5\n")
    os.utime(file, (time.time() - 500,) * 2)
    read = listen([HEEL], kind="file", path=str(file))
    until(lambda: read(HEEL).value == 2.5)
    assert time.monotonic() - read(HEEL).at == approx(500, abs=30)
    file.unlink()
    until(lambda: read(HEEL).lost)
    file.write_text("HEEL;3")
    until(lambda: read(HEEL)[:3:2] == (3, False))


def test_a_doubtful_line_is_not_a_reading():
    whole, last = pairs_in("Wire angle\t-12.5\nFO1 = 1 200\nX = off\nK = 1,250\nU = 5\nU = ERR\nT=26")
    assert ({each.name: each.value for each in whole if each.value}, last[:2]) == ({"Wire angle": -12.5}, ("T", 26))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_as_windows_writes_it(listen, tmp_path, encoding):
    (file := tmp_path / "датчики.txt").write_bytes("HEEL = 2,5\r\n".encode(encoding))
    read = listen([HEEL], kind="file", path=str(file))
    until(lambda: read(HEEL).value == 2.5)


@pytest.mark.parametrize(("written", "opened"), [("com12:", "COM12"), ("COM3", "COM3"), ("/dev/ttyS0", "/dev/ttyS0")])
def test_a_windows_port_by_any_of_its_spellings(written, opened):
    assert port_name(written) == opened


def test_a_snatch_between_two_checks_is_kept():
    latest_readings, tension = LatestReadings(), channel("tension", name="T")
    for value in (100, 390, 120):
        latest_readings.put(tension, value)
    assert [latest_readings.take()[tension.key].value for _ in range(2)] == [390, 120]
