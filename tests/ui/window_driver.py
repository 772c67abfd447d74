"""Works the real widgets with keys and mouse."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication

from loadingcomputer.text import worded
from loadingcomputer.ui.loading.list_dialog import ListDialog
from loadingcomputer.ui.loading.tank_grid import FILL
from loadingcomputer.ui.loading.weight_grid import KEYS
from loadingcomputer.ui.widgets.entry import RefusalNotice
from loadingcomputer.ui.widgets.pages import show_page


def column(table, index):
    return [table.topLevelItem(row).text(index) for row in range(table.topLevelItemCount())]


class Officer:
    def __init__(self, bridge, qtbot):
        self.bridge, self.qtbot, self._aboard = bridge, qtbot, True

    @property
    def window(self):
        return self.bridge.window

    @property
    def document(self):
        return self.bridge.ship_session.document

    @property
    def operation(self):
        return self.window.workspaces.operation.panel

    @property
    def limit(self):
        return self.window.workspaces.operation.limit

    @property
    def limit_tabs(self):
        return self.window.workspaces.operation.limit_tabs

    @property
    def kg_margin(self):
        self.qtbot.waitUntil(lambda: self.document.kg_is_current, timeout=120_000)
        return self.window.results.kg_margin.text()

    def look(self):
        """At the main window, once it is ready."""
        QApplication.processEvents()
        self.window.activateWindow()
        self.qtbot.waitUntil(lambda: QApplication.activeWindow() is self.window)
        self.wait()

    def leave(self):
        """As the end of the process does, with no question asked."""
        if self._aboard:
            self._aboard = False
            self.bridge.close()
            self.window.dismantle()

    def keys(self, sequence):
        if (
            QApplication.activeWindow() is not self.window
        ):  # with no desktop, nothing hands the keys back after a dialog
            self.look()
        self.qtbot.keySequence(self.window, QKeySequence(sequence))
        QApplication.processEvents()
        self.wait()

    def set(self, key, value):
        self.window.settings.choices[key, value].trigger()
        self.look()

    def dialog(self, kind):
        found = next(each for each in self.window.findChildren(kind) if each.isVisible())
        self.qtbot.waitUntil(found.isActiveWindow)
        return found

    def click(self, button):
        dialog = button.window()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton, pos=QPoint(8, button.height() // 2))
        if dialog.isVisible():
            self.wait()
        else:
            self.look()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        show_page(self.window.loading.weights)
        self.keys("Ctrl+V")
        dialog = self.dialog(ListDialog)
        for key, answer in (("origin", "aft"), ("y_positive", "starboard")):
            if (choice := dialog.questions.controls[key]).isVisible():
                choice.setCurrentIndex(choice.findData(answer))
        self.click(dialog.add)

    @property
    def condition(self):
        return self.document.condition

    @property
    def verdict(self):
        return self.window.header.verdict.text()

    @property
    def refusal(self):
        notice = self.window.findChild(RefusalNotice)
        return notice.text() if notice and notice.isVisible() else None

    def figure(self, key):
        return " ".join(self.window.header.figures[key].text().split())

    def wait(self):
        document = self.document
        self.qtbot.waitUntil(
            lambda: document.is_current and document.limit_tables_are_current,
            timeout=120_000,
        )

    def type_over(self, editor, text, key=Qt.Key.Key_Return):
        editor.setFocus()
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Backspace)
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, key)
        QApplication.processEvents()
        self.wait()

    def enter(self, page, field, text):
        show_page(page)
        field.setFocus()
        self.type_over(field.focusProxy() or field, text)

    def open_cell(self, page, row, column):
        show_page(page)
        page.table.setCurrentItem(row, column)
        self.qtbot.keyClick(page.table, Qt.Key.Key_F2)
        return QApplication.focusWidget()

    def enter_cell(self, page, row, column, text):
        self.type_over(self.open_cell(page, row, column), text)

    def fill_tank(self, tank_id, text, column=FILL):
        self.enter_cell(self.window.loading.tanks, self.window.loading.tanks.rows[tank_id], column, text)

    def enter_weight(self, index, key, text):
        weights = self.window.loading.weights
        self.enter_cell(weights, weights.table.weight_rows[index], KEYS.index(key), text)

    def press(self, page, button):
        show_page(page)
        button.setFocus()
        self.qtbot.keyClick(button, Qt.Key.Key_Space)
        self.wait()

    def show_every_page(self):
        for action in self.window.view_menu.actions():
            if action.isVisible():
                action.trigger()
                self.window.grab()

    def choose(self, choice, text):
        """By the arrow keys."""
        steps = choice.findText(text) - choice.currentIndex()
        for _ in range(abs(steps)):
            self.qtbot.keyClick(choice, Qt.Key.Key_Down if steps > 0 else Qt.Key.Key_Up)
        assert choice.currentText() == text
        self.wait()

    def frame_of(self, view, deck=None):
        """A view's frame in the loading's drawings. For a plan, that of the deck so named, or else of the first."""
        panels = self.window.loading.drawings.view.picture.panels
        return next(
            each.frame for each in panels if each.view == view and (not deck or worded(each.level.name) == deck)
        )

    def type_keys(self, *texts):
        """Types each text and presses Enter, wherever the keyboard is."""
        for text in texts:
            for key in (*text, Qt.Key.Key_Return):
                self.qtbot.keyClick(QApplication.focusWidget(), key)
            QApplication.processEvents()
        self.wait()

    def drag(self, widget, points):
        self.qtbot.mousePress(widget, Qt.MouseButton.LeftButton, pos=points[0])
        for point in points[1:]:
            self.qtbot.mouseMove(widget, point)
        self.qtbot.mouseRelease(widget, Qt.MouseButton.LeftButton, pos=points[-1])
