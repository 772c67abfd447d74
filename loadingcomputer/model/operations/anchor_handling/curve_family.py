"""The GZ curves over Fv from which `estimate.py` works."""

import math

import numpy as np

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.hydrostatics.buoyancy import Floating, FoundersError
from loadingcomputer.model.numerics import spline
from loadingcomputer.model.operations.anchor_handling.estimate import GzCurveFamily
from loadingcomputer.model.operations.anchor_handling.wire import WireCase

_SIZE = 4
_STEP = 2.5


def family_of(wire_case: WireCase, side: Side) -> GzCurveFamily:
    unloaded, top_load = wire_case.loaded_case.floating, wire_case.gear.design_tension
    while not (members := _members(wire_case, top_load, side)):
        top_load *= (
            0.99 if wire_case.loaded_case.ship.buoyancy.is_tabulated else 0.8
        )  # tables may end while she still passes
    lists_away = any(floating.sides[side].gz.start < 0 for floating in members[1:])
    far = max(floating.sides[side.other].limit for floating in members) if lists_away else 0.0
    near = max(floating.sides[side].limit for floating in members)
    heels = np.arange(-math.ceil(far / _STEP), math.ceil(near / _STEP) + 2, dtype=float)
    heels *= _STEP
    return GzCurveFamily(
        np.array([spline.resample(floating.sides[side].gz.table, heels) for floating in members]),
        np.array([wire_case.bounds(floating, side) for floating in members]),
        top_load,
        unloaded.loading.displacement,
    )


def _members(wire_case: WireCase, top_load: float, side: Side) -> list[Floating]:
    """Her curves at rising Fv; none where the top load sinks her."""
    members = [wire_case.loaded_case.floating]
    try:
        for step in range(_SIZE - 1, 0, -1):  # the heaviest first, as that is the one to sink her
            loading = wire_case.loading_with(top_load * step / (_SIZE - 1))
            members.insert(1, wire_case.loaded_case.afloat_to_flooding(loading, side, rough=True))
    except FoundersError:
        return []
    return members
