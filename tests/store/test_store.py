import os
import shutil
import sqlite3
import tempfile
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from filelock import FileLock
from sqlalchemy import event

from loadingcomputer import InputError, evaluate, load_ship
from loadingcomputer.store.conditions import ConditionRepository, WorkingCopy
from loadingcomputer.store.database import MIGRATIONS, Database
from loadingcomputer.store.schema import Base
from support.builders import condition, warned, weight
from support.paths import TESTS

RELEASED = TESTS / "released"


@pytest.fixture
def shelf_in(ship_folder):
    """Opens a data folder for the box, as a start of the program does. The one opened before is closed, unless kept."""
    folder, opened = ship_folder(), []

    def start(data, keep=False, **options):
        while opened and not keep:
            opened.pop().close()
        opened.append(Database(data, **options))
        return ConditionRepository(opened[-1], load_ship(folder), folder)

    start.ship_folder = folder
    yield start
    for database in opened:
        database.close()


def names(repository, *args, **options):
    return [row.name for row in repository.listed(*args, **options)]


def test_save_search_rename_delete_and_bring_back(shelf_in, tmp_path):
    repository, anchors = (
        shelf_in(tmp_path),
        condition(name="Ход 100%", weights=[{**weight(1.23456789), "name": "ЯКОРЬ"}]),
    )
    first, second = repository.save(anchors), repository.save(condition(name="x'); DROP TABLE saved; --"))
    assert (names(repository, "якорь ХОД"), names(repository, "%"), names(repository, "_")) == (
        ["Ход 100%"],
        ["Ход 100%"],
        [],
    )
    repository.rename(second, "Arrival")
    repository.set_deleted(first, True)
    repository = shelf_in(tmp_path)
    assert (names(repository), names(repository, deleted=True), repository.saved(second).name) == (
        ["Arrival"],
        ["Ход 100%"],
        "Arrival",
    )
    assert repository.save(condition(), over=first) != first
    repository.set_deleted(first, False)
    assert (repository.saved(first).weights, repository.free_name("Arrival")) == (anchors.weights, "Arrival (2)")


def test_a_condition_knows_which_ship_data_it_was_made_with(shelf_in, tmp_path):
    saved_id, file = shelf_in(tmp_path).save(condition()), shelf_in.ship_folder / "ship.toml"

    def warnings():
        repository = shelf_in(tmp_path)
        repository.rename(saved_id, "Renaming must not stamp it anew")
        return warned(evaluate(load_ship(file), repository.saved(saved_id)))

    assert warnings() == []
    text = file.read_text()
    file.write_text(text.replace("1230", "1240").replace('"Box"', '"Renamed"'))
    assert "made with other ship data" in warnings()[0]
    file.write_text(text)
    mesh = shelf_in.ship_folder / "hull.stl"
    mesh.write_bytes(b"x" + mesh.read_bytes()[1:])
    assert "made with other ship data" in warnings()[0]


def test_another_ships_conditions_are_not_its_own(shelf_in, ship_folder, tmp_path):
    repository, folder = shelf_in(tmp_path), ship_folder(name="Other")
    repository.save(condition())
    repository.accept(condition())
    repository.autosave(WorkingCopy(condition(), condition()))
    other = ConditionRepository(repository.database, load_ship(folder), folder)
    assert (other.listed(), other.last_accepted(), other.autosaved()) == ([], None, None)


def test_the_migrations_make_the_tables_that_the_code_expects(shelf_in, tmp_path):
    with shelf_in(tmp_path).database.reading() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Base.metadata) == []


@pytest.mark.parametrize("dump", sorted(RELEASED.glob("*.sql")), ids=lambda path: path.stem)
def test_a_released_database_opens_whole(shelf_in, tmp_path, dump):
    with closing(sqlite3.connect(tmp_path / "conditions.sqlite")) as connection:
        connection.executescript(dump.read_text("utf-8"))
    repository = shelf_in(tmp_path)
    assert (names(repository), names(repository, deleted=True), repository.last_accepted().name) == (
        ["Kept"],
        ["Deleted"],
        "Kept",
    )
    assert repository.saved(1).weights[0].mass == 12.5
    assert repository.working_copy_of(repository.autosaved()).condition.name == "Changed"


