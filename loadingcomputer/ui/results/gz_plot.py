"""The GZ curve of the chosen criterion."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from loadingcomputer.drawing.plots.gz_figure import draw_criterion, new_gz_canvas
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.criteria.criterion import Criterion
from loadingcomputer.text import say, tr
from loadingcomputer.ui.widgets.labels import OneLine


class GzPlot(QWidget):
    """The plot of the GZ curve that a criterion is measured on."""

    def __init__(self) -> None:
        super().__init__()
        self.caption = OneLine(bold=True)
        self.canvas = new_gz_canvas()
        self._drawn: Criterion | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, theme.em(0.35), 0, 0)
        column.addWidget(self.caption)
        column.addWidget(self.canvas.plot, 1)

    def show_criterion(self, criterion: Criterion | None, current: bool) -> None:
        figure = criterion.plot if criterion else None
        caption = tr("GZ · {}", say(figure.caption)) if figure else tr("No GZ curve")
        self.caption.show_text(caption, theme.ink_for(current))
        if criterion is not self._drawn:
            self._drawn = criterion
            draw_criterion(self.canvas, criterion)

    def resizeEvent(self, event: QResizeEvent) -> None:
        draw_criterion(self.canvas, self._drawn)  # its labels are spaced by its height
