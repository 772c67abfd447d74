"""The drawings of the ship: click a tank or a piece of cargo to choose it, and drag the cargo."""

from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QToolButton, QToolTip, QWidget

from loadingcomputer.drawing.ship.picture import ShipPicture
from loadingcomputer.drawing.ship.scene import Scene, ShipShapes, View
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.loading.deck_cargo import deck_under, decks_of
from loadingcomputer.model.loading.stowing import moved
from loadingcomputer.model.ship.outlines import PLAN, SIDE
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.operations.dragging import KEY_STEPS
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.undo import gesture

_KEY_STEP = 0.5  # m


class ShipView(QWidget):
    """The ship's profile, plan and section, in which tanks and cargo can be selected and cargo moved."""

    tank_clicked = Signal()
    cargo_clicked = Signal()
    stopped = Signal(str)

    def __init__(self, document: Document, shapes: ShipShapes, selection: Selection) -> None:
        super().__init__()
        self._document, self._shapes, self._selection = document, shapes, selection
        self._section_x = document.ship.particulars.lpp / 2
        self._pressed: QPointF | None = None
        self._held: tuple[View, QPointF] | None = None  # the view, and from the pointer to the cargo's centre
        self.enlarge = QToolButton(self)
        self.setAccessibleName(tr("Profile, plan and section. The arrow keys move the selected cargo."))
        self.setMinimumHeight(theme.em(7))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self._weights = document.condition.weights
        document.edited.connect(self._follow_cargo)
        for signal in (document.refreshed, selection.cargo_changed):
            signal.connect(self._redraw)
        selection.tanks_changed.connect(self._follow_tank)

    @property
    def picture(self) -> ShipPicture | None:
        document, chosen = self._document, self._selection
        if not document.result:
            return None
        scene = Scene(self._shapes, document.result, document.condition.weights, self._section_x)
        return ShipPicture(scene, self.size().toSizeF(), chosen.tanks, chosen.cargo)

    def _redraw(self) -> None:
        self.update()

    def _follow_cargo(self) -> None:
        if self._weights != (weights := self._document.condition.weights):
            self._weights = weights
            self.update()

    def _follow_tank(self) -> None:
        """Moves the section to the selected tank, unless it already cuts that tank."""
        for tank in self._document.ship.tanks:
            if (tank.id,) == self._selection.tanks[-1:] and tank.id not in self._shapes.section_at(self._section_x)[1]:
                self._section_x = tank.centre[0]
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if picture := self.picture:
                picture.paint(painter, self._document.is_current)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.enlarge.setGeometry(2, 2, *self.enlarge.sizeHint().toTuple())

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and (picture := self.picture)):
            return super().event(event)
        point = event.pos().toPointF()
        cargo = [] if (index := picture.cargo_at(point)) is None else [self._document.condition.weights[index]]
        lines = [f"{each.name} · {number(each.mass, 1, 't')}" for each in cargo]
        lines += [f"{load.tank.name} · {number(load.percent, 0, '%')}" for load in picture.tanks_at(point)]
        QToolTip.showText(event.globalPos(), tooltip("\n".join(lines)) if lines else "", self)
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        picture, point = self.picture, event.position()
        if not (picture and event.button() == Qt.MouseButton.LeftButton and (view := picture.view_at(point))):
            return
        if (index := picture.cargo_at(point)) is not None:
            self._selection.choose_cargo(index)
            self.cargo_clicked.emit()
            if view in (PLAN, SIDE) and self._is_movable(index):
                weight = self._document.condition.weights[index]
                self._pressed, self._held = (
                    point,
                    (view, QPointF(weight.lcg, weight.tcg) - picture.metres_at(point, view)),
                )
        elif ids := [load.tank.id for load in picture.tanks_at(point)]:
            self._choose_among(ids, bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier))
            self.tank_clicked.emit()

    def _choose_among(self, ids: list[str], as_well: bool) -> None:
        """Selects one of the tanks under the pointer. Another click on the same spot selects the tank behind."""
        chosen = self._selection.tanks
        if as_well:
            new = [key for key in ids if key not in chosen][:1]
            self._selection.choose_tanks([*chosen, *new] if new else [key for key in chosen if key not in ids])
        else:
            place = ids.index(chosen[0]) + 1 if len(chosen) == 1 and chosen[0] in ids else 0
            self._selection.choose_tanks([ids[place % len(ids)]])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        picture, point, index = self.picture, event.position(), self._selection.cargo
        if not picture:
            return
        if not self._held or index is None:
            over = picture.cargo_at(point)
            movable = over is not None and self._is_movable(over)
            self.setCursor(Qt.CursorShape.OpenHandCursor if movable else Qt.CursorShape.ArrowCursor)
        elif self._pressed is None or QLineF(self._pressed, point).length() >= QApplication.startDragDistance() / 2:
            self._pressed = None  # a click with an unsteady hand moves nothing
            gesture.begin(self)
            view, grip = self._held
            place = picture.metres_at(point, view) + grip
            self._move(index, round(place.x(), 1), round(place.y(), 1) if view == PLAN else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = self._pressed = None
        gesture.end(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self._selection.cargo
        if event.key() not in KEY_STEPS or index is None or not self._is_movable(index):
            super().keyPressEvent(event)
            return
        weight, (right, down) = self._document.condition.weights[index], KEY_STEPS[event.key()]
        self._move(index, round(weight.lcg + right * _KEY_STEP, 6), round(weight.tcg + down * _KEY_STEP, 6))

    def _is_movable(self, index: int) -> bool:
        weights = self._document.condition.weights
        return index < len(weights) and deck_under(weights[index], decks_of(self._document.ship)) is not None

    def _move(self, index: int, x: float, y: float | None) -> None:
        weights = self._document.condition.weights
        if self._is_movable(index):
            weight, stop = moved(self._document.ship, weights, index, x, weights[index].tcg if y is None else y)
            self._document.edit(weights=(*weights[:index], weight, *weights[index + 1 :]))
            if stop:
                self.stopped.emit(tr("Cannot move there: {}", say(stop)))
