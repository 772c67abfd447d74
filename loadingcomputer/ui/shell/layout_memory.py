"""Saves and restores the window's size, its dividers and the tabs in front."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QSplitter

from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.widgets.pages import Pages

if TYPE_CHECKING:
    from loadingcomputer.ui.shell.main_window import MainWindow


def _splitters(window: "MainWindow") -> dict[str, QSplitter]:
    return {"body": window.body, "rows": window.results, "plots": window.results.plots}


def _tabs(window: "MainWindow") -> dict[str, Pages]:
    return {"inputs": window.inputs, "limits": window.results.limit_tabs, "results": window.results.tabs}


def remember_layout(window: "MainWindow", preferences: Preferences) -> None:
    large = window.results.large_drawing.isChecked()
    preferences.keep("layout/window", window.saveGeometry())
    preferences.keep("layout/large_drawing", "yes" if large else "no")
    for key, splitter in _splitters(window).items():
        if not (large and splitter is not window.body):  # the plots have no size while the drawings are enlarged
            preferences.keep(f"layout/{key}", splitter.saveState())
    for key, tabs in _tabs(window).items():
        preferences.keep(f"layout/{key}", type(tabs.currentWidget()).__name__)
    preferences.write()


def show_as_remembered(window: "MainWindow", preferences: Preferences) -> None:
    """Shows the window with its saved layout, or maximised the first time."""
    for key, splitter in _splitters(window).items():
        splitter.restoreState(preferences.state(f"layout/{key}"))
    for key, tabs in _tabs(window).items():
        for index in filter(tabs.isTabVisible, range(tabs.count())):
            if type(tabs.widget(index)).__name__ == preferences.text(f"layout/{key}"):
                tabs.setCurrentIndex(index)
    if window.restoreGeometry(preferences.state("layout/window")):
        window.show()
    else:
        window.resize(window.screen().availableSize())
        window.showMaximized()
    window.results.large_drawing.setChecked(preferences.text("layout/large_drawing") == "yes")
