"""The assistant's page for files: what each gives, what it leaves open, and what is wrong in it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QPushButton,
    QSizePolicy,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.importing.ledger_text import ledger_lines
from loadingcomputer.importing.parts import PART_KINDS, ImportedPart, TankAnswers, part_lines
from loadingcomputer.importing.source import SourceFile
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.sheets.questions import Questions
from loadingcomputer.ui.sheets.sheet_view import SheetView
from loadingcomputer.ui.ship_editor.preview import Preview
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.labels import Report, without_flags
from loadingcomputer.ui.widgets.pages import ScrollingPage
from loadingcomputer.ui.widgets.progress import with_progress

_ROLE = Qt.ItemDataRole.UserRole
_FEW_QUESTIONS = 5


class FilesPage(QWidget):
    """The list of files to import, with the questions, faults and preview of the selected one."""

    def __init__(self, files: FileChooser, particulars: Callable[[], Particulars]) -> None:
        super().__init__()
        self._files, self._particulars = files, particulars
        self.sources: list[SourceFile] = []
        self._shown_indices = (0, -1)
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setAccessibleName(tr("Files"))
        self.tree.currentItemChanged.connect(self._show_chosen)
        self.add, self.remove = (QPushButton(text, autoDefault=False) for text in (tr("&Add files…"), tr("&Remove")))
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self.questions, self.preview = Questions(self._answer), Preview(self._correct)
        self.skip = Switch(tr("Use the good sheets, and skip the faulty ones"), self._skip)
        self.sheets, self.views = (
            SheetView([kind for kind in PART_KINDS if kind != "hull"], self._answer_sheet),
            QTabWidget(),
        )
        self.views.addTab(self.sheets, tr("The file"))
        self.views.addTab(self.preview, tr("As it was read"))
        self.report, self._questions_page = Report(tr("What was found")), ScrollingPage()
        self._lay_out()
        self._show_chosen()

    def _lay_out(self) -> None:
        buttons, files, top, self._page_layout = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        asked = QVBoxLayout(self._questions_page.page)
        asked.addWidget(self.questions)
        asked.addWidget(self.skip)
        asked.addStretch()
        buttons.addWidget(self.add)
        buttons.addWidget(self.remove)
        files.addLayout(buttons)
        files.addWidget(self.tree)
        top.addLayout(files, 3)
        top.addWidget(self._questions_page, 5)
        top.addWidget(self.report, 6)
        self._page_layout.addLayout(top, 1)
        self._page_layout.addWidget(self.views, 1)
        for layout in (asked, self._page_layout):
            layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.tree, self._questions_page, self.report):
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._questions_page.setMinimumWidth(theme.em(37))

    def read_all(self) -> bool:
        """Reads the files that were read for other particulars, or not at all. False if cancelled."""
        particulars, all_read = self._particulars(), True
        for source in [source for source in self.sources if source.read_for != particulars]:
            label, read = tr("Reading {}…", source.path.name), partial(source.read, particulars)
            if not (found := with_progress(self, label, read)):
                all_read = False
                break
            source.take(found, particulars)
        self._fill_tree()
        return all_read

    def _fill_tree(self, chosen: tuple[int, int] | None = None) -> None:
        """Rebuilds the tree of files and their parts, and selects `chosen` or else what was selected before."""
        source, piece = chosen or self._selected_indices
        with QSignalBlocker(self.tree):
            self.tree.clear()
            for index, each in enumerate(self.sources):
                mark = "?" if each.found.questions or not each.read_for else _mark_of(each.faults)
                top = QTreeWidgetItem(self.tree, [f"{mark} {each.path.name}"])
                rows = [QTreeWidgetItem(top, [f"{phrase(f'piece.{it.kind}')} · {it.name}"]) for it in each.found.parts]
                for place, row in enumerate([top, *rows], -1):
                    row.setData(0, _ROLE, (index, place))
                if index == min(source, len(self.sources) - 1):
                    top.setExpanded(True)
                    self.tree.setCurrentItem(rows[piece] if 0 <= piece < len(rows) else top)
        self._show_chosen()

    @property
    def _selected_indices(self) -> tuple[int, int]:
        """The index of the selected file, and that of the selected part in it, or −1 for the file itself."""
        source, piece = row.data(0, _ROLE) if (row := self.tree.currentItem()) else (0, -1)
        return source, piece

    @property
    def _source(self) -> SourceFile:
        return self.sources[self._selected_indices[0]]

    @property
    def _selected_part(self) -> ImportedPart | None:
        parts = self._source.parts if self._source.read_for else []
        return parts[max(self._selected_indices[1], 0)] if parts else None

    def _show_chosen(self) -> None:
        self.remove.setEnabled(bool(self.sources))
        if not self.sources:
            self._questions_page.hide()
            self.report.show_lines([phrase("import.which_files")])
            self.preview.show_piece(None, None)
            self.views.setTabVisible(0, False)
            return
        source, found = self._source, self._source.found
        self.questions.show_answers(source.answers, source.questions)
        self.skip.setVisible(bool(found.faults and found.parts and not found.questions))
        self.skip.setChecked(source.skips_faulty)
        self._questions_page.setVisible(bool(source.questions or not self.skip.isHidden()))
        self._page_layout.setStretch(1, 1 if len(source.questions) > _FEW_QUESTIONS else 3)
        had_sheets = self.views.isTabVisible(0)
        self.views.setTabVisible(0, bool(found.ledgers))
        if found.ledgers and (not had_sheets or self._shown_indices != self._selected_indices):
            self.views.setCurrentWidget(self.preview if self._selected_indices[1] >= 0 else self.sheets)
        self._shown_indices = self._selected_indices
        self.sheets.show_ledgers(found.ledgers, source.answers.by_sheet)
        parts = source.parts if self._selected_indices[1] < 0 else [source.parts[self._selected_indices[1]]]
        lines = [
            f"{_mark_of([fault])} {without_flags(line).removeprefix(f'{source.path}: ')}"
            for fault in found.faults
            for line in str(fault).splitlines()
        ]
        lines += [line for piece in parts for line in part_lines(piece)]
        lines += ledger_lines(found.ledgers if self._selected_indices[1] < 0 else ())
        lines += [phrase("import.lists_later")] if found.for_lists else []
        self.report.show_lines(lines if source.read_for else [tr("It has not been read.")])
        self.preview.show_piece(self._selected_part, source.read_for)

    def _answer_sheet(self, name: str, answers: SheetAnswers) -> None:
        self._answer(by_sheet={**self._source.answers.by_sheet, name: answers})

    def _answer(self, **changes: Any) -> None:
        """Changes the answers about the selected file, and reads it again."""
        self._source.answers, self._source.read_for = replace(self._source.answers, **changes), None
        self.read_all()

    def _correct(self, **keys: Any) -> None:
        """Changes the answers about the selected tank, such as its liquid or density."""
        if piece := self._selected_part:
            tanks, id = self._source.answers.tanks, piece.keys["id"]
            try:
                self._answer(tanks={**tanks, id: tanks.get(id, TankAnswers()).changed(**keys)})
            except ValidationError as error:
                raise refusal_of(error, TankAnswers) from None

    def _skip(self, skip: bool) -> None:
        self._source.skips_faulty = skip
        self._fill_tree()

    def _add(self) -> None:
        known = [source.path for source in self.sources]
        if new := [
            SourceFile(path) for path in self._files.several(self, tr("Tables and hull files")) if path not in known
        ]:
            self.sources += new
            self._fill_tree((len(known), -1))
            self.read_all()

    def _remove(self) -> None:
        del self.sources[place := self._selected_indices[0]]
        self._fill_tree((place, -1))


def _mark_of(faults: Sequence[InputError]) -> str:
    """The symbol for a file: ✔ with no faults, ? if they are all questions, and ✘ otherwise."""
    return "✔" if not faults else "?" if all(fault.cause.key.startswith("ask.") for fault in faults) else "✘"
