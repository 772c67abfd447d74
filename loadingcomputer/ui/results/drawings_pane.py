"""The drawings of the ship, under the buttons that choose a deck and zoom."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.ship.scene import ShipShapes
from loadingcomputer.text import tr, worded
from loadingcomputer.ui.results.ship_view import ZOOM_STEP, ShipView
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.fields import Choice


class DrawingsPane(QWidget):
    """The drawings with their controls. `enlarge` is the action that gives them more of the window."""

    def __init__(self, document: Document, shapes: ShipShapes, selection: Selection, enlarge: QAction) -> None:
        super().__init__()
        self._levels, self.view = shapes.levels, ShipView(document, shapes, selection)
        names = {str(place): worded(level.name) for place, level in enumerate(shapes.levels)}
        self.deck = Choice(tr("Deck plan"), names, lambda key: self.view.show_level(self._levels[int(key)]))
        self.zoom_in = self._button("+", tr("Zoom in"), ZOOM_STEP)
        self.zoom_out = self._button("−", tr("Zoom out"), 1 / ZOOM_STEP)
        self.whole = self._button(tr("Whole ship"), tr("Whole ship"), 0.0)
        row, column, large = QHBoxLayout(), QVBoxLayout(self), QToolButton()
        large.setDefaultAction(enlarge)
        row.addWidget(self.deck, 1)
        for button in (self.zoom_in, self.zoom_out, self.whole, large):
            row.addWidget(button)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(row)
        column.addWidget(self.view, 1)
        self.view.view_changed.connect(self._refresh)
        self._refresh()

    def _button(self, text: str, name: str, times: float) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.setAccessibleName(name)
        button.setToolTip(name)
        button.clicked.connect(partial(self._zoom, times))
        return button

    def _zoom(self, times: float, _checked: bool = False) -> None:
        self.view.zoom_by(times)

    def _refresh(self) -> None:
        self.deck.show_value(str(self._levels.index(self.view.level)))
        for button in (self.zoom_out, self.whole):
            button.setEnabled(self.view.zoom.factor > 1)
