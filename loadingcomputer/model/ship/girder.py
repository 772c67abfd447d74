"""The hull as a beam: still-water shear force and bending moment.

Shear is the weight less the buoyancy aft of a place. Hogging is positive. Forces are in tonnes.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array, compiled

STRIPS, LEVELS = 200, 121
_POINT_GAP = 1e-6  # m to either side of a point load


class Load(NamedTuple):
    """A mass along the hull girder, spread from `start` to `end` with its centre at `lcg`.

    With no length it acts at `start`, wherever its centre.
    """

    start: float
    end: float
    mass: float
    lcg: float


def load_rows(loads: Iterable[Load]) -> Array:
    """The loads as rows of start, end, mass and LCG, each spread as a trapezium.

    One whose centre is outside its middle third becomes a shorter triangle.
    """
    rows: list[float] = []
    for start, end, mass, lcg in loads:
        if end > start:
            start, end = min(max(start, end - 3 * (end - lcg)), lcg), max(min(end, start + 3 * (lcg - start)), lcg)
        rows += start, end, mass, lcg
    return np.array(rows, dtype=float).reshape(-1, 4)


class Bonjean(NamedTuple):
    """The sectional areas of equal strips from `aft` to `fore`, at equal steps from `keel` to `top`."""

    aft: float
    fore: float
    keel: float
    top: float
    areas: Array
    is_whole: bool  # the hull has no buoyancy above `top`

    @property
    def edges(self) -> Array:
        return np.linspace(self.aft, self.fore, len(self.areas) + 1)


def _middles(aft: float, fore: float) -> Array:
    return aft + (fore - aft) * (np.arange(STRIPS) + 0.5) / STRIPS


def bonjean_of_table(stations: Array, drafts: Array, areas: Array) -> Bonjean:
    """A booklet's sectional `areas`, by station and draft, resampled to equal strips and levels."""
    if drafts[0] > 0:
        drafts, areas = np.append(0.0, drafts), np.column_stack([np.zeros(len(areas)), areas])
    levels, middles = np.linspace(drafts[0], drafts[-1], LEVELS), _middles(stations[0], stations[-1])
    by_level = np.array([np.interp(levels, drafts, row) for row in areas]).T
    strips = np.column_stack([np.interp(middles, stations, row) for row in by_level])
    return Bonjean(float(stations[0]), float(stations[-1]), float(drafts[0]), float(drafts[-1]), strips, False)


def _bonjean_of_hull(hull: Solid) -> Bonjean:
    (aft, _, keel), (fore, _, top) = hull.low.tolist(), hull.high.tolist()
    areas = _section_areas(hull.triangles, _middles(aft, fore), np.linspace(keel, top, LEVELS))
    return Bonjean(aft, fore, keel, top, areas, True)


@compiled
def _section_areas(triangles: Array, stations: Array, levels: Array) -> Array:
    """The area of the hull's section at each station under each level, as the integral of y dz round it."""
    areas, ends = np.zeros((len(stations), len(levels))), np.zeros((2, 2))
    for corners in triangles:
        xs = corners[:, 0]
        for strip in range(np.searchsorted(stations, xs.min(), "right"), np.searchsorted(stations, xs.max(), "right")):
            x = stations[strip]
            for corner in range(3):
                a, b = corners[corner], corners[(corner + 1) % 3]
                if (a[0] < x) != (b[0] < x):
                    share, end = (x - a[0]) / (b[0] - a[0]), int(a[0] < x)
                    ends[end, 0], ends[end, 1] = a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])
            y0, z0, y1, z1 = ends[0, 0], ends[0, 1], ends[1, 0], ends[1, 1]
            for level in range(len(levels) if z0 != z1 else 0):
                start, stop = min(z0, levels[level]), min(z1, levels[level])
                areas[strip, level] += (stop - start) * (y0 + (y1 - y0) * ((start + stop) / 2 - z0) / (z1 - z0))
    return areas if areas.sum() > 0 else -areas


@compiled
def _afloat(bonjean: Bonjean, loads: Array, density: float, draft: float, slope: float) -> tuple[Array, float, float]:
    """Balance the strips under `loads`, with B under G, from a first guess at the waterline.

    It returns each strip's buoyancy as a row of load, the draft at x = 0 (NaN if there is none) and the waterline's
    slope.
    """
    strips, levels = bonjean.areas.shape
    width, step = (bonjean.fore - bonjean.aft) / strips, (bonjean.top - bonjean.keel) / (levels - 1)
    mass = moment = 0.0
    for row in range(len(loads)):
        mass, moment = mass + loads[row, 2], moment + loads[row, 2] * loads[row, 3]
    volume, lcg, rows = mass / density, moment / mass, np.empty((strips, 4))
    draft += slope * lcg
    for _ in range(40):
        missing_volume, trimming, waterplane, first, second = volume, 0.0, 0.0, 0.0, 0.0
        for strip in range(strips):
            middle = bonjean.aft + (strip + 0.5) * width
            arm = middle - lcg
            place = (draft + slope * arm - bonjean.keel) / step
            held = min(max(place, 0.0), levels - 1.0)
            under = min(int(held), levels - 2)
            rise = bonjean.areas[strip, under + 1] - bonjean.areas[strip, under]
            wet = width * (bonjean.areas[strip, under] + (held - under) * rise)
            rows[strip, 0], rows[strip, 1] = middle - width / 2, middle + width / 2
            rows[strip, 2], rows[strip, 3] = -density * wet, middle
            area = width * rise / step if held == place else 0.0
            missing_volume, trimming = missing_volume - wet, trimming - wet * arm
            waterplane, first, second = waterplane + area, first + area * arm, second + area * arm * arm
        if abs(missing_volume) + abs(trimming) < 1e-8 * volume:
            return rows, draft - slope * lcg, slope
        determinant = waterplane * second - first * first
        if not determinant > 0:
            break
        draft += (missing_volume * second - trimming * first) / determinant
        slope += (trimming * waterplane - missing_volume * first) / determinant
    return rows, np.nan, slope


