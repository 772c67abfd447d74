"""Asking what a file leaves open. Nothing that could be mistaken is answered beforehand."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QWidget

from loadingcomputer.files.hulls.placing import AFT_END, AXES, LOWEST, UNITS
from loadingcomputer.files.tables.structure.conventions import ORIGINS
from loadingcomputer.importing.parts import PART_KINDS, Answers
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.typed import exact, parse_number
from loadingcomputer.ui.widgets.fields import Choice, NumberField, Switch, TextField
from loadingcomputer.ui.widgets.labels import Label

_NONE = ""


class Questions(QWidget):
    """A form of the questions about a file's units, axes and signs, which shows only those that are asked.

    `change` is given the fields of `Answers` that changed. `controls` go by the field that each sets.
    """

    def __init__(self, change: Callable[..., None]) -> None:
        super().__init__()
        self._change, self._form = change, QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self.controls: dict[str, QWidget] = {}
        self._shows: list[Callable[[Answers], None]] = []
        open_ = {_NONE: tr("choose…")}
        self._choice("kind", tr("It holds"), {_NONE: tr("detect automatically")} | _worded("piece", PART_KINDS))
        self._choice("unit", tr("Unit"), open_ | _worded("length_unit", UNITS))
        self._numbers("scale", tr("or metres per unit: x; y; z"), "unit")
        self._choice("forward", tr("Axis towards the bow"), {axis: axis for axis in AXES})
        self._choice("up", tr("Axis upwards"), {axis: axis for axis in AXES})
        self._choice("origin", tr("x runs"), open_ | _worded("origin", (*ORIGINS, AFT_END)))
        self._number("zero_x", tr("or its zero, forward of AP"), "origin", None)
        self._choice("y_positive", tr("y is positive"), open_ | _worded("y_positive", ("starboard", "port")))
        self._choice("baseline", tr("Baseline"), {_NONE: tr("at the file's zero"), LOWEST: tr("at its lowest point")})
        self._number("zero_z", tr("or its zero, above the baseline"), "baseline", 0.0)
        self._choice("trim_positive", tr("Trim is positive"), open_ | _worded("trim_positive", ("stern", "head")))
        self._choice("heel_positive", tr("List is positive"), open_ | _worded("y_positive", ("starboard", "port")))
        self._numbers("stations", tr("Stations: x; x; …"), "stations")
        self._numbers("waterlines", tr("Waterlines: z; z; …"), "waterlines")
        self._switch("straight", tr("Straight lines between the offsets"))
        self._switch("wider_below", tr("The hull is wider under water"))

    def show_answers(self, answers: Answers, asked: Collection[str]) -> None:
        """Shows the controls of the questions in `asked`, each with its answer so far."""
        for key, control in self.controls.items():
            self._form.setRowVisible(control, key in asked)
        for show in self._shows:
            show(answers)

    def _set(self, field: str, otherwise: Any, value: Any) -> None:
        self._change(**{field: otherwise if value in (None, _NONE, ()) else value})

    def _add(self, key: str, label: str, control: QWidget, show: Callable[[Answers], None]) -> None:
        self._form.addRow(Label(label), control)
        self.controls[key] = control
        self._shows.append(show)

    def _choice(self, key: str, label: str, options: dict[str, str]) -> None:
        choice = Choice(label, options, partial(self._set, key, 0.0 if key == "baseline" else None))
        choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self._add(key, label, choice, lambda answers: choice.show_value(getattr(answers, key) or _NONE))

    def _number(self, key: str, label: str, field: str, otherwise: float | None) -> None:
        def show(answers: Answers) -> None:
            value = getattr(answers, field)
            editor.show_value(None if isinstance(value, str) or value == otherwise else value)

        editor = NumberField(label, "m", partial(self._set, field, otherwise), " ")
        self._add(key, label, editor, show)

    def _numbers(self, key: str, label: str, field: str) -> None:
        def typed(text: str) -> None:
            values = tuple(parse_number(each, "m") for each in text.replace(";", " ").split())
            if field == "unit" and values and (len(values) not in (1, 3) or min(values) <= 0):
                raise RefusalError(Message("shape.bad_scale"))
            self._set(field, None, values)

        def show(answers: Answers) -> None:
            values = getattr(answers, field)
            editor.show_text("; ".join(map(exact, values)) if isinstance(values, tuple) else "")

        editor = TextField(label, typed)
        self._add(key, label, editor, show)

    def _switch(self, key: str, label: str) -> None:
        switch = Switch(label, partial(self._set, key, False))
        self._form.addRow(switch)
        self.controls[key] = switch
        self._shows.append(lambda answers: switch.setChecked(getattr(answers, key)))


def _worded(section: str, keys: Collection[str]) -> dict[str, str]:
    """Options for a choice: each key with its phrase from that section of the messages."""
    return {key: phrase(f"{section}.{key.replace('-', '_')}") for key in keys}
