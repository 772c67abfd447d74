"""The wire, as the officer enters it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.model.common.fields import Flag, Name, Number, Side
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import OperationInput

GREATEST_ALPHA, GREATEST_TENSION = 90.0, 1e4


class AnchorHandling(OperationInput):
    """A wire over the stern, at `alpha` degrees from the centreline to `side`, with `tension` in tonnes.

    `beta` is its observed angle below the horizontal; without it, the rule's worst angle is taken.
    """

    kind: Literal["anchor_handling"]
    pins: Name
    side: Side
    alpha: Annotated[Number, Field(ge=0, le=GREATEST_ALPHA)]
    tension: Annotated[Number, Field(ge=0, le=GREATEST_TENSION)]
    beta: Annotated[Number, Field(ge=0, le=90)] | None = None
    stuck_anchor: Flag = False
    tension_monitoring: Flag = False
    expected_tension: Annotated[Number, Field(gt=0, le=GREATEST_TENSION)] | None = None

    @model_validator(mode="after")
    def _monitoring_has_a_tension(self) -> Self:
        if self.tension_monitoring and self.expected_tension is None:
            raise RefusalError(Message("input.no_expected_tension"))
        return self
