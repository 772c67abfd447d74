"""The scale under the profile: in frames where the ship's data has them, and else in metres."""

import math

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPen

from loadingcomputer.drawing.lettering import write
from loadingcomputer.drawing.ship.layout import Frame
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.ship.frames import frames_of
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import number, symbol

_STEPS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)


def ticks_of(ship: Ship, pixels_per_metre: float, least_gap: float) -> list[tuple[int, float]]:
    """The number and the x of each mark, at round numbers that lie at least `least_gap` pixels apart."""
    rows = frames_of(ship)
    numbers, places = rows.T if len(rows) else (np.array([0.0, ship.particulars.lpp]),) * 2
    closest = float((np.diff(places) / np.diff(numbers)).min()) * pixels_per_metre
    step = next((each for each in _STEPS if each * closest >= least_gap), _STEPS[-1])
    marks = range(math.ceil(numbers[0] / step) * step, math.floor(numbers[-1]) + 1, step)
    return [(mark, float(np.interp(mark, numbers, places))) for mark in marks]


def draw_frame_scale(painter: QPainter, ship: Ship, frame: Frame) -> None:
    """Draws the scale along the foot of the profile's frame."""
    area, scale, top = frame.area, frame.placed.m11(), frame.area.bottom() - theme.em(1.3)
    painter.fillRect(area.adjusted(0, area.height() - theme.em(1.3), 0, 0), QColor(theme.paper))
    painter.setFont(theme.font(0.8))
    painter.setPen(QPen(QColor(theme.faint_ink), 0.7))
    unit = tr("Fr") if len(frames_of(ship)) else symbol("m")
    write(painter, QPointF(area.right() - theme.em(0.8), top + theme.em(0.85)), unit)
    for gap, length in ((4, 2), (theme.em(2.4), 4)):
        for mark, x in ticks_of(ship, scale, gap):
            across = frame.placed.map(QPointF(x, 0)).x()
            painter.drawLine(QPointF(across, top), QPointF(across, top + length))
            if length > 2 and area.left() + theme.em(0.4) < across < area.right() - theme.em(2.3):
                write(painter, QPointF(across, top + theme.em(0.85)), number(mark, 0))