@compiled
def _shear_and_moment(rows: Array, places: Array) -> Array:
    """The shear and the moment of these loads at each of the rising places."""
    forces, beyond = np.zeros((2, len(places))), np.zeros((2, len(places) + 1))
    for start, end, mass, lcg in rows:
        length, first, last = end - start, np.searchsorted(places, start), np.searchsorted(places, end)
        beyond[0, last] += mass
        beyond[1, last] += mass * lcg
        for at in range(first, last):
            gain, run = 12 * mass * (lcg - (start + end) / 2) / length**3, places[at] - start
            aft = mass / length - gain * length / 2
            forces[0, at] += aft * run + gain * run**2 / 2
            forces[1, at] += aft * run**2 / 2 + gain * run**3 / 6
    mass = moment = 0.0
    for at in range(len(places)):
        mass, moment = mass + beyond[0, at], moment + beyond[1, at]
        forces[0, at] += mass
        forces[1, at] += mass * places[at] - moment
    return forces


@compiled
def _limits_at(stations: Array, places: Array) -> Array:
    """The limits at each of the rising places, linear between their stations. See `Girder.limits_at`."""
    limits, station = np.full((2, 2, len(places)), np.nan), 0
    for at in range(len(places)):
        while station + 2 < len(stations) and stations[station + 1, 0] <= places[at]:
            station += 1
        one, other = stations[station], stations[station + 1]
        if one[0] <= places[at] <= other[0]:
            share = (places[at] - one[0]) / (other[0] - one[0])
            for column in range(1, 5):
                limits[(column - 1) // 2, (column - 1) % 2, at] = one[column] + share * (other[column] - one[column])
    return limits


class ShearAndBending(NamedTuple):
    """The still-water shear force (t) and bending moment (t·m) along the ship.

    `forces` has a row of shear and one of moment, at `places`. `drafts` are those at which the strips balance.
    """

    places: Array
    forces: Array
    drafts: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Girder:
    """A ship's data for longitudinal strength: its lightship distribution, sectional areas and limits.

    `limits`, for "sea" and perhaps "harbour", have rows of x, least and greatest shear, and the same of moment.

    `frames` has rows of number and x.
    """

    lightship: Array
    areas: Bonjean | Solid
    limits: Mapping[str, Array]
    frames: Array

    @cached_property
    def bonjean(self) -> Bonjean:
        return _bonjean_of_hull(self.areas) if isinstance(self.areas, Solid) else self.areas

    @cached_property
    def _fixed_places(self) -> Array:
        """The edges of the strips and the stations of the limits."""
        return np.unique(np.concatenate([self.bonjean.edges, *(each[:, 0] for each in self.limits.values())]))

    def frame_at(self, x: float) -> float | None:
        """The frame number at `x`, with its fraction; None for a ship with no frames given."""
        return float(np.interp(x, self.frames[:, 1], self.frames[:, 0])) if len(self.frames) else None

    def limits_at(self, service: str, places: Array) -> Array:
        """The limits for "sea" or "harbour", indexed by shear or moment, least or greatest, and rising place.

        They are NaN outside their stations.
        """
        return _limits_at(self.limits[service], np.ascontiguousarray(places))

    def shear_and_bending(
        self, deadweight: Array, density: float, drafts: tuple[float, float], lpp: float
    ) -> ShearAndBending | None:
        """The shear force and bending moment under the `deadweight` rows; None if the Bonjean table cannot float it.

        `drafts`, at the perpendiculars, are a first guess.
        """
        loads, bonjean = np.concatenate([self.lightship, deadweight]), self.bonjean
        buoyancy, draft, slope = _afloat(bonjean, loads, density, drafts[0], (drafts[1] - drafts[0]) / lpp)
        highest = draft + max(slope * bonjean.aft, slope * bonjean.fore)
        if math.isnan(draft) or (highest > bonjean.top and not bonjean.is_whole):
            return None
        ends = loads[:, :2].ravel()
        places = np.concatenate([self._fixed_places, ends - _POINT_GAP, ends + _POINT_GAP])
        places.sort()
        return ShearAndBending(
            places, _shear_and_moment(np.concatenate([loads, buoyancy]), places), (draft, draft + slope * lpp)
        )
