"""Totals and subtotals among the rows of a list."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import TOTAL
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message

_ROUNDING, _SHARE, _SAME_PLACE = 0.051, 0.005, 0.3
_MOST_GROUPS = 40  # that one total may gather


class Row(NamedTuple):
    """A list's row, as far as is needed to tell a total from an item.

    `amount`, `lcg` and `tcg` are NaN where not given. One that `has_no_place` lacks what an item must have.
    """

    name: str
    amount: float
    has_no_place: bool
    lcg: float = math.nan
    is_surely_an_item: bool = False
    tcg: float = math.nan


def totals_in(table: Table, rows: Sequence[Row]) -> dict[int, Message]:
    """The rows that are totals, each with its reason for being left out.

    A total equals a sum, and its name or its lack of a place says so too. A row with only one of those signs is asked
    about, unless its own place shows that it is an item.
    """
    labels = [(row.name or _first_words(table, at)).casefold()[:200] for at, row in zip(table.body, rows, strict=True)]
    named = [
        bool(TOTAL.fullmatch(label)) and not row.is_surely_an_item for label, row in zip(labels, rows, strict=True)
    ]
    # The count, the amount and the two moments of the items so far, and the same where each group of them began.
    running, starts, after_total = np.zeros(4), [np.zeros(4)], np.zeros(4)
    found, has_gaps, below = dict[int, Message](), False, _sums_below(rows, named)
    for index, (number, row) in enumerate(zip(table.body, rows, strict=True)):
        if index and number > table.body[index - 1] + 1:
            starts.append(running)
        reason = None
        if not (row.is_surely_an_item or number in table.confirmed_rows):
            groups = [running - start for start in (starts[0], after_total, *starts[-_MOST_GROUPS:])]
            reason = _why_left_out(table, number, row, named[index], groups, below[index], has_gaps)
            if not reason and _heads_its_rows(row, rows[index + 1 : index + 1 + _MOST_GROUPS]):
                table.ask(Message("ask.total_above", mass=row.amount), number)
        if reason:
            found[number], after_total = reason, running
            starts.append(running)
        elif math.isnan(row.amount):
            has_gaps = True
        else:
            running = running + np.array([1, row.amount, *(row.amount * np.nan_to_num([row.lcg, row.tcg]))])
    return found


def _first_words(table: Table, row: int) -> str:
    return next(text_of(cell) for cell in table.sheet.rows[row] if cell != "")


def _sums_below(rows: Sequence[Row], named: list[bool]) -> list[tuple[float, float]]:
    """For a total that heads its rows: the sum to the next total, and that to the end."""
    sums, group, whole = [], 0.0, 0.0
    for row, is_named in zip(reversed(rows), reversed(named), strict=True):
        sums.append((group, whole))
        amount = 0.0 if is_named or math.isnan(row.amount) else row.amount
        group, whole = 0.0 if is_named else group + amount, whole + amount
    return sums[::-1]


def _heads_its_rows(row: Row, below: Sequence[Row]) -> bool:
    """Whether two or more of the next rows come to its very amount, at its very centre."""
    amount = moment = 0.0
    for count, each in enumerate(below, 1):
        amount, moment = amount + each.amount, moment + each.amount * each.lcg
        if not amount < row.amount - _ROUNDING:
            is_spread = len({other.lcg for other in below[:count]}) > 1
            return is_spread and amount < row.amount + _ROUNDING and abs(moment - row.lcg * amount) < _ROUNDING * amount
    return False


def _is_near(amount: float, total: float) -> bool:
    return abs(total - amount) <= _SHARE * abs(total) + _ROUNDING


def _why_left_out(
    table: Table,
    number: int,
    row: Row,
    is_named: bool,
    groups: list[np.ndarray],
    below: tuple[float, float],
    has_gaps: bool,
) -> Message | None:
    """Why a row is left out as a total; None for an item."""
    total, asked = Message("left_out.total"), Message("left_out.asked")
    summed = [group for group in groups if _is_near(row.amount, group[1]) and (group[0] or not row.amount)]
    if is_named and row.has_no_place and (summed or math.isnan(row.amount) or has_gaps):
        return total
    if is_named and (
        math.isnan(row.amount)
        or any(_is_at_their_centre(row, group) and _is_on_their_side(row, group) for group in summed)
    ):
        return total
    if is_named and row.has_no_place and any(_is_near(row.amount, each) for each in below):
        return total
    if is_named:
        cause = Message("cargo.wrong_total", total=row.amount, sum=float(groups[1][1] or groups[0][1]))
        table.ask(Message("ask.named_total") if summed or not groups[0][0] else cause, number)
        return asked if row.has_no_place or summed else None
    if row.has_no_place and any(group[0] > 1 or not row.name for group in summed):
        return total
    exact = [group for group in groups[:2] if group[0] > 1 and abs(group[1] - row.amount) < _ROUNDING < row.amount]
    # A total has the centre of its rows. Ten, ten and twenty tonnes in three places are three items.
    if any(not math.isnan(row.lcg) and _is_at_their_centre(row, group) for group in exact):
        table.ask(Message("ask.may_be_total", mass=row.amount), number)
    elif exact:
        table.notes.append(table.sheet.error(Message("note.no_total"), number).as_finding(Severity.NOTE))
    return None


def _is_at_their_centre(row: Row, group: np.ndarray) -> bool:
    return math.isnan(row.lcg) or not row.amount or not group[1] or abs(group[2] / group[1] - row.lcg) < _SAME_PLACE


def _is_on_their_side(row: Row, group: np.ndarray) -> bool:
    return math.isnan(row.tcg) or not row.amount or not group[1] or abs(group[3] / group[1] - row.tcg) < _SAME_PLACE
