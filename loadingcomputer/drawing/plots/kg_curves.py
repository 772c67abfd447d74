"""The limiting KG or GM over draft, with the present point."""

import numpy as np

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.planning.kg_limit import KgCurves, KgLimit
from loadingcomputer.model.result import Result
from loadingcomputer.text import tr


def new_kg_canvas(as_gm: bool) -> Canvas:
    return Canvas(
        new_plot(tr("Max KG and min GM"), tr("Draft, m"), tr("Min GM fluid, m") if as_gm else tr("Max KG fluid, m"))
    )


def draw_kg_curves(canvas: Canvas, curves: KgCurves, result: Result, as_gm: bool, current: bool = True) -> None:
    """Draws the maximum KG over draft, or with `as_gm` the minimum GM, and the result's own point if it is `current`.

    KG is with the free-surface correction. The side that passes is shaded.
    """
    canvas.clear()
    state = result.state
    if not (state.floating and curves.general):
        return
    draft = state.floating.upright.draft_at(state.ship.particulars.lpp / 2)
    now = state.floating.gm if as_gm else state.loading.kg_fluid
    general, with_operation = (_points(limits, as_gm) for limits in (curves.general, curves.working))
    values, drafts = (
        np.concatenate([general[:, 1], with_operation[:, 1], [now]]),
        [limit.draft for limit in curves.general],
    )
    value_range = max(float(np.nanmax(values) - np.nanmin(values)), 0.5)
    low, high = np.nanmin(values) - 0.15 * value_range, np.nanmax(values) + 0.3 * value_range
    canvas.plot.setRange(xRange=(drafts[0] - 0.1, drafts[-1] + 0.1), yRange=(low, high), padding=0)
    for run in _runs(with_operation if len(with_operation) else general):
        outline = np.vstack([run, [(run[-1, 0], high if as_gm else low), (run[0, 0], high if as_gm else low)]])
        canvas.line(
            outline[:, 0],
            outline[:, 1],
            theme.paper,
            0.1,
            fill=translucent(theme.green if current else theme.stale, 0.15),
        )
    lines = [
        (
            general,
            tr("general criteria"),
            theme.faint_ink if len(with_operation) else theme.ink,
            bool(len(with_operation)),
        )
    ]
    if len(with_operation):
        lines.append(
            (
                with_operation,
                tr("with the operation") if _runs(with_operation) else tr("with the operation: none"),
                theme.ink,
                False,
            )
        )
    for place, (points, name, colour, dashed) in enumerate(lines):
        colour = colour if current else theme.stale
        for run in _runs(points):
            canvas.line(run[:, 0], run[:, 1], colour, 2, dashed)
        height = high - (high - low) * 0.075 * place
        canvas.text(drafts[-1] + 0.1, height, ("- - " if dashed else "— ") + name, colour, (1, 0))
    if current:  # beside another condition's curves, a failing ship could seem to pass
        canvas.dot(draft, now)
        canvas.text(draft, now, tr("now"), theme.blue, (1.3, 0.5))


def _points(limits: tuple[KgLimit, ...], as_gm: bool) -> np.ndarray:
    return np.array([(limit.draft, limit.gm if as_gm else limit.kg) for limit in limits], dtype=float).reshape(-1, 2)


def _runs(points: np.ndarray) -> list[np.ndarray]:
    """The unbroken stretches of a curve, so that no line is drawn across a draft at which no KG passes."""
    parts = (part[~np.isnan(part[:, 1])] for part in np.split(points, np.flatnonzero(np.isnan(points[:, 1]))))
    return [part for part in parts if len(part)]
