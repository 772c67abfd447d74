"""A tank and the liquid in it, on an even keel."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np

from loadingcomputer.model.compiled import Vector
from loadingcomputer.model.condition import Filling
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.solid import Solid

NOMINALLY_FULL = 0.98
MOST_OVERFILL = 0.01
ROUNDING = 1e-9


class Content(StrEnum):
    BALLAST = "ballast"
    FUEL = "fuel"
    LUBE_OIL = "lube_oil"
    FRESH_WATER = "fresh_water"
    MUD = "mud"
    BRINE = "brine"
    CARGO = "cargo"
    ROLL_REDUCTION = "roll_reduction"
    OTHER = "other"

    @property
    def is_cargo(self) -> bool:
        return self in (Content.MUD, Content.BRINE, Content.CARGO)

    @property
    def is_consumable(self) -> bool:
        return self in (Content.FUEL, Content.LUBE_OIL, Content.FRESH_WATER)


@dataclass(frozen=True)
class Level:
    """`volume` and `inertia` are net of the structure in the tank."""

    volume: float
    sounding: float
    centre: Vector
    inertia: float


@dataclass(frozen=True, eq=False)
class Tank:
    id: str
    name: str
    content: Content
    density: float
    shape: Solid
    permeability: float = 1.0

    @cached_property
    def capacity(self) -> float:
        return self.shape.volume * self.permeability

    @cached_property
    def height(self) -> float:
        return float(self.shape.high[2] - self.shape.low[2])

    @cached_property
    def greatest_inertia(self) -> float:
        # The surface changes abruptly only at a corner's height, so look to either side of those.
        corners = np.unique(self.shape.corners[:, 2].round(6))
        corners = corners[:: len(corners) // 500 + 1]
        heights = np.concatenate([corners - 2e-6, corners + 2e-6, np.linspace(corners[0], self.shape.high[2], 101)])
        return self.permeability * max(self.shape.cut_at(z).inertia_across for z in heights)

    @property
    def centre(self) -> Vector:
        return self.shape.centre

    def surface_of(self, volume: float, heel: float, trim: float) -> float:
        return self.shape.surface_of(min(volume / self.permeability, self.shape.volume), heel, trim)

    def level(self, volume: float) -> Level:
        if volume >= self.capacity * (1 - ROUNDING):
            return Level(volume, self.height, self.shape.centre, 0.0)
        if volume <= self.capacity * ROUNDING:
            return Level(volume, 0.0, (*self.shape.centre[:2], float(self.shape.low[2])), 0.0)
        cut = self.shape.filled_with(volume / self.permeability)
        x, y, z = (moment / cut.volume for moment in cut.moment)
        return Level(volume, cut.offset - float(self.shape.low[2]), (x, y, z), cut.inertia_across * self.permeability)

    def volume_of(self, filling: Filling) -> float:
        """The volume that a filling stands for. More than the tank can hold is refused."""
        measure, value = filling.measure
        place = f"tanks.{self.id}.{measure}"
        if measure in ("sounding", "ullage"):
            if value > self.height * (1 + MOST_OVERFILL):
                raise RefusalError(
                    Message("input.beyond_height", tank=self.name, value=value, height=self.height), place
                )
            z = self.shape.low[2] + value if measure == "sounding" else self.shape.high[2] - value
            return min(max(self.shape.cut_at(z).volume * self.permeability, 0.0), self.capacity)
        density = filling.density or self.density
        volume = {"percent": value / 100 * self.capacity, "volume": value, "mass": value / density}[measure]
        if volume > self.capacity * (1 + MOST_OVERFILL + ROUNDING):
            limits = {"capacity": self.capacity, "mass": self.capacity * density}
            raise RefusalError(
                Message("input.overfilled", tank=self.name, percent=100 * volume / self.capacity, **limits), place
            )
        return volume
