"""The permissible tension as a curve over α, and as a table."""

from functools import cached_property

import numpy as np
from PySide6.QtGui import QBrush, QColor, QHideEvent

from loadingcomputer.drawing.operations.sectors import rim_of
from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram
from loadingcomputer.model.operations.anchor_handling.sectors import ALPHAS, zone_at
from loadingcomputer.model.ship.gear import AnchorGear
from loadingcomputer.text import figures, in_case, limit_of, phrase, tr, word
from loadingcomputer.text.numbers import FORCE, number, permissible, scale_of, symbol
from loadingcomputer.ui.operations.limits_view import DiagramView, stack
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.labels import Note, OneLine, tooltip
from loadingcomputer.ui.widgets.tables import Table, fill

_LEFT_TO_RIGHT = (Side.PORT, Side.STARBOARD)


class TensionCurve(DiagramView):
    def __init__(self, document: Document, gear: AnchorGear) -> None:
        super().__init__(document)
        self._gear, self._top = gear, rim_of(gear)
        self._note = Note()
        self._column = stack(self, self._note)

    @cached_property
    def canvas(self) -> Canvas:
        plot = new_plot(tr("Permissible tension"), tr("Angle α"), tr("Permissible tension, {}", symbol(FORCE)))
        plot.getAxis("left").setScale(scale_of(FORCE))
        plot.getAxis("bottom").setTicks([[(bearing, figures.sided(bearing, 0, "°")) for bearing in range(-60, 61, 30)]])
        plot.setRange(xRange=(-90, 90), yRange=(0, self._top), padding=0)
        self._column.insertWidget(0, plot)
        return Canvas(plot)

    def redraw(self) -> None:
        wire = self.wire
        self.canvas.clear()
        if wire:
            self.canvas.dot(wire.alpha * wire.side.sign, min(wire.tension, self._top))
        self.show_note(self._note)
        if diagram := self.usable:
            self._draw(diagram, self.pins_in_use(self._gear))

    def _draw(self, diagram: TensionDiagram, in_use: str) -> None:
        current, others = self.document.diagram_is_current, iter(theme.levers * len(self._gear.pins))
        for side in Side:
            for sector in diagram.table(in_use, side).sectors:
                colour = theme.zone_banner(sector.zone)[0] if current else theme.stale
                x = side.sign * np.array([sector.start, sector.end, sector.end, sector.start])
                self.canvas.line(x, np.array([0, 0, 1, 1]) * self._top * 0.045, colour, fill=QColor(colour))
        for place, pins in enumerate(self._gear.pins):
            colour = theme.stale if not current else theme.ink if pins.name == in_use else next(others)
            for side in Side:
                tensions = np.array([limit.tension for limit in diagram.table(pins.name, side).limits])
                self.canvas.line(side.sign * np.array(ALPHAS), tensions, colour, 2.5 if pins.name == in_use else 1.5)
            self.canvas.text(
                -88, self._top * (0.99 - 0.08 * place), "— " + phrase("report.pins", name=pins.name), colour, (0, 0)
            )


class TensionTableView(DiagramView):
    """For the pins in use. Others may be chosen for a look, until it is hidden or the pins or the condition change."""

    def __init__(self, document: Document, gear: AnchorGear) -> None:
        super().__init__(document)
        self._gear, self._following = gear, ""
        names = {pins.name: phrase("report.pins", name=pins.name) for pins in gear.pins}
        self.pins = Choice(tr("Pins"), names, lambda _: self.redraw())
        by_side = [
            column for side in _LEFT_TO_RIGHT for column in ((word(side), 6.2), (phrase("report.governed_by"), 0))
        ]
        self.table = Table(tr("Permissible tension"), [("α", 2.8), *by_side], left=(2, 4))
        self._note, self.other_pins = Note(), OneLine(bold=True)
        self.other_pins.show_text(f" ⚠ {tr('The wire is not on these pins')}", theme.ink, theme.pale_amber)
        self.setFocusProxy(self.table)
        stack(self, self.pins, self.other_pins, self.table, self._note)
        document.opened.connect(self._forget_choice)

    def hideEvent(self, event: QHideEvent) -> None:
        self._forget_choice()

    def _forget_choice(self) -> None:
        self._following = ""

    def redraw(self) -> None:
        wire, diagram = self.wire, self.usable
        if (in_use := self.pins_in_use(self._gear)) != self._following:
            self._following = in_use
            self.pins.show_value(in_use)
        self.other_pins.setVisible(bool(wire) and self.pins.currentData() != in_use)
        self.show_note(self._note, phrase("report.table_notes"))
        rows, current = self.table.rows(len(ALPHAS) if diagram else 0), self.document.diagram_is_current
        tables = [diagram.table(self.pins.currentData(), side) for side in _LEFT_TO_RIGHT] if diagram else []
        for place, row in enumerate(rows):
            texts = [number(ALPHAS[place], 0, "°")]
            for table in tables:
                colour = theme.zone_banner(zone_at(table.sectors, ALPHAS[place]))[0] if current else theme.stale
                row.setBackground(len(texts), QBrush(translucent(colour, 0.25)))
                tension, governed_by, alternative = table.limits[place]
                texts += [permissible(tension, 0, FORCE), in_case(limit_of(governed_by), alternative)]
            fill(row, texts)
            for column in range(1, len(texts)):
                row.setForeground(column, QColor(theme.ink_for(current)))
                row.setToolTip(column, tooltip(texts[column]))
            self.table.widen_for(texts)