@pytest.mark.parametrize("why", ["only to read", "a second copy", "no room for the backup"])
def test_an_older_database_is_read_where_it_cannot_be_upgraded(shelf_in, tmp_path, why):
    with closing(sqlite3.connect(file := tmp_path / "conditions.sqlite")) as connection:
        connection.executescript((RELEASED / "database-0001.sql").read_text("utf-8"))
    before = file.read_bytes()
    (tmp_path / "backups").touch()  # in the folder's way
    with FileLock(tmp_path / "conditions.lock") if why == "a second copy" else nullcontext():
        repository = shelf_in(tmp_path, to_write=why != "only to read")
        assert (names(repository), repository.last_accepted().name) == (["Kept"], "Kept")
        with pytest.raises(InputError):
            repository.save(condition())
    assert file.read_bytes() == before
    if why == "no room for the backup":
        (tmp_path / "backups").unlink()
        repository.save(condition(name="New"))
        assert names(repository) == ["New", "Kept"]


def later_release(folder, *steps):
    shutil.copytree(MIGRATIONS, folder)
    head = max(path.name[:4] for path in (folder / "versions").glob("0*.py"))
    body = "".join(f"    op.execute({step!r})\n" for step in steps)
    script = f"from alembic import op\nrevision = '9000'\ndown_revision = '{head}'\ndef upgrade():\n{body}"
    (folder / "versions" / "9000_later.py").write_text(script)
    return folder


def test_a_migration_is_backed_up_and_an_older_release_then_leaves_it_alone(shelf_in, tmp_path):
    data = tmp_path / "data"
    shelf_in(data).save(condition(name="Kept"))
    newer = shelf_in(data, migrations=later_release(tmp_path / "m", "UPDATE saved SET name = 'Migrated'"))
    (backup,) = (data / "backups").glob("*-version-*.sqlite")
    with closing(sqlite3.connect(backup)) as connection:
        assert (connection.execute("SELECT name FROM saved").fetchall(), names(newer)) == ([("Kept",)], ["Migrated"])
    before, older = newer.database.file.read_bytes(), shelf_in(data)
    for use in (older.listed, lambda: older.save(condition())):
        with pytest.raises(InputError, match="this database is version 9000, from a newer release"):
            use()
    assert (older.database.file.read_bytes(), older.database.can_be_replaced) == (before, False)


def test_a_migration_that_fails_changes_nothing(shelf_in, tmp_path):
    data = tmp_path / "data"
    shelf_in(data).save(condition(name="Kept"))
    broken = shelf_in(data, migrations=later_release(tmp_path / "m", "DROP TABLE saved", "NOT SQL"))
    for _ in range(3):
        with pytest.raises(InputError, match="Nothing was changed"):
            broken.save(condition())
    assert len(list(data.glob("backups/*-version-*"))) == 1
    assert ("Nothing was changed" in str(broken.database.problem), names(shelf_in(data))) == (True, ["Kept"])


each_damage = pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"not a database" * 99,
        lambda data: data[:5000],
        lambda data: data[:4096].ljust(len(data), b"\xff"),
        lambda data: data[:-4096].ljust(len(data), b"\xff"),
    ],
    ids=["emptied", "overwritten", "cut short", "pages lost", "last page lost"],
)


@each_damage
def test_a_damaged_database_is_left_alone_until_the_backup_is_asked_for(shelf_in, tmp_path, damage):
    shelf_in(tmp_path).save(condition(name="Kept"))
    file = tmp_path / "conditions.sqlite"
    (tmp_path / "backups" / "newer-but-damaged.sqlite").write_bytes(damage(file.read_bytes()))
    file.write_bytes(damaged := damage(file.read_bytes()))
    repository = shelf_in(tmp_path)
    with pytest.raises(InputError, match=r"is damaged or missing\. It has been left as it is"):
        repository.save(condition())
    assert file.read_bytes() == damaged
    assert (repository.database.replace_damaged().read_bytes(), names(repository), repository.database.problem) == (
        damaged,
        ["Kept"],
        None,
    )


