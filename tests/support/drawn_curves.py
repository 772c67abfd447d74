"""A source of buoyancy whose GZ curve is a given cubic, so that a criterion can be put exactly on its limit."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import Polynomial

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.hydrostatics.buoyancy import Floating, Immersion, SideStability, Waterline
from loadingcomputer.model.numerics.curve import Curve

HEELS = np.arange(-90.0, 91.0)


def parabola(peak_heel, peak_lever):
    """Zero upright and at twice `peak_heel`. Its area to φ is peak_lever · (φ²/p − φ³/3p²) degree-metres."""
    return Polynomial([0, 2 * peak_lever / peak_heel, -peak_lever / peak_heel**2])


@dataclass
class Drawn:
    """GZ is `lever` + `cosine` · cos φ on either side. With no `cosine`, the curve is odd."""

    lever: Polynomial
    cosine: float = 0.0
    gm: float = 1.0
    flooding: float | None = None
    deck_edge_angle: float | None = None
    knows_flooding = knows_deck_edge = True
    is_tabulated = False
    deck_edge = np.empty((0, 3))

    def afloat(self, loading, only=None):
        table = np.column_stack([HEELS, np.sign(HEELS) * self.lever(abs(HEELS)), self.lever.deriv()(abs(HEELS))])
        if only and not only.far_always:
            table = np.column_stack([HEELS, self.lever(HEELS), self.lever.deriv()(HEELS)])
            angles = np.radians(HEELS)
            table[:, 1:] += self.cosine * np.column_stack([np.cos(angles), -np.radians(np.sin(angles))])
        flooding = self.flooding and Immersion(self.flooding, "Vent")
        sides = {side: SideStability(side, Curve(table), flooding, self.deck_edge_angle) for side in Side}
        return Floating(loading, self.waterline(loading, 0.0), self.gm, sides)

    def range_warnings(self, loading):
        return ()

    def hydrostatic_figures(self, loading):
        return {}

    def tpc(self, loading):
        return None

    def displacement_at(self, draft, trim):
        return None

    def waterline(self, loading, heel):
        return Waterline(0.0, 0.0, 3.0)


def with_curve(ship, *arguments, deck_edge=None, **keys):
    return replace(ship, buoyancy=Drawn(*arguments, deck_edge_angle=deck_edge, **keys))
