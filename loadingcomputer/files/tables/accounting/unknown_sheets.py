"""A sheet in which no table was found: whether it can be left out unasked."""

import re
from collections.abc import Collection, Mapping
from itertools import chain, groupby, islice

from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.accounting.remarks import states_a_mass
from loadingcomputer.files.tables.accounting.statements import contradicted, units_in, unknown_origin
from loadingcomputer.files.tables.lists.tank_list import folded
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.sheets.sheet import Sheet, text_of
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.files.tables.structure.headings import Column, heading_of
from loadingcomputer.files.tables.structure.vocabulary import (
    AMOUNT,
    CHANGES_FIGURES,
    DENSITY,
    FORBIDS,
    MASS,
    OF_A_LIMIT,
    OTHER_DATUM,
    PARTICULAR,
)
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message

_OF_A_LIST = re.compile(
    rf"\b({MASS}|gross|tonnes?|[ltv]cg|tanks?|sounding|ullage|цистерн\w*)\b"
    r"|[(\[, ](t|kg|т|кг)[)\]]?$"
)
_OF_A_BOOKLET = re.compile(r"\b(draft|draught|displ\w*|sounding|ullage|kn|kg|gm|осадка|водоизмещение|уровень)\b")
# A cell that ends in a unit of mass or volume, such as "12 t" or "Fuel (m3)", or that begins with "qty".
_AMOUNT = re.compile(
    r"(?:^|[(\[,]|\d) ?(?:t|mt|te|tonnes?|tons?|kgs?|m3|m³|cbm|ltrs?|litres|т|кг|м3|м³)\.?[)\]]?$"
    r"|^(?:quantity|qty|rob|кол-?во|количество)\b"
)
_OF_RESULTS = re.compile(r"result|summary|parameters|criteria|curve|sf ?& ?bm|результат")
# The ship's data that a booklet may hold in a form that is not read.
_OF_THE_SHIP = re.compile(
    r"opening|flood|light ?(?:ship|weight)|inclining|freeboard|load ?lines?\b|отверсти|заливан|порожн"
    r"|кренован|надводн\w+ борт"
)
_MOST_HEADING_ROWS, _MOST_NOTES = 12, 200


def leave_out_unknown(
    ledger: Ledger, part: Sheet, conventions: Conventions, among_lists: bool, tank_names: Collection[str] = ()
) -> None:
    """Records a sheet with no table as left out, or asks about it if it could change a result.

    One with figures like those of the file's other sheets is asked about. `tank_names` are `folded`.
    """
    is_picked = ledger.sheet.answers.ranges or ledger.sheet.answers.use
    may_matter = _may_be_a_list(part, tank_names) if among_lists else _may_be_a_booklet_table(part)
    if is_picked or may_matter:
        ledger.faults.append(
            part.question(Message("ask.unknown_sheet"), min(part.rows, default=None) if is_picked else None)
        )
    elif row := _row_for_other_sheets(part, conventions, among_lists):
        ledger.faults.append(part.question(Message("ask.notes_sheet", text=part.line(row)[:80]), row))
    if not ledger.tables:
        ledger.reason = Message("left_out.asked" if ledger.faults else "left_out.no_table")


def _row_for_other_sheets(sheet: Sheet, conventions: Conventions, among_lists: bool) -> int | None:
    """The first row of prose that gives a further mass, or another unit, origin or sign than was read by."""
    answered = {"x": conventions.origin, "y": conventions.y_positive, "trim": conventions.trim_positive}
    signs = {axis: sign for axis, sign in answered.items() if isinstance(sign, str)}
    rows = list(islice(sheet.rows.items(), _MOST_NOTES))
    is_a_table = sum(_longest_run_of_figures(cells) > 1 for _, cells in rows) > 1  # whose words are about itself
    for row, cells in () if is_a_table else rows:
        line = sheet.line(row).casefold()[:400]
        if sum(cell != "" for cell in cells) <= 2 and (
            any(units_in(line, False, False))
            or unknown_origin(line)
            or (among_lists and states_a_mass(line))
            or contradicted(line, signs)
            or any(pattern.search(line) for pattern in (OTHER_DATUM, CHANGES_FIGURES, FORBIDS))
        ):
            return row
    return None


