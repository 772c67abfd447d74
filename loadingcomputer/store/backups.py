"""Copies of the database: one a day, and one before each migration."""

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
        return max(self._folder.glob("*.sqlite"), key=lambda path: path.stat().st_mtime, default=None)

    def make_daily(self) -> None:
        if not (today := self._folder / f"daily-{date.today()}.sqlite").exists():
            self._copy_to(today)
            for old in sorted(self._folder.glob("daily-*.sqlite"), key=lambda path: path.stat().st_mtime)[:-_DAYS_KEPT]:
                old.unlink()

    def make_before_migrating(self, revision: str) -> None:
        self._copy_to(self._folder / f"version-{revision}-{_now()}.sqlite")

    def replace_damaged(self) -> Path:
        """Sets the database aside, and puts the newest backup, if any, in its place. Returns where the old one went."""
        aside, draft = self._file.with_name(f"damaged-{_now()}.sqlite"), self._file.with_suffix(".tmp")
        if newest := self.newest:
            shutil.copyfile(newest, draft)
        for suffix in ("-journal", ""):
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
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _now() -> str:
    return f"{datetime.now():%Y-%m-%d-%H%M%S-%f}"
