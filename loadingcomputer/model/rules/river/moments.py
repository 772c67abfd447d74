"""A heeling moment against the permissible one, as steady or as sudden."""

from dataclasses import replace

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Criterion, Mark, Unit
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.measurements.heeling_levers import capsizing_figure, figure_under, least_capsizing
from loadingcomputer.model.rules.river.river_case import RiverCase


def demand(id: str, clause: str, moment: float | None, lacks: Message | None, *steps: Message) -> Criterion:
    return Criterion(id, f"River Register {clause}", Unit.MOMENT, moment, None, True, lacks, working=steps, strict=True)


def steady(ship: RiverCase, found: Criterion, heeling: SideStability, label: Message, limit: float) -> Criterion:
    lever = heeling.gz.at(limit)
    figure = figure_under(heeling, label, (found.attained or 0.0) / ship.weight)
    step = Message("working.steady_limit", angle=limit, lever=lever, weight=ship.weight, moment=lever * ship.weight)
    marks = (Mark(Message("figure.permissible_heel"), limit),)
    return replace(
        found, required=lever * ship.weight, figure=figure._replace(marks=marks), working=(*found.working, step)
    )


def sudden(
    ship: RiverCase,
    found: Criterion,
    heeling: SideStability,
    label: Message,
    limit: float,
    roll: float = 0.0,
    base: float = 0.0,
) -> Criterion:
    """From where she lies under the steady lever `base`, less her roll."""
    net = heeling.gz.less(heeling.gz.constant(base))
    rest = net.equilibrium()
    most = least_capsizing(net, limit if rest is None else rest - roll, limit)
    figure = capsizing_figure(heeling, most, label, (found.attained or 0.0) / ship.weight, base)
    if limit < heeling.limit - 0.01 and most.end > limit - 0.01:
        figure = figure._replace(marks=(*figure.marks[:-1], Mark(Message("figure.permissible_heel"), limit)))
    step = Message(
        "working.capsizing", start=most.start, end=most.end, lever=most.lever, moment=most.lever * ship.weight
    )
    return replace(found, required=most.lever * ship.weight, figure=figure, working=(*found.working, step))
