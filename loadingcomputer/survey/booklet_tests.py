"""The booklet's printed conditions, typed in to be compared and kept as the ship's test conditions."""

import itertools
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from loadingcomputer.files.conditions import condition_text
from loadingcomputer.files.disk.revising import OpenedFile
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.toml.toml_editing import edited_text
from loadingcomputer.files.toml.toml_file import FORMAT, as_record
from loadingcomputer.files.toml.typed_keys import TypedKeys, origin_of
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.survey.approved import VERIFICATION_FILE, ApprovedResults, Verification, has_tests, load_tests
from loadingcomputer.survey.test_runs import VerificationStep, step_against

REQUIRED = ("displacement", "draft_aft", "draft_fwd", "gm")
_HEAD = f"format = {FORMAT}\n"


class BookletTest:
    """One test condition: its `loading`, and the `printed` figures. Only one of basis "booklet" is to be edited."""

    def __init__(self, loading: dict[str, Any], printed: dict[str, Any], basis: str = "booklet") -> None:
        self.loading, self.printed, self.basis = (
            TypedKeys(Condition, loading),
            TypedKeys(ApprovedResults, printed),
            basis,
        )
        self.file: OpenedFile | None = None
        self.origin: int | None = None  # its index in the record on the disk
        self._last: tuple[Ship, dict[str, Any], Result] | None = None

    @classmethod
    def like(cls, condition: Condition) -> "BookletTest":
        """A new test with the loading of a condition. Drafts that were read on board are no part of it."""
        return cls(tomllib.loads(condition_text(condition.changed(observed={}, made_with=None))), {})

    @property
    def name(self) -> str:
        return str(self.loading.get(("name",)) or "")

    @property
    def missing(self) -> list[str]:
        """The keys of the printed figures that a test must have, and this one has not."""
        return [key for key in REQUIRED if self.printed.get((key,)) is None]

    @property
    def condition(self) -> Condition:
        """The typed loading as a condition. Raises `InputError` while it is incomplete."""
        keys = {key: value for key, value in self.loading.settled.items() if key != "format"}
        return as_record(Condition, keys, self.name)

    def result(self, ship: Ship) -> Result:
        """The calculated result, kept until the ship or the loading changes.

        Raises `InputError` if the ship cannot have this loading.
        """
        loading = self.loading.settled
        if not (self._last and self._last[0] is ship and self._last[1] == loading):
            with blamed_on(self.name):
                self._last = ship, loading, result_of(ship, self.condition)
        return self._last[2]

    def compared(self, ship: Ship, greater: bool) -> VerificationStep:
        """The step that compares the result with those printed figures that are given so far."""
        result = self.result(ship)
        given: dict[str, Any] = {**dict.fromkeys(REQUIRED), **self.printed.settled}
        return step_against(
            "condition", result, result.condition.name, ApprovedResults.model_construct(**given), greater
        )


class BookletTests:
    """The tests of the ship in `folder`, or with None of a new ship, and those that are added.

    `unreadable` is set if the record there cannot be read. It is then left alone, and none can be added.
    """

    def __init__(self, folder: Path | None, source: str) -> None:
        self.tests: list[BookletTest] = []
        self.unreadable: InputError | None = None
        self._file, self._count = None, 0
        keys = {"format": FORMAT, "basis": "booklet", "source": source, "tolerances": "lesser"}
        if folder and has_tests(folder):
            try:
                self._file = OpenedFile(folder, VERIFICATION_FILE)
                record = load_tests(folder).record
                keys = tomllib.loads(self._file.text)
                self.tests = [_opened(folder, record, keys, index) for index in range(len(record.tests))]
                self._count = len(self.tests)
            except InputError as error:
                self.unreadable = error
        self.record = TypedKeys(Verification, keys)

    @property
    def greater(self) -> bool:
        """Whether the greater is taken where the rules give two tolerances."""
        return bool(self.record.get(("tolerances",)) == "greater")

    @property
    def is_changed(self) -> bool:
        """Whether a test has been added, removed or edited, or the record's own keys changed, since it was read."""
        return (
            [test.origin for test in self.tests] != list(range(self._count))
            or any(test.loading.is_changed or test.printed.is_changed for test in self.tests)
            or (bool(self.tests) and self.record.is_changed)
        )

    def check_unchanged(self) -> None:
        """Refuses if a file that would be written over has been changed meanwhile."""
        if self.is_changed:
            for file in (self._file, *(test.file for test in self.tests if test.loading.is_changed)):
                if file:
                    file.check_unchanged()

    def write(self, folder: Path) -> None:
        """Writes the changes into `folder`: the conditions first and the record last.

        A test that was removed leaves its condition's file.
        """
        if not self.is_changed:
            return
        if not self._file:
            self._file = OpenedFile(folder, VERIFICATION_FILE)
            if self._file.text:
                raise InputError(self._file.path, Message("edit.changed_meanwhile"))
        for test in self.tests:
            _write_condition(test, folder)
        keys = self.record.settled
        rows = {origin_of(row): row for row in keys.get("tests", ())}
        keys["tests"] = [self._row(test, rows.get(test.origin), folder) for test in self.tests]
        if self.tests:
            as_record(Verification, {key: value for key, value in keys.items() if key != "format"}, self._file.path)
        with blamed_on(self._file.path):
            self._file.replace(edited_text(self._file.text or _HEAD, keys) if self.tests else None)

    def _row(self, test: BookletTest, old: dict[str, Any] | None, folder: Path) -> dict[str, Any]:
        """A test's row in the record. `old` is its row as it was read, if it has one."""
        if old is not None:
            old.clear()  # it is this very row that tells where the test stood in the file
            old.update(test.printed.settled)
            return old
        name = test.file.path.relative_to(folder).as_posix() if test.file else ""
        basis = {} if self.record.get(("basis",)) == "booklet" else {"basis": "booklet"}
        return {"condition": name, **basis, **test.printed.settled}


def _opened(folder: Path, record: Verification, keys: dict[str, Any], index: int) -> BookletTest:
    """The test at `index` of the record, with its condition's file opened for editing."""
    file = OpenedFile(folder, record.tests[index].condition.replace("\\", "/"))
    test = BookletTest(tomllib.loads(file.text), keys["tests"][index], record.basis_of(record.tests[index]))
    test.file, test.origin = file, index
    return test


def _write_condition(test: BookletTest, folder: Path) -> None:
    """Writes a test's condition: a new one under a free name, an old one only if it was edited."""
    if not test.file:
        stem = re.sub(r"[^\w-]+", "-", test.name).strip("-").casefold()[:60]
        names = (f"conditions/booklet-{stem}{f'-{count}' if count > 1 else ''}.toml" for count in itertools.count(1))
        test.file = OpenedFile(folder, next(name for name in names if not os.path.lexists(folder / name)))
    if test.origin is None:
        test.file.replace(condition_text(test.condition))
    elif test.loading.is_changed:
        with blamed_on(test.file.path):
            test.file.replace(edited_text(test.file.text, test.loading.settled))
