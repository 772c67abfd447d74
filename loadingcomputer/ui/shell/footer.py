"""The bottom line: warnings, what was just done, and whether the work is being saved."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.text.figures import finding_text
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.labels import Label, OneLine, tooltip

_NOTICE_MS = 6000


class Footer(QWidget):
    """The status line: warnings, a passing notice, saving problems, the test reminder and the seal."""

    def __init__(self, ship_session: ShipSession) -> None:
        super().__init__()
        self._ship_session = ship_session
        self.warning, self.notice, self.not_saving = OneLine(), OneLine(bold=True), Label(bold=True)
        self._timer = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._timer.timeout.connect(self.notice.hide)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.warning, 1)
        row.addWidget(self.notice, 1)
        row.addWidget(self.not_saving)
        self.reminder, self.seal, seal = Label(), Label(scale=0.92), ship_session.ship.seal
        background, ink = theme.outcome_banner(Outcome.FAIL) if seal.is_broken else (None, theme.faint_ink)
        self.seal.show_text(phrase(f"seal.short_{seal.state}"), ink, background)
        self.seal.setToolTip(tooltip(say(seal.words)))
        for label in (self.reminder, self.seal, Label(f"· {tr('Not type-approved')}", 0.92, colour=theme.faint_ink)):
            row.addWidget(label)
        self.show_reminder()
        self.notice.hide()
        ship_session.document.refreshed.connect(self._show_warnings)
        ship_session.document.limit_tables_changed.connect(self._show_warnings)
        ship_session.document.edited.connect(self.notice.hide)
        ship_session.autosave.changed.connect(self._show_saving)
        self._show_saving()

    def show_reminder(self) -> None:
        self.reminder.show_text(f" {(text := self._ship_session.reminder)} ", theme.ink, theme.pale_amber)
        self.reminder.setVisible(bool(text))

    def announce(self, text: str) -> None:
        self.notice.show_text(f" {text}", theme.ink, theme.pale_blue)
        self.notice.show()
        self._timer.start()

    def _show_warnings(self) -> None:
        warnings = self._ship_session.document.warnings
        ground = theme.severity_ground(warnings[0].severity) if warnings else None
        self.warning.show_text("   ".join(map(finding_text, warnings)), theme.ink, ground)

    def _show_saving(self) -> None:
        problem, (background, ink) = self._ship_session.autosave.problem, theme.caution_banner
        self.not_saving.show_text(f" ⚠ {tr('NOT BEING SAVED')} ", ink, background)
        self.not_saving.setToolTip(tooltip(str(problem or "")))
        if problem and self.not_saving.isHidden():
            self.announce(str(problem).partition(".sqlite: ")[2] or str(problem))
        self.not_saving.setVisible(bool(problem))
