"""One table or shape as it was understood, in the program's own units and axes."""

from collections.abc import Callable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from loadingcomputer.drawing.ship.lines_plan import LinesPlan
from loadingcomputer.drawing.theme import theme
from loadingcomputer.importing.parts import ImportedPart
from loadingcomputer.importing.tank_names import USUAL_DENSITIES
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import marked
from loadingcomputer.ui.widgets.fields import Choice, NumberField
from loadingcomputer.ui.widgets.labels import Label
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import FigureTable

_MOST_ROWS = 1000


class _LinesPlanView(QWidget):
    """A widget that paints a lines plan."""

    plan: LinesPlan | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.paper)
            if self.plan:
                self.plan.paint(painter, QRectF(self.rect()).adjusted(6, 2, -6, -6))


class Preview(QWidget):
    """Shows an imported part as a table or as a lines plan, and for a tank the fields for its liquid."""

    def __init__(self, correct: Callable[..., None]) -> None:
        """`correct` is given a tank's new content or density."""
        super().__init__()
        self._correct = correct
        self.table, self.lines, self._liquid = (
            FigureTable(tr("The table as it was read"), left=()),
            _LinesPlanView(),
            QWidget(),
        )
        self.content = Choice(
            tr("Liquid"),
            {each.value: word(each) for each in Content},
            lambda key: correct(content=key, density=USUAL_DENSITIES[Content(key)]),
        )
        self.content.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.density = NumberField(tr("Density"), "t/m³", self._density_typed)
        row, column = QHBoxLayout(self._liquid), QVBoxLayout(self)
        for widget in (Label(tr("Liquid")), self.content, Label(tr("Density")), self.density):
            row.addWidget(widget, widget is self.density)
        for part in (self._liquid, self.table, self.lines):
            column.addWidget(part, part is not self._liquid)
        row.setContentsMargins(0, 0, 0, 0)
        column.setContentsMargins(0, 0, 0, 0)
        self._drawn: object = None
        self.show_piece(None, None)

    def _density_typed(self, density: float | None) -> None:
        if not density or density <= 0:
            raise RefusalError(Message("input.more_than", limit=0, value=f"{density or 0:g}"))
        self._correct(density=density)

    def show_piece(self, piece: ImportedPart | None, particulars: Particulars | None) -> None:
        """Shows an imported part, or nothing for None. A shape is drawn in the box of the `particulars`."""
        columns, triangles = (piece.columns or {}, piece.triangles) if piece else ({}, None)
        self._liquid.setVisible(bool(piece and piece.kind == "tank"))
        if piece and piece.kind == "tank":
            self.content.show_value(piece.keys["content"])
            self.density.show_value(piece.keys["density"])
        self.table.setVisible(bool(columns))
        self.lines.setVisible(not columns)
        rows = zip(*(values[:_MOST_ROWS] for values in columns.values()), strict=True)
        self.table.show_rows(
            list(columns), [[cell if isinstance(cell, str) else marked(f"{cell:z.3f}") for cell in row] for row in rows]
        )
        if triangles is not self._drawn:
            self._drawn, self.lines.plan = triangles, None
            if triangles is not None and particulars:
                self.lines.plan = with_progress(self, tr("Calculating…"), lambda _: LinesPlan(triangles, particulars))
            self.lines.update()
