"""The GZ curve, with whatever a criterion's figure draws on it."""

import numpy as np

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark, Outcome
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number

_SAMPLES, _RADIAN, _SMALL_HEEL = 90, 180 / np.pi, 0.1


def new_gz_canvas() -> Canvas:
    return Canvas(new_plot(tr("GZ curve"), tr("Heel, °"), tr("Lever, m")))


def draw_criterion(canvas: Canvas, criterion: Criterion | None) -> None:
    """Draws the GZ curve with the levers, areas and angles of a criterion. The plot is blank if it has no figure."""
    canvas.clear()
    if criterion and criterion.plot:
        _draw(canvas, criterion.plot, theme.red if criterion.outcome is Outcome.FAIL else theme.blue)


def _draw(canvas: Canvas, figure: CriterionPlot, accent: str) -> None:
    gz, limit, marks = figure.heeling.gz, figure.heeling.limit, _marks(figure)
    start = max(marks[0].heel - 2, gz.start) if marks and marks[0].heel < 0 else 0.0
    end = min(max(limit + 10, 50, figure.dynamic[0] + _RADIAN + 8 if figure.dynamic else 0), 90)
    counted, beyond = np.linspace(start, limit, _SAMPLES), np.linspace(limit, min(end, gz.end), _SAMPLES // 4)
    levers = gz.levers(counted)
    high = max(levers.max(), 0.2, *(curve.at(0) for _, curve in figure.levers))
    if figure.dynamic:
        high = max(high, _dynamic_lever(figure, limit), _dynamic_lever(figure, figure.dynamic[0]) + figure.dynamic[1])
    low = min(levers[counted <= 0].min(initial=0), max(levers.min(), -high / 2 if levers.max() > 0.2 else -2))
    # Each angle's label has a line to itself above the curve, whatever the plot's height.
    line = min(theme.em(1.2) / max(canvas.plot.height() - theme.em(3.6), 1), 0.11)
    span = (high - low) / (0.95 - line * len(marks))
    canvas.plot.setRange(xRange=(start, end), yRange=(low - 0.04 * span, low + span), padding=0)
    canvas.line(np.array([start, end]), np.zeros(2), theme.faint_ink)
    # The first area is the reserve and the second the demand. One may lie inside the other.
    nested = len(figure.areas) == 2 and not any(area.lower for area in figure.areas)
    for area, colour, height in zip(figure.areas, (accent, theme.amber), (0.85, 0.3), strict=False):
        _shade(canvas, area, colour, height if nested else min(height - 0.2, 0.5) if figure.dynamic else 0.5)
    _draw_gm_tangent(canvas, gz, (end, high))
    canvas.line(counted, levers, theme.blue, 2.5)
    canvas.line(beyond, gz.levers(beyond), theme.stale, 1.5, dashed=True)
    heels = np.linspace(start, min(end, gz.end), _SAMPLES)
    for place, ((label, curve), colour) in enumerate(zip(figure.levers, theme.levers, strict=False)):
        canvas.line(heels, curve.levers(heels), colour, 2, dashed=bool(place))
        in_view = heels[curve.levers(heels) >= low]
        # The dynamic construction ends at the right, so the labels then keep to its left.
        right = figure.dynamic[0] + _RADIAN - 2 if figure.dynamic else in_view.max(initial=start)
        # Of two levers the second is the greater, so their labels go below and above.
        is_below = figure.dynamic or (len(figure.levers) > 1 and not place)
        heel = right - (end - start) * 0.25 * place * bool(figure.dynamic)
        canvas.text(heel, curve.at(heel), say(label), colour, (1, -0.1 if is_below else 1.1))
    if figure.dynamic:
        _draw_dynamic(canvas, figure, *figure.dynamic)
    for lever in figure.spans:
        canvas.line(np.full(2, lever.heel), np.array([lever.low, lever.high]), accent, 3)
        canvas.text(
            lever.heel, (lever.low + lever.high) / 2, number(lever.high - lever.low, 3, "m"), accent, (-0.1, 0.5)
        )
    for place, mark in enumerate(marks):
        top = low + span * (1 - line * place)
        canvas.line(np.full(2, mark.heel), np.array([low - span, top]), theme.faint_ink, dashed=True)
        anchor = (1.02, 0) if mark.heel > start + 0.65 * (end - start) else (-0.02, 0)
        canvas.text(mark.heel, top, f"{say(mark.label)} {number(mark.heel, 2, '°')}", theme.ink, anchor)


def _draw_gm_tangent(canvas: Canvas, gz: Curve, corner: tuple[float, float]) -> None:
    """Draws the curve's tangent at upright, which rises by GM in one radian, as far as the plot's `corner` allows."""
    start, slope = gz.at(0.0), (gz.at(_SMALL_HEEL) - gz.at(0.0)) / _SMALL_HEEL
    if slope > 0 and start < corner[1]:
        heel = min(_RADIAN, corner[0], (corner[1] - start) / slope)
        canvas.line(np.array([0, heel]), np.array([start, start + slope * heel]), theme.faint_ink, 1, dashed=True)
        canvas.text(0.7 * heel, start + 0.7 * slope * heel, tr("GM"), theme.faint_ink, (1, 1))


def _dynamic_lever(figure: CriterionPlot, heel: float) -> float:
    """The dynamic lever d = ∫ GZ dφ from upright to `heel` degrees, in m·rad."""
    gz = figure.heeling.gz
    return gz.area(0, heel) - gz.area(heel, 0)


def _draw_dynamic(canvas: Canvas, figure: CriterionPlot, start: float, lever: float) -> None:
    """Draws the curve of dynamic stability and the construction on it.

    The dynamic curve d, in m·rad on the same scale. Over one radian from A, the line to it rises by the lever BE.
    """
    heels, foot = np.linspace(start, figure.heeling.limit, _SAMPLES // 2), _dynamic_lever(figure, start)
    canvas.line(heels, dynamic_levers := np.array([_dynamic_lever(figure, heel) for heel in heels]), theme.green, 2)
    corners = np.array([(0, 0), (_RADIAN, 0), (_RADIAN, lever), (0, 0)]) + np.array([start, foot])
    canvas.line(corners[:, 0], corners[:, 1], theme.green, 1, dashed=True)
    for (x, y), name in (*zip(corners.tolist(), "ABE", strict=False), ((heels[-1], dynamic_levers[-1]), "d")):
        canvas.text(x, y, name, theme.green, (-0.3, 0.5 if name != "A" else 1))


def _shade(canvas: Canvas, area: Area, colour: str, label_height: float) -> None:
    """Shades an area between two curves, and labels it at the share `label_height` of its height."""
    heels, upper, lower = np.array(area.ordinates(_SAMPLES // 2)).T
    outline = np.concatenate([heels, heels[::-1]]), np.concatenate([upper, lower[::-1]])
    canvas.line(*outline, colour, 0.5, fill=translucent(colour, 0.25))
    gaps = np.abs(upper - lower) + 1e-9
    centre = np.average(heels, weights=gaps), np.average(lower + label_height * (upper - lower), weights=gaps)
    # A sliver has no room for its label, which then starts at the sliver and stays inside the plot.
    (left, right), _ = canvas.plot.viewRange()
    sliver = area.end - area.start < 0.2 * (right - left) or centre[0] - left < 0.2 * (right - left)
    canvas.text(*centre, say(area.label), theme.ink, (-0.05, 0.3) if sliver else (0.5, 0.5))


def _marks(figure: CriterionPlot) -> list[Mark]:
    """The angles to mark, in order: the criterion's own, deck-edge immersion and downflooding."""
    heeling, marks = figure.heeling, list(figure.marks)
    if heeling.deck_edge is not None and heeling.deck_edge <= heeling.limit:
        marks.append(Mark(Message("figure.deck_edge"), heeling.deck_edge))
    if heeling.flooding:
        marks.append(Mark(Message("figure.flooding"), heeling.flooding.angle))
    return sorted(marks, key=lambda mark: mark.heel)
