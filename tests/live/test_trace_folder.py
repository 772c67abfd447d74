"""The order of traces, and the limit on their size."""

import pytest

from loadingcomputer.live.frame import Frame
from loadingcomputer.live.recorder import Recorder
from loadingcomputer.live.trace import read_job
from loadingcomputer.live.trace_folder import MEGABYTE, TraceFolder, TraceLimit
from loadingcomputer.store.log import Log
from support.builders import demo_condition

NOW, YEAR = 1.8e9, 365 * 86400
RELEASED = "2030-01-01_120000.000.jsonl"


@pytest.fixture
def folder(tmp_path):
    (folder := TraceFolder(tmp_path)).path.mkdir()
    return folder


@pytest.fixture
def record(demo, tmp_path):
    """Each frame takes a little over 10 kB."""

    def run(count=1, clock=NOW, simulated=False):
        recorder, base = Recorder(demo, Log(tmp_path), simulated), demo_condition("working")
        for at in range(count):
            recorder.add(Frame(at / 10, clock + at / 10, base, 0, (), "pass", f"{at:10000}"))
        recorder.close()
        return recorder

    return run


def logged(folder):
    return " ".join(each.text for each in Log(folder.path.parent).entries())


def test_they_keep_their_order_whatever_the_clock(folder, record):
    (folder.path / RELEASED).touch()
    for clock in (clocks := [NOW, NOW - YEAR, NOW + YEAR, NOW]):
        record(clock=clock)
    old, *new = folder.traces()
    assert (old.name, [read_job(each).frames[0].clock for each in new]) == (RELEASED, clocks)


def test_with_no_limit_set_there_is_none(folder, record):
    assert not record(150).has_no_file
    assert (len(folder.traces()), folder.size() > 1.5 * MEGABYTE) == (1, True)


def test_at_the_limit_recording_stops_and_nothing_is_deleted(folder, record):
    (folder.path / RELEASED).write_bytes(bytes(MEGABYTE // 2))
    folder.write_limit(TraceLimit(megabytes=1))
    assert record(150).has_no_file
    assert (folder.traces()[0].name, folder.size() / MEGABYTE) == (RELEASED, pytest.approx(1, abs=0.02))
    assert "reached their limit of 1 MB" in logged(folder)


def test_the_oldest_go_if_the_user_chose_so(folder, record):
    for name in (RELEASED, "notes.jsonl"):
        (folder.path / name).write_bytes(bytes(MEGABYTE // 2))
    folder.write_limit(TraceLimit(megabytes=1, delete_oldest=True))
    assert not record(150).has_no_file
    assert 0.8 * MEGABYTE < folder.size() < 1.02 * MEGABYTE
    assert read_job(folder.traces()[-1]).frames[-1].verdict.strip() == "149"
    assert (f"{RELEASED} is deleted" in logged(folder), (folder.path / "notes.jsonl").exists()) == (True, True)


def test_a_simulation_never_pushes_out_a_real_job(folder, record):
    (folder.path / RELEASED).write_bytes(bytes(MEGABYTE // 2))
    folder.write_limit(TraceLimit(megabytes=1, delete_oldest=True))
    record(150, simulated=True)
    assert folder.traces()[0].name == RELEASED


def test_a_limit_that_cannot_be_read_loses_no_record(folder, record):
    (folder.path.parent / "recording.toml").write_text("format = 1\nmegabytes = 'few'")
    assert (record().has_no_file, "recording.toml" in logged(folder)) == (False, True)
