"""A list of tank fillings, from a spreadsheet or the clipboard."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from pydantic import ValidationError

from loadingcomputer.files.tables.lists.notes import ask_about_contrary_remarks, ask_about_notes
from loadingcomputer.files.tables.lists.totals import Row, totals_in
from loadingcomputer.files.tables.sheets.numbers import is_blank, is_number
from loadingcomputer.files.tables.sheets.sheet import Sheet, text_of
from loadingcomputer.files.tables.structure.conventions import Conventions, side_sign
from loadingcomputer.files.tables.structure.densities import content_in
from loadingcomputer.files.tables.structure.heading_rows import find_table, having
from loadingcomputer.files.tables.structure.headings import TEXT, Column, Heading
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import CAPACITY, FREE_SURFACE, SOUNDING, ULLAGE
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.condition.condition import SOUNDED, Filling
from loadingcomputer.model.tanks.tank import NOMINALLY_FULL, Content, Tank

# The measures are in the order of trust: the first that a row has is taken.
_MEASURES = {
    "mass": Column(r"mass|weight|wt|rob|quantity|m|масса|вес", "t"),
    "volume": Column(r"volume|vol|rob|quantity|v|об[ъь]ем", "m³"),
    "percent": Column(r"fill(ing)?|percent|full|%( (full|fill))?|заполн(ение)?", "%"),
    "sounding": Column(r"sounding|level|уровень|замер", "m"),
    "ullage": Column(r"ullage|пустота", "m"),
}
_CODE = r"code|id|код"
COLUMNS = {
    "tank": Column(rf"tank( id| name| no)?|compartment|цистерна|танк|{_CODE}", TEXT),
    **_MEASURES,
    "density": Column(
        r"(density|dens|s ?/?g|specific gravity|rho|po|ρ|γ|уд ?вес|плотность)( ?(@|at|при) ?15 ?°?[cс]?)?", "t/m³"
    ),
    "fsm_kind": Column(r"(fsm|m f s x) type", TEXT),
}
_GIVEN_BY_THE_SHIP = re.compile(
    r"[ltv]\.?c\.?g\.?|kg|[xyz]g?|f\.? ?s\.? ?m.*|free[- ]surf.*|inertia|мсп|[δd]mh|mfs|поправка на своб.*"
    r"|(max\w*\.? )?capacity"
)
# Shares of the capacity. A mass with no density and a sounding with no trim are less certain than the others.
_DISAGREEMENT, _LOOSE_DISAGREEMENT = 0.02, 0.05
_MORE_SURFACE = 1.2
_SOUNDING_TOLERANCE = 0.05  # m
_CONTENTS = re.compile(r"contents?|product|liquid|fluid|cargo|grade|содержимое|жидкость|груз")
_OTHER_LIQUID = re.compile(r"base oil|methanol|glycol|\bmeg\b|метанол|гликоль")
# The heading of a column that ticks the tanks to be taken at their max FSM. Any mark but a "no" is a tick.
_MAX_FSM = re.compile(r"(?:use )?(?:max\w* (?:fsm?|free[- ]surf\w*(?: moment)?)|fsm? max\w*)\??|макс\w* мсп|slack\??")
_NO = re.compile(r"no?|false|0|actual|full|pressed|empty|нет")
_FULL_OR_EMPTY = re.compile(r"(?P<full>full|pressed(?: up)?|полн(?:ый|ая|о))|mt|empty|nil|dry|пуст(?:ой|ая|о)")
_OF_THE_SEA = re.compile(r"densit|\bs\.?g\b|\b(?:sea|dock|harbou?r|river)|salinity|плотност|забортн")
_GREATEST = ("(greatest fsm)", "(макс. мсп)")


def tank_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    """The first tank list in a sheet, found by its headings, or None."""
    return find_table(sheet, COLUMNS, having(["tank"], _MEASURES), conventions)


def may_be_cargo(table: Table, tanks: Sequence[Tank]) -> bool:
    """Whether a tank list may really be cargo: it has only codes and masses, and names none of the ship's tanks."""
    headings = [(place, each.words) for place, each in enumerate(table.headings) if each.key == "tank"]
    if not table.keys <= {"tank", "mass", "volume"} or not all(re.fullmatch(_CODE, words) for _, words in headings):
        return False
    codes = {place for place, _ in headings}
    cells = (
        cell
        for row in table.body
        for at, cell in enumerate(table.sheet.rows[row])
        if at in codes or not is_number(cell)
    )
    return by_name(tanks).keys().isdisjoint(folded(text_of(cell)) for cell in cells)


