"""From a booklet or a yard's files to a ship's folder, page by page; and the same pages for a ship that exists."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QHBoxLayout,
    QListWidget,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.disk.names import SHIP_FILE
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import conditions_of
from loadingcomputer.files.toml.typed_keys import value_at
from loadingcomputer.importing.data_check import check_ship_data, lightship_warnings
from loadingcomputer.importing.draft import ShipDraft, free_folder, particulars_in
from loadingcomputer.importing.editing import (
    UNNAMED,
    no_longer_fitting,
    replaced_keys,
    rescaled_tables,
    with_other_tanks,
)
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.ship.ship import Particulars, Ship
from loadingcomputer.survey.booklet_tests import BookletTests
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.ui.ship_editor import gear_pages, typed_pages
from loadingcomputer.ui.ship_editor.booklet_page import BookletPage
from loadingcomputer.ui.ship_editor.files_page import FilesPage
from loadingcomputer.ui.ship_editor.sketch_view import SketchView
from loadingcomputer.ui.ship_editor.tanks_page import TanksPage
from loadingcomputer.ui.ship_editor.typed_page import TypedPage
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from loadingcomputer.ui.widgets.dialogs import Button, Dialog, show_message, showing_input_errors
from loadingcomputer.ui.widgets.entry import RefusalNotice, finish_typing, refusals_in
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.labels import Label, Report, without_flags
from loadingcomputer.ui.widgets.progress import with_progress
from loadingcomputer.ui.widgets.tables import RowDelegate

_MOST_LINES = 8  # lines in a message box


class _Checked(NamedTuple):
    """A draft that can be read as `ship`.

    `unfit` has a line for each of its conditions that no longer fits, and `warnings` one for everything else.
    """

    draft: ShipDraft
    ship: Ship
    warnings: list[str]
    unfit: list[str]


class Assistant(Dialog):
    """The ship editor: a dialog of pages for a new ship, or for one that has a folder.

    `kept` gives the ship's conditions that are stored outside that folder. Saving emits `written` with the folder.
    """

    written = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        files: FileChooser,
        ship: TypedShip | None = None,
        kept: Callable[[], Sequence[Condition]] = tuple,
    ) -> None:
        self.ship = ship = ship or TypedShip()
        self._folder = ship.edit.folder
        super().__init__(parent, f"{tr('Edit ship')} – {self._folder}" if self._folder else tr("New ship"))
        self._chooser, self._stored_conditions = files, cache(kept)
        self._checked: _Checked | None = None
        self._written_to: Path | None = None
        self._files_are_stale, self._refusals_at_save = False, 0
        self.particulars, self.rules = typed_pages.ParticularsPage(ship), typed_pages.RulesPage(ship)
        self.marks, self.outline = typed_pages.MarksPage(ship), typed_pages.OutlinePage(ship)
        self.tanks, self.openings = TanksPage(ship), typed_pages.OpeningsPage(ship)
        self.decks, self.propellers = typed_pages.DecksPage(ship), typed_pages.PropellersPage(ship)
        self.anchor, self.towing = gear_pages.AnchorPage(ship), gear_pages.TowingPage(ship)
        self.cranes, self.lifting = gear_pages.CranesPage(ship), gear_pages.LiftingPointsPage(ship)
        self.files, self.check = FilesPage(files, self._typed_particulars), Report(tr("Check"))
        self.booklet = BookletPage(BookletTests(self._folder, tr("The stability booklet")), self._conditions)
        self._typed_pages: list[TypedPage] = [
            *(self.particulars, self.rules, self.marks, self.outline, self.tanks, self.openings),
            *(self.decks, self.propellers, self.anchor, self.towing, self.cranes, self.lifting),
        ]
        self._titles: dict[QWidget, str] = {
            self.particulars: self.particulars.title,
            self.files: tr("Files"),
            **{page: page.title for page in self._typed_pages},
            self.check: tr("Check"),
            self.booklet: tr("Booklet conditions"),
        }
        self.sketch, self.status = SketchView(ship), Label(scale=0.92)
        self.contents, self.pages = QListWidget(), QStackedWidget()
        self._lay_out()
        self._connect()
        self._on_page_changed()
        self.particulars.main.setFocus()

    def _lay_out(self) -> None:
        for page, title in self._titles.items():
            self.pages.addWidget(page)
            self.contents.addItem(title)
        widest = max(self.fontMetrics().horizontalAdvance(f"{title} ⚠") for title in self._titles.values())
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setItemDelegate(RowDelegate(self.contents))
        self.contents.setSpacing(theme.em(0.12))
        self.contents.setFixedWidth(widest + theme.em(1.4))
        self.status.setWordWrap(True)
        self.status.setMargin(theme.em(0.2))
        self._split, row, right = QSplitter(Qt.Orientation.Vertical), QHBoxLayout(), QVBoxLayout()
        self._split.setChildrenCollapsible(False)
        self._split.addWidget(self.sketch)
        self._split.addWidget(self.pages)
        right.addWidget(self._split, 1)
        right.addWidget(self.status)
        row.addWidget(self.contents)
        row.addLayout(right, 1)
        self.column.addLayout(row, 1)
        self.undo = self.buttons.addButton(tr("&Undo the last entry"), QDialogButtonBox.ButtonRole.ResetRole)
        self.onward = self.buttons.addButton(tr("&Next"), QDialogButtonBox.ButtonRole.ActionRole)
        self.create_folder = self.add_buttons(tr("&Save") if self._folder else tr("&Create the ship…"), tr("Cancel"))
        for button in self.buttons.findChildren(QPushButton):
            button.setAutoDefault(False)
        screen = self.screen().availableGeometry()
        self.resize(min(theme.em(125), screen.width() - 30), min(theme.em(68), screen.height() - 70))

    def _connect(self) -> None:
        self.contents.currentRowChanged.connect(self._choose)
        self.pages.currentChanged.connect(self._on_page_changed)
        self.onward.clicked.connect(lambda: self._turn_by(1))
        self.undo.clicked.connect(self._undo)
        self._split.splitterMoved.connect(self._keep_drawing_share)
        QShortcut(QKeySequence("Ctrl+PgDown"), self, lambda: self._turn_by(1))
        QShortcut(QKeySequence("Ctrl+PgUp"), self, lambda: self._turn_by(-1))
        QShortcut(QKeySequence("Ctrl+Z"), self, self.undo.click)
        for page in self._typed_pages:
            page.changed.connect(self._edited)
            page.pointed.connect(self.sketch.point_at)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Lets Enter press only the button that has the focus: it must never save a ship by the way."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(button := self.focusWidget(), QPushButton):
            button.click()

    def _keep_drawing_share(self) -> None:
        if isinstance(page := self.pages.currentWidget(), TypedPage):
            page.drawing_share = self._split.sizes()[0] / sum(self._split.sizes())

    def _typed_particulars(self) -> Particulars:
        return particulars_in(self.ship.keys.settled, Path(SHIP_FILE))

    def _conditions(self) -> list[Condition]:
        """The ship's conditions: those that are stored elsewhere, then those in its folder."""
        found = list(self._stored_conditions())
        for path in conditions_of(self._folder) if self._folder else ():
            with suppress(InputError):  # the check names it
                found.append(load_condition(path))
        return found

    def _choose(self, row: int) -> None:
        finish_typing()
        self.pages.setCurrentIndex(row)

    def _turn_by(self, step: int) -> None:
        if finish_typing() and 0 <= (index := self.pages.currentIndex() + step) < self.pages.count():
            self.pages.setCurrentIndex(index)
            if isinstance(page := self.pages.currentWidget(), TypedPage):
                page.editors[0].setFocus()

    def _on_page_changed(self) -> None:
        """Brings the page that was turned to up to date.

        Files are checked against the particulars, so it turns back to those until they are complete.
        """
        page = self.pages.currentWidget()
        if page is not self.particulars and (problem := next(self.particulars.problems(), None)):
            with QSignalBlocker(self.pages):
                self.pages.setCurrentWidget(page := self.particulars)
            show_message(self, problem)
        with QSignalBlocker(self.contents):
            self.contents.setCurrentRow(self.pages.currentIndex())
        for widget in (self.sketch, self.status):
            widget.setVisible(isinstance(page, TypedPage))
        self.onward.setEnabled(page is not self.booklet)
        self.undo.setEnabled(isinstance(page, TypedPage))
        self._note_files_may_change()
        if page is self.files:
            self.files.read_all()
        elif isinstance(page, TypedPage):
            if page is not self.particulars:
                self._take_files()
            self._split.setSizes([round(10_000 * share) for share in (page.drawing_share, 1 - page.drawing_share)])
            self.sketch.show_keys(page.subjects)
            self._refresh()
        elif not self._checked:
            self._check()
        self.create_folder.setEnabled(bool(self._checked) or page not in (self.check, self.booklet))

    def _note_files_may_change(self) -> None:
        """Marks what the files give as out of date while the Files page or the Particulars page is on show.

        The files are read for the particulars, so they may change on either.
        """
        if self.pages.currentWidget() in (self.files, self.particulars):
            self._files_are_stale, self._checked = True, None

    def _take_files(self) -> bool:
        """Brings what the files give into the pages. False if cancelled."""
        if self._files_are_stale:
            ship, sources = self.ship, self.files.sources
            if not self.files.read_all():
                return False
            if not (given := with_progress(self, tr("Calculating…"), lambda _: ship.files_give(sources))):
                return False
            (ship.supplied, ship.geometry), self._files_are_stale = given, False
        return True

    def _edited(self) -> None:
        self._checked = None
        self.sketch.refresh()
        self._refresh()

    def _refresh(self) -> None:
        if not isinstance(shown := self.pages.currentWidget(), TypedPage):
            return
        shown.refresh()
        for page in self._typed_pages:
            has_problem = (page is not self.particulars or self.ship.keys.is_changed) and any(page.problems())
            self.contents.item(self.pages.indexOf(page)).setText(f"{page.title} ⚠" if has_problem else page.title)
        if self.ship.keys.is_changed and (problems := list(shown.problems())):
            more = f" {phrase('input.more_faults', count=len(problems) - 1)}" if problems[1:] else ""
            self.status.show_text(f"⚠ {problems[0]}{more}", theme.ink, theme.pale_amber)
        else:
            axes = tr(
                "x is forward from the aft perpendicular, y to starboard (or with P or S), z up from the baseline."
            )
            self.status.show_text(axes, theme.faint_ink)

    def _undo(self) -> None:
        """Undoes the last entry, and turns to the page where something changes, so that nothing is undone unseen."""
        if not finish_typing():
            return
        keys, before = self.ship.keys, self.ship.keys.data
        keys.undo()
        for page in self._typed_pages:
            if any(value_at(before, key) != keys.get(key) for key in page.subjects):
                self.pages.setCurrentWidget(page)
                break
        self._edited()

    def _check(self) -> None:
        """Checks the ship and its booklet conditions, and reports on the Check page."""
        self.check.show_lines([tr("It has not been read.")])
        self._checked = None
        try:
            if self._take_files():
                self._read_draft()
        except (RefusalError, InputError) as error:
            self.check.show_lines([f"✘ {line}" for line in _error_text(error).splitlines()])
        self.booklet.compare_with(self._checked.ship if self._checked else None)
        if misses := [f"⚠ {line}" for line in self.booklet.misses()]:
            self.check.show_lines([*misses, self.check.toPlainText()])

    def _read_draft(self) -> None:
        """Reads the draft as a ship and lists its warnings. Sets `_checked` if it can be read."""
        if problems := [problem for page in self._typed_pages for problem in page.problems()]:
            self.check.show_lines([f"✘ {problem}" for problem in problems])
            return
        self.ship.edit.check_unchanged()
        draft, typed = self.ship.draft(self.files.sources)
        if not (ship := with_progress(self, tr("Calculating…"), draft.tried)):
            return
        skipped = [fault for source in self.files.sources for fault in source.found.faults]
        warnings, unfit = [phrase("import.skipped", fault=str(fault)) for fault in skipped], list[str]()
        if replaced := tuple(replaced_keys(typed, draft.document.unwrap())):
            warnings.append(phrase("edit.replaced", keys=replaced))
        if before := self.ship.before:
            warnings += map(say, rescaled_tables(self.ship.edit, before, ship))
            conditions = self._conditions()
            causes = (*no_longer_fitting(before, ship, conditions), *with_other_tanks(self.ship.edit, conditions))
            unfit = list(dict.fromkeys(map(say, causes)))
        data_check = check_ship_data(ship, draft.folder)
        lines = [*(f"⚠ {line}" for line in (*warnings, *unfit)), *map(say, draft.notes), *data_check.lines]
        self.check.show_lines([*lines, phrase("import.compare")])
        self._checked = _Checked(
            draft, ship, [*warnings, *map(say, ship.findings), *lightship_warnings(ship), *data_check.lacks], unfit
        )

    def accept(self) -> None:
        """Checks the ship and saves it.

        It does not on the click that has a figure refused: the old figure would be saved unseen.
        """
        finish_typing()
        notice, seen, self._refusals_at_save = self.findChild(RefusalNotice), self._refusals_at_save, refusals_in(self)
        if notice and notice.isVisible() and notice.count != seen:
            return
        has_seen_check = self.pages.currentWidget() in (self.check, self.booklet)
        if not self._checked and not any(self.particulars.problems()):
            self._check()
        checked = self._checked
        self._note_files_may_change()
        if not checked:
            self.pages.setCurrentWidget(self.check)
        elif self.booklet.compare_with(checked.ship) and self._may_save(checked, has_seen_check):
            with showing_input_errors(self):
                self._write(checked)

    def _may_save(self, checked: _Checked, has_seen_check: bool) -> bool:
        """Whether to go on and save: the booklet's tests are complete, and the user accepts any warnings."""
        if problem := next(self.booklet.problems(), None):
            self.pages.setCurrentWidget(self.booklet)
            show_message(self, problem)
            return False
        if not (lines := [*self.booklet.misses(), *checked.unfit, *([] if has_seen_check else checked.warnings)]):
            return True
        labels = {Button.Cancel: tr("Stay"), Button.Ok: tr("Save anyway")}
        return show_message(self, _listed(lines), Button.Ok | Button.Cancel, labels) == Button.Ok

    def _write(self, checked: _Checked) -> None:
        draft, tests = checked.draft, self.booklet.tests
        if self._written_to:  # but without its tests, which is why the dialog is still open
            draft.folder = self._written_to
        elif not self._folder:
            if not (parent_folder := self._chooser.to_read(self, tr("Where to create the ship's folder"), "")):
                return
            draft.folder = free_folder(parent_folder, checked.ship.name)
        tests.check_unchanged()
        if not self._written_to:
            draft.forget_sources()
            self.ship.keep_sources(draft, self.files.sources)
        backup, self._written_to = self.ship.edit.write(draft), draft.folder
        try:
            tests.write(draft.folder)
        except InputError as error:
            show_message(self, phrase("edit.tests_unwritten", folder=str(draft.folder), error=str(error)))
            return
        if backup or tests.is_changed or not self._folder:
            lines = [phrase("import.written", folder=str(draft.folder))]
            lines += [phrase("edit.backup", file=str(backup.relative_to(draft.folder)))] if backup else []
            show_message(self, _listed([*lines, *checked.unfit]))
        self.done(Dialog.DialogCode.Accepted)
        self.written.emit(draft.folder)

    def reject(self) -> None:
        finish_typing()
        labels = {Button.No: tr("Stay"), Button.Discard: tr("&Discard the changes")}
        question = tr("Leave without saving? What was entered will be lost.")
        is_begun = self.ship.keys.is_changed or self.files.sources or self.booklet.tests.is_changed
        if not is_begun or show_message(self, question, Button.No | Button.Discard, labels) == Button.Discard:
            super().reject()


def _listed(lines: Sequence[str]) -> str:
    """The text of a message box: the first few lines, and how many more there are."""
    more = [say(Message("edit.more_on_check", count=len(lines) - _MOST_LINES))] if lines[_MOST_LINES:] else []
    return "\n\n".join([*lines[:_MOST_LINES], *more])


def _error_text(error: RefusalError | InputError) -> str:
    """An error's text, without the command line's flags or the stand-in folder of a new ship."""
    text = say(error.cause) if isinstance(error, RefusalError) else str(error)
    return without_flags(text.replace(str(UNNAMED / SHIP_FILE), SHIP_FILE))
