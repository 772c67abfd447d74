"""An opening through which the ship would flood."""

from typing import Literal, Self

from pydantic import model_validator

from loadingcomputer.model.common.fields import Flag, Place
from loadingcomputer.model.common.messages import Message, RefusalError


class Opening(Place):
    """A downflooding point. Only one with a `closure` can be shut; air intakes and vents have none.

    With `shut_when_towing`, the approved booklet keeps it shut for towing and escort.
    """

    closure: Literal["door", "hatch"] | None = None
    shut_when_towing: Flag = False

    @model_validator(mode="after")
    def _can_be_shut(self) -> Self:
        if self.shut_when_towing and not self.closure:
            raise RefusalError(Message("input.cannot_shut", name=self.name), "shut_when_towing")
        return self
