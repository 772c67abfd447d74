"""Starts the application and opens its window."""

import gc
import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import DEMO_SHIP, find_ship, is_demo
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.summary import local_time
from loadingcomputer.store.database import Database
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.shell import appearance
from loadingcomputer.ui.shell.first_start import FirstStart
from loadingcomputer.ui.shell.layout_memory import choices_in, remember_layout, restore_choices, show_as_remembered
from loadingcomputer.ui.shell.main_window import MainWindow
from loadingcomputer.ui.widgets.dialogs import Button, show_message


def has_display() -> bool:
    """Whether there is a display. Without one Qt aborts the process, so ask before starting it."""
    return sys.platform != "linux" or any(
        os.environ.get(key) for key in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    )


class WindowOwner(QObject):
    """Holds the one window, and replaces it when the ship, the look or the language changes."""

    def __init__(self, chosen: tuple[Ship, Path] | None = None) -> None:
        """Opens the `chosen` ship, or else the one that was last open."""
        super().__init__()
        self.preferences = Preferences(data_folder())
        appearance.apply(self.preferences)
        self.database = _opened_database()
        self._is_first_start = not (chosen or self.preferences.text("ship"))
        self._open_ship(*(chosen or self._last_ship()))

    def welcome(self) -> None:
        """Offers a demo or a new ship, to a user who has opened none yet."""
        if self._is_first_start:
            FirstStart(self.window, self.window.ship_menu).open()

    def close(self) -> None:
        self.ship_session.close()
        self.database.close()

    def _last_ship(self) -> tuple[Ship, Path]:
        if last := self.preferences.text("ship"):
            try:
                return load_ship(last), find_ship(last)
            except InputError as error:
                show_message(None, f"{error}\n\n{tr('A demo ship (not a real one) opens instead.')}")
        return load_ship(DEMO_SHIP), DEMO_SHIP

    def _open_ship(self, ship: Ship, folder: Path, old: MainWindow | None = None) -> None:
        self.ship_session = ShipSession(ship, folder, self.database)
        self.preferences.keep("ship", folder.name if is_demo(folder) else os.path.abspath(folder))
        if not is_demo(folder):
            self.preferences.note_ship(Path(os.path.abspath(folder)))
        self._build(old)
        for problem in self.ship_session.problems:
            show_message(self.window, problem)
        if self.ship_session.recovered:
            self.window.condition_actions.offer_recovered(local_time(self.ship_session.recovered.at))

    def _build(self, old: MainWindow | None) -> None:
        self.window = MainWindow(self.ship_session, self.preferences)
        # Queued, as the menu that asks is destroyed with the old window.
        self.window.ship_menu.chosen.connect(self._switch, Qt.ConnectionType.QueuedConnection)
        self.window.settings.changed.connect(self._restyle, Qt.ConnectionType.QueuedConnection)
        self.window.closing.connect(self._remember)
        show_as_remembered(self.window, self.preferences)
        self.preferences.write()
        if old:
            old.dismantle()
        self.window.activateWindow()

    def _remember(self) -> None:
        remember_layout(self.window, self.preferences)

    def _switch(self, ship: Ship, folder: Path) -> None:
        self._remember()
        self.ship_session.close()
        self._open_ship(ship, folder, self.window)

    def _restyle(self) -> None:
        self._remember()
        appearance.apply(self.preferences)
        choices = choices_in(self.window)
        self._build(self.window)
        restore_choices(self.window, choices)


def _opened_database() -> Database:
    database = Database(data_folder())
    if database.can_be_replaced:
        backup = database.backups.newest
        offer = (
            tr(
                "You can move it aside and restore the backup {}. Anything saved after that backup will be missing.",
                backup.name,
            )
            if backup
            else tr("You can move it aside and start a new database.")
        )
        labels = {Button.No: tr("Work without saving"), Button.Yes: tr("Replace the database")}
        if show_message(None, f"{database.problem}\n\n{offer}", Button.Yes | Button.No, labels) != Button.Yes:
            return database
        try:
            if (aside := database.replace_damaged()).exists():
                show_message(None, tr("The damaged database is kept as {}", str(aside)))
        except InputError as error:
            show_message(None, str(error))
    if database.problem:
        show_message(None, str(database.problem))
    return database


class FaultReporter:
    """Shows uncaught exceptions in a message box, one at a time.

    The box opens later, from the event loop: one opened inside a timer's slot would stop that timer and its alarms.
    """

    def __init__(self) -> None:
        self._is_telling = False

    def note(self, _kind: object, error: BaseException, _trace: object) -> None:
        if not self._is_telling:
            self._is_telling = True
            QTimer.singleShot(0, lambda: self._tell(repr(error)))

    def _tell(self, error: str) -> None:
        show_message(QApplication.activeWindow(), phrase("input.window_fault", error=error))
        self._is_telling = False


def tune_for_the_window() -> None:
    sys.setswitchinterval(0.001)  # or each call into Qt may wait 5 ms for the worker to hand back the GIL
    gc.freeze()  # imported objects live for ever, and scanning them would stall the window at each collection


def run(chosen: tuple[Ship, Path] | None) -> int:
    application = QApplication(["loadingcomputer"])
    application.setWindowIcon(QIcon(str(Path(__file__).with_name("icon.svg"))))
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.excepthook = FaultReporter().note
    tune_for_the_window()
    owner = WindowOwner(chosen)
    owner.welcome()
    status = application.exec()
    owner.close()
    return status
