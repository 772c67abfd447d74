"""What the window's plots share."""

import pyqtgraph as pg
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter

from loadingcomputer.drawing.theme import theme, translucent
from loadingcomputer.text.numbers import marked


class _Axis(pg.AxisItem):  # type: ignore[misc]  # pyqtgraph has no types
    """An axis whose figures have the reader's decimal mark and a true minus sign."""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [marked(text).replace("-", "−") for text in super().tickStrings(values, scale, spacing)]


def new_plot(name: str, bottom: str, left: str) -> pg.PlotWidget:
    """An empty plot with these axis titles, which cannot be zoomed or panned by accident.

    A plot is slow to make, so a view makes its own only once it is seen.
    """
    plot = pg.PlotWidget(
        background=theme.paper, enableMenu=False, axisItems={side: _Axis(side) for side in ("bottom", "left")}
    )
    plot.setAccessibleName(name)
    plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    plot.disableAutoRange()
    plot.showGrid(True, True, 0.15)
    plot.getPlotItem().layout.setContentsMargins(2, 6, 10, 0)
    for side, title in (("bottom", bottom), ("left", left)):
        axis = plot.getAxis(side)
        axis.setPen(theme.faint_ink)
        axis.setTextPen(theme.ink)
        axis.setTickFont(theme.font(0.92))
        axis.setStyle(maxTickLevel=1)
        axis.enableAutoSIPrefix(False)
        axis.setLabel(title, color=theme.ink, **{"font-size": f"{theme.em(0.92)}px"})
    return plot


def new_line(plot: pg.PlotWidget) -> pg.PlotCurveItem:
    line = pg.PlotCurveItem(antialias=True)
    plot.addItem(line)
    return line


def new_text(plot: pg.PlotWidget) -> pg.TextItem:
    text = pg.TextItem(fill=translucent(theme.paper, 0.75))
    text.setFont(theme.font(0.92))
    text.textItem.document().setDocumentMargin(1)
    text.setZValue(10)
    plot.addItem(text)
    return text


def pen(colour: str, width: float = 1.0, dashed: bool = False) -> object:
    """A pen for pyqtgraph, whose width grows with the size of the text."""
    return pg.mkPen(
        colour, width=width * theme.em() / 13, style=Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    )


class Canvas:
    """Draws lines and texts afresh each time, reusing the plot's items, which are slow to make."""

    def __init__(self, plot: pg.PlotWidget) -> None:
        self.plot = plot
        self._lines: list[pg.PlotCurveItem] = []
        self._texts: list[pg.TextItem] = []
        self._lines_used = self._texts_used = 0
        self._dot = pg.ScatterPlotItem(size=theme.em(), brush=theme.blue, pen=theme.paper)
        self._dot.setZValue(5)
        plot.addItem(self._dot)

    def clear(self) -> None:
        self._lines_used = self._texts_used = 0
        for item in (*self._lines, *self._texts, self._dot):
            item.hide()

    def line(
        self, x: object, y: object, colour: str, width: float = 1.0, dashed: bool = False, fill: object = None
    ) -> None:
        """Draws a line through the points. With a `fill`, they are the outline of an area."""
        if self._lines_used == len(self._lines):
            self._lines.append(new_line(self.plot))
        line, self._lines_used = self._lines[self._lines_used], self._lines_used + 1
        line.setData(x=x, y=y, pen=pen(colour, width, dashed), brush=fill, fillLevel="enclosed" if fill else None)
        line.show()

    def dot(self, x: float, y: float) -> None:
        """Places the plot's one dot, which stands for the present input."""
        self._dot.setData([x], [y])
        self._dot.show()

    def text(self, x: float, y: float, words: str, colour: str, anchor: tuple[float, float]) -> None:
        if self._texts_used == len(self._texts):
            self._texts.append(new_text(self.plot))
        text, self._texts_used = self._texts[self._texts_used], self._texts_used + 1
        text.setText(words, colour)
        text.setAnchor(anchor)
        text.setPos(x, y)
        text.show()

    @property
    def words(self) -> list[str]:
        """The texts that have been drawn since the last `clear`."""
        return [text.toPlainText() for text in self._texts[: self._texts_used]]

    def lay_out(self, size: QSize) -> None:
        """Lays out at `size` a plot that is never on screen, and so hears of no resizing."""
        self.plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.plot.resize(size)
        self.plot.show()

    def paint_on(self, painter: QPainter, target: QRectF) -> None:
        """Paints the plot into `target` as lines and text, and closes it, so this can be done only once."""
        self.plot.grab()  # an axis learns how wide its figures are only by being painted
        self.plot.getPlotItem().layout.activate()
        scene = self.plot.scene()
        scene.prepareForPaint()
        scene.render(painter, target, QRectF(self.plot.rect()))
        self.plot.close()
