"""Calculates the few GZ curves, at rising vertical load Fv, between which `estimate.py` interpolates."""

import math

import numpy as np

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.hydrostatics.buoyancy import Floating, FoundersError
from loadingcomputer.model.numerics import spline
from loadingcomputer.model.operations.anchor_handling.estimate import GzCurveFamily
from loadingcomputer.model.operations.anchor_handling.wire import WireCase

_CURVE_COUNT = 4
_HEEL_STEP = 2.5


def family_of(wire_case: WireCase, side: Side) -> GzCurveFamily:
    """Return the GZ curves towards `side` at equal steps of Fv, all on the same heels.

    The greatest Fv is the design tension, reduced if need be until the ship floats with it.
    """
    unloaded, top_load = wire_case.loaded_case.floating, wire_case.gear.design_tension
    while not (members := _afloat_at_rising_loads(wire_case, top_load, side)):
        # Small steps for a booklet ship, whose tables may end while it still passes.
        top_load *= 0.99 if wire_case.loaded_case.ship.buoyancy.is_tabulated else 0.8
    lists_away = any(floating.sides[side].gz.start < 0 for floating in members[1:])
    far = max(floating.sides[side.other].limit for floating in members) if lists_away else 0.0
    near = max(floating.sides[side].limit for floating in members)
    heels = np.arange(-math.ceil(far / _HEEL_STEP), math.ceil(near / _HEEL_STEP) + 2, dtype=float)
    heels *= _HEEL_STEP
    return GzCurveFamily(
        np.array([spline.resample(floating.sides[side].gz.table, heels) for floating in members]),
        np.array([wire_case.bounds(floating, side) for floating in members]),
        top_load,
        unloaded.loading.displacement,
    )


def _afloat_at_rising_loads(wire_case: WireCase, top_load: float, side: Side) -> list[Floating]:
    """Return the ship afloat at equal steps of Fv from 0 to `top_load`; empty where that load sinks it."""
    members = [wire_case.loaded_case.floating]
    try:
        for step in range(_CURVE_COUNT - 1, 0, -1):  # the heaviest first, as that is the one to sink the ship
            loading = wire_case.loading_with(top_load * step / (_CURVE_COUNT - 1))
            members.insert(1, wire_case.loaded_case.floated_up_to_downflooding(loading, side, rough=True))
    except FoundersError:
        return []
    return members
