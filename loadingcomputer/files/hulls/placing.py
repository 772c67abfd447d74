"""From a file's own unit, axes and origin to the ship's, checked against the ship's particulars."""

from dataclasses import dataclass

import numpy as np

from loadingcomputer.files.tables.structure.conventions import ORIGINS, QuestionError
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars

UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
AXES = ("+x", "-x", "+y", "-y", "+z", "-z")
_AT_THE_BOW = 0.05  # of the length: a tank there may lie on either side of the perpendicular
LOWEST, AFT_END = "lowest", "aft-end"


@dataclass(frozen=True)
class Placing:
    """How a shape's file is to be scaled, turned and shifted into the ship's axes.

    `unit` is a name, or metres to the file's unit: one figure, or one each along, across and up. A CAD file names its
    own unit, which only figures overrule. `origin` and `baseline` say where the file's zero is: in words, or in metres
    forward of the aft perpendicular and above the baseline. `y_positive` is the side to which the third axis points.
    A field that is None is not yet answered.
    """

    unit: str | tuple[float, ...] | None = None
    forward: str = "+x"
    up: str = "+z"
    y_positive: str | None = None
    origin: str | float | None = None
    baseline: str | float = 0.0
    wider_below: bool = False  # as a semi-submersible is, which would otherwise seem to be upside down

    def turned(self, points: Array, main: Particulars) -> Array:
        """The points in metres, with x forward, y to starboard and z up, still from the file's own zero."""
        for key in ("unit", "y_positive"):
            if getattr(self, key) is None:
                raise QuestionError(key)
        along, upward = ("xyz".index(axis[1]) for axis in (self.forward, self.up))
        if along == upward:
            raise RefusalError(Message("shape.same_axis"))
        signs = [
            -1.0 if flipped else 1.0
            for flipped in (self.forward[0] == "-", self.y_positive == "port", self.up[0] == "-")
        ]
        scale = UNITS[self.unit] if isinstance(self.unit, str) else np.array(self.unit)
        turned: Array = points[..., [along, 3 - along - upward, upward]] * signs * scale
        if self.forward == "+x" and self._runs_aft(turned[..., 0], main):
            turned[..., 0] *= -1
        return turned + 0.0

    def _runs_aft(self, x: Array, main: Particulars) -> bool:
        """Whether the file's x runs aft, as its origin says.

        From the forward perpendicular it runs the way that puts the shape on the ship.
        """
        if not (isinstance(self.origin, str) and self.origin in ORIGINS and ORIGINS[self.origin][1] < 0):
            return False
        middle = float(x.min() + x.max()) / 2
        if self.origin == "forward" and abs(middle) < _AT_THE_BOW * main.lpp and np.ptp(x) < main.lpp / 2:
            raise RefusalError(Message("shape.either_way", lpp=main.lpp))
        return self.origin != "forward" or middle > 0

    def shift(self, turned_hull: Array | None, main: Particulars) -> Array:
        """What to add to turned points to bring them to the ship's origin.

        Without the hull, its lowest point and its aft end are not known.
        """
        if self.origin is None:
            raise QuestionError("origin")
        if turned_hull is None and (self.origin == AFT_END or self.baseline == LOWEST):
            raise RefusalError(Message("shape.needs_hull"))
        low = np.zeros(3) if turned_hull is None else turned_hull.reshape(-1, 3).min(axis=0)
        x = (
            -low[0]
            if self.origin == AFT_END
            else ORIGINS[self.origin][0] * main.lpp
            if isinstance(self.origin, str)
            else self.origin
        )
        return np.array([x, 0.0, -low[2] if isinstance(self.baseline, str) else self.baseline])


def check_scale(turned: Array, main: Particulars, hint: Message | None = None) -> None:
    """Refuses a hull whose length, breadth or height does not fit the particulars.

    `hint` says what to do about a wrong size, where more is known than the size itself shows.
    """
    length, breadth, height = np.ptp(turned.reshape(-1, 3), axis=0).tolist()
    if (
        0.85 * main.lpp <= length <= 1.4 * main.lpp
        and 0.4 * main.breadth < breadth < 1.5 * main.breadth
        and height > 0.7 * main.depth
    ):
        return
    ratios = {unit: max(length, breadth, height) * metres / main.lpp for unit, metres in UNITS.items() if unit != "m"}
    likely = [unit for unit, ratio in ratios.items() if 0.9 < ratio < 1.25]
    if not hint or 0.85 * main.lpp <= max(length, breadth, height) <= 1.4 * main.lpp:
        hint = Message("shape.likely_unit", unit=likely[0]) if likely else Message("shape.check_axes")
    raise RefusalError(
        Message(
            "shape.scale",
            length=length,
            breadth=breadth,
            height=height,
            lpp=main.lpp,
            b=main.breadth,
            depth=main.depth,
            hint=hint,
        )
    )


def check_position(low: Array, high: Array, main: Particulars) -> None:
    """Refuses a hull whose bounds do not fit the particulars, as when its mesh has another unit or origin."""
    (aft, port, keel), (fore, starboard, top) = low.tolist(), high.tolist()
    if top < 0.1 * main.depth:
        raise RefusalError(Message("shape.under_baseline", low=keel, high=top))
    checks = (
        ("x", aft, fore, "lpp", main.lpp, abs(aft) < 0.25 * main.lpp and abs(fore - main.lpp) < 0.25 * main.lpp),
        (
            "y",
            port,
            starboard,
            "breadth",
            main.breadth,
            port < 0 < starboard and (starboard - port) / main.breadth > 0.6,
        ),
        ("z", keel, top, "depth", main.depth, -0.6 * main.depth < keel < 0.25 * main.depth and top > 0.75 * main.depth),
    )
    for axis, start, end, key, value, fits in checks:
        if not fits:
            raise RefusalError(
                Message("input.hull_size", low=start, high=end, axis=axis, key=f"particulars.{key}", value=value)
            )


def deck_edge_of(hull: Solid, main: Particulars) -> list[list[float]]:
    """The hull's deck edge, as starboard points [x, y, z].

    At each of 41 stations it is the highest of the widest points up to the ship's depth. A forecastle is taken at that
    depth.
    """
    points, (aft, fore) = [], (float(hull.low[0]), float(hull.high[0]))
    rim = hull.section((0.0, 0.0, 1.0), main.depth - 1e-4)
    for x in np.linspace(aft + 1e-3, fore - 1e-3, 41).tolist():
        ends = hull.section((1.0, 0.0, 0.0), x).reshape(-1, 3)
        one, other = rim[(rim[:, 0, 0] < x) != (rim[:, 1, 0] < x)].transpose(1, 0, 2)
        at_depth = one + (other - one) * ((x - one[:, 0]) / (other[:, 0] - one[:, 0]))[:, None]
        section = np.abs(np.concatenate([ends[ends[:, 2] < main.depth], at_depth]))
        wide = section[section[:, 1] >= 0.97 * section[:, 1].max(initial=0)]
        if len(wide) and (top := wide[wide[:, 2] >= wide[:, 2].max() - 1e-3])[0, 2] > main.summer_draft:
            points.append([round(x, 3), round(float(top[:, 1].max()), 3), round(float(top[0, 2]), 3)])
    return points
