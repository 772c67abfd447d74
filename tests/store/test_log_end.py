"""A log that has lost its end says so, and one that has lost nothing does not."""

import shutil
from pathlib import Path

import pytest

from loadingcomputer.cli import main
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.store.conditions import ConditionRepository
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from support.builders import condition
from support.paths import TESTS


@pytest.fixture
def log():
    log = Log(data_folder())
    add(log, "one", "two", "three")
    return log


def add(log, *texts):
    for text in texts:
        log.add("seal", None, text)


def keep_lines(log, count):
    log.file.write_bytes(b"".join(log.file.read_bytes().splitlines(True)[:count]))


def told(log):
    return [each.text if each.in_order else each.kind.upper() for each in log.entries()]


@pytest.mark.parametrize(
    ("cut", "left"),
    [
        (lambda log: keep_lines(log, 2), ["one", "two"]),
        (lambda log: log.file.write_bytes(log.file.read_bytes()[:-20]), ["one", "two", "DAMAGED"]),
        (lambda log: keep_lines(log, 0), []),
        (lambda log: log.file.unlink(), []),
    ],
    ids=["a line", "part of a line", "emptied", "deleted"],
)
def test_a_cut_shows_and_stays_as_the_log_grows(log, capsys, cut, left):
    cut(log)
    assert (told(log), main(["log"])) == ([*left, "CUT"], 1)
    add(log, "four", "five")
    assert (told(log), main(["log"])) == ([*left, "CUT", "four", "five"], 1)
    out = capsys.readouterr().out
    assert (out.count("CUT OFF HERE. Lines written: 3,"), out.count(f"Lines left: {len(left)}.")) == (2, 2)


def test_cutting_off_the_line_that_tells_of_a_cut_shows_too(log):
    keep_lines(log, 2)
    add(log, "four")
    keep_lines(log, 2)
    assert "Lines written: 4," in list(log.entries())[-1].text


def test_a_power_cut_between_the_two_writes_is_no_cut(log):
    before = (note := data_folder() / "log-end.json").read_bytes()
    add(log, "four")
    note.write_bytes(before)
    assert told(log) == ["one", "two", "three", "four"]
    add(log, "five")
    assert told(log) == ["one", "two", "three", "four", "five"]
    keep_lines(log, 4)
    assert "Lines written: 5," in list(log.entries())[-1].text


@pytest.mark.parametrize("note", [b"", b"\0" * 90, b"[]", b'{"lines": 1e999, "hash": "", "at": ""}'])
def test_a_damaged_note_is_no_cut(log, note):
    (data_folder() / "log-end.json").write_bytes(note)
    add(log, "four")
    assert told(log) == ["one", "two", "three", "four"]


def test_a_note_that_cannot_be_written_does_not_refuse_the_line(tmp_path):
    (tmp_path / "log-end.json").mkdir()
    add(log := Log(tmp_path), "one", "two")
    assert told(log) == ["one", "two"]


def test_a_log_of_the_last_release_is_whole_and_guarded_from_its_next_line(tmp_path):
    shutil.copyfile(TESTS / "released/stored/data/log.jsonl", (log := Log(tmp_path)).file)
    add(log, "new")
    assert [each.in_order for each in log.entries()] == [True] * 11
    keep_lines(log, 10)
    assert "Lines written: 11," in list(log.entries())[-1].text


def test_restoring_the_database_is_no_cut(log, box):
    ConditionRepository(database := Database(data_folder()), box(), Path()).save(condition())
    add(log, "four")
    database.file.write_bytes(b"spoilt" * 999)
    database.replace_damaged()
    database.close()
    assert told(log) == ["one", "two", "three", "four"]
