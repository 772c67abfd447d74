"""The answers about one file, as a TOML file of their own."""

from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

import tomli_w
from pydantic import Field, model_validator

from loadingcomputer.files.hulls.placing import AFT_END, AXES, LOWEST, UNITS
from loadingcomputer.files.tables.kinds import columns_of
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers, Text
from loadingcomputer.files.tables.structure.conventions import ORIGINS
from loadingcomputer.files.tables.structure.headings import units_for
from loadingcomputer.files.tables.structure.suffix_columns import SUFFIX
from loadingcomputer.files.toml.toml_file import FORMAT, as_record, read_toml
from loadingcomputer.importing.parts import PART_KINDS, Answers, TankAnswers
from loadingcomputer.model.common.fields import Coordinate, Density, Flag, Name, Number, Positive, Record
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.condition.condition import WaterDensity
from loadingcomputer.model.tanks.tank import Content

SUFFIX_OF_ANSWERS = ".answers.toml"
_Side = Literal["port", "starboard"]
_CHOICES = {
    "kind": PART_KINDS,
    "unit": UNITS,
    "forward": AXES,
    "up": AXES,
    "origin": (*ORIGINS, AFT_END),
    "baseline": (LOWEST,),
}


class _AnswersFile(Record):
    """The keys of an answers file, which are those of `Answers`.

    `table` is for a text file, which has no named sheets.
    """

    file: Name | None = None
    sha256: Name | None = None
    skip_faulty: Flag = False
    kind: Name | None = None
    only_sheets: tuple[Text, ...] | None = None
    columns: Mapping[str, Text] | None = None
    origin: Name | Coordinate | None = None
    y_positive: _Side | None = None
    trim_positive: Literal["stern", "head"] | None = None
    heel_positive: _Side | None = None
    content: Content | None = None
    density: Density | None = None
    assumed_kg: Coordinate | None = None
    water_density: WaterDensity | None = None
    unit: Name | Annotated[tuple[Positive, ...], Field(min_length=1, max_length=3)] | None = None
    forward: Name | None = None
    up: Name | None = None
    baseline: Name | Coordinate | None = None
    wider_below: Flag | None = None
    stations: tuple[Number, ...] | None = None
    waterlines: tuple[Number, ...] | None = None
    straight: Flag | None = None
    tanks: Mapping[str, TankAnswers] | None = None
    table: SheetAnswers | None = None
    sheets: Mapping[str, SheetAnswers] | None = None

    @model_validator(mode="after")
    def _words_are_known(self) -> Self:
        if isinstance(self.unit, tuple) and len(self.unit) == 2:
            raise RefusalError(Message("shape.bad_scale"))
        roles = ["", SUFFIX, *dict.fromkeys(key for kind in PART_KINDS for key in columns_of(kind))]
        words: list[tuple[object, Any]] = [(getattr(self, key), known) for key, known in _CHOICES.items()]
        for sheet in filter(None, (self.table, *(self.sheets or {}).values())):
            words += [(sheet.kind, PART_KINDS), *((each.role, roles) for each in sheet.columns.values())]
            words += [(each.unit, units_for(None)) for each in sheet.columns.values()]
        for word, known in words:
            if isinstance(word, str) and word not in known:
                raise RefusalError(unknown("input.unknown_choice", word, known))
        return self


class KeptAnswers(NamedTuple):
    """The answers that were read from the answers file at `path`.

    `file` is the name of the file that they are about, and `sha256` its digest, where they say.
    """

    path: Path
    file: str | None
    sha256: str | None
    skip_faulty: bool
    given: dict[str, Any]

    def over(self, others: Answers) -> Answers:
        """`others`, with these answers in place of theirs wherever these give one."""
        return replace(others, **self.given)


def read_answers(path: Path) -> KeptAnswers:
    record = as_record(_AnswersFile, read_toml(path), path)
    own = {field.name for field in fields(Answers)} - {"sheets"}
    given = {key: value for key, value in record if key in own and value is not None}
    given |= {"sheets": record.only_sheets} if record.only_sheets else {}
    given["by_sheet"] = {**({"": record.table} if record.table else {}), **(record.sheets or {})}
    return KeptAnswers(path, record.file, record.sha256, record.skip_faulty, given)


def answers_text(answers: Answers, file: str, sha256: str, skip_faulty: bool) -> str:
    """The answers about `file` as the text of an answers file. Those at their default are left out."""
    blank, names = Answers(), (field.name for field in fields(Answers))
    given = {name: value for name in names if (value := getattr(answers, name)) != getattr(blank, name)}
    given.pop("kept_densities", None)
    by_sheet = {name: each for name, each in given.pop("by_sheet", {}).items() if each != SheetAnswers()}
    given |= {"only_sheets": given.pop("sheets", None), "table": by_sheet.pop("", None), "sheets": by_sheet or None}
    record = as_record(_AnswersFile, {"file": file, "sha256": sha256, "skip_faulty": skip_faulty, **given}, file)
    return tomli_w.dumps({"format": FORMAT, **record.model_dump(mode="json", exclude_defaults=True)})
