"""A tank and the liquid in it, on an even keel."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import SOUNDED, Filling
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Vector

NOMINALLY_FULL = 0.98
MOST_OVERFILL = 0.01
ROUNDING = 1e-9


class Content(StrEnum):
    """The kind of liquid that a tank is for."""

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
    def is_sea_water(self) -> bool:
        return self in (Content.BALLAST, Content.ROLL_REDUCTION)

    @property
    def is_cargo(self) -> bool:
        return self in (Content.MUD, Content.BRINE, Content.CARGO)

    @property
    def is_consumable(self) -> bool:
        return self in (Content.FUEL, Content.LUBE_OIL, Content.FRESH_WATER)


@dataclass(frozen=True)
class Level:
    """The liquid in a tank at one filling: volume (m³), sounding (m), centre and free-surface inertia (m⁴).

    `volume` and `inertia` are net of the structure in the tank.
    """

    volume: float
    sounding: float
    centre: Vector
    inertia: float


@dataclass(frozen=True, eq=False)
class Tank(ABC):
    """A tank of the ship, known by its shape or by its sounding table. `density` is its usual liquid's, in t/m³."""

    id: str
    name: str
    content: Content
    density: float

    @property
    @abstractmethod
    def shape(self) -> Solid: ...

    @property
    @abstractmethod
    def capacity(self) -> float:
        """The volume when full, in m³, net of structure."""

    @property
    @abstractmethod
    def height(self) -> float:
        """The sounding when full, in metres."""

    @property
    @abstractmethod
    def greatest_inertia(self) -> float:
        """The greatest transverse inertia of the free surface at any filling, in m⁴."""

    @abstractmethod
    def level(self, volume: float, trim: float = 0.0, heel: float = 0.0) -> Level:
        """The liquid at this volume. Only a table's sounding depends on the trim (m) and the list (degrees)."""

    @abstractmethod
    def volume_at(self, sounding: float, trim: float, heel: float = 0.0) -> float:
        """The volume at a sounding, corrected for trim (m) and list (degrees) where the tank's table allows."""

    @property
    def levelling_shape(self) -> Solid:
        """The shape in which its liquid is levelled to find how far that shifts."""
        return self.shape

    @property
    def trims(self) -> tuple[float, ...]:
        """The trims that its table gives volumes at; none for a tank that has a shape."""
        return ()

    @property
    def heels(self) -> tuple[float, ...]:
        """The lists, in degrees to starboard, that its table gives volumes at; none for a tank that has a shape."""
        return ()

    @property
    def extent(self) -> tuple[float, float]:
        """The x of its aft end and of its forward end."""
        return float(self.shape.low[0]), float(self.shape.high[0])

    @cached_property
    def inertia_half_full(self) -> float:
        return self.level(self.capacity / 2).inertia

    @cached_property
    def centre(self) -> Vector:
        return self.level(self.capacity).centre

    @property
    def usable_share(self) -> float:
        """Its permeability: the share of its shape's volume that liquid can fill."""
        return self.capacity / self.shape.volume

    def ullage_at(self, sounding: float) -> float:
        return self.height - sounding

    def sounding_at(self, ullage: float) -> float:
        return self.height - ullage

    def surface_of(self, volume: float, heel: float, trim: float) -> float:
        """The offset of the liquid's surface, as a plane that is level at this heel and trim in radians."""
        return self.shape.surface_of(min(volume / self.usable_share, self.shape.volume), heel, trim)

    def volume_of(self, filling: Filling, trim: float = 0.0, heel: float = 0.0) -> float:
        """The volume that a filling stands for. More than the tank can hold is refused."""
        measure, value = filling.measure
        place = f"tanks.{self.id}.{measure}"
        if measure in SOUNDED:
            most = self.height if measure == "sounding" else self.ullage_at(0.0)
            if value > most * (1 + MOST_OVERFILL):
                raise RefusalError(Message("input.beyond_height", tank=self.name, value=value, height=most), place)
            return self.volume_at(value if measure == "sounding" else self.sounding_at(value), trim, heel)
        density = filling.density or self.density
        volume = {"percent": value / 100 * self.capacity, "volume": value, "mass": value / density}[measure]
        if volume > self.capacity * (1 + MOST_OVERFILL + ROUNDING):
            limits = {"capacity": self.capacity, "mass": self.capacity * density}
            raise RefusalError(
                Message("input.overfilled", tank=self.name, percent=100 * volume / self.capacity, **limits), place
            )
        return volume
