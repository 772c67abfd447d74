"""A quick estimate of the permissible tension.

The wire changes the GZ curve only through Fv, so a few curves over Fv, interpolated, serve every lead of the wire.
"""

import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.numerics.compiled import Array, compiled
from loadingcomputer.model.operations.anchor_handling.formulas import (
    HeelBounds,
    WireGeometry,
    least_margin,
    pull_of,
    residual_of,
)

_SCAN_STEPS = 16
_NEARLY_UPRIGHT = 0.5
SINKS = 3  # the index in `CRITERIA` of the stern freeboard, which is named when the wire sinks the ship


class GzCurveFamily(NamedTuple):
    """GZ curves at equal steps of the vertical load Fv, from 0 to `top_load` (t).

    `tables` has a spline table for each, all over the same heels, and `bounds` a row of `HeelBounds`. `displacement`
    (t) is without Fv.
    """

    tables: Array
    bounds: Array
    top_load: float
    displacement: float


@compiled
def margin_at(
    family: GzCurveFamily, wire: WireGeometry, tension: float, least_freeboard: float
) -> tuple[float, int, float, float]:
    """Estimate the least margin at a `tension`, on a GZ curve interpolated by a cubic in Fv.

    Returns the margin, its criterion's index in `CRITERIA`, and the heels up to which the curve counts on the wire's
    side and on the far side.
    """
    pull = pull_of(wire, tension)
    if pull.vertical_load > family.top_load:
        return -1.0, SINKS, 90.0, 90.0
    place = pull.vertical_load / family.top_load * (len(family.tables) - 1)
    first = min(max(int(place) - 1, 0), len(family.tables) - 4)
    t = place - first
    weights = (
        -(t - 1) * (t - 2) * (t - 3) / 6,
        t * (t - 2) * (t - 3) / 2,
        -t * (t - 1) * (t - 3) / 2,
        t * (t - 1) * (t - 2) / 6,
    )
    gz, blend = np.zeros(family.tables.shape[1:]), np.zeros(5)
    for member in range(4):
        for row in range(len(gz)):
            gz[row, 0] = family.tables[0, row, 0]
            gz[row, 1] += weights[member] * family.tables[first + member, row, 1]
            gz[row, 2] += weights[member] * family.tables[first + member, row, 2]
        for column in range(5):
            blend[column] += weights[member] * family.bounds[first + member, column]
    bounds = HeelBounds(blend[0], blend[1], blend[2], blend[3], blend[4])
    residual = residual_of(gz, pull.moment / (family.displacement + pull.vertical_load), bounds)
    margin, criterion = least_margin(residual, bounds, least_freeboard)
    return margin, criterion, bounds.flooding, 0.0 if residual.heel > _NEARLY_UPRIGHT else bounds.far_flooding


@compiled
def first_failure(
    family: GzCurveFamily, wire: WireGeometry, highest: float, least_freeboard: float
) -> tuple[float, float, int]:
    """Scan the tension upwards in steps to `highest`, and return where a criterion first fails.

    Returns the last tension that passes, the next one, and the index of the criterion that fails there; or `highest`
    twice and −1 if none fails.
    """
    low, steps = 0.0, math.ceil(_SCAN_STEPS * min(highest / family.top_load, 1.0))
    for step in range(steps + 1):
        high = highest * step / max(steps, 1)
        margin, criterion, _, _ = margin_at(family, wire, high, least_freeboard)
        if not margin >= 0:
            return low, high, criterion
        low = high
    return highest, highest, -1


@compiled
def estimated_limit(
    family: GzCurveFamily, wire: WireGeometry, highest: float, least_freeboard: float
) -> tuple[float, int]:
    """Return the estimated tension at which a criterion first fails, and its index; or `highest` and −1."""
    low, high, criterion = first_failure(family, wire, highest, least_freeboard)
    while high - low > 0.01 + 3e-4 * low:
        middle = (low + high) / 2
        margin, failing, _, _ = margin_at(family, wire, middle, least_freeboard)
        low, high, criterion = (middle, high, criterion) if margin >= 0 else (low, middle, failing)
    return low, criterion
