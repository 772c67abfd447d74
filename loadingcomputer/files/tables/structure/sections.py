"""Cutting a sheet that holds several tables, one above or beside another."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from loadingcomputer.files.tables.sheets.numbers import is_error, is_number
from loadingcomputer.files.tables.sheets.sheet import Cell, Sheet, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import Area
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import MASS_IN_TEXT, PAGE

Finder = Callable[[Sheet], Table | None]
_MOST_GAPS, _MOST_TITLES = 20, 3
_NAMED_APART = ("max_kg", "min_gm", "sounding", "ullage")
_NO_NAME = re.compile(rf"{PAGE.pattern}|trim|keel|heel|дифф|кил[ье]|крен")
_BEFORE_HEELS = re.compile(r"dra(f|ugh)t|displ|trim|осадк|водоизм|дифф")


def sections_of(sheet: Sheet, find: Finder) -> list[Sheet]:
    """A sheet cut into parts that each hold one table at most. `find` gives the first table of a sheet."""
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
    """A sheet cut between tables that stand one above another.

    A table begins at a row of other headings than those in force, with the titles just above that.
    """
    numbers, starts, in_force, titles = list(sheet.rows), [0], None, {}
    for index, row in enumerate(numbers):
        cells = sheet.rows[row]
        if cells == in_force or not _may_be_headings(cells, (sheet.rows[at] for at in numbers[index + 1 : index + 5])):
            continue
        if not find(replace(sheet, rows={row: cells}, answers=sheet.answers.changed(columns={}), merged=())):
            continue
        start = _first_title(sheet, numbers, index, starts[-1])
        if not in_force:
            titles = {at: sheet.rows[at] for at in numbers[:index] if sheet.rows[at][0] != ""}
        elif any(any(map(is_number, sheet.rows[at])) for at in numbers[starts[-1] : start]):
            starts.append(start)
        in_force = cells
    parts = (numbers[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True))
    sections = (_with_titles(replace(sheet, rows={row: sheet.rows[row] for row in part}), titles) for part in parts)
    return [each for section in sections for each in _by_name(section, find)]


def _first_title(sheet: Sheet, numbers: list[int], heading: int, least: int) -> int:
    """The place in `numbers` at which the titles over the one at `heading` begin."""
    start = heading
    while start > least and heading - start < _MOST_TITLES and _is_title(sheet, numbers[start - 1]):
        start -= 1
    return start


def _by_name(sheet: Sheet, find: Finder) -> list[Sheet]:
    """A sheet cut into limiting curves or tanks that have the same headings.

    Each must stand under a name of its own, such as "Intact" and "Damage".
    """
    numbers = list(sheet.rows)
    worded = Counter(tuple(cells) for cells in sheet.rows.values() if len(cells) > 1 and not is_number(cells[0]))
    table = find(sheet) if max(worded.values(), default=0) > 1 else None
    if not table or not table.heading_row or "tank" in table.keys or table.keys.isdisjoint(_NAMED_APART):
        return [sheet]
    headings = [at for at, row in enumerate(numbers) if sheet.rows[row] == sheet.rows[table.heading_row]]
    starts = [_first_title(sheet, numbers, at, 0) for at in headings[1:]]
    counts = {at - start for at, start in zip(headings[1:], starts, strict=True)}
    if len(counts) != 1 or not 0 < (count := counts.pop()) <= headings[0]:
        return [sheet]
    starts = [headings[0] - count, *starts]
    lines = [[sheet.line(row) for row in numbers[start : start + count]] for start in starts]
    names = next((each for each in zip(*lines, strict=True) if len(set(each)) == len(each)), ())
    if not names or any(_NO_NAME.search(name.casefold()) for name in names):
        return [sheet]
    common = {row: sheet.rows[row] for row in numbers[: starts[0]]}
    return [
        replace(
            sheet,
            rows=common | {row: sheet.rows[row] for row in numbers[start:end]},
            facts={**sheet.facts, "name": re.sub(r"(?i)^(?:tank|цистерна|танк) ?: ?", "", name)},
        )
        for name, start, end in zip(names, starts, [*starts[1:], None], strict=True)
    ]


def _with_titles(sheet: Sheet, titles: dict[int, list[Cell]]) -> Sheet:
    """A section with the titles from the top of its sheet, which may give a unit or a density for all the tables."""
    first = min(sheet.rows, default=0)
    return replace(sheet, rows={row: cells for row, cells in titles.items() if row < first} | sheet.rows)


def _may_be_headings(cells: list[Cell], below: Iterable[list[Cell]]) -> bool:
    """Whether a row is words over figures. The headings of cross curves are a word and then the heels."""
    filled = [cell for cell in cells if cell != ""]
    is_worded = not any(map(is_number, filled)) or bool(_BEFORE_HEELS.match(text_of(filled[0]).casefold()))
    return len(filled) > 1 and is_worded and any(is_number(cell) for row in below for cell in row)


def _is_title(sheet: Sheet, row: int) -> bool:
    """Whether a row is a title, and not the last row of the table above with its figures missing."""
    cells = sheet.rows[row]
    if any(is_number(cell) or is_error(cell) for cell in cells) or MASS_IN_TEXT.search(sheet.line(row).casefold()):
        return False
    return cells[0] == "" or sum(cell != "" for cell in cells) == 1
