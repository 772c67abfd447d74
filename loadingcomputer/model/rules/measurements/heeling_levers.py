"""The heel that a steady lever gives, and the greatest sudden lever that the ship withstands."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.numerics.curve import Curve


def look_up(table: Mapping[float, float], key: float) -> float:
    """A rule's table at `key`: linear between its entries, and flat beyond them."""
    return float(np.interp(key, list(table), list(table.values())))


def figure_under(stability: SideStability, label: Message, lever: float) -> CriterionPlot:
    """The plot of one side's GZ curve with a constant heeling lever."""
    return CriterionPlot(
        stability, Message("figure.under", what=label, side=stability.side), ((label, stability.gz.constant(lever)),)
    )


def heel_under(
    unmeasured: Criterion, stability: SideStability, label: Message, lever: float, *steps: Message
) -> Criterion:
    """The criterion `unmeasured`, filled in with the heel that a constant lever gives.

    With no equilibrium short of the downflooding angle there is nothing to measure, which is a fail.
    """
    plot = figure_under(stability, label, lever)
    heel = stability.gz.less(plot.levers[0][1]).equilibrium()
    if heel is None or heel >= stability.limit:
        return replace(unmeasured, lacks=None, plot=plot, working=(*steps, Message("working.no_crossing")))
    step, marks = Message("working.heel_under", lever=lever, heel=heel), (Mark(Message("figure.heel"), heel),)
    return replace(unmeasured, attained=heel, plot=plot._replace(marks=marks), working=(*steps, step))


class Capsizing(NamedTuple):
    """The greatest sudden `lever` (m) that takes the ship from the heel `start` no farther than `end`."""

    start: float
    end: float
    lever: float


def least_capsizing(gz: Curve, start: float, limit: float) -> Capsizing:
    """The least capsizing lever, for a ship that is struck at the heel `start` and may go as far as `limit`.

    It is the slope of the steepest line from `start` to the curve of dynamic stability: its tangent, or its secant at
    `limit`. That slope is the mean of GZ, which rises for as long as GZ is above it.
    """
    if not gz.start <= start < limit:
        return Capsizing(start, start, 0.0)

    def mean(heel: float) -> float:
        return gz.area(start, heel) / math.radians(heel - start)

    heels = np.linspace(start, limit, 31).tolist()
    best = max(range(1, len(heels)), key=lambda at: mean(heels[at]))
    low, high = heels[best - 1], heels[min(best + 1, len(heels) - 1)]
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if gz.at(middle) > mean(middle) else (low, middle)
    end = max(high, heels[best], key=mean)
    # Rolled past its angle of vanishing stability to windward, the ship never comes back.
    return Capsizing(start, end, 0.0 if start < 0 < gz.at(start) - 1e-9 else max(mean(end), 0.0))


def capsizing_figure(
    stability: SideStability, capsizing: Capsizing, label: Message, lever: float, base: float = 0.0
) -> CriterionPlot:
    """The plot of a capsizing lever: the equal areas on the static curve, and the line on the dynamic one.

    `lever` is the one that acts, and `base` is a steady lever under both.
    """
    gz, (start, end, capsizing_lever) = stability.gz, capsizing
    plot, line = figure_under(stability, label, base + lever), gz.constant(base + capsizing_lever)
    if not capsizing_lever:
        return plot
    crossing = min(max(gz.less(line).equilibrium() or end, start), end)
    area = gz.less(line).area(crossing, end)
    return plot._replace(
        levers=(*plot.levers, (Message("figure.permissible_lever"), line)),
        areas=(
            Area(Message("figure.named_area", name="S2", area=area), crossing, end, gz, line),
            Area(Message("figure.named_area", name="S1", area=area), start, crossing, line, gz),
        ),
        marks=(
            *([Mark(Message("figure.roll" if start < 0 else "figure.heel"), start)] if start else []),
            *([Mark(Message("figure.capsizing"), end)] if end < stability.limit - 0.01 else []),
        ),
        dynamic=(start, base + capsizing_lever),
    )
