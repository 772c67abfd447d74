"""Tanks that are sounded while the ship lists."""

import math
from collections.abc import Iterable

from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.weights.totals import TankLoad

# The degrees beyond a table's lists, and the share of the tank that may be misjudged, from which each level starts.
_NOTE, _CAUTION = (0.1, 0.01), (0.5, 0.05)
_STEP = 0.05  # of the height, over which the area of the surface is taken


def beyond_list_corrections(heel: float, sounded: Iterable[TankLoad]) -> tuple[Finding, ...]:
    """A finding, if some of these tanks' tables cannot correct a sounding for this list, and it matters."""
    uncorrected = {}
    for load in sounded:
        beyond = max(load.tank.heels[0] - heel, heel - load.tank.heels[-1], 0.0)
        uncorrected[load.tank] = beyond, _possible_error(load, beyond) if beyond > _NOTE[0] else 0.0
    for make_finding, (degrees, share) in ((caution, _CAUTION), (note, _NOTE)):
        errors = {
            tank.name: error
            for tank, (by, error) in uncorrected.items()
            if by > degrees and error > share * tank.capacity
        }
        if errors:
            return (
                make_finding(
                    "warning.sounded_at_list", heel=abs(heel), names=tuple(errors), volume=max(errors.values())
                ),
            )
    return ()


def _possible_error(load: TankLoad, degrees: float) -> float:
    """How far a sounded volume may be out, in m³, for a list of `degrees` that is not corrected.

        error = A · b/2 · tan φ,  b = √(12·i/A)

    A (m²) and i (m⁴) are the surface's area and inertia, and b is the breadth of such a rectangle. The pipe is taken to
    be at the side of the tank.
    """
    tank, sounding = load.tank, load.level.sounding
    low, high = max(sounding - _STEP * tank.height, 0.0), min(sounding + _STEP * tank.height, tank.height)
    area = (tank.volume_at(high, 0.0) - tank.volume_at(low, 0.0)) / (high - low) if high > low else 0.0
    inertia = load.level.inertia or tank.inertia_half_full
    return min(math.sqrt(3 * inertia * max(area, 0.0)) * math.tan(math.radians(degrees)), tank.capacity)
