"""The side view that wind and current act on."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.fields import ProfilePoint
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.hydrostatics.buoyancy import Waterline
from loadingcomputer.model.numerics.compiled import Array, compiled
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.ship.ship import Particulars


class Windage(NamedTuple):
    """The ship's side view, divided by a waterline.

    It holds the areas above and under water (m²), the heights of their centres over the baseline (m), and the length of
    the line between them (m).
    """

    area: float
    height: float
    underwater_area: float
    underwater_height: float
    waterline_length: float

    @property
    def lever(self) -> float:
        """Z, in metres: the height of the centre of the windage over that of the underwater side area."""
        return self.height - self.underwater_height

    def heeling_lever(self, pressure: float, displacement: float) -> float:
        """The wind's heeling lever in metres, as in IS Code A/2.3: P·A·Z / (1000·g·Δ).

        P is the pressure (Pa), A the windage area (m²), Z its `lever` (m) and Δ the displacement (t).
        """
        return pressure * self.area * self.lever / (1000 * GRAVITY * displacement)

    def with_area(self, area: float, height: float) -> "Windage":
        """This side view with more windage, whose centre is at `height` over the baseline."""
        total = self.area + area
        return self._replace(area=total, height=(self.area * self.height + area * height) / total)


def side_view(weight: Weight, deck: float) -> tuple[float, float, float, float] | None:
    """The rectangle (x0, z0, x1, z1) that a weight shows from the side; None without a length and a height.

    It is centred on the centre of gravity, but never sunk into the deck.
    """
    if not (weight.length and weight.height):
        return None
    bottom = weight.vcg - weight.height / 2
    if weight.vcg > deck:
        bottom = max(bottom, deck)
    return weight.lcg - weight.length / 2, bottom, weight.lcg + weight.length / 2, bottom + weight.height


@lru_cache(maxsize=8)
def _outline(profile: tuple[ProfilePoint, ...], boxes: tuple[tuple[float, float, float, float], ...]) -> Array:
    """The edges (x0, z0, x1, z1) of the union of the profile and the boxes."""
    whole = shapely.union_all([shapely.Polygon(profile), *(shapely.box(*box) for box in boxes)])
    parts = map(orient, shapely.get_parts(whole))
    rings = [shapely.get_coordinates(ring) for part in parts for ring in (part.exterior, *part.interiors)]
    return np.concatenate([np.hstack([ring[:-1], ring[1:]]) for ring in rings])


class Silhouette:
    """The side view of the ship with its deck cargo. What hides behind something else counts once."""

    def __init__(self, profile: Sequence[ProfilePoint], weights: Iterable[Weight], deck: float) -> None:
        self._edges = _outline(tuple(profile), tuple(box for weight in weights if (box := side_view(weight, deck))))

    def divided_by(self, waterline: Waterline) -> Windage | None:
        """The areas above and under a waterline; None where it passes clear of the silhouette."""
        draft, slope = waterline.draft_at(0.0), waterline.draft_at(1.0) - waterline.draft_at(0.0)
        (above, wind, length), (below, water, _) = (_one_side(self._edges, draft, slope, up) for up in (1.0, -1.0))
        return Windage(above, wind, below, water, length) if min(above, below, length) > 1e-9 else None


class TabledSilhouette:
    """The booklet's windage by draft. Deck cargo is added whole, as the table cannot say what hides it."""

    def __init__(self, table: TrimTable, weights: Iterable[Weight], particulars: Particulars) -> None:
        boxes = [shapely.box(*box) for weight in weights if (box := side_view(weight, particulars.depth))]
        cargo = shapely.union_all(boxes).intersection(shapely.box(-1e4, particulars.depth, 1e4, 1e4))
        self._table, self._lpp, self._cargo = (
            table,
            particulars.lpp,
            (cargo.area, cargo.centroid.y if cargo.area else 0.0),
        )

    def divided_by(self, waterline: Waterline) -> Windage | None:
        """The windage at a waterline's draft amidships; None beyond the table.

        The underwater area is NaN where the table does not give it.
        """
        draft = waterline.draft_at(self._lpp / 2)
        if (row := self._table.at(0.0, draft)) is None:
            return None
        usual = {"underwater_area": math.nan, "underwater_height": draft / 2, "waterline_length": self._lpp}
        return Windage(**usual | dict(zip(self._table.names, row.tolist(), strict=True))).with_area(*self._cargo)


@compiled
def _one_side(edges: Array, draft: float, slope: float, up: float) -> tuple[float, float, float]:
    """The area above (`up` 1) or under (−1) the waterline, the height of its centre, and the line's length.

    It is summed by triangles from a point on the line, so the cut needs no closing edge.
    """
    area = moment = 0.0
    aft, fore = math.inf, -math.inf
    for edge in edges:
        x0, z0, x1, z1 = edge[0], edge[1] - draft, edge[2], edge[3] - draft
        first, second = up * (z0 - slope * x0), up * (z1 - slope * x1)
        if first <= 0 and second <= 0:
            continue
        if first <= 0 or second <= 0:
            x = x0 + (x1 - x0) * first / (first - second)
            aft, fore = min(aft, x), max(fore, x)
            x0, z0, x1, z1 = (x, slope * x, x1, z1) if first <= 0 else (x0, z0, x, slope * x)
        wedge = (x0 * z1 - x1 * z0) / 2
        area, moment = area + wedge, moment + wedge * (z0 + z1) / 3
    return area, draft + moment / area, fore - aft
