import threading

import pytest
from PySide6.QtWidgets import QMessageBox

from loadingcomputer import load_ship
from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.finding import DEMO_SHIP
from loadingcomputer.ui.application import Bridge
from ui.officer import Officer


@pytest.fixture(scope="session")
def themed(qapp):
    theme.apply(qapp)


@pytest.fixture
def dialogs(monkeypatch):
    """The texts of the message boxes shown. Each is answered with `dialogs.answer`."""

    class Dialogs(list):
        answer = QMessageBox.StandardButton.Discard

    shown = Dialogs()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: shown.append(box.text()) or shown.answer)
    return shown


@pytest.fixture
def aboard(qtbot, themed, demo, dialogs):
    """Opens the window on a ship's folder, at 1366×768. No thread may outlive it."""
    windows = []

    def start(folder=DEMO_SHIP):
        windows.append(Bridge(demo if folder == DEMO_SHIP else load_ship(folder), folder))
        window = windows[-1].window
        window.showNormal()
        window.resize(1366, 768)
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        officer = Officer(window, qtbot)
        officer.bridge = windows[-1]
        officer.wait()
        return officer

    yield start
    for window in (bridge.window for bridge in windows):
        window.document.close()
        window.hide()
        window.deleteLater()
    assert "calculation" not in {thread.name for thread in threading.enumerate()}


@pytest.fixture
def officer(aboard):
    return aboard()