def by_name(tanks: Sequence[Tank]) -> dict[str, Tank]:
    """The tanks by their `folded` ids and names. An id comes before another tank's name."""
    return {folded(tank.name): tank for tank in tanks} | {folded(tank.id): tank for tank in tanks}


def folded(name: str) -> str:
    """A name in lower case and without spaces or brackets, for matching."""
    return re.sub(r"[\s()]", "", name.casefold())


def read_tank_list(table: Table, tanks: Sequence[Tank], earlier: Mapping[str, Filling]) -> dict[str, Filling]:
    """The fillings in a tank list, by tank id.

    The list may name a tank by id or by name. One that the ship lacks is a fault, unless it is empty. `earlier` are the
    fillings from other tables, with which it must agree.
    """
    known = by_name(tanks)
    _settle_columns(table, known)
    table.check_shape(0)
    values = _measures(table)
    kinds = table.texts("fsm_kind") if "fsm_kind" in table.keys else [""] * len(table.body)
    names = _names(table, known)
    for place in (at for at in table.set_aside if re.match("fsm|free|мсп", table.headings[at].text.casefold())):
        kinds = [kind or text_of(table.cell(row, place)) for kind, row in zip(kinds, table.body, strict=True)]
    if "fsm_kind" in table.keys and _MAX_FSM.fullmatch(table.headings[table.place_of("fsm_kind")].words):
        kinds = ["" if is_blank(flag) or _NO.fullmatch(flag.casefold()) else "max" for flag in kinds]
    named = [
        known.get(folded(name.rpartition("(")[0] if name.casefold().endswith(_GREATEST) else name)) for name in names
    ]
    _check_per_cent(table, values, named)
    amounts = values.get("mass", values.get("volume", [math.nan] * len(names)))
    rows = [
        Row(name, amount, not tank, is_surely_an_item=bool(tank))
        for name, amount, tank in zip(names, amounts, named, strict=True)
    ]
    left_out, faulty = totals_in(table, rows), {each.row for each in table.faults}
    fillings, first_rows = dict[str, Filling](), dict[str, int]()
    for index, (row, name, tank) in enumerate(zip(table.body, names, named, strict=True)):
        if row in left_out or row in faulty:
            continue
        given = {key: each[index] for key, each in values.items() if not math.isnan(each[index])}
        measure = next((key for key in _MEASURES if key in given), None)
        if not tank and not any(given.get(key) for key in _MEASURES):
            left_out[row] = Message("left_out.unknown_empty_tank")
            if not measure and row not in table.confirmed_rows and _says_more_than_its_name(table, row):
                table.ask(Message("ask.row", text=table.sheet.line(row)[:60]), row)
        elif not tank:
            table.fault(index, "tank", unknown("input.unknown_tank", name, [each.id for each in tanks]))
        elif tank.id in first_rows and table.sheet.rows[row] == table.sheet.rows[first_rows[tank.id]]:
            left_out[row] = Message("left_out.repeats")
        elif tank.id in first_rows or not measure:
            table.fault(index, "tank", Message("input.twice", name=name) if measure else Message("cargo.no_filling"))
        else:
            first_rows[tank.id], greatest = (
                row,
                kinds[index].casefold().startswith(("max", "макс")) or name.casefold().endswith(_GREATEST),
            )
            filling = _filling(table, index, tank, measure, given, greatest)
            if filling and not greatest and _states_more_free_surface(table, row, tank, filling):
                filling = filling.changed(fsm="max")
                table.notes.append(Message("note.greatest_fsm", name=tank.id))
            if filling and row not in table.confirmed_rows:
                _ask_about_the_height(table, row, tank, filling)
                ask_about_contrary_remarks(table, row, tank, filling)
            if filling:
                fillings[tank.id] = filling
            if filling and given[measure] and not given.get("density") and row not in table.confirmed_rows:
                _ask_about_content(table, row, tank)
                above, density = (
                    named[index - 1],
                    values["density"][index - 1] if index and "density" in values else math.nan,
                )
                if (
                    above
                    and above.content is tank.content is not Content.BALLAST
                    and abs(density - tank.density) > 0.02 * tank.density
                ):
                    table.ask(Message("ask.blank_density", above=density, density=tank.density), row)
            if filling and earlier.get(tank.id, filling) != filling:
                table.fault(index, "tank", Message("input.twice", name=name))
    for row in table.titles:
        if row > (table.heading_row or 0) and folded(table.sheet.line(row)) in known:
            table.ask(Message("cargo.no_filling"), row)
    table.leave_out(left_out)
    ask_about_notes(table, known)
    return fillings


