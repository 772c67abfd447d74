"""Expected values worked out without the program."""

import math

import numpy as np
import shapely
from scipy.optimize import brentq


def wall_sided_gz(heel, draft=3.0, kg=3.5, breadth=10.0):
    """sin φ · (GM + BM · tan²φ / 2), until the deck edge or the bilge reaches the water."""
    bm, angle = breadth**2 / (12 * draft), math.radians(heel)
    return math.sin(angle) * (draft / 2 + bm - kg + bm * math.tan(angle) ** 2 / 2)


def wall_sided_area(heel, draft=3.0, kg=3.5, breadth=10.0):
    """The integral of the above from upright, in m·rad."""
    bm, cosine = breadth**2 / (12 * draft), math.cos(math.radians(heel))
    return (draft / 2 + bm - kg) * (1 - cosine) + bm / 2 * (cosine + 1 / cosine - 2)


def centre_across(section, area, heel):
    """Of the lowest `area` of a heeled section, how far the centre lies along the horizontal. By polygon clipping."""
    turned = shapely.affinity.rotate(shapely.Polygon(section), -heel, origin=(0, 0))
    _, bottom, _, top = turned.bounds

    def wet(level):
        return turned.intersection(shapely.box(-1e3, bottom - 1, 1e3, level))

    return wet(brentq(lambda level: wet(level).area - area, bottom, top, xtol=1e-12)).centroid.x


def box_gz(heel, draft=3.0, kg=3.5):
    """At any heel, for the box on an even keel."""
    return centre_across([(-5, 0), (5, 0), (5, 6), (-5, 6)], 10 * draft, heel) - kg * math.sin(math.radians(heel))


def box_trim(mass, lcg, kg):
    """Draft aft less draft forward: the wall-sided formula, turned fore and aft."""
    draft = mass / 410
    bm = 40**2 / (12 * draft)
    return 40 * brentq(lambda t: t * (draft / 2 + bm - kg + bm * t * t / 2) - (20 - lcg), -1, 1, xtol=1e-14)


def wire_on_box(tension, alpha, y0=0.5, kg=3.5):
    """Draft, KG and upright heeling lever of the box under `gear(stern_x=20)`, where β has no floor."""
    y, height = min(y0 + 2 * np.tan(np.radians(alpha)), 5), 6 * np.sin(np.radians(alpha))
    # At the worst β the moment is Fp · √((h·sin α)² + y²), and sin β is y over that root.
    load = tension * y / np.hypot(height, y)
    return (1230 + load) / 410, (1230 * kg + 6 * load) / (1230 + load), tension * np.hypot(height, y) / (1230 + load)
