"""A table of offsets: half-breadths at stations and waterlines."""

import re
from collections.abc import Sequence

import numpy as np

from loadingcomputer.files.hulls.formats.lofting import lofted
from loadingcomputer.files.tables.sheets.numbers import Numbers, is_blank, is_number
from loadingcomputer.files.tables.sheets.sheet import Cell, Sheet, text_of
from loadingcomputer.files.tables.structure.conventions import QuestionError
from loadingcomputer.files.tables.structure.smoothness import spikes
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array

_ALONG, _UP = 4, 3  # pieces into which each interval is faired
_THINNEST = 1e-3  # m, so that the hull's two sides never touch
_SHALLOWEST = 0.1  # m from a section's bottom to its top
# A waterline's or a station's figure with its label, such as "WL 2", "Stn 9.5" or "2.0 WL".
_LABEL = re.compile(r"(?:wl|вл|st(?:n|ation)?|шп|[xz])\.?\s*=?\s*(.+)|(.+?) ?(?:wl|вл)", re.IGNORECASE)


def read_offsets(sheet: Sheet, stations: Sequence[float] | None, waterlines: Sequence[float] | None) -> Array:
    """Points (x, y, z) in the file's units, a row for each station. A cell with nothing in it has a y of NaN.

    Without `stations` and `waterlines`, they head its rows and its columns.
    """
    numbers, rows = (
        Numbers(sheet),
        {at: cells for at, cells in sheet.rows.items() if sum(is_number(_unlabelled(c)) for c in cells) > 1},
    )

    second = [text_of(cell).casefold()[:2].strip(" ,(") for cell in next(iter(rows.values()), [])[1:2]]
    first_column = int(second == ["x"])  # the stations' numbers may stand before their places
    rows = {at: cells[first_column:] for at, cells in rows.items()}

    def figure(row: int, column: int) -> float:
        cell = _unlabelled(rows[row][column]) if column < len(rows[row]) else ""
        try:
            value, tail = (np.nan, "") if is_blank(cell) else numbers.read(cell, "m")
        except RefusalError as refusal:
            raise sheet.error(refusal.cause, row, first_column + column) from None
        if tail:
            raise sheet.error(Message("input.not_number", value=f'"{text_of(cell)}"'), row, first_column + column)
        return value

    if len(rows) < 2:
        raise sheet.error(Message("table.too_few_rows", count=2))
    places, width = list(rows), 1 + max(at for cells in rows.values() for at, cell in enumerate(cells) if cell != "")
    if stations is None or waterlines is None:
        corner = rows[places[0]][0]
        if is_number(corner) and len(rows[places[0]]) >= width:
            raise QuestionError("stations")
        first = len(rows[places[0]]) < width and is_number(corner)  # between spaces, an empty corner leaves no cell
        waterlines = [figure(places[0], column - first) for column in range(1, width)]
        stations, places, columns = [figure(row, 0) for row in places[1:]], places[1:], range(1, width)
    else:
        columns = range(width)
    if (len(places), len(columns)) != (len(stations), len(waterlines)):
        raise sheet.error(
            Message(
                "shape.offsets_shape",
                rows=len(places),
                columns=len(columns),
                stations=len(stations),
                waterlines=len(waterlines),
            )
        )
    for row in places if sheet.separator == " " else ():
        if len(rows[row]) != width:
            raise sheet.error(Message("table.torn_row", found=len(rows[row]), wanted=width), row)
    breadths = np.array([[figure(row, column) for column in columns] for row in places])
    for row, column in np.argwhere(breadths < 0).tolist():
        raise sheet.error(
            Message("input.at_least", limit=0, value=f"{breadths[row, column]:g}"),
            places[row],
            first_column + columns[column],
        )
    is_upright = np.ptp(stations) >= np.ptp(waterlines)  # or else the waterlines head the rows
    heights = np.array(waterlines if is_upright else stations)
    for row, column in _gaps(breadths, is_upright, bool(heights[0] > heights[-1])):
        raise sheet.error(Message("input.missing_value"), places[row], first_column + columns[column])
    for row, cells in enumerate(breadths):
        for column, expected in spikes(cells, 0.25 * float(np.nanmax(breadths))):
            cause = Message("table.kink", value=float(cells[column]), expected=expected)
            raise sheet.error(cause, places[row], first_column + columns[column])
    for heads in (stations, waterlines):
        if len(heads) < 2 or not ((np.diff(heads) > 0).all() or (np.diff(heads) < 0).all()):
            raise sheet.error(Message("shape.offsets_order"))
    return np.stack(np.broadcast_arrays(np.array(stations)[:, None], breadths, np.array(waterlines)), axis=2)


