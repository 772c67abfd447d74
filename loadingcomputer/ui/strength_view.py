"""Shear force and bending moment along the ship."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.strength_curves import draw_strength, new_strength_canvas
from loadingcomputer.ui.document import Document


class StrengthView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.canvases = document, [new_strength_canvas(row) for row in range(2)]
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for canvas in self.canvases:
            row.addWidget(canvas.plot, 1)
        document.refreshed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if (result := self._document.result) and self.isVisible():
            for row, canvas in enumerate(self.canvases):
                draw_strength(canvas, result.strengths, row, self._document.is_current)
