"""The ship's heeling moment by speed, against the permissible one."""

from functools import cached_property

import numpy as np

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.figures import FORCE_MOMENT, speed_limit
from loadingcomputer.model.operations.escort.escort_check import EscortResult
from loadingcomputer.text import tr, worded
from loadingcomputer.text.numbers import permissible, scale_of, symbol
from loadingcomputer.ui.operations.limits_view import LimitsView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.pages import stack


class EscortView(LimitsView):
    """The plot of heeling moment against speed, with the permissible moment."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        gear = document.ship.towing
        self._table = np.array(gear.escort_moments) / (KNOT, 1) if gear and gear.escort_moments else None
        self._note = Note()
        self._column = stack(self, self._note)

    @cached_property
    def canvas(self) -> Canvas:
        plot = new_plot(tr("Escort moment by speed"), tr("Speed, kn"), tr("Heeling moment, {}", symbol(FORCE_MOMENT)))
        plot.getAxis("left").setScale(scale_of(FORCE_MOMENT))
        plot.showAxis("bottom", self._table is not None)
        self._column.insertWidget(0, plot)
        return Canvas(plot)

    def redraw(self) -> None:
        escort, canvas = self.document.result_of("escort"), self.canvas
        canvas.clear()
        no_table = tr("The ship's data has no table of moment by speed.") if self._table is None else ""
        self.show_note(self._note, no_table)
        if not isinstance(escort, EscortResult) or escort.prohibition:
            return
        speeds, moments = self._table.T if self._table is not None else (np.array([6.0, 10.0]), np.zeros(2))
        limit, ends = escort.limit, np.array([speeds[0] - 0.3, speeds[-1] + 0.3])
        colour, top = (
            theme.levers[0] if self.document.is_current else theme.stale,
            max(*moments, limit.moment, escort.moment, 1),
        )
        canvas.plot.setRange(xRange=tuple(ends), yRange=(0, 1.2 * top), padding=0)
        canvas.line(ends, np.full(2, limit.moment), colour, 2)
        canvas.text(
            ends[0],
            limit.moment,
            tr("permissible {}", permissible(limit.moment, unit=FORCE_MOMENT)),
            colour,
            (-0.03, 1.1),
        )
        if self._table is not None:
            canvas.line(speeds, moments, theme.ink, 2.5)
            canvas.text(speeds[0], moments[0], tr("the ship's table"), theme.ink, (0, -0.3))
        if limit.speed is not None:
            canvas.line(np.full(2, limit.speed / KNOT), np.array([0, limit.moment]), colour, dashed=True)
            canvas.text(limit.speed / KNOT, 0, worded(speed_limit(limit.speed)), colour, (1.05, 1.1))
        if escort.entered.speed is None:
            canvas.line(ends, np.full(2, escort.moment), theme.blue, 2, dashed=True)
            canvas.text(ends[1], escort.moment, tr("now"), theme.blue, (1.1, -0.1))
        else:
            canvas.dot(escort.entered.speed / KNOT, escort.moment)
