"""The permissible tension as a curve over α, and as a table."""

from functools import cached_property

import numpy as np
from PySide6.QtGui import QBrush, QColor, QHideEvent

from loadingcomputer.drawing.operations.sectors import rim_of
from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.model.operations.anchor_handling.sectors import ALPHAS, zone_at
from loadingcomputer.model.operations.anchor_handling.tension_tables import LEFT_TO_RIGHT, TensionDiagram
from loadingcomputer.reports.cells import worded_table
from loadingcomputer.text import figures, phrase, tr
from loadingcomputer.text.numbers import scale_of, symbol
from loadingcomputer.ui.operations.anchor_handling.wire_view import WireView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.labels import Note, OneLine, tooltip
from loadingcomputer.ui.widgets.pages import stack
from loadingcomputer.ui.widgets.tables import Table, fill

_SHOWN_COLUMNS = (0, 1, 2, 4, 5)  # the sectors are shown as colours


class TensionCurve(WireView):
    """The plot of permissible tension against the wire's angle α."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._top = rim_of(self.gear)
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
        if diagram := self.diagram:
            self._draw(diagram, self.pins_in_use)

    def _draw(self, diagram: TensionDiagram, in_use: str) -> None:
        current, others = self.document.limit_tables_are_current, iter(theme.levers * len(self.gear.pins))
        for side in Side:
            for sector in diagram.table(in_use, side).sectors:
                colour = theme.zone_banner(sector.zone)[0] if current else theme.stale
                x = side.sign * np.array([sector.start, sector.end, sector.end, sector.start])
                self.canvas.line(x, np.array([0, 0, 1, 1]) * self._top * 0.045, colour, fill=QColor(colour))
        for place, pins in enumerate(self.gear.pins):
            colour = theme.stale if not current else theme.ink if pins.name == in_use else next(others)
            for side in Side:
                tensions = np.array([limit.tension for limit in diagram.table(pins.name, side).limits])
                self.canvas.line(side.sign * np.array(ALPHAS), tensions, colour, 2.5 if pins.name == in_use else 1.5)
            self.canvas.text(
                -88, self._top * (0.99 - 0.08 * place), "— " + phrase("report.pins", name=pins.name), colour, (0, 0)
            )


class TensionTableView(WireView):
    """The table of permissible tension for the pins in use.

    Other pins may be chosen for viewing, until the view is hidden or the pins or the condition change.
    """

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._following = ""
        names = {pins.name: phrase("report.pins", name=pins.name) for pins in self.gear.pins}
        self.pins = Choice(tr("Pins"), names, lambda _: self.redraw())
        widths = (2.8, 6.2, 0, 6.2, 0)
        self.table = Table(tr("Permissible tension"), [("", width) for width in widths], left=(2, 4))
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
        wire, diagram = self.wire, self.diagram
        if (in_use := self.pins_in_use) != self._following:
            self._following = in_use
            self.pins.show_value(in_use)
        self.other_pins.setVisible(bool(wire) and self.pins.currentData() != in_use)
        self.show_note(self._note, phrase("report.table_notes"))
        rows, current = self.table.rows(len(ALPHAS) if diagram else 0), self.document.limit_tables_are_current
        self.table.setHeaderHidden(not diagram)
        if not diagram:
            return
        shown = worded_table(diagram.both_sides(pins := self.pins.currentData()), for_screen=True)
        self.table.show_headings([shown.headings[column] for column in _SHOWN_COLUMNS])
        for row, alpha, cells in zip(rows, ALPHAS, shown.rows, strict=True):
            fill(row, texts := [str(cells[column]) for column in _SHOWN_COLUMNS])
            for column, side in zip((1, 3), LEFT_TO_RIGHT, strict=True):
                zone = zone_at(diagram.table(pins, side).sectors, alpha)
                row.setBackground(
                    column, QBrush(translucent(theme.zone_banner(zone)[0] if current else theme.stale, 0.25))
                )
            for column in range(1, len(texts)):
                row.setForeground(column, QColor(theme.ink_for(current)))
                row.setToolTip(column, tooltip(texts[column]))
            self.table.widen_for(texts)
