"""The live verdict and its alarms, across the top of the window whichever page is in front."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.wording import alarm_texts, load_texts
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr
from loadingcomputer.ui.widgets.labels import Label, OneLine


class LiveBar(QWidget):
    """The bar with the live verdict, the alarms and their buttons."""

    def __init__(self) -> None:
        super().__init__()
        self.badge, self.verdict = Label(scale=1.7, bold=True), OneLine(scale=1.7, bold=True)
        self.load, self.alarm = OneLine(scale=1.4, bold=True), OneLine(scale=1.25, bold=True)
        self.acknowledge, self.other_page = QPushButton(tr("Acknowledge (F9)")), QPushButton()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(theme.em(0.3))
        for label, share in ((self.badge, 0), (self.verdict, 11), (self.load, 4), (self.alarm, 8)):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            label.setContentsMargins(theme.em(0.5), 0, theme.em(0.5), 0)
            row.addWidget(label, share)
        for button in (self.acknowledge, self.other_page):
            button.setMinimumHeight(theme.em(2.6))
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(button)

    def show_frame(self, ship: Ship, frame: Frame, is_lit: bool) -> None:
        ground, ink = theme.outcome_banner(frame.banner_outcome)
        self.verdict.show_text(frame.verdict, ink, ground)
        load, limit, _ = load_texts(frame)
        self.load.show_text(
            "" if frame.limit is None else f"{load} / {limit}", theme.stale if frame.is_blind else theme.ink
        )
        shown = frame.unacknowledged or list(frame.alarms)
        texts = alarm_texts(ship, [each.cause for each in shown])
        ground, ink = theme.caution_banner if all(each.is_warning for each in shown) else theme.fail_banner
        if not texts:
            self.alarm.show_text(tr("No alarms"), theme.faint_ink)
        elif frame.unacknowledged and is_lit:
            self.alarm.show_text(" · ".join(texts), ink, ground)
        else:
            self.alarm.show_text(" · ".join(texts), theme.amber_ink if shown[0].is_warning else theme.red, theme.paper)
        self.acknowledge.setEnabled(bool(frame.unacknowledged))
