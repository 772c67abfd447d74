"""A list of cargo, from a spreadsheet or the clipboard."""

import math
import re
from typing import Any, NamedTuple

import numpy as np
from pydantic import ValidationError

from loadingcomputer.files.tables.booklet.soundings import CENTRE
from loadingcomputer.files.tables.lists.cargo_questions import (
    ask_about_cargo_under_its_deck,
    ask_about_items,
    compare_with_stated_totals,
    compare_with_the_ship,
    warn_of_masses_with_no_unit,
)
from loadingcomputer.files.tables.lists.notes import ask_about_notes
from loadingcomputer.files.tables.lists.tank_list import by_name
from loadingcomputer.files.tables.lists.totals import Row, totals_in
from loadingcomputer.files.tables.sheets.numbers import is_error, is_number, refusal_of_error
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.files.tables.structure.heading_rows import find_table, having, with_answers
from loadingcomputer.files.tables.structure.headings import COUNT, TEXT, Column, Heading
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import MASS, TOTAL
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import MOST_WEIGHTS, Weight
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Ship

_ENDS = {"length": ("start", "end"), "width": ("y_min", "y_max"), "height": ("z_min", "z_max")}
COLUMNS = {
    "name": Column(
        r"name|items?( name)?|cargo|description|equipment|container|наименование( груза)?|название|груз"
        r"|статья нагрузки",
        TEXT,
    ),
    "total_mass": Column(rf"(total|общая|общий)( gross)? ({MASS})|({MASS}) (total|общ(ая|ий)?)|total", "t"),
    "gross_mass": Column(rf"(({MASS}) )?(gross|брутто)( ({MASS}))?|gw|vgm", "t"),
    "mass": Column(rf"((cargo|actual|item) )?({MASS})( груза| in air)?", "t"),
    "net_mass": Column(r"net|payload|nw", "t"),
    "tare": Column(rf"(({MASS}) )?(tare|тар[аы])( ({MASS}))?", "t"),
    "unit_mass": Column(rf"unit( gross)? ({MASS})|({MASS}) ?(each|per unit|/ ?unit|единицы|ед|места|1 шт)", "t"),
    "count": Column(
        r"(q['’-]?ty|quantity|count|pcs|pieces|units|nos|no off|(no|number) of \w+|количество|кол-?во)( pcs| шт"
        r"| мест)?|шт|мест",
        COUNT,
    ),
    **CENTRE,
    "length": Column(r"length|len|l|длина", "m"),
    "width": Column(r"width|breadth|w|b|ширина", "m"),
    "height": Column(r"height|h|высота", "m"),
    **{
        key: Column(rf"{axis} ?(?:{words})", "m")
        for axis, keys in zip("xyz", _ENDS.values(), strict=True)
        for key, words in zip(keys, ("1|min", "2|max"), strict=True)
    },
    "fsm": Column(
        r"f ?s ?mt?|mfs|(f ?s|free[- ]surf(ace)?)( ?mom(ent)?)?|мсп|[δd]mh|момент свободной поверхности", "t·m"
    ),
    "pipe_volume": Column(r"pipe stack|pipe volume|штабель труб", "m³"),
}
_MASSES, _SIZES = ("total_mass", "gross_mass", "mass", "net_mass", "unit_mass"), tuple(_ENDS)
_WITHOUT_HEADINGS = ("name", "mass", *CENTRE, *_SIZES)
_NO_CARGO = re.compile(r"light ?(ship|weight)|dead ?weight|displacement|(судно )?порожнем|дедвейт|водоизмещение")
_BULK = re.compile(r"volume|vol|cbm|cube|cubic|об[ъь]ем|")


class ListedWeight(NamedTuple):
    """An item of a cargo list. One that is not `placed` came with no centre, and has a stand-in for it."""

    weight: Weight
    placed: bool


def cargo_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    """The first cargo list in a sheet, found by its headings, or None."""
    return find_table(sheet, COLUMNS, having(_MASSES, ["name", *CENTRE, *_SIZES]), conventions)


def headless_cargo_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    """A sheet with no headings as a cargo list of name, mass and centre, or None if it cannot be one.

    Between commas every row must have five cells, so that no decimal comma can have lengthened it.
    """
    widths = {len(cells) for cells in sheet.rows.values()}
    if not any(len(cells) > 1 and is_number(cells[1]) for cells in sheet.rows.values()) or sheet.separator == " ":
        return None
    if sheet.separator == "," and widths != {5}:
        return None
    headings = with_answers([Heading("", key=key) for key in _WITHOUT_HEADINGS], sheet, None, COLUMNS)
    return Table(sheet, COLUMNS, headings, [], conventions)


