"""A ship's gear for anchor handling, towing and lifting."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from loadingcomputer.model.common.fields import (
    Amount,
    Coordinate,
    Distance,
    Length,
    Name,
    Number,
    Place,
    Point,
    Positive,
    ProfilePoint,
    Record,
)
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Vector


def _rising(rows: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if any(one[0] >= other[0] for one, other in pairwise(rows)):
        raise RefusalError(Message("input.not_rising"))
    return rows


# Linear between its rows.
Chart = Annotated[tuple[tuple[Amount, Amount], ...], Field(min_length=2), AfterValidator(_rising)]
HeelLimit = Annotated[Number, Field(gt=0, le=90)]


def read_chart(chart: Chart, key: float) -> float | None:
    """The chart's value at `key`, linear between its rows; None outside it."""
    return float(np.interp(key, *np.array(chart).T)) if chart[0][0] <= key <= chart[-1][0] else None


class Pins(Record):
    """A pair of towing pins: their x, the distance `y0` from the centreline to their inner side, and their top's z."""

    name: Name
    x: Coordinate
    y0: Distance
    top_z: Coordinate


class AnchorGear(Record):
    """A ship's gear for anchor handling. Forces are in tonnes, and `stern` is the top of the roller."""

    bollard_pull: Positive
    winch_pull: Positive
    brake_force: Positive
    stern: ProfilePoint
    propulsion_z: Coordinate
    roller_width: Length | None = None
    approved_tensions: Name | None = None  # a file
    pins: Annotated[tuple[Pins, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _pins_make_sense(self) -> Self:
        for pins in self.pins:
            if pins.top_z <= self.propulsion_z:
                raise RefusalError(Message("input.pins_too_low", name=pins.name))
            if pins.x < self.stern[0]:
                raise RefusalError(Message("input.pins_abaft_stern", name=pins.name))
        return self

    @property
    def design_tension(self) -> float:
        """Fd of IS Code B/2.7, in tonnes: the greater of the winch's pull and its brake force."""
        return max(self.winch_pull, self.brake_force)


class TowingPoint(Place):
    """A point from which the towline leads, over the stern or over the bow."""

    over: Literal["stern", "bow"]


class TowingGear(Record):
    """A tug's bollard pull in tonnes, its drive and its towing points.

    `escort_moments` gives the greatest heeling moment (t·m) at each speed (m/s).
    """

    bollard_pull: Positive
    drive: Literal["conventional", "asd", "tractor"]
    propulsion: ProfilePoint
    stern: ProfilePoint
    points: Annotated[tuple[TowingPoint, ...], Field(min_length=1)]
    escort_moments: Chart | None = None

    @model_validator(mode="after")
    def _points_are_above_the_drive(self) -> Self:
        for point in self.points:
            if point.point[2] <= self.propulsion[1]:
                raise RefusalError(Message("input.point_too_low", name=point.name))
        return self


class Crane(Record):
    """A straight boom that luffs and slews about `pivot`. Slew is 0° ahead and 90° to starboard."""

    name: Name
    pivot: Point
    boom_length: Length
    boom_mass: Amount
    boom_cg: Annotated[Number, Field(ge=0, le=1)]
    boom_stowed_cg: Point
    max_heel: HeelLimit
    load_chart: Chart

    @model_validator(mode="after")
    def _chart_makes_sense(self) -> Self:
        # With no dip in it, the least load over any span of outreach is at an end of the span.
        rises = [other[1] > one[1] for one, other in pairwise(self.load_chart) if other[1] != one[1]]
        if rises != sorted(rises, reverse=True):
            raise RefusalError(Message("input.chart_dips"))
        if self.load_chart[-1][0] > self.boom_length:
            raise RefusalError(Message("input.beyond_boom", outreach=self.load_chart[-1][0], boom=self.boom_length))
        return self

    def head(self, outreach: float, slew: float) -> Vector:
        """The position of the boom head at this outreach (m) and slew (degrees)."""
        (x, y, z), angle = self.pivot, math.radians(slew)
        rise = math.sqrt(max(self.boom_length**2 - outreach**2, 0.0))
        return x + outreach * math.cos(angle), y + outreach * math.sin(angle), z + rise

    def boom_centre(self, head: Vector) -> Vector:
        """The boom's centre of gravity, with its head at `head`."""
        x, y, z = (heel + self.boom_cg * (tip - heel) for heel, tip in zip(self.pivot, head, strict=True))
        return x, y, z

    def swl_at(self, outreach: float) -> float:
        """The SWL in tonnes at this outreach. It is 0 outside the load chart, where nothing may be lifted."""
        return read_chart(self.load_chart, outreach) or 0.0


class LiftingPoint(Place):
    """A stern roller or an A-frame: the load hangs from one fixed point.

    Over a roller the rule takes the winch brake's whole load, which is `safe_load`, whatever is entered (3.2.2.1).
    """

    safe_load: Positive
    max_heel: HeelLimit
    kind: Literal["roller", "frame"] | None = None

    def head(self, outreach: float, slew: float) -> Vector:
        return self.point

    def swl_at(self, outreach: float) -> float:
        return self.safe_load
