"""The operations, as the officer enters them."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.model.common.fields import Amount, Distance, Editable, Flag, Name, Number, Positive, Side
from loadingcomputer.model.common.messages import Message, RefusalError

GREATEST_ALPHA, GREATEST_SLEW, GREATEST_TENSION, GREATEST_LOAD = 90.0, 360.0, 1e4, 1e5
Slew = Annotated[Number, Field(ge=-GREATEST_SLEW, le=GREATEST_SLEW)]
Speed = Annotated[Number, Field(ge=0, le=100)]


class AnchorHandling(Editable):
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


class Towing(Editable):
    kind: Literal["towing"]
    point: Name
    side: Side


class Escort(Editable):
    kind: Literal["escort"]
    side: Side
    heeling_moment: Amount | None = None
    speed: Speed | None = None

    @model_validator(mode="after")
    def _moment_or_speed(self) -> Self:
        if self.heeling_moment is not None and self.speed is not None:
            raise RefusalError(Message("input.one_of", keys=("heeling_moment", "speed")))
        return self


class HookPlace(Editable):
    outreach: Distance
    slew: Slew


class Lifting(Editable):
    """With `pick_up` or `set_down` it is a whole lift, which passes through the present outreach and slew.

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


Operation = Annotated[AnchorHandling | Towing | Escort | Lifting, Field(discriminator="kind")]
