"""The window's middle: the plan, or the live page, under the live bar."""

import time

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QPushButton, QStackedWidget, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.operations.interface import LiveChoice
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.ship.channels import Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import tr, worded
from loadingcomputer.ui.live.bar import LiveBar
from loadingcomputer.ui.live.page import LivePage
from loadingcomputer.ui.live.session import LiveSession
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.labels import Note

_REST_EVERY_S = 0.5


class LiveView(QWidget):
    """Switches between the plan and the live page, and passes each frame to the bar and the page."""

    turned = Signal()
    copy_asked = Signal()
    rebase_asked = Signal()

    def __init__(self, session: LiveSession, plan: QWidget) -> None:
        super().__init__()
        self._session, self._plan, self._drawn = session, plan, 0.0
        self.page: LivePage | None = None
        self._offered: LiveChoice | None = None
        self.bar, self._pages, column = LiveBar(), QStackedWidget(), QVBoxLayout(self)
        self._pages.addWidget(plan)
        column.setContentsMargins(theme.em(0.5), theme.em(0.2), theme.em(0.5), theme.em(0.2))
        column.setSpacing(theme.em(0.3))
        column.addWidget(self.bar)
        column.addWidget(self._pages, 1)
        self.bar.acknowledge.clicked.connect(session.acknowledge)
        self.bar.other_page.clicked.connect(self.turn)
        session.switched.connect(self._build)
        session.ticked.connect(self._refresh)
        self._build()

    def turn(self) -> None:
        self.bring_forward(not self._session.is_in_front)

    def bring_forward(self, live: bool) -> None:
        self._session.is_in_front, self._drawn = live and bool(self.page), 0.0
        self._pages.setCurrentWidget(self.page if live and self.page else self._plan)
        self.bar.other_page.setText(tr("To the plan (F8)") if live else tr("To live (F8)"))
        self._refresh()
        self.turned.emit()

    def _build(self) -> None:
        if self.page:
            self._pages.removeWidget(self.page)
            self.page.deleteLater()
        self.page, monitor = None, self._session.monitor
        self.bar.setVisible(bool(monitor))
        if monitor:
            colour = theme.levers[0 if monitor.simulated else 1]
            self.bar.badge.show_text(tr("SIMULATION") if monitor.simulated else tr("LIVE"), theme.paper, colour)
            self._pages.addWidget(page := LivePage(monitor.ship, colour, monitor.enter))
            channels, self._offered = monitor.ship.channels, None
            self.choice = Choice("", {}, self._choose)
            self.choice.setMinimumContentsLength(12)
            self.copy, self.rebase = QPushButton(tr("Copy to the plan")), QPushButton(tr("Use the plan's loading…"))
            self.copy.clicked.connect(self.copy_asked)
            self.rebase.clicked.connect(self.rebase_asked)
            for widget in (self.choice, self.copy, self.rebase):
                page.buttons.addWidget(widget)
            beating = {(each.link, each.device) for each in channels if each.quantity is Quantity.HEARTBEAT}
            if silent := tuple(
                {each.link: None for each in channels if not each.name and (each.link, each.device) not in beating}
            ):
                page.under_gauges.addWidget(
                    Note(tr("No heartbeat on {}: a frozen controller would look like a steady reading.", silent))
                )
            self.page = page
        self.bring_forward(self._session.is_in_front)

    def _choose(self, option: str) -> None:
        if (monitor := self._session.monitor) and self._offered:
            monitor.choose(self._offered, option)

    def _show_choice(self, ship: Ship, entered: OperationInput | None) -> None:
        """Offers the operation's input that no gauge reads, if it has one."""
        offered = operation_of(entered).live_choice(ship) if entered else None
        if offered and offered != self._offered:
            self.choice.setAccessibleName(worded(offered.title))
            self.choice.offer({key: worded(label) for key, label in offered.options.items()})
        self._offered = offered
        self.choice.setVisible(offered is not None)
        if offered and not self.choice.view().isVisible():
            self.choice.show_value(getattr(entered, offered.key))

    def _refresh(self) -> None:
        monitor, frame, now = self._session.monitor, self._session.frame, time.monotonic()
        if not (monitor and frame and self.page):
            return
        self.bar.show_frame(monitor.ship, frame, self._session.is_lit)
        if frame.unacknowledged:
            QApplication.alert(self.window())
        if self._session.is_in_front:
            self.page.show_figures(frame)
            if now - self._drawn >= _REST_EVERY_S:
                self._drawn = now
                self.page.title.show_text(f"{monitor.ship.name} · {frame.base.name}")
                self.page.show_the_rest(frame, monitor.chart)
                self._show_choice(monitor.ship, frame.base.operation)
