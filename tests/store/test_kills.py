"""A kill at any instant loses no finished write. It shows what a crash does, not what a power cut does to a disk."""

import multiprocessing
import random
import sqlite3
import time
from contextlib import closing, suppress
from pathlib import Path

from loadingcomputer.store.conditions import ConditionRepository
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from loadingcomputer.store.own_items import own_items
from support.killed_writer import KINDS, SHIP, numbered, write_until_killed
from support.paths import TESTS

# Windows cannot fork, so there each writer takes seconds to start.
CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
PROCESSES = multiprocessing.get_context("forkserver" if CAN_FORK else "spawn")
if CAN_FORK:
    PROCESSES.set_forkserver_preload(
        ["pytest", "alembic.command", "loadingcomputer.store.conditions", "loadingcomputer.store.log"]
    )


def killed(folder, first, kind, pause, finished=0):
    """Kills a writer `pause` seconds into a write of that kind, or with None in the middle of a transaction.

    It may first finish so many writes. Returns all that it reported.
    """
    heard, pipe = PROCESSES.Pipe(duplex=False)
    writer = PROCESSES.Process(target=write_until_killed, args=(folder, first, pipe), daemon=True)
    writer.start()
    pipe.close()
    with heard:
        try:
            writes = [heard.recv()]
            while writes[-1].is_done or writes[-1].kind != kind or writes[-1].number < first + finished:
                writes.append(heard.recv())
            time.sleep(pause or 0)
            while pause is None and not (folder / "conditions.sqlite-journal").exists() and writer.is_alive():
                if heard.poll():
                    writes.append(heard.recv())
            assert writer.is_alive()
        finally:
            writer.kill()
            writer.join()
        with suppress(EOFError, OSError):
            while True:
                writes.append(heard.recv())
    return writes


def number_of(condition):
    number = int(condition.weights[0].mass)
    assert condition.weights == numbered(number).weights
    return number


def check_conditions(repository, writes):
    """A write that was begun and not reported as done may have been made, or not."""
    deleted = {row.id: row.name for row in repository.listed(deleted=True)}
    names = {row.id: row.name for row in repository.listed()} | deleted
    touched = {each.saved_id for each in writes} - {None}
    for saved_id in touched:
        own = [each for each in writes if each.saved_id == saved_id]
        done = [each for each in own if each.is_done]
        allowed = []
        for made in (done, own):
            contents = [each.number for each in made if each.kind in ("save", "over")]
            named = [f"{'R' if each.kind == 'rename' else 'C'}{each.number}" for each in made if each.kind != "delete"]
            allowed.append((contents[-1], named[-1], made[-1].kind == "delete"))
        assert (number_of(repository.saved(saved_id)), names[saved_id], saved_id in deleted) in allowed
    versions = {number_of(repository.saved(each)) for each in deleted if each >= min(touched, default=0)}
    latest = {number_of(repository.saved(each)) for each in touched}
    assert {each.number for each in writes if each.is_done and each.kind in ("save", "over")} <= versions | latest


def check_nothing_is_lost(folder, writes):
    with closing(Database(folder)) as database:
        assert database.problem is None
        repository, entries = ConditionRepository(database, SHIP, Path()), list(Log(folder).entries())
        done = {kind: [each.number for each in writes if each.is_done and each.kind == kind] for kind in KINDS}
        check_conditions(repository, writes)
        for kind, row in (("autosave", repository.autosaved()), ("accept", repository.last_accepted())):
            assert not done[kind] or number_of(repository.condition_of(row)) >= done[kind][-1]
        assert {f"I{number}" for number in done["item"]} <= {item.name for item in own_items(database)}
        assert {f"L{number}" for number in done["log"]} <= {each.text for each in entries}
        assert all(each.in_order for each in entries)
        assert database.backups.newest or not done["save"]
    for path in folder.rglob("*.sqlite"):
        with closing(sqlite3.connect(path)) as connection:
            assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_a_kill_during_any_write_loses_nothing(tmp_path):
    chance, journals = random.Random(1), 0
    kinds = list(dict.fromkeys(KINDS)) * 2 if CAN_FORK else ["save", "over", "autosave", "log"]
    aims = [(kind, chance.uniform(0, 0.01)) for kind in kinds] + [("over", None), ("autosave", None)]
    for turn, (kind, pause) in enumerate(aims + [("save", None)] * 20, 1):
        if turn > len(aims) and journals:
            break  # the further turns are for a busy machine, where a kill may come late
        writes = killed(tmp_path, 1000 * turn, kind, pause, finished=len(KINDS) + 2 if turn == 1 else 0)
        journals += (tmp_path / "conditions.sqlite-journal").exists()
        check_nothing_is_lost(tmp_path, writes)
        if turn == 1:
            earliest = writes
    check_nothing_is_lost(tmp_path, earliest)
    assert journals


def test_a_kill_while_the_database_is_made_leaves_one_that_opens(tmp_path):
    for turn, pause in enumerate((None, 0, 0.02, 0.05) if CAN_FORK else (None,), 1):
        folder = tmp_path / str(turn)
        check_nothing_is_lost(folder, killed(folder, 1000, "open", pause))


def test_a_kill_during_the_upgrade_loses_nothing_of_the_last_release(tmp_path):
    with closing(sqlite3.connect(tmp_path / "conditions.sqlite")) as connection:
        connection.executescript((TESTS / "released/database-0001.sql").read_text("utf-8"))
    killed(tmp_path, 1000, "open", None)
    with closing(Database(tmp_path)) as database:
        assert (database.problem, ConditionRepository(database, SHIP, Path()).saved(1).weights[0].mass) == (None, 12.5)
