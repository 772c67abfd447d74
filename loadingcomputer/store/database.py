"""Opening the database: locked against a second copy, checked, backed up and brought up to date."""

import os
import sqlite3
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy import Engine, NullPool, StaticPool, create_engine, event, inspect
from sqlalchemy.orm import Session

from loadingcomputer.store.backups import Backups
from loadingcomputer.store.errors import StoreError, explained

MIGRATIONS = Path(__file__).with_name("migrations")
# On Windows a file that another program holds for a while cannot be told from a read-only one.
_TRANSIENT_PROBLEMS = ("store.full", "store.failed", "store.busy", "store.read_only")


class Database:
    """The SQLite database of conditions in `folder`.

    Opening it never raises: a failure is kept as `problem`. Writing then raises that; reading does too, unless what is
    there can be read.
    """

    def __init__(self, folder: Path, to_write: bool = True, migrations: Path = MIGRATIONS) -> None:
        self.file, self._migrations = folder.absolute() / "conditions.sqlite", migrations
        self.backups = Backups(self.file)
        self.problem: StoreError | None = None
        self.is_readable = False
        self._head = max(path.name[:4] for path in (migrations / "versions").glob("[0-9]*.py"))
        self._engine = self._reader = self._new_engine()
        self._lock: FileLock | None = None
        self._to_write, self._opening = to_write, threading.Lock()
        self._start()

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """A session to read in. Raises `StoreError` if the database cannot be read."""
        if not self.is_readable:
            raise self.problem or StoreError(self.file, "input.no_file")
        with explained(self.file), Session(self._reader, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self, back_up: bool = False) -> Iterator[Session]:
        """A session in one transaction: all of it reaches the disk, or none.

        With `back_up` the day's backup is then brought up to date.
        """
        with self._opening:
            if self.problem and self.problem.key in _TRANSIENT_PROBLEMS:
                self._start()
        if self.problem or not self._lock:
            raise self.problem or StoreError(self.file, "store.read_only")
        engine = self._engine.execution_options(begin="BEGIN IMMEDIATE")
        with explained(self.file), Session(engine, expire_on_commit=False) as session, session.begin():
            yield session
        if back_up:
            with suppress(OSError, sqlite3.Error):  # a disk too full for the copy must not undo the save
                self.backups.make_daily()

    @property
    def can_be_replaced(self) -> bool:
        """Whether the database is damaged and this process holds its lock, so that `replace_damaged` may be called."""
        return bool(self._lock and self.problem and self.problem.key == "store.damaged")

    @property
    def is_locked_by_another_copy(self) -> bool:
        """Whether another running copy of the program is writing to the database."""
        return bool(self.problem and self.problem.key == "store.second_copy")

    def replace_damaged(self) -> Path:
        """Sets the damaged file aside and reopens from the newest backup, if any.

        Returns where the damaged file went.
        """
        with explained(self.file):
            aside = self.backups.replace_damaged()
        self._start()
        return aside

    def close(self) -> None:
        if self._lock:
            self._lock.release()
        self._lock = None

    def _new_engine(self) -> Engine:
        def connect() -> sqlite3.Connection:
            # Python's own transactions would leave a migration's CREATE and ALTER outside them.
            connection = sqlite3.connect(self.file, isolation_level=None)
            try:
                connection.execute("PRAGMA synchronous = EXTRA")
            except sqlite3.Error:
                connection.close()  # the error would keep a damaged file open, and Windows renames no open file
                raise
            return connection

        engine = create_engine("sqlite://", creator=connect, poolclass=NullPool)
        event.listen(
            engine, "begin", lambda link: link.exec_driver_sql(link.get_execution_options().get("begin", "BEGIN"))
        )
        return engine

    def _start(self) -> None:
        """Takes the lock if it is wanted and opens the database, keeping the first failure as `problem`."""
        self.problem = None
        if self._to_write and not self._lock:
            self._note_problem_of(self._take_lock)
        self._note_problem_of(self._open)

    def _note_problem_of(self, step: Callable[[], None]) -> None:
        try:
            with explained(self.file):
                step()
        except StoreError as error:
            self.problem = self.problem or error

    def _take_lock(self) -> None:
        """Takes the lock that keeps a second copy of the program from writing.

        The system lets go of it when the process dies, however it dies.
        """
        self.file.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.file.with_suffix(".lock"), blocking=False, thread_local=False)
        try:
            lock.acquire()
        except Timeout:
            raise StoreError(self.file, "store.second_copy") from None
        self._lock = lock

    def _open(self) -> None:
        revision = self._revision()
        if revision > self._head:
            raise StoreError(self.file, "store.newer", found=revision, known=self._head)
        if self._lock and revision < self._head:
            self._note_problem_of(lambda: self._upgrade(revision))
            revision = self._revision()
        if revision:
            self._reader = self._engine if revision == self._head else self._upgraded_copy()
        self.is_readable = bool(revision)
        if self._lock and not (os.access(self.file, os.W_OK) and os.access(self.file.parent, os.W_OK)):
            raise StoreError(self.file, "store.read_only")

    def _revision(self) -> str:
        """The schema revision of the file, or "" for a database that is still to be made. Raises if it is damaged."""
        if not os.path.exists(self.file):
            if self.backups.newest:
                raise StoreError(self.file, "store.damaged")
            return ""
        with self._engine.connect() as connection:
            tables = inspect(connection).get_table_names()
            if not tables and not self.backups.newest:
                return ""
            if "alembic_version" in tables and connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() == "ok":
                revision = str(connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar())
                if revision.isdigit():
                    return revision
        raise StoreError(self.file, "store.damaged")

    def _upgrade(self, revision: str) -> None:
        if revision:
            self.backups.make_before_migrating(revision)
        self._migrate(self._engine)

    def _upgraded_copy(self) -> Engine:
        """A migrated copy in memory, so that an older database can be read even where it cannot be written to."""
        copy = sqlite3.connect(":memory:", check_same_thread=False)
        engine = create_engine("sqlite://", creator=lambda: copy, poolclass=StaticPool)
        weakref.finalize(engine, copy.close)
        with closing(sqlite3.connect(self.file)) as source:
            source.backup(copy)
        self._migrate(engine)
        return engine

    def _migrate(self, engine: Engine) -> None:
        from alembic import command, config  # slow to import, and seldom needed

        with engine.begin() as connection:
            settings = config.Config(attributes={"connection": connection})
            settings.set_main_option("script_location", str(self._migrations).replace("%", "%%"))
            command.upgrade(settings, "head")
