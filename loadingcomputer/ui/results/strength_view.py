"""Shear force and bending moment along the ship."""

from functools import cached_property

from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.plots.canvas import Canvas
from loadingcomputer.drawing.plots.strength_curves import draw_strength, new_strength_canvas
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.text import tr
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import OneLine
from loadingcomputer.ui.widgets.pages import stack
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible
from loadingcomputer.ui.widgets.tables import FigureTable


class StrengthView(QWidget):
    """The plots of shear force and bending moment against their limits. `table` has their figures by station."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.table, self._caption = document, FigureTable(tr("Strength")), OneLine(bold=True)
        self._column = stack(self, self._caption)
        RedrawWhenVisible(self, self._refresh, document.refreshed)

    @cached_property
    def canvases(self) -> list[Canvas]:
        canvases, row = [new_strength_canvas(row) for row in range(2)], QHBoxLayout()
        for canvas in canvases:
            row.addWidget(canvas.plot, 1)
        self._column.addLayout(row, 1)
        return canvases

    def _refresh(self) -> None:
        if not (result := self._document.result):
            return
        under_load = tr("Strength under the operation's load (dashed: without it)")
        self._caption.show_text(under_load if result.strengths[1:] else tr("As loaded"))
        self.table.show_table(strength_table(result.strengths))
        for row, canvas in enumerate(self.canvases):
            draw_strength(canvas, result.strengths, row, self._document.is_current)
