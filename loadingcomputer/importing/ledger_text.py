"""A sheet's ledger in words."""

from collections.abc import Iterable, Iterator
from pathlib import PurePath

from loadingcomputer.files.tables.accounting.ledger import ColumnEntry, Ledger
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.sheets.sheet_answers import area_of, letters, rows_text
from loadingcomputer.importing.unread_words import unread_words
from loadingcomputer.model.common.messages import Message
from loadingcomputer.text import phrase, say
from loadingcomputer.text.language import words_for

_MOST_QUOTED, _LONGEST_QUOTE = 4, 60


def role_name(role: str) -> str:
    return words_for(f"column.{role}", role)


def unit_name(unit: str) -> str:
    return words_for(f"unit.{unit}", unit)


def sign_name(sign: str) -> str:
    return phrase(f"sign.{sign.replace('-', '_')}") if sign else ""


def how_read(column: ColumnEntry) -> str:
    """A column's role, unit and sign, in words."""
    return ", ".join(filter(None, (role_name(column.role), unit_name(column.unit), sign_name(column.sign))))


def ledger_lines(ledgers: Iterable[Ledger], whole: bool = False) -> list[str]:
    """Lines that say what was not understood, left out or corrected; for the `whole`, also how each column was read."""
    ledgers = list(ledgers)
    alike, unread = dict[tuple[str, ...], list[str]](), []
    for ledger in ledgers:
        name = ledger.sheet.name or PurePath(ledger.sheet.file).name
        if ledger.reason and not ledger.read_rows:
            unread.append(phrase("ledger.sheet_left_out", name=name, reason=ledger.reason))
        elif lines := (*(_used(ledger) if whole else ()), *_left_out(ledger), *_corrections(ledger)):
            alike.setdefault(lines, []).append(name)
    titled = ((f"{_named(names, whole)}:", *(f"  {line}" for line in lines)) for lines, names in alike.items())
    return [*unread_words(ledgers), *(line for lines in titled for line in lines), *unread]


def _named(sheets: list[str], whole: bool) -> str:
    if whole or len(sheets) <= _MOST_QUOTED:
        return ", ".join(sheets)
    return phrase("ledger.and_more", name=sheets[0], count=len(sheets) - 1)


def _used(ledger: Ledger) -> Iterator[str]:
    for table in ledger.tables:
        yield phrase("ledger.table", kind=Message(f"piece.{table.kind}"), rows=rows_text(set(table.rows)))
        for place, column in table.columns.items():
            if not column.reason:
                yield "  " + phrase(
                    "ledger.column", column=letters(place), heading=column.heading, role=how_read(column)
                )


def _left_out(ledger: Ledger) -> Iterator[str]:
    columns: dict[str, list[str]] = {}
    for place, column in ledger.columns_left_out():
        named = f'{letters(place)} "{column.heading}"' if column.heading else letters(place)
        columns.setdefault(say(column.reason or Message("left_out.not_needed")), []).append(named)
    for reason, names in columns.items():
        yield phrase("ledger.columns_left_out", columns=tuple(names), reason=reason)
    rows: dict[str, list[int]] = {}
    for row, why in ledger.rows_left_out.items():
        rows.setdefault(say(why), []).append(row)
    for reason, numbers in rows.items():
        quoted = numbers if len(numbers) <= _MOST_QUOTED else []
        named_rows = tuple(f'{row} "{ledger.sheet.line(row)[:_LONGEST_QUOTE]}"' for row in quoted) or rows_text(numbers)
        yield phrase("ledger.rows_left_out", rows=named_rows, reason=reason)


def _corrections(ledger: Ledger) -> Iterator[str]:
    for name in ledger.sheet.answers.cells:
        row, column, _, _ = area_of(name)
        old, new = (text_of(sheet.cell(row, column)) for sheet in (ledger.source, ledger.sheet))
        yield phrase("ledger.corrected", cell=name, old=old, new=new)
