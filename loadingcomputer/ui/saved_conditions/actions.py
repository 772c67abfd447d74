"""Opening, saving, accepting, importing and exporting the condition on screen."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from loadingcomputer.files.conditions import load_condition, save_condition
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import check_fit
from loadingcomputer.reports.entered import operation_terms
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import tr
from loadingcomputer.text.figures import finding_text
from loadingcomputer.ui.session.ship_session import ShipSession, lightship
from loadingcomputer.ui.widgets.dialogs import Button, ask_name, ask_to_save, show_message, showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser


class ConditionActions(QObject):
    """The commands on the condition on screen, with the questions that they ask.

    `done` is emitted with a line that says what was done. A method that returns a bool returns False if it was
    cancelled or failed.
    """

    done = Signal(str)

    def __init__(self, window: QWidget, ship_session: ShipSession, files: FileChooser) -> None:
        super().__init__(window)
        self._window, self._document, self.repository, self.files = (
            window,
            ship_session.document,
            ship_session.repository,
            files,
        )
        self._autosave, self._log = ship_session.autosave, ship_session.log

    def new(self) -> None:
        """Opens the lightship condition, to start a new one from."""
        self.open(lightship())

    def open(self, condition: Condition, is_kept: bool = True) -> bool:
        """Puts a condition on screen, if it fits the ship and the user agrees to leave the present one.

        Unless it `is_kept` in a file or the database, it counts as unsaved, so that leaving it asks first.
        """
        with showing_input_errors(self._window), blamed_on(condition.source):
            check_fit(self._document.ship, condition)
            if self.may_leave():
                self._document.open(condition, is_kept=is_kept)
                return True
        return False

    def open_saved(self, saved_id: int) -> bool:
        """Opens a saved condition.

        Leaving the present one may save over this very one, so it is read only afterwards.
        """
        if self.may_leave():
            with showing_input_errors(self._window):
                condition = self.repository.saved(saved_id)
                with blamed_on(condition.source):
                    self._document.open(condition, saved_id)
                return True
        return False

    def open_file(self, path: Path) -> None:
        with showing_input_errors(self._window):
            self.open(load_condition(path))

    def import_file(self) -> None:
        if path := self.files.to_read(self._window, tr("Import a condition"), "TOML (*.toml)"):
            self.open_file(path)

    def export(self) -> bool:
        if not finish_typing():
            return False
        condition = self._document.condition
        if path := self.files.to_write(self._window, tr("Export the condition"), condition.name, "toml"):
            with showing_input_errors(self._window):
                save_condition(condition.stamped(self._document.ship.fingerprint), path)
                self.done.emit(tr("Written to {}", str(path)))
                return True
        return False

    def save(self) -> bool:
        if not finish_typing():
            return False
        saved_id = self._document.saved_id
        return self._save(self._document.condition.name, saved_id) if saved_id else self.save_as()

    def save_as(self) -> bool:
        if not finish_typing():
            return False
        with showing_input_errors(self._window):
            if problem := self.repository.database.problem:
                raise problem
            name = ask_name(
                self._window, tr("Save the condition"), self.repository.free_name(self._document.condition.name)
            )
            return bool(name) and self._save(name, None)
        return False

    def _save(self, name: str, over: int | None) -> bool:
        """Saves the condition under `name`. From here on it counts as made with the present ship data."""
        with showing_input_errors(self._window):
            saved = self._document.condition.changed(name=self.repository.free_name(name, over), made_with=None)
            self._document.mark_saved(saved, self.repository.save(saved, over))
            self.done.emit(tr("Saved as “{}”", saved.name))
            return True
        return False

    def accept(self) -> None:
        """Records and logs the condition as accepted, if it passes and the user confirms any cautions."""
        if not finish_typing():
            return
        document, result = self._document, self._document.result
        if not (result and document.is_current):
            show_message(self._window, tr("The check is not finished. Look at the verdict, then accept."))
        elif not result.verdict.passes:
            show_message(
                self._window, f"{tr('Only a condition that passes can be accepted.')}\n\n{verdict_line(result)}"
            )
        elif self._accepts_despite(result.verdict.at(Severity.CAUTION)):
            with showing_input_errors(self._window):
                self.repository.accept(document.condition.changed(made_with=None))
                figures = "; ".join(
                    ": ".join(each)
                    for each in (*operation_terms(result.condition.operation), *state_figures(result.state))
                )
                self._log.add(
                    "accepted", document.ship, f"{result.condition.name} · {verdict_line(result)} · {figures}"
                )
                self.done.emit(tr("Accepted. Operation plans will list the changes from this condition."))

    def _accepts_despite(self, cautions: list[Finding]) -> bool:
        text = "\n\n".join([tr("Accept the condition with these cautions?"), *map(finding_text, cautions)])
        labels = {Button.No: tr("Cancel"), Button.Yes: tr("Accept with cautions")}
        return not cautions or show_message(self._window, text, Button.Yes | Button.No, labels) == Button.Yes

    def may_leave(self) -> bool:
        """Whether the condition on screen may be replaced.

        If it has changes, the user is asked to save or discard them.
        """
        finish_typing()
        if not self._document.is_modified:
            return True
        can_save = not self._autosave.problem
        answer = ask_to_save(self._window, self._document.condition.name, can_save)
        if answer == Button.Discard:
            return self._discard(keep=can_save)
        return answer == Button.Save and (self.save() if can_save else self.export())

    def _discard(self, keep: bool) -> bool:
        with showing_input_errors(self._window):
            if keep:
                self.repository.discard(self._document.condition)
            self._document.revert()
            return True
        return False

    def offer_recovered(self, at: str) -> None:
        """Asks whether to keep the unsaved changes from the time `at`, which are back on screen."""
        text = tr(
            "“{}” has changes from {} that were not saved. They are on screen as they were left.",
            self._document.condition.name,
            at,
        )
        labels = {Button.Ok: tr("&Keep the changes"), Button.Discard: tr("&Discard the changes")}
        if show_message(self._window, text, Button.Ok | Button.Discard, labels) == Button.Discard:
            self._discard(keep=True)
