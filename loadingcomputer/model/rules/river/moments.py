"""A heeling moment against the permissible one, applied statically or dynamically."""

from dataclasses import replace

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Criterion, Mark, Unit
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.measurements.heeling_levers import capsizing_figure, figure_under, least_capsizing
from loadingcomputer.model.rules.river.river_case import RiverCase


def moment_criterion(id: str, clause: str, moment: float | None, lacks: Message | None, *steps: Message) -> Criterion:
    """A criterion that a heeling `moment` in kN·m is under the permissible one, which is still to be filled in."""
    return Criterion(id, f"River Register {clause}", Unit.MOMENT, moment, None, True, lacks, working=steps, strict=True)


def with_static_limit(
    river_case: RiverCase, criterion: Criterion, stability: SideStability, label: Message, limit: float
) -> Criterion:
    """The criterion with its permissible static moment: the ship's weight times GZ at the heel `limit`."""
    lever = stability.gz.at(limit)
    plot = figure_under(stability, label, (criterion.attained or 0.0) / river_case.weight)
    step = Message(
        "working.steady_limit", angle=limit, lever=lever, weight=river_case.weight, moment=lever * river_case.weight
    )
    marks = (Mark(Message("figure.permissible_heel"), limit),)
    return replace(
        criterion,
        required=lever * river_case.weight,
        plot=plot._replace(marks=marks),
        working=(*criterion.working, step),
    )


def with_dynamic_limit(
    river_case: RiverCase,
    criterion: Criterion,
    stability: SideStability,
    label: Message,
    limit: float,
    roll: float = 0.0,
    base: float = 0.0,
) -> Criterion:
    """The criterion with its permissible dynamic moment (12.7): that which heels the ship as far as `limit`.

    The ship starts from its heel under the steady lever `base`, less its `roll`.
    """
    net = stability.gz.less(stability.gz.constant(base))
    rest = net.equilibrium()
    capsizing = least_capsizing(net, limit if rest is None else rest - roll, limit)
    plot = capsizing_figure(stability, capsizing, label, (criterion.attained or 0.0) / river_case.weight, base)
    if limit < stability.limit - 0.01 and capsizing.end > limit - 0.01:
        plot = plot._replace(marks=(*plot.marks[:-1], Mark(Message("figure.permissible_heel"), limit)))
    step = Message(
        "working.capsizing",
        start=capsizing.start,
        end=capsizing.end,
        lever=capsizing.lever,
        moment=capsizing.lever * river_case.weight,
    )
    return replace(
        criterion, required=capsizing.lever * river_case.weight, plot=plot, working=(*criterion.working, step)
    )
