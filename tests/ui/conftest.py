import threading

import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from loadingcomputer import load_ship
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.text.language import worded_for
from loadingcomputer.ui.shell.application import WindowOwner
from loadingcomputer.ui.widgets.dialogs import NameDialog
from ui.window_driver import Officer


@pytest.fixture
def dialogs(monkeypatch, qtbot):
    """The texts of the message boxes shown. Each is answered with `dialogs.answer`, and a name with `dialogs.name`."""

    class Dialogs(list):
        answer, name = QMessageBox.StandardButton.Ok, "Job 1"

    def type_name(dialog):
        qtbot.keyClicks(dialog.editor, shown.name)
        return True

    shown = Dialogs()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: shown.append(box.text()) or shown.answer)
    monkeypatch.setattr(NameDialog, "exec", type_name)
    return shown


@pytest.fixture
def chosen(monkeypatch, tmp_path):
    """`chosen(name)` is the file that every file dialog then answers with."""

    def choose(name):
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(tmp_path / name)])
        return tmp_path / name

    monkeypatch.setattr(QFileDialog, "exec", lambda _: 1)
    return choose


@pytest.fixture
def aboard(qtbot, demo, dialogs):
    """Starts the program on a ship's folder, or with None on the last one, at 1366×768. No thread may outlive it."""
    officers = []

    def start(folder=DEMO_SHIP, resize=True):
        bridge = WindowOwner(folder and (demo if folder == DEMO_SHIP else load_ship(folder), folder))
        officers.append(Officer(bridge, qtbot))
        if resize:
            bridge.window.showNormal()
            bridge.window.resize(1366, 768)
        officers[-1].look()
        return officers[-1]

    with worded_for():
        yield start
        for officer in officers:
            officer.leave()
    assert not [
        thread for thread in threading.enumerate() if thread.name.startswith(("calculation", "autosave", "live"))
    ]


@pytest.fixture
def officer(aboard):
    return aboard()