def _says_more_than_its_name(table: Table, row: int) -> bool:
    """Whether a row with no tank of the ship and no filling has a figure or a remark, which would be lost."""
    others = (at for at, each in enumerate(table.headings) if each.key != "tank" and at not in table.set_aside)
    cells = [text_of(cell) for at in others if not is_blank(cell := table.cell(row, at))]
    has_words = any(not is_number(cell) and not _FULL_OR_EMPTY.fullmatch(cell.casefold()) for cell in cells)
    return has_words or bool(cells and _OF_THE_SEA.search(table.sheet.line(row).casefold()))


def _measures(table: Table) -> dict[str, list[float]]:
    """The figures by measure, with NaN for a blank. "Full" or "empty" as a sounding or an ullage is a percentage."""
    values = {key: table.figures(key, blank=math.nan).tolist() for key in (*_MEASURES, "density") if key in table.keys}
    for key in (each for each in SOUNDED if each in values):
        place = table.place_of(key)
        for index, row in enumerate(table.body):
            if (
                word := _FULL_OR_EMPTY.fullmatch(text_of(table.cell(row, place)).casefold())
            ) and "percent" not in table.keys:
                table.faults = [each for each in table.faults if (each.row, each.column) != (row, place)]
                values.setdefault("percent", [math.nan] * len(table.body))[index] = 100.0 if word["full"] else 0.0
    return values


def _states_more_free_surface(table: Table, row: int, tank: Tank, filling: Filling) -> bool:
    """Whether a row states a greater free-surface moment than the tank has at that filling.

    A booklet's departure condition does so for consumables that are nearly full.
    """
    volume, density = tank.volume_of(filling), filling.density or tank.density
    own = tank.level(volume).inertia * density if 0 < volume < NOMINALLY_FULL * tank.capacity else 0.0
    for place in table.set_aside:
        text = table.headings[place].text.casefold()
        if FREE_SURFACE.search(text) and not re.search(r"max|макс|inertia|m4|m⁴", text) and volume:
            with suppress(RefusalError):
                return table.read(table.cell(row, place), Heading("", unit="t·m")) > _MORE_SURFACE * own + 1
    return False


def _ask_about_the_height(table: Table, row: int, tank: Tank, filling: Filling) -> None:
    """Asks about a liquid that the list puts above the tank's top.

    That shows that the list or the ship's data is wrong, or that it is another tank.
    """
    for place in (at for at in table.set_aside if re.match(r"(vcg|kg|zg)\b", table.headings[at].text.casefold())):
        with suppress(RefusalError):
            vcg = table.read(table.cell(row, place), table.headings[place])
            if tank.volume_of(filling) and vcg > tank.centre[2] + tank.height / 2:
                table.ask(Message("ask.other_height", vcg=vcg, own=tank.centre[2]), row, place)


