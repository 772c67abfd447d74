"""A booklet's curves over draft: flooding and deck-edge angles, windage, limiting KG or GM, and approved tensions."""

import re
from collections.abc import Callable, Collection, Mapping

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import (
    KEYS,
    Columns,
    KeyColumn,
    blocks_of,
    check_between,
    check_smooth,
    displacements_beside_drafts,
    in_order,
    key_column_of,
    leave_out_repeats,
    over_their_ranges,
    rows_by_trim,
    trim_in,
)
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.structure.headings import TEXT, Column, Heading
from loadingcomputer.files.tables.structure.smoothness import out_of_order
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import HYDROSTATIC
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array, Indices
from loadingcomputer.model.ship.ship import Particulars

Check = Callable[[list[Indices], Array, int], None]
_STEEP = 55.0  # beyond this an opening on a light ship may well come under later as the ship sinks
_ANGLE = r"angle|угол"
_FLOOD = r"(down ?)?flood(ing)? ?(angle)?|angle of (down ?)?flooding|угол заливания|[θφ] ?(f|зал)"
_DECK = r"deck ?(edge )?(immersion ?)?(angle)?|deck edge|угол входа (кромки )?палубы( в воду)?|θd|φd"
FLOODING = {
    **KEYS,
    "angle": Column(f"{_FLOOD}|{_ANGLE}", "°"),
    "other_angle": Column(_DECK, "°"),
    "opening": Column("opening|отверстие", TEXT),
}
DECK_EDGE = {
    **KEYS,
    "angle": Column(f"{_DECK}|{_ANGLE}", "°"),
    "other_angle": Column(_FLOOD, "°"),
}
WINDAGE = {
    "draft": KEYS["draft"],
    "area": Column(r"(windage |wind |lateral )?area|av( cs)?|a|(площадь )?парусност[иь]|площадь", "m²"),
    "height": Column(r"height|z av( cs)?|zv|z|vcg|centre|center|аппликата( центра парусности| цп)?", "m"),
    "underwater_area": Column(r"underwater area|ap|площадь подводной части", "m²"),
    "underwater_height": Column(r"underwater height|z cl sub", "m"),
    "waterline_length": Column(r"waterline length|lwl|длина по вл", "m"),
}
_MOST, _LEAST = (
    r"max(imum)?|limit(ing)?|allowable|permissible|greatest|макс\w*|допустим\w+|предельн\w+",
    r"min(imum)?|required|least|limit(ing)?|мин\w*",
)
LIMIT_CURVE = {
    **KEYS,
    "max_kg": Column(rf"({_MOST}) ?(исправленная )?(kg|vcg|zg)( .*)?|(kg|vcg|zg) ?({_MOST}|доп)( .*)?", "m"),
    "min_gm": Column(rf"({_LEAST}) ?(gm|мцв|h)( .*)?|(gm|мцв|h) ?({_LEAST}|доп)( .*)?", "m"),
}
TENSIONS = {
    **KEYS,
    "pins": Column(r"pins?|towing pins|тумбы", TEXT),
    "kg": Column(r"(max )?(kg|vcg|zg)", "m"),
    "alpha": Column(r"(angle |угол )?(alpha|α)|angle|угол", "°"),
    "tension": Column(r"(permissible )?tension|fp|(допустимое )?натяжение( троса)?", "t"),
}


def _by_trim(table: Table, trims: Array, by: KeyColumn, places: Mapping[str, list[int]], check: Check) -> Columns:
    """The columns of a table of angles or limits, checked, in a block for each trim.

    Columns may be headed by their trims. Where several give one figure, the strictest holds.
    """
    for place in table.unread:
        if HYDROSTATIC.fullmatch(table.headings[place].words):
            continue
        cause = Message("table.must_be_read", name=table.headings[place].text)
        if table.conventions.assumed and all(is_number(table.cell(row, place)) for row in table.body):
            raise table.sheet.error(cause, table.heading_row, place)
        table.ask(cause, table.heading_row, place)
    blocks, found = blocks_of(table, trims, by.values, by.column), dict[float | None, Columns]()
    for name, place in ((name, place) for name, each in places.items() for place in each):
        trim = trim_in(table.headings[place].text, table)
        values = table.figures(place, blank=None if trim is None else np.nan)
        check(
            [block[~np.isnan(values[block])] for block in _check_no_gaps(table, blocks, values, place)], values, place
        )
        own = found.setdefault(trim, {})
        own[name] = (np.maximum if name == "min_gm" else np.minimum)(own.get(name, values), values)
    table.finish()
    if len(found) > 1 and (
        None in found or len(blocks) > 1 or any(set(each) != set(places) for each in found.values())
    ):
        raise table.sheet.error(Message("table.mixed_trims"), table.heading_row)
    keys = {by.name: by.values, **displacements_beside_drafts(table)}
    parts = [
        in_order({"trim": trims if trim is None else np.full(len(trims), trim), **keys, **found[trim]}, blocks)
        for trim in sorted(found, key=lambda trim: trim or 0.0)
    ]
    whole = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    is_given = ~np.isnan(np.column_stack(list(whole.values()))).any(axis=1)
    whole = {key: values[is_given] for key, values in whole.items()}
    return over_their_ranges(table, whole) if table.trim_ranges else whole


