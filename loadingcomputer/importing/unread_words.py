"""The sentences of a file that no reader understood.

Those on a subject that changes figures have been asked about by then. But no rule knows every wording, so the rest
are put before the user word for word, under a warning.
"""

import re
from collections.abc import Iterable, Iterator

from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.accounting.leftovers import NOT_UNDERSTOOD
from loadingcomputer.files.tables.lists.item_names import remark_in
from loadingcomputer.files.tables.sheets.numbers import is_blank, is_number
from loadingcomputer.files.tables.sheets.sheet_answers import letters
from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.files.tables.structure.rows import NOTE, TITLE
from loadingcomputer.text import phrase

_MOST_SHOWN, _LONGEST = 40, 200
# A title or a sheet's name that has only these words names its table, and says nothing of how to read it.
_NAMING_WORDS = re.compile(
    r"(?:sheet|table|list|data|summary|report|manifest|of|and|the|deck|cargo|weights?|tanks?|soundings?|hydrostatics?"
    r"|particulars|cross|curves?|kn|max(?:imum)?|kg|min(?:imum)?|gm|limit\w*|windage|angles?|(?:down)?flooding|offsets"
    r"|permissible|allowable|stores|daily|stability|page|манифест|грузов\w+|запас\w*"
    r"|лист|таблиц\w+|ведомость|список|палубн\w+|груз\w*|цистерн\w*|танк\w*|гидростатик\w+|пантокарен\w*|и)"
)


def unread_words(ledgers: Iterable[Ledger]) -> list[str]:
    """The warning and then each distinct text with its first place; no lines where there is none."""
    first_places: dict[str, tuple[str, str]] = {}
    for ledger in ledgers:
        for place, text in () if ledger.reason else _texts_in(ledger):
            where = f"{ledger.sheet.name}, {place}" if ledger.sheet.name else place
            # Titles that differ only in a number, as those of a sounding book's pages do, are shown once.
            first_places.setdefault(re.sub(r"\d+", "", text.casefold()), (where, text[:_LONGEST]))
    lines = [f'  {where}: "{text}"' for where, text in first_places.values()]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [f"  {phrase('ledger.more_unread', count=len(lines) - _MOST_SHOWN)}"]
    return [f"⚠ {phrase('ledger.unread')}", *lines] if lines else []


def _texts_in(ledger: Ledger) -> Iterator[tuple[str, str]]:
    """Its notes, titles, comments, unknown headings and the words in its unread columns, each with its place."""
    sheet = ledger.sheet
    is_a_tank = any(table.kind == "tank" for table in ledger.tables)
    if sheet.name and not is_a_tank and _says_more(sheet.name):
        yield phrase("ledger.its_name"), sheet.name
    for row, reason in ledger.rows_left_out.items():
        text = sheet.line(row)
        is_read = is_a_tank and (
            sheet.facts or densities_in(text.casefold())
        )  # a sounding book's heading, or a density
        if reason == NOTE or (reason == TITLE and _says_more(text) and not is_read):
            yield phrase("table.row", row=row), text
    yield from ((f"{letters(column)}{row}", text) for (row, column), text in sorted(sheet.comments.items()))
    yield from _remarks_in_names(ledger)
    left_out = {
        place for place, column in ledger.columns_left_out() if column.reason and _is_unanswered(column.reason.key)
    }
    for place, column in ledger.columns_left_out():
        if column.reason == NOT_UNDERSTOOD:
            yield phrase("table.column", cell=letters(place)), column.heading
    for table in ledger.tables:
        places = [place for place, column in table.columns.items() if column.reason and place in left_out]
        for row, place in ((row, place) for row in table.rows if row in sheet.rows for place in places):
            cell = sheet.cell(row, place)
            if isinstance(cell, str) and re.search(r"[^\W\d]{2}", cell) and not (is_number(cell) or is_blank(cell)):
                yield f"{letters(place)}{row}", cell


def _remarks_in_names(ledger: Ledger) -> Iterator[tuple[str, str]]:
    """The names in a cargo list that go on to say something in words. A name is kept, but it is not understood."""
    for table in (each for each in ledger.tables if each.kind == "cargo_list"):
        places = [place for place, column in table.columns.items() if column.role == "name"]
        for row, place in ((row, place) for row in table.rows if row in ledger.sheet.rows for place in places):
            name = ledger.sheet.cell(row, place)
            if isinstance(name, str) and re.search(r"(?<!\w)[^\W\d]{3,}(?!\w)", remark_in(name)):
                yield f"{letters(place)}{row}", name


def _is_unanswered(reason: str) -> bool:
    return reason not in ("left_out.answered", "left_out.outside_range")


def _says_more(title: str) -> bool:
    return not all(map(_NAMING_WORDS.fullmatch, re.findall(r"[^\W\d]{2,}", title.casefold())))
