"""What the booklet's tables share: rows by draft or by displacement, in a block for each trim."""

import re
from bisect import bisect_left
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.structure.conventions import QuestionError
from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.files.tables.structure.headings import TRIM_IN_WORDS, TRIM_RANGE, Column, Heading
from loadingcomputer.files.tables.structure.rows import NOTE
from loadingcomputer.files.tables.structure.smoothness import worst_kink
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import NOT_NEEDED
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array, Indices

Columns = dict[str, Array]
BY_DRAFT = ("draft", "displacement", "volume")
KEYS = {
    "trim": Column(r"trim|tr|дифферент|дифф", "m"),
    "draft": Column(
        r"(mean |mid\w* )?(draft|draught)( mean| a?midships?)?|t|d|tm"
        r"|(средняя )?осадка( на миделе| средняя)?|т|dср|тср",
        "m",
    ),
    "displacement": Column(r"displacement|displ?|displ weight|m|d|δ|w|м|водоизмещение( весовое)?|водоизм", "t"),
    "volume": Column(r"volume|vol|v|∇|displacement|об[ъь]ем\w*( водоизмещение)?", "m³"),
}
_MOST_TRIMS, _HALF_A_STEP = 200, 0.0005
_WITH_OWN_TRIM = ("angle", "max_kg", "min_gm")  # there may be a column of these for each trim
_SALT_WATER = re.compile(r"(salt|sea) ?water|\bs\.?w\b|морск\w+ вод|сол[её]н")
# Fresh water that is not what the table is for, such as "fresh water allowance" or "FW tank".
_OTHER_FRESH_WATER = re.compile(
    r"(fresh ?water|\bf\.?w\b)\W+(allowance|correction|load ?line|mark|freeboard|tank|capacity|(draft|draught)\W*\d)"
    r"|(allowance|correction|deduction) (for|in) fresh water|(поправк|надбавк)\D{0,30}пресн"
    r"|(цистерн|танк|запас)\w* пресн"
)


def trim_in(text: str, table: Table) -> float | None:
    """The trim, in metres by the stern, that a text such as "Trim = 0.5 m by the stern" states, or None."""
    text = text.casefold()
    if found := TRIM_RANGE.search(text):
        return _middle_of_range(found, table)
    if re.search("even keel|level trim|ровн\\w+ кил", text):
        return 0.0
    if not (found := TRIM_IN_WORDS.search(text)):
        return None
    parts = (found["trim"], (found["unit"] or found["own"] or "").rstrip("."), found["end"] or found["way"])
    return table.read(" ".join(filter(None, parts)).replace("to ", "by "), Heading(text), table.conventions.trim)


def _middle_of_range(found: re.Match[str], table: Table) -> float:
    """The middle of a range of trims, such as "Trim 0.5 to 1.5 m".

    The range itself goes to `table.trim_ranges`. A unit or an end that is given once holds for both figures.
    """
    way, own_unit, first, unit, end, either_way, last, last_unit, last_end = found.groups()

    def trim(figure: str, unit: str | None, end: str | None) -> float:
        words = " ".join(filter(None, (figure, (unit or "").rstrip("."), end))).replace("to ", "by ")
        return table.read(words, Heading(found[0]), table.conventions.trim)

    if either_way:
        ends = [sign * trim(last, last_unit or own_unit, "aft") for sign in (-1, 1)]
    else:
        ends = [trim(first, unit or last_unit or own_unit, end or last_end or way)]
        ends.append(trim(last, last_unit or unit or own_unit, last_end or way))
    table.trim_ranges[middle := round(sum(ends) / 2, 6)] = min(ends), max(ends)
    return middle


