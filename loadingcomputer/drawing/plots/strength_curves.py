"""Shear force or bending moment along the ship, between its limits."""

import numpy as np

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.rules.ship_limits.strength import Strength
from loadingcomputer.reports.cells import heading
from loadingcomputer.reports.strength import UNITS, names
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.figures import share
from loadingcomputer.text.numbers import scale_of


def new_strength_canvas(row: int) -> Canvas:
    """An empty plot of the shear force (`row` 0) or the bending moment (`row` 1)."""
    return Canvas(
        new_plot(names()[row], heading(tr("From the aft perpendicular"), "m"), heading(names()[row], UNITS[row]))
    )


def draw_strength(canvas: Canvas, cases: list[Strength], row: int, current: bool = True) -> None:
    """Draws the shear force (`row` 0) or the bending moment (`row` 1), its limits and its worst point.

    The last case is drawn in full; one before it, as loaded, is dashed.
    """
    canvas.clear()
    if not (cases and (shear_and_bending := cases[-1].shear_and_bending)):
        return
    last, scale = cases[-1], scale_of(UNITS[row])
    stations = last.girder.limits[last.service][:, 0]
    least, most = last.girder.limits_at(last.service, stations)[row] * scale
    outline = np.append(stations, stations[::-1]), np.append(least, most[::-1])
    canvas.line(*outline, theme.paper, 0.1, fill=translucent(theme.green if current else theme.stale, 0.1))
    for limit in (least, most):
        canvas.line(stations, limit, theme.red, 1.5)
    for case in cases:
        if case.shear_and_bending:
            colour = theme.blue if current else theme.stale
            canvas.line(
                case.shear_and_bending.places,
                case.shear_and_bending.forces[row] * scale,
                colour,
                2.0 if case is last else 1.0,
                case is not last,
            )
    shares, forces = last.shares(shear_and_bending)[row], shear_and_bending.forces[row] * scale
    x, worst = float(shear_and_bending.places[place := int(np.nanargmax(shares))]), float(shares[place])
    canvas.dot(x, forces[place])
    anchor = (float(x > shear_and_bending.places.mean()), float(forces[place] > 0))
    canvas.text(
        x, forces[place], f" {share(worst / 100)} ", theme.red if worst > 100 else theme.ink_for(current), anchor
    )
    low, high = min(least.min(), forces.min()), max(most.max(), forces.max())
    canvas.text(shear_and_bending.places[0], 1.25 * high, phrase(f"service.{last.service}"), theme.red, (0, 0))
    canvas.plot.setRange(
        xRange=(shear_and_bending.places[0], shear_and_bending.places[-1]),
        yRange=(1.1 * low, 1.25 * high),
        padding=0.01,
    )
