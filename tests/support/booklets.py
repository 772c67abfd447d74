"""The box ship's booklet, from closed forms and plane geometry. Nothing here comes from the program."""

import math

import shapely
from scipy.optimize import brentq

DRAFTS = [1.5 + 0.25 * step for step in range(16)]
HEELS = [5 * step for step in range(1, 17)]
TABLES = {"mesh": None, "y_positive": None, "hydrostatics": "hydrostatics.csv", "cross_curves": "kn.csv"}


def csv(rows, separator=","):
    return "\n".join(separator.join(c if isinstance(c, str) else f"{c:.4f}" for c in row) for row in rows).encode()


def hydrostatics(trims=(-1, 0, 1, 2)):
    rows = [["trim", "draft", "displacement", "lcb", "kb", "lcf", "mtc", "kmt"]]
    for trim in trims:
        for draft in DRAFTS:
            kb = draft / 2 + trim**2 / (24 * draft)
            mtc = 1.025 * 10 * 40**2 / 1200
            rows.append([trim, draft, 410 * draft, 20 - 40 * trim / (12 * draft), kb, 20, mtc, kb + 100 / (12 * draft)])
    return rows


def kn(draft, heel):
    section = shapely.affinity.rotate(shapely.box(-5, 0, 5, 6), -heel, origin=(0, 0))

    def wet(level):
        return section.intersection(shapely.box(-20, -20, 20, level))

    return wet(brentq(lambda level: wet(level).area - 10 * draft, -19, 20)).centroid.x


_LEVERS = [[410 * draft, *(kn(draft, heel) for heel in HEELS)] for draft in DRAFTS]


def cross_curves(assumed_kg=0):
    rows = [
        [mass, *(kn - assumed_kg * math.sin(math.radians(at)) for kn, at in zip(row, HEELS, strict=True))]
        for mass, *row in _LEVERS
    ]
    return [["displacement", *map(str, HEELS)], *rows]


def soundings():
    """Of a tank 10 × 8 × 4 m amidships."""
    rows = [[level, 80 * level, 20, 0, level / 2, 10 * 8**3 / 12] for level in (0, 0.5, 1, 2, 3, 4)]
    return [["sounding", "volume", "lcg", "tcg", "vcg", "inertia"], *rows]


def booklet(tables=None, hull=None, **changes):
    """What makes the box of `write_ship` a booklet ship."""
    rows = {"hydrostatics.csv": hydrostatics(), "kn.csv": cross_curves(), **(tables or {})}
    return {"files": {name: csv(each) for name, each in rows.items()}, "hull": TABLES | (hull or {}), **changes}


def spoilt(rows, row, column, value):
    rows = [list(each) for each in rows]
    rows[row][column] = value(rows[row][column]) if callable(value) else value
    return rows
