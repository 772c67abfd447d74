"""The page that a new user sees first."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPushButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.lookup import DEMO_SHIP, DEMO_SHIPS
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.ship_editor.ship_menu import ShipMenu
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.labels import Label, Note


class FirstStart(Dialog):
    """Offers a demo ship, a new ship, or one that is already set up. The anchor handler is open behind it."""

    def __init__(self, parent: QWidget, ship_menu: ShipMenu) -> None:
        super().__init__(parent, "loadingcomputer")
        self.column.addWidget(Label(tr("Your own ship"), 1.25, bold=True))
        self.new = self._offer(tr("Set up a new ship…"), ship_menu.new.trigger)
        self.existing = self._offer(tr("Open a ship's folder…"), ship_menu.open_folder.trigger)
        self.column.addWidget(Label(tr("A demo ship, invented for trying the program"), 1.25, bold=True))
        names = {
            "ahts": tr("Anchor handler"),
            "tug": tr("Escort tug"),
            "crane-barge": tr("Crane barge"),
            "river-ship": tr("River ship"),
            "catamaran": tr("Fast catamaran"),
        }
        self.demos = {key: self._offer(name, partial(_open_demo, ship_menu, key)) for key, name in names.items()}
        self.column.addWidget(Note(phrase("word.not_approved")))
        self.setMinimumWidth(theme.em(34))
        self.demos[DEMO_SHIP.name].setDefault(True)
        self.demos[DEMO_SHIP.name].setFocus()

    def _offer(self, text: str, choose: Callable[[], object]) -> QPushButton:
        button = QPushButton(text)
        button.setMinimumHeight(theme.em(2.4))
        button.clicked.connect(self.reject)
        button.clicked.connect(lambda: QTimer.singleShot(0, choose))  # once this page has gone
        self.column.addWidget(button)
        return button


def _open_demo(ship_menu: ShipMenu, name: str) -> None:
    if name != DEMO_SHIP.name:
        ship_menu.open_ship(DEMO_SHIPS / name)
