"""Forms and grids whose entries are keys of ship.toml, written as "anchor_handling.stern.0"."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtWidgets import QFormLayout, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.reports.cells import heading
from loadingcomputer.text import tr
from loadingcomputer.text.figures import sided
from loadingcomputer.text.typed import exact, parse_number, parse_offset
from loadingcomputer.ui.fields import Choice, TextField
from loadingcomputer.ui.labels import Label, Note


class Entry(NamedTuple):
    """With no `unit` it is text, or one of `options`. One that is `across` takes a side's letter."""

    key: str
    label: str
    unit: str | None = "m"
    options: Mapping[str, str] | None = None
    optional: bool = False
    across: bool = False

    @property
    def heading(self) -> str:
        return heading(self.label, self.unit) if self.unit else self.label


class Entered:
    """The controls of some entries, and what is in them."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.entries, self.values = entries, dict[str, Any]()
        self.controls = {entry.key: self._control(entry) for entry in entries}

    def _control(self, entry: Entry) -> QWidget:
        if entry.options:
            options = entry.options if "" in entry.options else {"": tr("choose…"), **entry.options}
            choice = Choice(entry.label, dict(options), partial(self.values.__setitem__, entry.key))
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
            return choice
        editor = TextField(entry.label, partial(self._typed, entry))
        editor.setPlaceholderText(tr("none") if entry.optional else "")
        editor.setFixedWidth(theme.em(6 if entry.unit is not None else 14))
        return editor

    def _typed(self, entry: Entry, text: str) -> None:
        value: str | float = text.strip()
        if value and entry.unit is not None:
            value = parse_offset(text) if entry.across else parse_number(text, entry.unit)
        self.values[entry.key] = value
        if isinstance(editor := self.controls[entry.key], TextField):
            editor.show_text(value if isinstance(value, str) else sided(value, 3) if entry.across else exact(value))

    @property
    def given(self) -> dict[str, Any]:
        return {key: value for key, value in self.values.items() if value != ""}

    def whole(self, title: str) -> dict[str, Any]:
        for entry in self.entries:
            if not entry.optional and entry.key not in self.given:
                raise RefusalError(Message("import.not_entered", title=title, name=entry.label))
        return self.given


class Form(QWidget):
    def __init__(self, title: str, entries: Sequence[Entry], note: str = "") -> None:
        super().__init__()
        self.title, self.entered, form = title, Entered(entries), QFormLayout(self)
        form.setContentsMargins(0, 0, 0, theme.em(0.6))
        form.addRow(Label(title, bold=True))
        if note:
            form.addRow(Note(note))
        for entry in entries:
            form.addRow(Label(entry.heading), self.entered.controls[entry.key])

    def keys(self) -> dict[str, Any]:
        return self.entered.whole(self.title)


class Grid(QWidget):
    """A list under `key`. A row that is left blank does not count."""

    def __init__(self, key: str, title: str, entries: Sequence[Entry], note: str = "", least: int = 0) -> None:
        super().__init__()
        self._key, self.title, self._entries, self._least = key, title, entries, least
        self.rows: list[Entered] = []
        self._grid, top, column = QGridLayout(), QHBoxLayout(), QVBoxLayout(self)
        self._grid.setVerticalSpacing(theme.em(0.2))
        self._grid.setColumnStretch(len(entries), 1)
        for place, entry in enumerate(entries):
            self._grid.addWidget(Label(entry.heading), 0, place)
        self.more = QPushButton(tr("One more row"), autoDefault=False)
        self.more.clicked.connect(lambda: self._add_row().setFocus())
        top.addWidget(Label(title, bold=True), 1)
        top.addWidget(self.more)
        column.setContentsMargins(0, 0, 0, theme.em(0.6))
        column.addLayout(top)
        if note:
            column.addWidget(Note(note))
        column.addLayout(self._grid)
        for _ in range(max(least, 2)):
            self._add_row()

    def _add_row(self) -> QWidget:
        self.rows.append(row := Entered(self._entries))
        before: QWidget = list(self.rows[-2].controls.values())[-1] if len(self.rows) > 1 else self.more
        for place, control in enumerate(row.controls.values()):
            self._grid.addWidget(control, len(self.rows), place)
            self.setTabOrder(before, before := control)
        return row.controls[self._entries[0].key]

    def keys(self) -> dict[str, Any]:
        rows = [row.whole(self.title) for row in self.rows if row.given]
        if len(rows) < self._least:
            raise RefusalError(Message("import.few_rows", title=self.title, count=self._least))
        return {f"{self._key}.{index}.{key}": value for index, row in enumerate(rows) for key, value in row.items()}


def nested(flat: Mapping[str, Any]) -> Any:
    """Tables for the words in the keys, and lists for the numbers."""
    if "" in flat:
        return flat[""]
    parts: dict[str, dict[str, Any]] = {}
    for key, value in flat.items():
        first, _, rest = key.partition(".")
        parts.setdefault(first, {})[rest] = value
    if parts and all(map(str.isdigit, parts)):
        return [nested(parts[key]) for key in sorted(parts, key=int)]
    return {key: nested(part) for key, part in parts.items()}
