"""Copies of the database: one for each day on which something was saved, and one before each migration.

Their order is the number that a name begins with. The date in it is for people, as the clock may have been wrong.
"""

import filecmp
import itertools
import os
import re
import shutil
import sqlite3
from contextlib import closing, suppress
from datetime import date
from functools import partial
from pathlib import Path

from loadingcomputer.files.disk.held_files import retry_while_locked
from loadingcomputer.files.disk.numbering import next_number, number_of

_DAYS_KEPT = 10
_DAILY = re.compile(r"([0-9]+-)?daily-[0-9]{4}-[0-9]{2}-[0-9]{2}\.sqlite")
_NUMBERED = re.compile(r"[0-9]{6,}-(daily|version)-.*")


class Backups:
    """The copies of the database `file`, kept in the folder "backups" beside it."""

    def __init__(self, file: Path) -> None:
        self._file, self._folder = file, file.parent / "backups"

    @property
    def newest(self) -> Path | None:
        """The newest backup that passes SQLite's integrity check, or None."""
        return next(filter(_is_intact, self._newest_first()), None)

    def make_daily(self) -> None:
        """Makes today's backup afresh, and removes today's earlier ones and those beyond the days that are kept.

        It gets a new name each time, as Windows replaces no file that another program has open.
        """
        label = f"daily-{date.today()}.sqlite"
        if not self._copy_as(label):
            return
        earlier = [path for path in self._newest_first() if _DAILY.fullmatch(path.name)][1:]
        same_day = list(itertools.takewhile(lambda path: path.name.endswith(f"-{label}"), earlier))
        for old in (*same_day, *earlier[len(same_day) + _DAYS_KEPT - 1 :]):
            with suppress(OSError):  # if it is held open, it goes at a later save
                old.unlink()

    def make_before_migrating(self, revision: str) -> None:
        """Backs up the database at schema `revision`, unless the newest backup is today's equal copy of it.

        A migration that fails is tried again and again, which must not fill the disk with equal copies.
        """
        label, before = f"version-{revision}-{date.today()}.sqlite", self._newest_first()[:1]
        made = self._copy_as(label)
        if made and before and before[0].name.endswith(f"-{label}") and filecmp.cmp(made, before[0], shallow=False):
            made.unlink()

    def replace_damaged(self) -> Path:
        """Sets the database aside, and puts the newest backup, if any, in its place. Returns where the old one went."""
        aside, temporary = self._name_for_damaged(), self._file.with_suffix(".tmp")
        if newest := self.newest:
            with newest.open("rb") as source, temporary.open("wb") as copy:
                shutil.copyfileobj(source, copy)
                copy.flush()
                os.fsync(copy.fileno())
        for suffix in ("", "-journal"):  # if the database is held open and cannot be moved, its journal stays with it
            if os.path.exists(old := Path(f"{self._file}{suffix}")):
                retry_while_locked(partial(old.rename, f"{aside}{suffix}"))
        if newest:
            retry_while_locked(partial(temporary.rename, self._file))
        return aside

    def _name_for_damaged(self) -> Path:
        names = (path.name.removeprefix("damaged-") for path in self._file.parent.glob("damaged-??????-*"))
        number = max(map(number_of, names), default=0) + 1
        return self._file.with_name(f"damaged-{number:06}-{date.today()}.sqlite")

    def _newest_first(self) -> list[Path]:
        return sorted(self._folder.glob("*.sqlite"), key=_order, reverse=True)

    def _copy_as(self, label: str) -> Path | None:
        """Copies the database to a backup whose name ends in `label`, and returns its path.

        None if the copy is damaged. The copy gets the next number and its name only once it is whole.
        """
        self._folder.mkdir(exist_ok=True)
        temporary = self._folder / "copy.tmp"
        try:
            temporary.unlink(missing_ok=True)
            with closing(sqlite3.connect(self._file)) as source, closing(sqlite3.connect(temporary)) as copy:
                source.backup(copy)
            if not _is_intact(temporary):
                return None
            return retry_while_locked(
                partial(temporary.rename, self._folder / f"{next_number(self._folder):06}-{label}")
            )
        finally:
            temporary.unlink(missing_ok=True)


def _order(path: Path) -> tuple[int, int, float, str]:
    """Sort key: the oldest first.

    Those of release 0.1.0, and a user's own, have no number and come first. No condition is ever erased, so the one
    of them that holds more is the later. Only between equals does the file's time count.
    """
    if _NUMBERED.fullmatch(path.name):
        return number_of(path.name), 0, 0, path.name
    with suppress(OSError, sqlite3.Error):
        written = path.stat().st_mtime
        with closing(sqlite3.connect(path)) as connection:
            query = "SELECT (SELECT count(*) FROM saved) + (SELECT count(*) FROM accepted)"
            return 0, connection.execute(query).fetchone()[0], written, path.name
    return 0, -1, 0, path.name


def _is_intact(path: Path) -> bool:
    """Whether the file is a database with a schema revision, and passes SQLite's integrity check."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("SELECT version_num FROM alembic_version").fetchall()
            return bool(connection.execute("PRAGMA quick_check(1)").fetchall() == [("ok",)])
    except sqlite3.Error:
        return False
