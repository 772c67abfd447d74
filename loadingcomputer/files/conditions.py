"""Reading and writing a loading condition's TOML file."""

from os import PathLike
from pathlib import Path

import tomli_w

from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.disk.whole_files import read_text
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.toml.toml_file import FORMAT, as_record, parse_toml
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import MOST_WEIGHTS, Condition


def load_condition(path: str | PathLike[str]) -> Condition:
    """Read a condition. Raises `InputError`."""
    return condition_from_text(read_text(Path(path)), str(Path(path)))


def condition_from_text(text: str, source: str) -> Condition:
    """The condition in a TOML text. `source` names where the text came from, in messages."""
    if text.count("\n[[weights]]") > MOST_WEIGHTS:  # before the seconds that parsing them takes
        raise InputError(source, Message("input.too_long", count=MOST_WEIGHTS), "weights")
    return as_record(Condition, parse_toml(text, source), source).read_from(source)


def condition_text(condition: Condition) -> str:
    """The condition as TOML. Keys at their default are left out, except `free_surface`."""
    data = {"format": FORMAT, **condition.model_dump(mode="json", exclude_defaults=True)}
    return tomli_w.dumps({**data, "free_surface": condition.free_surface})


def save_condition(condition: Condition, path: Path) -> None:
    write_output(path, condition_text(condition).encode(errors="replace"))
