"""Messages, questions and what the window's dialogs share."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.text import tr
from loadingcomputer.ui.widgets.entry import RefusalNotice, attempt, finish_typing, refusals_in
from loadingcomputer.ui.widgets.fields import TextField
from loadingcomputer.ui.widgets.labels import Label

Button = QMessageBox.StandardButton


def show_message(
    parent: QWidget | None, text: str, buttons: Button = Button.Ok, labels: dict[Button, str] | None = None
) -> int:
    """Shows a message box and returns the button that was pressed.

    Esc answers Cancel, or else the first of `labels`.
    """
    box = QMessageBox(QMessageBox.Icon.NoIcon, "loadingcomputer", "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    for button, label in (labels or {}).items():
        box.button(button).setText(label)
    for each in box.buttons():
        each.setIcon(QIcon())
    if labels and not buttons & Button.Cancel:
        box.setEscapeButton(next(iter(labels)))
        box.setDefaultButton(next(iter(labels)))
    answer = box.exec()
    box.deleteLater()
    return answer


@contextmanager
def showing_input_errors(parent: QWidget) -> Iterator[None]:
    """Shows an `InputError` from the block, such as bad input or a disk that refuses, in a message box and goes on."""
    try:
        yield
    except InputError as error:
        show_message(parent, str(error))


class Dialog(QDialog):
    """The base of the window's dialogs.

    Lay it out in `column`, then call `add_buttons`. Enter in a field enters its figure and presses no button.
    """

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.column, self.buttons = QVBoxLayout(self), QDialogButtonBox()
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._refusals_seen = 0

    def add_buttons(self, accept_label: str, reject_label: str) -> QPushButton:
        """Adds the buttons that accept and reject, and returns the first. That one is hidden if its label is empty."""
        button = self.buttons.addButton(accept_label, QDialogButtonBox.ButtonRole.AcceptRole)
        button.setVisible(bool(accept_label))
        self.buttons.addButton(reject_label, QDialogButtonBox.ButtonRole.RejectRole)
        self.column.addWidget(self.buttons)
        return button

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(self.focusWidget(), TextField)):
            super().keyPressEvent(event)

    def accept(self) -> None:
        """Carries out the dialog's work and closes it.

        It does not on the click that has a figure refused: the old figure would be taken unseen.
        """
        finish_typing()
        notice = self.findChild(RefusalNotice)
        is_newly_refused = notice and notice.isVisible() and notice.count != self._refusals_seen
        if not is_newly_refused and attempt(self.buttons, self.carry_out):
            super().accept()
        self._refusals_seen = refusals_in(self)

    def carry_out(self) -> None:
        """Does what accepting the dialog is for; subclasses override it. A refusal keeps the dialog open."""


class NameDialog(Dialog):
    """Asks for a name, which may not be blank."""

    def __init__(self, parent: QWidget, title: str, name: str) -> None:
        super().__init__(parent, title)
        self.name, self.editor = name, QLineEdit(name)
        self.editor.setAccessibleName(tr("Name"))
        self.editor.setMinimumWidth(theme.em(30))
        self.editor.selectAll()
        self.editor.textChanged.connect(self._take)
        self.column.addWidget(Label(tr("Name")))
        self.column.addWidget(self.editor)
        self._save = self.add_buttons(tr("&Save"), tr("Cancel"))
        self._save.setDefault(True)

    def _take(self, text: str) -> None:
        self.name = text.strip()
        self._save.setEnabled(bool(self.name))


def ask_to_save(parent: QWidget, name: str, can_save: bool = True) -> int:
    """Asks whether to save the changes, and returns Save, Discard or Cancel.

    Where nothing can be saved, Save stands for exporting.
    """
    labels = {Button.Save: tr("&Save") if can_save else tr("&Export…"), Button.Discard: tr("&Discard the changes")}
    question = tr("Save the changes to “{}”?", name)
    if not can_save:
        question += f"\n\n{tr('Nothing can be saved at present, so discarded changes cannot be restored.')}"
    return show_message(parent, question, Button.Save | Button.Discard | Button.Cancel, labels)


def ask_name(parent: QWidget, title: str, name: str) -> str:
    """Asks for a name, offering `name`. Returns "" if cancelled."""
    dialog = NameDialog(parent, title, name)
    return dialog.name if dialog.exec() else ""
