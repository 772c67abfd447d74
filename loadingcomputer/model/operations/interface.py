"""The one interface behind which every operation stands. No other part of the program asks which operation it has."""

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
        """A result for each of `as_loaded.loaded_cases`, in their order. It is not called for a ship that is lost."""

    def limit_tables(self, entered: Entered | None, interrupted: Callable[[], bool]) -> LimitTables | None:
        """The limits over the whole range, if it has such tables. May raise `InterruptedError` once `interrupted`."""
        return None

    def is_counter_ballasted(self, entered: Entered) -> bool:
        """Whether the ship's list is there to balance the load."""
        return False


class LiveChoice(NamedTuple):
    """An input that no gauge reads and that changes during a job. `logged_as` is the key of the log's message."""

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
    has_tables_at_rest = False  # its limit tables are shown even with no operation entered
    tables_on_the_plan = True  # its result's `tables` fit on the one-page plan
    # The ids of criteria, and a finding's key, that the searches and the alarms must treat apart.
    stop_work_criterion = ""  # it fails in a stop-work sector, and its margin moves by steps
    cautionary_finding = ""
    over_limit_criterion = ""  # it exists only while the load is over its limit
    exact_criteria: tuple[str, ...] = ()  # these are met with no margin, so they say nothing of how near a limit is

    # Inputs

    @abstractmethod
    def first_input(self, ship: Ship) -> Entered | None:
        """What its form starts with, or None for a ship that has no gear for it."""

    def check_fit(self, ship: Ship, entered: Entered) -> None:
        """Raises `RefusalError` for an input that this ship's gear cannot have."""

    @abstractmethod
    def terms(self, entered: Entered) -> Iterable[Term]:
        """What was entered, as labels and values."""

    def pull_side(self, entered: Entered) -> Side | None:
        """The side to which a line pulls, for work in which one may part or slip."""
        return None

    def tables_key(self, entered: Entered | None) -> Hashable:
        """All of the input that its limit tables depend on."""
        return None

    # Results

    @abstractmethod
    def headline(self, result: Checked) -> Headline:
        """The limit and the share of it in use, for a result with no prohibition."""

    @abstractmethod
    def data(self, result: Checked) -> Data:
        """Its own figures for JSON."""

    def tables(self, result: Checked) -> Sequence[Table]:
        """Its own tables, for a result with no prohibition."""
        return ()

    def further_margins(self, ship: Ship, result: Checked) -> Mapping[str, float]:
        """What ballast advice must keep positive besides the criteria, where 1 is a great deal in hand."""
        return {}

    def boom(self, ship: Ship, result: Checked) -> Sequence[Vector]:
        """The points of a boom to draw on the ship, from its heel to its head."""
        return ()

    # Live mode

    def gauge_span(self, ship: Ship, key: Key) -> tuple[float, float] | None:
        """The least and the most that its input takes for a gauged quantity; None for one that is not its own."""
        return None

    def depends_on(self, entered: Entered, key: Key) -> bool:
        """Whether the master is blind to the load without that gauge."""
        return False

    def gauged_inputs(self, entered: Entered) -> Mapping[Key, float]:
        """Those of its figures that gauges may supply."""
        return {}

    def with_readings(self, entered: Entered, readings: Mapping[Key, float]) -> Entered:
        """The input as it is now. `readings` has a figure for each of `gauged_inputs`."""
        return entered

    def without_load(self, ship: Ship, entered: Entered) -> Entered | None:
        """The input with its load off, where the gear alone still heels the ship."""
        return None

    def live_choice(self, ship: Ship) -> LiveChoice | None:
        return None