def over_their_ranges(table: Table, columns: Columns) -> Columns:
    """The columns, with each block that is for a range of trims repeated at both ends of that range.

    A limit for a range holds over all of it. Where two ranges meet, they are set a millimetre apart.
    """
    ranges, blocks = dict(table.trim_ranges), []
    table.trim_ranges.clear()
    edges = [end for ends in ranges.values() for end in ends] + [at for at in set(columns["trim"]) if at not in ranges]
    for middle in np.unique(columns["trim"]).tolist():
        block = {key: values[columns["trim"] == middle] for key, values in columns.items()}
        for end in dict.fromkeys(ranges.get(middle, (middle,))):
            inward = np.sign(middle - end) * _HALF_A_STEP * (edges.count(end) > 1)
            blocks.append(block | {"trim": np.full(len(block["trim"]), end + inward)})
    if (np.diff([block["trim"][0] for block in blocks]) <= 0).any():
        raise table.sheet.error(Message("table.ranges_overlap"), table.heading_row)
    return {key: np.concatenate([block[key] for block in blocks]) for key in columns}


def density_in(table: Table) -> float | None:
    """The density that a table's titles state, or its page of a sounding book. None if they state none."""
    if re.fullmatch(r"\d\.?\d*", stated := table.sheet.facts.get("density", "")):
        return float(stated)
    return next(iter(densities_in(table.title)), None)


def note_fresh_water(table: Table) -> None:
    table.notes.append(table.sheet.error(Message("table.fresh_water"), table.heading_row).as_finding(Severity.NOTE))


def displacements_of(table: Table, key: str | int, blank: float | None = None) -> Array:
    """The displacements in water of 1.025 t/m³, from a column of volumes or of masses."""
    if key == "volume":
        return table.figures(key, blank=blank) * SEA_WATER
    if _is_for_fresh_water(table) and _SALT_WATER.search(table.title) and not density_in(table):
        table.ask(Message("ask.which_water"), table.heading_row)
    if (factor := to_sea_water_by_title(table)) != 1:
        note_fresh_water(table)
    return table.figures(key, blank=blank) * factor


def to_sea_water_by_title(table: Table) -> float:
    """The factor that brings a table's masses from the water that its titles name to water of 1.025 t/m³."""
    is_fresh = _is_for_fresh_water(table) and not _SALT_WATER.search(table.title)
    stated = density_in(table) or (1.0 if is_fresh else SEA_WATER)
    return SEA_WATER / stated if 0.99 < stated < 1.02 else 1.0


def _is_for_fresh_water(table: Table) -> bool:
    """By its titles or its name. A file in a ship's own folder goes by its titles alone, whatever it is called."""
    words = table.title if table.conventions.assumed else f"{table.title}; {table.sheet.name_in_words}"
    return bool(re.search(r"fresh ?water|\bf\.?w\b|пресн", _OTHER_FRESH_WATER.sub(" ", words)))


class KeyColumn(NamedTuple):
    """What the rows go by: the column, its name in the program's own tables, and its values there."""

    column: str
    name: str
    values: Array


def key_column_of(table: Table) -> KeyColumn:
    """The column that a table's rows go by: its drafts, or else its displacements, from masses or volumes."""
    column = next((key for key in BY_DRAFT if key in table.keys), "draft")
    if column == "draft":
        return KeyColumn(column, column, table.figures(column))
    return KeyColumn(column, "displacement", displacements_of(table, column))


def displacements_beside_drafts(table: Table) -> Columns:
    """The displacement column of a table that goes by draft, if it is whole. It shows whose drafts they are."""
    places = table.places_of("displacement")
    if "draft" not in table.keys or len(places) != 1:
        return {}
    trial = table.part(table.body, table.sheet.facts)  # a bad cell in a column that is not needed refuses nothing
    displacements = displacements_of(trial, places[0])
    if trial.faults:
        return {}
    table.used[places[0]] = "displacement"
    return {"displacement": displacements}


def _trim_at(row: int | None, words: str, table: Table) -> float | None:
    try:
        return trim_in(words, table)
    except QuestionError:
        raise
    except RefusalError as refusal:
        raise table.sheet.error(refusal.cause, row) from None


