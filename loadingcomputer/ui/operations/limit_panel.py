"""The operation's limit now, in large type, with the share of it in use."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.outcome import Headline, SecondaryFigure, Zone
from loadingcomputer.model.result import Result
from loadingcomputer.reports.headline import headline_of
from loadingcomputer.text import figures, phrase, tr, worded
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import MISSING
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import OneLine

_SECONDARY, _USUAL_SECONDARY = 5, 2


class _Gauge(QWidget):
    """A bar that shows the share of the limit in use."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(theme.em(0.6))
        self._share, self._colour = 0.0, theme.stale

    def show_share(self, share: float, colour: str) -> None:
        self._share, self._colour = share, colour
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.rule))
            painter.fillRect(QRectF(0, 0, self.width() * min(self._share, 1), self.height()), QColor(self._colour))


class LimitPanel(QFrame):
    """The panel with the operation's limit, what governs it, and its secondary figures."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(self.palette().ColorRole.Base)
        self.setAutoFillBackground(True)
        large = min(max(self.screen().size().height() / theme.em(15), 3.8), 6.0)
        self.permissible, self.share = OneLine(scale=large, bold=True), OneLine(scale=large, bold=True)
        self.governing, self.zone = OneLine(scale=1.25, bold=True), OneLine(bold=True)
        self.zone.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._in_use, self._gauge = OneLine(bold=True), _Gauge()
        self.others = [(OneLine(), OneLine(scale=1.25, bold=True)) for _ in range(_SECONDARY)]
        grid = QGridLayout(self)
        grid.setVerticalSpacing(theme.em(0.15))
        self.permissible.setContentsMargins(0, 0, theme.em(1.2), 0)
        self._title = OneLine(bold=True)
        grid.addWidget(self._title, 0, 0)
        grid.addWidget(self._in_use, 0, 1, 1, 2)
        for row, (left, right) in enumerate(((self.permissible, self.share), (self.governing, self.zone)), 1):
            grid.addWidget(left, row, 0)
            grid.addWidget(right, row, 1, 1, 2)
        grid.addWidget(self._gauge, 3, 0, 1, 3)
        for row, (name, value) in enumerate(self.others, 4):
            value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            grid.addWidget(name, row, 0, 1, 2)
            grid.addWidget(value, row, 2)
        for column, stretch in enumerate((11, 3, 6)):
            grid.setColumnStretch(column, stretch)
        document.refreshed.connect(self._refresh)

    def _refresh(self) -> None:
        result = None if self._document.fault else self._document.result
        entered, operation = (result.condition.operation, result.operation) if result else (None, None)
        self._title.brief = tr("LIMIT")
        self._title.show_text(phrase(f"headline.{entered.kind}").upper() if entered else tr("LIMIT"))
        self.setHidden(not self._document.kind)
        if result and operation and not operation.prohibition:
            self._show(_no_better_than(result, headline_of(operation)), self._document.is_current)
        elif entered:
            usual = phrase(f"headline.{entered.kind}")
            self._title.brief = ""
            self._title.show_text(words_for(f"headline.{entered.kind}_void", usual).upper())
            is_unknown = operation and operation.prohibition and operation.prohibition.severity is Severity.INCOMPLETE
            why = tr("the check is incomplete") if is_unknown else tr("the ship fails as loaded")
            self._show_none(tr("NONE"), why, theme.red)
        else:
            self._show_none(MISSING, "", theme.faint_ink)

    def _show_none(self, headline: str, why: str, colour: str) -> None:
        self.permissible.show_text(headline, colour)
        self.governing.show_text(why, colour)
        self.share.show_text("")
        self._in_use.show_text("")
        background, ink = theme.fail_banner
        self.zone.show_text(*((tr("NO WORK"), ink, background) if colour == theme.red else ("", colour, None)))
        self._gauge.show_share(0, colour)
        self._show_secondary([], colour)

    def _show(self, headline: Headline, current: bool) -> None:
        share, zone, ink = headline.share, headline.zone, theme.ink_for(current)
        over = share is None or share > 1
        self.permissible.show_text(worded(headline.limit), ink)
        self.governing.show_text(worded(headline.governing), ink)
        self._in_use.show_text(tr("IN USE: {}", worded(headline.in_use)), ink)
        self.share.show_text(MISSING if share is None else figures.share(share), theme.red if over else ink)
        self._gauge.show_share(
            1 if share is None else share, theme.red if over else theme.blue if current else theme.stale
        )
        background, text = (
            theme.zone_banner(zone) if zone and (current or zone is not Zone.OPERATIONAL) else theme.stale_banner
        )
        self.zone.show_text(worded(headline.status).upper(), text, background if zone else None)
        governing = (
            [SecondaryFigure(phrase("report.case", name=headline.alternative), "")] if headline.alternative else []
        )
        self._show_secondary([*governing, *headline.secondary], ink)

    def _show_secondary(self, secondary: list[SecondaryFigure], ink: str) -> None:
        for place, (name, value) in enumerate(self.others):
            label, text, worrying = secondary[place] if place < len(secondary) else SecondaryFigure("", "")
            name.show_text(worded(label), ink)
            text = worded(text)
            value.show_text(*((f"⚠ {text}", theme.amber_ink, theme.pale_amber) if worrying else (text, ink, None)))
            # Two rows are always shown, so that the panel keeps its height as the pins change.
            for each in (name, value):
                each.setVisible(place < max(len(secondary), _USUAL_SECONDARY))


def _no_better_than(result: Result, headline: Headline) -> Headline:
    """Returns the headline with a status no better than the verdict's.

    The panel is never green under a banner that is not.
    """
    if result.verdict.is_green or headline.zone is Zone.STOP_WORK:
        return headline
    if result.verdict.outcome is Outcome.FAIL:
        return headline._replace(status=Outcome.FAIL, zone=Zone.STOP_WORK)
    cautioned = headline._replace(status=tr("SEE THE WARNINGS"), zone=Zone.CAUTIONARY)
    return headline if headline.zone is Zone.CAUTIONARY else cautioned
