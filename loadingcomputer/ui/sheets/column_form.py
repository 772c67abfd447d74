"""The role, unit, sign and zero of one column."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.tables.accounting.ledger import ColumnEntry
from loadingcomputer.files.tables.kinds import columns_of
from loadingcomputer.files.tables.sheets.sheet_answers import ColumnAnswer
from loadingcomputer.files.tables.structure.conventions import AXES, SIGNS
from loadingcomputer.files.tables.structure.headings import COUNT, TEXT, units_for
from loadingcomputer.files.tables.structure.suffix_columns import SUFFIX
from loadingcomputer.importing.ledger_text import role_name, sign_name, unit_name
from loadingcomputer.text import tr
from loadingcomputer.ui.widgets.fields import Choice, NumberField
from loadingcomputer.ui.widgets.labels import Label

_AS_READ = "?"


class ColumnForm(QWidget):
    """A row of controls for the user's answer about one column of a sheet.

    `change` is given the fields of `ColumnAnswer` that changed. None goes back to how the column was read.
    """

    def __init__(self, change: Callable[..., None]) -> None:
        super().__init__()

        def chosen(field: str) -> Callable[[str], None]:
            return lambda key: change(**{field: None if key == _AS_READ else key})

        self.name = Label(bold=True)
        self.role, self.unit = Choice(tr("Role"), {}, chosen("role")), Choice(tr("Unit"), {}, chosen("unit"))
        self.sign = Choice(tr("Sign"), {}, chosen("sign"))
        self.factor = NumberField(tr("Factor"), "", lambda factor: change(unit=factor), "1")
        self.zero = NumberField(tr("Zero at"), "m", lambda zero: change(zero=zero), "0")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.name)
        labels = (tr("Role"), tr("Unit"), "×", tr("Sign"), tr("Zero at"))
        for label, field, share in zip(
            labels, (self.role, self.unit, self.factor, self.sign, self.zero), (3, 1, 0, 3, 0), strict=True
        ):
            row.addWidget(Label(label))
            row.addWidget(field, share)
        for number in (self.factor, self.zero):
            number.editor.setFixedWidth(theme.em(3.6))

    def show_column(self, name: str, kind: str, read: ColumnEntry | None, answer: ColumnAnswer) -> None:
        """Shows the `answer` about the column `name`, with the choices that a table of this `kind` allows."""
        columns, role = columns_of(kind), answer.role or (read.role if read else "")
        measure = columns[role].measure if role in columns else None if role else TEXT
        signs = SIGNS.get(AXES.get(role, ""), ()) or {"at_trim": SIGNS["trim"], "at_heel": SIGNS["y"]}.get(role, ())
        units = (
            []
            if measure in (TEXT, COUNT) or role == SUFFIX
            else units_for(measure)
            if measure
            else [*units_for("m"), *units_for("m³")]
        )
        roles = {"": tr("leave out")} | {key: role_name(key) for key in (*columns, SUFFIX)}
        self.name.show_text(tr("Column {}", name))
        self._show(self.role, roles, answer.role)
        self._show(
            self.unit, {unit: unit_name(unit) for unit in units}, answer.unit if isinstance(answer.unit, str) else None
        )
        self._show(self.sign, {sign: sign_name(sign) for sign in signs}, answer.sign)
        self.factor.show_value(None if isinstance(answer.unit, str) else answer.unit)
        self.zero.show_value(answer.zero)
        self.factor.setEnabled(bool(units) and role in columns)
        self.zero.setEnabled(measure == "m")

    def _show(self, choice: Choice, options: dict[str, str], answered: Any) -> None:
        choice.offer({_AS_READ: tr("as read"), **options})
        choice.show_value(answered if answered in options else _AS_READ)
        choice.setEnabled(bool(options))
