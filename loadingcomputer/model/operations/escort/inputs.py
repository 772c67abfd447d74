"""The escort, as the officer enters it."""

from typing import Literal, Self

from pydantic import model_validator

from loadingcomputer.model.common.fields import Amount, Side, Speed
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import OperationInput


class Escort(OperationInput):
    """A heeling moment in t·m towards `side`, or the speed in m/s at which the ship's table gives it."""

    kind: Literal["escort"]
    side: Side
    heeling_moment: Amount | None = None
    speed: Speed | None = None

    @model_validator(mode="after")
    def _moment_or_speed(self) -> Self:
        if self.heeling_moment is not None and self.speed is not None:
            raise RefusalError(Message("input.one_of", keys=("heeling_moment", "speed")))
        return self
