"""A cargo list, as a spreadsheet puts it on the clipboard."""

import csv
import io
import re
from typing import Any, NamedTuple

from pydantic import ValidationError

from loadingcomputer.files.headings import SCALES, Heading, heading_of
from loadingcomputer.files.validation import refusal_of
from loadingcomputer.model.condition import Weight
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.text.typed import parse_number, parse_offset

_HEADINGS = {
    "name": "name|item|items|cargo|description|item name|наименование( груза)?|название|груз|статья нагрузки",
    "mass": "(gross |total )?(mass|weight|wt)|(общая |общий )?(масса|вес)( брутто)?",
    "unit_mass": "(unit (mass|weight|wt))|((mass|weight|wt) (each|per unit))|(масса|вес) (единицы|ед|1 шт)",
    "count": "qty|quantity|count|pcs|количество|кол-во|шт",
    "lcg": "lcg|x|xg|х|абсцисса( цт)?",
    "tcg": "tcg|y|yg|у|ордината( цт)?",
    "vcg": "vcg|kg|z|zg|аппликата( цт)?",
    "length": "length|len|l|длина",
    "width": "width|breadth|w|b|ширина",
    "height": "height|h|высота",
    "fsm": "fsm|мсп",
    "pipe_volume": "pipe stack|pipe volume|штабель труб",
}
_OWN_UNITS = {"mass": "t", "unit_mass": "t", "fsm": "t·m", "pipe_volume": "m³", "count": ""}
_WITHOUT_HEADINGS = ("name", "mass", "lcg", "tcg", "vcg", "length", "width", "height")
_CENTRE = ("lcg", "tcg", "vcg")
_TOTAL = re.compile(r"((sub|grand )?totals?|sum|all weights|итого|всего|все грузы):?")
_BLANK = ("", "-", "–", "—")
MOST_ROWS = 2000


class Listed(NamedTuple):
    """One that is not `placed` came with no centre, and has a stand-in."""

    weight: Weight
    placed: bool


class CargoList(NamedTuple):
    """`left_out` holds the headings and the rows that were not used."""

    cargo: list[Listed]
    left_out: list[str]


def read_cargo_list(text: str) -> CargoList:
    """All of it or none: raises `RefusalError`, with the row and the column."""
    rows = _rows(text)
    start, columns, left_out = _columns(rows)
    cargo = []
    for number, cells in rows[start:]:
        if len(cells) > len(columns) and any(cells[len(columns) :]):
            raise RefusalError(Message("cargo.in_row", row=number, cause=Message("cargo.too_many_cells")))
        given = {column.key: (cell, column.unit) for column, cell in zip(columns, cells, strict=False) if column.key}
        if _TOTAL.fullmatch(next(filter(None, cells)).casefold()):
            left_out.append(next(filter(None, cells)))
        else:
            cargo.append(_listed(number, {key: each for key, each in given.items() if each[0] not in _BLANK}))
    if not cargo:
        raise RefusalError(Message("cargo.nothing"))
    return CargoList(cargo, left_out)


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """Those that hold anything, each with its number."""
    text = text.removeprefix("\ufeff").replace("\0", "")
    delimiter = next((mark for mark in "\t;" if mark in text), ",")
    try:
        lines = list(csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=delimiter != "\t"))
    except csv.Error:
        raise RefusalError(Message("cargo.nothing")) from None
    rows = [(number, [" ".join(cell.split()) for cell in line]) for number, line in enumerate(lines, 1)]
    rows = [row for row in rows if any(row[1])]
    if len(rows) > MOST_ROWS:
        raise RefusalError(Message("cargo.too_long", most=MOST_ROWS))
    return rows


def _columns(rows: list[tuple[int, list[str]]]) -> tuple[int, list[Heading], list[str]]:
    """Where the cargo starts, what each column is, and what above it is left out."""
    for index, (number, cells) in enumerate(rows):
        columns = [heading_of(cell, _HEADINGS) for cell in cells]
        keys = [column.key for column in columns if column.key]
        if len(keys) < 2 or not {"mass", "unit_mass"} & set(keys):
            continue
        for cell, (key, unit) in zip(cells, columns, strict=True):
            fits = key == "name" or not unit or SCALES.get(unit, ("",))[0] == _OWN_UNITS.get(key or "", "m")
            if key and (keys.count(key) > 1 or not fits):
                cause = Message("cargo.bad_unit" if keys.count(key) == 1 else "input.twice", name=cell)
                raise RefusalError(Message("cargo.in_row", row=number, cause=cause))
        totalled = any(
            re.match("total|общ", cell.casefold()) for cell, (key, _) in zip(cells, columns, strict=True) if key
        )
        if "unit_mass" not in keys and totalled:
            columns = [Heading(None, None) if column.key == "count" else column for column in columns]
        unused = [cell for cell, column in zip(cells, columns, strict=True) if cell and not column.key]
        return index + 1, columns, [" ".join(filter(None, title)) for _, title in rows[:index]] + unused
    return 0, [Heading(key, None) for key in _WITHOUT_HEADINGS], []


def _listed(row: int, cells: dict[str, tuple[str, str | None]]) -> Listed:
    values: dict[str, Any] = {}
    key = ""
    try:
        for key, (text, unit) in cells.items():
            values[key] = text if key == "name" else _number(key, text, unit)
        key, count, each = "mass", values.pop("count", 1), values.pop("unit_mass", None)
        if count != 1 and each is None:
            raise RefusalError(Message("cargo.each_or_all"))
        if each is not None and abs(values.setdefault("mass", each * count) - each * count) > 0.01 * abs(each * count):
            raise RefusalError(Message("cargo.masses_differ"))
        placed = any(part in values for part in _CENTRE)
        for key in ("name", "mass", *(_CENTRE if placed else ("height",))):
            if key not in values:
                raise RefusalError(Message("cargo.no_centre" if key == "height" else "input.missing_value"))
        return Listed(Weight.model_validate(dict.fromkeys(_CENTRE, 0.0) | values), placed)
    except ValidationError as error:
        refusal = refusal_of(error, Weight)
        key, cause = refusal.place, refusal.cause
    except RefusalError as refusal:
        cause = refusal.cause
    raise RefusalError(Message("cargo.in_cell", row=row, column=Message(f"column.{key}"), cause=cause))


def _number(key: str, text: str, unit: str | None) -> float | None:
    unit = unit or _OWN_UNITS.get(key, "m")
    value = (parse_offset if key == "tcg" else parse_number)(text, unit) * SCALES.get(unit, ("", 1.0))[1]
    return None if key in ("length", "width", "height") and not value else round(value, 9)
