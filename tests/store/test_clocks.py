"""What is kept stays in the order of writing, wherever the computer's clock goes."""

import os
import shutil
import sqlite3
import sys
from contextlib import closing
from datetime import UTC, date, datetime, timedelta

import pytest

from loadingcomputer import load_ship
from loadingcomputer.files.disk.revising import OpenedFile
from loadingcomputer.importing.draft import ShipDraft
from loadingcomputer.store.conditions import ConditionRepository, WorkingCopy
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from loadingcomputer.store.log_wording import yearly_reminder
from support.builders import condition
from support.paths import TESTS

START = datetime(2027, 6, 15, 12, tzinfo=UTC)
RELEASED = TESTS / "released"
# The day that the clock shows at each of four steps.
each_clock = pytest.mark.parametrize(
    "days",
    [(0, 1, -365, -364), (0, 1, 365, 366), (0, 365, 2, 3), (0, 1, 0, 1), (0, 0, 0, 0)],
    ids=["a year back", "a year ahead", "ahead and back", "dates repeat", "stopped"],
)


@pytest.fixture
def set_clock(monkeypatch, tmp_path):
    """Sets the clock to so many days from START. Files written since it was last set get the time that it showed."""
    shown, stamped = [START], {}

    class Time(datetime):
        @classmethod
        def now(cls, tz=None):
            return shown[0].astimezone(tz) if tz else shown[0].replace(tzinfo=None)

    class Day(date):
        @classmethod
        def today(cls):
            return shown[0].date()

    for module in [module for name, module in sys.modules.items() if name.startswith("loadingcomputer.")]:
        for name, real, false in (("datetime", datetime, Time), ("date", date, Day)):
            if vars(module).get(name) is real:
                monkeypatch.setattr(module, name, false)

    def set_to(day):
        for path in tmp_path.rglob("*.sqlite"):
            if stamped.get(path) != path.stat().st_mtime:
                os.utime(path, (shown[0].timestamp(),) * 2)
                stamped[path] = path.stat().st_mtime
        shown[0] = START + timedelta(day)
        return shown[0]

    return set_to


@pytest.fixture
def open_shelf(ship_folder, tmp_path):
    folder, opened = ship_folder(), []
    ship = load_ship(folder)

    def start():
        while opened:
            opened.pop().close()
        opened.append(Database(tmp_path / "data"))
        return ConditionRepository(opened[0], ship, folder)

    yield start
    opened[0].close()


def names(repository, **options):
    return [row.name for row in repository.listed(**options)]


def counts(folder, pattern="*daily-*"):
    """How many conditions each backup holds."""

    def count(path):
        with closing(sqlite3.connect(path)) as connection:
            return connection.execute("SELECT count(*) FROM saved").fetchone()[0]

    return sorted(map(count, (folder / "backups").glob(pattern)))


def released_database(path, *changes):
    path.parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(":memory:")) as source, closing(sqlite3.connect(path)) as copy:
        source.executescript(";".join([(RELEASED / "database-0001.sql").read_text("utf-8"), *changes]))
        source.backup(copy)


def restored(open_shelf, tmp_path):
    (tmp_path / "data/conditions.sqlite").write_bytes(b"spoilt" * 999)
    (repository := open_shelf()).database.replace_damaged()
    return repository


@each_clock
def test_conditions_keep_their_order_and_the_last_backup_is_restored(open_shelf, set_clock, tmp_path, days):
    repository, log = open_shelf(), Log(tmp_path)
    for name, day in zip("ABCD", days, strict=True):
        set_clock(day)
        repository.autosave(WorkingCopy(condition(name=name), condition()))
        repository.accept(condition(name=name))
        repository.save(condition(name=name))
        log.add("seal", None, name)
    set_clock(days[-1])
    repository = restored(open_shelf, tmp_path)
    assert (names(repository), repository.last_accepted().name, repository.autosaved().name) == (list("DCBA"), "D", "D")
    assert [(each.text, each.in_order) for each in log.entries()] == [(name, True) for name in "ABCD"]
    assert repository.listed()[0].at == START + timedelta(days[-1])


@each_clock
def test_versions_and_the_deleted_keep_their_order(open_shelf, set_clock, days):
    repository = open_shelf()
    first, second, third = (repository.save(condition(name=name)) for name in ("Version 1", "Second", "Third"))
    steps = (
        lambda: repository.save(condition(name="Version 2"), over=first),
        lambda: repository.set_deleted(second, True),
        lambda: repository.discard(condition(name="Discarded")),
        lambda: repository.save(condition(name="Version 3"), over=first),
    )
    for step, day in zip(steps, days, strict=True):
        set_clock(day)
        step()
    assert names(repository, deleted=True) == ["Version 2", "Discarded", "Second", "Version 1"]
    repository.set_deleted(second, False)
    repository.rename(third, "Renamed")
    assert names(repository) == ["Version 3", "Renamed", "Second"]


