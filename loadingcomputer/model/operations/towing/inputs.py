"""The tow, as the officer enters it."""

from typing import Literal

from loadingcomputer.model.common.fields import Name, Side
from loadingcomputer.model.condition.operation_input import OperationInput


class Towing(OperationInput):
    """A towline on one of the ship's towing points, leading to `side`."""

    kind: Literal["towing"]
    point: Name
    side: Side
