"""The lift, as the officer enters it."""

from typing import Annotated, Literal

from pydantic import Field

from loadingcomputer.model.common.fields import Amount, Distance, Editable, Name, Number, Positive, Speed
from loadingcomputer.model.condition.operation_input import OperationInput

GREATEST_SLEW, GREATEST_LOAD = 360.0, 1e5


Slew = Annotated[Number, Field(ge=-GREATEST_SLEW, le=GREATEST_SLEW)]


class HookPlace(Editable):
    """Where the hook is: metres from the crane's pivot, and degrees from ahead to starboard."""

    outreach: Distance
    slew: Slew


class Lifting(OperationInput):
    """A lift: a load in tonnes on a crane or a lifting point.

    With `pick_up` or `set_down` it is a whole lift, whose path passes through the present outreach and slew.
    `hook_time` (minutes), `ship_speed` and `traffic` are limits that the limited method states, and enter no formula.
    """

    kind: Literal["lifting"]
    crane: Name
    load: Annotated[Number, Field(ge=0, le=GREATEST_LOAD)]
    outreach: Distance | None = None
    slew: Slew | None = None
    waters: Literal["exposed", "sheltered"]
    method: Literal["standard", "limited", "alternative"]
    wave_height: Annotated[Number, Field(ge=0, le=30)] | None = None
    wind_speed: Speed | None = None
    load_area: Amount | None = None
    hook_time: Positive | None = None
    ship_speed: Speed | None = None
    traffic: Name | None = None
    pick_up: HookPlace | None = None
    set_down: HookPlace | None = None
