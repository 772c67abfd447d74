"""The cargo and tank lists in some sheets, taken together."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.cargo_list import Listed, cargo_table, headless_cargo_table, read_cargo_list
from loadingcomputer.files.tables.conventions import Conventions
from loadingcomputer.files.tables.sheet import Sheet
from loadingcomputer.files.tables.tank_list import read_tank_list, tank_table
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


def read_lists(file: str, sheets: Sequence[Sheet], ship: Ship, conventions: Conventions) -> Lists:
    lists = Lists()
    for sheet in sheets:
        if table := tank_table(sheet, conventions):
            fillings, left_out = read_tank_list(table, ship.tanks)
            lists.fillings |= fillings
        elif table := cargo_table(sheet, conventions) or (
            headless_cargo_table(sheet, conventions) if len(sheets) == 1 else None
        ):
            cargo, left_out = read_cargo_list(table)
            lists.cargo += cargo
        else:
            left_out = [sheet.name]
        lists.left_out += left_out
        lists.notes += sheet.notes
    if not (lists.cargo or lists.fillings):
        raise InputError(file, Message("cargo.nothing"))
    return lists
