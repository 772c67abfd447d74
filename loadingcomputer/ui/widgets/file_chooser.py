"""Asking for a file or a folder."""

import os
import re
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QFileDialog, QToolButton, QWidget

from loadingcomputer.files.disk.portable_names import avoid_device_name
from loadingcomputer.text import tr
from loadingcomputer.ui.preferences import Preferences


class FileChooser:
    """Opens the dialogs for files and folders, starting in the folder that was last used."""

    is_live = False  # the system's own dialog would then swallow the key that acknowledges an alarm

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences

    @property
    def _folder(self) -> str:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        return next(filter(os.path.isdir, (self._preferences.text("folder"), documents)), str(Path.home()))

    def to_read(self, parent: QWidget, title: str, kinds: str, folder: Path | None = None) -> Path | None:
        """Asks for a file that matches the filter `kinds`, or for a folder if that is empty. None if cancelled."""
        dialog = QFileDialog(parent, title, str(folder or self._folder), kinds)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile if kinds else QFileDialog.FileMode.Directory)
        return next(iter(self._run_dialog(dialog)), None)

    def several(self, parent: QWidget, title: str) -> list[Path]:
        """Asks for any number of existing files. Empty if cancelled."""
        dialog = QFileDialog(parent, title, self._folder)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
        return self._run_dialog(dialog)

    def to_write(self, parent: QWidget, title: str, name: str, suffix: str) -> Path | None:
        """Asks where to save a file, offering a safe file name made from `name`. None if cancelled."""
        dialog = QFileDialog(parent, title, self._folder, f"{suffix.upper()} (*.{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        stem = avoid_device_name(" ".join(re.findall(r"[\w%°,-]+", name))[:80])
        dialog.selectFile(f"{stem}.{suffix}")
        return next(iter(self._run_dialog(dialog)), None)

    def _run_dialog(self, dialog: QFileDialog) -> list[Path]:
        if self.is_live:
            dialog.setOption(QFileDialog.Option.DontUseNativeDialog)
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