@each_damage
def test_no_connection_is_left_open(shelf_in, tmp_path, monkeypatch, damage):
    """Windows neither renames nor deletes a file that is open."""
    made, connect = [], sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *args, **keys: made.append(connect(*args, **keys)) or made[-1])
    shelf_in(tmp_path).save(condition())
    file = tmp_path / "conditions.sqlite"
    file.write_bytes(damage(file.read_bytes()))
    assert shelf_in(tmp_path).database.can_be_replaced
    assert made
    for connection in made:
        with pytest.raises(sqlite3.ProgrammingError, match="closed database"):
            connection.cursor()


@pytest.mark.skipif(os.name != "nt", reason="only Windows refuses to rename an open file")
def test_a_damaged_database_that_another_program_holds_is_restored_once_it_lets_go(shelf_in, tmp_path):
    shelf_in(tmp_path).save(condition(name="Kept"))
    (file := tmp_path / "conditions.sqlite").write_bytes(b"not a database" * 99)
    repository = shelf_in(tmp_path)
    with file.open("rb"), pytest.raises(InputError, match="another program is using this file"):
        repository.database.replace_damaged()
    assert (repository.database.replace_damaged().read_bytes(), names(repository)) == (b"not a database" * 99, ["Kept"])


def test_a_missing_database_is_not_quietly_replaced_by_an_empty_one(shelf_in, tmp_path):
    shelf_in(tmp_path).save(condition(name="Kept"))
    (tmp_path / "conditions.sqlite").unlink()
    repository = shelf_in(tmp_path)
    assert repository.database.can_be_replaced
    repository.database.replace_damaged()
    assert names(repository) == ["Kept"]


def test_nothing_is_ever_saved_over_without_a_copy(shelf_in, tmp_path):
    repository = shelf_in(tmp_path)
    repository.save(condition(name="Second"), over=repository.save(condition(name="First")))
    for name in ("Draft", "Unread"):
        repository.autosave(WorkingCopy(condition(name=name), condition()))
    repository = shelf_in(tmp_path)
    repository.autosave(WorkingCopy(condition(), condition()))
    assert (names(repository), names(repository, deleted=True)) == (["Second"], ["Unread", "First"])


def test_a_second_copy_reads_but_does_not_write(shelf_in, tmp_path):
    first = shelf_in(tmp_path)
    first.save(condition(name="Kept"))
    second = shelf_in(tmp_path, keep=True)
    with pytest.raises(InputError, match="another copy of loadingcomputer is running"):
        second.autosave(WorkingCopy(condition(), condition()))
    first.save(condition(name="More"))
    assert (names(second), shelf_in(tmp_path).database.problem) == (["More", "Kept"], None)


def test_a_full_disk(shelf_in, tmp_path):
    """SQLite's limit on a file's pages ends a write as a full disk does."""
    repository, large = shelf_in(tmp_path), condition(name="Large", weights=[weight(1)] * 900)
    saved_id = repository.save(condition(name="Kept"))

    def no_more_room(connection, _):
        connection.execute("PRAGMA max_page_count = 1")

    event.listen(repository.database._engine, "connect", no_more_room)
    with pytest.raises(InputError, match=r"the disk is full\. Nothing saved before is lost"):
        repository.save(large, over=saved_id)
    assert repository.saved(saved_id).name == "Kept"
    event.remove(repository.database._engine, "connect", no_more_room)
    assert repository.saved(repository.save(large)).name == "Large"


@contextmanager
def not_as_root():
    """Who may write anywhere."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions")
def test_a_read_only_folder(shelf_in, demo):
    with tempfile.TemporaryDirectory() as name:
        data = Path(name)
        shelf_in(data).save(condition(name="Kept"))
        repository = shelf_in(data, to_write=False)
        for path in (*data.iterdir(), data):
            path.chmod(0o555)
        with not_as_root():
            repository.database, fresh = Database(data), Database(data / "new")
            with pytest.raises(InputError, match="cannot be written to, so nothing can be saved here"):
                repository.save(condition())
            assert (names(repository), fresh.problem.key) == (["Kept"], "store.read_only")
        for path in (data, *data.iterdir()):
            path.chmod(0o755)
        assert repository.saved(repository.save(condition(name="Writable again"))).name == "Writable again"
        repository.database.close()