def nearest_kind(sheet: Sheet, kinds: Mapping[str, Mapping[str, Column]]) -> Message | None:
    """A hint that names the kind of table that a sheet's headings come nearest to, and those not understood."""
    rows = [cells for cells in islice(sheet.rows.values(), _MOST_HEADING_ROWS) if not any(map(is_number, cells))]
    tried = (
        (kind, [heading_of(text_of(cell), columns) for cell in cells[:40] if cell != ""])
        for kind, columns in kinds.items()
        for cells in rows
        if sum(map(bool, cells)) > 1
    )
    # Of two kinds that know as many headings, the one with fewer columns lacks less.
    kind, headings = max(
        tried,
        key=lambda each: (sum(bool(heading.key) for heading in each[1]), -len(kinds[each[0]])),
        default=("", []),
    )
    unknown = tuple(heading.text for heading in headings if not heading.key)
    is_near = unknown and any(heading.key and len(heading.words) > 1 for heading in headings)
    return Message("table.nearest_kind", kind=Message(f"piece.{kind}"), headings=unknown) if is_near else None


def _headings(sheet: Sheet) -> list[str]:
    rows = islice(sheet.rows.values(), _MOST_HEADING_ROWS)
    return [text_of(cell).casefold() for cells in rows if not any(map(is_number, cells)) for cell in cells]


def _longest_run_of_figures(cells: list[str | float]) -> int:
    return max((len(list(run)) for are_figures, run in groupby(cells, is_number) if are_figures), default=0)


def _has_amounts(sheet: Sheet) -> bool:
    """Whether a sheet has a mass, volume or quantity, with its unit in a heading, in its own cell or after it."""
    cells = (cell for cells in islice(sheet.rows.values(), _MOST_NOTES) for cell in cells if isinstance(cell, str))
    return any(_AMOUNT.search(cell.casefold()[:100]) for cell in cells)


def _may_be_a_list(sheet: Sheet, tank_names: Collection[str]) -> bool:
    rows = [cells for cells in sheet.rows.values() if any(map(is_number, cells))]
    named = [cells for cells in rows if any(cell != "" and not is_number(cell) for cell in cells[:2])]
    return bool(rows) and (
        any(_OF_A_LIST.search(text) for text in _headings(sheet))
        or (_has_amounts(sheet) and not _OF_RESULTS.search(sheet.name.casefold()))
        or any(_longest_run_of_figures(cells) >= 4 for cells in named)
        or any(isinstance(cell, str) and folded(cell) in tank_names for cells in named for cell in cells)
    )


def _may_be_a_booklet_table(sheet: Sheet) -> bool:
    """Whether a sheet looks like a booklet's table.

    It does if its rows begin with figures, as those by draft do, or if it has any figures under words for a limit or
    the ship.
    """
    rows = [[cell for cell in cells if cell != ""] for cells in sheet.rows.values()]
    keyed = [cells for cells in rows if len(cells) > 1 and all(map(is_number, cells[:2]))]
    words = " ".join([sheet.name, *map(sheet.line, islice(sheet.rows, _MOST_HEADING_ROWS))]).casefold()
    title = " ".join([sheet.name, *map(sheet.line, islice(sheet.rows, 3))]).casefold()
    if _OF_THE_SHIP.search(title) and any(is_number(cell) for cells in rows for cell in cells):
        return True
    if any(DENSITY.match(text) for text in _headings(sheet)) and any(map(is_number, chain(*rows))):
        return True
    if any(
        densities_in(sheet.line(row).casefold()) not in ([], [SEA_WATER]) for row in islice(sheet.rows, _MOST_NOTES)
    ):
        return True
    if OF_A_LIMIT.search(words) and (
        AMOUNT.search(PARTICULAR.sub(" ", words)) or any(_longest_run_of_figures(cells) > 2 for cells in rows)
    ):
        return True
    is_headed = any(_OF_A_BOOKLET.search(text) for text in (*_headings(sheet), sheet.name.casefold()))
    return len(keyed) >= 2 and (is_headed or any(_longest_run_of_figures(cells) >= 3 for cells in keyed))
