"""A booklet's tables, worked out from a hull's shape."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.progress import Progress, as_check
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError, Waterline
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.hydrostatics.table_allowances import NEVER
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.planning.kg_limit import KgLimits
from loadingcomputer.model.ship.girder import Bonjean
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Level, Tank
from loadingcomputer.model.weights.totals import Liquids, Loading

Columns = dict[str, Array]
HEELS = (*(2.5 * step for step in range(1, 8)), *(5.0 * step for step in range(4, 19)))
_DRAFTS, _SOUNDINGS = 40, 40
_ROUND_STEPS = (0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0)


def _round_step(about: float) -> float:
    return min(_ROUND_STEPS, key=lambda step: abs(math.log(step / about)))


def _steps(low: float, high: float, step: float) -> list[float]:
    return [round(count * step, 6) for count in range(math.floor(low / step), math.floor(high / step + 1e-9) + 1)]


def hull_tables(ship: Ship, hull: MeshHull, progress: Progress) -> dict[str, Columns]:
    """Return the hydrostatics, cross curves, downflooding angles and deck-edge angles, by table name.

    The drafts run from under the lightship's to the deck, and the trims cover all that a wire could give the ship.
    """
    main, rows = ship.particulars, defaultdict[str, list[dict[str, float]]](list)
    light = hull.shape.filled_with(min(ship.lightship.mass / SEA_WATER, hull.shape.volume)).offset
    step = _round_step(main.depth / _DRAFTS)
    drafts = [
        draft for draft in _steps(0.85 * light, min(main.depth, float(hull.shape.high[2])) - step, step) if draft > 0
    ]
    by_the_stern = 0.07 if ship.anchor_handling or ship.lifting_gear else 0.05
    trims = _steps(
        -(0.05 if ship.lifting_gear else 0.03) * main.lpp, by_the_stern * main.lpp, _round_step(main.lpp / 200)
    )
    for place, trim in enumerate(trims):
        for draft in drafts:
            progress(place / len(trims))
            for name, row in _rows_at(ship, hull, trim, draft).items():
                rows[name].append({"trim": trim, "draft": draft, **row})
    counts = defaultdict[float, int](int)
    for row in rows["hydrostatics"]:
        counts[row["trim"]] += 1
    whole = {name: [row for row in table if counts[row["trim"]] > len(drafts) / 2] for name, table in rows.items()}
    return {
        name: {key: np.array([row[key] for row in table]) for key in table[0]} for name, table in whole.items() if table
    }


def _rows_at(ship: Ship, hull: MeshHull, trim: float, draft: float) -> dict[str, dict[str, float]]:
    """Return each table's row for one trim and draft; none where the ship cannot be heeled at that waterline.

    KG is taken as the lightship's.
    """
    lpp, kg, shape = ship.particulars.lpp, ship.lightship.vcg, hull.shape
    up = Waterline(0.0, angle := math.atan(trim / lpp), 0.0).up
    cut = shape.cut(0.0, angle, up[0] * lpp / 2 + up[2] * draft)
    if not (cut.area > 0 and 0 < cut.volume < shape.volume):
        return {}
    mass, (lcb, _, kb) = cut.volume * SEA_WATER, (moment / cut.volume for moment in cut.moment)
    loading = Loading(mass, (mass * (lcb + (kg - kb) * trim / lpp), 0.0, mass * kg), 0.0, SEA_WATER, Liquids.of(()))
    try:
        floating = hull.afloat(loading)
    except FoundersError:
        return {}
    if min(heeling.gz.end for heeling in floating.sides.values()) < HEELS[-1]:
        return {}
    levers = np.min([heeling.gz.levers(HEELS) for heeling in floating.sides.values()], axis=0) + kg * np.sin(
        np.radians(HEELS)
    )
    mtc, edges = (
        SEA_WATER * cut.inertia_ahead / (100 * lpp),
        [heeling.deck_edge for heeling in floating.sides.values()],
    )
    rows = {
        "hydrostatics": {
            "displacement": mass,
            "lcb": lcb,
            "kb": kb,
            "lcf": cut.surface_centre[0],
            "mtc": mtc,
            "kmt": floating.gm + kg,
        },
        "cross_curves": {f"{heel:g}": lever for heel, lever in zip(HEELS, levers.tolist(), strict=True)},
        "downflooding_angles": {name: NEVER if math.isnan(at) else at for name, at in hull.immersions(loading).items()},
        "deck_edge_angles": {"angle": min(NEVER if edge is None else edge for edge in edges)}
        if hull.knows_deck_edge
        else {},
    }
    return {name: row for name, row in rows.items() if row}


def sounding_table(tank: Tank, trims: Iterable[float] = (), lpp: float = 1.0) -> Columns:
    """Return a tank's sounding table, with a further column of volumes for each of `trims` (m over `lpp`).

    It has a row just off the bottom and one just under the top, where the free surface comes and goes.
    """
    shares = np.concatenate([[0.0, 0.002], np.arange(1, _SOUNDINGS) / _SOUNDINGS, [0.998, 1.0]])
    levels = [tank.level(tank.volume_at(share * tank.height, 0.0)) for share in shares.tolist()]
    figures = np.array([(level.volume, *level.centre, level.inertia) for level in levels]).T
    return {
        "sounding": shares * tank.height,
        **dict(zip(("volume", "lcg", "tcg", "vcg", "inertia"), figures, strict=True)),
        **{f"trim={trim:g}": _volumes_at(tank, levels, math.atan(trim / lpp)) for trim in trims if trim},
    }


def _volumes_at(tank: Tank, levels: Sequence[Level], trim: float) -> Array:
    """Return the tank's volume at each level's sounding, at a `trim` angle in radians.

    It is sounded at the centre of the liquid's surface, where trim matters least. A dry or pressed-up tank stays so.
    """
    shape, up = tank.shape, np.array(Waterline(0.0, trim, 0.0).up)
    centres = (shape.cut_at(shape.low[2] + level.sounding).surface_centre for level in levels[1:-1])
    volumes = [shape.cut(0.0, trim, float(up @ centre)).volume * tank.usable_share for centre in centres]
    return np.maximum.accumulate(np.array([0.0, *volumes, tank.capacity]))


def limiting_kg_table(ship: Ship, progress: Progress) -> Columns | None:
    """Return max KG and min GM by draft, for the general criteria on an even keel; None if no KG passes at any."""
    condition = Condition(name=ship.name, water_density=SEA_WATER)
    level = replace(ship, lightship=ship.lightship.model_copy(update={"tcg": 0.0}))
    limits = KgLimits(LoadedShip(level, condition), condition, as_check(progress), trim=0.0).curves().general
    rows = {
        round(each.draft, 3): (math.floor(each.kg * 100 + 1e-6) / 100, math.ceil(each.gm * 100 - 1e-6) / 100)
        for each in limits
        if each.kg is not None and each.gm is not None
    }
    return (
        {"draft": np.array(list(rows)), **dict(zip(("max_kg", "min_gm"), np.array(list(rows.values())).T, strict=True))}
        if rows
        else None
    )


def bonjean_table(bonjean: Bonjean) -> Columns:
    """Return the Bonjean table: the immersed section area at each station, with a column for each draft."""
    edges, drafts = bonjean.edges, np.linspace(bonjean.keel, bonjean.top, bonjean.areas.shape[1])
    areas = np.maximum(bonjean.areas[[0, *range(len(bonjean.areas)), -1]], 0.0)
    stations = np.concatenate([edges[:1], (edges[:-1] + edges[1:]) / 2, edges[-1:]])
    return {
        "x": stations,
        **{f"{draft:.3f}": areas[:, at] for at, draft in enumerate(drafts) if at % 2 == 0 and draft > 0},
    }
