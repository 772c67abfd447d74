"""A tank known by its shape, and one known by its sounding table."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadingcomputer.model.geometry.solid import Solid, box
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.tanks.tank import ROUNDING, Level, Tank

_LAYERS = 12


@dataclass(frozen=True, eq=False)
class ShapedTank(Tank):
    """A tank known by its shape, of which the share `permeability` can hold liquid."""

    solid: Solid
    permeability: float = 1.0

    @property
    def shape(self) -> Solid:
        return self.solid

    @cached_property
    def capacity(self) -> float:
        return self.solid.volume * self.permeability

    @cached_property
    def height(self) -> float:
        return float(self.solid.high[2] - self.solid.low[2])

    @cached_property
    def greatest_inertia(self) -> float:
        # The surface changes abruptly only at a corner's height, so look to either side of those.
        corners = np.unique(self.solid.corners[:, 2].round(6))
        corners = corners[:: len(corners) // 500 + 1]
        heights = np.concatenate([corners - 2e-6, corners + 2e-6, np.linspace(corners[0], self.solid.high[2], 101)])
        return self.permeability * max(self.solid.cut_at(z).inertia_across for z in heights)

    def level(self, volume: float, trim: float = 0.0, heel: float = 0.0) -> Level:
        solid = self.solid
        if volume >= self.capacity * (1 - ROUNDING):
            return Level(volume, self.height, solid.centre, 0.0)
        if volume <= self.capacity * ROUNDING:
            return Level(volume, 0.0, (*solid.centre[:2], float(solid.low[2])), 0.0)
        cut = solid.filled_with(volume / self.permeability)
        x, y, z = (moment / cut.volume for moment in cut.moment)
        return Level(volume, cut.offset - float(solid.low[2]), (x, y, z), cut.inertia_across * self.permeability)

    def volume_at(self, sounding: float, trim: float, heel: float = 0.0) -> float:
        return min(max(self.solid.cut_at(self.solid.low[2] + sounding).volume * self.permeability, 0.0), self.capacity)


@dataclass(frozen=True, eq=False)
class TableTank(Tank):
    """A tank known by its sounding table.

    `columns` are by rising sounding. Those named "trim=0.5" and so on hold the volumes at that trim, and those named
    "heel=-2" the volumes at that list. `ends` are the x of its bulkheads, where they are given.
    """

    columns: Mapping[str, Array]
    ends: tuple[float, float] | None = None

    @property
    def extent(self) -> tuple[float, float]:
        return self.ends or super().extent

    @cached_property
    def capacity(self) -> float:
        return float(self.columns["volume"].max())

    @cached_property
    def height(self) -> float:
        return float(self.columns["sounding"][-1])

    @cached_property
    def greatest_inertia(self) -> float:
        return float(self._wet_rows["inertia"].max())

    def _volumes_by(self, prefix: str) -> dict[float, Array]:
        """The columns of volume by trim or by list, as `prefix` says, each made never to fall."""
        others = {float(key.removeprefix(prefix)): each for key, each in self.columns.items() if key.startswith(prefix)}
        return {at: np.maximum.accumulate(each) for at, each in sorted({**others, 0.0: self.columns["volume"]}.items())}

    @cached_property
    def _at_trims(self) -> dict[float, Array]:
        return self._volumes_by("trim=")

    @cached_property
    def _at_heels(self) -> dict[float, Array]:
        return self._volumes_by("heel=")

    @property
    def trims(self) -> tuple[float, ...]:
        return tuple(self._at_trims)

    @property
    def heels(self) -> tuple[float, ...]:
        return tuple(self._at_heels)

    @cached_property
    def _wet_rows(self) -> dict[str, Array]:
        """The rows with liquid in. The last one's inertia is that of a full tank, so the one before holds up to it."""
        volumes = self._at_trims[0.0]
        rising = np.diff(volumes, prepend=0.0) > 0
        wet = {key: self.columns[key][rising] for key in ("volume", "lcg", "tcg", "vcg", "inertia")}
        wet["inertia"] = np.append(wet["inertia"][:-1], wet["inertia"][-2:].max())
        return wet

    @cached_property
    def shape(self) -> Solid:
        """A box of its volume, centre and inertia, to draw."""
        lcg, tcg, vcg = self.level(self.capacity).centre
        height = max(min(self.height, 2.2 * (vcg - float(self._wet_rows["vcg"][0]))), 0.1 * self.height, 0.05)
        area, inertia = self.capacity / height, float(np.median(self._wet_rows["inertia"]))
        width = min(max((12 * inertia / area) ** 0.5, area**0.5 / 8), 4 * area**0.5)
        half = np.array([area / width, width, height]) / 2
        return box(np.array([lcg, tcg, vcg]) - half, np.array([lcg, tcg, vcg]) + half)

    @cached_property
    def levelling_shape(self) -> Solid:
        """A stack of boxes, each with the volume, centre and inertia of one layer of the table."""
        volumes = np.linspace(0.0, self.capacity, _LAYERS + 1)
        levels = [self.level(volume) for volume in volumes.tolist()]
        middles = np.diff([each.volume * np.array(each.centre[:2]) for each in levels], axis=0) / volumes[1]
        heights = np.maximum(np.diff([each.sounding for each in levels]), 1e-3)
        boxes, z = [], 0.0
        for middle, height, volume in zip(middles, heights, volumes[1:] - volumes[1] / 2, strict=True):
            area = volumes[1] / height
            width = max((12 * self.level(volume).inertia / area) ** 0.5, 1e-2)
            half = np.array([area / width, width]) / 2
            boxes.append(box(np.append(middle - half, z), np.append(middle + half, z := z + height)).triangles)
        return Solid(np.concatenate(boxes))

    @cached_property
    def _ullages(self) -> tuple[Array, Array]:
        """Soundings from nothing, and their ullages, which may be from the head of a pipe."""
        soundings = self.columns["sounding"]
        ullages = self.columns.get("ullage", self.height - soundings)
        return np.append(0.0, soundings), np.append(ullages[0] + soundings[0], ullages)

    def ullage_at(self, sounding: float) -> float:
        return float(np.interp(sounding, *self._ullages))

    def sounding_at(self, ullage: float) -> float:
        return float(np.interp(-ullage, -self._ullages[1], self._ullages[0]))

    def _volumes(self, trim: float, heel: float) -> Array:
        """The volume at each sounding for this trim and list. The two corrections add up, as in a sounding book."""
        volumes = _between(self._at_trims, trim)
        if not heel or len(self._at_heels) == 1:
            return volumes
        listed = volumes + _between(self._at_heels, heel) - self._at_heels[0.0]
        return np.maximum.accumulate(np.clip(listed, 0.0, self.capacity))

    def level(self, volume: float, trim: float = 0.0, heel: float = 0.0) -> Level:
        wet = self._wet_rows
        x, y, z, inertia = (
            float(np.interp(volume, wet["volume"], wet[key])) for key in ("lcg", "tcg", "vcg", "inertia")
        )
        sounding = float(np.interp(volume, self._volumes(trim, heel), self.columns["sounding"])) if volume > 0 else 0.0
        slack = self.capacity * ROUNDING < volume < self.capacity * (1 - ROUNDING)
        return Level(volume, sounding, (x, y, z), inertia if slack else 0.0)

    def volume_at(self, sounding: float, trim: float, heel: float = 0.0) -> float:
        """The volume at a sounding. Under the table's first row it falls linearly to 0 at a sounding of 0."""
        soundings, volumes = self.columns["sounding"], self._volumes(trim, heel)
        if sounding < soundings[0]:
            return float(volumes[0] * max(sounding, 0.0) / soundings[0]) if soundings[0] else float(volumes[0])
        return min(float(np.interp(sounding, soundings, volumes)), self.capacity)


def _between(tables: Mapping[float, Array], key: float) -> Array:
    """The column at `key`: linear between those of `tables`, and beyond them the nearest."""
    place, columns = float(np.interp(key, list(tables), range(len(tables)))), list(tables.values())
    one, other = columns[int(place)], columns[min(int(place) + 1, len(columns) - 1)]
    return one + place % 1 * (other - one)
