"""Copies of the database: one for each day on which something was saved, and one before each migration."""

import os
import shutil
import sqlite3
from contextlib import closing
from datetime import date, datetime
from pathlib import Path

_DAYS_KEPT = 10


class Backups:
    def __init__(self, file: Path) -> None:
        self._file, self._folder = file, file.parent / "backups"

    @property
    def newest(self) -> Path | None:
        """That is itself sound."""
        return next(filter(_is_sound, sorted(self._folder.glob("*.sqlite"), key=_age, reverse=True)), None)

    def make_daily(self) -> None:
        self._copy_to(self._folder / f"daily-{date.today()}.sqlite")
        for old in sorted(self._folder.glob("daily-*.sqlite"), key=_age)[:-_DAYS_KEPT]:
            old.unlink()

    def make_before_migrating(self, revision: str) -> None:
        self._copy_to(self._folder / f"version-{revision}-{_now()}.sqlite")

    def replace_damaged(self) -> Path:
        """Sets the database aside, and puts the newest backup, if any, in its place. Returns where the old one went."""
        aside, draft = self._file.with_name(f"damaged-{_now()}.sqlite"), self._file.with_suffix(".tmp")
        if newest := self.newest:
            with newest.open("rb") as source, draft.open("wb") as copy:
                shutil.copyfileobj(source, copy)
                copy.flush()
                os.fsync(copy.fileno())
        for suffix in ("", "-journal"):  # if the database is held open and cannot be moved, its journal stays with it
            if os.path.exists(old := Path(f"{self._file}{suffix}")):
                old.rename(f"{aside}{suffix}")
        if newest:
            draft.rename(self._file)
        return aside

    def _copy_to(self, path: Path) -> None:
        """Under its own name only once it is whole."""
        self._folder.mkdir(exist_ok=True)
        draft = self._folder / "copy.tmp"
        try:
            draft.unlink(missing_ok=True)
            with closing(sqlite3.connect(self._file)) as source, closing(sqlite3.connect(draft)) as copy:
                source.backup(copy)
            if _is_sound(draft):
                draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _age(path: Path) -> float:
    return path.stat().st_mtime


def _is_sound(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("SELECT version_num FROM alembic_version")
            return bool(connection.execute("PRAGMA quick_check(1)").fetchone() == ("ok",))
    except sqlite3.Error:
        return False


def _now() -> str:
    return f"{datetime.now():%Y-%m-%d-%H%M%S-%f}"
