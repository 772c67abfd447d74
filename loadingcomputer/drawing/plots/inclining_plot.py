"""An inclining test's heel against its moment, which should lie on a straight line."""

import numpy as np

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.lightship.inclining import Inclining
from loadingcomputer.reports.cells import heading
from loadingcomputer.text import tr


def new_inclining_canvas() -> Canvas:
    return Canvas(new_plot(tr("Inclining test"), heading(tr("Heeling moment"), "t·m"), "tan φ"))


def draw_inclining(canvas: Canvas, test: Inclining | None) -> None:
    """Draws a cross for each reading, red if it was rejected, and the line tan φ = M / (Δ · GM).

    φ is the heel, M the heeling moment in t·m, Δ the displacement as inclined in t, and GM is in m.
    """
    canvas.clear()
    if not test:
        return
    moments, tangents = np.cumsum([(0.0, 0.0), *(each[:2] for each in test.readings)], axis=0).T
    ends, size = np.array([moments.min(), moments.max()]), 0.015 * np.array([np.ptp(moments), 2 * np.ptp(tangents)])
    canvas.line(ends, ends / (test.inclined.mass * test.gm), theme.blue, 1.5)
    for number, (x, y) in enumerate(zip(moments[1:].tolist(), tangents[1:].tolist(), strict=True)):
        colour = theme.red if number == test.rejected else theme.ink
        canvas.line(x + size[0] * np.array([-1, 1, 0, 0, 0]), y + size[1] * np.array([0, 0, 0, -1, 1]), colour, 1.5)
        earlier = int(np.sum(np.abs(moments[1 : number + 1] - x) < size[0]))
        canvas.text(x + size[0] * (1.5 + 2 * earlier), y, str(number + 1), colour, (0, 0))
    canvas.plot.setRange(xRange=tuple(ends), yRange=(tangents.min(), tangents.max()), padding=0.12)