def _trim_in_headings(table: Table, also_read: Collection[int]) -> float | None:
    """The trim that the headings state for the whole table, or None.

    It must stand over a column that is read, or an empty one. MTC's "trim 1 cm" is no trim.
    """
    trims = {
        _trim_at(table.heading_row, words, table)
        for place, heading in enumerate(table.headings)
        if TRIM_IN_WORDS.search((words := table.written_over(place)).casefold())
        and heading.key not in (*_WITH_OWN_TRIM, "other_angle", "mtc")
        and (heading.key or place in also_read or all(table.cell(row, place) == "" for row in table.body))
    }
    if len(trims) > 1:
        table.ask(Message("table.mixed_trims"), table.heading_row)
    return trims.pop() if len(trims) == 1 else None


def rows_by_trim(table: Table, also_read: Collection[int] = (), by_span: bool = True) -> Array:
    """Settles which rows the table has, and returns the trim of each.

    A row that is printed again, as at a page break, is left out. So are those beyond the span that the user gave.
    """
    found = _trims_of(table, also_read)
    trims = dict(zip(table.body, found.tolist(), strict=True))
    table.check_shape(2)
    leave_out_repeats(table, trims)
    answers = table.sheet.answers
    if by_span and (answers.least, answers.most) != (None, None) and table.keys & set(BY_DRAFT):
        keys = table.figures(next(key for key in BY_DRAFT if key in table.keys))
        least, most = (
            default if end is None else end for end, default in ((answers.least, -np.inf), (answers.most, np.inf))
        )
        beyond = (row for row, key in zip(table.body, keys.tolist(), strict=True) if key < least or key > most)
        table.leave_out(dict.fromkeys(beyond, Message("left_out.beyond_span")))
        table.check_shape(2)
    return np.array([trims[row] for row in table.body])


def leave_out_repeats(table: Table, trims: Mapping[int, float] | None = None) -> None:
    """Leaves out each row that repeats an earlier one, at the same trim if `trims` are given by row."""
    first, repeats = dict[tuple[object, ...], int](), dict[int, Message]()
    places = [at for at, each in enumerate(table.headings) if each.key or not NOT_NEEDED.fullmatch(each.words)]
    for row in table.body:
        cells = tuple(table.cell(row, place) for place in places)
        if first.setdefault((trims[row] if trims else 0.0, *cells), row) != row:
            repeats[row] = Message("left_out.repeats")
    table.leave_out(repeats)


def check_not_copied(table: Table, trims: Array, blocks: list[Indices], values: Array) -> None:
    """Asks about two trims with the very same `values`.

    Opposite trims may have them, on a hull that is alike fore and aft.
    """
    first: dict[bytes, float] = {}
    for block in blocks:
        trim = float(trims[block[0]])
        if abs(other := first.setdefault(values[block].tobytes(), trim)) != abs(trim):
            table.ask(Message("table.copied_trim", trim=trim, other=other), table.body[int(block.min())])


def _trims_of(table: Table, also_read: Collection[int]) -> Array:
    """Each row's trim: from the trim column, else from the titles or the headings, else even keel.

    A blank in the column repeats the cell above. `also_read` are the columns that are read though they have no key.
    """
    if "trim" in table.keys:
        trims = table.figures("trim", table.conventions.trim, blank=np.inf)
        for index in np.flatnonzero(np.isinf(trims)).tolist():
            if not index:
                table.fault(0, "trim", Message("input.missing_value"))
            trims[index] = trims[index - 1] if index else np.nan
        return trims
    titled = {0: trim_in(table.sheet.name, table)}
    for row in sorted({*table.titles, *table.body}):
        if (trim := _trim_at(row, " ".join(map(text_of, table.sheet.rows[row])), table)) is not None:
            titled[row] = trim
    table.leave_out(dict.fromkeys(set(titled) & set(table.body), Message("left_out.title")))
    table.read_titles |= set(titled) - {0}
    headed, in_titles = _trim_in_headings(table, also_read), set(titled.values()) - {None}
    if not in_titles:
        titled[0] = headed
        own = (each for each in table.headings if each.key in _WITH_OWN_TRIM)
        if headed is None and not any(TRIM_IN_WORDS.search(each.text.casefold()) for each in own):
            table.notes.append(Message("note.even_keel"))
    elif headed is not None and headed not in in_titles:
        table.ask(Message("table.mixed_trims"), table.heading_row)
    starts = sorted(titled)
    return np.array([titled[starts[bisect_left(starts, row) - 1]] or 0.0 for row in table.body])


