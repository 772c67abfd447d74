"""The drawing over the assistant's pages."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from loadingcomputer.drawing.ship.parts import Part, Size, box_lines, parts_of, size_of
from loadingcomputer.drawing.ship.sketch import Chart, Outliner, ShipSketch, TankPart
from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.toml.typed_keys import KeyPath, value_at
from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.ship.outlines import sketched_hull
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.text import tr
from loadingcomputer.ui.ship_editor.typed_ship import FROM_FILES, TypedShip


class SketchView(QWidget):
    """The widget that draws the ship as it is typed. `sketch` is None until the main dimensions are known."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__()
        self.setAccessibleName(tr("Drawing of the ship"))
        self.setMinimumHeight(theme.em(11))
        self._ship, self._outliner = ship, Outliner()
        self._subjects: Sequence[KeyPath] = ()
        self._pointed: KeyPath = ()
        self._sketched: tuple[object, Solid] | None = None
        self.sketch: ShipSketch | None = None

    def show_keys(self, subjects: Sequence[KeyPath]) -> None:
        """Draws what lies under these keys over the hull."""
        self._subjects, self._pointed = subjects, ()
        self.refresh()

    def point_at(self, path: KeyPath) -> None:
        """Highlights the part or tank that holds the key at `path`."""
        self._pointed = path
        self.refresh()

    def refresh(self) -> None:
        ship, self.sketch = self._ship, None
        if size := size_of(keys := ship.keys.data):
            given = (part._replace(path=(FROM_FILES, *part.path)) for part in self._parts(ship.supplied, size))
            parts, has_tanks = [*self._parts(keys, size), *given], ("tanks",) in self._subjects
            if has_tanks and self._pointed[:1] == ("tanks",) and (box := ship.keys.get((*self._pointed[:2], "box"))):
                parts.append(Part(self._pointed[:2], lines=box_lines(box)))
            hull, tanks = ship.geometry.hull or self._sketched_hull(size), list(self._tanks()) if has_tanks else []
            self.sketch = ShipSketch(
                self._outliner, hull, not ship.geometry.hull, parts, tanks, self._pointed, self._chart()
            )
        self.update()

    def _parts(self, keys: Mapping[str, Any], size: Size) -> Iterator[Part]:
        return (part for part in parts_of(keys, size) if any(part.path[: len(key)] == key for key in self._subjects))

    def _tanks(self) -> Iterator[TankPart]:
        typed = ((("tanks", index), row) for index, row in enumerate(self._ship.keys.get(("tanks",)) or ()))
        imported = (((FROM_FILES, row["id"]), row) for row in self._ship.imported_tanks)
        for path, row in (*typed, *imported):
            with suppress(RefusalError):
                if tank := self._ship.geometry.tank(row):
                    colour = theme.liquids[Content(row.get("content", Content.OTHER))]
                    yield TankPart(path, row.get("id", ""), tank.shape, colour)

    def _sketched_hull(self, size: Size) -> Solid:
        """A stand-in hull from the main dimensions and the deck edge, kept until those change."""
        rows = self._ship.keys.get(("hull", "deck_edge")) or ()
        edge = [list(row) for row in rows if len(row) == 3 and None not in row]
        if not self._sketched or self._sketched[0] != (size, edge):
            particulars = Particulars(**size._asdict(), summer_draft=size.depth)
            self._sketched = (size, edge), sketched_hull(particulars, np.array(edge, dtype=float).reshape(-1, 3))
        return self._sketched[1]

    def _chart(self) -> Chart | None:
        """The chart of a crane's loads or of the escort moments, while the cursor is in a row of them."""
        charts = {"load_chart": (tr("Load, t, by outreach, m"), 1.0), "escort_moments": (tr("t·m, by knots"), KNOT)}
        for depth, key in enumerate(self._pointed, 1):
            if isinstance(key, str) and key in charts:
                (caption, scale), rows = charts[key], self._ship.keys.get(self._pointed[:depth]) or ()
                points = {at: (row[0] / scale, row[1]) for at, row in enumerate(rows) if row[1:] and None not in row}
                return Chart(caption, list(points.values()), points.get(value_at(self._pointed, (depth,))))
        return None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if self.sketch:
                self.sketch.paint(painter, QRectF(self.rect()).adjusted(4, 4, -4, -2))
            else:
                painter.setPen(QColor(theme.faint_ink))
                text = tr("The ship is drawn here once its length, breadth and depth are entered.")
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, text)
