"""The choice of operation, among those that the ship has gear for, and its form."""

from typing import Any

from PySide6.QtWidgets import QVBoxLayout

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.operations.registry import OPERATIONS
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.operations.pages import PAGES
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import Choice
from loadingcomputer.ui.widgets.pages import ScrollingPage


def forms_for(document: Document) -> dict[str, Form[Any]]:
    """A form for each kind of operation that the ship has gear for."""
    first_inputs = {kind: operation.first_input(document.ship) for kind, operation in OPERATIONS.items()}
    return {kind: PAGES[kind].form(document, first) for kind, first in first_inputs.items() if first}


class OperationPanel(ScrollingPage):
    """The Operation tab: the choice of operation, above its form."""

    def __init__(self, document: Document, forms: dict[str, Form[Any]]) -> None:
        super().__init__()
        self._document, self.forms = document, forms
        kinds = {"": tr("No operation"), **{kind: phrase(f"kind.{kind}") for kind in forms}}
        self.kind = Choice(tr("Operation"), kinds, self._choose)
        self.kind.setFont(theme.font(1.1, bold=True))
        self.setFocusProxy(self.kind)
        column = QVBoxLayout(self.page)
        column.setContentsMargins(*[theme.em(0.5)] * 4)
        for widget in (self.kind, *forms.values()):
            column.addWidget(widget)
        column.addStretch()
        for form in forms.values():
            form.refresh()
        document.edited.connect(self._refresh)
        self._refresh()

    def _choose(self, kind: str) -> None:
        self._document.edit(operation=self.forms[kind].entered if kind else None)

    def _refresh(self) -> None:
        self.kind.show_value(self._document.kind)
        for kind, form in self.forms.items():
            form.setVisible(kind == self._document.kind)