def read_cargo_list(table: Table, ship: Ship) -> list[ListedWeight]:
    """The items of a cargo list, without its totals. Faults and questions go to the table."""
    _settle_columns(table)
    table.check_shape(0)
    if len(table.body) > MOST_WEIGHTS:
        raise table.sheet.error(Message("cargo.too_long", most=MOST_WEIGHTS))
    names, masses = _names(table), _masses(table)
    values = {"mass": masses} | _places_and_sizes(table)
    rows = {
        number: ({"name": names[index]} if names[index] else {})
        | {key: round(float(each[index]), 9) for key, each in values.items() if not math.isnan(each[index])}
        for index, number in enumerate(table.body)
    }
    _leave_out_what_is_no_cargo(table, rows)
    compare_with_the_ship(table, rows, ship.lightship)
    ask_about_cargo_under_its_deck(table, rows, ship)
    warn_of_masses_with_no_unit(table, rows, table.place_of(_mass_key(table)))
    compare_with_stated_totals(table, rows)
    ask_about_items(table, rows, by_name(ship.tanks))
    ask_about_notes(table, by_name(ship.tanks))
    faulty = {each.row for each in table.faults}
    found = (_listed(table, index, rows[row]) for index, row in enumerate(table.body) if row not in faulty)
    return list(filter(None, found))


def _settle_columns(table: Table) -> None:
    """Corrects the roles that the headings gave: net masses, "units" that are no count, and volumes.

    A net mass is told by one word of its heading.
    """
    for place, heading in enumerate(table.headings):
        is_net = "net" in heading.hints and not table.answer_about(place).role
        if is_net and heading.key in ("mass", "net_mass"):
            table.headings[place] = heading._replace(key="net_mass")
        elif is_net and heading.key in _MASSES and not table.keys & {"gross_mass"}:
            table.ask(Message("ask.net"), table.heading_row, place)
        elif heading.key == "count" and heading.words == "units" and not table.holds_figures(place):
            table.headings[place] = heading._replace(key=None)
        elif not heading.key and heading.measure in ("m³", None) and _BULK.fullmatch(heading.words) and heading.text:
            table.set_aside |= {place: Message("left_out.not_needed")} if heading.words or heading.unit else {}


def _names(table: Table) -> list[str]:
    """Each row's name, joined from all the columns of names. Of several such columns, a running number is none."""
    places = table.places_of("name") or [table.place_of("name")]
    worded = [place for place in places if not table.holds_figures(place)] or places[:1]
    table.set_aside |= dict.fromkeys(set(places) - set(worded), Message("left_out.not_needed"))
    names = [" ".join(filter(None, parts)) for parts in zip(*map(table.texts, worded), strict=True)]
    for index, row in enumerate(table.body):
        for place in (
            place for place in worded if is_error(table.cell(row, place)) and not names[index].startswith("=")
        ):
            table.fault(index, place, refusal_of_error(table.cell(row, place)).cause)
    return names


def _places_and_sizes(table: Table) -> dict[str, Array]:
    x, y = table.conventions.x, table.conventions.y
    converts = {"lcg": x, "start": x, "end": x, "tcg": y, "y_min": y, "y_max": y}
    keys = [key for key in (*CENTRE, *_SIZES, "fsm", "pipe_volume") if key in table.keys]
    values = {key: table.figures(key, converts.get(key), blank=math.nan) for key in keys}
    for (size, ends), centre in zip(_ENDS.items(), CENTRE, strict=True):
        if size not in values and centre in values and set(ends) <= table.keys:
            one, other = (table.figures(key, converts.get(key), blank=math.nan) for key in ends)
            # A size is taken about the centre. Along the ship it must not reach past either end.
            nearer = 2 * np.minimum(np.abs(one - values[centre]), np.abs(other - values[centre]))
            values[size] = nearer if size == "length" else np.abs(other - one)
    return {key: np.where(each == 0, math.nan, each) if key in _SIZES else each for key, each in values.items()}


def _masses(table: Table) -> Array:
    """The mass of each row as a whole, from its total, gross, net or unit mass and its count."""
    given = {key: table.figures(key, blank=math.nan) for key in (*_MASSES, "tare") if key in table.keys}
    if (gross := _gross(table, given)) is not None:
        given["mass"] = gross
    whole = given.get("total_mass", given.get("mass"))
    if "count" not in table.keys and whole is not None:
        _check_alike(table, whole, given.get("mass", given.get("unit_mass")), Message("cargo.no_count"))
        return whole
    counts, each = (
        table.figures("count", blank=math.nan),
        given.get("unit_mass", given.get("mass") if "total_mass" in given else None),
    )
    is_answered = any(table.answer_about(at).role == "mass" for at in table.places_of("mass"))
    for index, count in enumerate(counts.tolist()):
        if count < 0:
            table.fault(index, "count", Message("input.at_least", limit=0, value=f"{count:g}"))
        elif each is None and "total_mass" not in given and count != 1 and not math.isnan(count) and not is_answered:
            table.fault(index, _mass_key(table), Message("cargo.each_or_all"))
    if each is not None and whole is not None:
        _check_alike(table, whole, each * counts, Message("cargo.masses_differ"))
    return whole if whole is not None else _times_counts(table, given["unit_mass"], counts)


