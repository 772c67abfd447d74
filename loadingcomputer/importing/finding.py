"""Everything that one file gives."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.meshes import MESH_SUFFIXES
from loadingcomputer.files.tables import cargo_list, tank_list
from loadingcomputer.files.tables.conventions import QuestionError
from loadingcomputer.files.tables.kinds import KINDS
from loadingcomputer.files.tables.lists import holds_a_list
from loadingcomputer.files.tables.sheet import Sheet
from loadingcomputer.files.tables.workbooks import read_sheets
from loadingcomputer.importing.from_shapes import ghs_pieces, looks_like_offsets, mesh_piece, offsets_piece
from loadingcomputer.importing.from_tables import piece_of, tables_in
from loadingcomputer.importing.piece import Answers, Found
from loadingcomputer.model.messages import Message, RefusalError, unknown
from loadingcomputer.model.progress import Progress, unwatched
from loadingcomputer.model.ship import Particulars

GHS_SUFFIXES = (".gf", ".gf1", ".gf2")


def found_in(path: Path, answers: Answers, main: Particulars, progress: Progress = unwatched) -> Found:
    """Nothing is raised for a fault in the file: each is among its `faults`."""
    found, suffix = Found(), path.suffix.lower()
    with _noted(found, path):
        if suffix in MESH_SUFFIXES:
            found.pieces.append(mesh_piece(path, answers, main, progress))
        elif suffix in GHS_SUFFIXES:
            found.pieces += ghs_pieces(path, answers, main, progress)
        else:
            sheets = chosen_sheets(path, answers)
            for place, sheet in enumerate(sheets):
                progress(place / len(sheets))
                with _noted(found, path):
                    _read(sheet, answers, main, found, progress)
        if not (found.pieces or found.faults or found.holds_lists):
            raise RefusalError(Message("table.none_known"))
    return found


def unknown_columns(answers: Answers) -> list[Message]:
    """The answers hold for every file of a command, so a key of any kind of table will do."""
    known = [key for kind in KINDS.values() for key in kind.columns] + [*cargo_list.COLUMNS, *tank_list.COLUMNS]
    return [unknown("table.unknown_column", key, known) for key in answers.columns.values() if key and key not in known]


def chosen_sheets(path: Path, answers: Answers) -> list[Sheet]:
    sheets = read_sheets(path)
    for name in answers.sheets:
        if name not in (names := [sheet.name for sheet in sheets]):
            raise InputError(path, unknown("table.unknown_sheet", name, names))
    return [sheet for sheet in sheets if not answers.sheets or sheet.name in answers.sheets]


def _read(sheet: Sheet, answers: Answers, main: Particulars, found: Found, progress: Progress) -> None:
    as_shape = answers.kind in ("hull", "offsets")
    tables = [] if as_shape else tables_in(sheet, answers, main)
    for kind, table in tables:
        found.kinds.add(kind)
        found.unused += [text for text in table.unused if text not in found.unused]
        with _noted(found, Path(sheet.file)):
            found.pieces.append(piece_of(kind, table, answers, main))
    if tables:
        return
    if not as_shape and holds_a_list(sheet, answers.conventions(main)):
        found.holds_lists = True
    elif as_shape or looks_like_offsets(sheet):
        found.pieces.append(offsets_piece(sheet, answers, main, progress))
    else:
        found.left_out.append(sheet.name)


@contextmanager
def _noted(found: Found, path: Path) -> Iterator[None]:
    """A question is put once, however many sheets leave it open."""
    try:
        yield
    except QuestionError as question:
        if question.key not in found.questions:
            found.faults.append(InputError(path, question.cause))
        found.questions.add(question.key)
    except RefusalError as refusal:
        found.faults.append(InputError(path, refusal.cause, refusal.place))
    except InputError as error:
        found.faults.append(error)
