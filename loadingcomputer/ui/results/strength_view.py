"""Shear force and bending moment along the ship."""

from functools import cached_property

from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.plots.canvas import Canvas
from loadingcomputer.drawing.plots.strength_curves import draw_strength, new_strength_canvas
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class StrengthView(QWidget):
    """The plots of shear force and bending moment against their limits."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        RedrawWhenVisible(self, self._refresh, document.refreshed)

    @cached_property
    def canvases(self) -> list[Canvas]:
        canvases, row = [new_strength_canvas(row) for row in range(2)], QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for canvas in canvases:
            row.addWidget(canvas.plot, 1)
        return canvases

    def _refresh(self) -> None:
        if result := self._document.result:
            for row, canvas in enumerate(self.canvases):
                draw_strength(canvas, result.strengths, row, self._document.is_current)
