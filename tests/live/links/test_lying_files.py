"""Wrong readings in a file that look good. The wire carries 480 t."""

import os
import time

import pytest

from loadingcomputer.files.disk.held_files import retry_while_locked
from support.gauges import until
from support.link_listener import NAMED
from support.senders import rewriting


def test_a_file_that_falls_behind_is_as_old_as_its_date(listening, tmp_path):
    def deliver(load, date):
        (draft := tmp_path / "gauges.new").write_text(f"WINCH1 = {load}\n")
        os.utime(draft, (date, date))
        retry_while_locked(lambda: draft.replace(file))

    file, began = tmp_path / "gauges.txt", time.time()
    deliver(200, began)
    with listening({"kind": "file", "path": str(file), "poll": 0.02}, NAMED) as heard:
        until(lambda: heard.count(NAMED))
        retry_while_locked(file.unlink)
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
        heard.wait_for("has no line ending")
        assert heard.values(NAMED) == {300}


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
        retry_while_locked(lambda: draft.replace(file))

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
            retry_while_locked(file.unlink)
            time.sleep(0.1)
            draft.rename(file)
        assert heard.told == []
