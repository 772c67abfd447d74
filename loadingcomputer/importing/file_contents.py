"""Everything that one file gives."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.meshes import MESH_SUFFIXES
from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.accounting.reading import may_be_read, offsets_entry, open_ledger, read_through
from loadingcomputer.files.tables.accounting.unknown_sheets import leave_out_unknown, nearest_kind
from loadingcomputer.files.tables.kinds import KINDS, LIST_COLUMNS, columns_of
from loadingcomputer.files.tables.lists.reader import holds_a_list
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import QuestionError
from loadingcomputer.files.tables.structure.sections import sections_of
from loadingcomputer.importing.from_shapes import looks_like_offsets, part_from_mesh, part_from_offsets, parts_from_ghs
from loadingcomputer.importing.from_tables import first_table, part_from_table, tables_in
from loadingcomputer.importing.parts import PART_KINDS, Answers, FileContents, ImportedPart
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.ship.ship import Particulars

GHS_SUFFIXES = (".gf", ".gf1", ".gf2")
_MOST_HINTS = 5


def read_contents(
    path: Path,
    answers: Answers,
    main: Particulars,
    progress: Progress = unwatched,
    sheets: Sequence[Sheet] | None = None,
) -> FileContents:
    """All that one file gives by these answers: its parts, ledgers, faults and questions.

    Nothing is raised for a fault in the file: each is among its `faults`. `sheets` are its own, if read already.
    """
    found, suffix = FileContents(), path.suffix.lower()
    with _noted(found.faults, found.questions, path):
        if suffix in MESH_SUFFIXES:
            found.parts.append(part_from_mesh(path, answers, main, progress))
        elif suffix in GHS_SUFFIXES:
            found.parts += parts_from_ghs(path, answers, main, progress)
        else:
            _read_sheets(path, read_sheets(path) if sheets is None else sheets, answers, main, found, progress)
        ids = [part.keys["id"] for part in found.parts if part.kind == "tank"]
        for id in () if found.faults or found.questions else answers.tanks.keys() - ids:
            found.faults.append(InputError(path, unknown("answers.unknown_tank", id, ids)))
    found.parts = [_answered(part, answers) for part in found.parts]
    found.faults[:0] = [InputError(path, Message(f"ask.{key}")) for key in sorted(found.questions)]
    if not (
        found.parts or found.for_lists or any(each.tables or each.sheet.pending_question for each in found.ledgers)
    ):
        is_unknown = all(fault.cause.key == "ask.unknown_sheet" for fault in found.faults)
        found.faults = (
            [InputError(path, Message("table.none_known")), *_hints(found.ledgers)] if is_unknown else found.faults
        )
    elif not (found.parts or found.for_lists or found.faults):
        found.faults.append(InputError(path, Message("table.none_known")))
    return found


def _hints(ledgers: Sequence[Ledger]) -> Iterator[InputError]:
    kinds = {kind: columns_of(kind) for kind in (*LIST_COLUMNS, *KINDS)}
    for sheet in (ledger.sheet for ledger in ledgers[:_MOST_HINTS]):
        if hint := nearest_kind(sheet, kinds):
            yield sheet.question(hint)


def _answered(part: ImportedPart, answers: Answers) -> ImportedPart:
    keys = answers.about_tank(part.keys["id"]) if part.kind == "tank" else {}
    return replace(part, name=keys.get("name", part.name), keys={**part.keys, **keys}) if keys else part


def unknown_columns(answers: Answers) -> list[Message]:
    """A message for each key in `answers.columns` that no table has.

    The answers hold for every file of a command, so a key of any kind of table will do.
    """
    known = [key for kind in PART_KINDS for key in columns_of(kind)]
    return [unknown("table.unknown_column", key, known) for key in answers.columns.values() if key and key not in known]


def _read_sheets(
    path: Path, sheets: Sequence[Sheet], answers: Answers, main: Particulars, found: FileContents, progress: Progress
) -> None:
    names = [sheet.name for sheet in sheets]
    for name in (name for name in (*answers.sheets, *answers.by_sheet) if name not in names):
        raise InputError(path, unknown("table.unknown_sheet", name, names))
    unknown_sections: list[tuple[Ledger, Sheet]] = []
    conventions, has_lists = answers.conventions(main), False
    for place, source in enumerate(sheets):
        progress(place / len(sheets))
        found.ledgers.append(ledger := open_ledger(source, answers.about_sheet(source.name)))
        for chosen in [] if ledger.reason else ledger.sheet.chosen_parts():
            for section in sections_of(chosen, partial(first_table, conventions=conventions)):
                with _noted(ledger.faults, found.questions, path):
                    if not _read(section, ledger, answers, main, found, progress):
                        unknown_sections.append((ledger, section))
    for ledger, section in unknown_sections:
        is_list = section.answers.kind in LIST_COLUMNS or holds_a_list(section, conventions)
        has_lists |= is_list and not ledger.tables
        if is_list and ledger.tables:
            ledger.faults.append(section.question(Message("ask.list_beside_table")))
    if has_lists:
        for ledger in (ledger for ledger in found.ledgers if not (ledger.tables or ledger.faults)):
            found.for_lists.append(ledger.source)
            ledger.reason = ledger.reason or Message("left_out.with_lists")
    for ledger, section in unknown_sections:
        if section.pending_question and not section.answers.use:
            ledger.reason = ledger.reason or Message("left_out.no_table")
        elif ledger.tables or not has_lists:
            leave_out_unknown(ledger, section, conventions, among_lists=False)
    found.faults += [fault for ledger in found.ledgers for fault in ledger.faults]


def _read(
    sheet: Sheet, ledger: Ledger, answers: Answers, main: Particulars, found: FileContents, progress: Progress
) -> bool:
    """Reads one section of a sheet into `found`. False if it holds neither a table of the ship's data nor offsets."""
    kind, conventions = sheet.answers.kind, answers.conventions(main)
    if kind in LIST_COLUMNS:
        return False
    as_shape = kind in ("hull", "offsets")
    tables = [] if as_shape else tables_in(sheet, kind, conventions)
    if not (tables or as_shape or (looks_like_offsets(sheet) and not holds_a_list(sheet, conventions))):
        return False
    if not may_be_read(ledger):
        return True
    for own_kind, table in tables:
        reader = partial(part_from_table, kind=own_kind, answers=answers, main=main)
        found.parts += filter(None, [read_through(table, own_kind, reader, ledger, found.questions)])
    if not tables:
        ledger.tables.append(offsets_entry(sheet, ledger))
        part = part_from_offsets(sheet, answers, main, progress)
        found.parts += [] if ledger.faults else [part]
    return True


@contextmanager
def _noted(faults: list[InputError], questions: set[str], path: Path) -> Iterator[None]:
    """Catches a refusal or a question, and records it in `faults` or `questions`."""
    try:
        yield
    except QuestionError as question:
        questions.add(question.key)
    except RefusalError as refusal:
        faults.append(InputError(path, refusal.cause, refusal.place))
    except InputError as error:
        faults += error.parts
