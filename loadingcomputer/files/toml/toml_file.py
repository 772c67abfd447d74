"""A versioned TOML file, checked against a record."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from loadingcomputer.files.disk.whole_files import read_text
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.model.common.fields import Record
from loadingcomputer.model.common.messages import Message

FORMAT = 1
MOST_CHARACTERS, MOST_NESTING = 4 << 20, 20
_LONGEST_QUOTE = 60
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}|'{3}(?:[^']++|'(?!''))*+'{0,5}|"(?:[^"\\\n]++|\\.)*+"?|'[^'\n]*+'?|#[^\n]*+''',
    re.DOTALL,
)
R = TypeVar("R", bound=Record)


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file's keys, as `parse_toml` gives them."""
    return parse_toml(read_text(path), path)


def parse_toml(text: str, path: Path | str) -> dict[str, Any]:
    """The file's keys, without `format`, which is checked first: a newer file may have keys unknown here."""
    _check_size(text, path)
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error), re.DOTALL)
        lines = text.split("\n")
        reason, line = (found[1], int(found[2])) if found else (str(error), len(lines))
        # As a Python string, so that a no-break space or another unseen character shows.
        cause = Message("input.not_toml", reason=reason, text=repr(lines[line - 1][:_LONGEST_QUOTE]))
        raise InputError(path, cause, Message("input.line", line=line)) from None
    version = data.pop("format", None)
    if version is None:
        raise InputError(path, Message("input.no_format"), "format")
    if type(version) is not int or version < FORMAT:
        raise InputError(path, Message("input.bad_format", known=FORMAT), "format")
    if version > FORMAT:
        raise InputError(path, Message("input.newer_format", found=version, known=FORMAT), "format")
    return data


def _check_size(text: str, path: Path | str) -> None:
    """Refuses a text that is too long or too deeply nested, before it is parsed.

    Parsing takes time by the square of a key's parts, and memory by many times the text.
    """
    if len(text) > MOST_CHARACTERS:
        raise InputError(path, Message("input.too_large", megabytes=MOST_CHARACTERS >> 20))
    bare, depth, dots = _STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text), 0, 0
    for mark in re.finditer(r"[\[\]{}.,=\n]", bare):
        depth += (mark[0] in "[{") - (mark[0] in "]}")
        dots = dots + 1 if mark[0] == "." else 0
        if depth + dots > MOST_NESTING:
            line = Message("input.line", line=bare.count("\n", 0, mark.start()) + 1)
            raise InputError(path, Message("input.too_deep", most=MOST_NESTING), line)


def as_record(kind: type[R], data: dict[str, Any], path: Path | str) -> R:
    """The keys as a record of that `kind`. A bad key raises an `InputError` that names it and the file."""
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        refusal = refusal_of(error, kind, data)
        raise InputError(path, refusal.cause, refusal.place) from None
