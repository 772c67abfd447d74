"""The tables for longitudinal strength: the lightship's distribution, Bonjean areas, and the limits."""

import re

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import Columns, check_between, leave_out_repeats
from loadingcomputer.files.tables.structure.headings import COUNT, Column
from loadingcomputer.files.tables.structure.smoothness import out_of_order
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars

DISTRIBUTION = {
    "start": Column(r"start|from|aft( end)?|x ?(min|1|aft)|от|начало", "m"),
    "end": Column(r"end|to|fore( end)?|x ?(max|2|fore|fwd)|до|конец", "m"),
    "mass": Column(r"mass|weight|waight|масса|вес", "t"),
    "lcg": Column(r"lcg|xg|абсцисса( цт)?", "m"),
}
_BLOCK, _AT_THE_MIDDLE = ("start", "end", "mass"), 0.006
STATIONS = {
    "x": Column(r"x|l|абсцисса|(longitudinal )?position( of .*)?", "m"),
    "frame": Column(r"frames?|fr|шпангоут|шп", COUNT),
}
_SHEAR, _MOMENT = r"shear( force)?|sf|перерезывающая сила", r"(bending )?moment|bm|изгибающий момент"
LIMITS = {
    **STATIONS,
    "shear_min": Column(rf"({_SHEAR}) (min|мин|-|neg\w*)", "t"),
    "shear_max": Column(rf"({_SHEAR}) (max|макс|\+|pos\w*)", "t"),
    "moment_min": Column(rf"({_MOMENT}) (min|мин)|sag(ging)?|прогиб", "t·m"),
    "moment_max": Column(rf"({_MOMENT}) (max|макс)|hog(ging)?|перегиб", "t·m"),
}
# The corner of a Bonjean table may be headed for the drafts beside it, and not for the stations under it.
BONJEAN = STATIONS | {"x": Column(rf"{STATIONS['x'].pattern}|draft|draught|осадка", "m")}
_SLICE = re.compile(r"(?:\bdl|δl|slice length|spacing|шпация)\D{0,10}(\d+(?:[.,]\d+)?)")
_DRAFT = re.compile(r"(?:t|d|draft|осадка)? ?=? ?(\d+(?:[.,]\d+)?)")


def read_distribution(table: Table, main: Particulars) -> Columns:
    """The start, end and mass of each block of the lightship. A block whose LCG is off its middle becomes two."""
    table.check_shape(1)
    columns = {key: table.figures(key, None if key == "mass" else table.conventions.x) for key in _BLOCK}
    centres = table.figures("lcg", table.conventions.x, np.nan) if "lcg" in table.keys else None
    if (
        centres is not None
        and table.conventions.assumed
        and ((centres < columns["start"]) | (centres > columns["end"])).any()
    ):
        table.ask(Message("ask.column", name=table.written_over(table.place_of("lcg"))), table.heading_row)
        centres = None  # a ship's own folder must go on opening
    table.finish()
    check_between(table, columns["start"], "start", -0.2 * main.lpp, 1.2 * main.lpp, "table.origin")
    check_between(table, columns["end"], "end", columns["start"], 1.2 * main.lpp)
    check_between(table, columns["mass"], "mass", 0.0, np.inf)
    if centres is not None:
        check_between(table, centres, "lcg", columns["start"], columns["end"])
    table.finish()
    return columns if centres is None else _about_their_centres(columns, centres)


def _about_their_centres(columns: Columns, centres: Array) -> Columns:
    """Each block as two, which meet at its centre and balance about it: each has the share of the other's length."""
    blocks = []
    for start, end, mass, centre in zip(*(columns[key] for key in _BLOCK), centres, strict=True):
        if np.isnan(centre) or abs(centre - (start + end) / 2) < _AT_THE_MIDDLE:
            blocks.append((start, end, mass))
        else:
            aft = mass * (end - centre) / (end - start)
            blocks += [(start, centre, aft), (centre, end, mass - aft)]
    return dict(zip(_BLOCK, np.array(blocks).T, strict=True))


