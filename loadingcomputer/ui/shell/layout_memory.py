"""Saves and restores the window's size, its dividers, the tabs in front and what is selected."""

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtWidgets import QSplitter

from loadingcomputer.drawing.ship.layout import Zoom
from loadingcomputer.ui.preferences import Preferences
from loadingcomputer.ui.widgets.input_table import InputTable
from loadingcomputer.ui.widgets.pages import Pages

if TYPE_CHECKING:
    from loadingcomputer.ui.shell.main_window import MainWindow


# Release 0.1.0 kept the dividers and tabs of another layout under "layout". Only its window's size is still read.
_GROUP = "workspaces"


def _splitters(window: "MainWindow") -> dict[str, QSplitter]:
    return {
        f"{type(each).__name__}.{name}": splitter
        for each in window.workspaces.all
        for name, splitter in each.splitters.items()
    }


def _tabs(window: "MainWindow") -> dict[str, Pages]:
    workspaces = window.workspaces
    return {
        "workspace": workspaces,
        "inputs": window.loading.inputs,
        "limits": workspaces.operation.limit_tabs,
        "results": window.results,
    }


def remember_layout(window: "MainWindow", preferences: Preferences) -> None:
    is_large = window.loading.enlarge.isChecked()
    preferences.keep("layout/window", window.saveGeometry())
    preferences.keep(f"{_GROUP}/large_drawing", "yes" if is_large else "no")
    for key, splitter in _splitters(window).items():
        # Only dividers that the user has dragged are kept: one that was never on show has no true sizes.
        if splitter.property("moved") and not (is_large and window.loading.isAncestorOf(splitter)):
            preferences.keep(f"{_GROUP}/{key}", splitter.saveState())
    for key, tabs in _tabs(window).items():
        preferences.keep(f"{_GROUP}/{key}", type(tabs.currentWidget()).__name__)
    preferences.write()


def show_as_remembered(window: "MainWindow", preferences: Preferences) -> None:
    """Shows the window with its saved layout, or maximised the first time."""
    for key, splitter in _splitters(window).items():
        splitter.restoreState(preferences.state(f"{_GROUP}/{key}"))
    for key, tabs in _tabs(window).items():
        for index in filter(tabs.isTabVisible, range(tabs.count())):
            if type(tabs.widget(index)).__name__ == preferences.text(f"{_GROUP}/{key}"):
                tabs.setCurrentIndex(index)
    if window.restoreGeometry(preferences.state("layout/window")):
        window.show()
    else:
        window.resize(window.screen().availableSize())
        window.showMaximized()
    window.loading.enlarge.setChecked(preferences.text(f"{_GROUP}/large_drawing") == "yes")


class Choices(NamedTuple):
    """What is selected, filtered and zoomed. It is carried to a window with another look, and is not stored."""

    tanks: tuple[str, ...]
    cargo: int | None
    content: str
    only_slack: bool
    zoom: Zoom
    deck: int
    cursors: tuple[tuple[int, bool], ...]  # each grid's current column, and whether it has the keyboard


def choices_in(window: "MainWindow") -> Choices:
    tanks, drawings = window.loading.tanks, window.loading.drawings
    filters = tanks.content.currentData(), tanks.only_slack.isChecked()
    chosen, views = (window.selection.tanks, window.selection.cargo), (drawings.view.zoom, drawings.deck.currentIndex())
    cursors = tuple((grid.currentColumn(), window.focusWidget() is grid) for grid in _grids(window))
    return Choices(*chosen, *filters, *views, cursors)


def _grids(window: "MainWindow") -> tuple[InputTable, ...]:
    return window.loading.tanks.table, window.loading.weights.table


def restore_choices(window: "MainWindow", choices: Choices) -> None:
    tanks, drawings = window.loading.tanks, window.loading.drawings
    tanks.content.show_value(choices.content)
    tanks.only_slack.setChecked(choices.only_slack)
    tanks.apply_filters()
    window.selection.choose_tanks(choices.tanks)
    window.selection.choose_cargo(choices.cargo)
    for grid, (column, has_focus) in zip(_grids(window), choices.cursors, strict=True):
        grid.go_to_column(column)
        if has_focus:
            grid.setFocus()
    drawings.deck.setCurrentIndex(choices.deck)
    drawings.view.zoom = choices.zoom
    drawings.view.view_changed.emit()
