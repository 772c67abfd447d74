"""The mass and moments that would float the ship at given drafts, for a hull model or a booklet alike."""

import numpy as np

from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.totals import Loading

_CLOSE = 2e-4  # m
_NUDGE = 1e-3
_MOST_STEPS = 30


def loading_at(
    ship: Ship, loading: Loading, drafts: tuple[float, float], heel: float, height: float, balanced: bool = False
) -> Loading | None:
    """`loading` with mass added at `height`, so that the ship draws `drafts` at the perpendiculars, held at `heel`.

    If `balanced`, a heeling moment is added too, so that the ship rests at that heel. None where no loading floats it
    so. The search is Newton's method, and asks only what every source of buoyancy can answer.
    """
    particulars, count = ship.particulars, 3 if balanced else 2

    def changed(shares: Array) -> Loading:
        mass, trimming, heeling = (loading.displacement * np.append(shares, 0.0)[:3]).tolist()
        added = loading.with_weight(mass, (loading.centre[0], 0.0, height))
        x, y, z = added.moment
        return added._replace(moment=(x + trimming * particulars.lpp, y + heeling * particulars.breadth, z))

    def misfit(shares: Array) -> Array:
        tried = changed(shares)
        waterline = ship.buoyancy.waterline(tried, heel)
        draft_errors = [waterline.draft_at(0.0) - drafts[0], waterline.draft_at(particulars.lpp) - drafts[1]]
        return np.array(draft_errors + (ship.buoyancy.levers(tried, [heel]) if balanced else []))

    shares: Array = np.zeros(count)
    step: Array = np.zeros(count)
    for _ in range(_MOST_STEPS):
        try:
            off = misfit(shares + step)
            if np.abs(off).max() < _CLOSE:
                return changed(shares + step)
            rates = np.array([misfit(shares + step + nudge) - off for nudge in _NUDGE * np.eye(count)]).T / _NUDGE
            shares, step = shares + step, np.linalg.solve(rates, -off).astype(float)
        except (FoundersError, np.linalg.LinAlgError):
            step = step / 2
        if not np.isfinite(step).all():
            return None
        step = step / max(1.0, -2 * step[0] / (1 + shares[0]))  # never more than half the mass off at once
    return None
