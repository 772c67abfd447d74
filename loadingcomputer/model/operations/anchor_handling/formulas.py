"""The equations and limits of IS Code B/2.7: the wire's heeling moment, residual area, residual lever and heel.

They are compiled, so that the direct check in `criteria.py` and the search for the permissible tension share one copy.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.numerics import spline
from loadingcomputer.model.numerics.compiled import Array, compiled

LEAST_AREA, LEAST_LEVER, HEEL_LIMIT = 0.070, 0.20, 15.0  # m·rad, m and degrees: B/2.7.4.2 to B/2.7.4.4
# In the order that `least_margin` counts them.
CRITERIA = ("ah.residual_area", "ah.residual_lever", "ah.heel", "ah.stern_freeboard", "ah.far_area", "ah.far_lever")


class WireGeometry(NamedTuple):
    """How the wire lies, in the symbols of B/2.7.2, which `pull_of` explains. Metres, degrees and tonnes.

    `observed_beta` is NaN where the rule's β applies. With `raised_to_least_beta`, β is raised to the rule's least.
    """

    y: float
    h: float
    alpha: float
    observed_beta: float
    raised_to_least_beta: bool
    bollard_pull: float


class WireForces(NamedTuple):
    """The wire's angle β (degrees), its vertical load Fv (t) and its heeling moment when upright (t·m).

    `worst_beta` gives the greatest moment, `least_beta` is the rule's floor, and `beta` is the one that is used.
    """

    worst_beta: float
    least_beta: float
    beta: float
    vertical_load: float
    moment: float


class HeelBounds(NamedTuple):
    """The limiting angles (degrees) and the stern freeboard (m) of the ship with Fv on board.

    `flooding` is the downflooding angle and `deck_edge` the angle of deck-edge immersion. The far side is the one away
    from the wire, and `far_heel` is the greatest heel permitted to that side.
    """

    flooding: float
    deck_edge: float
    far_flooding: float
    far_heel: float
    stern_freeboard: float


class ResidualStability(NamedTuple):
    """The residual stability between GZ and the heeling lever, on one side.

    `area` (m·rad) runs from the equilibrium heel `start` to `end`, the second crossing or the downflooding angle.
    `lever` (m) is the greatest residual lever in that range, at `lever_heel`. Angles are in degrees.
    """

    start: float
    end: float
    area: float
    lever_heel: float
    lever: float


class Residual(NamedTuple):
    """The figures that B/2.7.4 judges: the heel and its limit, and the residual stability on each side.

    `heel` (degrees towards the wire) is NaN where the wire capsizes the ship. Where the ship's list outweighs the wire
    it is negative, and `far` counts too. `half_gz_heel` is the heel at which GZ is half of `gz_max`.
    """

    heel: float
    near: ResidualStability
    far: ResidualStability
    gz_max: float
    half_gz_heel: float
    heel_limit: float


@compiled
def pull_of(wire: WireGeometry, tension: float) -> WireForces:
    """Return the wire's angle β, vertical load Fv and heeling moment M at a tension (IS Code B/2.7.2).

        β  = atan(y / (h·sin α)), and at least acos(1.5·BP / (Fp·cos α))
        Fv = Fp·sin β
        M  = Fp·(h·sin α·cos β + y·sin β)

    Fp is the tension and BP the bollard pull (t). α is the wire's angle from the centreline, 0° to 90°, and β its angle
    below the horizontal. y is the distance from the centreline to where the wire acts, and h the height of the top of
    the pins above the propulsion (m). Fv is in t and M in t·m.

    β is 90° at α = 0, and its floor applies only where Fp·cos α > 1.5·BP. An observed β replaces the arctangent.
    """
    height, astern = wire.h * math.sin(math.radians(wire.alpha)), tension * math.cos(math.radians(wire.alpha))
    worst = math.degrees(math.atan2(wire.y, height)) if wire.alpha > 0 else 90.0
    least = math.degrees(math.acos(1.5 * wire.bollard_pull / astern)) if astern > 1.5 * wire.bollard_pull else 0.0
    beta = max(
        worst if math.isnan(wire.observed_beta) else wire.observed_beta, least if wire.raised_to_least_beta else 0.0
    )
    sin_beta, cos_beta = math.sin(math.radians(beta)), math.cos(math.radians(beta))
    return WireForces(worst, least, beta, tension * sin_beta, tension * (height * cos_beta + wire.y * sin_beta))


@compiled
def _reserve(net: Array, heel: float, flooding: float) -> ResidualStability:
    """Return the residual area and lever of the `net` curve, GZ − HL, from `heel` to the end of its range."""
    end = spline.range_end(net, heel, flooding)
    lever_heel, lever = spline.peak(net, heel, end)
    return ResidualStability(heel, end, math.radians(spline.integral(net, heel, end)), lever_heel, max(lever, 0.0))


@compiled
def residual_of(gz: Array, upright_lever: float, bounds: HeelBounds) -> Residual:
    """Measure the residual area, the residual lever and the heel under the wire (IS Code B/2.7.4.2 to B/2.7.4.4).

        HL(φ) = upright_lever·cos φ
        residual area  = ∫ (GZ − HL) dφ, from the first crossing to the second or to the downflooding angle
        residual lever = the greatest GZ − HL in that range
        heel limit     = the least of 15°, the deck-edge angle, and the heel at which GZ is half of GZ max

    `upright_lever` (m) is the heeling moment over the displacement with Fv. `gz` is the spline table of the GZ curve
    with Fv on board: rows of heel φ (degrees), lever (m) and slope. The area is in m·rad.
    """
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
    nothing = ResidualStability(0.0, 0.0, 0.0, 0.0, 0.0)
    near = nothing if math.isnan(heel) else _reserve(net, heel, bounds.flooding)
    far = _reserve(spline.mirrored(net), -heel, bounds.far_flooding) if heel < 0 else nothing
    return Residual(heel, near, far, gz_max, half, min(HEEL_LIMIT, bounds.deck_edge, half))


@compiled
def least_margin(residual: Residual, bounds: HeelBounds, least_freeboard: float) -> tuple[float, int]:
    """Return the least margin over the criteria, and that criterion's index in `CRITERIA`.

    Each margin is scaled so that about 1 is the whole of its limit. Negative is a fail.
    """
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
