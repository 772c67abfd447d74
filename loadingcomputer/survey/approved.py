"""A ship's verification.toml: its test conditions, and the results that they must give."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.lookup import folder_of
from loadingcomputer.files.ship.folder import path_within
from loadingcomputer.files.toml.toml_file import as_record, read_toml
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.fields import Name, Number, Record
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition

VERIFICATION_FILE = "verification.toml"
LEAST_TESTS = 4
Rows = tuple[tuple[Number, Number], ...]


class ApprovedResults(Record):
    """The figures that one test condition must give. `condition` is the path of its file.

    `gz` and `kn` are rows of heel and lever; `shear` and `moment`, of x and force. `areas` go by criterion.

    `basis` marks a test that was typed from the booklet into a record of another basis.
    """

    condition: Name
    basis: Literal["booklet"] | None = None
    displacement: Number
    draft_aft: Number
    draft_fwd: Number
    gm: Number
    verdict: Literal["pass", "fail"] | None = None
    lcg: Number | None = None
    tcg: Number | None = None
    kg: Number | None = None
    free_surface_moment: Number | None = None
    heel: Number | None = None
    downflooding_angle: Number | None = None
    lcb: Number | None = None
    kb: Number | None = None
    lcf: Number | None = None
    mtc: Number | None = None
    operation_heel: Number | None = None
    permissible: Number | None = None
    shear_percent: Number | None = None
    moment_percent: Number | None = None
    gz: Rows = ()
    kn: Rows = ()
    shear: Rows = ()
    moment: Rows = ()
    areas: Mapping[str, Number] = Field(default_factory=dict)
    volumes: Mapping[str, Number] = Field(default_factory=dict)


class Verification(Record):
    """The contents of verification.toml.

    A "regression" record holds only what this program once gave, and a "booklet" one what a user typed. `tolerances`
    says which to take where the rules give two.
    """

    basis: Literal["approved", "booklet", "regression"]
    source: Name
    tolerances: Literal["lesser", "greater"] = "lesser"
    tests: Annotated[tuple[ApprovedResults, ...], Field(min_length=1)]

    def basis_of(self, test: ApprovedResults) -> str:
        """Where a test's figures come from: its own basis, or else the record's."""
        return test.basis or self.basis


class TestCondition(NamedTuple):
    """A test's loading condition with the results that it must give."""

    condition: Condition
    approved: ApprovedResults


class Tests(NamedTuple):
    """A ship's verification record, with each of its conditions read from its file."""

    record: Verification
    conditions: list[TestCondition]


def has_tests(folder: Path) -> bool:
    return os.path.lexists(folder_of(folder) / VERIFICATION_FILE)


def load_record(folder: Path) -> Verification:
    """Reads the ship's verification.toml alone. Raises `InputError` if there is none."""
    folder = folder_of(folder)
    if not has_tests(folder):
        raise InputError(folder, Message("survey.no_tests"))
    return as_record(Verification, read_toml(path := folder / VERIFICATION_FILE), path)


def load_tests(folder: Path) -> Tests:
    """Reads the ship's verification.toml and the conditions that it names."""
    record, folder = load_record(folder), folder_of(folder)
    with blamed_on(folder / VERIFICATION_FILE):
        files = [
            path_within(folder, each.condition, f"tests{entry(at)}.condition") for at, each in enumerate(record.tests)
        ]
    return Tests(
        record, [TestCondition(load_condition(file), each) for file, each in zip(files, record.tests, strict=True)]
    )
