"""The thread that recalculates after each edit."""

import threading
from collections.abc import Callable
from functools import cache

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QObject, Signal

from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import Evaluator
from loadingcomputer.model.planning.kg_limit import KgLimits
from loadingcomputer.model.ship.ship import Ship

_QUIET_S = 0.12  # the limiting KG waits for a pause in the edits, so that it never holds up a drag


@cache
def _collect_garbage_on_this_thread() -> object:
    """Makes garbage collection run on the calling thread only.

    Otherwise Python may collect a closed window's Qt objects on the worker's thread, which deadlocks Qt.
    """
    return GarbageCollector()


class Worker(QObject):
    """Calculates the newest condition and drops older ones. Each signal says which condition it is for."""

    result_ready = Signal(object)
    limit_tables_ready = Signal(object, object)
    kg_ready = Signal(object, object)
    kg_curves_ready = Signal(object, object)
    failed = Signal(object, str)

    def __init__(self, checked_ship: Callable[[], Ship]) -> None:
        super().__init__()
        _collect_garbage_on_this_thread()
        self._evaluator = cache(lambda: Evaluator(checked_ship()))  # the self-check belongs on this thread too
        self._waiting: Condition | None = None
        self._kg_limits: KgLimits | None = None
        self._stopped = self.wants_kg_curves = False
        self._wake = threading.Condition()
        self._thread = threading.Thread(target=self._run, name="calculation", daemon=True)
        self._thread.start()

    def submit(self, condition: Condition) -> None:
        with self._wake:
            self._waiting = condition
            self._wake.notify()

    def stop(self) -> None:
        with self._wake:
            self._stopped = True
            self._wake.notify()
        self._thread.join()

    def _run(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(self._is_superseded)
                condition, self._waiting = self._waiting, None
            if self._stopped or condition is None:
                return
            try:
                self._calculate(condition)
            except InterruptedError:
                continue
            except Exception as error:  # the window must be told, or it would wait for ever
                self.failed.emit(condition, repr(error))

    def _calculate(self, condition: Condition) -> None:
        loaded = self._evaluator().loaded(condition)
        self.result_ready.emit(loaded.result(condition))
        # Slow tables give way to a newer condition, and go on where they stopped if they still apply.
        entered = condition.operation
        tables = loaded.limit_tables(entered.kind, entered, self._is_superseded) if entered else None
        self.limit_tables_ready.emit(condition, tables)
        with self._wake:
            if self._wake.wait_for(self._is_superseded, _QUIET_S):
                return
        if not (self._kg_limits and self._kg_limits.condition is condition):
            self._kg_limits = KgLimits(loaded, condition, self._is_superseded)
        self.kg_ready.emit(condition, self._kg_limits.present())
        if self.wants_kg_curves:
            self.kg_curves_ready.emit(condition, self._kg_limits.curves())

    def _is_superseded(self) -> bool:
        return bool(self._waiting or self._stopped)
