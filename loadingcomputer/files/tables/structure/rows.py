"""Telling a table's rows of figures from the titles, notes and page headings among them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection

from loadingcomputer.files.tables.sheets.numbers import is_error, is_number
from loadingcomputer.files.tables.sheets.sheet import MOST_CELLS, Cell, Sheet, check_size, text_of
from loadingcomputer.files.tables.structure.vocabulary import PAGE, SIGNATURE
from loadingcomputer.model.common.messages import Message

TITLE, NOTE = Message("left_out.title"), Message("left_out.note")


def rows_without_figures(sheet: Sheet, heading_rows: list[int], confirmed: Collection[int]) -> dict[int, Message]:
    """The rows that are titles, notes, rules or page headings, each with its reason for being left out.

    A row below the headings that the user has `confirmed` is never among them.
    """
    last = heading_rows[-1] if heading_rows else 0
    found = {row: TITLE for row in sheet.rows if row < last and row not in heading_rows}
    headings = {_texts(sheet.rows[row]) for row in heading_rows}
    titles = {_without_digits(sheet, row) for row in found if sum(map(is_number, sheet.rows[row])) < 3}
    is_first = bool(heading_rows)
    for row in (row for row in sheet.rows if row > last):
        filled = [cell for cell in sheet.rows[row] if cell != ""]
        figures = sum(is_number(cell) or is_error(cell) for cell in filled)
        if row in confirmed:
            pass
        elif _texts(sheet.rows[row]) in headings:
            found[row], is_first = Message("left_out.headings_again"), True
            continue
        elif is_first and len(filled) > 2 and _texts(filled) == tuple(str(at + 1) for at in range(len(filled))):
            found[row] = Message("left_out.column_numbers")
        elif not figures and (len(filled) == 1 or _is_signature(filled)):
            found[row] = NOTE
        elif not figures and re.fullmatch(r"[-=_:+ ]*", sheet.line(row)):
            found[row] = Message("left_out.rule")
        elif figures < 3 and (
            _is_page_heading(sheet, row, figures) or (titles and _without_digits(sheet, row) in titles)
        ):
            found[row] = Message("left_out.page_heading")
        is_first = False
    return found


def _is_signature(filled: list[Cell]) -> bool:
    first = text_of(filled[0]).casefold() if filled else ""
    return bool(SIGNATURE.search(first)) and (first.endswith(":") or len(filled) == 2)


def _texts(cells: list[Cell]) -> tuple[str, ...]:
    texts = [text_of(cell).casefold() for cell in cells]
    while texts and not texts[-1]:
        texts.pop()
    return tuple(texts)


def _without_digits(sheet: Sheet, row: int) -> str:
    """A row's words without its figures. A row that has no words gets a text of its own, which is like no title."""
    words = re.sub(r"[-+−\d.,]+", "", sheet.line(row)).strip()
    return words or f"row {row}"


def _is_page_heading(sheet: Sheet, row: int, figures: int) -> bool:
    line = sheet.line(row).casefold()
    return bool(PAGE.search(line) and not figures) or bool(
        re.fullmatch(r"(page|стр\.?|лист) \d+( ?(of|/|из) ?\d+)?", line)
    )


def merged_down(sheet: Sheet, body: list[int]) -> dict[tuple[int, int], int]:
    """For each cell of the `body` that is merged with one above it, the row that holds the value."""
    found, count = dict[tuple[int, int], int](), 0
    for top, left, bottom, _ in sheet.merged:
        start = bisect_left(body, top)
        if top < bottom and sheet.cell(top, left) != "" and body[start : start + 1] == [top]:
            below = body[start + 1 : bisect_right(body, bottom)]
            if (count := count + len(below)) > MOST_CELLS:
                check_size(sheet.file, 1, 1, count)
            found |= {(row, left): top for row in below if sheet.cell(row, left) == ""}
    return found
