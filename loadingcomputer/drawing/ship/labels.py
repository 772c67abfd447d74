"""The labels of tanks and cargo on a drawing, placed so that none touches another."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF


class Labelled(NamedTuple):
    """A shape's bounds in pixels, and its texts from the fullest to the shortest. One that `covers` hides the rest."""

    room: QRectF
    texts: Sequence[str]
    covers: bool = False


def placed_labels(shapes: Iterable[Labelled], area: QRectF, metrics: QFontMetricsF) -> list[tuple[QRectF, str]]:
    """For each shape, the fullest text that fits its visible part clear of those before it, if any does."""
    labels, taken = [], list[QRectF]()
    for room, texts, covers in shapes:
        room = room.intersected(area)
        for text in texts:
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 2, metrics.ascent())
            box.moveCenter(room.center())
            if room.contains(box) and not any(box.intersects(other) for other in taken):
                labels.append((box, text))
                taken.append(box)
                break
        taken += [room] if covers else []
    return labels
