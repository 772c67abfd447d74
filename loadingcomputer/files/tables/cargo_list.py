"""A list of cargo, from a spreadsheet or the clipboard."""

import math
import re
from typing import Any, NamedTuple

import numpy as np
from pydantic import ValidationError

from loadingcomputer.files.tables.conventions import Conventions, side_sign
from loadingcomputer.files.tables.headings import COUNT, TEXT, Column, Heading
from loadingcomputer.files.tables.numbers import Figure, is_number
from loadingcomputer.files.tables.sheet import Sheet, text_of
from loadingcomputer.files.tables.soundings import CENTRE
from loadingcomputer.files.tables.table import Table, find_table, having
from loadingcomputer.files.validation import refusal_of
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.condition import Weight
from loadingcomputer.model.messages import Message

_MASS = r"mass|weight|waight|wt|масса|вес"
COLUMNS = {
    "name": Column(r"name|items?( name)?|cargo|description|наименование( груза)?|название|груз|статья нагрузки", TEXT),
    "total_mass": Column(rf"(total|общая|общий) ({_MASS})|({_MASS}) total", "t"),
    "mass": Column(rf"(gross )?({_MASS})( брутто)?", "t"),
    "unit_mass": Column(rf"unit ({_MASS})|({_MASS}) (each|per unit|единицы|ед|1 шт)", "t"),
    "count": Column(
        r"(q['’-]?ty|quantity|count|pcs|pieces|units|nos|(no|number) of \w+|количество|кол-?во)( pcs| шт| мест)?|шт",
        COUNT,
    ),
    **CENTRE,
    "side": Column(r"side|борт", TEXT),
    "length": Column(r"length|len|l|длина", "m"),
    "width": Column(r"width|breadth|w|b|ширина", "m"),
    "height": Column(r"height|h|высота", "m"),
    "fsm": Column(r"fsm|free[- ]surface( moment)?|мсп", "t·m"),
    "pipe_volume": Column(r"pipe stack|pipe volume|штабель труб", "m³"),
}
MOST_ROWS = 2000
_MASSES, _SIZES = ("total_mass", "mass", "unit_mass"), ("length", "width", "height")
_WITHOUT_HEADINGS = ("name", "mass", *CENTRE, *_SIZES)
# A column that is left out although it says one of these would change what is on board.
_MATTERS = re.compile(r"\b([ltv]cg|[xyz]g|q['’-]?ty|quantity|кол-?во|количество)\b")
_TOTAL = re.compile(r"\b((sub|grand )?totals?|sum|all weights|итого|всего|все грузы)\b")
_NO_CARGO = re.compile(r"light ?(ship|weight)|dead ?weight|displacement|(судно )?порожнем|дедвейт|водоизмещение")


class Listed(NamedTuple):
    """One that is not `placed` came with no centre, and has a stand-in."""

    weight: Weight
    placed: bool


class CargoList(NamedTuple):
    """`left_out` holds the headings and the rows that were not used."""

    cargo: list[Listed]
    left_out: list[str]


def cargo_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    return find_table(sheet, COLUMNS, having(_MASSES, ["name", *CENTRE, *_SIZES]), conventions)


def headless_cargo_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    """Rows of name, mass and centre. Between commas, only such as no decimal comma can have lengthened."""
    widths = {len(cells) for cells in sheet.rows.values()}
    if not any(len(cells) > 1 and is_number(cells[1]) for cells in sheet.rows.values()) or sheet.separator == " ":
        return None
    if sheet.separator == "," and widths != {5}:
        return None
    width = max(*widths, len(_WITHOUT_HEADINGS))
    keys = [*_WITHOUT_HEADINGS, *[None] * width][:width]
    return Table(sheet, COLUMNS, [Heading("", key=key) for key in keys], [], conventions)


