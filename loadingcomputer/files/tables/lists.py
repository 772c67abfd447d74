"""The cargo and tank lists in some sheets, taken together."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.cargo_list import Listed, cargo_table, headless_cargo_table, read_cargo_list
from loadingcomputer.files.tables.conventions import Conventions
from loadingcomputer.files.tables.sheet import Sheet
from loadingcomputer.files.tables.table import Table
from loadingcomputer.files.tables.tank_list import may_be_cargo, read_tank_list, tank_table
from loadingcomputer.model.condition import Condition, Filling, Weight
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.stowing import stowed_on_deck


@dataclass
class Lists:
    """`left_out` holds the sheets, the headings and the rows that were not used."""

    cargo: list[Listed] = field(default_factory=list)
    fillings: dict[str, Filling] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def weights(self, ship: Ship, on_board: Sequence[Weight]) -> list[Weight]:
        """Cargo with no centre is stood on a clear part of the deck."""
        standing, weights = [*on_board, *(weight for weight, placed in self.cargo if placed)], []
        for weight, placed in self.cargo:
            weights.append(weight if placed else stowed_on_deck(ship, standing, weight))
            standing += [] if placed else weights[-1:]
        return weights

    def added_to(self, condition: Condition, ship: Ship) -> Condition:
        weights = (*condition.weights, *self.weights(ship, condition.weights))
        return condition.changed(weights=weights, tanks={**condition.tanks, **self.fillings})


def holds_a_list(sheet: Sheet, conventions: Conventions) -> bool:
    return bool(tank_table(sheet, conventions) or cargo_table(sheet, conventions))


def _tables(sheet: Sheet, ship: Ship, conventions: Conventions) -> tuple[Table | None, Table | None]:
    """Its cargo list and its tank list. The first may stand above the second."""
    goods, tanks = cargo_table(sheet, conventions), tank_table(sheet, conventions)
    if not (goods and tanks and goods.heading_row and tanks.heading_row):
        return goods, tanks
    if goods.heading_row == tanks.heading_row and may_be_cargo(tanks, ship.tanks):
        return goods, None
    above = {row: cells for row, cells in sheet.rows.items() if row < tanks.heading_row}
    goods = cargo_table(replace(sheet, rows=above), conventions)
    if not (goods and goods.body):
        return None, tanks
    tanks.titles = [row for row in tanks.titles if row not in above]
    return goods, tanks


def read_lists(file: str, sheets: Sequence[Sheet], ship: Ship, conventions: Conventions) -> Lists:
    lists = Lists()
    for sheet in sheets:
        goods, tanks = _tables(sheet, ship, conventions)
        if not (goods or tanks) and len(sheets) == 1:
            goods = headless_cargo_table(sheet, conventions)
        if goods:
            cargo, left_out = read_cargo_list(goods)
            lists.cargo += cargo
            lists.left_out += left_out
        if tanks:
            fillings, left_out = read_tank_list(tanks, ship.tanks, lists.fillings)
            lists.fillings |= fillings
            lists.left_out += left_out
        if not (goods or tanks):
            lists.left_out.append(sheet.name)
        lists.notes += sheet.notes
    if not (lists.cargo or lists.fillings):
        raise InputError(file, Message("cargo.nothing"))
    return lists
