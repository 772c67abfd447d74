"""The cargo and tank lists in some sheets, taken together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.accounting.reading import may_be_read, open_ledger, read_through
from loadingcomputer.files.tables.accounting.unknown_sheets import leave_out_unknown, nearest_kind
from loadingcomputer.files.tables.kinds import LIST_COLUMNS
from loadingcomputer.files.tables.lists.cargo_list import (
    ListedWeight,
    cargo_table,
    headless_cargo_table,
    read_cargo_list,
)
from loadingcomputer.files.tables.lists.tank_list import by_name, may_be_cargo, read_tank_list, tank_table
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.files.tables.structure.densities import WATER_DENSITY
from loadingcomputer.files.tables.structure.sections import sections_of
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import ALTERNATIVE, DENSITY
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import MOST_WEIGHTS, Condition, Filling, Weight
from loadingcomputer.model.loading.stowing import DeckSpace
from loadingcomputer.model.ship.ship import Ship


@dataclass
class Lists:
    """The cargo and the tank fillings that were read from some sheets.

    None of it may be used while there are `faults`, which hold the open `questions` too. `water_density` is that of the
    sea, where the sheets state it.
    """

    cargo: list[ListedWeight] = field(default_factory=list)
    fillings: dict[str, Filling] = field(default_factory=dict)
    water_density: float | None = None
    ledgers: list[Ledger] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    questions: set[str] = field(default_factory=set)
    faults: list[InputError] = field(default_factory=list)

    def weights(self, ship: Ship, on_board: Sequence[Weight]) -> list[Weight]:
        """The cargo as weights. Cargo with no centre is stood on a clear part of the deck."""
        if all(placed for _, placed in self.cargo):
            return [weight for weight, _ in self.cargo]
        space = DeckSpace(ship, [*on_board, *(weight for weight, placed in self.cargo if placed)])
        return [weight if placed else space.stow(weight) for weight, placed in self.cargo]

    def added_to(self, condition: Condition, ship: Ship) -> Condition:
        """The condition with this cargo added, and with these fillings in place of its own for the same tanks."""
        weights = (*condition.weights, *self.weights(ship, condition.weights))
        return condition.changed(weights=weights, tanks={**condition.tanks, **self.fillings})


def holds_a_list(sheet: Sheet, conventions: Conventions) -> bool:
    return bool(tank_table(sheet, conventions) or cargo_table(sheet, conventions))


def read_lists(
    file: str,
    sheets: Sequence[Sheet],
    ship: Ship,
    conventions: Conventions,
    answers: Mapping[str, SheetAnswers] | None = None,
) -> Lists:
    """All the cargo and tank lists in a file's sheets.

    `answers` go by the sheet's name. Nothing is raised for a fault in the sheets.
    """
    lists, find = Lists(), partial(_table_in, ship=ship, conventions=conventions)
    cargo_by_sheet: dict[str, set[tuple[str, float]]] = {}
    for source in sheets:
        listed = len(lists.cargo)
        lists.ledgers.append(ledger := open_ledger(source, (answers or {}).get(source.name, SheetAnswers())))
        for part in [] if ledger.reason else ledger.sheet.chosen_parts():
            for section in sections_of(part, find):
                is_alone = len(sheets) == 1 or section.answers.kind == "cargo_list"
                _read(
                    find(section) or (headless_cargo_table(section, conventions) if is_alone else None),
                    section,
                    ship,
                    conventions,
                    ledger,
                    lists,
                )
        lists.notes += dict.fromkeys(ledger.notes)
        if items := {(each.name, each.mass) for each, _ in lists.cargo[listed:]}:
            _ask_if_alternative(ledger, items, cargo_by_sheet)
            cargo_by_sheet[source.name] = items
    lists.faults = [InputError(file, Message(f"ask.{key}")) for key in sorted(lists.questions)]
    lists.faults += [fault for ledger in lists.ledgers for fault in ledger.faults]
    if len(lists.cargo) > MOST_WEIGHTS:
        lists.faults.append(InputError(file, Message("cargo.too_long", most=MOST_WEIGHTS)))
    if not (
        lists.cargo
        or lists.fillings
        or (lists.faults and any(each.tables or each.sheet.pending_question for each in lists.ledgers))
    ):
        hints = (sheet.question(hint) for sheet in sheets[:1] if (hint := nearest_kind(sheet, LIST_COLUMNS)))
        lists.faults[:0] = [InputError(file, Message("cargo.nothing")), *hints]
    return lists


def _ask_if_alternative(
    ledger: Ledger, items: set[tuple[str, float]], earlier: Mapping[str, set[tuple[str, float]]]
) -> None:
    """Asks about a sheet whose name or items make it another version of an `earlier` one. Others are added together."""
    sheet = ledger.sheet
    for name, others in {} if sheet.answers.use else earlier.items():
        is_alike = 2 * len(items & others) >= min(len(items), len(others))
        if is_alike or any(ALTERNATIVE.search(each.casefold()) for each in (name, sheet.name)):
            ledger.faults.append(sheet.question(Message("ask.alternative_sheet", name=name)))
            return


def _table_in(sheet: Sheet, ship: Ship, conventions: Conventions) -> Table | None:
    """The first cargo or tank list in a sheet, or None."""
    kind = sheet.answers.kind
    goods = None if kind == "tank_list" else cargo_table(sheet, conventions)
    tanks = None if kind == "cargo_list" else tank_table(sheet, conventions)
    if not (goods and tanks):
        return goods or tanks
    if goods.heading_row == tanks.heading_row:
        return goods if may_be_cargo(tanks, ship.tanks) else tanks
    return min(goods, tanks, key=lambda table: table.heading_row or 0)


def _read(
    table: Table | None, sheet: Sheet, ship: Ship, conventions: Conventions, ledger: Ledger, lists: Lists
) -> None:
    if not table and sheet.pending_question and not sheet.answers.use:
        ledger.reason = Message("left_out.no_table")
        return
    if table:
        table.take_as_notes([row for row in table.body if _gives_only_water_density(sheet.line(row))])
    _take_water_density(sheet, table.titles if table else list(sheet.rows), ledger, lists)
    if not table:
        leave_out_unknown(ledger, sheet, conventions, True, by_name(ship.tanks))
    elif not may_be_read(ledger):
        return
    elif "tank" in table.keys:
        reader = partial(read_tank_list, tanks=ship.tanks, earlier=lists.fillings)
        lists.fillings |= read_through(table, "tank_list", reader, ledger, lists.questions) or {}
    else:
        goods = partial(read_cargo_list, ship=ship)
        lists.cargo += read_through(table, "cargo_list", goods, ledger, lists.questions) or []


def _gives_only_water_density(line: str) -> bool:
    """Whether a row under a list's headings is no item, but the density of the sea in one of their columns."""
    words = line.casefold()[:200]
    return bool(WATER_DENSITY.fullmatch(words) and DENSITY.search(words))


def _take_water_density(sheet: Sheet, rows: list[int], ledger: Ledger, lists: Lists) -> None:
    for row in rows:
        if found := WATER_DENSITY.search(sheet.line(row).casefold()[:200]):
            density = float(found[1].replace(",", "."))
            density /= 1000 if density > 2 else 1
            if lists.water_density not in (None, density) or density > 1.1:
                ledger.faults.append(sheet.question(Message("ask.row", text=sheet.line(row)[:60]), row))
            lists.water_density = density
            ledger.read_rows.add(row)
