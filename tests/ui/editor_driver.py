"""Types into the pages of the ship assistant, by the keyboard alone. A bar in a text stands for Tab."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from loadingcomputer.ui.widgets.entry import RefusalNotice


class Clerk:
    def __init__(self, qtbot, assistant):
        self.qtbot, self.assistant = qtbot, assistant

    def turn_to(self, widget):
        pages = self.assistant.pages
        page = next(
            page for page in map(pages.widget, range(pages.count())) if page is widget or page.isAncestorOf(widget)
        )
        self.assistant.contents.setCurrentRow(pages.indexOf(page))
        self.assistant.activateWindow()
        self.qtbot.waitUntil(self.assistant.isActiveWindow)

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(QApplication.focusWidget(), key, modifier)
        QApplication.processEvents()

    def type(self, texts):
        for text in texts.split("|"):
            for letter in text:
                self.qtbot.keyClicks(QApplication.focusWidget(), letter)
            self.press(Qt.Key.Key_Tab)

    def form(self, form, texts, first=None):
        self.turn_to(form)
        (form.entered.controls[first] if first else form).setFocus(Qt.FocusReason.TabFocusReason)
        self.type(texts)

    def go_to(self, table, row, key=None):
        self.turn_to(table)
        table.setFocus()
        table.grid.go_to(row, [entry.key for entry in table.entries].index(key) if key else 0)

    def cell(self, table, row, key, texts):
        self.go_to(table, row, key)
        self.type(texts)

    def rows(self, table, *rows):
        """Adds them at the end."""
        self.turn_to(table)
        self.cell(table, len(table.rows), None, "|".join(rows))

    def paste(self, table, row, text):
        self.go_to(table, row)
        QApplication.clipboard().setText(text)
        self.press(Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)

    def remove(self, table, row):
        self.go_to(table, row)
        self.press(Qt.Key.Key_Delete, Qt.KeyboardModifier.ControlModifier)

    def texts(self, table, row):
        return [" ".join(table.grid.item(row, column).text().split()) for column in range(table.grid.columnCount())]

    @property
    def refusal(self):
        notice = self.assistant.findChild(RefusalNotice)
        return notice.text() if notice and notice.isVisible() else None