def _stations(table: Table, main: Particulars, frames: Array | None) -> Columns:
    """The stations' x, as a column.

    With None for `frames`, stations that go by frame stay so, until the ship's frames are known.
    """
    key = "frame" if "x" not in table.keys and "frame" in table.keys else "x"
    if key == "frame" and frames is not None and not len(frames):
        raise table.sheet.error(Message("input.needs_key", key="frames"), table.heading_row)
    values = table.figures(key, table.conventions.x if key == "x" else None)
    table.finish()
    if key == "x":
        check_between(table, values, key, -0.2 * main.lpp, 1.2 * main.lpp)
    elif frames is not None:
        check_between(table, values, key, *frames[[0, -1], 0])
    for index in np.flatnonzero(np.diff(values) <= 0).tolist():
        table.fault(index + 1, key, Message("table.not_rising", value=float(values[index + 1])))
    table.finish()
    return {key: values} if key == "x" or frames is None else {"x": np.interp(values, *frames.T)}


def read_limits(table: Table, main: Particulars, frames: Array | None = None) -> Columns:
    """The permissible shear forces and bending moments at each station.

    Sagging and the least shear may be given with their minus sign or without.
    """
    table.check_shape(2)
    leave_out_repeats(table)
    columns = _stations(table, main, frames)
    if (
        "x" in columns
        and not table.open_questions
        and (columns["x"][0] > 0.3 * main.lpp or columns["x"][-1] < 0.7 * main.lpp)
    ):
        raise table.sheet.error(Message("table.short_limits", aft=float(columns["x"][0]), fore=float(columns["x"][-1])))
    places = [table.place_of(key) for key in list(LIMITS)[2:]]
    for place in places if any(table.headings[at].scale != 1 for at in places) else ():
        if not (table.headings[place].unit or table.is_answered(place)):
            table.ask(Message("ask.unit_missing", name=table.headings[place].text), table.heading_row, place)
    for key in list(LIMITS)[2:]:
        values, least = table.figures(key), key.endswith("min")
        check_between(table, np.abs(values) if least else values, key, 1e-3, np.inf)
        columns[key] = -np.abs(values) if least else values
    table.finish()
    return columns


def read_bonjean(table: Table, main: Particulars, frames: Array | None = None) -> Columns:
    """The stations, drafts and sectional areas of a Bonjean table.

    It has a row for each station and a column for each draft, of whole sectional areas or of the volumes of slices.
    """
    drafts, written = {}, " ".join(map(table.written_over, range(len(table.headings)))).casefold()
    for place, heading in enumerate(table.headings):
        if heading.key or table.answer_about(place).role == "":
            continue
        if found := _DRAFT.fullmatch(heading.words) or _DRAFT.fullmatch(heading.group.casefold()):
            drafts[place], table.headings[place] = float(found[1].replace(",", ".")), heading._replace(unit="m²")
        elif table.body and table.cell(table.body[0], place) != "":
            raise table.sheet.error(Message("table.bad_draft", name=heading.text), table.heading_row, place)
    table.check_shape(3)
    leave_out_repeats(table)
    if len(drafts) < 2 or (np.diff(list(drafts.values())) <= 0).any():
        raise table.sheet.error(Message("table.bonjean_drafts"), table.heading_row)
    stations, areas = _stations(table, main, frames), np.column_stack([table.figures(place) for place in drafts])
    table.finish()
    if re.search(r"[mм]\^?[3³]", written):
        areas /= _slice_length(table, stations)
    for column, (place, draft) in enumerate(drafts.items()):
        check_between(table, areas[:, column], place, 0.0, 1.1 * main.breadth * (draft + 1))
    for index, row in enumerate(areas):
        for column in out_of_order(row, 0.002 * row.max() + 0.02):
            table.fault(index, list(drafts)[column], Message("table.not_rising", value=float(row[column])))
    table.finish()
    return stations | {"drafts": np.array(list(drafts.values())), "areas": areas}


def _slice_length(table: Table, stations: Columns) -> float:
    steps = np.diff(stations.get("x", [0.0, 0.0]))
    if not 0 < steps.max() < 1.01 * steps.min():
        raise table.sheet.error(Message("table.uneven_slices"), table.heading_row)
    step, found = float(steps.mean()), _SLICE.search(table.title)
    length = float(found[1].replace(",", ".")) if found else step
    if abs(length - step) > 0.01 * step:
        cause = Message("ask.slice_length", length=length, step=step)
        raise table.sheet.question(cause, table.heading_row, table.place_of("x"))
    table.notes.append(Message("note.slices", length=length))
    return length
