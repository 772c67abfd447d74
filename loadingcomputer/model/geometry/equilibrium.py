"""Free sinkage and trim at a heel, and a sweep of heels. docs/surveyor/method.md derives the slopes."""

import math
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.geometry.kernel import Axes, axes_at, dot, level, moved, near_surface, triple
from loadingcomputer.model.numerics.compiled import Array, Vector, compiled

# A sweep's columns. Angles are in radians; each RATE is the derivative by heel of the column before it.
HEEL, LEVER, LEVER_RATE, TRIM, TRIM_RATE, OFFSET, OFFSET_RATE = range(7)
_COLUMNS = 7
GREATEST_TRIM = math.radians(45)
FINE = 1e-4  # m of sinkage; the lever's error goes with the square
_NO_LIST = 1e-7  # m of lever: the rounding in a symmetrical mesh
_LONGEST_TRIM_STEP = 0.05
_NARROWEST_STEP = math.radians(0.1)
_MOST_HALVINGS = 6
_TANK_SLACK = 5.0  # a tank's surface is far smaller than the waterplane, so its level may be coarser


class Body(NamedTuple):
    """A loaded ship, as the arrays and numbers that the compiled solver takes.

    Each row of `liquids` is a self-levelling tank's root, volume and density, and a point on its surface.
    `fixed_moment` and `free_surface_moment` leave those liquids out.
    """

    hull_groups: Array
    hull_columns: Array
    tank_groups: Array
    tank_columns: Array
    liquids: Array
    displacement: float
    water_density: float
    fixed_moment: Vector
    free_surface_moment: float


class _Levelled(NamedTuple):
    """The ship at one heel and trim, with the sea and every liquid level.

    `arm` runs from G to B. The inertias are the waterplane's less the tanks', over the displaced volume.
    """

    arm: Vector
    along: float
    across: float
    product: float
    offset: float


@compiled
def _level_all(body: Body, axes: Axes, surfaces: Array, tolerance: float) -> _Levelled:
    """Level the sea and every liquid in these axes, and update the centres of their `surfaces`.

    Each starts from its last surface, turned about its centre, as that keeps its volume.
    """
    sea = len(body.liquids)
    arm = moved((0.0, 0.0, 0.0), body.fixed_moment, -1 / body.displacement)
    along = across = product = offset = 0.0
    for index in range(sea + 1):
        guess = dot(axes.up, triple(surfaces, index, 0))
        if index == sea:
            groups, columns, root, coarseness = body.hull_groups, body.hull_columns, 0, 1.0
            volume, density = body.displacement / body.water_density, body.water_density
        else:
            groups, columns, root, coarseness = (
                body.tank_groups,
                body.tank_columns,
                int(body.liquids[index, 0]),
                _TANK_SLACK,
            )
            volume, density = body.liquids[index, 1], -body.liquids[index, 2]
        cut = level(groups, columns, root, axes, volume, guess, tolerance * coarseness)
        surfaces[index, 0], surfaces[index, 1], surfaces[index, 2] = cut.surface_centre
        weight = density / body.displacement
        arm, offset = moved(arm, cut.moment, weight), cut.offset
        along += weight * cut.inertia_ahead
        across += weight * cut.inertia_across
        product += weight * cut.inertia_product
    return _Levelled(arm, along, across, product, offset)


@compiled
def _balance(body: Body, heel: float, trim: float, surfaces: Array, tolerance: float, row: Array) -> bool:
    """Fill `row` with the equilibrium at `heel`, or return False where the ship finds no trim to rest at."""
    low, high = -GREATEST_TRIM, GREATEST_TRIM
    for attempt in range(200):
        axes = axes_at(heel, trim)
        levelled = _level_all(body, axes, surfaces, tolerance)
        trimming_lever, stiffness = dot(levelled.arm, axes.ahead), levelled.along + dot(levelled.arm, axes.up)
        step = trimming_lever / stiffness if stiffness > 0 else math.copysign(_LONGEST_TRIM_STEP, trimming_lever)
        if abs(step) < tolerance / 10:
            flotation, fs_correction = (
                triple(surfaces, len(body.liquids), 0),
                body.free_surface_moment / body.displacement,
            )
            lever = dot(levelled.arm, axes.across) - levelled.product * step
            metacentric_height = levelled.across + dot(levelled.arm, axes.up)
            trim_rate = (math.cos(trim) * levelled.product + math.sin(trim) * lever) / stiffness
            row[HEEL], row[TRIM], row[TRIM_RATE] = heel, trim + step, trim_rate
            row[LEVER] = lever - fs_correction * math.sin(heel)
            row[LEVER_RATE] = (
                math.cos(trim) * metacentric_height - levelled.product * trim_rate - fs_correction * math.cos(heel)
            )
            row[OFFSET] = levelled.offset + step * dot(flotation, axes.ahead) - step * step * levelled.offset / 2
            row[OFFSET_RATE] = trim_rate * dot(flotation, axes.ahead) - math.cos(trim) * dot(flotation, axes.across)
            return True
        low, high = (trim, high) if trimming_lever > 0 else (low, trim)
        if high - low < 1e-12:
            break
        trim += min(max(step, -_LONGEST_TRIM_STEP), _LONGEST_TRIM_STEP)
        if not low < trim < high or attempt > 40:
            trim = (low + high) / 2
    return False


