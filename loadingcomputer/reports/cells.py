"""A table whose figures are still numbers, for paper and for spreadsheets."""

from collections.abc import Collection
from typing import NamedTuple

from loadingcomputer.text import figures
from loadingcomputer.text.numbers import number, symbol


class Quantity(NamedTuple):
    """In the unit of its column. One that is `sided` is shown with P or S."""

    value: float | None
    decimals: int
    sided: bool = False

    def __str__(self) -> str:
        return (figures.sided if self.sided else number)(self.value, self.decimals)


Cell = str | Quantity


class DataTable(NamedTuple):
    """`totals` and `failed` hold the places of such rows."""

    headings: list[str]
    rows: list[list[Cell]]
    totals: Collection[int] = ()
    failed: Collection[int] = ()


def heading(name: str, unit: str) -> str:
    return f"{name}, {symbol(unit)}"