def _ask_about_content(table: Table, row: int, tank: Tank) -> None:
    """Asks about a row that seems to hold another liquid than the tank's own.

    A row with no density is taken at the tank's own, which is wrong for another liquid.
    """
    section = max((at for at in table.titles if (table.heading_row or 0) < at < row), default=None)
    is_for_cargo = tank.content in (Content.MUD, Content.BRINE, Content.CARGO)
    text = table.sheet.line(section).casefold() if section else ""
    named = {content_in(part) for part in re.split(r",|/|&|\band\b|\bи\b", text)} - {None}
    is_heavy_or_light = named & {Content.MUD, Content.BRINE} or _OTHER_LIQUID.search(text)
    is_own = tank.content in named or Content.CARGO in named or (text and text in tank.name.casefold())
    if not is_own and (is_heavy_or_light or (named and is_for_cargo)):
        table.ask(Message("ask.other_content", text=text[:60], density=tank.density), row)
    for place in (at for at, each in enumerate(table.headings) if _CONTENTS.fullmatch(each.words)):
        text = text_of(table.cell(row, place)).casefold()
        if is_blank(text) or table.is_answered(place):
            continue
        if stated := re.search(r"(?<![\d.,])[0-2][.,]\d+(?! ?%)", text):
            differs = abs(float(stated[0].replace(",", ".")) - tank.density) > 0.005
        elif content := content_in(text):
            differs = content is not tank.content and tank.content not in (Content.OTHER, Content.ROLL_REDUCTION)
        else:
            differs = is_for_cargo and text not in tank.name.casefold()
        if differs:
            table.ask(Message("ask.other_content", text=text[:60], density=tank.density), row, place)


def _names(table: Table, known: Mapping[str, Tank]) -> list[str]:
    """Each row's tank name, with its side where that stands in a column of its own.

    No other cell of a row may name another tank.
    """
    names, own = table.texts("tank"), table.place_of("tank")
    for place in (at for at in range(len(table.headings)) if at != own and not table.holds_figures(at)):
        heading = table.headings[place].text.casefold()
        holds_names = re.search("name|tank|descr|наимен", heading) and table.answer_about(place).role != ""
        for index, row in enumerate(table.body):
            text, tank = text_of(table.cell(row, place)), known.get(folded(names[index]))
            if not tank and side_sign(text) is not None and (sided := known.get(folded(names[index] + text[:1]))):
                names[index], table.used[place] = sided.id, "suffix"
            elif tank and holds_names and known.get(folded(text), tank) is not tank:
                table.ask(Message("ask.other_tank", text=text, name=tank.id), row, place)
    return names


def _settle_columns(table: Table, known: Mapping[str, Tank]) -> None:
    """Sets aside what the ship's own data gives, and all but one of the columns that name the tanks."""
    places = table.places_of("tank")
    naming = max(places, key=lambda at: sum(folded(text_of(cell)) in known for cell in table.filled(at)))
    for place, heading in enumerate(table.headings):
        is_capacity = heading.key in _MEASURES and CAPACITY.search(heading.group.casefold())
        is_the_ships = is_capacity or (not heading.key and _GIVEN_BY_THE_SHIP.fullmatch(heading.words))
        if (
            heading.key in SOUNDED
            and ULLAGE.search(heading.words)
            and SOUNDING.search(heading.words)
            and not table.answer_about(place).role
        ):
            table.ask(Message("ask.level_or_ullage", name=heading.text), table.heading_row, place)
        if heading.key and heading.words in ("rob", "quantity") and not (heading.unit or table.is_answered(place)):
            table.ask(Message("ask.column", name=heading.text), table.heading_row, place)
        is_ticked = any(not is_number(cell) or cell in (1, "1") for cell in table.filled(place))
        if is_ticked and not heading.key and _MAX_FSM.fullmatch(heading.words) and not table.is_answered(place):
            table.headings[place] = heading._replace(key="fsm_kind")
            continue
        is_side = heading.words in ("side", "борт", "p/s")
        if (is_the_ships or is_side or (place in places and place != naming)) and not table.answer_about(place).role:
            table.set_aside[place] = Message("left_out.capacity" if is_capacity else "left_out.in_ship_data")
            table.headings[place] = heading._replace(key=None, words="")
    if not table.keys & set(_MEASURES):
        if table.unread:
            table.place_of("volume")  # refuses the table, and names the headings that are not understood
        raise table.sheet.error(Message("cargo.only_capacities"), table.heading_row)


