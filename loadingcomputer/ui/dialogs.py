"""Messages, questions and what the window's dialogs share."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.errors import InputError
from loadingcomputer.text import tr
from loadingcomputer.ui.entry import RefusalNotice, attempt, finish_typing
from loadingcomputer.ui.fields import TextField
from loadingcomputer.ui.labels import Label
from loadingcomputer.ui.preferences import Preferences

Button = QMessageBox.StandardButton


def tell(
    parent: QWidget | None, text: str, buttons: Button = Button.Ok, labels: dict[Button, str] | None = None
) -> int:
    """Esc answers Cancel, or else the first of `labels`."""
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
def telling(parent: QWidget) -> Iterator[None]:
    """Bad input, or a disk that refuses, ends the block with its message."""
    try:
        yield
    except InputError as error:
        tell(parent, str(error))


class Dialog(QDialog):
    """Lay it out in `column`, then call `add_buttons`. Enter in a field enters its figure and presses no button."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.column, self.buttons = QVBoxLayout(self), QDialogButtonBox()
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._refusal_seen = ""

    def add_buttons(self, do: str, leave: str) -> QPushButton:
        """Returns the one that does the work."""
        button = self.buttons.addButton(do, QDialogButtonBox.ButtonRole.AcceptRole)
        button.setVisible(bool(do))
        self.buttons.addButton(leave, QDialogButtonBox.ButtonRole.RejectRole)
        self.column.addWidget(self.buttons)
        return button

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(self.focusWidget(), TextField)):
            super().keyPressEvent(event)

    def accept(self) -> None:
        """Not on the click that has a figure refused: the old one would be taken unseen."""
        finish_typing()
        notice = self.findChild(RefusalNotice)
        if notice and notice.isVisible() and notice.text() != self._refusal_seen:
            self._refusal_seen = notice.text()
        elif attempt(self.buttons, self.carry_out):
            super().accept()

    def carry_out(self) -> None:
        """What accepting does. A refusal keeps the dialog open."""


class NameDialog(Dialog):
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


def ask_name(parent: QWidget, title: str, name: str) -> str:
    """Empty if cancelled."""
    dialog = NameDialog(parent, title, name)
    return dialog.name if dialog.exec() else ""


class FileChooser:
    """Starts in the folder that was last used."""

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences

    @property
    def _folder(self) -> str:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        return next(filter(os.path.isdir, (self._preferences.text("folder"), documents)), str(Path.home()))

    def to_read(self, parent: QWidget, title: str, kinds: str, folder: Path | None = None) -> Path | None:
        dialog = QFileDialog(parent, title, str(folder or self._folder), kinds)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile if kinds else QFileDialog.FileMode.Directory)
        return next(iter(self._answers(dialog)), None)

    def several(self, parent: QWidget, title: str) -> list[Path]:
        dialog = QFileDialog(parent, title, self._folder)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
        return self._answers(dialog)

    def to_write(self, parent: QWidget, title: str, name: str, suffix: str) -> Path | None:
        dialog = QFileDialog(parent, title, self._folder, f"{suffix.upper()} (*.{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        stem = " ".join(re.findall(r"[\w%°,-]+", name))[:80]
        dialog.selectFile(f"{stem}.{suffix}")
        return next(iter(self._answers(dialog)), None)

    def _answers(self, dialog: QFileDialog) -> list[Path]:
        # Qt's own dialog lacks these two in Russian, and its arrows are black.
        dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Folder"))
        dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("File type"))
        for name, arrow in (("backButton", "←"), ("forwardButton", "→"), ("toParentButton", "↑")):
            if button := dialog.findChild(QToolButton, name):
                button.setIcon(QIcon())
                button.setText(arrow)
        paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
        dialog.deleteLater()
        if paths:
            self._preferences.keep("folder", str(paths[0].parent))
        return paths
