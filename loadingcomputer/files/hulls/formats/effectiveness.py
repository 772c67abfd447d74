"""Spaces whose regions count only in part, as GHS components may, and a solid to stand for one."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from manifold3d import Manifold

from loadingcomputer.files.hulls.mending.bodies import union

# The regions, which do not overlap, by the share of each that counts.
Space = dict[float, Manifold]
_SLICES = 24


def added(regions: Iterable[tuple[float, Manifold]]) -> Space:
    """The space that regions make up together. Where they overlap the greater share holds, so nothing counts twice."""
    by_share, space, taken = defaultdict[float, list[Manifold]](list), Space(), Manifold()
    for share, body in regions:
        by_share[round(share, 6)].append(body)
    for share in sorted(by_share, reverse=True):
        body = union(by_share[share])
        if share > 0 and (region := body - taken).volume() > 1e-9:
            space[share], taken = region, taken + body
    return space


def deducted(space: Space, share: float, body: Manifold) -> Space:
    """The space with `share` taken off wherever `body` reaches."""
    outside = [(own, region - body) for own, region in space.items()]
    return added([*outside, *((own - share, region ^ body) for own, region in space.items() if own > share)])


def solid_for(space: Space, full: float) -> Manifold:
    """A solid that holds as much as the space does, with the same centres and free surface, if it counts as `full`.

    A region that counts for less is cut into thin slices along the ship, with gaps between them in proportion.
    """
    gaps = []
    for share, region in space.items():
        for piece in region.decompose() if share < full else ():
            if piece.volume() > 1e-6:
                gaps.append(_gaps(piece, region, 1 - share / full))
    return union(list(space.values())) - union(gaps)


def _gaps(piece: Manifold, region: Manifold, share: float) -> Manifold:
    """The slabs to cut out of one connected piece of a region, so that it loses `share` of its volume."""
    low, high = np.reshape(piece.bounding_box(), (2, 3))
    pitch, (_, breadth, height) = (high[0] - low[0]) / _SLICES, high - low
    slab = Manifold.cube((share * pitch, breadth, height))
    starts = low[0] + pitch * (np.arange(_SLICES) + (1 - share) / 2)
    return union([slab.translate((x, low[1], low[2])) for x in starts.tolist()]) ^ region
