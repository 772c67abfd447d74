"""The tables for longitudinal strength: the lightship's distribution, Bonjean areas, and the limits."""

import re

import numpy as np

from loadingcomputer.files.tables.by_trim import Columns, check_between
from loadingcomputer.files.tables.headings import COUNT, Column
from loadingcomputer.files.tables.smoothness import out_of_order
from loadingcomputer.files.tables.table import Table
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars

DISTRIBUTION = {
    "start": Column(r"start|from|aft( end)?|x ?(min|1|aft)|от|начало", "m"),
    "end": Column(r"end|to|fore( end)?|x ?(max|2|fore|fwd)|до|конец", "m"),
    "mass": Column(r"mass|weight|waight|масса|вес", "t"),
}
STATIONS = {"x": Column(r"x|l|абсцисса", "m"), "frame": Column(r"frames?|fr|шпангоут|шп", COUNT)}
_SHEAR, _MOMENT = r"shear( force)?|sf|перерезывающая сила", r"(bending )?moment|bm|изгибающий момент"
LIMITS = {
    **STATIONS,
    "shear_min": Column(rf"({_SHEAR}) (min|мин)", "t"),
    "shear_max": Column(rf"({_SHEAR}) (max|макс)", "t"),
    "moment_min": Column(rf"({_MOMENT}) (min|мин)|sagging|прогиб", "t·m"),
    "moment_max": Column(rf"({_MOMENT}) (max|макс)|hogging|перегиб", "t·m"),
}
_DRAFT = re.compile(r"(?:t|d|draft|осадка)? ?=? ?(\d+(?:[.,]\d+)?)")


def read_distribution(table: Table, main: Particulars) -> Columns:
    table.check_shape(1)
    columns = {key: table.figures(key, None if key == "mass" else table.conventions.x) for key in DISTRIBUTION}
    table.finish()
    check_between(table, columns["start"], "start", -0.2 * main.lpp, 1.2 * main.lpp, "table.origin")
    check_between(table, columns["end"], "end", columns["start"], 1.2 * main.lpp)
    check_between(table, columns["mass"], "mass", 0.0, np.inf)
    table.finish()
    return columns


def _stations(table: Table, main: Particulars, frames: Array) -> Array:
    key = "frame" if "x" not in table.keys and "frame" in table.keys else "x"
    if key == "frame" and not len(frames):
        raise table.sheet.error(Message("input.needs_key", key="strength.frames"), table.heading_row)
    values = table.figures(key, table.conventions.x if key == "x" else None)
    table.finish()
    check_between(table, values, key, *((-0.2 * main.lpp, 1.2 * main.lpp) if key == "x" else frames[[0, -1], 0]))
    for index in np.flatnonzero(np.diff(values) <= 0).tolist():
        table.fault(index + 1, key, Message("table.not_rising", value=float(values[index + 1])))
    table.finish()
    return values if key == "x" else np.interp(values, *frames.T)


def read_limits(table: Table, main: Particulars, frames: Array) -> Columns:
    """Sagging and the least shear may be given with their minus sign or without."""
    table.check_shape(2)
    columns = {"x": _stations(table, main, frames)}
    if columns["x"][0] > 0.3 * main.lpp or columns["x"][-1] < 0.7 * main.lpp:
        raise table.sheet.error(Message("table.short_limits", aft=float(columns["x"][0]), fore=float(columns["x"][-1])))
    for key in list(LIMITS)[2:]:
        values, least = table.figures(key), key.endswith("min")
        check_between(table, np.abs(values) if least else values, key, 1e-3, np.inf)
        columns[key] = -np.abs(values) if least else values
    table.finish()
    return columns


def read_bonjean(table: Table, main: Particulars, frames: Array) -> Columns:
    """A row for each station and a column for each draft, of whole sectional areas in m²."""
    table.check_shape(3)
    drafts = {}
    for place, heading in enumerate(table.headings):
        if found := _DRAFT.fullmatch(heading.words):
            drafts[place], table.headings[place] = float(found[1].replace(",", ".")), heading._replace(unit="m²")
        elif not heading.key and table.cell(table.body[0], place) != "":
            raise table.sheet.error(Message("table.bad_draft", name=heading.text), table.heading_row, place)
    if len(drafts) < 2 or (np.diff(list(drafts.values())) <= 0).any():
        raise table.sheet.error(Message("table.bonjean_drafts"), table.heading_row)
    x, areas = _stations(table, main, frames), np.column_stack([table.figures(place) for place in drafts])
    table.finish()
    for column, (place, draft) in enumerate(drafts.items()):
        check_between(table, areas[:, column], place, 0.0, 1.1 * main.breadth * (draft + 1))
    for index, row in enumerate(areas):
        for column in out_of_order(row, 0.002 * row.max() + 0.02):
            table.fault(index, list(drafts)[column], Message("table.not_rising", value=float(row[column])))
    table.finish()
    return {"x": x, "drafts": np.array(list(drafts.values())), "areas": areas}