def _unlabelled(cell: Cell) -> Cell:
    """A heading cell without its label: "WL 2" gives "2", and "Baseline" gives 0."""
    if isinstance(cell, str) and cell.casefold().replace(".", "") in ("bl", "base", "baseline", "оп"):
        return 0.0
    return found[1] or found[2] if isinstance(cell, str) and (found := _LABEL.fullmatch(cell)) else cell


def _gaps(breadths: Array, stations_head_rows: bool, runs_down: bool) -> list[list[int]]:
    """The row and column of each missing offset.

    That is a blank with figures fore, aft and above, and so neither under a rising bottom nor above the deck.
    """
    given = ~np.isnan(breadths if stations_head_rows else breadths.T)
    aft, fore = np.maximum.accumulate(given), np.maximum.accumulate(given[::-1])[::-1]
    above = np.maximum.accumulate(given, 1) if runs_down else np.maximum.accumulate(given[:, ::-1], 1)[:, ::-1]
    gaps = ~given & aft & fore & above
    return list(np.argwhere(gaps if stations_head_rows else gaps.T).tolist())


def hull_through(points: Array, straight: bool) -> Array:
    """The triangles of a hull through offsets that are in metres and in the ship's axes.

    Unless `straight`, they are faired by curves that never overshoot. A section ends at its lowest and its highest
    offset: a blank is no hull, where a zero is a point on the centreline.
    """
    from scipy.interpolate import PchipInterpolator  # slow to import

    points = points[np.argsort(points[:, 0, 0])][:, np.argsort(points[0, :, 2])]
    points = points[~np.isnan(points[:, :, 1]).all(axis=1)]
    xs, zs, breadths = points[:, 0, 0], points[0, :, 2], np.abs(points[:, :, 1])
    last = len(zs) - 1 - np.argmax(~np.isnan(breadths[:, ::-1]), axis=1)
    above = np.arange(len(zs)) > last[:, None]
    first, rows = np.argmax(~np.isnan(breadths), axis=1), np.arange(len(xs))
    breadths = np.where(np.arange(len(zs)) < first[:, None], breadths[rows, first][:, None], breadths)
    breadths = np.nan_to_num(np.where(above, breadths[rows, last][:, None], breadths))
    along, up = (_divided(each, 1 if straight else count) for each, count in ((xs, _ALONG), (zs, _UP)))
    faired = PchipInterpolator(zs, PchipInterpolator(xs, breadths)(along), axis=1)(up)
    sections = []
    bottoms, tops = (np.interp(along, xs, zs[each]).tolist() for each in (first, last))
    apart = _THINNEST * np.arange(len(up))
    for x, row, bottom, top in zip(along.tolist(), faired, bottoms, tops, strict=True):
        top = max(top, zs[0] + _SHALLOWEST)
        heights = np.minimum(np.maximum(up, min(bottom, top - _SHALLOWEST) + apart), top - apart[::-1])
        side = np.column_stack([np.maximum(np.interp(heights, up, row), _THINNEST), heights])
        sections.append((x, np.concatenate([side, side[::-1] * (-1, 1)])))
    return lofted(sections, matched=True).triangles


def _divided(values: Array, count: int) -> Array:
    return np.interp(np.arange((len(values) - 1) * count + 1) / count, np.arange(len(values)), values)
