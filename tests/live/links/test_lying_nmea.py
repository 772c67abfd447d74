"""Wrong XDR readings that look good. The wire carries 480 t."""

import itertools
import socket
from contextlib import ExitStack

import pytest

from loadingcomputer.live.links.xdr import Field, Figure, Transducer
from support.gauges import until
from support.link_listener import NAMED, tension
from support.senders import HERE, free_port, sentence, talking

LOAD = sentence("YXXDR,G,480.0,,WINCH1")


TAGS = b"\\s:WI0001*3A\\", b"\\n:7,s:WI0002*39\\"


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
        ([sentence("YXXDR,N,480.0,Tonnes,WINCH1")], {}),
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
        (["YXXDR,P,21.0,MPa,WINCH1"], {}, "another kind of gauge"),
        (["YXXDR,U,13.7,mV,WINCH1"], {}, "another kind of gauge"),
        (["YXXDR,P,210,psi,WINCH1"], {"xdr_type": "P"}, "xdr_unit"),
        (["YXXDR,G,nan,,WINCH1"], {}, "not a possible gauge reading"),
        (["YXXDR,G,2.4e-41,,WINCH1"], {}, "not a possible gauge reading"),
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
        until(lambda: texts.add(heard.latest_readings.heard[NAMED.key].text) or len(texts) == 2)
        assert (heard.count(NAMED), heard.reading(NAMED).is_faulty) == (1, True)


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


@pytest.mark.parametrize("ports", [2, 60])
def test_two_ports_that_take_turns_are_two_senders_but_a_new_port_each_time_is_one(listening, ports):
    link = {"kind": "nmea_udp", "host": HERE, "port": free_port()}
    with listening(link, NAMED) as heard, ExitStack() as stack:
        outs = itertools.cycle([stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(ports)])
        until(lambda: next(outs).sendto(LOAD, (HERE, link["port"])) and (heard.told or heard.count(NAMED) > 30))
        assert bool(heard.told) == (ports == 2)


def test_a_udp_port_is_shared(listening):
    with socket.socket(type=socket.SOCK_DGRAM) as other, socket.socket(type=socket.SOCK_DGRAM) as out:
        other.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        other.bind((HERE, port := free_port()))
        with listening({"kind": "nmea_udp", "host": HERE, "port": port, "sender": HERE}, NAMED) as heard:
            until(lambda: out.sendto(LOAD, (HERE, port)) and heard.count(NAMED))
            assert heard.told == []


@pytest.mark.parametrize(("every", "is_believed"), [(2, False), (20, False), (80, True)])
def test_a_name_that_keeps_coming_empty_between_its_figures(every, is_believed):
    transducer = Transducer(NAMED)
    for count in range(400):
        field = Field("WI", "N", 5.0 if count % every else None, "t", "WINCH1")
        last = transducer.figure_in([field], "", count / 10)
    assert isinstance(last, Figure) == is_believed


def test_a_stated_unit_that_cannot_be_converted_needs_its_scale():
    with pytest.raises(ValueError, match="scale"):
        tension(name="WINCH1", xdr_unit="psi")
    assert tension(name="WINCH1", xdr_unit="psi", scale=0.2).reading_of(2400) == 480
