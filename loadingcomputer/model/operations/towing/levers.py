"""The self-tripping and tow-tripping heeling levers of IS Code B/2.8.2.

Forces are in tonnes, where the rule has kN, so g cancels from the self-tripping lever.
"""

import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.ship.gear import TowingGear, TowingPoint

RULE_SPEED = 2.57  # m/s: five knots
_C3_LEAST, _C3_MOST = 0.5, 0.83


def thrust_factor(gear: TowingGear, point: TowingPoint, length: float) -> tuple[float, float]:
    """Return the transverse thrust factor C_T, and the least that it may be (IS Code B/2.8.2).

        C_T = 0.90 / (1 + l/L)

    l is the distance along the ship from the towing point to the propulsion, and L the rule `length` (m). C_T is at
    least 0.7 for an ASD tug towing over the stern or a tractor tug over the bow, and otherwise at least 0.5. For
    conventional screws it is 0.5.
    """
    if gear.drive == "conventional":
        return 0.5, 0.5
    least = 0.7 if (gear.drive, point.over) in (("asd", "stern"), ("tractor", "bow")) else 0.5
    return max(0.9 / (1 + abs(point.point[0] - gear.propulsion[0]) / length), least), least


class SelfTripping(NamedTuple):
    """The heeling lever of the tug's own thrust against the towline (IS Code B/2.8.2).

        HL = BP·C_T·(h·cos φ − r·sin φ) / Δ

    BP is the bollard pull and Δ the displacement (t), C_T the `thrust_factor`, and φ the heel. h is the height of the
    towing point above the propulsion, and r its distance from the centreline, positive towards the pull (m). HL is in
    m.
    """

    bollard_pull: float
    ct: float
    h: float
    r: float
    displacement: float

    def at(self, heels: Array) -> Array:
        """Return the lever (m) at each heel (degrees)."""
        angles = np.radians(heels)
        return self.bollard_pull * self.ct * (self.h * np.cos(angles) - self.r * np.sin(angles)) / self.displacement

    def curve(self) -> Curve:
        return Curve.of(self.at)


class TowTripping(NamedTuple):
    """The heeling lever of a tug that is dragged sideways by its tow at 5 knots (IS Code B/2.8.2).

        HL = C1·C2·γ·V²·Ap·(h·cos φ − r·sin φ + C3·d) / (2·g·Δ)

    γ is the water's `density` (t/m³), V is 2.57 m/s, Ap the underwater lateral `area` (m²), Δ the displacement (t) and
    φ the heel. h is the height of the towing point above the water under it, and r its distance from the centreline,
    positive towards the pull (m). The `draft` d and the `freeboard` f are amidships (m). HL is in m.
    """

    from_aft: float
    lpp: float
    breadth: float
    freeboard: float
    draft: float
    h: float
    r: float
    area: float
    density: float
    displacement: float

    @property
    def c1(self) -> float:
        """C1 = 2.8·(Ls/Lpp − 0.1), within 0.1 to 1. Ls is `from_aft`: the aft perpendicular to the towing point."""
        return min(max(2.8 * (self.from_aft / self.lpp - 0.1), 0.1), 1.0)

    @property
    def deck_angle(self) -> float:
        """The rule's deck-edge angle in degrees, φD = atan(2·f/B), where B is the breadth."""
        return math.degrees(math.atan(2 * self.freeboard / self.breadth))

    def c2(self, heels: Array) -> Array:
        """Return C2 = φ/(3·φD) + 0.5, and at least 1, at each heel φ (degrees).

        The Russian text prints "at most", which gives the smaller, unsafe lever.
        """
        return np.maximum(heels / (3 * self.deck_angle) + 0.5, 1.0)

    def c3(self, heels: Array) -> Array:
        """Return C3 = 0.26·φ/φD + 0.30, within 0.5 to 0.83, at each heel φ (degrees)."""
        return np.minimum(np.maximum(heels / self.deck_angle * 0.26 + 0.30, _C3_LEAST), _C3_MOST)

    def at(self, heels: Array) -> Array:
        """Return the lever (m) at each heel (degrees)."""
        angles = np.radians(heels)
        drag = self.c1 * self.c2(heels) * self.density * RULE_SPEED**2 * self.area / (2 * GRAVITY)
        arm = self.h * np.cos(angles) - self.r * np.sin(angles) + self.c3(heels) * self.draft
        return drag * arm / self.displacement

    def curve(self) -> Curve:
        """Return the lever as a curve, with a corner at each heel where C2 or C3 meets a bound."""
        corners = (1.5, (_C3_LEAST - 0.30) / 0.26, (_C3_MOST - 0.30) / 0.26)
        return Curve.of(self.at, [self.deck_angle * corner for corner in corners])
