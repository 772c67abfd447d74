"""Figures and tables to show, as data. `loadingcomputer.text` words them in the reader's language and units."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.messages import Alternative, Message

# Tonnes-force and their moment, which the reader may choose to see in kN and kN·m.
FORCE, FORCE_MOMENT = "tf", "tf·m"


class Rounding(Enum):
    """How a figure is rounded for display.

    A limit is rounded down and a load up, so that rounding never moves a figure towards a pass.
    """

    NEAREST = auto()
    DOWN = auto()
    UP = auto()
    AS_ENTERED = auto()  # with no needless zeros


@dataclass(frozen=True)
class Measure:
    """A figure in the model's `unit`, or None if there is none. One that is `sided` has P or S in place of its sign."""

    value: float | None
    decimals: int = 0
    unit: str = ""
    rounding: Rounding = Rounding.NEAREST
    sided: bool = False


@dataclass(frozen=True)
class Joined:
    """Several texts in a row."""

    parts: tuple["Text", ...]
    separator: str = " "


# A plain string is a user's own text or a symbol, and is shown as it is.
Text = str | Message | Measure | Joined | Enum
Term = tuple[Text, Text]  # a label and its value


class Column(NamedTuple):
    """A table's column. With a `unit` in its heading, its cells are shown without theirs."""

    title: Text
    unit: str = ""
    is_words: bool = False


class Table(NamedTuple):
    """A table for the window, the printout, the terminal and a spreadsheet alike.

    `marked` and `failed` hold the places of the rows to show in bold and as failures. A table with a `unit`
    has all its figures in that one, which its title names.
    """

    columns: Sequence[Column]
    rows: Sequence[Sequence[Text]]
    note: Text = ""
    marked: Collection[int] = ()
    failed: Collection[int] = ()
    unit: str = ""


def permissible(limit: float | None, decimals: int, unit: str) -> Measure:
    """Return a limit as a figure that is rounded down."""
    return Measure(limit, decimals, unit, Rounding.DOWN)


def as_entered(value: float, unit: str) -> Measure:
    """Return a figure that is shown as it was typed, with no needless zeros."""
    return Measure(value, unit=unit, rounding=Rounding.AS_ENTERED)


def speed_limit(speed: float | None) -> Measure:
    """Return a greatest speed, given in m/s, as a figure in knots that is rounded down."""
    return permissible(None if speed is None else speed / KNOT, 1, "kn")


def yes_or_no(flag: bool) -> Message:
    return Message("term.yes" if flag else "term.no")


def limit_name(criterion_id: str, alternative: Alternative = ()) -> Message:
    """The short name of the criterion that sets a limit, with the alternative that governs it."""
    name = Message("report.limit_name", id=criterion_id)
    return Message("report.in_case", what=name, name=alternative) if alternative else name
