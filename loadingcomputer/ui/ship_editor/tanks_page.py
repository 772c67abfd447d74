"""The page for tanks: boxes that the hull cuts, and the tanks that have a table or a mesh."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from loadingcomputer.files.toml.typed_keys import KeyPath, is_blank, origin_of
from loadingcomputer.importing.tank_names import USUAL_DENSITIES
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.tanks.tank import Content, Tank
from loadingcomputer.text import figures, phrase, tr, word
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.ship_editor.cell_grid import Cell
from loadingcomputer.ui.ship_editor.key_editors import KeyTable, ListTable
from loadingcomputer.ui.ship_editor.typed_page import TypedPage, bounds, name
from loadingcomputer.ui.ship_editor.typed_ship import FROM_FILES, TypedShip
from loadingcomputer.ui.widgets.key_forms import Entry

_CENTRE = ("lcg", "tcg", "vcg")
_RESULTS = ("capacity", *_CENTRE)
_EXTENT = ("box.0", "box.1")  # the columns that hold the extent of a tank with a table


def _entries() -> list[Entry]:
    return [
        Entry("id", tr("Code"), None, unique=True),
        name(),
        Entry("content", tr("Liquid"), None, {each.value: word(each) for each in Content}),
        Entry("density", tr("Density"), "t/m³"),
        *bounds("box", "xyz"),
        Entry("permeability", tr("Perm."), "", optional=True),
        Entry("capacity", tr("Volume"), "m³"),
        *(Entry(key, phrase(f"column.{key}")) for key in _CENTRE),
    ]


def _tank_of(ship: TypedShip, row: Mapping[str, Any]) -> Tank | None:
    with suppress(RefusalError):
        return ship.geometry.tank(row)
    return None


def _calculated_text(ship: TypedShip, row: Mapping[str, Any], entry: Entry) -> str:
    """The text of a calculated cell in a tank's row: the capacity, its centre, or the bounds of a mesh."""
    if not (tank := _tank_of(ship, row)):
        return ""
    if entry.key == "capacity":
        return number(tank.capacity, 2)
    if entry.key in _CENTRE:
        return (figures.sided if entry.key == "tcg" else number)(tank.centre[_CENTRE.index(entry.key)], 2)
    if "mesh" in row and entry.key.startswith("box"):
        axis, end = divmod(int(entry.key[-1]), 2)
        return entry.text_of(round(float((tank.shape.low, tank.shape.high)[end][axis]), 2))
    return ""


class TankTable(ListTable):
    """The tanks in ship.toml, each with its calculated capacity and centre."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship.keys, ("tanks",), tr("Tanks"), _entries(), " ")
        self._ship = ship
        self._shown: dict[int, tuple[object, list[Cell]]] = {}

    def cells(self, row: int) -> list[Cell]:
        """A row's cells, calculated again only if the row has changed, as there may be hundreds."""
        basis = repr(self._row(row)), self._ship.geometry
        if row not in self._shown or self._shown[row][0] != basis:
            self._shown[row] = basis, super().cells(row)
        return self._shown[row][1]

    def _row(self, row: int) -> Mapping[str, Any]:
        return self.typed_keys.get(self.row_path(row)) or {}

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        tank, is_box = self._row(row), entry.key.startswith("box")
        if "table" in tank and entry.key in _EXTENT:
            return (*self.row_path(row), "extent", _EXTENT.index(entry.key))
        is_fixed = (is_box or entry.key == "permeability") if "table" in tank else is_box and "mesh" in tank
        return None if is_fixed or entry.key in _RESULTS else super().path_at(row, entry)

    def is_optional(self, row: int, entry: Entry) -> bool:
        """Whether a cell may be blank. Only the strength calculation needs the extent of a tank with a table."""
        if "table" in self._row(row) and entry.key in _EXTENT:
            return self.typed_keys.get(("strength",)) is None
        return entry.optional

    def worked_out(self, row: int, entry: Entry) -> str:
        return _calculated_text(self._ship, self._row(row), entry)

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        """Stores a cell's value. A new tank has its liquid's usual density, until another is typed."""
        tank = self._row(row)
        is_usual = origin_of(tank) is None and tank.get("density") == USUAL_DENSITIES.get(tank.get("content", ""))
        super().put(row, entry, path, value)
        if entry.key == "content" and value and (is_usual or "density" not in tank):
            self.typed_keys.put((*self.row_path(row), "density"), USUAL_DENSITIES[Content(value)])

    def fault_of(self, row: int) -> Message | None:
        try:
            tank = self._ship.geometry.tank(keys := self._row(row))
        except RefusalError as refusal:
            return refusal.cause
        if tank and "table" in keys and "extent" in keys and not keys["extent"][0] < tank.centre[0] < keys["extent"][1]:
            return Message("input.bad_extent", lcg=tank.centre[0])
        return super().fault_of(row)

    def refresh(self) -> None:
        super().refresh()
        cut = (
            tr("Each box is cut to the shape of the hull.")
            if self._ship.geometry.hull
            else tr("With no hull model, a box is not cut.")
        )
        more = tr("Permeability is 1 unless given. For a tank with a sounding table, give only its aft and fore ends.")
        self.note.setText(f"{cut} {more}")


class ImportedTanks(KeyTable):
    """The tanks that only the files give. Their names and extents can be typed over."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(
            ship.amendments, tr("Tanks from the files: their liquids are set on the Files page"), _entries()
        )
        self._ship, self._rows = ship, ship.imported_tanks

    def row_count(self) -> int:
        return len(self._rows)

    def row_path(self, row: int) -> KeyPath:
        return FROM_FILES, self._rows[row]["id"]

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        if "table" in self._rows[row] and entry.key in _EXTENT:
            return (*self.row_path(row), "extent", _EXTENT.index(entry.key))
        return super().path_at(row, entry) if entry.key == "name" else None

    def worked_out(self, row: int, entry: Entry) -> str:
        tank = self._rows[row]
        if entry.key in tank:
            return entry.options[tank[entry.key]] if entry.options else entry.text_of(tank[entry.key])
        if entry.key in _EXTENT and "extent" in tank:
            return entry.text_of(tank["extent"][_EXTENT.index(entry.key)])
        return _calculated_text(self._ship, tank, entry)

    def cells(self, row: int) -> list[Cell]:
        """A row's cells. What is not typed over shows as the file gave it."""
        pairs = zip(self.entries, super().cells(row), strict=True)
        return [cell._replace(text=cell.text or self.worked_out(row, entry)) for entry, cell in pairs]

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        given = self._rows[row].get("extent")
        if entry.key in _EXTENT and given and value is None:
            path = path[:-1]
        elif entry.key in _EXTENT and given and is_blank(self.typed_keys.get(path[:-1])):
            self.typed_keys.put(path[:-1], list(given))
        super().put(row, entry, path, value)

    def refresh(self) -> None:
        self._rows = self._ship.imported_tanks
        self.setVisible(bool(self._rows))
        super().refresh()

    def problems(self) -> Iterator[str]:
        for row in self._ship.imported_tanks:
            if (ends := self.typed_keys.get((FROM_FILES, row["id"], "extent"))) and (None in ends or len(ends) < 2):
                yield phrase(
                    "import.not_entered", title=row["id"], name=tr("Aft x") if ends[0] is None else tr("Fore x")
                )


class TanksPage(TypedPage):
    """The page with the table of typed tanks above that of the imported ones."""

    drawing_share = 0.4

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Tanks"), "tanks")
        self.tanks, self.imported = TankTable(ship), ImportedTanks(ship)
        self.lay_out((1, [self.tanks, self.imported]))
