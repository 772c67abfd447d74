"""Forms and tables that edit a file's keys in place."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.toml.typed_keys import KeyPath, TypedKeys, is_blank, path_of
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.ui.ship_editor.cell_grid import Cell, CellGrid, Typed
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.key_forms import Entry, KeyForm
from loadingcomputer.ui.widgets.labels import Label, Note

YES = "yes"  # the option that stands for true


def _stored(value: str | float, entry: Entry) -> Any:
    """A typed value as the file holds it: None for a blank, and True for the option `YES`."""
    return None if value == "" else True if entry.options and value == YES else value


def _is_lacking(keys: TypedKeys, path: KeyPath, is_optional: bool) -> bool:
    """Whether the value at `path` is needed and missing. An optional point must be whole too, once it is begun."""
    is_begun = isinstance(path[-1], int) and not is_blank(keys.get(path[:-1]))
    return keys.get(path) is None and (is_begun or not is_optional)


class BoundForm(KeyForm):
    """A form that stores each entry in `keys` as it is typed.

    With a `within` table, all of it may be left blank; once that is begun, it must be whole.
    """

    pointed = Signal(object)

    def __init__(
        self, keys: TypedKeys, title: str, entries: Sequence[Entry], note: str = "", within: KeyPath = ()
    ) -> None:
        super().__init__(title, entries, note, self._put)
        self.typed_keys, self._within = keys, within
        self.setFocusProxy(next(iter(self.entered.controls.values())))
        for control in self.entered.controls.values():
            control.installEventFilter(self)

    def _put(self, entry: Entry, value: str | float) -> None:
        with self.typed_keys.editing():
            self.typed_keys.put(path_of(entry.key), _stored(value, entry))

    def eventFilter(self, control: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self.pointed.emit(next(path_of(key) for key, each in self.entered.controls.items() if each is control))
        return False

    def refresh(self) -> None:
        for entry in self.entered.entries:
            value = self.typed_keys.get(path_of(entry.key))
            self.entered.show_value(entry, "" if value is None else value)

    def problems(self) -> Iterator[str]:
        """A line for the first required entry that is blank, if there is one."""
        keys = self.typed_keys
        if self._within and is_blank(keys.get(self._within)):
            return
        for entry in self.entered.entries:
            if _is_lacking(keys, path_of(entry.key), entry.optional):
                yield phrase("import.not_entered", title=self.title, name=entry.label)
                return


class KeyTable(QWidget):
    """A grid that edits `keys` in place. A subclass says which rows there are, and where each cell's value is kept."""

    changed = Signal()
    pointed = Signal(object)

    def __init__(self, keys: TypedKeys, title: str, entries: Sequence[Entry], note: str = "") -> None:
        super().__init__()
        self.typed_keys, self.title, self.entries = keys, title, entries
        self.grid, self.heading, self.note = CellGrid(title, entries, self), Label(title, bold=True), Note(note)
        self.top, column = QHBoxLayout(), QVBoxLayout(self)
        self.top.addWidget(self.heading, 1)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(theme.em(0.3))
        column.addLayout(self.top)
        column.addWidget(self.grid, 1)
        column.addWidget(self.note)
        self.note.setVisible(bool(note))
        self.setFocusProxy(self.grid)
        self.grid.installEventFilter(self)
        self.grid.currentCellChanged.connect(self._emit_pointed)

    def row_count(self) -> int:
        raise NotImplementedError

    def row_path(self, row: int) -> KeyPath:
        """The path of the keys that a row shows."""
        raise NotImplementedError

    def path_at(self, row: int, entry: Entry) -> KeyPath | None:
        """The path at which a cell's value is kept. None for a cell that takes no input."""
        return (*self.row_path(row), *path_of(entry.key))

    def worked_out(self, row: int, entry: Entry) -> str:
        """The text of a cell that takes no input."""
        return ""

    def kept_text(self, row: int, entry: Entry) -> str:
        """The text of the value under an entry's key in a row."""
        return self._text(row, entry, self.typed_keys.get((*self.row_path(row), *path_of(entry.key))))

    def entry_at(self, row: int, column: int) -> Entry:
        """The entry that says how a cell's text is read."""
        return self.entries[column]

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        """Stores a cell's value. A subclass may change other keys with it, or raise `RefusalError`."""
        self.typed_keys.put(path, value)

    def problems(self) -> Iterator[str]:
        """A line for each thing that is missing or inconsistent in the table."""
        yield from ()

    def eventFilter(self, grid: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._emit_pointed()
        return False

    def _emit_pointed(self) -> None:
        if self.grid.hasFocus() and 0 <= self.grid.currentRow() < self.row_count():
            self.pointed.emit(self.row_path(self.grid.currentRow()))

    def refresh(self) -> None:
        self.grid.show_cells([self.cells(row) for row in range(self.row_count())])

    def cells(self, row: int) -> list[Cell]:
        return [self._cell(row, entry) for entry in self.entries]

    def _cell(self, row: int, entry: Entry) -> Cell:
        if not (path := self.path_at(row, entry)):
            return Cell(self.worked_out(row, entry), is_input=False)
        return Cell(self._text(row, entry, self.typed_keys.get(path)))

    def _text(self, row: int, entry: Entry, value: Any) -> str:
        if entry.options and not is_blank(self.typed_keys.get(self.row_path(row))):
            return entry.options.get(YES if value is True else value, entry.options.get("", ""))
        return "" if value is None else entry.text_of(value)

    def enter(self, cells: Sequence[Typed]) -> None:
        """Stores typed or pasted cells as one edit. If one is refused, none is stored."""
        with self.typed_keys.editing():
            for row, column, text in cells:
                with _naming_the_cell(row, column, self.entries, len(cells) > 1):
                    self._enter(row, column, text)
        self.refresh()
        self.changed.emit()

    def _enter(self, row: int, column: int, text: str) -> None:
        is_there = row < self.row_count() and column < len(self.entries)
        if not (is_there and (path := self.path_at(row, entry := self.entry_at(row, column)))):
            if text.strip() and not (is_there and text == self.worked_out(row, self.entries[column])):
                raise RefusalError(Message("edit.no_cell", value=text.strip()))
            return
        value = _option(entry, text) if entry.options else entry.value_of(text)
        self.put(row, entry, path, _stored(value, entry))


def _option(entry: Entry, text: str) -> str:
    """The key of the option that `text` names, by its label or by its key in the file."""
    options = entry.options or {}
    for key, label in (*options.items(), ("", "")):
        if text.strip().casefold() in (key, label.casefold()):
            return key
    raise RefusalError(unknown("input.unknown_choice", text.strip(), options.values()))


@contextmanager
def _naming_the_cell(row: int, column: int, entries: Sequence[Entry], among_several: bool) -> Iterator[None]:
    """Adds the row and the column to a refusal from the block, if the cell is one of several that are entered."""
    try:
        yield
    except RefusalError as refusal:
        if not among_several:
            raise
        name = entries[column].label if column < len(entries) else str(column + 1)
        raise RefusalError(Message("edit.in_cell", row=row + 1, name=name, cause=refusal.cause)) from None


class ListTable(KeyTable):
    """The list at `path`, with a blank row at its end for the next entry. It needs `least` rows once it is begun.

    One that is `needed` must be begun as soon as the table that holds it is.
    """

    def __init__(
        self,
        keys: TypedKeys,
        path: KeyPath,
        title: str,
        entries: Sequence[Entry],
        note: str = "",
        least: int = 0,
        needed: bool = False,
    ) -> None:
        super().__init__(keys, title, entries, note)
        self.path, self._least, self._needed = path, least, needed
        self.insert = self._add_button(tr("Insert row"), QKeySequence(Qt.Key.Key_Insert))
        self.remove = self._add_button(tr("Remove rows"), QKeySequence("Ctrl+Del"))
        self.insert.clicked.connect(self._insert)
        self.remove.clicked.connect(self._remove)

    def _add_button(self, text: str, sequence: QKeySequence) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setToolTip(sequence.toString(QKeySequence.SequenceFormat.NativeText))
        QShortcut(sequence, self.grid, button.click).setContext(Qt.ShortcutContext.WidgetShortcut)
        self.top.addWidget(button)
        return button

    @property
    def rows(self) -> list[Any]:
        return self.typed_keys.get(self.path) or []

    def row_count(self) -> int:
        return len(self.rows) + 1

    def row_path(self, row: int) -> KeyPath:
        return (*self.path, row)

    def put(self, row: int, entry: Entry, path: KeyPath, value: Any) -> None:
        others = (each for at, each in enumerate(self.rows) if at != row)
        if entry.unique and value is not None and any(each.get(entry.key) == value for each in others):
            raise RefusalError(Message("input.twice", name=value))
        super().put(row, entry, path, value)

    def _enter(self, row: int, column: int, text: str) -> None:
        """Stores one cell. A pasted block may run on past the last row, but not after a blank line."""
        if text.strip() or row < len(self.rows):
            if row > len(self.rows):
                raise RefusalError(Message("edit.blank_line"))
            super()._enter(row, column, text)

    def _insert(self) -> None:
        if finish_typing() and (row := self.grid.currentRow()) < len(self.rows):
            with self.typed_keys.editing():
                self.typed_keys.insert_row(self.path, row)
            self._after_rows_changed(row)

    def _remove(self) -> None:
        if finish_typing():
            rows = {index.row() for index in self.grid.selectedIndexes()} or {self.grid.currentRow()}
            with self.typed_keys.editing():
                self.typed_keys.remove_rows(self.path, rows)
            self._after_rows_changed(min(rows))

    def _after_rows_changed(self, row: int) -> None:
        self.refresh()
        self.grid.go_to(min(row, len(self.rows)), 0)
        self.grid.setFocus()
        self.changed.emit()

    def is_optional(self, row: int, entry: Entry) -> bool:
        return entry.optional

    def _lacking(self, row: int) -> list[Entry]:
        if is_blank(self.typed_keys.get(self.row_path(row))):
            return []
        paths = ((entry, self.path_at(row, entry)) for entry in self.entries)
        return [
            entry for entry, path in paths if path and _is_lacking(self.typed_keys, path, self.is_optional(row, entry))
        ]

    def fault_of(self, row: int) -> Message | None:
        """Why the figures of a complete row do not go together. None if they do."""
        return self.typed_keys.faults.get(self.row_path(row))

    def cells(self, row: int) -> list[Cell]:
        lacking = self._lacking(row)
        marked = lacking or (self.entries if row < len(self.rows) and self.fault_of(row) else ())
        return [
            cell._replace(background=theme.pale_amber) if entry in marked else cell
            for entry, cell in zip(self.entries, super().cells(row), strict=True)
        ]

    def problems(self) -> Iterator[str]:
        for row in range(len(self.rows)):
            title = phrase("edit.row", title=self.title, row=row + 1)
            if lacking := self._lacking(row):
                yield phrase("import.not_entered", title=title, name=lacking[0].label)
            elif fault := self.fault_of(row):
                yield f"{title}: {say(fault)}"
        count = sum(not is_blank(row) for row in self.rows)
        if count < self._least and (count or (self._needed and not is_blank(self.typed_keys.get(self.path[:-1])))):
            yield phrase("import.few_rows", title=self.title, count=self._least)
        elif fault := self.typed_keys.faults.get(self.path):
            yield f"{self.title}: {say(fault)}"
