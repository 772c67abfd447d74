"""The manual, in the window's colours. Its pictures are left out: they would be white at night."""

import re
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QIcon, QKeySequence, QPixmap, QShortcut, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QListWidget, QListWidgetItem, QTextBrowser, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.lookup import MANUAL
from loadingcomputer.text import tr
from loadingcomputer.text.language import reader
from loadingcomputer.ui.widgets.dialogs import Dialog

# By the folder of each reader's pages, in the order of reading.
PAGES = {
    "officer": (
        *("quick-guide", "departure", "voyage", "anchor-handling", "towing", "lifting", "live", "window", "loading"),
        *("checks", "warnings", "advice", "printing", "saving"),
    ),
    "": ("glossary", "upgrading"),
    "setup": (
        *("installing", "new-ship", "answers", "edit-ship", "tables", "hulls", "files", "strength", "rule-books"),
        *("gauges", "commands"),
    ),
    "surveyor": ("survey", "lightship", "verification", "method", "clauses", "readings"),
}


def _text_of(folder: str, page: str) -> str:
    """Returns a page's text without its pictures, in the reader's language or else in English."""
    translated = MANUAL / reader.language / folder / f"{page}.md"
    text = (translated if translated.exists() else MANUAL / folder / f"{page}.md").read_text("utf-8")
    return re.sub(r"!\[[^\]]*\]\([^)]*\)", "", text)


class Manual(Dialog):
    """The pages of the manual beside a list of them, with a search through them all."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Manual"))
        self.contents, self.page, self.search = QListWidget(), QTextBrowser(openLinks=False), QLineEdit()
        self._texts: dict[int, str] = {}  # by their rows in the contents
        self._rows: dict[str, int] = {}  # by the names of their pages
        self._list_the_pages()
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setWordWrap(True)
        self.contents.currentRowChanged.connect(lambda row: self.page.setMarkdown(self._texts.get(row, "")))
        self.page.anchorClicked.connect(self._follow)
        self.page.document().setDocumentMargin(theme.em())
        self.search.setPlaceholderText(tr("Find, and press Enter"))
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        row, side = QHBoxLayout(), QVBoxLayout()
        side.addWidget(self.search)
        side.addWidget(self.contents)
        row.addLayout(side, 3)
        row.addWidget(self.page, 9)
        self.column.addLayout(row)
        self.contents.setCurrentRow(min(self._texts))
        self.resize(parent.size() * 0.8)

    def _list_the_pages(self) -> None:
        titles = {
            "officer": tr("For the officer"),
            "": tr("For all readers"),
            "setup": tr("Setting up a ship"),
            "surveyor": tr("For the surveyor"),
        }
        # A blank icon indents every line of a title that wraps, where spaces would indent only its first.
        indent = QPixmap(theme.em(0.5), 1)
        indent.fill(Qt.GlobalColor.transparent)
        self.contents.setSpacing(2)
        for folder, pages in PAGES.items():
            title = QListWidgetItem(titles[folder], self.contents)
            title.setFlags(Qt.ItemFlag.NoItemFlags)
            title.setFont(theme.font(bold=True))
            title.setForeground(QColor(theme.blue))
            for page in pages:
                row = self._rows[page] = self.contents.count()
                self._texts[row] = _text_of(folder, page)
                name = self._texts[row].partition("\n")[0].removeprefix("# ")
                self.contents.addItem(QListWidgetItem(QIcon(indent), name))

    def turn_to(self, page: str) -> None:
        self.contents.setCurrentRow(self._rows[page])

    def _follow(self, link: QUrl) -> None:
        if (page := Path(link.path()).stem) in self._rows:
            self.contents.setCurrentRow(self._rows[page])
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
        """Finds the next occurrence of the text, going on through the other pages and wrapping round."""
        start, rows = self.contents.currentRow(), list(self._texts)
        for step in range(1, len(rows) + 2):
            if self.page.find(self.search.text()):
                return
            self.contents.setCurrentRow(rows[(rows.index(start) + step) % len(rows)])
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.contents.setCurrentRow(start)
