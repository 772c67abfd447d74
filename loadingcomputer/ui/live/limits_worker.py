"""Works out the diagram of limits for the live loading, on a thread of its own so that no alarm waits for it."""

import time
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.operations.outcome import LimitTables
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.ship.ship import Ship

_EVERY_S, _GOOD_FOR_S = 2.0, 8.0


class _Made(NamedTuple):
    """Limit tables, with the condition that they are for and when that was the live one."""

    tables: LimitTables | None
    condition: Condition
    at: float


def _terms_of(condition: Condition) -> object:
    """What the tables depend on besides the tanks' gauges, which move a little all the time."""
    entered = condition.operation
    return entered and (entered.kind, operation_of(entered).tables_key(entered))


class LimitsWorker:
    """Keeps limit tables for a condition that changes many times a second."""

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._made: _Made | None = None
        self._pending: Future[_Made] | None = None
        self._asked_at, self._changed_at, self._basis = -_EVERY_S, 0.0, object()

    def tables_for(self, condition: Condition, basis: object) -> LimitTables | None:
        """The tables for this condition, or for one that differed only by its gauges some seconds ago; else None.

        `basis` is all that is entered by hand. Tables from before it last changed are never given.
        """
        now = time.monotonic()
        if (basis := (basis, _terms_of(condition))) != self._basis:
            self._basis, self._changed_at, self._asked_at = basis, now, -_EVERY_S
        if self._pending and self._pending.done():
            self._made, self._pending = None if self._pending.exception() else self._pending.result(), None
        made = self._made if self._made and self._made.at >= self._changed_at else None
        if made and made.condition.loaded_like(condition):
            self._made = made._replace(at=now)
            return made.tables
        if condition.operation and not self._pending and now - self._asked_at >= _EVERY_S:
            thread, self._asked_at = ThreadPoolExecutor(1, "limits"), now
            self._pending = thread.submit(self._calculate, condition, now)
            thread.shutdown(wait=False)
        return made.tables if made and now - made.at <= _GOOD_FOR_S else None

    def _calculate(self, condition: Condition, at: float) -> _Made:
        assert condition.operation
        tables = LoadedShip(self._ship, condition).limit_tables(condition.operation.kind, condition.operation)
        return _Made(tables, condition, at)
