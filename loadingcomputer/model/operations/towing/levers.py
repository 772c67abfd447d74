"""The two heeling levers of B/2.8.2. Forces are in tonnes, so g cancels from the first."""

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
    """C_T = 0.90/(1 + l/L), l being from towing point to propulsion, and the least that it may be. 0.5 for screws."""
    if gear.drive == "conventional":
        return 0.5, 0.5
    least = 0.7 if (gear.drive, point.over) in (("asd", "stern"), ("tractor", "bow")) else 0.5
    return max(0.9 / (1 + abs(point.point[0] - gear.propulsion[0]) / length), least), least


class SelfTripping(NamedTuple):
    """HL = BP·C_T·(h·cos φ − r·sin φ)/Δ. h is from the propulsion up; r is positive towards the pull."""

    bollard_pull: float
    ct: float
    h: float
    r: float
    displacement: float

    def at(self, heels: Array) -> Array:
        angles = np.radians(heels)
        return self.bollard_pull * self.ct * (self.h * np.cos(angles) - self.r * np.sin(angles)) / self.displacement

    def curve(self) -> Curve:
        return Curve.of(self.at)


class TowTripping(NamedTuple):
    """HL = C1·C2·γ·V²·Ap·(h·cos φ − r·sin φ + C3·d)/(2·g·Δ). h is from the water under the point; f, d amidships."""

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
        return min(max(2.8 * (self.from_aft / self.lpp - 0.1), 0.1), 1.0)

    @property
    def deck_angle(self) -> float:
        return math.degrees(math.atan(2 * self.freeboard / self.breadth))

    def c2(self, heels: Array) -> Array:
        """At least 1. The Russian text prints "at most", which gives the smaller, unsafe lever."""
        return np.maximum(heels / (3 * self.deck_angle) + 0.5, 1.0)

    def c3(self, heels: Array) -> Array:
        return np.minimum(np.maximum(heels / self.deck_angle * 0.26 + 0.30, _C3_LEAST), _C3_MOST)

    def at(self, heels: Array) -> Array:
        angles = np.radians(heels)
        drag = self.c1 * self.c2(heels) * self.density * RULE_SPEED**2 * self.area / (2 * GRAVITY)
        arm = self.h * np.cos(angles) - self.r * np.sin(angles) + self.c3(heels) * self.draft
        return drag * arm / self.displacement

    def curve(self) -> Curve:
        corners = (1.5, (_C3_LEAST - 0.30) / 0.26, (_C3_MOST - 0.30) / 0.26)
        return Curve.of(self.at, [self.deck_angle * corner for corner in corners])
