"""What the pages for typing the ship's data share."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.toml.typed_keys import KeyPath, path_of, value_at
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.ui.ship_editor.key_editors import BoundForm, KeyTable, ListTable
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from loadingcomputer.ui.widgets.key_forms import Entry
from loadingcomputer.ui.widgets.pages import ScrollingPage


def point(key: str, label: str = "", axes: str = "xyz") -> list[Entry]:
    """An entry for each coordinate of the point under `key`."""
    return [Entry(f"{key}.{place}", f"{label} {axis}".strip(), across=axis == "y") for place, axis in enumerate(axes)]


def name(unique: bool = False) -> Entry:
    """The entry for a name. With `unique`, no two rows of a list may have the same."""
    return Entry("name", tr("Name"), None, width=22, unique=unique)


def bounds(key: str, axes: str) -> list[Entry]:
    """The entries for the two ends of a box along each of the axes."""
    labels = {
        "x": (tr("Aft x"), tr("Fore x")),
        "y": (tr("Port y"), tr("Stbd y")),
        "z": (tr("Bottom z"), tr("Top z")),
    }
    ends = ((axis, label) for axis in axes for label in labels[axis])
    return [Entry(f"{key}.{place}", label, across=axis == "y") for place, (axis, label) in enumerate(ends)]


class EditorPage(ScrollingPage):
    """A page of the ship editor, which emits `pointed` with the path of the keys under the cursor.

    Forms and tables side by side. F6 goes from one to the next.
    """

    changed = Signal()
    pointed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.editors: list[BoundForm | KeyTable] = []
        QShortcut(QKeySequence("F6"), self, self._next_editor)

    def columns(self, *columns: tuple[int, Sequence[QWidget]]) -> QHBoxLayout:
        """Lays widgets out in columns, and adds the forms and tables among them to `editors`.

        Each column is given as its share of the width and its widgets. Tables take the height that is left.
        """
        row = QHBoxLayout()
        row.setSpacing(theme.em(1.4))
        for share, widgets in columns:
            row.addLayout(column := QVBoxLayout(), share)
            column.setSpacing(theme.em(0.4))
            for widget in widgets:
                column.addWidget(widget, isinstance(widget, KeyTable))
                if isinstance(widget, BoundForm | KeyTable):
                    self.editors.append(widget)
                    widget.changed.connect(self.changed)
                    widget.pointed.connect(self.pointed)
            if not any(isinstance(widget, KeyTable) for widget in widgets):
                column.addStretch()
        return row

    def _next_editor(self) -> None:
        shown, focus = [each for each in self.editors if each.isVisible()], QApplication.focusWidget()
        at = next((at for at, each in enumerate(shown) if focus and each.isAncestorOf(focus)), -1)
        if shown:
            shown[(at + 1) % len(shown)].setFocus()


class TypedPage(EditorPage):
    """A page on which part of ship.toml is typed, under a drawing. `subjects` are the dotted keys that it edits."""

    drawing_share = 0.52  # of the height

    def __init__(self, ship: TypedShip, title: str, *subjects: str) -> None:
        super().__init__()
        self.ship, self.keys, self.title = ship, ship.keys, title
        self.subjects: list[KeyPath] = list(map(path_of, subjects))

    def lay_out(self, *columns: tuple[int, Sequence[QWidget]]) -> None:
        """Fills the page with columns, given as for `columns`."""
        self.page.setLayout(row := self.columns(*columns))
        row.setContentsMargins(0, theme.em(0.3), 0, 0)

    def refresh(self) -> None:
        """Shows the present keys in every editor. A list's heading says how many more rows the files give."""
        for editor in self.editors:
            editor.refresh()
            if isinstance(editor, ListTable) and editor.path != ("tanks",):
                given = len(value_at(self.ship.supplied, editor.path) or ())
                editor.heading.setText(
                    phrase("edit.files_give", title=editor.title, count=given) if given else editor.title
                )

    def problems(self) -> Iterator[str]:
        """A line for each thing that is missing or inconsistent on this page."""
        for editor in self.editors:
            yield from editor.problems()

    def fault_in(self, title: str, *path: str) -> Iterator[str]:
        """A line on why the values of the table at `path`, each valid by itself, do not go together, if they do not."""
        if fault := self.keys.faults.get(path):
            yield f"{title}: {say(fault)}"