def _check_no_gaps(table: Table, blocks: list[Indices], values: Array, place: int) -> list[Indices]:
    """Refuses a blank inside a column, and returns the blocks.

    A trim's own column may stop short at either end, where the ship cannot float so.
    """
    table.finish()
    for block in blocks:
        given = np.flatnonzero(~np.isnan(values[block]))
        inside = block[given[0] : given[-1]] if len(given) > 1 else block
        for index in inside[np.isnan(values[inside])].tolist():
            table.fault(index, place, Message("input.missing_value"))
    table.finish()
    return blocks


def _places(table: Table, key: str) -> list[int]:
    return table.places_of(key) or [table.place_of(key)]


def read_angles(table: Table, main: Particulars, openings: Collection[str] = ()) -> Columns:
    """The columns of a table of downflooding or deck-edge angles.

    Besides `angle`, it may have a column named after each of `openings`.
    """

    def check(blocks: list[Indices], values: Array, column: int) -> None:
        table.finish()
        check_between(table, values, column, -90, 180)
        for block in blocks:
            for place in out_of_order(-np.minimum(values[block], _STEEP), 3.0):
                table.warn(int(block[place]), column, Message("table.angle_rises", value=float(values[block[place]])))

    trims = rows_by_trim(table)
    places = {heading.text: [place] for place, heading in enumerate(table.headings) if heading.text in openings}
    for (place,) in places.values():
        table.headings[place] = Heading(table.headings[place].text, unit="°", key="opening")
    if places and "angle" not in table.keys and (missing := sorted(set(openings) - set(places))):
        raise table.sheet.error(Message("table.no_opening_column", names=tuple(missing)), table.heading_row)
    if "angle" in table.keys or not places:
        places["angle"] = _places(table, "angle")
    return _by_trim(table, trims, key_column_of(table), places, check)


def read_windage(table: Table, main: Particulars) -> Columns:
    """The checked columns of a windage table, by rising draft."""
    table.check_shape(2)
    leave_out_repeats(table)
    columns = {key: table.figures(key) for key in WINDAGE if key in (*table.keys, "draft", "area", "height")}
    drafts, heading = columns["draft"], table.headings[place := table.place_of("height")]
    if heading.words == "z" and not (heading.hints or table.is_answered(place) or table.conventions.assumed):
        table.ask(Message("ask.wind_lever", name=heading.text), table.heading_row, place)
    (block,) = blocks = blocks_of(table, np.zeros(len(drafts)), drafts, "draft")
    check_between(table, columns["area"], "area", 1e-3, 10 * main.lpp * main.breadth)
    check_between(table, columns["height"], "height", drafts, 10 * main.breadth, "table.windage_height")
    table.finish()
    for key, sign in (("area", -1), ("height", 1)):
        for place in out_of_order(sign * columns[key][block], 0.01):
            table.fault(int(block[place]), key, Message("table.windage_order", value=float(columns[key][block[place]])))
    highest: dict[str, Array | float] = {
        "underwater_area": 1.3 * main.lpp * (drafts + 1),
        "underwater_height": drafts,
        "waterline_length": 1.3 * main.lpp,
    }
    for key in set(highest) & set(columns):
        check_between(table, columns[key], key, -1.0 if key == "underwater_height" else 1e-3, highest[key])
    table.finish()
    return in_order(columns, blocks)


def read_limit_curve(table: Table, main: Particulars) -> Columns:
    """The checked columns of a table of max KG, min GM or both, in a block for each trim."""

    def check(blocks: list[Indices], values: Array, column: int) -> None:
        table.finish()
        check_between(table, values, column, 0.0, 3 * max(main.breadth, main.depth))
        check_smooth(table, blocks, by.values, values, column, 0.25, 4.0)

    trims = rows_by_trim(table)
    for place in (*table.places_of("max_kg"), *table.places_of("min_gm")):
        if re.search(
            r"\b(of|for) (the )?(\w+ )?(cargo|load)|груза", table.headings[place].words
        ) and not table.is_answered(place):
            table.ask(Message("ask.limit_of_what", name=table.headings[place].text), table.heading_row, place)
    by, names = key_column_of(table), [name for name in ("max_kg", "min_gm") if name in table.keys] or ["max_kg"]
    return _by_trim(table, trims, by, {name: _places(table, name) for name in names}, check)


def read_tensions(table: Table, main: Particulars) -> Columns:
    """The columns of a table of approved wire tensions, with a row for each set of pins, draft, trim, KG and α.

    Without a `pins` column it holds for all pins.
    """
    trims = rows_by_trim(table)
    by = key_column_of(table)
    columns = {
        "trim": trims,
        by.name: by.values,
        **{name: table.figures(name) for name in ("kg", "alpha", "tension")},
    }
    table.finish()
    for name, highest in (("kg", 3 * main.breadth), ("alpha", 90), ("tension", 1e4)):
        check_between(table, columns[name], name, 0.0, highest)
    pins = np.array(table.texts("pins") if "pins" in table.keys else [""] * len(trims), dtype=object)
    seen: dict[tuple[object, ...], int] = {}
    for index, case in enumerate(zip(pins, *list(columns.values())[:4], strict=True)):
        if seen.setdefault(case, index) != index:
            table.fault(index, "alpha", Message("table.repeated", row=table.body[seen[case]]))
    table.finish()
    return {**({"pins": pins} if "pins" in table.keys else {}), **columns, **displacements_beside_drafts(table)}
