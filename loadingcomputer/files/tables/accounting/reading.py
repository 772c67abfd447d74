"""Reading one table to its end, so that all its faults and questions come at once."""

import re
from collections.abc import Callable
from typing import TypeVar

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.accounting.ledger import Ledger, TableEntry
from loadingcomputer.files.tables.accounting.leftovers import LISTS, account_for
from loadingcomputer.files.tables.sheets.numbers import is_error
from loadingcomputer.files.tables.sheets.sheet import CellError, Sheet, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers, rows_in, rows_text
from loadingcomputer.files.tables.structure.conventions import QuestionError
from loadingcomputer.files.tables.structure.rows import TITLE
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message, RefusalError

T = TypeVar("T")
_MOST_PASSES = 5
# These may come only of a convention that is still open, or of the rows that an earlier pass took away.
_CONSEQUENT = ("table.trim_sign", "table.no_common_range", "table.lone_trim", "table.too_few_rows")


def open_ledger(source: Sheet, answers: SheetAnswers) -> Ledger:
    """A new ledger for a sheet, with the user's answers and corrections applied."""
    ledger = Ledger(source, source.corrected(answers))
    ledger.reason = Message("left_out.answered") if answers.use is False else None
    return ledger


def may_be_read(ledger: Ledger) -> bool:
    """Whether a sheet that holds a table may be read. One with a pending question is asked about, once."""
    sheet = ledger.sheet
    if sheet.pending_question and not sheet.answers.use and not ledger.reason:
        ledger.faults.append(sheet.question(sheet.pending_question))
        ledger.reason = Message("left_out.asked")
    return not sheet.pending_question or bool(sheet.answers.use)


def read_through(
    table: Table, kind: str, reader: Callable[[Table], T], ledger: Ledger, open_questions: set[str]
) -> T | None:
    """What `reader` gives, unless there is a fault or a question. Those go to `ledger` and `open_questions`.

    A reader stops at its first stage with faults. It is run again without their rows, to find those of the later ones.
    """
    faults, faulty_rows, result, entry = list[InputError](), set[int | None](), None, None
    for _ in range(_MOST_PASSES):
        trial = table.part([row for row in table.body if row not in faulty_rows], table.sheet.facts)
        found, result = _run_reader(trial, reader)
        entry = entry if entry and found else account_for(trial, kind, is_read=result is not None)
        open_questions |= trial.open_questions
        is_second_hand = faulty_rows or trial.open_questions
        found = [each for each in found if not (is_second_hand and each.cause.key in _CONSEQUENT)]
        rows = {each.row for each in found if isinstance(each, CellError)} & set(table.body) - faulty_rows
        faults += [each for each in found if not faulty_rows or getattr(each, "row", None) in rows] + trial.asked
        if not rows or kind in LISTS:
            break
        faulty_rows |= rows
    assert entry
    ledger.notes += trial.notes if kind in LISTS else []
    ledger.tables.append(entry._replace(rows=tuple(sorted({*entry.rows, *filter(None, faulty_rows)}))))
    known = set(map(str, ledger.faults))
    ledger.faults += {str(each): each for each in faults if str(each) not in known}.values()
    return None if faults or trial.open_questions else result


def offsets_entry(sheet: Sheet, ledger: Ledger) -> TableEntry:
    """The ledger's entry for a table of offsets, which is read as one block with no roles for its columns."""
    figures = {
        row: sum(bool(re.search(r"\d", text_of(cell))) or is_error(cell) for cell in cells)
        for row, cells in sheet.rows.items()
    }
    rows = tuple(row for row, count in figures.items() if count > 1)
    if hidden := sorted(sheet.hidden_rows.intersection(rows) - rows_in(sheet.answers.use_rows)):
        ledger.faults.append(sheet.question(Message("ask.hidden_rows", rows=rows_text(hidden)), hidden[0]))
    return TableEntry("offsets", (), rows, {}, dict.fromkeys(figures.keys() - rows, TITLE))


def _run_reader(table: Table, reader: Callable[[Table], T]) -> tuple[list[InputError], T | None]:
    """Runs `reader` once, and returns the faults and the result, which is None if it stopped."""
    try:
        result = reader(table)
    except InputError as error:
        return list(dict.fromkeys([*table.faults, *error.parts])), None
    except QuestionError as question:
        table.open_questions.add(question.key)
        return list(table.faults), None
    except RefusalError as refusal:
        return [*table.faults, table.sheet.error(refusal.cause)], None
    return list(table.faults), result
