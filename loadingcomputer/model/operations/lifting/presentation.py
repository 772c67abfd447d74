"""A lift as figures to show: what was entered, its headline, the table of its path and its JSON."""

from collections.abc import Iterator

from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.figures import (
    Column,
    Joined,
    Measure,
    Rounding,
    Table,
    Term,
    Text,
    as_entered,
    limit_name,
    permissible,
)
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.criteria.shown_figures import margin_of
from loadingcomputer.model.operations.lifting.inputs import HookPlace, Lifting
from loadingcomputer.model.operations.lifting.lift_check import UNLOADED_LIST, LiftResult
from loadingcomputer.model.operations.lifting.load_map import load_data
from loadingcomputer.model.operations.lifting.path import PathPoint
from loadingcomputer.model.operations.outcome import PASSED, Data, Headline, SecondaryFigure

_WAY_COLUMNS = ("slew", "outreach", "heel", "tightest", "margin")


def lift_terms(lift: Lifting) -> Iterator[Term]:
    """Yield what was entered, as labels and values."""
    yield Message("term.gear"), lift.crane
    yield Message("term.load"), as_entered(lift.load, "t")
    hooks: dict[str, HookPlace | Lifting | None] = {"pick_up": lift.pick_up, "hook": lift, "set_down": lift.set_down}
    for key, hook in hooks.items():
        if hook and hook.outreach is not None:
            place = as_entered(hook.outreach, "m"), as_entered(hook.slew or 0.0, "°")
            yield Message(f"term.{key}"), Joined(place, ", ")
    yield Message("term.method"), Message(f"method.{lift.method}")
    yield Message("term.waters"), Message(f"waters.{lift.waters}")
    for key, unit in {"wave_height": "m", "wind_speed": "m/s", "load_area": "m²", "hook_time": "min"}.items():
        if (value := getattr(lift, key)) is not None:
            yield Message(f"term.{key}"), as_entered(value, unit)
    if lift.ship_speed is not None:
        yield Message("term.ship_speed"), Measure(lift.ship_speed / KNOT, 1, "kn")
    if lift.traffic:
        yield Message("term.traffic"), lift.traffic


def lift_headline(lift: LiftResult) -> Headline:
    """Return the permissible load, the share of it in use, and the figures shown under them."""
    load, limit = lift.entered.load, lift.limit
    share = load / limit.load if limit and limit.load else None
    key = "report.all_the_way" if lift.worst else "report.limited_by"
    governing: Text = Message(key, what=limit_name(limit.governed_by)) if limit else ""
    if limit and load < limit.least:
        share, governing = None, Message("report.too_light")
    return Headline(
        Message("report.lift_as_entered", **dict(lift.entered)),
        permissible(limit.load if limit else None, 0, "t"),
        governing,
        as_entered(load, "t"),
        share,
        *lift.status,
        list(_secondary_figures(lift)),
        limit.alternative if limit else (),
    )


def _secondary_figures(lift: LiftResult) -> Iterator[SecondaryFigure]:
    if worst := lift.worst:
        place = Message("report.hook_place", **worst.worst_position.hook._asdict())
        yield SecondaryFigure(Message("report.worst_point"), place, worst.outcome is Outcome.FAIL)
    if lift.limit and (least := lift.limit.least):
        yield SecondaryFigure(Message("report.least_load"), Measure(least, 1, "t"), lift.entered.load < least)
    too_far = any(each.key == UNLOADED_LIST for each in lift.assessment.findings)
    yield SecondaryFigure(Message("report.unloaded_list"), Measure(lift.unloaded_heel, 1, "°", sided=True), too_far)
    if threshold := lift.threshold:
        share = 100 * (threshold.moment / threshold.limit) if threshold.limit and threshold.limit > 0 else None
        label = Message("report.threshold", moment=Measure(share, 0, "%", Rounding.UP), rise=100 * threshold.kg_rise)
        yield SecondaryFigure(
            label, Message("report.over_threshold" if threshold.applies else "report.under_threshold")
        )


def way_table(lift: LiftResult, worst: PathPoint) -> Table:
    """Return a table with a row for each point from pick-up to set-down, and the `worst` marked."""
    columns = [Column(Message(f"report.{key}"), is_words=key == "tightest") for key in _WAY_COLUMNS]
    rows: list[list[Text]] = [
        [
            Measure(point.worst_position.hook.slew, 1, "°"),
            Measure(point.worst_position.hook.outreach, 1, "m"),
            Measure(_heel_at(point), 1, "°", sided=True),
            limit_name(point.tightest.id),
            margin_of(point.tightest),
            point.outcome,
        ]
        for point in lift.path_points
    ]
    failed = [place for place, point in enumerate(lift.path_points) if point.outcome is Outcome.FAIL]
    return Table([*columns, Column("")], rows, marked=[lift.path_points.index(worst)], failed=failed)


def lift_data(lift: LiftResult) -> Data:
    """Return the lift's figures for JSON."""
    threshold, worst = lift.threshold, lift.worst
    keys = {"kind", "crane", "load", "outreach", "slew", "waters", "method"}
    return {
        **lift.entered.model_dump(mode="json", include=keys),
        "hook": list(lift.head),
        "displacement": lift.displacement,
        **load_data(lift.limit),
        "threshold": {**threshold._asdict(), "applies": threshold.applies} if threshold else None,
        "heel_without_load": lift.unloaded_heel,
        "way": [_point_data(point) for point in lift.path_points],
        "worst_point": _point_data(worst) if worst else None,
    }


def _point_data(point: PathPoint) -> Data:
    return {
        **point.worst_position.hook._asdict(),
        "heel": _heel_at(point),
        "tightest": point.tightest.id,
        "passed": PASSED[point.outcome],
    }


def _heel_at(point: PathPoint) -> float | None:
    return point.worst_position.suspended.heel if point.worst_position.suspended else None
