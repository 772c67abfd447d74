"""A table in the reader's words and units, with its figures still as numbers, for every view to draw."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.common.figures import Joined, Measure, Table, Text
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.text import figures, worded
from loadingcomputer.text.numbers import number, rounded, scale_of, symbol


class NumberCell(NamedTuple):
    """A figure in the unit of its column. One that is `sided` is shown with P or S."""

    value: float | None
    decimals: int
    sided: bool = False

    def __str__(self) -> str:
        return (figures.sided if self.sided else number)(self.value, self.decimals)


Cell = str | NumberCell


class DataTable(NamedTuple):
    """Rows of cells under their headings.

    `totals` are the places of the rows to show in bold, and `failed` of those to show as failures. `right` are the
    columns of figures that are already in words, with their units.
    """

    headings: list[str]
    rows: list[list[Cell]]
    totals: Collection[int] = ()
    failed: Collection[int] = ()
    right: Collection[int] = ()

    @property
    def figure_columns(self) -> set[int]:
        """The places of the columns to align to the right."""
        return {*self.right, *(at for row in self.rows for at, cell in enumerate(row) if isinstance(cell, NumberCell))}


def heading(name: str, unit: str) -> str:
    return f"{name}, {symbol(unit)}" if unit else name


def quantity_of(measure: Measure) -> NumberCell:
    """Returns a measure's figure without its unit, rounded as the measure asks and in the reader's unit."""
    value = rounded(measure)
    return NumberCell(None if value is None else value * scale_of(measure.unit), measure.decimals, measure.sided)


def worded_table(table: Table, for_screen: bool = False) -> DataTable:
    """One of the model's tables, in the reader's words and units. `for_screen`, each figure has its unit beside it."""
    units = ["" if for_screen else column.unit or table.unit for column in table.columns]
    return DataTable(
        [heading(worded(column.title), "" if for_screen else column.unit) for column in table.columns],
        [[_cell(cell, unit) for cell, unit in zip(row, units, strict=True)] for row in table.rows],
        table.marked,
        table.failed,
        [place for place, column in enumerate(table.columns) if not column.is_words],
    )


def _cell(text: Text, unit_in_heading: str) -> Cell:
    if isinstance(text, Outcome):
        return figures.SYMBOLS[text]
    if unit_in_heading and isinstance(text, Measure):
        return quantity_of(text)
    if unit_in_heading and isinstance(text, Joined):
        return worded(replace(text, parts=tuple(str(_cell(part, unit_in_heading)) for part in text.parts)))
    return worded(text)
