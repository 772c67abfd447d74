"""A list of tank fillings, from a spreadsheet or the clipboard."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pydantic import ValidationError

from loadingcomputer.files.tables.conventions import Conventions
from loadingcomputer.files.tables.headings import TEXT, Column
from loadingcomputer.files.tables.numbers import is_number
from loadingcomputer.files.tables.sheet import Sheet, text_of
from loadingcomputer.files.tables.table import Table, find_table, having
from loadingcomputer.files.validation import refusal_of
from loadingcomputer.model.condition import Filling
from loadingcomputer.model.messages import Message, RefusalError, unknown
from loadingcomputer.model.tank import Tank

# The measures are in the order of trust: the first that a row has is taken.
_MEASURES = {
    "mass": Column(r"mass|weight|wt|m|масса|вес", "t"),
    "volume": Column(r"volume|vol|v|об[ъь]ем", "m³"),
    "percent": Column(r"fill(ing)?|percent|full|%|заполн(ение)?", "%"),
    "sounding": Column(r"sounding|level|уровень|замер", "m"),
    "ullage": Column(r"ullage|пустота", "m"),
}
_CODE = r"code|id|код"
COLUMNS = {
    "tank": Column(rf"tank( id| name| no)?|compartment|цистерна|танк|{_CODE}", TEXT),
    **_MEASURES,
    "density": Column(r"density|sg|rho|po|ρ|плотность", "t/m³"),
    "fsm_kind": Column(r"(fsm|m f s x) type", TEXT),
}
_DISAGREEMENT = 0.05  # of its capacity
_SUBTOTAL, _GREATEST = ("total", "итого", "всего"), ("(greatest fsm)", "(макс. мсп)")


class TankList(NamedTuple):
    fillings: dict[str, Filling]
    left_out: list[str]


def tank_table(sheet: Sheet, conventions: Conventions) -> Table | None:
    return find_table(sheet, COLUMNS, having(["tank"], _MEASURES), conventions)


def may_be_cargo(table: Table, tanks: Sequence[Tank]) -> bool:
    """It has only codes and masses to go by, and no cell of it names one of her tanks."""
    headings = [(place, each.words) for place, each in enumerate(table.headings) if each.key == "tank"]
    if table.keys != {"tank", "mass"} or not all(re.fullmatch(_CODE, words) for _, words in headings):
        return False
    codes = {place for place, _ in headings}
    cells = (
        cell
        for row in table.body
        for at, cell in enumerate(table.sheet.rows[row])
        if at in codes or not is_number(cell)
    )
    return _by_name(tanks).keys().isdisjoint(_folded(text_of(cell)) for cell in cells)


def _by_name(tanks: Sequence[Tank]) -> dict[str, Tank]:
    return {_folded(tank.name): tank for tank in tanks} | {_folded(tank.id): tank for tank in tanks}


def read_tank_list(table: Table, tanks: Sequence[Tank], earlier: Mapping[str, Filling]) -> TankList:
    """Tanks go by id or by name. One that the ship lacks is a fault, unless it is empty.

    `earlier` are the fillings from other sheets, with which it must agree.
    """
    table.check_shape(1)
    known = _by_name(tanks)
    values = {key: table.figures(key, blank=math.nan).tolist() for key in (*_MEASURES, "density") if key in table.keys}
    kinds = table.texts("fsm_kind") if "fsm_kind" in table.keys else [""] * len(table.body)
    table.finish()
    found = TankList({}, table.title_lines + table.unused)
    _check_per_cent(table, values)
    for index, name in enumerate(table.texts("tank")):
        given = {key: each[index] for key, each in values.items() if not math.isnan(each[index])}
        plain, measure = name.casefold(), next((key for key in _MEASURES if key in given), None)
        greatest = kinds[index].casefold() == "max" or plain.endswith(_GREATEST)
        tank = known.get(_folded(plain.rpartition("(")[0] if plain.endswith(_GREATEST) else plain))
        if not tank and (plain.startswith(_SUBTOTAL) or not (measure and given[measure])):
            found.left_out.append(name)
        elif not tank:
            table.fault(index, "tank", unknown("input.unknown_tank", name, [each.id for each in tanks]))
        elif tank.id in found.fillings or not measure:
            table.fault(index, "tank", Message("input.twice", name=name) if measure else Message("input.missing_value"))
        else:
            _take(table, index, found, tank, measure, given, greatest)
            if tank.id in earlier and found.fillings.get(tank.id) not in (None, earlier[tank.id]):
                table.fault(index, "tank", Message("input.twice", name=name))
    table.finish()
    return found


def _check_per_cent(table: Table, values: dict[str, list[float]]) -> None:
    """A spreadsheet keeps 95 % as 0.95."""
    shares = [each for each in values.get("percent", ()) if each > 0]
    if shares and max(shares) <= 1 and not any("%" in text for text in table.texts("percent")):
        if not {"mass", "volume"} & set(values):
            raise table.remark(
                values["percent"].index(max(shares)),
                "percent",
                Message("cargo.share", share=max(shares), whole=100 * max(shares)),
            )
        del values["percent"]


def _take(
    table: Table, index: int, found: TankList, tank: Tank, measure: str, given: dict[str, float], greatest: bool
) -> None:
    density = given.get("density") if given.get("density") not in (0, tank.density) else None
    try:
        filling = Filling.model_validate(
            {measure: round(given[measure], 9), "density": density, "fsm": "max" if greatest else None}
        )
        volume = tank.volume_of(filling)
        for other in {"volume", "percent"} & set(given):
            said = given[other] * (tank.capacity / 100 if other == "percent" else 1)
            if abs(said - volume) > _DISAGREEMENT * tank.capacity + 0.1:
                table.fault(index, other, Message("cargo.measures_differ", volume=volume, said=said))
        found.fillings[tank.id] = filling
    except ValidationError as error:
        refusal = refusal_of(error, Filling)
        table.fault(index, refusal.place, refusal.cause)
    except RefusalError as refusal:
        table.fault(index, measure, refusal.cause)


def _folded(name: str) -> str:
    return "".join(name.casefold().split())