def _times_counts(table: Table, each: Array, counts: Array) -> Array:
    """Each row's mass from that of one piece. A row of totals has the whole mass in that column, or nothing to use."""
    masses = each * counts
    for index, row in enumerate(table.body):
        if TOTAL.fullmatch(table.sheet.line(row).casefold()[:200]) and np.isclose(
            each[index], np.nansum(masses[:index])
        ):
            masses[index] = each[index]
        elif (
            np.isnan(counts[index]) and each[index] > 0 and not TOTAL.fullmatch(table.sheet.line(row).casefold()[:200])
        ):
            table.fault(index, "count", Message("input.missing_value"))
    return masses


def _mass_key(table: Table) -> str:
    return next(key for key in _MASSES if key in table.keys)


def _check_alike(table: Table, whole: Array, other: Array | None, cause: Message) -> None:
    for index in [] if other is None else np.flatnonzero(np.abs(whole - other) > 0.01 * np.abs(whole)).tolist():
        table.fault(index, _mass_key(table), cause)


def _gross(table: Table, given: dict[str, Array]) -> Array | None:
    """Each row's gross mass, as given or from its net mass and tare. None if the table gives neither."""
    gross, net, tare = given.get("gross_mass", given.get("mass")), given.get("net_mass"), given.get("tare")
    if "gross_mass" in given and "mass" in given:
        net = given["mass"]
    elif tare is not None and "mass" in given and net is None:
        if not table.answer_about(table.place_of("mass")).role:
            table.ask(Message("ask.tare"), table.heading_row, table.place_of("mass"))
        return gross
    if net is None and (gross is None or tare is None):
        return gross
    least = sum((each for each in (net, tare) if each is not None), np.zeros(len(table.body)))
    if gross is None:
        if tare is None and not given.keys() & {"total_mass", "unit_mass"}:
            table.ask(Message("ask.net"), table.heading_row, table.place_of("net_mass"))
        return None if given.keys() & {"total_mass", "unit_mass"} else least
    for index in np.flatnonzero(least > gross + 0.01 * np.abs(gross) + 0.051).tolist():
        table.fault(index, _mass_key(table), Message("cargo.gross_too_small", least=float(least[index])))
    return gross if tare is None or net is None else np.where(np.isnan(gross), least, gross)


def _leave_out_what_is_no_cargo(table: Table, rows: dict[int, dict[str, Any]]) -> None:
    reasons, faulty = {}, {each.row for each in table.faults}
    for number, given in rows.items():
        if number in table.confirmed_rows:
            continue
        if _NO_CARGO.fullmatch(given.get("name", "").casefold().rstrip(":")):
            reasons[number] = Message("left_out.no_cargo")
        elif not any(given.values()) and number not in faulty and not re.search(r"[^\W\d]", table.sheet.line(number)):
            reasons[number] = Message("left_out.empty")
    table.leave_out(reasons)

    def as_row(given: dict[str, Any]) -> Row:
        has_no_place = "name" not in given or not given.keys() & {"lcg", "vcg", "height"}
        mass, lcg, tcg = (given.get(key, math.nan) for key in ("mass", "lcg", "tcg"))
        return Row(given.get("name", ""), mass, has_no_place, lcg, tcg=tcg)

    table.leave_out(totals_in(table, [as_row(rows[number]) for number in table.body]))


def _listed(table: Table, index: int, given: dict[str, Any]) -> ListedWeight | None:
    """The item in one row, or None after recording the row's fault."""
    placed = any(key in given for key in CENTRE)
    for key in ("name", "mass", *(CENTRE if placed else ("height",))):
        if key not in given:
            cause = (
                Message("cargo.no_centre")
                if key == "height"
                else Message("cargo.missing", name=Message(f"column.{key}"))
            )
            table.fault(index, next(iter(table.places_of(_mass_key(table) if key == "mass" else key)), None), cause)
            return None
    try:
        return ListedWeight(Weight.model_validate(dict.fromkeys(CENTRE, 0.0) | given), placed)
    except ValidationError as error:
        refusal = refusal_of(error, Weight)
        table.fault(index, refusal.place if refusal.place in table.keys else None, refusal.cause)
        return None
