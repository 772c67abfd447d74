"""Everything on board, summed up for the buoyancy to float."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.geometry.solid import pack
from loadingcomputer.model.numerics.compiled import Array, Vector
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.tanks.tank import Level, Tank


class TankLoad(NamedTuple):
    """A tank with the liquid that is in it, and its free-surface moment `fsm` in t·m.

    `shifting` is the part of the liquid that levels itself as the ship heels. The rest of `fsm` goes with sin φ.
    """

    tank: Tank
    level: Level
    density: float
    fsm: float
    shifting: Level | None = None
    taken_at_greatest: bool = False
    by_rule: bool = False  # `fsm` is a rule's figure, and not that of the liquid as it stands

    @property
    def mass(self) -> float:
        return self.level.volume * self.density

    @property
    def percent(self) -> float:
        return 100 * self.level.volume / self.tank.capacity

    @property
    def ullage(self) -> float:
        return self.tank.ullage_at(self.level.sounding)


class AddedWeight(NamedTuple):
    """A mass that a rule puts on board, over a `length`."""

    name: Message
    mass: float
    centre: Vector
    length: float


class TankTotals(NamedTuple):
    """The sums over a group of tanks: per cent full, mass (t), volume (m³) and free-surface moment (t·m)."""

    percent: float
    mass: float
    volume: float
    fsm: float

    @classmethod
    def of(cls, loads: Sequence[TankLoad]) -> "TankTotals":
        volume, capacity = sum(load.level.volume for load in loads), sum(load.tank.capacity for load in loads)
        percent = 100 * volume / capacity if loads else 0.0
        return cls(percent, sum(load.mass for load in loads), volume, sum(load.fsm for load in loads))


class Liquids(NamedTuple):
    """The self-levelling liquids as the kernel takes them, with their moment on an even keel."""

    groups: Array
    columns: Array
    rows: Array
    moment: Vector
    free_surface_moment: float

    @classmethod
    def of(cls, loads: Iterable[TankLoad]) -> "Liquids":
        slack = [(load, load.shifting) for load in loads if load.shifting]
        if not slack:
            return _NO_LIQUIDS
        packed = pack(tuple(load.tank.shape for load, _ in slack))
        rows = [
            (
                root,
                level.volume / share,
                load.density * share,
                *level.centre[:2],
                load.tank.shape.low[2] + level.sounding,
            )
            for root, (load, level) in zip(packed.roots, slack, strict=True)
            if (share := load.tank.usable_share)
        ]
        moment = total_moment((level.volume * load.density, level.centre) for load, level in slack)
        free_surface_moment = sum(level.inertia * load.density for load, level in slack)
        return cls(packed.groups, packed.columns, np.array(rows), moment, free_surface_moment)


_NO_LIQUIDS = Liquids(*pack(())[:2], np.empty((0, 6)), (0.0, 0.0, 0.0), 0.0)


class Loading(NamedTuple):
    """The totals that the ship is floated with, and the openings that are shut.

    Mass, moment and free-surface moment are with all liquids level on an even keel. `further_shift` is the heeling
    moment (t·m) by which liquids shift more than their free-surface moments say. `lengthwise_free_surface` (t·m) is for
    liquids that do not level themselves. With `safe_side`, a booklet allows for what its tables cannot know.
    """

    displacement: float
    moment: Vector
    free_surface_moment: float
    water_density: float
    liquids: Liquids
    shut: frozenset[str] = frozenset()
    further_shift: Curve | None = None
    lengthwise_free_surface: float = 0.0
    safe_side: bool = False

    @property
    def centre(self) -> Vector:
        """The solid centre of gravity: LCG, TCG and KG solid."""
        x, y, z = self.moment
        return x / self.displacement, y / self.displacement, z / self.displacement

    @property
    def free_surface_correction(self) -> float:
        return self.free_surface_moment / self.displacement

    @property
    def kg_fluid(self) -> float:
        """KG fluid: KG solid plus the FS correction."""
        return self.centre[2] + self.free_surface_correction

    def less_further_shift(self, gz: Curve) -> Curve:
        """`gz` less the lever of `further_shift`, for either side, as the shift is taken alike to both."""
        if not self.further_shift:
            return gz
        return gz.less(Curve(self.further_shift.table / (1, self.displacement, self.displacement)))

    def with_weight(self, mass: float, point: Vector) -> "Loading":
        """This loading with a solid mass added at `point`."""
        moment = total_moment([(1.0, self.moment), (mass, point)])
        return self._replace(displacement=self.displacement + mass, moment=moment)


def total_moment(masses: Iterable[tuple[float, Vector]]) -> Vector:
    """The sum of mass × centre over (mass, centre) pairs, along each axis."""
    x = y = z = 0.0
    for mass, centre in masses:
        x, y, z = x + mass * centre[0], y + mass * centre[1], z + mass * centre[2]
    return x, y, z
