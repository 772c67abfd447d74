"""A file that is being brought in, with all that has been said about it so far."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.hulls.meshes import MESH_SUFFIXES
from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.importing.answers_file import SUFFIX_OF_ANSWERS, answers_text
from loadingcomputer.importing.draft import ShipDraft
from loadingcomputer.importing.file_contents import GHS_SUFFIXES, read_contents
from loadingcomputer.importing.ledger_text import ledger_lines
from loadingcomputer.importing.parts import Answers, FileContents, ImportedPart, part_lines
from loadingcomputer.importing.ship_keys import ADDING_ORDER
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.text import phrase

_PLACING = {"origin", "zero_x", "baseline", "zero_z", "wider_below"}
_SCALED = {"unit", "scale"}


@dataclass(eq=False)
class SourceFile:
    """A file that is being imported, with the answers so far and what it gave.

    `found` was read for the particulars in `read_for`, from the bytes whose SHA-256 is `digest`.
    """

    path: Path
    answers: Answers = field(default_factory=Answers)
    found: FileContents = field(default_factory=FileContents)
    read_for: Particulars | None = None
    asked: set[str] = field(default_factory=set)
    skips_faulty: bool = False
    digest: str = ""
    _sheets: list[Sheet] | None = None

    def read(self, main: Particulars, progress: Progress = unwatched) -> FileContents:
        """What the file gives by the present answers. The file is cut into sheets again only if it has changed."""
        with suppress(InputError):  # which reading it then says again
            if (digest := digest_of(read_bytes(self.path))) != self.digest:
                self.digest, self._sheets = digest, None
        if self._sheets is None and self.path.suffix.lower() not in (*MESH_SUFFIXES, *GHS_SUFFIXES):
            try:
                self._sheets = read_sheets(self.path)
            except InputError as error:
                return FileContents(faults=[error])
        return read_contents(self.path, self.answers, main, progress, self._sheets)

    def take(self, found: FileContents, main: Particulars) -> None:
        """Keeps the result of `read`, and remembers the questions that it raised."""
        self.found, self.read_for = found, main
        self.asked |= found.questions

    @property
    def parts(self) -> list[ImportedPart]:
        return self.found.parts

    @property
    def faults(self) -> list[InputError]:
        """The faults that stop the import."""
        return self.found.blocking(self.skips_faulty)

    @property
    def questions(self) -> set[str]:
        """The keys of the questions that bear on a file of its sort."""
        suffix = self.path.suffix.lower()
        if suffix in GHS_SUFFIXES:
            return _PLACING
        if suffix in MESH_SUFFIXES:
            return {"kind", "forward", "up", "y_positive", *_SCALED, *_PLACING}
        if self.asked & {"unit", "stations"} or self.answers.kind in ("hull", "offsets"):
            heads = {"stations", "waterlines"} if "stations" in self.asked else set()
            return {"kind", "forward", "straight", *heads, *_SCALED, *_PLACING}
        return {*self.asked, *(["zero_x"] if "origin" in self.asked else [])}

    def account(self, whole: bool = False) -> list[str]:
        """Lines that say what it gave and what was left out; for the `whole`, also how each column was read."""
        lines = [line for part in self.parts for line in part_lines(part)]
        for_lists = {sheet.name for sheet in self.found.for_lists}
        lines += ledger_lines((each for each in self.found.ledgers if each.sheet.name not in for_lists), whole)
        return lines + [phrase("import.skipped", fault=str(fault)) for fault in self.found.faults]

    def keep_in(self, draft: ShipDraft, list_ledgers: Sequence[Ledger] = ()) -> None:
        """Adds a copy of the file to the draft, with the answers and the ledger beside it."""
        if digest_of(data := read_bytes(self.path)) != self.digest:
            raise InputError(self.path, Message("answers.changed_meanwhile"))
        name = self.path.name
        ledger = [*self.account(True), *ledger_lines(list_ledgers, True)]
        texts = {
            f"{name}{SUFFIX_OF_ANSWERS}": answers_text(self.answers, name, self.digest, self.skips_faulty),
            f"{name}.ledger.txt": "\n".join([*ledger, ""]).replace(str(self.path), name),
        }
        draft.keep_source({name: data} | {key: text.encode(errors="replace") for key, text in texts.items()})


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def add_parts(draft: ShipDraft, sources: Sequence[SourceFile]) -> None:
    """Adds the parts from all the files to the draft.

    Whatever the order of the files, the frames and the tanks come before what refers to them.
    """
    parts = [(part, source.path) for source in sources for part in source.parts]
    for part, path in sorted(parts, key=lambda each: ADDING_ORDER.get(each[0].kind, 0)):
        with blamed_on(path):
            draft.add(part)
