"""The manual, in the window's colours. Its pictures are left out: they would be white at night."""

import re
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.lookup import MANUAL
from loadingcomputer.text import tr
from loadingcomputer.text.language import reader
from loadingcomputer.ui.widgets.dialogs import Dialog

PAGES = (
    "window",
    "loading",
    "checks",
    "saving",
    "printing",
    "towing",
    "lifting",
    "live",
    "advice",
    "strength",
    "rule-books",
    "warnings",
    "survey",
    "lightship",
    "installing",
    "upgrading",
    "new-ship",
    "answers",
    "hulls",
    "edit-ship",
    "tables",
    "files",
    "gauges",
    "commands",
    "method",
    "verification",
    "clauses",
    "readings",
)


def _text_of(page: str) -> str:
    """The reference pages are in English only."""
    translated = MANUAL / reader.language / f"{page}.md"
    text = (translated if translated.exists() else MANUAL / f"{page}.md").read_text("utf-8")
    return re.sub(r"!\[[^\]]*\]\([^)]*\)", "", text)


class Manual(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Manual"))
        self.contents, self.page, self.search = QListWidget(), QTextBrowser(openLinks=False), QLineEdit()
        self._texts = [_text_of(page) for page in PAGES]
        self.contents.addItems([text.partition("\n")[0].removeprefix("# ") for text in self._texts])
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setWordWrap(True)
        self.contents.currentRowChanged.connect(lambda row: self.page.setMarkdown(self._texts[row]))
        self.page.anchorClicked.connect(self._follow)
        self.page.document().setDocumentMargin(theme.em())
        self.search.setPlaceholderText(tr("Find, and press Enter"))
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        row, side = QHBoxLayout(), QVBoxLayout()
        side.addWidget(self.search)
        side.addWidget(self.contents)
        row.addLayout(side, 1)
        row.addWidget(self.page, 4)
        self.column.addLayout(row)
        self.contents.setCurrentRow(0)
        self.resize(parent.size() * 0.8)

    def _follow(self, link: QUrl) -> None:
        if (page := Path(link.path()).stem) in PAGES:
            self.contents.setCurrentRow(PAGES.index(page))
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        block = self.page.document().begin()
        while block.isValid() and link.fragment():
            if (
                block.blockFormat().headingLevel()
                and "-".join(re.findall(r"\w+", block.text().lower())) == link.fragment()
            ):
                self.page.verticalScrollBar().setValue(
                    int(self.page.document().documentLayout().blockBoundingRect(block).top())
                )
            block = block.next()

    def _find(self) -> None:
        """Onward from here, through the other pages and round again."""
        start = self.contents.currentRow()
        for step in range(1, len(PAGES) + 2):
            if self.page.find(self.search.text()):
                return
            self.contents.setCurrentRow((start + step) % len(PAGES))
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.contents.setCurrentRow(start)
