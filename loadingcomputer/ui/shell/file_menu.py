"""The File menu."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import conditions_of
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.report_data import PRINTOUTS
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.saved_conditions.list_dialog import SavedConditionsDialog
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.shell.report_actions import ReportActions
from loadingcomputer.ui.widgets.dialogs import showing_input_errors

_MOST_SAVED = 12


class FileMenu(QMenu):
    """The menu for opening, saving, accepting, exporting and printing conditions."""

    def __init__(
        self, window: QWidget, ship_session: ShipSession, condition_actions: ConditionActions, output: ReportActions
    ) -> None:
        super().__init__(tr("&File"), window)
        self._window, self._ship_session, self._condition_actions, self._output = (
            window,
            ship_session,
            condition_actions,
            output,
        )
        self.addAction(tr("&New condition"), QKeySequence("Ctrl+N"), condition_actions.new)
        self.addAction(tr("&Open a saved condition…"), QKeySequence("Ctrl+O"), self._show_saved)
        self.by_name = self.addMenu(tr("Open a &condition by name"))
        self.by_name.aboutToShow.connect(self._list_conditions)
        self.addSeparator()
        self.save = self.addAction(tr("&Save"), QKeySequence("Ctrl+S"), condition_actions.save)
        self.addAction(tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), condition_actions.save_as)
        self.accept = self.addAction(tr("Accep&t this condition"), QKeySequence("Ctrl+K"), condition_actions.accept)
        self.addSeparator()
        self.addAction(tr("&Import from a file…"), QKeySequence("Ctrl+I"), condition_actions.import_file)
        self.addAction(tr("&Export to a file…"), QKeySequence("Ctrl+E"), condition_actions.export)
        self.addSeparator()
        self.preview = self.addAction(tr("P&review and print…"), QKeySequence("Ctrl+R"), output.preview)
        self.printouts = self._kinds(tr("&Print to PDF"), "printout", PRINTOUTS, output.print_pdf)
        self.printouts["condition"].setShortcut(QKeySequence("Ctrl+P"))
        self.printouts["plan"].setShortcut(QKeySequence("Ctrl+Shift+P"))
        self.tables = self._kinds(tr("Export a table to CS&V"), "table", TABLES, output.export_csv)
        self.addSeparator()
        self.addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), window.close)
        ship_session.document.edited.connect(self._enable)
        self._enable()

    def _kinds(self, title: str, section: str, kinds: Iterable[str], do: Callable[[str], None]) -> dict[str, QAction]:
        menu = self.addMenu(title)
        return {kind: menu.addAction(f"{phrase(f'{section}.{kind}')}…", partial(do, kind)) for kind in kinds}

    def _enable(self) -> None:
        for kind, action in (*self.printouts.items(), *self.tables.items()):
            action.setEnabled(self._output.applies(kind))

    def _show_saved(self) -> None:
        database = self._ship_session.repository.database
        with showing_input_errors(self._window):
            if database.problem and not database.is_readable:
                raise database.problem
            SavedConditionsDialog(self._window, self._ship_session.document, self._condition_actions).open()

    def _list_conditions(self) -> None:
        """Lists the conditions last saved, and then those in the ship's folder."""
        menu, saved = self.by_name, []
        menu.clear()
        with suppress(InputError):  # the list of all saved conditions says why
            saved = self._ship_session.repository.listed()[:_MOST_SAVED]
        for row in saved:
            menu.addAction(_as_menu_text(row.name), partial(self._condition_actions.open_saved, row.id))
        menu.addSeparator()
        for name, path in sorted((_name_in(path), path) for path in conditions_of(self._ship_session.folder)):
            menu.addAction(_as_menu_text(name), partial(self._condition_actions.open_file, path))
        menu.addSeparator()
        menu.addAction(tr("All saved conditions…"), self._show_saved)


def _as_menu_text(name: str) -> str:
    return " ".join(name.split())[:80].replace("&", "&&")


def _name_in(path: Path) -> str:
    """Returns the name of the condition in a file.

    A file that cannot be read is listed under its own name, and shows its error when it is chosen.
    """
    try:
        return load_condition(path).name
    except InputError:
        return path.stem