def blocks_of(table: Table, trims: Array, keys: Array, key: str) -> list[Indices]:
    """The places of each trim's rows, by rising key. A key that comes twice is a fault."""
    table.finish()
    order = np.lexsort((keys, trims))
    blocks = np.split(order, np.flatnonzero(np.diff(trims[order])) + 1)
    if len(blocks) > _MOST_TRIMS:
        raise table.sheet.error(Message("table.too_many_trims", most=_MOST_TRIMS))
    for block in blocks:
        _ask_if_two_tables(table, np.sort(block), keys)
        if len(block) < 2:
            table.fault(int(block[0]), None, Message("table.lone_trim", trim=float(trims[block[0]])))
        for place in np.flatnonzero(np.diff(keys[block]) == 0).tolist():
            table.fault(int(block[place + 1]), key, Message("table.repeated", row=table.body[int(block[place])]))
    for index in np.flatnonzero(keys < 0 if key == "draft" else keys <= 0).tolist():
        table.fault(index, key, Message("input.more_than", limit=0, value=f"{keys[index]:g}"))
    table.finish()
    return blocks


def _ask_if_two_tables(table: Table, places: Indices, keys: Array) -> None:
    """Asks about rows that start again under some words: they may be another case, such as "damage" under "intact"."""
    steps = np.sign(np.diff(keys[places]))
    for at in np.flatnonzero(steps != np.sign(steps.sum())).tolist():
        above, below = table.body[places[at]], table.body[places[at + 1]]
        words = (row for row in range(above + 1, below) if table.left_out.get(row) == NOTE)
        if (row := next((each for each in words if each not in table.read_titles), None)) is not None:
            table.ask(Message("ask.second_table", text=table.sheet.line(row)[:60]), row)


def in_order(columns: Columns, blocks: list[Indices]) -> Columns:
    """The columns with their rows in the order of the blocks."""
    return {key: values[np.concatenate(blocks)] for key, values in columns.items()}


def check_smooth(
    table: Table, blocks: list[Indices], keys: Array, values: Array, column: str | int, floor: float, limit: float
) -> None:
    """Checks each block for a figure that stands off the curve through its neighbours.

    Beyond `limit` (see `worst_kink`) it is a fault. Beyond a third of that it is only a note, as a hull may have a
    knuckle.
    """
    for block in blocks:
        place, expected, distance = worst_kink(keys[block], values[block], floor)
        cause = Message("table.kink", value=float(values[block[place]]), expected=float(f"{expected:.5g}"))
        if distance > limit / 3:
            (table.fault if distance > limit else table.warn)(int(block[place]), column, cause)


def check_between(
    table: Table, values: Array, column: str | int, low: Array | float, high: Array | float, why: str = "table.between"
) -> None:
    """Records a fault, with the message key `why`, for each value outside `low` to `high`."""
    lows, highs = np.broadcast_to(low, values.shape), np.broadcast_to(high, values.shape)
    for index in np.flatnonzero((values < lows) | (values > highs)).tolist():
        table.fault(
            index, column, Message(why, value=float(values[index]), low=float(lows[index]), high=float(highs[index]))
        )
