"""Forms and grids whose entries are keys of a TOML file, written as "anchor_handling.stern.0"."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QGridLayout, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.reports.cells import heading
from loadingcomputer.text import tr
from loadingcomputer.text.typed import exact, exact_offset, parse_number, parse_offset
from loadingcomputer.ui.widgets.fields import Choice, TextField
from loadingcomputer.ui.widgets.labels import Label, Note


class Entry(NamedTuple):
    """The description of one field or column: its key in the file, its label, and how its text is read.

    With no `unit` it is text, or one of `options`. The option "" stands for a key that is left out. One that is
    `across` is athwartships, and takes a side's letter. `scale` is one `unit` in the file's own unit.
    """

    key: str
    label: str
    unit: str | None = "m"
    options: Mapping[str, str] | None = None
    optional: bool = False
    across: bool = False
    width: float = 14  # of a text, in ems
    scale: float = 1.0
    unique: bool = False  # among the rows of its list

    @property
    def heading(self) -> str:
        return heading(self.label, self.unit) if self.unit else self.label

    def value_of(self, text: str) -> str | float:
        """What a typed text stands for; "" for a blank."""
        if not text.strip() or self.unit is None:
            return text.strip()
        return (parse_offset if self.across else parse_number)(text, self.unit) * self.scale

    def text_of(self, value: str | float) -> str:
        """The text to show for a value from the file."""
        if isinstance(value, str):
            return value
        shown = float(value) if self.scale == 1 else round(value / self.scale, 2)
        return (exact_offset if self.across else exact)(shown)


Take = Callable[[Entry, str | float], None]


class KeyValues:
    """The controls of some entries, and what is in them. `take` is given each new value first, and may refuse it."""

    def __init__(self, entries: Sequence[Entry], changed: Callable[[], None], take: Take | None = None) -> None:
        self.entries, self.values, self._changed, self._take = entries, dict[str, Any](), changed, take
        self.controls = {entry.key: self._control(entry) for entry in entries}

    def _control(self, entry: Entry) -> QWidget:
        if entry.options:
            options = entry.options if "" in entry.options else {"": tr("choose…"), **entry.options}
            choice = Choice(entry.label, dict(options), partial(self._typed, entry))
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
            choice.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
            return choice
        editor = TextField(entry.label, partial(self._typed, entry))
        editor.setPlaceholderText(tr("none") if entry.optional else "")
        editor.setFixedWidth(theme.em(5.5 if entry.unit is not None else entry.width))
        return editor

    def _typed(self, entry: Entry, text: str) -> None:
        value = entry.value_of(text)
        if self._take:
            self._take(entry, value)
        self.show_value(entry, value)
        self._changed()

    def show_value(self, entry: Entry, value: str | float) -> None:
        self.values[entry.key], editor = value, self.controls[entry.key]
        if isinstance(editor, TextField):
            editor.show_text(entry.text_of(value))
        elif isinstance(editor, Choice):
            editor.show_value(str(value) if value in (entry.options or ()) else "")

    def can_hold(self, key: str, value: object) -> bool:
        """Whether there is an entry for `key` that takes a value of this type."""
        return any(
            each.key == key and type(value) in ((str,) if each.unit is None else (int, float)) for each in self.entries
        )

    def show_keys(self, keys: Mapping[str, Any], prefix: str = "") -> None:
        """Shows the value that `keys` has under `prefix` and each entry's key, or a blank."""
        for entry in self.entries:
            self.show_value(entry, keys.get(prefix + entry.key, ""))

    @property
    def given(self) -> dict[str, Any]:
        """The values that are not blank, by their keys."""
        return {key: value for key, value in self.values.items() if value != ""}

    def whole(self, title: str) -> dict[str, Any]:
        """The values that are given. Raises `RefusalError`, naming `title`, if a required one is blank."""
        for entry in self.entries:
            if not entry.optional and entry.key not in self.given:
                raise RefusalError(Message("import.not_entered", title=title, name=entry.label))
        return self.given


class KeyForm(QWidget):
    """A form with a labelled control for each entry."""

    changed = Signal()

    def __init__(self, title: str, entries: Sequence[Entry], note: str = "", take: Take | None = None) -> None:
        super().__init__()
        self.title, self.entered, form = title, KeyValues(entries, self.changed.emit, take), QFormLayout(self)
        form.setContentsMargins(0, 0, 0, theme.em(0.6))
        if title:
            form.addRow(Label(title, bold=True))
        if note:
            form.addRow(Note(note))
        for entry in entries:
            form.addRow(Label(entry.heading), self.entered.controls[entry.key])

    def keys(self) -> dict[str, Any]:
        """The typed values by their keys. Raises `RefusalError` if a required one is blank."""
        return self.entered.whole(self.title)

    @property
    def typed(self) -> dict[str, Any]:
        """The values typed so far, complete or not."""
        return self.entered.given

    def can_hold(self, key: str, value: object) -> bool:
        return self.entered.can_hold(key, value)

    def show_keys(self, keys: Mapping[str, Any]) -> None:
        self.entered.show_keys(keys)


