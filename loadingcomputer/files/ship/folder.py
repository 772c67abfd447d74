"""The files that a ship.toml names."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path

from loadingcomputer.files.disk.portable_names import in_any_case
from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.ship.seals import seal_of
from loadingcomputer.files.tables.accounting.leftovers import account_for
from loadingcomputer.files.tables.booklet.by_trim import Columns
from loadingcomputer.files.tables.kinds import table_of
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import own_conventions
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress
from loadingcomputer.model.ship.seal import Seal
from loadingcomputer.model.ship.ship import Particulars

Reader = Callable[[Table, Particulars], Columns]
_FINGERPRINT_DIGITS = 16


def path_within(folder: Path, name: str, place: str) -> Path:
    """The file that a ship's data names. It is found as on Windows: by either slash, and in any case."""
    path = folder / (relative := name.replace("\\", "/"))
    if "\0" in name or ":" in name[:2] or not Path(os.path.abspath(path)).is_relative_to(os.path.abspath(folder)):
        raise RefusalError(Message("input.outside_folder", name=name), place)
    return in_any_case(folder, relative)


class ShipFolder:
    """A ship's folder while it is being read. It remembers each file, for the fingerprint and the findings."""

    def __init__(self, ship_file: Path, main: Particulars, progress: Progress) -> None:
        self._folder, self._main, self._paths, self._tables = ship_file.parent, main, [ship_file], list[Table]()
        self._progress, self._findings = progress, list[Finding]()

    def warn(self, finding: Finding) -> None:
        self._findings.append(finding)

    def path(self, name: str, place: str) -> Path:
        """The path of a file that ship.toml names under the key `place`. The file then counts in the fingerprint."""
        path = path_within(self._folder, name, place)
        self._progress(None)
        self._paths.append(path)
        return path

    def read(self, kind: str, name: str, place: str, reader: Reader) -> Columns:
        """The columns of a table file, read in the program's own conventions unless its headings say otherwise."""
        path = self.path(name, place)
        sheets = read_sheets(path)
        if len(sheets) != 1:
            raise InputError(path, Message("table.one_sheet", count=len(sheets)))
        with blamed_on(path):
            self._tables.append(table := table_of(kind, sheets[0], own_conventions(self._main.lpp)))
            columns = reader(table, self._main)
        table.finish()
        account_for(table, kind)
        return columns

    @property
    def findings(self) -> tuple[Finding, ...]:
        notes = (each for table in self._tables for each in table.notes if isinstance(each, Finding))
        return (*notes, *self._findings)

    @property
    def seal(self) -> Seal:
        return seal_of(self._folder)

    @property
    def fingerprint(self) -> str:
        """A short digest of ship.toml and of every file that has been read so far."""
        digests = b"".join(hashlib.sha256(read_bytes(path)).digest() for path in self._paths)
        return hashlib.sha256(digests).hexdigest()[:_FINGERPRINT_DIGITS]
