"""The work in progress on one ship. It outlives the window, which is rebuilt for another look or language."""

from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.lookup import conditions_of, is_demo
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import check_fit
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.conditions import ConditionRepository, WorkingCopy
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from loadingcomputer.store.log_wording import yearly_reminder
from loadingcomputer.store.schema import Autosaved
from loadingcomputer.survey.approved import has_tests, load_record
from loadingcomputer.survey.test_runs import self_checked
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.ui.live.session import LiveSession
from loadingcomputer.ui.session.autosave import Autosave
from loadingcomputer.ui.session.document import Document


def lightship() -> Condition:
    return Condition(name=phrase("word.lightship"), water_density=SEA_WATER)


class ShipSession:
    """An open ship with its document, saved conditions, autosave and log.

    `problems` are what went wrong in opening it. `recovered` is set if it opened with changes that were never saved.
    """

    def __init__(self, ship: Ship, folder: Path, database: Database) -> None:
        self.ship, self.folder, self.repository = ship, folder, ConditionRepository(database, ship, folder)
        self.problems: list[str] = []
        self.recovered: Autosaved | None = None
        self.document = Document(ship, self._last_work() or self._first_work(), partial(self_checked, folder=folder))
        self.autosave = Autosave(self.document, self.repository)
        self.log, self.live, self.is_invented = Log(database.file.parent), LiveSession(), is_demo(folder)
        with suppress(InputError):  # the database, in the same folder, reports that
            if (
                (was := self.log.note_ship_data(ship))
                and not self.is_invented
                and (was.ship_data != ship.fingerprint or was.state.startswith("valid"))
            ):
                self.problems.append(f"{phrase('log.data_changed', was=was.ship_data)} {say(ship.seal.words)}")

    @property
    def reminder(self) -> str:
        """The reminder of the yearly test, or "". Only a ship with approved test conditions has that test."""
        with suppress(InputError):
            if has_tests(self.folder) and load_record(self.folder).basis == "approved":
                return yearly_reminder(self.log, self.ship, datetime.now(UTC))
        return ""

    def close(self) -> None:
        self.live.close()
        self.autosave.close()
        self.document.close()

    def _last_work(self) -> WorkingCopy | None:
        database, row = self.repository.database, None
        if not database.is_readable or database.is_locked_by_another_copy:
            return None
        try:
            if not (row := self.repository.autosaved()):
                return None
            work = self.repository.working_copy_of(row)
            with blamed_on(work.condition.source):
                check_fit(self.ship, work.condition)
        except InputError as error:
            kept = tr("This was on screen last time. It is kept among the deleted conditions, to be exported.")
            self.problems.append(f"{error}\n\n{kept}" if row and row.toml != row.baseline else str(error))
            return None
        self.repository.resume(row)
        self.recovered = row if work.is_modified else None
        return work

    def _first_work(self) -> WorkingCopy:
        """Returns what to open first: the ship's `working.toml`, else its first condition, else the lightship."""
        path = min(conditions_of(self.folder), key=lambda path: path.stem != "working", default=None)
        try:
            if path:
                with blamed_on(path):
                    check_fit(self.ship, condition := load_condition(path))
                return WorkingCopy(condition, condition)
        except InputError as error:
            self.problems.append(str(error))
        return WorkingCopy(lightship(), lightship())
