"""The language and the unit of force that everything is worded in."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

LANGUAGES = {"en": "English", "ru": "Русский"}
FORCE_UNITS = ("t", "kN")


@dataclass
class Reader:
    """The user's choice of language and of the unit for forces. `reader` is the one in force."""

    language: str = "en"
    forces: str = "t"


reader = Reader()


@contextmanager
def worded_for(language: str = "en", forces: str = "t") -> Iterator[None]:
    """Use another language and unit of force within a `with` block."""
    before = reader.language, reader.forces
    reader.language, reader.forces = language, forces
    try:
        yield
    finally:
        reader.language, reader.forces = before


@cache
def catalogue(language: str) -> dict[str, str]:
    """Every text in the language's folder, by "section.key"."""
    paths = (path for path in files(__package__).joinpath(language).iterdir() if path.name.endswith(".toml"))
    sections = (section for path in paths for section in tomllib.loads(path.read_text("utf-8")).items())
    return {f"{section}.{key}": text for section, texts in sections for key, text in texts.items()}


def words_for(key: str, otherwise: str | None = None) -> str:
    """Return the catalogue's text for `key`, not filled in; `otherwise`, if given, where it has none."""
    texts = catalogue(reader.language)
    return texts[key] if otherwise is None else texts.get(key, otherwise)
