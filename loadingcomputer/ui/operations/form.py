"""The base class of the operations' forms."""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtWidgets import QGridLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.fields import Editable, Side
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import step_of
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import Choice, NumberField, Slider, Switch, TextField
from loadingcomputer.ui.widgets.labels import Label, Note

Entered = TypeVar("Entered", bound=Editable)
Change = Callable[[Any], None]


class Form(QWidget, Generic[Entered]):
    """The form for one kind of operation.

    It keeps its inputs while another operation is chosen. A control that is given a key both edits and shows that key.
    """

    def __init__(self, document: Document, first: Entered) -> None:
        super().__init__()
        self.document, self._first, self.entered = document, first, first
        if isinstance(kept := document.last_entered.get(getattr(first, "kind", "")), type(first)):
            self.entered = kept
        self._shows: list[tuple[str, Callable[[Any], None]]] = []
        self._rows: dict[QWidget, list[QWidget]] = {}
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setVerticalSpacing(theme.em(0.35))
        self.grid.setColumnStretch(1, 1)
        document.opened.connect(self._forget)
        document.edited.connect(self.refresh)

    def change(self, **changes: Any) -> None:
        self.document.edit(operation=self.entered.changed(**changes))

    def refresh(self) -> None:
        if isinstance(operation := self.document.condition.operation, type(self._first)):
            self.entered = operation
            for key, show in self._shows:
                show(getattr(operation, key))
            self.show_the_rest()

    def show_the_rest(self) -> None:
        """Updates the controls that do not simply show the value of one key."""

    def _forget(self) -> None:
        self.entered = self._first

    def _bind(self, key: str | Change) -> Change:
        return partial(lambda name, value: self.change(**{name: value}), key) if isinstance(key, str) else key

    def _place(self, control: QWidget, key: str | Change, show: Change, *cells: tuple[QWidget, int, int]) -> None:
        """Adds a control in a new row of the grid. Each of `cells` is a widget, its column and its span."""
        row = self.grid.rowCount()
        for widget, column, span in cells:
            self.grid.addWidget(widget, row, column, 1, span)
        self._rows.setdefault(control, []).extend(widget for widget, _, _ in cells)
        if isinstance(key, str):
            self._shows.append((key, show))

    def show_rows(self, shown: bool, *controls: QWidget) -> None:
        for control in controls:
            for widget in self._rows[control]:
                widget.setVisible(shown)

    def add_choice(self, key: str | Change, name: str, options: dict[str, str]) -> Choice:
        choice = Choice(name, options, self._bind(key))
        self._place(choice, key, lambda value: choice.show_value(str(value)), (Label(name), 0, 1), (choice, 1, 2))
        return choice

    def add_side(self) -> Choice:
        return self.add_choice("side", tr("Side"), {side.value: word(side) for side in reversed(Side)})

    def add_field(self, key: str | Change, name: str, unit: str, blank: str = "") -> NumberField:
        field = NumberField(name, unit, self._bind(key), blank)
        self._place(field, key, field.show_value, (Label(name), 0, 2), (field, 2, 1))
        return field

    def add_text(self, key: str, name: str, blank: str) -> TextField:
        """Adds a text field for a key, whose value is None while the field is empty."""
        field = TextField(name, lambda text: self.change(**{key: text.strip() or None}))
        field.setPlaceholderText(blank)
        self._place(field, key, lambda text: field.show_text(text or ""), (Label(name), 0, 1), (field, 1, 2))
        return field

    def add_switch(self, key: str | Change, label: str) -> Switch:
        switch = Switch(label, self._bind(key))
        self._place(switch, key, switch.setChecked, (switch, 0, 3))
        return switch

    def add_slider(
        self, key: str | Change, name: str, unit: str, span: tuple[float, float, float], large: bool = True
    ) -> tuple[Slider, NumberField]:
        """Adds a slider and a number field for a key.

        `span` is the minimum, the maximum and the step. A `large` slider has a row to itself, under its field.
        """
        least, greatest, step = span
        slider, field = (
            Slider(name, self._bind(key), least, greatest, step * step_of(unit)),
            NumberField(name, unit, self._bind(key)),
        )
        slider.stand_beside(field)
        label = Label(name, 1.3 if large else 1.0, bold=True)
        field.editor.setFont(label.font())
        if large:
            field.editor.setFixedWidth(theme.em(8))
            self._place(field, key, field.show_value, (label, 0, 2), (field, 2, 1))
            self._place(field, key, slider.show_value, (slider, 0, 3))
        else:
            self._place(field, key, field.show_value, (label, 0, 1), (slider, 1, 1), (field, 2, 1))
            self._place(field, key, slider.show_value)
        return slider, field

    def add_note(self, text: str) -> Note:
        note = Note(text)
        self.grid.addWidget(note, self.grid.rowCount(), 0, 1, 3)
        return note
