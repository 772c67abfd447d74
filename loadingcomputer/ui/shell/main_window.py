"""The window's layout and menus."""

from functools import partial

import shiboken6
from PySide6.QtCore import Signal
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import is_ballast
from loadingcomputer.reports.comparison import changes
from loadingcomputer.reports.summary import made_by
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.live.menu import LiveMenu
from loadingcomputer.ui.live.view import LiveView
from loadingcomputer.ui.loading.advice_dialog import AdviceDialog
from loadingcomputer.ui.loading.voyage_dialog import VoyageDialog
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.session.selection import Selection
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.session.typing_watch import TypingWatch
from loadingcomputer.ui.shell.file_menu import FileMenu
from loadingcomputer.ui.shell.footer import Footer
from loadingcomputer.ui.shell.header import Header
from loadingcomputer.ui.shell.manual import Manual
from loadingcomputer.ui.shell.report_actions import ReportActions
from loadingcomputer.ui.shell.settings_menu import SettingsMenu
from loadingcomputer.ui.shell.toolbar import Toolbar
from loadingcomputer.ui.shell.workspaces import Workspaces
from loadingcomputer.ui.ship_editor.ship_menu import ShipMenu
from loadingcomputer.ui.survey.survey_menu import SurveyMenu
from loadingcomputer.ui.widgets.dialogs import show_message
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser


