"""The menu for ships: opening another, bringing a new one in, and this one's data."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.finding import demo_ships
from loadingcomputer.files.ships import read_ship
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.desk import Desk
from loadingcomputer.ui.dialogs import Dialog, tell, telling
from loadingcomputer.ui.filing import Filing
from loadingcomputer.ui.labels import Report
from loadingcomputer.ui.progress import with_progress


class ShipMenu(QMenu):
    chosen = Signal(object, object)

    def __init__(self, window: QWidget, desk: Desk, filing: Filing, may_stop_live: Callable[[], bool]) -> None:
        super().__init__(tr("S&hip"), window)
        self._window, self._desk, self._filing, self._may_stop_live = window, desk, filing, may_stop_live
        self.new = self.addAction(tr("&New ship…"), self._assist)
        self.addAction(tr("&Open a ship's folder…"), self._choose)
        for folder in demo_ships():
            self.addAction(tr("Demo: {}", folder.name), partial(self.open_ship, folder))
        self.addSeparator()
        self.validate = self.addAction(tr("&Check her data"), self._validate)
        self.tables = self.addAction(tr("Write her booklet &tables…"), self._write_tables)
        self.tables.setEnabled(not desk.ship.buoyancy.is_tabulated)

    def open_ship(self, folder: Path) -> None:
        with telling(self._window):
            ship = with_progress(self._window, tr("Reading {}…", folder.name), partial(read_ship, folder))
            if ship and self._may_stop_live() and self._filing.may_leave():
                self.chosen.emit(ship, folder)

    def _choose(self) -> None:
        if folder := self._filing.files.to_read(self._window, tr("A folder with ship.toml"), ""):
            self.open_ship(folder)

    def _assist(self) -> None:
        from loadingcomputer.ui.new_ship.assistant import Assistant

        assistant = Assistant(self._window, self._filing.files)
        assistant.written.connect(self.open_ship)
        assistant.open()

    def _validate(self) -> None:
        from loadingcomputer.importing.soundness import soundness_of

        desk = self._desk
        if not (ship := with_progress(self._window, tr("Calculating…"), lambda _: desk.document.checked_ship())):
            return
        dialog, report = Dialog(self._window, tr("Her data")), Report(tr("Her data"))
        report.show_lines(soundness_of(ship, desk.folder).lines)
        dialog.column.addWidget(report)
        dialog.add_buttons("", tr("Close"))
        dialog.resize(theme.em(60), theme.em(24))
        dialog.open()

    def _write_tables(self) -> None:
        from loadingcomputer.importing.draft import free_folder
        from loadingcomputer.importing.export import as_tables

        desk = self._desk
        if within := self._filing.files.to_read(self._window, tr("Where her folder is to go"), ""):
            with telling(self._window):
                target = free_folder(within, phrase("import.from_tables", name=desk.ship.name))
                if draft := with_progress(
                    self._window, tr("Calculating…"), partial(as_tables, desk.ship, desk.folder, target)
                ):
                    draft.write()
                    tell(self._window, phrase("import.written", folder=str(target)))
