"""The interface that every operation implements, so that no other part of the program asks which one it has."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from loadingcomputer.model.as_loaded.assessments import AsLoaded
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import FORCE, Table, Term, Text
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.operations.outcome import Data, Headline, LimitTables, OperationResult
from loadingcomputer.model.ship.channels import Key
from loadingcomputer.model.ship.ship import Ship

Entered = TypeVar("Entered", bound=OperationInput)
Checked = TypeVar("Checked", bound=OperationResult)


class Checker(ABC, Generic[Entered]):
    """Checks one kind of operation on one loading, and keeps what makes the next check quick."""

    def __init__(self, as_loaded: AsLoaded) -> None:
        self.as_loaded = as_loaded

    @abstractmethod
    def check(self, entered: Entered) -> Sequence[OperationResult]:
        """Return a result for each of `as_loaded.loaded_cases`, in their order.

        It is not called for a ship that has sunk or capsized as loaded.
        """

    def limit_tables(self, entered: Entered | None, interrupted: Callable[[], bool]) -> LimitTables | None:
        """Return the operation's limits over its whole range, or None if it has no such tables.

        May raise `InterruptedError` once `interrupted` returns true.
        """
        return None

    def is_counter_ballasted(self, entered: Entered) -> bool:
        """Whether the ship's list is there to balance the load."""
        return False


class LiveChoice(NamedTuple):
    """An input that no gauge reads and that the master changes during a job, such as the pins in use.

    `key` is the input's field, and `logged_as` is the key of the log's message.
    """

    key: str
    title: Text
    options: Mapping[str, Text]
    logged_as: str


class Operation(ABC, Generic[Entered, Checked]):
    """A kind of work that heels the ship: its inputs, check, figures, tables and live quantities.

    It holds no state. A new one needs only the abstract members, and a line in `registry.py`.
    """

    kind: str
    input_type: type[Entered]
    checker_type: type[Checker[Entered]]

    load_unit = FORCE
    takes_counter_ballast = False  # so ballast advice may list the ship against the load
    has_quick_limit = False  # so ballast advice can follow the limit through every step of pumping
    tables_on_the_plan = True  # its result's `tables` fit on the one-page plan
    # The ids of criteria, and a finding's key, that the searches and the alarms must treat apart.
    stop_work_criterion = ""  # it fails in a stop-work sector, and its margin moves by steps
    cautionary_finding = ""
    over_limit_criterion = ""  # it exists only while the load is over its limit
    exact_criteria: tuple[str, ...] = ()  # these are met with no margin, so they say nothing of how near a limit is

    # Inputs

    @abstractmethod
    def first_input(self, ship: Ship) -> Entered | None:
        """Return the input that the operation's form starts with, or None for a ship that has no gear for it."""

    def check_fit(self, ship: Ship, entered: Entered) -> None:
        """Raises `RefusalError` for an input that this ship's gear cannot have."""

    @abstractmethod
    def terms(self, entered: Entered) -> Iterable[Term]:
        """Return what was entered, as labels and values."""

    def pull_side(self, entered: Entered) -> Side | None:
        """Return the side to which a line pulls, or None for work with no line that may part or slip."""
        return None

    def tables_key(self, entered: Entered | None) -> Hashable:
        """Return the part of the input that the limit tables depend on: equal keys give equal tables."""
        return None

    # Results

    @abstractmethod
    def headline(self, result: Checked) -> Headline:
        """Return the limit and the share of it in use, for a result with no prohibition."""

    @abstractmethod
    def data(self, result: Checked) -> Data:
        """Return the operation's own figures, for JSON."""

    def tables(self, result: Checked) -> Sequence[Table]:
        """Return the operation's own tables, for a result with no prohibition."""
        return ()

    def further_margins(self, ship: Ship, result: Checked) -> Mapping[str, float]:
        """Return the margins that ballast advice must keep positive besides the criteria. 1 is a wide margin."""
        return {}

    def boom(self, ship: Ship, result: Checked) -> Sequence[Vector]:
        """Return the points of a boom to draw on the ship, from its heel to its head."""
        return ()

    # Live mode

    def gauge_span(self, ship: Ship, key: Key) -> tuple[float, float] | None:
        """Return the least and greatest value that the input takes for a gauged quantity.

        None for a quantity that does not belong to this operation.
        """
        return None

    def depends_on(self, entered: Entered, key: Key) -> bool:
        """Whether the operation's load is unknown without the gauge `key`."""
        return False

    def gauged_inputs(self, entered: Entered) -> Mapping[Key, float]:
        """Return the entered figures that gauges may supply, by gauge."""
        return {}

    def with_readings(self, entered: Entered, readings: Mapping[Key, float]) -> Entered:
        """Return the input with the gauges' present `readings`, which has a figure for each of `gauged_inputs`."""
        return entered

    def without_load(self, ship: Ship, entered: Entered) -> Entered | None:
        """Return the input with its load off, where the gear alone still heels the ship; otherwise None."""
        return None

    def live_choice(self, ship: Ship) -> LiveChoice | None:
        """Return the input that the master chooses by hand in live mode, if the operation has one."""
        return None
