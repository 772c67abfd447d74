"""The live page, which shows one frame: the diagram, the load and its limit, the strip chart and the gauges' health."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from loadingcomputer.drawing.plots.strip_chart import StripChart
from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.frame import CHART_S, Frame, Point
from loadingcomputer.live.inputs import Signal
from loadingcomputer.live.live_check import NEAR
from loadingcomputer.live.wording import alarm_lines, load_texts, load_unit, names_of, working_at
from loadingcomputer.model.common.figures import limit_name
from loadingcomputer.model.ship.channels import Key, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import figures, phrase, tr
from loadingcomputer.text.numbers import number, rounded_down
from loadingcomputer.ui.live.diagram import LiveDiagram
from loadingcomputer.ui.live.inputs_table import Enter, InputsTable
from loadingcomputer.ui.widgets.labels import Note, OneLine, Report

_KEYS = ("displacement", "draft_aft", "draft_fwd", "gm")
# A gauge that is awaited or doubted settles within seconds, and the list would jump open and shut.
_NOT_BAD = (Signal.GOOD, Signal.NO_GAUGE, Signal.AWAITED, Signal.DOUBTED)


class LivePage(QFrame):
    """The page for live mode and, with no `enter` and no diagram, for replays.

    Its border has the colour of its badge. `buttons` and `under_gauges` are for its owner's controls.
    """

    def __init__(self, ship: Ship, colour: str, enter: Enter | None = None) -> None:
        super().__init__()
        self._ship, self.inputs, self.chart = ship, InputsTable(ship, enter), StripChart(CHART_S, NEAR)
        self.diagram = LiveDiagram(ship) if enter else None
        self.setObjectName("live")
        self.setStyleSheet(f"#live {{ border: {theme.em(0.4)}px; border-style: solid; border-color: {colour}; }}")
        screen = self.screen().size().height() / theme.em()
        self.large = [OneLine(scale=min(max(screen / 10, 4.4), 8.5), bold=True) for _ in range(3)]
        self.heels, self.small = (
            [OneLine(scale=scale, bold=True) for _ in range(count)] for scale, count in ((2.6, 2), (1.5, 4))
        )
        self.title, self.health = OneLine(bold=True), OneLine(scale=1.15, bold=True)
        self._at, self._governing = OneLine(scale=1.4, bold=True), OneLine(scale=1.4, bold=True)
        self.alarms, self._lines, self._bad = Report(tr("Alarms")), list[str](), set[Key]()
        self.gauges, self.fold = QWidget(), QPushButton(tr("&Gauges"))
        self.buttons, self.under_gauges = QHBoxLayout(), QVBoxLayout(self.gauges)
        self._lay_out()
        self.fold.setCheckable(True)
        self.fold.toggled.connect(self._unfold)
        self._unfold(False)
        self.fold.setChecked(not enter)

    def _lay_out(self) -> None:
        captions = (tr("In use").upper(), tr("Permissible").upper(), tr("Share of limit").upper())
        large, top, below, beside, column = (
            QVBoxLayout(),
            QHBoxLayout(),
            QHBoxLayout(),
            QVBoxLayout(),
            QVBoxLayout(self),
        )
        large.setSpacing(0)
        for label, caption, more in zip(self.large, captions, (self._at, self._governing, None), strict=True):
            large.addLayout(line := QHBoxLayout())
            line.addWidget(title := OneLine(scale=1.4), 2)
            title.show_text(caption, theme.faint_ink)
            line.addWidget(more or OneLine(), 3)
            large.addWidget(label, 1)
        top.addWidget(self.diagram or self.chart.plot, 13)
        top.addLayout(large, 7)
        top.setSpacing(theme.em())
        beside.setSpacing(0)
        beside.addLayout(_captioned(self.heels, [tr("Heel, gauged"), tr("Heel, calculated")]))
        beside.addLayout(_captioned(self.small, [phrase(f"report.{key}") for key in _KEYS]))
        beside.addWidget(Note(tr("Calculated figures are under the load, for the rule's worst case.")))
        beside.addWidget(self.alarms, 1)
        self.alarms.setFont(theme.font(1.25, bold=True))
        self.alarms.setMinimumHeight(theme.em(3))
        self.under_gauges.setContentsMargins(0, 0, 0, 0)
        self.under_gauges.addWidget(self.inputs, 1)
        for part in (self.chart.plot, self.gauges, self.alarms):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for part in (self.chart.plot, self.gauges) if self.diagram else (self.gauges,):
            below.addWidget(part, 13)
        below.addLayout(beside, 7)
        below.setSpacing(theme.em())
        for widget, share in ((self.fold, 0), (self.health, 5), (self.title, 4)):
            self.buttons.addWidget(widget, share)
        column.setSpacing(theme.em(0.35))
        column.addLayout(top, 68)
        column.addLayout(below, 32)
        column.addLayout(self.buttons)

    def _unfold(self, is_open: bool) -> None:
        """Shows the list of gauges in the chart's place. A replay has room for both."""
        self.gauges.setVisible(is_open)
        self.chart.plot.setVisible(not (is_open and self.diagram))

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
        gauged = next(
            (
                each.value
                for each in frame.inputs
                if each.quantity is Quantity.HEEL and each.signal is Signal.GOOD and not each.by_hand
            ),
            None,
        )
        self.heels[0].show_text(figures.sided(gauged, 1, "°"))
        self.heels[1].show_text(figures.sided(heel, 1, "°"), ink)
        texts = (
            number(displacement, 0, "t"),
            number(aft, 2, "m"),
            number(forward, 2, "m"),
            number(gm and rounded_down(gm, 2), 2, "m"),
        )
        for label, text in zip(self.small, texts, strict=True):
            label.show_text(text, ink)
        if (lines := alarm_lines(self._ship, frame.alarms)) != self._lines:
            self._lines = lines
            self.alarms.show_lines(lines)
        self._show_health(frame)
        if self.diagram:
            self.diagram.show_frame(frame)

    def _show_health(self, frame: Frame) -> None:
        """Sums the gauges up in a line. Their list opens when one goes bad, and stays open until it is shut."""
        gauges = [each for each in frame.inputs if each.signal is not Signal.NO_GAUGE]
        unwell = [each for each in gauges if each.signal is not Signal.GOOD or each.is_overridden]
        bad = {each.key for each in gauges if each.signal not in _NOT_BAD}
        if unwell:
            text = tr(
                "⚠ Gauges in use: {} of {}. Not: {}",
                len(gauges) - len(unwell),
                len(gauges),
                names_of(self._ship, [each.key for each in unwell]),
            )
            self.health.show_text(text, theme.ink, theme.pale_red if bad else theme.pale_amber)
        else:
            self.health.show_text(tr("✔ Gauges in use: {} of {}", len(gauges), len(gauges)))
        if bad - self._bad:
            self.fold.setChecked(True)
            self.inputs.show_frame(frame)
            self.inputs.bring_into_view(bad - self._bad)
        self._bad = bad

    def show_the_rest(self, frame: Frame, points: Sequence[Point]) -> None:
        """Updates the parts that are slower to draw and are not needed at every frame."""
        self.inputs.show_frame(frame)
        self.chart.show_points(points, frame.at, frame.clock, load_unit(frame))


def _captioned(labels: Sequence[OneLine], captions: Sequence[str]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    for column, (label, text) in enumerate(zip(labels, captions, strict=True)):
        grid.addWidget(caption := OneLine(), 0, column)
        grid.addWidget(label, 1, column)
        grid.setColumnStretch(column, 1)
        caption.show_text(text, theme.faint_ink)
    return grid
