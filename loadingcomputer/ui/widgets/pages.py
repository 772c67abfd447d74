"""Tabs that the keyboard reaches."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from loadingcomputer.ui.widgets.entry import finish_typing


class Pages(QTabWidget):
    """Tabs whose pages each have an action in `menu`.

    The shortcut of each page on show is `modifier` and a digit, counted from `first_digit`.
    """

    def __init__(self, pages: Mapping[QWidget, str], menu: QMenu, modifier: str, first_digit: int) -> None:
        super().__init__()
        self._modifier, self._first_digit = modifier, first_digit
        self._actions: dict[QWidget, QAction] = {}
        self.tabBarClicked.connect(finish_typing)
        for page, title in pages.items():
            self.addTab(page, title)
            self._actions[page] = menu.addAction(title, partial(show_page, page))
        menu.addSeparator()
        self._shown: list[QWidget] | None = None
        self.show_only(list(pages))

    def show_only(self, shown: list[QWidget]) -> None:
        """Shows only these pages' tabs and menu actions. If that is a change, it turns to the first of them."""
        if shown == self._shown:
            return
        self._shown = shown
        for page, action in self._actions.items():
            self.setTabVisible(self.indexOf(page), page in shown)
            action.setVisible(page in shown)
            action.setShortcut(
                QKeySequence(f"{self._modifier}+{self._first_digit + shown.index(page)}" if page in shown else "")
            )
        if shown:
            self.setCurrentWidget(shown[0])


class ScrollingPage(QScrollArea):
    """A page that scrolls where it outgrows a small screen. Lay it out on `page`."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.page = QWidget()
        self.setWidget(self.page)
        for layer in (self.page, self.viewport()):
            layer.setAutoFillBackground(False)


def show_page(page: QWidget) -> None:
    """Bring a page to the front of its tabs, and those to the front of theirs, with the keyboard on it."""
    inner, holder = page, page.parentWidget()
    while holder:
        if isinstance(tabs := holder.parentWidget(), QTabWidget) and tabs.indexOf(inner) >= 0:
            tabs.setCurrentWidget(inner)
        inner, holder = holder, holder.parentWidget()
    (page.focusProxy() or page).setFocus()


def stack(view: QWidget, *widgets: QWidget) -> QVBoxLayout:
    """Lays `widgets` out in `view`, one under another."""
    column = QVBoxLayout(view)
    column.setContentsMargins(2, 2, 2, 2)
    column.setSpacing(2)
    for widget in widgets:
        column.addWidget(widget)
    return column
