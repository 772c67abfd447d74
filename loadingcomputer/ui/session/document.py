"""The condition being edited, and the latest results for it."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QUndoStack

from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.evaluation import check_fit
from loadingcomputer.model.operations.outcome import LimitTables, OperationResult
from loadingcomputer.model.operations.registry import OPERATIONS
from loadingcomputer.model.planning.kg_limit import KgCurves, KgLimit
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.conditions import WorkingCopy
from loadingcomputer.ui.session.worker import Worker
from loadingcomputer.ui.widgets.undo import Edit, gesture

_SETTLING_MS = 150
_GRACE_MS = 30  # most results come sooner, and the views are then drawn once and not twice


class Document(QObject):
    """The condition being edited, with its undo history and its latest results.

    `edited` is emitted at every change of the condition. `refreshed` is emitted whenever the results change, or become
    current or stale.
    """

    edited = Signal()
    refreshed = Signal()
    limit_tables_changed = Signal()
    opened = Signal()
    kg_changed = Signal()

    def __init__(self, ship: Ship, work: WorkingCopy, vet: Callable[[Ship], Ship]) -> None:
        super().__init__()
        self.ship, self.history = ship, QUndoStack(self)
        self.condition, self._saved, self.saved_id = self._own(work.condition), self._own(work.baseline), work.saved_id
        self.result: Result | None = None
        self._limit_tables: LimitTables | None = None
        self.kg_limit: KgLimit | None = None
        self.kg_curves: KgCurves | None = None
        self._kg_for: Condition | None = None
        self._kg_curves_for: Condition | None = None
        self._kg_views = 0
        self.fault: str | None = None
        self.is_typing = False
        # Each kind of operation as it was last entered. It is kept here, as the forms go with their window.
        self.last_entered: dict[str, OperationInput] = {}
        self._before_trial: Condition | None = None
        self._limit_tables_for: Condition | None = None
        # In a drag, results would be current and stale by turns many times a second; they count as stale throughout.
        self._dragging = self._dragging_loading = False
        self._going_stale = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._going_stale.timeout.connect(self.refreshed)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self._settle)
        # `ship` becomes this one only with the first result, so code that calculates outside the worker asks here.
        self.checked_ship = cache(partial(vet, ship))
        self._worker = Worker(self.checked_ship)
        self._worker.result_ready.connect(self._take_result)
        self._worker.limit_tables_ready.connect(self._take_limit_tables)
        self._worker.failed.connect(self._take_fault)
        self._worker.kg_ready.connect(self._take_kg)
        self._worker.kg_curves_ready.connect(self._take_kg_curves)
        self._worker.submit(self.condition)

    @property
    def is_current(self) -> bool:
        """Whether `result` was calculated for the inputs on screen."""
        return (
            self.result is not None
            and self.result.condition is self.condition
            and not (self._dragging or self.is_typing or self.fault)
        )

    @property
    def kind(self) -> str:
        """The kind of the condition's operation, or "" if it has none."""
        return self.condition.operation.kind if self.condition.operation else ""

    def result_of(self, kind: str) -> OperationResult | None:
        """The latest result of the operation, if that is of this kind."""
        checked = self.result.operation if self.result and not self.fault else None
        return checked if checked and checked.entered.kind == kind else None

    @property
    def limit_tables(self) -> LimitTables | None:
        """The latest limit tables, which may still be those of another operation."""
        return None if self.fault else self._limit_tables

    @property
    def limit_tables_are_current(self) -> bool:
        """Whether `limit_tables` are for the inputs on screen."""
        if self.fault or self.is_typing or self._dragging_loading:
            return False
        made_for, kind = self._limit_tables_for, self.kind
        if not (made_for and made_for.loaded_like(self.condition)):
            return False
        if kind != (made_for.operation.kind if made_for.operation else ""):
            return False
        operation = OPERATIONS.get(kind)
        return not operation or operation.tables_key(made_for.operation) == operation.tables_key(
            self.condition.operation
        )

    @property
    def warnings(self) -> list[Finding]:
        """The warnings, most severe first.

        Those of the limit tables on show are included, unless the operation already gives the same ones.
        """
        if not self.result:
            return []
        own = self.result.verdict.warnings
        said = {each.key for each in own}
        return [
            *own,
            *(each for each in (self._limit_tables.findings if self._limit_tables else ()) if each.key not in said),
        ]

    @property
    def kg_is_current(self) -> bool:
        return self.is_current and self._kg_for is self.condition

    @property
    def kg_curves_are_current(self) -> bool:
        return self.is_current and self._kg_curves_for is self.condition

    @property
    def work(self) -> WorkingCopy:
        return WorkingCopy(self.condition, self._saved, self.saved_id)

    @property
    def is_modified(self) -> bool:
        return self.work.is_modified

    def edit(self, **changes: Any) -> None:
        """Applies a change to the condition.

        Raises, and changes nothing, if the changed condition would not be valid for the ship.
        """
        condition = self.condition.changed(**changes)
        if condition != self.condition:
            check_fit(self.ship, condition)
            if self.is_current:  # asked now, as it no longer is once this edit counts as a drag
                self._going_stale.start()
            self._dragging = self._settling.isActive()
            self._dragging_loading = self._dragging and not condition.loaded_like(self.condition)
            self._settling.start()
            self.history.push(Edit(self.condition, condition, self._step))

    def try_out(self, **changes: Any) -> None:
        """Shows a change that is not yet an edit, so that giving it up leaves undo and redo as they were."""
        condition = self.condition.changed(**changes)
        if condition != self.condition:
            check_fit(self.ship, condition)
            self._before_trial = self._before_trial or self.condition
            self._show(condition)

    def end_trial(self, is_kept: bool) -> None:
        """Makes what was tried out one edit, or else puts the condition back."""
        before, self._before_trial = self._before_trial, None
        if before and is_kept and before != self.condition:
            self.history.push(Edit(before, self.condition, self._step))
        elif before:
            self._show(before)

    def open(self, condition: Condition, saved_id: int | None = None, is_kept: bool = True) -> None:
        """Replaces the condition on screen and clears the undo history.

        One that is stored nowhere else (not `is_kept`) counts as a change to the previous one, so that leaving it asks
        first.
        """
        check_fit(self.ship, condition)
        condition = self._own(condition)
        self._saved, self.saved_id = condition if is_kept else self._saved, saved_id
        self.history.clear()
        self.opened.emit()
        self._show(condition)
        self.last_entered.clear()

    def revert(self) -> None:
        """Goes back to the condition as it was opened or last saved, if that is still valid for the ship."""
        try:
            self.open(self._saved, self.saved_id)
        except RefusalError:
            self.mark_saved(self.condition, None)

    def rename(self, name: str) -> None:
        """Takes the new name after the saved condition has been renamed."""
        self._saved = self._saved.changed(name=name)
        self._show(self.condition.changed(name=name))

    def mark_saved(self, saved: Condition, saved_id: int | None) -> None:
        self._saved, self.saved_id = saved, saved_id
        if saved == self.condition:
            self.edited.emit()
        else:
            self._show(saved)

    def set_typing(self, typing: bool) -> None:
        if typing != self.is_typing:
            self.is_typing = typing
            self.refreshed.emit()

    def want_kg_curves(self, wanted: bool) -> None:
        """Registers or unregisters a view that needs the limiting KG curves.

        The views are counted, as a new window shows its view before the old window hides its own.
        """
        self._kg_views = max(self._kg_views + (1 if wanted else -1), 0)
        self._worker.wants_kg_curves = self._kg_views > 0
        if wanted and self._kg_curves_for is not self.condition:
            self._worker.submit(self.condition)

    def announce(self) -> None:
        """Emits the signals again for a new window, which has missed them so far."""
        self.is_typing = False
        gesture.end()
        for signal in (self.edited, self.refreshed, self.limit_tables_changed, self.kg_changed):
            signal.emit()

    def _own(self, condition: Condition) -> Condition:
        """Returns the condition without its fingerprint, unless it was made with other ship data."""
        return condition.changed(made_with=None) if condition.made_with == self.ship.fingerprint else condition

    def close(self) -> None:
        self.blockSignals(True)  # a result may still be on its way to widgets that are gone
        self._worker.stop()

    def _step(self, start: Condition, end: Condition) -> None:
        untouched = (key for key in ("name", "made_with") if getattr(start, key) == getattr(end, key))
        kept = {
            key: getattr(self.condition, key) for key in untouched if getattr(self.condition, key) != getattr(end, key)
        }
        self._show(end.changed(**kept) if kept else end)

    def _show(self, condition: Condition) -> None:
        if self.is_current or self.fault:
            self._going_stale.start()
        if entered := self.condition.operation:
            self.last_entered[entered.kind] = entered
        self.condition, self.fault = condition, None
        self._worker.submit(condition)
        self.edited.emit()

    def _settle(self) -> None:
        if self._dragging:
            self._dragging = self._dragging_loading = False
            self.refreshed.emit()

    def _take_result(self, result: Result) -> None:
        self._going_stale.stop()
        self.result, self.ship = result, result.state.ship
        self.refreshed.emit()

    def _take_limit_tables(self, condition: Condition, tables: LimitTables | None) -> None:
        self._limit_tables_for, self._limit_tables = condition, tables
        self.limit_tables_changed.emit()

    def _take_kg(self, condition: Condition, limit: KgLimit | None) -> None:
        self._kg_for, self.kg_limit = condition, limit
        self.kg_changed.emit()

    def _take_kg_curves(self, condition: Condition, curves: KgCurves) -> None:
        self._kg_curves_for, self.kg_curves = condition, curves
        self.kg_changed.emit()

    def _take_fault(self, condition: Condition, fault: str) -> None:
        if condition is self.condition:
            self.fault = fault
            self.refreshed.emit()