class Grid(QWidget):
    """Rows of controls for the list under `key`, which needs `least` of them.

    A row that is left blank does not count.
    """

    changed = Signal()

    def __init__(
        self, key: str, title: str, entries: Sequence[Entry], note: str = "", least: int = 0, rows: int = 2
    ) -> None:
        super().__init__()
        self._key, self.title, self._entries, self._least = key, title, entries, least
        self.rows: list[KeyValues] = []
        self._grid, top, column = QGridLayout(), QHBoxLayout(), QVBoxLayout(self)
        self._grid.setVerticalSpacing(theme.em(0.2))
        self._grid.setColumnStretch(len(entries), 1)
        for place, entry in enumerate(entries):
            self._grid.addWidget(Label(entry.heading), 0, place)
        self.more = QPushButton(tr("Add a row"), autoDefault=False)
        self.more.clicked.connect(lambda: self._add_row().setFocus())
        top.addWidget(Label(title, bold=True), 1)
        top.addWidget(self.more)
        column.setContentsMargins(0, 0, 0, theme.em(0.6))
        column.addLayout(top)
        if note:
            column.addWidget(Note(note))
        column.addLayout(self._grid)
        for _ in range(max(least, rows)):
            self._add_row()

    def _add_row(self) -> QWidget:
        self.rows.append(row := KeyValues(self._entries, self.changed.emit))
        before: QWidget = list(self.rows[-2].controls.values())[-1] if len(self.rows) > 1 else self.more
        for place, control in enumerate(row.controls.values()):
            self._grid.addWidget(control, len(self.rows), place)
            self.setTabOrder(before, before := control)
        return row.controls[self._entries[0].key]

    def keys(self) -> dict[str, Any]:
        """The typed values by their dotted keys. Raises `RefusalError` if a row is incomplete or there are too few."""
        rows = [row.whole(self.title) for row in self.rows if row.given]
        if len(rows) < self._least:
            raise RefusalError(Message("import.few_rows", title=self.title, count=self._least))
        return self.typed

    @property
    def typed(self) -> dict[str, Any]:
        """The values typed so far, complete or not."""
        rows = filter(None, (row.given for row in self.rows))
        return {f"{self._key}.{index}.{key}": value for index, row in enumerate(rows) for key, value in row.items()}

    def can_hold(self, key: str, value: object) -> bool:
        found = re.fullmatch(rf"{re.escape(self._key)}\.\d{{1,3}}\.(.*)", key)
        return bool(found and self.rows[0].can_hold(found[1], value))

    def show_keys(self, keys: Mapping[str, Any]) -> None:
        """Fills the grid from dotted keys, adding rows as needed."""
        while any(key.startswith(f"{self._key}.{len(self.rows)}.") for key in keys):
            self._add_row()
        for index, row in enumerate(self.rows):
            row.show_keys(keys, f"{self._key}.{index}.")


def flattened(data: Any, prefix: str = "") -> dict[str, Any]:
    """Nested tables and lists as one mapping with dotted keys, such as "shifts.0.mass"."""
    if not isinstance(data, dict | list):
        return {prefix.removesuffix("."): data}
    parts = data.items() if isinstance(data, dict) else enumerate(data)
    return {key: value for name, part in parts for key, value in flattened(part, f"{prefix}{name}.").items()}


def nested(flat: Mapping[str, Any]) -> Any:
    """The inverse of `flattened`: tables for the words in the keys, and lists for the numbers.

    Raises `RefusalError` if a list has a gap.
    """
    if "" in flat:
        return flat[""]
    parts: dict[str, dict[str, Any]] = {}
    for key, value in flat.items():
        first, _, rest = key.partition(".")
        parts.setdefault(first, {})[rest] = value
    if parts and all(map(str.isdigit, parts)):
        if blank := sorted(set(range(len(parts))) - set(map(int, parts))):  # closing the gap would move the rest
            raise RefusalError(Message("import.gap", number=blank[0] + 1))
        return [nested(parts[key]) for key in sorted(parts, key=int)]
    return {key: nested(part) for key, part in parts.items()}
