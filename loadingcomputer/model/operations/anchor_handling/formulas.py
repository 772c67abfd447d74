"""The formulas and limits of B/2.7, compiled, so that the direct check and the search share one copy."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.numerics import spline
from loadingcomputer.model.numerics.compiled import Array, compiled

LEAST_AREA, LEAST_LEVER, HEEL_LIMIT = 0.070, 0.20, 15.0
# In the order that `least_margin` counts them.
CRITERIA = ("ah.residual_area", "ah.residual_lever", "ah.heel", "ah.stern_freeboard", "ah.far_area", "ah.far_lever")


class WireGeometry(NamedTuple):
    """How the wire lies, in metres and degrees. `observed_beta` is NaN where the rule's β applies."""

    y: float
    h: float
    alpha: float
    observed_beta: float
    floored: bool
    bollard_pull: float


class WireForces(NamedTuple):
    """`worst_beta` gives the greatest moment, and `least_beta` is the rule's floor."""

    worst_beta: float
    least_beta: float
    beta: float
    vertical_load: float
    moment: float


class HeelBounds(NamedTuple):
    """What limits her with Fv on board. The far side is the one away from the wire."""

    flooding: float
    deck_edge: float
    far_flooding: float
    far_heel: float
    stern_freeboard: float


class Reserve(NamedTuple):
    """What is left between GZ and the heeling lever, from her equilibrium at `start` to `end`."""

    start: float
    end: float
    area: float
    lever_heel: float
    lever: float


class Residual(NamedTuple):
    """`heel` is NaN where the wire capsizes her. Where her list outweighs the wire it is negative, and `far` counts."""

    heel: float
    near: Reserve
    far: Reserve
    gz_max: float
    half_gz_heel: float
    heel_limit: float


@compiled
def pull_of(wire: WireGeometry, tension: float) -> WireForces:
    """β = atan(y/(h·sin α)), at least acos(1.5·BP/(Fp·cos α)); Fv = Fp·sin β; M = Fp·(h·sin α·cos β + y·sin β)."""
    height, astern = wire.h * math.sin(math.radians(wire.alpha)), tension * math.cos(math.radians(wire.alpha))
    worst = math.degrees(math.atan2(wire.y, height)) if wire.alpha > 0 else 90.0
    least = math.degrees(math.acos(1.5 * wire.bollard_pull / astern)) if astern > 1.5 * wire.bollard_pull else 0.0
    beta = max(worst if math.isnan(wire.observed_beta) else wire.observed_beta, least if wire.floored else 0.0)
    sin_beta, cos_beta = math.sin(math.radians(beta)), math.cos(math.radians(beta))
    return WireForces(worst, least, beta, tension * sin_beta, tension * (height * cos_beta + wire.y * sin_beta))


@compiled
def _reserve(net: Array, heel: float, flooding: float) -> Reserve:
    end = spline.range_end(net, heel, flooding)
    lever_heel, lever = spline.peak(net, heel, end)
    return Reserve(heel, end, math.radians(spline.integral(net, heel, end)), lever_heel, max(lever, 0.0))


@compiled
def residual_of(gz: Array, upright_lever: float, bounds: HeelBounds) -> Residual:
    """Measure the GZ curve against the heeling lever `upright_lever` · cos φ."""
    net = np.empty((len(gz), 3))
    # The lever is turned from knot to knot, as most steps are alike and a sine takes longer than all the rest.
    lever, turn, heel, step = complex(upright_lever), complex(1.0), 0.0, 0.0
    for row in range(len(gz)):
        if gz[row, 0] - heel != step:
            step = gz[row, 0] - heel
            turn = cmath.exp(1j * math.radians(step))
        heel = gz[row, 0]
        lever *= turn
        net[row, 0], net[row, 1], net[row, 2] = (
            gz[row, 0],
            gz[row, 1] - lever.real,
            gz[row, 2] + math.radians(lever.imag),
        )
    heel, unloaded = spline.equilibrium(net), spline.equilibrium(gz)
    start = gz[0, 0] if math.isnan(unloaded) else unloaded
    peak_heel, gz_max = spline.peak(gz, start, spline.range_end(gz, start, bounds.flooding))
    half = spline.first_beyond(gz, gz_max / 2, 1.0, start, peak_heel)
    half = start if math.isnan(half) else half
    nothing = Reserve(0.0, 0.0, 0.0, 0.0, 0.0)
    near = nothing if math.isnan(heel) else _reserve(net, heel, bounds.flooding)
    far = _reserve(spline.mirrored(net), -heel, bounds.far_flooding) if heel < 0 else nothing
    return Residual(heel, near, far, gz_max, half, min(HEEL_LIMIT, bounds.deck_edge, half))


@compiled
def least_margin(residual: Residual, bounds: HeelBounds, least_freeboard: float) -> tuple[float, int]:
    """The least margin, scaled to about 1 for the whole of a limit, and whose it is. Negative is a fail."""
    heel_margin = min(residual.heel_limit - residual.heel, bounds.far_heel + residual.heel)
    margins = (
        residual.near.area / LEAST_AREA - 1,
        residual.near.lever / LEAST_LEVER - 1,
        -1.0 if math.isnan(residual.heel) else heel_margin / HEEL_LIMIT,
        bounds.stern_freeboard - least_freeboard,
        residual.far.area / LEAST_AREA - 1 if residual.heel < 0 else math.inf,
        residual.far.lever / LEAST_LEVER - 1 if residual.heel < 0 else math.inf,
    )
    least = 0
    for index in range(len(margins)):
        if margins[index] < margins[least]:
            least = index
    return margins[least], least