def read_cargo_list(table: Table) -> CargoList:
    """All of it or none."""
    sheet = table.sheet
    table.check_shape(0)
    if len(table.body) > MOST_ROWS:
        raise sheet.error(Message("cargo.too_long", most=MOST_ROWS))
    for place, heading in enumerate(table.headings):
        if not heading.key and _MATTERS.search(heading.words):
            raise sheet.error(Message("cargo.heading", name=heading.text), table.heading_row, place)
    masses = _masses(table)
    values = {key: _column(table, key) for key in (*CENTRE, *_SIZES, "fsm", "pipe_volume") if key in table.keys}
    table.finish()
    _take_sides(table, values)
    cargo, left_out = [], table.title_lines + table.unused
    totals = _totals(table, masses)
    for index, name in enumerate(table.texts("name")):
        given = {
            key: round(float(each[index]), 9)
            for key, each in {"mass": masses, **values}.items()
            if not math.isnan(each[index])
        }
        if index in totals:
            left_out.append(totals[index])
        elif listed := _listed(table, index, {"name": name, **given} if name else dict(given)):
            cargo.append(listed)
    table.finish()
    return CargoList(cargo, left_out)


def _column(table: Table, key: str) -> Array:
    def unsigned(figure: Figure, hints: frozenset[str]) -> float:
        return table.conventions.y(figure, hints | {"starboard"})

    converts = {"lcg": table.conventions.x, "tcg": unsigned if "side" in table.keys else table.conventions.y}
    values = table.figures(key, converts.get(key), blank=math.nan)
    return np.where(values == 0, math.nan, values) if key in _SIZES else values


def _take_sides(table: Table, values: dict[str, Array]) -> None:
    for index, side in enumerate(table.texts("side") if {"side", "tcg"} <= table.keys else ()):
        offset, sign = values["tcg"][index], side_sign(side)
        if offset and not math.isnan(offset) and (not sign or (offset < 0 < sign)):
            table.fault(index, "side", Message("cargo.side"))
        values["tcg"][index] = abs(offset) * (sign or 0.0)


def _masses(table: Table) -> Array:
    """Of each row as a whole."""
    given = {key: table.figures(key, blank=math.nan) for key in _MASSES if key in table.keys}
    whole = given.get("total_mass", given.get("mass"))
    if "count" not in table.keys and whole is not None:
        return whole
    counts, each = (
        table.figures("count", blank=math.nan),
        given.get("unit_mass", given.get("mass") if "total_mass" in given else None),
    )
    for index, count in enumerate(counts.tolist()):
        if count < 0:
            table.fault(index, "count", Message("input.at_least", limit=0, value=f"{count:g}"))
        elif each is None and "total_mass" not in given and count != 1 and not math.isnan(count):
            table.fault(index, "mass", Message("cargo.each_or_all"))
        elif (
            each is not None
            and whole is not None
            and abs(whole[index] - each[index] * count) > 0.01 * abs(whole[index])
        ):
            table.fault(index, "total_mass" if "total_mass" in given else "mass", Message("cargo.masses_differ"))
    return whole if whole is not None else given["unit_mass"] * counts


def _totals(table: Table, masses: Array) -> dict[int, str]:
    """The rows that sum those above them. One that only says so, and does not, shows that a row is lost."""
    found: dict[int, str] = {}
    for index, (row, name) in enumerate(zip(table.body, table.texts("name"), strict=True)):
        label = name or next(text_of(cell) for cell in table.sheet.rows[row] if cell != "")
        if _NO_CARGO.fullmatch(label.casefold().rstrip(":")):
            found[index] = label
        if index in found or not (said := _TOTAL.search(label.casefold())):
            continue
        starts = (0, max(found, default=-1) + 1)
        sums = [float(np.nansum([masses[at] for at in range(start, index) if at not in found])) for start in starts]
        if math.isnan(masses[index]) or any(abs(each - masses[index]) <= 0.005 * abs(each) + 0.051 for each in sums):
            found[index] = label
        elif said.end() >= len(label.rstrip(":")):
            found[index] = label
            table.fault(index, None, Message("cargo.wrong_total", total=float(masses[index]), sum=sums[0]))
    return found


def _listed(table: Table, index: int, given: dict[str, Any]) -> Listed | None:
    placed = any(key in given for key in CENTRE)
    for key in ("name", "mass", *(CENTRE if placed else ("height",))):
        if key not in given:
            cause = (
                Message("cargo.no_centre")
                if key == "height"
                else Message("cargo.missing", name=Message(f"column.{key}"))
            )
            table.fault(index, key if key in table.keys else None, cause)
            return None
    try:
        return Listed(Weight.model_validate(dict.fromkeys(CENTRE, 0.0) | given), placed)
    except ValidationError as error:
        refusal = refusal_of(error, Weight)
        table.fault(index, refusal.place if refusal.place in table.keys else None, refusal.cause)
        return None
