"""The selection that the tables and the drawings share."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from loadingcomputer.model.condition.condition import Condition


class Selection(QObject):
    """The selected tanks and cargo.

    The last of `tanks` is the one selected last. `cargo` is an index into the weights.
    """

    tanks_changed = Signal()
    cargo_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.tanks: tuple[str, ...] = ()
        self.cargo: int | None = None

    def choose_tanks(self, ids: Iterable[str]) -> None:
        if (chosen := tuple(ids)) != self.tanks:
            self.tanks = chosen
            self.tanks_changed.emit()

    def choose_cargo(self, index: int | None) -> None:
        if index != self.cargo:
            self.cargo = index
            self.cargo_changed.emit()

    def drop_cargo(self) -> None:
        self.choose_cargo(None)

    def follow_change(self, before: Condition, after: Condition) -> None:
        """Selects the one tank or weight that differs, so that a figure typed after an undo goes to that one."""
        tanks = [key for key in {*before.tanks, *after.tanks} if before.tanks.get(key) != after.tanks.get(key)]
        if len(tanks) == 1:
            self.choose_tanks(tanks)
        if len(before.weights) == len(after.weights):
            weights = [at for at, weight in enumerate(after.weights) if weight != before.weights[at]]
            if len(weights) == 1:
                self.choose_cargo(weights[0])
