"""Tables of where things are on the ship: frames, the ends of tanks, and draft marks."""

import math
import re
from pathlib import PurePath
from typing import Any

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import check_between, leave_out_repeats
from loadingcomputer.files.tables.booklet.strength import STATIONS
from loadingcomputer.files.tables.structure.headings import COUNT, TEXT, Column, Heading
from loadingcomputer.files.tables.structure.smoothness import out_of_order
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import side_in
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.ship import Particulars

Keys = dict[str, Any]
_FRAME = r"(?:frames?|fr|шп|шпангоут)"
_AFT, _FORE = r"(?:min|aft|from|start|от)", r"(?:max|fore|fwd|to|end|до)"
FRAMES = STATIONS
EXTENTS = {
    "tank": Column(r"code|id|код|tank( id| no)?|compartment|цистерна|танк", TEXT),
    "first_frame": Column(rf"{_FRAME} ?{_AFT}|{_AFT} {_FRAME}", COUNT),
    "last_frame": Column(rf"{_FRAME} ?{_FORE}|{_FORE} {_FRAME}", COUNT),
    "start": Column(r"aft end|x ?(min|1|aft)", "m"),
    "end": Column(r"(fore|fwd) end|x ?(max|2|fore|fwd)", "m"),
}
MARKS = {
    "name": Column(r"name|(draft |draught )?marks?|марка( осадки)?|наименование", TEXT),
    "x": Column(r"x|абсцисса", "m"),
    "y": Column(r"y|ордината", "m"),
    "z": Column(r"z|аппликата", "m"),
    "zero": Column(r"zero|ноль", "m"),
}
_LETTERED = re.compile(r"\d* ?[^\W\d]")  # as the frames of a section put in to lengthen a ship are
_OF_MARKS = re.compile(r"(draft|draught) ?(scale|mark)|\bmarks?\b|марк[аи]\b")


def are_frames(headings: list[Heading]) -> bool:
    return sorted(heading.key or "" for heading in headings if heading.text or heading.key) == ["frame", "x"]


def read_frames(table: Table, main: Particulars) -> Keys:
    """The `frames` key of ship.toml, from a table of frames. Only those at which the spacing changes are kept."""
    table.check_shape(2)
    leave_out_repeats(table)
    names = dict(zip(table.body, table.texts("frame"), strict=True))
    table.leave_out({row: Message("left_out.lettered") for row, name in names.items() if _LETTERED.fullmatch(name)})
    table.check_shape(2)
    numbers, x = table.figures("frame"), table.figures("x", table.conventions.x)
    table.finish()
    check_between(table, x, "x", -0.2 * main.lpp, 1.2 * main.lpp, "table.origin")
    for key, values in (("frame", numbers), ("x", x)):
        for index in sorted({*out_of_order(values), *(np.flatnonzero(np.diff(values) == 0) + 1).tolist()}):
            table.fault(index, key, Message("table.not_rising", value=float(values[index])))
    table.finish()
    is_kept = np.concatenate([[True], np.abs(np.diff(np.diff(x) / np.diff(numbers))) > 1e-6, [True]])
    return {"frames": np.column_stack([numbers, x]).round(4)[is_kept].tolist()}


def are_extents(headings: list[Heading]) -> bool:
    keys = {heading.key for heading in headings}
    return "tank" in keys and ({"first_frame", "last_frame"} <= keys or {"start", "end"} <= keys)


def read_extents(table: Table, main: Particulars) -> Keys:
    """Each tank's aft and fore end, by its id or name: as x, or else as frames."""
    table.check_shape(1)
    leave_out_repeats(table)
    by_x = {"start", "end"} <= table.keys
    keys = ("start", "end") if by_x else ("first_frame", "last_frame")
    ends = np.sort(np.column_stack([table.figures(key, table.conventions.x if by_x else None) for key in keys]))
    found: dict[str, list[float]] = {}
    for index, (name, own) in enumerate(zip(table.texts("tank"), ends.round(4).tolist(), strict=True)):
        if found.setdefault(name, own) is not own:
            table.fault(index, "tank", Message("input.twice", name=name))
    return {"ends": found, "by_frame": not by_x}


def is_about_marks(table: Table) -> bool:
    headings = " ".join(heading.text for heading in table.headings)
    return bool(
        _OF_MARKS.search(f"{PurePath(table.sheet.file).stem} {table.sheet.name} {table.title} {headings}".casefold())
    )


def read_marks(table: Table, main: Particulars) -> Keys:
    """The `draft_marks` key of ship.toml.

    The table has a row for each mark; or a pair of columns for each, with its x and y at every height.
    """
    table.check_shape(1)
    if len(table.places_of("x")) > 1:
        return {"draft_marks": _from_scales(table, main)}
    columns = {"x": table.figures("x", table.conventions.x)}
    columns |= {
        key: table.figures(key, table.conventions.y if key == "y" else None)
        for key in ("y", "zero")
        if key in table.keys
    }
    check_between(table, columns["x"], "x", -0.2 * main.lpp, 1.2 * main.lpp, "table.origin")
    rows = np.column_stack(list(columns.values())).round(4).tolist()
    names = table.texts("name")
    for index, name in enumerate(names if "y" in columns else ()):
        if side_in(name) * columns["y"][index] < 0 and table.body[index] not in table.confirmed_rows:
            table.ask(Message("ask.side", text=name), table.body[index], table.place_of("y"))
    return {
        "draft_marks": [
            {"name": name, **dict(zip(columns, row, strict=True))} for name, row in zip(names, rows, strict=True)
        ]
    }


def _from_scales(table: Table, main: Particulars) -> list[Keys]:
    """The draft marks in a table that has a pair of columns for each.

    A scale that follows the shell is taken where it is nearest to the summer draft.
    """
    heights, marks = table.figures("z"), list[Keys]()
    for place in table.places_of("x"):
        if table.headings[place + 1 :][:1] == [] or table.headings[place + 1].key != "y":
            raise table.sheet.error(
                Message("table.no_column", name=Message("column.y"), more=""), table.heading_row, place
            )
        x, y = (
            table.figures(at, convert, math.nan)
            for at, convert in ((place, table.conventions.x), (place + 1, table.conventions.y))
        )
        check_between(table, x, place, -0.2 * main.lpp, 1.2 * main.lpp, "table.origin")
        table.finish()
        name = table.headings[place].group
        for at in (place, place + 1):
            table.headings[at] = table.headings[at]._replace(text=table.written_over(at), group="")
        if np.isnan(x + y).all():
            raise table.sheet.error(Message("input.missing_value"), table.heading_row, place)
        nearest = int(np.nanargmin(np.abs(heights - main.summer_draft) + 0 * (x + y)))
        marks.append(
            {"name": name or str(len(marks) + 1), "x": round(float(x[nearest]), 4), "y": round(float(y[nearest]), 4)}
        )
    return marks
