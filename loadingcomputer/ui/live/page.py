"""The live page, which shows one frame: the inputs, the load and its limit, the strip chart and the alarms."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QVBoxLayout

from loadingcomputer.drawing.plots.strip_chart import StripChart
from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.frame import CHART_S, Frame, Point
from loadingcomputer.live.live_check import NEAR
from loadingcomputer.live.wording import alarm_lines, load_texts, load_unit, working_at
from loadingcomputer.model.common.figures import limit_name
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import figures, phrase, tr
from loadingcomputer.text.numbers import number, rounded_down
from loadingcomputer.ui.live.inputs_table import Enter, InputsTable
from loadingcomputer.ui.widgets.labels import Note, OneLine, Report

_KEYS = ("displacement", "draft_aft", "draft_fwd", "wire_heel", "gm")


class LivePage(QFrame):
    """The page for live mode and for replays.

    Its border has the colour of its badge. `buttons` and `left` are for its owner's controls.
    """

    def __init__(self, ship: Ship, colour: str, enter: Enter | None = None) -> None:
        super().__init__()
        self._ship, self.inputs, self.chart = ship, InputsTable(ship, enter), StripChart(CHART_S, NEAR)
        self.setObjectName("live")
        self.setStyleSheet(f"#live {{ border: {theme.em(0.4)}px; border-style: solid; border-color: {colour}; }}")
        self.large = [OneLine(scale=4.4, bold=True) for _ in range(3)]
        self.small = [OneLine(scale=1.5, bold=True) for _ in _KEYS]
        self.title, self._at, self._governing = (
            OneLine(bold=True),
            OneLine(scale=1.25, bold=True),
            OneLine(scale=1.25, bold=True),
        )
        self.alarms, self._lines = Report(tr("Alarms")), list[str]()
        self.alarms.setFixedHeight(theme.em(6))
        self.left, right, self.buttons, row = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout(self)
        self.left.addWidget(self.title)
        self.left.addWidget(self.inputs, 1)
        self.left.addLayout(self.buttons)
        right.addLayout(
            grid := _captioned(
                self.large, [tr("In use").upper(), tr("Permissible").upper(), tr("Share of limit").upper()]
            )
        )
        grid.addWidget(self._at, 2, 0)
        grid.addWidget(self._governing, 2, 1, 1, 2)
        right.addWidget(Note(tr("Calculated, for the rule's worst case of that load:")))
        right.addLayout(_captioned(self.small, [phrase(f"report.{key}") for key in _KEYS]))
        right.addWidget(self.chart.plot, 1)
        right.addWidget(self.alarms)
        row.addLayout(self.left, 9)
        row.addLayout(right, 11)

    def show_figures(self, frame: Frame) -> None:
        ink = theme.stale if frame.is_blind else theme.ink
        is_over = frame.load is not None and frame.limit is not None and frame.load > frame.limit
        colour = theme.red if is_over else theme.amber_ink if (frame.share or 0.0) > NEAR else ink
        for label, text, each in zip(self.large, load_texts(frame), (colour, ink, colour), strict=True):
            label.show_text(text, each)
        self._at.show_text(working_at(frame), ink)
        self._governing.show_text(
            phrase("report.limited_by", what=limit_name(frame.governed_by)) if frame.governed_by else "", ink
        )
        displacement, gm, aft, forward, heel = frame.figures
        drafts = number(aft, 2, "m"), number(forward, 2, "m")
        texts = (
            number(displacement, 0, "t"),
            *drafts,
            figures.sided(heel, 1, "°"),
            number(gm and rounded_down(gm, 2), 2, "m"),
        )
        for label, text in zip(self.small, texts, strict=True):
            label.show_text(text, ink)
        if (lines := alarm_lines(self._ship, frame.alarms)) != self._lines:
            self._lines = lines
            self.alarms.show_lines(lines)

    def show_the_rest(self, frame: Frame, points: Sequence[Point]) -> None:
        """Updates the parts that are slower to draw and are not needed at every frame."""
        self.inputs.show_frame(frame)
        self.chart.show_points(points, frame.at, load_unit(frame))


def _captioned(labels: Sequence[OneLine], captions: Sequence[str]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    for column, (label, text) in enumerate(zip(labels, captions, strict=True)):
        grid.addWidget(caption := OneLine(), 0, column)
        grid.addWidget(label, 1, column)
        grid.setColumnStretch(column, 1)
        caption.show_text(text, theme.faint_ink)
    return grid