class MainWindow(QMainWindow):
    """The window for one ship: the header, the workspaces, the footer and the menus."""

    closing = Signal()

    def __init__(self, ship_session: ShipSession, preferences: Preferences) -> None:
        super().__init__()
        self.ship_session, self.document, self.selection = ship_session, ship_session.document, Selection(self)
        self.document.opened.connect(self.selection.drop_cargo)
        self.setWindowTitle(f"{ship_session.ship.name} – loadingcomputer")
        self.header, self.footer, self.view_menu = Header(self.document), Footer(ship_session), QMenu(tr("&View"), self)
        self._files = FileChooser(preferences)
        self._typing_watch = TypingWatch(self, self.document)
        self.workspaces = workspaces = Workspaces(ship_session, self.selection, self._files, self.view_menu)
        self.loading, self.results = workspaces.loading, workspaces.results
        column = QVBoxLayout(plan := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(theme.em(0.3))
        column.addWidget(self.header)
        column.addWidget(workspaces, 1)
        column.addWidget(self.footer)
        self.live = LiveView(ship_session.live, plan)
        self.setCentralWidget(self.live)
        self._add_menus(preferences)
        self.live.turned.connect(self._follow_live)
        self._follow_live()
        workspaces.setCornerWidget(self.toolbar)
        drawings, inputs = (
            (self.loading.drawings.view, workspaces.operation.drawing),
            (self.loading.tanks.table, self.loading.weights),
        )
        for signal in (
            *(each.stopped for each in drawings),
            *(each.done for each in (*inputs, self.condition_actions, self.output)),
        ):
            signal.connect(self.footer.announce)
        self.document.refreshed.connect(self._enable)
        self.document.announce()

    def _add_menus(self, preferences: Preferences) -> None:
        self.condition_actions, self.output = (
            ConditionActions(self, self.ship_session, self._files),
            ReportActions(self, self.ship_session, self._files),
        )
        self.file_menu, self.settings = (
            FileMenu(self, self.ship_session, self.condition_actions, self.output),
            SettingsMenu(self, preferences),
        )
        self.live_menu = LiveMenu(self, self.ship_session, self.condition_actions, self.live)
        self.ship_menu = ShipMenu(
            self, self.ship_session, self.condition_actions, self.live_menu.may_stop, preferences.recent_ships
        )
        self.survey = SurveyMenu(self, self.ship_session, self.condition_actions)
        self.survey.tested.connect(self.footer.show_reminder)
        # Changing the look builds a new window, which would lose the steps of a test in progress.
        self.survey.guiding.connect(self.settings.menuAction().setDisabled)
        self.survey.outdated.connect(self.ship_menu.open_ship)
        edit, helps, history = QMenu(tr("&Edit"), self), QMenu(tr("&Help"), self), self.document.history
        self.undo = edit.addAction(tr("&Undo"), QKeySequence("Ctrl+Z"), partial(self._step, back=True))
        self.redo = edit.addAction(tr("&Redo"), partial(self._step, back=False))
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        for action, can, signal in (
            (self.undo, history.canUndo(), history.canUndoChanged),
            (self.redo, history.canRedo(), history.canRedoChanged),
        ):
            action.setEnabled(can)
            signal.connect(action.setEnabled)
        edit.addSeparator()
        self.advice = edit.addAction(tr("&Ballast advice…"), QKeySequence("F3"), partial(self._advise, preferences))
        self.advice.setEnabled(any(map(is_ballast, self.ship_session.ship.tanks)))
        self.voyage = edit.addAction(tr("&Voyage…"), QKeySequence("Ctrl+G"), self._plan_voyage)
        self.voyage.setEnabled(any(tank.content.is_consumable for tank in self.ship_session.ship.tanks))
        self._plan_menus = (self.file_menu, edit, self.view_menu, self.survey)
        edit.addActions([self.loading.tanks.transfer, *self.loading.weights.commands])
        helps.addAction(tr("&Manual"), QKeySequence("F1"), self._show_manual)
        helps.addAction(tr("&About"), self._about)
        for menu in (
            self.file_menu,
            self.ship_menu,
            edit,
            self.view_menu,
            self.live_menu,
            self.survey,
            self.settings,
            helps,
        ):
            self.menuBar().addMenu(menu)
        common = {
            self.file_menu.save: tr("Save"),
            self.file_menu.accept: tr("Accept"),
            self.file_menu.preview: tr("Print"),
            self.undo: tr("Undo"),
            self.redo: tr("Redo"),
            self.advice: tr("Advice"),
            self.voyage: tr("Voyage"),
            self.live_menu.start: tr("Live"),
        }
        self.toolbar = Toolbar(self.file_menu.by_name, common)

    def _step(self, back: bool) -> None:
        """Undoes or redoes one edit and announces what changed, as that may be on a tab that is not in front."""
        finish_typing()
        document, before = self.document, self.document.condition
        (document.history.undo if back else document.history.redo)()
        self.selection.follow_change(before, document.condition)
        what = "; ".join(changes(document.ship, before, document.condition)) or document.condition.name
        self.footer.announce(tr("Undone. {}", what) if back else tr("Redone. {}", what))

    def _advise(self, preferences: Preferences) -> None:
        if finish_typing() and self.document.result:
            AdviceDialog(self, self.document, preferences).open()

    def _plan_voyage(self) -> None:
        if finish_typing() and self.document.result:
            VoyageDialog(self, self.document, partial(self.condition_actions.open, is_kept=False)).open()

    def _follow_live(self) -> None:
        """Keeps every key from editing or printing the plan while the live page is in front of it."""
        self.header.stand_beside_live(bool(self.ship_session.live.monitor))
        for menu in self._plan_menus:
            menu.menuAction().setEnabled(not self.ship_session.live.is_in_front)

    def _enable(self) -> None:
        self.workspaces.setEnabled(bool(self.document.result or self.document.fault))

    def _show_manual(self) -> None:
        manual = self.findChild(Manual) or Manual(self)
        manual.turn_to("live" if self.ship_session.live.is_in_front else self.workspaces.in_front.manual_page)
        manual.show()
        manual.activateWindow()

    def _about(self) -> None:
        kept = tr("Conditions are kept in {}", str(self.ship_session.repository.database.file))
        show_message(self, f"{made_by(self.ship_session.ship)}\n\n{phrase('word.not_approved')}\n\n{kept}")

    def dismantle(self) -> None:
        """Takes the window down at once, without asking.

        It must stop reacting to a document that another window now shows.
        """
        shiboken6.delete(self._typing_watch)
        self.hide()
        shiboken6.delete(self)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.live_menu.may_stop() and self.condition_actions.may_leave())
        if event.isAccepted():
            self.ship_session.live.stop()
            self.closing.emit()
