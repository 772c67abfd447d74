"""Undo by putting the old condition back."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand

from loadingcomputer.model.condition.condition import Condition


class _Gesture:
    """Groups all the edits between `begin` and `end`, such as those of one drag, so that they are undone as one."""

    def __init__(self) -> None:
        self._count, self._owner = 0, 0
        self.number: int | None = None

    def begin(self, owner: object) -> None:
        """Begins a gesture. One begun inside another, as by a slider in a dialog, is part of that one."""
        if self.number is None:
            self._count, self._owner = self._count + 1, id(owner)
            self.number = self._count

    def end(self, owner: object = None) -> None:
        """Ends the gesture if `owner` began it. With no owner, it ends whoever began it."""
        if owner is None or id(owner) == self._owner:
            self.number = None


gesture = _Gesture()


class Edit(QUndoCommand):
    """An undoable change of the condition. `show` is given the condition to change from and the one to change to.

    Only the parts that it changed are put back: saving may have changed the name since.
    """

    def __init__(self, before: Condition, after: Condition, show: Callable[[Condition, Condition], None]) -> None:
        super().__init__()
        self._before, self._after, self._show, self._gesture = before, after, show, gesture.number

    def id(self) -> int:
        return -1 if self._gesture is None else self._gesture

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, Edit):
            self._after = other._after
            self.setObsolete(self._after == self._before)
        return isinstance(other, Edit)

    def undo(self) -> None:
        self._show(self._after, self._before)

    def redo(self) -> None:
        self._show(self._before, self._after)
