"""The menu for ships: opening another, bringing a new one in, and editing and checking this one."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.disk.names import SHIP_FILE
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import demo_ships, folder_of, is_demo, ship_file_of
from loadingcomputer.files.ship.reader import read_ship
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.survey.approved import VERIFICATION_FILE
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.dialogs import Button, Dialog, show_message, showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.labels import Report
from loadingcomputer.ui.widgets.progress import with_progress


class ShipMenu(QMenu):
    """The Ship menu. It emits `chosen` with a ship and its folder when the window is to change to that ship."""

    chosen = Signal(object, object)

    def __init__(
        self,
        window: QWidget,
        ship_session: ShipSession,
        condition_actions: ConditionActions,
        may_stop_live: Callable[[], bool],
        recent: Sequence[Path],
    ) -> None:
        super().__init__(tr("S&hip"), window)
        self._window, self._ship_session, self._condition_actions, self._may_stop_live = (
            window,
            ship_session,
            condition_actions,
            may_stop_live,
        )
        self.new = self.addAction(tr("&New ship…"), self._new_ship)
        self.open_folder = self.addAction(tr("&Open a ship's folder…"), self._choose)
        self.recent = self.addMenu(tr("&Recent ships"))
        self.recent.setEnabled(bool(recent))
        for folder in recent:
            self.recent.addAction(
                f"{folder.name} · {folder.parent}".replace("&", "&&"), partial(self.open_ship, folder)
            )
        for folder in demo_ships():
            self.addAction(tr("Demo: {}", folder.name), partial(self.open_ship, folder))
        self.addSeparator()
        self.edit = self.addAction(tr("&Edit ship…"), self._edit)
        self.validate = self.addAction(tr("&Check ship data"), self._validate)
        self.tables = self.addAction(tr("Write booklet &tables…"), self._write_tables)
        self.tables.setEnabled(not ship_session.ship.buoyancy.is_tabulated)

    def open_ship(self, folder: Path) -> bool:
        """Reads the ship in `folder` and emits `chosen`.

        False if it cannot be read, or the user stays with the ship that is open.
        """
        with showing_input_errors(self._window):
            ship = with_progress(self._window, tr("Reading {}…", folder.name), partial(read_ship, folder))
            if ship and self._may_stop_live() and self._condition_actions.may_leave():
                self.chosen.emit(ship, folder)
                return True
        return False

    def _choose(self) -> None:
        if folder := self._condition_actions.files.to_read(self._window, tr("A folder with ship.toml"), ""):
            self.open_ship(folder)

    def _new_ship(self) -> None:
        from loadingcomputer.ui.ship_editor.assistant import Assistant

        assistant = Assistant(self._window, self._condition_actions.files)
        assistant.written.connect(self.open_ship)
        assistant.open()

    def _edit(self) -> None:
        from loadingcomputer.importing.editing import is_sealed
        from loadingcomputer.ui.ship_editor.assistant import Assistant
        from loadingcomputer.ui.ship_editor.typed_ship import TypedShip

        window, source = self._window, self._ship_session.folder
        if not finish_typing():
            return
        with showing_input_errors(window):
            if is_sealed(folder_of(source)):
                raise InputError(source, Message("edit.sealed"))
            if ship_file_of(source).name != SHIP_FILE:
                raise InputError(source, Message("edit.other_name"))
            folder = self._copy_of_demo() if is_demo(source) else folder_of(source)
            if folder and (ship := with_progress(window, tr("Reading {}…", folder.name), partial(TypedShip, folder))):
                assistant = Assistant(
                    window, self._condition_actions.files, ship, tuple if is_demo(source) else self._conditions
                )
                assistant.written.connect(self._reopen)
                assistant.open()

    def _copy_of_demo(self) -> Path | None:
        """Copies the demo ship to a folder that the user picks, and returns that. None if cancelled.

        The demo's regression record is left out, as it would only say that the copy has been changed.
        """
        from loadingcomputer.importing.draft import free_folder
        from loadingcomputer.importing.editing import copy_ship

        labels = {Button.Cancel: tr("Cancel"), Button.Ok: tr("Edit a copy…")}
        if show_message(self._window, phrase("edit.demo"), Button.Ok | Button.Cancel, labels) != Button.Ok:
            return None
        if not (
            parent_folder := self._condition_actions.files.to_read(
                self._window, tr("Where to create the ship's folder"), ""
            )
        ):
            return None
        if is_demo(parent_folder):
            raise InputError(parent_folder, Message("edit.among_demos"))
        source, name = folder_of(self._ship_session.folder), phrase("edit.copy_of", name=self._ship_session.ship.name)
        copy_ship(source, target := free_folder(parent_folder, source.name), name, without=[VERIFICATION_FILE])
        return target

    def _conditions(self) -> list[Condition]:
        """The condition on screen, and the saved ones that can be read."""
        found, repository = [self._ship_session.document.condition], self._ship_session.repository
        with suppress(InputError):
            for row in repository.listed():
                with suppress(InputError):
                    found.append(repository.saved(row.id))
        return found

    def _reopen(self, folder: Path) -> None:
        if not self.open_ship(folder):
            show_message(self._window, phrase("edit.not_reopened", folder=str(folder)))

    def _validate(self) -> None:
        from loadingcomputer.importing.data_check import check_ship_data

        ship_session = self._ship_session
        if not (
            ship := with_progress(self._window, tr("Calculating…"), lambda _: ship_session.document.checked_ship())
        ):
            return
        dialog, report = Dialog(self._window, tr("Ship data check")), Report(tr("Ship data check"))
        report.show_lines(check_ship_data(ship, ship_session.folder).lines)
        dialog.column.addWidget(report)
        dialog.add_buttons("", tr("Close"))
        dialog.resize(theme.em(60), theme.em(24))
        dialog.open()

    def _write_tables(self) -> None:
        from loadingcomputer.importing.draft import free_folder
        from loadingcomputer.importing.export import as_tables

        ship_session = self._ship_session
        if parent_folder := self._condition_actions.files.to_read(
            self._window, tr("Where to create the ship's folder"), ""
        ):
            with showing_input_errors(self._window):
                target = free_folder(parent_folder, phrase("import.from_tables", name=ship_session.ship.name))
                if draft := with_progress(
                    self._window, tr("Calculating…"), partial(as_tables, ship_session.ship, ship_session.folder, target)
                ):
                    draft.write()
                    show_message(self._window, phrase("import.written", folder=str(target)))
