"""The drawings of the ship: click a tank or a piece of cargo to choose it, and drag the cargo."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from loadingcomputer.drawing.ship.layout import Zoom, plans_that_fit
from loadingcomputer.drawing.ship.picture import Panel, ShipPicture
from loadingcomputer.drawing.ship.scene import Scene, ShipShapes
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.loading.deck_cargo import deck_under, decks_of
from loadingcomputer.model.loading.stowing import moved
from loadingcomputer.model.ship.deck_plans import Level, level_at
from loadingcomputer.model.ship.outlines import PLAN, SECTION, SIDE
from loadingcomputer.text import say, tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.operations.dragging import KEY_STEPS
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.widgets.labels import tooltip
from loadingcomputer.ui.widgets.undo import gesture

_KEY_STEP = 0.5  # m
ZOOM_STEP, _MOST_ZOOM = 1.5, 8.0


class ShipView(QWidget):
    """The ship's profile, deck plans and section, in which tanks and cargo can be selected and cargo moved.

    It shows as many plans as it has the height for, starting from `level`. The wheel zooms, and a drag then pans.
    """

    tank_clicked = Signal()
    cargo_clicked = Signal()
    stopped = Signal(str)
    view_changed = Signal()

    def __init__(self, document: Document, shapes: ShipShapes, selection: Selection, has_plans: bool = True) -> None:
        super().__init__()
        self._document, self._shapes, self._selection, self._has_plans = document, shapes, selection, has_plans
        self._section_x, self.zoom, self.level = document.ship.particulars.lpp / 2, Zoom(), shapes.levels[0]
        self._pressed: QPointF | None = None
        self._held: tuple[Panel, QPointF] | None = None  # the view, and from the pointer to the cargo's centre
        self._panning: tuple[Panel, QPointF, Zoom] | None = None  # as they were when the drag began
        self.setAccessibleName(tr("Profile, plans and section. The arrow keys move the selected cargo; + and − zoom."))
        self.setMinimumHeight(theme.em(7))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self._weights = document.condition.weights
        document.edited.connect(self._follow_cargo)
        document.refreshed.connect(self._redraw)
        selection.cargo_changed.connect(self._follow_chosen_cargo)
        selection.tanks_changed.connect(self._follow_tank)

    @property
    def picture(self) -> ShipPicture | None:
        document, chosen, size = self._document, self._selection, self.size().toSizeF()
        if not document.result:
            return None
        scene = Scene(self._shapes, document.result, document.condition.weights, self._section_x)
        count = plans_that_fit(size, scene.extent(SIDE), scene.extent(PLAN)) if self._has_plans else 0
        levels = self._shapes.levels
        first = max(min(levels.index(self.level), len(levels) - count), 0)
        return ShipPicture(scene, size, levels[first : first + count], chosen.tanks, chosen.cargo, self.zoom)

    def show_level(self, level: Level) -> None:
        self.level = level
        self.view_changed.emit()
        self.update()

    def zoom_by(self, times: float, at: QPointF | None = None) -> None:
        """Enlarges the profile and the plans about a point of the picture, or else about their middle."""
        if not (picture := self.picture):
            return
        factor = min(max(self.zoom.factor * times, 1.0), _MOST_ZOOM)
        centre = list(self.zoom.centre if self.zoom.factor > 1 else self._middle(picture))
        if at and (panel := picture.panel_at(at)) and panel.view != SECTION:
            for axis, fixed in zip(panel.view, panel.frame.metres_at(at).toTuple(), strict=True):
                centre[axis] = fixed + (centre[axis] - fixed) * self.zoom.factor / factor
        self._look_at(factor, centre)

    def _middle(self, picture: ShipPicture) -> tuple[float, float, float]:
        """Halfway along the ship and up her hull, as the middle of her profile may be above the tanks."""
        return picture.scene.extent(SIDE).center().x(), 0.0, self._document.ship.particulars.depth / 2

    def _look_at(self, factor: float, centre: Sequence[float]) -> None:
        """Zooms, keeping the middle of the views within the ship."""
        ship, (x, y, z) = self._document.ship, centre
        (aft, fore), half, top = ship.ends, ship.particulars.breadth / 2, 3 * ship.particulars.depth
        self.zoom = Zoom(factor, (min(max(x, aft), fore), min(max(y, -half), half), min(max(z, 0.0), top)))
        self.view_changed.emit()
        self.update()

    def _reveal(self, levels: Sequence[Level], centre: Sequence[float]) -> None:
        """Brings a tank or a weight into view: one of the plans that show it, and its place if zoomed in."""
        picture = self.picture
        if self.hasFocus() or not picture:
            return
        if levels and not any(panel.level in levels for panel in picture.panels):
            self.show_level(levels[0])
        if self.zoom.factor > 1:
            self._look_at(self.zoom.factor, centre)

    def _follow_chosen_cargo(self) -> None:
        index, weights = self._selection.cargo, self._document.condition.weights
        if index is not None and index < len(weights):
            self._reveal([level_at(self._shapes.levels, weights[index].vcg)], weights[index].centre)
        self.update()

    def _redraw(self) -> None:
        self.update()

    def _follow_cargo(self) -> None:
        if self._weights != (weights := self._document.condition.weights):
            self._weights = weights
            self.update()

    def _follow_tank(self) -> None:
        """Moves the section to the selected tank, unless it already cuts that tank."""
        for tank in self._document.ship.tanks:
            if (tank.id,) == self._selection.tanks[-1:]:
                if tank.id not in self._shapes.section_at(self._section_x)[1]:
                    self._section_x = tank.centre[0]
                self._reveal([each for each in self._shapes.levels if tank.id in each.tanks], tank.centre)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if picture := self.picture:
                picture.paint(painter, self._document.is_current)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._has_plans:
            self.zoom_by(ZOOM_STEP ** (event.angleDelta().y() / 240), event.position())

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
        if not (picture and event.button() == Qt.MouseButton.LeftButton and (panel := picture.panel_at(point))):
            return
        self.setFocus()
        self._panning = (panel, point, self.zoom) if self.zoom.factor > 1 and panel.view != SECTION else None
        if (index := picture.cargo_at(point)) is not None:
            self._selection.choose_cargo(index)
            self.cargo_clicked.emit()
            if panel.view in (PLAN, SIDE) and self._is_movable(index):
                weight = self._document.condition.weights[index]
                self._pressed, self._held = (
                    point,
                    (panel, QPointF(weight.lcg, weight.tcg) - panel.frame.metres_at(point)),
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
        if self._panning and not self._held:
            (axes, frame, _), start, (factor, before) = self._panning
            centre = list(before)
            for axis, step in zip(axes, (frame.metres_at(start) - frame.metres_at(point)).toTuple(), strict=True):
                centre[axis] += step
            self._look_at(factor, centre)
        elif not self._held or index is None:
            over = picture.cargo_at(point)
            movable = over is not None and self._is_movable(over)
            self.setCursor(Qt.CursorShape.OpenHandCursor if movable else Qt.CursorShape.ArrowCursor)
        elif self._pressed is None or QLineF(self._pressed, point).length() >= QApplication.startDragDistance() / 2:
            self._pressed = None  # a click with an unsteady hand moves nothing
            gesture.begin(self)
            (view, frame, _), grip = self._held
            place = frame.metres_at(point) + grip
            self._move(index, round(place.x(), 1), round(place.y(), 1) if view == PLAN else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = self._pressed = self._panning = None
        gesture.end(self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self._selection.cargo
        if self._has_plans and event.text() in ("+", "=", "-"):
            self.zoom_by(1 / ZOOM_STEP if event.text() == "-" else ZOOM_STEP)
            return
        if event.text().isdigit():
            self.stopped.emit(tr("Not entered: click the cell that the figure is for"))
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
