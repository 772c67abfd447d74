"""The tables of one of the booklet's conditions: its tanks, its weights, and its printed and calculated figures."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.toml.typed_keys import KeyPath
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import MEASURES, Filling
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Tank
from loadingcomputer.reports.cells import heading
from loadingcomputer.survey.booklet_tests import REQUIRED, BookletTest
from loadingcomputer.survey.comparing import TOLERANCES, ComparedFigure, figures_of, lever_of
from loadingcomputer.survey.test_runs import VerificationStep
from loadingcomputer.survey.wording import mark
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.ship_editor.cell_grid import Cell
from loadingcomputer.ui.ship_editor.key_editors import KeyTable, ListTable
from loadingcomputer.ui.ship_editor.typed_page import name
from loadingcomputer.ui.widgets.key_forms import Entry

_FIGURES = (*REQUIRED, "kg", "lcg", "free_surface_moment", "downflooding_angle")
_OF_STRENGTH = ("shear_percent", "moment_percent")
_HEELS = (10, 20, 30, 40, 50, 60)


class Fillings(KeyTable):
    """The tank fillings of a test: a row for each tank of the ship, and for any other that the condition names."""

    def __init__(self, test: BookletTest) -> None:
        entries = [
            Entry("name", tr("Tank"), None),
            Entry("percent", tr("Fill"), "%"),
            Entry("volume", tr("Volume"), "m³"),
            Entry("mass", tr("Mass"), "t"),
            Entry("density", tr("Density"), "t/m³"),
            Entry("fsm", tr("FSM"), None, {"": "", "max": tr("max")}),
        ]
        super().__init__(test.loading, tr("Tanks"), entries)
        self._tanks: list[tuple[str, Tank | None]] = []
        self._is_editable = False

    def show_test(self, test: BookletTest, ship: Ship | None, is_editable: bool) -> None:
        self.typed_keys, self._is_editable = test.loading, is_editable
        own = {tank.id: tank for tank in ship.tanks} if ship else {}
        self._tanks = [(key, own.get(key)) for key in {**own, **(test.loading.get(("tanks",)) or {})}]

    def row_count(self) -> int:
        return len(self._tanks)

    def row_path(self, row: int) -> KeyPath:
        return "tanks", self._tanks[row][0]

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        return super().path_at(row, entry) if self._is_editable and entry.key != "name" else None

    def worked_out(self, row: int, entry: Entry) -> str:
        (key, tank), filling = self._tanks[row], self.typed_keys.get(self.row_path(row)) or {}
        if entry.key != "name":
            return self.kept_text(row, entry)
        sounded = (
            f"{phrase(f'column.{each}')} {number(filling[each], 2, 'm')}" for each in MEASURES[3:] if each in filling
        )
        return " · ".join([key, *([tank.name] if tank and tank.name != key else []), *sounded])

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        """Stores a cell's value.

        A tank has one measure, so a new one takes the old one's place, and without any the tank is empty.
        """
        keys, place, tank = self.typed_keys, self.row_path(row), self._tanks[row][1]
        if entry.key in MEASURES and value is None:
            keys.put(place if keys.get(path) is not None else path, None)
            return
        if entry.key not in MEASURES and value is not None and not keys.get(place):
            raise RefusalError(Message("edit.filling_first"))
        keys.put(path, value)
        for other in (each for each in MEASURES if entry.key in MEASURES and each != entry.key):
            keys.put((*place, other), None)
        if tank and keys.get(place):
            tank.volume_of(Filling.model_validate(keys.get(place)))


class Weights(ListTable):
    """The solid weights of a test condition."""

    def __init__(self, test: BookletTest) -> None:
        centre = [Entry(key, phrase(f"column.{key}"), across=key == "tcg") for key in ("lcg", "tcg", "vcg")]
        entries = [name(), Entry("mass", tr("Mass"), "t"), *centre, Entry("fsm", tr("FSM"), "t·m", optional=True)]
        super().__init__(test.loading, ("weights",), tr("Weights"), entries)
        self._is_editable = False

    def show_test(self, test: BookletTest, ship: Ship | None, is_editable: bool) -> None:
        self.typed_keys, self._is_editable = test.loading, is_editable
        for button in (self.insert, self.remove):
            button.setEnabled(is_editable)

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        return super().path_at(row, entry) if self._is_editable else None

    def worked_out(self, row: int, entry: Entry) -> str:
        return self.kept_text(row, entry)


class _Figure(NamedTuple):
    """One row of the results, with the `calculated` value.

    `key` is one of a test's keys, or a heel for GZ, or None for a figure that this page cannot edit.
    """

    key: str | float | None
    name: Message
    unit: str
    decimals: int
    calculated: float | None


class Figures(KeyTable):
    """The results of a test: the printed figures, which are typed, beside the calculated ones and the tolerances."""

    def __init__(self, test: BookletTest) -> None:
        columns = {"printed": tr("Printed"), "ours": tr("Calculated"), "difference": tr("Difference")}
        entries = [Entry(key, label, "") for key, label in {**columns, "allowed": tr("Tolerance")}.items()]
        super().__init__(test.printed, tr("Results"), [Entry("name", "", None), *entries, Entry("mark", "", None)])
        self.grid.verticalHeader().hide()
        self._figures: Sequence[_Figure] = ()
        self._compared: dict[str, ComparedFigure] = {}
        self._is_editable = False

    def show_test(self, test: BookletTest, ship: Ship | None, is_editable: bool, step: VerificationStep | None) -> None:
        self.typed_keys, self._is_editable = test.printed, is_editable
        self._compared = {say(each.name): each for each in step.figures} if step else {}
        result = test.result(ship) if ship and step else None
        calculated, keys = (
            figures_of(result) if result else {},
            (*_FIGURES, *(_OF_STRENGTH if ship and ship.girder else ())),
        )
        figures = [_Figure(key, Message(f"figure_of.{key}"), *TOLERANCES[key][:2], calculated.get(key)) for key in keys]
        for heel in sorted({*_HEELS, *(row[0] for row in self._levers)}):
            lever = lever_of(result, heel) if result else None
            figures.append(_Figure(heel, Message("figure_of.gz", heel=heel), "m", 3, lever))
        known = {say(each.name) for each in figures}
        others = (each for text, each in self._compared.items() if text not in known)
        self._figures = [*figures, *(_Figure(None, each.name, each.unit, each.decimals, each.found) for each in others)]

    @property
    def _levers(self) -> list[list[float]]:
        return self.typed_keys.get(("gz",)) or []

    def row_count(self) -> int:
        return len(self._figures)

    def row_path(self, row: int) -> KeyPath:
        """The path of a row's printed figure. A heel with no lever yet has the place after the last row of `gz`."""
        if isinstance(key := self._figures[row].key, str) or key is None:
            return (key or "",)
        return "gz", next((at for at, each in enumerate(self._levers) if each[0] == key), len(self._levers)), 1

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        is_input = self._is_editable and entry.key == "printed" and self._figures[row].key is not None
        return self.row_path(row) if is_input else None

    def entry_at(self, row: int, column: int) -> Entry:
        return self.entries[column]._replace(unit=self._figures[row].unit)

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        if path[0] != "gz":
            self.typed_keys.put(path, value)
        elif value is None:
            self.typed_keys.remove_rows(("gz",), [int(path[1])])
        else:
            self.typed_keys.put((*path[:2], 0), self._figures[row].key)
            self.typed_keys.put(path, value)

    def worked_out(self, row: int, entry: Entry) -> str:
        figure = self._figures[row]
        if entry.key == "name":
            short: dict[object, str] = {
                "shear_percent": tr("Max shear force"),
                "moment_percent": tr("Max bending moment"),
            }
            return heading(short.get(figure.key) or say(figure.name), figure.unit)
        if entry.key == "ours":
            return number(figure.calculated, figure.decimals)
        if not (compared := self._compared.get(say(figure.name))):
            return ""
        difference = None if compared.found is None else compared.found - compared.expected
        values = {"printed": compared.expected, "difference": difference, "allowed": compared.allowed}
        return mark(compared.passes) if entry.key == "mark" else number(values[entry.key], figure.decimals)

    def cells(self, row: int) -> list[Cell]:
        figure, cells = self._figures[row], super().cells(row)
        if (compared := self._compared.get(say(figure.name))) and not compared.passes:
            return [cell._replace(background=theme.pale_red) for cell in cells]
        is_lacking = figure.key in REQUIRED and self.typed_keys.get(self.row_path(row)) is None
        return [cell._replace(background=theme.pale_amber) if is_lacking and cell.is_input else cell for cell in cells]
