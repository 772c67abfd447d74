"""Cutting a sheet that holds several tables, one above or beside another."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from loadingcomputer.files.tables.numbers import is_error, is_number
from loadingcomputer.files.tables.sheet import Cell, Sheet, text_of
from loadingcomputer.files.tables.sheet_answers import Area
from loadingcomputer.files.tables.table import Table
from loadingcomputer.files.tables.vocabulary import MASS_IN_TEXT

Finder = Callable[[Sheet], Table | None]
_MOST_GAPS, _MOST_TITLES = 20, 3
_BEFORE_HEELS = re.compile(r"dra(f|ugh)t|displ|trim|осадк|водоизм|дифф")


def sections_of(sheet: Sheet, find: Finder) -> list[Sheet]:
    """Each holds one table at most. `find` gives the first table of a sheet."""
    return [part for column in _side_by_side(sheet, find) for part in _one_above_another(column, find)]


def _side_by_side(sheet: Sheet, find: Finder) -> list[Sheet]:
    filled = {place for cells in sheet.rows.values() for place, cell in enumerate(cells) if cell != ""}
    gaps = [
        place for place in range(min(filled, default=0), sheet.width) if place not in filled and place + 1 in filled
    ]
    for gap in gaps[:_MOST_GAPS]:
        left, right = (
            sheet.within(Area(1, *ends)) for ends in ((0, max(sheet.rows), gap), (gap, max(sheet.rows), sheet.width))
        )
        if (first := find(left)) and find(right):
            titles = {
                row: left.rows[row]
                for row in first.titles
                if row < (first.heading_row or 0) and row not in first.group_rows
            }
            return [left, *(_with_titles(each, titles) for each in _side_by_side(right, find))]
    return [sheet]


def _one_above_another(sheet: Sheet, find: Finder) -> list[Sheet]:
    """A table begins at a row of other headings than those in force, with the titles just above that."""
    numbers, starts, in_force, titles = list(sheet.rows), [0], None, {}
    for index, row in enumerate(numbers):
        cells = sheet.rows[row]
        if cells == in_force or not _may_be_headings(cells, (sheet.rows[at] for at in numbers[index + 1 : index + 5])):
            continue
        if not find(replace(sheet, rows={row: cells}, answers=sheet.answers.changed(columns={}), merged=())):
            continue
        start = index
        while start > starts[-1] and index - start < _MOST_TITLES and _is_title(sheet, numbers[start - 1]):
            start -= 1
        if not in_force:
            titles = {at: sheet.rows[at] for at in numbers[:index] if sheet.rows[at][0] != ""}
        elif any(any(map(is_number, sheet.rows[at])) for at in numbers[starts[-1] : start]):
            starts.append(start)
        in_force = cells
    parts = (numbers[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True))
    return [_with_titles(replace(sheet, rows={row: sheet.rows[row] for row in part}), titles) for part in parts]


def _with_titles(sheet: Sheet, titles: dict[int, list[Cell]]) -> Sheet:
    """The titles at the top of a sheet may give a unit or a density for all its tables."""
    first = min(sheet.rows, default=0)
    return replace(sheet, rows={row: cells for row, cells in titles.items() if row < first} | sheet.rows)


def _may_be_headings(cells: list[Cell], below: Iterable[list[Cell]]) -> bool:
    """Words over figures. Those of cross curves are a word and then the heels."""
    filled = [cell for cell in cells if cell != ""]
    is_worded = not any(map(is_number, filled)) or bool(_BEFORE_HEELS.match(text_of(filled[0]).casefold()))
    return len(filled) > 1 and is_worded and any(is_number(cell) for row in below for cell in row)


def _is_title(sheet: Sheet, row: int) -> bool:
    """And not the last row of the table above, with its figures missing."""
    cells = sheet.rows[row]
    if any(is_number(cell) or is_error(cell) for cell in cells) or MASS_IN_TEXT.search(sheet.line(row).casefold()):
        return False
    return cells[0] == "" or sum(cell != "" for cell in cells) == 1
