"""The operations that a condition can have. To add one, write its package and list it here."""

from typing import Any

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import INPUT_TYPES, OperationInput
from loadingcomputer.model.operations.anchor_handling.operation import AnchorHandlingOperation
from loadingcomputer.model.operations.escort.operation import EscortOperation
from loadingcomputer.model.operations.interface import Operation
from loadingcomputer.model.operations.lifting.operation import LiftingOperation
from loadingcomputer.model.operations.towing.operation import TowingOperation
from loadingcomputer.model.ship.ship import Ship

OPERATIONS: dict[str, Operation[Any, Any]] = {}  # by kind, in the order in which the window offers them


def register(*operations: Operation[Any, Any]) -> None:
    """Make operations known by their kind, both here and to the reader of conditions."""
    for each in operations:
        OPERATIONS[each.kind], INPUT_TYPES[each.kind] = each, each.input_type


register(AnchorHandlingOperation(), TowingOperation(), EscortOperation(), LiftingOperation())


def operation_of(entered: OperationInput) -> Operation[Any, Any]:
    """Return the operation that an input belongs to."""
    return OPERATIONS[entered.kind]


def has_gear(ship: Ship, kind: str) -> bool:
    """Whether the ship has the gear for that kind of operation."""
    return OPERATIONS[kind].first_input(ship) is not None


def check_operation_fits(ship: Ship, entered: OperationInput | None) -> None:
    """Raises `RefusalError` for an operation that the ship has no gear for, or that its gear cannot do."""
    if entered and not has_gear(ship, entered.kind):
        raise RefusalError(Message(f"input.no_{entered.kind}_gear"), "operation.kind")
    if entered:
        operation_of(entered).check_fit(ship, entered)