@compiled
def upright(body: Body) -> tuple[Array, Array]:
    """The sweep's row at no heel, and a point on each liquid's surface, the sea's last.

    The row is NaN where the ship finds no trim.
    """
    row, surfaces = np.full(_COLUMNS, np.nan), np.empty((len(body.liquids) + 1, 3))
    for index in range(len(body.liquids)):
        surfaces[index, 0], surfaces[index, 1], surfaces[index, 2] = triple(body.liquids, index, 3)
    volume = body.displacement / body.water_density
    surfaces[-1, 0], surfaces[-1, 1], surfaces[-1, 2] = near_surface(body.hull_groups, 0, volume)
    if _balance(body, 0.0, 0.0, surfaces, FINE, row) and abs(row[LEVER]) < _NO_LIST:
        row[LEVER] = 0.0
    return row, surfaces


@compiled
def sweep(body: Body, start: tuple[Array, Array], heels: Array, tolerance: float, misfit: float) -> Array:
    """The equilibria at a run of heels in radians: the row of `start`, from `upright`, then one for each heel.

    It ends early where the ship finds no trim. A step is halved, which adds rows, while the levers and slopes at its
    ends miss a parabola by more than `misfit` (m).
    """
    rows = np.empty((1 + (len(heels) << _MOST_HALVINGS), _COLUMNS))
    waiting = np.empty((_MOST_HALVINGS + 1, _COLUMNS))
    for column in range(_COLUMNS):
        rows[0, column] = start[0][column]
    surfaces, centres, drift, solved_at, count = start[1].copy(), start[1].copy(), np.zeros(start[1].shape), 0.0, 1
    for heel in heels:
        trim = _next_trim(rows[max(count - 2, 0)], rows[count - 1], heel)
        depth = 0
        while depth >= 0:
            # A surface's centre drifts with heel; half-way along that drift is the best point to turn it about.
            for index in np.ndindex(surfaces.shape):
                surfaces[index] += drift[index] * (heel - solved_at) / 2
            if not _balance(body, heel, min(max(trim, -0.75), 0.75), surfaces, tolerance, waiting[depth]):
                return rows[:count]
            for index in np.ndindex(surfaces.shape):
                drift[index] = (surfaces[index] - centres[index]) / (heel - solved_at) if heel != solved_at else 0.0
                centres[index] = surfaces[index]
            solved_at = heel
            while depth >= 0:
                last, new = rows[count - 1], waiting[depth]
                step = new[HEEL] - last[HEEL]
                error = new[LEVER] - last[LEVER] - step * (new[LEVER_RATE] + last[LEVER_RATE]) / 2
                if abs(step) > 2 * _NARROWEST_STEP and abs(error) > misfit and depth < _MOST_HALVINGS:
                    heel, depth = last[HEEL] + step / 2, depth + 1
                    trim = (last[TRIM] + new[TRIM]) / 2 + step * (last[TRIM_RATE] - new[TRIM_RATE]) / 8
                    break
                for column in range(_COLUMNS):
                    rows[count, column] = new[column]
                count, depth = count + 1, depth - 1
    return rows[:count]


@compiled
def _next_trim(earlier: Array, last: Array, heel: float) -> float:
    """A first guess at the trim at `heel`, extrapolated from the last two rows."""
    step, back = heel - last[HEEL], last[HEEL] - earlier[HEEL]
    bend = (last[TRIM_RATE] - earlier[TRIM_RATE]) / back if back else 0.0
    change = step * (last[TRIM_RATE] + bend * step / 2)
    return float(last[TRIM] + min(max(change, -_LONGEST_TRIM_STEP), _LONGEST_TRIM_STEP))
