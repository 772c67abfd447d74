"""The assistant's page for files: what each gives, what it leaves open, and what is wrong in it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QPushButton, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.kinds import KINDS
from loadingcomputer.importing.finding import found_in
from loadingcomputer.importing.piece import Piece, described
from loadingcomputer.importing.source import Source
from loadingcomputer.model.ship import Particulars
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.fields import Choice, Switch
from loadingcomputer.ui.file_chooser import FileChooser
from loadingcomputer.ui.labels import Label, Report, without_flags
from loadingcomputer.ui.new_ship.preview import Preview
from loadingcomputer.ui.pages import ScrollingPage
from loadingcomputer.ui.progress import with_progress
from loadingcomputer.ui.questions import Questions

_ROLE = Qt.ItemDataRole.UserRole


class FilesPage(QWidget):
    def __init__(self, files: FileChooser, particulars: Callable[[], Particulars]) -> None:
        super().__init__()
        self._files, self._particulars = files, particulars
        self.sources: list[Source] = []
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setAccessibleName(tr("Files"))
        self.tree.currentItemChanged.connect(self._show_chosen)
        self.add, self.remove = (QPushButton(text, autoDefault=False) for text in (tr("&Add files…"), tr("&Remove")))
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self.questions, self.preview = Questions(self._answer), Preview(self._correct)
        self.skip = Switch(tr("Take the sound sheets, and leave the rest"), self._skip)
        self.heading = Choice(tr("The heading"), {}, lambda _: self._show_meaning())
        self.meaning = Choice(tr("means"), {}, self._give_meaning)
        self.report, self._asking, self._meanings = Report(tr("What was found")), ScrollingPage(), QWidget()
        self._lay_out()
        self._show_chosen()

    def _lay_out(self) -> None:
        buttons, left, right, whole = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        asked, meanings = QVBoxLayout(self._asking.page), QFormLayout(self._meanings)
        for choice in (self.heading, self.meaning):
            meanings.addRow(Label(choice.accessibleName()), choice)
        for widget in (self.questions, self._meanings, self.skip):
            asked.addWidget(widget)
        asked.addStretch()
        for layout in (asked, meanings):
            layout.setContentsMargins(0, 0, 0, 0)
        buttons.addWidget(self.add)
        buttons.addWidget(self.remove)
        left.addLayout(buttons)
        left.addWidget(self.tree, 2)
        left.addWidget(self._asking, 5)
        right.addWidget(self.report, 2)
        right.addWidget(self.preview, 4)
        whole.addLayout(left, 2)
        whole.addLayout(right, 3)
        self._asking.setMinimumWidth(theme.em(34))

    def read_all(self) -> bool:
        """Those that were read for other particulars, or not at all. False if cancelled."""
        main, whole = self._particulars(), True
        for source in [source for source in self.sources if source.read_for != main]:
            label, read = tr("Reading {}…", source.path.name), partial(found_in, source.path, source.answers, main)
            if not (found := with_progress(self, label, read)):
                whole = False
                break
            source.take(found, main)
        self._list()
        return whole

    def _list(self, chosen: tuple[int, int] | None = None) -> None:
        source, piece = chosen or self._place
        with QSignalBlocker(self.tree):
            self.tree.clear()
            for index, each in enumerate(self.sources):
                mark = "?" if each.found.questions or not each.read_for else "✘" if each.faults else "✔"
                top = QTreeWidgetItem(self.tree, [f"{mark} {each.path.name}"])
                rows = [QTreeWidgetItem(top, [f"{phrase(f'piece.{it.kind}')} · {it.name}"]) for it in each.found.pieces]
                for place, row in enumerate([top, *rows], -1):
                    row.setData(0, _ROLE, (index, place))
                if index == min(source, len(self.sources) - 1):
                    top.setExpanded(True)
                    self.tree.setCurrentItem(rows[piece] if 0 <= piece < len(rows) else top)
        self._show_chosen()

    @property
    def _place(self) -> tuple[int, int]:
        """Of the chosen file, and of the piece in it; −1 for the file itself."""
        source, piece = row.data(0, _ROLE) if (row := self.tree.currentItem()) else (0, -1)
        return source, piece

    @property
    def _source(self) -> Source:
        return self.sources[self._place[0]]

    @property
    def _piece(self) -> Piece | None:
        pieces = self._source.pieces if self._source.read_for else []
        return pieces[max(self._place[1], 0)] if pieces else None

    def _show_chosen(self) -> None:
        self.remove.setEnabled(bool(self.sources))
        self._asking.page.setVisible(bool(self.sources))
        if not self.sources:
            self.report.show_lines([phrase("import.which_files")])
            self.preview.show_piece(None, None)
            return
        source, found = self._source, self._source.found
        self.questions.show_answers(source.answers, source.questions)
        self.skip.setVisible(bool(found.faults and found.pieces and not found.questions))
        self.skip.setChecked(source.skips_faulty)
        headings, shown = [*source.answers.columns, *found.unused], self.heading.currentData()
        self._meanings.setVisible(bool(headings))
        self.heading.offer({text: text for text in headings})
        self.heading.show_value(shown if shown in headings else next(iter(headings), ""))
        self._show_meaning()
        pieces = source.pieces if self._place[1] < 0 else [source.pieces[self._place[1]]]
        lines = [
            f"✘ {without_flags(line).removeprefix(f'{source.path}: ')}"
            for fault in found.faults
            for line in str(fault).splitlines()
        ]
        lines += [line for piece in pieces for line in described(piece)]
        lines += [phrase("import.left_out", names=tuple(found.left_out))] if found.left_out else []
        lines += [phrase("import.lists_later")] if found.holds_lists else []
        self.report.show_lines(lines if source.read_for else [tr("It has not been read.")])
        self.preview.show_piece(self._piece, source.read_for)

    def _show_meaning(self) -> None:
        source = self._source
        kinds = {source.answers.kind, *source.found.kinds} & set(KINDS)
        keys = {key: phrase(f"column.{key}") for kind in sorted(filter(None, kinds)) for key in KINDS[kind].columns}
        self.meaning.offer({"": tr("nothing that is needed"), **keys})
        self.meaning.show_value(source.answers.columns.get(self.heading.currentData(), ""))

    def _give_meaning(self, key: str) -> None:
        self._answer(columns={**self._source.answers.columns, self.heading.currentData(): key})

    def _answer(self, **changes: Any) -> None:
        self._source.answers, self._source.read_for = replace(self._source.answers, **changes), None
        self.read_all()

    def _correct(self, **keys: Any) -> None:
        if piece := self._piece:
            self._source.corrected.setdefault(piece.keys["id"], {}).update(keys)
            self._show_chosen()

    def _skip(self, skip: bool) -> None:
        self._source.skips_faulty = skip
        self._list()

    def _add(self) -> None:
        known = [source.path for source in self.sources]
        if new := [
            Source(path) for path in self._files.several(self, tr("Tables and hull files")) if path not in known
        ]:
            self.sources += new
            self._list((len(known), -1))
            self.read_all()

    def _remove(self) -> None:
        del self.sources[place := self._place[0]]
        self._list((place, -1))
