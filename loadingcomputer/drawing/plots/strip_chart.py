"""The load against the permissible load, over the last minutes."""

import math
from collections.abc import Sequence

import numpy as np

from loadingcomputer.drawing.plots.canvas import new_line, new_plot, new_text, pen
from loadingcomputer.drawing.theme import theme
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import scale_of, symbol

Point = tuple[float, float | None, float | None]


def by_the_second(points: Sequence[Point], now: float) -> np.ndarray:
    """The points (time, load, limit) thinned to one a second, as rows of minutes from `now`, loads and limits.

    Each second has its greatest load and least limit, so that thinning hides no snatch. Where nothing is known there is
    NaN, which is drawn as a gap.
    """
    times, loads, limits = np.array(points, float).reshape(-1, 3).T
    firsts = np.flatnonzero(np.diff(np.floor(times), prepend=-np.inf))
    if not len(firsts):
        return np.empty((3, 0))
    return np.array([(times[firsts] - now) / 60, np.fmax.reduceat(loads, firsts), np.fmin.reduceat(limits, firsts)])


def clock_ticks(clock: float, minutes: float) -> list[tuple[float, str]]:
    """Each whole minute of the last `minutes`: its place in minutes from `clock`, and its time in UTC."""
    wholes = range(math.ceil(clock / 60 - minutes), math.floor(clock / 60) + 1)
    return [(whole - clock / 60, f"{whole // 60 % 24:02}:{whole % 60:02}") for whole in wholes]


class StripChart:
    """A plot of the load and its limit over the last `seconds`, with a warning line at `near` times the limit."""

    def __init__(self, seconds: float, near: float) -> None:
        self.plot, self._minutes, self._near = (
            new_plot(tr("Load against its limit"), tr("Time, UTC"), " "),
            seconds / 60,
            near,
        )
        styles = (
            (tr("Warning"), theme.amber_ink, 1.5, True),
            (tr("Permissible"), theme.red, 2.5, False),
            (tr("In use"), theme.blue, 2.5, False),
        )
        self.lines, self._names, self._unit = (
            [new_line(self.plot) for _ in styles],
            [new_text(self.plot) for _ in styles],
            "",
        )
        for line, name, (text, colour, width, dashed) in zip(self.lines, self._names, styles, strict=True):
            line.setPen(pen(colour, width, dashed))
            name.setText(f"{'┅' if dashed else '━'} {text}", colour)

    def show_points(self, points: Sequence[Point], now: float, clock: float, unit: str) -> None:
        """Redraws from points of time in seconds, load and limit. `clock` is `now` as a timestamp."""
        times, loads, limits = by_the_second(points, now)
        top = 1.2 * scale_of(unit) * float(np.nanmax(np.r_[loads, limits, 10.0]))
        for place, (line, name, values) in enumerate(
            zip(self.lines, self._names, (self._near * limits, limits, loads), strict=True)
        ):
            line.setData(x=times, y=values * scale_of(unit), connect="finite")
            name.setPos(-self._minutes * (0.6 + 0.195 * place), top * 0.99)
        if unit != self._unit:
            self._unit = unit
            self.plot.getAxis("left").setLabel(symbol(unit), **self.plot.getAxis("bottom").labelStyle)
        self.plot.getAxis("bottom").setTicks([clock_ticks(clock, self._minutes)])
        self.plot.setRange(xRange=(-self._minutes, 0.02 * self._minutes), yRange=(0, top), padding=0)