def _check_per_cent(table: Table, values: dict[str, list[float]], named: Sequence[Tank | None]) -> None:
    """Finds percentages that may be fractions: each is a fault, unless its row has a mass or a volume.

    A spreadsheet keeps 95 % as 0.95, which shows only by the cell's format or by the figures round it.
    """
    if "percent" not in table.keys:
        return
    has_sign = ["%" in text for text in table.texts("percent")]
    bare = {at: each for at, each in enumerate(values["percent"]) if each > 0 and not has_sign[at] and named[at]}
    if table.answer_about(table.place_of("percent")).unit or (
        max(bare.values(), default=0) > 1.05 and not any(has_sign)
    ):
        return
    for index in (at for at, share in bare.items() if share <= 1.05):
        if any(not math.isnan(values[key][index]) for key in ("mass", "volume") if key in values):
            values["percent"][index] = math.nan
        else:
            table.fault(index, "percent", Message("cargo.share", share=bare[index], whole=100 * bare[index]))


def _filling(
    table: Table, index: int, tank: Tank, measure: str, given: dict[str, float], greatest: bool
) -> Filling | None:
    """A row's filling by `measure`, or None if it is refused. The row's other measures must agree with it."""
    density = given.get("density") if given.get("density") not in (0, tank.density) else None
    key = measure
    try:
        filling = Filling.model_validate(
            {measure: round(given[measure], 9), "density": density, "fsm": "max" if greatest else None}
        )
        volume = tank.volume_of(filling)
        for key in (key for key in _MEASURES if key in given and key != measure):
            is_loose = key in SOUNDED or (measure == "mass" and not given.get("density"))
            if not _agrees(tank, volume, other := filling.measured(key, given[key]), is_loose):
                table.fault(
                    index,
                    key,
                    Message(
                        "cargo.measures_differ",
                        name=Message(f"column.{key}"),
                        volume=volume,
                        said=tank.volume_of(other),
                    ),
                )
    except ValidationError as error:
        refusal = refusal_of(error, Filling)
        table.fault(index, refusal.place, refusal.cause)
    except RefusalError as refusal:
        table.fault(index, key, refusal.cause)
    else:
        return filling
    return None


def _agrees(tank: Tank, volume: float, other: Filling, is_loose: bool) -> bool:
    """Whether another measure of a tank gives nearly `volume`.

    It does not if `volume` is pressed full while the other leaves a free surface.
    """
    (measure, value), volumes = other.measure, [tank.volume_of(other)]
    if measure in SOUNDED:
        sounding = value if measure == "sounding" else tank.sounding_at(value)
        steps, trims = (-_SOUNDING_TOLERANCE, _SOUNDING_TOLERANCE), tank.trims or (0.0,)
        volumes += [tank.volume_at(sounding + step, trim) for step in steps for trim in trims]
    if volume >= NOMINALLY_FULL * tank.capacity and max(volumes) < (NOMINALLY_FULL - 0.01) * tank.capacity:
        return False
    slack = (_LOOSE_DISAGREEMENT if is_loose else _DISAGREEMENT) * tank.capacity + 0.1
    return min(volumes) - slack <= volume <= max(volumes) + slack