@pytest.mark.parametrize("jump", [-365, 365, -3])
def test_the_last_ten_days_are_kept(open_shelf, set_clock, tmp_path, jump):
    repository = open_shelf()
    for day in (*range(10), 10 + jump, 10 + jump, 10):
        set_clock(day)
        repository.save(condition())
    assert counts(tmp_path / "data") == [3, 4, 5, 6, 7, 8, 9, 10, 12, 13]


def test_a_backup_that_another_program_holds_does_not_stop_the_next(open_shelf, set_clock, tmp_path):
    (repository := open_shelf()).save(condition())
    with repository.database.backups.newest.open("rb"):
        repository.save(condition())
    assert counts(tmp_path / "data")[-1] == 2
    repository.save(condition())
    assert counts(tmp_path / "data") == [3]


def test_backups_of_the_last_release_come_before_new_ones_and_go_first(open_shelf, set_clock, tmp_path):
    for day in range(1, 11):
        set_clock(400 + day)
        released_database(tmp_path / f"data/backups/daily-2028-08-{day:02}.sqlite", f"UPDATE saved SET name = '{day}'")
    (tmp_path / "data/backups/2020-my-own.sqlite").write_text("never deleted")
    set_clock(0)
    repository = restored(open_shelf, tmp_path)
    assert names(repository) == ["10"]
    repository.save(condition(name="New"))
    assert names(restored(open_shelf, tmp_path)) == ["New", "10"]
    assert sorted(path.name for path in tmp_path.glob("data/backups/*")) == [
        "002021-version-0001-2027-06-15.sqlite",
        "002022-daily-2027-06-15.sqlite",
        "2020-my-own.sqlite",
        *(f"daily-2028-08-{day:02}.sqlite" for day in range(2, 11)),
    ]
    assert len(list(tmp_path.glob("data/damaged-*"))) == 2


def test_the_fullest_backup_of_the_last_release_is_its_newest(open_shelf, set_clock, tmp_path):
    released_database(tmp_path / "data/backups/daily-2027-06-15.sqlite", "DELETE FROM saved WHERE id = 2")
    set_clock(-365)
    released_database(tmp_path / "data/backups/daily-2026-06-15.sqlite")
    set_clock(0)
    assert names(restored(open_shelf, tmp_path), deleted=True) == ["Deleted"]


def test_conditions_of_the_last_release_keep_their_order_and_come_before_new_ones(open_shelf, set_clock, tmp_path):
    later = "UPDATE saved SET at = '2026-12-21 00:00:00.000000' WHERE id = 1"
    released_database(tmp_path / "data/conditions.sqlite", later, "UPDATE saved SET deleted_at = NULL")
    set_clock(-365)
    (repository := open_shelf()).save(condition(name="New"))
    assert names(repository) == ["New", "Kept", "Deleted"]


@each_clock
def test_backups_in_a_ships_folder_sort_as_they_were_made(set_clock, tmp_path, days):
    (tmp_path / "ship.toml").write_text("0")
    for step, day in enumerate(days, 1):
        set_clock(day)
        OpenedFile(tmp_path, "ship.toml").replace(str(step))
    assert [path.read_text() for path in sorted((tmp_path / "backups").iterdir())] == list("0123")


def test_a_source_never_takes_the_number_of_one_that_was_removed(ship_folder):
    folder = ship_folder()
    for name in "abc":
        if name == "c":
            shutil.rmtree(folder / "sources/001")
        (draft := ShipDraft(folder)).keep_source({name: b""})
        draft.write()
    assert [(path.parent.name, path.name) for path in sorted(folder.glob("sources/*/*"))] == [
        ("002", "b"),
        ("003", "c"),
    ]


WENT_BACK = "Clock went back: repeat the installation test"


@pytest.mark.parametrize(
    ("tested", "used", "now", "reminder"),
    [
        ([0], [100], 200, ""),
        ([0], [100, 99], 200, ""),
        ([0], [], 365, "Yearly test due by 2028-06-14"),
        ([0], [], -365, WENT_BACK),
        ([0], [360], 361 - 365, WENT_BACK),
        ([365], [1, 200], 366, WENT_BACK),
        ([365, 1], [2], 200, ""),
        ([365, 1], [2], 350, "Yearly test due by 2028-06-15"),
    ],
    ids=[
        "a right clock",
        "over the date line",
        "a year ahead",
        "a year back",
        "a year back just as it falls due",
        "tested a year ahead",
        "tested again",
        "tested again, and due",
    ],
)
def test_a_wrong_clock_never_puts_off_the_yearly_test(set_clock, tmp_path, box, tested, used, now, reminder):
    log, ship = Log(tmp_path), box()
    for kind, days in (("installation", tested), ("printout", used)):
        for day in days:
            set_clock(day)
            log.add(kind, ship, "", "pass")
    assert yearly_reminder(log, ship, set_clock(now)) == reminder
