"""How much further a tank's liquid shifts, as the ship heels, than its free-surface moment × sin φ says."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from loadingcomputer.model.geometry import kernel
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.tanks.tank import NOMINALLY_FULL, ROUNDING, Tank
from loadingcomputer.model.weights.totals import TankLoad

_HEELS = np.arange(0.0, 91.0, 5.0)
_SINES = np.sin(np.radians(_HEELS))
_NEGLIGIBLE = 1e-4  # m of GZ


def further_shift(loads: Iterable[TankLoad], displacement: float) -> Curve | None:
    """The heeling moment (t·m over heel) by which liquids shift beyond FSM × sin φ; None if too little to matter.

    Each tank goes by its worse side. One at a rule's moment never counts for less than that, so only the others can
    make up for a tank that shifts more.
    """

    def beyond_its_moment(load: TankLoad) -> Array:
        excess: Array = load.density * _shift(load.tank, _slack_volume(load)) - load.fsm * _SINES
        return np.maximum(excess, 0.0) if load.by_rule else excess

    excess = np.maximum(sum(map(beyond_its_moment, loads), np.zeros(len(_HEELS))), 0.0)
    if excess.max() < _NEGLIGIBLE * displacement:
        return None
    heels, moments = np.append(-_HEELS[:0:-1], _HEELS), np.append(-excess[:0:-1], excess)
    slopes = np.gradient(moments, heels)
    slopes[moments == 0] = 0.0  # so that GM stays as it is, and the spline adds no lever where the moment is enough
    return Curve(np.column_stack([heels, moments, slopes]))


def _slack_volume(load: TankLoad) -> float:
    """The volume at which a tank's free surface is taken. A nominally full tank has none, unless it holds cargo."""
    nominal = load.tank.capacity * NOMINALLY_FULL
    if load.level.volume < nominal * (1 - ROUNDING):
        return load.level.volume
    return nominal if load.tank.content.is_cargo else 0.0


@lru_cache(maxsize=1024)  # an edit leaves most tanks as they were
def _shift(tank: Tank, volume: float) -> Array:
    """The moment of transference of a tank's liquid, in m⁴, at each of `_HEELS`: to the worse side, on an even keel."""
    if volume <= tank.capacity * ROUNDING:
        return np.zeros(len(_HEELS))
    solid = tank.levelling_shape
    gross = volume / tank.capacity * solid.volume
    upright = np.array(solid.filled_with(gross).moment)

    def towards(heel: float) -> float:
        moment = solid.cut(heel, 0.0, solid.surface_of(gross, heel, 0.0)).moment
        return abs(float(np.dot(moment - upright, kernel.axes_at(heel, 0.0).across)))

    shifts = [max(towards(sign * math.radians(heel)) for sign in (1, -1)) for heel in _HEELS[1:]]
    return np.array([0.0, *(each * volume / gross for each in shifts)])


def lengthwise_free_surface(loads: Iterable[TankLoad]) -> float:
    """The longitudinal free-surface moment, in t·m. Liquids run to the low end, and trim the ship further."""
    return sum(load.density * _lengthwise_inertia(load.tank, _slack_volume(load)) for load in loads)


@lru_cache(maxsize=1024)
def _lengthwise_inertia(tank: Tank, volume: float) -> float:
    if volume <= tank.capacity * ROUNDING:
        return 0.0
    share = tank.capacity / tank.levelling_shape.volume
    return share * tank.levelling_shape.filled_with(volume / share).inertia_ahead
