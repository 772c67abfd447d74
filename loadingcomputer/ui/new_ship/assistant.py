"""From a booklet or a yard's files to a ship's folder, page by page."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QDialogButtonBox, QTabWidget, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.names import SHIP_FILE
from loadingcomputer.importing.draft import ShipDraft, free_folder, particulars_in
from loadingcomputer.importing.soundness import soundness_of
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.ship import Particulars
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.ui.dialogs import Button, Dialog, tell, telling
from loadingcomputer.ui.entry import finish_typing
from loadingcomputer.ui.file_chooser import FileChooser
from loadingcomputer.ui.key_forms import nested
from loadingcomputer.ui.labels import Report, without_flags
from loadingcomputer.ui.new_ship.files_page import FilesPage
from loadingcomputer.ui.new_ship.typed_pages import GearPage, OutlinePage, ParticularsPage
from loadingcomputer.ui.progress import with_progress

_UNNAMED = Path("new_ship")


class Assistant(Dialog):
    written = Signal(object)

    def __init__(self, parent: QWidget, files: FileChooser) -> None:
        super().__init__(parent, tr("New ship"))
        self._chooser, self._draft = files, list[ShipDraft]()
        self.particulars, self.outline, self.gear = ParticularsPage(), OutlinePage(), GearPage()
        self.files, self.check = FilesPage(files, self._main), Report(tr("Check"))
        self.pages = QTabWidget()
        titles = (tr("Particulars"), tr("Files"), tr("Openings and outline"), tr("Gear"), tr("Check"))
        for place, page in enumerate((self.particulars, self.files, self.outline, self.gear, self.check)):
            self.pages.addTab(page, f"{place + 1}  {titles[place]}")
        self.pages.tabBarClicked.connect(finish_typing)
        self.pages.currentChanged.connect(self._turned)
        self.column.addWidget(self.pages)
        self.onward = self.buttons.addButton(tr("&Next"), QDialogButtonBox.ButtonRole.ActionRole)
        self.onward.clicked.connect(self._go_on)
        self.create_folder = self.add_buttons(tr("&Create her folder…"), tr("Cancel"))
        self.create_folder.setEnabled(False)
        screen = self.screen().availableGeometry()
        self.resize(min(theme.em(96), screen.width() - 40), min(theme.em(50), screen.height() - 70))

    def _main(self) -> Particulars:
        return particulars_in(nested(self.particulars.keys()), Path(SHIP_FILE))

    def _go_on(self) -> None:
        finish_typing()
        self.pages.setCurrentIndex(self.pages.currentIndex() + 1)

    def _turned(self) -> None:
        """Files are checked against her particulars, so those come first."""
        page = self.pages.currentWidget()
        self._draft.clear()
        try:
            if page is not self.particulars:
                self._main()
        except (RefusalError, InputError) as error:
            with QSignalBlocker(self.pages):
                self.pages.setCurrentWidget(page := self.particulars)
            tell(self, _told(error))
        if page is self.files:
            self.files.read_all()
        elif page is self.check:
            self._check()
        self.onward.setEnabled(page is not self.check)
        self.create_folder.setEnabled(bool(self._draft))

    def _check(self) -> None:
        self.check.show_lines([tr("It has not been read.")])
        try:
            if not self.files.read_all():
                return
            draft = self._drafted()
            if ship := with_progress(self, tr("Calculating…"), draft.tried):
                skipped = [fault for source in self.files.sources for fault in source.found.faults]
                lines = [phrase("import.skipped", fault=str(fault)) for fault in skipped]
                self.check.show_lines([*lines, *soundness_of(ship, draft.folder).lines, phrase("import.compare")])
                self._draft.append(draft)
        except (RefusalError, InputError) as error:
            self.check.show_lines([f"✘ {line}" for line in _told(error).splitlines()])

    def _drafted(self) -> ShipDraft:
        keys: dict[str, Any] = self.particulars.keys() | self.outline.keys() | self.gear.keys()
        if faults := [fault for source in self.files.sources for fault in source.faults]:
            raise InputError.of_all(faults)
        draft = ShipDraft(_UNNAMED, nested(keys))
        for source in self.files.sources:
            with blamed_on(source.path):
                for piece in source.pieces:
                    draft.add(piece)
        if not draft.is_whole:
            raise RefusalError(Message("import.not_whole"))
        return draft

    def accept(self) -> None:
        if self._draft and (within := self._chooser.to_read(self, tr("Where her folder is to go"), "")):
            (draft,) = self._draft
            with telling(self):
                draft.folder = free_folder(within, str(draft.document["name"]))
                draft.write()
                tell(self, phrase("import.written", folder=str(draft.folder)))
                super().accept()
                self.written.emit(draft.folder)

    def reject(self) -> None:
        finish_typing()
        labels = {Button.No: tr("Go on"), Button.Discard: tr("&Discard the changes")}
        question = tr("Leave the new ship? What was entered will be lost.")
        begun = self.particulars.main.entered.given or self.particulars.lightship.entered.given
        if not begun or tell(self, question, Button.No | Button.Discard, labels) == Button.Discard:
            super().reject()


def _told(error: RefusalError | InputError) -> str:
    text = say(error.cause) if isinstance(error, RefusalError) else str(error)
    return without_flags(text.replace(str(_UNNAMED / SHIP_FILE), SHIP_FILE))
