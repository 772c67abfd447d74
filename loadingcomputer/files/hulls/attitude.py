"""Whether a closed hull stands as a ship does: keel down, bow forward and on the centreline."""

from collections.abc import Iterator

import numpy as np

from loadingcomputer.files.hulls.mending.topology import area_vectors
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.ship.ship import Particulars

_FULLEST = 1.12  # a barge's block coefficient, on a length that is 96 % of its own, and some to spare
# Degrees from the level. Flatter plating is a deck or a bottom; steeper is a side, with its flare or tumblehome.
_FLATTEST, _BILGE, _STEEPEST = 8, 50, 75
_INVERTED, _NO_TUMBLEHOME, _MAYBE_INVERTED = 0.12, 0.45, 0.04  # shares of the plan
_WIDEST = 1.02  # of the moulded breadth, which leaves room for the plating
_LISTS, _OFF_CENTRE = 0.0005, 0.02  # of the breadth


def attitude_warnings(hull: Solid, main: Particulars, wider_below: bool, has_own_deck: bool = True) -> list[Message]:
    """Warnings about how the hull stands: perhaps upside down, lopsided or back to front.

    What cannot be right is refused. A deck that was lofted over offsets slopes wherever they stop short, so its slopes
    tell nothing.
    """
    waterline = hull.cut_at(main.summer_draft)
    if waterline.volume <= 0:
        raise RefusalError(Message("shape.above_water", low=float(hull.low[2])))
    block = waterline.volume / (main.lpp * main.breadth * main.summer_draft)
    warnings = [] if wider_below else list(_upside_down(hull, main, block, has_own_deck))
    if block > _FULLEST:
        raise RefusalError(Message("shape.too_full", block=block))
    across = hull.section((0.0, 0.0, 1.0), main.summer_draft)[:, :, 1]
    if len(across) and (breadth := float(np.ptp(across))) > _WIDEST * main.breadth:
        warnings.append(Message("shape.too_wide", breadth=breadth, given=main.breadth))
    return [*warnings, *_lopsided(hull, main), *_back_to_front(hull, main)]


def _upside_down(hull: Solid, main: Particulars, block: float, has_own_deck: bool) -> Iterator[Message]:
    """Refuses a hull that is upside down, and warns of one that may be.

    A hull rounds in towards its keel more than towards its deck, and its waterline runs most of its length.
    """
    bottom, waterline = (
        hull.cut_at(z).area for z in (max(float(hull.low[2]), 0.0) + 0.1 * main.summer_draft, main.summer_draft)
    )
    along = hull.section((0.0, 0.0, 1.0), main.summer_draft)[:, :, 0]
    length = float(np.ptp(along)) if len(along) else 0.0
    (above, below), (all_above, all_below) = (
        _sloping(hull, main, slope) if has_own_deck else (0.0, 0.0) for slope in (_BILGE, _STEEPEST)
    )
    if not length:
        raise RefusalError(Message("shape.under_water", high=float(hull.high[2])))
    if above - below > _INVERTED:
        sign = Message("shape.rounded_above", above=100 * above, below=100 * below)
    elif all_above - all_below > _NO_TUMBLEHOME:
        sign = Message("shape.rounded_above", above=100 * all_above, below=100 * all_below)
    elif bottom > 1.02 * waterline or (block < 0.12 and all_above > all_below):
        sign = Message("shape.wider_below", bottom=bottom, waterline=waterline, block=block)
    elif length < 0.6 * main.lpp:
        sign = Message("shape.short_waterline", length=length)
    else:
        if all_above - all_below > _MAYBE_INVERTED:
            yield Message("shape.maybe_upside_down", above=100 * all_above, below=100 * all_below)
        return
    raise RefusalError(Message("shape.upside_down", sign=sign))


def _sloping(hull: Solid, main: Particulars, steepest: float) -> tuple[float, float]:
    """The shares of the plan that lie under sloping plating which faces up, and over that which faces down.

    Where there is a deck at the ship's depth, what stands on it does not count: a hatch cover may slope.
    """
    vectors, heights = area_vectors(hull.triangles), hull.triangles[:, :, 2].mean(axis=1)
    areas, upward = np.linalg.norm(vectors, axis=1), vectors[:, 2]
    steep, flat = np.cos(np.radians([steepest, _FLATTEST]))
    plan = max(hull.cut_at(z).area for z in np.linspace(hull.low[2], hull.high[2], 23)[1:-1].tolist())
    deck = upward[(upward > flat * areas) & (np.abs(heights - main.depth) < 0.1 * main.depth)].sum()
    sloping = (np.abs(upward) > steep * areas) & (np.abs(upward) < flat * areas)
    if deck > 0.1 * plan:
        sloping &= heights < main.depth
    return float(upward[sloping & (upward > 0)].sum() / plan), float(-upward[sloping & (upward < 0)].sum() / plan)


def _lopsided(hull: Solid, main: Particulars) -> Iterator[Message]:
    """Refuses a hull that lies off the centreline, and warns of one whose two sides differ."""
    cuts = {z: hull.cut_at(z) for z in (main.summer_draft, main.summer_draft / 2, float(hull.high[2]) + 1)}
    centres = {z: cut.moment[1] / cut.volume for z, cut in cuts.items() if cut.volume > 0}
    afloat, middle = centres[main.summer_draft], float(hull.low[1] + hull.high[1]) / 2
    if min(abs(afloat), abs(middle)) > _OFF_CENTRE * main.breadth and afloat * middle > 0:
        raise RefusalError(Message("shape.off_centre", y=afloat))
    for z, y in centres.items():
        if abs(y) > max(_LISTS * main.breadth, 0.005):
            yield Message("shape.lists", draft=z, y=y) if z < hull.high[2] else Message("shape.uneven_sides", y=y)
            return


def _back_to_front(hull: Solid, main: Particulars) -> Iterator[Message]:
    """Warns if the hull seems to have its bow aft. Seen from above, a bow is seldom much blunter than the stern."""
    aft, fore = (
        float(np.ptp(across)) if len(across := hull.section((1.0, 0.0, 0.0), float(x))[:, :, 1]) else 0.0
        for x in (hull.low[0] + 0.015 * main.lpp, hull.high[0] - 0.015 * main.lpp)
    )
    if fore > max(1.5 * aft, 0.15 * main.breadth):
        yield Message("shape.back_to_front", fore=fore, aft=aft)
