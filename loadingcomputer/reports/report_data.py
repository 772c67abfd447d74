"""All that the printouts and tables show, worked out afresh from the condition."""

from collections.abc import Callable
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.operations.outcome import LimitTables
from loadingcomputer.model.planning.kg_limit import KgCurves, KgLimit, KgLimits
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship

PRINTOUTS = ("condition", "summary", "tension", "plan")
# The kind of operation whose limits each of these released names stands for.
LIMITS_BY_NAME = {"tension": "anchor_handling", "loads": "lifting"}


class Acceptance(NamedTuple):
    """A condition that was accepted, and when."""

    condition: Condition
    at: datetime


class ReportData:
    """The data for the reports of one condition.

    Each part is calculated when first asked for. One that does not apply to the ship raises `RefusalError`.
    """

    def __init__(self, ship: Ship, condition: Condition, interrupted: Callable[[], bool] = lambda: False) -> None:
        self.ship, self.condition, self._interrupted = ship, condition, interrupted
        self._loaded = LoadedShip(ship, condition)
        self._kg_limits = KgLimits(self._loaded, condition, interrupted)
        self._limit_tables: dict[str, LimitTables | None] = {}
        self.last_accepted: Acceptance | None = None
        self.accepted_unknown = ""  # why it could not be looked up

    @cached_property
    def result(self) -> Result:
        return self._loaded.result(self.condition)

    def limit_tables(self, kind: str) -> LimitTables | None:
        """The limits of that kind of operation over its whole range; None for a kind that has no such tables."""
        if kind not in self._limit_tables:
            self._limit_tables[kind] = self._loaded.limit_tables(kind, self.condition.operation, self._interrupted)
        return self._limit_tables[kind]

    def named_limits(self, name: str) -> LimitTables:
        """The limit tables that the command, printout or table called `name` gives: one of `LIMITS_BY_NAME`."""
        tables = self.limit_tables(LIMITS_BY_NAME[name])
        assert tables
        return tables

    @cached_property
    def kg_limit(self) -> KgLimit | None:
        return self._kg_limits.present()

    @cached_property
    def kg_curves(self) -> KgCurves:
        return self._kg_limits.curves()
