"""Writes the work to the database after every edit, on a thread of its own."""

from concurrent.futures import ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer, Signal

from loadingcomputer.store.conditions import ConditionRepository, WorkingCopy
from loadingcomputer.ui.session.document import Document

_RETRY_MS = 10_000


class Autosave(QObject):
    """Saves the condition in the background after each edit.

    `problem` is why the work on screen is not on the disk, or None while it is.
    """

    changed = Signal()
    _written = Signal(object)

    def __init__(self, document: Document, repository: ConditionRepository) -> None:
        super().__init__()
        self._document, self._repository, self._newest = document, repository, document.work
        self.problem: Exception | None = repository.database.problem
        self._thread = ThreadPoolExecutor(1, "autosave")
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self._ask)
        self._written.connect(self._take)
        document.edited.connect(self._ask)

    def close(self) -> None:
        """Waits for the last write."""
        self._retry.stop()
        self._document.edited.disconnect(self._ask)
        self.blockSignals(True)
        self._thread.shutdown()

    def _ask(self) -> None:
        self._newest = self._document.work
        self._thread.submit(self._write, self._newest)

    def _write(self, work: WorkingCopy) -> None:
        if work is self._newest:
            try:
                self._repository.autosave(work)
            except Exception as error:  # of any kind: the officer must be told that nothing is being saved
                self._written.emit(error)
            else:
                self._written.emit(None)

    def _take(self, problem: Exception | None) -> None:
        if problem:
            self._retry.start()
        if problem or self.problem:
            self.problem = problem
            self.changed.emit()
