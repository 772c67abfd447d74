"""Long work, with a bar and a way to cancel."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from loadingcomputer.model.common.progress import Progress
from loadingcomputer.text import tr

Returned = TypeVar("Returned")
_DIALOG_DELAY_S = 0.3


def with_progress(parent: QWidget, label: str, work: Callable[[Progress], Returned]) -> Returned | None:
    """Runs `work` on a thread while the window keeps painting. None if cancelled.

    Cancelled work is left to stop at its next report, so it must write nothing.
    """
    cancelled, shares = threading.Event(), [0.0]

    def progress(share: float | None) -> None:
        if cancelled.is_set():
            raise InterruptedError
        shares[0] = max(shares[0], share or 0.0)

    thread = ThreadPoolExecutor(1, "long work")
    future = thread.submit(work, progress)
    thread.shutdown(wait=False)
    if wait([future], _DIALOG_DELAY_S).not_done:
        dialog, loop, timer = QProgressDialog(label, tr("Cancel"), 0, 0, parent), QEventLoop(), QTimer(interval=30)

        def poll() -> None:
            if future.done() or cancelled.is_set():
                loop.quit()
            elif shares[0]:
                dialog.setMaximum(100)
                dialog.setValue(min(round(100 * shares[0]), 99))

        dialog.setWindowTitle("loadingcomputer")
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        dialog.canceled.connect(cancelled.set)
        timer.timeout.connect(poll)
        timer.start()
        dialog.show()
        loop.exec()
        timer.stop()
        dialog.hide()
        dialog.deleteLater()
    return None if cancelled.is_set() else future.result()
